// Expressions over a path's characters, which BIRD cannot search. The brackets of sets and confederation segments are
// among those characters, so an equal over whole numbers is not enough: BIRD must also see where the brackets are.
import { parseExpression, type Term } from '../../../../evaluator/expressions/parse-expression.ts';
import { ROUTER_SYNTAX } from '../../../../evaluator/expressions/posix-syntax.ts';
import { rangesOf, type SymbolRange } from '../../../../evaluator/expressions/symbol-set.ts';
import { quote } from '../../../../yang/errors.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';
import { masksOf, printMask, type Mask } from '../../../expressions/bird-masks.ts';
import { DIGITS } from '../../../expressions/digits.ts';
import {
  alternativesOf,
  attempt,
  findsAll,
  isMadeOf,
  partsOf,
  trimmed,
  untranslatable,
} from '../../../expressions/terms.ts';
import { asnsSpelled, inWholeNumbers } from '../../../expressions/to-whole-numbers.ts';
import type { TextList } from '../../model.ts';
import { refuse } from '../refusals.ts';
import { pathFunction } from './as-paths.ts';
import { allOf, anyOf, spans, type Definitions } from './definitions.ts';

/** Each AS between two `_` takes a term of its own. */
const MOST_ASNS = 100;

/** The test of the BIRD value `path`. */
export function* asPathTextTest(
  { name, members }: TextList,
  needsAll: boolean,
  path: string,
  definitions: Definitions,
): Work<string> {
  if (members.length === 0) return 'false';
  const tests: string[] = [];
  for (const text of members) {
    if (shouldPause()) yield;
    tests.push(
      attempt(() => anyOf(alternativesOf(parseExpression(text, ROUTER_SYNTAX)).map(exactTest))) ??
        refuse(
          `BIRD cannot search a path's characters, and has no exact test for ${quote(text)}. Use an as-path-set.`,
        ),
    );
  }
  return allOf([`defined(${path})`, `${pathFunction('text', name, tests, needsAll, definitions)}(${path})`]);
}

function exactTest(alternative: Term): string {
  const branch = trimmed(alternative);
  const { start, body, end } = branch;
  if (findsAll(branch)) return 'true';
  if (start === '^' && end === '$') {
    // From a digit on, with one character between numbers, no bracket can open: this matches only plain sequences.
    const [first] = partsOf(body);
    if (first && !isMadeOf(first, DIGITS)) untranslatable();
    return anyOf(masksOf(inWholeNumbers(alternative)).map(plainSequenceTest));
  }
  if (start === '' || !isMadeOf(body, DIGITS)) untranslatable();
  const ranges = rangesOf(asnsSpelled(body, end === ''));
  if (ranges.length === 0) return 'false';
  const set = `[ ${spans(ranges).join(', ')} ]`;
  // The segments that hold these ASes. Those of a confederation have no length, and are printed in parentheses.
  const own = `filter(as_path, ${set})`;
  if (start === '_' && end !== '$') {
    if (end === '') untranslatable();
    // `_` misses the brackets of a confederation set, and so finds only its inner members.
    const inner = listed(ranges).map((asn) => `format(as_path) ~ "* ${asn} *"`);
    const sequences = [...new Set(listed(ranges).map((asn) => `format(${own}) ~ "*(${String(asn)[0]!}*"`))];
    return allOf([`as_path ~ ${set}`, anyOf([`${own}.len > 0`, ...sequences, ...inner])]);
  }
  // `first` is 0 unless the path starts with a sequence, and `last` is 0 if it ends with a set.
  if (ranges[0]![0] === 0) untranslatable();
  if (start === '^') return `as_path.first ~ ${set}`;
  return allOf([`as_path.last ~ ${set}`, `${own}.len > 0`, `format(${own}) !~ "*))"`]);
}

function listed(ranges: readonly SymbolRange[]): number[] {
  if (ranges.reduce((count, [low, high]) => count + high - low + 1, 0) > MOST_ASNS) untranslatable();
  return ranges.flatMap(([low, high]) => Array.from({ length: high - low + 1 }, (_, index) => low + index));
}

/** A set would match a longer mask too, and a confederation sequence would not count in the length. */
function plainSequenceTest(mask: Mask): string {
  if (mask.some((item) => /[*+]$/.test(item))) untranslatable();
  const longer = printMask(Array<string>(mask.length + 1).fill('?'));
  return allOf([`as_path ~ ${printMask(mask)}`, `as_path !~ ${longer}`, `as_path.len = ${mask.length}`]);
}
