// The loop of evaluate.ts with pauses, for a route that would hold up a server's other requests. Pausing costs more
// than a whole ordinary evaluation, which is why there are two loops.
import { shouldPause, type Work } from '../yang/work.ts';
import type {
  CompiledChain,
  CompiledCondition,
  CompiledDefinition,
  CompiledStatement,
} from './compile/compile-policy.ts';
import { compileTest } from './compile/conditions.ts';
import { costOf, ORDINARY_SIZE, sizeOf, triesOf } from './compile/cost.ts';
import { narrowed, removeCommunities } from './compile/narrow.ts';
import {
  beginActions,
  called,
  evaluate,
  startRun,
  verdictOf,
  type Listener,
  type Run,
  type Verdict,
} from './evaluate.ts';
import type { Statement } from './model/policy.ts';
import type { Route } from './route/route.ts';

/** A few milliseconds, in the units of compile/cost.ts. */
export const COST_OF_SLICE = 50_000;
/** So many of these fit in a slice that a loop need not pause after each. */
export const SLIGHT_COST = 400;

/** Gives what `evaluate` would. */
export function* evaluateInSlices(chain: CompiledChain, route: Route, listener?: Listener): Work<Verdict> {
  const cost = costOf(chain, route);
  if (cost > SLIGHT_COST) yield;
  return cost > COST_OF_SLICE
    ? yield* evaluateWithPauses(chain, route, listener)
    : evaluate(chain, route, listener);
}

export function* evaluateWithPauses(chain: CompiledChain, route: Route, listener?: Listener): Work<Verdict> {
  const run = startRun(chain, route, listener);
  let decidedBy: Statement | undefined;
  for (const policy of chain.compiled) decidedBy ??= yield* runPolicy(policy, run);
  return verdictOf(run, decidedBy);
}

function* runPolicy(policy: CompiledDefinition, run: Run): Work<Statement | undefined> {
  for (let position = 0; position < policy.statements.length;) {
    const compiled = policy.statements[position++]!;
    run.listener?.enter?.(compiled.statement);
    const matched = yield* matches(compiled, run);
    if (matched && compiled.actions.length > 0) yield* act(compiled, run);
    run.listener?.leave?.(matched);
    if (sizeOf(run.modified ?? run.seen) > ORDINARY_SIZE || shouldPause()) yield;
    if (!matched) continue;
    const { accepts, continuesAt } = compiled.statement;
    if (accepts !== undefined) return compiled.statement;
    if (continuesAt !== undefined) position = policy.positions!.get(continuesAt)!;
  }
  return undefined;
}

function* matches({ callee, conditions }: CompiledStatement, run: Run): Work<boolean> {
  if (callee && !called(callee, yield* runPolicy(callee, run), run)) return false;
  for (const whole of conditions) {
    const [condition, route] =
      triesOf(whole.condition) > 0 ? yield* narrowed(whole.condition, run.seen) : [whole.condition, run.seen];
    const compiled: CompiledCondition =
      condition === whole.condition ? whole : { condition, test: compileTest(condition) };
    const matched = compiled.test(route, run.chain.local);
    run.listener?.tested(compiled, matched, route, run.chain.local);
    if (!matched) return false;
  }
  return true;
}

function* act({ statement, actions }: CompiledStatement, run: Run): Work<void> {
  const route = beginActions(run);
  for (const [index, action] of statement.actions.entries()) {
    if (action.kind === 'communities' && action.operation === 'remove')
      yield* removeCommunities(action, route);
    else actions[index]!(route, run.chain.local);
  }
  run.listener?.afterActions?.(route);
}
