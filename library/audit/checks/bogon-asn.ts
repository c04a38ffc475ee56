import { PRIVATE_ASNS } from '../network.ts';
import { withPath } from '../route-sets.ts';
import { rejecting, type Check, type Claim } from './check.ts';

type Range = readonly [low: number, high: number];

/** From IANA's registries of AS numbers. Routers drop AS 0 by themselves (RFC 7607). */
const RESERVED: readonly Range[] = [
  ...PRIVATE_ASNS,
  [23456, 23456], // RFC 6793
  [64496, 64511], // RFC 5398
  [65535, 65535], // RFC 7300
  [65536, 65551], // RFC 5398
  [65552, 131071], // Reserved by IANA
  [4294967295, 4294967295], // RFC 7300
];

const claimsWithout = (own?: Range): Claim[] => [
  rejecting(withPath(`[${RESERVED.flatMap((range) => (range === own ? [] : range.join('-'))).join(' ')}]`)),
];

const [CLAIMS, CLAIMS_BY_RANGE] = [claimsWithout(), RESERVED.map(claimsWithout)];

export const BOGON_ASN: Check = {
  kind: 'chain',
  name: 'bogon-asn',
  severity: 'warning',
  finds: 'A private or reserved AS is accepted in a path',
  why: 'Such a route has escaped from inside some network, and nobody answers for it.',
  remedy: 'Reject paths that hold 23456, 64496 to 131071, or 4200000000 and above.',
  directions: ['import'],
  claims({ neighbor: { session } }) {
    // A neighbor that is in one of the ranges could not work without it.
    const asn = session?.peerAs ?? 0;
    return CLAIMS_BY_RANGE[RESERVED.findIndex(([low, high]) => low <= asn && asn <= high)] ?? CLAIMS;
  },
};
