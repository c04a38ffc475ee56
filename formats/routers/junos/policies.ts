// Policy statements, their terms and their subroutines.
import { entryIn } from '../../../yang/memoize.ts';
import { digest } from '../digests.ts';
import {
  allOf,
  ALWAYS,
  anyOf,
  decidesEveryRoute,
  decision,
  everyPart,
  everyStep,
  everyTest,
  followedBy,
  inList,
  is,
  isChange,
  type OtherLine,
  type RouterPolicy,
  type RouterStep,
  type RouterTest,
  type Unknown,
} from '../model.ts';
import { readActions } from './actions.ts';
import type { BgpSets } from './bgp-sets.ts';
import { Chains } from './chains.ts';
import { mayWiden, readCondition, readDestination, type TermContext } from './conditions.ts';
import type { Dependencies } from './dependencies.ts';
import { isPending } from './pending.ts';
import { PREFIX_CONDITION, type Branch, type RouteFilters } from './route-filters.ts';
import type { SideEffects } from './side-effects.ts';
import { at, below, phrasesOf, Unread, type Word } from './tree.ts';

export interface Definitions {
  readonly options: Word | undefined;
  readonly sets: BgpSets;
  readonly filters: RouteFilters;
  readonly dependencies: Dependencies;
  readonly metricsOf: (policy: string) => TermContext['metrics'];
}

/** A subroutine takes up to two of the 64 calls that may nest, and a term's conditions take a few more. */
const DEEPEST_SUBROUTINE = 24;
const MOST_SUBROUTINES = 16;

/** What BGP does where no policy decides. A route that names no protocol counts as BGP's. */
export function bgpDefault(line: number): RouterStep[] {
  const from = (protocol: string, label: string, accepts: boolean): RouterStep => ({
    kind: 'if',
    label,
    line,
    isImplied: true,
    test: is('source-protocol', protocol),
    then: [decision(accepts)],
  });
  return [
    from('ietf-bgp:bgp', 'learned by BGP', true),
    from('ietf-routing:routing-protocol', 'another protocol', false),
    decision(true, { label: 'no protocol given', line, isImplied: true }),
  ];
}

export function isBgpDefault({ name }: RouterPolicy): boolean {
  return name === 'BGP default export';
}

export class Policies {
  readonly sideEffects: SideEffects[] = [];
  /** The names in terms of which the model may hold only a part. */
  readonly otherUses = new Set<string>();
  readonly #definitions: Definitions;
  readonly #read = new Map<Word, { policy: RouterPolicy; depth: number }>();
  readonly #subroutines = new Map<RouterPolicy, RouterPolicy>();
  readonly #changing = new Map<RouterPolicy, boolean>();
  /** The subroutines that have been read, for `#chains` to make expressions of. */
  readonly #callees = new Map<string, RouterPolicy>();
  readonly #chains: Chains;
  /** The policies being read, each with the depth of the subroutines found in it so far. */
  readonly #callers: { policy: Word; depth: number }[] = [];

  constructor(definitions: Definitions) {
    this.#definitions = definitions;
    this.#chains = new Chains(this.#callees, undefined, new Set(), definitions.dependencies, 0);
  }

  read(written: Word): { policy: RouterPolicy; depth: number } {
    return entryIn(this.#read, written, () => {
      this.#callers.push({ policy: written, depth: 0 });
      const policy = { name: written.text, line: written.line, body: this.#bodyOf(written) };
      return { policy, depth: this.#callers.pop()!.depth };
    });
  }

  #bodyOf(policy: Word): RouterStep[] {
    const { dependencies, metricsOf, sets } = this.#definitions;
    const terms = below(policy, 'term').map((term) => ({ term, label: term.text, content: below(term) }));
    // A policy's own `from` and `then` are a last term without a name.
    const own = below(policy).filter(
      (word) => word.text !== 'term' && (word.text !== 'defaults' || walkup(policy) === undefined),
    );
    if (own.length > 0) terms.push({ term: policy, label: 'unnamed', content: own });
    const metrics = metricsOf(policy.text);
    const digests: string[] = [];
    const basisOf = (index: number): string =>
      (digests[index] ??= digest([
        metrics,
        walkup(policy),
        dependencies.digestOf(phrasesOf(terms[index]!.content)),
      ]));
    const lines: OtherLine[] = [];
    let [way, passed] = ['', 0];
    const steps = terms.flatMap(({ term, label, content }, index) => {
      const name = `${policy.text} ${label}`;
      const report = (line: number, text: string): void => {
        while (passed <= index) way = digest([way, basisOf(passed++)]);
        lines.push({
          line,
          key: `${policy.text} ${text} ${way}`,
          text: `policy-statement ${policy.text} ${text}`,
        });
      };
      const read = this.#term(policy, term, label, content, { sets, name, metrics, report });
      if (!everyPart(read).some(({ kind }) => kind === 'unknown')) return read;
      for (const used of dependencies.namesIn(phrasesOf(content))) this.otherUses.add(used);
      return read.map((step) => withBasis(step, basisOf(index)));
    });
    const places = [policy.line, ...steps.map(({ line }) => line!)];
    const table = terms.map(({ term }) => at(term, 'from', 'rib') ?? at(term, 'to', 'rib')).find(Boolean);
    if (lines.length > 0 || table)
      this.sideEffects.push({ name: policy.text, places, lines, tableLine: table?.line });
    // Such as `dynamic-db`, which may replace every term.
    const strays = straysIn(own);
    if (strays.length === 0) return steps;
    const marker: RouterStep = {
      kind: 'if',
      label: 'not understood',
      line: strays[0]!.line,
      test: allOf(strays),
      then: [],
    };
    return [withBasis(marker, dependencies.digestOf(phrasesOf(below(policy)))), ...steps];
  }

