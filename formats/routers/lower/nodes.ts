// The router model's lists, leaves and changes as nodes of RFC 9067 and of ietf-bgp-policy, in JSON.
import { FAMILIES, type PrefixRange } from '../../../evaluator/model/prefix-range.ts';
import { COMMUNITY_KINDS } from '../../../evaluator/route/community-kinds.ts';
import { heedHeap } from '../../../yang/heap.ts';
import { formatPrefix } from '../../../yang/types/ip.ts';
import type { Json, JsonObject } from '../../documents/conversion.ts';
import type { Leaf, RouterChange, RouterList } from '../model.ts';

/** A condition or an action. A statement has room for one of each name. */
export interface Node {
  readonly name: string;
  readonly value: Json;
  /** It lies in ietf-bgp-policy's container. */
  readonly isBgp?: boolean;
  /** The name of another action on the same attribute. One statement would run the two in the schema's order. */
  readonly rival?: string;
}

/** Adds the list as a set, unless that is done, and gives the set's name. */
export type SetNamer = (list: RouterList) => string;

type Prepend = RouterChange & { kind: 'prepend' };

const general = (name: string, value: Json): Node => ({ name, value });
const bgp = (name: string, value: Json): Node => ({ name, value, isBgp: true });

export function fitTogether(nodes: readonly Node[]): boolean {
  return new Set(nodes.map(({ name, rival }) => rival ?? name)).size === nodes.length;
}

/** `bgpName` is that of ietf-bgp-policy's container within this one. */
export function containerOf(nodes: readonly Node[], bgpName: string): JsonObject {
  const members = (isBgp: boolean): JsonObject =>
    Object.fromEntries(nodes.filter((node) => (node.isBgp ?? false) === isBgp).map((n) => [n.name, n.value]));
  return { ...members(false), [`ietf-bgp-policy:${bgpName}`]: members(true) };
}

/** Undefined where no single condition says it. */
export function conditionOf(leaf: Leaf, isNegated: boolean, setName: SetNamer): Node | undefined {
  const invert = isNegated ? 'invert' : undefined;
  if (leaf.kind === 'in') {
    const { list, needsAll, isRaw } = leaf;
    if (isNegated && (needsAll === true || list.kind === 'neighbor')) return undefined;
    const set = `${list.kind}-set`;
    const value = {
      [set]: setName(list),
      'match-set-options': needsAll ? 'all' : invert,
      [`${list.kind}-match-kind`]: isRaw ? `${list.kind}-raw` : undefined,
    };
    if (list.kind === 'as-path-text') return general(`rtpol:match-${set}`, value);
    return (isBgpList(list.kind) ? bgp : general)(`match-${set}`, value);
  }
  if (leaf.kind === 'address-in') {
    const value = { 'prefix-set': setName(leaf.list), 'match-set-options': invert };
    return general(`rtpol:match-${leaf.attribute}-prefix-set`, value);
  }
  if (leaf.kind === 'compare') {
    const { measure, operator, value } = leaf;
    if (isNegated) return undefined;
    if (measure === 'large-community-count' || measure === 'ext-community-count')
      return general(`rtpol:${measure}`, { value, [operator]: [null] });
    return bgp(measure, {
      [measure === 'local-pref' || measure === 'med' ? 'value' : measure]: value,
      [operator]: [null],
    });
  }
  const { attribute, values } = leaf;
  if (values.length === 0) return undefined;
  if (attribute === 'neighbor')
    return bgp('match-neighbor', { 'neighbor-eq': values, 'match-set-options': invert });
  if (attribute === 'afi-safi')
    return bgp('match-afi-safi', { 'afi-safi-in': values, 'match-set-options': invert });
  if (isNegated) return undefined;
  if (attribute === 'origin-validation') return general('rtpol:match-origin-validation', values);
  if (attribute === 'route-type') return general('match-route-type', { 'route-type': values });
  const [value, another] = values;
  if (another !== undefined) return undefined;
  if (attribute === 'interface') return general('match-interface', { interface: value });
  return attribute === 'origin' ? bgp('origin-eq', value) : general('source-protocol', value);
}

export function actionsOf(change: RouterChange, setName: SetNamer): Node[] {
  switch (change.kind) {
    case 'set':
      return [SETTERS[change.attribute](change.value)];
    case 'add': {
      const [size, adds] = [Math.abs(change.amount), change.amount >= 0];
      if (change.attribute === 'local-pref') {
        const value = { [adds ? 'add' : 'subtract']: size, 'if-absent': change.ifAbsent };
        return [{ name: 'rtpol:adjust-local-pref', value, rival: 'set-local-pref' }];
      }
      if (change.attribute === 'med') return [bgp('set-med', `${adds ? '+' : '-'}${size}`)];
      return [
        general('set-metric', { 'metric-modification': `${adds ? 'add' : 'subtract'}-metric`, metric: size }),
      ];
    }
    case 'med-from-igp':
      return [bgp('set-med', change.adds ? 'med-plus-igp' : 'igp')];
    case 'prepend':
      return prependRuns(change).map(({ asns, times }) =>
        bgp('set-as-path-prepend', { asn: asns, 'repeat-n': times }),
      );
    case 'edit-path':
      return [{ name: 'rtpol:edit-as-path', value: leavesOf(change), rival: 'set-as-path-prepend' }];
    case 'communities': {
      const { list, operation: options } = change;
      const { kind, exact, isInline } = list;
      // The draft's patterns refuse some valid values in an action, but none in a set.
      const fits =
        exact.length === 0 ||
        kind === 'community' ||
        (kind === 'large-community' && !/4\d{9}/.test(exact.join()));
      const members = isInline && fits ? { communities: exact } : { [`${kind}-set-ref`]: setName(list) };
      return [bgp(`set-${kind}`, { options, ...members })];
    }
  }
}

