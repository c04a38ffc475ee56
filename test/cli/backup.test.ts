import { existsSync, readdirSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readBackup, writeBackup } from '../../datastore/storage/backup.ts';
import { clusterServer, etcd, etcdMembers, relayTo, TAG_SETS } from '../datastore/storage/etcd/cluster.ts';
import { engineOn, filesIn } from '../datastore/storage/folders.ts';
import { rtpolHere, run, scratchFolder } from '../support/command.ts';
import { basic, usersFile } from '../support/credentials.ts';
import { eventually } from '../support/eventually.ts';
import { describeWith } from '../support/prerequisites.ts';
import { DATA, RUNNING, testServer } from '../support/server.ts';

const LIMITS = { maxRevisions: 4 };
const tagSet = (name, tags) => ({ 'ietf-routing-policy:tag-set': [{ name, 'tag-value': tags }] });
const put = ({ send }, name, tags) => send('PUT', `${TAG_SETS}/tag-set=${name}`, tagSet(name, tags));
const manyTags = (from) => Array.from({ length: 12_000 }, (_, index) => from * 1_000_000 + index);
const serverOn = async (folder) => testServer({ engine: await engineOn(folder, { limits: LIMITS }) });
const recordsIn = (file) => readBackup(readFileSync(file), file);

async function backUp({ url }) {
  const file = join(scratchFolder(), 'backup');
  expect(await rtpolHere(['backup', '--url', url, '--output', file])).toMatchObject({
    status: 0,
    stderr: '',
  });
  return file;
}

async function restored(file) {
  const folder = join(scratchFolder(), 'data');
  expect(await rtpolHere(['restore', file, '--data-dir', folder])).toMatchObject({ status: 0, stderr: '' });
  return folder;
}

async function stateOf({ get }) {
  const running = await get(RUNNING);
  return [running.body, running.etag, (await get(`${DATA}/rtpol:history`)).body];
}

/** Its store begins with a snapshot, and its commits fill several segments, or etcd's chunks. */
async function compactedServer() {
  const folder = scratchFolder();
  const first = await serverOn(folder);
  for (let round = 1; round <= 10; round++) await put(first, 'large', manyTags(round));
  await put(first, 'small', [1]);
  await first.engine.datastore.close();
  return serverOn(folder);
}

it('restores the configuration, the history and the tags, and the server goes on from there', async () => {
  const server = await compactedServer();
  const file = await backUp(server);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(recordsIn(file)[0].number).toBeGreaterThan(1);
  const copy = await serverOn(await restored(file));
  expect(await stateOf(copy)).toEqual(await stateOf(server));
  expect(readFileSync(await backUp(copy)).equals(readFileSync(file))).toBe(true);
  const rollback = await copy.send('POST', '/restconf/operations/rtpol:rollback', {
    'rtpol:input': { revision: '9' },
  });
  expect(rollback.body).toMatchObject({ 'rtpol:output': { revision: '12' } });
  await copy.engine.datastore.close();
});

it.each([
  ['a folder', () => serverOn(scratchFolder())],
  ['memory', () => testServer({ limits: LIMITS })],
])('backs up %s while commits go on, and leaves out one that awaits confirmation', async (_, start) => {
  const server = await start();
  await put(server, 'a', [0]);
  const writes = Promise.all([1, 2, 3, 4, 5].map((tag) => put(server, `s${tag}`, [tag])));
  await restored(await backUp(server));
  await writes;
  const [config, etag] = await stateOf(server);
  const sets = { 'defined-sets': { 'tag-sets': tagSet('a', [9]) } };
  const input = { config: { 'ietf-routing-policy:routing-policy': sets }, 'confirm-timeout': 60 };
  await server.send('POST', '/restconf/operations/rtpol:apply', { 'rtpol:input': input });
  expect(server.engine.datastore.current.fallback).toBeDefined();
  const copy = await serverOn(await restored(await backUp(server)));
  expect((await stateOf(copy)).slice(0, 2)).toEqual([config, etag]);
  expect(copy.engine.datastore.history.revisions.slice(-3).map(({ number }) => number)).toEqual([4, 5, 6]);
  await server.send('POST', '/restconf/operations/rtpol:confirm');
});

it('is only for those who may read the access rules', async () => {
  const settings = {
    users: await usersFile({ root: 'pw', alice: 'pw', bob: 'pw', carol: 'pw' }),
    admin: ['root'],
  };
  const { send, get } = await testServer({ settings });
  const statuses = () =>
    Promise.all(
      ['root', 'alice', 'bob', 'carol', 'x'].map(
        async (user) => (await get('/backup', basic(user, 'pw'))).status,
      ),
    );
  expect(await statuses()).toEqual([409, 403, 403, 403, 401]);
  await send('PUT', DATA, readFileSync('examples/roles.json'), basic('root', 'pw'));
  expect(await statuses()).toEqual([200, 200, 403, 403, 401]);
});

