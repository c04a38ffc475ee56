import type { Branch, BranchSchema, CollectionSchema, Data, Entry, NodeSchema, Value } from '../model.ts';
import { sameLeafValue } from '../types/value.ts';
import { shouldPause, type Work } from '../work.ts';
import { isCollection, withChild } from './data.ts';
import type { Entries } from './entries.ts';
import { keyingOf } from './keying.ts';

/** NETCONF's merge: the addition wins, and new entries go last. What it does not change is shared. */
export function* merged(node: NodeSchema, base: Data | undefined, addition: Data): Work<Data> {
  if (base === undefined || node.kind === 'anydata') return addition;
  if (node.kind === 'leaf') return sameLeafValue(node, base as Value, addition as Value) ? base : addition;
  if (isCollection(node))
    return yield* mergedEntries(node, base as Entries<Entry>, addition as Entries<Entry>);
  return yield* mergedBranch(node, base as Branch, addition as Branch);
}

export function* mergedBranch(schema: BranchSchema, base: Branch, addition: Branch): Work<Branch> {
  let result = base;
  for (const child of schema.children) {
    const data = addition[child.slot];
    if (data !== undefined) result = withChild(result, child, yield* merged(child, result[child.slot], data));
  }
  return result;
}

function* mergedEntries(
  node: CollectionSchema,
  base: Entries<Entry>,
  addition: Entries<Entry>,
): Work<Entries<Entry>> {
  if (!keyingOf(node).unique) return addition;
  let result = base;
  for (const entry of addition.toArray()) {
    const existing = result.get(entry);
    if (existing === undefined) result = result.insert(entry, { where: 'last' });
    else if (node.kind === 'list')
      result = result.set(yield* mergedBranch(node, existing as Branch, entry as Branch));
    if (shouldPause()) yield;
  }
  return result;
}
