import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Datastore } from '../../datastore/datastore.ts';
import { FileStore } from '../../datastore/storage/file/file-store.ts';
import { load, commitFiles } from '../../library/load.ts';
import { createServerEngine } from '../../server/core/engine.ts';
import { resultOf } from '../../yang/work.ts';
import { projectRoot } from '../support/command.ts';
import { basic, usersFile } from '../support/credentials.ts';
import {
  ACCEPT,
  configuration,
  policy,
  policyEngine,
  prefixSet,
  problemsOf,
  REJECT,
  treeFrom,
} from '../support/policy.ts';
import { DATA, testServer } from '../support/server.ts';
import { netconfServer, openSession, texts } from './netconf/session-client.ts';

const [REMOVED, VACUOUS] = ['guard-removed', 'invariant-vacuous'];
const result = 'reject-route';
const using = (name) => ({ 'match-prefix-set': { 'prefix-set': name } });

function point(name, ...group) {
  return {
    name,
    group,
    'apply-policy': { 'import-policy': ['in'], 'default-import-policy': 'accept-route' },
  };
}

/** A small guarded network, after the changes. */
function network(...changes) {
  const parts = {
    bogons: ['10.0.0.0/8 8 32', '127.0.0.0/8 8 32'],
    watched: ['10.0.0.0/8 8 32'],
    picks: ACCEPT,
    points: [point('a', 'peers'), point('b', 'peers'), point('c', 'customers')],
    invariant: [
      {
        name: 'private',
        import: { group: ['peers', 'customers'] },
        where: { 'prefix-range': ['10.0.0.0/8^+'] },
        result,
      },
      { name: 'no-leak', import: { group: ['peers'] }, export: { group: ['peers'] }, result },
    ],
    expectation: [],
  };
  for (const change of changes) change(parts);
  return configuration({
    prefixSets: [prefixSet('bogons', parts.bogons), prefixSet('watched', parts.watched, 'ipv4')],
    policies: [policy('in', [using('bogons'), REJECT]), policy('picks', [using('watched'), parts.picks])],
    'rtpol:attachment-points': { 'attachment-point': parts.points },
    'rtpol:invariants': { invariant: parts.invariant },
    'ietf-netconf-acm:nacm': parts.nacm,
    'rtpol:expectations': { expectation: parts.expectation },
  });
}

const morePolicy = ({ bogons }) => bogons.push('192.168.0.0/16 16 32');
const first = (leaves) => (parts) => Object.assign(parts.invariant[0], leaves);
const second = (leaves) => (parts) => Object.assign(parts.invariant[1], leaves);
const ranges = (...texts) => first({ where: { 'prefix-range': texts } });
const dropNoLeak = ({ invariant }) => invariant.pop();
const noInvariants = (parts) => (parts.invariant = []);
const add =
  (name, ...groups) =>
  (parts) =>
    parts.points.push(point(name, ...groups));
const remove = (name) => (parts) => (parts.points = parts.points.filter((one) => one.name !== name));
const regroup =
  (at, ...group) =>
  (parts) =>
    (parts.points[at].group = group);
const both = (selection) => second({ import: selection, export: selection });
const after = (range) => first({ result: undefined, after: { 'local-pref': range } });
const unwatched = first({ result: undefined, after: { except: { 'prefix-set': ['watched'] } } });
const anyPrefix = first({ result: undefined, after: { 'prefix-range': ['0.0.0.0/0^+', '::/0^+'] } });
const awaitCustomers = first({ import: { group: ['peers', 'customers'], 'may-be-empty': true } });
const exportsOnly = ({ invariant }) =>
  invariant.push({ name: 'quiet', export: { group: ['quiet'], 'may-be-empty': true }, result });
const expecting =
  (name, prefix = '10.0.0.0/8') =>
  (parts) =>
    (parts.expectation = [{ name, 'attachment-point': 'b', direction: 'import', route: { prefix }, result }]);
