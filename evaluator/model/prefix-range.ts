// Ranges of prefixes, and their text as RFC 2622 section 2 has it: 10.0.0.0/8^16-24.
import {
  formatAddress,
  formatPrefix,
  makePrefix,
  parseAddress,
  parsePrefix,
  type IpPrefix,
} from '../../yang/types/ip.ts';

/** The prefixes within `prefix` whose lengths are from `lower` to `upper`. */
export interface PrefixRange {
  readonly prefix: IpPrefix;
  readonly lower: number;
  readonly upper: number;
}

export const FAMILIES = [4, 6] as const;
export const LONGEST_PREFIX = { 4: 32, 6: 128 };

export function everyPrefix(family: 4 | 6): PrefixRange {
  return { prefix: makePrefix(family, 0, 0, 0, 0, 0), lower: 0, upper: LONGEST_PREFIX[family] };
}

/** Gives the range, or else what is wrong with the text. */
export function parsePrefixRange(text: string): PrefixRange | string {
  const [, address = '', length, operator] = /^([^/]+)\/(\d+)(?:\^([+-]|\d+|\d+-\d+))?$/.exec(text) ?? [];
  const prefix = parsePrefix(`${address}/${length ?? ''}`);
  if (!prefix) return 'Write a prefix, alone or followed by ^+, ^-, ^24 or ^16-24.';
  if (formatAddress(prefix) !== formatAddress(parseAddress(address)!))
    return `It has host bits set. Its network is ${formatPrefix(prefix)}.`;
  const longest = LONGEST_PREFIX[prefix.family];
  if (operator === '-' && prefix.length === longest) return 'A host route has no more specific prefixes.';
  if (operator === '+' || operator === '-')
    return { prefix, lower: prefix.length + Number(operator === '-'), upper: longest };
  const [lower = prefix.length, upper = lower] = operator?.split('-').map(Number) ?? [];
  const isInOrder = prefix.length <= lower && lower <= upper && upper <= longest;
  return isInOrder
    ? { prefix, lower, upper }
    : `Its lengths must ascend, and lie from ${prefix.length} to ${longest}.`;
}

export function formatPrefixRange({ prefix, lower, upper }: PrefixRange): string {
  const text = formatPrefix(prefix);
  if (upper === prefix.length) return text;
  if (lower === upper) return `${text}^${lower}`;
  const isOpenEnded = upper === LONGEST_PREFIX[prefix.family] && lower <= prefix.length + 1;
  return `${text}^${isOpenEnded ? (lower === prefix.length ? '+' : '-') : `${lower}-${upper}`}`;
}

export function contains(outer: IpPrefix, { family, length, w0, w1, w2, w3 }: IpPrefix): boolean {
  if (family !== outer.family || length < outer.length) return false;
  const cut = makePrefix(family, outer.length, w0, w1, w2, w3);
  return cut.w0 === outer.w0 && cut.w1 === outer.w1 && cut.w2 === outer.w2 && cut.w3 === outer.w3;
}

export function intersection(a: PrefixRange, b: PrefixRange): PrefixRange | undefined {
  const [outer, inner] = a.prefix.length <= b.prefix.length ? [a, b] : [b, a];
  const [lower, upper] = [Math.max(a.lower, b.lower), Math.min(a.upper, b.upper)];
  return lower <= upper && contains(outer.prefix, inner.prefix)
    ? { prefix: inner.prefix, lower, upper }
    : undefined;
}

export function halvesOf({ family, length, w0, w1, w2, w3 }: IpPrefix): [IpPrefix, IpPrefix] {
  const bitIn = (word: number): number => (length >> 5 === word ? 1 << (31 - (length & 31)) : 0);
  return [
    makePrefix(family, length + 1, w0, w1, w2, w3),
    makePrefix(family, length + 1, w0 | bitIn(0), w1 | bitIn(1), w2 | bitIn(2), w3 | bitIn(3)),
  ];
}

/** The same prefixes in as few ranges as joining neighbors gives, in the order of their addresses. */
export function merged(ranges: readonly PrefixRange[]): PrefixRange[] {
  const done: PrefixRange[] = [];
  let open: PrefixRange[] = [];
  for (let range of ranges.toSorted(compareRanges)) {
    // They come by address, so a range can join no later one once they have left its parent.
    const isOpen = open.map(({ prefix }) => contains(parentOf(prefix), range.prefix));
    done.push(...open.filter((_, index) => !isOpen[index]));
    open = open.filter((_, index) => isOpen[index]);
    for (let index = open.length - 1; index >= 0; index--) {
      const both = union(open[index]!, range) ?? union(range, open[index]!);
      if (!both) continue;
      open.splice(index, 1);
      [range, index] = [both, open.length];
    }
    open.push(range);
  }
  return done.concat(open).sort(compareRanges);
}

function parentOf({ family, length, w0, w1, w2, w3 }: IpPrefix): IpPrefix {
  return makePrefix(family, Math.max(length - 1, 0), w0, w1, w2, w3);
}

/** The two as one range, where `a` is the wider or the first. */
function union(a: PrefixRange, b: PrefixRange): PrefixRange | undefined {
  const { length } = a.prefix;
  if (a.lower <= b.lower && b.upper <= a.upper && contains(a.prefix, b.prefix)) return a;
  if (length !== b.prefix.length || a.lower > b.lower || b.lower > a.upper + 1) return undefined;
  if (contains(a.prefix, b.prefix)) return { ...a, upper: b.upper };
  const parent = parentOf(a.prefix);
  return length > 0 && a.lower === b.lower && a.upper === b.upper && contains(parent, b.prefix)
    ? { ...a, prefix: parent }
    : undefined;
}

function compareRanges({ prefix: a, lower }: PrefixRange, { prefix: b, lower: other }: PrefixRange): number {
  const word = (['w0', 'w1', 'w2', 'w3'] as const).find((name) => a[name] !== b[name]) ?? 'w0';
  return a.family - b.family || (a[word] >>> 0) - (b[word] >>> 0) || a.length - b.length || lower - other;
}
