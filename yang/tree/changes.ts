import type {
  Branch,
  BranchSchema,
  CollectionSchema,
  Data,
  DataPath,
  Entry,
  NodeSchema,
  Value,
} from '../model.ts';
import { sameLeafValue } from '../types/value.ts';
import { shouldPause, type Work } from '../work.ts';
import { EMPTY_BRANCH, isCollection } from './data.ts';
import type { Entries } from './entries.ts';

/**
 * One of the highest nodes at which two trees differ, other than a non-presence container. A path that ends at a
 * whole list means that the list was created or deleted, or has more changes than `maxPerList`.
 */
export interface TreeChange {
  readonly kind: 'create' | 'delete' | 'replace' | 'move';
  /** Its keys are the entries themselves: copy them before keeping a path for long. */
  readonly path: DataPath;
  readonly before: Data | undefined;
  readonly after: Data | undefined;
}

/** Takes time in proportion to what the trees do not share. A list's changes come in its new order. */
export function* changesBetween(
  root: BranchSchema,
  before: Branch,
  after: Branch,
  maxPerList: (listSize: number) => number = () => Infinity,
): Work<TreeChange[]> {
  const changes: TreeChange[] = [];

  function* inBranch(schema: BranchSchema, old: Branch, now: Branch, path: DataPath): Work<void> {
    for (const node of schema.children) {
      if (old[node.slot] !== now[node.slot]) yield* inChild(node, old[node.slot], now[node.slot], path);
    }
  }

  function* inChild(
    node: NodeSchema,
    old: Data | undefined,
    now: Data | undefined,
    parent: DataPath,
  ): Work<void> {
    const path = [...parent, { node }];
    const isInBoth = old !== undefined && now !== undefined;
    if (node.kind === 'container' && (isInBoth || !node.presence)) {
      yield* inBranch(node, (old ?? EMPTY_BRANCH) as Branch, (now ?? EMPTY_BRANCH) as Branch, path);
    } else if (isCollection(node) && isInBoth) {
      const start = changes.length;
      if (yield* inEntries(node, old as Entries<Entry>, now as Entries<Entry>, parent)) return;
      changes.length = start;
      changes.push(changeAt(path, old, now));
    } else if (!sameLeafValue(node, old as Value, now as Value)) changes.push(changeAt(path, old, now));
  }

  /** Records the changes entry by entry. Returns false if too many entries differ. */
  function* inEntries(
    node: CollectionSchema,
    old: Entries<Entry>,
    now: Entries<Entry>,
    parent: DataPath,
  ): Work<boolean> {
    const moves: TreeChange[] = [];
    const start = changes.length;
    let allowance = maxPerList(now.size);
    for (const { before, after, mayHaveMoved } of now.changesSince(old)) {
      if (--allowance < 0) return false;
      const path = [...parent, { node, key: after === undefined ? before : after }];
      if (before === undefined || after === undefined) changes.push(changeAt(path, before, after));
      else if (node.kind === 'list') yield* inBranch(node, before as Branch, after as Branch, path);
      if (mayHaveMoved) {
        moves.push({ kind: 'move', path, before, after });
        changes.push(moves.at(-1)!);
      }
      if (shouldPause()) yield;
    }
    const suspects = moves.map(({ after }) => after as Entry);
    if (moves.length > 0 && !(yield* isReordered(old, now, suspects))) {
      const unreal = new Set(moves);
      for (const change of changes.splice(start)) if (!unreal.has(change)) changes.push(change);
    }
    return true;
  }

  yield* inBranch(root, before, after, []);
  return changes;
}

function changeAt(path: DataPath, before: Data | undefined, after: Data | undefined): TreeChange {
  return {
    kind: before === undefined ? 'create' : after === undefined ? 'delete' : 'replace',
    path,
    before,
    after,
  };
}

/** Whether the entries that both lists have are in another order. Only those that may have moved are checked. */
export function* isReordered(
  old: Entries<Entry>,
  now: Entries<Entry>,
  suspects: readonly Entry[],
): Work<boolean> {
  for (const entry of suspects) {
    const [below, above] = (['previous', 'next'] as const).map((side) => {
      let neighbor = now[side](entry);
      while (neighbor !== undefined && !old.has(neighbor)) neighbor = now[side](neighbor);
      return neighbor === undefined ? undefined : old.rankOf(neighbor);
    });
    const rank = old.rankOf(entry)!;
    if (rank < (below ?? -Infinity) || rank > (above ?? Infinity)) return true;
    if (shouldPause()) yield;
  }
  return false;
}
