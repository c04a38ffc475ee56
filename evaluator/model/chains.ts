import { quote, RtpolError } from '../../yang/errors.ts';
import { memoizeWeakly } from '../../yang/memoize.ts';
import type { DataPath } from '../../yang/model.ts';
import { didYouMean } from '../../yang/suggest.ts';
import { describePath } from '../../yang/tree/path.ts';
import type { View } from '../../yang/tree/view.ts';
import { isApplyPolicy, NO_ROUTER, readApplyPolicy } from './apply-policy.ts';
import type { ByName } from './by-name.ts';
import { refuseWork, type PolicyLimits } from './call-graph.ts';
import type { LocalRouter } from './extension.ts';
import {
  ATTACHMENT_POINTS,
  DIRECTIONS,
  pathOf,
  POLICY_DEFINITIONS,
  type ApplyPolicy,
  type Chain,
  type ChainNames,
  type Direction,
  type Policy,
} from './policy.ts';
import { applyPoliciesOf, type PolicyModel } from './read-model.ts';
import { pointNamed } from './session.ts';
import { TARGETS, type Target } from './targets.ts';
import { refuseUnknown } from './vocabulary.ts';

/** rtpol's `chain` grouping. */
export type ChainSelector = (
  | { readonly attachmentPoint: string; readonly direction: Direction }
  | { readonly applyPolicy: DataPath; readonly direction: Direction }
  | (ChainNames & { readonly isDefaultOmitted?: boolean })
) & { readonly local?: Partial<LocalRouter> };

/** Throws if the chain does not exist, or holds anything unknown that leaves no route a verdict. */
export function chainOf(model: PolicyModel, selector: ChainSelector): Chain {
  if ('policies' in selector) {
    const chain = assemble(model, selector, overridden(NO_ROUTER, selector));
    return hasNoDefault(model, selector) ? { ...chain, hasNoDefault: true } : chain;
  }
  const applies = applyPolicyOf(model, selector);
  refuseUnknown(applies.unknown);
  const chain = assemble(model, applies[selector.direction], overridden(applies.local, selector));
  const session = applies.session?.[selector.direction];
  if (!session) return chain;
  // A session has an address of its own, even where the configuration does not say which.
  const local = { as: chain.local.as, address: chain.local.address ?? 'self' };
  return {
    ...chain,
    local,
    session,
    isNeighborNamed: isNamed(session.neighbor, namedNeighbors(model.policies)),
  };
}

export function isNamed(neighbor: string | undefined, named: ReadonlySet<string>): boolean {
  return neighbor !== undefined && (named.has(neighbor) || named.has(ANY_NEIGHBOR));
}

/** Stands for all that a prefix set may hold. */
const ANY_NEIGHBOR = '*';
const ANY_NEIGHBORS: ReadonlySet<string> = new Set([ANY_NEIGHBOR]);

export function hasNoDefault({ hasInlineDefault }: PolicyModel, selector: ChainSelector): boolean {
  return !hasInlineDefault && 'policies' in selector && selector.isDefaultOmitted === true;
}

const neighborsIn = memoizeWeakly(({ statements }: Policy) =>
  statements.flatMap(({ conditions }) =>
    conditions.flatMap((one) => {
      if (!('attribute' in one) || one.attribute !== 'neighbor') return [];
      return one.kind === 'one-of' ? one.values : ANY_NEIGHBORS;
    }),
  ),
);

export const namedNeighbors = memoizeWeakly((policies: ByName<Policy>): ReadonlySet<string> => {
  const sets = new Set(policies.values().flatMap(neighborsIn));
  return new Set([...sets].flatMap((addresses) => [...addresses]));
});

