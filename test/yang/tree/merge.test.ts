import { expect, it } from 'vitest';
import { merged } from '../../../yang/tree/merge.ts';
import { runToEnd } from '../../../yang/work.ts';
import { jsonOf, read, schema, treeOf, write } from './models.ts';
import { MODELS, randomWalk } from './random-edits.ts';
import { seeded } from './seeded.ts';

const merge = (base, addition) => runToEnd(merged(schema.root, base, addition));

it('lets the addition win, keeps places, and puts new entries last', () => {
  const base = { rules: { rule: [{ name: 'z' }, { name: 'a' }], step: ['20', '100'], entry: 'x' } };
  const addition = {
    rules: { rule: [{ name: 'm' }, { name: 'z', final: [null] }], step: ['3', '20'], entry: '' },
  };
  expect(jsonOf(merge(treeOf(base), treeOf(addition)))).toEqual({
    rules: {
      rule: [{ name: 'z', final: [null] }, { name: 'a' }, { name: 'm' }],
      step: ['20', '100', '3'],
      entry: '',
    },
  });
});

it('replaces the content of an anydata whole', () => {
  const addition = { values: { extra: { b: 2 } } };
  expect(jsonOf(merge(treeOf({ values: { extra: { a: 1 } } }), treeOf(addition)))).toEqual(addition);
});

it.each(Object.keys(MODELS))('is the base itself when nothing is new: %s', (model) => {
  for (const { before, after } of randomWalk(seeded(3), MODELS[model], 200)) {
    const once = merge(before, after);
    expect(merge(once, read(write(after))) === once).toBe(true);
  }
});
