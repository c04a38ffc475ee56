import { checkRoom, heedHeap } from '../heap.ts';
import type { DocumentLimits } from '../limits.ts';
import type {
  Branch,
  BranchSchema,
  Data,
  DataPath,
  ListSchema,
  Module,
  NodeSchema,
  Schema,
  Value,
} from '../model.ts';

export type Encoding = 'json' | 'xml';

/** One node at the top of a document. A list's data is its Entries, even when there is one. */
export interface Member {
  readonly node: NodeSchema;
  readonly data: Data;
}

/** Names a node that stands at the top of a document without being a child of the path's node. */
interface Wrapper {
  readonly module: string;
  readonly namespace: string;
  readonly name: string;
  readonly node: BranchSchema;
}

export interface ReadOptions {
  readonly schema: Schema;
  /** The parent of the document's members. The root when absent. */
  readonly parent?: DataPath;
  readonly wrappers?: readonly Wrapper[];
  /** A file may be a whole NETCONF reply, with the data inside its `<rpc-reply>`. */
  readonly isSavedReply?: boolean;
  /** Only the wrappers may stand at the top. */
  readonly wrappersOnly?: boolean;
  /** Accepts `config false` nodes, as operations and templates need. */
  readonly allowState?: boolean;
  /** Fills in the keys that the entry at the top leaves out. */
  readonly impliedKey?: { readonly list: ListSchema; readonly key: Branch };
  /** The JSON was written with `WriteOptions.verbatimAnydata`. */
  readonly verbatimAnydata?: boolean;
  readonly limits?: DocumentLimits;
  /** Stops reading as soon as this list has more entries than `max`. */
  readonly entryLimit?: { readonly list: ListSchema; readonly max: number; readonly setting: string };
  /** Told of each node once it is read. The path is valid only during the call. */
  readonly onNode?: ((path: DataPath, line: () => number) => void) | undefined;
}

export function wrapperFor(node: BranchSchema): Wrapper {
  return { module: node.module.name, namespace: node.module.namespace, name: node.name, node };
}

export const NETCONF_NAMESPACE = 'urn:ietf:params:xml:ns:netconf:base:1.0';
const NMDA_NAMESPACE = 'urn:ietf:params:xml:ns:yang:ietf-netconf-nmda';
export const RESTCONF_NAMESPACE = 'urn:ietf:params:xml:ns:yang:ietf-restconf';

/** The elements in which the protocols carry a whole datastore. */
export function datastoreWrappers({ root }: Schema): Wrapper[] {
  return [
    { module: 'ietf-restconf', namespace: RESTCONF_NAMESPACE, name: 'data', node: root },
    { module: 'ietf-netconf-nmda', namespace: NMDA_NAMESPACE, name: 'data', node: root },
    ...['config', 'data'].flatMap((name) =>
      [NETCONF_NAMESPACE, ''].map((namespace) => ({ module: 'ietf-netconf', namespace, name, node: root })),
    ),
  ];
}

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
  for (const chunk of chunks) {
    text += chunk;
    heedHeap(chunk.length);
  }
  // Its first use copies the pieces into one string, at up to two bytes a character.
  checkRoom(2 * text.length);
  return text;
}
