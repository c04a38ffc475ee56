// rtpol:evaluate for the package, from a plain object to a plain object, with a chain that is found once.
import type { CompiledChain } from '../evaluator/compile/compile-policy.ts';
import { evaluate, resultName } from '../evaluator/evaluate.ts';
import { routeObject, RouteObjectReader } from '../evaluator/route/route-object.ts';
import { memoize } from '../yang/memoize.ts';
import type { Schema } from '../yang/model.ts';
import { isAsBuiltIn } from '../yang/schema/load-schema.ts';
import { evaluateJson, selectorFromJson } from './json-api.ts';
import type { Loaded } from './load.ts';
import type { ChainJson, RouteJson, VerdictJson } from './messages/json-shapes.ts';

/** A chain of one configuration, ready for many routes. */
export interface Chain {
  /** As `Configuration.evaluate`. */
  evaluate(route: RouteJson, options?: { readonly trace?: boolean }): VerdictJson;
}

type Members = Readonly<Record<string, unknown>>;

const MOST_NAMES = 10_000;
const MOST_FOR_A_NAME = 8;

/** The chains that a program has lately asked for, since checking the request takes longer than many verdicts. */
export class Chains {
  readonly #loaded: Loaded;
  /** By where each is attached, or by its first policy. */
  readonly #known = new Map<unknown, { request: ChainJson; chain: Chain }[]>();

  constructor(loaded: Loaded) {
    this.#loaded = loaded;
  }

  find(given: ChainJson): Chain {
    const { 'attachment-point': point, 'apply-policy': path, policy } = Object(given) as Members;
    const name: unknown = Array.isArray(policy) ? policy[0] : (point ?? path);
    const known = this.#known.get(name) ?? [];
    for (const { request, chain } of known) if (isSameRequest(request, given)) return chain;

    const loaded = this.#loaded;
    const { engine, compiled } = loaded;
    const fast = fastEvaluateObject(engine.schema, compiled.chain(selectorFromJson(engine, given)));
    // The caller may go on to change its own object.
    const request = JSON.parse(JSON.stringify(given)) as ChainJson;
    const chain: Chain = {
      evaluate: (route, options) =>
        (options?.trace ? undefined : fast(route)) ??
        evaluateJson(loaded, { ...request, route, trace: options?.trace ?? false }),
    };
    if (this.#known.size >= MOST_NAMES) this.#known.clear();
    this.#known.set(name, [{ request, chain }, ...known.slice(0, MOST_FOR_A_NAME - 1)]);
    return chain;
  }
}

function isSameRequest(known: Members, given: Members): boolean {
  for (const name in given) if (given[name] !== undefined && !(name in known)) return false;
  for (const name in known) {
    const [one, other] = [known[name], given[name]];
    const isSameList = Array.isArray(one) && Array.isArray(other) && one.length === other.length;
    if (isSameList ? one.some((item, at) => item !== other[at]) : one !== other) return false;
  }
  return true;
}

const readerOf = memoize((schema: Schema) =>
  isAsBuiltIn(schema.root.operations.get('rtpol:evaluate')!) ? new RouteObjectReader(schema) : undefined,
);

/** The function gives undefined for a route that it leaves to the general path. */
function fastEvaluateObject(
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
