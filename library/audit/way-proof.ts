// Finds the routes that break a claim on some ways, and replays each example through the evaluator.
import type { PrefixRange } from '../../evaluator/model/prefix-range.ts';
import type { PolicyModel } from '../../evaluator/model/read-model.ts';
import type { RouteSet } from '../../evaluator/model/route-set.ts';
import { Undecided } from '../../evaluator/proof/budget.ts';
import { FALSE, literalOf, not, TRUE, type Literal } from '../../evaluator/proof/circuit.ts';
import {
  followHops,
  runHops,
  subjectsOf,
  type Hop,
  type Passage,
  type Visit,
} from '../../evaluator/proof/hops.ts';
import { arrivingRoute, confirm, includesRoute } from '../../evaluator/proof/proof.ts';
import { RouteFinder } from '../../evaluator/proof/route-finder.ts';
import { isBlindToPath, isInRouteSet } from '../../evaluator/proof/run-chain.ts';
import { checkNoneStops } from '../../evaluator/proof/stops.ts';
import type { SymbolicRoute } from '../../evaluator/proof/symbolic-route.ts';
import { sequenceOf } from '../../evaluator/route/as-path.ts';
import { changeBgp, copyRoute, type Route } from '../../evaluator/route/route.ts';
import { RtpolError } from '../../yang/errors.ts';
import { runToEnd } from '../../yang/work.ts';
import { BOGONS } from './checks/bogon-prefix.ts';
import type { Claim } from './checks/check.ts';
import type { Leg } from './network.ts';
import { inRanges, outside } from './route-sets.ts';

export interface Offence {
  readonly route: Route;
  /** The prefixes of all the routes that break the claim, or of some if `hasMoreRanges`. */
  readonly ranges: readonly PrefixRange[];
  readonly hasMoreRanges: boolean;
}

/** An example should have no fault but the one that it shows, so it takes a prefix for documentation only last. */
const PREFERRED = [
  inRanges(['8.8.8.0/24', '8.8.8.0/25', '2001:4860::/32', '2001:4860::/64']),
  outside(BOGONS),
  inRanges(['10.0.0.0/8', 'fd00::/48']),
];

/** Every way starts with the same hop. A claim that wants a route accepted is content with any one of them. */
export class WayProof {
  readonly #ways: readonly (readonly Hop[])[];
  readonly #arriving: SymbolicRoute;
  readonly #onSession: SymbolicRoute;
  readonly #occurs: Literal;
  readonly #passages: readonly Passage[];
  readonly #finder: RouteFinder;

  /** `claims` has all that will be asked. `goesOn` says that more chains follow. This and the methods throw Undecided. */
  constructor(
    model: PolicyModel,
    ways: readonly (readonly Hop[])[],
    claims: readonly Claim[],
    goesOn = false,
  ) {
    const { chains, sets } = subjectsOf(ways.flat());
    sets.push(...claims.flatMap(({ where, after }) => [where, after]));
    const arriving = runToEnd(arrivingRoute(model, { chains, sets }));
    const ignoresPath = !goesOn && claims.every(({ after }) => isBlindToPath(after));
    this.#ways = ways;
    this.#arriving = arriving;
    this.#onSession = arriving.on(chains[0]!.session);
    this.#occurs = arriving.canOccur(chains[0]!.session);
    this.#passages = ways.map((hops) => runToEnd(runHops(hops, arriving, ignoresPath)));
    this.#finder = new RouteFinder(arriving.space);
  }