/** The attachment point's, or the container at the path. Throws if there is none. */
export function applyPolicyOf(model: PolicyModel, selector: Exclude<ChainSelector, ChainNames>): ApplyPolicy {
  const { root, points, vocabulary } = model;
  if ('attachmentPoint' in selector) {
    const name = selector.attachmentPoint;
    return (
      pointNamed(points, name) ?? refuseName('attachment point', name, points, root.child(ATTACHMENT_POINTS))
    ).applies;
  }
  const path = selector.applyPolicy;
  if (!path.at(-1) || !isApplyPolicy(path.at(-1)!.node, root.schema))
    refuse(`${describePath(path)} is not an apply-policy container of RFC 9067.`);
  return readApplyPolicy(
    root.instance!.follow(path) ?? refuse(`${describePath(path)} does not exist.`),
    vocabulary,
  );
}

/** Throws if there is none. */
export function targetNamed({ targets, root }: PolicyModel, name: string): Target {
  return targets.get(name) ?? refuseName('target', name, targets, root.child(TARGETS));
}

/** With the attachment point's name as the configuration spells it. */
export function asConfigured(selector: ChainSelector, { points }: PolicyModel): ChainSelector {
  if (!('attachmentPoint' in selector)) return selector;
  const point = pointNamed(points, selector.attachmentPoint);
  return point ? { ...selector, attachmentPoint: point.name } : selector;
}

export function overridden(router: LocalRouter, { local }: ChainSelector): LocalRouter {
  if (local?.as === undefined && local?.address === undefined) return router;
  return { as: local.as ?? router.as, address: local.address ?? router.address };
}

/** Refuses a configuration with a chain that is beyond the work limit. */
export function checkChainWork(model: PolicyModel): void {
  // A configured chain names each policy once at most, so none can exceed what all of them do together.
  if (model.work <= model.limits.maxStatementVisits) return;
  for (const applies of applyPoliciesOf(model)) {
    for (const direction of DIRECTIONS) {
      const policies = applies[direction].policies.map((name) => model.policies.get(name)!);
      checkWork(policies, model.limits, pathOf(applies, `${direction}-policy`));
    }
  }
}

function assemble(
  model: PolicyModel,
  { policies: names, acceptsByDefault }: ChainNames,
  local: LocalRouter,
): Chain {
  const policies = names.map(
    (name) =>
      model.policies.get(name) ??
      refuseName('policy', name, model.policies, model.root.child(POLICY_DEFINITIONS)),
  );
  refuseUnknown(model.unknown);
  for (const { blocking } of policies) refuseUnknown(blocking);
  checkWork(policies, model.limits);
  const subroutineDefault = model.subroutinesUseChainDefault && acceptsByDefault;
  return { policies, acceptsByDefault, subroutineDefault, matchesModified: model.matchesModified, local };
}

function checkWork(policies: readonly Policy[], limits: PolicyLimits, path?: DataPath): void {
  const work = policies.reduce((sum, policy) => sum + policy.work, 0);
  if (work > limits.maxStatementVisits) refuseWork('this chain', work, limits, path);
}

function refuse(message: string): never {
  throw new RtpolError({ tag: 'invalid-value', message });
}

function refuseName(kind: string, name: string, known: ByName<{ name: string }>, list: View): never {
  const otherwise = `There is no ${kind} ${quote(name)}.`;
  const message =
    otherwise +
    didYouMean(
      name,
      known.values().map((one) => one.name),
    );
  throw new RtpolError({ tag: 'invalid-value', message, quotes: { paths: [list.path], otherwise } });
}

/** The selector if there is one, or else both chains of each attachment point that either model has. */
export function selectorsOf(
  before: PolicyModel,
  after: PolicyModel,
  selector: ChainSelector | undefined,
): ChainSelector[] {
  if (selector) return [selector];
  const old = before.points.values().map(({ name }) => name);
  const paired = new Set(old.map((name) => pointNamed(after.points, name)));
  const added = after.points.values().flatMap((point) => (paired.has(point) ? [] : point.name));
  return [...old, ...added].flatMap((attachmentPoint) =>
    DIRECTIONS.map((direction) => ({ attachmentPoint, direction })),
  );
}
