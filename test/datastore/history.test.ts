import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Datastore } from '../../datastore/datastore.ts';
import { scratchFolder, serveProcess } from '../support/command.ts';
import { JSON_TYPE } from '../support/server.ts';
import { editOf, jsonOf, schema } from '../yang/tree/models.ts';
import { PREFIX_SET, prefixSet } from './prefix-sets.ts';
import { filesIn, openStore } from './storage/folders.ts';

const SIZE = 100_000;
const ROOM_FOR_TWO = { maxHistoryBytes: 2.5 * SIZE };

async function datastoreWith(limits, folder) {
  const datastore = new Datastore({
    schema,
    maxErrors: 1,
    maxRevisions: 100,
    maxHistoryBytes: Infinity,
    *compile() {
      yield;
      return {};
    },
    ...limits,
  });
  if (folder) await datastore.open(await openStore(folder), (error) => Promise.reject(error));
  onTestFinished(() => datastore.close());
  return datastore;
}

const large = (label) => ({ values: { extra: { 'x:text': `${label} `.padEnd(SIZE, '.') } } });
const commit = (datastore, json, options = {}) =>
  datastore.inTurn((commit) => commit(() => [editOf('replace', '', json)], options));
const numbers = ({ history }) => history.revisions.map(({ number }) => number);

async function commitLarge(datastore, count, options) {
  for (let round = 0; round < count; round++)
    await commit(datastore, large(datastore.current.number + 1), options);
}

describe('the bound in bytes', () => {
  it('drops the oldest revisions, and never the current one', async () => {
    const [some, none] = [await datastoreWith(ROOM_FOR_TWO), await datastoreWith({ maxHistoryBytes: 0 })];
    for (const datastore of [some, none]) await commitLarge(datastore, 6);
    expect([numbers(some), numbers(none)]).toEqual([[4, 5, 6], [6]]);
    expect(some.history.bytes / SIZE).toBeCloseTo(2, 1);
    expect(some.history.currentBytes / SIZE).toBeCloseTo(1, 1);
    expect(none.history.bytes).toBe(0);
  });

  it('charges a revision for what the next one deletes, and not for what they share', async () => {
    const datastore = await datastoreWith({ maxHistoryBytes: SIZE / 2 });
    await commitLarge(datastore, 1);
    await datastore.commit(() => [editOf('merge', 'values/text', 'a')]);
    expect(numbers(datastore)).toEqual([1, 2]);
    await datastore.commit(() => [editOf('delete', 'values/extra')]);
    expect(numbers(datastore)).toEqual([3]);
    expect(datastore.history.currentBytes).toBeLessThan(SIZE / 10);
  });

  it('counts the record of a commit that costs the revision before it nothing', async () => {
    const limits = { maxHistoryBytes: SIZE / 2 };
    for (const [folder, expected] of [
      [undefined, [1, 2]],
      [scratchFolder(), [2]],
    ]) {
      const datastore = await datastoreWith(limits, folder);
      await commit(datastore, {});
      await commitLarge(datastore, 1);
      expect(numbers(datastore)).toEqual(expected);
    }
  });

  it('holds while a longer history is replayed, which stays stored until a commit', async () => {
    const folder = scratchFolder();
    const writer = await datastoreWith({}, folder);
    await commitLarge(writer, 12);
    await writer.close();
    const files = filesIn(folder);

    const reader = await datastoreWith(ROOM_FOR_TWO);
    const store = await openStore(folder);
    const read = store.read.bind(store);
    let most = 0;
    store.read = async function* (after) {
      for await (const record of read(after)) {
        yield record;
        most = Math.max(most, reader.history.bytes);
      }
    };
    await reader.open(store, (error) => Promise.reject(error));
    expect([numbers(reader), jsonOf(reader.current.tree)]).toEqual([
      [10, 11, 12],
      jsonOf(writer.current.tree),
    ]);
    // The revision that is being loaded comes on top.
    expect(most / SIZE).toBeCloseTo(3, 1);
    expect(filesIn(folder)).toEqual(files);
    await commitLarge(reader, 1);
    await reader.close();
    expect(Object.keys(filesIn(folder))).toContain('snapshot-000000000011');
  });
});

describe.each([{ maxHistoryBytes: 0 }, { maxRevisions: 1 }])(
  'a waiting confirmed commit, with %j,',
  (limits) => {
    it('keeps the revision that it goes back to, in memory and on disk', async () => {
      const folder = scratchFolder();
      const datastore = await datastoreWith(limits, folder);
      await commitLarge(datastore, 5);
      const confirmed = jsonOf(datastore.current.tree);
      await commitLarge(datastore, 8, { confirmation: 'awaited' });
      expect(numbers(datastore)).toEqual([5, 13]);
      expect(datastore.history.bytes / SIZE).toBeCloseTo(1, 1);
      await datastore.close();
      const restarted = await datastoreWith(limits, folder);
      expect([numbers(restarted), jsonOf(restarted.current.tree)]).toEqual([[14], confirmed]);
    });
  },
);

it('kept revisions hold neither what was compiled, nor the tree of a revision that has gone', async () => {
  setFlagsFromString('--expose-gc');
  const datastore = await datastoreWith({ maxRevisions: 2 });
  await commitLarge(datastore, 1);
  const gone = [new WeakRef(datastore.current.tree)];
  await commitLarge(datastore, 1, { confirmation: 'awaited' });
  gone.push(new WeakRef(datastore.current.compiled));
  await commitLarge(datastore, 1, { confirmation: 'over' });
  await setImmediate();
  runInNewContext('gc')();
  expect([numbers(datastore), ...gone.map((held) => held.deref())]).toEqual([[2, 3], undefined, undefined]);
});

it('by default, replacements that together outgrow the heap neither stop the server nor its restart', async () => {
  const args = ['--data-dir', scratchFolder()];
  const options = { env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=96' } };
  const server = await serveProcess(args, options);
  const [size, rounds] = [15_000, 50];
  for (let round = 0; round < rounds; round++) {
    const body = JSON.stringify(prefixSet(size, round));
    const reply = await fetch(server.url + PREFIX_SET, {
      method: 'PUT',
      headers: { 'content-type': JSON_TYPE },
      body,
    });
    expect(reply.status).toBeLessThan(300);
  }
  server.child.kill('SIGKILL');
  await server.exited;
  const { url } = await serveProcess(args, options);
  expect(await (await fetch(url + PREFIX_SET)).json()).toEqual(prefixSet(size, rounds - 1));
});
