// A configuration with its defaults in use written out (RFC 8342 section 5.3, RFC 6243's report-all).
import type { BranchSchema, NodeSchema } from '../yang/schema/model.ts';
import { isBranch, newEntries, normalized, withChild, type Branch, type Data } from '../yang/tree/data.ts';
import { impliedData, type Instance } from '../yang/tree/instance.ts';
import { shouldPause, type Work } from '../yang/work.ts';

const verdicts = new WeakMap<NodeSchema, boolean>();

/** Where there can be none, as in a list of prefixes, the stored data is shared and never visited. */
function mayHoldDefaults(node: NodeSchema): boolean {
  let verdict = verdicts.get(node);
  if (verdict === undefined) {
    verdict = isBranch(node) ? node.children.some(mayHoldDefaults) : impliedData(node) !== undefined;
    verdicts.set(node, verdict);
  }
  return verdict;
}

/** The instance is a container, a list entry or the root. */
export function* branchWithDefaults(instance: Instance): Work<Branch> {
  let branch = instance.data as Branch;
  for (const child of (instance.schema as BranchSchema).children) {
    if (mayHoldDefaults(child)) branch = withChild(branch, child, yield* childWithDefaults(instance, child));
  }
  return branch;
}

export function* childWithDefaults(parent: Instance, child: NodeSchema): Work<Data | undefined> {
  if (!isBranch(child) || !mayHoldDefaults(child)) return normalized(child, parent.dataOf(child));
  const branches: Branch[] = [];
  for (const instance of parent.children(child)) {
    branches.push(yield* branchWithDefaults(instance));
    if (shouldPause()) yield;
  }
  return normalized(child, child.kind === 'list' ? newEntries(child, branches) : branches[0]);
}