const noExpectations = (parts) => (parts.expectation = []);

const denyReads = (parts) => (parts.nacm = { 'read-default': 'deny' });
const noRules = (parts) => delete parts.nacm;

const tagsOf = (committing) =>
  committing.then(
    () => [],
    (error) => [...new Set(error.problems?.map(({ appTag, message }) => appTag ?? message) ?? [error])],
  );

describe('a commit', () => {
  it.each([
    [
      'mistypes one group of several',
      [],
      [first({ import: { group: ['peers', 'customers', 'transt'] } })],
      [VACUOUS],
    ],
    ['mistypes the only group', [], [second({ export: { group: ['peer'] } })], [VACUOUS, REMOVED]],
    ['deletes the last point of a group', [], [remove('c')], [VACUOUS]],
    ['deletes the last point of a group that may be empty', [awaitCustomers], [remove('c')], []],
    [
      'takes may-be-empty from an empty group',
      [awaitCustomers, remove('c')],
      [first({ import: { group: ['peers', 'customers'] } })],
      [VACUOUS],
    ],
    [
      'adds an invariant without a selector',
      [noInvariants],
      [(parts) => parts.invariant.push({ name: 'x', result })],
      [VACUOUS],
    ],
    [
      'adds a selector that names nothing',
      [noInvariants],
      [(parts) => parts.invariant.push({ name: 'x', import: { 'may-be-empty': true }, result })],
      [VACUOUS],
    ],
    ['leaves an invariant without a claim', [], [first({ result: undefined })], [VACUOUS]],
    ['claims only an after that holds every route', [], [anyPrefix], [VACUOUS]],
    ['empties the set that an after excepts', [unwatched], [(parts) => (parts.watched = [])], [VACUOUS]],
    ['excepts all of a where', [], [first({ where: { med: '5', except: { med: '1..9' } } })], [VACUOUS]],
    [
      'empties the set of a where',
      [first({ where: { 'prefix-set': ['watched'] } })],
      [(parts) => (parts.watched = [])],
      [VACUOUS],
    ],
    [
      'empties the policy of a where',
      [first({ where: { 'accepted-by': 'picks' } })],
      [(parts) => (parts.picks = REJECT)],
      [VACUOUS],
    ],
    [
      'empties the set of the policy of a where',
      [first({ where: { 'accepted-by': 'picks' } })],
      [(parts) => (parts.watched = [])],
      [VACUOUS],
    ],

    ['drops an invariant and changes the policy', [], [dropNoLeak, morePolicy], [REMOVED]],
    ['drops only an invariant', [], [dropNoLeak], []],
    ['drops only all the invariants', [], [noInvariants], []],
    [
      'renames an invariant and changes the policy',
      [],
      [second({ name: 'new', description: 'New' }), morePolicy],
      [],
    ],
    [
      'renames an invariant and narrows its selector',
      [],
      [first({ name: 'new', import: { group: ['peers'] } })],
      [REMOVED],
    ],
    [
      'renames and weakens an invariant and changes the policy',
      [],
      [first({ name: 'new' }), ranges('10.0.0.0/9^+'), morePolicy],
      [REMOVED],
    ],
    ['narrows a where and changes the policy', [], [ranges('10.0.0.0/9^+'), morePolicy], [REMOVED]],
    ['only narrows a where', [], [ranges('10.0.0.0/9^+')], []],
    [
      'widens a where and changes the policy',
      [],
      [ranges('10.0.0.0/8^+', '192.168.0.0/16^+'), morePolicy],
      [],
    ],
    [
      'rewords a where and changes the policy',
      [],
      [first({ where: { 'prefix-set': ['watched'] } }), morePolicy],
      [],
    ],
    ['trades a result for an after and changes the policy', [], [after('0'), morePolicy], [REMOVED]],
    [
      'trades an after for a reject and changes the policy',
      [after('0')],
      [first({ result, after: undefined }), morePolicy],
      [],
    ],
    ['widens an after and changes the policy', [after('0')], [after('0..100'), morePolicy], [REMOVED]],
    ['narrows an after and changes the policy', [after('0..100')], [after('0'), morePolicy], []],
    [
      'makes an invariant one of pairs and changes the policy',
      [],
      [first({ export: { group: ['peers'] } }), morePolicy],
      [REMOVED],
    ],
    [
      'adds the first invariants and changes the policy',
      [noInvariants],
      [
        (parts) => parts.invariant.push({ name: 'x', export: { group: ['peers'] }, result }),
        morePolicy,
        add('d'),
      ],
      [],
    ],

    ['takes a point out of its group', [], [regroup(0)], [REMOVED]],
    ['takes the last point out of its group', [], [regroup(2)], [REMOVED, VACUOUS]],
    ['moves a point to a group with fewer invariants', [], [regroup(0, 'customers')], [REMOVED]],
    ['moves a point to a group with more invariants', [add('d', 'customers')], [regroup(2, 'peers')], []],
    [
      'narrows a selector in one direction',
      [],
      [second({ export: { 'attachment-point': ['a'] } })],
      [REMOVED],
    ],
    ['takes away one direction', [], [second({ import: undefined })], [REMOVED]],
    ['selects the same points by name', [], [both({ 'attachment-point': ['a', 'b'] })], []],
    [
      'renames a group',
      [],
      [
        regroup(0, 'p'),
        regroup(1, 'p'),
        both({ group: ['p'] }),
        first({ import: { group: ['p', 'customers'] } }),
      ],
      [],
    ],
    ['deletes a point', [], [remove('a')], []],
    [
      'deletes a point and its name in a selector',
      [both({ 'attachment-point': ['a', 'b'] })],
      [remove('a'), both({ 'attachment-point': ['b'] })],
      [],
    ],

    ['adds an uncovered point', [], [add('d', 'peer')], [REMOVED]],
    ['adds a covered point', [], [add('d', 'peers')], []],
    [
      'adds a point with its own invariant',
      [],
      [add('d'), first({ import: { group: ['peers', 'customers'], 'attachment-point': ['d'] } })],
      [],
    ],
    ['adds an uncovered point beside another', [add('d')], [add('e')], []],
    ['adds a point whose import alone is uncovered', [exportsOnly], [add('d', 'quiet')], [REMOVED]],
    ['adds the first customer beside peers', [awaitCustomers, remove('c')], [add('c', 'customers')], []],
    [
      'adds an uncovered first point',
      [awaitCustomers, dropNoLeak, (parts) => (parts.points = [])],
      [add('d', 'peer')],
      [REMOVED],
    ],

    [
      'drops all the expectations and changes the policy',
      [expecting('e')],
      [noExpectations, morePolicy],
      [REMOVED],
    ],
    [
      'drops one of two expectations and changes the policy',
      [expecting('e'), ({ expectation }) => expectation.push({ ...expectation[0], name: 'f' })],
      [expecting('e'), morePolicy],
      [],
    ],
    ['drops only an expectation', [expecting('e')], [noExpectations], []],
    ['drops an expectation with its point', [expecting('e')], [noExpectations, remove('b')], []],
    ['renames an expectation and changes the policy', [expecting('e')], [expecting('f'), morePolicy], []],
    [
      'changes an expectation with the policy',
      [expecting('e')],
      [expecting('e', '192.168.0.0/16'), morePolicy],
      [],
    ],
    [
      'drops the expectations and the invariants',
      [expecting('e')],
      [noExpectations, noInvariants],
      [REMOVED],
    ],
    ['drops the access rules and changes the policy', [denyReads], [noRules, morePolicy], [REMOVED]],
    ['drops only the access rules', [denyReads], [noRules], []],
  ])('that %s', async (_, setUp, changes, expected) => {
    const { engine, push } = policyEngine();
    await push(network(...setUp));
    const data = treeFrom(engine, network(...setUp, ...changes));
    const attempt = (allowUnguarded) =>
      tagsOf(engine.datastore.commit(() => [{ operation: 'replace', path: [], data }], { allowUnguarded }));
    expect(await attempt(false)).toEqual(expected);
    expect(await attempt(true)).toEqual(expected.filter((tag) => tag !== REMOVED));
  });

  it('may delete the whole configuration', async () => {
    const { push } = policyEngine();
    await push(network(expecting('e'), denyReads));
    expect(await tagsOf(push({}))).toEqual([]);
  });
});

