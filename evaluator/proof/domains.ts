// Apart from numbers, the prefix and the AS path, an attribute has only so many values that a proof can tell apart:
// those that the policy names, and a sample of each class of the others. This finds them.
import { entryIn, memoize } from '../../yang/memoize.ts';
import type { Schema, Value } from '../../yang/model.ts';
import { subtree } from '../../yang/schema/lineage.ts';
import { formatAddress, makePrefix } from '../../yang/types/ip.ts';
import { shouldPause, type Work } from '../../yang/work.ts';
import { isMember } from '../compile/conditions.ts';
import {
  withCallees,
  type Chain,
  type CommunitySet,
  type Expression,
  type Policy,
  type Test,
} from '../model/policy.ts';
import { ATTRIBUTE, type Attribute, type AttributeName } from '../route/attributes.ts';
import type { Community, CommunityKind } from '../route/community-kinds.ts';
import { routeNode } from '../route/route-codec.ts';
import type { Tag } from '../route/route.ts';
import { addressSamples } from './address-classes.ts';
import type { Budget } from './budget.ts';
import { communityClasses, keyOfMatches, sampleMatching } from './community-classes.ts';
import { inBothForms } from './other-communities.ts';

/** Values of a list attribute that no condition or action tells apart. A route may carry any number of them. */
export type ValueClass = readonly (Community | Tag)[];

/** No route that a request can hold has more ASes or communities. */
export const MOST_ITEMS = 2 ** 30;

/** Past this many expressions or classes, sorting a set's members costs more than it saves. */
const MOST_TO_SORT = 16;

type Format = CommunityKind['format'];

/** What the conditions and actions of a proof mention. */
export class Mentions {
  readonly #values = new Map<AttributeName, Map<unknown, Value>>();
  readonly #expressions = new Map<CommunityKind, Map<Format, Map<string, Expression<string>>>>();
  readonly #addressTests: (Test & { kind: 'address-in' })[] = [];
  readonly #seen = new Set<object>();
  /** A route with more communities of a kind than this is like one with this many. */
  readonly #mostCommunities = new Map<string, number>();

  *addChain({ policies, local, session }: Chain): Work<void> {
    if (session?.neighbor !== undefined) this.#add('neighbor', [session.neighbor]);
    if (local.address !== undefined) this.#add('next-hop', [local.address]);
    yield* this.addPolicies(policies);
  }

  *addPolicies(policies: readonly Policy[]): Work<void> {
    for (const policy of withCallees(policies)) {
      for (const { conditions, actions } of this.#isNew(policy) ? policy.statements : []) {
        for (const condition of conditions) this.addTest(condition);
        for (const action of actions) {
          if (action.kind === 'set') this.#add(action.attribute, [action.value]);
          if (action.kind === 'communities')
            this.#addCommunities(action.attribute, action.members, action.attribute.format);
        }
        if (shouldPause()) yield;
      }
    }
  }

