// Some bits of an address make its block. If no entry of a set touches a route's block, none matches the route.
import type { IpPrefix } from '../../yang/types/ip.ts';
import { rowWidth, unpackRange, type PrefixTrie } from './prefix-trie.ts';

/** The first bits of IPv6 addresses are nearly all alike. */
const IPV6_BITS_SKIPPED = 16;

function blockAt(family: 4 | 6, w0: number, w1: number, bits: number): number {
  return (family === 4 ? w0 : (w0 << IPV6_BITS_SKIPPED) | (w1 >>> (32 - IPV6_BITS_SKIPPED))) >>> (32 - bits);
}

export function blockOf({ family, w0, w1 }: IpPrefix, bits: number): number {
  return blockAt(family, w0, w1, bits);
}

export function forEachBlockRange(
  { rows, children }: PrefixTrie,
  family: 4 | 6,
  bits: number,
  visit: (first: number, last: number) => void,
): void {
  for (let at = 0; at < rows.length; at += rowWidth(family)) {
    const fixedBits = Math.max(unpackRange(rows[at]!).length - (family === 4 ? 0 : IPV6_BITS_SKIPPED), 0);
    const first = blockAt(family, rows[at + 1]!, family === 4 ? 0 : rows[at + 2]!, bits);
    visit(first, first + (1 << Math.max(bits - fixedBits, 0)) - 1);
  }
  for (const child of children ?? []) if (child) forEachBlockRange(child, family, bits, visit);
}
