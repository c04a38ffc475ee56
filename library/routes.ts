// What a client needs to read routes and to show them.
import { ATTRIBUTES, heldBy, valuesOf } from '../evaluator/route/attributes.ts';
import { routeNode } from '../evaluator/route/route-codec.ts';
import type { Route } from '../evaluator/route/route.ts';
import { leavesOf, RouteParser, type LeafTexts } from '../formats/routes/route-parser.ts';
import { RtpolError } from '../yang/errors.ts';
import type { Schema, Value } from '../yang/model.ts';
import { valueText } from '../yang/types/value.ts';

export { ATTRIBUTES, RouteParser, type Route };
export { resultName } from '../evaluator/evaluate.ts';
export { formatPrefixRange } from '../evaluator/model/prefix-range.ts';
export type { Attribute } from '../evaluator/route/attributes.ts';
export { differingAttributes } from '../evaluator/route/compare-routes.ts';
export { attributesJson, routeJson } from '../evaluator/route/route-json.ts';
export { differOnlyInPrefix } from '../evaluator/route/route.ts';
export { quoteCell } from '../formats/csv.ts';
export { RouteFile } from '../formats/routes/route-file.ts';
export { formatPrefix } from '../yang/types/ip.ts';

/** A route from the texts of its leaves, by their names. */
export function routeFromTexts(texts: ReadonlyMap<string, readonly string[]>, parser: RouteParser): Route {
  const leaves = leavesOf(parser.node);
  return parser.fromTexts(
    Array.from(texts, ([name, items]): LeafTexts => {
      const leaf = leaves.find(({ memberName }) => memberName === name);
      if (leaf) return [leaf, items];
      throw new RtpolError({
        tag: 'unknown-element',
        message: `With these modules a route has no "${name}".`,
      });
    }),
  );
}

/** One attribute, read straight off a route. To make a tree of each route would be too slow for a table. */
export interface RouteField {
  readonly name: string;
  /** The attribute as the route holds it. While it is the same, so are its values. */
  readonly held: (route: Route) => unknown;
  /** Empty if the route lacks the attribute. */
  readonly values: (route: Route) => readonly Value[];
}

/** All but the prefix, in schema order. */
export function routeFields(schema: Schema): RouteField[] {
  const leaves = [...leavesOf(routeNode(schema, 'output')), ...leavesOf(routeNode(schema, 'input'))];
  const byName = new Map(leaves.map((leaf) => [leaf.memberName, leaf]));
  byName.delete('prefix');
  return [...byName.keys()].map((name): RouteField => {
    const attribute = ATTRIBUTES.find((one) => one.name === name);
    if (attribute)
      return {
        name,
        held: (route) => heldBy(route, attribute),
        values: (route) => valuesOf(route, attribute),
      };
    const held = ({ augmented }: Route): Value | undefined => augmented?.[name];
    return { name, held, values: (route) => (held(route) === undefined ? [] : [held(route)!]) };
  });
}

export function joinValues(values: readonly Value[]): string {
  return values.map(valueText).join(' ');
}
