import { describe, expect, it, onTestFinished } from 'vitest';
import { createServerEngine } from '../../server/core/engine.ts';
import { createLog } from '../../server/create-log.ts';
import { openStorage } from '../../server/open-storage.ts';
import { clusterServer, etcd, etcdMembers } from '../datastore/storage/etcd/cluster.ts';
import { scratchFolder } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { ACCEPT, configuration, policy, prefixSet, REJECT } from '../support/policy.ts';
import { describeWith } from '../support/prerequisites.ts';
import { DATA, RUNNING, testServer, XML_TYPE } from '../support/server.ts';
import { POLICIES, POLICY_NAMESPACE, serverHidingBogons } from './fixtures.ts';
import { netconfServer, openSession, texts } from './netconf/session-client.ts';

const XMLNS = 'xmlns="urn:rtpol:yang:rtpol"';
const CANDIDATE = '/restconf/ds/ietf-datastores:candidate';
const FILTER = `${POLICIES}/policy-definition=in/statements/statement=filter`;
const EDGE = { 'attachment-point': 'edge', direction: 'import' };
const NO_BOGONS = {
  name: 'no-bogons',
  import: { group: ['peers'] },
  where: { 'prefix-range': ['10.0.0.0/8^+'] },
  result: 'reject-route',
};

const using = (name) => ({ 'match-prefix-set': { 'prefix-set': name } });
const bgp = (conditions) => ({ 'ietf-bgp-policy:bgp-conditions': conditions });

function network({ bogons = '10.0.0.0/8 8 32', invariant = [], policies = [], sets, first = [] } = {}) {
  const applies = { 'import-policy': ['in'], 'default-import-policy': 'accept-route' };
  return configuration({
    prefixSets: [prefixSet('bogons', [bogons]), prefixSet('open', ['192.0.2.0/24 24 24'])],
    sets,
    policies: [
      policy('in', ...first, [using('bogons'), REJECT, 'filter']),
      policy('open', [using('open'), ACCEPT]),
      ...policies,
    ],
    'rtpol:attachment-points': {
      'attachment-point': [{ name: 'edge', group: ['peers'], 'apply-policy': applies }],
    },
    'rtpol:invariants': { invariant },
  });
}

const GUARDED = network({ invariant: [NO_BOGONS] });
const LEAKY = { bogons: '10.0.0.0/8 8 24' };

const errorOf = ({ body }) => body['ietf-restconf:errors']?.error[0];
const tagOf = (reply) => errorOf(reply)?.['error-app-tag'] ?? errorOf(reply)?.['error-tag'] ?? reply.status;

/** Gives the output, or else the first error. */
async function call({ send }, name, input, headers) {
  const reply = await send('POST', `/restconf/operations/rtpol:${name}`, { 'rtpol:input': input }, headers);
  return reply.body['rtpol:output'] ?? errorOf(reply);
}

