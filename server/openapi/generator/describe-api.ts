import { createRequire } from 'node:module';
import { stringify } from 'yaml';
import type { Schema } from '../../../yang/model.ts';
import { isSupported } from '../../core/operations/invoke.ts';
import { DATASTORES, OPERATIONAL } from '../../core/reading/datastore-views.ts';
import { readParameters, REVISION } from '../../restconf/query-parameters.ts';
import { EDIT_PARAMETERS } from '../../restconf/resources.ts';
import { DATA_RESPONSES, DATA_SCHEMA, dataPaths } from './data-paths.ts';
import { FIXED_PATHS } from './fixed-paths.ts';
import { messageSchema, nodeSchema } from './message-schema.ts';
import { PARAMETERS } from './parameters.ts';
import { ref, TEXT, yangContent, type Json } from './parts.ts';
import { resourcePaths } from './resource-paths.ts';
import { rpcPaths, rpcSchemas } from './rpc-paths.ts';
import { SharedSchemas } from './shared-schemas.ts';

const TEMPLATES = ['ietf-restconf:errors', 'ietf-yang-patch:yang-patch', 'ietf-yang-patch:yang-patch-status'];

const FOR_WANT_OF_ROOM =
  '413 is for a request over a limit, or one that the heap can never hold. ' +
  '503 is for one that may pass later, when memory or storage is free.';

const REFUSAL_HEADERS = {
  'WWW-Authenticate': { description: 'With 401: the ways to log in.', schema: TEXT },
  'Retry-After': { description: 'Seconds to wait before trying again.', schema: { type: 'string' } },
};

const RESPONSES = {
  ...DATA_RESPONSES,
  errors: {
    description: `A refusal (RFC 8040 section 7). ${FOR_WANT_OF_ROOM}`,
    headers: REFUSAL_HEADERS,
    content: yangContent(ref('schemas', 'errors')),
  },
  'patch-errors': {
    description: `A refusal. That of a well-formed YANG Patch is its status (RFC 8072 section 2.3). ${FOR_WANT_OF_ROOM}`,
    headers: REFUSAL_HEADERS,
    content: yangContent({ oneOf: [ref('schemas', 'errors'), ref('schemas', 'yang-patch-status')] }),
  },
};

const SECURITY_SCHEMES = {
  password: { type: 'http', scheme: 'basic', description: 'A user in the file that --users names.' },
  token: { type: 'http', scheme: 'bearer', description: 'A token of a user in that file.' },
  certificate: {
    type: 'mutualTLS',
    description: 'A client certificate from an authority in --tls-client-ca.',
  },
};

const PAGE = {
  description: 'Only in a reply, on the first entry of a page.',
  type: 'object',
  properties: {
    'ietf-list-pagination:remaining': { type: 'integer' },
    'ietf-list-pagination:previous': TEXT,
    'ietf-list-pagination:next': TEXT,
  },
};

/** The data of one event in the JSON stream (RFC 8040 section 6.4). */
function notificationSchema({ root }: Schema, shared: SharedSchemas): Json {
  const properties = {
    eventTime: { ...TEXT, format: 'date-time' },
    ...Object.fromEntries(Array.from(root.notifications, ([name, node]) => [name, nodeSchema(node, shared)])),
  };
  const name = 'ietf-restconf:notification';
  return {
    type: 'object',
    properties: { [name]: { type: 'object', properties, required: ['eventTime'] } },
    required: [name],
  };
}

/** The text of openapi.yaml. */
export function describeApi(schema: Schema): string {
  const { version, description, license } = createRequire(import.meta.url)('rtpol/package.json') as Json;
  const rpcs = [...schema.root.operations.values()].filter(isSupported);
  const templates = TEMPLATES.map((name) => schema.templates.get(name)!);
  const unified = { GET: readParameters(DATASTORES.get('intended')!), ...EDIT_PARAMETERS };
  const shared = new SharedSchemas();
  // These names are kept from YANG nodes that have the same.
  for (const name of ['data', 'page', 'notification', ...templates.map(({ name }) => name)])
    shared.byName.set(name, {});
  const resources = resourcePaths(schema.root, unified, shared);
  const messages = {
    data: DATA_SCHEMA,
    page: PAGE,
    notification: notificationSchema(schema, shared),
    ...Object.fromEntries(templates.map((template) => [template.name, messageSchema(template, shared)])),
    ...rpcSchemas(rpcs, shared),
  };
  const document = {
    openapi: '3.1.0',
    info: { title: 'rtpol', version, description, license: { name: license, identifier: license } },
    servers: [{ url: '/' }],
    // The empty one stands for a server that has no users.
    security: [{ password: [] }, { token: [] }, { certificate: [] }, {}],
    paths: {
      ...rpcPaths(rpcs),
      ...resources,
      ...dataPaths(unified, { GET: [...readParameters(OPERATIONAL), REVISION], ...EDIT_PARAMETERS }),
      ...FIXED_PATHS,
    },
    components: {
      securitySchemes: SECURITY_SCHEMES,
      parameters: PARAMETERS,
      responses: RESPONSES,
      schemas: { ...Object.fromEntries(shared.byName), ...messages },
    },
  };
  const text = stringify(document, { aliasDuplicateObjects: false, lineWidth: 0 });
  return `# Written by \`npm run openapi\`. Do not edit.\n${text}`;
}
