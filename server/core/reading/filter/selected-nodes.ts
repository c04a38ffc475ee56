import type { Branch, CollectionSchema, Data, DataPath, Entry, NodeSchema } from '../../../../yang/model.ts';
import { isBranch, isCollection, keysOnly, newEntries } from '../../../../yang/tree/data.ts';
import type { Entries } from '../../../../yang/tree/entries.ts';
import { keyingOf } from '../../../../yang/tree/keying.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';
import { selected } from '../selection.ts';

/** The nodes that a filter selects in one tree. Entries are known by identity. */
export class SelectedNodes {
  #isSelected = false;
  /**
   * By child, then by entry. The key `undefined` stands for a node that has no entries, or for a list as a
   * whole.
   */
  #below: Map<NodeSchema, Map<Entry | undefined, SelectedNodes>> | undefined;

  get isEmpty(): boolean {
    return !this.#isSelected && !this.#below;
  }

  add(path: DataPath, depth = 0): void {
    const step = path[depth];
    if (!step) {
      this.#isSelected = true;
      return;
    }
    let entries = (this.#below ??= new Map<NodeSchema, Map<Entry | undefined, SelectedNodes>>()).get(
      step.node,
    );
    if (!entries) this.#below.set(step.node, (entries = new Map<Entry | undefined, SelectedNodes>()));
    let selection = entries.get(step.key);
    if (!selection) entries.set(step.key, (selection = new SelectedNodes()));
    selection.add(path, depth + 1);
  }

  /** The selected nodes, each to `depth` levels, with their ancestors and the keys of those. */
  *cut(node: NodeSchema, data: Data, depth: number, inherited = 0): Work<Data> {
    const levels = this.#isSelected ? depth : inherited;
    if (levels === Infinity || !isBranch(node)) return data;
    if (!this.#below) return yield* selected(node, data, { depth: levels });
    const branch = data as Branch;
    const kept =
      levels > 1 ? [...((yield* selected(node, data, { depth: levels })) as Branch)] : keysOnly(node, branch);
    for (const [child, entries] of this.#below) {
      const content = branch[child.slot]!;
      kept[child.slot] = isCollection(child)
        ? yield* cutEntries(child, content as Entries<Entry>, entries, depth, levels - 1)
        : yield* entries.get(undefined)!.cut(child, content, depth, levels - 1);
    }
    return kept;
  }
}

function* cutEntries(
  node: CollectionSchema,
  list: Entries<Entry>,
  selectedEntries: ReadonlyMap<Entry | undefined, SelectedNodes>,
  depth: number,
  inherited: number,
): Work<Data> {
  const levels = selectedEntries.has(undefined) ? depth : inherited;
  if (levels === Infinity) return list;
  const entries: Entry[] = [];
  const unselected = levels > 0 ? new SelectedNodes() : undefined;
  for (const entry of unselected ? list.toArray() : candidatesOf(node, list, selectedEntries)) {
    const selection = selectedEntries.get(entry) ?? unselected;
    if (selection) entries.push((yield* selection.cut(node, entry, depth, levels)) as Entry);
    if (shouldPause()) yield;
  }
  return newEntries(node, entries);
}

const FEW = 1000;

/** The entries to consider, in order. If few are selected, sorting them spares a walk over the list. */
function candidatesOf(
  node: CollectionSchema,
  list: Entries<Entry>,
  selectedEntries: ReadonlyMap<Entry | undefined, SelectedNodes>,
): readonly Entry[] {
  if (selectedEntries.size > FEW || !keyingOf(node).unique) return list.toArray();
  return ([...selectedEntries.keys()] as Entry[]).sort((a, b) => list.rankOf(a)! - list.rankOf(b)!);
}
