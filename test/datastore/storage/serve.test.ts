import { appendFileSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { rtpol, run, scratchFolder, serveProcess } from '../../support/command.ts';
import { describeWith, peer } from '../../support/prerequisites.ts';
import { configuration } from '../../support/policy.ts';
import { seeded } from '../../yang/tree/seeded.ts';
import { filesIn } from './folders.ts';
import { pairOf, SETS, writePair } from './pairs.ts';

const prlimit = peer('prlimit', 'util-linux');

function seededFolder() {
  const seed = JSON.stringify(configuration({ tagSets: [{ name: 'seed' }] }));
  const scratch = scratchFolder({ 'seed.json': seed });
  const folder = join(scratch, 'data');
  return { folder, args: ['--data-dir', folder, '--load', join(scratch, 'seed.json')] };
}

async function stop(server, signal) {
  server.child.kill(signal);
  return (await server.exited)[0];
}

it('loses no acknowledged commit to SIGKILL, and shows no half of one', async () => {
  const { folder, args } = seededFolder();
  const random = seeded(9067);
  const acknowledged = [0, 0, 0];
  const start = () => serveProcess([...args, '--max-revisions', '3']);
  let server = await start();
  for (let round = 0; round < 4; round++) {
    const write = async (writer) => {
      const reply = await writePair(server, writer, acknowledged[writer] + 1, 10_000).catch(() => undefined);
      if (!reply) return false;
      expect(reply.status, reply.text).toBe(200);
      return ++acknowledged[writer];
    };
    for (const writer of acknowledged.keys()) await write(writer);
    const writers = acknowledged.map(async (_, writer) => {
      while (await write(writer));
    });
    await setTimeout(random.below(400));
    await stop(server, 'SIGKILL');
    await Promise.all(writers);
    server = await start();
    for (const [writer, count] of acknowledged.entries()) {
      const [left, right] = await pairOf(server, writer);
      expect(right).toBe(left);
      expect([count, count + 1]).toContain(left);
      acknowledged[writer] = left;
    }
  }
  const names = readdirSync(folder);
  expect(names).toContainEqual(expect.stringMatching(/^snapshot-\d+$/));
  expect(names.filter((name) => name.startsWith('lock-'))).toHaveLength(1);
});

it('seeds once, keeps its tags, and starts only on a sound folder of its own', async () => {
  const { folder, args } = seededFolder();
  const etagOf = async ({ url }) => (await fetch(url + SETS, { method: 'HEAD' })).headers.get('etag');
  const expectRefusal = async (message) => {
    const files = filesIn(folder);
    const outcome = await rtpol(['serve', '--port', '0', ...args]);
    expect(outcome).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(message) });
    expect(filesIn(folder)).toEqual(files);
  };
  const first = await serveProcess(args);
  expect(first.log().match(/"revision":1,.*"Committed"/g)).toHaveLength(1);
  await writePair(first, 'a', 7);
  const etag = await etagOf(first);
  await expectRefusal('Another rtpol server');
  expect(await stop(first, 'SIGTERM')).toBe(0);
  expect(readdirSync(folder)).toEqual(['last-stop', 'log-000000000001', 'manifest', 'reserve']);

  appendFileSync(join(folder, 'log-000000000001'), 'torn');
  const second = await serveProcess(args);
  expect(second.log()).toMatch(/torn last write[^]*Passed over --load/);
  expect(second.log()).not.toContain('Committed');
  expect(await pairOf(second, 'a')).toEqual([7, 7]);
  expect(await etagOf(second)).toMatch(etag);
  await stop(second, 'SIGTERM');

  rmSync(join(folder, 'log-000000000001'));
  await expectRefusal('log-000000000001: This file is missing');
});

describeWith([prlimit], 'a disk without room', () => {
  it('refuses the commit, keeps serving, and takes commits once there is room', async () => {
    const { folder, args } = seededFolder();
    const server = await serveProcess(args);
    const limitFiles = (bytes) => run(prlimit.path, [`--pid=${server.child.pid}`, `--fsize=${bytes}:`]);
    await writePair(server, 'a', 1);
    const files = filesIn(folder);
    await limitFiles(4096);
    const { status, text } = await writePair(server, 'a', 2, 2000);
    expect(status).toBe(503);
    expect(text).toMatch(/storage-unavailable.*file too large \(EFBIG\)\. Nothing has changed/s);
    expect(filesIn(folder)).toEqual(files);
    expect(await pairOf(server, 'a')).toEqual([1, 1]);

    await limitFiles('unlimited');
    expect((await writePair(server, 'a', 3, 2000)).status).toBe(200);
    await stop(server, 'SIGKILL');
    expect(server.log()).toContain('EFBIG');
    expect(await pairOf(await serveProcess(args), 'a')).toEqual([3, 3]);
  });

  it('takes a deletion, and then other commits', async () => {
    const { args } = seededFolder();
    const server = await serveProcess(args);
    await writePair(server, 'a', 1, 2000);
    await run(prlimit.path, [`--pid=${server.child.pid}`, '--fsize=4096:']);
    expect((await fetch(server.url + SETS, { method: 'DELETE' })).status).toBe(204);
    expect((await writePair(server, 'b', 2)).status).toBe(200);
    await stop(server, 'SIGKILL');
    const restarted = await serveProcess(args);
    expect([await pairOf(restarted, 'a'), await pairOf(restarted, 'b')].flat()).toEqual([
      undefined,
      undefined,
      2,
      2,
    ]);
  });
});
