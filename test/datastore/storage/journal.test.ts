import { expect, it } from 'vitest';
import { applyEdits } from '../../../datastore/apply-edits.ts';
import { Datastore } from '../../../datastore/datastore.ts';
import { editsBetween } from '../../../datastore/edits-between.ts';
import { commitIdsIn, listedStamps } from '../../../datastore/stamps.ts';
import { decodeRecord, encodeRecord } from '../../../datastore/storage/record-codec.ts';
import { EMPTY_BRANCH } from '../../../yang/tree/data.ts';
import { runToEnd } from '../../../yang/work.ts';
import { scratchFolder } from '../../support/command.ts';
import { read, schema, write } from '../../yang/tree/models.ts';
import { MODELS, randomEdit, randomWalk } from '../../yang/tree/random-edits.ts';
import { seeded } from '../../yang/tree/seeded.ts';
import { openStore } from './folders.ts';

const HEADER = { lineage: 'l', number: 7, time: new Date(1234), user: 'a\n"b', isUnconfirmed: true };

function throughRecord(before, after) {
  const record = { ...HEADER, edits: runToEnd(editsBetween(schema, before, after)) };
  const { edits, ...header } = runToEnd(decodeRecord(schema, runToEnd(encodeRecord(schema, record))));
  expect(header).toEqual(HEADER);
  return runToEnd(applyEdits(schema, before, edits));
}

it.each(Object.keys(MODELS))('records any change, order included: %s', (model) => {
  for (const { before, after } of randomWalk(seeded(6), MODELS[model], 150)) {
    expect(write(throughRecord(before, after))).toBe(write(after));
    expect(write(throughRecord(EMPTY_BRANCH, after))).toBe(write(after));
  }
});

it.each([
  ['json', '{"constraints:values":{"extra":{\n"x:a": [1.50, "é\\n"]},"markup":[null,\n1]}}'],
  [
    'xml',
    `<values xmlns="${schema.root.childrenByName.get('constraints:values').module.namespace}" xmlns:p="urn:p"><extra><p:a>p:b\n</p:a></extra><markup>a <b c="d"/></markup></values>`,
  ],
])('gives anydata back as it was sent in %s', (encoding, text) => {
  const tree = read(text, encoding);
  for (const before of [EMPTY_BRANCH, read('{"constraints:values":{"text":"a"}}')])
    expect(write(throughRecord(before, tree), encoding)).toBe(write(tree, encoding));
});

it.each(Object.keys(MODELS))('restores history and stamps, through snapshots: %s', async (model) => {
  const [folder, random] = [scratchFolder(), seeded(8040)];
  const reopen = async () => {
    const compile = () => [].values();
    const datastore = new Datastore({
      schema,
      maxErrors: 1,
      maxRevisions: 5,
      maxHistoryBytes: Infinity,
      compile,
    });
    const store = Object.assign(await openStore(folder), { needsCompaction: (upTo) => upTo % 4 === 0 });
    await datastore.open(store, (error) => Promise.reject(error));
    return datastore;
  };
  const historyOf = ({ history }) =>
    history.revisions.map(({ lineage, id, seed, number, time, user, tree, stamps }) => {
      return [lineage, id, seed, number, time, user, write(tree), listedStamps(stamps), commitIdsIn(stamps)];
    });
  let datastore = await reopen();
  for (let round = 0; round < 8; round++) {
    const change = ({ tree }) => [randomEdit(random, tree, MODELS[model])];
    const commits = Array.from({ length: 25 }, () => datastore.commit(change, { author: { user: 'ann' } }));
    await Promise.allSettled(commits);
    const expected = historyOf(datastore);
    await datastore.close();
    datastore = await reopen();
    expect(historyOf(datastore)).toEqual(expected);
  }
  expect(datastore.current.number).toBeGreaterThan(40);
});
