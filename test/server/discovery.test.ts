import { describe, expect, it } from 'vitest';
import {
  DATA,
  EVALUATE,
  JSON_TYPE,
  OPERATIONAL,
  refusal,
  reply,
  RUNNING,
  testServer,
  XML_TYPE,
} from '../support/server.ts';
import { labServer, POLICIES, RESTCONF_XMLNS, ROOT, withLab } from './fixtures.ts';

const LIBRARY = `${OPERATIONAL}/ietf-yang-library:yang-library`;

const OPERATIONS = [
  ...['commit', 'discard-changes', 'cancel-commit'].map((name) => `ietf-netconf:${name}`),
  'ietf-nmda-compare:compare',
  ...[
    'evaluate',
    'evaluate-batch',
    'compare',
    'search',
    'diff',
    'lint',
    'origins',
    'render',
    'report-target',
    'plan',
    'apply',
    'confirm',
    'rollback',
    'revisions',
  ].map((name) => `rtpol:${name}`),
];
const NAMESPACES = {
  rtpol: 'urn:rtpol:yang:rtpol',
  'ietf-nmda-compare': 'urn:ietf:params:xml:ns:yang:ietf-nmda-compare',
  'ietf-netconf': 'urn:ietf:params:xml:ns:netconf:base:1.0',
};
const emptyElement = (name) => `<${name.split(':')[1]} xmlns="${NAMESPACES[name.split(':')[0]]}"/>`;

describe('discovery', () => {
  it('points to the API root in XRD and in JSON', async () => {
    const { get } = await labServer();
    const xrd =
      '<XRD xmlns="http://docs.oasis-open.org/ns/xri/xrd-1.0"><Link rel="restconf" href="/restconf"/></XRD>';
    const jrd = reply(
      200,
      { links: [{ rel: 'restconf', href: '/restconf' }] },
      { 'content-type': 'application/json' },
    );
    expect(await get('/.well-known/host-meta')).toEqual(
      reply(200, xrd, { 'content-type': 'application/xrd+xml' }),
    );
    expect(await get('/.well-known/host-meta', { accept: 'application/json' })).toEqual(jrd);
    expect(await get('/.well-known/host-meta.json')).toEqual(jrd);
  });

  it.each([
    [
      '/restconf',
      { 'ietf-restconf:restconf': { data: {}, operations: {}, 'yang-library-version': '2019-01-04' } },
      `<restconf ${RESTCONF_XMLNS}><data/><operations/><yang-library-version>2019-01-04</yang-library-version></restconf>`,
    ],
    [
      '/restconf/yang-library-version',
      { 'ietf-restconf:yang-library-version': '2019-01-04' },
      `<yang-library-version ${RESTCONF_XMLNS}>2019-01-04</yang-library-version>`,
    ],
    [
      '/restconf/operations',
      { 'ietf-restconf:operations': Object.fromEntries(OPERATIONS.map((name) => [name, [null]])) },
      `<operations ${RESTCONF_XMLNS}>${OPERATIONS.map(emptyElement).join('')}</operations>`,
    ],
    [RUNNING, { 'ietf-restconf:data': {} }, `<data ${RESTCONF_XMLNS}></data>`],
  ])('serves %s', async (path, json, xml) => {
    const { get } = await labServer();
    expect(await get(path)).toEqual(reply(200, json));
    expect(await get(path, { accept: XML_TYPE })).toEqual(reply(200, xml));
  });

  it('lists its capabilities', async () => {
    const { get } = await labServer();
    const { body } = await get(`${DATA}/ietf-restconf-monitoring:restconf-state/capabilities/capability`);
    expect(body['ietf-restconf-monitoring:capability']).toEqual(
      expect.arrayContaining([
        'urn:ietf:params:restconf:capability:defaults:1.0?basic-mode=explicit',
        'urn:ietf:params:restconf:capability:with-origin:1.0',
      ]),
    );
  });

  it('reports its health', async () => {
    const { get } = await labServer();
    const plain = { 'content-type': 'text/plain; charset=utf-8' };
    expect(await get('/healthz')).toEqual(reply(200, 'ok\n', plain));
    expect(await get('/readyz')).toEqual(reply(200, 'ready\n', plain));
  });

  it.each([
    [DATA, 'GET, HEAD, POST, PUT, PATCH, OPTIONS'],
    [RUNNING + ROOT, 'GET, HEAD, POST, PUT, PATCH, DELETE, OPTIONS'],
    [`${DATA}/rtpol:evaluation/subroutine-default`, 'GET, HEAD, PUT, PATCH, DELETE, OPTIONS'],
    [`${DATA}${POLICIES}/policy-definition`, 'GET, HEAD, OPTIONS'],
    [`${DATA}${POLICIES}/match-modified-attributes`, 'GET, HEAD, OPTIONS'],
    [OPERATIONAL + ROOT, 'GET, HEAD, OPTIONS'],
    [EVALUATE, 'POST, OPTIONS'],
  ])('gives the methods of %s', async (path, allow) => {
    const { send } = await labServer();
    const patch = allow.includes('PATCH') && {
      'accept-patch': `${JSON_TYPE}, ${XML_TYPE}, application/yang-patch+json, application/yang-patch+xml`,
    };
    expect(await send('OPTIONS', path)).toEqual(reply(200, '', { allow, ...patch }));
  });

  it.each([
    [
      '/elsewhere%',
      'There is nothing at "/elsewhere%". The API is at /restconf, and the console at /console.',
    ],
    [
      '/restconf/ds/ietf-datastores:runing',
      'There is no datastore "ietf-datastores:runing". Did you mean "ietf-datastores:running"?',
    ],
    ['/restconf/operations/x:y', `There is no operation "x:y". This server has ${OPERATIONS.join(', ')}.`],
  ])('has nothing at %s', async (path, message) => {
    const { get } = await labServer();
    expect(await get(path)).toEqual(refusal(404, { type: 'protocol', tag: 'invalid-value', message }));
  });
});

