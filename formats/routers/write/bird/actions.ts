// Each change as commands of BIRD's filter language.
import { UINT32_MAX } from '../../../../evaluator/compile/actions.ts';
import type { Work } from '../../../../yang/work.ts';
import type { RouterChange } from '../../model.ts';
import { undeclared } from '../refusals.ts';
import { kindOf, removedSource } from '../writer.ts';
import { communityValue, selectionOf } from './communities.ts';
import { addressOf, listOf, type Scope } from './scope.ts';

export function* actionLines(change: RouterChange, scope: Scope): Work<string[]> {
  switch (change.kind) {
    case 'set':
      return [assignment(change, scope)];
    case 'add':
      return sum(change, scope);
    case 'prepend': {
      const asns = change.asns.length > 0 ? change.asns.map(String) : [scope.local('as')];
      const once = asns.toReversed().map((asn) => `${scope.write('bgp_path')}.prepend(${asn});`);
      return Array.from({ length: change.times }, () => once).flat();
    }
    case 'communities':
      return yield* communityChange(change, scope);
    default:
      return undeclared(change.kind);
  }
}

function assignment({ attribute, value }: RouterChange & { kind: 'set' }, scope: Scope): string {
  const text = String(value);
  if (attribute === 'preference') return `preference = ${text};`;
  if (attribute === 'local-pref') return `${scope.write('bgp_local_pref')} = ${text};`;
  if (attribute === 'med') return `${scope.write('bgp_med')} = ${text};`;
  if (attribute === 'origin') return `${scope.write('bgp_origin')} = ORIGIN_${text.toUpperCase()};`;
  if (attribute !== 'next-hop') undeclared(attribute);
  return `${scope.write('bgp_next_hop')} = ${text === 'self' ? scope.local('address') : addressOf(text)};`;
}

/** BIRD's arithmetic wraps, and fails on an absent attribute. */
function sum(change: RouterChange & { kind: 'add' }, scope: Scope): string[] {
  const [{ attribute, amount }, ifAbsent] = [change, 'ifAbsent' in change ? change.ifAbsent : 0];
  const name = scope.write(attribute === 'med' ? 'bgp_med' : 'bgp_local_pref');
  const size = Math.min(Math.abs(amount), UINT32_MAX);
  return [
    `if !defined(${name}) then ${name} = ${ifAbsent};`,
    amount < 0
      ? `if ${name} > ${size} then ${name} = ${name} - ${size}; else ${name} = 0;`
      : `if ${name} < ${UINT32_MAX - size} then ${name} = ${name} + ${size}; else ${name} = ${UINT32_MAX};`,
  ];
}

function* communityChange(
  { operation, list: members }: RouterChange & { kind: 'communities' },
  scope: Scope,
): Work<string[]> {
  const list = scope.write(listOf(members));
  if (operation !== 'remove') {
    const additions = members.exact.map((one) => `${list}.add(${communityValue(kindOf(members), one)});`);
    return operation === 'add' ? additions : [`${list}.empty;`, ...additions];
  }
  // Deleting a set is safe even from a list that repeats a community.
  const { operand } = yield* selectionOf(members, removedSource(members), scope.definitions);
  return operand ? [`${list}.delete(${operand(list)});`] : [];
}