it('opens a store with vacuous invariants, and refuses only what a commit adds to that', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'rtpol-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const stored = (parts) => {
    parts.watched = [];
    first({ where: { 'prefix-set': ['watched'] } })(parts);
    both({ group: ['peer'] })(parts);
  };
  const { engine, push } = policyEngine();
  const unchecked = new Datastore({
    ...engine.limits,
    schema: engine.schema,
    compile: () => resultOf(undefined),
  });
  await unchecked.open(await FileStore.open(folder, vi.fn()), vi.fn());
  await unchecked.commit(() => [{ operation: 'replace', path: [], data: treeFrom(engine, network(stored)) }]);
  await unchecked.close();

  await engine.datastore.open(await FileStore.open(folder, vi.fn()), vi.fn());
  const unrelated = [
    stored,
    morePolicy,
    add('d', 'peers'),
    first({ description: 'x' }),
    second({ description: 'x' }),
  ];
  expect(await tagsOf(push(network(...unrelated)))).toEqual([]);
  expect(await tagsOf(push(network(...unrelated, both({ group: ['peer', 'pers'] }))))).toEqual([VACUOUS]);
  expect(await tagsOf(push(network(...unrelated, both({ group: ['peers'] }))))).toEqual([]);
  await engine.datastore.close();
});

