import { quote } from '../../../yang/errors.ts';
import { shouldPause } from '../../../yang/work.ts';
import { coverageBy, INVARIANTS } from '../../model/invariants.ts';
import { DIRECTIONS } from '../../model/policy.ts';
import type { Rule } from '../rule.ts';

export const uncoveredPoint: Rule = {
  name: 'uncovered-point',
  *check({ model: { invariants, points, root } }, report) {
    if (invariants.size === 0) return;
    const isCovered = coverageBy(invariants.values(), DIRECTIONS);
    for (const point of points.values()) {
      if (shouldPause()) yield;
      if (isCovered(point)) continue;
      report({
        path: point.path,
        message: `No invariant covers attachment point ${quote(point.name)}. Put it in a group that one names, or name it in one.`,
        basis: [point.path, root.child(INVARIANTS).path],
      });
    }
  },
};
