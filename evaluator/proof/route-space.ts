// Every route at once, as inputs of a circuit. Numbers and single values are bits. A list has an input for each value
// that is named. The prefix, the AS path and the other communities are too rich for bits: each question about them is
// one input, and their own solvers say which answers can go together.
import { entryIn } from '../../yang/memoize.ts';
import type { Schema, Value } from '../../yang/model.ts';
import type { IpPrefix } from '../../yang/types/ip.ts';
import type { Work } from '../../yang/work.ts';
import type { Syntax } from '../expressions/parse-expression.ts';
import { findRange, NO_MATCH, type PrefixTrie } from '../model/prefix-trie.ts';
import type { AsPath } from '../route/as-path.ts';
import { ATTRIBUTE, setAttribute, type Attribute, type AttributeName } from '../route/attributes.ts';
import { COMMUNITY_KINDS, type Community, type CommunityKind } from '../route/community-kinds.ts';
import { MOST_ASES } from '../route/route-size.ts';
import { changeBgp, makeRoute, type Route, type Tag } from '../route/route.ts';
import type { Budget } from './budget.ts';
import { Circuit, FALSE, literalOf, not, type Bits, type Literal } from './circuit.ts';
import { trieDigest } from './digests.ts';
import type { Mentions, ValueClass } from './domains.ts';
import { automatonOf, type Automaton } from './form-reader.ts';
import { OtherCommunities, type MatchQuestion, type SomeQuestion } from './other-communities.ts';
import { answerOf, variantOf, type PathQuestion } from './path-solver.ts';

/** What an input stands for, where it is not a plain bit. */
export type Question =
  | PathQuestion
  | SomeQuestion
  | MatchQuestion
  | { readonly about: 'prefix'; readonly family: 4 | 6; readonly trie: PrefixTrie }
  /** A large formula that seldom matters. It is built only if an answer depends on it. */
  | { readonly about: 'formula'; readonly build: () => Literal };

/** The first bit says whether the attribute is present. The number follows, and is 0 if it is not. */
interface NumberInputs {
  readonly kind: 'number';
  readonly bits: Bits;
}

/** The bits count in `values` from 1, and are 0 if the attribute is absent. */
interface ChoiceInputs {
  readonly kind: 'choice';
  readonly bits: Bits;
  readonly values: readonly Value[];
  readonly codeOf: (value: Value) => number;
}

/** Each bit says whether the route carries a value of that class. `more` counts how many it carries beyond the first. */
export interface ListInputs {
  readonly kind: 'list';
  readonly bits: Bits;
  readonly more: readonly Bits[];
  readonly classes: readonly ValueClass[];
  /** By the key of the class's first value. */
  readonly positions: ReadonlyMap<unknown, number>;
  /** By format and expression, the classes that it matches. It is filled as they are needed. */
  readonly matching: Map<CommunityKind['format'], Map<string, number[]>>;
  /** The communities that are in no class. Where a condition counts them, there are none: all are in classes. */
  readonly others: OtherCommunities | undefined;
}

export type Inputs = NumberInputs | ChoiceInputs | ListInputs;

/** The plain inputs that are true, and the answers to all the others. */
export interface Solution {
  readonly trueInputs: ReadonlySet<Literal>;
  readonly prefixes: Readonly<Record<4 | 6, IpPrefix>>;
  readonly path: AsPath;
  readonly communities: ReadonlyMap<OtherCommunities, ReadonlySet<Community>>;
}

export class RouteSpace {
  readonly circuit: Circuit;
  readonly isIpv6: Literal;
  readonly hasPath: Literal;
  /** By the input's literal. */
  readonly questions = new Map<Literal, Question>();
  /** Of the attributes that the proof has used so far. */
  readonly inputs = new Map<AttributeName, Inputs>();
  /** The path of an example begins with it, where it can. */
  usualFirstAs: number | undefined;
  readonly #mentions: Mentions;
  readonly #schema: Schema;
  readonly #lists = new Map<string, Pick<ListInputs, 'classes' | 'others'>>();
  readonly #asked = new Map<object | string, Map<number, Literal>>();
  readonly #automata = new Map<Syntax, Map<string, Automaton>>();

