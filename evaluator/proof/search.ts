// Is there any route in a set that gets a certain result?
import { RtpolError } from '../../yang/errors.ts';
import type { Work } from '../../yang/work.ts';
import { chainOf, type ChainSelector } from '../model/chains.ts';
import type { PolicyModel } from '../model/read-model.ts';
import type { RouteSetText } from '../model/route-set.ts';
import type { Route } from '../route/route.ts';
import { not } from './circuit.ts';
import {
  arrivingRoute,
  confirm,
  includesRoute,
  isAccepted,
  outcomeOf,
  undecidedBy,
  type Outcome,
} from './proof.ts';
import { RouteFinder } from './route-finder.ts';
import { isAskedAbout, isBlindToPath, isInRouteSet, runChain } from './run-chain.ts';
import { checkNoneStops } from './stops.ts';

export interface SearchQuestion {
  readonly where: RouteSetText;
  /** Undefined if any outcome will do. */
  readonly accepts: boolean | undefined;
  /** What the accepted route must be in. */
  readonly after: RouteSetText | undefined;
}

export interface SearchResult {
  readonly answer: 'found' | 'none' | 'undecided';
  readonly reason?: string | undefined;
  /** One for each statement that decides such a route, and for the chain's default, up to a bound. */
  readonly examples: readonly { readonly route: Route; readonly outcome: Outcome }[];
}

const MOST_EXAMPLES = 10;

export function* search(
  model: PolicyModel,
  selector: ChainSelector,
  question: SearchQuestion,
): Work<SearchResult> {
  const examples: SearchResult['examples'][number][] = [];
  try {
    const chain = chainOf(model, selector);
    const [where, after] = [question.where.resolve(model), question.after?.resolve(model)];
    const accepts = after ? true : question.accepts;
    const arriving = yield* arrivingRoute(model, { chains: [chain], sets: [where, after] });
    const { circuit } = arriving.space;
    const verdict = yield* runChain(chain, arriving, { ignoresPath: isBlindToPath(after) });
    const isAsked = yield* isAskedAbout(where, arriving, chain);
    const goals = [isAsked, not(verdict.isStopped)];
    if (accepts !== undefined)
      goals.push(accepts ? verdict.accepted : verdict.rejected, not(verdict.overflows));
    if (after) goals.push(yield* isInRouteSet(after, verdict.route, chain));

    const finder = new RouteFinder(arriving.space);
    const ordinary = [not(verdict.overflows)];
    while (examples.length < MOST_EXAMPLES) {
      // With no result asked for, a route that overflows is an answer too, but only if there is no other.
      const isLastResort = examples.length === 0 && accepts === undefined;
      const route =
        (yield* finder.example(...goals, ...ordinary)) ??
        (isLastResort ? yield* finder.example(...goals) : undefined);
      if (!route) break;
      const outcome = outcomeOf(chain, route);
      const isError = outcome instanceof RtpolError;
      confirm(
        includesRoute(where, route, chain) &&
          (accepts === undefined || (!isError && outcome.accepted === accepts)),
      );
      confirm(!after || (isAccepted(outcome) && includesRoute(after, outcome.route, chain)));
      examples.push({ route, outcome });
      ordinary.push(
        not(
          isError ? verdict.fails : circuit.and(not(verdict.fails), verdict.deciders.get(outcome.decidedBy)!),
        ),
      );
    }
    if (examples.length === 0) yield* checkNoneStops(finder, verdict.stops, isAsked);
    return { answer: examples.length > 0 ? 'found' : 'none', examples };
  } catch (error) {
    const { message } = undecidedBy(error);
    return examples.length > 0
      ? { answer: 'found', examples }
      : { answer: 'undecided', reason: message, examples };
  }
}
