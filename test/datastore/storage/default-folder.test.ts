import { mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { rtpol, scratchFolder, serveProcess } from '../../support/command.ts';
import { configuration } from '../../support/policy.ts';
import { DATA } from '../../support/server.ts';
import { filesIn } from './folders.ts';
import { pairOf, SETS, writePair } from './pairs.ts';

const LOAD = ['--load', 'seed.json'];
const seed = (name) => JSON.stringify(configuration({ tagSets: [{ name }] }));

function workingDirectory() {
  const cwd = scratchFolder({ 'seed.json': seed('seed') });
  return {
    cwd,
    folder: join(cwd, 'rtpol-data'),
    start: (...args) => serveProcess(args, { cwd }),
    refusal: async (...args) => {
      const { status, stderr } = await rtpol(['serve', '--port', '0', ...args], { cwd });
      return `${status} ${stderr}`;
    },
  };
}

async function stop({ child, exited }, signal = 'SIGTERM') {
  child.kill(signal);
  await exited;
}

const etagOf = async ({ url }, path) => (await fetch(url + path)).headers.get('etag');
const historyOf = async ({ url }) => (await fetch(`${url}${DATA}/rtpol:history`)).text();

describe('a server that is given no store', () => {
  it('leaves nothing behind if it only serves its files, or is told to', async () => {
    const { cwd, start } = workingDirectory();
    await stop(await start(...LOAD, '--netconf-port', '0'));
    const forgetful = await start('--in-memory');
    expect((await writePair(forgetful, 'a', 1)).status).toBe(200);
    await stop(forgetful);
    expect(readdirSync(cwd)).toEqual(['seed.json']);
  });

  it('keeps its commits, revisions and tags through a kill', async () => {
    const { start } = workingDirectory();
    const first = await start(...LOAD);
    const seeded = await etagOf(first, `${SETS}/tag-set=seed`);
    await writePair(first, 'a', 1);
    const stateOf = async (server) => [
      await etagOf(server, `${SETS}/tag-set=seed`),
      await etagOf(server, DATA),
      await historyOf(server),
      await pairOf(server, 'a'),
    ];
    const state = await stateOf(first);
    expect(state).toEqual([seeded, expect.any(String), expect.stringContaining('"2"'), [1, 1]]);
    await stop(first, 'SIGKILL');
    expect(await stateOf(await start(...LOAD))).toEqual(state);
  });

  it.each([
    ['changed', LOAD],
    ['new', []],
  ])('stops if the files are %s, and each way out works', async (_, args) => {
    const { cwd, folder, start, refusal } = workingDirectory();
    const first = await start(...args);
    await writePair(first, 'a', 1);
    await stop(first);
    writeFileSync(join(cwd, 'seed.json'), seed('other'));
    const files = filesIn(folder);
    expect(await refusal(...LOAD)).toMatch(/^1 .*rtpol-data.*leave out --load.*--in-memory/s);
    expect(filesIn(folder)).toEqual(files);
    const named = await start(...LOAD, '--data-dir', 'rtpol-data');
    expect(await pairOf(named, 'a')).toEqual([1, 1]);
    await stop(named);
    expect(await pairOf(await start(), 'a')).toEqual([1, 1]);
    expect(await etagOf(await start(...LOAD, '--in-memory'), `${SETS}/tag-set=other`)).not.toBeNull();
  });

  it('gives the folder to the first of two that commits', async () => {
    const { start, refusal } = workingDirectory();
    const [first, second] = await Promise.all([start(...LOAD), start(...LOAD)]);
    await writePair(first, 'a', 1);
    const refused = (words) => ({ status: 503, text: expect.stringContaining(words) });
    expect(await writePair(second, 'a', 2)).toEqual(refused('Another rtpol server'));
    expect(await refusal()).toMatch(/^1 .*Another rtpol server.*--in-memory/);
    await stop(first);
    expect(await writePair(second, 'a', 2)).toEqual(refused('commits since this server started'));
    expect(await pairOf(second, 'a')).toEqual([undefined, undefined]);
    await stop(second);
    expect(await pairOf(await start(...LOAD), 'a')).toEqual([1, 1]);
  });

  it('refuses commits until the folder can be made', async () => {
    const { cwd, folder, start } = workingDirectory();
    // Permissions would not stop root.
    symlinkSync(join(cwd, 'volume'), folder);
    const server = await start(...LOAD);
    const { status, text } = await writePair(server, 'a', 1);
    expect([status, text]).toEqual([
      503,
      expect.stringMatching(/nothing has changed.*--data-dir.*--in-memory/),
    ]);
    expect(await pairOf(server, 'a')).toEqual([undefined, undefined]);
    mkdirSync(join(cwd, 'volume'));
    await writePair(server, 'a', 2);
    await stop(server);
    expect(await pairOf(await start(...LOAD), 'a')).toEqual([2, 2]);
  });

  it('writes neither to a folder that was taken away, nor to its successor', async () => {
    const { cwd, folder, start } = workingDirectory();
    const first = await start(...LOAD);
    await writePair(first, 'a', 1);
    renameSync(folder, join(cwd, 'away'));
    const second = await start(...LOAD);
    await writePair(second, 'a', 2);
    await stop(second);
    const files = filesIn(folder);
    expect(await writePair(first, 'a', 3)).toEqual({
      status: 503,
      text: expect.stringContaining('moved or deleted'),
    });
    expect(filesIn(folder)).toEqual(files);
    rmSync(folder, { recursive: true });
    renameSync(join(cwd, 'away'), folder);
    expect((await writePair(first, 'a', 4)).status).toBe(200);
  });
});
