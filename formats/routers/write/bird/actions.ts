// Each action as commands of BIRD's filter language.
import { UINT32_MAX } from '../../../../evaluator/compile/actions.ts';
import type { Effect } from '../../../../evaluator/model/policy.ts';
import { valueText } from '../../../../yang/types/value.ts';
import type { Work } from '../../../../yang/work.ts';
import { removedSource } from '../writer.ts';
import { communityValue, selectionOf } from './communities.ts';
import { addressOf, listOf, type Scope } from './scope.ts';

export function* actionLines(effect: Effect, scope: Scope): Work<string[]> {
  switch (effect.kind) {
    case 'set':
      return [assignment(effect, scope)];
    case 'add':
      return effect.attribute === 'med'
        ? medChange(effect.amount, scope)
        : refuseAttribute(effect.attribute, scope);
    case 'next-hop-self':
      return [`${scope.write('bgp_next_hop')} = ${scope.local('address')};`];
    case 'prepend': {
      const asns = effect.asns.length > 0 ? effect.asns.map(String) : [scope.local('as')];
      const once = asns.toReversed().map((asn) => `${scope.write('bgp_path')}.prepend(${asn});`);
      return Array.from({ length: effect.times }, () => once).flat();
    }
    case 'communities':
      return yield* communityChange(effect, scope);
    case 'prepend-last-as':
      return scope.refuse('A prepend with use-last-as cannot be written for BIRD.');
    case 'med-from-igp':
      return scope.refuse('A BIRD filter cannot read the IGP cost of the next hop.');
    case 'extension':
      return scope.refuse("An extension's action cannot be written for BIRD.");
  }
}

function assignment({ attribute, value }: Extract<Effect, { kind: 'set' }>, scope: Scope): string {
  const text = valueText(value);
  if (attribute === 'preference') return `preference = ${text};`;
  if (attribute === 'local-pref') return `${scope.write('bgp_local_pref')} = ${text};`;
  if (attribute === 'med') return `${scope.write('bgp_med')} = ${text};`;
  if (attribute === 'origin') return `${scope.write('bgp_origin')} = ORIGIN_${text.toUpperCase()};`;
  if (attribute === 'next-hop') return `${scope.write('bgp_next_hop')} = ${addressOf(text, scope)};`;
  return attribute === 'weight' ? scope.refuse('BIRD has no weight.') : refuseAttribute(attribute, scope);
}

function refuseAttribute(attribute: string, scope: Scope): never {
  return scope.refuse(`BIRD has no ${attribute} that all its protocols share.`);
}

/** BIRD's arithmetic wraps, and fails on an absent attribute. */
function medChange(amount: number, scope: Scope): string[] {
  const med = scope.write('bgp_med');
  const size = Math.min(Math.abs(amount), UINT32_MAX);
  return [
    `if !defined(${med}) then ${med} = 0;`,
    amount < 0
      ? `if ${med} > ${size} then ${med} = ${med} - ${size}; else ${med} = 0;`
      : `if ${med} < ${UINT32_MAX - size} then ${med} = ${med} + ${size}; else ${med} = ${UINT32_MAX};`,
  ];
}

function* communityChange(
  { attribute, operation, members, set }: Extract<Effect, { kind: 'communities' }>,
  scope: Scope,
): Work<string[]> {
  const list = scope.write(listOf(attribute, scope));
  const each = (method: string): string[] =>
    Array.from(members.exact, (community) => `${list}.${method}(${communityValue(attribute, community)});`);
  if (operation === 'add') return each('add');
  if (operation === 'replace') return [`${list}.empty;`, ...each('add')];
  // Deleting a set is safe even from a list that repeats a community.
  const { operand } = yield* selectionOf(
    attribute,
    attribute.format,
    members,
    set ?? removedSource(members),
    scope.definitions,
  );
  return operand ? [`${list}.delete(${operand(list)});`] : [];
}
