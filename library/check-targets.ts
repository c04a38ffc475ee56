// Refuses a configuration that cannot be rendered for one of its targets.
import { emptyLabels } from '../evaluator/check-vacuity.ts';
import { chainOf } from '../evaluator/model/chains.ts';
import {
  ATTACHMENT_POINTS,
  DIRECTIONS,
  ROUTING_POLICY,
  type AttachmentPoint,
} from '../evaluator/model/policy.ts';
import { affectedPoints, type PolicyModel } from '../evaluator/model/read-model.ts';
import { pointsOf } from '../evaluator/model/targets.ts';
import { chainKey } from '../evaluator/proof/part-numbers.ts';
import type { Owners } from '../formats/routers/write/writer.ts';
import { ProblemList, quote, RtpolError } from '../yang/errors.ts';
import { entryIn, memoizeWeakly } from '../yang/memoize.ts';
import type { DataPath } from '../yang/model.ts';
import { shouldPause, type Work } from '../yang/work.ts';
import type { Renderable } from './jobs/read-back.ts';
import { renderWithOwners } from './jobs/render.ts';

/** By language, the last text that a point was part of: the key of the point's chains then, and all the text's names. */
const lastRendered = memoizeWeakly<AttachmentPoint, Map<string, { key: string; owners: Owners }>>(
  () => new Map(),
);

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
        yield* renderChanged(source, target.language, points);
      } catch (error) {
        if (!(error instanceof RtpolError)) throw error;
        for (const { message, path } of error.problems)
          refuse(`${subject} cannot run this. ${message}`, path);
      }
    }
  }
  problems.throwIfAny();
}

/** Throws just when rendering all the points would. Chains bear on each other only through their names. */
function* renderChanged(source: Renderable, to: string, all: readonly AttachmentPoint[]): Work<void> {
  const keys = new Map<AttachmentPoint, string>();
  for (const point of all) {
    const chains = DIRECTIONS.map((direction) =>
      chainOf(source.compiled.model, { attachmentPoint: point.name, direction }),
    );
    keys.set(point, chains.map(chainKey).join());
    if (shouldPause()) yield;
  }
  // Kept apart from `lastRendered`, which the check of another draft may change during a pause.
  const texts = new Set<Owners>();
  function* render(points: readonly AttachmentPoint[]): Work<void> {
    const { owners } = yield* renderWithOwners(source, { to, points, selector: undefined, name: undefined });
    for (const point of points) lastRendered(point).set(to, { key: keys.get(point)!, owners });
    texts.add(owners);
  }

  const changed: AttachmentPoint[] = [];
  for (const [point, key] of keys) {
    const last = lastRendered(point).get(to);
    if (last?.key === key) texts.add(last.owners);
    else changed.push(point);
  }
  if (changed.length > 0) yield* render(changed);
  // An earlier text may hold names that are no longer in use, so only the whole text can tell.
  if (yield* mayCollide(texts)) yield* render(all);
}

function* mayCollide(texts: Iterable<Owners>): Work<boolean> {
  const all = new Map<string, string>();
  for (const owners of texts)
    for (const [name, owner] of owners) {
      if (entryIn(all, name, () => owner) !== owner) return true;
      if (shouldPause()) yield;
    }
  return false;
}
