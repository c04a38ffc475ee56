// Refuses a configuration that cannot be rendered for one of its targets.
import { emptyLabels } from '../evaluator/check-vacuity.ts';
import { ATTACHMENT_POINTS, ROUTING_POLICY } from '../evaluator/model/policy.ts';
import { affectedPoints, type PolicyModel } from '../evaluator/model/read-model.ts';
import { pointsOf } from '../evaluator/model/targets.ts';
import { ProblemList, quote, RtpolError } from '../yang/errors.ts';
import type { DataPath } from '../yang/model.ts';
import type { Work } from '../yang/work.ts';
import type { Renderable } from './jobs/read-back.ts';
import { checkRenderable } from './jobs/render.ts';

/** Every target of `base` counts as sound. */
export function* checkTargets(source: Renderable, base: PolicyModel): Work<void> {
  const { model } = source.compiled;
  if (model.targets.size === 0) return;
  const affected = affectedPoints(model, base);
  const problems = new ProblemList(model.limits.maxErrors);
  for (const target of model.targets.values()) {
    yield;
    const isStale = target !== base.targets.get(target.name) || pointsOf(target, affected).length > 0;
    if (!isStale && model.points === base.points) continue;
    const subject = `The target ${quote(target.name)}`;
    const refuse = (message: string, path: DataPath = target.path): void => {
      const paths = [
        target.path,
        ...[ROUTING_POLICY, ATTACHMENT_POINTS].map((name) => model.root.child(name).path),
      ];
      const quotes = { paths, otherwise: 'This cannot be rendered for a target.' };
      // The fault is the commit's, where for `render` it is an operation that is not supported.
      problems.add({ tag: 'invalid-value', appTag: 'cannot-render', message, path, quotes });
    };
    const points = pointsOf(target, model.points.values());
    const [empty] = target.selection ? emptyLabels(target.selection, model) : [];
    if (empty) refuse(`${subject} ${empty.fault}. ${empty.advice}`);
    else if (points.length === 0)
      refuse(
        `${subject} has no attachment point, so its router would get no policy. Give it one, or remove it.`,
      );
    else if (isStale) {
      try {
        yield* checkRenderable(source, target.language, points);
      } catch (error) {
        if (!(error instanceof RtpolError)) throw error;
        for (const { message, path } of error.problems)
          refuse(`${subject} cannot run this. ${message}`, path);
      }
    }
  }
  problems.throwIfAny();
}
