// What does a chain do to these routes?
import { evaluateInSlices } from '../../evaluator/evaluate-in-slices.ts';
import { runEvaluator } from '../../evaluator/evaluate-runs.ts';
import { NO_DEFAULT, type Verdict } from '../../evaluator/evaluate.ts';
import type { ChainSelector } from '../../evaluator/model/chains.ts';
import { NOT_UNDERSTOOD } from '../../evaluator/model/shapes.ts';
import type { Route } from '../../evaluator/route/route.ts';
import { Trace, type Step } from '../../evaluator/trace.ts';
import { RtpolError } from '../../yang/errors.ts';
import { shouldPause, type Work } from '../../yang/work.ts';
import type { Loaded } from '../load.ts';

export interface TracedVerdict extends Verdict {
  /** Present if a trace was asked for. */
  readonly trace?: readonly Step[];
}

export interface Verdicts<One = TracedVerdict> {
  /** In the order of the routes. */
  readonly verdicts: readonly One[];
  /** The error that stopped the batch. It concerns the route after the last verdict. */
  readonly fault?: RtpolError | undefined;
}

/** Whether the fault is that the policy, as far as rtpol knows it, does not say what becomes of the route. */
export function isLackOfVerdict({ problems: [{ appTag }] }: RtpolError): boolean {
  return appTag === NOT_UNDERSTOOD || appTag === NO_DEFAULT;
}

export interface EvaluateOptions {
  readonly isTraced?: boolean | undefined;
  /** For a caller that has nothing else to do meanwhile. A long table of routes is then done sooner. */
  readonly neverPauses?: boolean;
}

/** Finds the chain, or throws. The function that it gives runs a batch of routes through that chain. */
export function evaluator(
  { compiled }: Loaded,
  selector: ChainSelector,
  { isTraced, neverPauses }: EvaluateOptions = {},
): (routes: readonly Route[]) => Work<Verdicts> {
  const chain = compiled.chain(selector);
  const atOnce = neverPauses && !isTraced ? runEvaluator(chain) : undefined;
  return function* (routes) {
    const verdicts: TracedVerdict[] = [];
    try {
      if (atOnce) for (const route of routes) verdicts.push(atOnce(route));
      else
        for (const route of routes) {
          const trace = isTraced ? new Trace() : undefined;
          const verdict = yield* evaluateInSlices(chain, route, trace);
          verdicts.push(trace ? { ...verdict, trace: trace.steps } : verdict);
          if (shouldPause()) yield;
        }
      return { verdicts };
    } catch (error) {
      if (error instanceof RtpolError) return { verdicts, fault: error };
      throw error;
    }
  };
}

export interface EvaluateQuestion {
  readonly selector: ChainSelector;
  readonly route: Route;
  readonly isTraced: boolean;
}

export function* evaluate(
  loaded: Loaded,
  { selector, route, isTraced }: EvaluateQuestion,
): Work<TracedVerdict> {
  const { verdicts, fault } = yield* evaluator(loaded, selector, { isTraced })([route]);
  if (fault) throw fault;
  return verdicts[0]!;
}
