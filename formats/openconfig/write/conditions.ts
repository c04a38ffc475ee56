import { pathOf, writtenLeaves, type Condition, type Statement } from '../../../evaluator/model/policy.ts';
import { quote } from '../../../yang/errors.ts';
import type { Identity } from '../../../yang/model.ts';
import { valueText } from '../../../yang/types/value.ts';
import { freeName, type JsonObject } from '../../documents/conversion.ts';
import { AFI_SAFIS, OPERATORS, PROTOCOLS } from '../vocabulary.ts';
import type { SharedSets } from './defined-sets.ts';
import { addressOf, hasEquivalent, wordFor, type Refusals } from './shapes.ts';

const POLICY_TYPES = 'openconfig-policy-types:';

/** A match that names nothing is left out, unless it has a `match/leaf=value` that OpenConfig lacks. */
const UNFIT_THOUGH_EMPTY =
  /^match-(?:large|ipv6)|^(?:med|local-pref)\/[lg]t|^match-(?:afi|next).*=invert|^match-tag.*=all|-raw$/;

export function conditionsOf(statement: Statement, sets: SharedSets, refusals: Refusals): JsonObject {
  for (const node of statement.emptyMatches) {
    for (const [leaf, value] of writtenLeaves(statement, node)) {
      if (UNFIT_THOUGH_EMPTY.test(`${node.name}/${leaf.name}=${String(value)}`))
        refusals.noEquivalent(pathOf(statement, leaf));
    }
  }
  const members = Object.fromEntries(
    statement.conditions.flatMap((condition) =>
      Object.entries(membersOf(condition, statement, sets, refusals) ?? {}),
    ),
  );
  const leaves = (...names: string[]): JsonObject =>
    Object.fromEntries(names.map((name) => [name, members[name]]));
  const containers = (...names: string[]): JsonObject =>
    Object.fromEntries(names.map((name) => [name, { config: members[name] }]));
  return {
    config: { 'call-policy': statement.calls, ...leaves('install-protocol-eq') },
    ...containers('match-interface', 'match-prefix-set', 'match-neighbor-set', 'match-tag-set'),
    'openconfig-bgp-policy:bgp-conditions': {
      config: leaves('med-eq', 'origin-eq', 'next-hop-in', 'afi-safi-in', 'local-pref-eq', 'route-type'),
      ...containers(
        'community-count',
        'as-path-length',
        'match-as-path-set',
        'match-community-set',
        'match-ext-community-set',
      ),
    },
  };
}

/** Every name that this gives must have a place in `conditionsOf`. */
function membersOf(
  condition: Condition,
  statement: Statement,
  { neighbors, nextHops }: SharedSets,
  refusals: Refusals,
): JsonObject | undefined {
  const { node, option } = condition;
  const path = pathOf(statement, node);
  const written = [...writtenLeaves(statement, node).keys()];
  const refuse = (leaf: string, what?: string): void => {
    refusals.noEquivalent(pathOf({ path }, leaf), what);
  };
  const refuseOption = (unfit: string): void => {
    if (option === unfit) refuse('match-set-options', quote(option));
  };
  const match = (kind: string, name: string): JsonObject => ({
    [`match-${kind}-set`]: {
      [`${kind}-set`]: name,
      'match-set-options': written.some((leaf) => leaf.name === 'match-set-options')
        ? option.toUpperCase()
        : undefined,
    },
  });
  const identityIn = (
    words: Record<string, string>,
    module: string,
    identity: Identity,
    at = path,
  ): string | undefined => {
    const word = wordFor(valueText(identity), words);
    if (!word) refusals.noEquivalent(at, quote(valueText(identity)));
    return word && module + word;
  };

  switch (condition.kind) {
    case 'prefix-set':
      return match('prefix', condition.name);
    case 'one-of': {
      const values = [...condition.values];
      if (condition.attribute === 'interface') return { 'match-interface': { interface: values[0] } };
      if (condition.attribute === 'origin') return { 'origin-eq': values[0]!.toUpperCase() };
      if (condition.attribute === 'origin-validation') break;
      condition.attribute satisfies 'neighbor';
      if (condition.set) return match('neighbor', condition.set.name);
      const name = freeName('neighbor-eq', (other) => neighbors.has(other));
      neighbors.set(
        name,
        values.map((text) => addressOf(text, pathOf({ path }, 'neighbor-eq'), refusals)),
      );
      if (statement.conditions.some((other) => other.node.name === 'match-neighbor-set'))
        refusals.noEquivalent(path, 'A second test of the neighbor in one statement');
      return match('neighbor', name);
    }
    case 'identity': {
      const { attribute, identities } = condition;
      if (attribute === 'source-protocol')
        return { 'install-protocol-eq': identityIn(PROTOCOLS, POLICY_TYPES, identities[0]!) };
      if (attribute === 'afi-safi') {
        refuseOption('invert');
        const at = pathOf({ path }, 'afi-safi-in');
        return {
          'afi-safi-in': identities.map((one) => identityIn(AFI_SAFIS, 'openconfig-bgp-types:', one, at)),
        };
      }
      // OpenConfig has BGP's route-type, and not RFC 9067's match-route-type.
      if (node.name !== 'route-type') break;
      return { 'route-type': identities[0]!.name.replace('bgp-', '').toUpperCase() };
    }
    case 'compare': {
      const { measure, operator, value } = condition;
      if (measure === 'community-count' || measure === 'as-path-length')
        return { [measure]: { operator: POLICY_TYPES + wordFor(operator, OPERATORS)!, value } };
      if (measure === 'weight' || measure === 'ext-community-count' || measure === 'large-community-count')
        break;
      if (operator !== 'eq') refuse(operator);
      return { [`${measure satisfies 'med' | 'local-pref'}-eq`]: value };
    }
    case 'next-hop-set': {
      const { name, members } = condition.set;
      refuseOption('invert');
      if (members.size === 0 || members.has('self'))
        refuse('next-hop-set', 'A set that is empty or holds "self"');
      return { 'next-hop-in': nextHops.get(name) };
    }
    case 'tag-set':
      refuseOption('all');
      return match('tag', condition.set.name);
    case 'as-path-set':
      return match('as-path', condition.set.name);
    case 'community-set': {
      const { attribute, format, set } = condition;
      if (!hasEquivalent(attribute)) break;
      if (format !== attribute.format) refuse(`${attribute.name}-match-kind`, `"${attribute.name}-raw"`);
      return match(attribute.name, set.name);
    }
    case 'address-in':
    case 'as-path-text-set':
    case 'extension':
      refusals.noEquivalent(path);
      return undefined;
    default:
      return condition satisfies never;
  }
  for (const leaf of written) refusals.noEquivalent(pathOf(statement, leaf));
  return undefined;
}
