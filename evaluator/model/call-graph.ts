// Follows call-policy. It refuses recursion (RFC 9067 section 4.4), and policies beyond the limits.
import { quote, RtpolError } from '../../yang/errors.ts';
import type { DataPath } from '../../yang/model.ts';
import { shortened } from '../../yang/printable.ts';
import { shouldPause, type Work } from '../../yang/work.ts';
import { pathOf, type Action, type Condition, type Policy, type Statement } from './policy.ts';
import type { UnlinkedPolicy } from './read-policy.ts';

export interface PolicyLimits {
  readonly maxCallDepth: number;
  /** Statements that one route can visit, counted through calls. */
  readonly maxStatementVisits: number;
  /** The work of one proof. */
  readonly maxProofSteps: number;
  readonly maxErrors: number;
}

const TOO_COMPLEX = 'policy-too-complex';
const RECURSION = 'Policies may not call each other in a cycle';
const NO_CALLEES: ReadonlyMap<string, Policy> = new Map();

/**
 * Links the policies that have changed, which must include every caller of one. `unchanged` gives the others.
 * The search keeps its own stack, as a run of calls may be far longer than JavaScript's.
 */
export function* linkPolicies(
  changed: ReadonlyMap<string, UnlinkedPolicy>,
  unchanged: (name: string) => Policy,
  limits: PolicyLimits,
): Work<Policy[]> {
  const linked = new Map<string, Policy>();
  const entered = new Set<UnlinkedPolicy>();
  for (const start of changed.values()) {
    const stack = entered.has(start) ? [] : [{ policy: start, next: 0 }];
    for (let top; (top = stack.at(-1));) {
      if (shouldPause()) yield;
      entered.add(top.policy);
      const statement = top.policy.statements[top.next++];
      if (!statement) {
        linked.set(
          top.policy.name,
          link(top.policy, (name) => linked.get(name) ?? unchanged(name)),
        );
        stack.pop();
        continue;
      }
      const callee = statement.calls === undefined ? undefined : changed.get(statement.calls);
      if (!callee || linked.has(callee.name)) continue;
      if (entered.has(callee))
        refuseCycle(
          statement,
          callee,
          stack.map(({ policy }) => policy),
        );
      stack.push({ policy: callee, next: 0 });
    }
  }
  for (const policy of linked.values()) checkLimits(policy, limits);
  return Array.from(changed.keys(), (name) => linked.get(name)!);
}

function link(
  { name, path, statements, unknown, blocking }: UnlinkedPolicy,
  policyNamed: (name: string) => Policy,
): Policy {
  let [depth, work] = [0, statements.length];
  let callees: Map<string, Policy> | undefined;
  let extension: DataPath | undefined;
  for (const statement of statements) {
    const own = statement.conditions.find(isExtension) ?? statement.actions.find(isExtension);
    extension ??= own && pathOf(statement, own.node);
    if (statement.calls === undefined) continue;
    const callee = policyNamed(statement.calls);
    (callees ??= new Map()).set(callee.name, callee);
    depth = Math.max(depth, callee.depth + 1);
    work += callee.work;
    unknown ??= callee.unknown;
    blocking ??= callee.blocking;
    extension ??= callee.extension;
  }
  return {
    name,
    path,
    statements,
    callees: callees ?? NO_CALLEES,
    depth,
    work,
    unknown,
    blocking,
    extension,
  };
}

function isExtension({ kind }: Condition | Action): boolean {
  return kind === 'extension';
}

function refuseCycle(caller: Statement, callee: UnlinkedPolicy, stack: readonly UnlinkedPolicy[]): never {
  const cycle = [...stack.slice(stack.indexOf(callee)), callee];
  throw new RtpolError({
    tag: 'invalid-value',
    appTag: 'policy-recursion',
    message: `${RECURSION}: ${shortened(cycle.map(({ name }) => shortened(name)).join(' -> '), 2000)}.`,
    path: pathOf(caller, 'conditions/call-policy'),
    quotes: { paths: cycle.map(({ path }) => path), otherwise: `${RECURSION}.` },
  });
}

function checkLimits({ name, path, statements, callees, depth, work }: Policy, limits: PolicyLimits): void {
  if (depth > limits.maxCallDepth) {
    const deepest = statements.find(
      ({ calls }) => calls !== undefined && callees.get(calls)!.depth === depth - 1,
    )!;
    const message = `Calls from policy ${quote(name)} nest deeper than ${limits.maxCallDepth}. The limit is max-call-depth.`;
    throw new RtpolError({
      tag: 'invalid-value',
      appTag: TOO_COMPLEX,
      message,
      path: pathOf(deepest, 'conditions/call-policy'),
    });
  }
  if (work > limits.maxStatementVisits) refuseWork(`policy ${quote(name)}`, work, limits, path);
}

export function refuseWork(
  where: string,
  work: number,
  { maxStatementVisits }: PolicyLimits,
  path?: DataPath,
): never {
  const message = `A route can visit ${work} statements in ${where}, more than ${maxStatementVisits}. The limit is max-statement-visits.`;
  throw new RtpolError({ tag: 'invalid-value', appTag: TOO_COMPLEX, message, path });
}
