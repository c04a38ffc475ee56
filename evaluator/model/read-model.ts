import { ProblemList } from '../../yang/errors.ts';
import type { Branch, DataPath, Schema } from '../../yang/model.ts';
import { findNode } from '../../yang/schema/lineage.ts';
import { EMPTY_BRANCH } from '../../yang/tree/data.ts';
import type { Entries } from '../../yang/tree/entries.ts';
import { unknownBelow, View } from '../../yang/tree/view.ts';
import { resultOf, shouldPause, type Work } from '../../yang/work.ts';
import { rootInstance } from '../../yang/xpath/evaluate-xpath.ts';
import { allApplyPolicies, readApplyPolicy, readAttachmentPoint } from './apply-policy.ts';
import { ByName } from './by-name.ts';
import { linkPolicies, type PolicyLimits } from './call-graph.ts';
import { DefinedSets } from './defined-sets.ts';
import { Dependents } from './dependents.ts';
import type { Extension, SetKind } from './extension.ts';
import { INVARIANTS, readInvariant, type Invariant } from './invariants.ts';
import {
  ATTACHMENT_POINTS,
  POLICY_DEFINITIONS,
  ROUTING_POLICY,
  type ApplyPolicy,
  type AttachmentPoint,
  type DefinedSet,
  type Policy,
} from './policy.ts';
import { readPolicy, type ReadContext, type UnlinkedPolicy } from './read-policy.ts';
import { readTarget, TARGETS, type Target } from './targets.ts';
import { Vocabulary } from './vocabulary.ts';

/** The policy of one configuration. */
export interface PolicyModel {
  readonly policies: ByName<Policy>;
  readonly points: ByName<AttachmentPoint>;
  readonly invariants: ByName<Invariant>;
  readonly targets: ByName<Target>;
  readonly matchesModified: boolean;
  readonly subroutinesUseChainDefault: boolean;
  /** Whether policies that a question names without a default reject the routes that they leave undecided. */
  readonly hasInlineDefault: boolean;
  /** A node that the evaluator does not understand, and that may bear on every chain. */
  readonly unknown: DataPath | undefined;
  /** The sum of every policy's `work`. */
  readonly work: number;
  readonly dependents: Dependents;
  readonly root: View;
  readonly limits: PolicyLimits;
  readonly vocabulary: Vocabulary;
  readonly definedSets: DefinedSets;
}

/** What another module adds to one of these may bear on every chain. */
const GLOBAL_CONTAINERS = [ROUTING_POLICY, `${ROUTING_POLICY}/policy-definitions`, 'rtpol:evaluation'];

const POLICY_MODULES = new Set(['ietf-routing-policy', 'ietf-bgp-policy', 'rtpol']);

export function emptyModel(
  schema: Schema,
  limits: PolicyLimits,
  extensions: readonly Extension[],
): PolicyModel {
  const vocabulary = new Vocabulary(schema, extensions);
  const root = View.of(rootInstance(schema, EMPTY_BRANCH));
  return {
    ...settingsOf(root, vocabulary),
    policies: new ByName(),
    points: new ByName(),
    invariants: new ByName(),
    targets: new ByName(),
    work: 0,
    dependents: new Dependents(),
    root,
    limits,
    vocabulary,
    definedSets: new DefinedSets(vocabulary),
  };
}

/** Reads a tree that YANG finds valid, and refuses one that breaks a prose rule. It reads only what differs from `previous`. */
export function* readModel(tree: Branch, previous: PolicyModel): Work<PolicyModel> {
  const { vocabulary, definedSets, limits } = previous;
  const root = View.of(rootInstance(previous.root.instance!.rules.schema, tree));
  const problems = new ProblemList(limits.maxErrors);
  const changedSets = yield* definedSets.update(root, previous.root, problems);
  problems.throwIfAny();

  const policyChanges = yield* changesIn(POLICY_DEFINITIONS, root, previous.root);
  const unlinked = yield* readPolicies(policyChanges.written, previous, {
    root,
    vocabulary,
    definedSets,
    changedSets,
    problems,
  });
  problems.throwIfAny();
  const newPolicies = yield* linkPolicies(unlinked, (name) => previous.policies.get(name)!, limits);
  const policies = yield* previous.policies.with(newPolicies, policyChanges.removed);

  function* updated<Item extends { readonly name: string }>(
    list: string,
    earlier: ByName<Item>,
    read: (entry: View, vocabulary: Vocabulary) => Item | Work<Item>,
  ): Work<[all: ByName<Item>, written: Item[]]> {
    const { written, removed } = yield* changesIn(list, root, previous.root);
    const items: Item[] = [];
    for (const name of written) {
      items.push(yield* resultOf(read(root.child(list).entry([name])!, vocabulary)));
      if (shouldPause()) yield;
    }
    return [yield* earlier.with(items, removed), items];
  }
  const [points, newPoints] = yield* updated(ATTACHMENT_POINTS, previous.points, readAttachmentPoint);
  const [invariants] = yield* updated(INVARIANTS, previous.invariants, readInvariant);
  const [targets] = yield* updated(TARGETS, previous.targets, readTarget);

  let { work, dependents } = previous;
  for (const name of [...unlinked.keys(), ...policyChanges.removed])
    work += (policies.get(name)?.work ?? 0) - (previous.policies.get(name)?.work ?? 0);
  if (dependents.isOutgrown) dependents = yield* Dependents.of(policies.values(), points.values());
  else yield* dependents.add(newPolicies, newPoints);
  return {
    ...previous,
    ...settingsOf(root, vocabulary),
    policies,
    points,
    invariants,
    targets,
    work,
    dependents,
    root,
  };
}

