// Reads files, and folders of them, as one configuration in which each name has one definition.
import { basename } from 'node:path';
import { readDocument, type Document } from '../formats/documents/document.ts';
import { openDocuments, type OpenedDocument, type OpenOptions } from '../formats/documents/open-document.ts';
import { joinChunks } from '../yang/codec/document.ts';
import { membersOf, writeMembers } from '../yang/codec/write.ts';
import { ProblemList, RtpolError } from '../yang/errors.ts';
import type { Branch, BranchSchema, Data, DataPath, NodeSchema } from '../yang/model.ts';
import { withinHeap } from '../yang/out-of-room.ts';
import { childOf, EMPTY_BRANCH } from '../yang/tree/data.ts';
import { dataAt } from '../yang/tree/path.ts';
import { sameData, sameEntry } from '../yang/tree/same-data.ts';
import { runToEnd } from '../yang/work.ts';
import type { Engine } from './engine.ts';
import { STANDARD_OUTPUT, statsOf, textOf, Walk } from './folders.ts';
import { isGrouping } from './jobs/reconcile.ts';
import { loadOpened, treesOf, type Loaded, type LoadOptions } from './load.ts';
import { originsOf, placeText, refuseDamage, type Origin } from './origins.ts';

/** The files merged. They are not validated, since they may refer to what only a server has. */
export interface Repository {
  /** The top-level nodes as a JSON object's text, with the empty containers that the files write. */
  readonly json: string;
  readonly isEmpty: boolean;
  /** How many lines of a router's text are not modelled. Undefined if there is no such text. */
  readonly otherLines: number | undefined;
  /** Undefined for a path outside all that the files name. */
  readonly originsOf: (paths: readonly DataPath[]) => (Origin | undefined)[];
}

export function readRepository(
  engine: Engine,
  paths: readonly string[],
  options: OpenOptions = {},
): Repository {
  const { schema } = engine;
  const documents = openPaths(engine, paths, options);
  for (const { name, converted } of documents) refuseDamage(name, converted?.router?.damage);
  const { tree, containers } = withinHeap(() => mergedOnce(engine, documents));
  const origins = originsOf(schema, documents);
  const members = membersOf(schema.root, withEmpty(schema.root, tree, containers));
  const isNamed = (path: DataPath): boolean => {
    const owner = path.findIndex(({ node }) => !isGrouping(node));
    return owner >= 0 && dataAt(tree, path.slice(0, owner + 1)) !== undefined;
  };
  return {
    json: joinChunks(writeMembers(members, 'json', { schema })),
    isEmpty: members.length === 0,
    otherLines: origins.hasRouterText ? origins.otherLines.length : undefined,
    originsOf: (wanted) =>
      origins.of(wanted).map((origin, at) => (isNamed(wanted[at]!) ? origin : undefined)),
  };
}

/** For paths that hold a whole configuration. */
export function loadRepository(engine: Engine, paths: readonly string[], options: LoadOptions = {}): Loaded {
  const documents = openPaths(engine, paths, options);
  if (documents.length > 1) withinHeap(() => mergedOnce(engine, documents));
  return loadOpened(engine, documents, options);
}

const PROGRAM =
  /^(?:Dockerfile|Jenkinsfile|Justfile|CODEOWNERS)|\.(?:sh|py|[cm]?[jt]s|go|rb|pl|tf|toml|lock|png|svg|pdf)$/i;
const ROUTER_FILE = /\.(?:conf|config|cfg|set|junos|ios|eos|nxos|frr)$/i;
const SIGN_OF_POLICY = new RegExp(
  [
    String.raw`routing-policy["']?\s*[:>]|rtpol:[a-z]|\bietf-[a-z-]+:|yang:ietf-|openconfig|^version https://git-lfs|^<{7} `,
    String.raw`(?:-sets?|policy-definitions?|attachment-points?|invariants?|expectations?)["']?\s*[:>]`,
    String.raw`targets["']?\s*[:>][\s{<"']*target\b|rule-list["']?\s*[:>]|match-modified-attributes|inline-default`,
    String.raw`^[ \t]*(?:route-map|ip(?:v6)? prefix-list|router bgp|(?:set )?policy-options) `,
  ].join('|'),
  'm',
);

