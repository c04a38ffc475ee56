// Where a chain has no default, to come to its end is an outcome of its own. The jobs find such routes by running the
// chain with a default that accepts, which keeps their attributes.
import type { Verdict } from '../../evaluator/evaluate.ts';
import { hasNoDefault, type ChainSelector } from '../../evaluator/model/chains.ts';
import type { Outcome } from '../../evaluator/proof/proof.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { Loaded } from '../load.ts';

/** If one side has no default, neither is given one. Otherwise a policy would differ from its own converted copy. */
export function lacksDefault(sides: readonly Loaded[], selector: ChainSelector): boolean {
  return sides.some(({ compiled }) => hasNoDefault(compiled.model, selector));
}

export function withDefault(selector: ChainSelector, acceptsByDefault: boolean): ChainSelector {
  return { ...selector, acceptsByDefault, isDefaultOmitted: false };
}

export function isByDefault(outcome: Outcome): boolean {
  return !(outcome instanceof RtpolError) && outcome.decidedBy === undefined;
}

/** The outcome without the default that the job lent to the chain. */
export function withoutDefault<One extends Outcome>(outcome: One): One | Verdict {
  return outcome instanceof RtpolError || outcome.decidedBy
    ? outcome
    : { accepted: true, decidedBy: undefined, isUndecided: true, route: outcome.route };
}
