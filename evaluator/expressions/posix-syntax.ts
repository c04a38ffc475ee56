// Extended regular expressions in the POSIX locale (POSIX.1-2024, XBD 9.3.5 and 9.4).
import type { Syntax, Term } from './parse-expression.ts';
import { isDigit, type Scanner } from './scanner.ts';
import { complementOf, symbolSetOf, type SymbolRange, type SymbolSet } from './symbol-set.ts';

export const ESCAPABLE = '^.[]$()|*+?{}\\';

/** Each pair of characters is a range. */
const CLASSES = new Map([
  ['alnum', ['09', 'AZ', 'az']],
  ['alpha', ['AZ', 'az']],
  ['blank', ['\t\t', '  ']],
  ['cntrl', ['\x00\x1f', '\x7f\x7f']],
  ['digit', ['09']],
  ['graph', ['!~']],
  ['lower', ['az']],
  ['print', [' ~']],
  ['punct', ['!/', ':@', '[`', '{~']],
  ['space', ['\t\r', '  ']],
  ['upper', ['AZ']],
  ['xdigit', ['09', 'AF', 'af']],
]);

const ESCAPE_HINTS = new Map([
  ['d', 'write [0-9]'],
  ['D', 'write [^0-9]'],
  ['w', 'write [[:alnum:]_]'],
  ['s', 'write [[:space:]]'],
  ['b', 'write "^", "$" or ":"'],
]);

export const POSIX_SYNTAX: Syntax = {
  spaces: '',
  emptyHint: 'write ".*" for every community',
  optionalMinimum: false,
  maxCount: 255, // The least RE_DUP_MAX that POSIX allows.
  readSet(scanner) {
    if (scanner.sees('[')) return readBrackets(scanner);
    if (scanner.sees('\\')) passBackslash(scanner);
    const code = readCharacter(scanner);
    return [code, code + 1];
  },
};

/** A router's `_`: either end, or one of ` ,{}()`. Every `_` in a tree is this one object. */
export const BOUNDARY: Term = {
  kind: 'choice',
  terms: [
    { kind: 'start' },
    { kind: 'symbol', set: symbolSetOf(Array.from(Buffer.from(' ,{}()'), (code) => [code, code])) },
    { kind: 'end' },
  ],
};

/** As FRR and IOS read expressions, and as `as-path-text-set` does. */
export const ROUTER_SYNTAX: Syntax = {
  ...POSIX_SYNTAX,
  readSpecial: (scanner) => (scanner.take('_') ? BOUNDARY : undefined),
  readSet(scanner) {
    const start = scanner.offset;
    const set = POSIX_SYNTAX.readSet(scanner);
    // FRR expands it even there, which breaks the brackets.
    const at = scanner.since(start).indexOf('_');
    if (at >= 0) throw scanner.error('"_" in brackets', start + at, 'write it outside them, as in (_|[0-9])');
    return set;
  },
};

function readCharacter(scanner: Scanner): number {
  const code = scanner.peek().charCodeAt(0);
  if (scanner.peek() === '') throw scanner.unexpected();
  if (code > 0x7f) throw scanner.unexpected('communities are written in ASCII');
  scanner.offset++;
  return code;
}

function passBackslash(scanner: Scanner): void {
  const start = scanner.offset++;
  if (scanner.sees(ESCAPABLE)) return;
  const escaped = scanner.peek();
  if (escaped === '') throw scanner.error('Trailing backslash', start);
  if (isDigit(escaped)) throw scanner.error('Unsupported back-reference', start);
  const hint = ESCAPE_HINTS.get(escaped) ?? `a backslash goes only before one of ${ESCAPABLE}`;
  throw scanner.error('Undefined escape', start, hint);
}

function readBrackets(scanner: Scanner): SymbolSet {
  const start = scanner.offset++;
  const negated = scanner.take('^');
  const first = scanner.offset;
  const startsWithColon = scanner.sees(':');
  const ranges: SymbolRange[] = [];
  // A "]" that comes first is a member.
  do {
    if (scanner.peek() === '') throw scanner.error('Unclosed "["', start);
    if (scanner.offset > first && seesRangeDash(scanner)) {
      throw scanner.error('Ambiguous "-"', scanner.offset, 'put it first or last in the brackets');
    }
    ranges.push(...readMember(scanner));
  } while (!scanner.take(']'));
  if (startsWithColon && ranges.length > 2 && scanner.peek(-2) === ':') {
    throw scanner.error('Character class outside brackets', start, 'double them, as in [[:digit:]]');
  }
  return negated ? complementOf(symbolSetOf(ranges)) : symbolSetOf(ranges);
}

function seesRangeDash(scanner: Scanner): boolean {
  return scanner.sees('-') && scanner.peek(1) !== ']' && scanner.peek(1) !== '';
}

function readMember(scanner: Scanner): SymbolRange[] {
  const start = scanner.offset;
  if (scanner.take('[:')) return readClass(scanner, start);
  if (scanner.take('[=')) {
    const code = readElement(scanner, '=]', start);
    return [[code, code]];
  }
  const low = readEndpoint(scanner);
  if (!seesRangeDash(scanner)) return [[low, low]];
  scanner.offset++;
  const high = readEndpoint(scanner);
  if (low > high) throw scanner.error('Reversed range', start, 'a range is of characters, the lower first');
  return [[low, high]];
}

function readClass(scanner: Scanner, start: number): SymbolRange[] {
  const pairs = CLASSES.get(scanner.takeWhile((character) => character !== ':'));
  if (!pairs || !scanner.take(':]')) {
    throw scanner.error(
      'Unknown character class',
      start,
      `the classes are ${[...CLASSES.keys()].join(', ')}`,
    );
  }
  return pairs.map((pair) => [pair.charCodeAt(0), pair.charCodeAt(1)]);
}

function readEndpoint(scanner: Scanner): number {
  const start = scanner.offset;
  if (scanner.take('[.')) return readElement(scanner, '.]', start);
  if (scanner.take('[:') || scanner.take('[=')) throw scanner.error('Class at the end of a range', start);
  // POSIX makes it a member, where most other syntaxes make it an escape.
  if (scanner.sees('\\')) {
    throw scanner.error(
      'Backslash in brackets',
      start,
      'write [0-9] for a digit, and other members unescaped',
    );
  }
  return readCharacter(scanner);
}

/** In the POSIX locale, a collating symbol or an equivalence class is one character. */
function readElement(scanner: Scanner, closer: string, start: number): number {
  const code = readCharacter(scanner);
  if (!scanner.take(closer)) throw scanner.error('Unknown collating element', start);
  return code;
}
