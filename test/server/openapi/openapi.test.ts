import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { createServerEngine } from '../../../server/core/engine.ts';
import { describeApi } from '../../../server/openapi/generator/describe-api.ts';
import { campusServer } from '../../support/campus.ts';
import { DATA, EVALUATE, JSON_TYPE, OPERATIONAL, RUNNING, XML_TYPE } from '../../support/server.ts';
import { api, exchangeFaults, findOperation, text, valueFaults } from './exchange-faults.ts';

const POINTS = 'rtpol:attachment-points';
const STATEMENTS =
  'ietf-routing-policy:routing-policy/policy-definitions/policy-definition=sanity/statements';
const YANG_PATCH = { 'content-type': 'application/yang-patch+json' };
const chain = { 'attachment-point': 'peer-1', direction: 'import' };
const route = { prefix: '192.0.2.0/24', tag: [10], neighbor: '203.0.113.6' };

const point = (name) => ({ 'rtpol:attachment-point': [{ name }] });
const patch = (operation) => ({
  'ietf-yang-patch:yang-patch': {
    'patch-id': 'p',
    edit: [{ 'edit-id': '1', operation, target: '/attachment-point=absent' }],
  },
});

async function exchange(server, method, url, body, extra) {
  const headers = { ...(body && { 'content-type': JSON_TYPE }), ...extra };
  return [{ method, url, headers, body, generic: true }, await server.send(method, url, body, headers)];
}

/** Each row is a status, and a request that gets it. */
const editsBelow = (root) => [
  [200, 'GET', `${root}?depth=3&content=config&with-defaults=report-all-tagged`],
  [200, 'GET', `${root}/${POINTS}?fields=attachment-point(name)`, undefined, { accept: XML_TYPE }],
  [200, 'GET', `${root}/${STATEMENTS}/statement?limit=1&offset=1&direction=backwards`],
  [200, 'GET', `${root}/${STATEMENTS}/statement?cursor=`, undefined, { accept: `${XML_TYPE}-list` }],
  [416, 'GET', `${root}/${STATEMENTS}/statement?offset=99`],
  [304, 'GET', `${root}/${POINTS}`, undefined, { 'if-none-match': '*' }],
  [404, 'GET', `${root}/${POINTS}/attachment-point=absent`],
  [201, 'POST', `${root}/${STATEMENTS}?insert=first`, { 'ietf-routing-policy:statement': [{ name: 'new' }] }],
  [201, 'PUT', `${root}/${POINTS}/attachment-point=new`, point('new')],
  [412, 'PUT', `${root}/${POINTS}/attachment-point=new`, point('new'), { 'if-match': '"old"' }],
  [204, 'PATCH', `${root}/${POINTS}/attachment-point=new`, point('new')],
  [200, 'PATCH', `${root}/${POINTS}`, patch('remove'), YANG_PATCH],
  [404, 'PATCH', `${root}/${POINTS}`, patch('delete'), YANG_PATCH],
  [409, 'DELETE', `${root}/ietf-routing-policy:routing-policy`],
  [204, 'DELETE', `${root}/${STATEMENTS}/statement=new`],
  [204, 'DELETE', `${root}/${POINTS}/attachment-point=new`],
];

const wholeEdits = (root) => [
  [204, 'PUT', root, { 'ietf-restconf:data': {} }],
  [201, 'POST', root, { [POINTS]: { 'attachment-point': [{ name: 'a' }] } }],
  [204, 'PATCH', root, { 'ietf-restconf:data': { [POINTS]: { 'attachment-point': [{ name: 'b' }] } } }],
];

const REQUESTS = [
  [200, 'POST', EVALUATE, { 'rtpol:input': { ...chain, route, trace: true } }],
  [200, 'POST', EVALUATE, { 'rtpol:input': { policy: ['sanity'], route: { prefix: 'ff00::/8' } } }],
  [400, 'POST', EVALUATE, { 'rtpol:input': { policy: ['absent'], route } }],
  [200, 'GET', `${OPERATIONAL}/${POINTS}?with-origin`],
  [200, 'GET', '/streams/NETCONF/json?start-time=2020-01-01T00:00:00Z&stop-time=2020-01-02T00:00:00Z'],
  ...[
    '/.well-known/host-meta',
    '/openapi.yaml',
    '/metrics',
    '/backup',
    '/console',
    '/healthz',
    '/readyz',
  ].map((url) => [200, 'GET', url]),
  ...['?depth=1', '/operations', '/yang-library-version', '/yang/ietf-routing-policy@2021-10-11.yang'].map(
    (rest) => [200, 'GET', `/restconf${rest}`],
  ),
  ...[DATA, RUNNING].flatMap(editsBelow),
  ...[DATA, RUNNING].flatMap(wholeEdits),
];

it('is what `npm run openapi` would write', () => {
  expect(text, 'openapi.yaml is stale: run `npm run openapi`').toBe(describeApi(createServerEngine().schema));
});

it('is served, and has every operation that the server lists', async () => {
  const server = await campusServer();
  expect((await server.get('/openapi.yaml')).body).toBe(text);
  const listed = Object.keys((await server.get('/restconf/operations')).body['ietf-restconf:operations']);
  expect(Object.keys(api.paths).filter((path) => path.startsWith('/restconf/operations/'))).toEqual(
    listed.map((name) => `/restconf/operations/${name}`),
  );
});

