// A symbol is an AS number or a character code.
export const MAX_SYMBOL = 0xffffffff;

/** Both ends are included. */
export type SymbolRange = readonly [low: number, high: number];

/** The ascending symbols at which membership flips: [5, 8, 20] holds 5 to 7, and 20 onwards. */
export type SymbolSet = readonly number[];

export const EVERY_SYMBOL: SymbolSet = [0];

export function symbolSetOf(ranges: readonly SymbolRange[]): SymbolSet {
  const edges: number[] = [];
  for (const [low, high] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const end = edges.at(-1) ?? -1;
    if (low > end) edges.push(low, high + 1);
    else edges[edges.length - 1] = Math.max(end, high + 1);
  }
  if (edges.at(-1) === MAX_SYMBOL + 1) edges.pop();
  return edges;
}

export function rangesOf(set: SymbolSet): SymbolRange[] {
  return set.flatMap((low, index) => (index % 2 ? [] : [[low, (set[index + 1] ?? MAX_SYMBOL + 1) - 1]]));
}

export function complementOf(set: SymbolSet): SymbolSet {
  return set[0] === 0 ? set.slice(1) : [0, ...set];
}

export function intersectionOf(one: SymbolSet, other: SymbolSet): SymbolSet {
  const isInBoth = (symbol: number): boolean => hasSymbol(one, symbol) && hasSymbol(other, symbol);
  return [...new Set([...one, ...other])]
    .filter((edge) => isInBoth(edge) !== isInBoth(edge - 1))
    .sort((a, b) => a - b);
}

export function isSubset(part: SymbolSet, whole: SymbolSet): boolean {
  return intersectionOf(part, complementOf(whole)).length === 0;
}

/** How many of the ascending edges are at or below the symbol. */
export function rankOf(edges: readonly number[], symbol: number): number {
  let low = 0;
  let high = edges.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (edges[middle]! <= symbol) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function hasSymbol(set: SymbolSet, symbol: number): boolean {
  return rankOf(set, symbol) % 2 === 1;
}

/** Undefined if there are more than `most`. */
export function membersOf(set: SymbolSet, most: number): number[] | undefined {
  const members: number[] = [];
  for (let index = 0; index < set.length; index += 2) {
    for (let symbol = set[index]!; symbol < (set[index + 1] ?? MAX_SYMBOL + 1); symbol++)
      if (members.push(symbol) > most) return undefined;
  }
  return members;
}
