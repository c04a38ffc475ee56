// Each test as `match` lines.
import { UINT32_MAX } from '../../../../evaluator/compile/actions.ts';
import { boundsOf } from '../../../../evaluator/compile/conditions.ts';
import { everyPrefix, FAMILIES } from '../../../../evaluator/model/prefix-range.ts';
import { tagKey, type Tag } from '../../../../evaluator/route/route.ts';
import { quote } from '../../../../yang/errors.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';
import { ALWAYS, entriesOf, isLeaf, type Leaf, type PrefixList, type RouterTest } from '../../model.ts';
import { refuse, undeclared, type Refusals } from '../refusals.ts';
import type { NamedChain, Source } from '../writer.ts';
import {
  countRules,
  EVERY_ROUTE,
  firstMatch,
  listLine,
  opposite,
  pathRule,
  rulesForEach,
  trimmed,
  type Rule,
} from './entries.ts';
import { rangeText, type Line } from './lists.ts';

export interface Match extends Line {
  /** A clause holds one match of each type. */
  readonly type: string;
  /** Set where only routes of this family can match. */
  readonly family?: 4 | 6;
  /** It asks for the family and nothing more. */
  readonly isFamilyOnly?: boolean;
}

/** It holds if one of the matches does or, when negated, if none does. A test holds if all its factors do. */
export interface Factor {
  readonly matches: readonly Match[];
  readonly isNegated: boolean;
}

/** FRR 8.4 compares each new entry with all others of its list, and so takes minutes to load one of 5,000. */
const LONGEST_PREFIX_LIST = 200;
const IP = { 4: 'ip', 6: 'ipv6' };

/** Stands in for a test that is refused, so that what depends on it is still looked at. */
const REFUSED = [oneOf([plain('refused', '')])];

/** Works out once what is the same in every chain. */
export class Matches {
  readonly #refusals: Refusals;
  readonly #factors = new Map<object, Factor[]>();
  readonly #rules = new Map<object, readonly Rule[] | undefined>();

  constructor(refusals: Refusals) {
    this.#refusals = refusals;
  }

