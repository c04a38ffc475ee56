import { expect, test, vi } from 'vitest';
import { openEventStream } from '../../../server/core/events/event-stream.ts';
import { writeNotification } from '../../../server/core/events/write-notification.ts';
import { eventually } from '../../support/eventually.ts';
import { configuration, prefixSet } from '../../support/policy.ts';
import { DATA, testServer } from '../../support/server.ts';
import { SETS } from '../fixtures.ts';

const CHANGE = 'ietf-netconf-notifications:netconf-config-change';
const STREAM = '/streams/NETCONF/json';
const PAST = '2000-01-01T00:00:00+02:00';

const setNamed = (name) => `${SETS}/prefix-set[name='${name}'][mode='ipv4']`;
const withSets = (...names) =>
  configuration({ prefixSets: names.map((name) => prefixSet(name, ['10.0.0.0/8 8 24'])) });
const many = (count) => Array.from({ length: count }, (_, index) => `s${index}`);
const payloads = (text) =>
  Array.from(text.matchAll(/^data: (.*)$/gm), ([, json]) => JSON.parse(json)['ietf-restconf:notification']);
const edits = (text) => payloads(text).flatMap((payload) => (payload[CHANGE] ? [payload[CHANGE].edit] : []));

/** All that has happened so far. */
async function replay(server, filter, path = STREAM) {
  const query = `start-time=${PAST}&stop-time=${new Date().toISOString()}`;
  return (await server.get(`${path}?${query}${filter ? `&filter=${encodeURIComponent(filter)}` : ''}`)).body;
}

test('sends each commit that changes something from the listed location, and ends at shutdown', async () => {
  const server = await testServer();
  const { body } = await server.get(
    `${DATA}/ietf-restconf-monitoring:restconf-state/streams/stream=NETCONF/access=json/location`,
  );
  expect(Object.values(body)).toEqual([server.url + STREAM]);
  const reply = await server.pool.request({ method: 'GET', path: STREAM });
  expect(reply.headers['content-type']).toBe('text/event-stream');
  let text = '';
  const ended = new Promise((resolve) =>
    reply.body.on('data', (chunk) => (text += chunk)).on('end', resolve),
  );
  for (const name of ['a', 'a', 'b']) await server.send('PUT', DATA, withSets(name));
  await eventually(() => expect(edits(text)).toHaveLength(2));
  expect(payloads(text)[0][CHANGE]).toEqual({
    'changed-by': { username: 'anonymous', 'session-id': 0, 'source-host': '127.0.0.1' },
    datastore: 'running',
    'rtpol:revision': '1',
    edit: [{ target: setNamed('a'), operation: 'create' }],
  });
  expect(edits(text)[1]).toContainEqual({ target: setNamed('a'), operation: 'delete' });
  await server.close();
  await ended;
});

test('replays in XML, where a key cannot forge an event', async () => {
  const server = await testServer({ configuration: withSets('<a>\n\nevent: x') });
  const events = (await replay(server, undefined, '/streams/NETCONF/xml')).trim().split('\n\n');
  expect(events).toEqual([
    ': subscribed',
    expect.stringContaining('<reason>before-log</reason>'),
    expect.stringMatching(
      /^id: 1-\w+\ndata: <notification xmlns=.*&lt;a&gt;\ndata: \ndata: event: x.*<\/notification>$/,
    ),
    expect.stringContaining('<replayComplete xmlns="urn:ietf:params:xml:ns:netmod:notification"/>'),
    expect.stringContaining('<notificationComplete '),
  ]);
});

test('filters, and stops a filter that works too hard', async () => {
  const server = await testServer({ configuration: withSets(...many(50)) });
  await server.send('PUT', DATA, withSets('x'));
  const count = async (filter) => edits(await replay(server, filter)).length;
  expect(await count(`/${CHANGE}/edit[operation='delete']`)).toBe(1);
  expect(await count("/*/edit[re-match(target, '.*s\\d+.*')]")).toBe(2);
  expect(await count("//target[re-match(., '(.+)+!')]/../../nothing")).toBe(0);
  expect(await count('/ietf-routing-policy:*')).toBe(0);
  expect(await replay(server, '//*[//*[//*[//*]]]')).toContain(': The filter failed');
});

test('names an ancestor for a large change, or for a key that no path can hold', async () => {
  const server = await testServer({ configuration: withSets(...many(101)) });
  await server.send('PATCH', DATA, withSets(`'"`));
  const summary = [{ target: SETS, operation: 'merge' }];
  expect(edits(await replay(server))).toEqual([summary, summary]);
});

test('leaves out what a user may not read before filtering, but no summary of a readable node', async () => {
  const { engine, send } = await testServer();
  const stream = openEventStream(engine);
  for (const names of [['open', 'secret'], ['open'], many(200)]) await send('PUT', DATA, withSets(...names));
  const rule = { name: 'hide', path: setNamed('secret'), 'access-operations': 'read', action: 'deny' };
  const nacm = {
    groups: { group: [{ name: 'g', 'user-name': ['eve'] }] },
    'rule-list': [{ name: 'l', group: ['g'], rule: [rule] }],
  };
  expect((await send('PATCH', DATA, { 'ietf-netconf-acm:nacm': nacm })).status).toBe(204);
  const filter = vi.fn(() => true);
  const access = () => engine.accessControl.accessOf({ user: 'eve', isRecovery: false });
  let text = '';
  for await (const notification of stream.subscribe({
    access,
    filter,
    window: { start: 0, stop: Date.now() },
  })) {
    text += `data: ${writeNotification(engine.schema, notification, 'json')}\n`;
  }
  expect(edits(text)).toEqual([
    [{ target: setNamed('open'), operation: 'create' }],
    [{ target: SETS, operation: 'merge' }],
  ]);
  expect(filter).toHaveBeenCalledTimes(2);
});

test('refuses bad parameters, and frees the place of a client that leaves', async () => {
  const server = await testServer();
  for (const query of [
    'filter=/nope:x',
    'filter=',
    'start-time=2001-02-30T00:00:00Z',
    'start-time=2999-01-01T00:00:00Z',
    `stop-time=${PAST}`,
    `start-time=${PAST}&stop-time=${PAST}`,
  ]) {
    expect((await server.get(`${STREAM}?${query}`)).status, query).toBe(400);
  }
  expect((await server.get(STREAM, { accept: 'text/html' })).status).toBe(406);
  const open = () => server.pool.request({ method: 'GET', path: STREAM });
  const replies = await Promise.all(many(64).map(open));
  expect((await server.get(STREAM)).status).toBe(409);
  replies[0].body.on('error', () => undefined).destroy();
  await eventually(async () => expect((await open()).statusCode).toBe(200));
});
