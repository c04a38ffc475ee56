// When bgpd deletes by an expression, it prints each community into ten characters. So it sees 64496:12345 as 64496:1234.
import type { Term } from '../../../evaluator/expressions/parse-expression.ts';
import type { SymbolRange } from '../../../evaluator/expressions/symbol-set.ts';
import { digitsOf } from '../../expressions/digits.ts';
import { printPosix } from '../../expressions/print.ts';
import {
  alternativesOf,
  END,
  findsAll,
  isSame,
  literal,
  partsOf,
  sequence,
  START,
  trimmed,
} from '../../expressions/terms.ts';
import { notModelled } from '../not-modelled.ts';
import { findsNamesOnly } from './community-search.ts';
import { testOf } from './community-text.ts';

const COLON = literal(':');
const [LEAST_LONG, LARGEST] = [10_000, 0xffff];
const MOST_RANGES = 20;

/** An expression that finds in whole communities what bgpd finds with this one. */
export function asBgpdDeletes(expression: Term): string {
  return alternativesOf(expression).flatMap(alternativesFor).join('|');
}

function alternativesFor(alternative: Term): string[] {
  const [branch, unchanged] = [trimmed(alternative), [printPosix(alternative)]];
  const terms = partsOf(branch.body);
  if (findsAll(branch) || terms.length === 0 || findsNamesOnly(alternative)) return unchanged;
  // A community has one colon, so what stands on either side of this one is matched against one number.
  const colon = terms.findIndex((term) => isSame(term, COLON));
  if (colon < 0)
    return !branch.end && branch.start && /^\d{1,5}$/.test(printPosix(branch.body))
      ? unchanged
      : notModelled();
  const high = printPosix(sequence([...(branch.start ? [START] : []), ...terms.slice(0, colon), END]));
  const low = printPosix(sequence([START, ...terms.slice(colon + 1), ...(branch.end ? [END] : [])]));
  if (/^\^\d{1,4}\$$/.test(high) || /^\^(?:(?:\d|\.|\[0-9\]){0,3}|(?:\.|\[0-9\])[*+])\$?$/.test(low))
    return unchanged;
  const [findsHigh, findsLow] = [testOf(high), testOf(low)];
  const lows = rangesWhere(0, LARGEST, (number) => findsLow(String(number)));
  const cutLows = rangesWhere(0, LARGEST, (number) => findsLow(String(number).slice(0, 4)));
  if (lows.join() === cutLows.join()) return unchanged;
  const pairs = [
    [rangesWhere(0, LEAST_LONG - 1, (number) => findsHigh(String(number))), lows],
    [rangesWhere(LEAST_LONG, LARGEST, (number) => findsHigh(String(number))), cutLows],
  ].filter((pair) => pair.every(({ length }) => length > 0));
  if (pairs.flat().some(({ length }) => length > MOST_RANGES)) notModelled();
  // No community has an empty text.
  if (pairs.length === 0) return ['^$'];
  return pairs.map(([highs, own]) =>
    printPosix(sequence([START, digitsOf(highs!), COLON, digitsOf(own!), END])),
  );
}

function rangesWhere(first: number, last: number, holds: (number: number) => boolean): SymbolRange[] {
  const ranges: SymbolRange[] = [];
  for (let number = first; number <= last; number++)
    if (holds(number)) ranges.push([ranges.at(-1)?.[1] === number - 1 ? ranges.pop()![0] : number, number]);
  return ranges;
}
