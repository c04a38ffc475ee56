// Spares a proof for each pair of an import and an export chain. An export chain is usually safe for a simple reason,
// such as that no imported route carries the customers' tag. This finds such reasons among the export chain's own
// conditions, and proves each one once for each import chain, however many export chains rely on it.
import { entryIn } from '../../yang/memoize.ts';
import { shouldPause, type Work } from '../../yang/work.ts';
import { compileTest } from '../compile/conditions.ts';
import { NO_ROUTER } from '../model/apply-policy.ts';
import { withCallees, type Chain, type Test } from '../model/policy.ts';
import type { PolicyModel } from '../model/read-model.ts';
import { partsOf, type RouteSet } from '../model/route-set.ts';
import { onSession } from '../model/session.ts';
import type { Route } from '../route/route.ts';
import { Budget } from './budget.ts';
import { not, type Literal } from './circuit.ts';
import type { Mentions } from './domains.ts';
import { numberOf } from './part-numbers.ts';
import { arrivingRoute, confirm, isAccepted, mentionsOf, outcomeOf } from './proof.ts';
import { RouteFinder } from './route-finder.ts';
import { isAskedAbout, runChain } from './run-chain.ts';
import type { SymbolicRoute } from './symbolic-route.ts';

/** The routes on which each of these tests gives this answer. */
type Pattern = readonly { readonly test: Test; readonly holds: boolean }[];

/** An export chain, and which of the routes that come to it are a danger. */
export interface Exit {
  readonly chain: Chain;
  readonly arriving: SymbolicRoute;
  readonly isDanger: Literal;
  /** What `isDanger` tests beside the chain's own conditions. */
  readonly after: RouteSet | undefined;
}

/** Past this many reasons for one export chain, a proof of the pair is the cheaper way. */
const MOST_PATTERNS = 20;

export class Handover {
  readonly #model: PolicyModel;
  readonly #imports: readonly Chain[];
  readonly #where: RouteSet;
  #mentions: Mentions | undefined;
  /** By a pattern's key, whether each import chain can hand over such a route. */
  readonly #gives = new Map<string, Map<Chain, boolean>>();

  /** It is about the routes in `where` that one of the import chains accepts, and not those that come to a stop there. */
  constructor(model: PolicyModel, imports: readonly Chain[], where: RouteSet) {
    this.#model = model;
    this.#imports = imports;
    this.#where = where;
  }

  /** Gives what `prove` first finds. It leaves out the import chains that are sure to hand over no danger. */
  *firstDanger<Found>(exit: Exit, prove: (from: Chain) => Work<Found | undefined>): Work<Found | undefined> {
    for (let pending = this.#imports; pending.length > 0;) {
      const [first, rest] = [pending[0]!, pending.slice(1)];
      const patterns = rest.length > 0 ? yield* this.#reasonsWhySafe(first, exit) : undefined;
      const found = patterns ? undefined : yield* prove(first);
      if (found) return found;
      pending = patterns ? yield* this.#givingAny(rest, patterns) : rest;
    }
    return undefined;
  }

