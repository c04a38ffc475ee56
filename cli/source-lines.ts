// Where a statement stands in a router's own text, for traces and differences.
import type { Loaded } from '../library/load.ts';

/** Gives such as ` (edge.conf:12)`, or nothing for a statement that came from JSON or XML. */
export type PlaceOf = (policy: string, statement: string) => string;

export const NO_PLACES: PlaceOf = () => '';

export function placesIn(loaded: Loaded | undefined): PlaceOf {
  if (!loaded?.origins?.hasRouterText) return NO_PLACES;
  const { compiled, origins } = loaded;
  return (policy, statement) => {
    const path = compiled.model.policies.get(policy)?.statements.find(({ name }) => name === statement)?.path;
    const origin = path && origins.inRouterText(path);
    return origin ? ` (${origin.file}:${origin.line!})` : '';
  };
}
