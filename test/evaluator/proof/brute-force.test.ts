import { expect, it } from 'vitest';
import { bruteForce } from './brute-force.js';
import { UNIVERSES } from './universes.js';

const { check, counts } = await bruteForce(
  (path) => import(/* @vite-ignore */ `${import.meta.dirname}/../../../${path}.ts`),
);

it('search, diff and invariants agree with every route of each universe, and give each answer often', async () => {
  for (const universe of Object.values(UNIVERSES)) await check(universe, 14, 6);
  expect(counts.found + counts.none).toBe(12 * Object.keys(UNIVERSES).length);
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(10);
});
