// Spares a proof for each pair of an import and an export chain. An export chain is usually safe for a simple reason,
// such as that no imported route carries the customers' tag. This finds such reasons among the export chain's own
// conditions, and proves each one once for each import chain and each link, however many export chains rely on it.
import { entryIn } from '../../yang/memoize.ts';
import { resultOf, shouldPause, type Work } from '../../yang/work.ts';
import { compileTest } from '../compile/conditions.ts';
import { NO_ROUTER } from '../model/apply-policy.ts';
import { withCallees, type Chain, type Test } from '../model/policy.ts';
import type { PolicyModel } from '../model/read-model.ts';
import { partsOf, type RouteSet } from '../model/route-set.ts';
import type { Route } from '../route/route.ts';
import { Budget } from './budget.ts';
import { not, type Literal } from './circuit.ts';
import { digestOf } from './digests.ts';
import type { Mentions } from './domains.ts';
import { followHops, runHops, subjectsOf, type Hop } from './hops.ts';
import { numberOf } from './part-numbers.ts';
import { arrivingRoute, confirm, mentionsOf } from './proof.ts';
import { RouteFinder } from './route-finder.ts';
import { isAskedAbout } from './run-chain.ts';
import type { SymbolicRoute } from './symbolic-route.ts';

/** The routes on which each of these tests gives this answer. */
type Pattern = readonly { readonly test: Test; readonly holds: boolean }[];

/** From one router to the next: the first one's export, and the second one's import. */
export type Link = readonly Hop[];

/** Import chains, and the links over which their routes come to an export chain. Equal ones should be one object. */
export interface Feed {
  readonly imports: readonly Hop[];
  readonly links: readonly Link[];
}

/** An export chain, and which of the routes that come to it are a danger. */
export interface Exit {
  readonly chain: Chain;
  readonly arriving: SymbolicRoute;
  readonly isDanger: Literal;
  /** What `isDanger` tests beside the chain's own conditions. */
  readonly sets: readonly (RouteSet | undefined)[];
}

/** Past this many reasons for one export chain, a proof of the pair is the cheaper way. */
const MOST_PATTERNS = 20;

/** It is about the routes in `where` that every hop accepts, and so not about those that come to a stop. */
export class Handover {
  readonly #model: PolicyModel;
  readonly #hops: readonly Hop[];
  readonly #where: RouteSet;
  #mentions: Mentions | undefined;
  /** Each answer by the part that it is about, and then by the keys of the patterns. */
  readonly #feeds = new Map<readonly Feed[], Map<string, readonly Feed[]>>();
  readonly #imports = new Map<readonly Hop[], Map<string, readonly Hop[]>>();
  readonly #gives = new Map<Hop, Map<string, boolean>>();
  readonly #effects = new Map<Link, Map<string, 'stops' | 'keeps' | 'makes'>>();

  /** `hops` has those of all the feeds that will be asked about. */
  constructor(model: PolicyModel, hops: readonly Hop[], where: RouteSet) {
    this.#model = model;
    this.#hops = hops;
    this.#where = where;
  }

  /** Gives what `prove` first finds. It leaves out the imports that are sure to hand over no danger. */
  *firstDanger<Own extends Feed, Found>(
    feeds: readonly Own[],
    exit: Exit,
    prove: (from: Own['imports'][number], feed: Own) => Work<Found | undefined> | undefined,
    isWanted: (from: Own['imports'][number], feed: Own) => boolean = () => true,
  ): Work<Found | undefined> {
    const done = new Map<Feed['links'], Set<Hop>>();
    narrowing: for (let pending = feeds; ;) {
      const isAlone = pending.length === 1 && pending[0]!.imports.length === 1;
      for (const feed of pending) {
        for (const from of feed.imports) {
          if (done.get(feed.links)?.has(from) || !isWanted(from, feed)) continue;
          entryIn(done, feed.links, () => new Set()).add(from);
          const patterns = isAlone
            ? undefined
            : yield* this.#reasonsWhySafe([from, ...feed.links.flat()], exit);
          if (patterns) {
            pending = yield* this.#givingAny(pending, patterns);
            continue narrowing;
          }
          const found = yield* resultOf(prove(from, feed));
          if (found) return found;
        }
      }
      return undefined;
    }
  }

