// Orchestrators push their whole configuration again and again. Sharing what a replacement leaves equal
// makes all that follows (validation, compiling, storage, history) cost only what really changed.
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
import { isCollection, newEntries } from './data.ts';
import type { Entries } from './entries.ts';
import { keyingOf } from './keying.ts';

/** Data equal to `next` that reuses the equal parts of `old`. It is `old` itself if all is equal. */
export function* sharedWith(node: NodeSchema, old: Data | undefined, next: Data): Work<Data> {
  if (old === undefined || old === next) return next;
  if (node.kind === 'leaf') return sameLeafValue(node, old as Value, next as Value) ? old : next;
  if (node.kind === 'anydata') return (old as Opaque).equals(next as Opaque) ? old : next;
  if (isCollection(node)) return yield* sharedEntries(node, old as Entries<Entry>, next as Entries<Entry>);
  return yield* sharedBranch(node, old as Branch, next as Branch);
}

export function* sharedBranch(schema: BranchSchema, old: Branch, next: Branch): Work<Branch> {
  let result = next;
  let isEqual = true;
  for (const child of schema.children) {
    const { slot } = child;
    const data = next[slot];
    if (data === old[slot]) continue;
    const shared = data === undefined ? data : yield* sharedWith(child, old[slot], data);
    if (shared !== data) result = result.with(slot, shared);
    isEqual &&= shared === old[slot];
  }
  return isEqual ? old : result;
}

/** Past this share of the entries, building the list anew is cheaper than editing the old one. */
const EDITS_PER_ENTRY = 1 / 8;
const EDITS_ALWAYS_WORTHWHILE = 16;

function* sharedEntries(
  node: CollectionSchema,
  old: Entries<Entry>,
  next: Entries<Entry>,
): Work<Entries<Entry>> {
  const keying = keyingOf(node);
  if (!keying.unique) return next;
  const oldItems = old.toArray();
  const items: Entry[] = [];
  const moved = new Set<Entry>();
  let editsLeft = EDITS_ALWAYS_WORTHWHILE + next.size * EDITS_PER_ENTRY;
  let edited = old;
  let position = 0;
  let sharesAny = false;
  const isInStep = (item?: Entry): boolean =>
    item !== undefined && position < oldItems.length && keying.same(oldItems[position] as Entry, item);
  function* passRemovedAndMoved(upcoming?: Entry): Work<void> {
    for (; editsLeft > 0 && position < oldItems.length && !isInStep(upcoming); position++) {
      const candidate = oldItems[position] as Entry;
      if (moved.has(candidate)) continue;
      if (next.has(candidate)) return;
      edited = edited.delete(candidate);
      editsLeft--;
      if (shouldPause()) yield;
    }
  }

  for (const item of next.toArray()) {
    if (editsLeft > 0 && !isInStep(item)) yield* passRemovedAndMoved(item);
    const inStep = isInStep(item);
    const before = inStep ? oldItems[position++] : old.get(item);
    let shared = before ?? item;
    if (before !== undefined && node.kind === 'list')
      shared = yield* sharedBranch(node, before as Branch, item as Branch);
    if ((!inStep || shared !== before) && editsLeft-- > 0) {
      const point = items.at(-1);
      if (!inStep && before !== undefined) moved.add(before);
      edited = inStep
        ? edited.set(shared)
        : edited
            .delete(shared)
            .insert(shared, point === undefined ? { where: 'first' } : { where: 'after', point });
    }
    items.push(shared);
    sharesAny ||= shared !== item;
    if (shouldPause()) yield;
  }
  yield* passRemovedAndMoved();
  if (editsLeft > 0) return edited;
  return sharesAny ? yield* newEntries(node, items).indexed() : next;
}
