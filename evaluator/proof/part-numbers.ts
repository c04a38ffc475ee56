// Keys by which proofs know that two parts of a model are the same. What a commit does not touch stays one object.
import type { Chain } from '../model/policy.ts';

let partsNumbered = 0;
const numbers = new WeakMap<object, number>();

export function numberOf(part: object): number {
  if (!numbers.has(part)) numbers.set(part, partsNumbered++);
  return numbers.get(part)!;
}

/** Equal for two chains that a proof cannot tell apart. */
export function chainKey(chain: Chain): string {
  const { policies, acceptsByDefault, subroutineDefault, matchesModified, local, session } = chain;
  return JSON.stringify([
    acceptsByDefault,
    subroutineDefault,
    matchesModified,
    local.as,
    local.address,
    policies.map(numberOf),
    session && [session.direction, session.routeType?.name, session.families.map(({ text }) => text)],
    session?.neighbor !== undefined && (chain.isNeighborNamed ? session.neighbor : 'another'),
  ]);
}
