// Writes each chain as a filter of BIRD 2, and each policy as a function.
import { pathOf, type Chain, type Policy, type Statement } from '../../../../evaluator/model/policy.ts';
import { Undecided } from '../../../../evaluator/proof/budget.ts';
import { entryIn } from '../../../../yang/memoize.ts';
import type { DataPath, NodeSchema } from '../../../../yang/model.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';
import { refuse, remark, type Writer } from '../writer.ts';
import { actionLines } from './actions.ts';
import { conditionText } from './conditions.ts';
import { allOf, bare, Definitions, ifThen, indented } from './definitions.ts';
import { NAME_RULES } from './names.ts';
import { addressOf, VARIABLES, type Scope, type Variable } from './scope.ts';

const TOO_SCATTERED =
  'An expression here needs more ranges or states than a BIRD filter should hold. Anchor it, or make it simpler.';

export const BIRD: Writer = {
  nameRules: NAME_RULES,
  *write({ chains, names }) {
    // Filters that were written one at a time can then share a configuration.
    const definitions = new Definitions(names, chains.length === 1 ? chains[0]!.name : 'rtpol');
    const routines = new Map<string, Routine[]>();
    const filters: string[][] = [];
    for (const { name } of chains) names.reserve(name, name);
    for (const { name, chain } of chains) {
      const body = yield* new FilterWriter(chain, definitions, routines).body(name);
      filters.push([`filter ${name}`, '{', ...indented(body), '}', '']);
    }
    return [...definitions.lines, ...filters.flat()].slice(0, -1);
  },
};

const LOCAL_TYPES = { as: 'int', address: 'ip' };
type LocalPart = keyof typeof LOCAL_TYPES;

/** What a function does with the route and the router, its callees included. It grows as statements are written. */
class Uses {
  /** The attributes that it tests as they came in. */
  readonly tested = new Set<Variable>();
  /** Those of them that an action may have changed by then. Each is a parameter. */
  readonly originals = new Set<Variable>();
  /** What it may have changed when it returns. */
  readonly changed = new Set<Variable>();
  /** More parameters, each with the first node that cannot do without it. */
  readonly locals = new Map<LocalPart, DataPath | undefined>();
  /** What may have been changed before it is called. */
  readonly changedBefore: ReadonlySet<Variable>;

  constructor(changedBefore: Iterable<Variable>) {
    this.changedBefore = new Set(changedBefore);
  }

  /** Takes on what a callee uses. Gives the call. */
  call({ name, uses }: Routine): string {
    for (const key of ['tested', 'originals', 'changed'] as const)
      for (const variable of uses[key]) this[key].add(variable);
    for (const [part, path] of uses.locals) this.locals.set(part, this.locals.get(part) ?? path);
    return `${name}(${uses
      .parameters()
      .map((parameter) => parameter.split(' ')[1])
      .join(', ')})`;
  }

  parameters(): string[] {
    return [
      ...[...this.originals].sort().map((variable) => `${VARIABLES[variable]} ${originalOf(variable)}`),
      ...[...this.locals.keys()].sort().map((part) => `${LOCAL_TYPES[part]} own_${part}`),
    ];
  }
}

/** A function that runs a policy. */
interface Routine {
  readonly name: string;
  readonly uses: Uses;
  /** Whether every route is accepted or rejected in it. */
  readonly alwaysDecides: boolean;
}

class FilterWriter {
  readonly #chain: Chain;
  readonly #definitions: Definitions;
  /** Those of every chain so far, so that a policy which many share is written once. */
  readonly #routines: Map<string, Routine[]>;

  constructor(chain: Chain, definitions: Definitions, routines: Map<string, Routine[]>) {
    this.#chain = chain;
    this.#definitions = definitions;
    this.#routines = routines;
  }