  /** Undefined if the test needs jumps, or must be taken part by part. */
  *factorsOf(test: RouterTest, chain: NamedChain): Work<Factor[] | undefined> {
    const known = this.#factors.get(keyOf(test));
    if (known) return known;
    const line = listLine((yield* this.#rulesOf(test)) ?? []);
    if (line || isLeaf(test)) {
      const factors = line
        ? [oneOf([line])]
        : yield* this.#refusals.say(test as Leaf, () => leafFactors(test as Leaf, chain));
      const subject = test.kind === 'in' ? test.list.kind : test.kind === 'is' && test.attribute;
      if (factors && subject !== 'neighbor' && subject !== 'next-hop')
        this.#factors.set(keyOf(test), factors);
      return factors ?? REFUSED;
    }
    if (test.kind !== 'any' && test.kind !== 'not') return undefined;
    const choices: (readonly Match[])[] = [];
    for (const part of [test.of].flat()) {
      const [only, another] = (yield* this.factorsOf(part, chain)) ?? [];
      if (!only || only.isNegated || another) return undefined;
      choices.push(only.matches);
    }
    return [{ matches: choices.flat(), isNegated: test.kind === 'not' }];
  }

  /** The test as the entries of one list, if it is made only of AS paths and communities. */
  *#rulesOf(test: RouterTest): Work<readonly Rule[] | undefined> {
    if (test === ALWAYS) return [EVERY_ROUTE];
    if (this.#rules.has(keyOf(test))) return this.#rules.get(keyOf(test));
    if (shouldPause()) yield;
    const rules = isLeaf(test)
      ? yield* this.#refusals.say(test, () => leafRules(test))
      : yield* this.#combined(test);
    this.#rules.set(keyOf(test), rules);
    return rules;
  }

  *#combined(test: RouterTest): Work<Rule[] | undefined> {
    if (test.kind === 'call' || test.kind === 'unknown') return undefined;
    const parts: { rules: readonly Rule[]; permits: boolean }[] = [];
    const entries =
      test.kind === 'all' ? test.of.map((part) => ({ test: part, permits: true })) : entriesOf(test);
    for (const entry of entries) {
      const rules = yield* this.#rulesOf(entry.test);
      if (!rules) return undefined;
      parts.push({ rules, permits: entry.permits });
    }
    const special = specialRule(test, parts[0]?.rules[0]);
    if (special || test.kind !== 'all') return special ? [special] : firstMatch(parts);
    // Each part that only rules values out becomes denies. One other part may follow them.
    const denies = parts.map(({ rules }) => ({ rules: opposite(rules), permits: false }));
    const others = parts.filter((_, index) => denies[index]!.rules.some(({ permits }) => !permits));
    const plainDenies = denies.filter(({ rules }) => rules.every(({ permits }) => permits));
    return others.length > 1
      ? undefined
      : firstMatch([...plainDenies, others[0] ?? { rules: [EVERY_ROUTE], permits: true }]);
  }
}

/** Tests of one set share their work. */
function keyOf(test: RouterTest): object {
  return test.kind === 'in' && !test.needsAll ? test.list : test;
}

/** FRR has one entry for "no community", and one for "these and no other". `first` is the rule of the first part. */
function specialRule(test: RouterTest, first: Rule | undefined): Rule | undefined {
  const [leaf, count, another] = 'of' in test ? [test.of].flat() : [];
  if (!first || another || leaf?.kind !== 'in' || !('exact' in leaf.list)) return undefined;
  const { exact, expressions = [], except = [] } = leaf.list;
  const { type, source } = first;
  if (test.kind === 'not' && !leaf.needsAll && expressions.includes('.*') && except.length === 0)
    return { type, source: { name: source.name, variant: 'none' }, permits: true, expanded: ['^$'] };
  const isCount = count?.kind === 'compare' && count.measure === 'community-count' && count.operator === 'eq';
  if (
    test.kind === 'all' &&
    type === 'community' &&
    leaf.needsAll &&
    isCount &&
    count.value === exact.length &&
    first.standard
  )
    return { type, source, permits: true, 'exact-match': first.standard };
  return undefined;
}

function leafRules(leaf: Leaf): Rule[] | undefined {
  if (leaf.kind === 'compare')
    return leaf.measure === 'local-pref' || leaf.measure === 'med' ? undefined : countRules(leaf);
  const rules = leaf.kind === 'in' ? memberRules(leaf) : undefined;
  return rules?.length === 1 ? trimmed(rules) : undefined;
}

/** A route must match each of them. Undefined for a list of anything but AS paths or communities. */
function memberRules({ list, needsAll = false }: Leaf & { kind: 'in' }): Rule[] | undefined {
  if ('exact' in list) return rulesForEach(list, needsAll);
  if (list.kind !== 'as-path' && list.kind !== 'as-path-text') return undefined;
  if (!needsAll || list.members.length < 2) return [pathRule(list)];
  return list.members.map((text) => pathRule({ ...list, members: [text] }, `${list.kind}-set ${text}`));
}

/** For a leaf that is not one list. */
function* leafFactors(leaf: Leaf, chain: NamedChain): Work<Factor[]> {
  if (leaf.kind === 'compare') return comparison(leaf);
  if (leaf.kind === 'is')
    return [oneOf(leaf.values.map((value) => valueMatch(leaf.attribute, value, chain)))];
  if (leaf.kind === 'address-in') return undeclared(leaf.kind);
  const { list, needsAll } = leaf;
  if (list.kind === 'prefix') return [oneOf(yield* prefixMatches(list))];
  if (list.kind === 'tag') {
    const matches = list.members.map((tag) => plain('tag', tagNumber(tag)));
    return needsAll && matches.length > 0 ? matches.map((match) => oneOf([match])) : [oneOf(matches)];
  }
  if (list.kind === 'neighbor' || list.kind === 'next-hop')
    return [oneOf(list.members.map((member) => valueMatch(list.kind, member, chain)))];
  return memberRules(leaf)!.map((rule) => oneOf([listLine(trimmed([rule])) ?? []].flat()));
}

function valueMatch(attribute: string, value: string, { direction, local }: NamedChain): Match {
  switch (attribute) {
    case 'origin':
      return plain('origin', value);
    case 'origin-validation':
      return plain('rpki', value.replace('-', ''));
    case 'neighbor':
      if (direction === 'export') refuse('On export, FRR would test the neighbor to which the route goes.');
      return plain('peer', routerAddress(value));
    case 'next-hop': {
      const address = value === 'self' ? local.address : value;
      if (address === undefined) return REFUSED[0]!.matches[0]!;
      // It says nothing of the route's family: an IPv4 route may have an IPv6 next hop (RFC 8950).
      return plain(`${IP[address.includes(':') ? 6 : 4]} next-hop address`, routerAddress(address));
    }
    case 'afi-safi': {
      const family =
        FAMILIES.find((one) => value === `iana-bgp-types:ipv${one}-unicast`) ??
        refuse('A route-map can tell only IPv4 unicast from IPv6 unicast.');
      const entries = [`permit ${rangeText(everyPrefix(family))}`];
      return { ...prefixMatch(family, { name: 'any', variant: 'family' }, entries), isFamilyOnly: true };
    }
    default:
      return undeclared(attribute);
  }
}

function comparison(leaf: Leaf & { kind: 'compare' }): Factor[] {
  const [{ measure }, [low, high]] = [leaf, boundsOf(leaf)];
  if (measure !== 'local-pref' && measure !== 'med') return [oneOf([listLine(countRules(leaf))!])];
  if (low < Math.min(high, UINT32_MAX)) refuse(`FRR can test ${measure} only for equality.`);
  if (low === 0) refuse(`FRR cannot tell a ${measure} of 0 from none.`);
  return [oneOf([plain(measure === 'med' ? 'metric' : 'local-preference', low)])];
}

function* prefixMatches({ name, ranges }: PrefixList): Work<Match[]> {
  const matches: Match[] = [];
  for (const family of FAMILIES) {
    const own = ranges.filter(({ prefix }) => prefix.family === family);
    for (let part = 0; part * LONGEST_PREFIX_LIST < own.length; part++) {
      yield;
      const some = own.slice(part * LONGEST_PREFIX_LIST, (part + 1) * LONGEST_PREFIX_LIST);
      matches.push(
        prefixMatch(
          family,
          { name },
          some.map((range) => `permit ${rangeText(range)}`),
          part,
        ),
      );
    }
  }
  return matches;
}

function prefixMatch(family: 4 | 6, source: Source, entries: string[], part = 0): Match {
  const list = { command: `${IP[family]} prefix-list`, source, entries, part };
  return { ...plain(`${IP[family]} address prefix-list`, '%'), list, family };
}

function oneOf(matches: readonly Match[]): Factor {
  return { matches, isNegated: false };
}

export function plain(type: string, value: string | number): Match {
  return { type, text: `match ${type} ${value}` };
}

export function tagNumber(tag: Tag): number {
  const key = tagKey(tag);
  return typeof key === 'number' && key > 0 ? key : refuse(`FRR's tags are from 1 to ${UINT32_MAX}.`);
}

/** FRR gives a meaning of its own to the unspecified address, and keeps link-local ones apart. */
export function routerAddress(address: string): string {
  if (!/^[\da-f.:]+$/i.test(address) || /^(0\.0\.0\.0$|::$|fe[89ab][\da-f]:)/i.test(address))
    refuse(`FRR cannot use the address ${quote(address)} here.`);
  return address;
}
