// Each condition as `match` lines.
import { UINT32_MAX } from '../../../../evaluator/compile/actions.ts';
import { boundsOf } from '../../../../evaluator/compile/conditions.ts';
import type { LocalRouter } from '../../../../evaluator/model/extension.ts';
import type { CommunitySet, Test } from '../../../../evaluator/model/policy.ts';
import { everyPrefix, FAMILIES } from '../../../../evaluator/model/prefix-range.ts';
import type { PrefixTrie } from '../../../../evaluator/model/prefix-trie.ts';
import { EXTENDED, type Community } from '../../../../evaluator/route/community-kinds.ts';
import { tagKey, type Tag } from '../../../../evaluator/route/route.ts';
import { quote } from '../../../../yang/errors.ts';
import type { Refuse, Source } from '../writer.ts';
import { asPathOfAtLeast, asPathPatterns, communitiesOfAtLeast } from './expressions.ts';
import {
  checkedLine,
  communityList,
  communityWord,
  IP,
  isEmpty,
  keywordOf,
  LONGEST_PREFIX_LIST,
  rangeText,
  type Line,
  type List,
} from './lists.ts';

export interface Match extends Line {
  /** A clause holds one match of each type. */
  readonly type: string;
  /** Set where only routes of this family can match. */
  readonly family?: 4 | 6;
  /** It asks for the family and nothing more. */
  readonly isFamilyOnly?: boolean;
}

/** It holds if one of the matches does or, when negated, if none does. A condition holds if all its factors do. */
export interface Factor {
  readonly matches: readonly Match[];
  readonly isNegated: boolean;
}

export interface Surroundings {
  readonly local: LocalRouter;
  readonly isExport: boolean;
  readonly refuse: Refuse;
}

/** The least RE_DUP_MAX that POSIX allows. */
const LARGEST_COUNT = 255;
const NEVER: Factor = { matches: [], isNegated: false };

export function factorsOf(test: Test, surroundings: Surroundings): Factor[] {
  if (test.kind === 'compare')
    return [{ matches: [comparison(test, surroundings.refuse)], isNegated: false }];
  if (test.kind === 'identity')
    return [{ matches: familyMatches(test, surroundings.refuse), isNegated: false }];
  const members =
    test.option === 'all' ? eachMember(test, surroundings.refuse) : [matchesOf(test, surroundings)];
  if (members.length === 0) return [NEVER];
  return members.map((matches) => ({
    matches: matches.filter(({ list }) => !list || !isEmpty(list)),
    isNegated: test.option === 'invert',
  }));
}

/** One of them holds just when the route matches some member. */
function matchesOf(
  test: Exclude<Test, { kind: 'compare' | 'identity' }>,
  { local, isExport, refuse }: Surroundings,
): Match[] {
  switch (test.kind) {
    case 'prefix-set':
      return FAMILIES.flatMap((family) => prefixSetMatches(family, test.name, test.tries[family]));
    case 'one-of': {
      const values = [...test.values];
      if (test.attribute === 'origin') return values.map((value) => plain('origin', value));
      if (test.attribute === 'origin-validation')
        return values.map((value) => plain('rpki', value.replace('-', '')));
      if (test.attribute === 'interface') refuse('bgpd does not know on which interface a route came in.');
      if (isExport) refuse('On export, FRR would test the neighbor to which the route goes.');
      return values.map((value) => plain('peer', routerAddress(value, refuse)));
    }
    case 'next-hop-set':
      return [...test.set.members].map((member) => {
        const address = routerAddress(member === 'self' ? localAddress(local, refuse) : member, refuse);
        // It says nothing of the route's family: an IPv4 route may have an IPv6 next hop (RFC 8950).
        return plain(`${IP[address.includes(':') ? 6 : 4]} next-hop address`, address);
      });
    case 'tag-set':
      return [...test.set.members.byKey.keys()].map((tag) => plain('tag', tagNumber(tag, refuse)));
    case 'as-path-set':
    case 'as-path-text-set':
      return [
        asPathMatch(
          { name: test.set.name, variant: test.kind === 'as-path-set' ? undefined : test.kind },
          test.set.members.flatMap(({ text }) => pathPatterns(test, text, refuse)),
          refuse,
        ),
      ];
    case 'community-set':
      return [communityMatch(test, undefined, test.set.members, refuse)];
    case 'extension':
      return refuse('An extension evaluates it, and FRR has no such thing.');
  }
}

/** For `all`: the matches of each member, or of several members that fit one line. */
function eachMember(test: Test, refuse: Refuse): Match[][] {
  if (test.kind === 'tag-set')
    return [...test.set.members.byKey.keys()].map((tag) => [plain('tag', tagNumber(tag, refuse))]);
  if (test.kind === 'as-path-set' || test.kind === 'as-path-text-set')
    return test.set.members.map(({ text }) => [
      asPathMatch(
        { name: test.set.name, variant: `${test.kind} ${text}` },
        pathPatterns(test, text, refuse),
        refuse,
      ),
    ]);
  if (test.kind !== 'community-set') return refuse('FRR cannot ask for all members of this set.');
  const { attribute, set } = test;
  const matchOf = (member: string, part: Partial<CommunitySet>): Match =>
    communityMatch(
      test,
      `only ${member}`,
      { ...set.members, exact: new Set(), expressions: [], ...part },
      refuse,
    );
  const matches = set.members.expressions.map((expression) =>
    matchOf(expression.text, { expressions: [expression] }),
  );
  // FRR finds several values only in a sorted list, and does not sort the extended communities that it has added to.
  const standsAlone = (one: Community): boolean => one === 0 || attribute === EXTENDED;
  const exact = [...set.members.exact];
  for (const one of exact.filter(standsAlone))
    matches.push(matchOf(attribute.format(one), { exact: new Set([one]) }));
  const words = exact.filter((one) => !standsAlone(one)).map((one) => communityWord(attribute, one, refuse));
  if (words.length > 0) {
    const keyword = keywordOf(attribute, refuse);
    const entries = [checkedLine(`permit ${words.join(' ')}`, refuse)];
    const list = {
      command: `bgp ${keyword}-list standard`,
      source: { name: set.name, variant: 'all' },
      entries,
    };
    matches.unshift({ ...plain(keyword, '%'), list });
  }
  return matches.map((match) => [match]);
}

