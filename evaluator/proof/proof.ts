// What search, diff and invariants share: setting a proof up, and holding its examples to the real evaluator.
import { RtpolError } from '../../yang/errors.ts';
import { describePath } from '../../yang/tree/path.ts';
import type { Work } from '../../yang/work.ts';
import { compileChain } from '../compile/compile-policy.ts';
import { compileTest } from '../compile/conditions.ts';
import { evaluate, type Verdict } from '../evaluate.ts';
import type { Chain } from '../model/policy.ts';
import type { PolicyModel } from '../model/read-model.ts';
import { aloneIn, partsOf, type RouteSet } from '../model/route-set.ts';
import { onSession } from '../model/session.ts';
import { NOT_UNDERSTOOD } from '../model/shapes.ts';
import { isPlainSequence } from '../route/as-path.ts';
import type { Route } from '../route/route.ts';
import { Budget, Undecided } from './budget.ts';
import { Mentions } from './domains.ts';
import { RouteSpace } from './route-space.ts';
import { checkProvable } from './run-chain.ts';
import { SymbolicRoute } from './symbolic-route.ts';

/** A verdict, or the error that takes its place. */
export type Outcome = Verdict | RtpolError;

/** Every route as it arrives, for a proof about these chains and sets. */
export function* arrivingRoute(
  { root, limits }: PolicyModel,
  {
    chains,
    sets = [],
    preferred,
    family,
  }: {
    chains: readonly Chain[];
    sets?: readonly (RouteSet | undefined)[];
    preferred?: Mentions;
    family?: 4 | 6 | undefined;
  },
): Work<SymbolicRoute> {
  const [mentions, budget] = [yield* mentionsOf(chains, sets), new Budget(limits.maxProofSteps)];
  const space = yield* RouteSpace.of(root.instance!.rules.schema, mentions, budget, preferred, family);
  space.usualFirstAs = chains[0]?.session?.firstAs;
  return new SymbolicRoute(space);
}

export function* mentionsOf(
  chains: readonly Chain[],
  sets: readonly (RouteSet | undefined)[],
): Work<Mentions> {
  const mentions = new Mentions();
  for (const chain of chains) {
    checkProvable(chain.policies);
    yield* mentions.addChain(chain);
  }
  for (const part of sets.flatMap((set) => (set ? partsOf(set) : []))) {
    if (part.kind === 'test') mentions.addTest(part.test);
    if (part.kind !== 'accepted-by') continue;
    checkProvable([part.policy]);
    yield* mentions.addPolicies([part.policy]);
  }
  return mentions;
}

/** The cause, if it is one that leaves a proof undecided. Any other error is thrown again. */
export function undecidedBy(error: unknown): Undecided {
  if (error instanceof Undecided) return error;
  if (!(error instanceof RtpolError) || error.problems[0].appTag !== NOT_UNDERSTOOD) throw error;
  const { path } = error.problems[0];
  return new Undecided(`The evaluator does not understand ${describePath(path!)}.`, path);
}

export function outcomeOf(chain: Chain, route: Route): Outcome {
  try {
    return evaluate(compileChain(chain), route);
  } catch (error) {
    if (error instanceof RtpolError) return error;
    throw error;
  }
}

export function isAccepted(outcome: Outcome): outcome is Verdict & { accepted: true } {
  return !(outcome instanceof RtpolError) && outcome.accepted;
}

/** What `isInRouteSet` says of every route, for one. */
export function includesRoute(set: RouteSet, given: Route, around: Chain): boolean {
  const route = onSession(around.session, given);
  switch (set.kind) {
    case 'all':
      return set.sets.every((member) => includesRoute(member, route, around));
    case 'any':
      return set.sets.some((member) => includesRoute(member, route, around));
    case 'not':
      return !includesRoute(set.set, route, around);
    case 'test':
      return compileTest(set.test)(route, around.local);
    case 'plain-as-path':
      return (
        route.bgp?.asPath !== undefined &&
        route.bgp.asPath.asns.length > 0 &&
        isPlainSequence(route.bgp.asPath)
      );
    case 'accepted-by':
      return isAccepted(outcomeOf(aloneIn(around, set.policy), route));
  }
}

/** An example is reported only if the real evaluator bears it out. */
export function confirm(isBorneOut: boolean): asserts isBorneOut {
  if (!isBorneOut)
    throw new Undecided(
      'The evaluator does not bear out the example that the proof found. This is a fault in rtpol.',
    );
}
