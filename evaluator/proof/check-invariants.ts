// Proves the invariants of a configuration, at the attachment points where they may have stopped holding.
import { quote, type ProblemList, type Row } from '../../yang/errors.ts';
import { entryIn, groupBy } from '../../yang/memoize.ts';
import { resultOf, shouldPause, type Work } from '../../yang/work.ts';
import { chainOf } from '../model/chains.ts';
import { selects, type Invariant, type PointSelection } from '../model/invariants.ts';
import {
  DEFINED_SETS,
  DIRECTIONS,
  ROUTING_POLICY,
  type AttachmentPoint,
  type Chain,
  type Direction,
  type Policy,
} from '../model/policy.ts';
import { PREFIX_SETS } from '../model/prefix-sets.ts';
import { affectedPoints, changesIn, type PolicyModel } from '../model/read-model.ts';
import { EVERY_ROUTE, partsOf, type RouteSetText } from '../model/route-set.ts';
import type { Route } from '../route/route.ts';
import { FALSE, not, type Literal } from './circuit.ts';
import { Handover } from './handover.ts';
import { chainKey } from './part-numbers.ts';
import { arrivingRoute, undecidedBy } from './proof.ts';
import { RouteFinder } from './route-finder.ts';
import { isAskedAbout, isBlindToPath, isInRouteSet, runChain, type SymbolicVerdict } from './run-chain.ts';
import { checkNoneStops } from './stops.ts';
import { describeViolation, replay, type Claim, type Leg } from './violation.ts';

/** Adds a problem for each invariant that does not hold, or cannot be decided. They all held in `proved`. */
export function* checkInvariants(model: PolicyModel, proved: PolicyModel, problems: ProblemList): Work<void> {
  if (model.invariants.size === 0) return;
  const affected = affectedPoints(model, proved);
  const checker = new InvariantChecker(model, problems);
  const changedSets = yield* changesIn(`${DEFINED_SETS}/${PREFIX_SETS.path}`, model.root, proved.root);
  const staleSets = new Set([...changedSets.written, ...changedSets.removed]);
  const staleNames = new Set(model.invariants.changedSince(proved.invariants));
  const isStale = (set: RouteSetText | undefined): boolean =>
    set !== undefined &&
    (set.prefixSets.some((name) => staleSets.has(name)) ||
      set.policies.some((name) => model.policies.get(name) !== proved.policies.get(name)));

  const byPoint = new Map<AttachmentPoint, Record<Direction, Invariant[]>>();
  for (const invariant of model.invariants.values()) {
    const points =
      staleNames.has(invariant.name) || isStale(invariant.where) || isStale(invariant.after)
        ? model.points.values()
        : affected;
    if (invariant.import && invariant.export) yield* checker.checkPairs(invariant, points);
    else {
      const direction = invariant.import ? 'import' : 'export';
      for (const point of selected(invariant[direction], points))
        entryIn(byPoint, point, () => ({ import: [], export: [] }))[direction].push(invariant);
    }
    if (points.length > MANY_POINTS || shouldPause()) yield;
  }
  for (const direction of DIRECTIONS) {
    const uses = groupBy(
      [...byPoint.keys()].flatMap(({ applies }) => applies[direction].policies),
      (name) => name,
    );
    const isShared = ({ name }: Policy): boolean => uses.get(name)!.length > 1;
    for (const [point, invariants] of byPoint)
      yield* checker.checkChain(point, direction, invariants[direction], isShared);
  }
}

const MANY_POINTS = 100;

function selected(
  selection: PointSelection | undefined,
  points: readonly AttachmentPoint[],
): AttachmentPoint[] {
  return selection ? points.filter((point) => selects(selection, point)) : [];
}

class InvariantChecker {
  readonly #model: PolicyModel;
  readonly #problems: ProblemList;
  readonly #claims = new Map<Invariant, Claim>();
  /** Each invariant is reported once. */
  readonly #failed = new Set<Invariant>();
  /** By `chainKey`, whether each invariant holds of it, or undefined for one that was wanted once. Many points share a few chains. */
  readonly #holds = new Map<string, Map<Invariant, boolean | undefined>>();

