import type { Module, NodeSchema, Schema } from '../schema/model.ts';
import type { Branch } from '../tree/data.ts';
import type { Value } from '../types/value.ts';

/** RFC 7952 metadata. */
export interface Annotation {
  readonly module: Pick<Module, 'name' | 'namespace' | 'prefix'>;
  readonly name: string;
  readonly value: Value;
}

export interface WriteOptions {
  readonly schema: Schema;
  /** An element or member to put around the others, such as RESTCONF's `data`. */
  readonly wrapper?: { readonly module: string; readonly namespace: string; readonly name: string };
  /** The metadata of a node, or of each of its entries. At the top there is no `parent`. */
  readonly annotate?: (node: NodeSchema, parent: Branch | undefined) => readonly Annotation[] | undefined;
  /** For storage, in JSON: anydata goes in an envelope from which it comes back exactly as it was sent. */
  readonly verbatimAnydata?: boolean;
  /** One XML element a line. */
  readonly indent?: boolean;
}

/** Text in pieces, so that a large reply can stream. */
export type Chunks = Generator<string, void, undefined>;

export const CHUNK_LENGTH = 32 * 1024;

export function joinChunks(chunks: Chunks): string {
  let text = '';
  for (const chunk of chunks) text += chunk;
  return text;
}
