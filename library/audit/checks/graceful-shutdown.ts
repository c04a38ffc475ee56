import { allOf, carrying, outside, passing } from '../route-sets.ts';
import type { Check } from './check.ts';
import { BLACKHOLES } from './too-specific.ts';

/** RFC 8326 recommends 0, and asks only for less than any other route has. */
const HIGHEST = 10;

const CLAIMS = [
  {
    where: allOf(carrying(['65535:0']), outside(BLACKHOLES)),
    accepts: undefined,
    after: passing({
      kind: 'compare',
      option: 'any',
      measure: 'local-pref',
      operator: 'lt-or-eq',
      value: HIGHEST,
    }),
  },
];

export const GRACEFUL_SHUTDOWN: Check = {
  kind: 'chain',
  name: 'graceful-shutdown',
  severity: 'advice',
  finds: 'The community 65535:0 is not honoured',
  why: 'Traffic is lost when the neighbor shuts the session down for maintenance (RFC 8326).',
  remedy: 'Give such routes a local preference of 0, after anything else that sets it.',
  directions: ['import'],
  claims: ({ neighbor }) => (neighbor.session?.honoursGracefulShutdown ? [] : CLAIMS),
};
