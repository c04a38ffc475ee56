// The conditions of RFC 9067 section 4.2 and of ietf-bgp-policy. call-policy is read with the statement.
import type { Identity, Value } from '../../yang/model.ts';
import type { View } from '../../yang/tree/view.ts';
import { valueText } from '../../yang/types/value.ts';
import { COMMUNITY_KINDS, type CommunityKind } from '../route/community-kinds.ts';
import type { SetKind } from './extension.ts';
import { builtInName } from './other-revisions.ts';
import type { DefinedSet, MatchOption, Measure, Test } from './policy.ts';
import { PREFIX_SETS } from './prefix-sets.ts';
import { EMPTY_TRIE, type PrefixTrie } from './prefix-trie.ts';
import { enumOf, inside, type FindSet, type Reader, type Readers } from './reader.ts';
import {
  AS_PATH_SETS,
  AS_PATH_TEXT_SETS,
  COMMUNITY_SETS,
  NEIGHBOR_SETS,
  NEXT_HOP_SETS,
  TAG_SETS,
} from './set-kinds.ts';

const BGP_CONDITIONS: Readers<Test> = {
  'local-pref': comparison('local-pref'),
  med: comparison('med'),
  'origin-eq': (config) => oneOf('origin', [config.text!]),
  'match-afi-safi': matchAfiSafi,
  'match-neighbor': (config) => oneOf('neighbor', config.child('neighbor-eq').values, anyOrInvert(config)),
  'route-type': (config) =>
    identity('route-type', [identityNamed(config, 'ietf-routing-policy', `bgp-${config.text!}`)]),
  'community-count': comparison('community-count'),
  'extended-community-count': comparison('ext-community-count'),
  'as-path-length': comparison('as-path-length'),
  ...Object.fromEntries(COMMUNITY_KINDS.map((kind) => [`match-${kind.name}-set`, matchCommunitySet(kind)])),
  'match-as-path-set'(config, findSet) {
    const [set, option] = [setNamed(config, AS_PATH_SETS, findSet), anyOption(config)];
    return set && { kind: 'as-path-set', option, set };
  },
  'match-next-hop-set'(config, findSet) {
    const [set, option] = [setNamed(config, NEXT_HOP_SETS, findSet), anyOrInvert(config)];
    return set && { kind: 'next-hop-set', option, set };
  },
};

export const CONDITIONS: Readers<Test> = {
  'source-protocol': (config) => identity('source-protocol', [config.value!]),
  'match-interface'(config) {
    const name = config.child('interface').text;
    return oneOf('interface', name === undefined ? [] : [name]);
  },
  'match-prefix-set'(config, findSet) {
    const [name, option] = [config.child('prefix-set').text, anyOrInvert(config)];
    return name === undefined ? undefined : prefixSetTest(name, option, findSet);
  },
  'match-neighbor-set'(config, findSet) {
    const set = setNamed(config, NEIGHBOR_SETS, findSet);
    return set && { kind: 'one-of', option: 'any', attribute: 'neighbor', values: set.members, set };
  },
  'match-tag-set'(config, findSet) {
    const [set, option] = [setNamed(config, TAG_SETS, findSet), anyOption(config)];
    return set && { kind: 'tag-set', option, set };
  },
  'match-route-type': (config) => identity('route-type', config.child('route-type').values),
  ...inside('ietf-bgp-policy:bgp-conditions', BGP_CONDITIONS),
  'rtpol:match-origin-validation': (config) => oneOf('origin-validation', config.values),
  'rtpol:match-as-path-text-set'(config, findSet) {
    const [set, option] = [setNamed(config, AS_PATH_TEXT_SETS, findSet), anyOption(config)];
    return set && { kind: 'as-path-text-set', option, set };
  },
  'rtpol:match-next-hop-prefix-set': addressIn('next-hop'),
  'rtpol:match-neighbor-prefix-set': addressIn('neighbor'),
  'rtpol:ext-community-count': comparison('ext-community-count'),
  'rtpol:large-community-count': comparison('large-community-count'),
};

