import { describe, expect, it } from 'vitest';
import { rtpol, scratchFolder } from '../support/command.ts';
import { basic, usersFile } from '../support/credentials.ts';
import { ACCEPT, configuration, policy, prefixSet, REJECT } from '../support/policy.ts';
import { DATA, RUNNING, testServer, XML_TYPE } from '../support/server.ts';

const POLICY = 'ietf-routing-policy:routing-policy';
const CANDIDATE = '/restconf/ds/ietf-datastores:candidate';
const STATEMENT = `/${POLICY}/policy-definitions/policy-definition=p/statements/statement`;
const GUARD = `${STATEMENT}=guard`;
const marking = (...communities) => ({
  'set-tag': 10,
  'ietf-bgp-policy:bgp-actions': { 'set-community': { communities } },
  ...ACCEPT,
});
const guard = [{ 'match-prefix-set': { 'prefix-set': 'private' } }, REJECT, 'guard'];
const policyOf = (...statements) =>
  configuration({
    prefixSets: [prefixSet('private', ['10.0.0.0/8 8 32'])],
    policies: [policy('p', ...statements)],
  });
const stored = {
  ...policyOf(guard, [{}, marking('1:1', '2:2'), 'rest']),
  'rtpol:attachment-points': {
    'attachment-point': [{ name: 'up', 'apply-policy': { 'export-policy': ['p'] } }],
  },
};
const CHAIN = { 'attachment-point': 'up', direction: 'export' };
const expecting = (content) => ({
  'rtpol:expectations': { expectation: [{ name: 'x', ...CHAIN, ...content }] },
});
const NO_LEAK = expecting({ route: { prefix: '10.1.0.0/16' }, result: 'reject-route' });
const LEAKED =
  'The expectation "x" fails. On export at "up", 10.1.0.0/16 should get reject-route, but gets accept-route, by policy "p", statement "rest".';
const errorOf = ({ status, body }) => ({ status, ...body['ietf-restconf:errors']?.error[0] });
const operation = (send, name, input, headers) =>
  send('POST', `/restconf/operations/${name}`, { [`${name.split(':')[0]}:input`]: input }, headers);

/** Sends as a user who may read and write all but this path. */
async function sendingWithout(path, content) {
  const users = await usersFile({ root: 'password', ann: 'password' });
  const { send } = await testServer({ settings: { users, admin: ['root'] } });
  const nacm = {
    'write-default': 'permit',
    groups: { group: [{ name: 'g', 'user-name': ['ann'] }] },
    'rule-list': [{ name: 'l', group: ['g'], rule: [{ name: 'hide', action: 'deny', path }] }],
  };
  const put = await send(
    'PUT',
    DATA,
    { ...content, 'ietf-netconf-acm:nacm': nacm },
    basic('root', 'password'),
  );
  expect(put.status).toBe(204);
  return (method, target, body) => send(method, target, body, basic('ann', 'password'));
}

