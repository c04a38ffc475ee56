// CSV whose header names route leaves. A list of prefixes is the same with one column and no header.
import type { Route } from '../../evaluator/route/route.ts';
import { counted } from '../../yang/errors.ts';
import { memberTypes, type TypedSchema } from '../../yang/model.ts';
import { separatorOf, splitCells, withoutZeroFraction, type Separator } from '../csv.ts';
import { columnsOf, hasPrefixHeading, type Column } from './csv-columns.ts';
import {
  checkDecoded,
  fromLine,
  LONGEST_ROUTE,
  looksLikeAddress,
  refuse,
  type Emit,
  type FormatDecoder,
  type ReaderContext,
} from './route-decoder.ts';
import { RouteParser, type LeafTexts } from './route-parser.ts';
import { noteCsvGaps } from './tools/verdicts.ts';

/** Matches invalid prefixes too, so that the error says "bad prefix" and not "unknown format". */
const PREFIX_START = /^\s*"?(?:\d+\.\d+\.[\d.]+|[\da-f]*:[\da-f]*:[\da-f:.]*)(?:\/|"?\s*$)/i;

export function looksLikePrefix(text: string): boolean {
  return PREFIX_START.test(text);
}

export function looksLikeCsvHeader(text: string): boolean {
  return hasPrefixHeading(text.replaceAll('"', '').split(/[,;\t]/));
}

export class CsvDecoder implements FormatDecoder {
  readonly #hasHeader: boolean;
  readonly #context: ReaderContext;
  readonly #parser: RouteParser;
  /** Both are taken from the first line. */
  #separator: Separator = ',';
  #columns: readonly Column[] = [];
  #resultColumn = -1;
  /** A row whose quoted cell goes on in the next line. */
  #open: { text: string; line: number } | undefined;

  constructor(context: ReaderContext, hasHeader: boolean) {
    this.#hasHeader = hasHeader;
    this.#context = context;
    this.#parser = new RouteParser(context.schema);
  }

  get isInsideRow(): boolean {
    return this.#open !== undefined;
  }

  push(more: string, lineNumber: number, emit: Emit): void {
    if (this.#columns.length === 0) {
      this.#start(more, lineNumber);
      if (this.#hasHeader) return;
    }
    const open = this.#open;
    const text = open ? `${open.text}\n${more}` : this.#hasHeader ? more : more.split('#', 1)[0]!;
    const line = open?.line ?? lineNumber;
    const cells = open && !more.includes('"') ? undefined : splitCells(text, this.#separator, line);
    this.#open = cells ? undefined : { text, line };
    if (text.length > LONGEST_ROUTE) this.end();
    if (!cells) return;
    try {
      emit(this.#routeOf(cells), line);
    } catch (error) {
      throw fromLine(error, line);
    }
  }

  end(): void {
    if (this.#open) refuse('A quote in this row is never closed.', this.#open.line);
  }

  #start(text: string, line: number): void {
    this.#separator = separatorOf(text);
    const header = this.#hasHeader ? splitCells(text, this.#separator, line) : ['prefix'];
    if (!header) refuse('A quote in the header is not closed.', line);
    this.#columns = columnsOf(header, this.#parser.node, this.#context.tally, line);
    this.#resultColumn = this.#columns.indexOf('result');
  }

  #routeOf(cells: readonly string[]): Route {
    const columns = this.#columns;
    // A short row may have been cut, and what it lost may change the verdict.
    if (cells.length < columns.length && columns.slice(cells.length).some(Boolean))
      refuse(`This row has ${counted(cells.length, 'cell')}, and the header has ${columns.length}.`);
    const written: LeafTexts[] = [];
    cells.forEach((cell, index) => {
      if (cell === '') return;
      const leaf = columns[index] ?? refuse(`No header names column ${index + 1}, which is not empty.`);
      if (typeof leaf === 'string') return;
      checkDecoded(cell, 1);
      if (leaf.name === 'prefix' && !looksLikeAddress(cell))
        refuse('This line has no prefix where one should be.');
      written.push([leaf, textsIn(cell, leaf)]);
    });
    const route = this.#parser.fromTexts(written);
    if (this.#resultColumn >= 0) noteCsvGaps(route, cells[this.#resultColumn], this.#context.gaps);
    return route;
  }
}

/** An AS path is no number: `1.0` may be AS 65536 there (RFC 5396). */
function textsIn(cell: string, leaf: TypedSchema): string[] {
  const whole = withoutZeroFraction(cell);
  if (whole !== cell && memberTypes(leaf.type).some(({ kind }) => kind === 'integer')) return [whole];
  return leaf.kind === 'leaf' ? [cell] : cell.split(/\s+/);
}
