// POST, PUT, PATCH and DELETE (RFC 8040 sections 4.4 to 4.7).
import type { Edit } from '../../datastore/edit.ts';
import type { Branch } from '../../yang/tree/data.ts';
import { dataAt, type DataPath } from '../../yang/tree/path.ts';
import { runInSlices } from '../../yang/work.ts';
import { HttpError } from '../http/http-error.ts';
import type { Answer, Request } from '../http/resource.ts';
import { formatApiPath } from './api-path.ts';
import { notFound, type DataTarget } from './data-target.ts';
import type { Door } from './door.ts';
import { readChild, readTarget } from './edit-body.ts';

export async function postData(
  door: Door,
  { root, path: parent }: DataTarget,
  request: Request,
): Promise<Answer> {
  const { path, data } = await runInSlices(readChild(door.engine, parent, request));
  await commit(door, request, { operation: 'create', path, data }, (tree) => {
    if (!canBeAddedTo(tree, parent)) throw notFound(parent);
    if (!isStored(tree, path)) return;
    const message = `This "${path.at(-1)!.node.name}" exists already. PUT replaces it, and PATCH adds to it.`;
    throw new HttpError(409, 'resource-denied', message, { type: 'application', path });
  });
  return { status: 201, headers: { location: root + formatApiPath(path) } };
}

export async function putData(door: Door, { path }: DataTarget, request: Request): Promise<Answer> {
  const data = await runInSlices(readTarget(door.engine, path, request));
  const before = await commit(door, request, { operation: 'replace', path, data });
  return { status: isStored(before, path) ? 204 : 201 };
}

export async function patchData(door: Door, { path }: DataTarget, request: Request): Promise<Answer> {
  const data = await runInSlices(readTarget(door.engine, path, request));
  await commit(door, request, { operation: 'merge', path, data }, (tree) => {
    if (!canBeAddedTo(tree, path)) throw notFound(path);
  });
  return { status: 204 };
}

export async function deleteData(door: Door, { path }: DataTarget, request: Request): Promise<Answer> {
  await commit(door, request, { operation: 'delete', path }, (tree) => {
    if (!isStored(tree, path)) throw notFound(path);
  });
  return { status: 204 };
}

/** `check` sees the very tree that the edit applies to, so no other commit can come between. Gives that tree. */
async function commit(
  { engine, log }: Door,
  { method, url }: Request,
  edit: Edit,
  check?: (tree: Branch) => void,
): Promise<Branch> {
  const { before, after } = await engine.datastore.commit(({ tree }) => {
    check?.(tree);
    return [edit];
  });
  log.info({ revision: after.number, method, url }, 'Committed');
  return before.tree;
}

function isStored(tree: Branch, path: DataPath): boolean {
  return dataAt(tree, path) !== undefined;
}

/** An empty container without `presence` is not stored, yet is there whenever its parent is. */
function canBeAddedTo(tree: Branch, path: DataPath): boolean {
  const lastExplicit = path.findLastIndex(({ node }) => node.kind !== 'container' || node.presence);
  return isStored(tree, path.slice(0, lastExplicit + 1));
}
