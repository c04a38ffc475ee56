// rtpol:search and rtpol:diff. An answer about every route tells all about the policy, so it takes the right to read
// every part that the proof reads.
import type { CompiledPolicy } from '../../../evaluator/compiled-policy.ts';
import { applyPolicyOf, type ChainSelector } from '../../../evaluator/model/chains.ts';
import {
  ATTACHMENT_POINTS,
  DEFINED_SETS,
  POLICY_DEFINITIONS,
  withCallees,
} from '../../../evaluator/model/policy.ts';
import { formatPrefixRange } from '../../../evaluator/model/prefix-range.ts';
import { PREFIX_SETS } from '../../../evaluator/model/prefix-sets.ts';
import type { PolicyModel } from '../../../evaluator/model/read-model.ts';
import { readRouteSet, type RouteSetText } from '../../../evaluator/model/route-set.ts';
import { diff, selectorsOf, type SideNames } from '../../../evaluator/proof/diff.ts';
import { checkExpressionsCanMatch } from '../../../evaluator/proof/impossible-members.ts';
import type { Outcome } from '../../../evaluator/proof/proof.ts';
import { search } from '../../../evaluator/proof/search.ts';
import { routeCodec } from '../../../evaluator/route/route-codec.ts';
import type { Route } from '../../../evaluator/route/route.ts';
import { ProblemList, RtpolError } from '../../../yang/errors.ts';
import type { Branch, BranchSchema, DataPath, ListSchema } from '../../../yang/model.ts';
import { buildBranch, type Plain } from '../../../yang/tree/build.ts';
import { newBranch, newEntries, withChild } from '../../../yang/tree/data.ts';
import type { View } from '../../../yang/tree/view.ts';
import type { Work } from '../../../yang/work.ts';
import type { Access } from '../auth/nacm/access.ts';
import { chainSelector, draftOf, optionalSelector, refuseForeignInput } from './chain-input.ts';
import { otherPolicy } from './compare.ts';
import type { Invocation } from './operation.ts';
import { verdictWriter } from '../../../library/messages/output.ts';

type Asking = Pick<Invocation, 'input' | 'output' | 'access'>;

export function* searchOperation(invocation: Invocation): Work<Branch> {
  const { engine, input } = invocation;
  // A candidate that breaks an invariant is just the one that needs searching.
  const compiled = yield* draftOf(engine, input.child('datastore'));
  const { current } = engine.datastore;
  return yield* searchOutput(
    compiled,
    invocation,
    compiled === current.compiled ? BigInt(current.number) : undefined,
  );
}

export function* diffOperation(invocation: Invocation): Work<Branch> {
  const { compiled, number } = invocation.engine.datastore.current;
  return yield* diffOutput(compiled, yield* otherPolicy(invocation.engine, invocation.input), invocation, {
    revision: BigInt(number),
  });
}

export function* searchOutput(
  { model }: CompiledPolicy,
  { input, output, access }: Asking,
  revision?: bigint,
): Work<Branch> {
  const selector = chainSelector(input);
  const [result, afterNode] = [input.child('result').text, input.child('after')];
  if (result === 'reject-route' && afterNode.isSet)
    afterNode.refuse('Only an accepted route can be in "after".');
  const where = yield* routeSetIn(input.child('where'), model);
  const after = afterNode.isSet ? yield* routeSetIn(afterNode, model) : undefined;
  checkChainsAccess(model, selector, after ? [where, after] : [where], access);
  const accepts = result === undefined ? undefined : result === 'accept-route';
  const { answer, reason, examples } = yield* search(model, selector, { where, accepts, after });
  const list = output.childrenByName.get('example') as ListSchema;
  const entries = examples.map(({ route, outcome }) => exampleOf(list, {}, route, { verdict: outcome }));
  return withChild(buildBranch(output, { answer, reason, revision }), list, newEntries(list, entries));
}