  /** Patterns that cover every danger, and that the import chain never hands over. Undefined if it finds none. */
  *#reasonsWhySafe(from: Chain, { chain, arriving, isDanger, after }: Exit): Work<Pattern[] | undefined> {
    const tests = testsOf(chain, after);
    const [patterns, goals]: [Pattern[], Literal[]] = [[], [isDanger]];
    const finder = new RouteFinder(arriving.space);
    let handed: Handed | undefined;
    arriving.space.circuit.budget.renew();
    for (let danger; (danger = yield* finder.anyRoute(...goals));) {
      handed ??= yield* this.#handedBy(from, tests);
      const route = danger;
      const whole = tests.map((test) => ({ test, holds: holdsOf(test, route) }));
      const pattern = yield* missingPart(handed, whole);
      if (!pattern || patterns.push(pattern) > MOST_PATTERNS) return undefined;
      goals.push(not(arriving.space.circuit.all(literalsOf(pattern, arriving))));
    }
    return patterns;
  }

  *#givingAny(chains: readonly Chain[], patterns: readonly Pattern[]): Work<Chain[]> {
    const giving = new Set<Chain>();
    for (const pattern of patterns) {
      const known = entryIn(this.#gives, yield* this.#keyOf(pattern), () => new Map<Chain, boolean>());
      const tests = pattern.map(({ test }) => test);
      for (const chain of chains) {
        if (!known.has(chain))
          known.set(chain, (yield* (yield* this.#handedBy(chain, tests))(pattern)) !== undefined);
        if (known.get(chain)) giving.add(chain);
        if (shouldPause()) yield;
      }
    }
    return giving.size === 0 ? [] : chains.filter((chain) => giving.has(chain));
  }

  *#handedBy(chain: Chain, tests: readonly Test[]): Work<Handed> {
    const sets = [this.#where, ...tests.map((test): RouteSet => ({ kind: 'test', test }))];
    const arriving = yield* arrivingRoute(this.#model, { chains: [chain], sets });
    const { accepted, overflows, route } = yield* runChain(chain, arriving);
    const passes = [yield* isAskedAbout(this.#where, arriving, chain), accepted, not(overflows)];
    const finder = new RouteFinder(arriving.space);
    return function* (pattern) {
      const found = yield* finder.anyRoute(...literalsOf(pattern, route), ...passes);
      if (!found) return undefined;
      const outcome = outcomeOf(chain, found);
      confirm(isAccepted(outcome));
      return onSession(chain.session, outcome.route);
    };
  }

  /** Patterns with one key get one answer from each import chain. */
  *#keyOf(pattern: Pattern): Work<string> {
    const mentions = (this.#mentions ??= yield* mentionsOf(this.#imports, [this.#where]));
    const { test: only, holds } = pattern.length === 1 ? pattern[0]! : {};
    // "It carries some member" can be handed over just if one member can, so only the members' likenesses matter.
    if (only?.kind === 'community-set' && only.option !== 'all' && holds === (only.option !== 'invert')) {
      const { attribute, set, format } = only;
      const budget = new Budget(this.#model.limits.maxProofSteps);
      const likenesses =
        set.members.expressions.length > 0 &&
        (yield* mentions.likenessesIn(attribute, set.members, format, budget));
      if (likenesses) return JSON.stringify(['some', attribute.name, likenesses]);
    }
    const subjectOf = (test: Test): unknown => {
      if (test.kind === 'prefix-set') return [numberOf(test.tries[4]), numberOf(test.tries[6])];
      if (test.kind === 'compare') return [test.measure, test.operator, test.value];
      if (test.kind !== 'community-set') return numberOf(('set' in test ? test.set : undefined) ?? test);
      const { exact, expressions } = test.set.members;
      if (pattern.length > 1 || expressions.length > 0)
        return [numberOf(test.set), test.format === test.attribute.format];
      // Each export chain may have a community of its own, but the imports treat all those alike.
      return [test.attribute.name, ...Array.from(exact, (one) => mentions.likenessOf(test.attribute, one))];
    };
    return JSON.stringify(pattern.map(({ test, holds }) => [test.kind, test.option, holds, subjectOf(test)]));
  }
}

/** Gives a route of the pattern as one import chain hands it over, if there is any. */
type Handed = (pattern: Pattern) => Work<Route | undefined>;

/** A small part of the pattern that no route which is handed over has. Undefined if one has all of it. */
function* missingPart(handed: Handed, whole: Pattern): Work<Pattern | undefined> {
  let part: Pattern = [];
  for (let example; (example = yield* handed(part));) {
    const route = example;
    const next = whole.find(({ test, holds }) => holdsOf(test, route) !== holds);
    if (!next) return undefined;
    confirm(!part.includes(next));
    part = [...part, next];
  }
  for (const spare of part.slice(0, -1)) {
    const smaller = part.filter((one) => one !== spare);
    if (!(yield* handed(smaller))) part = smaller;
  }
  return part;
}

/** A test of an address may depend on the local router or session, so it could mean one thing on import and another on export. */
function testsOf({ policies }: Chain, after: RouteSet | undefined): Test[] {
  const conditions = [...withCallees(policies)].flatMap(({ statements }) =>
    statements.flatMap((statement) => statement.conditions),
  );
  const others = (after ? partsOf(after) : []).flatMap((part) => (part.kind === 'test' ? part.test : []));
  return [...conditions, ...others].filter(({ kind }) => kind !== 'next-hop-set' && kind !== 'address-in');
}

function holdsOf(test: Test, route: Route): boolean {
  return compileTest(test)(route, NO_ROUTER);
}

function literalsOf(pattern: Pattern, route: SymbolicRoute): Literal[] {
  return pattern.map(({ test, holds }) => route.test(test, NO_ROUTER).holds ^ Number(!holds));
}