describe('rtpol:search and rtpol:diff', () => {
  it('answer in JSON, with examples that rtpol:evaluate bears out', async () => {
    const server = await testServer({ configuration: network(LEAKY) });
    const asked = { ...EDGE, where: NO_BOGONS.where, result: 'accept-route' };
    const { answer, revision, example } = await call(server, 'search', asked);
    expect([answer, revision, example.length]).toEqual(['found', '1', 1]);
    expect(await call(server, 'evaluate', { ...EDGE, route: example[0].route })).toMatchObject(
      example[0].verdict,
    );
    expect(await call(server, 'search', { ...asked, where: { 'prefix-set': ['bogons'] } })).toEqual({
      answer: 'none',
      revision,
    });
    expect(await call(server, 'diff', { revision })).toEqual({ answer: 'same', revision });
    expect((await call(server, 'diff', { config: network() })).difference).toMatchObject([
      {
        ...EDGE,
        change: 'newly-rejected',
        'prefix-range': ['10.0.0.0/8^25-32'],
        after: { 'decided-by': { statement: 'filter' } },
      },
    ]);
  });

  it('answer alike in XML and over NETCONF', async () => {
    const server = await netconfServer({ configuration: network() });
    await server.send('PUT', DATA, network(LEAKY));
    const { rpc } = await openSession(server);
    const where = '<where><prefix-range>10.0.0.0/8^25</prefix-range></where>';
    for (const [name, input, answer, leaf, text] of [
      ['search', `<policy>in</policy>${where}`, 'found', 'prefix', '10.0.0.0/25'],
      ['diff', `<revision>1</revision>${where}`, 'different', 'prefix-range', '10.0.0.0/8^25'],
    ]) {
      const path = `/restconf/operations/rtpol:${name}`;
      const { body } = await server.send('POST', path, `<input ${XMLNS}>${input}</input>`, {
        accept: XML_TYPE,
      });
      for (const xml of [body, await rpc(`<${name} ${XMLNS}>${input}</${name}>`)])
        expect([...texts(xml, 'answer'), ...texts(xml, leaf)]).toEqual([answer, text]);
    }
  });

  it.each([
    [{ 'prefix-range': ['10.0.0.1/8'] }, 'prefix-range'],
    [{ except: { 'prefix-range': ['10.0.0.0/8^4'] } }, 'except/prefix-range'],
    [{ med: '5..1' }, 'med'],
    [{ 'local-pref': '1..4294967296' }, 'local-pref'],
    [{ 'local-pref': 'constructor' }, 'local-pref'],
    [{ 'as-path': ['(1'] }, 'as-path'],
    [{ community: ['['] }, 'community'],
    [{ 'prefix-set': ['missing'] }, 'prefix-set'],
    [{ 'accepted-by': 'missing' }, 'accepted-by'],
  ])('refuse %j at its path', async (where, leaf) => {
    const server = await testServer({ configuration: network() });
    const refusal = { 'error-tag': 'invalid-value', 'error-path': expect.stringContaining(`where/${leaf}`) };
    expect(await call(server, 'search', { ...EDGE, where })).toMatchObject(refusal);
    expect(await call(server, 'diff', { revision: '1', where })).toMatchObject(refusal);
    const invariant = [{ ...NO_BOGONS, where }];
    expect(errorOf(await server.send('PUT', DATA, network({ invariant })))['error-path']).toContain(
      `where/${leaf}`,
    );
  });

  it('take an empty "after" for any accepted route', async () => {
    const server = await testServer({ configuration: network() });
    const asked = { ...EDGE, where: NO_BOGONS.where };
    expect((await call(server, 'search', asked)).answer).toBe('found');
    expect((await call(server, 'search', { ...asked, after: {} })).answer).toBe('none');
  });

  it('do not call two configurations the same when no chain was compared', async () => {
    const [accepting, config] = [ACCEPT, REJECT].map((result) =>
      configuration({ policies: [policy('p', [{}, result])] }),
    );
    const server = await testServer({ configuration: accepting });
    expect(await call(server, 'diff', { config })).toMatchObject({
      answer: 'undecided',
      reason: expect.stringContaining('Name the chain'),
    });
    expect((await call(server, 'diff', { config, policy: ['p'] })).answer).toBe('different');
  });

  it('never take a number past the last AS for an AS', async () => {
    const server = await testServer({ configuration: network() });
    const where = { 'as-path-length': '1', 'plain-as-path': true, except: { 'as-path': ['[1-4294967295]'] } };
    expect((await call(server, 'search', { ...EDGE, where })).answer).toBe('none');
  });

  it('let verdicts flow while a long proof runs', async () => {
    // The two mean the same, and their automata have thousands of states.
    const where = { 'as-path': ['1 .{13}$'], except: { 'as-path': ['1 . .{12}$'] } };
    const server = await testServer({ configuration: network(), limits: { maxProofSteps: 5_000_000 } });
    const evaluate = () => call(server, 'evaluate', { ...EDGE, route: { prefix: '10.0.0.0/8' } });
    await evaluate();
    let [proof, verdicts] = [undefined, 0];
    void call(server, 'search', { ...EDGE, where }).then((output) => (proof = output));
    for (; !proof; verdicts++) expect((await evaluate()).result).toBe('reject-route');
    expect(proof.answer).toBe('undecided');
    expect(verdicts).toBeGreaterThan(3);
  });
});

describe('a proof is undecided', () => {
  const yangDirs = [`${import.meta.dirname}/../evaluator/vendor`];
  const first = [[{ 'acme-policy:color': 'red' }, ACCEPT]];
  const never = { test: () => false, explain: () => '' };
  const extensions = [{ conditions: { 'acme-policy:color': () => never } }];

  it.each([
    [
      'past the work limit',
      { limits: { maxProofSteps: 100 } },
      [[bgp({ med: { value: 5 } }), ACCEPT]],
      'max-proof-steps',
    ],
    ['at a node that is not understood', { yangDirs }, first, 'acme-policy:color'],
    ['at an extension', { yangDirs, extensions }, first, 'An extension'],
  ])('%s', async (_, options, first, cause) => {
    const server = await testServer({ configuration: network({ first }), ...options });
    const undecided = { answer: 'undecided', reason: expect.stringContaining(cause), revision: '1' };
    expect(await call(server, 'search', { ...EDGE, result: 'accept-route' })).toEqual(undecided);
    expect(await call(server, 'diff', { config: network() })).toEqual({
      ...undecided,
      undecided: [{ ...EDGE, reason: undecided.reason }],
    });
    expect(errorOf(await server.send('PUT', DATA, network({ first, invariant: [NO_BOGONS] })))).toMatchObject(
      {
        'error-app-tag': 'invariant-undecided',
        'error-message': undecided.reason,
      },
    );
  });
});

