// A route's way through several chains, for one route and for all at once.
import type { Work } from '../../yang/work.ts';
import type { Chain } from '../model/policy.ts';
import type { RouteSet } from '../model/route-set.ts';
import { onSession } from '../model/session.ts';
import { ATTRIBUTE, setAttribute, valuesOf, type AttributeName } from '../route/attributes.ts';
import { changeBgp, copyRoute, NONE, type Route } from '../route/route.ts';
import { FALSE, not, TRUE, type Literal } from './circuit.ts';
import { includesRoute, isAccepted, outcomeOf, type Outcome } from './proof.ts';
import { isInRouteSet, runChain, type SymbolicVerdict } from './run-chain.ts';
import type { Stop } from './stops.ts';
import type { SymbolicRoute } from './symbolic-route.ts';

/** A chain, and what the router does around it. */
export interface Hop {
  readonly chain: Chain;
  /** The attributes that are lost on the way to the chain. */
  readonly drops?: readonly AttributeName[];
  /** The routes that the router does not offer to the chain. */
  readonly withheld?: RouteSet;
  /** Which of the chain's changes last. All do, unless this says less. */
  readonly keeps?: 'next-hop' | 'none';
  /** For a route that the chain accepts without one. */
  readonly localPref?: number;
}

/** What becomes of a route at the last hop that it comes to. If its path grows too long, none of these holds. */
export type Passage = Pick<SymbolicVerdict, 'accepted' | 'rejected' | 'fails' | 'stops' | 'route'>;

/** What a proof about the hops must mention. */
export function subjectsOf(hops: readonly Hop[]): { chains: Chain[]; sets: (RouteSet | undefined)[] } {
  return { chains: hops.map(({ chain }) => chain), sets: hops.map(({ withheld }) => withheld) };
}

/** `ignoresPath` is as for `runChain`. */
export function* runHops(hops: readonly Hop[], arriving: SymbolicRoute, ignoresPath = false): Work<Passage> {
  const { circuit } = arriving.space;
  let [route, accepted, rejected, fails] = [arriving, TRUE, FALSE, FALSE];
  const stops: Stop[] = [];
  for (const [index, { chain, drops = NONE, withheld, keeps, localPref }] of hops.entries()) {
    route = route.without(drops);
    const isWithheld = withheld ? yield* isInRouteSet(withheld, route, chain) : FALSE;
    const verdict = yield* runChain(chain, route, { ignoresPath: ignoresPath && index === hops.length - 1 });
    const isOffered = circuit.and(accepted, not(isWithheld));
    const here = (outcome: Literal): Literal => circuit.all([isOffered, outcome, not(verdict.overflows)]);
    rejected = circuit.any([rejected, circuit.and(accepted, isWithheld), here(verdict.rejected)]);
    fails = circuit.or(fails, here(verdict.fails));
    for (const stop of verdict.stops) stops.push({ ...stop, when: circuit.and(isOffered, stop.when) });
    accepted = here(verdict.accepted);
    if (keeps !== 'none') route = keeps ? route.withNextHopOf(verdict.route) : verdict.route;
    if (localPref !== undefined) route = route.withDefault('local-pref', localPref);
  }
  return { accepted, rejected, fails, stops, route };
}

export interface Visit {
  /** As it comes to the chain. */
  readonly route: Route;
  readonly outcome: Outcome;
}

/** A visit for each hop that the route comes to. `left` is the route after the last hop, if every one accepts it. */
export function followHops(hops: readonly Hop[], given: Route): { visits: Visit[]; left: Route | undefined } {
  const visits: Visit[] = [];
  let left = given;
  for (const { chain, drops = NONE, withheld, keeps, localPref } of hops) {
    const route = copyRoute(left);
    for (const attribute of drops.map((name) => ATTRIBUTE[name]))
      if (valuesOf(route, attribute).length > 0)
        setAttribute(route, attribute, attribute.isList ? NONE : undefined);
    const isWithheld = withheld !== undefined && includesRoute(withheld, route, chain);
    let outcome = isWithheld ? { accepted: false, decidedBy: undefined, route } : outcomeOf(chain, route);
    if (keeps && isAccepted(outcome)) {
      const kept = copyRoute(route);
      if (keeps === 'next-hop') changeBgp(kept).nextHop = outcome.route.bgp?.nextHop;
      outcome = { ...outcome, route: kept };
    }
    visits.push({ route, outcome });
    if (!isAccepted(outcome)) return { visits, left: undefined };
    const accepted = copyRoute(onSession(chain.session, outcome.route));
    if (localPref !== undefined && accepted.bgp?.localPref === undefined)
      changeBgp(accepted).localPref = localPref;
    left = accepted;
  }
  return { visits, left };
}