const example = (name) => ({ name, content: readFileSync(join(projectRoot, 'examples', name), 'utf8') });

it('refuses files whose invariants have a mistyped group, at the line of each', async () => {
  const { name, content } = example('isp-invariants.json');
  const documents = [example('isp-edge.json'), { name, content: content.replaceAll('"peers"', '"peer"') }];
  const [problem] = await problemsOf(() => load(createServerEngine(), documents));
  expect(problem).toMatchObject({
    appTag: VACUOUS,
    file: name,
    line: 4,
    message:
      'The invariant "no-bogons" names the group "peer" in its "import", but no attachment point is in that group. Correct the name, or set "may-be-empty" there. Did you mean "peers"?',
  });
});

const CANDIDATE = '/restconf/ds/ietf-datastores:candidate';
const POINTS = '/rtpol:attachment-points';
const GROUP = `${POINTS}/attachment-point=a/group=peers`;
const OPERATIONS = '/restconf/operations';
const XMLNS = 'xmlns="urn:rtpol:yang:rtpol"';
const FLAG = `<allow-unguarded ${XMLNS}/>`;
const STRAY = `<config><attachment-points ${XMLNS}><attachment-point><name>d</name></attachment-point></attachment-points></config>`;
const stray = { 'rtpol:attachment-point': [{ name: 'd' }] };

function errorOf({ body }) {
  return (body['ietf-restconf:errors'] ?? body['ietf-yang-patch:yang-patch-status']?.errors)?.error[0];
}

const outcome = (reply) => errorOf(reply)?.['error-app-tag'] ?? errorOf(reply)?.['error-tag'] ?? 'ok';
const rpcOutcome = (reply) => texts(reply, 'error-app-tag')[0] ?? texts(reply, 'error-tag')[0] ?? 'ok';

