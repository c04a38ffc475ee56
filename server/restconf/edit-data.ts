// POST, PUT, PATCH and DELETE (RFC 8040 sections 4.4 to 4.7).
import type { Change } from '../../datastore/apply-edits.ts';
import type { Edit } from '../../datastore/edit.ts';
import type { Version } from '../../datastore/revision.ts';
import type { Branch } from '../../yang/model.ts';
import { runInSlices } from '../../yang/work.ts';
import type { ServerEngine } from '../core/engine.ts';
import { writeAs } from '../core/write-as.ts';
import { HttpError } from '../http/http-error.ts';
import type { Answer, Request } from '../http/resource.ts';
import { formatApiPath } from '../core/format-api-path.ts';
import { checkPreconditions, headersAfterEdit } from './conditional.ts';
import { canBeAddedTo, isStored, notFound, type DataTarget } from './data-target.ts';
import { readChild, readTarget } from './edit-body.ts';
import { requestedPosition } from './position.ts';
import { allowsUnguarded, commentOf, isDryRun } from './query-parameters.ts';

export async function postData(engine: ServerEngine, target: DataTarget, request: Request): Promise<Answer> {
  const { path, data } = await runInSlices(readChild(engine, target.path, request), request.caller);
  const position = requestedPosition(engine.schema, path, request);
  const { after } = await commitEdits(
    engine,
    target,
    request,
    [{ operation: 'create', path, data, position }],
    (tree) => {
      if (!canBeAddedTo(tree, target.path)) throw notFound(target.path);
      if (!isStored(tree, path)) return;
      const message = `This "${path.at(-1)!.node.name}" exists already. PUT replaces it, and PATCH adds to it.`;
      throw new HttpError(409, 'resource-denied', message, { type: 'application', path });
    },
  );
  // The validators of a 201 are those of the new resource (RFC 9110 section 15.3.2).
  const validators = headersAfterEdit(engine, after, { ...target, path }, request);
  return { status: 201, headers: { location: target.root + formatApiPath(path), ...validators } };
}

export async function putData(engine: ServerEngine, target: DataTarget, request: Request): Promise<Answer> {
  const { path } = target;
  const position = requestedPosition(engine.schema, path, request);
  const data = await runInSlices(readTarget(engine, path, request), request.caller);
  const { before, after } = await commitEdits(engine, target, request, [
    { operation: 'replace', path, data, position },
  ]);
  return {
    status: isStored(before.tree, path) ? 204 : 201,
    headers: headersAfterEdit(engine, after, target, request),
  };
}

export async function patchData(engine: ServerEngine, target: DataTarget, request: Request): Promise<Answer> {
  const { path } = target;
  const data = await runInSlices(readTarget(engine, path, request), request.caller);
  const { after } = await commitEdits(
    engine,
    target,
    request,
    [{ operation: 'merge', path, data }],
    (tree) => {
      if (!canBeAddedTo(tree, path)) throw notFound(path);
    },
  );
  return { status: 204, headers: headersAfterEdit(engine, after, target, request) };
}

export async function deleteData(
  engine: ServerEngine,
  target: DataTarget,
  request: Request,
): Promise<Answer> {
  const { path } = target;
  const { after } = await commitEdits(engine, target, request, [{ operation: 'delete', path }], (tree) => {
    if (!isStored(tree, path)) throw notFound(path);
  });
  return { status: 204, headers: headersAfterEdit(engine, after, target, request) };
}

/** `check` and the preconditions see the very revision that the edits apply to: no commit can come between. */
export function commitEdits(
  engine: ServerEngine,
  { path, view }: DataTarget,
  request: Request,
  edits: readonly Edit[],
  check?: (tree: Branch) => void,
  patchComment?: string,
): Promise<{ before: Version; after: Version }> {
  const change: Change = (base) => {
    // Errors from `check`, such as a 404, take precedence over a 412 (RFC 9110 section 13.2.1).
    check?.(base.tree);
    checkPreconditions(base, path, request);
    return edits;
  };
  return writeAs(engine, request.caller, change, {
    datastore: view.source,
    comment: commentOf(engine.schema, view, request, patchComment),
    dryRun: isDryRun(request),
    sparesHidden: request.method === 'PUT',
    allowUnguarded: allowsUnguarded(request),
  });
}
