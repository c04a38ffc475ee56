import type { RouteJson } from '../server/operations/json-api.ts';
import { RtpolError } from '../yang/errors.ts';

/** A bare prefix or a JSON object. Its content is checked when it is evaluated. */
export function parseRouteArgument(text: string): RouteJson {
  if (!text.trimStart().startsWith('{')) return { prefix: text };
  try {
    return JSON.parse(text) as RouteJson;
  } catch (error) {
    throw new RtpolError({
      tag: 'malformed-message',
      message: `The route is not JSON: ${(error as Error).message}.`,
    });
  }
}
