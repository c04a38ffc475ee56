// What the HTTP layer asks of the things that it serves. None of them sees Fastify.
import type { IncomingHttpHeaders } from 'node:http';
import type { Chunks } from '../../yang/codec/write-options.ts';

export interface Request {
  readonly method: string;
  /** As it was sent: not decoded. */
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  readonly body: Buffer | undefined;
}

export interface Answer {
  readonly status: number;
  readonly headers?: Readonly<Record<string, string>>;
  readonly content?: { readonly type: string; readonly text: string | Chunks };
}

export type Handler = (request: Request) => Answer | Promise<Answer>;

export interface Resource {
  /** HEAD and OPTIONS follow from these. */
  readonly methods: Readonly<Partial<Record<'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE', Handler>>>;
  /** The media types that PATCH takes. */
  readonly patchTypes?: readonly string[];
  /** For any other method, where a 405 would not name the mistake. */
  readonly refusal?: () => Error;
}
