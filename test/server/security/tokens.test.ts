import { spawnSync, execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { finished } from 'node:stream/promises';
import { promisify } from 'node:util';
import { expect, it, onTestFinished, vi } from 'vitest';
import { serverOptionsFault } from '../../../cli/remote/server-options.ts';
import { basic, usersFile } from '../../support/credentials.ts';
import { DATA, testServer } from '../../support/server.ts';

const BIN = 'dist/bin/rtpol.js';
const bearer = (token) => ({ authorization: `Bearer ${token}` });

it('lets a token in as its user, until it is revoked or expires', async () => {
  const users = await usersFile({ ann: 'password' });
  const token = (...args) =>
    spawnSync(process.execPath, [BIN, 'token', ...args, '--users', users], { encoding: 'utf8' });
  const [lasting, brief] = [token('create', 'ann'), token('create', 'ci', '--expires', '1h')].map(
    ({ stdout }) => stdout.trim(),
  );
  const listed = token('list', '--format', 'json').stdout;
  expect(JSON.parse(listed).tokens.map(({ user }) => user)).toEqual(['ann', 'ci']);
  for (const secret of [lasting, brief])
    expect(listed + readFileSync(users, 'utf8')).not.toContain(secret.slice(-43));
  expect(token('create', 'ci', '--expires', '2999-02-30').status).toBe(2);

  const server = await testServer({ settings: { users, admin: ['ann'] } });
  const write = async (headers) =>
    (
      await server.send(
        'PATCH',
        DATA,
        { 'ietf-restconf:data': { 'rtpol:evaluation': { 'match-modified-attributes': true } } },
        headers,
      )
    ).status;
  expect([
    await write(bearer(brief)),
    await write(bearer(lasting)),
    await write(basic('ann', 'password')),
  ]).toEqual([403, 204, 204]);
  expect((await server.get(DATA)).headers['www-authenticate']).toMatch(/^Basic .*, Bearer realm="rtpol"$/);
  expect((await server.get(DATA, bearer(`${lasting}x`))).headers['www-authenticate']).toContain(
    'invalid_token',
  );

  const env = { ...process.env, RTPOL_URL: server.url, RTPOL_TOKEN: lasting };
  const failure = await promisify(execFile)(
    process.execPath,
    [BIN, 'eval', '--attachment-point', 'none', '--direction', 'import', '10.0.0.0/8'],
    { env },
  ).catch((error) => error);
  expect(failure.stderr).toMatch(new RegExp(`${server.url}.*none`));

  const [revoked, expired] = await Promise.all(
    [lasting, brief].map((secret) =>
      server.pool.request({ method: 'GET', path: '/streams/NETCONF/json', headers: bearer(secret) }),
    ),
  );
  expect([revoked.statusCode, expired.statusCode]).toEqual([200, 200]);
  const ends = [revoked, expired].map(({ body }) => finished(body.resume()).catch(() => undefined));
  expect(token('revoke', lasting).stderr).not.toContain(lasting);
  await ends[0];
  expect([await write(bearer(lasting)), expired.body.destroyed]).toEqual([401, false]);
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3_600_000 });
  onTestFinished(() => void vi.useRealTimers());
  await ends[1];
  expect(await write(bearer(brief))).toBe(401);
});

it('sends a token in clear only to loopback', () => {
  expect(serverOptionsFault({ url: 'http://192.0.2.1' }, 'abc')).toMatch(/a token needs https/);
  expect(serverOptionsFault({ url: 'http://[::1]' }, 'abc')).toBeUndefined();
  expect(serverOptionsFault({ url: 'https://192.0.2.1' }, 'a\nb')).toMatch(/characters/);
});

it('ignores RTPOL_URL where a command has its files', () => {
  const env = { ...process.env, RTPOL_URL: 'no URL', RTPOL_USER: 'ann' };
  const file = 'examples/roles.json';
  for (const args of [
    ['diff', file, file],
    ['search', '--load', file, '--attachment-point', 'none', '--direction', 'import'],
  ])
    expect(spawnSync(process.execPath, [BIN, ...args], { env, encoding: 'utf8' }).stderr).not.toMatch(
      /--url|--user/,
    );
});
