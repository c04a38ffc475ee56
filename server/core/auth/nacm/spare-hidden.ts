// A client writes back what it has read. What it could not read is missing from that, and must not be deleted for it.
import type { Edit } from '../../../../datastore/edit.ts';
import type { Branch, BranchSchema, Data, Entry, NodeSchema, Schema } from '../../../../yang/model.ts';
import { EMPTY_BRANCH, isCollection, newEntries, normalized, withChild } from '../../../../yang/tree/data.ts';
import type { Entries } from '../../../../yang/tree/entries.ts';
import { dataAt } from '../../../../yang/tree/path.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';
import type { Access } from './access.ts';

/** Checks the edits as they were sent, and then adds to each replacement the hidden nodes that it would drop. */
export function* sparingHidden(
  { root }: Schema,
  access: Access,
  edits: readonly Edit[],
  tree: Branch,
): Work<Edit[]> {
  const spared: Edit[] = [];
  for (const edit of edits) {
    yield* access.checkEdit(edit, tree);
    const [step, stored] = [edit.path.at(-1), dataAt(tree, edit.path)];
    if (edit.operation !== 'replace' || stored === undefined || !access.canRead(edit.path)) spared.push(edit);
    else {
      const [node, seen] = [step?.node ?? root, yield* access.readable(edit.path, stored)];
      const data =
        step?.key === undefined && node.kind !== 'container'
          ? yield* inChild(node, stored, seen, edit.data)
          : yield* inInstance(node, stored, seen ?? EMPTY_BRANCH, edit.data);
      spared.push({ ...edit, data: data ?? edit.data });
    }
    if (shouldPause()) yield;
  }
  return spared;
}

/** For a container or one entry. */
function* inInstance(node: NodeSchema, stored: Data, seen: Data, given: Data): Work<Data> {
  if (stored === seen) return given;
  let result = given as Branch;
  for (const child of (node as BranchSchema).children) {
    const [was, shown, now] = [stored, seen, given].map((branch) => (branch as Branch)[child.slot]);
    // A hidden node must not push out the case of a choice that the client chose.
    const isDisplaced =
      now === undefined &&
      child.case?.choice.cases.some(
        (rival) =>
          rival !== child.case && rival.nodes.some(({ slot }) => (given as Branch)[slot] !== undefined),
      );
    if (was !== undefined && !isDisplaced)
      result = withChild(result, child, yield* inChild(child, was, shown, now));
  }
  return result;
}

function* inChild(
  node: NodeSchema,
  stored: Data,
  seen: Data | undefined,
  given: Data | undefined,
): Work<Data | undefined> {
  if (stored === seen) return given;
  if (seen === undefined && given === undefined) return stored;
  if (node.kind === 'container' && (!node.presence || (seen !== undefined && given !== undefined)))
    return normalized(node, yield* inInstance(node, stored, seen ?? EMPTY_BRANCH, given ?? EMPTY_BRANCH));
  if (!isCollection(node)) return given;
  const shown = seen as Entries<Entry> | undefined;
  let result = (given as Entries<Entry> | undefined) ?? newEntries(node, []);
  let point: Entry | undefined;
  for (const entry of (stored as Entries<Entry>).toArray()) {
    const [was, now] = [shown?.get(entry), result.get(entry)];
    // A hidden entry stays behind the one that it followed.
    if (was === undefined && now === undefined)
      result = result.insert(entry, point === undefined ? { where: 'first' } : { where: 'after', point });
    else if (was !== undefined && now !== undefined && was !== entry)
      result = result.set((yield* inInstance(node, entry, was, now)) as Entry);
    if (was === undefined || now !== undefined) point = entry;
    if (shouldPause()) yield;
  }
  return normalized(node, result);
}
