// Proves the invariants that are about one chain.
import { entryIn, groupBy } from '../../yang/memoize.ts';
import type { Work } from '../../yang/work.ts';
import type { Invariant } from '../model/invariants.ts';
import type { AttachmentPoint, Chain, Direction, Policy } from '../model/policy.ts';
import { EVERY_ROUTE, partsOf } from '../model/route-set.ts';
import type { Route } from '../route/route.ts';
import { breaks, type InvariantChecks } from './invariant-checks.ts';
import { chainKey } from './part-numbers.ts';
import { arrivingRoute, undecidedBy } from './proof.ts';
import { RouteFinder } from './route-finder.ts';
import { isAskedAbout, isBlindToPath, runChain } from './run-chain.ts';
import { checkNoneStops } from './stops.ts';
import type { Claim, Leg } from './violation.ts';

export class ChainChecker {
  readonly #checks: InvariantChecks;
  /** By `chainKey`, whether each invariant holds of it, or undefined for one that was wanted once. Many points share a few chains. */
  readonly #holds = new Map<string, Map<Invariant, boolean | undefined>>();

  constructor(checks: InvariantChecks) {
    this.#checks = checks;
  }

  /** `isShared` tells the policies that other chains in this proof have too. */
  *checkChain(
    point: AttachmentPoint,
    direction: Direction,
    invariants: readonly Invariant[],
    isShared: (policy: Policy) => boolean,
  ): Work<void> {
    const claims: Claim[] = [];
    let leg: Leg | undefined;
    for (const invariant of invariants) {
      yield* this.#checks.attempt([invariant], [point], () => {
        leg ??= this.#checks.legOf(point, direction);
        claims.push(this.#checks.claimOf(invariant));
      });
    }
    if (!leg) return;
    const holds = this.#holdsOf(leg.chain);
    const open = claims.filter(({ invariant }) => !holds.get(invariant));
    const left = yield* this.#leftOpenWithoutOwnFilters(leg.chain, open, isShared);
    for (const group of inGroups(left)) yield* this.#checkClaims(leg, group, holds);
  }

  /**
   * Peers' chains often differ only in a filter of their own. That rejects more routes and does nothing else, so a claim
   * that wants none accepted holds with it if it holds without. One proof then serves all those peers.
   */
  *#leftOpenWithoutOwnFilters(
    whole: Chain,
    claims: readonly Claim[],
    isShared: (policy: Policy) => boolean,
  ): Work<readonly Claim[]> {
    const policies = whole.policies.filter((policy) => isShared(policy) || !onlyRejects(policy));
    if (policies.length === whole.policies.length) return claims;
    const chain = { ...whole, policies };
    const holds = this.#holdsOf(chain);
    const untried = claims.filter(
      ({ invariant }) => !invariant.accepts && holds.get(invariant) === undefined,
    );
    // The second chain that wants a proof gets it, so none is spent on a claim about one peer.
    const wanted = untried.filter(({ invariant }) => holds.has(invariant));
    for (const { invariant } of untried) holds.set(invariant, holds.has(invariant) ? false : undefined);
    for (const group of inGroups(wanted)) {
      try {
        const breach = yield* this.#breachFinder(chain, group);
        for (const claim of group) holds.set(claim.invariant, !(yield* breach(claim)));
      } catch (error) {
        // The whole chain's proof will say what is in the way, if that still is.
        undecidedBy(error);
      }
    }
    return claims.filter(({ invariant }) => invariant.accepts === true || !holds.get(invariant));
  }

  *#checkClaims(leg: Leg, claims: readonly Claim[], holds: Map<Invariant, unknown>): Work<void> {
    const [checker, { point, chain }] = [this, leg];
    yield* this.#checks.attempt(
      claims.map(({ invariant }) => invariant),
      [point],
      function* () {
        const breach = yield* checker.#breachFinder(chain, claims);
        for (const claim of claims) {
          yield* checker.#checks.attempt([claim.invariant], [point], function* () {
            const route = yield* breach(claim);
            if (route) checker.#checks.report(claim, [leg], route);
            else holds.set(claim.invariant, true);
          });
        }
      },
    );
  }

  /** Runs the chain once. The function then finds a route that breaks one of the claims, or proves that none does. */
  *#breachFinder(chain: Chain, claims: readonly Claim[]): Work<(claim: Claim) => Work<Route | undefined>> {
    const arriving = yield* arrivingRoute(this.#checks.model, {
      chains: [chain],
      sets: claims.flatMap(({ where, after }) => [where, after]),
    });
    const verdict = yield* runChain(chain, arriving, {
      ignoresPath: claims.every(({ after }) => isBlindToPath(after)),
    });
    const finder = new RouteFinder(arriving.space);
    return function* (claim) {
      arriving.space.circuit.budget.renew();
      const isAsked = yield* isAskedAbout(claim.where, arriving, chain);
      const route = yield* finder.example(isAsked, yield* breaks(claim, verdict, chain));
      if (!route) yield* checkNoneStops(finder, verdict.stops, isAsked);
      return route;
    };
  }

  #holdsOf(chain: Chain): Map<Invariant, boolean | undefined> {
    return entryIn(this.#holds, chainKey(chain), () => new Map<Invariant, boolean | undefined>());
  }
}

/** Claims share one run of a chain, except for those that could make that costly for the rest. */
function inGroups(claims: readonly Claim[]): Iterable<Claim[]> {
  return groupBy(claims, (claim) => isPlain(claim) || claim).values();
}

/** Whether all that it can do to a route is reject it. A test of an address can also fail. */
function onlyRejects({ statements, unknown, extension }: Policy): boolean {
  return (
    !unknown &&
    !extension &&
    statements.every(
      ({ calls, conditions, actions, accepts }) =>
        calls === undefined &&
        actions.length === 0 &&
        accepts !== true &&
        conditions.every(({ kind }) => kind !== 'address-in' && kind !== 'next-hop-set'),
    )
  );
}

/** Whether its sets bring no expression of communities and no policy into a proof. */
function isPlain({ where, after }: Claim): boolean {
  return [where, after ?? EVERY_ROUTE]
    .flatMap(partsOf)
    .every((part) =>
      part.kind === 'test' && part.test.kind === 'community-set'
        ? part.test.set.members.expressions.length === 0
        : part.kind !== 'accepted-by',
    );
}
