// Writes chains in a router's own language.
import { NO_DEFAULT, NO_DEFAULT_ADVICE } from '../../evaluator/evaluate.ts';
import { chainOf, hasNoDefault } from '../../evaluator/model/chains.ts';
import { alwaysDecides } from '../../formats/openconfig/write/check-semantics.ts';
import * as writers from '../../formats/routers/write/render.ts';
import type { Owners } from '../../formats/routers/write/writer.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { Work } from '../../yang/work.ts';
import { proveReadBack, type Renderable } from './read-back.ts';

export const ROUTER_LANGUAGES = Object.keys(writers.WRITERS);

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

export function* renderWithOwners(
  loaded: Renderable,
  request: writers.RenderRequest,
): Work<writers.Rendered & { readonly owners: Owners }> {
  const { chains, ...rendered } = yield* writers.render(loaded.compiled.model, request);
  const dialect = writers.WRITERS[request.to]?.readBackAs;
  if (dialect) yield* proveReadBack(loaded, rendered.text, dialect, chains);
  return rendered;
}
