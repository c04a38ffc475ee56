import { withCallees, type Chain } from '../../../evaluator/model/policy.ts';
import { FAMILIES } from '../../../evaluator/model/prefix-range.ts';
import { rangesIn, trieOf, type PrefixTrie } from '../../../evaluator/model/prefix-trie.ts';
import type { RouteSet } from '../../../evaluator/model/route-set.ts';
import { memoizeWeakly } from '../../../yang/memoize.ts';
import { runToEnd } from '../../../yang/work.ts';
import { allOf, anyOf, inRanges, outside, passing, validatedAs, withPath } from '../route-sets.ts';
import { BOGONS } from './bogon-prefix.ts';
import { rejecting, type Check } from './check.ts';

/** Valid routes of origins that the policy names are the customer's own. These large networks are nobody's. */
const STRANGERS = withPath('[15169 13335 32934]$');

const ANYONES = allOf(
  inRanges(['0.0.0.0/0^8-24', '2000::/3^16-48']),
  outside(BOGONS),
  anyOf(outside(validatedAs('valid')), STRANGERS),
);

/** No registry has given anyone more than this, so a wider entry is a rule about lengths and no allocation. */
const WIDEST_ALLOCATION = { 4: 8, 6: 16 };

const [allocations4, allocations6] = FAMILIES.map((family) =>
  memoizeWeakly((trie: PrefixTrie) => {
    const ranges = rangesIn(trie, family).filter(({ prefix }) => prefix.length >= WIDEST_ALLOCATION[family]);
    return ranges.length === trie.size ? trie : runToEnd(trieOf(family, ranges));
  }),
);

function namedIn({ policies }: Chain): RouteSet[] {
  const conditions = [...withCallees(policies)].flatMap(({ statements }) =>
    statements.flatMap((statement) => statement.conditions),
  );
  return conditions
    .filter((test) => test.kind === 'prefix-set')
    .map(({ kind, name, tries }) =>
      passing({
        kind,
        name,
        option: 'any',
        tries: { 4: allocations4!(tries[4]), 6: allocations6!(tries[6]) },
      }),
    );
}

export const OPEN_CUSTOMER: Check = {
  kind: 'chain',
  name: 'open-customer',
  severity: 'error',
  needs: 'role',
  finds: "A customer can announce anyone's prefix",
  why: "You pass a customer's routes on to everyone, so its hijack or leak becomes yours.",
  remedy: "Accept only a list of the customer's prefixes, such as one from bgpq4.",
  directions: ['import'],
  claims: ({ neighbor, chain }) =>
    neighbor.role === 'customer' ? [rejecting(allOf(ANYONES, outside(anyOf(...namedIn(chain)))))] : [],
};
