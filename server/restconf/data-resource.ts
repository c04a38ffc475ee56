import { isBranch } from '../../yang/tree/data.ts';
import type { Handler, Resource } from '../http/resource.ts';
import { endsAtWholeList, entryRequired } from './api-path.ts';
import type { DataTarget } from './data-target.ts';
import type { Door } from './door.ts';
import { deleteData, patchData, postData, putData } from './edit-data.ts';
import { PATCH_TYPES, replyFormat } from './encodings.ts';
import { getData } from './get-data.ts';

/** The methods that a datastore or a data resource takes. */
export function dataResource(door: Door, target: DataTarget): Resource {
  const { view, path } = target;
  const last = path.at(-1);
  const GET: Handler = (request) => getData(door.engine, target, request);
  if (!view.isWritable || last?.node.config === false) return { methods: { GET } };
  if (endsAtWholeList(path)) {
    return { methods: { GET }, refusal: () => entryRequired(path) };
  }

  function editing(edit: typeof putData): Handler {
    return (request) => {
      // A 406 must come before the change is made.
      replyFormat(request.headers);
      return edit(door, target, request);
    };
  }

  return {
    methods: {
      GET,
      ...((!last || isBranch(last.node)) && { POST: editing(postData) }),
      PUT: editing(putData),
      PATCH: editing(patchData),
      // The datastore itself cannot be deleted (RFC 8040 section 3.3.1).
      ...(last && { DELETE: editing(deleteData) }),
    },
    patchTypes: PATCH_TYPES,
  };
}