/** alice is an admin and bob an operator, as in the example's roles. */
async function withRoles(amend = () => undefined) {
  const roles = JSON.parse(example('roles.json').content);
  amend(roles['ietf-netconf-acm:nacm']);
  const server = await netconfServer({
    settings: { users: await usersFile({ alice: 'password', bob: 'password' }) },
  });
  const whole = { ...network(), ...roles };
  await commitFiles(server.engine, [{ name: 'whole', content: JSON.stringify(whole) }]);
  const as = (user) => (method, path, body, headers) =>
    server.send(method, path, body, { ...basic(user, 'password'), ...headers });
  const session = (username) => openSession(server, { login: { username, password: 'password' } });
  return { ...server, roles, alice: as('alice'), bob: as('bob'), session };
}

describe('allow-unguarded', () => {
  it('lets an admin through, and no operator, on each RESTCONF edit', async () => {
    const { alice, bob, roles, engine } = await withRoles();
    const edit = [{ 'edit-id': '1', operation: 'delete', target: GROUP }];
    const patch = { 'ietf-yang-patch:yang-patch': { 'patch-id': 'p', edit } };
    for (const [method, path, ...rest] of [
      ['POST', DATA + POINTS, stray],
      ['PUT', DATA, { ...network(regroup(0)), ...roles }],
      ['PATCH', DATA + POINTS, { 'rtpol:attachment-points': { 'attachment-point': [{ name: 'd' }] } }],
      ['PATCH', DATA, patch, { 'content-type': 'application/yang-patch+json' }],
      ['DELETE', DATA + GROUP],
    ]) {
      const replies = [
        await alice(method, path, ...rest),
        await alice(method, `${path}?dry-run`, ...rest),
        await bob(method, `${path}?allow-unguarded`, ...rest),
        await alice(method, `${path}?allow-unguarded=false`, ...rest),
        await alice(method, `${path}?allow-unguarded&dry-run`, ...rest),
      ];
      expect(replies.map(outcome), `${method} ${path}`).toEqual([
        REMOVED,
        REMOVED,
        'access-denied',
        'invalid-value',
        'ok',
      ]);
    }
    expect(outcome(await bob('DELETE', DATA + GROUP))).toBe(REMOVED);
    expect(engine.datastore.current.number).toBe(1);
    expect((await alice('DELETE', `${DATA}${GROUP}?allow-unguarded`)).status).toBe(204);
  });

  it("is needed on the candidate's commit and on a rollback, and not to undo a confirmed commit", async () => {
    const { alice, bob, engine } = await withRoles();
    const commit = (user, input) =>
      user('POST', `${OPERATIONS}/ietf-netconf:commit`, { 'ietf-netconf:input': input });
    const rollback = (user, input) =>
      user('POST', `${OPERATIONS}/rtpol:rollback`, { 'rtpol:input': { revision: '2', ...input } });
    expect(outcome(await alice('DELETE', `${CANDIDATE}${GROUP}?allow-unguarded`))).toBe('ok');
    expect(outcome(await commit(alice, {}))).toBe(REMOVED);
    expect(outcome(await commit(alice, { 'rtpol:allow-unguarded': false }))).toBe(REMOVED);
    expect(outcome(await commit(bob, { 'rtpol:allow-unguarded': true }))).toBe('access-denied');
    expect(outcome(await commit(alice, { 'rtpol:allow-unguarded': true }))).toBe('ok');

    const rejoin = () => bob('PUT', CANDIDATE + GROUP, { 'rtpol:group': ['peers'] });
    await rejoin();
    expect(outcome(await commit(bob, { confirmed: [null], persist: 'p' }))).toBe('ok');
    const cancel = { 'ietf-netconf:input': { 'persist-id': 'p' } };
    expect(outcome(await bob('POST', `${OPERATIONS}/ietf-netconf:cancel-commit`, cancel))).toBe('ok');
    expect(engine.datastore.current.compiled.model.points.get('a').groups).toEqual([]);

    await rejoin();
    await commit(bob, {});
    expect(outcome(await rollback(alice))).toBe(REMOVED);
    expect(outcome(await rollback(bob, { 'allow-unguarded': true }))).toBe('access-denied');
    expect(outcome(await rollback(alice, { 'allow-unguarded': true }))).toBe('ok');
  });

  const staged = `<edit-config><target><candidate/></target>${STRAY}</edit-config>`;
  it.each([
    ['edit-config', `<edit-config><target><running/></target>${STRAY}@</edit-config>`],
    [
      'a tested edit of the candidate',
      `<edit-config><target><candidate/></target><test-option>test-then-set</test-option>${STRAY}@</edit-config>`,
    ],
    [
      'edit-data',
      `<edit-data xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-nmda" xmlns:ds="urn:ietf:params:xml:ns:yang:ietf-datastores"><datastore>ds:running</datastore>${STRAY}@</edit-data>`,
    ],
    ['copy-config', '<copy-config><target><running/></target><source><candidate/></source>@</copy-config>'],
    ['validate', '<validate><source><candidate/></source>@</validate>'],
    ['validate of a config', `<validate><source>${STRAY}</source>@</validate>`],
    ['commit', '<commit>@</commit>'],
  ])("lets an admin through, and no operator, on NETCONF's %s", async (_, operation) => {
    const { session } = await withRoles();
    const [alice, bob] = [await session('alice'), await session('bob')];
    expect(rpcOutcome(await bob.rpc(staged))).toBe('ok');
    expect(rpcOutcome(await alice.rpc(operation.replace('@', '')))).toBe(REMOVED);
    expect(rpcOutcome(await bob.rpc(operation.replace('@', FLAG)))).toBe('access-denied');
    expect(rpcOutcome(await alice.rpc(operation.replace('@', FLAG)))).toBe('ok');
  });

  it('is not for one who may write only some invariants', async () => {
    const { bob } = await withRoles((nacm) =>
      nacm['rule-list'][1].rule.push({
        name: 'own',
        path: "/rtpol:invariants/invariant[name='private']",
        action: 'permit',
      }),
    );
    expect(outcome(await bob('DELETE', `${DATA}${GROUP}?allow-unguarded`))).toBe('access-denied');
  });

  it('needs no login on a server without users', async () => {
    const { send } = await testServer({ configuration: network() });
    expect((await send('POST', `${DATA}${POINTS}?allow-unguarded=true`, stray)).status).toBe(201);
  });
});

