import { describe, expect, it } from 'vitest';
import { basic, usersFile } from '../support/credentials.ts';
import { configuration, prefixSet } from '../support/policy.ts';
import { RUNNING, testServer } from '../support/server.ts';
import { netconfServer, openSession, texts } from './netconf/session-client.ts';

const COMPARE = '/restconf/operations/ietf-nmda-compare:compare';
const CANDIDATE = '/restconf/ds/ietf-datastores:candidate';
const [POLICY, POINTS] = ['ietf-routing-policy:routing-policy', 'rtpol:attachment-points'];

const policy = (...names) => ({
  [POLICY]: {
    'policy-definitions': {
      'policy-definition': [{ name: 'p', statements: { statement: names.map((name) => ({ name })) } }],
    },
  },
});
const point = (description) => ({ [POINTS]: { 'attachment-point': [{ name: 'a/b', description }] } });
const [OLD, NEW] = [
  { ...policy('a', 'b', 'c', 'd'), ...point('old') },
  { ...policy('c', 'x', 'a', 'b'), ...point('new') },
];

async function compare({ send }, source, target, rest, headers) {
  const input = { source: `ietf-datastores:${source}`, target: `ietf-datastores:${target}`, ...rest };
  const { body } = await send('POST', COMPARE, { 'ietf-nmda-compare:input': input }, headers);
  return body['ietf-nmda-compare:output'] ?? body;
}
const editsOf = (output) => output.differences['yang-patch'].edit ?? [];

describe('ietf-nmda-compare:compare', () => {
  it('gives the patch that turns the source into the target', async () => {
    const server = await testServer({ configuration: OLD });
    await server.send('PUT', CANDIDATE, NEW);
    const edits = editsOf(await compare(server, 'running', 'candidate'));
    expect(edits).toContainEqual({
      'edit-id': expect.any(String),
      operation: 'replace',
      target: '/rtpol:attachment-points/attachment-point=a%2Fb/description',
      value: { 'rtpol:description': 'new' },
      'source-value': { 'rtpol:description': 'old' },
    });
    const patch = { 'patch-id': 'p', edit: edits.map((edit) => ({ ...edit, 'source-value': undefined })) };
    await server.send(
      'PATCH',
      RUNNING,
      { 'ietf-yang-patch:yang-patch': patch },
      { 'content-type': 'application/yang-patch+json' },
    );
    expect((await server.get(RUNNING)).body).toEqual({ 'ietf-restconf:data': NEW });
    expect(editsOf(await compare(server, 'intended', 'candidate'))).toEqual([]);
  });

  it('filters, leaves out state unless all is asked for, and reports origins', async () => {
    const server = await testServer({ configuration: OLD });
    await server.send('PUT', CANDIDATE, NEW);
    for (const filter of [{ 'xpath-filter': `/${POINTS}` }, { 'subtree-filter': { [POINTS]: {} } }])
      expect(editsOf(await compare(server, 'running', 'candidate', filter))).toHaveLength(1);
    expect(await compare(server, 'running', 'candidate', { 'xpath-filter': '/rtpol:invariants' })).toEqual({
      'no-matches': [null],
    });
    const toOperational = async (rest) =>
      JSON.stringify(editsOf(await compare(server, 'intended', 'operational', rest)));
    expect(await toOperational()).not.toMatch(/rtpol:history|ietf-origin/);
    expect(await toOperational({ all: [null] })).toContain('/rtpol:history/commit=1');
    expect(await toOperational({ 'report-origin': [null] })).toContain(
      '"ietf-origin:origin":"ietf-origin:default"',
    );
    expect(await compare(server, 'startup', 'running')).toHaveProperty('ietf-restconf:errors');
  });

  it('takes XML, over NETCONF and RESTCONF', async () => {
    const server = await netconfServer({ configuration: OLD });
    await server.send('PUT', CANDIDATE, NEW);
    const { namespace } = server.engine.schema.modules.get('rtpol');
    const request = (name, filter) => `<${name} xmlns="urn:ietf:params:xml:ns:yang:ietf-nmda-compare"
      xmlns:ds="urn:ietf:params:xml:ns:yang:ietf-datastores"><source>ds:running</source><target>ds:candidate</target>${filter}</${name}>`;
    const { rpc } = await openSession(server);
    for (const filter of [
      `<xpath-filter xmlns:r="${namespace}">/r:attachment-points</xpath-filter>`,
      `<subtree-filter><attachment-points xmlns="${namespace}"/></subtree-filter>`,
    ])
      for (const reply of [
        await rpc(request('compare', filter)),
        (await server.send('POST', COMPARE, request('input', filter))).body,
      ])
        expect([texts(reply, 'operation'), texts(reply, 'description')]).toEqual([
          ['replace'],
          ['new', 'old'],
        ]);
  });

  it('shows nothing that the user may not read', async () => {
    const password = 'correct horse battery';
    const server = await testServer({
      settings: { users: await usersFile({ root: password, ann: password }), admin: ['root'] },
    });
    const [root, ann] = [basic('root', password), basic('ann', password)];
    const rule = [{ name: 'hide', path: `/${POLICY}`, action: 'deny' }];
    const nacm = {
      groups: { group: [{ name: 'g', 'user-name': ['ann'] }] },
      'rule-list': [{ name: 'l', group: ['g'], rule }],
    };
    await server.send('PUT', RUNNING, { 'ietf-netconf-acm:nacm': nacm }, root);
    await server.send(
      'PATCH',
      CANDIDATE,
      { ...configuration({ prefixSets: [prefixSet('s', ['10.0.0.0/8 8 8'])] }), ...point('new') },
      root,
    );
    expect(editsOf(await compare(server, 'running', 'candidate', {}, root))).toHaveLength(2);
    expect(editsOf(await compare(server, 'running', 'candidate', {}, ann))).toMatchObject([
      { target: `/${POINTS}/attachment-point=a%2Fb` },
    ]);
    expect(await compare(server, 'running', 'candidate', { 'xpath-filter': `/${POLICY}` }, ann)).toEqual({
      'no-matches': [null],
    });
  });
});
