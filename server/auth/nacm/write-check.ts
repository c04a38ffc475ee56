// RFC 8341 section 3.2.5: only the nodes that an edit really changes need a right.
import type { Proposal } from '../../../datastore/datastore.ts';
import type { BranchSchema } from '../../../yang/schema/model.ts';
import { changesBetween, type TreeChange } from '../../../yang/tree/changes.ts';
import type { Branch, Data } from '../../../yang/tree/data.ts';
import { isCaseChosen } from '../../../yang/tree/instance.ts';
import { dataAt, type DataPath } from '../../../yang/tree/path.ts';
import { shouldPause, type Work } from '../../../yang/work.ts';
import type { DataRights } from './data-rights.ts';
import { permittedBranch, permittedPart } from './permitted-part.ts';

export type AllRights = Readonly<Record<'create' | 'read' | 'update' | 'delete', DataRights>>;

export type WriteCheck = { readonly deniedAt: DataPath } | { readonly changesAnything: boolean };

export function* checkWrite(
  root: BranchSchema,
  rights: AllRights,
  { before, after, edits }: Proposal,
): Work<WriteCheck> {
  const holds = function* (right: DataRights, path: DataPath, data: Data): Work<boolean> {
    if (path.length === 0) return (yield* permittedBranch(right, root, data as Branch)) === data;
    return (yield* permittedPart(right.at(path.slice(0, -1)), path.at(-1)!, data)) === data;
  };

  // Writing a hidden node's own value changes nothing. Letting that pass would confirm a guess at the value.
  for (const edit of edits) {
    const isVisible =
      isReadable(rights.read, edit.path) &&
      (!('data' in edit) || (yield* holds(rights.read, edit.path, edit.data)));
    if (isVisible) continue;
    const isWritable =
      'data' in edit
        ? yield* holds(
            dataAt(before, edit.path) === undefined ? rights.create : rights.update,
            edit.path,
            edit.data,
          )
        : rights[edit.operation === 'move' ? 'update' : 'delete'].at(edit.path).isPermitted;
    if (!isWritable) return { deniedAt: edit.path };
  }

  const changes = yield* changesBetween(root, before, after);
  for (const change of changes) {
    const { kind, path } = change;
    const isAllowed =
      kind === 'create'
        ? yield* holds(rights.create, path, change.after!)
        : kind === 'delete'
          ? isDisplaced(change, after) || (yield* holds(rights.delete, path, change.before!))
          : rights.update.at(path).isPermitted;
    if (!isAllowed) return { deniedAt: path };
    if (shouldPause()) yield;
  }
  return { changesAnything: changes.length > 0 };
}

/** Reading a node takes the right on its ancestors too, and on their keys. */
export function isReadable(root: DataRights, path: DataPath): boolean {
  let rights = root;
  return path.every(({ node, key }) => {
    rights = rights.below(node, key);
    return (
      rights.isPermitted &&
      (node.kind !== 'list' || node.keys.every((leaf) => rights.below(leaf).isPermitted))
    );
  });
}

/** Gone because another case of its choice was chosen: a side effect, which needs no right. */
function isDisplaced({ path }: TreeChange, tree: Branch): boolean {
  return path.some(({ node }, depth) => {
    const parent = node.case && (dataAt(tree, path.slice(0, depth)) as Branch | undefined);
    for (let option = node.case; parent && option; option = option.choice.case) {
      if (option.choice.cases.some((rival) => rival !== option && isCaseChosen(rival, parent))) return true;
    }
    return false;
  });
}