describe('a path that a prepend makes too long for BGP', () => {
  const prepending = (times, rest) => {
    const prepend = { 'set-as-path-prepend': { asn: [64496], 'repeat-n': times } };
    return network({ first: [[{}, { 'ietf-bgp-policy:bgp-actions': prepend }]], ...rest });
  };
  const ofLength = (length) => ({ 'prefix-set': ['open'], 'as-path-length': length, 'plain-as-path': true });

  it('is not accepted, and breaks no invariant', async () => {
    const open = { ...NO_BOGONS, where: { 'prefix-set': ['open'] }, result: 'accept-route' };
    const server = await testServer({ configuration: prepending(100, { invariant: [open] }) });
    const answerFor = async (length) =>
      (await call(server, 'search', { ...EDGE, where: ofLength(length), result: 'accept-route' })).answer;
    expect([await answerFor('16283'), await answerFor('16284')]).toEqual(['found', 'none']);
  });

  it('is no difference, if it was enormous when it came', async () => {
    const server = await testServer({ configuration: prepending(100) });
    const changesIn = async (where) =>
      (await call(server, 'diff', { config: prepending(101), where })).difference?.map(
        ({ change }) => change,
      );
    expect(await changesIn({})).toEqual(['attributes-changed']);
    expect(await changesIn(ofLength('16283'))).toBeUndefined();
  });
});

describe('an invariant', () => {
  it('refuses an edit, a dry run and a candidate over RESTCONF, with a route that can be evaluated', async () => {
    const server = await testServer({ configuration: GUARDED });
    const { send, engine } = server;
    const refused = await send('DELETE', RUNNING + FILTER);
    expect(errorOf(refused)['error-path']).toBe("/rtpol:invariants/invariant[name='no-bogons']");
    const dryRun = await send('DELETE', `${RUNNING}${FILTER}?dry-run`);
    expect((await send('DELETE', CANDIDATE + FILTER)).status).toBe(204);
    const replies = [refused, dryRun, await send('POST', '/restconf/operations/ietf-netconf:commit')];
    expect(replies.map(tagOf)).toEqual(replies.map(() => 'invariant-violated'));
    expect(engine.datastore.current.number).toBe(1);

    const route = JSON.parse(/'(\{.*\})'/.exec(errorOf(refused)['error-message'])[1]);
    const candidate = { ...EDGE, datastore: 'ietf-datastores:candidate' };
    expect(
      (await call(server, 'search', { ...candidate, where: NO_BOGONS.where, result: 'accept-route' })).answer,
    ).toBe('found');
    await send('DELETE', `${CANDIDATE}/rtpol:invariants`);
    expect((await call(server, 'evaluate', { ...candidate, route })).result).toBe('accept-route');
  });

  it('refuses an edit, a test and a candidate over NETCONF', async () => {
    const { rpc } = await openSession(await netconfServer({ configuration: GUARDED }));
    const accepting =
      '<name>in</name><statements><statement><name>filter</name><actions><policy-result>accept-route</policy-result></actions></statement></statements>';
    const config = `<config><routing-policy xmlns="${POLICY_NAMESPACE}"><policy-definitions><policy-definition>${accepting}</policy-definition></policy-definitions></routing-policy></config>`;
    const edit = (target, option = '') =>
      `<edit-config><target><${target}/></target>${option}${config}</edit-config>`;
    expect(await rpc(edit('candidate'))).toContain('<ok/>');
    for (const operation of [
      '<validate><source><candidate/></source></validate>',
      '<commit/>',
      edit('running'),
      edit('running', '<test-option>test-only</test-option>'),
    ])
      expect(texts(await rpc(operation), 'error-app-tag')).toEqual(['invariant-violated']);
  });

  it('is proved again at a rollback, which is refused if a lower work limit leaves it undecided', async () => {
    const dataDir = scratchFolder();
    async function storedServer(limits) {
      const engine = createServerEngine({ limits });
      await openStorage(engine, { dataDir }, createLog('silent'));
      return testServer({ engine });
    }
    const first = await storedServer();
    const guarded = network({ first: [[bgp({ med: { value: 5 } }), REJECT]], invariant: [NO_BOGONS] });
    for (const config of [guarded, network()])
      expect((await first.send('PUT', `${DATA}?allow-unguarded`, config)).status).toBe(204);
    await first.engine.datastore.close();

    const server = await storedServer({ maxProofSteps: 100 });
    onTestFinished(() => server.engine.datastore.close());
    expect((await call(server, 'rollback', { revision: '1' }))['error-app-tag']).toBe('invariant-undecided');
    expect(server.engine.datastore.current.number).toBe(2);
  });

  it('comes back with a rollback, and guards the edits after it', async () => {
    const server = await testServer({ configuration: GUARDED });
    expect((await server.send('PUT', `${DATA}?allow-unguarded`, network(LEAKY))).status).toBe(204);
    expect(await call(server, 'rollback', { revision: '1' })).toEqual({ revision: '3' });
    expect(tagOf(await server.send('DELETE', RUNNING + FILTER))).toBe('invariant-violated');
  });
});

