// FRR searches the text of a whole AS path or list of communities. rtpol's expressions work on whole AS numbers, and
// on one community at a time. These give the expression over FRR's text that means the same.
import { AS_PATH_SYNTAX } from '../../../../evaluator/expressions/as-path-syntax.ts';
import {
  parseExpression,
  type Syntax,
  type Term,
} from '../../../../evaluator/expressions/parse-expression.ts';
import { BOUNDARY, POSIX_SYNTAX } from '../../../../evaluator/expressions/posix-syntax.ts';
import { intersectionOf } from '../../../../evaluator/expressions/symbol-set.ts';
import { quote } from '../../../../yang/errors.ts';
import { printPosix } from '../../../expressions/print.ts';
import {
  branchesOf,
  findsAll,
  NOTHING,
  repeat,
  sequence,
  symbol,
  Untranslatable,
} from '../../../expressions/terms.ts';
import { pathInCharacters, PUNCTUATION, spelled } from '../../../expressions/to-characters.ts';
import { refuse } from '../refusals.ts';

/** bgpd reads a line into a buffer of 4,096 bytes. */
export const LONGEST_LINE = 4000;

const DIGITS_AND_COLON = [0x30, 0x3b];

/** A path matches if it matches any of them. */
export function asPathPatterns(expression: string): string[] {
  return patterns(expression, AS_PATH_SYNTAX, (term) => pathInCharacters(term, PUNCTUATION));
}

/** Each matches whole words of digits and colons, and so never a community that FRR prints by name. */
export function communityPatterns(expression: string): string[] {
  const rest = (least: number): Term => repeat(symbol(DIGITS_AND_COLON), least);
  return patterns(expression, POSIX_SYNTAX, (term) =>
    branchesOf(term).map((branch) => {
      const body = spelled(branch.body, (set) => symbol(intersectionOf(set, DIGITS_AND_COLON)));
      const word = findsAll(branch)
        ? [rest(1)]
        : [...(branch.start ? [] : [rest(0)]), body, ...(branch.end ? [] : [rest(0)])];
      return sequence([BOUNDARY, ...word, BOUNDARY]);
    }),
  );
}

/** A set counts 1, and a confederation's segment 0. */
export function asPathOfAtLeast(length: number): string {
  const [uncounted, counted] = ['[[(][0-9, ]+[])]', '[0-9{][0-9,}]*'];
  return `^(${uncounted} )*${counted}${times(`( ${uncounted})* ${counted}`, length - 1)}`;
}

export function communitiesOfAtLeast(count: number): string {
  return `^[^ ]+${times(' [^ ]+', count - 1)}`;
}

function times(pattern: string, count: number): string {
  return count > 1 ? `(${pattern}){${count}}` : pattern.repeat(count);
}

function patterns(expression: string, syntax: Syntax, translate: (term: Term) => Term[]): string[] {
  try {
    const texts = translate(parseExpression(expression, syntax))
      .filter((term) => term !== NOTHING)
      .map((term) => printPosix(term, { optional: '{0,1}', hasUnderscore: true }));
    if (texts.some(({ length }) => length > LONGEST_LINE))
      refuse('An expression is too long for a line of FRR. Split it.');
    return texts;
  } catch (error) {
    if (error instanceof Untranslatable) refuse(`${quote(expression)} ${error.message}.`);
    throw error;
  }
}
