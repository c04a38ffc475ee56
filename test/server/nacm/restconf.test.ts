import { describe, expect, it } from 'vitest';
import { basic, usersFile } from '../../support/credentials.ts';
import { ACCEPT, configuration, policy, prefixSet, REJECT } from '../../support/policy.ts';
import {
  DATA,
  EVALUATE,
  INTENDED,
  OPERATIONAL,
  RUNNING,
  testServer,
  XML_TYPE,
} from '../../support/server.ts';

const POLICY = 'ietf-routing-policy:routing-policy';
const SETS = `${POLICY}/defined-sets/prefix-sets`;
const POLICIES = `${POLICY}/policy-definitions/policy-definition`;
const NACM = 'ietf-netconf-acm:nacm';

const using = (name) => ({ 'match-prefix-set': { 'prefix-set': name } });
const secretSet = prefixSet('secret-set', ['198.51.100.0/24 24 24']);
const stored = configuration({
  prefixSets: [prefixSet('open', ['10.0.0.0/8 8 24']), secretSet],
  policies: [
    policy('open', [using('open'), ACCEPT]),
    policy(
      'secret-policy',
      [{ 'call-policy': 'open' }, ACCEPT],
      [using('secret-set'), REJECT, 'secret-statement'],
    ),
  ],
  'rtpol:attachment-points': {
    'attachment-point': [{ name: 'edge', 'apply-policy': { 'import-policy': ['open'] } }],
  },
});
const HIDE = [
  { path: `/${SETS}/prefix-set[name='secret-set']`, action: 'deny' },
  { path: `/${POLICIES}[name='secret-policy']`, action: 'deny' },
];
const EDIT_POLICY = { path: `/${POLICY}`, action: 'permit' };

/** `root` is a recovery user. The rules bind `ann`, and `bob` is in no group. */
async function guarded(rules, settings = {}) {
  const users = await usersFile({ root: 'password', ann: 'password', bob: 'password' });
  const server = await testServer({ settings: { users, admin: ['root'] } });
  const as = (user) => (method, path, body, headers) =>
    server.send(method, path, body, { ...basic(user, 'password'), ...headers });
  const [root, ann, bob] = ['root', 'ann', 'bob'].map(as);
  const rule = rules.map((one, index) => ({ name: `r${index}`, ...one }));
  const nacm = {
    ...settings,
    groups: { group: [{ name: 'g', 'user-name': ['ann'] }] },
    'rule-list': [{ name: 'l', group: ['*'], rule }],
  };
  expect((await root('PUT', DATA, { ...stored, [NACM]: nacm })).status).toBe(204);
  return { root, ann, bob, revision: () => server.engine.datastore.current.number };
}

const errorOf = ({ status, body }) => ({ status, ...body['ietf-restconf:errors']?.error[0] });
const DENIED = { status: 403, 'error-tag': 'access-denied' };
const setBody = (set) => ({ 'ietf-routing-policy:prefix-set': [set] });

describe('reading under NACM', () => {
  it('leaves out what is hidden, in every datastore and under every parameter', async () => {
    const { ann, bob } = await guarded(HIDE);
    for (const url of [
      DATA,
      RUNNING,
      INTENDED,
      OPERATIONAL,
      `${DATA}?depth=6`,
      `${DATA}?with-defaults=report-all`,
      `${DATA}/${SETS}?fields=prefix-set/name`,
    ]) {
      const text = JSON.stringify((await ann('GET', url)).body);
      expect([text.includes('"open"'), /secret|rule-list/.test(text)], url).toEqual([true, false]);
    }
    expect(JSON.stringify((await bob('GET', RUNNING)).body)).toContain('secret-set');
  });

  it('answers for a hidden resource as for an absent one', async () => {
    const { root, ann } = await guarded(HIDE);
    const url = `${DATA}/${SETS}/prefix-set=secret-set,ipv4`;
    const ask = () =>
      Promise.all([
        ann('GET', url),
        ann('GET', url, undefined, { 'if-none-match': '*' }),
        ann('DELETE', url),
        ann('PATCH', url, setBody(secretSet)),
        ann('PUT', url, setBody(secretSet), { 'if-match': '*' }),
      ]);
    const whilePresent = await ask();
    await root('DELETE', `${DATA}/${POLICIES}=secret-policy`);
    expect((await root('DELETE', url)).status).toBe(204);
    expect(await ask()).toEqual(whilePresent);
    expect(whilePresent.map(({ status }) => status)).toEqual([404, 404, 403, 403, 403]);
  });

  it('takes a rule path in XML under any prefix', async () => {
    const { root, ann } = await guarded([]);
    const rule = `<rule xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-acm"><name>x</name><action>deny</action>
      <path xmlns:z="urn:rtpol:yang:rtpol">/z:attachment-points/z:attachment-point</path></rule>`;
    expect((await root('POST', `${DATA}/${NACM}/rule-list=l`, rule)).status).toBe(201);
    expect((await ann('GET', `${DATA}/rtpol:attachment-points`)).status).toBe(404);
    expect(
      (await root('GET', `${DATA}/${NACM}/rule-list=l/rule=x/path`, undefined, { accept: XML_TYPE })).body,
    ).toContain('xmlns:rtpol="urn:rtpol:yang:rtpol">/rtpol:attachment-points/rtpol:attachment-point<');
  });
});

