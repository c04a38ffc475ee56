// Single tests and actions. Each throws a refusal for what the language cannot say.
import { boundsOf } from '../../../../evaluator/compile/conditions.ts';
import type { Direction } from '../../../../evaluator/model/policy.ts';
import { LONGEST_PREFIX, type PrefixRange } from '../../../../evaluator/model/prefix-range.ts';
import { tagKey, type Tag } from '../../../../evaluator/route/route.ts';
import { quote } from '../../../../yang/errors.ts';
import { entryIn } from '../../../../yang/memoize.ts';
import { formatPrefix } from '../../../../yang/types/ip.ts';
import { IDENTITIES, MOST_ADDED } from '../../iosxr/attributes.ts';
import type { Leaf, PrefixList, RouterChange } from '../../model.ts';
import { PROTOCOLS } from '../../values.ts';
import { refuse, undeclared } from '../refusals.ts';
import { pathMembers } from './as-paths.ts';
import { communityActions, communityCondition } from './communities.ts';
import { negated, type Condition, type Scope } from './text.ts';

const OPERATORS = { eq: 'eq', 'gt-or-eq': 'ge', 'lt-or-eq': 'le' };
const FAMILIES = new Map([
  ['iana-bgp-types:ipv4-unicast', '0.0.0.0/0 le 32'],
  ['iana-bgp-types:ipv6-unicast', '::/0 le 128'],
]);
const DEFAULT_LOCAL_PREF = 100;
const MOST_REPEATS = 63;
const HIGHEST = { weight: 0xffff, preference: 255 };

export function leafCondition(leaf: Leaf, scope: Scope): Condition {
  const { definitions, joined } = scope;
  if (leaf.kind === 'compare') return comparison(leaf);
  if (leaf.kind === 'address-in') return inPrefixSet(leaf.attribute, leaf.list, scope);
  if (leaf.kind === 'is')
    return joined(
      'or',
      leaf.values.map((value) => ({ text: isText(leaf.attribute, value) })),
    );
  const { list, needsAll } = leaf;
  if (list.kind === 'prefix') return inPrefixSet('destination', list, scope);
  if ('exact' in list) return communityCondition(list, leaf, scope);
  const [subject, kind] =
    list.kind === 'tag'
      ? ['tag', 'tag-set']
      : list.kind.startsWith('as-path')
        ? ['as-path', 'as-path-set']
        : [list.kind === 'neighbor' ? 'source' : list.kind, 'prefix-set'];
  const spelled = list.members.map((member) => {
    if (list.kind === 'tag') return [tagText(member)];
    if (subject === 'as-path') return pathMembers(String(member), list.kind === 'as-path-text');
    return [member === 'self' ? scope.local('address') : addressText(String(member))];
  });
  const inSet = (members: string[], isNamed: boolean): Condition => {
    if (members.length === 0) return false;
    // Sets of several kinds are one kind here, and may share a name.
    const name = list.kind === 'tag' || list.kind === 'as-path' ? list.name : `${list.name}-${list.kind}`;
    const set = isNamed ? definitions.set(kind, { name }, members) : definitions.inline(kind, members);
    return { text: `${subject} in ${set}` };
  };
  // A named set cannot hold a parameter.
  const isApart = needsAll ? spelled.length > 1 : list.members.includes('self');
  if (!isApart) return inSet([...new Set(spelled.flat())], !list.members.includes('self'));
  return joined(
    needsAll ? 'and' : 'or',
    spelled.map((members) => inSet(members, false)),
  );
}

function inPrefixSet(subject: string, list: PrefixList, { definitions, sets }: Scope): Condition {
  if (list.ranges.length === 0) return false;
  const name = entryIn(sets, list, () => definitions.set('prefix-set', list, list.ranges.map(rangeText)));
  return { text: `${subject === 'neighbor' ? 'source' : subject} in ${name}` };
}

function rangeText({ prefix, lower, upper }: PrefixRange): string {
  const text = formatPrefix(prefix);
  if (lower === upper) return lower === prefix.length ? text : `${text} eq ${lower}`;
  if (lower === prefix.length) return `${text} le ${upper}`;
  return `${text} ge ${lower}${upper < LONGEST_PREFIX[prefix.family] ? ` le ${upper}` : ''}`;
}

function isText(attribute: (Leaf & { kind: 'is' })['attribute'], value: string): string {
  switch (attribute) {
    case 'origin':
      return `origin is ${value}`;
    case 'origin-validation':
      return `validation-state is ${value}`;
    case 'neighbor':
      return `source in (${addressText(value)})`;
    case 'afi-safi':
      return `destination in (${FAMILIES.get(value) ?? refuse('A route policy cannot tell a family other than by the prefix, so only unicast can be tested.')})`;
    case 'source-protocol':
      return `protocol is ${wordsFor(value, PROTOCOLS)}`;
    case 'route-type':
      return wordsFor(value, IDENTITIES);
    case 'interface':
      return undeclared(attribute);
  }
}

