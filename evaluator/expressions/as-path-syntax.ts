// The whole-number syntax of draft-ietf-idr-bgp-model.
import type { Syntax } from './parse-expression.ts';
import { isDigit, type Scanner } from './scanner.ts';
import { complementOf, MAX_SYMBOL, symbolSetOf, type SymbolRange, type SymbolSet } from './symbol-set.ts';

const SPACES = ' \t\r\n_';
const WHOLE_NUMBERS = 'terms are whole AS numbers, not digits, so write "." for any one AS';

export const AS_PATH_SYNTAX: Syntax = {
  spaces: SPACES,
  emptyHint: 'write "^$" for the empty path or ".*" for every path',
  optionalMinimum: true,
  maxCount: 1000,
  readSet(scanner) {
    if (scanner.sees('[')) return readBrackets(scanner);
    const asn = readAsn(scanner);
    // Elsewhere 6451[2-9] means 64512 to 64519. Here it would quietly mean two ASes.
    if (scanner.sees('[')) {
      const hint = 'write a range of whole AS numbers such as [64512-64519], or a space between two terms';
      throw scanner.error('Set joined to a number', scanner.offset, hint);
    }
    return symbolSetOf([[asn, asn]]);
  },
};

export function readBrackets(scanner: Scanner, least = 1): SymbolSet {
  const start = scanner.offset++;
  const negated = scanner.take('^');
  const ranges: SymbolRange[] = [];
  scanner.skip(SPACES);
  while (!scanner.take(']')) {
    if (scanner.peek() === '') throw scanner.error('Unclosed "["', start);
    ranges.push(readRange(scanner, least));
    scanner.skip(SPACES);
  }
  if (ranges.length === 0) throw scanner.error('Empty set', start);
  return negated ? complementOf(symbolSetOf(ranges)) : symbolSetOf(ranges);
}

function readRange(scanner: Scanner, least: number): SymbolRange {
  const start = scanner.offset;
  const low = readAsn(scanner, least);
  scanner.skip(SPACES);
  if (!scanner.take('-')) return [low, low];
  scanner.skip(SPACES);
  const high = readAsn(scanner, least);
  if (low > high) throw scanner.error('Reversed range', start, `write ${high}-${low}`);
  return [low, high];
}

export function readAsn(scanner: Scanner, least = 1): number {
  const start = scanner.offset;
  const digits = scanner.takeWhile(isDigit);
  if (digits === '') throw scanner.unexpected(hintAt(scanner));
  const asn = Number(digits);
  if (scanner.sees('.') && isDigit(scanner.peek(1))) {
    scanner.offset++;
    const low = Number(scanner.takeWhile(isDigit));
    const plain = asn <= 0xffff && low <= 0xffff ? asn * 0x10000 + low : 'one plain number'; // RFC 5396
    throw scanner.error('Unsupported asdot number', start, `write ${plain}, or spaces around "." for any AS`);
  }
  if (asn < least) throw scanner.error('Invalid AS 0', start, WHOLE_NUMBERS); // RFC 7607
  if (/^0./.test(digits)) throw scanner.error('AS number with a leading zero', start, WHOLE_NUMBERS);
  if (asn > MAX_SYMBOL) throw scanner.error(`AS number above ${MAX_SYMBOL}`, start);
  return asn;
}

function hintAt(scanner: Scanner): string {
  if (scanner.sees('\\')) return WHOLE_NUMBERS;
  if (scanner.sees(',')) return 'separate AS numbers with spaces';
  if (scanner.sees('-')) return 'write a range in brackets, such as [64500-64510]';
  return 'expected an AS number';
}
