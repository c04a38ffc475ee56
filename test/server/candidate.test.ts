import { describe, expect, it } from 'vitest';
import { basic, usersFile } from '../support/credentials.ts';
import { eventually } from '../support/eventually.ts';
import { ACCEPT, configuration, policy, problemsOf, REJECT } from '../support/policy.ts';
import { RUNNING, testServer } from '../support/server.ts';

const CANDIDATE = '/restconf/ds/ietf-datastores:candidate';
const STATEMENT =
  '/ietf-routing-policy:routing-policy/policy-definitions/policy-definition=p/statements/statement=1';
const statement = (content) => ({ 'ietf-routing-policy:statement': [{ name: '1', ...content }] });
const tagOf = ({ status, body }) => [status, body['ietf-restconf:errors']?.error[0]['error-tag']];

async function withChange() {
  const server = await testServer({
    configuration: configuration({ policies: [policy('p', [{}, ACCEPT])] }),
  });
  const ask = (name) =>
    server.evaluate({ policy: ['p'], datastore: `ietf-datastores:${name}`, route: { prefix: '::/0' } });
  const results = async () =>
    (await Promise.all(['running', 'candidate'].map(ask))).map(({ body }) =>
      body['rtpol:output'].result.slice(0, 6),
    );
  const run = (name, input) =>
    server.send(
      'POST',
      `/restconf/operations/ietf-netconf:${name}`,
      input && { 'ietf-netconf:input': input },
    );
  expect((await server.send('PUT', CANDIDATE + STATEMENT, statement({ actions: REJECT }))).status).toBe(204);
  return { ...server, ask, results, run };
}

describe('<candidate> over RESTCONF', () => {
  it('can be tried, then committed', async () => {
    const { ask, results, run } = await withChange();
    expect(await results()).toEqual(['accept', 'reject']);
    expect((await ask('candidate')).body['rtpol:output'].revision).toBeUndefined();
    expect((await run('commit')).status).toBe(204);
    expect(await results()).toEqual(['reject', 'reject']);
    expect((await ask('candidate')).body['rtpol:output'].revision).toBe('2');
  });

  it('follows <running> again once it is discarded, under other entity tags', async () => {
    const { get, send, results, run } = await withChange();
    const { etag } = await get(CANDIDATE + STATEMENT);
    await run('discard-changes');
    expect(await results()).toEqual(['accept', 'accept']);
    await send('PUT', RUNNING + STATEMENT, statement({ actions: { 'set-tag': 1 } }));
    expect((await get(CANDIDATE + STATEMENT)).body).toEqual(statement({ actions: { 'set-tag': 1 } }));
    expect((await send('DELETE', CANDIDATE + STATEMENT, undefined, { 'if-match': etag })).status).toBe(412);
  });

  it('may be invalid, and then gives its errors instead of a verdict or a commit', async () => {
    const { send, get, ask, run, engine } = await withChange();
    const dangling = statement({ conditions: { 'call-policy': 'nowhere' } });
    expect((await send('PUT', CANDIDATE + STATEMENT, dangling)).status).toBe(204);
    expect(tagOf(await ask('candidate'))).toEqual([409, 'data-missing']);
    expect(tagOf(await run('commit'))).toEqual([409, 'data-missing']);
    expect([engine.datastore.current.number, (await get(CANDIDATE + STATEMENT)).body]).toEqual([1, dangling]);
  });

  it("is bound by a session's locks, and loses its changes with them", async () => {
    const { send, run, results, engine } = await withChange();
    const { transactions } = engine;
    expect(await problemsOf(() => transactions.lock('candidate', 7))).toMatchObject([{ tag: 'lock-denied' }]);
    await run('discard-changes');
    await Promise.all([transactions.lock('candidate', 7), transactions.lock('running', 7)]);
    expect(await problemsOf(() => transactions.lock('running', 8))).toMatchObject([
      { info: { sessionId: '7' } },
    ]);
    const attempts = [
      send('DELETE', CANDIDATE + STATEMENT),
      send('DELETE', RUNNING + STATEMENT),
      run('commit'),
      run('discard-changes'),
    ];
    expect((await Promise.all(attempts)).map(tagOf)).toEqual(Array(4).fill([409, 'in-use']));
    await engine.candidate.edit(() => [{ operation: 'remove', path: [] }], { author: { sessionId: 7 } });
    await transactions.endSession({ sessionId: 7 });
    expect(await results()).toEqual(['accept', 'accept']);
    expect((await send('DELETE', RUNNING + STATEMENT)).status).toBe(204);
  });
});

const POLICIES = '/ietf-routing-policy:routing-policy/policy-definitions';
const pathOf = (name) => `${POLICIES}/policy-definition[name='${name}']`;