  *body(filterName: string): Work<string[]> {
    const uses = new Uses([]);
    const lines: string[] = [];
    let isDecided = false;
    for (const policy of this.#chain.policies) {
      const routine = yield* this.#routine(policy, false, uses);
      lines.push(`${uses.call(routine)};`);
      if ((isDecided = routine.alwaysDecides)) break;
    }
    if (!isDecided) lines.push(this.#chain.acceptsByDefault ? 'accept;' : 'reject;');
    const locals = [...uses.locals.keys()].sort().map((part) => [part, this.#local(part, uses)] as const);
    if (uses.originals.size === 0)
      return [...locals.map(([part, value]) => `${LOCAL_TYPES[part]} own_${part} = ${value};`), ...lines];
    // An argument can be absent, and a variable cannot.
    const run = this.#definitions.function('chain', { name: filterName }, uses.parameters(), lines);
    const values = [...[...uses.originals].sort().map(argumentOf), ...locals.map(([, value]) => value)];
    return ['# Conditions test the route as it came in.', `${run}(${values.join(', ')});`];
  }

  #local(part: LocalPart, { locals }: Uses): string {
    const [value, path] = [this.#chain.local[part], locals.get(part)];
    if (value === undefined && path)
      refuse(path, `This needs "local-${part}". Give it in the request or on the attachment point.`);
    return addressOf(String(value ?? 0), { refuse: (message) => refuse(path, message) });
  }

  /** A policy of the chain accepts or rejects. One that is called returns true or false. */
  *#routine(policy: Policy, isCalled: boolean, caller: Uses): Work<Routine> {
    const kind = isCalled ? 'call' : 'policy';
    const uses = new Uses([...caller.changedBefore, ...caller.changed]);
    // The text depends on these two, and on nothing else of the chain.
    const returnsTrue = this.#chain.subroutineDefault && (isCalled || policy.callees.size > 0);
    const staleIn = ({ changedBefore }: Uses, { tested }: Uses): string =>
      [...tested]
        .filter((variable) => changedBefore.has(variable))
        .sort()
        .join();
    const written = entryIn(this.#routines, `${kind} ${returnsTrue} ${policy.name}`, () => []);
    const known = written.find((one) => staleIn(uses, one.uses) === staleIn(one.uses, one.uses));
    if (known) return known;

    const positions = new Map(policy.statements.map(({ name }, position) => [name, position]));
    const verdict = (accepts: boolean): string =>
      isCalled ? `return ${String(accepts)};` : accepts ? 'accept;' : 'reject;';
    const lines: string[] = [];
    let [furthestJump, alwaysDecides] = [0, false];
    for (const [position, statement] of policy.statements.entries()) {
      if (shouldPause()) yield;
      const { name, accepts, continuesAt } = statement;
      const tests = position < furthestJump ? [`skip_to <= ${position + 1}`] : [];
      const condition = bare(allOf([...tests, ...(yield* this.#conditions(statement, policy, uses))]));
      const commands = yield* this.#actions(statement, uses, accepts !== undefined && !isCalled);
      if (accepts !== undefined) commands.push(verdict(accepts));
      else if (continuesAt !== undefined) {
        const target = positions.get(continuesAt)!;
        commands.push(`skip_to = ${target + 1}; # ${remark(continuesAt)}`);
        furthestJump = Math.max(furthestJump, target);
      }
      lines.push(`# ${remark(name)}`.trim());
      for (const line of ifThen(condition, commands)) lines.push(line);
      if ((alwaysDecides = condition === 'true' && accepts !== undefined)) break;
    }
    if (furthestJump > 0) lines.unshift('int skip_to = 0;');
    if (isCalled && !alwaysDecides) lines.push(verdict(this.#chain.subroutineDefault));

    const variant = staleIn(uses, uses) + (returnsTrue ? ' true' : '') || undefined;
    const name = this.#definitions.function(kind, { name: policy.name, variant }, uses.parameters(), lines);
    written.push({ name, uses, alwaysDecides });
    return written.at(-1)!;
  }

  *#conditions(statement: Statement, { callees }: Policy, uses: Uses): Work<string[]> {
    const tests: string[] = [];
    if (statement.calls !== undefined)
      tests.push(uses.call(yield* this.#routine(callees.get(statement.calls)!, true, uses)));
    for (const condition of statement.conditions) {
      const scope = this.#scope(statement, condition.node, uses);
      tests.push(yield* withinLimits(conditionText(condition, scope), scope));
    }
    return tests;
  }

  *#actions(statement: Statement, uses: Uses, isFinal: boolean): Work<string[]> {
    const commands: string[][] = [];
    for (const action of statement.actions) {
      const scope = this.#scope(statement, action.node, uses);
      // No later statement sees what is changed on the way out of the filter.
      if (isFinal) scope.write = (variable) => variable;
      commands.push(yield* withinLimits(actionLines(action, scope), scope));
    }
    return commands.flat();
  }

  #scope(statement: Statement, node: NodeSchema, uses: Uses): Scope {
    const { matchesModified } = this.#chain;
    return {
      definitions: this.#definitions,
      local(part, isOptional) {
        uses.locals.set(part, uses.locals.get(part) ?? (isOptional ? undefined : pathOf(statement, node)));
        return `own_${part}`;
      },
      read(variable, asReceived = !matchesModified) {
        if (!asReceived) return variable;
        uses.tested.add(variable);
        if (!uses.changed.has(variable) && !uses.changedBefore.has(variable)) return variable;
        uses.originals.add(variable);
        return originalOf(variable);
      },
      write(variable) {
        uses.changed.add(variable);
        return variable;
      },
      refuse: (message) => refuse(pathOf(statement, node), message),
    };
  }
}

function originalOf(variable: Variable): string {
  return variable.replace('bgp_', 'original_');
}

/** An origin has no type that a parameter could have. */
function argumentOf(variable: Variable): string {
  return variable === 'bgp_origin' ? `format(${variable})` : variable;
}

function* withinLimits<Result>(work: Work<Result>, scope: Scope): Work<Result> {
  try {
    return yield* work;
  } catch (error) {
    if (error instanceof Undecided) scope.refuse(TOO_SCATTERED);
    throw error;
  }
}