it('refuses every cut, every changed byte, and records that are swapped or added', async () => {
  const server = await testServer();
  for (const tag of [1, 2, 3]) await put(server, 'a', [tag]);
  const file = await backUp(server);
  const whole = readFileSync(file);
  const [head, one, two, three] = writeBackup(recordsIn(file));
  const bad = [
    [head, one, three, two],
    [head, one, three],
    [whole, three],
    [whole, Buffer.alloc(1)],
    [one, two],
  ];
  for (let at = 0; at < whole.length; at++)
    bad.push([whole.subarray(0, at)], [whole.map((byte, index) => (index === at ? byte ^ 1 : byte))]);
  for (const parts of bad) expect(() => readBackup(Buffer.concat(parts), 'f')).toThrow(/^f: .*damaged/);

  truncateSync(file, whole.length - three.length);
  const folder = join(scratchFolder(), 'data');
  expect(await rtpolHere(['restore', file, '--data-dir', folder])).toMatchObject({
    status: 1,
    stderr: `${file}: This backup is cut short or damaged: of revisions 1 to 3, 3 cannot be read.\n`,
  });
  expect(existsSync(folder)).toBe(false);
});

it('keeps an earlier file if the server has lost a commit', async () => {
  const folder = scratchFolder();
  const server = await serverOn(folder);
  for (const tag of [1, 2]) await put(server, 'a', [tag]);
  const file = await backUp(server);
  const log = join(folder, 'log-000000000001');
  truncateSync(log, statSync(log).size - 5);
  const { status, stderr } = await rtpolHere(['backup', '--url', server.url, '--output', file]);
  expect([status, stderr, recordsIn(file).length]).toEqual([
    1,
    expect.stringContaining('lacks revision 2'),
    2,
  ]);
});

it('needs the modules that the data uses', async () => {
  const server = await testServer({
    yangDirs: ['examples/vendor'],
    configuration: readFileSync('examples/vendor/recolor.json'),
  });
  const [file, folder] = [await backUp(server), scratchFolder()];
  const refused = await rtpolHere(['restore', file, '--data-dir', folder]);
  expect([refused.stderr, readdirSync(folder)]).toEqual([
    expect.stringContaining('revision 1 cannot be used'),
    [],
  ]);
  expect(
    (await rtpolHere(['restore', file, '--data-dir', folder, '--yang-dir', 'examples/vendor'])).status,
  ).toBe(0);
});

it('overwrites no folder that holds commits, and leaves one empty that it cannot fill', async () => {
  const file = await backUp(await compactedServer());
  const full = await restored(file);
  const before = filesIn(full);
  expect((await rtpolHere(['restore', file, '--data-dir', full])).stderr).toContain(
    'holds commits up to revision 11',
  );
  expect(filesIn(full)).toEqual(before);

  // The snapshot fits under this limit on a file's size, and a segment does not.
  const folder = scratchFolder();
  const command = [process.execPath, 'dist/bin/rtpol.js', 'restore', file, '--data-dir', folder];
  const { stderr } = await run('bash', ['-c', 'ulimit -f 200; exec "$@"', 'bash', ...command]);
  expect(stderr).toContain('(EFBIG). Nothing was restored.');
  expect(readdirSync(folder)).toEqual(['manifest']);
  expect((await rtpolHere(['restore', file, '--data-dir', folder])).status).toBe(0);
});

describeWith([etcd], 'etcd', () => {
  it('takes a backup whole or not at all, and gives it back unchanged', async () => {
    const [server, members] = await Promise.all([compactedServer(), etcdMembers()]);
    const file = await backUp(server);
    const restore = (url, backup = file, prefix = '/rtpol') =>
      rtpolHere(['restore', backup, '--etcd', url, '--etcd-prefix', prefix]);
    const relay = await relayTo(members[0]);
    const head = Buffer.from('/rtpol/@head').toString('base64');
    const publishes = (body) => body.includes(`"request_put":{"key":"${head}"`);
    relay.refuse = (_, body) =>
      publishes(body) ? { code: 8, message: 'database space exceeded' } : undefined;
    expect((await restore(relay.url)).stderr).toMatch(/NOSPACE.*Nothing was restored/);
    expect((await members[0].call('kv/range', { key: 'AA==', range_end: 'AA==' })).kvs).toBeUndefined();

    // The last transaction arrives, and its reply is lost.
    let isLast = false;
    relay.refuse = (_, body) => void (isLast = publishes(body));
    relay.meddle = async (_, deliver) => isLast && ((relay.meddle = undefined), await deliver());
    expect(await restore(relay.url)).toMatchObject({ status: 0, stderr: '' });
    expect((await restore(members[0].url)).stderr).toContain('holds commits up to revision 11');

    const [one, two] = [await clusterServer(members, { limits: LIMITS }), await clusterServer(members)];
    expect(await stateOf(one)).toEqual(await stateOf(server));
    expect(readFileSync(await backUp(one)).equals(readFileSync(file))).toBe(true);
    expect((await two.putTags('b', [2])).status).toBe(201);
    const later = await backUp(one);
    expect((await one.putTags('c', [3])).status).toBe(201);
    await eventually(() => expect([one.revision(), two.revision()]).toEqual([13, 13]));
    expect((await serverOn(await restored(later))).engine.datastore.current.number).toBe(12);

    const small = await testServer();
    await put(small, 'a', [1]);
    expect((await restore(members[0].url, await backUp(small), '/other')).stdout).toBe(
      'Restored revision 1 to etcd, under /other.\n',
    );
    expect(await stateOf(await clusterServer(members, { etcdPrefix: '/other' }))).toEqual(
      await stateOf(small),
    );
  });
});