export function prefixSetTest(
  name: string,
  option: MatchOption,
  findSet: FindSet,
): Test & { kind: 'prefix-set' } {
  const trieOf = (mode: string): PrefixTrie => findSet(PREFIX_SETS, name, mode)?.members.trie ?? EMPTY_TRIE;
  return { kind: 'prefix-set', option, name, tries: { 4: trieOf('ipv4'), 6: trieOf('ipv6') } };
}

function addressIn(attribute: 'next-hop' | 'neighbor'): Reader<Test> {
  return (config, findSet) => {
    const [name, option] = [config.child('prefix-set').text, anyOrInvert(config)];
    if (name === undefined) return undefined;
    return { ...prefixSetTest(name, option, findSet), kind: 'address-in', attribute };
  };
}

function oneOf(
  attribute: Extract<Test, { kind: 'one-of' }>['attribute'],
  values: readonly Value[],
  option: MatchOption = 'any',
): Test | undefined {
  if (values.length === 0) return undefined;
  return { kind: 'one-of', option, attribute, values: new Set(values.map(valueText)) };
}

function identity(attribute: 'source-protocol' | 'route-type', values: readonly Value[]): Test | undefined {
  if (values.length === 0) return undefined;
  return { kind: 'identity', option: 'any', attribute, identities: values as readonly Identity[] };
}

function matchAfiSafi(config: View): Test | undefined {
  const [written, option] = [config.child('afi-safi-in').values as readonly Identity[], anyOrInvert(config)];
  return written.length === 0 ? undefined : afiSafiTest(config, written, option);
}

export function afiSafiTest(config: View, written: readonly Identity[], option: MatchOption): Test {
  // A route's afi-safi is of iana-bgp-types, whichever module the policy takes its families from.
  const families = config.instance!.rules.schema.modules.get('iana-bgp-types')!.identities;
  const identities = written.map((one) =>
    builtInName(one) === one.text ? one : (families.get(one.name) ?? one),
  );
  const unicast = (family: number): Identity =>
    identityNamed(config, 'iana-bgp-types', `ipv${family}-unicast`);
  return {
    kind: 'identity',
    option,
    attribute: 'afi-safi',
    identities,
    implied: { 4: unicast(4), 6: unicast(6) },
  };
}

function comparison(measure: Measure): Reader<Test> {
  return (config) => {
    // Before revision 2026-06-23, the leaf of a count or a length is called like its container.
    const value = config.child(config.defines('value') ? 'value' : measure).number;
    const operator =
      (['eq', 'lt-or-eq', 'gt-or-eq'] as const).find((leaf) => config.child(leaf).isSet) ?? 'eq';
    return value === undefined ? undefined : { kind: 'compare', option: 'any', measure, operator, value };
  };
}

function matchCommunitySet(attribute: CommunityKind): Reader<Test> {
  const { name, format, formatRaw } = attribute;
  return (config, findSet) => {
    const [set, option] = [setNamed(config, COMMUNITY_SETS.get(attribute)!, findSet), anyOption(config)];
    const isRaw = formatRaw && config.child(`${name}-match-kind`).text === `${name}-raw`;
    return set && { kind: 'community-set', option, attribute, set, format: isRaw ? formatRaw : format };
  };
}

/** The leaf that names a set is called like the set's list. */
function setNamed<Members>(
  config: View,
  kind: SetKind<Members>,
  findSet: FindSet,
): DefinedSet<Members> | undefined {
  const name = config.child(kind.path.slice(kind.path.lastIndexOf('/') + 1)).text;
  return name === undefined ? undefined : findSet(kind, name)!;
}

function anyOption(config: View): MatchOption {
  return enumOf(config.child('match-set-options'), ['any', 'all', 'invert']);
}

function anyOrInvert(config: View): MatchOption {
  return enumOf(config.child('match-set-options'), ['any', 'invert']);
}

export function identityNamed(config: View, module: string, name: string): Identity {
  return config.instance!.rules.schema.modules.get(module)!.identities.get(name)!;
}
