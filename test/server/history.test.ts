import { expect, it } from 'vitest';
import { LONGEST_COMMENT } from '../../server/restconf/query-parameters.ts';
import { basic, usersFile } from '../support/credentials.ts';
import { configuration, prefixSet } from '../support/policy.ts';
import { DATA, RUNNING, testServer } from '../support/server.ts';
import { SETS } from './fixtures.ts';
import { netconfServer, openSession } from './netconf/session-client.ts';

const CANDIDATE = '/restconf/ds/ietf-datastores:candidate';
const PATCH_TYPE = { 'content-type': 'application/yang-patch+json' };

const withSets = (names, prefix = '10.0.0.0/8 8 24') =>
  configuration({ prefixSets: names.map((name) => prefixSet(name, [prefix])) });
const setNamed = (name) => `${SETS}/prefix-set[name='${name}'][mode='ipv4']`;
const removal = (comment) => ({
  'ietf-yang-patch:yang-patch': {
    'patch-id': 'p',
    comment,
    edit: [{ 'edit-id': '1', operation: 'remove', target: '/ietf-routing-policy:routing-policy' }],
  },
});
const commentsOf = async ({ get }) =>
  (await get(`${DATA}/rtpol:history`)).body['rtpol:history']?.commit.map(({ comment }) => comment);
const revisionsOf = async ({ send }, user) =>
  (await send('POST', '/restconf/operations/rtpol:revisions', undefined, user)).body['rtpol:output'].commit;

it('keeps the comment of every kind of edit, and names the revision', async () => {
  const server = await netconfServer();
  const { send } = server;
  const set = { 'ietf-routing-policy:prefix-set': [prefixSet('c', [])] };
  const replies = [
    await send('PUT', `${DATA}?comment=a%20%3C%26%0A%C3%A9`, withSets(['a'])),
    await send('PATCH', `${RUNNING}?comment=`, withSets(['b'])),
    await send('POST', `${DATA}${SETS}?comment=post`, set),
    await send('DELETE', `${DATA}${SETS}/prefix-set=c,ipv4?comment=delete`),
    await send('PATCH', DATA, removal('x'.repeat(5000)), PATCH_TYPE),
    await send('PUT', `${DATA}?dry-run&comment=dry`, withSets(['d'])),
    await send('PUT', CANDIDATE, withSets(['d'])),
    await send('POST', '/restconf/operations/ietf-netconf:commit', {
      'ietf-netconf:input': { 'rtpol:comment': 'commit' },
    }),
    await send('POST', '/restconf/operations/rtpol:rollback', { 'rtpol:input': { revision: '1' } }),
  ];
  expect(replies.map(({ status }) => status)).toEqual([204, 204, 201, 204, 200, 204, 204, 204, 200]);
  expect(replies.map(({ revision }) => revision).join()).toBe('1,2,3,4,5,,,6,7');
  await send('PUT', CANDIDATE, withSets(['e']));
  await (
    await openSession(server)
  ).rpc('<commit><comment xmlns="urn:rtpol:yang:rtpol">a &lt; b</comment></commit>');
  const cut = `${'x'.repeat(LONGEST_COMMENT - 1)}…`;
  expect(await commentsOf(server)).toEqual([
    'a <&\né',
    undefined,
    'post',
    'delete',
    cut,
    'commit',
    undefined,
    'a < b',
  ]);
});

it('refuses a comment that it could not keep', async () => {
  const server = await testServer();
  const put = async (path, comment) =>
    (await server.send('PUT', `${path}?comment=${comment}`, withSets(['a']))).status;
  expect(await put(DATA, 'x'.repeat(LONGEST_COMMENT + 1))).toBe(400);
  expect(await put(DATA, '%1B')).toBe(400);
  expect(await put(CANDIDATE, 'x')).toBe(400);
  expect((await server.send('PATCH', `${DATA}?comment=one`, removal('other'), PATCH_TYPE)).status).toBe(400);
  expect(await commentsOf(server)).toBeUndefined();
  expect(await put(DATA, 'x'.repeat(LONGEST_COMMENT))).toBe(204);
});

it('lists a bounded number of changed parts, and does not guess those of the oldest revision', async () => {
  const server = await testServer({ limits: { maxRevisions: 3 }, configuration: withSets(['a']) });
  await server.send('PUT', DATA, withSets(['a', 'b']));
  await server.send('PUT', DATA, withSets(['b', 'c'], '192.0.2.0/24 24 24'));
  await server.send('PATCH', DATA, withSets(Array.from({ length: 60 }, (_, index) => `s${index}`)));
  const [many, few, oldest] = await revisionsOf(server);
  expect([many.change.length, many['more-changes']]).toEqual([50, 10]);
  expect(few.change.map(({ operation, path }) => `${operation} ${path}`).sort()).toEqual([
    `create ${setNamed('c')}`,
    `delete ${setNamed('a')}`,
    `replace ${setNamed('b')}`,
  ]);
  expect(oldest).toEqual({ revision: '2', time: expect.any(String), 'changes-unknown': true });
});

it("shows of the past only what today's rules let a user read", async () => {
  const password = 'correct horse battery';
  const [ann, eve] = ['ann', 'eve'].map((user) => basic(user, password));
  const users = await usersFile({ ann: password, eve: password });
  const server = await testServer({ settings: { users, admin: ['ann'] } });
  expect((await server.send('PUT', `${DATA}?comment=secret`, withSets(['open', 'secret']), ann)).status).toBe(
    204,
  );
  const { etag, body } = await server.get(`${RUNNING}?revision=1`, eve);
  expect(JSON.stringify(body)).toContain('secret');
  const rule = [setNamed('secret'), '/rtpol:history/commit/comment'].map((path) => ({
    name: path,
    path,
    action: 'deny',
  }));
  const nacm = {
    groups: { group: [{ name: 'g', 'user-name': ['eve'] }] },
    'rule-list': [{ name: 'l', group: ['g'], rule }],
  };
  await server.send('PATCH', DATA, { 'ietf-netconf-acm:nacm': nacm }, ann);
  const window = `start-time=2000-01-01T00:00:00Z&stop-time=${new Date().toISOString()}`;
  for (const seen of [
    (await server.get(`${RUNNING}?revision=1`, { ...eve, 'if-none-match': etag })).body,
    await revisionsOf(server, eve),
    (await server.get(`/streams/NETCONF/json?${window}`, eve)).body,
  ]) {
    expect(JSON.stringify(seen)).toContain('open');
    expect(JSON.stringify(seen)).not.toMatch(/secret|nacm/);
  }
  for (const path of [`${RUNNING}?revision=-1`, `${CANDIDATE}?revision=1`, `${DATA}?revision=1`])
    expect((await server.get(path, ann)).status, path).toBe(400);
});
