// A persistent burst trie of ranged prefixes. A node holds rows in a typed array, and once it has too many,
// hands those that are long enough to 16 children, by the address's next four bits. A lookup scans the rows
// on one way down. A change copies only that way.
import { makePrefix, type IpPrefix } from '../../yang/types/ip.ts';
import { shouldPause, type Work } from '../../yang/work.ts';
import type { PrefixRange } from './prefix-range.ts';

export interface PrefixTrie {
  /** Rows here and beneath. */
  readonly size: number;
  /** Each row is a packed range, then the address: one word for IPv4, four for IPv6. */
  readonly rows: Int32Array;
  readonly children: readonly (PrefixTrie | undefined)[] | undefined;
}

export const NO_MATCH = -1;
export const EMPTY_TRIE: PrefixTrie = { size: 0, rows: new Int32Array(0), children: undefined };

const BITS = 4;
const FAN_OUT = 1 << BITS;
const STAYS = FAN_OUT;
/** V8 keeps an array this short without a buffer, so it needs no shared one. */
const MOST_INLINE_WORDS = 16;
const NO_CHILDREN = Array.from<PrefixTrie | undefined>({ length: FAN_OUT });

/** Small sets are many and hot, so the top bursts early. Below, fuller nodes save memory. */
function capacityAt(depth: number): number {
  return depth < 2 ? 4 : 64;
}

export function rowWidth(family: 4 | 6): number {
  return family === 4 ? 2 : 5;
}

/** Rows on their way into or out of a trie. */
export class RowList {
  #words = new Int32Array(rowWidth(6));
  #end = 0;

  get rows(): Int32Array {
    return this.#words.slice(0, this.#end);
  }

