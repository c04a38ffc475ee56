// The prefixes that one entry of a prefix list or of an access list matches.
import { everyPrefix, LONGEST_PREFIX, type PrefixRange } from '../../../evaluator/model/prefix-range.ts';
import { makePrefix, parseAddress, parsePrefix } from '../../../yang/types/ip.ts';
import { notModelled } from '../not-modelled.ts';
import type { Traits } from './traits.ts';

const PREFIX_ENTRY = /^(\S+)(?: eq (\d+)|(?: ge (\d+))?(?: le (\d+))?| le (\d+) ge (\d+))$/;
const ADDRESSES = String.raw`(any|host \S+|[\d.]+ [\d.]+)`;
const EXTENDED_ENTRY = new RegExp(`^ip ${ADDRESSES} ${ADDRESSES}$`);

export function prefixListRanges(value: string, family: 4 | 6, traits?: Traits): PrefixRange[] {
  if (value === 'any') return [everyPrefix(family)];
  if (traits?.loneGe0 === 'is dropped' && /^\S+\/0 ge 0$/.test(value))
    return prefixListRanges(value.replace(' ge 0', ''), family);
  const [, text = '', eq, geFirst, leLast, leFirst, geLast] = PREFIX_ENTRY.exec(value) ?? [];
  const [prefix, ge, le] = [parsePrefix(text), eq ?? geFirst ?? geLast, eq ?? leFirst ?? leLast];
  if (prefix?.family !== family) notModelled();
  const lower = Number(ge ?? prefix.length);
  const upper = Number(le ?? (ge === undefined ? prefix.length : LONGEST_PREFIX[family]));
  if (lower < prefix.length || lower > upper || upper > LONGEST_PREFIX[family]) notModelled();
  return [{ prefix, lower, upper }];
}

/** A standard entry tests the route's address alone. An extended one tests its mask too, in the place of a destination. */
export function accessListRanges(entry: string, family: 4 | 6, { accessLists }: Traits): PrefixRange[] {
  if (accessLists === 'unknown') notModelled();
  const value = entry.replace(/ log$/, '');
  if (value === 'any') return [everyPrefix(family)];
  if (value.includes('/') && accessLists === 'wildcards or prefixes') {
    const text = value.replace(/ exact-match$/, '');
    return prefixListRanges(text === value ? `${text} le ${LONGEST_PREFIX[family]}` : text, family);
  }
  if (family === 6) notModelled();
  const [, addresses = value, masks = 'any'] = EXTENDED_ENTRY.exec(value) ?? [];
  const [[address, wildcard], [mask, maskWildcard]] = [withWildcard(addresses), withWildcard(masks)];
  // A wildcard with gaps, such as 0.0.254.255, spells up to millions of ranges.
  if ((wildcard & (wildcard + 1)) !== 0) notModelled();
  const fixed = Math.clz32(wildcard);
  const ranges: PrefixRange[] = [];
  for (let length = 0; length <= 32; length++) {
    const netmask = length === 0 ? 0 : -1 << (32 - length);
    const prefix = makePrefix(4, Math.min(length, fixed), address, 0, 0, 0);
    if (((netmask ^ mask) & ~maskWildcard) !== 0 || prefix.w0 !== (address & ~wildcard)) continue;
    const extendsLast = length > fixed && ranges.at(-1)?.upper === length - 1;
    ranges.push({ prefix, lower: extendsLast ? ranges.pop()!.lower : length, upper: length });
  }
  return ranges;
}

function withWildcard(text: string): [bits: number, wildcard: number] {
  if (text === 'any') return [0, -1];
  const [bits, wildcard = 0, ...others] = text
    .replace(/^host /, '')
    .split(' ')
    .map((word) => {
      const address = parseAddress(word);
      return address?.family === 4 ? address.w0 : notModelled();
    });
  return others.length === 0 ? [bits!, wildcard] : notModelled();
}