function familyMatches(
  { attribute, implied, identities, option }: Extract<Test, { kind: 'identity' }>,
  refuse: Refuse,
): Match[] {
  if (attribute !== 'afi-safi' || !implied) return refuse(`A route-map cannot test a route's ${attribute}.`);
  if (!identities.every((identity) => FAMILIES.some((family) => identity === implied[family])))
    refuse('A route-map can tell only IPv4 unicast from IPv6 unicast.');
  return FAMILIES.filter((family) => identities.includes(implied[family]) !== (option === 'invert')).map(
    (family) => ({
      ...prefixMatch(family, { name: 'any', variant: 'family' }, [
        `permit ${rangeText(everyPrefix(family))}`,
      ]),
      isFamilyOnly: true,
    }),
  );
}

function comparison(test: Extract<Test, { kind: 'compare' }>, refuse: Refuse): Match {
  const [low, high] = boundsOf(test);
  if (test.measure === 'local-pref' || test.measure === 'med') {
    if (low < Math.min(high, UINT32_MAX)) refuse(`FRR can test ${test.measure} only for equality.`);
    if (low === 0) refuse(`FRR cannot tell a ${test.measure} of 0 from none.`);
    return plain(test.measure === 'med' ? 'metric' : 'local-preference', low);
  }
  if (test.measure === 'ext-community-count') refuse('A route-map cannot count extended communities.');
  if (test.value > LARGEST_COUNT) refuse(`An expression cannot count beyond ${LARGEST_COUNT}.`);
  const [type, command, atLeast] =
    test.measure === 'as-path-length'
      ? (['as-path', 'bgp as-path access-list', asPathOfAtLeast] as const)
      : (['community', 'bgp community-list expanded', communitiesOfAtLeast] as const);
  const entries = [
    ...(high < Infinity ? [`deny ${atLeast(high + 1)}`] : []),
    `permit ${low > 0 ? atLeast(low) : '.*'}`,
  ];
  return {
    ...plain(type, '%'),
    list: {
      command,
      source: { name: `${test.measure}-${test.operator}-${test.value}`, variant: 'count' },
      entries,
    },
  };
}

export function plain(type: string, value: string | number): Match {
  return { type, text: `match ${type} ${value}` };
}

function prefixSetMatches(family: 4 | 6, name: string, trie: PrefixTrie): Match[] {
  const length = Math.ceil(trie.size / LONGEST_PREFIX_LIST);
  return Array.from({ length }, (_, index) => prefixMatch(family, { name }, { trie, family, index }));
}

function prefixMatch(family: 4 | 6, source: Source, entries: List['entries']): Match {
  const list = { command: `${IP[family]} prefix-list`, source, entries };
  return { ...plain(`${IP[family]} address prefix-list`, '%'), list, family };
}

function asPathMatch(source: Source, patterns: readonly string[], refuse: Refuse): Match {
  const entries = patterns.map((pattern) => checkedLine(`permit ${pattern}`, refuse));
  return { ...plain('as-path', '%'), list: { command: 'bgp as-path access-list', source, entries } };
}

function pathPatterns({ kind }: Test, expression: string, refuse: Refuse): string[] {
  if (kind === 'as-path-set') return asPathPatterns(expression, refuse);
  // FRR splits a line into words and joins them again, and takes "| " for a pipe.
  if (/[^\d_^|[\],{}() $*+.?\\-]|^ | $|[ |] /.test(expression))
    refuse(`FRR would not read ${quote(expression)} as it is written.`);
  return [expression];
}

function communityMatch(
  { attribute, set }: Extract<Test, { kind: 'community-set' }>,
  variant: string | undefined,
  members: CommunitySet,
  refuse: Refuse,
): Match {
  if (members.except.length > 0 && members.expressions.length > 0)
    refuse('FRR matches all communities at once, so it cannot leave out the exceptions.');
  return {
    ...plain(keywordOf(attribute, refuse), '%'),
    list: communityList(attribute, { name: set.name, variant }, members, refuse),
  };
}

export function tagNumber(tag: Tag, refuse: Refuse): number {
  const key = tagKey(tag);
  return typeof key === 'number' && key > 0 ? key : refuse(`FRR's tags are from 1 to ${UINT32_MAX}.`);
}

export function localAddress({ address }: LocalRouter, refuse: Refuse): string {
  return address ?? refuse('It needs local-address, which is not given.');
}

/** FRR gives a meaning of its own to the unspecified address, and keeps link-local ones apart. */
export function routerAddress(address: string, refuse: Refuse): string {
  if (!/^[\da-f.:]+$/i.test(address) || /^(0\.0\.0\.0$|::$|fe[89ab][\da-f]:)/i.test(address))
    refuse(`FRR cannot use the address ${quote(address)} here.`);
  return address;
}
