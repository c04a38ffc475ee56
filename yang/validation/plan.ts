import { memoize } from '../memoize.ts';
import type { BranchSchema, NodeSchema } from '../schema/model.ts';
import { isBranch, isCollection } from '../tree/data.ts';
import { impliedData } from '../tree/instance.ts';
import { referencesOf } from './references.ts';

export interface ChildPlan {
  readonly node: NodeSchema;
  /** Whether its instances, or anything beneath them, have constraints. */
  readonly checkInstances: boolean;
  readonly checkWhenAbsent: boolean;
}

/** The children of a branch that have anything to check. Most of a schema has nothing. */
export const planOf = memoize((branch: BranchSchema): readonly ChildPlan[] =>
  branch.children.filter(({ config }) => config === branch.config).flatMap(planChild),
);

export function isRequired(node: NodeSchema): boolean {
  return isCollection(node) ? node.minElements > 0 : 'mandatory' in node && node.mandatory;
}

function planChild(node: NodeSchema): ChildPlan[] {
  const hasOwnChecks =
    node.musts.length > 0 ||
    (isBranch(node)
      ? node.choices.some(({ mandatory }) => mandatory)
      : 'type' in node && referencesOf(node).length > 0);
  const below = isBranch(node) ? planOf(node) : [];
  const checkInstances = hasOwnChecks || below.length > 0;
  const checkWhenAbsent =
    isRequired(node) ||
    (impliedData(node) !== undefined && (hasOwnChecks || below.some((child) => child.checkWhenAbsent)));
  const limitsEntries =
    isCollection(node) && (node.maxElements < Infinity || ('uniques' in node && node.uniques.length > 0));
  const matters = checkInstances || checkWhenAbsent || limitsEntries || node.whens.length > 0;
  return matters ? [{ node, checkInstances, checkWhenAbsent }] : [];
}
