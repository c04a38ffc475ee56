// evaluate.ts for every route at once: where that takes a branch, this notes the condition under which it is taken.
import { quote } from '../../yang/errors.ts';
import { entryIn } from '../../yang/memoize.ts';
import { describePath } from '../../yang/tree/path.ts';
import { resultOf, type Work } from '../../yang/work.ts';
import {
  pathOf,
  policiesRun,
  type Action,
  type Chain,
  type Policy,
  type Statement,
  type Test,
} from '../model/policy.ts';
import { aloneIn, partsOf, type RouteSet } from '../model/route-set.ts';
import { Undecided } from './budget.ts';
import { FALSE, literalOf, not, TRUE, type Circuit, type Literal } from './circuit.ts';
import { withoutStops, type Stop } from './stops.ts';
import type { SymbolicRoute } from './symbolic-route.ts';

/** What a chain does. On any route exactly one of the first four holds, unless it `overflows`. */
export interface SymbolicVerdict {
  readonly accepted: Literal;
  readonly rejected: Literal;
  /** A condition or action lacks an input. */
  readonly fails: Literal;
  /** It comes to one of `stops`, and so anything may happen to it. */
  readonly isStopped: Literal;
  readonly stops: readonly Stop[];
  /** A prepend makes the path longer than BGP can carry. That is an error too, whatever the others say. */
  readonly overflows: Literal;
  /** When each top-level statement decides. The key is undefined for the chain's default. */
  readonly deciders: ReadonlyMap<Statement | undefined, Literal>;
  /** It means something only where the route is accepted. */
  readonly route: SymbolicRoute;
}

export interface RunOptions {
  /** The caller will not test the AS path with which routes are accepted. It may compare it. */
  readonly ignoresPath?: boolean;
  /** Hears when a route comes to each top-level statement, and when it would then match. */
  tried?(statement: Statement, isReached: Literal, matches: Literal): void;
  /** May put an equal formula in the place of when a statement matches. */
  simplify?(statement: Statement, matches: Literal): Work<Literal> | Literal;
}

