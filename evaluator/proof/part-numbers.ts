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
  const { policies, acceptsByDefault, subroutineDefault, matchesModified, local } = chain;
  return JSON.stringify([
    acceptsByDefault,
    subroutineDefault,
    matchesModified,
    local.as,
    local.address,
    policies.map(numberOf),
    sessionKey(chain),
  ]);
}

/** As much of the chain's session as a proof can tell. */
export function sessionKey({ session, isNeighborNamed }: Chain): unknown[] {
  if (!session) return [];
  const { direction, routeType, families, neighbor } = session;
  const from = neighbor !== undefined && (isNeighborNamed ? neighbor : 'another');
  return [direction, routeType?.name, families.map(({ text }) => text), from];
}