  /** One step, and one more for each route filter's own actions. */
  #term(
    policy: Word,
    term: Word,
    label: string,
    content: readonly Word[],
    context: TermContext,
  ): RouterStep[] {
    const { options, filters } = this.#definitions;
    const line = term === policy ? content[0]!.line : term.line;
    const from = at(term, 'from');
    const written = below(from).filter(
      ({ text, next }) => !next || (!PREFIX_CONDITION.test(text) && text !== 'policy'),
    );
    const strays = term === policy ? [] : straysIn(content);
    if (at(from, 'as-path') && at(from, 'as-path-group'))
      strays.push(new Unread(from!.line, 'from as-path beside as-path-group'));
    const conditions = [
      ...written.map((condition) => readCondition(condition, context)),
      ...below(term, 'to').map((condition) => readDestination(condition, context)),
      ...strays,
    ];
    const branches = filters.read(from, context.name, walkup(policy) ?? walkup(options) ?? false);
    const call = this.#call(at(from, 'policy'));
    const then = readActions(phrasesOf(below(term, 'then')), context);
    const tests = [...(branches instanceof Unread ? [branches] : []), ...conditions];
    if (strays.length > 0 || [...written, ...below(term, 'to')].some(mayWiden)) {
      const unknown = [...tests, call].flatMap(unknownIn).filter((part) => !isPending(part));
      if (unknown.length > 0) return [{ kind: 'if', label, line, test: allOf(unknown), then }];
    }
    const own: Branch[] = branches instanceof Unread ? [{}] : branches;
    // Where every filter has its own actions, the term's `then` never runs. Its unknown lines are reported all the same.
    if (own.every(({ actions }) => actions))
      tests.push(...then.flatMap((step) => (step.kind === 'unknown' && !isPending(step) ? step : [])));
    // A route must stop at an unknown condition before a subroutine can turn it away.
    const callsLater = call.kind === 'call' && tests.flatMap(unknownIn).length > 0;
    return own.map(({ list, actions, unread }, index) => {
      if (unread)
        return {
          kind: 'if',
          label: `${label} overlap`,
          line,
          test: allOf([inList(list!), ...tests, unread]),
          then: [],
        };
      const steps = actions ? readActions(actions, context) : then;
      return {
        kind: 'if',
        label: actions ? `${label} filter ${index + 1}` : label,
        line: actions?.[0]!.line ?? line,
        test: allOf([list ? inList(list) : ALWAYS, ...tests, callsLater ? ALWAYS : call]),
        then: callsLater ? [{ kind: 'if', test: call, then: steps }] : steps,
      };
    });
  }

  #call(condition: Word | undefined): RouterTest {
    const phrases = phrasesOf(below(condition));
    if (phrases.length === 0) return ALWAYS;
    const words = phrases.flatMap((phrase) => phrase.words);
    const unread = (why: string): Unread =>
      new Unread(phrases[0]!.line, 'from policy', words.join(' '), `(${why})`);
    if (words.length > phrases.length || words.length > MOST_SUBROUTINES)
      return unread('not a list of policies');
    for (const word of words) {
      // Each operator may take a call of its own.
      const cost = (words.length > 1 ? 3 : 1) + (word.match(/[!(]|&&|\|\|/g)?.length ?? 0);
      const isName = at(this.#definitions.options, 'policy-statement', word) !== undefined;
      const names = isName ? [word] : (word.match(/[^\s()!&|]+/g) ?? [word]);
      const fault = names.map((name) => this.#readCallee(name, cost)).find(Boolean);
      if (fault) return unread(fault);
    }
    const policies = this.#chains.of(condition);
    if (policies.length === 1) return this.#calling(policies[0]!);
    const { kind, line, text } = unread('a chain and alternatives would differ');
    return this.#callingSeveral(policies, {
      kind,
      line,
      text,
      basis: this.#definitions.dependencies.digestOf(phrases),
    });
  }

  /** Gives why it cannot be called, if so. `cost` is what the call adds to the depth. */
  #readCallee(name: string, cost: number): string | undefined {
    const callee = at(this.#definitions.options, 'policy-statement', name);
    if (!callee) return 'not defined';
    if (this.#callers.some(({ policy }) => policy === callee)) return 'recursive';
    if (this.#callers.length > DEEPEST_SUBROUTINE) return 'nested too deeply';
    const { policy, depth } = this.read(callee);
    if (depth + cost > DEEPEST_SUBROUTINE) return 'nested too deeply';
    if (!decidesEveryRoute(policy) && this.#definitions.metricsOf(name).includes('metric'))
      return "may end in an IGP's default";
    const caller = this.#callers.at(-1)!;
    caller.depth = Math.max(caller.depth, depth + cost);
    this.#callees.set(name, policy);
    if (cost > 1) this.otherUses.add(name);
    return undefined;
  }

  #calling(policy: RouterPolicy): RouterTest {
    return { kind: 'call', policy: entryIn(this.#subroutines, policy, () => asSubroutine(policy)) };
  }

  /** The manual does not say whether they are a chain or alternatives, so a route gets an answer where both agree. */
  #callingSeveral(policies: readonly RouterPolicy[], unclear: Unknown): RouterTest {
    const [name, { line }] = [policies.map((policy) => policy.name).join(' '), unclear];
    const each = policies.map((policy) => this.#calling(policy));
    const agreeing = (sure: RouterTest, possible: RouterTest): RouterTest => ({
      kind: 'call',
      policy: {
        name: `${name} as subroutines`,
        line,
        body: [
          { kind: 'if', label: 'matches', test: sure, then: [decision(true)] },
          { kind: 'if', label: 'may match', test: possible, then: [unclear] },
          decision(false, { label: 'does not match' }),
        ],
      },
    });
    // Only policies that change nothing can be run both ways.
    if (policies.some((policy) => this.#changesRoutes(policy)))
      return decidesEveryRoute(policies[0]!) ? agreeing(each[0]!, ALWAYS) : unclear;
    const decider = policies.findIndex(decidesEveryRoute);
    const body = joined(decider < 0 ? policies : policies.slice(0, decider + 1), bgpDefault(line));
    const asChain: RouterTest = { kind: 'call', policy: { name: `${name} as a chain`, line, body } };
    return agreeing(allOf([asChain, anyOf(each)]), anyOf([asChain, ...each]));
  }

  #changesRoutes(policy: RouterPolicy): boolean {
    return entryIn(this.#changing, policy, () =>
      everyStep(policy.body).some((step) =>
        step.kind === 'if'
          ? everyTest(step.test).some((test) => test.kind === 'call' && this.#changesRoutes(test.policy))
          : isChange(step) || step.kind === 'unknown',
      ),
    );
  }
}

/** The steps of a chain of policies, and then `end`, whose first step needs a label. */
export function joined(policies: readonly RouterPolicy[], end: readonly RouterStep[]): readonly RouterStep[] {
  return policies.reduceRight((rest, { name, body, otherwise }) => {
    const [first, ...others] = followedBy(body, otherwise ? [{ ...otherwise, label: name }] : rest);
    return [{ ...first!, label: first!.label ?? name }, ...others];
  }, end);
}

/** Where a subroutine does not decide, the protocol's default does. That takes a copy which ends in the default. */
function asSubroutine(policy: RouterPolicy): RouterPolicy {
  if (decidesEveryRoute(policy)) return policy;
  const { name, line, body } = policy;
  return { name: `${name} as subroutine`, line, body: followedBy(body, bgpDefault(line!)) };
}

function straysIn(content: readonly Word[]): Unread[] {
  return phrasesOf(content.filter(({ text }) => !/^(?:from|to|then)$/.test(text))).map(
    ({ line, words }) => new Unread(line, words[0]!),
  );
}

function unknownIn(test: RouterTest): Unknown[] {
  return everyTest(test).filter((part) => part.kind === 'unknown');
}

/** An unknown condition always stands among those that must all hold. */
function withBasis(step: RouterStep, basis: string): RouterStep {
  const given = (unknown: Unknown): Unknown => ({ ...unknown, basis });
  const inTest = (test: RouterTest): RouterTest => {
    if (test.kind === 'unknown') return given(test);
    return test.kind === 'all' && unknownIn(test).length > 0 ? { ...test, of: test.of.map(inTest) } : test;
  };
  if (step.kind !== 'if') return step.kind === 'unknown' ? given(step) : step;
  return { ...step, test: inTest(step.test), then: step.then.map((one) => withBasis(one, basis)) };
}

function walkup(level: Word | undefined): boolean | undefined {
  const setting = below(level, 'defaults', 'route-filter').at(-1)?.text;
  return setting === 'walkup' || (setting === 'no-walkup' ? false : undefined);
}
