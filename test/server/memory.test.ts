// Servers with a small heap, which each of these requests would otherwise abort.
import { once } from 'node:events';
import { connect } from 'node:net';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { MemoryBudget } from '../../server/core/memory-budget.ts';
import { HEAP_BYTES } from '../../yang/heap.ts';
import { serveProcess } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import {
  lengthening,
  outcome,
  prefixSet,
  prefixSetEdit,
  repeated,
  routesInput,
  SET_PATH,
} from '../support/large-requests.js';
import { DATA, EVALUATE } from '../support/server.ts';
import { openSession, texts } from './netconf/session-client.ts';

const TOO_BIG = {
  status: 413,
  error: {
    'error-app-tag': 'heap-too-small',
    'error-message': expect.stringContaining('--max-old-space-size'),
  },
};
const BUSY = { status: 503, error: { 'error-app-tag': 'server-busy' }, retryAfter: '5' };
const OPERATIONS = '/restconf/operations/rtpol';

async function smallServer(...args) {
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=96' };
  const { url, log } = await serveProcess(args, { env });
  const send = (...request) => outcome(url, ...request);
  await send('PUT', DATA, JSON.stringify(lengthening()));
  const input = { policy: ['long'], route: { prefix: '10.0.0.0/8', bgp: { 'as-path': '1' } } };
  const verdict = async () => (await send('POST', EVALUATE, JSON.stringify({ 'rtpol:input': input }))).status;
  return { url, log, send, verdict };
}

describe('a server with a heap of 96 MiB', () => {
  it('refuses what can never fit, whatever its shape, and goes on', async () => {
    const { send, verdict } = await smallServer();
    // The largest set whose body is let in would fit an empty server, so another takes some of the room.
    const other = prefixSet(100_000).toString().replace('large', 'other');
    expect((await send('PUT', SET_PATH.replace('large', 'other'), other)).status).toBe(201);
    const large = prefixSet(400_000);
    const policy = `${DATA}/ietf-routing-policy:routing-policy`;
    const tagSet = '{"ietf-routing-policy:tag-set":[{"name":"t","tag-value":[';
    const xmlSet = '<prefix-set xmlns="urn:ietf:params:xml:ns:yang:ietf-routing-policy"';
    const requests = {
      'a large set': ['PUT', SET_PATH, large],
      'the same in gzip': ['PUT', SET_PATH, gzipSync(large, { level: 1 }), { 'content-encoding': 'gzip' }],
      'more than bodies may take': ['PUT', SET_PATH, Buffer.alloc(40 * 2 ** 20, ' ')],
      'tiny entries': [
        'PUT',
        `${policy}/defined-sets/tag-sets/tag-set=t`,
        repeated(tagSet, 3e6, String, ',', ']}]}'),
      ],
      'one long value': [
        'PUT',
        SET_PATH,
        `{"ietf-routing-policy:prefix-set":[{"name":"${'€'.repeat(9e6)}"}]}`,
      ],
      'one long tag': ['PUT', SET_PATH, repeated(xmlSet, 2e6, (index) => ` a${index}=""`, '', '/>')],
      'a reply far longer than its request': [
        'POST',
        `${OPERATIONS}:evaluate-batch`,
        routesInput('"policy":["long"]', 100_000),
      ],
      'the same from compare': [
        'POST',
        `${OPERATIONS}:compare`,
        routesInput(`"policy":["long"],"config":${JSON.stringify(lengthening(4200000001))}`, 50_000),
      ],
    };
    for (const [name, request] of Object.entries(requests)) {
      expect(await send(...request), name).toMatchObject(TOO_BIG);
      expect(await verdict(), name).toBe(200);
    }
    expect((await send('GET', SET_PATH)).status).toBe(404);
    expect((await send('PUT', SET_PATH, prefixSet(50_000))).status).toBe(201);
  });

  it('lets large requests take turns, or asks them to come back, while verdicts flow', async () => {
    const { send, verdict } = await smallServer();
    const bodies = Array.from({ length: 12 }, (_, index) => prefixSet(50_000, index));
    let isDone = false;
    const puts = Promise.all(bodies.map((body) => send('PUT', SET_PATH, body))).finally(
      () => (isDone = true),
    );
    while (!isDone) expect(await verdict()).toBe(200);
    const refused = (await puts).filter(({ status }) => status > 204);
    expect(refused.length).toBeLessThanOrEqual(4);
    for (const refusal of refused) expect(refusal).toMatchObject(BUSY);
  });

  it('refuses to grow once it is full, and can still be read and emptied', async () => {
    const { send } = await smallServer();
    const body = prefixSet(30_000).toString();
    const put = (name) => send('PUT', SET_PATH.replace('large', name), body.replace('large', name));
    let count = 0;
    let last;
    while ((last = await put(`s${count}`)).status === 201) count++;
    expect(last).toMatchObject(TOO_BIG);
    expect(count).toBeGreaterThan(3);
    expect((await send('GET', DATA)).bytes).toBeGreaterThan(count * 2e6);
    expect((await send('DELETE', `${DATA}/ietf-routing-policy:routing-policy`)).status).toBe(204);
    expect((await put('again')).status).toBe(201);
  });

  it('outlasts readers that stall on one revision after another, and drops them', async () => {
    const { url, send, verdict } = await smallServer('--request-timeout', '4');
    const statuses = [];
    for (let round = 0; round < 9; round++) {
      statuses.push((await send('PUT', SET_PATH, prefixSet(60_000, round))).status);
      const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => undefined);
      onTestFinished(() => void socket.destroy());
      socket.write(
        `GET ${SET_PATH} HTTP/1.1\r\nHost: localhost\r\nAccept: application/yang-data+xml\r\n\r\n`,
      );
      await once(socket, 'readable');
      statuses.push(Number(socket.read(12).toString().slice(9)));
      expect(await verdict()).toBe(200);
    }
    expect(statuses.filter((status) => ![200, 201, 204, 503].includes(status))).toEqual([]);
    // With no other reply under way, the refusal can only be that it never fits.
    await eventually(
      async () => expect(await send('PUT', SET_PATH, prefixSet(400_000))).toMatchObject(TOO_BIG),
      2000,
    );
  });

  it('refuses over NETCONF too, and keeps the session', async () => {
    const { log } = await smallServer('--netconf-port', '0');
    const session = await openSession({ netconfPort: Number(/ssh:\/\/[\d.]+:(\d+)/.exec(log())[1]) });
    const reply = await session.rpc(prefixSetEdit(260_000));
    expect(reply).toContain('message-id="1"');
    expect(texts(reply, 'error-app-tag')).toEqual(['heap-too-small']);
    expect(await session.rpc(prefixSetEdit(20_000))).toContain('<ok/>');
  });
});

