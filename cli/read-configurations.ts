import { readDocument, type Document } from '../formats/documents/document.ts';
import { openDocument } from '../formats/documents/open-document.ts';
import type { Engine } from '../server/core/engine.ts';
import type { FileOptions } from './options.ts';
import { printNotice } from './output.ts';

/** Reads files in any dialect that `convert` knows. `tell` gets a note for each file that was converted. */
export function readConfigurations(
  engine: Engine,
  files: readonly string[],
  { from }: FileOptions = {},
  tell: (note: string) => void = printNotice,
): Document[] {
  const options = { from, tell, hasCompany: files.length > 1 };
  return files.map((file) => openDocument(readDocument(file), engine, options));
}
