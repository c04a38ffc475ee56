import { expect, it } from 'vitest';
import { dataAt, formatPath } from '../../../yang/tree/path.ts';
import { sharedWith } from '../../../yang/tree/share.ts';
import { runToEnd } from '../../../yang/work.ts';
import { pathOf, read, schema, treeOf, write } from './models.ts';
import { MODELS, randomWalk } from './random-edits.ts';
import { seeded } from './seeded.ts';

const share = (old, next) => runToEnd(sharedWith(schema.root, old, next));
const rulesOf = (rule) => treeOf({ rules: { rule } });
const rulesTo = (size) => Array.from({ length: size }, (_, index) => ({ name: `r${index}` }));
const RULES = pathOf('rules/rule');

it.each(Object.keys(MODELS))('gives the new data, and the old tree itself when equal: %s', (model) => {
  for (const { before, after } of randomWalk(seeded(1), MODELS[model], 150)) {
    const text = write(after);
    const shared = share(before, read(text));
    expect(write(shared)).toBe(text);
    expect(shared === before).toBe(text === write(before));
  }
});

it('keeps the new order and the equal entries, however much of a list changes', () => {
  const random = seeded(2);
  for (let run = 0; run < 150; run++) {
    const rules = rulesTo(1 + random.below(120));
    const old = rulesOf(rules);
    for (let count = random.pick([1, 3, 10, 40]); count > 0; count--) {
      const taken = random.chance(0.7) ? rules.splice(random.below(rules.length), 1)[0] : undefined;
      const rule = { name: taken?.name ?? `new${count}`, ...(random.chance(0.3) && { final: [null] }) };
      if (rules.length === 0 || random.chance(0.7)) rules.splice(random.below(rules.length + 1), 0, rule);
    }
    const shared = share(old, rulesOf(rules));
    expect(write(shared)).toBe(write(rulesOf(rules)));
    const copied = rules
      .filter(({ name, final }) => name.startsWith('r') && !final)
      .map(({ name }) => pathOf(`rules/rule=${name}`))
      .filter((path) => dataAt(shared, path) !== dataAt(old, path));
    expect(copied.map((path) => formatPath(path))).toEqual([]);
  }
});

it('leaves a small change to a long list small', () => {
  const rules = rulesTo(2000);
  const old = rulesOf(rules);
  const shared = share(old, rulesOf(rules.toSpliced(1500, 1).toSpliced(3, 0, { name: 'new' })));
  const changes = [...dataAt(shared, RULES).changesSince(dataAt(old, RULES))];
  expect(changes.map(({ before, after }) => [before?.[0], after?.[0]])).toEqual([
    [undefined, 'new'],
    ['r1500', undefined],
  ]);
});