describe('an expectation', () => {
  const BROKEN = { status: 400, 'error-app-tag': 'expectation-failed', 'error-message': LEAKED };

  it('refuses an edit or a candidate that breaks it', async () => {
    const { send, engine } = await testServer({ configuration: { ...stored, ...NO_LEAK } });
    expect(errorOf(await send('DELETE', DATA + GUARD))).toMatchObject({
      ...BROKEN,
      'error-path': "/rtpol:expectations/expectation[name='x']",
    });
    expect((await send('DELETE', CANDIDATE + GUARD)).status).toBe(204);
    expect(errorOf(await operation(send, 'ietf-netconf:commit', {}))).toMatchObject(BROKEN);
    expect(engine.datastore.current.number).toBe(1);
  });

  it('fails rtpol validate, at its line', async () => {
    const cwd = scratchFolder({
      'a.json': JSON.stringify({ ...stored, ...policyOf([{}, ACCEPT, 'rest']) }),
      'b.json': `\n${JSON.stringify(NO_LEAK)}`,
    });
    const stderr = `b.json:2: /rtpol:expectations/expectation[name='x']: ${LEAKED}\n`;
    expect(await rtpol(['validate', 'a.json', 'b.json'], { cwd })).toEqual({ status: 1, stdout: '', stderr });
  });

  it.each([
    [{ tag: ['00:0a'], bgp: { community: ['2:2', '65537'] } }, undefined],
    [{ metric: 5 }, 'its metric is absent, not "5".'],
    [{ bgp: { community: ['1:1'] } }, 'its community is "1:1 2:2", not "1:1".'],
    [{ bgp: { community: ['x'] } }, '"x" is not a valid community'],
  ])('compares the attributes %j by their meaning', async (attributes, fault) => {
    const { send } = await testServer({ configuration: stored });
    const reply = await send(
      'PATCH',
      DATA,
      expecting({ route: { prefix: '::/0' }, result: 'accept-route', attributes }),
    );
    expect(errorOf(reply)).toMatchObject(
      fault ? { status: 400, 'error-message': expect.stringContaining(fault) } : { status: 204 },
    );
  });

  it('fails when its route gets an error, and takes no attributes with a reject', async () => {
    const { send } = await testServer({ configuration: { ...stored, ...NO_LEAK } });
    const needy = policyOf([{}, { 'ietf-bgp-policy:bgp-actions': { 'set-med': 'igp' }, ...REJECT }]);
    expect(errorOf(await send('PUT', `${DATA}/${POLICY}`, needy))['error-message']).toContain(
      'gets an error: "set-med" needs "igp-cost"',
    );
    const odd = expecting({ attributes: { metric: 1 } });
    expect(errorOf(await send('PATCH', DATA, odd))['error-message']).toBe(
      'Only an accepted route has attributes to expect.',
    );
  });

  it.each([
    [`/${POLICY}/defined-sets`, 'The expectation "x" fails.'],
    ["/rtpol:attachment-points/attachment-point[name='up']/local-as", 'The expectation "x" fails.'],
    ['/ietf-interfaces:interfaces', expect.stringMatching(/as-path is "64511".*community is "7:7"/)],
  ])('tells no attribute that may come from the hidden %s', async (hidden, message) => {
    const actions = {
      'set-as-path-prepend': { 'repeat-n': 1 },
      'set-community': { 'community-set-ref': 's' },
    };
    const send = await sendingWithout(hidden, {
      ...configuration({
        sets: {
          'ietf-bgp-policy:bgp-defined-sets': {
            'community-sets': { 'community-set': [{ name: 's', member: ['7:7'] }] },
          },
        },
        policies: [policy('p', [{}, { 'ietf-bgp-policy:bgp-actions': actions, ...ACCEPT }])],
      }),
      'rtpol:attachment-points': {
        'attachment-point': [{ name: 'up', 'local-as': 64511, 'apply-policy': { 'export-policy': ['p'] } }],
      },
    });
    const attributes = { bgp: { 'as-path': '1', community: ['1:1'] } };
    const guess = expecting({ route: { prefix: '::/0' }, result: 'accept-route', attributes });
    expect(errorOf(await send('PATCH', `${DATA}?dry-run`, guess))['error-message']).toEqual(message);
  });

  it('names no policy of a hidden chain', async () => {
    const send = await sendingWithout('/rtpol:attachment-points', { ...stored, ...NO_LEAK });
    expect(errorOf(await send('DELETE', DATA + GUARD))['error-message']).toBe('The expectation "x" fails.');
  });

  it('is refused if another module adds to what it asks', async () => {
    const folder = scratchFolder({
      'more.yang': `module more { yang-version 1.1; namespace "urn:example:more"; prefix m;
        import rtpol { prefix r; }
        augment "/r:expectations/r:expectation" { leaf decided-by { type string; } } }`,
    });
    const { send } = await testServer({ yangDirs: [folder], configuration: { ...stored, ...NO_LEAK } });
    expect(errorOf(await send('PATCH', DATA, expecting({ 'more:decided-by': 'rest' })))).toMatchObject({
      'error-tag': 'operation-not-supported',
      'error-path': "/rtpol:expectations/expectation[name='x']/more:decided-by",
    });
  });
});

describe('?dry-run', () => {
  const added = { 'ietf-routing-policy:statement': [{ name: 'new' }] };
  const yangPatch = {
    'ietf-yang-patch:yang-patch': {
      'patch-id': 'p',
      edit: [{ 'edit-id': '1', operation: 'delete', target: `${STATEMENT}=rest` }],
    },
  };

  it.each([
    ['POST', STATEMENT.replace(/\/statement$/, ''), added, 201],
    ['PUT', `${STATEMENT}=new`, added, 201],
    ['PATCH', '', policyOf([{}, ACCEPT, 'new']), 204],
    ['PATCH', '', yangPatch, 200, { 'content-type': 'application/yang-patch+json' }],
    ['DELETE', `${STATEMENT}=rest`, undefined, 204],
    ['DELETE', `${STATEMENT}=absent`, undefined, 404],
    ['DELETE', GUARD, undefined, 400],
  ])('answers %s %s as the edit does, and stores nothing', async (method, path, body, status, headers) => {
    const { send, engine } = await testServer({ configuration: { ...stored, ...NO_LEAK } });
    const before = engine.datastore.current;
    const dry = await send(method, `${RUNNING}${path}?dry-run`, body, headers);
    await send(method, `${CANDIDATE}${path}?dry-run`, body, headers);
    expect([dry.status, dry.etag, engine.datastore.current === before, engine.candidate.isModified]).toEqual([
      status,
      undefined,
      true,
      false,
    ]);
    expect(await send(method, RUNNING + path, body, headers)).toEqual(dry);
  });

  it('refuses a value that could mean either', async () => {
    const { send, engine } = await testServer({ configuration: stored });
    expect([
      (await send('DELETE', `${DATA}${GUARD}?dry-run=false`)).status,
      engine.datastore.current.number,
    ]).toEqual([400, 1]);
  });
});

