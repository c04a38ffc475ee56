// The right to run an operation is enough for its verdicts. Details of the policy behind them also take the
// right to read that policy. A proof or a rendered text tells all about a chain, so it takes the right to read all of it.
import type { CompiledPolicy } from '../../../evaluator/compiled-policy.ts';
import type { Verdict } from '../../../evaluator/evaluate.ts';
import {
  applyPolicyOf,
  asConfigured,
  selectorsOf,
  type ChainSelector,
} from '../../../evaluator/model/chains.ts';
import {
  ATTACHMENT_POINTS,
  DEFINED_SETS,
  DIRECTIONS,
  POLICY_DEFINITIONS,
  withCallees,
  type AttachmentPoint,
  type Statement,
} from '../../../evaluator/model/policy.ts';
import { PREFIX_SETS } from '../../../evaluator/model/prefix-sets.ts';
import type { PolicyModel } from '../../../evaluator/model/read-model.ts';
import type { RouteSetText } from '../../../evaluator/model/route-set.ts';
import { pointNamed, respelled } from '../../../evaluator/model/session.ts';
import { TARGETS } from '../../../evaluator/model/targets.ts';
import type { Step } from '../../../evaluator/trace.ts';
import { changedNodes } from '../../../library/jobs/effects.ts';
import { RtpolError } from '../../../yang/errors.ts';
import type { Branch, DataPath } from '../../../yang/model.ts';
import type { TreeChange } from '../../../yang/tree/changes.ts';
import { EMPTY_BRANCH } from '../../../yang/tree/data.ts';
import type { Work } from '../../../yang/work.ts';
import type { Access } from '../auth/nacm/access.ts';
import type { Invocation } from './operation.ts';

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
  trace: readonly Step[],
  selector: ChainSelector,
  { model }: CompiledPolicy,
  access: Access,
): void {
  if (access.isUnrestricted) return;
  const statements = new Set(trace.map(({ statement }) => statement));
  const told = [...statements].flatMap((statement) => [
    statement.path,
    ...statement.sets.map(({ path }) => path),
  ]);
  if ('applyPolicy' in selector) told.push(selector.applyPolicy);
  if ('attachmentPoint' in selector) told.push(pointNamed(model.points, selector.attachmentPoint)!.path);
  if (told.every((path) => access.canReadAll(path))) return;
  throw new RtpolError({
    tag: 'access-denied',
    message: 'The trace would show policy that you may not read. Ask without it.',
  });
}

/** Refuses a caller who may not read all of the chain, or, without one, all of every attachment point's, or of `only`. */
export function checkChainsAccess(
  model: PolicyModel,
  chain: ChainSelector | undefined,
  sets: readonly RouteSetText[],
  access: Access,
  only?: readonly AttachmentPoint[],
): void {
  if (access.isUnrestricted) return;
  const { root, policies, points } = model;
  // By key, so that the refusal is the same whether or not the entry exists.
  const entryPath = (list: string, ...key: string[]): DataPath =>
    root.child(list).path.with(-1, { node: root.child(list).schema, key });
  const prefixSetPaths = (name: string): DataPath[] =>
    ['ipv4', 'ipv6'].map((mode) => entryPath(`${DEFINED_SETS}/${PREFIX_SETS.path}`, name, mode));
  const names = new Set(sets.flatMap((set) => set.policies));
  if (!chain && !only) refuseHidden([root.child(ATTACHMENT_POINTS).path], access);
  const selectors =
    only?.flatMap(({ name }) => DIRECTIONS.map((direction) => ({ attachmentPoint: name, direction }))) ??
    selectorsOf(model, model, chain && asConfigured(chain, model));
  for (const selector of selectors) {
    if ('applyPolicy' in selector) refuseHidden([selector.applyPolicy], access);
    if ('attachmentPoint' in selector) {
      // Where there is no such point, a rule may still name it in the usual spelling.
      const [name, exists] = [selector.attachmentPoint, points.get(selector.attachmentPoint) !== undefined];
      refuseHidden(
        (exists ? [name] : [name, respelled(name)]).map((key) => entryPath(ATTACHMENT_POINTS, key)),
        access,
      );
      if (!exists) continue;
    }
    const applies = 'policies' in selector ? undefined : applyPolicyOf(model, selector);
    if (applies?.unknown) refuseHidden([applies.unknown], access);
    for (const name of ('policies' in selector ? selector : applies![selector.direction]).policies)
      names.add(name);
  }
  const all = [...withCallees([...names].flatMap((name) => policies.get(name) ?? []))];
  const statements = all.flatMap((policy) => policy.statements);
  const prefixSets = statements.flatMap(({ conditions }) =>
    conditions.flatMap((one) => ('tries' in one ? one.name : [])),
  );
  refuseHidden(
    [
      root.child('rtpol:evaluation').path,
      ...(model.unknown ? [model.unknown] : []),
      ...[...names, ...all.map(({ name }) => name)].map((name) => entryPath(POLICY_DEFINITIONS, name)),
      ...statements.flatMap((statement) => statement.sets.map(({ path }) => path)),
      ...[...prefixSets, ...sets.flatMap((set) => set.prefixSets)].flatMap(prefixSetPaths),
    ],
    access,
  );
}

/** The same whether or not the target exists. */
export function checkTargetAccess({ root }: PolicyModel, name: string, access: Access): void {
  const list = root.child(TARGETS);
  refuseHidden([list.path.with(-1, { node: list.schema, key: [name] })], access);
}

/** Which policies are unattached follows from every policy, so to compare those takes the right to read them all. */
export function checkUnattachedAccess(model: PolicyModel, policies: readonly string[], access: Access): void {
  refuseHidden([model.root.child(POLICY_DEFINITIONS).path], access);
  checkChainsAccess(model, { policies, acceptsByDefault: false }, [], access);
}

export function* readableTree(access: Access, tree: Branch): Work<Branch> {
  return ((yield* access.readable([], tree)) ?? EMPTY_BRANCH) as Branch;
}

/** The changes that the caller could see by reading both trees. */
export function* readableChanges(
  { engine, access }: Invocation,
  before: Branch,
  after: Branch,
): Work<TreeChange[]> {
  return yield* changedNodes(
    engine.schema,
    yield* readableTree(access, before),
    yield* readableTree(access, after),
  );
}

function refuseHidden(paths: readonly DataPath[], access: Access): void {
  if (paths.every((path) => access.canReadAll(path))) return;
  throw new RtpolError({
    tag: 'access-denied',
    message: 'The answer would tell of policy that you may not read.',
  });
}
