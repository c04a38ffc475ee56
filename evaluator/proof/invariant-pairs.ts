// Proves the invariants that follow a route through one point's import and another's export.
import { entryIn } from '../../yang/memoize.ts';
import type { Work } from '../../yang/work.ts';
import type { Invariant } from '../model/invariants.ts';
import type { AttachmentPoint, Chain, Direction } from '../model/policy.ts';
import type { Route } from '../route/route.ts';
import { FALSE, not } from './circuit.ts';
import { Handover } from './handover.ts';
import { breaks, selected, type InvariantChecks } from './invariant-checks.ts';
import { chainKey } from './part-numbers.ts';
import { arrivingRoute } from './proof.ts';
import { RouteFinder } from './route-finder.ts';
import { isAskedAbout, isBlindToPath, runChain } from './run-chain.ts';
import { checkNoneStops } from './stops.ts';
import { replay, type Claim, type Leg } from './violation.ts';

export class PairChecker {
  readonly #checks: InvariantChecks;

  constructor(checks: InvariantChecks) {
    this.#checks = checks;
  }

  /** The pairs in which either point is one of `stale`. */
  *checkPairs(invariant: Invariant, stale: readonly AttachmentPoint[]): Work<void> {
    const all = this.#checks.model.points.values();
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
    yield* this.#checks.attempt([invariant], [...from, ...to], () =>
      this.#provePairs(this.#checks.claimOf(invariant), from, to),
    );
  }

  *#provePairs(claim: Claim, from: readonly AttachmentPoint[], to: readonly AttachmentPoint[]): Work<void> {
    const [imports, exports] = [this.#distinctLegs(from, 'import'), this.#distinctLegs(to, 'export')];
    for (const leg of imports) {
      const route = yield* this.#stoppedWrongly(claim, leg.chain);
      if (!route) continue;
      this.#checks.report(claim, [leg, exports[0]!], route);
      return;
    }
    const feeds = [{ imports, links: [] }];
    const handover = new Handover(this.#checks.model, imports, claim.where);
    for (const last of exports) {
      const { chain } = last;
      const arriving = yield* arrivingRoute(this.#checks.model, { chains: [chain], sets: [claim.after] });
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
      const onward = other && this.#checks.legOf(other, 'export');
      const breaksToo = onward && replay(claim, [leg, onward], route).fault !== undefined;
      this.#checks.report(claim, [leg, breaksToo ? onward : last], route);
      return;
    }
  }

  /** A route that breaks the claim before it comes to an export chain. */
  *#stoppedWrongly({ invariant, where }: Claim, chain: Chain): Work<Route | undefined> {
    const arriving = yield* arrivingRoute(this.#checks.model, { chains: [chain], sets: [where] });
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
    const arriving = yield* arrivingRoute(this.#checks.model, {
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

  #distinctLegs(points: readonly AttachmentPoint[], direction: Direction): Leg[] {
    const legs = new Map<string, Leg>();
    for (const leg of points.map((point) => this.#checks.legOf(point, direction)))
      entryIn(legs, chainKey(leg.chain), () => leg);
    return [...legs.values()];
  }
}
