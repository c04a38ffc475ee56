import { once } from 'node:events';
import { quoteCell } from '../library/routes.ts';
import { printable, printableJson, shortened } from '../yang/printable.ts';

export const EXIT_INVALID = 1;
export const EXIT_USAGE = 2;
export const EXIT_UNREADABLE = 4;

/** The exit status of each answer that a job can give. */
export const STATUS = {
  none: 0,
  same: 0,
  proved: 0,
  unchanged: 0,
  found: 1,
  different: 1,
  changed: 1,
  undecided: 3,
  refused: 5,
};

export function printableLines(lines: readonly string[]): string {
  return lines.map((line) => `${printable(line)}\n`).join('');
}

/** Where a spreadsheet would see a formula. Some split at semicolons, whatever the quotes say. */
const FORMULA_START = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;

/** RFC 4180, with an apostrophe before what a spreadsheet would run. */
export function csvCell(text: string): string {
  return quoteCell(printable(text).replace(FORMULA_START, "$1'"));
}

/** Standard output carries results only. */
export function printResult(lines: readonly string[]): void {
  process.stdout.write(printableLines(lines));
}

/** Waits for a slow reader, so that output does not pile up in memory. */
export async function streamResult(text: string): Promise<void> {
  if (text !== '' && !process.stdout.write(text)) await once(process.stdout, 'drain');
}

export function printJson(value: unknown): void {
  process.stdout.write(`${printableJson(JSON.stringify(value))}\n`);
}

/** Prints a job's output, whether it was reached here or by a server, and sets the exit status. */
export function printAnswer<Output extends { readonly answer: keyof typeof STATUS }>(
  output: Output,
  format: string,
  describe: (output: Output) => string[],
): void {
  process.exitCode = STATUS[output.answer];
  if (format === 'json') printJson(output);
  else printResult(describe(output));
}

export function printNotice(text: string): void {
  process.stderr.write(`${text.split('\n').map(printable).join('\n')}\n`);
}

/** Pads the cells so that the columns line up. */
export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]!))
      .join('  ')
      .trimEnd(),
  );
}

/** What lies between the colon and the last "@" of `user:password@host`, alone, in a URL or after `--flag=`. */
const PASSWORD = /^(?:[^:]*:\/\/)?[^:/]*(:.+@)/s;

/** The query of a URL, which may hold a token. */
const QUERY = /:\/\/[^?]*(\?.+)/s;
const TOKEN = /(rtpol_[\da-f]{12}_)[\w-]{43}/g;
const LONGEST_ARGUMENT = 500;

/** Masks the passwords in the command's arguments, which an error message may repeat, and cuts the long ones. */
export function hidePasswords(message: string, args: readonly string[] = process.argv.slice(2)): string {
  // A message has its control characters escaped already.
  const replace = (text: string, part: string | undefined, by: string): string =>
    part ? text.replaceAll(part, () => by).replaceAll(printable(part), () => by) : text;
  return args.reduce(
    (text, argument) => {
      const password = PASSWORD.exec(argument)?.[1];
      const hidden = replace(argument, password, ':***@');
      const query = QUERY.exec(hidden)?.[1];
      const shown = replace(hidden, query, '?***');
      const masked = replace(replace(text, password, ':***@'), query, '?***');
      return shown.length > LONGEST_ARGUMENT ? replace(masked, shown, shortened(shown)) : masked;
    },
    message.replace(TOKEN, '$1***'),
  );
}