describe('the YANG library', () => {
  it('lists modules, features and datastores, and no excerpt', async () => {
    const { get, url } = await labServer();
    const library = (await get(LIBRARY)).body['ietf-yang-library:yang-library'];
    const [{ module, 'import-only-module': imported }] = library['module-set'];
    expect(module).toContainEqual({
      name: 'ietf-routing-policy',
      revision: '2021-10-11',
      namespace: 'urn:ietf:params:xml:ns:yang:ietf-routing-policy',
      location: [`${url}/restconf/yang/ietf-routing-policy@2021-10-11.yang`],
    });
    expect(module).toContainEqual({
      name: 'lab',
      namespace: 'urn:lab',
      location: [`${url}/restconf/yang/lab.yang`],
      feature: ['fast'],
    });
    expect(imported.map(({ name }) => name)).toContain('ietf-inet-types');
    expect([...module, ...imported].map(({ name }) => name)).not.toContain('ietf-ospf');
    expect(library.schema).toEqual([{ name: 'complete', 'module-set': ['complete'] }]);
    expect(library.datastore).toEqual(
      ['running', 'candidate', 'intended', 'operational'].map((name) => ({
        name: `ietf-datastores:${name}`,
        schema: 'complete',
      })),
    );
  });

  it('gives older clients the same modules, and the URL of each text', async () => {
    const { get, url } = await labServer();
    const library = (await get(LIBRARY)).body['ietf-yang-library:yang-library'];
    const state = (await get(`${DATA}/ietf-yang-library:modules-state`)).body[
      'ietf-yang-library:modules-state'
    ];
    const [{ module, 'import-only-module': imported }] = library['module-set'];
    const urlsOf = (type) =>
      state.module.filter((entry) => entry['conformance-type'] === type).map(({ schema }) => [schema]);
    expect(state['module-set-id']).toBe(library['content-id']);
    expect(urlsOf('implement')).toEqual(module.map(({ location }) => location));
    expect(urlsOf('import')).toEqual(imported.map(({ location }) => location));
    for (const { name, schema } of state.module) {
      const text = expect.stringContaining(`module ${name} {`);
      expect(await get(schema.slice(url.length))).toEqual(
        reply(200, text, { 'content-type': 'application/yang' }),
      );
    }
    expect((await get('/restconf/yang/ietf-ospf@2022-10-19.yang')).status).toBe(404);
    expect((await get('/restconf/yang/lab.yang', { accept: JSON_TYPE })).status).toBe(406);
  });

  it('changes its content-id with the text of a module, and only then', async () => {
    const contentId = async (type) => {
      const { get } = await testServer(
        withLab(`module lab { namespace "urn:lab"; prefix l; leaf a { type ${type}; } }`),
      );
      return (await get(`${LIBRARY}/content-id`)).body['ietf-yang-library:content-id'];
    };
    expect(await contentId('string')).toBe(await contentId('string'));
    expect(await contentId('string')).not.toBe(await contentId('uint8'));
  });
});