function wordsFor(identity: string, meanings: ReadonlyMap<string, string>): string {
  const own = identity.replace(/^ietf-routing-policy:/, '');
  const found = [...meanings].find(([, meaning]) => meaning === own);
  return found?.[0] ?? refuse(`IOS XR has no word for exactly ${quote(identity)}.`);
}

function comparison({ measure, operator, value }: Leaf & { kind: 'compare' }): Condition {
  const [low, high] = boundsOf({ operator, value });
  const holds = (held: number): boolean => low <= held && held <= high;
  const compared = `${OPERATORS[operator]} ${value}`;
  if (measure === 'as-path-length') return { text: `as-path length ${compared}` };
  if (measure === 'med' || measure === 'local-pref') {
    if (holds(0) || (measure === 'local-pref' && holds(DEFAULT_LOCAL_PREF)))
      refuse(
        `IOS XR cannot tell a route without a ${measure} from one with ${measure === 'med' ? 0 : `0 or ${DEFAULT_LOCAL_PREF}`}, which passes this test. Test for a higher value.`,
      );
    return { text: `${measure === 'med' ? measure : 'local-preference'} ${compared}` };
  }
  const isEmpty = { text: `${measure.replace('-count', '')} is-empty` };
  if (operator === 'gt-or-eq' && value <= 1) return value === 0 || negated(isEmpty);
  return value === 0
    ? isEmpty
    : refuse('IOS XR cannot count communities. It only tells whether there are any.');
}

function tagText(tag: Tag): string {
  const key = tagKey(tag);
  return typeof key === 'number' && key > 0 ? String(key) : refuse("IOS XR's tags are from 1 to 4294967295.");
}

function addressText(address: string): string {
  return address.includes('%') ? refuse('An address in a route policy cannot have a zone.') : address;
}

export function actionLines(change: RouterChange, scope: Scope): string[] {
  const only = (direction: Direction, line: string): string[] => {
    scope.onlyOn(direction, quote(line));
    return [line];
  };
  if (change.kind === 'prepend' || change.kind === 'edit-path')
    scope.onlyOn('external', 'a change of the AS path');
  switch (change.kind) {
    case 'set': {
      const line = `set ${setText(change)}`;
      if (change.attribute === 'weight') return only('import', line);
      return line === 'set next-hop self' ? only('export', line) : [line];
    }
    case 'add': {
      const { attribute, amount } = change;
      if (attribute === 'local-pref' && change.ifAbsent !== DEFAULT_LOCAL_PREF)
        refuse(`IOS XR counts an absent local preference as ${DEFAULT_LOCAL_PREF}.`);
      const name = attribute === 'med' ? attribute : 'local-preference';
      return inParts(Math.abs(amount), MOST_ADDED).map(
        (part) => `set ${name} ${amount < 0 ? '-' : '+'}${part}`,
      );
    }
    case 'med-from-igp':
      if (change.adds) refuse('IOS XR cannot add the IGP cost to the MED.');
      scope.onlyOn('external', 'a MED from the IGP cost');
      return only('export', 'set med igp-cost');
    case 'prepend': {
      const { asns, times } = change;
      if (asns.includes(0)) refuse('IOS XR cannot prepend AS 0.');
      if (asns.length <= 1) return prepends(String(asns[0] ?? scope.local('as')), times);
      // Each line goes in front of those before it.
      return Array.from({ length: times }, () =>
        asns.toReversed().map((asn) => `prepend as-path ${asn}`),
      ).flat();
    }
    case 'edit-path':
      if (change.operation === 'repeat-last-as') return prepends('most-recent', change.times);
      if (change.operation === 'replace' && change.asns.length === 1 && change.by === undefined)
        return [`replace as-path '${change.asns[0]!}'`];
      return refuse(
        'Of the edits of a path, only repeating the last AS, and replacing one by the local AS, can be written for IOS XR.',
      );
    case 'communities':
      return communityActions(change, scope);
  }
}

function setText({ attribute, value }: RouterChange & { kind: 'set' }): string {
  if (attribute === 'metric-type' || attribute === 'route-level') return wordsFor(String(value), IDENTITIES);
  if (attribute === 'tag') return `tag ${tagText(value)}`;
  if (attribute === 'next-hop') return `next-hop ${addressText(String(value))}`;
  if ((attribute === 'weight' || attribute === 'preference') && Number(value) > HIGHEST[attribute])
    refuse(`In IOS XR, the ${attribute} is at most ${HIGHEST[attribute]}.`);
  if (attribute === 'preference') return `administrative-distance ${value}`;
  return `${attribute === 'local-pref' ? 'local-preference' : attribute} ${value}`;
}

function prepends(what: string, times: number): string[] {
  return inParts(times, MOST_REPEATS).map((part) => `prepend as-path ${what}${part > 1 ? ` ${part}` : ''}`);
}

function inParts(total: number, most: number): number[] {
  return total > most ? [most, ...inParts(total - most, most)] : [total];
}