/** The chain must be in the mentions of the route's space. */
export function* runChain(
  chain: Chain,
  arriving: SymbolicRoute,
  options?: RunOptions,
): Work<SymbolicVerdict> {
  const route = arriving.on(chain.session);
  const { circuit } = route.space;
  const modified = route.copy();
  const seen = chain.matchesModified ? modified : route;
  const [failures, overflows]: [Literal[], Literal[]] = [[], []];
  // The attributes of a rejected route do not matter. So actions go on as if no top-level statement had rejected it,
  // which keeps their formulas small, and the same in two chains that differ only in what they reject.
  let isUnrejected = TRUE;
  const stops: Stop[] = [];
  let isStopped = FALSE;
  const place: [number, ...number[]] = [0];
  /** Whether the proof can go on past the action, though it may then not know the AS path. */
  function isFollowed(action: Action, { accepts }: Statement): boolean {
    if (action.kind !== 'edit-path') return action.kind !== 'prepend-last-as';
    if (action.operation === 'expand') return true;
    if (!options?.ignoresPath) return false;
    const isTopLevel = place.length === 2;
    if (!chain.matchesModified || (isTopLevel && accepts !== undefined)) return true;
    const [at, position] = place;
    const [own, ...later] = chain.policies.slice(at).map(lastTestOfPath);
    return own! < position! + Number(isTopLevel) && later.every((last) => last < 0);
  }

  /** `isTried` is when the statement is tried, top-level rejects aside. Gives when it would match. */
  function* runStatement(statement: Statement, policy: Policy, isTried: Literal): Work<Literal> {
    const note = (errors: Literal[], ...causes: Literal[]): void => {
      if (!causes.includes(FALSE)) errors.push(circuit.all([isUnrejected, isTried, ...causes]));
    };
    let matches =
      statement.calls === undefined ? TRUE : yield* call(policy.callees.get(statement.calls)!, isTried);
    for (const condition of statement.conditions) {
      const { holds, fails } = seen.test(condition, chain.local);
      note(failures, matches, fails);
      matches = circuit.and(matches, holds);
    }
    if (options?.simplify) matches = yield* resultOf(options.simplify(statement, matches));
    const stop = stopIn(statement, isFollowed);
    const when = stop ? circuit.all([isUnrejected, isTried, matches, not(isStopped)]) : FALSE;
    if (stop && when !== FALSE) {
      stops.push({ ...stop, when, route: modified.copy(), chain, place: [...place] });
      isStopped = circuit.or(isStopped, when);
    }
    for (const action of statement.actions) {
      const before = modified.path;
      note(failures, matches, modified.apply(action, circuit.and(isTried, matches), chain, statement));
      if (modified.path !== before) note(overflows, matches, modified.path.isTooLong());
    }
    if (circuit.budget.shouldPause(STEPS_PER_STATEMENT)) yield;
    return matches;
  }

  function* call(policy: Policy, isCalled: Literal): Work<Literal> {
    const results: Result[] = [];
    const jumps = new Jumps(circuit);
    let isUndecided = isCalled;
    const depth = place.length;
    for (const [position, statement] of policy.statements.entries()) {
      place[depth] = position;
      const isHere = jumps.leadTo(statement);
      const matches = circuit.and(
        isHere,
        yield* runStatement(statement, policy, circuit.and(isUndecided, isHere)),
      );
      jumps.leave(statement, matches);
      if (statement.accepts === undefined) continue;
      results.push([matches, statement.accepts]);
      isUndecided = circuit.and(isUndecided, not(matches));
    }
    place.length = depth;
    return firstResult(circuit, results, chain.subroutineDefault);
  }

  const results: Result[] = [];
  const deciders = new Map<Statement | undefined, Literal>();
  let isUnaccepted = TRUE;
  const policies = policiesRun(chain);
  for (const [index, policy] of policies.entries()) {
    const jumps = new Jumps(circuit);
    place[0] = index + chain.policies.length - policies.length;
    for (const [position, statement] of policy.statements.entries()) {
      place[1] = position;
      const isHere = jumps.leadTo(statement);
      const isReached = circuit.all([isUnrejected, isUnaccepted, isHere]);
      const matches = circuit.and(
        isHere,
        yield* runStatement(statement, policy, circuit.and(isUnaccepted, isHere)),
      );
      jumps.leave(statement, matches);
      options?.tried?.(statement, isReached, matches);
      if (statement.accepts === undefined) continue;
      results.push([matches, statement.accepts]);
      deciders.set(statement, circuit.or(deciders.get(statement) ?? FALSE, circuit.and(isReached, matches)));
      if (statement.accepts) isUnaccepted = circuit.and(isUnaccepted, not(matches));
      else isUnrejected = circuit.and(isUnrejected, not(matches));
    }
  }
  deciders.set(undefined, circuit.and(isUnrejected, isUnaccepted));
  const [accepts, fails] = [firstResult(circuit, results, chain.acceptsByDefault), circuit.any(failures)];
  const hasVerdict = not(circuit.or(fails, isStopped));
  return {
    accepted: circuit.and(accepts, hasVerdict),
    rejected: circuit.and(not(accepts), hasVerdict),
    fails: circuit.and(fails, not(isStopped)),
    isStopped,
    stops,
    overflows: circuit.and(circuit.any(overflows), not(isStopped)),
    deciders,
    route: modified,
  };
}

const STEPS_PER_STATEMENT = 100;

function stopIn(
  statement: Statement,
  isFollowed: (action: Action, statement: Statement) => boolean,
): Pick<Stop, 'reason' | 'path'> | undefined {
  const { marker, actions } = statement;
  if (marker) {
    const line = quote(marker.path.at(-1)!.key as string);
    return { path: marker.path, reason: `Some routes come to ${line}, which rtpol does not understand.` };
  }
  const action = actions.find((one) => !isFollowed(one, statement));
  const path = action && pathOf(statement, action.node);
  return path && { path, reason: `A proof cannot follow how ${describePath(path)} changes the AS path.` };
}

function isOfPath(test: Test): boolean {
  return (test.kind === 'compare' ? test.measure : test.kind).startsWith('as-path');
}

