// Which of these routes do two configurations treat differently?
import type { Verdict } from '../../evaluator/evaluate.ts';
import type { ChainSelector } from '../../evaluator/model/chains.ts';
import { sameOutcome } from '../../evaluator/route/compare-routes.ts';
import type { Route } from '../../evaluator/route/route.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { Work } from '../../yang/work.ts';
import type { Loaded } from '../load.ts';
import { evaluator, type EvaluateOptions } from './evaluate.ts';
import { lacksDefault, withDefault, withoutDefault } from './no-default.ts';

/** A route, and what each of two configurations does to it. */
export interface ComparedRoute<One = Verdict> {
  readonly route: Route;
  readonly before: One;
  readonly after: One;
}

export interface Comparison<One = Verdict> {
  /** In the order of the routes. */
  readonly differences: readonly ComparedRoute<One>[];
  /** How many routes were compared. */
  readonly count: number;
  /** The error that stopped the comparison. It concerns the route after the last one compared. */
  readonly fault: RtpolError | undefined;
}

/** Finds the chain in both, or throws. The function that it gives compares a batch of routes. */
export function comparer(
  old: Loaded,
  now: Loaded,
  selector: ChainSelector,
  options?: EvaluateOptions,
): (routes: readonly Route[]) => Work<Comparison> {
  const isOpen = lacksDefault([old, now], selector);
  const [evaluateOld, evaluateNow] = [old, now].map((side) => {
    try {
      return evaluator(side, isOpen ? withDefault(selector, true) : selector, options);
    } catch (error) {
      throw error instanceof RtpolError ? blame(side, error) : error;
    }
  });
  return function* (routes) {
    const first = yield* evaluateOld!(routes);
    const second = yield* evaluateNow!(routes.slice(0, first.verdicts.length));
    const differences: ComparedRoute[] = [];
    second.verdicts.forEach((verdict, index) => {
      const before = isOpen ? withoutDefault(first.verdicts[index]!) : first.verdicts[index]!;
      const after = isOpen ? withoutDefault(verdict) : verdict;
      if (before.isUndecided !== after.isUndecided || !sameOutcome(before, after))
        differences.push({ route: routes[index]!, before, after });
    });
    const fault = second.fault ? blame(now, second.fault) : first.fault && blame(old, first.fault);
    return { differences, count: second.verdicts.length, fault };
  };
}

export type Change = 'newly-accepted' | 'newly-rejected' | 'newly-undecided' | 'attributes-changed';

export function changeOf({
  before,
  after,
}: ComparedRoute<Pick<Verdict, 'accepted' | 'isUndecided'>>): Change {
  if (before.accepted === after.accepted && before.isUndecided === after.isUndecided)
    return 'attributes-changed';
  if (after.isUndecided) return 'newly-undecided';
  return after.accepted ? 'newly-accepted' : 'newly-rejected';
}

function blame({ name }: Loaded, error: RtpolError): RtpolError {
  return error.map((problem) => ({ ...problem, message: `With ${name}: ${problem.message}` }));
}
