import { expect, it } from 'vitest';
import { DIFFERENCE_FORMATS } from '../../cli/diff/difference-formats.ts';
import { VERDICT_FORMATS } from '../../cli/eval/verdict-formats.ts';
import { routeFields } from '../../library/routes.ts';
import { RouteParser } from '../../formats/routes/route-parser.ts';
import { createEngine } from '../../library/engine.ts';
import { seeded } from '../yang/tree/seeded.ts';

const { schema } = createEngine();
const parser = new RouteParser(schema);
const fields = routeFields(schema);
const DECIDERS = [undefined, { policy: 'p', name: 'a' }, { policy: 'p', name: 'b' }];
const STEPS = [undefined, [{ policy: 'p', statement: 'a', matched: true }]];

it.each(['table', 'jsonl', 'csv'])('writes a row of %s after others as it would alone', (name) => {
  const random = seeded(1);
  const format = VERDICT_FORMATS[name](fields);
  const state = [0, 0, 0, 0, 0];
  for (let index = 0; index < 200; index++) {
    // One thing changes at a time, so a row that wrongly reuses the last one shows it.
    state[random.below(state.length)] = random.below(3);
    const [before, after] = state.map((metric) =>
      parser.fromJson(JSON.stringify({ prefix: `10.0.${index}.0/24`, metric })),
    );
    const outcome = {
      route: after,
      accepted: state[2] > 0,
      decidedBy: DECIDERS[state[3]],
      steps: STEPS[state[4]],
    };
    expect(format.row(before, outcome)).toBe(VERDICT_FORMATS[name](fields).row(before, outcome));
  }
});

it.each(['jsonl', 'csv'])('writes a difference in %s after others as it would alone', (name) => {
  const random = seeded(2);
  const format = DIFFERENCE_FORMATS[name](fields);
  const state = [0, 0, 0, 0, 0, 0, 0];
  for (let index = 0; index < 300; index++) {
    state[random.below(state.length)] = random.below(3);
    const routeOf = (metric) =>
      parser.fromJson(JSON.stringify({ prefix: `10.0.${index % 256}.0/24`, metric }));
    const [before, after] = [1, 4].map((at) => ({
      route: routeOf(state[at]),
      accepted: state[at + 1] > 0,
      decidedBy: DECIDERS[state[at + 2]],
    }));
    const difference = { route: routeOf(state[0]), before, after };
    expect(format.row(difference)).toBe(DIFFERENCE_FORMATS[name](fields).row(difference));
  }
});