/** Each policy sets a tag. Without an `nacm`, everybody may do everything. */
async function withPolicies(nacm) {
  const settings = nacm && { users: await usersFile({ root: 'password', ann: 'password' }), admin: ['root'] };
  const server = await testServer({ settings });
  const client = (user) => {
    const send = (method, path, body, headers) =>
      server.send(method, path, body, { ...(nacm && basic(user, 'password')), ...headers });
    const at = (store, name) => `${store}${POLICIES}/policy-definition=${name}`;
    return {
      send,
      at,
      put: (store, name, tag, headers) =>
        send(
          'PUT',
          at(store, name),
          { 'ietf-routing-policy:policy-definition': [tagging(name, tag)] },
          headers,
        ),
      run: (name, input) =>
        send('POST', `/restconf/operations/ietf-netconf:${name}`, input && { 'ietf-netconf:input': input }),
      async tags(store) {
        const { body } = await send('GET', store + POLICIES);
        const policies = body['ietf-routing-policy:policy-definitions']['policy-definition'];
        return Object.fromEntries(
          policies.map((p) => [p.name, p.statements.statement[0].actions['set-tag']]),
        );
      },
    };
  };
  const root = client('root');
  const first = configuration({
    policies: [tagging('a', 1)],
    ...(nacm && { 'ietf-netconf-acm:nacm': nacm }),
  });
  expect((await root.send('PUT', RUNNING, first)).status).toBe(204);
  return { ...server, ...root, ann: client('ann') };
}

const tagging = (name, tag) => policy(name, [{}, { 'set-tag': tag, ...ACCEPT }]);
const errorsOf = ({ body }) =>
  body['ietf-restconf:errors'].error.map((error) => [error['error-app-tag'], error['error-path']]);

describe('<candidate> while <running> changes', () => {
  it('shows, evaluates and commits both changes', async () => {
    const { put, tags, run, evaluate } = await withPolicies();
    await put(CANDIDATE, 'a', 2);
    await put(RUNNING, 'b', 3);
    const input = { policy: ['b'], datastore: 'ietf-datastores:candidate', route: { prefix: '::/0' } };
    expect((await evaluate(input)).body['rtpol:output'].result).toBe('accept-route');
    await put(RUNNING, 'c', 4);
    expect(await tags(CANDIDATE)).toEqual({ a: 2, b: 3, c: 4 });
    await put(RUNNING, 'b', 5);
    expect((await run('commit')).status).toBe(204);
    expect(await tags(RUNNING)).toEqual({ a: 2, b: 5, c: 4 });
  });

  it('changes the entity tags of what it takes in, and no others', async () => {
    const { put, get, at } = await withPolicies();
    const own = await put(CANDIDATE, 'b', 2);
    const followed = await get(at(CANDIDATE, 'a'));
    await put(RUNNING, 'a', 3);
    expect((await put(CANDIDATE, 'a', 4, { 'if-match': followed.etag })).status).toBe(412);
    expect((await put(CANDIDATE, 'b', 4, { 'if-match': own.etag })).status).toBe(204);
  });

  it('keeps a conflict until the node is what it is in <running>', async () => {
    const { put, tags, run } = await withPolicies();
    await put(CANDIDATE, 'a', 2);
    await put(CANDIDATE, 'b', 2);
    await put(RUNNING, 'a', 3);
    const conflict = [
      ['candidate-conflict', `${pathOf('a')}/statements/statement[name='1']/actions/set-tag`],
    ];
    expect(errorsOf(await run('commit'))).toEqual(conflict);
    await put(RUNNING, 'c', 4);
    await put(CANDIDATE, 'a', 5);
    expect(await tags(CANDIDATE)).toEqual({ a: 5, b: 2, c: 4 });
    expect(errorsOf(await run('commit'))).toEqual(conflict);
    await put(CANDIDATE, 'a', 3);
    expect((await run('commit')).status).toBe(204);
    expect(await tags(RUNNING)).toEqual({ a: 3, b: 2, c: 4 });
  });

  it('takes a whole replacement as a change of what was there at the time', async () => {
    const { put, send, tags, run } = await withPolicies();
    await send('PUT', CANDIDATE, configuration({ policies: [tagging('b', 2)] }));
    await put(RUNNING, 'c', 3);
    await run('commit');
    expect(await tags(RUNNING)).toEqual({ b: 2, c: 3 });
  });

  it('can be locked once <running> has made the same change', async () => {
    const { put, engine } = await withPolicies();
    await put(CANDIDATE, 'b', 2);
    await put(RUNNING, 'b', 2);
    await engine.transactions.lock('candidate', 7);
    expect(engine.datastore.locks.holderOf('candidate').sessionId).toBe(7);
  });

  it('does not bring back a confirmed commit that was undone', async () => {
    const { put, tags, run } = await withPolicies();
    await put(CANDIDATE, 'bad', 2);
    await run('commit', { confirmed: [null], persist: 'token' });
    await put(CANDIDATE, 'good', 3);
    await run('cancel-commit', { 'persist-id': 'token' });
    await run('commit');
    expect(await tags(RUNNING)).toEqual({ a: 1, good: 3 });
  });
});

