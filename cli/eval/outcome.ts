import type { Route } from '../../library/routes.ts';
import type { StepJson } from '../../library/messages/json-shapes.ts';

/** A statement, by its policy's name and its own. */
export interface Decider {
  readonly policy: string;
  readonly name: string;
}

/** Stands for any statement that the server's user may not read. */
export const HIDDEN: Decider = { policy: '(hidden)', name: '(hidden)' };

/** A verdict, the same whether it was reached here or by a server. */
export interface Outcome {
  readonly accepted: boolean;
  /** Absent when the chain's default decided. Each statement has one object, so `===` compares them. */
  readonly decidedBy: Decider | undefined;
  /** Only in a diff: no statement decided, and the chain has no default. `accepted` is then true. */
  readonly isUndecided?: true | undefined;
  /** After the actions, if it was accepted. */
  readonly route: Route;
  readonly steps?: readonly StepJson[] | undefined;
}