describe('the queue of large requests', () => {
  function claimOf(budget, share, milliseconds = 60_000, isWrite = true) {
    const claim = budget.claim(() => isWrite);
    claim.receive(share * HEAP_BYTES);
    const states = ['waiting'];
    claim.admit(milliseconds).then(
      () => states.push('running'),
      (error) => states.push(error.problems[0].appTag),
    );
    onTestFinished(() => claim.release());
    return { claim, state: () => states.at(-1) };
  }

  it('runs those that fit together, in order, and one that seems too large alone', async () => {
    const budget = new MemoryBudget(() => 0);
    const claims = [0.04, 0.04, 0.2, 0.01].map((share) => claimOf(budget, share));
    const expectStates = (text) =>
      eventually(() => expect(claims.map(({ state }) => state()).join(' ')).toBe(text));
    await expectStates('running running waiting waiting');
    expect(() => budget.claim(() => true).receive(0.1 * HEAP_BYTES)).toThrow('try again');
    for (const { claim } of claims.slice(0, 2)) claim.release();
    await expectStates('running running running waiting');
    claims[2].claim.release();
    await expectStates('running running running running');
  });

  it('lets a write pass the bodies of requests that only read', async () => {
    const budget = new MemoryBudget(() => 0);
    const claims = [
      ...[0.2, 0.1].map((share) => claimOf(budget, share, 60_000, false)),
      claimOf(budget, 0.1),
    ];
    await eventually(() =>
      expect(claims.map(({ state }) => state()).join(' ')).toBe('running waiting running'),
    );
    expect(() => budget.claim(() => false).receive(0.01 * HEAP_BYTES)).toThrow('try again');
  });

  it('counts what is stored, and refuses one that has waited too long', async () => {
    const budget = new MemoryBudget(() => HEAP_BYTES / 2);
    const [first, second] = [claimOf(budget, 0.02), claimOf(budget, 0.02, 10)];
    await eventually(() => expect([first.state(), second.state()]).toEqual(['running', 'server-busy']));
    expect(budget.waitingRequests).toBe(0);
  });
});