  add({ family, length, w0, w1, w2, w3 }: IpPrefix, lower: number, upper: number): this {
    const at = this.#end;
    this.#end += rowWidth(family);
    if (this.#end > this.#words.length) {
      const larger = new Int32Array(this.#words.length * 2);
      larger.set(this.#words);
      this.#words = larger;
    }
    this.#words[at] = packRange(length, lower, upper);
    this.#words[at + 1] = w0;
    if (family === 6) this.#words.set([w1, w2, w3], at + 2);
    return this;
  }
}

export function packRange(length: number, lower: number, upper: number): number {
  return length | (lower << 8) | (upper << 16);
}

export function unpackRange(range: number): { length: number; lower: number; upper: number } {
  return { length: range & 0xff, lower: (range >> 8) & 0xff, upper: range >> 16 };
}

/** The packed range of an entry that matches, or NO_MATCH. Any entry will do, not only the longest. */
export function findRange(trie: PrefixTrie, prefix: IpPrefix): number {
  const { length, w0 } = prefix;
  const width = rowWidth(prefix.family);
  let node: PrefixTrie | undefined = trie;
  for (let depth = 0; node; depth++) {
    const { rows } = node;
    for (let at = 0; at < rows.length; at += width) {
      const range = rows[at]!;
      let common = Math.clz32(rows[at + 1]! ^ w0);
      if (common === 32 && width > 2) common += commonAfterFirstWord(rows, at, prefix);
      if (common >= (range & 0xff) && length >= ((range >> 8) & 0xff) && length <= range >> 16) return range;
    }
    const word = depth < 8 ? w0 : depth < 16 ? prefix.w1 : depth < 24 ? prefix.w2 : prefix.w3;
    node = node.children?.[digitOf(word, depth)];
  }
  return NO_MATCH;
}

/** The packed range, other than `except`, of an entry that matches all that the given one does, or NO_MATCH. */
export function findCover(trie: PrefixTrie, prefix: IpPrefix, range: number, except = NO_MATCH): number {
  const { length, lower, upper } = unpackRange(range);
  const words = [prefix.w0, prefix.w1, prefix.w2, prefix.w3];
  const width = rowWidth(prefix.family);
  for (let node: PrefixTrie | undefined = trie, depth = 0; node; depth++) {
    const { rows } = node;
    for (let at = 0; at < rows.length; at += width) {
      const other = rows[at]!;
      const same = Math.clz32(rows[at + 1]! ^ prefix.w0);
      const common = same === 32 && width > 2 ? 32 + commonAfterFirstWord(rows, at, prefix) : same;
      if ((other & 0xff) > Math.min(common, length) || other === except) continue;
      if (((other >> 8) & 0xff) <= lower && other >> 16 >= upper) return other;
    }
    node = node.children?.[digitOf(words[depth >> 3] ?? 0, depth)];
  }
  return NO_MATCH;
}

function commonAfterFirstWord(rows: Int32Array, at: number, { w1, w2, w3 }: IpPrefix): number {
  if (rows[at + 2] !== w1) return Math.clz32(rows[at + 2]! ^ w1);
  return rows[at + 3] !== w2 ? 32 + Math.clz32(rows[at + 3]! ^ w2) : 64 + Math.clz32(rows[at + 4]! ^ w3);
}

function digitOf(word: number, depth: number): number {
  return (word >>> (32 - BITS - (depth & 7) * BITS)) & (FAN_OUT - 1);
}

/** The child that a row belongs to, or STAYS if its prefix is too short to have one. */
function destinationOf(rows: Int32Array, at: number, depth: number): number {
  return (rows[at]! & 0xff) < (depth + 1) * BITS ? STAYS : digitOf(rows[at + 1 + (depth >> 3)]!, depth);
}

/** Takes `added` over, and reorders it. */
export function withRows(trie: PrefixTrie, added: Int32Array, width: number): Work<PrefixTrie> {
  return withStretch(trie, stretchOf(added, width, trie.size === 0), 0);
}

/** The rows in `words` from `start` to `end`. */
interface Stretch {
  readonly words: Int32Array;
  readonly start: number;
  readonly end: number;
  readonly width: number;
  /** Room for sorting, as long as `words`. */
  readonly spare: Int32Array;
  /** The nodes of a new trie are views of one buffer. Later changes copy, or each could keep a buffer alive. */
  readonly isShared: boolean;
}

function stretchOf(words: Int32Array, width: number, isShared = false): Stretch {
  return { words, start: 0, end: words.length, width, spare: new Int32Array(words.length), isShared };
}

function* withStretch(node: PrefixTrie, added: Stretch, depth: number): Work<PrefixTrie> {
  const leaf = asLeaf(node, added, depth);
  if (leaf) return leaf;
  if (shouldPause()) yield;
  const size = node.size + (added.end - added.start) / added.width;
  const bursts = !node.children && node.size > 0;
  const parts = partition(bursts ? stretchOf(joined(node.rows, added), added.width) : added, depth);
  const children = node.children?.slice() ?? NO_CHILDREN.slice();
  for (let digit = 0; digit < FAN_OUT; digit++) {
    const part = parts[digit]!;
    if (part.start === part.end) continue;
    const child = children[digit] ?? EMPTY_TRIE;
    children[digit] = asLeaf(child, part, depth + 1) ?? (yield* withStretch(child, part, depth + 1));
  }
  return { size, rows: joined(bursts ? EMPTY_TRIE.rows : node.rows, parts[STAYS]!), children };
}

/** The node with the rows, if it needs to hand none of them down. */
function asLeaf(node: PrefixTrie, added: Stretch, depth: number): PrefixTrie | undefined {
  if (added.start === added.end) return node;
  const size = node.size + (added.end - added.start) / added.width;
  if (node.children || size > capacityAt(depth)) return undefined;
  return { size, rows: joined(node.rows, added), children: undefined };
}

function joined(rows: Int32Array, { words, start, end, isShared }: Stretch): Int32Array {
  if (start === end) return rows;
  const isView = isShared && end - start > MOST_INLINE_WORDS;
  return concat(rows, isView ? words.subarray(start, end) : words.slice(start, end));
}

/** The row must be present. */
export function withoutRow(node: PrefixTrie, row: Int32Array, depth = 0): PrefixTrie | undefined {
  let { rows, children } = node;
  const digit = destinationOf(row, 0, depth);
  if (children && digit !== STAYS) {
    children = children.with(digit, withoutRow(children[digit]!, row, depth + 1));
  } else {
    const width = row.length;
    const at = rows.findIndex(
      (_, start) => start % width === 0 && row.every((word, i) => rows[start + i] === word),
    );
    rows = concat(rows.subarray(0, at), rows.subarray(at + width));
  }
  return node.size > 1 ? { size: node.size - 1, rows, children } : undefined;
}

/** Sorts the rows by destination, and gives a stretch for each. */
function partition(stretch: Stretch, depth: number): Stretch[] {
  const { words, width, spare, isShared } = stretch;
  let end = stretch.start;
  const parts = sizesOfParts(stretch, depth).map((size) => {
    end += size;
    return { words, start: end - size, end, width, spare, isShared };
  });
  const starts = parts.map(({ start }) => start);
  moveRows(stretch, depth, starts);
  return parts;
}

function sizesOfParts({ words, start, end, width }: Stretch, depth: number): number[] {
  const sizes = new Array<number>(FAN_OUT + 1).fill(0);
  for (let at = start; at < end; at += width) sizes[destinationOf(words, at, depth)]! += width;
  return sizes;
}

/** `next` says where each destination's next row goes. */
function moveRows({ words, spare, start, end, width }: Stretch, depth: number, next: number[]): void {
  spare.set(words.subarray(start, end));
  for (let at = 0; at < end - start; at += width) {
    const to = (next[destinationOf(spare, at, depth)]! += width) - width;
    for (let word = 0; word < width; word++) words[to + word] = spare[at + word]!;
  }
}

function concat(first: Int32Array, second: Int32Array): Int32Array {
  if (first.length === 0 || second.length === 0) return first.length === 0 ? second : first;
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

export function* trieOf(family: 4 | 6, ranges: readonly PrefixRange[], start = EMPTY_TRIE): Work<PrefixTrie> {
  const list = new RowList();
  for (const { prefix, lower, upper } of ranges) if (prefix.family === family) list.add(prefix, lower, upper);
  return yield* withRows(start, list.rows, rowWidth(family));
}

/** The entries that the node itself holds. */
export function rowsOf({ rows }: PrefixTrie, family: 4 | 6): PrefixRange[] {
  const ranges: PrefixRange[] = [];
  for (let at = 0; at < rows.length; at += rowWidth(family)) {
    const { length, lower, upper } = unpackRange(rows[at]!);
    // An IPv4 prefix is too short for the words after its first to count.
    const prefix = makePrefix(
      family,
      length,
      rows[at + 1]!,
      rows[at + 2] ?? 0,
      rows[at + 3] ?? 0,
      rows[at + 4] ?? 0,
    );
    ranges.push({ prefix, lower, upper });
  }
  return ranges;
}

/** The first and the last child, of a node at this depth, that may hold entries above or within the prefix. */
export function childrenUnder(
  { length, w0, w1, w2, w3 }: IpPrefix,
  depth: number,
): [first: number, last: number] {
  const freeBits = Math.min(Math.max((depth + 1) * BITS - length, 0), BITS);
  const first = digitOf([w0, w1, w2, w3][depth >> 3] ?? 0, depth);
  return [first, first + 2 ** freeBits - 1];
}

/** Its own rows, and all those beneath. */
export function rangesIn(trie: PrefixTrie, family: 4 | 6): PrefixRange[] {
  const below = (trie.children ?? []).flatMap((child) => (child ? rangesIn(child, family) : []));
  return rowsOf(trie, family).concat(below);
}