  /** Any route that is sure to break the claim. */
  anyOffender(claim: Claim): Route | undefined {
    return runToEnd(this.#finder.anyRoute(this.#breaks(claim)));
  }

  /** `plain` is a route to try as the example, which spares the search for a good one. */
  offence(claim: Claim, plain?: Route): Offence | undefined {
    const [finder, goal] = [this.#finder, this.#breaks(claim)];
    const first = this.#ways[0]![0]!;
    const plains = plain ? [fromAs(first.chain.session?.firstAs, first, plain), plain] : [];
    const isOffender = (route: Route): boolean => breaks(claim, this.#ways, route) !== undefined;
    const given = plains.find(isOffender);
    let route = given ?? runToEnd(finder.anyRoute(goal));
    if (!route) return undefined;
    let [ranges, isCut]: [PrefixRange[], boolean] = [[], true];
    try {
      ({ ranges, isCut } = runToEnd(finder.prefixRanges(goal, [TRUE])));
      const { prefix } = ranges.find((one) => one.prefix.length === one.lower && one.lower >= 8) ?? {};
      const moved = prefix && !given ? plains.map((one) => ({ ...one, prefix })) : [];
      route = given ?? moved.find(isOffender) ?? this.example(claim)!;
    } catch (error) {
      // The route so far is a true example.
      if (!(error instanceof Undecided)) throw error;
    }
    return { route, ranges, hasMoreRanges: isCut };
  }

  /** Throws Undecided if a route of the claim gets no verdict at the end of a way. */
  checkVerdicts({ where }: Claim): void {
    for (const [index, { stops, fails }] of this.#passages.entries()) {
      if (stops.length === 0 && fails === FALSE) continue;
      const [finder, isAsked] = [this.#finder, this.#isAsked(where)];
      const hops = this.#ways[index]!;
      const own = stops.filter(({ chain }) => chain === hops.at(-1)!.chain);
      runToEnd(checkNoneStops(finder, own, isAsked));
      // The router always knows the cost to a next hop, though a route may leave it out.
      const route =
        fails !== FALSE && runToEnd(finder.anyRoute(isAsked, fails, this.#arriving.has('igp-cost')));
      if (!route) continue;
      const { outcome } = followHops(hops, route).visits.at(-1)!;
      confirm(outcome instanceof RtpolError);
      const [{ message, path }] = outcome.problems;
      throw new Undecided(`Some routes get an error: ${message}`, path);
    }
  }

  /** A route that breaks the claim, as short and ordinary as can be found. */
  example(claim: Claim): Route | undefined {
    const goals = [this.#breaks(claim)];
    for (const set of PREFERRED) {
      const wish = runToEnd(isInRouteSet(set, this.#arriving, this.#ways[0]![0]!.chain));
      if (runToEnd(this.#finder.exists(...goals, wish))) goals.push(wish);
    }
    return runToEnd(this.#finder.example(...goals));
  }

  #isAsked(where: RouteSet): Literal {
    const { circuit } = this.#arriving.space;
    circuit.budget.renew();
    return circuit.and(
      this.#occurs,
      runToEnd(isInRouteSet(where, this.#onSession, this.#ways[0]![0]!.chain)),
    );
  }

  #breaks({ where, accepts, after }: Claim): Literal {
    const [{ circuit }, isAsked] = [this.#arriving.space, this.#isAsked(where)];
    const wrongly = this.#passages.map(({ accepted, route }, index) => {
      const last = this.#ways[index]!.at(-1)!.chain;
      const isWrong = after ? not(runToEnd(isInRouteSet(after, route, last))) : literalOf(accepts === false);
      return circuit.and(accepted, isWrong);
    });
    const isLost = accepts ? circuit.all(this.#passages.map(({ rejected }) => rejected)) : FALSE;
    return circuit.and(isAsked, circuit.any([...wrongly, isLost]));
  }
}

/** What the proof says of every route, for one. Gives the way that shows it. */
function breaks({ where, accepts, after }: Claim, ways: readonly (readonly Hop[])[], route: Route) {
  if (!includesRoute(where, route, ways[0]![0]!.chain)) return undefined;
  const runs = ways.map((hops, index) => ({ index, last: hops.at(-1)!.chain, ...followHops(hops, route) }));
  const isLost = runs.every(({ left, visits }) => !left && !(visits.at(-1)!.outcome instanceof RtpolError));
  if (accepts && isLost) return runs[0];
  return runs.find(
    ({ left, last }) => left && (after ? !includesRoute(after, left, last) : accepts === false),
  );
}

/** What the evaluator did with an example at one leg. */
export type Stage = Leg & Visit;

/**
 * Takes an example that was found for some legs that mean the same over these very legs. Undefined if it does not break
 * the claim there. Its path begins with the neighbor's own AS if that makes no difference.
 */
export function replay(
  claim: Claim,
  ways: readonly (readonly Leg[])[],
  found: Route,
): { route: Route; stages: Stage[] } | undefined {
  const [hops, first] = [ways.map((legs) => legs.map(({ hop }) => hop)), ways[0]![0]!];
  for (const route of new Set([fromAs(first.hop.chain.session?.firstAs, first.shared, found), found])) {
    const run = breaks(claim, hops, route);
    if (run)
      return { route, stages: run.visits.map((visit, at) => ({ ...ways[run.index]![at]!, ...visit })) };
  }
  return undefined;
}

function fromAs(own: number | undefined, { chain }: Hop, found: Route): Route {
  const { asns = [], segments } = found.bgp?.asPath ?? {};
  if (own === undefined || own === asns[0] || segments) return found;
  const route = copyRoute(found);
  changeBgp(route).asPath = sequenceOf([own, ...asns.slice(Number(asns[0] === chain.session?.firstAs))]);
  return route;
}
