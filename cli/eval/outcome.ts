import type { Statement } from '../../evaluator/model/policy.ts';
import type { Route } from '../../evaluator/route/route.ts';
import type { StepJson } from '../../library/json-api.ts';

export type Decider = Pick<Statement, 'policy' | 'name'>;

/** Stands for any statement that the server's user may not read. */
export const HIDDEN: Decider = { policy: '(hidden)', name: '(hidden)' };

/** A verdict, the same whether it was reached here or by a server. */
export interface Outcome {
  readonly accepted: boolean;
  /** Absent when the chain's default decided. Each statement has one object, so `===` compares them. */
  readonly decidedBy: Decider | undefined;
  /** After the actions, if it was accepted. */
  readonly route: Route;
  readonly steps?: readonly StepJson[] | undefined;
}
