import { quote } from '../../../yang/errors.ts';
import { shouldPause, type Work } from '../../../yang/work.ts';
import type { Outline } from '../outline.ts';
import { basisOf } from '../reach/basis-of.ts';
import type { Rule } from '../rule.ts';
import type { Survey } from '../survey.ts';

export const subroutineNeverTrue: Rule = {
  name: 'subroutine-never-true',
  *check(survey, report) {
    const neverTrue = new Set<Outline | undefined>();
    // These come callee first.
    for (const outline of survey.outlines.values()) {
      if (!(yield* mayAccept(outline, neverTrue, survey))) neverTrue.add(outline);
      for (const { statement, view, callee, actions } of outline.steps) {
        if (!callee || !neverTrue.has(callee)) continue;
        const isForItsChanges =
          callee.actions.size > 0 && actions.length === 0 && statement.accepts === undefined;
        if (isForItsChanges) continue;
        report({
          path: view.child('conditions/call-policy').path,
          message: `Policy ${quote(callee.name)} never ends in accept-route, so this statement never matches. Make it accept the routes that should match.`,
          basis: basisOf(survey, [outline], []),
        });
      }
    }
  },
};

function* mayAccept(
  { steps }: Outline,
  neverTrue: ReadonlySet<Outline | undefined>,
  survey: Survey,
): Work<boolean> {
  for (const step of steps) {
    if (shouldPause()) yield;
    if (survey.shadows.has(step) || neverTrue.has(step.callee)) continue;
    if (step.statement.accepts === true) return true;
    if (step.statement.accepts === false && step.facts.length === 0) return false;
  }
  return survey.compiled.subroutinesUseChainDefault;
}
