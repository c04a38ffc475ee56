// The four kinds of community differ only in how they are spelled.
import { extCommunityOctets, extCommunityText, rawText } from './extended-communities.ts';
import type { BgpAttributes, MutableBgp } from './route.ts';

export type Community = number | string;

export interface CommunityKind {
  /** The route's leaf-list. ietf-bgp-policy's nodes are named after it. */
  readonly name: 'community' | 'ext-community' | 'ipv6-ext-community' | 'large-community';
  readonly example: string;
  /** The canonical value, if the text spells one. */
  readonly parse: (text: string) => Community | undefined;
  readonly format: (community: Community) => string;
  /** Only extended communities have one. */
  readonly formatRaw?: (community: Community) => string;
  readonly of: (bgp: BgpAttributes) => readonly Community[];
  readonly set: (bgp: MutableBgp, communities: readonly Community[]) => void;
}

/** RFC 1997 and RFC 3765. */
export const WELL_KNOWN = new Map([
  ['no-export', 0xffffff01],
  ['no-advertise', 0xffffff02],
  ['no-export-subconfed', 0xffffff03],
  ['no-peer', 0xffffff04],
]);

const LARGE_TEXT = /^\d{1,10}:\d{1,10}:\d{1,10}$/;

function parseStandard(text: string): number | undefined {
  const colon = text.indexOf(':');
  const high = colon < 0 ? 0 : decimalIn(text, 0, colon, 5);
  const low = decimalIn(text, colon + 1, text.length, colon < 0 ? 10 : 5);
  if (high < 0 || low < 0) return WELL_KNOWN.get(text.replace(/^iana-bgp-community-types:/, ''));
  return high <= 0xffff && low <= (colon < 0 ? 0xffffffff : 0xffff) ? high * 0x10000 + low : undefined;
}

/** Gives -1 for what is no number. A batch has millions of communities, too many for a regular expression. */
function decimalIn(text: string, start: number, end: number, mostDigits: number): number {
  if (end === start || end - start > mostDigits) return -1;
  let number = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

/** Routes carry the same few communities, so the text of the last one with each hash is kept. */
const TEXT_BITS = 12;
const [formatted, texts] = [new Uint32Array(1 << TEXT_BITS), new Array<string>(1 << TEXT_BITS).fill('0:0')];

function formatStandard(community: Community): string {
  const number = community as number;
  const slot = Math.imul(number, 0x9e3779b1) >>> (32 - TEXT_BITS);
  if (formatted[slot] === number) return texts[slot]!;
  formatted[slot] = number;
  return (texts[slot] = `${number >>> 16}:${number & 0xffff}`);
}

export const STANDARD: CommunityKind = {
  name: 'community',
  example: '64496:100 or no-export',
  parse: parseStandard,
  format: formatStandard,
  of: (bgp) => bgp.communities,
  set: (bgp, communities) => (bgp.communities = communities as number[]),
};

function extendedKind(
  name: CommunityKind['name'],
  example: string,
  field: 'extCommunities' | 'ipv6ExtCommunities',
  size: number,
): CommunityKind {
  return {
    name,
    example,
    parse(text) {
      const octets = extCommunityOctets(text);
      return octets?.length === size ? extCommunityText(octets) : undefined;
    },
    format: String,
    formatRaw: (community) => rawText(extCommunityOctets(community as string)!),
    of: (bgp) => bgp[field],
    set: (bgp, communities) => (bgp[field] = communities as string[]),
  };
}

export const LARGE: CommunityKind = {
  name: 'large-community',
  example: '64496:1:2',
  parse(text) {
    const parts = LARGE_TEXT.test(text) ? text.split(':').map(Number) : undefined;
    return parts?.every((part) => part <= 0xffffffff) ? parts.join(':') : undefined;
  },
  format: String,
  of: (bgp) => bgp.largeCommunities,
  set: (bgp, communities) => (bgp.largeCommunities = communities as string[]),
};

export const EXTENDED = extendedKind('ext-community', 'route-target:64496:1', 'extCommunities', 8);
export const IPV6_EXTENDED = extendedKind(
  'ipv6-ext-community',
  'ipv6-route-target:2001:db8::1:1',
  'ipv6ExtCommunities',
  20,
);

export const COMMUNITY_KINDS: readonly CommunityKind[] = [STANDARD, EXTENDED, IPV6_EXTENDED, LARGE];

/** A repeated community counts once, wherever the route came from. */
export function distinct<One extends Community>(communities: One[]): One[] {
  return communities.length <= 32 && !hasRepeats(communities) ? communities : [...new Set(communities)];
}

function hasRepeats(communities: readonly Community[]): boolean {
  for (let index = 1; index < communities.length; index++)
    for (let earlier = 0; earlier < index; earlier++)
      if (communities[earlier] === communities[index]) return true;
  return false;
}
