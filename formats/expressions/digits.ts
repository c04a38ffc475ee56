// Sets of numbers as expressions over their decimal digits, and back.
import type { Term } from '../../evaluator/expressions/parse-expression.ts';
import {
  intersectionOf,
  MAX_SYMBOL,
  membersOf,
  rangesOf,
  symbolSetOf,
  type SymbolRange,
  type SymbolSet,
} from '../../evaluator/expressions/symbol-set.ts';
import { choice, literal, repeat, sequence, symbol, untranslatable } from './terms.ts';

const ZERO = 0x30;
export const DIGITS = [ZERO, ZERO + 10];
export const DIGIT = symbol(DIGITS);

const MOST_DIGITS = 10;
const MOST_RANGES = 2000;
const MOST_STEPS = 500_000;

/** 64512 to 65535 as 6451[2-9]|645[2-9][0-9]|64[6-9][0-9]{2} and so on. */
export function digitsOf(ranges: readonly SymbolRange[]): Term {
  const blocks: Term[] = [];
  for (const [first, last] of ranges) {
    for (let next = first; next <= last;) {
      let free = 0;
      while (next > 0 && next % 10 ** (free + 1) === 0 && next + 10 ** (free + 1) - 1 <= last) free++;
      const head = String(next / 10 ** free);
      const low = head.charCodeAt(head.length - 1);
      const count = Math.min(ZERO + 10 - low, Math.floor((last + 1 - next) / 10 ** free));
      blocks.push(
        sequence([literal(head.slice(0, -1)), symbol([low, low + count]), repeat(DIGIT, free, free)]),
      );
      next += count * 10 ** free;
    }
  }
  return choice(blocks);
}

/** The ASes that an expression of digits spells in full. Untranslatable if there are none, or they are too scattered. */
export function numbersOf(digits: Term): SymbolSet {
  let steps = 0;
  // A text of digits is held as the number with a 1 before it, which keeps its length: 107 is "07", and 1 is "".
  function after(texts: SymbolSet, term: Term): SymbolSet {
    if ((steps += 1 + texts.length) > MOST_STEPS) untranslatable();
    if (term.kind === 'symbol') return withDigit(intersectionOf(texts, [1, 10 ** MOST_DIGITS]), term.set);
    if (term.kind === 'sequence') return term.terms.reduce(after, texts);
    if (term.kind === 'choice') return symbolSetOf(term.terms.flatMap((one) => rangesOf(after(texts, one))));
    if (term.kind !== 'repeat') return untranslatable();
    const rounds = [texts];
    while (rounds.length <= Math.min(term.max, term.min + MOST_DIGITS))
      rounds.push(after(rounds.at(-1)!, term.body));
    return symbolSetOf(rounds.slice(term.min).flatMap(rangesOf));
  }
  const texts = after([1, 2], digits);
  const ranges = Array.from({ length: MOST_DIGITS }, (_, index) => 10 ** (index + 1)).flatMap((lead) => {
    const canonical = [lead + (lead > 10 ? lead / 10 : 0), lead + Math.min(lead, MAX_SYMBOL + 1)];
    return rangesOf(intersectionOf(texts, canonical)).map(
      ([low, high]) => [low - lead, high - lead] as const,
    );
  });
  return ranges.length > 0 && ranges.length <= MOST_RANGES ? symbolSetOf(ranges) : untranslatable();
}

function withDigit(texts: SymbolSet, digits: SymbolSet): SymbolSet {
  if (digits[0] === ZERO && digits[1] === ZERO + 10) return texts.map((edge) => edge * 10);
  const heads = membersOf(texts, 10 * MOST_RANGES) ?? untranslatable();
  return symbolSetOf(
    heads.flatMap((head) =>
      rangesOf(digits).map(([low, high]) => [head * 10 + low - ZERO, head * 10 + high - ZERO] as const),
    ),
  );
}
