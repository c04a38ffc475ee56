// The actions of RFC 9067 section 4.3 and of ietf-bgp-policy. policy-result is read with the statement.
import { quote } from '../../yang/errors.ts';
import type { View } from '../../yang/tree/view.ts';
import { MAX_SYMBOL } from '../expressions/symbol-set.ts';
import { parseAsPath } from '../route/as-path.ts';
import type { AttributeName } from '../route/attributes.ts';
import { COMMUNITY_KINDS, type CommunityKind } from '../route/community-kinds.ts';
import type { CommunitySet, Effect, PathEdit } from './policy.ts';
import { enumOf, inside, type Reader, type Readers } from './reader.ts';
import { COMMUNITY_SETS, INVALID_EXPRESSION } from './set-kinds.ts';

const BGP_ACTIONS: Readers<Effect> = {
  'set-route-origin': setTo('origin'),
  'set-local-pref': setTo('local-pref'),
  'set-next-hop': ({ text }) =>
    text === 'self' ? { kind: 'next-hop-self' } : { kind: 'set', attribute: 'next-hop', value: text! },
  'set-med'({ value }) {
    if (value === 'igp' || value === 'med-plus-igp') return { kind: 'med-from-igp', adds: value !== 'igp' };
    // A string is a number with a sign.
    return typeof value === 'string'
      ? { kind: 'add', attribute: 'med', amount: Number(value) }
      : { kind: 'set', attribute: 'med', value: value! };
  },
  'set-as-path-prepend'(config) {
    const [asn, times] = [config.child('asn'), config.child('repeat-n').number ?? 1];
    if (asn.schema.kind === 'leaf-list')
      return { kind: 'prepend', asns: asn.values as readonly number[], times };
    // Revision 2026-06-23 has one AS at most.
    if (config.child('use-last-as').value === true) return { kind: 'prepend-last-as', times };
    return { kind: 'prepend', asns: asn.number === undefined ? [] : [asn.number], times };
  },
  ...Object.fromEntries(COMMUNITY_KINDS.map((kind) => [`set-${kind.name}`, setCommunities(kind)])),
};

export const ACTIONS: Readers<Effect> = {
  'set-metric'(config) {
    const how = enumOf(config.child('metric-modification'), ['set-metric', 'add-metric', 'subtract-metric']);
    const value = config.child('metric').number;
    if (value === undefined) return undefined;
    if (how === 'set-metric') return { kind: 'set', attribute: 'metric', value };
    return { kind: 'add', attribute: 'metric', amount: how === 'add-metric' ? value : -value };
  },
  'set-metric-type/metric-type': setTo('metric-type'),
  'set-route-level/route-level': setTo('route-level'),
  'set-route-preference': setTo('preference'),
  'set-tag': setTo('tag'),
  'set-application-tag': setTo('application-tag'),
  ...inside('ietf-bgp-policy:bgp-actions', BGP_ACTIONS),
  'rtpol:set-weight': setTo('weight'),
  'rtpol:adjust-local-pref'(config) {
    const [add, subtract, ifAbsent] = ['add', 'subtract', 'if-absent'].map(
      (leaf) => config.child(leaf).number,
    );
    const amount = subtract === undefined ? add : -subtract;
    return amount === undefined
      ? undefined
      : { kind: 'add', attribute: 'local-pref', amount, ifAbsent: ifAbsent! };
  },
  'rtpol:edit-as-path': editPath,
};

function editPath(config: View): PathEdit | undefined {
  const kind = 'edit-path';
  for (const operation of ['repeat-last-as', 'prepend-first-as'] as const) {
    const times = config.child(operation).number;
    if (times !== undefined) return { kind, operation, times };
  }
  const replace = config.child('replace').values;
  if (replace.length > 0) {
    const asns = replace.includes('any') ? [] : (replace as readonly number[]);
    return { kind, operation: 'replace', asns, by: config.child('with').number };
  }
  for (const operation of ['overwrite', 'expand'] as const) {
    const leaf = config.child(operation);
    if (leaf.text === undefined) continue;
    const { asns } = parseAsPath(leaf.text) ?? leaf.refuse('An AS number is at most 4294967295.');
    return asns.length > 0 || operation === 'overwrite' ? { kind, operation, asns } : undefined;
  }
  const ranges = (config.child('exclude-range').values as readonly string[]).map((text) => {
    const [low, high] = text.split('-').map(Number) as [number, number];
    return low <= high && high <= MAX_SYMBOL
      ? ([low, high] as const)
      : config.child('exclude-range').refuse('A range runs upward, to 4294967295 at most.');
  });
  if (ranges.length > 0) return { kind, operation: 'exclude-range', ranges };
  const asns = config.child('exclude').values as readonly number[];
  return asns.length > 0 ? { kind, operation: 'exclude', asns } : undefined;
}

function setTo(attribute: AttributeName): Reader<Effect> {
  return ({ value }) => ({ kind: 'set', attribute, value: value! });
}

function setCommunities(attribute: CommunityKind): Reader<Effect> {
  return (config, findSet) => {
    const operation = enumOf(config.child('options'), ['add', 'remove', 'replace']);
    const reference = config.child(`${attribute.name}-set-ref`);
    const inline = inlineSet(attribute, config.child('communities'));
    const set =
      reference.text === undefined ? undefined : findSet(COMMUNITY_SETS.get(attribute)!, reference.text)!;
    if (set && set.members.expressions.length > 0 && operation !== 'remove') {
      const message = `The set ${quote(set.name)} holds an expression. That can remove communities, but not add or replace them.`;
      reference.refuse(message, INVALID_EXPRESSION);
    }
    return { kind: 'communities', attribute, operation, members: set?.members ?? inline, set };
  };
}

/** The module's patterns let through some values that are out of range, such as 66000:1. */
function inlineSet({ name, example, parse }: CommunityKind, leafList: View): CommunitySet {
  const communities = leafList.entries.map(
    (entry) =>
      parse(entry.text!) ?? entry.refuse(`${quote(entry.text!)} is not a valid ${name}, such as ${example}.`),
  );
  return { written: leafList.values, exact: new Set(communities), expressions: [], except: [] };
}