describe('rtpol:compare', () => {
  const route = [{ prefix: '10.1.0.0/16' }, { prefix: '11.0.0.0/8' }];
  const compare = async (send, other, headers) =>
    (await operation(send, 'rtpol:compare', { ...CHAIN, route, ...other }, headers)).body['rtpol:output'];
  const leak = {
    route: route[0],
    before: { result: 'reject-route', 'decided-by': { policy: 'p', statement: 'guard' } },
    after: {
      result: 'accept-route',
      'decided-by': { policy: 'p', statement: 'rest' },
      route: { ...route[0], tag: [10], bgp: { community: ['1:1', '2:2'] } },
    },
  };

  it('shows what the candidate changes, even where that breaks an expectation', async () => {
    const { send } = await testServer({ configuration: { ...stored, ...NO_LEAK } });
    expect(await compare(send, { datastore: 'ietf-datastores:candidate' })).toEqual({
      revision: '1',
      compared: 2,
    });
    await send('DELETE', CANDIDATE + GUARD);
    expect(await compare(send, { datastore: 'ietf-datastores:candidate' })).toEqual({
      revision: '1',
      compared: 2,
      difference: [leak],
    });
  });

  it('takes an earlier revision', async () => {
    const { send } = await testServer({ configuration: stored });
    await send('DELETE', DATA + GUARD);
    expect((await compare(send, { revision: '1' })).difference).toEqual([
      { ...leak, before: leak.after, after: leak.before },
    ]);
  });

  it('takes a document, counts changed attributes but not their order, and refuses an invalid one', async () => {
    const { send, engine } = await testServer({ configuration: stored });
    expect(
      (await compare(send, { config: policyOf(guard, [{}, marking('2:2', '1:1'), 'renamed']) })).difference,
    ).toBeUndefined();
    expect((await compare(send, { config: policyOf(guard, [{}, marking('1:1')]) })).difference).toMatchObject(
      [{ route: route[1] }],
    );
    expect(
      errorOf(await operation(send, 'rtpol:compare', { ...CHAIN, config: { [POLICY]: {} } })),
    ).toMatchObject({ status: 409 });
    const xml = `<input xmlns="urn:rtpol:yang:rtpol"><attachment-point>up</attachment-point><direction>export</direction>
      <config><attachment-points><attachment-point><name>up</name></attachment-point></attachment-points></config>
      <route><prefix>11.0.0.0/8</prefix></route></input>`;
    const { body } = await send('POST', '/restconf/operations/rtpol:compare', xml, { accept: XML_TYPE });
    expect([
      body.includes('<after><result>reject-route</result></after>'),
      engine.datastore.current.number,
    ]).toEqual([true, 1]);
  });

  const needy = policyOf([{}, { 'ietf-bgp-policy:bgp-actions': { 'set-med': 'igp' }, ...REJECT }]);
  const failureOf = async (send, config) =>
    errorOf(await operation(send, 'rtpol:compare', { ...CHAIN, route, config }));

  it('says which side gives no verdict', async () => {
    const { send } = await testServer({ configuration: stored });
    expect((await failureOf(send, { 'rtpol:attachment-points': {} }))['error-message']).toBe(
      'With the other configuration: There is no attachment point "up".',
    );
    expect(await failureOf(send, needy)).toMatchObject({
      'error-path': '/rtpol:input/route[1]',
      'error-message': expect.stringMatching(/^With the other configuration: "set-med" needs/),
    });
    await send('PUT', `${DATA}/${POLICY}`, needy);
    expect((await failureOf(send, policyOf(guard)))['error-message']).toMatch(/^With <intended>: "set-med"/);
  });

  it('names no hidden action that fails', async () => {
    const send = await sendingWithout(`/${POLICY}`, { ...stored, ...needy });
    expect(await failureOf(send, {})).toMatchObject({
      status: 403,
      'error-message': 'The request involves data that you may not access.',
    });
    const batch = await operation(send, 'rtpol:evaluate-batch', { ...CHAIN, route });
    expect(errorOf(batch).status).toBe(403);
  });

  it('names no hidden statement, and neither does a failed expectation', async () => {
    const users = await usersFile({ root: 'password', ann: 'password' });
    const { send } = await testServer({ settings: { users, admin: ['root'] } });
    const [root, ann] = ['root', 'ann'].map((user) => basic(user, 'password'));
    const rule = [
      {
        name: 'hide',
        action: 'deny',
        path: `/${POLICY}/policy-definitions/policy-definition/statements/statement[name='rest']`,
      },
    ];
    const nacm = {
      'write-default': 'permit',
      groups: { group: [{ name: 'g', 'user-name': ['ann'] }] },
      'rule-list': [{ name: 'l', group: ['g'], rule }],
    };
    await send('PUT', DATA, { ...stored, ...NO_LEAK, 'ietf-netconf-acm:nacm': nacm }, root);
    await send('DELETE', CANDIDATE + GUARD, undefined, ann);
    const { difference } = await compare(send, { datastore: 'ietf-datastores:candidate' }, ann);
    expect(difference).toEqual([
      { ...leak, after: { ...leak.after, 'decided-by': undefined, 'decider-hidden': true } },
    ]);
    expect(errorOf(await send('DELETE', DATA + GUARD, undefined, ann))['error-message']).toBe(
      'The expectation "x" fails.',
    );
  });
});