  addTest(test: Test): void {
    if (test.kind === 'one-of' && this.#isNew(test.values)) this.#add(test.attribute, test.values);
    if (test.kind === 'next-hop-set' && this.#isNew(test.set))
      this.#add(
        'next-hop',
        [...test.set.members].filter((hop) => hop !== 'self'),
      );
    if (test.kind === 'address-in' && this.#isNew(test)) this.#addressTests.push(test);
    if (test.kind === 'address-in' && test.attribute === 'next-hop') this.#add('next-hop', ['self']);
    if (test.kind === 'tag-set' && this.#isNew(test.set)) this.#add('tag', test.set.members.written);
    if (test.kind === 'community-set') this.#addCommunities(test.attribute, test.set.members, test.format);
    if (test.kind === 'compare' && test.measure.endsWith('-count') && test.value < MOST_ITEMS) {
      const kind = test.measure.replace('-count', '');
      this.#mostCommunities.set(kind, Math.max(this.#mostCommunities.get(kind) ?? 1, test.value + 1));
    }
  }

  named(name: AttributeName): Value[] {
    return [...(this.#values.get(name)?.values() ?? [])];
  }

  /** Of an attribute that has one value, or of tags. The value that is not named comes first, as the most ordinary. */
  valuesOf({ name, key = (value) => value }: Attribute, schema: Schema): readonly Value[] {
    const allowed = allowedValues(schema).get(name);
    if (allowed) return allowed;
    for (let number = 1; ; number++) {
      const other =
        name === 'interface'
          ? `eth${number}`
          : name.endsWith('tag')
            ? number
            : formatAddress(makePrefix(4, 32, 0xc0000200 + number, 0, 0, 0));
      if (this.#values.get(name)?.has(key(other as never))) continue;
      const sets = this.#addressTests.flatMap((test) => (test.attribute === name ? test.tries : []));
      const others =
        sets.length > 0 ? addressSamples(sets, other as string, new Set(this.named(name))) : [other];
      return [...others, ...this.named(name)];
    }
  }

  get looksUpNextHop(): boolean {
    return this.#addressTests.some(({ attribute }) => attribute === 'next-hop');
  }

  /** Whether a condition counts communities of the kind. */
  counts(kind: CommunityKind): boolean {
    return this.#mostCommunities.has(kind.name);
  }

  /** Equal for two communities that nothing here tells apart. */
  likenessOf(kind: CommunityKind, community: Community): string {
    if (this.#values.get(kind.name)?.has(community)) return `is ${community}`;
    const matches = Array.from(this.#expressions.get(kind) ?? [], ([format, byText]) =>
      Array.from(byText.values(), ({ test }) => test(format(community))),
    );
    return keyOfMatches(matches.flat());
  }

  /** The likenesses of all the communities that the set matches, sorted. Undefined if they are hard to find. */
  *likenessesIn(
    kind: CommunityKind,
    members: CommunitySet,
    format: Format,
    budget: Budget,
  ): Work<string[] | undefined> {
    const byFormat = [...(this.#expressions.get(kind) ?? [])];
    const texts = byFormat.flatMap(([, byText]) => [...byText.keys()]);
    if (byFormat.some(([other]) => other !== format) || texts.length > MOST_TO_SORT) return undefined;
    const named = new Set(this.named(kind.name) as Community[]);
    const samples = [...members.exact, ...[...named].filter((one) => isMember(members, one, format))];
    const excepted = members.except.map(({ text }) => [text, false] as const);
    const pending = members.expressions.map(({ text }) => [[text, true] as const, ...excepted]);
    for (let classes = 0, wanted; (wanted = pending.pop());) {
      const sample = yield* sampleMatching({ kind, format, wanted, named }, budget);
      if (sample === undefined) continue;
      const next = texts[wanted.length - excepted.length - 1];
      if (next !== undefined) pending.push([...wanted, [next, true]], [...wanted, [next, false]]);
      else if (++classes > MOST_TO_SORT) return undefined;
      else samples.push(sample);
    }
    return [...new Set(samples.map((one) => this.likenessOf(kind, one)))].sort();
  }

  /**
   * The classes of the communities that are not named, each with as many samples as a count can tell apart.
   * `preferred` communities come first in theirs.
   */
  *classesOf(kind: CommunityKind, preferred: readonly Community[], budget: Budget): Work<ValueClass[]> {
    const named = new Set(this.named(kind.name));
    const unnamed = (samples: readonly Community[]): Community[] => samples.filter((one) => !named.has(one));
    const wanted = this.#mostCommunities.get(kind.name)!;
    const [[format, byText] = [kind.format, new Map<string, never>()], otherFormat] =
      this.#expressions.get(kind) ?? [];
    if (otherFormat) throw inBothForms(kind);
    const favorites = new Map(
      unnamed(preferred)
        .reverse()
        .map((community) => [this.likenessOf(kind, community), community]),
    );
    // The samples may be named ones, so this asks for more until each class has enough, or has no more.
    for (let most = wanted + 3; ; most *= 4) {
      const all = yield* communityClasses({ kind, format, expressions: [...byText.keys()], most }, budget);
      if ([...all.values()].some((samples) => samples.length === most && unnamed(samples).length < wanted))
        continue;
      return Array.from(all, ([key, samples]) =>
        [...new Set([favorites.get(key) ?? [], unnamed(samples)].flat())].slice(0, wanted),
      ).filter((samples) => samples.length > 0);
    }
  }

  #addCommunities(kind: CommunityKind, members: CommunitySet, format: Format): void {
    if (this.#isNew(members)) this.#add(kind.name, members.exact);
    for (const expression of [...members.expressions, ...members.except]) {
      const byFormat = entryIn(
        this.#expressions,
        kind,
        () => new Map<Format, Map<string, Expression<string>>>(),
      );
      entryIn(byFormat, format, () => new Map<string, Expression<string>>()).set(expression.text, expression);
    }
  }

  #add(name: AttributeName, values: Iterable<Value>): void {
    const { key } = ATTRIBUTE[name];
    const known = entryIn(this.#values, name, () => new Map<unknown, Value>());
    for (const value of values) known.set(key ? key(value as never) : value, value);
  }

  #isNew(part: object): boolean {
    return !this.#seen.has(part) && Boolean(this.#seen.add(part));
  }
}

/** The values of each attribute that is an enumeration or an identity. */
const allowedValues = memoize((schema: Schema) => {
  const identities = [...schema.modules.values()].flatMap((module) =>
    module.conformance === 'imported' ? [] : [...module.identities.values()],
  );
  const allowed = new Map<string, readonly Value[]>();
  for (const node of subtree(routeNode(schema, 'input'))) {
    if (node.kind !== 'leaf') continue;
    const { type, memberName } = node;
    if (type.kind === 'enumeration') allowed.set(memberName, [...type.members.keys()]);
    if (type.kind === 'identityref')
      allowed.set(
        memberName,
        identities.filter((one) => type.bases.every((base) => one.derivesFrom(base))),
      );
  }
  return allowed;
});
