// Policy statements, their terms and their subroutines.
import { entryIn } from '../../../yang/memoize.ts';
import {
  allOf,
  ALWAYS,
  decidesEveryRoute,
  decision,
  followedBy,
  inList,
  is,
  type RouterPolicy,
  type RouterStep,
  type RouterTest,
} from '../model.ts';
import { readActions } from './actions.ts';
import type { BgpSets } from './bgp-sets.ts';
import { readCondition, type TermContext } from './conditions.ts';
import { PREFIX_CONDITION, type RouteFilters } from './route-filters.ts';
import { at, below, phrasesOf, Unread, type Word } from './tree.ts';

export interface Definitions {
  readonly options: Word | undefined;
  readonly sets: BgpSets;
  readonly filters: RouteFilters;
  readonly metricsOf: (policy: string) => TermContext['metrics'];
}

/** A subroutine takes up to two of the 64 calls that may nest, and a term's conditions take a few more. */
const DEEPEST_SUBROUTINE = 24;

/** What BGP does where no policy decides. A route that names no protocol counts as BGP's. */
export function bgpDefault(line: number): RouterStep[] {
  const from = (protocol: string, label: string, accepts: boolean): RouterStep => ({
    kind: 'if',
    label,
    line,
    test: is('source-protocol', protocol),
    then: [decision(accepts)],
  });
  return [
    from('ietf-bgp:bgp', 'learned by BGP', true),
    from('ietf-routing:routing-protocol', 'another protocol', false),
    decision(true, { label: 'no protocol given', line }),
  ];
}

/** A policy that gives no route a verdict. */
export function notUnderstood(name: string, line: number, unread: Unread): RouterPolicy {
  return {
    name,
    line,
    body: [{ kind: 'if', label: 'not understood', line: unread.line, test: unread, then: [] }],
  };
}

export class Policies {
  readonly #definitions: Definitions;
  readonly #read = new Map<Word, { policy: RouterPolicy; depth: number }>();
  readonly #subroutines = new Map<RouterPolicy, RouterPolicy>();
  /** The policies being read, each with the depth of the subroutines found in it so far. */
  readonly #callers: { policy: Word; depth: number }[] = [];

  constructor(definitions: Definitions) {
    this.#definitions = definitions;
  }

  read(written: Word): { policy: RouterPolicy; depth: number } {
    return entryIn(this.#read, written, () => {
      this.#callers.push({ policy: written, depth: 0 });
      const policy = { name: written.text, line: written.line, body: this.#bodyOf(written) };
      return { policy, depth: this.#callers.pop()!.depth };
    });
  }

  #bodyOf(policy: Word): RouterStep[] {
    const terms = below(policy, 'term').flatMap((term) => this.#term(policy, term, term.text, below(term)));
    // A policy's own `from` and `then` are a last term without a name.
    const own = below(policy).filter(
      (word) => word.text !== 'term' && (word.text !== 'defaults' || walkup(policy) === undefined),
    );
    return own.length > 0 ? [...terms, ...this.#term(policy, policy, 'unnamed', own)] : terms;
  }

  /** One step, and one more for each route filter's own actions. */
  #term(policy: Word, term: Word, label: string, content: readonly Word[]): RouterStep[] {
    const { options, sets, filters, metricsOf } = this.#definitions;
    const context = { sets, name: `${policy.text} ${label}`, metrics: metricsOf(policy.text) };
    const line = term === policy ? content[0]!.line : term.line;
    const from = at(term, 'from');
    const strays = phrasesOf(content.filter(({ text }) => text !== 'from' && text !== 'then')).map(
      ({ line: own, words }) => new Unread(own, ...(words[0] === 'to' ? words : words.slice(0, 1))),
    );
    const conditions = below(from)
      .filter(({ text, next }) => !next || (!PREFIX_CONDITION.test(text) && text !== 'policy'))
      .map((condition) => readCondition(condition, context));
    const branches = filters.read(from, context.name, walkup(policy) ?? walkup(options) ?? false);
    const tests = [...conditions, ...strays, this.#call(at(from, 'policy'))];
    const validated = below(from, 'validation-database')[0]?.text;
    const then = readActions(phrasesOf(below(term, 'then')), context, validated);
    if (branches instanceof Unread)
      return [{ kind: 'if', label, line, test: allOf([branches, ...tests]), then }];
    // It runs for no route then, but what is not understood is still to be told.
    if (branches.every(({ actions }) => actions))
      tests.push(...then.filter((step) => step.kind === 'unknown'));
    return branches.map(({ list, actions }, index) => ({
      kind: 'if',
      label: actions ? `${label} filter ${index + 1}` : label,
      line: actions?.[0]!.line ?? line,
      test: allOf([list ? inList(list) : ALWAYS, ...tests]),
      then: actions ? readActions(actions, context, validated) : then,
    }));
  }

  #call(condition: Word | undefined): RouterTest {
    const phrases = phrasesOf(below(condition));
    if (phrases.length === 0) return ALWAYS;
    const words = phrases.flatMap((phrase) => phrase.words);
    const unread = (why: string): Unread =>
      new Unread(phrases[0]!.line, 'from policy', words.join(' '), `(${why})`);
    if (words.length > 1) return unread('more than one policy');
    const callee = at(this.#definitions.options, 'policy-statement', words[0]!);
    if (!callee) return unread('not defined');
    if (this.#callers.some(({ policy }) => policy === callee)) return unread('recursive');
    if (this.#callers.length > DEEPEST_SUBROUTINE) return unread('nested too deeply');
    const { policy, depth } = this.read(callee);
    if (depth >= DEEPEST_SUBROUTINE) return unread('nested too deeply');
    if (!decidesEveryRoute(policy) && this.#definitions.metricsOf(callee.text).includes('metric'))
      return unread("may end in an IGP's default");
    const caller = this.#callers.at(-1)!;
    caller.depth = Math.max(caller.depth, depth + 1);
    return { kind: 'call', policy: entryIn(this.#subroutines, policy, () => asSubroutine(policy)) };
  }
}

/** Where a subroutine does not decide, the protocol's default does. That takes a copy which ends in the default. */
function asSubroutine(policy: RouterPolicy): RouterPolicy {
  if (decidesEveryRoute(policy)) return policy;
  const { name, line, body } = policy;
  return { name: `${name} as subroutine`, line, body: followedBy(body, bgpDefault(line!)) };
}

function walkup(level: Word | undefined): boolean | undefined {
  const setting = below(level, 'defaults', 'route-filter').at(-1)?.text;
  return setting === 'walkup' || (setting === 'no-walkup' ? false : undefined);
}
