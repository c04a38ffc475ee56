// RFC 9067 section 5. The loops count, because for-of takes a sixth more time here.
import { quote, RtpolError } from '../yang/errors.ts';
import type {
  CompiledChain,
  CompiledCondition,
  CompiledDefinition,
  CompiledStatement,
} from './compile/compile-policy.ts';
import type { LocalRouter } from './model/extension.ts';
import type { Statement } from './model/policy.ts';
import { onSession } from './model/session.ts';
import { copyRoute, type MutableRoute, type Route } from './route/route.ts';

export interface Verdict {
  readonly accepted: boolean;
  /** The top-level statement that decided. Absent when the chain's default did. */
  readonly decidedBy: Statement | undefined;
  /** A statement decided, and is left out because the caller may not read it. */
  readonly isDeciderHidden?: true;
  /** No statement decided, and the chain has no default. `accepted` is then true, as the route goes on. */
  readonly isUndecided?: true;
  /** After the actions. It is the very route that came in if no action ran. */
  readonly route: Route;
}

export const NO_DEFAULT = 'no-default-policy';
export const NO_DEFAULT_ADVICE =
  'A Junos policy has no default of its own. Name an attachment point, or give default-policy.';

export function resultName(accepted: boolean): 'accept-route' | 'reject-route' {
  return accepted ? 'accept-route' : 'reject-route';
}

export function deciderText({ decidedBy }: Verdict): string {
  return decidedBy
    ? `policy ${quote(decidedBy.policy)}, statement ${quote(decidedBy.name)}`
    : "the chain's default";
}

/** Hears of everything that an evaluation does. A trace is a listener, so it cannot disagree with the verdict. */
export interface Listener {
  enter?(statement: Statement): void;
  called?(policy: string, decidedBy: Statement | undefined, matched: boolean): void;
  tested(condition: CompiledCondition, matched: boolean, route: Route, local: LocalRouter): void;
  beforeActions?(route: Route): void;
  afterActions?(route: Route): void;
  leave?(matched: boolean): void;
}

/** One route on its way through a chain. */
export interface Run {
  readonly chain: CompiledChain;
  readonly listener: Listener | undefined;
  readonly given: Route;
  /** What conditions test. */
  seen: Route;
  /** Made by the first action. */
  modified: MutableRoute | undefined;
}

export function evaluate(chain: CompiledChain, route: Route, listener?: Listener): Verdict {
  const run = startRun(chain, route, listener);
  let decidedBy: Statement | undefined;
  for (let at = 0; at < chain.compiled.length && !decidedBy; at++)
    decidedBy = runPolicy(chain.compiled[at]!, run);
  return verdictOf(run, decidedBy);
}

export function startRun(chain: CompiledChain, given: Route, listener: Listener | undefined): Run {
  return { chain, listener, given, seen: onSession(chain.session, given), modified: undefined };
}

export function verdictOf({ chain, given, modified }: Run, decidedBy: Statement | undefined): Verdict {
  if (!decidedBy && chain.hasNoDefault) {
    const message = `No statement decides the route, so there is no verdict. ${NO_DEFAULT_ADVICE}`;
    throw new RtpolError({ tag: 'missing-element', appTag: NO_DEFAULT, message });
  }
  // What the session filled in is no change to the route.
  if (modified && chain.session) {
    modified.sourceProtocol = given.sourceProtocol;
    modified.neighbor = given.neighbor;
    modified.routeType = given.routeType;
  }
  return { accepted: decidedBy?.accepts ?? chain.acceptsByDefault, decidedBy, route: modified ?? given };
}

/** The statement that decides, if one does. */
function runPolicy(policy: CompiledDefinition, run: Run): Statement | undefined {
  // A listener hears of every statement, so nothing is passed over for it.
  const shortlists = run.listener ? undefined : policy.shortlists.forNextRoute();
  if (!shortlists) {
    for (let position = 0; position < policy.statements.length;) {
      const compiled = policy.statements[position++]!;
      if (!runStatement(compiled, run)) continue;
      const { accepts, continuesAt } = compiled.statement;
      if (accepts !== undefined) return compiled.statement;
      if (continuesAt !== undefined) position = policy.positions!.get(continuesAt)!;
    }
    return undefined;
  }
  let jumpedTo = 0;
  for (let at = 0; at < shortlists.length; at++) {
    const shortlist = shortlists[at]!;
    for (let mask = shortlist.maskFor(run.seen, run.chain.matchesModified); mask !== 0; mask &= mask - 1) {
      const index = 31 - Math.clz32(mask & -mask);
      const compiled = shortlist.statements[index]!;
      if (shortlist.start + index < jumpedTo || !runStatement(compiled, run)) continue;
      const { accepts, continuesAt } = compiled.statement;
      if (accepts !== undefined) return compiled.statement;
      if (continuesAt !== undefined) jumpedTo = policy.positions!.get(continuesAt)!;
    }
  }
  return undefined;
}

/** Gives whether it matched. */
function runStatement(compiled: CompiledStatement, run: Run): boolean {
  run.listener?.enter?.(compiled.statement);
  const matched = matches(compiled, run);
  if (matched && compiled.actions.length > 0) act(compiled, run);
  run.listener?.leave?.(matched);
  return matched;
}

function matches({ callee, conditions }: CompiledStatement, run: Run): boolean {
  if (callee && !called(callee, runPolicy(callee, run), run)) return false;
  for (let at = 0; at < conditions.length; at++) {
    const condition = conditions[at]!;
    const matched = condition.test(run.seen, run.chain.local);
    run.listener?.tested(condition, matched, run.seen, run.chain.local);
    if (!matched) return false;
  }
  return true;
}

/** Section 4.4: the called policy's result is the condition's truth, and its changes stay. */
export function called(callee: CompiledDefinition, decidedBy: Statement | undefined, run: Run): boolean {
  const matched = decidedBy?.accepts ?? run.chain.subroutineDefault;
  run.listener?.called?.(callee.name, decidedBy, matched);
  return matched;
}

function act({ actions }: CompiledStatement, run: Run): void {
  const route = beginActions(run);
  for (let at = 0; at < actions.length; at++) actions[at]!(route, run.chain.local);
  run.listener?.afterActions?.(route);
}

/** Gives the route to change. */
export function beginActions(run: Run): MutableRoute {
  const route = (run.modified ??= copyRoute(run.seen));
  if (run.chain.matchesModified) run.seen = route;
  run.listener?.beforeActions?.(route);
  return route;
}
