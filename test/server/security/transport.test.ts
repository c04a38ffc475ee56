import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import { pino } from 'pino';
import { request } from 'undici';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openAccounts } from '../../../server/core/auth/accounts.ts';
import { createApp } from '../../../server/http/create-app.ts';
import { gracefulClose } from '../../../server/http/graceful-close.ts';
import { MemoryBudget } from '../../../server/core/memory-budget.ts';
import { Metrics } from '../../../server/core/metrics.ts';
import { DATA, JSON_TYPE, testServer } from '../../support/server.ts';

const GZIP = { 'accept-encoding': 'br, gzip;q=0.5' };
const LONG = 'é'.repeat(2000);

/** The HTTP layer alone, with one resource. */
async function serving(GET) {
  const [exposure, log] = [{ host: '127.0.0.1' }, pino({ level: 'silent' })];
  const accounts = openAccounts(exposure, log);
  const limits = { maxBodyBytes: 1, timeout: 200 };
  const app = createApp({
    find: () => ({ methods: { GET } }),
    exposure,
    accounts,
    limits,
    memory: new MemoryBudget(() => 0),
    metrics: new Metrics(),
    log,
  });
  const close = gracefulClose(app);
  onTestFinished(close);
  const url = await app.listen({ ...exposure, port: 0 });
  return { close, get: (headers, method = 'GET') => request(url, { method, headers }) };
}

describe('a server with no users', () => {
  it('refuses a foreign Host or Origin', async () => {
    const { get, url } = await testServer();
    for (const [headers, status] of [
      [{ host: 'LocalHost:1' }, 200],
      [{ host: '[::1]:8080' }, 200],
      [{ origin: url }, 200],
      [{ 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' }, 200],
      [{ 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'script' }, 403],
      [{ host: '127.0.0.1.example' }, 403],
      [{ host: 'localhost/<b>' }, 400],
      [{ origin: 'http://127.0.0.1:1' }, 403],
      [{ origin: 'null' }, 403],
    ]) {
      expect([headers, (await get('/restconf', headers)).status]).toEqual([headers, status]);
    }
  });
});

describe('gzip', () => {
  it('counts a body after decompression', async () => {
    const { send } = await testServer({ limits: { maxBodyBytes: 100 } });
    const put = async (body) => (await send('PUT', DATA, body, { 'content-encoding': 'gzip' })).status;
    expect(await put(gzipSync('{}'.padEnd(100)))).toBe(204);
    expect(await put(gzipSync('{}'.padEnd(101)))).toBe(413);
    expect(await put(gzipSync('{}').subarray(0, -1))).toBe(400);
    expect(await put('{}')).toBe(400);
  });

  it.each([
    ['text', () => LONG.repeat(3)],
    ['stream', () => [LONG, LONG, LONG].values()],
  ])('gives a compressed %s its own tag, which conditions accept', async (_, text) => {
    const headers = { etag: '"1"', vary: 'Accept' };
    const { get } = await serving((asked) =>
      asked.headers['if-none-match'] === '"1"'
        ? { status: 304, headers }
        : { status: 200, headers, content: { type: 'text/plain', text: text() } },
    );
    const described = { etag: '"1-gzip"', vary: 'Accept, Accept-Encoding' };
    const packed = await get(GZIP);
    expect(packed.headers).toMatchObject({ ...described, 'content-encoding': 'gzip' });
    expect(gunzipSync(await packed.body.arrayBuffer()).toString()).toBe(LONG.repeat(3));
    expect((await get(GZIP, 'HEAD')).headers).toMatchObject(described);
    expect(await get({ ...GZIP, 'if-none-match': '"1-gzip"' })).toMatchObject({
      statusCode: 304,
      headers: described,
    });
    const plain = await get({ 'accept-encoding': 'gzip;q=0, *' });
    expect(plain.headers).toMatchObject({ ...described, etag: '"1"' });
    expect(await plain.body.text()).toBe(LONG.repeat(3));
  });
});

describe('time', () => {
  it('runs out for a request that stalls', async () => {
    const { socket, reply } = await (await testServer({ settings: { requestTimeout: 0.2 } })).openSocket();
    socket.write(
      `PUT ${DATA} HTTP/1.1\r\nHost: localhost\r\nContent-Type: ${JSON_TYPE}\r\nContent-Length: 2\r\n\r\n{`,
    );
    expect(await reply).toMatch(/^HTTP\/1.1 408 .*The limit is request-timeout/s);
  });

  it('does not run out for an event stream, which ends with its client or the server', async () => {
    const streams = [];
    const { get, close } = await serving(() => {
      streams.push(new PassThrough());
      return { status: 200, content: { type: 'text/event-stream', text: streams.at(-1) } };
    });
    const [staying, leaving] = [await get(GZIP), await get()];
    leaving.body.on('error', () => undefined).destroy();
    await once(streams[1], 'close');
    await setTimeout(400);
    streams[0].write('data: 1\n\n');
    expect(String((await once(staying.body, 'data'))[0])).toBe('data: 1\n\n');
    await Promise.all([once(staying.body, 'end'), close()]);
    expect(streams[0].destroyed).toBe(true);
  });
});