export function* diffOutput(
  before: CompiledPolicy,
  after: CompiledPolicy,
  { input, output, access }: Asking,
  { revision, names }: { revision?: bigint; names?: SideNames },
): Work<Branch> {
  const selector = optionalSelector(input);
  const where = yield* routeSetIn(input.child('where'), before.model);
  for (const { model } of [before, after]) checkChainsAccess(model, selector, [where], access);
  const { answer, reason, differences } = yield* diff(before.model, after.model, { selector, where }, names);
  const list = output.childrenByName.get('difference') as ListSchema;
  const entries = differences.map((difference) => {
    const { attachmentPoint, direction, change } = difference;
    const head = { 'attachment-point': attachmentPoint, direction, change };
    if (!('route' in difference)) return buildBranch(list, head);
    const { attributes, ranges, hasMoreRanges, route } = difference;
    const details = {
      attribute: attributes,
      'prefix-range': ranges.map(formatPrefixRange),
      'more-prefix-ranges': hasMoreRanges || undefined,
    };
    return exampleOf(list, { ...head, ...details }, route, {
      before: difference.before,
      after: difference.after,
    });
  });
  return withChild(buildBranch(output, { answer, reason, revision }), list, newEntries(list, entries));
}

function* routeSetIn(container: View, model: PolicyModel): Work<RouteSetText> {
  for (const view of [container, container.child('except')]) refuseForeignInput(view);
  const set = yield* readRouteSet(container);
  const problems = new ProblemList(model.limits.maxErrors);
  yield* checkExpressionsCanMatch(set.expressions, model, problems);
  problems.throwIfAny();
  return set;
}

function exampleOf(list: ListSchema, leaves: Plain, route: Route, outcomes: Record<string, Outcome>): Branch {
  const entry = newBranch(list);
  const child = (name: string): BranchSchema => list.childrenByName.get(name) as BranchSchema;
  entry[child('route').slot] = routeCodec(child('route')).write(route);
  for (const [name, outcome] of Object.entries(outcomes)) {
    const node = child(name);
    entry[node.slot] =
      outcome instanceof RtpolError
        ? buildBranch(node, { error: outcome.problems[0].message })
        : verdictWriter(node)(outcome);
  }
  return buildBranch(list, leaves, entry);
}

/** Refuses a caller who may not read all of the chain, or, without one, all of every attachment point's. */
export function checkChainsAccess(
  model: PolicyModel,
  chain: ChainSelector | undefined,
  sets: readonly RouteSetText[],
  access: Access,
): void {
  if (access.isUnrestricted) return;
  const { root, policies, points } = model;
  // By key, so that the refusal is the same whether or not the entry exists.
  const entryPath = (list: string, ...key: string[]): DataPath =>
    root.child(list).path.with(-1, { node: root.child(list).schema, key });
  const prefixSetPaths = (name: string): DataPath[] =>
    ['ipv4', 'ipv6'].map((mode) => entryPath(`${DEFINED_SETS}/${PREFIX_SETS.path}`, name, mode));
  const names = new Set(sets.flatMap((set) => set.policies));
  if (!chain) refuseHidden([root.child(ATTACHMENT_POINTS).path], access);
  for (const selector of selectorsOf(model, model, chain)) {
    if ('applyPolicy' in selector) refuseHidden([selector.applyPolicy], access);
    if ('attachmentPoint' in selector)
      refuseHidden([entryPath(ATTACHMENT_POINTS, selector.attachmentPoint)], access);
    if ('attachmentPoint' in selector && !points.get(selector.attachmentPoint)) continue;
    const applies = 'policies' in selector ? undefined : applyPolicyOf(model, selector);
    if (applies?.unknown) refuseHidden([applies.unknown], access);
    for (const name of ('policies' in selector ? selector : applies![selector.direction]).policies)
      names.add(name);
  }
  const all = [...withCallees([...names].flatMap((name) => policies.get(name) ?? []))];
  const statements = all.flatMap((policy) => policy.statements);
  const prefixSets = statements.flatMap(({ conditions }) =>
    conditions.flatMap((one) => (one.kind === 'prefix-set' ? one.name : [])),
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

function refuseHidden(paths: readonly DataPath[], access: Access): void {
  if (paths.every((path) => access.canReadAll(path))) return;
  throw new RtpolError({
    tag: 'access-denied',
    message: 'The answer would tell of policy that you may not read.',
  });
}
