import { pathOf, writtenLeaves, type Action, type Statement } from '../../../evaluator/model/policy.ts';
import { findNode } from '../../../yang/schema/lineage.ts';
import type { Json, JsonObject } from '../../documents/conversion.ts';
import { addressOf, communitiesOf, hasEquivalent, type Refusals } from './shapes.ts';

export function actionsOf(statement: Statement, refusals: Refusals): JsonObject {
  const members = statement.actions.flatMap((action) =>
    Object.entries(membersOf(action, statement, refusals) ?? {}),
  );
  // A set-metric without a metric is no action in the model, and is refused all the same.
  const setMetric = findNode(statement.path.at(-1)!.node, 'actions/set-metric');
  for (const leaf of setMetric ? writtenLeaves(statement, setMetric).keys() : [])
    refusals.noEquivalent(pathOf(statement, leaf));
  const { 'set-tag': tag, ...bgp } = Object.fromEntries(members);
  const { accepts, continuesAt } = statement;
  if (continuesAt !== undefined) refusals.noEquivalent(pathOf(statement, 'actions/rtpol:continue-at'));
  const inBgp = (isContainer: boolean): JsonObject =>
    Object.fromEntries(
      Object.entries(bgp).filter(([, value]) => (typeof value === 'object') === isContainer),
    );
  return {
    config: { 'policy-result': accepts === undefined ? 'NEXT_STATEMENT' : resultOf(accepts) },
    'set-tag': tag,
    'openconfig-bgp-policy:bgp-actions': { config: inBgp(false), ...inBgp(true) },
  };
}

export function resultOf(accepts: boolean): string {
  return accepts ? 'ACCEPT_ROUTE' : 'REJECT_ROUTE';
}

function membersOf(action: Action, statement: Statement, refusals: Refusals): JsonObject | undefined {
  const path = pathOf(statement, action.node);
  const setMed = (value: Json, how: string): JsonObject => ({ 'set-med': value, 'set-med-action': how });
  switch (action.kind) {
    case 'set': {
      const value = action.value as string | number;
      if (action.attribute === 'tag')
        return { 'set-tag': { config: { mode: 'INLINE' }, inline: { config: { tag: [value] } } } };
      if (action.attribute === 'origin') return { 'set-route-origin': String(value).toUpperCase() };
      if (action.attribute === 'local-pref') return { 'set-local-pref': value };
      if (action.attribute === 'next-hop')
        return { 'set-next-hop': addressOf(String(value), path, refusals) };
      if (action.attribute === 'med') return setMed(value, 'SET');
      break;
    }
    case 'add': {
      const { attribute, amount } = action;
      if (attribute !== 'med') break;
      return setMed(Math.abs(amount), amount < 0 || Object.is(amount, -0) ? 'SUBTRACT' : 'ADD');
    }
    case 'med-from-igp':
      if (action.adds) refusals.noEquivalent(path, '"med-plus-igp"');
      return setMed('IGP', 'SET');
    case 'next-hop-self':
      return { 'set-next-hop': 'SELF' };
    case 'prepend':
      if (action.asns.length > 1) refusals.noEquivalent(path, 'Prepending several different ASes');
      return { 'set-as-path-prepend': { config: { 'repeat-n': action.times, asn: action.asns[0] } } };
    case 'prepend-last-as':
      return { 'set-as-path-prepend': { config: { 'repeat-n': action.times, 'use-last-as': true } } };
    case 'communities': {
      const { attribute, operation, members, set } = action;
      if (!hasEquivalent(attribute)) break;
      const inline = set ? [] : members.written;
      return {
        [`set-${attribute.name}`]: {
          config: { method: set ? 'REFERENCE' : 'INLINE', options: operation.toUpperCase() },
          inline: {
            config: {
              communities: communitiesOf(inline, attribute, pathOf({ path }, 'communities'), refusals),
            },
          },
          reference: { config: { [`${attribute.name}-set-refs`]: [set?.name] } },
        },
      };
    }
    case 'edit-path':
    case 'extension':
      refusals.noEquivalent(path);
      return undefined;
    default:
      return action satisfies never;
  }
  for (const leaf of writtenLeaves(statement, action.node).keys())
    refusals.noEquivalent(pathOf(statement, leaf));
  return undefined;
}
