// AS-path expressions as members of an as-path-set: in the language's own words where it has them, or else as ios-regex.
import { AS_PATH_SYNTAX } from '../../../../evaluator/expressions/as-path-syntax.ts';
import { parseExpression, type Term } from '../../../../evaluator/expressions/parse-expression.ts';
import { BOUNDARY, ROUTER_SYNTAX } from '../../../../evaluator/expressions/posix-syntax.ts';
import { rangesOf } from '../../../../evaluator/expressions/symbol-set.ts';
import { quote } from '../../../../yang/errors.ts';
import { printPosix } from '../../../expressions/print.ts';
import {
  alternativesOf,
  ANY,
  ANY_RUN,
  branchesOf,
  choice,
  EMPTY,
  END,
  findsAll,
  isSame,
  NOTHING,
  partsOf,
  repeat,
  sequence,
  START,
  Untranslatable,
  type Branch,
} from '../../../expressions/terms.ts';
import { pathInCharacters, PUNCTUATION } from '../../../expressions/to-characters.ts';
import { refuse } from '../refusals.ts';

const LONGEST_EXPRESSION = 900;
const MOST_ASES = 32;

export function pathMembers(expression: string, isText: boolean): string[] {
  try {
    if (isText) return [iosRegex(parseExpression(expression, ROUTER_SYNTAX))];
    return branchesOf(parseExpression(expression, AS_PATH_SYNTAX))
      .map(withOpenEnds)
      .flatMap((branch) => {
        const whole = sequence([branch.start ? START : EMPTY, branch.body, branch.end ? END : EMPTY]);
        return inWords(branch) ?? pathInCharacters(whole, PUNCTUATION).map(iosRegex);
      });
  } catch (error) {
    if (error instanceof Untranslatable) refuse(`${quote(expression)} ${error.message}.`);
    throw error;
  }
}

/** `^.* 174 .*$` is `174`. */
function withOpenEnds({ start, body, end }: Branch): Branch {
  const parts = partsOf(body);
  const [first, last] = [parts[0], parts.at(-1)].map((part) => parts.length > 1 && isSame(part!, ANY_RUN));
  return {
    start: first ? '' : start,
    body: sequence(parts.slice(first ? 1 : 0, last ? -1 : undefined)),
    end: last ? '' : end,
  };
}

function inWords(branch: Branch): string[] | undefined {
  const { start, body, end } = branch;
  if (findsAll(branch)) return ['length ge 0'];
  if (start && end) return undefined;
  if (isSame(body, ANY)) return ["ios-regex '[0-9]'"];
  const verb = start ? 'neighbor-is' : end ? 'originates-from' : 'passes-through';
  const spans = (term: Term): string[] | undefined =>
    // These words cannot name AS 0.
    term.kind === 'symbol' && term.set[0] !== 0
      ? rangesOf(term.set).map(([low, high]) => (low < high ? `[${low}..${high}]` : String(low)))
      : undefined;
  const single = alternativesOf(body).map(spans);
  if (!single.includes(undefined)) return single.flat().map((span) => `${verb} '${span!}'`);
  const each = partsOf(body).map(spans);
  const isRun = each.length <= MOST_ASES && each.every((one) => one?.length === 1);
  return isRun ? [`${verb} '${each.join(' ')}' exact`] : undefined;
}

export function iosRegex(term: Term): string {
  const text = term === NOTHING ? '$.' : printPosix(withoutCounts(term), { hasUnderscore: true });
  if (text.length > LONGEST_EXPRESSION) tooLong();
  if (/['a-z]|\[\..\.\]/i.test(text) || text === '')
    refuse(
      `An ios-regex cannot be written for ${quote(text)}. Use only digits and the punctuation of the value.`,
    );
  return `ios-regex '${text}'`;
}

function tooLong(): never {
  refuse('An expression is too long for a line of IOS XR, where a count must be written out. Split it.');
}

/** An ios-regex has no `{m,n}`. */
function withoutCounts(term: Term): Term {
  if (term === BOUNDARY) return term;
  if ('terms' in term) return (term.kind === 'choice' ? choice : sequence)(term.terms.map(withoutCounts));
  if (term.kind !== 'repeat') return term;
  const [body, { min, max }] = [withoutCounts(term.body), term];
  if (printPosix(body, { hasUnderscore: true }).length * (max === Infinity ? min : max) > LONGEST_EXPRESSION)
    tooLong();
  const copies = (one: Term, count: number): Term[] => Array.from({ length: count }, () => one);
  if (max === Infinity) return sequence([...copies(body, min - 1), repeat(body, Math.min(min, 1))]);
  return sequence([...copies(body, min), ...copies(repeat(body, 0, 1), max - min)]);
}