/** Whether something has changed that bears on every chain. */
export function differsEverywhere(model: PolicyModel, earlier: PolicyModel): boolean {
  return (
    model.matchesModified !== earlier.matchesModified ||
    model.subroutinesUseChainDefault !== earlier.subroutinesUseChainDefault ||
    model.unknown !== undefined
  );
}

/** The attachment points whose chains may treat some route otherwise than in an earlier model. */
export function affectedPoints(model: PolicyModel, earlier: PolicyModel): readonly AttachmentPoint[] {
  const { policies, points, dependents } = model;
  if (differsEverywhere(model, earlier)) return points.values();
  const names = new Set(points.changedSince(earlier.points));
  for (const policy of policies.changedSince(earlier.policies))
    for (const name of dependents.pointsNaming(policy)) names.add(name);
  return [...names].flatMap((name) => points.get(name) ?? []);
}

export function setsOf<Members>(
  { definedSets, root }: PolicyModel,
  kind: SetKind<Members>,
): DefinedSet<Members>[] {
  return definedSets.all(root, kind);
}

/** `values()` has no particular order. */
export function inConfiguredOrder<Item extends { readonly name: string }>(
  items: ByName<Item>,
  list: View,
): Item[] {
  return list.entries.map((entry) => items.get(entry.child('name').text!)!);
}

/** Each `unknown`, which is only the first of its part, and every node that another module adds to the policy. */
export function unknownNodesOf(model: PolicyModel): DataPath[] {
  const { root, policies, points, vocabulary } = model;
  const parts = [
    model,
    ...policies.values().flatMap((policy) => [policy, ...policy.statements]),
    ...points.values().map(({ applies }) => applies),
    ...[...vocabulary.sets].flatMap((kind) => setsOf(model, kind)),
  ];
  const added = [ROUTING_POLICY, 'rtpol:attachment-points', 'rtpol:evaluation'].flatMap((path) =>
    unknownBelow(
      root.child(path).instance!,
      (node) => POLICY_MODULES.has(node.module.name) && !vocabulary.shapes.unknown.has(node),
    ),
  );
  return [...added, ...parts.flatMap(({ unknown }) => (unknown ? [unknown] : []))];
}

/** Those of the attachment points, and those of other modules, such as a BGP neighbor's. */
export function applyPoliciesOf({ root, points, vocabulary }: PolicyModel): ApplyPolicy[] {
  const ownNode = findNode(root.schema, `${ATTACHMENT_POINTS}/apply-policy`);
  return allApplyPolicies(root.instance!).map((container) =>
    container.schema === ownNode
      ? points.get((container.parent!.data as Branch)[0] as string)!.applies
      : readApplyPolicy(container, vocabulary),
  );
}

function settingsOf(root: View, vocabulary: Vocabulary) {
  return {
    matchesModified: root.child('rtpol:evaluation/match-modified-attributes').value === true,
    subroutinesUseChainDefault: root.child('rtpol:evaluation/subroutine-default').text === 'chain-default',
    hasInlineDefault: root.child('rtpol:evaluation/inline-default').text !== 'none',
    unknown:
      vocabulary.shapes.everywhere ??
      GLOBAL_CONTAINERS.flatMap((path) => vocabulary.foreignChildren(root.child(path)))[0],
  };
}

/** Reads the policies that were written, those whose sets changed, and all their callers. */
function* readPolicies(
  written: readonly string[],
  previous: PolicyModel,
  context: ReadContext,
): Work<Map<string, UnlinkedPolicy>> {
  const names = new Set(written);
  for (const id of context.changedSets)
    for (const name of previous.dependents.policiesUsing(id)) names.add(name);
  const list = context.root.child(POLICY_DEFINITIONS);
  const policies = new Map<string, UnlinkedPolicy>();
  for (const name of names) {
    const entry = list.entry([name]);
    if (!entry) continue;
    policies.set(name, yield* readPolicy(entry, previous.policies.get(name), context));
    for (const caller of previous.dependents.callersOf(name)) names.add(caller);
    if (shouldPause()) yield;
  }
  return policies;
}

/** The names of the entries that differ, in a list whose key is a name. */
export function* changesIn(
  list: string,
  root: View,
  previousRoot: View,
): Work<{ written: string[]; removed: string[] }> {
  const [entries, earlier] = [root, previousRoot].map(
    (one) => one.child(list).data as Entries<Branch> | undefined,
  );
  const [written, removed]: [string[], string[]] = [[], []];
  if (!entries) return { written, removed: earlier?.toArray().map(([name]) => name as string) ?? removed };
  for (const { before, after } of entries === earlier ? [] : entries.changesSince(earlier)) {
    if (before !== after) (after ? written : removed).push((after ?? before)![0] as string);
    if (shouldPause()) yield;
  }
  return { written, removed };
}
