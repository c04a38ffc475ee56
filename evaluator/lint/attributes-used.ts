// Which attributes a statement tests and changes, itself or through what it calls.
import { memoizeWeakly } from '../../yang/memoize.ts';
import type { Action, Condition, Policy, Statement } from '../model/policy.ts';

/** A statement, and the policy that it calls. */
export interface Linked {
  readonly statement: Statement;
  readonly callee: Policy | undefined;
}

export function linkedStatementsOf({ statements, callees }: Policy): Linked[] {
  return statements.map((statement) => ({
    statement,
    callee: statement.calls === undefined ? undefined : callees.get(statement.calls),
  }));
}

export function testedBy({ statement, callee }: Linked): string[] {
  return [...statement.conditions.map(attributeTested), ...(callee ? testedIn(callee) : [])];
}

/** What may have changed in a route that goes on to the next statement. */
export function changedPast({ statement, callee }: Linked): string[] {
  const own = statement.accepts === undefined ? statement.actions.map(attributeChanged) : [];
  return [...own, ...(callee ? changedIn(callee) : [])];
}

const testedIn = memoizeWeakly(
  (policy: Policy): Set<string> => new Set(linkedStatementsOf(policy).flatMap(testedBy)),
);

export const changedIn = memoizeWeakly(
  ({ statements, callees }: Policy): Set<string> =>
    new Set([
      ...statements.flatMap(({ actions }) => actions.map(attributeChanged)),
      ...[...callees.values()].flatMap((callee) => [...changedIn(callee)]),
    ]),
);

export function attributeTested(condition: Condition): string {
  if (condition.kind === 'compare') return condition.measure.replace(/-(count|length)$/, '');
  if (condition.kind === 'community-set') return condition.attribute.name;
  return 'attribute' in condition ? condition.attribute : condition.kind.replace(/(-text)?-set$/, '');
}

function attributeChanged(action: Action): string {
  if (action.kind === 'communities') return action.attribute.name;
  if ('attribute' in action) return action.attribute;
  // What an extension changes is not known. Another extension is the likeliest to test it.
  if (action.kind === 'extension') return action.kind;
  return {
    'med-from-igp': 'med',
    'next-hop-self': 'next-hop',
    'edit-path': 'as-path',
    prepend: 'as-path',
    'prepend-last-as': 'as-path',
  }[action.kind];
}