describe('writing under NACM', () => {
  const url = `${DATA}/${SETS}/prefix-set=new,ipv4`;
  const body = setBody(prefixSet('new', ['11.0.0.0/8 8 8']));

  it('is denied by default, counted, and free once NACM is off', async () => {
    const { root, ann, revision } = await guarded([]);
    expect(errorOf(await ann('PUT', url, body))).toMatchObject(DENIED);
    expect((await ann('PUT', `${DATA}/${POLICY}`, { [POLICY]: stored[POLICY] })).status).toBe(204);
    expect(revision()).toBe(1);
    expect((await root('GET', `${DATA}/${NACM}/denied-data-writes`)).body).toEqual({
      'ietf-netconf-acm:denied-data-writes': 1,
    });
    await root('PATCH', `${DATA}/${NACM}`, { [NACM]: { 'enable-nacm': false } });
    expect((await ann('PUT', url, body)).status).toBe(201);
  });

  it('needs the right for each thing that changes, and never reaches /nacm by default', async () => {
    const { ann, revision } = await guarded([{ ...EDIT_POLICY, 'access-operations': 'create' }]);
    expect((await ann('PUT', url, body)).status).toBe(201);
    expect(errorOf(await ann('PUT', url, setBody(prefixSet('new', ['12.0.0.0/8 8 8']))))).toMatchObject(
      DENIED,
    );
    expect(errorOf(await ann('DELETE', url))).toMatchObject(DENIED);
    expect(revision()).toBe(2);
    const permissive = await guarded([], { 'write-default': 'permit' });
    expect(errorOf(await permissive.ann('PATCH', DATA, { [NACM]: { 'enable-nacm': false } }))).toMatchObject(
      DENIED,
    );
    // The rules, which she may not read, stay.
    expect((await permissive.ann('PUT', DATA, stored)).status).toBe(204);
    expect(errorOf(await permissive.ann('DELETE', `${DATA}/ietf-netconf-acm:nacm`))).toMatchObject(DENIED);
  });

  it('takes the update right to reorder statements', async () => {
    const { ann } = await guarded([{ ...EDIT_POLICY, 'access-operations': 'create delete' }]);
    const [, secret] = stored[POLICY]['policy-definitions']['policy-definition'];
    const reversed = {
      'ietf-routing-policy:statements': { statement: secret.statements.statement.toReversed() },
    };
    expect(errorOf(await ann('PUT', `${DATA}/${POLICIES}=secret-policy/statements`, reversed))).toMatchObject(
      DENIED,
    );
  });

  it('names nothing hidden in a validation error', async () => {
    const { ann } = await guarded([...HIDE, EDIT_POLICY]);
    const refused = await ann('DELETE', `${DATA}/${POLICIES}=open`);
    expect(errorOf(refused)).toMatchObject(DENIED);
    expect(JSON.stringify(refused.body)).not.toContain('secret');
  });

  it('does not confirm a guess by which edit of a YANG Patch fails, or by a point', async () => {
    const hiddenStatement = {
      path: `/${POLICIES}/statements/statement[name='secret-statement']`,
      action: 'deny',
    };
    const { root, ann } = await guarded([HIDE[0], hiddenStatement]);
    const guess = (prefix) => {
      const targets = [
        `/${SETS}/prefix-set=secret-set,ipv4/prefixes/prefix-list=${prefix}%2F24,24,24`,
        `/${POLICIES}=absent`,
      ];
      const edit = targets.map((target, index) => ({ 'edit-id': `e${index}`, operation: 'delete', target }));
      const patch = { 'ietf-yang-patch:yang-patch': { 'patch-id': 'p', edit } };
      return ann('PATCH', DATA, patch, { 'content-type': 'application/yang-patch+json' });
    };
    expect(await guess('198.51.100.0')).toEqual(await guess('203.0.113.0'));
    const statement = `/${POLICIES}=secret-policy/statements/statement`;
    const { body } = await ann('GET', `${DATA}${statement}=1`);
    expect(
      errorOf(
        await ann('PUT', `${DATA}${statement}=1?insert=before&point=${statement}=secret-statement`, body),
      ),
    ).toMatchObject(DENIED);
    expect((await root('GET', `${DATA}/${NACM}/denied-data-writes`)).body).toEqual({
      'ietf-netconf-acm:denied-data-writes': 3,
    });
  });

  it('does not confirm a guess at hidden content', async () => {
    const { ann } = await guarded(HIDE);
    const guess = (entry) =>
      ann('PATCH', DATA, configuration({ prefixSets: [prefixSet('secret-set', [entry])] }));
    expect(await guess('198.51.100.0/24 24 24')).toEqual(await guess('203.0.113.0/24 24 24'));
  });
});

