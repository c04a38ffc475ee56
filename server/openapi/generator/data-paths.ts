// The datastores and their data resources, whatever modules are loaded.
import type { Resource } from '../../http/resource.ts';
import { YANG_XML_LIST } from '../../restconf/encodings.ts';
import { PAGE_PARAMETERS } from '../../restconf/page-parameters.ts';
import { CONDITIONS } from './parameters.ts';
import { ANY_OBJECT, orErrors, parameterRefs, ref, TEXT, yangContent, type Json } from './parts.ts';

export type Queries = NonNullable<Resource['parameters']>;

export const DATA_SCHEMA: Json = {
  description:
    'YANG data as in RFC 7951: the node, or for a datastore `ietf-restconf:data`, under its qualified name.',
  ...ANY_OBJECT,
  propertyNames: { pattern: '^@?[A-Za-z_][\\w.-]*:[A-Za-z_][\\w.-]*$' },
};

const XML = { schema: TEXT };
const DATA = { ...yangContent(ref('schemas', 'data')), 'application/yang-data+xml': XML };
const PATCH_STATUS = ref('schemas', 'yang-patch-status');

export const VALIDATORS = {
  ETag: {
    description: 'Differs for each encoding. State data has none.',
    schema: { ...TEXT, pattern: '^(W/)?".*"$' },
  },
  'Last-Modified': { schema: TEXT },
};

export const REVISION_HEADER = {
  'Rtpol-Revision': {
    description:
      'The revision of the running datastore after the change. A dry run or an edit of the candidate has none.',
    schema: { ...TEXT, pattern: '^[0-9]+$' },
  },
};

const EDITED = { ...VALIDATORS, ...REVISION_HEADER };
const CHANGED = { description: 'Done.', headers: EDITED };
const CREATED = { description: 'Created.', headers: EDITED };
const LOCATION = { description: 'The new resource.', required: true, schema: TEXT };

export const DATA_RESPONSES = {
  changed: CHANGED,
  created: { ...CREATED, headers: { Location: { ...LOCATION, required: false }, ...CREATED.headers } },
  'not-modified': { description: 'Not modified.', headers: VALIDATORS },
};

/** `queries` are the parameters that the server takes, below `/restconf/data` and below `/restconf/ds`. */
export function dataPaths(unified: Queries, named: Queries): Json {
  return {
    '/restconf/data': pathItem('Data', [], unified),
    '/restconf/data/{path}': pathItem('DataResource', ['path'], unified),
    '/restconf/ds/{datastore}': pathItem('Datastore', ['datastore'], named),
    '/restconf/ds/{datastore}/{path}': pathItem('DatastoreResource', ['datastore', 'path'], named),
  };
}

function pathItem(noun: string, inPath: readonly string[], queries: Queries): Json {
  const mayBeList = inPath.includes('path');

  function method(name: keyof Queries, summary: string, responses: Json, content?: Json): Json {
    const conditions = name === 'GET' ? [...CONDITIONS, 'If-Modified-Since'] : CONDITIONS;
    const paging = name === 'GET' && mayBeList ? PAGE_PARAMETERS : [];
    return {
      operationId: name.toLowerCase() + noun,
      tags: ['data'],
      summary,
      parameters: parameterRefs([...(queries[name] ?? []), ...paging, ...conditions]),
      requestBody: content && { required: true, content },
      responses: {
        ...orErrors(responses),
        ...(name === 'PATCH' && { default: ref('responses', 'patch-errors') }),
      },
    };
  }

  const found = {
    description: 'The data.',
    headers: VALIDATORS,
    content: { ...DATA, ...(mayBeList && { [YANG_XML_LIST]: XML }) },
  };
  const patched = {
    description: 'The YANG Patch is applied.',
    headers: EDITED,
    content: yangContent(PATCH_STATUS),
  };
  const patches = {
    ...DATA,
    ...yangContent(ref('schemas', 'yang-patch'), 'yang-patch'),
    'application/yang-patch+xml': XML,
  };
  return {
    parameters: parameterRefs(inPath),
    get: method('GET', 'Read', { 200: found, 304: ref('responses', 'not-modified') }),
    post: method(
      'POST',
      'Create a child',
      { 201: { ...CREATED, headers: { Location: LOCATION, ...EDITED } } },
      DATA,
    ),
    put: method('PUT', 'Create or replace', { 201: CREATED, 204: CHANGED }, DATA),
    patch: method('PATCH', 'Merge, or apply a YANG Patch', { 200: patched, 204: CHANGED }, patches),
    delete: inPath.includes('path')
      ? method('DELETE', 'Delete', { 204: { description: 'Deleted.', headers: REVISION_HEADER } })
      : undefined,
  };
}
