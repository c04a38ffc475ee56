import { memoizeWeakly } from '../../../yang/memoize.ts';
import type { Intent } from '../intent.ts';
import { inRanges } from '../route-sets.ts';
import { rejecting, type Check } from './check.ts';

const claimsOf = memoizeWeakly(({ ownPrefixes }: Intent) => [rejecting(inRanges(ownPrefixes))]);

export const OWN_PREFIX: Check = {
  kind: 'chain',
  name: 'own-prefix',
  severity: 'error',
  needs: 'own-prefixes',
  finds: 'Your own space is accepted',
  why: 'A more specific route from outside would take the traffic for your own addresses (RFC 7454).',
  remedy: 'Reject your prefixes, and all that is inside them, before anything that accepts.',
  directions: ['import'],
  claims: ({ intent }) => claimsOf(intent),
};
