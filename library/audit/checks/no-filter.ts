import type { Direction } from '../../../evaluator/model/policy.ts';
import { allOf, inRanges, outside } from '../route-sets.ts';
import { MARTIANS } from './bogon-prefix.ts';
import type { Check, Claim } from './check.ts';

/** One for each family, as a filter on one says nothing of the other. */
const ALL_ACCEPTED = ['0.0.0.0/0^+', '::/0^+'].map((range): Claim => ({
  where: allOf(inRanges([range]), outside(MARTIANS)),
  accepts: true,
}));

function noFilter(direction: Direction, finds: string, why: string): Check {
  return {
    kind: 'chain',
    name: `no-${direction}-filter`,
    severity: 'error',
    finds,
    why,
    remedy: `Apply an ${direction} policy that rejects what it does not name (RFC 8212).`,
    directions: [direction],
    isFaultIfTrue: true,
    claims: () => ALL_ACCEPTED,
  };
}

export const NO_IMPORT_FILTER = noFilter(
  'import',
  'Every route is accepted',
  "Any mistake of the neighbor's becomes your own.",
);

export const NO_EXPORT_FILTER = noFilter(
  'export',
  'Every route is sent',
  'The neighbor gets all that you learn from anyone, and your internal routes too.',
);
