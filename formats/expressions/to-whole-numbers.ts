// An expression over a path's characters as one over whole AS numbers. The two agree on every path that is a plain
// sequence, whose text has only numbers with one space between them.
import { AS_PATH_SYNTAX } from '../../evaluator/expressions/as-path-syntax.ts';
import { parseExpression, type Syntax, type Term } from '../../evaluator/expressions/parse-expression.ts';
import { BOUNDARY } from '../../evaluator/expressions/posix-syntax.ts';
import type { SymbolSet } from '../../evaluator/expressions/symbol-set.ts';
import { DIGIT, DIGITS, numbersOf } from './digits.ts';
import { printWholeNumbers } from './print.ts';
import {
  alternativesOf,
  ANY,
  ANY_RUN,
  attempt,
  choice,
  END,
  findsAll,
  isMadeOf,
  isOptional,
  isSame,
  literal,
  partsOf,
  repeat,
  sequence,
  START,
  symbol,
  trimmed,
  untranslatable,
} from './terms.ts';

/**
 * Where in the text a match has got to. `before` is at a number's first digit or the text's end, and `owing` at a
 * first digit only. `after` is just past a number's last digit.
 */
type Place = 'anywhere' | 'start' | 'before' | 'owing' | 'after';
type Step = readonly [asns: Term, to: Place];

const SPACE = literal(' ');

/** In rtpol's syntax, or undefined if this finds no equal. */
export function pathInWholeNumbers(text: string, syntax: Syntax): string | undefined {
  return attempt(() => {
    const printed = printWholeNumbers(inWholeNumbers(parseExpression(text, syntax)));
    parseExpression(printed, AS_PATH_SYNTAX); // It may have grown past a limit.
    return printed;
  });
}

export function inWholeNumbers(term: Term): Term {
  return choice(
    alternativesOf(term).map((alternative) => {
      const branch = trimmed(alternative);
      const { start, body, end } = branch;
      if (findsAll(branch)) return ANY_RUN;
      if (isSame(body, repeat(ANY, 1)) && start !== '_' && end !== '_') return ANY;
      const from = ({ '^': 'start', _: 'before', '': 'anywhere' } as const)[start];
      const [asns, to] = alongSequence(
        [...partsOf(body), ...(end === '_' ? [BOUNDARY] : [])],
        from,
        end === '',
      );
      if (to === (end === '$' ? 'owing' : 'after')) untranslatable();
      return sequence([
        ...(start === '^' ? [START] : []),
        asns,
        ...(end === '$' ? [END] : to === 'owing' ? [ANY] : []),
      ]);
    }),
  );
}

/** The ASes whose text is `digits`, or merely starts so if `isOpen`: `^65172` also matches 651720. */
export function asnsSpelled(digits: Term, isOpen: boolean): SymbolSet {
  if (isOptional(digits)) untranslatable();
  return numbersOf(isOpen ? sequence([digits, repeat(DIGIT, 0)]) : digits);
}

/** `isOpen` says that any text may follow. */
function alongSequence(terms: readonly Term[], from: Place, isOpen = false): Step {
  const asns: Term[] = [];
  let place = from;
  const isGap = (term?: Term): boolean => term === BOUNDARY || isSame(term, SPACE);
  for (let index = 0; index < terms.length;) {
    const first = index;
    while (index < terms.length && isMadeOf(terms[index]!, DIGITS)) index++;
    const skips = isSame(terms[index], ANY_RUN) && isGap(terms[index + 1]);
    let step: Step;
    if (index > first) {
      const endsOpen = isOpen && index === terms.length;
      const asn = symbol(asnsSpelled(sequence(terms.slice(first, index)), skips || endsOpen));
      // With nothing to mark its start, 174 is also the end of 1174, and no range says that.
      if (place === 'after' || (place === 'anywhere' && !isSame(asn, ANY))) untranslatable();
      if (skips) step = [sequence([asn, ANY_RUN]), terms[index + 1] === BOUNDARY ? 'before' : 'owing'];
      else step = [asn, endsOpen ? 'anywhere' : 'after'];
    } else if (skips) {
      // `1_.*_2` has two spaces, and so an AS between them. Without a number on each side, `_` might be an end.
      const endsInSpace = terms[index + 1] !== BOUNDARY || isMadeOf(terms[index + 2] ?? END, DIGITS);
      if (place === 'after' || !endsInSpace || !asns.some(({ kind }) => kind === 'symbol')) untranslatable();
      step = [repeat(ANY, 1), 'owing'];
    } else step = along(terms[index++]!, place);
    if (skips) index += 2;
    asns.push(...partsOf(step[0]));
    place = step[1];
  }
  return [sequence(asns), place];
}

function along(term: Term, from: Place): Step {
  const mayBeGap = from === 'after' || from === 'anywhere';
  if (term === BOUNDARY && (mayBeGap || from === 'start')) return [sequence([]), mayBeGap ? 'before' : from];
  // Unlike `_`, a space needs an AS on both sides.
  if (isSame(term, SPACE) && mayBeGap) return [sequence(from === 'after' ? [] : [ANY]), 'owing'];
  if (term.kind === 'choice' && term !== BOUNDARY) {
    const steps = term.terms.map((one) => alongSequence(partsOf(one), from));
    return [choice(steps.map(([asns]) => asns)), steps.map(([, to]) => to).reduce(either)];
  }
  if (term.kind !== 'repeat' || term.max === 0) return untranslatable();
  const once = alongSequence(partsOf(term.body), from);
  const [asns, to] = once;
  if (to !== from && !isSame(alongSequence(partsOf(term.body), to), once)) untranslatable();
  return [repeat(asns, term.min, term.max), term.min === 0 ? either(from, to) : to];
}

function either(one: Place, other: Place): Place {
  if (one === other) return one;
  return [one, other].sort().join() === 'before,start' ? 'before' : untranslatable();
}
