import { RtpolError } from '../errors.ts';
import { groupBy } from '../memoize.ts';
import type { Branch, DataPath, Opaque, PathStep, Schema } from '../model.ts';
import { isCollection, newBranch } from '../tree/data.ts';
import { picksEntry, sameStep } from '../tree/path.ts';
import { runToEnd, type Work } from '../work.ts';
import { datastoreWrappers, type Encoding, type Member, type ReadOptions } from './document.ts';
import { readJsonMembers } from './read-json.ts';
import { readXmlMembers } from './read-xml.ts';
import { TreeBuilder } from './tree-builder.ts';

/** Reads UTF-8 bytes, as `toUtf8` gives them. An empty container or list at the top is still a member. */
export function readMembers(bytes: Buffer, encoding: Encoding, options: ReadOptions): Work<Member[]> {
  return encoding === 'json' ? readJsonMembers(bytes, options) : readXmlMembers(bytes, options);
}

/** Reads the content of an anydata once its schema is known. */
export function readOpaque({ encoding, text, namespaces }: Opaque, options: ReadOptions): Work<Member[]> {
  const bytes = Buffer.from(text);
  return encoding === 'json' ? readJsonMembers(bytes, options) : readXmlMembers(bytes, options, namespaces);
}

/** Reads a datastore's content: top-level nodes, bare or in one wrapper. */
export function* readTree(bytes: Buffer, encoding: Encoding, options: ReadOptions): Work<Branch> {
  const wrappers = datastoreWrappers(options.schema);
  const members = yield* readMembers(bytes, encoding, { ...options, wrappers });
  // Without this check, a document cut short after its XML declaration would empty the datastore.
  if (encoding === 'xml' && members.length === 0) {
    throw new RtpolError({ type: 'rpc', tag: 'malformed-message', message: 'The XML has no element.' });
  }
  return treeOf(options.schema, members);
}

function treeOf(schema: Schema, members: readonly Member[]): Branch {
  const wrapped = members.find(({ node }) => node === schema.root);
  if (wrapped && members.length > 1) {
    throw new RtpolError({
      tag: 'malformed-message',
      message: 'Nothing may stand beside the wrapper of a datastore.',
    });
  }
  if (wrapped) return wrapped.data as Branch;
  const tree = newBranch(schema.root);
  for (const { node, data } of members) tree[node.slot] = data;
  const builder = new TreeBuilder({ schema }, () => 1);
  builder.finishBranch(schema.root, tree, 0);
  builder.problems.throwIfAny();
  return tree;
}

/** Tells the encoding of a file from its first character. */
export function detectEncoding(bytes: Buffer): Encoding {
  const first = bytes.find((byte) => byte > 0x20);
  if (first === undefined)
    throw new RtpolError({ tag: 'malformed-message', message: 'The document is empty.' });
  return first === '<'.charCodeAt(0) ? 'xml' : 'json';
}

export interface Location {
  readonly line: number;
  /** How many steps of the path the document holds. A missing node is located at its nearest ancestor. */
  readonly depth: number;
}

const ALREADY_READ = { maxNesting: Infinity, maxErrors: 1 };

/** Where each path stands in a well-formed document. Trees keep no lines, so this reads it once more. */
export function locate(
  bytes: Buffer,
  encoding: Encoding,
  schema: Schema,
  paths: readonly DataPath[],
): (Location | undefined)[] {
  // An ancestor's keys may come later in the text, so only the last step is compared now, and the rest at the end.
  const sightings: { path: DataPath; line: number }[] = [];
  const steps = new Set(paths.flatMap((path) => path.map(hashOf)));
  const onNode = (path: DataPath, line: () => number): void => {
    const step = path.at(-1);
    if (step && (steps.has(step.node.name) || steps.has(hashOf(step))))
      sightings.push({ path, line: line() });
  };
  runToEnd(readTree(bytes, encoding, { schema, onNode, limits: ALREADY_READ }));
  const byHash = groupBy(sightings, ({ path }) => path.map(hashOf).join('/'));
  return paths.map((wanted) => {
    const hashes = wanted.map(hashOf);
    const hasWholeList = wanted.some((step) => isCollection(step.node) && !picksEntry(step));
    const candidates = hasWholeList
      ? sightings
      : hashes.flatMap((_, depth) => byHash.get(hashes.slice(0, depth + 1).join('/')) ?? []);
    let best: Location | undefined;
    for (const { path, line } of candidates) {
      const isOnTheWay =
        path.length <= wanted.length && path.every((step, depth) => covers(wanted[depth]!, step));
      if (isOnTheWay && path.length > (best?.depth ?? 0)) best = { line, depth: path.length };
    }
    return best;
  });
}

/** The same for steps that are the same. Most lists have a name for their first key. */
function hashOf({ node, key }: PathStep): string {
  const first: unknown = Array.isArray(key) ? key[0] : key;
  return typeof first === 'string' ? `${node.name}=${first}` : node.name;
}

/** A whole list stands where its first entry does. */
function covers(wanted: PathStep, seen: PathStep): boolean {
  return picksEntry(wanted) ? sameStep(wanted, seen) : wanted.node === seen.node;
}
