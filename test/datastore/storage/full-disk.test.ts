import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../../support/command.ts';
import { DATA, testServer } from '../../support/server.ts';
import { engineOn } from './folders.ts';
import { pairOf, SETS, writePair } from './pairs.ts';

const POLICY = `${DATA}/ietf-routing-policy:routing-policy`;
/** Many containers forbid it, and no package can mend that. serve.test.ts then still limits the size of files. */
const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'tmpfs', '/mnt']).status === 0;

/** A file system of 1 MiB. A child mounts it in a namespace of its own, which ends with the test. */
async function smallDisk() {
  const point = scratchFolder();
  const script = 'mount -t tmpfs -o size=1m tmpfs "$0" && echo && exec cat';
  const child = spawn('unshare', ['-rm', 'sh', '-c', script, point]);
  onTestFinished(() => void child.kill());
  await once(child.stdout, 'data');
  const disk = `/proc/${child.pid}/root${point}`;
  return {
    start: async () => testServer({ engine: await engineOn(join(disk, 'data')) }),
    fill: () => expect(() => appendFileSync(join(disk, 'filler'), Buffer.alloc(2 ** 20))).toThrow('ENOSPC'),
  };
}

/** Gives the number of pairs that fitted. */
async function writeUntilFull(server, padding) {
  for (let count = 0; ; count++) {
    const { status, text } = await writePair(server, `w${count}`, 1, padding);
    if (status === 200) continue;
    expect([status, text]).toEqual([503, expect.stringContaining('ENOSPC')]);
    return count;
  }
}

describe.runIf(canMount)('on a full disk', () => {
  it('deleting the configuration frees its room, again and again', async () => {
    const { start } = await smallDisk();
    let server = await start();
    const fitted = [];
    for (let round = 0; round < 3; round++) {
      fitted.push(await writeUntilFull(server, 5000));
      await server.engine.datastore.close();
      server = await start();
      expect((await server.send('DELETE', POLICY)).status).toBe(204);
    }
    expect(Math.min(...fitted)).toBeGreaterThan(20);
    await writePair(server, 'a', 7);
    await server.engine.datastore.close();
    server = await start();
    expect([await pairOf(server, 'a'), await pairOf(server, 'w0')]).toEqual([
      [7, 7],
      [undefined, undefined],
    ]);
  });

  it('a smaller configuration can replace it, when another program took the room', async () => {
    const { start, fill } = await smallDisk();
    const server = await start();
    await writePair(server, 'a', 1, 3000);
    const smaller = (await server.get(`${POLICY}?content=config`)).body;
    await writePair(server, 'a', 2, 50_000);
    fill();
    expect((await writePair(server, 'b', 1, 3000)).status).toBe(503);
    expect(await server.send('PUT', POLICY, smaller)).toMatchObject({ status: 204, body: '' });
    expect((await writePair(server, 'b', 1, 3000)).status).toBe(200);
  });

  it('small deletions never take the room for deleting everything', async () => {
    const { start, fill } = await smallDisk();
    const server = await start();
    const names = Array.from({ length: 200 }, (_, index) => `${index}-${'x'.repeat(900)}`);
    const sets = { 'ietf-routing-policy:tag-sets': { 'tag-set': names.map((name) => ({ name })) } };
    await server.send('PUT', SETS, sets);
    fill();
    let deleted = 0;
    while ((await server.send('DELETE', `${SETS}/tag-set=${names[deleted]}`)).status === 204) deleted++;
    expect(deleted).toBeGreaterThan(20);
    expect((await server.send('DELETE', POLICY)).status).toBe(204);
    expect((await writePair(server, 'a', 1, 3000)).status).toBe(200);
  });

  it('the stored history gives way to new commits', async () => {
    const { start } = await smallDisk();
    const server = await start();
    for (let count = 1; count <= 40; count++)
      expect((await writePair(server, 'a', count, 10_000)).status).toBe(200);
    await server.engine.datastore.close();
    expect(await pairOf(await start(), 'a')).toEqual([40, 40]);
  });
});
