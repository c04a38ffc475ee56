// Configuration files, for the commands and the library.
import { readFileSync } from 'node:fs';
import type { Snapshot, Version } from '../datastore/revision.ts';
import type { Edit } from '../datastore/edit.ts';
import type { CompiledPolicy } from '../evaluator/compiled-policy.ts';
import type { Encoding } from '../yang/codec/document.ts';
import { locate } from '../yang/codec/locate.ts';
import { detectEncoding, readTree } from '../yang/codec/read.ts';
import { toUtf8 } from '../yang/codec/to-utf8.ts';
import { ProblemList, RtpolError, type Problem } from '../yang/errors.ts';
import type { Branch } from '../yang/tree/data.ts';
import { runToEnd } from '../yang/work.ts';
import type { Engine } from './engine.ts';

/** A configuration in JSON or XML. The name is for messages. */
export interface Document {
  readonly name: string;
  readonly content: Uint8Array | string;
}

interface ParsedDocument {
  readonly name: string;
  readonly bytes: Buffer;
  readonly encoding: Encoding;
  readonly tree: Branch;
}

export function readDocument(file: string): Document {
  try {
    return { name: file, content: readFileSync(file) };
  } catch (error) {
    throw unreadable(file, error);
  }
}

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'There is no permission to read this file.',
};

export function unreadable(file: string, error: unknown): RtpolError {
  const { code, message } = error as NodeJS.ErrnoException;
  return new RtpolError({ tag: 'operation-failed', file, message: FILE_FAULTS[code ?? ''] ?? message });
}

/** Merges the documents in order and checks the result as a commit would. Errors name file and line. */
export function checkDocuments(
  engine: Engine,
  documents: readonly Document[],
  { skipExpectations = false } = {},
): Snapshot<CompiledPolicy> {
  const parsed = parseAll(engine, documents);
  try {
    return runToEnd(engine.datastore[skipExpectations ? 'draft' : 'preview'](editsOf(parsed)));
  } catch (error) {
    throw located(error, engine, parsed);
  }
}

/** Merges the documents in order and commits them once. `checkBase` throws to call the commit off. */
export async function commitDocuments(
  engine: Engine,
  documents: readonly Document[],
  checkBase?: (base: Version) => void,
): Promise<void> {
  const parsed = parseAll(engine, documents);
  try {
    await engine.datastore.commit((base) => {
      checkBase?.(base);
      return editsOf(parsed);
    });
  } catch (error) {
    throw located(error, engine, parsed);
  }
}

function editsOf(parsed: readonly ParsedDocument[]): Edit[] {
  return parsed.map(({ tree }) => ({ operation: 'merge', path: [], data: tree }));
}

function parseAll({ schema, limits }: Engine, documents: readonly Document[]): ParsedDocument[] {
  const problems = new ProblemList(limits.maxErrors);
  const parsed = documents.flatMap(({ name, content }) => {
    try {
      const bytes =
        typeof content === 'string' ? toUtf8(Buffer.from(content), 'utf-8') : toUtf8(asBuffer(content));
      const encoding = detectEncoding(bytes);
      return [{ name, bytes, encoding, tree: runToEnd(readTree(bytes, encoding, { schema, limits })) }];
    } catch (error) {
      if (!(error instanceof RtpolError)) throw error;
      for (const problem of error.problems) problems.add({ ...problem, file: name });
      return [];
    }
  });
  problems.throwIfAny();
  return parsed;
}

function asBuffer({ buffer, byteOffset, byteLength }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}

/** Gives each problem the place in the last document that holds the most of its path. */
function located(error: unknown, { schema }: Engine, parsed: readonly ParsedDocument[]): unknown {
  if (!(error instanceof RtpolError)) return error;
  const paths = error.problems.map(({ path }) => path ?? []);
  const sightings = parsed.map(({ name, bytes, encoding }) => ({
    name,
    found: locate(bytes, encoding, schema, paths),
  }));
  return error.map((problem, index): Problem => {
    let best = { file: parsed.at(-1)?.name, line: undefined as number | undefined, depth: 0 };
    for (const { name, found } of sightings) {
      const location = found[index];
      if (location && location.depth >= best.depth) best = { file: name, ...location };
    }
    return { ...problem, file: best.file, line: best.line };
  });
}
