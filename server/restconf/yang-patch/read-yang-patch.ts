// The request of a YANG Patch (RFC 8072 sections 2.2, 2.4 and 2.5).
import type { Edit } from '../../../datastore/edit.ts';
import { wrapperFor } from '../../../yang/codec/document.ts';
import { readMembers } from '../../../yang/codec/read.ts';
import { RtpolError } from '../../../yang/errors.ts';
import type { Branch, DataPath, ListSchema, Opaque } from '../../../yang/model.ts';
import { childOf, EMPTY_BRANCH } from '../../../yang/tree/data.ts';
import { validateMessage } from '../../../yang/validation/validate.ts';
import { shouldPause, type Work } from '../../../yang/work.ts';
import { rootInstance } from '../../../yang/xpath/evaluate-xpath.ts';
import type { ServerEngine } from '../../core/engine.ts';
import type { Request } from '../../http/resource.ts';
import { offsetPath } from '../api-path.ts';
import { readPatchValue, requiredBody } from '../edit-body.ts';
import { positionOf } from '../position.ts';

/** An entry of the `edit` list, which the module has validated. */
interface PatchEdit {
  readonly 'edit-id': string;
  readonly operation: Edit['operation'] | 'insert';
  readonly target: string;
  readonly point: string | undefined;
  readonly where: string | undefined;
  readonly value: Opaque | undefined;
}

interface YangPatch {
  readonly id: string;
  readonly comment: string | undefined;
  readonly edits: readonly PatchEdit[];
}

export function* readYangPatch({ schema, limits }: ServerEngine, request: Request): Work<YangPatch> {
  const { bytes, encoding } = requiredBody(request);
  const template = schema.templates.get('ietf-yang-patch:yang-patch')!;
  const options = { schema, limits, wrappers: [wrapperFor(template)], wrappersOnly: true, allowState: true };
  const [member] = yield* readMembers(bytes, encoding, options);
  const patch = (member?.data ?? EMPTY_BRANCH) as Branch;
  yield* validateMessage(schema, rootInstance(schema, EMPTY_BRANCH), template, patch, limits.maxErrors);
  const list = template.childrenByName.get('edit') as ListSchema;
  const edits: PatchEdit[] = [];
  for (const entry of childOf(patch, list)?.toArray() ?? []) {
    edits.push(
      Object.fromEntries(list.children.map(({ name, slot }) => [name, entry[slot]])) as unknown as PatchEdit,
    );
    if (shouldPause()) yield;
  }
  const textOf = (name: string) => patch[template.childrenByName.get(name)!.slot] as string | undefined;
  return { id: textOf('patch-id')!, comment: textOf('comment'), edits };
}

/** The edits as the datastore takes them. A refusal has the `editIndex` of the one at fault. */
export function* editsOf(engine: ServerEngine, base: DataPath, patch: YangPatch): Work<Edit[]> {
  const edits: Edit[] = [];
  for (const [editIndex, edit] of patch.edits.entries()) {
    try {
      edits.push(yield* editOf(engine, base, edit));
    } catch (error) {
      // A line would count from the start of the value, and mislead.
      throw error instanceof RtpolError
        ? error.map((problem) => ({ ...problem, editIndex, line: undefined }))
        : error;
    }
    if (shouldPause()) yield;
  }
  return edits;
}

function* editOf(engine: ServerEngine, base: DataPath, edit: PatchEdit): Work<Edit> {
  const { operation, target, where = 'last', point, value } = edit;
  const path = offsetPath(engine.schema, base, target);
  if (operation === 'delete' || operation === 'remove') return { operation, path };
  const pointPath = point === undefined ? undefined : offsetPath(engine.schema, base, point);
  const position =
    operation === 'insert' || operation === 'move' ? positionOf(path, where, pointPath) : undefined;
  if (operation === 'move') return { operation, path, position };
  if (!value) {
    const message = `The operation "${operation}" needs a "value".`;
    throw new RtpolError({
      type: 'protocol',
      tag: 'missing-element',
      message,
      info: { badElement: 'value' },
    });
  }
  const data = yield* readPatchValue(engine, path, value);
  return { operation: operation === 'insert' ? 'create' : operation, path, data, position };
}
