import { memoizeWeakly } from '../../../yang/memoize.ts';
import { parsePrefix } from '../../../yang/types/ip.ts';
import type { Intent } from '../intent.ts';
import { allOf, inRanges, outside } from '../route-sets.ts';
import { rejecting, type Check } from './check.ts';

/** From IANA's registries of special-purpose addresses (RFC 6890), and its reserved and multicast space. */
const RESERVED = [
  '0.0.0.0/8', // RFC 1122
  '10.0.0.0/8', // RFC 1918
  '100.64.0.0/10', // RFC 6598
  '127.0.0.0/8', // RFC 1122
  '169.254.0.0/16', // RFC 3927
  '172.16.0.0/12', // RFC 1918
  '192.0.2.0/24', // RFC 5737
  '192.168.0.0/16', // RFC 1918
  '198.18.0.0/15', // RFC 2544
  '198.51.100.0/24', // RFC 5737
  '203.0.113.0/24', // RFC 5737
  '224.0.0.0/4', // RFC 5771
  '240.0.0.0/4', // RFC 1112
  '::/8', // RFC 4291
  '100::/64', // RFC 6666
  '2001:2::/48', // RFC 5180
  '2001:10::/28', // RFC 4843
  '2001:db8::/32', // RFC 3849
  '3ffe::/16', // RFC 3701
  'fc00::/7', // RFC 4193
  'fe80::/10', // RFC 4291
  'fec0::/10', // RFC 3879
  'ff00::/8', // RFC 4291
];

/** Reserved in 2024, so a filter that was complete when it was written lacks them. */
const RECENT = [
  '3fff::/20', // RFC 9637
  '5f00::/16', // RFC 9602
];

export const BOGONS = inRanges([...RESERVED, ...RECENT].map((prefix) => `${prefix}^+`));

/** Routers take no route for these, whatever their policy says. So to accept them is no fault, and to reject them no filter. */
export const MARTIANS = inRanges(
  ['0.0.0.0/8', '127.0.0.0/8', '224.0.0.0/3', '::1/128', 'fe80::/10', 'ff00::/8'].map(
    (prefix) => `${prefix}^+`,
  ),
);

const claimsOf = memoizeWeakly(({ ownPrefixes }: Intent) => [
  rejecting(allOf(BOGONS, outside(MARTIANS), outside(inRanges(ownPrefixes)))),
]);

export const BOGON_PREFIX: Check = {
  kind: 'chain',
  name: 'bogon-prefix',
  severity: 'error',
  finds: 'Private or reserved space passes',
  why: 'Such a route draws traffic that was meant to stay inside a network.',
  remedy: 'Reject these ranges, and all that is inside them, before anything that accepts.',
  directions: ['import', 'export'],
  minorPrefixes: RECENT.map((text) => parsePrefix(text)!),
  claims: ({ intent }) => claimsOf(intent),
};
