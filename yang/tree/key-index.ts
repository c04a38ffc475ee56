import { endianness } from 'node:os';
import { buildMap, valueAt, withoutKey, withValue, type NumberMap } from './number-map.ts';

/** From the hash of a key to the ranks of the entries that have it: nearly always one. */
export type KeyIndex = NumberMap<number | readonly number[]>;

const [LOW, HIGH] = endianness() === 'LE' ? [0, 1] : [1, 0];

export function buildIndex(hashes: Uint32Array, ranks: readonly number[]): KeyIndex {
  // Sorting (hash, position) pairs as 64-bit words needs no comparison callback.
  const pairs = new Uint32Array(hashes.length * 2);
  hashes.forEach((hash, position) => {
    pairs[position * 2 + HIGH] = hash;
    pairs[position * 2 + LOW] = position;
  });
  new BigUint64Array(pairs.buffer).sort();

  const keys: number[] = [];
  const buckets: (number | number[])[] = [];
  for (let offset = 0; offset < pairs.length; offset += 2) {
    const hash = pairs[offset + HIGH]!;
    const rank = ranks[pairs[offset + LOW]!]!;
    const last = keys.length - 1;
    if (last < 0 || keys[last] !== hash) {
      keys.push(hash);
      buckets.push(rank);
      continue;
    }
    const bucket = buckets[last]!;
    if (typeof bucket === 'number') buckets[last] = [bucket, rank];
    else bucket.push(rank);
  }
  return buildMap(keys, buckets);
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