  /** Patterns that cover every danger, and that the hops never hand over. Undefined if it finds none. */
  *#reasonsWhySafe(
    hops: readonly Hop[],
    { chain, arriving, isDanger, sets }: Exit,
  ): Work<Pattern[] | undefined> {
    const tests = testsOf(chain, sets);
    const [patterns, goals]: [Pattern[], Literal[]] = [[], [isDanger]];
    const finder = new RouteFinder(arriving.space);
    let handed: Handed | undefined;
    arriving.space.circuit.budget.renew();
    for (let danger; (danger = yield* finder.anyRoute(...goals));) {
      handed ??= yield* this.#handedBy(hops, tests);
      const route = danger;
      const whole = tests.map((test) => ({ test, holds: holdsOf(test, route) }));
      const pattern = yield* missingPart(handed, whole);
      if (!pattern || patterns.push(pattern) > MOST_PATTERNS) return undefined;
      goals.push(not(arriving.space.circuit.all(literalsOf(pattern, arriving))));
    }
    return patterns;
  }

  /** The feeds, with only those imports that may hand over a route of one of the patterns. */
  *#givingAny<Own extends Feed>(feeds: readonly Own[], patterns: readonly Pattern[]): Work<readonly Own[]> {
    const keys: string[] = [];
    for (const pattern of patterns) keys.push(yield* this.#keyOf(pattern));
    const find = (): Work<Feed[]> => this.#narrowed(feeds, patterns, keys);
    return (yield* remembered(this.#feeds, feeds, keys.join(), find)) as readonly Own[];
  }

  *#narrowed(feeds: readonly Feed[], patterns: readonly Pattern[], keys: readonly string[]): Work<Feed[]> {
    const left: Feed[] = [];
    for (const feed of feeds) {
      const giving: (readonly Hop[])[] = [];
      for (const [index, pattern] of patterns.entries())
        giving.push(yield* this.#giving(feed, pattern, keys[index]!));
      const imports = giving.length === 1 ? giving[0]! : [...new Set(giving.flat())];
      if (imports.length > 0) left.push({ ...feed, imports });
    }
    return left;
  }

  /** It may give too many, never too few. */
  *#giving({ imports, links }: Feed, pattern: Pattern, key: string): Work<readonly Hop[]> {
    // Most links leave alone what the pattern is about, so the ways to all routers share their first links' answer.
    let count = links.length;
    for (; count > 0; count--) {
      const link = links[count - 1]!;
      const effect = yield* remembered(this.#effects, link, key, () => this.#effectOf(link, pattern));
      if (effect === 'stops') return [];
      if (effect === 'makes') break;
    }
    const [handover, way] = [this, links.slice(0, count)];
    const wayKey = `${key} ${way.map(numberOf).join()}`;
    return yield* remembered(this.#imports, imports, wayKey, function* () {
      const giving: Hop[] = [];
      for (const from of imports) {
        const gives = yield* remembered(handover.#gives, from, wayKey, function* () {
          const handed = yield* handover.#handedBy([from, ...way.flat()], testsIn(pattern));
          return (yield* handed(pattern)) !== undefined;
        });
        if (gives) giving.push(from);
        if (shouldPause()) yield;
      }
      return giving;
    });
  }

  /** Whether no route leaves the link in the pattern, only those that came in it, or others too. */
  *#effectOf(link: Link, pattern: Pattern): Work<'stops' | 'keeps' | 'makes'> {
    const arriving = yield* this.#arrivingAt(link, testsIn(pattern));
    const { accepted, route } = yield* runHops(link, arriving);
    const [finder, goals] = [new RouteFinder(arriving.space), [accepted, ...literalsOf(pattern, route)]];
    if (!(yield* finder.exists(...goals))) return 'stops';
    const cameIn = arriving.space.circuit.all(literalsOf(pattern, arriving));
    return (yield* finder.exists(...goals, not(cameIn))) ? 'makes' : 'keeps';
  }

  *#handedBy(hops: readonly Hop[], tests: readonly Test[]): Work<Handed> {
    const arriving = yield* this.#arrivingAt(hops, tests);
    const { accepted, route } = yield* runHops(hops, arriving);
    const passes = [yield* isAskedAbout(this.#where, arriving, hops[0]!.chain), accepted];
    const finder = new RouteFinder(arriving.space);
    return function* (pattern) {
      const found = yield* finder.anyRoute(...literalsOf(pattern, route), ...passes);
      if (!found) return undefined;
      const { left } = followHops(hops, found);
      confirm(left !== undefined);
      return left;
    };
  }

  #arrivingAt(hops: readonly Hop[], tests: readonly Test[]): Work<SymbolicRoute> {
    const { chains, sets } = subjectsOf(hops);
    const tested = tests.map((test): RouteSet => ({ kind: 'test', test }));
    return arrivingRoute(this.#model, { chains, sets: [this.#where, ...sets, ...tested] });
  }

  /** Patterns with one key get one answer from each import chain. */
  *#keyOf(pattern: Pattern): Work<string> {
    if (!this.#mentions) {
      const { chains, sets } = subjectsOf(this.#hops);
      this.#mentions = yield* mentionsOf(chains, [this.#where, ...sets]);
    }
    const mentions = this.#mentions;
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
    if (only?.kind !== 'community-set' || only.set.members.expressions.length > 0) return digestOf(pattern);
    // Each export chain may have a community of its own, but the imports treat all those alike.
    const likenesses = Array.from(only.set.members.exact, (one) => mentions.likenessOf(only.attribute, one));
    return JSON.stringify([only.option, holds, only.attribute.name, likenesses]);
  }
}

function* remembered<Part, Answer>(
  answers: Map<Part, Map<string, Answer>>,
  part: Part,
  key: string,
  find: () => Work<Answer>,
): Work<Answer> {
  const known = entryIn(answers, part, () => new Map<string, Answer>());
  if (!known.has(key)) known.set(key, yield* find());
  return known.get(key)!;
}

/** Gives a route of the pattern as some hops hand it over, if there is any. */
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
function testsOf({ policies }: Chain, sets: Exit['sets']): Test[] {
  const conditions = [...withCallees(policies)].flatMap(({ statements }) =>
    statements.flatMap((statement) => statement.conditions),
  );
  const others = sets
    .flatMap((set) => (set ? partsOf(set) : []))
    .flatMap((part) => (part.kind === 'test' ? part.test : []));
  return [...conditions, ...others].filter(({ kind }) => kind !== 'next-hop-set' && kind !== 'address-in');
}

function testsIn(pattern: Pattern): Test[] {
  return pattern.map(({ test }) => test);
}

function holdsOf(test: Test, route: Route): boolean {
  return compileTest(test)(route, NO_ROUTER);
}

function literalsOf(pattern: Pattern, route: SymbolicRoute): Literal[] {
  return pattern.map(({ test, holds }) => route.test(test, NO_ROUTER).holds ^ Number(!holds));
}
