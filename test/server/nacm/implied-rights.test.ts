// Every user may run every operation here, so only the write rights decide.
import { describe, expect, it } from 'vitest';
import { basic, usersFile } from '../../support/credentials.ts';
import { DATA } from '../../support/server.ts';
import { LOCK, netconfServer, openSession, texts } from '../netconf/session-client.ts';

const CANDIDATE = '/restconf/ds/ietf-datastores:candidate';
const POLICY = 'ietf-routing-policy:routing-policy';
const [LOCK_CANDIDATE, DISCARD, COMMIT] = [
  LOCK.replace('running', 'candidate'),
  '<discard-changes/>',
  '<commit/>',
];
const COPY = '<copy-config><target><candidate/></target><source><running/></source></copy-config>';
const WRITES = {
  ann: { path: `/${POLICY}` },
  bob: { path: `/${POLICY}` },
  sets: { path: `/${POLICY}/defined-sets` },
  creator: { path: `/${POLICY}`, 'access-operations': 'create' },
  deleter: { path: `/${POLICY}`, 'access-operations': 'delete' },
};
const NAMES = [...Object.keys(WRITES), 'reader'];

const add = (name) =>
  `<edit-config><target><candidate/></target><config>
     <routing-policy xmlns="urn:ietf:params:xml:ns:yang:ietf-routing-policy"><policy-definitions>
       <policy-definition><name>${name}</name></policy-definition>
     </policy-definitions></routing-policy></config></edit-config>`;
const kill = ({ id }) => `<kill-session><session-id>${id}</session-id></kill-session>`;
const pathOf = (name, root = CANDIDATE) => `${root}/${POLICY}/policy-definitions/policy-definition=${name}`;

async function start() {
  const users = await usersFile(Object.fromEntries([...NAMES, 'root'].map((name) => [name, 'password'])));
  const server = await netconfServer({ settings: { users, admin: ['root'] } });
  const send = (user, method, path, body) => server.send(method, path, body, basic(user, 'password'));
  const permit = (name, rule) => ({ name, group: [name], rule: [{ name, action: 'permit', ...rule }] });
  const nacm = {
    groups: {
      group: [...NAMES.map((name) => ({ name, 'user-name': [name] })), { name: 'all', 'user-name': NAMES }],
    },
    'rule-list': [
      ...Object.entries(WRITES).map((entry) => permit(...entry)),
      permit('all', { 'rpc-name': '*' }),
    ],
  };
  expect((await send('root', 'PUT', DATA, { 'ietf-netconf-acm:nacm': nacm })).status).toBe(204);
  return {
    send,
    write: (user, name) =>
      send(user, 'PUT', pathOf(name), { 'ietf-routing-policy:policy-definition': [{ name }] }),
    has: async (name, root) => (await send('root', 'GET', pathOf(name, root))).status === 200,
    async post(user, operation, input) {
      const path = `/restconf/operations/ietf-netconf:${operation}`;
      const { body } = await send(user, 'POST', path, input && { 'ietf-netconf:input': input });
      const error = body['ietf-restconf:errors']?.error[0];
      return error?.['error-app-tag'] ?? error?.['error-tag'] ?? 'ok';
    },
    async session(username) {
      const { id, rpc } = await openSession(server, { login: { username, password: 'password' } });
      async function run(...operations) {
        const replies = [];
        for (const operation of operations) replies.push(await rpc(operation));
        return replies
          .map((one) => texts(one, 'error-app-tag')[0] ?? texts(one, 'error-tag')[0] ?? 'ok')
          .join(' ');
      }
      return { id, run };
    },
  };
}

