import { inRanges } from '../route-sets.ts';
import { rejecting, type Check } from './check.ts';

const CLAIMS = [rejecting(inRanges(['0.0.0.0/0', '::/0']))];

export const DEFAULT_ROUTE: Check = {
  kind: 'chain',
  name: 'default-route',
  severity: 'error',
  finds: 'A default route is accepted',
  why: 'The neighbor would get all traffic for which there is no better route.',
  remedy: 'Reject 0.0.0.0/0 and ::/0, or say in the intent that the neighbor is a provider.',
  directions: ['import'],
  claims: ({ neighbor }) => (neighbor.role === 'provider' ? [] : CLAIMS),
};
