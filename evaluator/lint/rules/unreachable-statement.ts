import { quote } from '../../../yang/errors.ts';
import { shouldPause } from '../../../yang/work.ts';
import { basisOf } from '../reach/basis-of.ts';
import type { Rule } from '../rule.ts';

export const unreachableStatement: Rule = {
  name: 'unreachable-statement',
  *check(survey, report) {
    for (const [step, shadow] of survey.shadows) {
      const [name, earlier] = [quote(step.statement.name), quote(shadow.statement.name)];
      const routes = shadow.facts.length === 0 ? 'every route' : `every route that ${name} could match`;
      report({
        path: step.view.path,
        message: `The earlier statement ${earlier} decides ${routes}. Move ${name} before it, or remove ${name}.`,
        basis: basisOf(survey, [survey.outlines.get(step.statement.policy)!], [step, shadow]),
      });
      if (shouldPause()) yield;
    }
  },
};
