// EOS matches a path by AS number unless told otherwise, where the other routers match its characters.
import { ROUTER_SYNTAX } from '../../../evaluator/expressions/posix-syntax.ts';
import { hasWholeNumbersOnly } from '../../expressions/dialects.ts';
import { digitsOf } from '../../expressions/digits.ts';
import { printPosix } from '../../expressions/print.ts';
import { pathInWholeNumbers } from '../../expressions/to-whole-numbers.ts';
import { notModelled, numberOf } from './lines.ts';

const RANGE = /(?<=^|[_^(| ])\[(\d+)-(\d+)\](?=$|[_$)| ])/g;
const AS_0 = /(?<=^|[_^(| ])0(?=$|[_$)| ])/g;

/** But for its ranges of ASes, the expression must mean the same either way. */
export function inCharacters(expression: string): string {
  // Filters test for AS 0, which rtpol's own syntax refuses.
  const outline = expression.replace(RANGE, '1').replace(AS_0, '1');
  if (!hasWholeNumbersOnly(outline) || !pathInWholeNumbers(outline, ROUTER_SYNTAX)) notModelled();
  return expression.replace(RANGE, (_, first: string, last: string) => {
    const [low, high] = [numberOf(first), numberOf(last)];
    return low <= high ? `(${printPosix(digitsOf([[low, high]]))})` : notModelled();
  });
}
