import type { Branch } from '../../yang/tree/data.ts';
import { dataAt, type DataPath } from '../../yang/tree/path.ts';

export function isStored(tree: Branch, path: DataPath): boolean {
  return dataAt(tree, path) !== undefined;
}

/** An empty container without `presence` is not stored, yet is there whenever its parent is. */
export function canBeAddedTo(tree: Branch, path: DataPath): boolean {
  const lastExplicit = path.findLastIndex(({ node }) => node.kind !== 'container' || node.presence);
  return isStored(tree, path.slice(0, lastExplicit + 1));
}
