// Most of a real table is runs of routes that differ only in their prefix: those of one UPDATE. Such routes
// take the same way through a chain for as long as the prefix sets on that way agree about them.
import type { CompiledChain, CompiledCondition } from './compile/compile-policy.ts';
import { evaluate, type Listener, type Verdict } from './evaluate.ts';
import type { Chain, Condition } from './model/policy.ts';
import { differOnlyInPrefix, makeRoute, type Route } from './route/route.ts';

/** Whether a condition reads more of the prefix than its family. No action does. */
const READS_PREFIX: Record<Condition['kind'], boolean> = {
  'prefix-set': true,
  extension: true,
  'address-in': false,
  'one-of': false,
  identity: false,
  compare: false,
  'next-hop-set': false,
  'tag-set': false,
  'as-path-set': false,
  'as-path-text-set': false,
  'community-set': false,
};

/** Gives what `evaluate` gives, for routes in turn. */
export function runEvaluator(chain: CompiledChain): (route: Route) => Verdict {
  // An extension may read the prefix in any way.
  if (chain.policies.some(({ extension }) => extension)) return (route) => evaluate(chain, route);
  const way = new PrefixTests();
  let first: { readonly route: Route; readonly verdict: Verdict } | undefined;
  return (route) => {
    if (first && differOnlyInPrefix(first.route, route) && way.agreeOn(route, chain)) {
      const { accepted, decidedBy, route: after } = first.verdict;
      return { accepted, decidedBy, route: after === first.route ? route : makeRoute(route.prefix, after) };
    }
    first = undefined;
    way.count = 0;
    first = { route, verdict: evaluate(chain, route, way) };
    return first.verdict;
  };
}

/** The tests of the prefix in one evaluation, and how each came out. No shortlist hides one from a listener. */
class PrefixTests implements Listener {
  count = 0;
  readonly #conditions: CompiledCondition[] = [];
  readonly #outcomes: boolean[] = [];

  tested(compiled: CompiledCondition, matched: boolean): void {
    if (!READS_PREFIX[compiled.condition.kind]) return;
    this.#conditions[this.count] = compiled;
    this.#outcomes[this.count++] = matched;
  }

  agreeOn(route: Route, { local }: Chain): boolean {
    for (let index = 0; index < this.count; index++) {
      if (this.#conditions[index]!.test(route, local) !== this.#outcomes[index]) return false;
    }
    return true;
  }
}
