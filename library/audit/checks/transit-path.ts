import { withPath } from '../route-sets.ts';
import { rejecting, type Check, type Claim } from './check.ts';

/** The networks of the "No Transit Leaks" filter of NLNOG's BGP Filter Guide. */
const TRANSIT_FREE = [174, 701, 1299, 2914, 3257, 3320, 3356, 3491, 4134, 5511, 6453, 6461, 6762, 6830, 7018];

const claimsWithout = (own?: number): Claim[] => [
  rejecting(withPath(`[${TRANSIT_FREE.filter((asn) => asn !== own).join(' ')}]`)),
];

const [CLAIMS, CLAIMS_BY_AS] = [
  claimsWithout(),
  new Map(TRANSIT_FREE.map((asn) => [asn, claimsWithout(asn)])),
];

export const TRANSIT_PATH: Check = {
  kind: 'chain',
  name: 'transit-path',
  severity: 'warning',
  needs: 'role',
  finds: 'A path through a large transit network is accepted',
  why: "These networks are nobody's customer, so such a route from a peer or customer is a leak.",
  remedy: `Reject paths that hold ${TRANSIT_FREE.join(', ')}, other than the neighbor's own AS.`,
  directions: ['import'],
  claims: ({ neighbor: { role, session } }) =>
    role === 'provider' ? [] : (CLAIMS_BY_AS.get(session?.peerAs ?? 0) ?? CLAIMS),
};