  constructor(model: PolicyModel, problems: ProblemList) {
    this.#model = model;
    this.#problems = problems;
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
      yield* this.#attempt([invariant], [point], () => {
        leg ??= this.#legOf(point, direction);
        claims.push(this.#claimOf(invariant));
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
    yield* this.#attempt(
      claims.map(({ invariant }) => invariant),
      [point],
      function* () {
        const breach = yield* checker.#breachFinder(chain, claims);
        for (const claim of claims) {
          yield* checker.#attempt([claim.invariant], [point], function* () {
            const route = yield* breach(claim);
            if (route) checker.#report(claim, [leg], route);
            else holds.set(claim.invariant, true);
          });
        }
      },
    );
  }

  /** Runs the chain once. The function then finds a route that breaks one of the claims, or proves that none does. */
  *#breachFinder(chain: Chain, claims: readonly Claim[]): Work<(claim: Claim) => Work<Route | undefined>> {
    const arriving = yield* arrivingRoute(this.#model, {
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

  /** The pairs in which either point is one of `stale`. */
  *checkPairs(invariant: Invariant, stale: readonly AttachmentPoint[]): Work<void> {
    const all = this.#model.points.values();
    const [imports, exports] = [selected(invariant.import, stale), selected(invariant.export, stale)];
    if (imports.length > 0) yield* this.#checkPairs(invariant, imports, selected(invariant.export, all));
    if (exports.length === 0 || stale.length === all.length) return;
    const done = new Set(imports);
    yield* this.#checkPairs(
      invariant,
      selected(invariant.import, all).filter((point) => !done.has(point)),
      exports,
    );
  }

  *#checkPairs(
    invariant: Invariant,
    from: readonly AttachmentPoint[],
    to: readonly AttachmentPoint[],
  ): Work<void> {
    if (from.length === 0 || to.length === 0) return;
    yield* this.#attempt([invariant], [...from, ...to], () =>
      this.#provePairs(this.#claimOf(invariant), from, to),
    );
  }

  *#provePairs(claim: Claim, from: readonly AttachmentPoint[], to: readonly AttachmentPoint[]): Work<void> {
    const [imports, exports] = [this.#distinctLegs(from, 'import'), this.#distinctLegs(to, 'export')];
    for (const leg of imports) {
      const route = yield* this.#stoppedWrongly(claim, leg.chain);
      if (!route) continue;
      this.#report(claim, [leg, exports[0]!], route);
      return;
    }
    const feeds = [{ imports, links: [] }];
    const handover = new Handover(this.#model, imports, claim.where);
    for (const last of exports) {
      const { chain } = last;
      const arriving = yield* arrivingRoute(this.#model, { chains: [chain], sets: [claim.after] });
      const verdict = yield* runChain(chain, arriving, { ignoresPath: isBlindToPath(claim.after) });
      const isDanger = arriving.space.circuit.or(yield* breaks(claim, verdict, chain), verdict.isStopped);
      const exit = { chain, arriving, isDanger, sets: [claim.after] };
      const found = yield* handover.firstDanger(feeds, exit, (first) =>
        this.#breakingBoth(claim, first, last),
      );
      if (!found) continue;
      const { leg, route } = found;
      // A leak to another neighbor says more than one back to the sender.
      const other = last.point === leg.point ? to.find((point) => point !== leg.point) : undefined;
      const onward = other && this.#legOf(other, 'export');
      const breaksToo = onward && replay(claim, [leg, onward], route).fault !== undefined;
      this.#report(claim, [leg, breaksToo ? onward : last], route);
      return;
    }
  }

  /** A route that breaks the claim before it comes to an export chain. */
  *#stoppedWrongly({ invariant, where }: Claim, chain: Chain): Work<Route | undefined> {
    const arriving = yield* arrivingRoute(this.#model, { chains: [chain], sets: [where] });
    const { rejected, fails, overflows, stops } = yield* runChain(chain, arriving);
    const [isAsked, finder] = [yield* isAskedAbout(where, arriving, chain), new RouteFinder(arriving.space)];
    const isWrong = arriving.space.circuit.or(
      invariant.accepts ? rejected : FALSE,
      invariant.accepts === undefined ? FALSE : fails,
    );
    const route = yield* finder.example(isAsked, isWrong, not(overflows));
    if (!route) yield* checkNoneStops(finder, stops, isAsked);
    return route;
  }

  *#breakingBoth(claim: Claim, leg: Leg, last: Leg): Work<{ leg: Leg; route: Route } | undefined> {
    const arriving = yield* arrivingRoute(this.#model, {
      chains: [leg.chain, last.chain],
      sets: [claim.where, claim.after],
    });
    const { accepted, overflows, route: imported } = yield* runChain(leg.chain, arriving);
    const verdict = yield* runChain(last.chain, imported, { ignoresPath: isBlindToPath(claim.after) });
    const passes = [yield* isAskedAbout(claim.where, arriving, leg.chain), accepted, not(overflows)];
    const finder = new RouteFinder(arriving.space);
    const route = yield* finder.example(...passes, yield* breaks(claim, verdict, last.chain));
    if (!route) yield* checkNoneStops(finder, verdict.stops, ...passes);
    return route && { leg, route };
  }

  #claimOf(invariant: Invariant): Claim {
    const { where, after } = invariant;
    return entryIn(this.#claims, invariant, () => ({
      invariant,
      where: where.resolve(this.#model),
      after: after?.resolve(this.#model),
    }));
  }

  #legOf(point: AttachmentPoint, direction: Direction): Leg {
    return { point, direction, chain: chainOf(this.#model, { attachmentPoint: point.name, direction }) };
  }

  #distinctLegs(points: readonly AttachmentPoint[], direction: Direction): Leg[] {
    const legs = new Map<string, Leg>();
    for (const leg of points.map((point) => this.#legOf(point, direction)))
      entryIn(legs, chainKey(leg.chain), () => leg);
    return [...legs.values()];
  }

  /** Runs a part of the proof of some invariants, and reports them if that is undecided. */
  *#attempt(
    invariants: readonly Invariant[],
    points: readonly AttachmentPoint[],
    prove: () => Work<void> | void,
  ): Work<void> {
    const open = invariants.filter((invariant) => !this.#failed.has(invariant));
    try {
      if (open.length > 0) yield* resultOf(prove());
    } catch (error) {
      const { message } = undecidedBy(error);
      const at = points.length === 1 ? `At ${quote(points[0]!.name)}: ` : '';
      for (const invariant of open)
        this.#add(invariant, 'invariant-undecided', 'cannot be decided', at + message, points);
    }
  }

  #report(claim: Claim, legs: readonly Leg[], route: Route): void {
    const { text, rows, points } = describeViolation(claim, legs, route);
    this.#add(claim.invariant, 'invariant-violated', 'does not hold', text, points, rows);
  }

  #add(
    invariant: Invariant,
    appTag: string,
    verdict: string,
    text: string,
    points: readonly AttachmentPoint[],
    rows?: readonly Row[],
  ): void {
    const otherwise = `The invariant ${quote(invariant.name)} ${verdict}.`;
    const { root } = this.#model;
    const told = [
      invariant.path,
      ...points.map(({ path }) => path),
      ...[ROUTING_POLICY, 'rtpol:evaluation'].map((path) => root.child(path).path),
    ];
    this.#failed.add(invariant);
    this.#problems.add({
      tag: 'invalid-value',
      appTag,
      message: `${otherwise} ${text}`,
      layout: rows && { heading: otherwise, rows },
      path: invariant.path,
      quotes: { paths: told, otherwise },
    });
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

/** When the last chain on a route's way breaks the claim. A path that grows too long for BGP goes nowhere, and breaks none. */
function* breaks(
  { invariant: { accepts }, after }: Claim,
  verdict: SymbolicVerdict,
  chain: Chain,
): Work<Literal> {
  const { circuit } = verdict.route.space;
  const hasWrongResult = accepts === undefined ? FALSE : not(accepts ? verdict.accepted : verdict.rejected);
  const isOutside = after
    ? circuit.and(verdict.accepted, not(yield* isInRouteSet(after, verdict.route, chain)))
    : FALSE;
  return circuit.all([circuit.or(hasWrongResult, isOutside), not(verdict.overflows), not(verdict.isStopped)]);
}
