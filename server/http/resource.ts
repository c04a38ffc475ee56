// What the HTTP layer asks of the things that it serves. None of them sees Fastify.
import type { IncomingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import type { Chunks } from '../../yang/codec/document.ts';
import type { RtpolError } from '../../yang/errors.ts';
import type { Caller } from '../core/auth/accounts.ts';

export interface IncomingRequest {
  readonly method: string;
  /** As it was sent: not decoded. */
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  readonly body: Buffer | undefined;
  readonly caller: Caller;
  /** The scheme and host that the client used. */
  readonly origin: string;
}

export interface Request extends IncomingRequest {
  /** Decoded. Each is one that the resource takes with this method. */
  readonly query: ReadonlyMap<string, string>;
}

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

export interface Answer {
  readonly status: number;
  readonly headers?: Readonly<Record<string, string>>;
  /** The refusal that this reports, for the log and the metrics. */
  readonly error?: RtpolError;
  /** A Readable is an event stream: it is sent unbuffered, and destroyed when the client leaves. */
  readonly content?: {
    readonly type: string;
    readonly text: string | Chunks | Buffer[] | Readable | AsyncIterable<Buffer>;
  };
}

export type Handler = (request: Request) => Answer | Promise<Answer>;

export interface Resource {
  /** HEAD and OPTIONS follow from these. */
  readonly methods: Readonly<Partial<Record<Method, Handler>>>;
  /** The query parameters that each method takes. */
  readonly parameters?: Readonly<Partial<Record<Method, readonly string[]>>>;
  /** Needs no credentials. */
  readonly isPublic?: boolean;
  /** Not even a POST changes anything. */
  readonly onlyReads?: boolean;
  /** The media types that PATCH takes. */
  readonly patchTypes?: readonly string[];
  /** The error for a method that the resource lacks, where a plain 405 would not explain the mistake. */
  readonly refusal?: () => Error;
  /** The same for a query parameter that the method does not take. */
  readonly parameterRefusal?: (name: string) => Error | undefined;
}