describeWith([etcd], 'an invariant on etcd', () => {
  it('that one server stored binds another', async () => {
    const members = await etcdMembers();
    const [one, other] = await Promise.all([clusterServer(members), clusterServer(members)]);
    expect((await one.send('PUT', DATA, GUARDED)).status).toBe(204);
    await eventually(() => expect(other.revision()).toBe(one.revision()));
    expect(tagOf(await other.send('DELETE', RUNNING + FILTER))).toBe('invariant-violated');
    expect((await one.get(RUNNING + FILTER)).status).toBe(200);
  });
});

it('a proof shows nothing that NACM hides', async () => {
  const { server, root, ann, nacm } = await serverHidingBogons();
  const policies = [policy('caller', [{ 'call-policy': 'in' }, ACCEPT])];
  const stored = { ...network({ policies }), 'ietf-netconf-acm:nacm': nacm };
  expect((await server.send('PUT', DATA, stored, root)).status).toBe(204);

  for (const input of [
    EDGE,
    { policy: ['caller'] },
    { policy: ['open'], where: { 'prefix-set': ['bogons'] } },
    { policy: ['open'], where: { except: { 'accepted-by': 'caller' } } },
  ]) {
    expect((await call(server, 'search', input, ann))['error-tag']).toBe('access-denied');
    expect((await call(server, 'diff', { ...input, config: network({ policies }) }, ann))['error-tag']).toBe(
      'access-denied',
    );
  }
  const after = { 'prefix-set': ['bogons'] };
  expect((await call(server, 'search', { policy: ['open'], after }, ann))['error-tag']).toBe('access-denied');
  expect((await call(server, 'diff', { revision: '1' }, ann))['error-tag']).toBe('access-denied');
  expect((await call(server, 'search', { policy: ['open'] }, ann)).answer).toBe('found');
  expect((await call(server, 'diff', { policy: ['open'], revision: '1' }, ann)).answer).toBe('same');

  const acceptsAll = {
    'rtpol:invariants': {
      invariant: [{ name: 'all', import: { group: ['peers'] }, result: 'accept-route' }],
    },
  };
  const messageFor = async (user) =>
    errorOf(await server.send('PUT', `${RUNNING}/rtpol:invariants`, acceptsAll, user))['error-message'];
  expect(await messageFor(root)).toContain('10.0.0.0');
  expect(await messageFor(ann)).toBe('The invariant "all" does not hold.');
});

it('holds a rule about one session, however its address is spelled', async () => {
  const { server, root, ann, nacm } = await serverHidingBogons();
  const names = ['2001:db8::1', '2001:db8::2'];
  const hide = (name) => ({
    name,
    path: `/rtpol:attachment-points/attachment-point[name='${name}']`,
    action: 'deny',
  });
  nacm['rule-list'][0].rule.unshift(hide('2001:db8::1'), hide('2001:db8::3'));
  const points = names.map((name) => ({
    name,
    session: { type: 'external' },
    'apply-policy': { 'import-policy': ['open'] },
  }));
  const stored = {
    ...network(),
    'rtpol:attachment-points': { 'attachment-point': points },
    'ietf-netconf-acm:nacm': nacm,
  };
  expect((await server.send('PUT', DATA, stored, root)).status).toBe(204);

  const traced = { route: { prefix: '192.0.2.0/24' }, trace: true };
  const questions = { evaluate: traced, search: {}, diff: { revision: '1' }, render: { to: 'bird' } };
  for (const [operation, rest] of Object.entries(questions)) {
    const ask = (name) =>
      call(server, operation, { 'attachment-point': name, direction: 'import', ...rest }, ann);
    expect((await ask('2001:0DB8::0001'))['error-tag']).toBe('access-denied');
    expect((await ask('2001:db8::2'))['error-tag']).toBeUndefined();
    expect(await ask('2001:0DB8::0002')).toEqual(await ask('2001:db8::2'));
    if (operation !== 'evaluate') expect((await ask('2001:db8::03'))['error-tag']).toBe('access-denied');
  }
});
