// A YANG Patch as one commit, and its status (RFC 8072 sections 2.3, 2.6 and 2.7).
import { writeMembers } from '../../../yang/codec/write.ts';
import { RtpolError } from '../../../yang/errors.ts';
import type { Branch } from '../../../yang/model.ts';
import { buildBranch, type Plain } from '../../../yang/tree/build.ts';
import { runInSlices } from '../../../yang/work.ts';
import type { ServerEngine } from '../../core/engine.ts';
import { HttpError } from '../../http/http-error.ts';
import type { Answer, Request } from '../../http/resource.ts';
import { headersAfterEdit } from '../conditional.ts';
import { canBeAddedTo, notFound, type DataTarget } from '../data-target.ts';
import { commitEdits } from '../edit-data.ts';
import { replyFormat } from '../encodings.ts';
import { errorsOf, statusOf } from '../error-answer.ts';
import { editsOf, readYangPatch } from './read-yang-patch.ts';

export async function applyYangPatch(
  engine: ServerEngine,
  target: DataTarget,
  request: Request,
): Promise<Answer> {
  const { schema } = engine;
  const { type, encoding } = replyFormat(request.headers);
  const patch = await runInSlices(readYangPatch(engine, request), request.caller);

  function answer(status: number, outcome: Plain): Answer {
    const node = schema.templates.get('ietf-yang-patch:yang-patch-status')!;
    const data = buildBranch(node, { 'patch-id': patch.id, ...outcome });
    return { status, content: { type, text: writeMembers([{ node, data }], encoding, { schema }) } };
  }

  function refusal(error: RtpolError): Answer {
    const errors = errorsOf(error, encoding);
    const { editIndex, tag } = error.problems[0];
    if (editIndex === undefined) return answer(statusOf(error), { errors });
    const edit = [{ 'edit-id': patch.edits[editIndex]!['edit-id'], errors }];
    // An edit whose target is missing is a 404 (section 2.2).
    return answer(tag === 'data-missing' ? 404 : statusOf(error), { 'edit-status': { edit } });
  }

  try {
    const edits = await runInSlices(editsOf(engine, target.path, patch), request.caller);
    const check = (tree: Branch): void => {
      if (!canBeAddedTo(tree, target.path)) throw notFound(target.path);
    };
    const { after } = await commitEdits(engine, target, request, edits, check, patch.comment);
    return { ...answer(200, { ok: null }), headers: headersAfterEdit(engine, after, target, request) };
  } catch (error) {
    // An HttpError refuses the request before any edit is tried, and gets the usual reply.
    if (!(error instanceof RtpolError) || error instanceof HttpError) throw error;
    return { ...refusal(error), error };
  }
}