it('describes real requests and their replies', async () => {
  const server = await campusServer();
  const tried = new Set();
  for (const [status, ...sent] of REQUESTS) {
    const [request, reply] = await exchange(server, ...sent);
    const found = { status: reply.status, faults: exchangeFaults(request, reply) };
    expect.soft(found, `${request.method} ${request.url}`).toEqual({ status, faults: [] });
    tried.add(findOperation(request).operation);
  }
  // All rpcs come from one generator, so one stands for the rest.
  const written = Object.values(api.paths)
    .flatMap(Object.values)
    .filter(({ tags }) => tags && !['operations', 'resources'].includes(tags[0]));
  expect(written.filter((operation) => !tried.has(operation))).toEqual([]);
});

it('finds a wrong reply wrong', async () => {
  const [request, reply] = await exchange(await campusServer(), ...REQUESTS[0].slice(1));
  const withOutput = (change) => ({ body: { 'rtpol:output': { ...reply.body['rtpol:output'], ...change } } });
  for (const [change, fault] of [
    [withOutput({ result: 'maybe' }), 'result must be equal to one of'],
    [withOutput({ result: undefined }), "required property 'result'"],
    [withOutput({ revision: 1 }), 'revision must be string'],
    [withOutput({ route: { prefix: '192.0.2.0' } }), 'prefix must match pattern'],
    [withOutput({ surprise: true }), 'additional properties'],
    [{ status: 204 }, '204 is not described'],
    [{ status: 400 }, "required property 'ietf-restconf:errors'"],
    [{ headers: { 'content-type': 'text/html' } }, 'text/html is not described'],
    [{ headers: { ...reply.headers, etag: '"1"' } }, 'etag: not described'],
  ]) {
    expect(exchangeFaults(request, { ...reply, ...change })).toEqual([expect.stringContaining(fault)]);
  }
});

it('refuses the inputs that the server refuses', async () => {
  const server = await campusServer();
  for (const input of [
    { route },
    chain,
    { ...chain, policy: ['sanity'], route },
    { 'attachment-point': 'peer-1', route },
    { direction: 'import', route },
    { ...chain, route: { ...route, preference: 65536 } },
  ]) {
    const [request, reply] = await exchange(server, 'POST', EVALUATE, { 'rtpol:input': input });
    expect(reply.status).toBeGreaterThanOrEqual(400);
    expect(exchangeFaults(request, reply)).toEqual([expect.stringMatching(/^request body: /)]);
  }
});

it('describes what each resource with a path of its own gives and takes', async () => {
  const server = await campusServer();
  const check = async (...sent) => {
    const [request, reply] = await exchange(server, ...sent);
    expect
      .soft(exchangeFaults({ ...request, generic: false }, reply), sent.slice(0, 2).join(' '))
      .toEqual([]);
    return reply;
  };
  const urls = Object.keys(api.paths).filter((url) => api.paths[url].get?.tags[0] === 'resources');
  const keys = { name: 'sanity', 'statement-name': 'absent' };
  const filled = urls.filter((url) => !url.includes('{') || url.includes('policy-definition='));
  expect(filled.length).toBeGreaterThan(20);
  for (const template of filled) {
    const url = template.replace(/\{(.+?)\}/g, (_, name) => keys[name]);
    const { status } = await check('GET', url);
    if (status !== 200) continue;
    for (const query of ['with-defaults=report-all', 'depth=1', 'depth=3'])
      await check('GET', `${url}?${query}`);
    if (api.paths[template].put) {
      const { body } = await check('GET', `${url}?content=config`);
      expect(await check('PUT', url, body), url).toMatchObject({ status: 204 });
    }
    if (api.paths[template].get.operationId.startsWith('list.')) await check('GET', `${url}?limit=1`);
  }
});

it('describes events', async () => {
  const server = await campusServer();
  const start = new Date().toISOString();
  await server.send('PUT', `${DATA}/${POINTS}/attachment-point=new`, point('new'), {
    'content-type': JSON_TYPE,
  });
  const stop = new Date(Date.now() + 50).toISOString();
  const { body } = await server.get(`/streams/NETCONF/json?start-time=${start}&stop-time=${stop}`);
  expect(body).toContain('netconf-config-change');
  for (const [, data] of body.matchAll(/^data: ?(.*)$/gm))
    expect(valueFaults('event', api.components.schemas.notification, JSON.parse(data))).toEqual([]);
});

it('has patterns that Python takes, and a schema for each media type', () => {
  const patterns = new Set();
  JSON.stringify(api, (key, value) => {
    if (key === 'pattern' && typeof value === 'string') patterns.add(value);
    if (/^(application|text)\//.test(key)) expect(value.schema, key).toBeDefined();
    return value;
  });
  expect(patterns.size).toBeGreaterThan(10);
  expect([...patterns].filter((pattern) => /\\[upP]|\(\?[^:]|\d{4}\}/.test(pattern))).toEqual([]);
  const program = 'import json, re, sys\nfor p in json.load(sys.stdin): re.compile(p)';
  execFileSync('python3', ['-W', 'error', '-c', program], { input: JSON.stringify([...patterns]) });
  const address = { $ref: '#/components/schemas/ietf-inet-types.ip-address' };
  for (const good of ['192.0.2.1', '2001:DB8::1', 'fe80::1%é0'])
    expect(valueFaults('', address, good)).toEqual([]);
  expect(valueFaults('', address, '192.0.2.256')).toHaveLength(1);
});
