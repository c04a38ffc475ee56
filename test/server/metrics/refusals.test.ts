import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, serveProcess } from '../../support/command.ts';
import { basic, usersFile } from '../../support/credentials.ts';
import { eventually } from '../../support/eventually.ts';
import { DATA, JSON_TYPE } from '../../support/server.ts';
import { openSession } from '../netconf/session-client.ts';

const NAME = 'closed\u2028\u202e"x';
const POLICY = 'ietf-routing-policy:routing-policy';
const point = (byDefault) => ({
  'rtpol:attachment-points': {
    'attachment-point': [{ name: 'p', 'apply-policy': { 'default-import-policy': byDefault } }],
  },
});
const GUARD = {
  'rtpol:invariants': {
    invariant: [{ name: NAME, import: { 'attachment-point': ['p'] }, result: 'reject-route' }],
  },
};

/** Its revision 1 breaks the invariant of revision 2. Bob may not read the invariants. */
async function guardedServer() {
  const roles = JSON.parse(readFileSync('examples/roles.json', 'utf8'));
  roles['ietf-netconf-acm:nacm']['rule-list'][1].rule.push({
    name: 'x',
    path: '/rtpol:invariants',
    action: 'deny',
  });
  const folder = scratchFolder({ 'first.json': JSON.stringify({ ...roles, ...point('accept-route') }) });
  const users = await usersFile({ alice: 'pw-alice', bob: 'pw-bob', carol: 'pw-carol' });
  const flags = [
    '--in-memory',
    '--users',
    users,
    '--netconf-port',
    '0',
    '--load',
    join(folder, 'first.json'),
  ];
  const server = await serveProcess(flags);
  const send = (user, method, path, body, type = JSON_TYPE) =>
    fetch(server.url + path, {
      method,
      headers: { 'content-type': type, ...basic(user, `pw-${user}`) },
      body: body && JSON.stringify(body),
    });
  const guarded = { 'ietf-restconf:data': { ...point('reject-route'), ...GUARD } };
  expect((await send('alice', 'PATCH', DATA, guarded)).status).toBe(204);
  const netconfPort = Number(/ssh:\/\/[\d.]+:(\d+)/.exec(server.log())[1]);
  return {
    send,
    log: server.log,
    run: (user, name, input) =>
      send(user, 'POST', `/restconf/operations/${name}`, input && { 'rtpol:input': input }),
    session: (username) => openSession({ netconfPort }, { login: { username, password: `pw-${username}` } }),
    refusals: () =>
      server
        .log()
        .trim()
        .split('\n')
        .map(JSON.parse)
        .filter(({ msg }) => msg.startsWith('Refused')),
  };
}

it('logs each refused write once, with its user, and counts requests, refusals and subscribers', async () => {
  const { send, run, session, refusals, log } = await guardedServer();
  const [POINTS, open] = [`${DATA}/rtpol:attachment-points`, point('accept-route')];
  await send('alice', 'PUT', POINTS, open);
  const edit = [{ 'edit-id': '1', operation: 'merge', target: '/rtpol:attachment-points', value: open }];
  const patch = { 'ietf-yang-patch:yang-patch': { 'patch-id': 'a', edit } };
  await send('alice', 'PATCH', DATA, patch, 'application/yang-patch+json');
  await run('alice', 'rtpol:apply', { config: open });
  await run('alice', 'rtpol:rollback', { revision: '1', 'allow-unguarded': false });
  await send('alice', 'PUT', '/restconf/ds/ietf-datastores:candidate/rtpol:attachment-points', open);
  await run('alice', 'ietf-netconf:commit');
  expect(await (await send('bob', 'PUT', POINTS, open)).text()).not.toContain('closed');
  await run('carol', 'rtpol:apply', { config: open });
  await send('bob', 'PUT', `${POINTS}?key=hunter2`, open);
  await send('bob', 'PUT', POINTS, point('hunter2'));
  const alice = await session('alice');
  await alice.rpc('<commit/>');
  await alice.rpc('<create-subscription xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0"/>');
  // None of these is a refused write of a user.
  await run('alice', 'rtpol:plan', { config: open });
  await run('alice', 'rtpol:evaluate', {});
  await send('alice', 'GET', `${DATA}/${POLICY}/absent`);
  await send('nobody', 'PUT', POINTS, open);
  await (await session('carol')).rpc('<lock><target><running/></target></lock>');

  const broken = { appTag: 'invariant-violated', invariants: [NAME], level: 40, address: '127.0.0.1' };
  await eventually(() => expect(refusals().at(-1).request).toBe('ietf-netconf:lock'));
  expect(refusals()).toMatchObject([
    { ...broken, user: 'alice', request: `PUT ${POINTS}`, msg: 'Refused a write that breaks an invariant' },
    { ...broken, user: 'alice', request: `PATCH ${DATA}` },
    { ...broken, user: 'alice', request: 'POST /restconf/operations/rtpol:apply' },
    { user: 'alice', appTag: 'guard-removed', request: 'POST /restconf/operations/rtpol:rollback' },
    { ...broken, user: 'alice', request: 'POST /restconf/operations/ietf-netconf:commit' },
    { ...broken, user: 'bob' },
    { user: 'carol', tag: 'access-denied', msg: 'Refused a write' },
    { user: 'bob', tag: 'invalid-value', request: `PUT ${POINTS}` },
    { user: 'bob', tag: 'invalid-value', path: expect.stringContaining('default-import-policy') },
    { ...broken, user: 'alice', request: 'ietf-netconf:commit', session: 1 },
    { user: 'carol', tag: 'access-denied', session: 2 },
  ]);
  expect(log()).not.toMatch(/hunter2|pw-|[\u2028\u202e]/);

  const metrics = (await (await send('carol', 'GET', '/metrics')).text()).split('\n');
  expect(metrics).toEqual(
    expect.arrayContaining([
      'rtpol_http_requests_total{status="204"} 2',
      'rtpol_http_requests_total{status="401"} 1',
      'rtpol_http_requests_total{status="403"} 2',
      'rtpol_netconf_requests_total{status="ok"} 1',
      'rtpol_netconf_requests_total{status="error"} 2',
      'rtpol_refusals_total{tag="invariant-violated"} 5',
      'rtpol_refusals_total{tag="access-denied"} 4',
      'rtpol_subscribers 1',
    ]),
  );
});
