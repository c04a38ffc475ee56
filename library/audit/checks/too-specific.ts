import { withCallees, type Chain } from '../../../evaluator/model/policy.ts';
import { valueText } from '../../../yang/types/value.ts';
import { anyOf, carrying, inRanges, outside, allOf, withNextHop } from '../route-sets.ts';
import type { Check } from './check.ts';

/** RFC 7999's community, and the networks' own, which by custom end the same way. */
export const BLACKHOLES = carrying([], [':666$']);

const where = allOf(inRanges(['0.0.0.0/0^25-32', '::/0^49-128']), outside(BLACKHOLES));
const CLAIMS = [{ where, accepts: undefined, after: BLACKHOLES }];

/** Another community asks for a blackhole if the statement that tests it sets the next hop. */
function discardHops({ policies }: Chain): string[] {
  return [...withCallees(policies)]
    .flatMap(({ statements }) => statements)
    .filter(
      ({ calls, conditions }) =>
        calls !== undefined || conditions.some((one) => one.kind === 'community-set'),
    )
    .flatMap(({ actions }) => actions)
    .flatMap((action) =>
      action.kind === 'set' && action.attribute === 'next-hop' ? valueText(action.value) : [],
    );
}

export const TOO_SPECIFIC: Check = {
  kind: 'chain',
  name: 'too-specific',
  severity: 'warning',
  finds: 'A prefix longer than a /24 or a /48 is accepted',
  why: 'It wins over the real route, and few other networks would see it (RFC 7454).',
  remedy: 'Reject such lengths, other than for blackholes.',
  directions: ['import'],
  claims({ chain }) {
    const hops = discardHops(chain);
    return hops.length === 0
      ? CLAIMS
      : [{ where, accepts: undefined, after: anyOf(BLACKHOLES, withNextHop(hops)) }];
  },
};
