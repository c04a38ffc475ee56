import { isBranch } from '../../yang/tree/data.ts';
import type { Handler, Resource } from '../http/resource.ts';
import { endsAtWholeList, entryRequired } from './api-path.ts';
import type { DataTarget } from './data-target.ts';
import type { Door } from './door.ts';
import { DRY_RUN } from './dry-run.ts';
import { deleteData, patchData, postData, putData } from './edit-data.ts';
import { isYangPatch, PATCH_TYPES, replyFormat } from './encodings.ts';
import { getData } from './get-data.ts';
import { PLACE_PARAMETERS } from './place.ts';
import { readParameters } from './read-parameters.ts';
import { applyYangPatch } from './yang-patch/apply-yang-patch.ts';

export const EDIT_PARAMETERS = {
  POST: [...PLACE_PARAMETERS, DRY_RUN],
  PUT: [...PLACE_PARAMETERS, DRY_RUN],
  PATCH: [DRY_RUN],
  DELETE: [DRY_RUN],
};

/** The methods that a datastore or a data resource takes. */
export function dataResource({ engine }: Door, target: DataTarget): Resource {
  const { view, path } = target;
  const last = path.at(-1);
  const GET: Handler = (request) => getData(engine, target, request);
  const readOnly = { methods: { GET }, parameters: { GET: readParameters(view) } };
  if (!view.isWritable || last?.node.config === false) return readOnly;
  if (endsAtWholeList(path)) {
    return { ...readOnly, refusal: () => entryRequired(path) };
  }

  function editing(edit: typeof putData): Handler {
    return (request) => {
      // A 406 must come before the change is made.
      replyFormat(request.headers);
      return edit(engine, target, request);
    };
  }

  return {
    methods: {
      GET,
      ...((!last || isBranch(last.node)) && { POST: editing(postData) }),
      PUT: editing(putData),
      PATCH: (request) => editing(isYangPatch(request.headers) ? applyYangPatch : patchData)(request),
      // The datastore itself cannot be deleted (RFC 8040 section 3.3.1).
      ...(last && { DELETE: editing(deleteData) }),
    },
    parameters: { ...readOnly.parameters, ...EDIT_PARAMETERS },
    patchTypes: PATCH_TYPES,
  };
}
