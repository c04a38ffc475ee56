// Configuration files, for the commands and the library.
import type { Edit } from '../datastore/edit.ts';
import type { Snapshot, Version } from '../datastore/revision.ts';
import type { CompiledPolicy } from '../evaluator/compiled-policy.ts';
import { withAdvice } from '../formats/documents/advice.ts';
import type { Document } from '../formats/documents/document.ts';
import type { ReadOptions } from '../yang/codec/document.ts';
import { detectEncoding, locate, readTree } from '../yang/codec/read.ts';
import { toUtf8 } from '../yang/codec/to-utf8.ts';
import { ProblemList, RtpolError, type Problem } from '../yang/errors.ts';
import { watchHeap } from '../yang/heap.ts';
import type { Branch, DataPath } from '../yang/model.ts';
import { withinHeap, explainOutOfRoom } from '../yang/out-of-room.ts';
import { runToEnd } from '../yang/work.ts';
import { createEngine, type Engine } from '../server/core/engine.ts';
import { refuseMixedDialects } from './mixed-dialects.ts';

/** Merges the documents in order and checks the result as a commit would. Errors name file and line. */
export function checkDocuments(
  engine: Engine,
  documents: readonly Document[],
  { skipVerifying = false, skipInvariants = false } = {},
): Snapshot<CompiledPolicy> {
  const parsed = parseAll(engine, documents);
  try {
    const draft = runToEnd(engine.datastore.draft(editsOf(parsed)));
    if (skipVerifying) return draft;
    const base = engine.datastore.current.compiled;
    runToEnd(skipInvariants ? draft.compiled.verifyExpectations(base) : draft.compiled.verify(base));
    return draft;
  } catch (error) {
    throw located(error, engine, documents);
  }
}

/**
 * The document in place of all of `base`, without checking expectations or invariants. The sets and policies that it
 * leaves as they were stay the same objects, which is how a proof knows that they are equal.
 */
export function draftReplacement(
  engine: Engine,
  base: Snapshot<CompiledPolicy>,
  document: Document,
): Snapshot<CompiledPolicy> {
  const { datastore } = engine;
  const data = parseDocument(engine, document);
  try {
    return runToEnd(
      datastore.draft([{ operation: 'replace', path: [], data }], { ...datastore.current, ...base }),
    );
  } catch (error) {
    throw located(error, engine, [document]);
  }
}

/** Merges the documents in order and commits them once. `checkBase` throws to call the commit off. */
export async function commitDocuments(
  engine: Engine,
  documents: readonly Document[],
  { checkBase, seed }: { checkBase?: (base: Version) => void; seed?: string } = {},
): Promise<void> {
  const parsed = withinHeap(() => parseAll(engine, documents));
  const stopWatching = watchHeap();
  try {
    await engine.datastore.commit(
      (base) => {
        checkBase?.(base);
        return editsOf(parsed);
      },
      { seed },
    );
  } catch (error) {
    throw explainOutOfRoom(located(error, engine, documents));
  } finally {
    stopWatching();
  }
}

function editsOf(parsed: readonly Branch[]): Edit[] {
  return parsed.map((tree) => ({ operation: 'merge', path: [], data: tree }));
}

function parseAll(engine: Engine, documents: readonly Document[]): Branch[] {
  const problems = new ProblemList(engine.limits.maxErrors);
  const parsed = documents.flatMap((document) => {
    try {
      return [parseDocument(engine, document)];
    } catch (error) {
      if (!(error instanceof RtpolError)) throw error;
      for (const problem of error.problems) problems.add(problem);
      return [];
    }
  });
  problems.throwIfAny();
  refuseMixedDialects(engine.schema, documents, parsed, () => {
    try {
      return runToEnd(engine.datastore.draft(editsOf(parsed))).compiled.model;
    } catch (error) {
      throw located(error, engine, documents);
    }
  });
  return parsed;
}

/** Reads a document into a tree, which is not yet validated. */
export function parseDocument(engine: Engine, document: Document, onNode?: ReadOptions['onNode']): Branch {
  try {
    return treeOf(engine, document, onNode);
  } catch (error) {
    if (!(error instanceof RtpolError)) throw error;
    const cause = document.isGenerated && engine.yangDirs.length > 0 && replacedModules(engine, document);
    throw error.map((problem) => ({
      ...(cause ? { ...problem, message: `${problem.message} ${cause}` } : withAdvice(problem)),
      file: document.name,
      line: lineInFile(document, problem.path ?? [], problem.line),
    }));
  }
}

function treeOf({ schema, limits }: Engine, { content }: Document, onNode?: ReadOptions['onNode']): Branch {
  const bytes = bytesOf(content);
  return runToEnd(readTree(bytes, detectEncoding(bytes), { schema, limits, isSavedReply: true, onNode }));
}

/** Names the modules that stand in for built-in ones, if the document fits the built-in ones. */
function replacedModules({ schema }: Engine, document: Document): string | undefined {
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

function lineInFile(document: Document, path: DataPath, line: number | undefined): number | undefined {
  return document.isGenerated ? (document.lineOf?.(path) ?? document.sourceLine?.(path, line)) : line;
}

function bytesOf(content: Document['content']): Buffer {
  if (typeof content === 'string') return toUtf8(Buffer.from(content), 'utf-8');
  return toUtf8(Buffer.from(content.buffer, content.byteOffset, content.byteLength));
}

/** The error with the file and line of each of its problems. */
export function located(error: unknown, engine: Engine, documents: readonly Document[]): unknown {
  if (!(error instanceof RtpolError)) return error;
  const places = placesOf(
    engine,
    documents,
    error.problems.map(({ path }) => path ?? []),
  );
  return error.map((problem, index) => ({ ...problem, ...places[index] }));
}

/** For each path, its place in the last document that holds the most of it. The documents must parse. */
export function placesOf(
  { schema }: Engine,
  documents: readonly Document[],
  paths: readonly DataPath[],
): Pick<Problem, 'file' | 'line'>[] {
  const locations = documents.map((document) => {
    const bytes = bytesOf(document.content);
    return { document, found: locate(bytes, detectEncoding(bytes), schema, paths) };
  });
  return paths.map((path, index) => {
    let best = { file: documents.at(-1)?.name, line: undefined as number | undefined, depth: 0 };
    for (const { document, found } of locations) {
      const location = found[index];
      if (location && location.depth >= best.depth)
        best = {
          file: document.name,
          depth: location.depth,
          line: lineInFile(document, path, location.line),
        };
    }
    return { file: best.file, line: best.line };
  });
}
