// A test of one attribute as lines of `from`.
import { FAMILIES } from '../../../../evaluator/model/prefix-range.ts';
import { tagKey } from '../../../../evaluator/route/route.ts';
import { quote } from '../../../../yang/errors.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';
import { INTERFACE, PROTOCOLS } from '../../junos/conditions.ts';
import type { CommunityList, Leaf, PrefixList } from '../../model.ts';
import { refuse, undeclared } from '../refusals.ts';
import { ANY_PROTOCOL, type NamedChain } from '../writer.ts';
import { valueList, type Definitions } from './definitions.ts';
import { communityMember, communityPatterns, pathPatterns, pathTextPatterns } from './members.ts';
import { prefixListOf } from './prefixes.ts';
import { bitOf, EVERY_ROUTE, naming, NO_ROUTE, type Condition, type Match } from './terms.ts';

const PROTOCOL_NAMES = new Map(Array.from(PROTOCOLS, ([name, identity]) => [identity, name]));
const OPERATORS = { eq: 'equal', 'gt-or-eq': 'orhigher', 'lt-or-eq': 'orlower' };
const HIGHEST_COUNT = 1024;
const UNICAST = /^iana-bgp-types:ipv([46])-unicast$/;

export class Leaves {
  readonly #definitions: Definitions;
  readonly #prefixes = new Map<PrefixList, Match[][]>();

  constructor(definitions: Definitions) {
    this.#definitions = definitions;
  }

  /** The leaf must be one that `partsOfLeaf` leaves whole. */
  *conditionOf(leaf: Leaf, chain: NamedChain): Work<Condition> {
    const subject =
      leaf.kind === 'in' ? leaf.list.kind : leaf.kind === 'compare' ? leaf.measure : leaf.attribute;
    if (subject === 'neighbor' && chain.direction === 'export')
      refuse("Junos's manual does not say which neighbor an export policy would test.");
    const froms = yield* this.#fromsOf(leaf, chain);
    if (froms.length === 0 || froms[0]!.length === 0) return froms.length === 0 ? NO_ROUTE : EVERY_ROUTE;
    const which = leaf.kind === 'in' ? leaf.list.name : froms[0]![0]!.values[0]!;
    return { name: `${subject}-${which}`, froms, reads: bitOf(subject), writes: 0 };
  }

  *#fromsOf(leaf: Leaf, chain: NamedChain): Work<Match[][]> {
    if (leaf.kind === 'is') return valueMatches(leaf);
    if (leaf.kind === 'compare') return [[comparison(leaf)]];
    if (leaf.kind === 'address-in') return undeclared(leaf.kind);
    const { list } = leaf;
    switch (list.kind) {
      case 'prefix':
        return yield* this.#prefixMatches(list);
      case 'as-path':
      case 'as-path-text':
        return this.#pathMatches(
          list.name,
          list.members.flatMap(list.kind === 'as-path' ? pathPatterns : pathTextPatterns),
        );
      case 'neighbor':
      case 'next-hop':
        return anyValue(
          list.kind,
          list.members.map((member) => addressOf(member, chain)),
        );
      case 'tag':
        return anyValue('tag', list.members.map(tagOf));
      default:
        return yield* this.#communityMatches(list, leaf.needsAll);
    }
  }

  *#prefixMatches(list: PrefixList): Work<Match[][]> {
    if (this.#prefixes.has(list)) return this.#prefixes.get(list)!;
    const froms: Match[][] = [];
    for (const version of FAMILIES) {
      const { kind, lines } = yield* prefixListOf(
        list.ranges.filter(({ prefix }) => prefix.family === version),
      );
      if (lines.length > 0)
        froms.push([
          { ...naming(kind, [this.#definitions.define(kind, [list.name, `v${version}`], lines)]), version },
        ]);
    }
    this.#prefixes.set(list, froms);
    return froms;
  }

  #pathMatches(name: string, patterns: readonly string[]): Match[][] {
    if (patterns.length === 0) return [];
    const definition =
      patterns.length === 1
        ? this.#definitions.define('as-path', [name], patterns[0]!)
        : this.#definitions.define(
            'as-path-group',
            [name],
            patterns.map((one, index) => `as-path a${index + 1} ${one};`),
          );
    return [[naming(definition.kind, [definition])]];
  }

  /** A route must match all the members of a named community, so each alternative has a name of its own. */
  *#communityMatches(list: CommunityList, needsAll = false): Work<Match[][]> {
    const members = needsAll && list.exact.length > 1 ? [valueList(membersOf(list))] : membersOf(list);
    const uses = [];
    for (const [index, member] of members.entries()) {
      if (shouldPause()) yield;
      const suffix = members.length === 1 ? [] : [member.startsWith('"') ? `${index + 1}` : member];
      uses.push(this.#definitions.define('community', [list.name, ...suffix], `members ${member}`));
    }
    return uses.length > 0 ? [[naming('community', uses)]] : [];
  }
}