describe('rtpol:evaluate under NACM', () => {
  const input = (more) => ({ 'rtpol:input': { route: { prefix: '198.51.100.0/24' }, ...more } });

  it('needs the exec right', async () => {
    const { ann, bob } = await guarded([{ 'rpc-name': 'evaluate', action: 'permit' }], {
      'exec-default': 'deny',
    });
    expect((await ann('POST', EVALUATE, input({ policy: ['open'] }))).status).toBe(200);
    expect(errorOf(await bob('POST', EVALUATE, input({ policy: ['open'] })))).toMatchObject(DENIED);
  });

  it('gives the verdict, but no hidden statement, trace or suggestion', async () => {
    const { ann, bob } = await guarded(HIDE);
    const ask = (user, more) => user('POST', EVALUATE, input(more));
    expect((await ask(ann, { policy: ['secret-policy'] })).body).toEqual({
      'rtpol:output': { result: 'reject-route', 'decider-hidden': true, revision: '1' },
    });
    expect(errorOf(await ask(ann, { policy: ['secret-policy'], trace: true }))).toMatchObject(DENIED);
    expect(
      (await ask(ann, { 'attachment-point': 'edge', direction: 'import', trace: true })).body['rtpol:output']
        .step,
    ).toHaveLength(1);
    expect(errorOf(await ask(ann, { policy: ['secret-polic'] }))['error-message']).toBe(
      'There is no policy "secret-polic".',
    );
    expect(errorOf(await ask(bob, { policy: ['secret-polic'] }))['error-message']).toContain(
      'Did you mean "secret-policy"?',
    );
  });

  it('refuses a trace that would show a hidden set', async () => {
    const { ann } = await guarded([HIDE[0]]);
    expect(
      errorOf(await ann('POST', EVALUATE, input({ policy: ['secret-policy'], trace: true }))),
    ).toMatchObject(DENIED);
  });
});

