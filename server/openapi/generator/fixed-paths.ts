// The resources that can only be read: discovery, events, and those for operators.
import { ANY_OBJECT, orErrors, parameterRefs, ref, TEXT, yangContent, type Json } from './parts.ts';

function reading(
  operationId: string,
  tag: string,
  summary: string,
  content: Json,
  parameters: string[] = [],
): Json {
  return {
    operationId,
    tags: [tag],
    summary,
    parameters: parameters.length > 0 ? parameterRefs(parameters) : undefined,
    responses: orErrors({ 200: { description: `${summary}.`, content } }),
  };
}

function textOf(type: string): Json {
  return { [type]: { schema: TEXT } };
}

function apiResource(operationId: string, summary: string): Json {
  return {
    get: reading(operationId, 'discovery', summary, yangContent(ref('schemas', 'data')), ['depth', 'fields']),
  };
}

function probe(operationId: string, summary: string, failures: Json = {}): Json {
  const get = reading(operationId, 'operating', summary, textOf('text/plain'));
  return { get: { ...get, responses: { ...(get.responses as Json), ...failures }, security: [] } };
}

const HOST_META = {
  ...textOf('application/xrd+xml'),
  'application/json': { schema: { ...ANY_OBJECT, required: ['links'] } },
};

const CONSOLE = {
  ...reading('getConsole', 'operating', 'A page for debugging policy', {}),
  responses: orErrors({
    200: {
      description: 'The page.',
      headers: { 'Content-Security-Policy': { schema: TEXT }, 'X-Content-Type-Options': { schema: TEXT } },
      content: textOf('text/html'),
    },
  }),
};

export const FIXED_PATHS: Json = {
  '/streams/NETCONF/{encoding}': {
    get: reading(
      'subscribe',
      'events',
      'Server-sent events, whose data in JSON has the schema `notification`',
      textOf('text/event-stream'),
      ['encoding', 'filter', 'start-time', 'stop-time', 'Last-Event-ID'],
    ),
  },
  '/.well-known/host-meta': {
    get: { ...reading('getHostMeta', 'discovery', 'Where the API is', HOST_META), security: [] },
  },
  '/restconf': apiResource('getApi', 'The root of the API'),
  '/restconf/operations': apiResource('listOperations', 'The operations that the server carries out'),
  '/restconf/yang-library-version': apiResource('getYangLibraryVersion', 'The revision of ietf-yang-library'),
  '/restconf/yang/{file}': {
    get: reading('getModule', 'discovery', 'The text of a module', textOf('application/yang'), ['file']),
  },
  '/openapi.yaml': {
    get: reading('getOpenApi', 'discovery', 'This description', textOf('application/yaml')),
  },
  '/metrics': { get: reading('getMetrics', 'operating', 'Metrics for Prometheus', textOf('text/plain')) },
  '/backup': {
    get: reading('getBackup', 'operating', 'A backup, for rtpol restore', {
      'application/octet-stream': { schema: { ...TEXT, format: 'binary' } },
    }),
  },
  '/console': { get: CONSOLE },
  '/healthz': probe('getHealth', 'The server is alive'),
  '/readyz': probe('getReadiness', 'The server can answer', {
    503: { description: 'It has not yet loaded from etcd.', content: textOf('text/plain') },
  }),
};
