import { describe, expect, it } from 'vitest';
import { Entries } from '../../../yang/tree/entries.ts';
import { seeded } from './seeded.ts';

const keyingWith = (hash) => ({ unique: true, hash, same: (a, b) => a.key === b.key });
const spread = keyingWith(({ key }) => Math.imul(key, 0x9e3779b1) >>> 2);
const colliding = keyingWith(({ key }) => key % 7);
const itemsTo = (size) => Array.from({ length: size }, (_, key) => ({ key }));
const keysOf = (items) => items.map(({ key }) => key).join();

function insertInto(model, item, place) {
  const point = model.findIndex(({ key }) => key === place.point?.key);
  const index = { first: 0, last: model.length, before: point, after: point + 1 }[place.where];
  return model.toSpliced(index, 0, item);
}

function randomChange(random, { entries, model }, keyRange) {
  const item = { key: random.below(keyRange) };
  const index = model.findIndex(({ key }) => key === item.key);
  if (random.chance(0.3)) {
    return { entries: entries.set(item), model: index < 0 ? [...model, item] : model.with(index, item) };
  }
  const rest = { entries: entries.delete(item), model: model.filter(({ key }) => key !== item.key) };
  if (random.chance(0.4)) return rest;
  const where = random.pick(['first', 'last', ...(rest.model.length > 0 ? ['before', 'after'] : [])]);
  const place = where === 'first' || where === 'last' ? { where } : { where, point: random.pick(rest.model) };
  const moved = model[index] ?? item;
  return { entries: rest.entries.insert(moved, place), model: insertInto(rest.model, moved, place) };
}

function expectChanges(earlier, later) {
  const changes = [...later.entries.changesSince(earlier.entries)];
  const replayed = new Map(earlier.model.map((item) => [item.key, item]));
  for (const { before, after } of changes) {
    const { key } = before ?? after;
    expect(before).toBe(replayed.get(key));
    if (after) replayed.set(key, after);
    else replayed.delete(key);
  }
  expect(replayed.size).toBe(later.model.length);
  expect(later.model.every((item) => replayed.get(item.key) === item)).toBe(true);
  const unsettled = changes.filter(({ before, after, mayHaveMoved }) => mayHaveMoved || !before || !after);
  const stayed = ({ key }) => !unsettled.some(({ before, after }) => (before ?? after).key === key);
  expect(keysOf(later.model.filter(stayed))).toBe(keysOf(earlier.model.filter(stayed)));
}

describe.each([
  ['distinct hashes', spread],
  ['colliding hashes', colliding],
])('with %s', (_, keying) => {
  it.each([2, 24, 150])('acts as an array of up to %i entries, and keeps old versions', (keyRange) => {
    const random = seeded(keyRange);
    const model = itemsTo(keyRange);
    const versions = [{ entries: Entries.of(keying, model), model }];
    while (versions.length < 600) versions.push(randomChange(random, versions.at(-1), keyRange));
    versions.forEach(({ entries, model }, index) => {
      expect([entries.size, keysOf(entries.toArray())]).toEqual([model.length, keysOf(model)]);
      const wrong = itemsTo(keyRange).filter(
        (probe) => entries.get(probe) !== model.find(({ key }) => key === probe.key),
      );
      expect(wrong).toEqual([]);
      expectChanges(versions[Math.max(0, index - 1 - random.below(8))], versions[index]);
    });
  });

  it.each([5, 100])('finds the repeated keys among %i entries', (size) => {
    const repeats = [{ key: 3 }, { key: 3 }, { key: 4 }];
    expect([...Entries.of(keying, itemsTo(size)).duplicates()]).toEqual([]);
    const found = new Set(Entries.of(keying, [...itemsTo(size), ...repeats]).duplicates());
    expect([found.size, repeats.every((item) => found.has(item))]).toEqual([3, true]);
  });
});

it.each([
  ['after one entry', () => ({ where: 'after', point: { key: 0 } })],
  ['before one entry', () => ({ where: 'before', point: { key: 1 } })],
  ['after the newest', (key) => ({ where: 'after', point: { key: key === 2 ? 0 : key - 1 } })],
  ['before the newest', (key) => ({ where: 'before', point: { key: key - 1 } })],
  ['between the two newest', (key) => ({ where: key % 2 ? 'after' : 'before', point: { key: key - 1 } })],
])('takes thousands of entries in one gap: %s', (_, placeOf) => {
  let model = itemsTo(2);
  let entries = Entries.of(spread, model);
  let changeCount = 0;
  for (let key = 2; key < 3000; key++) {
    const earlier = entries;
    model = insertInto(model, { key }, placeOf(key));
    entries = entries.insert({ key }, placeOf(key));
    changeCount += [...entries.changesSince(earlier)].length;
  }
  expect(keysOf(entries.toArray())).toBe(keysOf(model));
  expect(model.every((item) => entries.has(item))).toBe(true);
  expect(changeCount / model.length).toBeLessThan(20);
});

it('is itself after a change that changes nothing', () => {
  const entries = Entries.of(spread, itemsTo(40));
  expect(entries.set(entries.get({ key: 7 }))).toBe(entries);
  expect(entries.delete({ key: 40 })).toBe(entries);
});
