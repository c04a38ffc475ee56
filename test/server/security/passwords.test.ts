import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pino } from 'pino';
import { describe, expect, it } from 'vitest';
import { openAccounts } from '../../../server/core/auth/accounts.ts';
import { decoyHash, hashPassword, matchesHash } from '../../../server/core/auth/password-hash.ts';
import { networkOf, Throttle } from '../../../server/core/auth/throttle.ts';
import { readUsers, updateUsers } from '../../../server/core/auth/users-file.ts';
import { scratchFolder } from '../../support/command.ts';
import { basic, usersFile } from '../../support/credentials.ts';
import { DATA, JSON_TYPE, refusal, testServer } from '../../support/server.ts';

const ALICE = basic('alice', 'pass:wörd');

async function guardedServer() {
  const users = await usersFile({ alice: 'pass:wörd' });
  return { users, ...(await testServer({ settings: { users } })) };
}

describe('Basic authentication', () => {
  it('guards all but the health checks and host-meta', async () => {
    const { get } = await guardedServer();
    for (const path of ['/healthz', '/readyz', '/.well-known/host-meta'])
      expect((await get(path)).status).toBe(200);
    for (const path of ['/restconf', `${DATA}/no:such%`, '/absent'])
      expect((await get(path)).status).toBe(401);
    expect((await get('/restconf', ALICE)).status).toBe(200);
    expect((await get('/restconf')).status).toBe(401);
    expect((await get('/restconf', { ...ALICE, host: 'policy.example' })).status).toBe(200);
    expect((await get('/restconf', { ...ALICE, origin: 'https://other.example' })).status).toBe(403);
  });

  it('answers an unknown user as it does a wrong password', async () => {
    const { get } = await guardedServer();
    const wrong = refusal(
      401,
      { type: 'protocol', tag: 'access-denied', message: 'The user name or password is wrong.' },
      { 'www-authenticate': 'Basic realm="rtpol", charset="UTF-8"' },
    );
    for (const user of ['alice', 'nobody', '__proto__'])
      expect(await get('/restconf', basic(user, 'x'))).toEqual(wrong);
  });

  it('refuses before it invites the body', async () => {
    const { socket, reply } = await (await guardedServer()).openSocket();
    const head = `Host: localhost\r\nContent-Type: ${JSON_TYPE}\r\nContent-Length: 9\r\nExpect: 100-continue`;
    socket.write(`PUT ${DATA} HTTP/1.1\r\n${head}\r\n\r\n`);
    expect(await reply).toMatch(/^HTTP\/1.1 401 /);
  });

  it('throttles guesses, but not a connection that is logged in', async () => {
    const { url, get } = await guardedServer();
    expect((await get('/restconf', ALICE)).status).toBe(200);
    const guesses = Array.from({ length: 12 }, (_, n) =>
      fetch(`${url}/restconf`, { headers: basic('alice', n) }),
    );
    const statuses = (await Promise.all(guesses)).map(({ status }) => status);
    expect(statuses.sort()).toEqual([...Array(10).fill(401), 429, 429]);
    expect((await get('/restconf', ALICE)).status).toBe(200);
  });

  it('follows the users file, and outlasts a broken one', async () => {
    const { get, users } = await guardedServer();
    const status = async (headers) => (await get('/restconf', headers)).status;
    expect(await status(ALICE)).toBe(200);
    await usersFile({ alice: 'new' }, users);
    await expect.poll(() => status(ALICE)).toBe(401);
    writeFileSync(users, '{');
    await new Promise((done) => setTimeout(done, 600));
    expect(await status(basic('alice', 'new'))).toBe(200);
  });
});

describe('the password verifier', () => {
  async function accounts() {
    const users = await usersFile({ alice: 'a', bob: 'b' });
    return openAccounts({ host: 'localhost', users, admin: ['alice'] }, pino({ level: 'silent' }));
  }

  it('makes recovery users of the admins alone', async () => {
    const { callerOf } = await accounts();
    expect(['alice', 'bob', undefined].map((user) => callerOf(user).isRecovery)).toEqual([
      true,
      false,
      false,
    ]);
    expect(openAccounts({ host: 'localhost' }).callerOf(undefined).isRecovery).toBe(true);
  });

  it('checks parallel requests once, and remembers the result', async () => {
    const { passwords } = await accounts();
    const logins = await Promise.all(
      Array.from({ length: 100 }, () => passwords.verify('alice', 'a', 'here')),
    );
    expect([...new Set([...logins, await passwords.verify('alice', 'a', 'there')])]).toMatchObject([
      { user: 'alice' },
    ]);
  });

  it('gives a stranger no answers from the cache, and locks nobody else out', async () => {
    const { passwords } = await accounts();
    await passwords.verify('alice', 'a', 'home');
    await Promise.all(Array.from({ length: 40 }, (_, n) => passwords.verify(`user-${n}`, 'x', 'cafe')));
    expect(await passwords.verify('bob', 'b', 'cafe')).toBe('throttled');
    expect(await passwords.verify('alice', 'a', 'cafe')).toMatchObject({ user: 'alice' });
    for (let n = 0; n < 11; n++) await passwords.verify('alice', `${n}`, 'cafe');
    expect(await passwords.verify('alice', 'a', 'cafe')).toBe('throttled');
    expect(await passwords.verify('alice', 'a', 'home')).toMatchObject({ user: 'alice' });
  });

  it('forgets failures with time, and the oldest keys when full', () => {
    const throttle = new Throttle({ burst: 1, milliseconds: 10, capacity: 2 });
    for (const key of 'abc') throttle.charge(key, 0);
    expect([...'abc'].map((key) => throttle.isBlocked(key, 9))).toEqual([false, true, true]);
    expect(throttle.isBlocked('c', 10)).toBe(false);
    expect(['2001:db8::1', '2001:db8:0:0:1::', '2001:db8::1:2:3:4:5'].map(networkOf)).toEqual([
      '2001:db8:0:0',
      '2001:db8:0:0',
      '2001:db8:0:1',
    ]);
  });

  it('salts hashes, and gives unknown users one of the same cost', async () => {
    const [first, second] = [await hashPassword('é', 10), await hashPassword('é', 10)];
    expect(first).not.toBe(second);
    expect([await matchesHash('e\u0301', first), await matchesHash('é', decoyHash(first))]).toEqual([
      true,
      false,
    ]);
    expect(decoyHash(first).split('$')[2]).toBe(first.split('$')[2]);
  });
});

describe('a users file', () => {
  it.each([
    ['{"version":2,"users":[]}', '/version must be 1.'],
    [
      '{"version":1,"users":[{"name":"a","password":"plain"}]}',
      '/users/0/password must be a hash from rtpol passwd.',
    ],
    ['{"version":1,"users":[{"name":"a"},{"name":"a"}]}', 'User "a" is here twice.'],
    ['{"password":plain}', 'This is not well-formed JSON.'],
  ])('is refused, and left alone, if it is %s', (content, message) => {
    const file = join(scratchFolder({ users: content }), 'users');
    expect(() => readUsers(file)).toThrow(`${file}: ${message}`);
    for (let n = 0; n < 2; n++) expect(() => updateUsers(file, () => undefined)).toThrow(message);
    expect(readFileSync(file, 'utf8')).toBe(content);
  });
});
