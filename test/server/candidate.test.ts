import { describe, expect, it, vi } from 'vitest';
import { basic, usersFile } from '../support/credentials.ts';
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
    await vi.waitFor(async () => expect(await results()).toEqual(['accept', 'accept']), { timeout: 20_000 });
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
  await run('guest', 'commit', trial);
  expect(await write()).toBe(204);
  await run('root', 'commit', trial);
  expect([await write(), (await run('guest', 'cancel-commit')).status]).toEqual([409, 409]);
  expect([(await run('root', 'cancel-commit')).status, await write()]).toEqual([204, 204]);
});
