// Expressions over whole AS numbers, or over one community, as expressions over the text that a router searches.
import { AS_PATH_SYNTAX } from '../../evaluator/expressions/as-path-syntax.ts';
import { parseExpression, type Term } from '../../evaluator/expressions/parse-expression.ts';
import { BOUNDARY, POSIX_SYNTAX } from '../../evaluator/expressions/posix-syntax.ts';
import { rangesOf, type SymbolSet } from '../../evaluator/expressions/symbol-set.ts';
import { OPENCONFIG_PATH } from './dialects.ts';
import { DIGIT, digitsOf } from './digits.ts';
import { printPosix } from './print.ts';
import {
  ANY_RUN,
  attempt,
  branchesOf,
  choice,
  EMPTY,
  END,
  findsAll,
  isOptional,
  isSame,
  NOTHING,
  repeat,
  sequence,
  START,
  untranslatable,
} from './terms.ts';
import { pathInWholeNumbers } from './to-whole-numbers.ts';

/** Each adds a level of parentheses. */
const MOST_OPTIONAL = 32;

/** What a path's text has between two numbers, before the first or any, and after the last or any. */
export type Punctuation = Record<'between' | 'beforeFirst' | 'beforeAny' | 'afterLast' | 'afterAny', Term>;

const posix = (text: string): Term => parseExpression(text, POSIX_SYNTAX);
/** It avoids `_`, which misses the brackets of a confederation set. */
export const PUNCTUATION: Punctuation = {
  between: posix('[^0-9]+'),
  beforeFirst: posix('^[^0-9]*'),
  beforeAny: posix('^|[^0-9]'),
  afterLast: posix('[^0-9]*$'),
  afterAny: posix('[^0-9]|$'),
};

/** For plain sequences, with `_` around each number. Undefined unless the result can be read back. */
export function pathWithUnderscores(text: string): string | undefined {
  const around = {
    between: BOUNDARY,
    beforeFirst: START,
    beforeAny: BOUNDARY,
    afterLast: END,
    afterAny: BOUNDARY,
  };
  const terms = attempt(() => pathInCharacters(parseExpression(text, AS_PATH_SYNTAX), around));
  const printed = terms && printPosix(choice(terms), { hasUnderscore: true });
  return printed && pathInWholeNumbers(printed, OPENCONFIG_PATH) ? printed : undefined;
}

/** A path matches the expression just when its text matches one of these. */
export function pathInCharacters(term: Term, around: Punctuation): Term[] {
  const spell = (set: SymbolSet): Term =>
    set.length === 1 && set[0] === 0 ? repeat(DIGIT, 1) : digitsOf(rangesOf(set));
  return branchesOf(term).flatMap((branch) => {
    if (findsAll(branch)) return [ANY_RUN];
    const text = sequence([
      branch.start ? around.beforeFirst : around.beforeAny,
      spelled(branch.body, spell, around.between),
      branch.end ? around.afterLast : around.afterAny,
    ]);
    return [isOptional(branch.body) ? sequence([START, END]) : NOTHING, text].filter(
      (one) => one !== NOTHING,
    );
  });
}

/** What `body`, which has no anchors, matches of one symbol or more, with `between` between each two. */
export function spelled(body: Term, spell: (set: SymbolSet) => Term, between = EMPTY): Term {
  /** With `between` before every symbol. */
  function later(term: Term): Term {
    if (term.kind === 'symbol') return sequence([between, spell(term.set)]);
    if (term.kind === 'repeat') return repeat(later(term.body), term.min, term.max);
    return 'terms' in term ? (term.kind === 'choice' ? choice : sequence)(term.terms.map(later)) : NOTHING;
  }
  /** With at least one symbol, and nothing before the first. */
  function first(term: Term): Term {
    if (term.kind === 'symbol') return spell(term.set);
    if (term.kind === 'repeat') {
      if (term.max === 0) return NOTHING;
      const [head, rest] = [first(term.body), later(term.body)];
      if (isSame(head, rest)) return repeat(head, Math.max(term.min, 1), term.max);
      return sequence([head, repeat(rest, Math.max(term.min - 1, 0), term.max - 1)]);
    }
    if (!('terms' in term)) return NOTHING;
    if (term.kind === 'choice') return choice(term.terms.map(first));
    // The first symbol may come from any term up to the first that is not optional.
    const count = term.terms.findIndex((part) => !isOptional(part)) + 1 || term.terms.length;
    if (count > MOST_OPTIONAL) untranslatable('starts with too many optional terms');
    const head = term.terms
      .slice(0, count)
      .reduce((sofar, part) => choice([sequence([sofar, later(part)]), first(part)]), NOTHING);
    return sequence([head, ...term.terms.slice(count).map(later)]);
  }
  return first(body);
}
