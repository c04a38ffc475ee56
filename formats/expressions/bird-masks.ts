// Prints an expression over whole AS numbers as BIRD's masks. A mask has no alternatives, groups or counts, so these
// are multiplied out.
import type { Term } from '../../evaluator/expressions/parse-expression.ts';
import { rangesOf } from '../../evaluator/expressions/symbol-set.ts';
import { ANY, branchesOf, isSame, untranslatable } from './terms.ts';

const MOST_MASKS = 8;
const LONGEST_MASK = 32;

/** Items such as `174`, `[1..9]+`, `?` and `*`, which together match the whole path. */
export type Mask = readonly string[];

/** A plain sequence matches the expression just when it matches one of them. Untranslatable if they would be many. */
export function masksOf(term: Term): Mask[] {
  const masks = branchesOf(term).flatMap(({ start, body, end }) =>
    multipliedOut(body).map((items) =>
      [...(start ? [] : ['*']), ...items, ...(end ? [] : ['*'])].filter(
        (item, index, all) => item !== '*' || all[index - 1] !== '*',
      ),
    ),
  );
  return few(masks);
}

export function printMask(mask: Mask): string {
  return ['[=', ...mask, '=]'].join(' ');
}

function multipliedOut(term: Term): Mask[] {
  if (term.kind === 'symbol') {
    const items = rangesOf(term.set).map(([low, high]) => (low === high ? low : `${low}..${high}`));
    return [[isSame(term, ANY) ? '?' : /^\d+$/.test(items.join()) ? items.join() : `[${items.join(', ')}]`]];
  }
  if (term.kind === 'choice') return few(term.terms.flatMap(multipliedOut));
  if (term.kind === 'sequence') return joined(term.terms.map(multipliedOut));
  if (term.kind !== 'repeat') return untranslatable();
  const { body, min, max } = term;
  const once = multipliedOut(body);
  const copies = (count: number, ...rest: Mask[][]): Mask[] =>
    joined([...Array<Mask[]>(count).fill(once), ...rest]);
  if (max - min < MOST_MASKS)
    return few(Array.from({ length: max - min + 1 }, (_, more) => copies(min + more)).flat());
  if (max !== Infinity || body.kind !== 'symbol') return untranslatable();
  if (isSame(body, ANY)) return copies(min, [['*']]);
  const many = [`${once[0]![0]!}+`];
  return min === 0 ? [[], many] : copies(min - 1, [many]);
}

function joined(parts: readonly Mask[][]): Mask[] {
  return parts.reduce(
    (heads, tails) => few(heads.flatMap((head) => tails.map((tail) => [...head, ...tail]))),
    [[]],
  );
}

function few(masks: Mask[]): Mask[] {
  return masks.length > MOST_MASKS || masks.some(({ length }) => length > LONGEST_MASK)
    ? untranslatable()
    : masks;
}
