import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:http2';
import { finished } from 'node:stream/promises';
import { Client } from 'undici';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { updateUsers } from '../../../server/core/auth/users-file.ts';
import { basic, certificate, openssl, usersFile } from '../../support/credentials.ts';
import { eventually } from '../../support/eventually.ts';
import { describeWith } from '../../support/prerequisites.ts';
import { DATA, JSON_TYPE, testServer } from '../../support/server.ts';
import { LOCK, netconfServer, openSession, sshClient, texts } from '../netconf/session-client.ts';

const STREAM = '/streams/NETCONF/json';
const SUBSCRIBE = '<create-subscription xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0"/>';

const endOf = (stream) => finished(stream.resume()).catch(() => undefined);

async function start() {
  const users = await usersFile({ ann: 'password', bob: 'password' });
  const server = await netconfServer({ settings: { users, admin: ['ann', 'bob'] } });
  const login = (username) => ({ username, password: 'password' });
  return {
    users,
    server,
    login,
    session: (user) => openSession(server, { login: login(user) }),
    async listen(user) {
      const reply = await server.pool.request({
        method: 'GET',
        path: STREAM,
        headers: basic(user, 'password'),
      });
      reply.body.on('error', () => undefined);
      return reply;
    },
  };
}

describe('a revoked password', () => {
  it.each([
    ['is deleted', (users) => updateUsers(users, (all) => all.delete('ann'))],
    ['has another', (users) => usersFile({ ann: 'other' }, users)],
  ])('ends all that a user has open who %s, and nothing of others', async (_, revoke) => {
    const { users, server, listen, session } = await start();
    const [stream, others, ann, bob] = [
      await listen('ann'),
      await listen('bob'),
      await session('ann'),
      await session('bob'),
    ];
    for (const operation of [LOCK, SUBSCRIBE]) expect(await ann.rpc(operation)).toContain('<ok/>');
    const { socket, reply } = await server.openSocket();
    const { authorization } = basic('ann', 'password');
    socket.write(
      `PUT ${DATA} HTTP/1.1\r\nHost: localhost\r\nAuthorization: ${authorization}\r\n` +
        `Content-Type: ${JSON_TYPE}\r\nContent-Length: 2\r\nExpect: 100-continue\r\n\r\n`,
    );
    await expect.poll(() => socket.bytesRead).toBeGreaterThan(0);
    await revoke(users);
    await endOf(stream.body);
    expect([await ann.next(), await reply]).toEqual([undefined, 'HTTP/1.1 100 Continue\r\n\r\n']);
    await expect.poll(() => bob.rpc(LOCK)).toContain('<ok/>');
    expect(others.body.destroyed).toBe(false);
  });
});

describe('one user cannot shut others out', () => {
  it('with subscriptions, over both protocols together', async () => {
    const { listen, session } = await start();
    const streams = [];
    while (streams.length < 17) streams.push(await listen('ann'));
    expect(streams.map(({ statusCode }) => statusCode)).toEqual([...Array(16).fill(200), 409]);
    const ann = await session('ann');
    expect(texts(await ann.rpc(SUBSCRIBE), 'error-tag')).toEqual(['resource-denied']);
    expect((await listen('bob')).statusCode).toBe(200);
    streams[0].body.destroy();
    await expect.poll(() => ann.rpc(SUBSCRIBE)).toContain('<ok/>');
  });

  it('with sessions', async () => {
    const { server, login, session } = await start();
    const sessions = [];
    while (sessions.length < 16) sessions.push(await session('ann'));
    const { request } = await sshClient(server, login('ann'));
    await expect(request('subsys', 'netconf')).rejects.toThrow(/subsystem/);
    expect(await (await session('bob')).rpc(LOCK)).toContain('<ok/>');
    sessions[0].socket.destroy();
    await eventually(() => session('ann'));
  });
});

describeWith([openssl], 'an open TLS connection', () => {
  async function connected() {
    const [own, old, kept] = ['server', 'old', 'kept'].map((name) => certificate(`/CN=${name}`));
    const file = old.files.tlsCert;
    const between = certificate('/CN=between', kept);
    const [ann, bob] = [certificate('/CN=ann', old), certificate('/CN=bob', between)];
    writeFileSync(file, `${readFileSync(file)}${kept.cert}`);
    const { url } = await testServer({ settings: { ...own.files, tlsClientCa: file } });
    async function over2({ cert, key }) {
      const session = connect(url, { ca: own.cert, cert, key }).on('error', () => undefined);
      onTestFinished(() => session.destroy());
      const status = async () =>
        (await once(session.request({ ':path': DATA }).resume(), 'response'))[0][':status'];
      expect(await status()).toBe(200);
      return { status, closed: new Promise((resolve) => session.once('close', resolve)) };
    }
    const client = new Client(url, { connect: { ca: own.cert, cert: ann.cert, key: ann.key } });
    onTestFinished(() => client.destroy());
    const { statusCode, body } = await client.request({ method: 'GET', path: STREAM });
    expect(statusCode).toBe(200);
    return {
      dropOld: () => writeFileSync(file, kept.cert),
      streamEnded: endOf(body),
      ann: await over2(ann),
      bob: await over2({ cert: `${bob.cert}${between.cert}`, key: bob.key }),
      annAgain: async () => (await client.request({ method: 'HEAD', path: DATA })).statusCode,
    };
  }

  it('ends when its authority is no longer trusted, while those of another go on', async () => {
    const { dropOld, streamEnded, ann, bob, annAgain } = await connected();
    dropOld();
    await Promise.all([streamEnded, ann.closed]);
    expect([await annAgain(), await bob.status()]).toEqual([401, 200]);
  });

  it('ends when its certificate expires', async () => {
    const { streamEnded, ann, bob, annAgain } = await connected();
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 2 * 86_400_000 });
    onTestFinished(() => void vi.useRealTimers());
    await Promise.all([streamEnded, ann.closed, bob.closed]);
    expect(await annAgain()).toBe(401);
  });
});
