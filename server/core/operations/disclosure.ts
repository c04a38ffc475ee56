// The right to run an operation is enough for its verdicts. Details of the policy behind them also take the
// right to read that policy.
import type { CompiledPolicy } from '../../../evaluator/compiled-policy.ts';
import type { Verdict } from '../../../evaluator/evaluate.ts';
import type { ChainSelector } from '../../../evaluator/model/chains.ts';
import { ATTACHMENT_POINTS, type Statement } from '../../../evaluator/model/policy.ts';
import type { Trace } from '../../../evaluator/trace.ts';
import { RtpolError } from '../../../yang/errors.ts';
import type { Access } from '../auth/nacm/access.ts';

/** Caches who may read each statement. It holds until the statement or the rules are replaced. */
const visibility = new WeakMap<Access, WeakMap<Statement, boolean>>();

/** The verdict without its deciding statement, if that is hidden. */
export function disclosable(verdict: Verdict, access: Access): Verdict {
  const statement = verdict.decidedBy;
  if (!statement || access.isUnrestricted) return verdict;
  let known = visibility.get(access);
  if (!known) visibility.set(access, (known = new WeakMap()));
  let isVisible = known.get(statement);
  if (isVisible === undefined) known.set(statement, (isVisible = access.canRead(statement.path)));
  return isVisible ? verdict : { ...verdict, decidedBy: undefined, isDeciderHidden: true };
}

/** A trace with gaps would mislead, so it is given whole or not at all. */
export function checkTraceAccess(
  trace: Trace,
  selector: ChainSelector,
  { root }: CompiledPolicy,
  access: Access,
): void {
  if (access.isUnrestricted) return;
  const statements = new Set(trace.steps.map(({ statement }) => statement));
  const told = [...statements].flatMap((statement) => [
    statement.path,
    ...statement.sets.map(({ path }) => path),
  ]);
  if ('applyPolicy' in selector) told.push(selector.applyPolicy);
  if ('attachmentPoint' in selector)
    told.push(root.child(ATTACHMENT_POINTS).entry([selector.attachmentPoint])!.path);
  if (told.every((path) => access.canReadAll(path))) return;
  throw new RtpolError({
    tag: 'access-denied',
    message: 'The trace would show policy that you may not read. Ask without it.',
  });
}