  private constructor(schema: Schema, mentions: Mentions, budget: Budget, family?: 4 | 6) {
    this.circuit = new Circuit(budget);
    this.isIpv6 = family ? literalOf(family === 6) : this.circuit.input();
    this.hasPath = this.circuit.input();
    this.#mentions = mentions;
    this.#schema = schema;
  }

  /** `preferred` sets supply the communities of examples, where any of their class would do. `family` leaves the other out. */
  static *of(
    schema: Schema,
    mentions: Mentions,
    budget: Budget,
    preferred?: Mentions,
    family?: 4 | 6,
  ): Work<RouteSpace> {
    const space = new RouteSpace(schema, mentions, budget, family);
    const ask = (question: Question): Literal => space.#inputFor(question);
    for (const kind of COMMUNITY_KINDS) {
      const namedIn = (some: Mentions | undefined) => (some?.named(kind.name) ?? []) as Community[];
      const favorites = [...namedIn(preferred).slice(0, MOST_FAVORITES), USUAL_COMMUNITIES.get(kind)!];
      const named = new Set(namedIn(mentions));
      const isCounted = mentions.counts(kind);
      const counted = isCounted ? yield* mentions.classesOf(kind, favorites, budget) : [];
      space.#lists.set(kind.name, {
        classes: [...Array.from(named, (community) => [community]), ...counted],
        others: isCounted
          ? undefined
          : new OtherCommunities({ kind, named, favorites, circuit: space.circuit, ask }),
      });
    }
    const tags = mentions.valuesOf(ATTRIBUTE.tag, schema).map((tag) => [tag as Tag]);
    space.#lists.set('tag', { classes: tags, others: undefined });
    return space;
  }

  inputsOf(name: AttributeName): Inputs {
    return entryIn(this.inputs, name, () => this.#newInputs(ATTRIBUTE[name]));
  }

  get looksUpNextHop(): boolean {
    return this.#mentions.looksUpNextHop;
  }

  inPrefixSet(tries: Readonly<Record<4 | 6, PrefixTrie>>): Literal {
    const within = (family: 4 | 6): Literal =>
      tries[family].size === 0
        ? FALSE
        : this.#ask(keyOf(tries[family]), family, { about: 'prefix', family, trie: tries[family] });
    return this.circuit.choose(this.isIpv6, within(6), within(4));
  }

  automatonOf(text: string, syntax: Syntax): Automaton {
    const known = entryIn(this.#automata, syntax, () => new Map<string, Automaton>());
    return entryIn(known, text, () => automatonOf(text, syntax, this.circuit.budget));
  }

  /** An absent path answers as the empty one does. None arrives that BGP cannot carry. */
  askOfPath(question: PathQuestion): Literal {
    const { circuit, hasPath } = this;
    if (question.about === 'sequence') return circuit.or(not(hasPath), this.#ask('sequence', 0, question));
    if (!('automaton' in question))
      return question.least > MOST_ASES
        ? FALSE
        : circuit.and(hasPath, this.#ask(question.about, question.least, question));
    const { automaton, state } = question;
    return circuit.choose(
      hasPath,
      this.#ask(automaton, variantOf(question), question),
      literalOf(automaton.accepts(state)),
    );
  }

  /** `key` tells formulas apart. */
  deferred(key: object, build: () => Literal): Literal {
    return this.#ask(key, 0, { about: 'formula', build });
  }

  /** For the small formulas that describe a route as it arrives. Of other communities, they ask only if there is any. */
  isTrueOf(literal: Literal, solution: Solution): boolean {
    const { circuit } = this;
    const gate = literal >> 1;
    if (literal & 1) return !this.isTrueOf(not(literal), solution);
    if (!circuit.isInput(gate))
      return this.isTrueOf(circuit.left[gate]!, solution) && this.isTrueOf(circuit.right[gate]!, solution);
    const question = this.questions.get(literal);
    if (!question) return solution.trueInputs.has(literal);
    if (question.about === 'formula') return this.isTrueOf(question.build(), solution);
    if (question.about === 'prefix')
      return findRange(question.trie, solution.prefixes[question.family]) !== NO_MATCH;
    if (question.about === 'some community') return solution.communities.has(question.others);
    return question.about !== 'one community' && answerOf(question, solution.path);
  }

  routeOf(solution: Solution): Route {
    const isTrue = (literal: Literal): boolean => this.isTrueOf(literal, solution);
    const numberIn = (bits: Bits): number =>
      bits.reduceRight((number, bit) => 2 * number + Number(isTrue(bit)), 0);
    const route = makeRoute(solution.prefixes[isTrue(this.isIpv6) ? 6 : 4], {});
    if (isTrue(this.hasPath)) changeBgp(route).asPath = solution.path;
    for (const [name, inputs] of this.inputs) {
      const { bits } = inputs;
      const others = inputs.kind === 'list' && inputs.others && solution.communities.get(inputs.others);
      if (!bits.some(isTrue) && !others) continue;
      const held =
        inputs.kind === 'list'
          ? inputs.classes
              .flatMap((values, index) =>
                isTrue(bits[index]!) ? values.slice(0, 1 + numberIn(inputs.more[index]!)) : [],
              )
              .concat(others ? [...others] : [])
          : inputs.kind === 'number'
            ? numberIn(bits.slice(1))
            : inputs.values[numberIn(bits) - 1];
      setAttribute(route, ATTRIBUTE[name], held);
    }
    return route;
  }

  #ask(subject: object | string, variant: number, question: Question): Literal {
    const asked = entryIn(this.#asked, subject, () => new Map<number, Literal>());
    return entryIn(asked, variant, () => this.#inputFor(question));
  }

  #inputFor(question: Question): Literal {
    const input = this.circuit.input();
    this.questions.set(input, question);
    return input;
  }

  #newInputs(attribute: Attribute): Inputs {
    const { circuit } = this;
    const keyOf = (value: Value): unknown => (attribute.key ? attribute.key(value as never) : value);
    const list = this.#lists.get(attribute.name);
    if (list) {
      const { classes, others } = list;
      const positions = new Map(classes.map(([first], index) => [keyOf(first!), index]));
      const more = classes.map(({ length }) => circuit.inputsBelow(length));
      return {
        kind: 'list',
        bits: circuit.inputs(classes.length),
        more,
        classes,
        positions,
        matching: new Map(),
        others,
      };
    }
    if (attribute.isNumber && !attribute.key) {
      const isPresent = circuit.input();
      const number = circuit.inputs(attribute.name === 'preference' ? 16 : 32);
      return { kind: 'number', bits: [isPresent, ...circuit.chooseBits(isPresent, number, [])] };
    }
    const values = this.#mentions.valuesOf(attribute, this.#schema);
    const codes = new Map(values.map((value, index) => [keyOf(value), index + 1]));
    return {
      kind: 'choice',
      bits: circuit.inputsBelow(values.length + 1),
      values,
      codeOf: (value) => codes.get(keyOf(value))!,
    };
  }
}

const MOST_FAVORITES = 100;
const USUAL_COMMUNITIES = new Map(
  COMMUNITY_KINDS.map((kind) => [kind, kind.parse(kind.example.split(' ')[0]!)!]),
);

/** Equal sets of two configurations are one question, whatever their names. Large ones are few, and slow to digest. */
function keyOf(trie: PrefixTrie): PrefixTrie | string {
  return trie.size > 1000 ? trie : trieDigest(trie);
}
