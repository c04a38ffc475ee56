// A stop is a place in a chain past which a proof cannot follow a route: a line that rtpol does not understand, or a
// change to the AS path that only the evaluator can make. It spoils a proof only for the routes that come to it.
import type { DataPath } from '../../yang/model.ts';
import type { Work } from '../../yang/work.ts';
import type { Chain } from '../model/policy.ts';
import { Undecided } from './budget.ts';
import { FALSE, not, TRUE, type Literal } from './circuit.ts';
import { policyDigests } from './digests.ts';
import type { RouteFinder } from './route-finder.ts';
import type { SymbolicRoute } from './symbolic-route.ts';

export interface Stop {
  /** When it is the first stop that a route comes to. */
  readonly when: Literal;
  readonly reason: string;
  readonly path: DataPath;
  /** As it comes there. */
  readonly route: SymbolicRoute;
  readonly chain: Chain;
  /** The position of the chain's policy, and in it and each policy that it has called, that of the statement. */
  readonly place: readonly [policy: number, ...statements: number[]];
}

/** Throws Undecided if a route for which the goals hold comes to one of the stops. */
export function* checkNoneStops(
  finder: RouteFinder,
  stops: readonly Stop[],
  ...goals: Literal[]
): Work<void> {
  const { circuit } = stops[0]?.route.space ?? {};
  if (!circuit || !(yield* finder.exists(...goals, circuit.any(stops.map(({ when }) => when))))) return;
  for (const { when, reason, path } of stops)
    if (yield* finder.exists(...goals, when)) throw new Undecided(reason, path);
}

/** Throws Undecided if there is any stop, for a proof that does not ask which routes come to it. */
export function withoutStops<Verdict extends { readonly stops: readonly Stop[] }>(verdict: Verdict): Verdict {
  const [first] = verdict.stops;
  if (first) throw new Undecided(first.reason, first.path);
  return verdict;
}

/**
 * When a route comes to a stop in both chains with the same attributes, and the two chains are the same from there on.
 * Whatever the stop does, they then treat the route alike.
 */
export function* stopAlike(ours: readonly Stop[], theirs: readonly Stop[]): Work<Literal> {
  const { circuit } = ours[0]?.route.space ?? {};
  if (!circuit) return FALSE;
  const byRest = new Map(theirs.map((stop) => [restFrom(stop.chain, stop.place), stop]));
  const cases: Literal[] = [];
  for (const { when, route, chain, place } of ours) {
    const twin = byRest.get(restFrom(chain, place));
    const differences = twin ? [...(yield* route.differencesFrom(twin.route)).values()] : [TRUE];
    cases.push(circuit.all([when, twin?.when ?? FALSE, not(circuit.any(differences))]));
  }
  return circuit.any(cases);
}

/** Equal for two places from which the chains go on in the same way, whatever their statements are called. */
function restFrom(chain: Chain, [at, ...positions]: Stop['place']): string {
  const { policies, acceptsByDefault, subroutineDefault, matchesModified, local } = chain;
  let policy = policies[at];
  const open = positions.map((position) => {
    const [digest, { calls }] = [policyDigests(policy!).from[position], policy!.statements[position]!];
    policy = calls === undefined ? undefined : policy!.callees.get(calls);
    return digest;
  });
  const later = policies.slice(at + 1).map((one) => policyDigests(one).whole);
  return JSON.stringify([open, later, acceptsByDefault, subroutineDefault, matchesModified, local]);
}
