// Runs the prover's counterexample to an invariant through the evaluator, and says in words what is wrong.
import { quote, RtpolError, type Row } from '../../yang/errors.ts';
import { deciderText, resultName } from '../evaluate.ts';
import type { Invariant } from '../model/invariants.ts';
import type { AttachmentPoint, Chain, Direction } from '../model/policy.ts';
import type { RouteSet } from '../model/route-set.ts';
import { onSession } from '../model/session.ts';
import { routeJson } from '../route/route-json.ts';
import type { Route } from '../route/route.ts';
import { confirm, includesRoute, isAccepted, outcomeOf, type Outcome } from './proof.ts';

/** One direction of one attachment point. */
export interface Leg {
  readonly point: AttachmentPoint;
  readonly direction: Direction;
  readonly chain: Chain;
}

/** An invariant with its sets looked up. */
export interface Claim {
  readonly invariant: Invariant;
  readonly where: RouteSet;
  readonly after: RouteSet | undefined;
}

/** Throws if the evaluator does not confirm it. `points` are those that the text names. */
export function describeViolation(
  claim: Claim,
  legs: readonly Leg[],
  route: Route,
): { text: string; rows: Row[]; points: AttachmentPoint[] } {
  const { taken, outcome, fault } = replay(claim, legs, route);
  confirm(fault !== undefined && includesRoute(claim.where, route, legs[0]!.chain));
  const way = taken.map(({ direction, point }) => `${direction} at ${quote(point.name)}`).join(' and then ');
  const { accepts } = claim.invariant;
  const hasResult =
    accepts === undefined || (!(outcome instanceof RtpolError) && outcome.accepted === accepts);
  const rows: Row[] = [
    ['on', taken.map(({ direction, point }) => `${direction} at ${point.name}`).join(', then ')],
    ['example', pasteable(route)],
    ['expected', hasResult ? 'a route in "after"' : resultName(accepts)],
    ['gets', describeOutcome(outcome)],
  ];
  if (hasResult && isAccepted(outcome)) rows.push(['as', pasteable(outcome.route)]);
  return {
    rows,
    text: `On ${way}, the route ${pasteable(route)} ${fault}`,
    points: taken.map(({ point }) => point),
  };
}

function describeOutcome(outcome: Outcome): string {
  if (outcome instanceof RtpolError) return `error: ${outcome.problems[0].message}`;
  const { accepted, decidedBy: by } = outcome;
  return `${resultName(accepted)}, by ${by ? `${by.policy} / ${by.name}` : "the chain's default"}`;
}

/** The legs that the evaluator takes a route through, and what is wrong with its outcome. */
export function replay(
  { invariant, after }: Claim,
  legs: readonly Leg[],
  route: Route,
): { taken: Leg[]; outcome: Outcome; fault: string | undefined } {
  let outcome = outcomeOf(legs[0]!.chain, route);
  const isPassedOn = legs.length > 1 && isAccepted(outcome);
  if (isPassedOn && isAccepted(outcome))
    outcome = outcomeOf(legs[1]!.chain, onSession(legs[0]!.chain.session, outcome.route));
  const taken = legs.slice(0, isPassedOn ? 2 : 1);
  const fault = faultOf(
    outcome,
    invariant.accepts,
    (accepted) => !after || includesRoute(after, accepted, taken.at(-1)!.chain),
  );
  return { taken, outcome, fault };
}

/** What is wrong with an outcome, in words. */
function faultOf(
  outcome: Outcome,
  accepts: boolean | undefined,
  isInAfter: (route: Route) => boolean,
): string | undefined {
  if (outcome instanceof RtpolError)
    return accepts === undefined
      ? undefined
      : `should get ${resultName(accepts)}, but gets an error: ${outcome.problems[0].message}`;
  const gets = `gets ${resultName(outcome.accepted)}, by ${deciderText(outcome)}`;
  if (accepts !== undefined && accepts !== outcome.accepted)
    return `should get ${resultName(accepts)}, but ${gets}.`;
  return outcome.accepted && !isInAfter(outcome.route)
    ? `${gets}, as ${pasteable(outcome.route)}, which is not in "after".`
    : undefined;
}

/** In a shell's single quotes. JSON can spell a quote that the route itself has. */
export function pasteable(route: Route): string {
  return `'${routeJson(route).replaceAll("'", String.raw`\u0027`)}'`;
}
