// CSV (RFC 4180), as programs and spreadsheets write it.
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

const SEPARATORS = Object.keys(SPACED_CELL) as Separator[];

export function separatorOf(header: string): Separator {
  return SEPARATORS.find((candidate) => header.includes(candidate)) ?? ',';
}

/** A row's cells, without the white space around them. Undefined if a quote is still open. */
export function splitCells(row: string, delimiter: Separator, line: number): string[] | undefined {
  const { data, errors } = papa().parse<string[]>(unspaced(row, delimiter), { delimiter, newline: '\n' });
  if (errors[0]?.code === 'InvalidQuotes') refuse('A cell goes on after its closing quote.', line);
  return errors.length > 0 ? undefined : (data[0] ?? []).map((cell) => cell.trim());
}

/** Gives `take` the cells of each row that is not empty. Lines count rows, as a spreadsheet does. */
export function forEachRow(saved: string, take: (cells: string[], line: number) => void): void {
  const text = saved.replace(/\r\n?/g, '\n');
  const delimiter = separatorOf(/\S.*/.exec(text)?.[0] ?? '');
  let line = 0;
  papa().parse<string[]>(unspaced(text, delimiter), {
    delimiter,
    newline: '\n',
    // Or it would hold all the rows at once.
    chunkSize: 1 << 20,
    step: ({ data, errors }) => {
      line++;
      if (errors.length > 0) refuse('A quote in this row is not closed where its cell ends.', line);
      const cells = data.map((cell) => cell.trim());
      if (cells.some(Boolean)) take(cells, line);
    },
  });
}

function unspaced(text: string, delimiter: Separator): string {
  return / "|" /.test(text) ? text.replace(SPACED_CELL[delimiter], '$1') : text;
}

/** `AS Path`, `as_path` and `asPath` are all `as-path`. */
export function folded(heading: string): string {
  return heading.toLowerCase().replace(/[\s_/.-]/g, '');
}

/** A spreadsheet may write 100 as `100.0` or `100,00`. `2.000` stays as it is, since it may be two thousand. */
export function withoutZeroFraction(number: string): string {
  return /^(?!\d{1,3}[.,]000$)(\d+)[.,]0+$/.exec(number)?.[1] ?? number;
}

/** Some spreadsheets split at semicolons, so those are quoted too. */
export function quoteCell(text: string): string {
  return papa().unparse([[text]], { quotes: text.includes(';') });
}
