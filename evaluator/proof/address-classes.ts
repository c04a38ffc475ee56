// Prefix sets cut the addresses into stretches, and no test of an address tells two in one stretch apart.
import { formatAddress, makePrefix, type IpPrefix } from '../../yang/types/ip.ts';
import { holdsAddress } from '../compile/conditions.ts';
import { FAMILIES, LONGEST_PREFIX } from '../model/prefix-range.ts';
import { rangesIn, type PrefixTrie } from '../model/prefix-trie.ts';

/** An address that is not `named` for each way in which the sets can answer for one. `usual` comes first. */
export function addressSamples(
  sets: readonly Readonly<Record<4 | 6, PrefixTrie>>[],
  usual: string,
  named: ReadonlySet<unknown>,
): string[] {
  const distinct = sets.filter(
    (set, at) => at === sets.findIndex((one) => one[4] === set[4] && one[6] === set[6]),
  );
  const samples = new Map<string, string>();
  const consider = (address: string): void => {
    const answers = distinct.map((tries) => Number(holdsAddress(tries, address))).join('');
    if (!samples.has(answers)) samples.set(answers, address);
  };
  consider(usual);
  for (const family of FAMILIES) {
    const bits = LONGEST_PREFIX[family];
    const ranges = distinct
      .flatMap((tries) => rangesIn(tries[family], family))
      .filter(({ upper }) => upper >= bits);
    const starts = ranges.flatMap(({ prefix }) => {
      const first = numberOf(prefix);
      return [first, first + (1n << BigInt(bits - prefix.length))];
    });
    // The second address of a stretch looks more like a router's than the first, so it is tried first.
    for (const offset of [1n, 0n]) {
      for (const start of [...starts, 0n]) {
        let number = start + offset;
        while (named.has(addressOf(family, number))) number++;
        consider(addressOf(family, number));
      }
    }
  }
  return [...samples.values()];
}

function numberOf({ family, w0, w1, w2, w3 }: IpPrefix): bigint {
  return (family === 4 ? [w0] : [w0, w1, w2, w3]).reduce(
    (high, word) => (high << 32n) | BigInt(word >>> 0),
    0n,
  );
}

/** Past the last address it starts again at the first. */
function addressOf(family: 4 | 6, number: bigint): string {
  const bits = LONGEST_PREFIX[family];
  const word = (index: number): number =>
    Number(BigInt.asIntN(32, number >> BigInt(bits - 32 * (index + 1))));
  return formatAddress(makePrefix(family, bits, word(0), word(1), word(2), word(3)));
}
