import { expect, it } from 'vitest';
import { applyEdits } from '../../datastore/apply-edits.ts';
import { editsBetween } from '../../datastore/edits-between.ts';
import { sharedBranch } from '../../yang/tree/share.ts';
import { runToEnd } from '../../yang/work.ts';
import { configuration } from '../support/policy.ts';
import { schema, treeOf, write } from '../yang/tree/models.ts';
import { MODELS, randomWalk } from '../yang/tree/random-edits.ts';
import { seeded } from '../yang/tree/seeded.ts';

function expectReplay(before, after) {
  const edits = runToEnd(editsBetween(schema, before, after));
  expect(write(runToEnd(applyEdits(schema, before, edits)))).toBe(write(after));
  return edits;
}

it.each(Object.keys(MODELS))('turns any tree into any other, order included: %s', (model) => {
  const random = seeded(6241);
  const trees = Array.from(randomWalk(random, MODELS[model], 400), ({ after }) => after);
  const edits = trees.flatMap((tree, index) => [
    ...expectReplay(trees.at(index - 1), tree),
    ...expectReplay(random.pick(trees), tree),
  ]);
  expect(new Set(edits.map(({ operation }) => operation))).toEqual(new Set(['remove', 'replace', 'move']));
});

it('takes few edits for a small change to a long list', () => {
  const withTags = (tags) => treeOf(configuration({ tagSets: [{ name: 't', 'tag-value': tags }] }));
  const tags = Array.from({ length: 2000 }, (_, index) => index);
  const before = withTags(tags);
  const pushed = withTags([1999, ...tags.slice(0, 700), 5000, ...tags.slice(701, 1999)]);
  const edits = expectReplay(before, runToEnd(sharedBranch(schema.root, before, pushed)));
  expect(edits.map(({ operation }) => operation).sort()).toEqual(['move', 'remove', 'replace']);
});
