// The model's policies as functions that `evaluate` runs. Each is kept for as long as its part of the model lives.
import { runToEnd, shouldPause, type Work } from '../../yang/work.ts';
import { policiesRun, type Chain, type Condition, type Policy, type Statement } from '../model/policy.ts';
import { refuseUnknown } from '../model/vocabulary.ts';
import { compileEffect, type RouteChange } from './actions.ts';
import { compileTest, type RouteTest } from './conditions.ts';
import { weightOf, type Weight } from './cost.ts';
import { Failure } from './failure.ts';
import { Shortlists } from './shortlist.ts';

export interface CompiledCondition {
  readonly condition: Condition;
  readonly test: RouteTest;
}

export interface CompiledStatement {
  readonly statement: Statement;
  readonly callee: CompiledDefinition | undefined;
  readonly conditions: readonly CompiledCondition[];
  readonly actions: readonly RouteChange[];
}

export interface CompiledDefinition {
  readonly name: string;
  readonly statements: readonly CompiledStatement[];
  readonly shortlists: Shortlists<CompiledStatement>;
  readonly weight: Weight;
  /** Each statement's position by its name, if any statement has a continue-at. */
  readonly positions: ReadonlyMap<string, number> | undefined;
}

export interface CompiledChain extends Chain {
  /** One for each of `policiesRun`. */
  readonly compiled: readonly CompiledDefinition[];
}

const definitions = new WeakMap<Policy, CompiledDefinition>();

export function compileChain(chain: Chain): CompiledChain {
  const { policies, acceptsByDefault, hasNoDefault, subroutineDefault, matchesModified, local, session } =
    chain;
  const compiled = policiesRun(chain).map(
    (policy) => definitions.get(policy) ?? runToEnd(compileDefinition(policy)),
  );
  return {
    policies,
    acceptsByDefault,
    hasNoDefault,
    subroutineDefault,
    matchesModified,
    local,
    session,
    compiled,
  };
}

/** The statements that the policy shares with an earlier version of it are not compiled again. */
export function* compileDefinition(policy: Policy, earlier?: Policy): Work<CompiledDefinition> {
  let definition = definitions.get(policy);
  if (definition) return definition;
  const reusable = new Map(
    (earlier && definitions.get(earlier))?.statements.map((one) => [one.statement, one]),
  );
  const statements: CompiledStatement[] = [];
  for (const statement of policy.statements) {
    const callee =
      statement.calls === undefined
        ? undefined
        : yield* compileDefinition(
            policy.callees.get(statement.calls)!,
            earlier?.callees.get(statement.calls),
          );
    const kept = reusable.get(statement);
    statements.push(kept && kept.callee === callee ? kept : compileStatement(statement, callee));
    if (shouldPause()) yield;
  }
  const hasJumps = policy.statements.some(({ continuesAt }) => continuesAt !== undefined);
  const positions = hasJumps
    ? new Map(policy.statements.map(({ name }, position) => [name, position]))
    : undefined;
  definitions.set(
    policy,
    (definition = {
      name: policy.name,
      statements,
      shortlists: new Shortlists(statements),
      weight: weightOf(statements),
      positions,
    }),
  );
  return definition;
}

function compileStatement(statement: Statement, callee: CompiledDefinition | undefined): CompiledStatement {
  return {
    statement,
    callee,
    conditions: statement.conditions.map((condition) => ({
      condition,
      test: compileTest(condition, new Failure(statement, condition.node)),
    })),
    actions: statement.marker
      ? [refuseUnknown.bind(undefined, statement.marker.path)]
      : statement.actions.map((action) => compileEffect(action, new Failure(statement, action.node))),
  };
}
