// rtpol:evaluate for the package, from a plain object to a plain object, with a chain that is found once.
import type { CompiledChain } from '../evaluator/compile/compile-policy.ts';
import { evaluate, resultName } from '../evaluator/evaluate.ts';
import { routeObject, RouteObjectReader } from '../evaluator/route/route-object.ts';
import { memoize } from '../yang/memoize.ts';
import type { Schema } from '../yang/model.ts';
import { isAsBuiltIn } from '../yang/schema/load-schema.ts';
import type { RouteJson, VerdictJson } from './messages/json-shapes.ts';

const readerOf = memoize((schema: Schema) =>
  isAsBuiltIn(schema.root.operations.get('rtpol:evaluate')!) ? new RouteObjectReader(schema) : undefined,
);

/** The function gives undefined for a route that it leaves to the general path. */
export function fastEvaluateObject(
  schema: Schema,
  chain: CompiledChain,
): (given: RouteJson) => VerdictJson | undefined {
  const reader = readerOf(schema);
  return (given) => {
    const prefix = reader?.prefixOf(given);
    const before = prefix === undefined ? undefined : reader!.read(given, prefix);
    if (!before) return undefined;
    const { accepted, decidedBy, route } = evaluate(chain, before);
    // An extension has added a leaf that no module defines.
    if (route.augmented) return undefined;
    const verdict: { -readonly [Name in keyof VerdictJson]: VerdictJson[Name] } = {
      result: resultName(accepted),
    };
    if (decidedBy) verdict['decided-by'] = { policy: decidedBy.policy, statement: decidedBy.name };
    if (accepted) verdict.route = routeObject(route, prefix!) as RouteJson;
    return verdict;
  };
}
