import { shouldPause } from '../../../yang/work.ts';
import type { Rule } from '../rule.ts';

export const emptyMatch: Rule = {
  name: 'empty-match',
  *check({ outlines }, report) {
    for (const { steps } of outlines.values()) {
      for (const { blanks } of steps) {
        for (const { schema, path } of blanks) {
          const message = `This ${schema.name} names nothing to match, so every route passes it. Name a set or a value, or remove it.`;
          report({ path, message, basis: [path] });
        }
        if (shouldPause()) yield;
      }
    }
  },
};
