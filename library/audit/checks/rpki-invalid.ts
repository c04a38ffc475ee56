import { allOf, outside, validatedAs } from '../route-sets.ts';
import { rejecting, type Check } from './check.ts';
import { BLACKHOLES } from './too-specific.ts';

/** A blackhole is longer than its owner's ROA allows, and so is invalid as a rule. */
const CLAIMS = [rejecting(allOf(validatedAs('invalid'), outside(BLACKHOLES)))];

export const RPKI_INVALID: Check = {
  kind: 'chain',
  name: 'rpki-invalid',
  severity: 'warning',
  finds: 'A route that RPKI finds invalid is accepted',
  why: "The prefix's owner has said that this origin or length is wrong (RFC 6811).",
  remedy: 'Reject invalid routes before anything that accepts.',
  directions: ['import'],
  claims: () => CLAIMS,
};
