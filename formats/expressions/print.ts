// Prints a tree as text that parses to the same meaning.
import type { Term } from '../../evaluator/expressions/parse-expression.ts';
import { BOUNDARY, ESCAPABLE } from '../../evaluator/expressions/posix-syntax.ts';
import {
  complementOf,
  intersectionOf,
  rangesOf,
  type SymbolSet,
} from '../../evaluator/expressions/symbol-set.ts';

interface Style {
  readonly set: (set: SymbolSet) => string;
  /** Between two terms. */
  readonly space?: string;
  /** `{0,1}` for a router at whose prompt `?` asks for help. */
  readonly optional?: '?' | '{0,1}';
  /** Whether the reader knows a router's `_`. */
  readonly hasUnderscore?: boolean;
  /** Whether `|` binds only the one term on each side. */
  readonly hasTightChoice?: boolean;
}

const PRINTABLE = [0x20, 0x7f];

/** In rtpol's own syntax. That cannot name AS 0, so a set that has it is written by what it lacks. */
export function printWholeNumbers(term: Term, style: Pick<Style, 'hasTightChoice'> = {}): string {
  const listed = (set: SymbolSet): string =>
    rangesOf(set)
      .map(([low, high]) => (low === high ? low : `${low}-${high}`))
      .join(' ');
  const setText = (set: SymbolSet): string => {
    if (set[0] === 0) return set.length === 1 ? '.' : `[^${listed(complementOf(set))}]`;
    return set.length === 2 && set[1] === set[0]! + 1 ? listed(set) : `[${listed(set)}]`;
  };
  return print(term, { ...style, set: setText, space: ' ' });
}

/** As a POSIX extended expression, for searching printable ASCII. */
export function printPosix(term: Term, style: Omit<Style, 'set' | 'space'> = {}): string {
  return print(term, { ...style, set: charactersText });
}

function charactersText(set: SymbolSet): string {
  const isNegated = set.length % 2 === 1;
  const ranges = rangesOf(intersectionOf(isNegated ? complementOf(set) : set, PRINTABLE));
  if (ranges.length === 0) return isNegated ? '.' : '[^ -~]';
  const first = String.fromCharCode(ranges[0]![0]);
  if (!isNegated && ranges.length === 1 && ranges[0]![0] === ranges[0]![1])
    return ESCAPABLE.includes(first) ? `\\${first}` : first;
  const member = (code: number): string => String.fromCharCode(code).replace(/[[\]^\\-]/, '[.$&.]');
  const members = ranges.map(([low, high]) => {
    if (low === 0x30 && high === 0x3a) return '0-9:';
    return member(low) + (high > low + 1 ? '-' : '') + (high > low ? member(high) : '');
  });
  return `[${isNegated ? '^' : ''}${members.join('')}]`;
}

function print(
  whole: Term,
  { set, space = '', optional = '?', hasUnderscore, hasTightChoice = false }: Style,
): string {
  const isUnderscore = (term: Term): boolean => term === BOUNDARY && hasUnderscore === true;
  const grouped = (term: Term, isNeeded: boolean): string =>
    isNeeded && !isUnderscore(term) ? `(${text(term)})` : text(term);
  function text(term: Term): string {
    switch (term.kind) {
      case 'start':
        return '^';
      case 'end':
        return '$';
      case 'symbol':
        return set(term.set);
      case 'choice':
        return isUnderscore(term)
          ? '_'
          : term.terms
              .map((one) => grouped(one, hasTightChoice && one.kind !== 'symbol'))
              .join(`${space}|${space}`);
      case 'sequence':
        return term.terms
          .map((part, index, parts) => {
            const isJoined = index === 0 || part.kind === 'end' || parts[index - 1]!.kind === 'start';
            return (isJoined ? '' : space) + grouped(part, part.kind === 'choice');
          })
          .join('');
      case 'repeat': {
        const { body, min, max } = term;
        const counts = min === max ? `{${min}}` : `{${min},${max === Infinity ? '' : max}}`;
        const short = { '{0,}': '*', '{1,}': '+', '{0,1}': optional }[counts];
        return grouped(body, body.kind !== 'symbol') + (short ?? counts);
      }
    }
  }
  return text(whole);
}
