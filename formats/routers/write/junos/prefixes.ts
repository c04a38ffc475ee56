// A prefix set matches if any range does. Junos tries only the filters with the longest prefix around a route.
import { contains, LONGEST_PREFIX, type PrefixRange } from '../../../../evaluator/model/prefix-range.ts';
import { rangesOf, symbolSetOf, type SymbolRange } from '../../../../evaluator/expressions/symbol-set.ts';
import { formatPrefix, type IpPrefix } from '../../../../yang/types/ip.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';

/** `ranges` are of one family, and sorted by prefix. */
export function* prefixListOf(
  ranges: readonly PrefixRange[],
): Work<{ kind: 'prefix-list' | 'route-filter-list'; lines: string[] }> {
  const isPlain = ranges.every(({ prefix, upper }) => upper === prefix.length);
  const lines: string[] = [];
  /** The prefixes around the present one, each with the lengths that it matches. */
  const around: { prefix: IpPrefix; lengths: SymbolRange[] }[] = [];
  for (let at = 0; at < ranges.length;) {
    if (shouldPause()) yield;
    const { prefix } = ranges[at]!;
    const own: SymbolRange[] = [];
    for (; at < ranges.length && contains(ranges[at]!.prefix, prefix); at++)
      own.push([ranges[at]!.lower, ranges[at]!.upper]);
    while (around.length > 0 && !contains(around.at(-1)!.prefix, prefix)) around.pop();
    // This prefix hides the shorter ones, so it repeats what they match within it.
    const hidden = (around.at(-1)?.lengths ?? []).flatMap(([lower, upper]): SymbolRange[] =>
      upper < prefix.length ? [] : [[Math.max(lower, prefix.length), upper]],
    );
    const lengths = rangesOf(symbolSetOf([...hidden, ...own]));
    around.push({ prefix, lengths });
    for (const range of lengths)
      lines.push(`${formatPrefix(prefix)}${isPlain ? '' : ` ${matchType(prefix, range)}`};`);
  }
  return { kind: isPlain ? 'prefix-list' : 'route-filter-list', lines };
}

function matchType({ length, family }: IpPrefix, [lower, upper]: SymbolRange): string {
  if (upper === length) return 'exact';
  if (upper === LONGEST_PREFIX[family] && lower <= length + 1)
    return lower === length ? 'orlonger' : 'longer';
  return lower === length ? `upto /${upper}` : `prefix-length-range /${lower}-/${upper}`;
}
