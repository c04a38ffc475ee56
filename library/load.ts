// Turns files into a configuration. The commands, the server's --load and the package all read them here.
import type { Edit } from '../datastore/edit.ts';
import type { Snapshot, Version } from '../datastore/revision.ts';
import type { CompiledPolicy } from '../evaluator/compiled-policy.ts';
import { withAdvice } from '../formats/documents/advice.ts';
import { readDocument, type Document } from '../formats/documents/document.ts';
import { openDocuments, type OpenedDocument, type OpenOptions } from '../formats/documents/open-document.ts';
import type { ReadOptions } from '../yang/codec/document.ts';
import { detectEncoding, readTree } from '../yang/codec/read.ts';
import { ProblemList, RtpolError } from '../yang/errors.ts';
import { watchHeap } from '../yang/heap.ts';
import type { Branch, DataPath } from '../yang/model.ts';
import { explainOutOfRoom, withinHeap } from '../yang/out-of-room.ts';
import { EMPTY_BRANCH } from '../yang/tree/data.ts';
import { runToEnd } from '../yang/work.ts';
import { createEngine, verify, type Engine } from './engine.ts';
import { refuseMixedDialects } from './mixed-dialects.ts';
import { bytesOf, located, originIn, originsOf, type Origins } from './origins.ts';

export { readDocument };
export { includesOf } from '../formats/documents/open-document.ts';
export { readText } from '../formats/documents/document.ts';
export { toText } from '../yang/codec/to-utf8.ts';
export { ROUTER_DIALECTS, type RouterDialect } from '../formats/routers/dialects.ts';

/** A file's name, or a document. */
export type Source = string | Document;

/** A valid configuration, which is what the jobs work on. */
export interface Loaded extends Snapshot<CompiledPolicy> {
  readonly engine: Engine;
  /** What a message calls it. */
  readonly name: string;
  /** Absent if it came from no file. */
  readonly origins?: Origins | undefined;
}

export interface LoadOptions extends OpenOptions {
  /** Which of its own expectations, invariants and targets the configuration must meet. A commit takes `all`. */
  readonly guards?: 'all' | 'expectations' | 'none';
  /**
   * The configuration that this one will be compared with. The two then share the objects of the sets and policies that
   * are equal, which is how a proof knows that they are.
   */
  readonly replacing?: Loaded | undefined;
}

/** Merges the sources in order, and checks the result as a commit would. Errors name file and line. */
export function load(engine: Engine, sources: readonly Source[], options: LoadOptions = {}): Loaded {
  return loadOpened(engine, open(engine, sources, options), options);
}

/** Like `load`, for JSON that rtpol itself wrote. No dialect is looked for, and no guard is checked. */
export function loadWritten(engine: Engine, name: string, content: string, replacing?: Loaded): Loaded {
  return loadOpened(engine, [{ name, content, converted: {} }], { guards: 'none', replacing });
}

/** A server keeps its origins for as long as it runs, so they must not hold on to large files. */
const MOST_KEPT_BYTES = 4 * 1024 * 1024;

/** Like `load`, but commits the result to the engine's datastore. `checkBase` throws to call the commit off. */
export async function commitFiles(
  engine: Engine,
  sources: readonly Source[],
  options: OpenOptions & { checkBase?: (base: Version) => void; seed?: string } = {},
): Promise<Origins> {
  const documents = open(engine, sources, options);
  const edits = withinHeap(() => editsFrom(treesOf(engine, documents)));
  const stopWatching = watchHeap();
  try {
    await engine.datastore.commit(
      (base) => {
        options.checkBase?.(base);
        return edits;
      },
      { seed: options.seed },
    );
  } catch (error) {
    throw explainOutOfRoom(located(error, originsOf(engine.schema, documents)));
  } finally {
    stopWatching();
  }
  return originsOf(engine.schema, documents, MOST_KEPT_BYTES);
}

