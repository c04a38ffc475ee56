// CSV (RFC 4180), a row or a cell at a time.
import { createRequire } from 'node:module';
import type * as Papa from 'papaparse';
import { refuse } from './routes/route-decoder.ts';

let loaded: typeof Papa | undefined;

/** Loaded on first use, so that commands without CSV do not wait for it. */
const papa = (): typeof Papa => (loaded ??= createRequire(import.meta.url)('papaparse') as typeof Papa);

/** People type a space after the separator, and the parser would then take the quotes for part of the value. */
const SPACED_CELL = {
  ',': /(?<=^|,) *((?:"[^"]*"?)+) */g,
  ';': /(?<=^|;) *((?:"[^"]*"?)+) */g,
  '\t': /(?<=^|\t) *((?:"[^"]*"?)+) */g,
};

export type Separator = keyof typeof SPACED_CELL;

/** A row's cells, without the white space around them. Undefined if a quote is still open. */
export function splitCells(row: string, delimiter: Separator, line: number): string[] | undefined {
  const text = row.includes('"') ? row.replace(SPACED_CELL[delimiter], '$1') : row;
  const { data, errors } = papa().parse<string[]>(text, { delimiter, newline: '\n' });
  if (errors[0]?.code === 'InvalidQuotes') refuse('A cell goes on after its closing quote.', line);
  return errors.length > 0 ? undefined : (data[0] ?? []).map((cell) => cell.trim());
}

/** Some spreadsheets split at semicolons, so those are quoted too. */
export function quoteCell(text: string): string {
  return papa().unparse([[text]], { quotes: text.includes(';') });
}
