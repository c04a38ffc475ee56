// Writes chains in a router's own language.
import { NO_DEFAULT, NO_DEFAULT_ADVICE } from '../../evaluator/evaluate.ts';
import { chainOf, hasNoDefault } from '../../evaluator/model/chains.ts';
import { DIRECTIONS, type AttachmentPoint } from '../../evaluator/model/policy.ts';
import type { Target } from '../../evaluator/model/targets.ts';
import { chainKey, numberOf } from '../../evaluator/proof/part-numbers.ts';
import { alwaysDecides } from '../../formats/openconfig/write/check-semantics.ts';
import * as writers from '../../formats/routers/write/render.ts';
import type { Owners } from '../../formats/routers/write/writer.ts';
import { RtpolError } from '../../yang/errors.ts';
import { entryIn, memoizeWeakly } from '../../yang/memoize.ts';
import { shouldPause, type Work } from '../../yang/work.ts';
import { proveReadBack, type Renderable } from './read-back.ts';

export const ROUTER_LANGUAGES = Object.keys(writers.WRITERS);

/** By language, the last text that a point was part of: the key of the point's chains then, and all the text's names. */
const lastRendered = memoizeWeakly<AttachmentPoint, Map<string, { key: string; owners: Owners }>>(
  () => new Map(),
);

/** Every router asks at every commit, and most commits leave its text as it was. */
const lastTexts = new WeakMap<Target, { readonly key: string; readonly rendered: writers.Rendered }>();

/** What `render` gives for the target's request. Targets that run the same points share one text. */
export function* renderTarget(
  loaded: Renderable,
  target: Target,
  request: writers.RenderRequest,
): Work<writers.Rendered> {
  const keys = [JSON.stringify([request.to, request.name])];
  for (const point of request.points!) {
    keys.push(`${numberOf(point)}${keyOf(point, loaded)}`);
    if (shouldPause()) yield;
  }
  const key = keys.sort().join();
  const kept = loaded.compiled.model.targets.values().map((one) => lastTexts.get(one));
  const text = kept.find((one) => one?.key === key) ?? { key, rendered: yield* render(loaded, request) };
  lastTexts.set(target, text);
  return text.rendered;
}

export function* render(loaded: Renderable, request: writers.RenderRequest): Work<writers.Rendered> {
  const { compiled } = loaded;
  const chain =
    request.selector &&
    hasNoDefault(compiled.model, request.selector) &&
    chainOf(compiled.model, request.selector);
  if (chain && !chain.policies.some(({ statements }) => statements.some(alwaysDecides))) {
    const message = `The text must decide every route, and these policies may not. ${NO_DEFAULT_ADVICE}`;
    throw new RtpolError({ tag: 'missing-element', appTag: NO_DEFAULT, message });
  }
  const { text, warning } = yield* renderWithOwners(loaded, request);
  return { text, warning };
}

function* renderWithOwners(
  loaded: Renderable,
  request: writers.RenderRequest,
): Work<writers.Rendered & { readonly owners: Owners }> {
  const { chains, ...rendered } = yield* writers.render(loaded.compiled.model, request);
  const dialect = writers.WRITERS[request.to]?.readBackAs;
  if (dialect) yield* proveReadBack(loaded, rendered.text, dialect, chains);
  for (const point of request.points ?? []) {
    lastRendered(point).set(request.to, { key: keyOf(point, loaded), owners: rendered.owners });
    if (shouldPause()) yield;
  }
  return rendered;
}

/** Throws just when rendering all the points would, but spares the chains that have been rendered as they are. */
export function* checkRenderable(
  loaded: Renderable,
  to: string,
  all: readonly AttachmentPoint[],
): Work<void> {
  const renderOnly = (points: readonly AttachmentPoint[]): ReturnType<typeof renderWithOwners> =>
    renderWithOwners(loaded, { to, points, selector: undefined, name: undefined });
  const [changed, texts] = [[] as AttachmentPoint[], new Set<Owners>()];
  for (const point of all) {
    const last = lastRendered(point).get(to);
    if (last?.key === keyOf(point, loaded)) texts.add(last.owners);
    else changed.push(point);
    if (shouldPause()) yield;
  }
  if (changed.length > 0) texts.add((yield* renderOnly(changed)).owners);
  // Chains bear on each other only through names. An earlier text may hold some that are gone, so the whole decides.
  if (yield* mayCollide(texts)) yield* renderOnly(all);
}

function keyOf({ name }: AttachmentPoint, { compiled: { model } }: Renderable): string {
  return DIRECTIONS.map((direction) => chainKey(chainOf(model, { attachmentPoint: name, direction }))).join();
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
