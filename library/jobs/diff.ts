// Is there any route that two configurations treat differently?
import type { ChainSelector } from '../../evaluator/model/chains.ts';
import { DIRECTIONS, type Direction } from '../../evaluator/model/policy.ts';
import type { PolicyModel } from '../../evaluator/model/read-model.ts';
import type { RouteSetText } from '../../evaluator/model/route-set.ts';
import * as prover from '../../evaluator/proof/diff.ts';
import { quote } from '../../yang/errors.ts';
import { shouldPause, type Work } from '../../yang/work.ts';
import type { Loaded } from '../load.ts';

export interface DiffQuestion {
  /** Undefined for both chains of every attachment point, and the `unattachedPolicies`. */
  readonly selector: ChainSelector | undefined;
  readonly where: RouteSetText;
  readonly takesUnattached?: boolean | undefined;
}

/** It names the attachment point and direction, or the unattached policy, or neither if the question named the chain. */
export type Difference = { attachmentPoint?: string; direction?: Direction; policy?: string } & (
  prover.Difference | { readonly change: 'policy-added' | 'policy-removed' }
);

export interface DiffResult extends Omit<prover.DiffResult, 'differences'> {
  readonly differences: readonly Difference[];
}

/** `after` must be made from `before`: by an edit, or by `load` with `replacing`. */
export function* diff(before: Loaded, after: Loaded, question: DiffQuestion): Work<DiffResult> {
  const { selector, where } = question;
  const models = [before.compiled.model, after.compiled.model] as const;
  const prove = (chain: ChainSelector | undefined): Work<DiffResult> =>
    prover.diff(...models, { selector: chain, where }, [before.name, after.name]);
  const unattached = unattachedPolicies([before, after], question);
  if (!unattached?.length) return yield* prove(selector);

  const parts = models.some(({ points }) => points.size > 0) ? [yield* prove(undefined)] : [];
  for (const policy of unattached) {
    if (shouldPause()) yield;
    const [was, is] = models.map(({ policies }) => policies.get(policy) !== undefined);
    if (was !== is) {
      const change = is ? 'policy-added' : 'policy-removed';
      parts.push({
        answer: 'different',
        reason: undefined,
        differences: [{ policy, change }],
        undecided: [],
      });
      continue;
    }
    // To reject a route is not the same as to leave it to the next policy, so both defaults are tried.
    let found = yield* prove({ policies: [policy], acceptsByDefault: false });
    if (found.answer === 'same') found = yield* prove({ policies: [policy], acceptsByDefault: true });
    parts.push({
      answer: found.answer,
      reason: found.reason && `In policy ${quote(policy)}: ${found.reason}`,
      differences: found.differences.map((one) => ({ policy, ...one })),
      undecided: [],
    });
  }
  const differences = parts.flatMap((part) => part.differences);
  const reason = parts.find((part) => part.reason !== undefined)?.reason;
  const answer = differences.length > 0 ? 'different' : reason === undefined ? 'same' : 'undecided';
  return { answer, reason, differences, undecided: parts.flatMap((part) => part.undecided) };
}

/**
 * The policies that no attachment point or other policy leads to. A router may still apply them, as in redistribution,
 * so by default a diff takes them if either side came from a router's text. Undefined if the diff does not take them.
 */
export function unattachedPolicies(
  sides: readonly Loaded[],
  { selector, takesUnattached }: DiffQuestion,
): string[] | undefined {
  if (selector || !(takesUnattached ?? sides.some(({ origins }) => origins?.hasRouterText))) return undefined;
  return [...new Set(sides.flatMap(({ compiled }) => unattachedIn(compiled.model)))];
}

function unattachedIn({ policies, points }: PolicyModel): string[] {
  const reached = new Set([
    ...points
      .values()
      .flatMap(({ applies }) => DIRECTIONS.flatMap((direction) => applies[direction].policies)),
    ...policies.values().flatMap(({ callees }) => [...callees.keys()]),
  ]);
  return policies.values().flatMap(({ name }) => (reached.has(name) ? [] : [name]));
}
