import { cpSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { frameOf, readFrames } from '../../../datastore/storage/file/frames.ts';
import { scratchFolder } from '../../support/command.ts';
import { testServer } from '../../support/server.ts';
import { engineOn, filesIn } from './folders.ts';
import { writePair } from './pairs.ts';

const LOG = 'log-000000000001';

async function stoppedFolder() {
  const folder = scratchFolder();
  const server = await testServer({ engine: await engineOn(folder) });
  for (const count of [1, 2, 3]) await writePair(server, 'a', count);
  await server.engine.datastore.close();
  return folder;
}

const firstFrame = (log) => frameOf(readFrames(log).records[0]);

it.each([
  ['cut by a byte', (log) => log.subarray(0, -1), 2],
  ['cut between two commits', firstFrame, 1],
  ['emptied', () => '', 0],
  ['zeroed at its end', (log) => log.fill(0, firstFrame(log).length), 1],
  ['zeroed', (log) => log.fill(0), 0],
])('notices a log that was %s after a clean stop, and opens it when told to', async (_, damage, left) => {
  const folder = await stoppedFolder();
  writeFileSync(join(folder, LOG), damage(readFileSync(join(folder, LOG))));
  const files = filesIn(folder);
  await expect(engineOn(folder)).rejects.toThrow(
    new RegExp(
      `${LOG}: Commits are missing.*revision 3.*backup, or delete .*last-stop to go on from revision ${left}`,
    ),
  );
  expect(filesIn(folder)).toEqual(files);
  rmSync(join(folder, 'last-stop'));
  expect((await engineOn(folder)).datastore.current.number).toBe(left);
});

it('notices the loss of the log with its manifest, and damage to its own note', async () => {
  const folder = await stoppedFolder();
  for (const name of [LOG, 'manifest']) rmSync(join(folder, name));
  await expect(engineOn(folder)).rejects.toThrow('Commits are missing');
  truncateSync(join(folder, 'last-stop'));
  await expect(engineOn(folder)).rejects.toThrow('last-stop: This file is damaged');
});

it('notes a stop that follows a crash, and still drops a later torn write', async () => {
  const folder = await stoppedFolder();
  rmSync(join(folder, 'last-stop'));
  await (await engineOn(folder)).datastore.close();
  await writePair(await testServer({ engine: await engineOn(folder) }), 'a', 4);
  const crashed = scratchFolder();
  cpSync(folder, crashed, { recursive: true, filter: (path) => !path.includes('lock-') });
  const log = readFileSync(join(crashed, LOG));
  writeFileSync(join(crashed, LOG), firstFrame(log));
  await expect(engineOn(crashed)).rejects.toThrow('Commits are missing');
  writeFileSync(join(crashed, LOG), log.subarray(0, -1));
  expect((await engineOn(crashed)).datastore.current.number).toBe(3);
});
