// What each chain on an example's way does to it, statement by statement.
import { compileChain } from '../../evaluator/compile/compile-policy.ts';
import { evaluate } from '../../evaluator/evaluate.ts';
import { includesRoute, isAccepted } from '../../evaluator/proof/proof.ts';
import { attributeChanges, attributeTexts } from '../../evaluator/route/compare-routes.ts';
import type { Route } from '../../evaluator/route/route.ts';
import { Trace, type Step } from '../../evaluator/trace.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { Place } from '../origins.ts';
import type { Stage } from './way-proof.ts';

export { attributeTexts };

export interface TracedStage {
  readonly stage: Stage;
  /** The attributes that the route had after the stage before, and has lost on the way here. */
  readonly lost: readonly { readonly attribute: string; readonly from: string | undefined }[];
  /** Only a router's text gives a step its place. */
  readonly steps: readonly (Step & Place)[];
  /** A route is `withheld` if a community such as no-export keeps it from the chain. */
  readonly result: 'accepted' | 'rejected' | 'withheld' | 'failed';
  /** As the route leaves. */
  readonly attributes: ReadonlyMap<string, string>;
}

export function traceWay(stages: readonly Stage[]): TracedStage[] {
  let before = new Map<string, string>();
  return stages.map((stage) => {
    const { route, outcome, neighbor, hop } = stage;
    const lost = attributeChanges(before, carried(route)).filter(({ to }) => to === undefined);
    const hasFailed = outcome instanceof RtpolError;
    const isWithheld = hop.withheld !== undefined && includesRoute(hop.withheld, route, hop.chain);
    const trace = new Trace();
    if (!hasFailed && !isWithheld) evaluate(compileChain(hop.chain), route, trace);
    const steps = trace.steps
      .filter(({ statement, matched }) => matched || !hop.chain.session?.gate?.statements.includes(statement))
      .flatMap((step): (Step & Place) | [] => {
        const origin = neighbor.router.loaded.origins?.inRouterText(step.statement.path);
        if (!origin?.isImplied) return { ...step, file: origin?.file, line: origin?.line };
        // What the file does not spell out is shown only where it does something.
        const isDecider = !hasFailed && step.statement === outcome.decidedBy;
        return isDecider || step.changes.length > 0 ? step : [];
      });
    const result = hasFailed
      ? 'failed'
      : isWithheld
        ? 'withheld'
        : isAccepted(outcome)
          ? 'accepted'
          : 'rejected';
    before = carried(hasFailed ? route : outcome.route);
    return { stage, lost, steps, result, attributes: before };
  });
}

/** Without what each router notes for itself about the session that a route came by. */
function carried(route: Route): Map<string, string> {
  return attributeTexts({ ...route, neighbor: undefined, sourceProtocol: undefined, routeType: undefined });
}
