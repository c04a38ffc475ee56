// A router also applies policy where rtpol sees no attachment point, as in redistribution, and a file may hold
// route-maps alone. A comparison of two such files takes in each policy that no attachment point or policy leads to.
import { DIRECTIONS } from '../../evaluator/model/policy.ts';
import type { PolicyModel } from '../../evaluator/model/read-model.ts';
import type { ChainJson, DifferenceJson, DiffJson } from '../json-api.ts';
import { quote } from '../../yang/errors.ts';

export interface FileDifference extends Omit<DifferenceJson, 'change'> {
  readonly change: DifferenceJson['change'] | 'policy-added' | 'policy-removed';
  readonly policy?: string;
}

export interface FileDiff extends Omit<DiffJson, 'difference'> {
  readonly difference?: readonly FileDifference[];
}

/** `diff` compares a chain, or without one every attachment point. */
export function diffWithUnattached(
  before: PolicyModel,
  after: PolicyModel,
  diff: (chain?: ChainJson) => DiffJson,
): FileDiff {
  const names = new Set([before, after].flatMap(unattachedIn));
  const hasPoints = [before, after].some(({ points }) => points.values().length > 0);
  const parts: FileDiff[] = hasPoints || names.size === 0 ? [diff()] : [];
  for (const policy of names) {
    const [was, is] = [before, after].map(({ policies }) => policies.get(policy) !== undefined);
    if (was !== is) {
      parts.push({
        answer: 'different',
        difference: [{ policy, change: is ? 'policy-added' : 'policy-removed' }],
      });
      continue;
    }
    const withDefault = (result: 'accept-route' | 'reject-route'): DiffJson =>
      diff({ policy: [policy], 'default-policy': result });
    // To reject a route is not the same as to leave it to the next policy.
    const rejecting = withDefault('reject-route');
    const {
      answer,
      reason,
      difference = [],
    } = rejecting.answer === 'same' ? withDefault('accept-route') : rejecting;
    parts.push({
      answer,
      ...(reason !== undefined && { reason: `In policy ${quote(policy)}: ${reason}` }),
      difference: difference.map((one) => ({ policy, ...one })),
    });
  }
  const difference = parts.flatMap((part) => part.difference ?? []);
  const reason = parts.find((part) => part.reason !== undefined)?.reason;
  return {
    answer: difference.length > 0 ? 'different' : reason === undefined ? 'same' : 'undecided',
    ...(reason !== undefined && { reason }),
    ...(difference.length > 0 && { difference }),
  };
}

function unattachedIn({ policies, points }: PolicyModel): string[] {
  const reached = new Set([
    ...points
      .values()
      .flatMap(({ applies }) => DIRECTIONS.flatMap((direction) => applies[direction].policies)),
    ...policies.values().flatMap(({ callees }) => [...callees.keys()]),
  ]);
  return policies.values().flatMap(({ name }) => (reached.has(name) ? [] : [name]));
}