describe('<candidate> under access control', () => {
  const RULES = '/ietf-netconf-acm:nacm/rule-list=ops';
  const nacm = {
    groups: { group: [{ name: 'ops', 'user-name': ['ann'] }] },
    'rule-list': [
      {
        name: 'ops',
        group: ['ops'],
        rule: [
          { name: 'hidden', path: pathOf('hidden'), action: 'deny' },
          { name: 'b', path: pathOf('b'), action: 'permit' },
          { name: 'c', path: pathOf('c'), action: 'permit' },
        ],
      },
    ],
  };

  it('checks only its own changes against the committer, and brings back no revoked right', async () => {
    const { ann, put, send, tags } = await withPolicies(nacm);
    await ann.put(CANDIDATE, 'b', 2);
    await put(RUNNING, 'hidden', 3);
    expect((await send('DELETE', `${RUNNING}${RULES}/rule=c`)).status).toBe(204);
    expect((await ann.run('commit')).status).toBe(204);
    expect(await tags(RUNNING)).toEqual({ a: 1, b: 2, hidden: 3 });
    expect((await ann.put(RUNNING, 'c', 4)).status).toBe(403);
    await put(CANDIDATE, 'a', 5);
    expect(tagOf(await ann.run('commit'))).toEqual([403, 'access-denied']);
  });

  it('does not name a hidden node in a conflict', async () => {
    const { ann, put } = await withPolicies(nacm);
    await put(CANDIDATE, 'hidden', 2);
    await put(RUNNING, 'hidden', 3);
    const reply = await ann.run('commit');
    expect([reply.status, errorsOf(reply)]).toEqual([403, [[undefined, undefined]]]);
  });

  it('lets one who may write begin a confirmed commit that changes nothing', async () => {
    const { ann, put } = await withPolicies(nacm);
    expect((await ann.run('commit', { confirmed: [null], persist: 'token' })).status).toBe(204);
    expect((await put(RUNNING, 'b', 2)).status).toBe(409);
    expect((await ann.run('cancel-commit', { 'persist-id': 'token' })).status).toBe(204);
  });
});

describe('a confirmed commit over RESTCONF', () => {
  const ON_TRIAL = { confirmed: [null], persist: 'token' };

  it.each([
    [{ confirmed: [null] }],
    [{ persist: 'token' }],
    [{ 'confirm-timeout': 5 }],
    [{ 'persist-id': 'token' }],
  ])('refuses %j', async (input) => {
    const { run, results } = await withChange();
    expect(tagOf(await run('commit', input))).toEqual([400, 'invalid-value']);
    expect(await results()).toEqual(['accept', 'reject']);
  });

  it('keeps other writers out until it is confirmed', async () => {
    const { run, send, results } = await withChange();
    await run('commit', ON_TRIAL);
    expect([tagOf(await send('DELETE', RUNNING + STATEMENT)), tagOf(await run('commit'))]).toEqual(
      Array(2).fill([409, 'in-use']),
    );
    expect((await run('commit', { 'persist-id': 'token' })).status).toBe(204);
    expect(tagOf(await run('cancel-commit'))).toEqual([412, 'operation-failed']);
    expect(await results()).toEqual(['reject', 'reject']);
  });

  it('goes back to before the first of a series, when cancelled or timed out', async () => {
    const { run, send, results } = await withChange();
    await run('commit', ON_TRIAL);
    await run('commit', { ...ON_TRIAL, 'persist-id': 'token' });
    await run('cancel-commit', { 'persist-id': 'token' });
    expect(await results()).toEqual(['accept', 'accept']);
    await send('PUT', CANDIDATE + STATEMENT, statement({ actions: REJECT }));
    await run('commit', { ...ON_TRIAL, 'confirm-timeout': 1 });
    await eventually(async () => expect(await results()).toEqual(['accept', 'accept']));
  });
});

it('lets no reader begin a confirmed commit, and an admin end one without its token', async () => {
  const users = await usersFile({ root: 'password', guest: 'password' });
  const { send } = await testServer({ settings: { users, admin: ['root'] } });
  const as = (user, method, path, body) => send(method, path, body, basic(user, 'password'));
  const run = (user, name, input) =>
    as(user, 'POST', `/restconf/operations/ietf-netconf:${name}`, input && { 'ietf-netconf:input': input });
  const write = async () =>
    (await as('root', 'PUT', RUNNING, configuration({ policies: [policy('p')] }))).status;
  const trial = { confirmed: [null], persist: 'token' };
  expect(tagOf(await run('guest', 'commit', trial))).toEqual([403, 'access-denied']);
  expect(await write()).toBe(204);
  await run('root', 'commit', trial);
  expect([await write(), (await run('guest', 'cancel-commit')).status]).toEqual([409, 409]);
  expect([(await run('root', 'cancel-commit')).status, await write()]).toEqual([204, 204]);
});