/** What `commitFiles` gave, for a server that committed the same sources in an earlier run. */
export function committedOrigins(engine: Engine, sources: readonly Source[], options: OpenOptions): Origins {
  return originsOf(engine.schema, open(engine, sources, options), MOST_KEPT_BYTES);
}

function open(engine: Engine, sources: readonly Source[], options?: OpenOptions): OpenedDocument[] {
  const documents = sources.map((source) => (typeof source === 'string' ? readDocument(source) : source));
  return openDocuments(documents, engine, options);
}

export function loadOpened(
  engine: Engine,
  documents: readonly OpenedDocument[],
  { guards = 'all', replacing }: LoadOptions,
): Loaded {
  const { schema, datastore } = engine;
  const origins = originsOf(schema, documents);
  return withinHeap(() => {
    const edits = editsFrom(treesOf(engine, documents), replacing && 'replace');
    try {
      const { tree, compiled } = runToEnd(datastore.draft(edits, { ...datastore.current, ...replacing }));
      const empty = datastore.current.compiled;
      if (guards !== 'none')
        runToEnd(guards === 'all' ? verify(engine, compiled, empty) : compiled.verifyExpectations(empty));
      return { engine, name: documents.map(({ name }) => name).join(' + '), tree, compiled, origins };
    } catch (error) {
      throw located(error, origins);
    }
  });
}

/** A tree for each document, not yet validated. Throws the faults of all the documents together. */
export function treesOf(
  engine: Engine,
  documents: readonly OpenedDocument[],
  onNode?: (path: DataPath, document: OpenedDocument) => void,
): Branch[] {
  const problems = new ProblemList(engine.limits.maxErrors);
  const trees = documents.map(
    (document) =>
      problems.attempt(() =>
        parse(
          engine,
          document,
          onNode &&
            ((path) => {
              onNode(path, document);
            }),
        ),
      ) ?? EMPTY_BRANCH,
  );
  problems.throwIfAny();
  refuseMixedDialects(engine.schema, documents, trees, () => {
    try {
      return runToEnd(engine.datastore.draft(editsFrom(trees))).compiled.model;
    } catch (error) {
      throw located(error, originsOf(engine.schema, documents));
    }
  });
  return trees;
}

function editsFrom(trees: readonly Branch[], firstOperation: 'merge' | 'replace' = 'merge'): Edit[] {
  return trees.map((data, index) => ({ operation: index ? 'merge' : firstOperation, path: [], data }));
}

/** Reads a document into a tree, which is not yet validated. */
function parse(engine: Engine, document: OpenedDocument, onNode?: ReadOptions['onNode']): Branch {
  try {
    return treeOf(engine, document, onNode);
  } catch (error) {
    if (!(error instanceof RtpolError)) throw error;
    const cause = document.converted && engine.yangDirs.length > 0 && replacedModules(engine, document);
    throw error.map((problem) => {
      const { file, line } = originIn(document, problem.path ?? [], problem.line);
      return {
        ...(cause ? { ...problem, message: `${problem.message} ${cause}` } : withAdvice(problem)),
        file,
        line,
      };
    });
  }
}

function treeOf({ schema, limits }: Engine, { content }: Document, onNode?: ReadOptions['onNode']): Branch {
  const bytes = bytesOf(content);
  return runToEnd(readTree(bytes, detectEncoding(bytes), { schema, limits, isSavedReply: true, onNode }));
}

/** Names the modules that stand in for built-in ones, if the document fits the built-in ones. */
function replacedModules({ schema }: Engine, document: OpenedDocument): string | undefined {
  const builtIn = createEngine();
  try {
    treeOf(builtIn, document);
  } catch (error) {
    if (error instanceof RtpolError) return undefined;
    throw error;
  }
  const names = [...schema.modules.values()]
    .filter(({ name, revision }) => (builtIn.schema.modules.get(name) ?? { revision }).revision !== revision)
    .map(({ name, revision }) => `${name}@${revision ?? ''}`);
  if (names.length === 0) return undefined;
  return `The converted file fits the built-in modules, but --yang-dir replaces them with ${names.join(', ')}.`;
}