it('tells nothing of hidden invariants or points', async () => {
  const hiding = (path) => (nacm) =>
    nacm['rule-list'][1].rule.unshift({ name: 'hide', path, 'access-operations': 'read', action: 'deny' });
  const { bob } = await withRoles(hiding('/rtpol:invariants'));
  const replies = [
    await bob('DELETE', DATA + GROUP),
    await bob('DELETE', `${DATA}${POINTS}/attachment-point=c`),
    await bob('POST', DATA + POINTS, stray),
  ];
  expect(replies.map(outcome)).toEqual(['access-denied', 'access-denied', REMOVED]);
  expect(JSON.stringify(replies)).not.toMatch(/private|no-leak|customers|every other/);

  const other = await withRoles((nacm) => {
    hiding("/rtpol:attachment-points/attachment-point[name='c']")(nacm);
    nacm['rule-list'][1].rule.push({ name: 'own', path: '/rtpol:invariants', action: 'permit' });
  });
  const selector = { 'rtpol:import': { group: ['peers', 'customer'] } };
  const { body } = await other.bob('PUT', `${DATA}/rtpol:invariants/invariant=private/import`, selector);
  expect(body['ietf-restconf:errors'].error.map((error) => error['error-message'])).toEqual([
    'The invariant "private" would be vacuous.',
    'This commit removes a guard. If that is meant, say "allow-unguarded".',
  ]);
});
