import { shouldPause, type Work } from '../work.ts';
import { buildMap, valueAt, withoutKey, withValue, type NumberMap } from './number-map.ts';

/** From the hash of a key to the ranks of the entries that have it: nearly always one. */
export type KeyIndex = NumberMap<number | readonly number[]>;

const DIGIT_BITS = 8;

export function* buildIndex(hashes: Uint32Array, ranks: readonly number[]): Work<KeyIndex> {
  const sorted = yield* sortedByHash(hashes);
  const keys = new Array<number>(hashes.length);
  const buckets = new Array<number | number[]>(hashes.length);
  let last = -1;
  for (let offset = 0; offset < sorted.length; offset += 2) {
    if (shouldPause()) yield;
    const hash = sorted[offset]!;
    const rank = ranks[sorted[offset + 1]!]!;
    if (last < 0 || keys[last] !== hash) {
      keys[++last] = hash;
      buckets[last] = rank;
      continue;
    }
    const bucket = buckets[last]!;
    if (typeof bucket === 'number') buckets[last] = [bucket, rank];
    else bucket.push(rank);
  }
  keys.length = buckets.length = last + 1;
  return buildMap(keys, buckets);
}

/** Pairs of hash and position. A radix sort is stable, and can pause between its passes. */
function* sortedByHash(hashes: Uint32Array): Work<Uint32Array> {
  let [pairs, spare] = [new Uint32Array(hashes.length * 2), new Uint32Array(hashes.length * 2)];
  for (let position = 0; position < hashes.length; position++) {
    pairs[position * 2] = hashes[position]!;
    pairs[position * 2 + 1] = position;
  }
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    sortByDigit(pairs, spare, shift);
    [pairs, spare] = [spare, pairs];
    yield;
  }
  return pairs;
}

function sortByDigit(from: Uint32Array, to: Uint32Array, shift: number): void {
  const mask = (1 << DIGIT_BITS) - 1;
  const starts = new Uint32Array(mask + 2);
  for (let at = 0; at < from.length; at += 2) starts[((from[at]! >>> shift) & mask) + 1]! += 2;
  for (let digit = 1; digit <= mask; digit++) starts[digit]! += starts[digit - 1]!;
  for (let at = 0; at < from.length; at += 2) {
    const end = (starts[(from[at]! >>> shift) & mask]! += 2);
    to[end - 2] = from[at]!;
    to[end - 1] = from[at + 1]!;
  }
}

export function ranksFor(index: KeyIndex, hash: number): readonly number[] {
  const bucket = valueAt(index, hash) ?? [];
  return typeof bucket === 'number' ? [bucket] : bucket;
}

export function withRank(index: KeyIndex, hash: number, rank: number): KeyIndex {
  const others = ranksFor(index, hash);
  return withValue(index, hash, others.length === 0 ? rank : [...others, rank]);
}

export function withoutRank(index: KeyIndex, hash: number, rank: number): KeyIndex {
  const others = ranksFor(index, hash).filter((other) => other !== rank);
  return others.length === 0 ? withoutKey(index, hash) : withValue(index, hash, others);
}