/** The position of the last statement that tests the AS path, itself or through its call. It is -1 if none does. */
function lastTestOfPath(policy: Policy): number {
  const { statements, callees } = policy;
  return entryIn(lastTests, policy, () =>
    statements.findLastIndex(
      ({ conditions, calls }) =>
        conditions.some(isOfPath) || (calls !== undefined && lastTestOfPath(callees.get(calls)!) >= 0),
    ),
  );
}

const lastTests = new WeakMap<Policy, number>();

/** Whether a route's AS path has no bearing on whether it is in the set. */
export function isBlindToPath(set: RouteSet | undefined): boolean {
  return (set ? partsOf(set) : []).every((part) => {
    if (part.kind === 'accepted-by') return lastTestOfPath(part.policy) < 0;
    return part.kind === 'test' ? !isOfPath(part.test) : part.kind !== 'plain-as-path';
  });
}

/** Follows the continue-at of one policy's statements, in their order. */
class Jumps {
  readonly #circuit: Circuit;
  readonly #arrivals = new Map<string, Literal>();
  #isHere = TRUE;

  constructor(circuit: Circuit) {
    this.#circuit = circuit;
  }

  /** When no jump passes over the statement. */
  leadTo({ name }: Statement): Literal {
    const arrival = this.#arrivals.get(name) ?? FALSE;
    this.#arrivals.delete(name);
    return (this.#isHere = this.#arrivals.size === 0 ? TRUE : this.#circuit.or(this.#isHere, arrival));
  }

  leave({ continuesAt }: Statement, matches: Literal): void {
    if (continuesAt === undefined) return;
    this.#arrivals.set(continuesAt, this.#circuit.or(this.#arrivals.get(continuesAt) ?? FALSE, matches));
    this.#isHere = this.#circuit.and(this.#isHere, not(matches));
  }
}

type Result = readonly [matches: Literal, accepts: boolean];

/** Whether the first statement that matches accepts. Halving lets two long chains share the formulas of their common parts. */
function firstResult(circuit: Circuit, results: readonly Result[], byDefault: boolean): Literal {
  function summary(start: number, end: number): { decides: Literal; accepts: Literal } {
    if (end - start === 1) return { decides: results[start]![0], accepts: literalOf(results[start]![1]) };
    const middle = (start + end) >> 1;
    const [first, second] = [summary(start, middle), summary(middle, end)];
    return {
      decides: circuit.or(first.decides, second.decides),
      accepts: circuit.choose(first.decides, first.accepts, second.accepts),
    };
  }
  if (results.length === 0) return literalOf(byDefault);
  const { decides, accepts } = summary(0, results.length);
  return circuit.choose(decides, accepts, literalOf(byDefault));
}

/** Throws Undecided if nothing can be proved about these policies. */
export function checkProvable(policies: readonly Policy[]): void {
  const path = policies.find(({ extension }) => extension)?.extension;
  if (path) throw new Undecided(`An extension evaluates ${describePath(path)}, and may do anything.`, path);
}

/** Whether an arriving route is one that a question about the chain is about. */
export function* isAskedAbout(where: RouteSet, arriving: SymbolicRoute, chain: Chain): Work<Literal> {
  const isInSet = yield* isInRouteSet(where, arriving.on(chain.session), chain);
  return arriving.space.circuit.and(arriving.canOccur(chain.session), isInSet);
}

/** Whether a route is in a set. `around` is the chain whose settings and local router an `accepted-by` uses. */
export function* isInRouteSet(set: RouteSet, route: SymbolicRoute, around: Chain): Work<Literal> {
  const { circuit } = route.space;
  switch (set.kind) {
    case 'all':
    case 'any': {
      const members: Literal[] = [];
      for (const member of set.sets) members.push(yield* isInRouteSet(member, route, around));
      return circuit[set.kind](members);
    }
    case 'not':
      return not(yield* isInRouteSet(set.set, route, around));
    case 'test':
      return route.test(set.test, around.local).holds;
    case 'plain-as-path':
      return circuit.and(route.path.isSequence(), route.path.hasAtLeast('count', 1));
    case 'accepted-by': {
      const { accepted, overflows } = withoutStops(
        yield* runChain(aloneIn(around, set.policy), route, { ignoresPath: true }),
      );
      return circuit.and(accepted, not(overflows));
    }
  }
}