describe('rules on NETCONF operations', () => {
  const on = (name, action) => ({ 'rpc-name': name, action });
  const set = `${SETS}/prefix-set=open,ipv4`;
  const body = setBody(prefixSet('open', ['10.0.0.0/8 8 24']));
  const edit = [{ 'edit-id': 'e', operation: 'remove', target: `/${POLICIES}=absent` }];
  const yangPatch = { 'ietf-yang-patch:yang-patch': { 'patch-id': 'p', edit } };
  const READS = {
    data: ['GET', DATA],
    config: ['GET', `${DATA}?content=config`],
    running: ['GET', `${RUNNING}/${set}`],
    operational: ['HEAD', OPERATIONAL],
    root: ['GET', '/restconf'],
    stream: ['HEAD', '/streams/NETCONF/json'],
  };
  const EDITS = {
    post: ['POST', `${DATA}/${SETS}`, setBody(prefixSet('new', ['11.0.0.0/8 8 8']))],
    put: ['PUT', `${RUNNING}/${set}`, body],
    candidate: ['PUT', `/restconf/ds/ietf-datastores:candidate/${set}`, body],
    patch: ['PATCH', DATA, stored],
    yangPatch: ['PATCH', DATA, yangPatch, { 'content-type': 'application/yang-patch+json' }],
    delete: ['DELETE', `${DATA}/${POLICIES}=secret-policy?dry-run`],
  };
  const REQUESTS = {
    ...READS,
    ...EDITS,
    replace: ['PUT', `${DATA}?allow-unguarded`, stored],
    options: ['OPTIONS', DATA],
    hostMeta: ['GET', '/.well-known/host-meta'],
  };
  const [reads, edits] = [READS, EDITS].map(Object.keys);

  it.each([
    ['no rule', [], []],
    ['edit-config', [on('edit-config', 'deny')], edits],
    ['copy-config', [on('copy-config', 'deny')], ['replace']],
    ['get', [on('get', 'deny'), on('*', 'permit')], reads],
    ['get-config', [on('get-config', 'deny')], reads],
    ['create-subscription', [on('create-subscription', 'deny')], ['stream']],
    ['a whole module', [{ 'module-name': 'ietf-netconf', action: 'deny' }], [...reads, ...edits, 'replace']],
    ['another module', [{ ...on('get', 'deny'), 'module-name': 'rtpol' }], []],
    ['another right', [{ ...on('get', 'deny'), 'access-operations': 'read' }], []],
    [
      'all but two',
      [on('get-config', 'permit'), on('edit-config', 'permit'), on('*', 'deny')],
      ['data', 'operational', 'root', 'stream', 'replace'],
    ],
  ])('bind the methods that map to them, whatever exec-default says: %s', async (_, rules, expected) => {
    const mayWrite = { path: '/', action: 'permit' };
    const { root, ann } = await guarded([...rules, mayWrite], { 'exec-default': 'deny' });
    const denied = [];
    for (const [name, request] of Object.entries(REQUESTS)) {
      const { status } = await ann(...request);
      if (status === 403) denied.push(name);
      else expect(status, name).toBeLessThan(300);
    }
    expect(denied).toEqual(expected);
    expect((await root('GET', `${DATA}/${NACM}/denied-operations`)).body).toEqual({
      'ietf-netconf-acm:denied-operations': expected.length,
    });
  });

  it('name the operation, and change nothing', async () => {
    const { ann, revision } = await guarded([on('edit-config', 'deny'), EDIT_POLICY]);
    expect(errorOf(await ann(...EDITS.post))).toMatchObject({
      ...DENIED,
      'error-message': 'This request counts as "ietf-netconf:edit-config", which you may not run.',
    });
    expect(revision()).toBe(1);
  });
});

describe('$USER in a rule path', () => {
  const create = (user, name) =>
    user('POST', `${DATA}/${SETS}`, setBody(prefixSet(name, ['11.0.0.0/8 8 8'])));

  it('is the name of each caller, unless it is quoted', async () => {
    const { root, ann, bob } = await guarded([
      { path: `/${SETS}/prefix-set[name='$USER']`, action: 'deny' },
      { path: `/${SETS}/prefix-set[name=$USER][mode='ipv4']`, action: 'permit' },
    ]);
    await root('POST', `${DATA}/${NACM}/groups/group=g`, { 'ietf-netconf-acm:user-name': ['bob'] });
    const tries = [create(ann, 'bob'), create(ann, '$USER'), create(ann, 'ann'), create(bob, 'bob')];
    expect((await Promise.all(tries)).map(({ status }) => status)).toEqual([403, 403, 201, 201]);
  });

  it('picks a value of a leaf-list', async () => {
    const { root, ann } = await guarded([
      { path: `/${NACM}/groups/group/user-name[.=$USER]`, action: 'permit' },
    ]);
    const group = `${DATA}/${NACM}/groups/group=g`;
    await root('POST', group, { 'ietf-netconf-acm:user-name': ['bob'] });
    expect((await ann('DELETE', `${group}/user-name=bob`)).status).toBe(403);
    expect((await ann('DELETE', `${group}/user-name=ann`)).status).toBe(204);
  });

  it('reads back in both encodings, and is the only variable', async () => {
    const path = `/${POLICIES}[name=$USER]`;
    const { root } = await guarded([{ path, action: 'permit' }]);
    const url = `${DATA}/${NACM}/rule-list=l/rule=r0/path`;
    const { body: xml } = await root('GET', url, undefined, { accept: XML_TYPE });
    expect(xml).toContain(':name=$USER]<');
    expect((await root('PUT', url, xml)).status).toBe(204);
    expect((await root('GET', url)).body).toEqual({ 'ietf-netconf-acm:path': path });
    for (const other of ['$USERS', '$GROUP', "'\0USER'"]) {
      const body = { 'ietf-netconf-acm:path': path.replace('$USER', other) };
      expect((await root('PUT', url, body)).status, other).toBe(400);
    }
  });
});
