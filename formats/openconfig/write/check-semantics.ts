// OpenConfig's conditions always see earlier actions, and its subroutines fall to the chain's default. A policy
// written for the other readings carries over only where the difference cannot show.
import { pathOf, type Statement } from '../../../evaluator/model/policy.ts';
import type { PolicyModel } from '../../../evaluator/model/read-model.ts';
import type { NodeSchema } from '../../../yang/model.ts';
import type { Refusals } from './shapes.ts';

/** The conditions that can tell whether an action has run. */
const OBSERVERS: Record<string, readonly string[] | undefined> = {
  'set-tag': ['match-tag-set'],
  'set-route-origin': ['origin-eq'],
  'set-local-pref': ['local-pref'],
  'set-next-hop': ['match-next-hop-set'],
  'set-med': ['med'],
  'set-as-path-prepend': ['as-path-length', 'match-as-path-set'],
  'set-community': ['community-count', 'match-community-set'],
  'set-ext-community': ['match-ext-community-set'],
};

export function checkSemantics(model: PolicyModel, refusals: Refusals): void {
  const all = model.policies.values().flatMap(({ statements }) => statements);
  const called = new Set(all.map(({ calls }) => calls));
  const tested = new Set(all.flatMap(matchesOf).map(({ name }) => name));

  for (const { name, path, statements } of model.policies.values()) {
    const isCalled = called.has(name);
    if (isCalled && !model.subroutinesUseChainDefault && !statements.some(alwaysDecides))
      refusals.add(
        path,
        "When it is called and decides nothing, OpenConfig returns the chain's default. End it with a reject-route.",
      );
    if (model.matchesModified) continue;
    for (const statement of statements.filter(({ accepts }) => isCalled || accepts === undefined)) {
      for (const { node } of statement.actions) {
        const observer = OBSERVERS[node.name]?.find((condition) => tested.has(condition));
        if (observer === undefined) continue;
        const message = `In OpenConfig a later "${observer}" would see this change, and here it does not.`;
        refusals.add(
          pathOf(statement, node),
          `${message} Set match-modified-attributes if that is what you want.`,
        );
      }
    }
  }
}

function matchesOf({ conditions, emptyMatches }: Statement): NodeSchema[] {
  return [...conditions.map(({ node }) => node), ...emptyMatches];
}

export function alwaysDecides(statement: Statement): boolean {
  return (
    statement.accepts !== undefined && statement.calls === undefined && matchesOf(statement).length === 0
  );
}