function openPaths(engine: Engine, paths: readonly string[], options: OpenOptions): OpenedDocument[] {
  const documents = paths.flatMap((path) => {
    if (!statsOf(path)?.isDirectory()) return readDocument(path);
    const walk = new Walk([STANDARD_OUTPUT]);
    const found = walk.filesAt(path).flatMap(({ file }) => {
      const document = PROGRAM.test(basename(file)) ? undefined : readDocument(file);
      if (document && mayBePolicy(engine, document, options)) return document;
      walk.skipped.push({ file, reason: 'It is no configuration.' });
      return [];
    });
    for (const { file, reason } of walk.skipped) options.onNotice?.(`${file}: skipped. ${reason}`);
    if (found.length > 0) return found;
    throw new RtpolError({
      tag: 'missing-element',
      file: path,
      message: 'There is no configuration in this folder.',
    });
  });
  return openDocuments(documents, engine, options);
}

/** A doubtful file counts as policy, so that its fault stops the run. To skip a damaged one would prune what it defines. */
function mayBePolicy(engine: Engine, document: Document, { from }: OpenOptions): boolean {
  const text = textOf(document);
  if (SIGN_OF_POLICY.test(text) || ROUTER_FILE.test(document.name)) return true;
  try {
    treesOf(engine, openDocuments([document], engine, { from }));
    return true;
  } catch (error) {
    if (!(error instanceof RtpolError)) throw error;
    if (/\.json$/i.test(document.name)) return !isJson(text.replace(/^[\x80-\xff]+/, ''));
    return /\.(?:xml|ya?ml)$/i.test(document.name) && !/\w/.test(text);
  }
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

interface Part {
  readonly document: OpenedDocument;
  readonly branch: Branch;
}

/** Refuses a name that two files define differently: the order of a folder's files must not decide. */
function mergedOnce(
  engine: Engine,
  documents: readonly OpenedDocument[],
): { tree: Branch; containers: Set<NodeSchema> } {
  const { schema, limits } = engine;
  const containers = new Set<NodeSchema>();
  const trees = treesOf(engine, documents, (path, { converted }) => {
    const node = path.at(-1)?.node;
    // A converter's empty container is not the user's word.
    if (node?.kind === 'container' && (path.length === 1 || !converted?.isOtherDialect)) containers.add(node);
  });
  const problems = new ProblemList(limits.maxErrors);

  function clash(path: DataPath, ...both: [OpenedDocument, OpenedDocument]): void {
    const [first, second] = both.map((document) => originsOf(schema, [document]).of([path])[0]!);
    const message = `${placeText(first)} defines this differently. Keep one of the two.`;
    problems.add({ tag: 'data-exists', file: second!.file, line: second!.line, path, message });
  }

  function childFrom(node: NodeSchema, parts: readonly Part[], above: DataPath): Data {
    const path = [...above, { node }];
    if (node.kind === 'list') {
      const all = parts.flatMap(({ document, branch }) =>
        childOf(branch, node)!
          .toArray()
          .map((entry) => ({ document, entry })),
      );
      let entries = childOf(parts[0]!.branch, node)!;
      const sources = new Map(all.toReversed().map(({ document, entry }) => [entry, document]));
      for (const { document, entry } of all.slice(entries.size)) {
        const known = entries.get(entry);
        if (!known) entries = entries.insert(entry, { where: 'last' });
        else if (!runToEnd(sameEntry(node, known, entry)))
          clash([...above, { node, key: entry }], sources.get(known)!, document);
      }
      return entries;
    }
    if (isGrouping(node))
      return branchFrom(
        node,
        parts.map(({ document, branch }) => ({ document, branch: branch[node.slot] as Branch })),
        path,
      );
    // A setting that the user wrote goes before one that a dialect implies.
    const written = parts.filter(({ document }) => !document.converted?.isOtherDialect);
    const [first, ...others] = written.length > 0 ? written : parts;
    for (const { document, branch } of others)
      if (!runToEnd(sameData(node, first!.branch[node.slot], branch[node.slot])))
        clash(path, first!.document, document);
    return first!.branch[node.slot]!;
  }

  function branchFrom({ children }: BranchSchema, parts: readonly Part[], path: DataPath): Branch {
    if (parts.length === 1) return parts[0]!.branch;
    return children.map((node) => {
      const holders = parts.filter(({ branch }) => branch[node.slot] !== undefined);
      return holders.length === 0 ? undefined : childFrom(node, holders, path);
    });
  }

  const tree = branchFrom(
    schema.root,
    documents.map((document, at) => ({ document, branch: trees[at]! })),
    [],
  );
  problems.throwIfAny();
  return { tree, containers };
}

function withEmpty({ children }: BranchSchema, branch: Branch, containers: ReadonlySet<NodeSchema>): Branch {
  return children.map((node) => {
    const data = branch[node.slot];
    return isGrouping(node) && (data ?? containers.has(node))
      ? withEmpty(node, (data ?? EMPTY_BRANCH) as Branch, containers)
      : data;
  });
}
