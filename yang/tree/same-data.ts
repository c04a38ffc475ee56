import type {
  Branch,
  BranchSchema,
  CollectionSchema,
  Data,
  Entry,
  NodeSchema,
  Opaque,
  Value,
} from '../model.ts';
import { sameLeafValue } from '../types/value.ts';
import { shouldPause, type Work } from '../work.ts';
import { isReordered } from './changes.ts';
import { isCollection } from './data.ts';
import type { Entries } from './entries.ts';

/**
 * Whether two versions of a node's configuration mean the same. Order counts only where the user orders.
 * It takes time in proportion to what they do not share.
 */
export function* sameData(node: NodeSchema, a: Data | undefined, b: Data | undefined): Work<boolean> {
  if (a === b || a === undefined || b === undefined) return a === b;
  if (node.kind === 'leaf') return sameLeafValue(node, a as Value, b as Value);
  if (node.kind === 'anydata') return (a as Opaque).equals(b as Opaque);
  if (isCollection(node)) return yield* sameEntries(node, a as Entries<Entry>, b as Entries<Entry>);
  return yield* sameBranch(node, a as Branch, b as Branch);
}

/** For two entries of one key, either of which may be absent. */
export function* sameEntry(node: CollectionSchema, a: Data | undefined, b: Data | undefined): Work<boolean> {
  if (a === b || a === undefined || b === undefined) return a === b;
  return node.kind === 'leaf-list' || (yield* sameBranch(node, a as Branch, b as Branch));
}

/** Whether the entries that both lists have stand in the same order. */
export function* sameOrder(a: Entries<Entry>, b: Entries<Entry>): Work<boolean> {
  const suspects: Entry[] = [];
  for (const { after, mayHaveMoved } of b.changesSince(a)) {
    if (mayHaveMoved) suspects.push(after!);
    if (shouldPause()) yield;
  }
  return !(yield* isReordered(a, b, suspects));
}

/** Whether two lists have the same keys in the same order, whatever their entries hold. */
export function* sameKeys(a: Entries<Entry> | undefined, b: Entries<Entry> | undefined): Work<boolean> {
  if (!a || a.size !== b?.size) return a === b;
  for (const { before } of b.changesSince(a)) {
    if (before === undefined) return false;
    if (shouldPause()) yield;
  }
  return yield* sameOrder(a, b);
}

function* sameBranch({ children }: BranchSchema, a: Branch, b: Branch): Work<boolean> {
  for (const child of children) {
    const { slot } = child;
    if (a[slot] !== b[slot] && !(yield* sameData(child, a[slot], b[slot]))) return false;
  }
  return true;
}

function* sameEntries(node: CollectionSchema, a: Entries<Entry>, b: Entries<Entry>): Work<boolean> {
  if (a.size !== b.size) return false;
  for (const { before, after } of b.changesSince(a)) {
    if (!(yield* sameEntry(node, before, after))) return false;
    if (shouldPause()) yield;
  }
  return !node.orderedByUser || (yield* sameOrder(a, b));
}