describe('the right that an effect implies', () => {
  it.each(['reader', 'sets', 'creator', 'deleter'])(
    "keeps %s from discarding another's change",
    async (user) => {
      const { write, post, session, has } = await start();
      await write('ann', 'p');
      expect(await post(user, 'discard-changes')).toBe('access-denied');
      expect(await (await session(user)).run(DISCARD)).toBe('access-denied');
      expect([await post('ann', 'commit'), await has('p', DATA)]).toEqual(['ok', true]);
    },
  );

  it('keeps a reader from copying over the candidate, committing it and locking', async () => {
    const { write, session, has } = await start();
    const [reader, sets] = [await session('reader'), await session('sets')];
    expect(await reader.run(LOCK, LOCK_CANDIDATE, DISCARD)).toBe('access-denied access-denied ok');
    await write('ann', 'p');
    expect(await reader.run(COPY, COMMIT)).toBe('access-denied access-denied');
    expect(await sets.run(COPY, COMMIT, LOCK_CANDIDATE, LOCK)).toBe(
      'access-denied access-denied lock-denied ok',
    );
    expect(await has('p')).toBe(true);
  });

  it('lets a user discard what only it wrote, even in a session that has ended', async () => {
    const { post, session, has } = await start();
    expect(await (await session('creator')).run(add('p'), '<close-session/>')).toBe('ok ok');
    expect([await post('creator', 'discard-changes'), await has('p')]).toEqual(['ok', false]);
  });

  it("binds whoever has the token of another's confirmed commit", async () => {
    const { write, post, has } = await start();
    const token = { 'persist-id': 'token' };
    await write('creator', 'p');
    expect(await post('creator', 'commit', { confirmed: [null], persist: 'token' })).toBe('ok');
    for (const user of ['reader', 'sets']) {
      expect(await post(user, 'commit', token)).toBe('access-denied');
      expect(await post(user, 'commit', { ...token, confirmed: [null], persist: 'mine' })).toBe(
        'access-denied',
      );
      expect(await post(user, 'cancel-commit', token)).toBe('access-denied');
    }
    expect([await post('creator', 'cancel-commit', token), await has('p', DATA)]).toEqual(['ok', false]);
  });

  it.each([
    ['nothing', [], 'reader', []],
    ['a lock', [LOCK], 'sets', ['reader']],
    ['a locked candidate', [LOCK_CANDIDATE, add('p')], 'bob', ['reader', 'sets', 'creator']],
    ['a confirmed commit', [add('p'), '<commit><confirmed/></commit>'], 'bob', ['reader', 'sets', 'creator']],
  ])('decides who may kill a session that holds %s', async (_, operations, allowed, denied) => {
    const { session } = await start();
    const ann = await session('ann');
    await ann.run(...operations);
    for (const user of denied) expect(await (await session(user)).run(kill(ann)), user).toBe('access-denied');
    expect(await (await session(allowed)).run(kill(ann))).toBe('ok');
  });
});

describe('a commit whose author lost a change', () => {
  it.each([
    ['discard-changes', ({ post }) => post('bob', 'discard-changes')],
    ['copy-config', async ({ session }) => (await session('root')).run(COPY)],
    ['an edit', ({ send }) => send('bob', 'DELETE', pathOf('p'))],
    [
      'a cancelled commit',
      async ({ session }) => (await session('bob')).run('<commit><confirmed/></commit>', '<cancel-commit/>'),
    ],
  ])('to %s fails, and does not commit the rest', async (_, takeBack) => {
    const server = await start();
    const { write, post, has } = server;
    await write('ann', 'p');
    await takeBack(server);
    await write('ann', 'q');
    expect([await post('ann', 'commit'), await has('q', DATA)]).toEqual(['candidate-discarded', false]);
    await write('ann', 'p');
    expect([await post('ann', 'commit'), await has('p', DATA)]).toEqual(['ok', true]);
  });

  it('fails in a session too, unless it has made the change again or begun afresh', async () => {
    const { session } = await start();
    const [first, second] = [await session('ann'), await session('ann')];
    for (const [name, since, outcome] of [
      ['a', [], 'candidate-discarded'],
      ['b', [add('b')], 'ok'],
      ['c', [DISCARD], 'ok'],
      ['d', [LOCK_CANDIDATE], 'ok'],
    ]) {
      await first.run(add(name));
      await second.run(DISCARD);
      await first.run(...since);
      expect(await first.run(COMMIT), name).toBe(outcome);
    }
  });

  it("is not one whose change another committed, or who only lost another's", async () => {
    const { write, post, send } = await start();
    await write('ann', 'p');
    await write('bob', 'q');
    await send('bob', 'DELETE', pathOf('q'));
    expect([await post('bob', 'commit'), await post('ann', 'commit')]).toEqual(['ok', 'ok']);
  });
});