function leavesOf(edit: RouterChange & { kind: 'edit-path' }): Json {
  if ('times' in edit) return { [edit.operation]: edit.times };
  if ('ranges' in edit) return { [edit.operation]: edit.ranges.map((range) => range.join('-')) };
  if (edit.operation === 'replace')
    return { replace: edit.asns.length > 0 ? distinct(edit.asns) : ['any'], with: edit.by };
  return { [edit.operation]: edit.operation === 'exclude' ? distinct(edit.asns) : edit.asns.join(' ') };
}

const SETTERS: Record<(RouterChange & { kind: 'set' })['attribute'], (value: string | number) => Node> = {
  'local-pref': (value) => bgp('set-local-pref', value),
  med: (value) => bgp('set-med', value),
  origin: (value) => bgp('set-route-origin', value),
  'next-hop': (value) => bgp('set-next-hop', value),
  weight: (value) => general('rtpol:set-weight', value),
  metric: (metric) => general('set-metric', { 'metric-modification': 'set-metric', metric }),
  'metric-type': (value) => general('set-metric-type', { 'metric-type': value }),
  'route-level': (value) => general('set-route-level', { 'route-level': value }),
  preference: (value) => general('set-route-preference', value),
  tag: (value) => general('set-tag', value),
  'application-tag': (value) => general('set-application-tag', value),
};

/** An action's list of ASes cannot hold one twice, so each run of one AS is an action, from the last to the first. */
export function prependRuns({ asns, times }: Prepend): Prepend[] {
  const once = asns.length > 0 ? asns.toReversed() : [undefined];
  const runs: { kind: 'prepend'; asns: number[]; times: number }[] = [];
  for (const asn of Array.from({ length: times }, () => once).flat()) {
    const last = runs.at(-1);
    if (last && last.asns[0] === asn && last.times < 255) last.times++;
    else runs.push({ kind: 'prepend', asns: asn === undefined ? [] : [asn], times: 1 });
  }
  return runs;
}

function isBgpList(kind: RouterList['kind']): boolean {
  return kind === 'as-path' || kind === 'next-hop' || kind.endsWith('community');
}

/** A prefix list is a set for each family. The others are one set. */
export function setsOf(list: RouterList, name: string): JsonObject[] {
  switch (list.kind) {
    case 'prefix': {
      const families = FAMILIES.filter((family) =>
        list.ranges.some(({ prefix }) => prefix.family === family),
      );
      return (families.length > 0 ? families : [4]).map((family) => {
        const own = list.ranges.filter(({ prefix }) => prefix.family === family);
        // RFC 9067's upper bound starts at 1.
        const entries = new Map(
          own.filter(({ upper }) => upper > 0).map((range) => [entryKey(range), range]),
        );
        const prefixes = Array.from(entries, ([key, { lower, upper }]) => ({
          'ip-prefix': key.slice(0, key.indexOf(' ')),
          'mask-length-lower': lower,
          'mask-length-upper': upper,
        }));
        return {
          name,
          mode: `ipv${family}`,
          'rtpol:include-default-route': own.some(({ upper }) => upper === 0) || undefined,
          prefixes: { 'prefix-list': prefixes },
        };
      });
    }
    case 'as-path':
    case 'as-path-text':
      return [{ name, member: distinct(list.members) }];
    case 'next-hop':
      return [{ name, 'next-hop': distinct(list.members) }];
    case 'neighbor':
      return [{ name, address: distinct(list.members) }];
    case 'tag':
      return [{ name, 'tag-value': distinct(list.members) }];
    default: {
      const { exact, expressions = [], except = [] } = list;
      const { parse } = COMMUNITY_KINDS.find((kind) => kind.name === list.kind)!;
      // A bare 64496:1 would be taken for that community alone.
      const searches = expressions.map((text) => (parse(text) === undefined ? text : `(${text})`));
      return [{ name, member: distinct([...exact, ...searches]), 'rtpol:except': distinct(except) }];
    }
  }
}

/** The values of the keys of a prefix set's entry. */
export function entryKey({ prefix, lower, upper }: PrefixRange): string {
  heedHeap();
  return `${formatPrefix(prefix)} ${lower} ${upper}`;
}

export function definedSets(sets: ReadonlyMap<RouterList['kind'], readonly JsonObject[]>): JsonObject {
  const nodes = Array.from(sets, ([kind, entries]): Node => {
    const name = `${kind === 'as-path-text' ? 'rtpol:' : ''}${kind}-sets`;
    return { name, value: { [`${kind}-set`]: entries }, isBgp: isBgpList(kind) };
  });
  return containerOf(nodes, 'bgp-defined-sets');
}

function distinct<Member>(members: readonly Member[]): Member[] {
  return [...new Set(members)];
}