export function membersOf(list: CommunityList): string[] {
  const patterns = (list.expressions ?? []).flatMap((text) => communityPatterns(list, text));
  return [...new Set([...list.exact.map((one) => communityMember(list, one)), ...patterns])];
}

/** Smaller leaves, where one line cannot say it. All of them must hold for a list, and any one for values. */
export function partsOfLeaf(leaf: Leaf): Leaf[] {
  if (leaf.kind === 'is' && /^(?:origin|origin-validation|route-type)$/.test(leaf.attribute))
    return leaf.values.map((value) => ({ ...leaf, values: [value] }));
  if (leaf.kind !== 'in' || !leaf.needsAll || leaf.list.kind === 'prefix') return [leaf];
  const { list } = leaf;
  if ('exact' in list && !list.expressions?.length) return [leaf];
  const parts: object[] =
    'exact' in list
      ? [
          ...list.exact.map((one) => ({ exact: [one], expressions: [] })),
          ...(list.expressions ?? []).map((one) => ({ exact: [], expressions: [one] })),
        ]
      : list.members.map((one) => ({ members: [one] }));
  return parts.map((part, index) => ({
    ...leaf,
    list: { ...list, ...part, name: `${list.name}-${index + 1}` },
  }));
}

function anyValue(keyword: string, values: readonly string[]): Match[][] {
  return values.length > 0 ? [[{ keyword, values: [...new Set(values)] }]] : [];
}

function valueMatches({ attribute, values }: Leaf & { kind: 'is' }): Match[][] {
  const each = (keyword: string, spell: (value: string) => string | undefined): Match[][] =>
    anyValue(
      keyword,
      values.map(
        (value) =>
          spell(value) ?? refuse(`Junos has no ${attribute} ${quote(value)} that its policy can test.`),
      ),
    );
  switch (attribute) {
    case 'afi-safi': {
      // A family takes in its labeled routes.
      const own = values.filter(
        (value) => !value.includes('labeled') || !values.includes(value.replace('labeled-', '')),
      );
      return own.map((value) => {
        const [, digit] =
          UNICAST.exec(value) ??
          refuse(`The text is for IPv4 and IPv6 unicast, so it cannot test for ${quote(value)}.`);
        return [
          digit === '4'
            ? { keyword: 'family', values: ['inet'], version: 4 }
            : { keyword: 'family', values: ['inet6'], version: 6 },
        ];
      });
    }
    case 'source-protocol':
      return values.includes(ANY_PROTOCOL) ? [[]] : each('protocol', (value) => PROTOCOL_NAMES.get(value));
    case 'route-type':
      return each(attribute, (value) => /^ietf-routing-policy:bgp-((?:in|ex)ternal)$/.exec(value)?.[1]);
    case 'interface':
      return each(attribute, (value) => INTERFACE.exec(value)?.[0]);
    case 'origin-validation':
      return each('validation-database', (value) => value.replace('not-found', 'unknown'));
    case 'origin':
      return each(attribute, String);
    case 'neighbor':
      return each(attribute, (value) => addressOf(value));
  }
}

function comparison({ measure, operator, value }: Leaf & { kind: 'compare' }): Match {
  if (measure === 'local-pref' || measure === 'med') {
    if (operator !== 'eq') refuse(`Junos tests the ${measure} only for equality.`);
    if (measure === 'med' && value === 0)
      refuse("Junos's manual does not say whether a route without a MED has 0.");
    return { keyword: measure === 'med' ? 'metric' : 'local-preference', values: [`${value}`] };
  }
  if (value > HIGHEST_COUNT) refuse(`Junos counts only up to ${HIGHEST_COUNT}.`);
  return {
    keyword: measure === 'as-path-length' ? 'as-path-calc-length' : measure,
    values: [`${value} ${OPERATORS[operator]}`],
  };
}

export function addressOf(member: string, chain?: NamedChain): string {
  const address = (member === 'self' ? chain?.local.address : undefined) ?? member;
  return /^[\da-f:.]+$/.test(address)
    ? address
    : refuse(`Junos needs a plain address here, and not ${quote(address)}.`);
}

export function tagOf(tag: number | string): string {
  const key = tagKey(tag);
  return typeof key === 'number' ? String(key) : refuse('A tag has 32 bits in Junos.');
}
