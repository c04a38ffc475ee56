// Writes chains in a router's own language.
import * as writers from '../../formats/routers/write/render.ts';
import type { Work } from '../../yang/work.ts';
import type { Loaded } from '../load.ts';

export const ROUTER_LANGUAGES = Object.keys(writers.WRITERS);

export function* render({ compiled }: Loaded, request: writers.RenderRequest): Work<writers.Rendered> {
  return yield* writers.render(compiled.model, request);
}
