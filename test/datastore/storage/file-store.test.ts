import { mkdirSync, readdirSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { FileStore } from '../../../datastore/storage/file/file-store.ts';
import { frameOf, isTorn } from '../../../datastore/storage/file/frames.ts';
import { scratchFolder } from '../../support/command.ts';
import { filesIn, openStore } from './folders.ts';

const record = (number, size = 20) => ({ number, bytes: Buffer.alloc(size, `${number} `) });
const named = (kind, number) => `${kind}-${String(number).padStart(12, '0')}`;
const [SNAPSHOT, SEALED, LAST] = [named('snapshot', 2), named('log', 2), named('log', 4)];
const FRAME = frameOf(record(1)).length;
const WHOLE_SEGMENT = 256 * 1024;

async function numbersIn(folder) {
  const store = await FileStore.open(folder);
  try {
    const numbers = [];
    for await (const { number } of store.read(0)) numbers.push(number);
    return numbers;
  } finally {
    await store.close();
  }
}

/** A snapshot of 2, a segment of 2 and 3, and one of 4 and 5. */
async function filledFolder() {
  const folder = scratchFolder();
  const store = await openStore(folder);
  for (const [index, size] of [WHOLE_SEGMENT, 20, WHOLE_SEGMENT, 20, 20].entries())
    await store.append(record(index + 1, size));
  const uncompacted = filesIn(folder);
  await store.compact(record(2));
  await store.close();
  const files = filesIn(folder);
  return {
    folder,
    uncompacted,
    files,
    put: (name, text) => writeFileSync(join(folder, name), text, 'latin1'),
  };
}

async function expectRefusal(folder, message) {
  const before = filesIn(folder);
  await expect(numbersIn(folder)).rejects.toThrow(message);
  expect(filesIn(folder)).toEqual(before);
}

const flipped = (text, at) =>
  text.slice(0, at) + String.fromCharCode(text.charCodeAt(at) ^ 0x10) + text.slice(at + 1);

describe('a torn last write', () => {
  it('is dropped wherever it ends, and cut off only by the next commit', async () => {
    const { folder, files, put } = await filledFolder();
    const cuts = Array.from({ length: FRAME - 1 }, (_, index) => files[LAST].slice(0, FRAME + 1 + index));
    const zeroFilled = cuts.map((text) => text.padEnd(2 * FRAME, '\0'));
    for (const torn of [...cuts, ...zeroFilled, files[LAST].slice(0, FRAME) + 'stale bytes '.repeat(9)]) {
      put(LAST, torn);
      expect(await numbersIn(folder)).toEqual([2, 3, 4]);
      expect(filesIn(folder)[LAST]).toBe(torn);
    }
    const store = await openStore(folder);
    expect(store.tornWrite).toEqual({ file: join(folder, LAST), bytes: 108 });
    await store.append(record(5));
    expect(filesIn(folder)).toEqual(files);
  });

  /** A file whose last frame begins this many bytes before the end of a sector, with some sectors unwritten. */
  function withLostSectors(lead, lost, frames) {
    const start = 512 - lead;
    const content = Buffer.concat([record(1, start - 24), ...frames].map(frameOf));
    for (const sector of lost)
      content.fill(0, Math.max(start, 512 * sector), Math.min(content.length, 512 * (sector + 1)));
    return [content, start];
  }

  it('is known for one whichever sectors reached the disk, and wherever the file ends', () => {
    for (let lead = 1; lead <= 40; lead++) {
      for (let mask = 1; mask < 16; mask++) {
        const lost = [0, 1, 2, 3].filter((sector) => mask & (1 << sector));
        const [content, start] = withLostSectors(lead, lost, [record(2, 1300)]);
        for (const size of [512, 1024, 1536, content.length])
          expect(isTorn(content.subarray(0, size), start), `${lead}, ${lost}, ${size}`).toBe(true);
      }
    }
  });

  it.each([
    [2, 0],
    [10, 1],
  ])('is dropped with %i bytes of its header in one sector, and sector %i lost', async (lead, sector) => {
    const { folder, put } = await filledFolder();
    const [content, start] = withLostSectors(lead, [sector], [record(5, 1300)]);
    put(LAST, Buffer.concat([frameOf(record(4, start - 24)), content.subarray(start)]));
    expect(await numbersIn(folder)).toEqual([2, 3, 4]);
  });

  it('is not taken for the cause when a frame follows the broken header', () => {
    for (let lead = 1; lead < 24; lead++) {
      for (const sector of [0, 1])
        expect(isTorn(...withLostSectors(lead, [sector], [record(2, 1300), record(3)]))).toBe(false);
      // The lost sector has taken the later frame's header too, but the length tells of it.
      if (lead >= 8) expect(isTorn(...withLostSectors(lead, [1], [record(2), record(3, 1300)]))).toBe(false);
    }
  });
});

describe('opening refuses, and changes nothing,', () => {
  it.each(['manifest', SNAPSHOT, SEALED, LAST])('for a flipped byte in %s', async (name) => {
    const { folder, files, put } = await filledFolder();
    const { length } = files[name];
    for (const at of [...Array(Math.min(length, 2 * FRAME)).keys(), length - 1]) {
      put(name, flipped(files[name], at));
      await expect(numbersIn(folder), `byte ${at}`).rejects.toThrow(`${name}: This file is damaged`);
    }
    await expectRefusal(folder, 'fails its checksum');
  });

  it.each(['manifest', SNAPSHOT, SEALED, LAST])('without %s', async (name) => {
    const { folder } = await filledFolder();
    rmSync(join(folder, name));
    await expectRefusal(folder, `${name}: This file is missing`);
  });

  it.each([0, FRAME, FRAME + 30])('for an earlier segment cut to %i bytes', async (length) => {
    const { folder, files, put } = await filledFolder();
    put(SEALED, files[SEALED].slice(0, length));
    await expectRefusal(folder, `${SEALED}: This file is damaged`);
  });

  it('for a newer format', async () => {
    const { folder, put } = await filledFolder();
    put('manifest', frameOf({ number: 2, bytes: Buffer.from('?') }));
    await expectRefusal(folder, 'in format 2');
  });

  it.each([1, 150])('while another store has the folder, whose name has %i letters', async (length) => {
    const folder = join(scratchFolder(), 'd'.repeat(length));
    const first = await openStore(folder);
    await first.append(record(1));
    await expectRefusal(folder, 'Another rtpol server is using');
    await first.close();
    expect(await numbersIn(folder)).toEqual([1]);
    expect(readdirSync(folder)).toEqual([named('log', 1), 'manifest', 'reserve']);
  });
});

it('never lets in two that start together', async () => {
  const folder = scratchFolder();
  const outcomes = await Promise.allSettled([1, 2, 3, 4].map(() => openStore(folder)));
  expect(outcomes.filter(({ value }) => value).length).toBeLessThanOrEqual(1);
});

describe('compaction', () => {
  it('leaves only what is needed, for the owner alone', async () => {
    const { folder, files } = await filledFolder();
    expect(Object.keys(files)).toEqual([SEALED, LAST, 'manifest', SNAPSHOT]);
    for (const name of Object.keys(files)) expect(statSync(join(folder, name)).mode & 0o777).toBe(0o600);
  });

  it('may stop after any step', async () => {
    const { uncompacted, files } = await filledFolder();
    const steps = [
      [{ [`${SNAPSHOT}.tmp`]: 'half' }, 1],
      [{ [SNAPSHOT]: files[SNAPSHOT], 'manifest.tmp': 'half' }, 1],
      [files, 2],
    ];
    for (const [written, first] of steps) {
      const contents = Object.entries({ ...uncompacted, ...written });
      const folder = scratchFolder(
        Object.fromEntries(contents.map(([name, text]) => [name, Buffer.from(text, 'latin1')])),
      );
      expect(await numbersIn(folder)).toEqual([1, 2, 3, 4, 5].slice(first - 1));
      await (await openStore(folder)).compact(record(4));
      expect(Object.keys(filesIn(folder))).toEqual([LAST, 'manifest', named('snapshot', 4)]);
    }
  });

  it('is due only when it frees as much as the snapshot takes', async () => {
    const store = await openStore(scratchFolder());
    for (let number = 1; number <= 6; number++) await store.append(record(number, WHOLE_SEGMENT));
    expect([0, 1].map((upTo) => store.needsCompaction(upTo))).toEqual([false, true]);
    await store.compact(record(1, 3 * WHOLE_SEGMENT));
    expect([3, 4].map((upTo) => store.needsCompaction(upTo))).toEqual([false, true]);
  });
});

describe('a commit is refused, and the next one kept,', () => {
  it('when a sync fails, after which the segment takes no more', async () => {
    const { folder, files } = await filledFolder();
    const store = await openStore(folder);
    const handle = await open(folder);
    await handle.close();
    const sync = vi.spyOn(Object.getPrototypeOf(handle), 'datasync').mockRejectedValueOnce(new Error('EIO'));
    onTestFinished(() => sync.mockRestore());
    await expect(store.append(record(6, 99))).rejects.toThrow('EIO. Nothing has changed.');
    expect(filesIn(folder)).toEqual(files);
    await store.append(record(6));
    await store.close();
    expect(filesIn(folder)[LAST]).toBe(files[LAST]);
    expect(await numbersIn(folder)).toEqual([2, 3, 4, 5, 6]);
  });

  it('when a new segment cannot be listed', async () => {
    const folder = scratchFolder();
    const store = await openStore(folder);
    await store.append(record(1, WHOLE_SEGMENT));
    mkdirSync(join(folder, 'manifest.tmp'));
    await expect(store.append(record(2))).rejects.toThrow('cannot be written to disk');
    rmdirSync(join(folder, 'manifest.tmp'));
    await store.append(record(2));
    await store.close();
    expect(await numbersIn(folder)).toEqual([1, 2]);
  });
});
