// Writes each chain as a filter of BIRD 2, and each policy as a function.
import { Undecided } from '../../../../evaluator/proof/budget.ts';
import { entryIn } from '../../../../yang/memoize.ts';
import type { DataPath } from '../../../../yang/model.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';
import {
  ALWAYS,
  alwaysExits,
  decision,
  entriesOf,
  everyStep,
  isChange,
  isLeaf,
  NEVER,
  type RouterPolicy,
  type RouterStep,
  type RouterTest,
  type Source,
} from '../../model.ts';
import { refuse, undeclared } from '../refusals.ts';
import { indented, soleName, remark, type NamedChain, type Rendering, type Writer } from '../writer.ts';
import { actionLines } from './actions.ts';
import { leafText } from './conditions.ts';
import { allOf, anyOf, Definitions, ifElse, ifThen, not } from './definitions.ts';
import { NAME_RULES } from './names.ts';
import { addressOf, VARIABLES, type Scope, type Variable } from './scope.ts';

const TOO_SCATTERED =
  'An expression here needs more ranges or states than a BIRD filter should hold. Anchor it, or make it simpler.';

export const BIRD: Writer = {
  title: 'BIRD',
  tests: ['interface', 'source-protocol', 'ext-community-count', 'large-community-count'],
  changes: ['preference'],
  canTestOriginal: true,
  nameRules: NAME_RULES,
  *write(rendering) {
    const { chains, names } = rendering;
    const definitions = new Definitions(names, soleName(chains) ?? 'rtpol');
    const writer = new FilterWriter(rendering, definitions);
    const filters: string[][] = [];
    for (const { name } of chains) names.reserve(name, name);
    for (const chain of chains) {
      const [name, body] = [chain.name, yield* writer.body(chain)];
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
  /** The tested attributes that may have been changed before their test. Each one's original is a parameter. */
  readonly originals = new Set<Variable>();
  /** What it may have changed when it returns. */
  readonly changed = new Set<Variable>();
  /** The router's own values that it takes as parameters, each with the first node that uses it. */
  readonly locals = new Map<LocalPart, DataPath | undefined>();
  /** What may have been changed before it is called. */
  readonly changedBefore: ReadonlySet<Variable>;

  constructor(changedBefore: Iterable<Variable>) {
    this.changedBefore = new Set(changedBefore);
  }

  /** Adds what the callee uses to this function's, and gives the text of the call. */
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
}

/** The function that is being written. */
interface Frame {
  readonly uses: Uses;
  /** A policy of the chain accepts or rejects. One that is called returns true or false. */
  readonly isCalled: boolean;
  /** BIRD has no goto. So steps are numbered, and each that a goto may skip runs only if `skip_to` is not beyond it. */
  readonly numbers: ReadonlyMap<RouterStep | string, number>;
  furthestJump: number;
}

class FilterWriter {
  readonly #rendering: Rendering;
  readonly #definitions: Definitions;
  /** A policy or a test that many chains share is written once for each set of originals that it needs. */
  readonly #routines = new Map<RouterPolicy, Routine[]>();
  readonly #testPolicies = new Map<RouterTest, RouterPolicy>();

  constructor(rendering: Rendering, definitions: Definitions) {
    this.#rendering = rendering;
    this.#definitions = definitions;
  }

  *body({ name, policies, acceptsByDefault, local }: NamedChain): Work<string[]> {
    const uses = new Uses([]);
    const lines: string[] = [];
    for (const policy of policies) lines.push(`${yield* this.#call(policy, false, uses)};`);
    if (!alwaysExits(policies.at(-1)?.body ?? [])) lines.push(acceptsByDefault ? 'accept;' : 'reject;');
    const locals: [LocalPart, string][] = [];
    for (const part of [...uses.locals.keys()].sort()) {
      // Origin validation can do without the local AS.
      const value = String(local[part] ?? 0);
      yield* this.#rendering.refusals.attempt(uses.locals.get(part), () => addressOf(value));
      locals.push([part, value]);
    }
    if (uses.originals.size === 0)
      return [...locals.map(([part, value]) => `${LOCAL_TYPES[part]} own_${part} = ${value};`), ...lines];
    // An argument can be absent, and a variable cannot.
    const run = this.#definitions.function('chain', { name }, uses.parameters(), lines);
    const values = [...[...uses.originals].sort().map(argumentOf), ...locals.map(([, value]) => value)];
    return ['# Conditions test the route as it came in.', `${run}(${values.join(', ')});`];
  }

  /** Defines the policy's function, unless that is done, and gives the text of the call. */
  *#call(policy: RouterPolicy, isCalled: boolean, caller: Uses): Work<string> {
    const uses = new Uses([...caller.changedBefore, ...caller.changed]);
    const staleIn = ({ changedBefore }: Uses, { tested }: Uses): string =>
      [...tested]
        .filter((variable) => changedBefore.has(variable))
        .sort()
        .join();
    const written = entryIn(this.#routines, policy, () => []);
    const known = written.find((one) => staleIn(uses, one.uses) === staleIn(one.uses, one.uses));
    if (known) return caller.call(known);

    const { body, otherwise } = policy;
    const steps = otherwise && !alwaysExits(body) ? [...body, otherwise] : body;
    const numbers = new Map<RouterStep | string, number>();
    for (const [index, step] of everyStep(steps).entries())
      if (step.label !== undefined) numbers.set(step, index + 1).set(step.label, index + 1);
    const frame = { uses, isCalled, numbers, furthestJump: 0 };
    const lines = yield* this.#lines(steps, frame);
    if (frame.furthestJump > 0) lines.unshift('int skip_to = 0;');

    const source = {
      name: policy.name,
      variant: staleIn(uses, uses) + (policy.variant ? ` ${policy.variant}` : '') || undefined,
    };
    const name = this.#definitions.function(isCalled ? 'call' : 'policy', source, uses.parameters(), lines);
    written.push({ name, uses });
    return caller.call({ name, uses });
  }

  *#lines(steps: readonly RouterStep[], frame: Frame): Work<string[]> {
    const { uses, isCalled, numbers } = frame;
    const parts: string[][] = [];
    // No test sees what is changed on the way out of the filter.
    const leaves =
      !isCalled && steps.every(({ kind }) => kind !== 'if' && kind !== 'goto') && alwaysExits(steps);
    for (const step of steps) {
      if (shouldPause()) yield;
      if (step.label !== undefined) parts.push([`# ${remark(step.label)}`.trim()]);
      if (step.kind === 'if') {
        const number = numbers.get(step) ?? Infinity;
        const isDue = number < frame.furthestJump ? `skip_to <= ${number}` : 'true';
        const test = yield* this.#test(step.test, uses);
        const [then, otherwise] = [
          yield* this.#lines(step.then, frame),
          yield* this.#lines(step.else ?? [], frame),
        ];
        parts.push(
          otherwise.length > 0
            ? ifThen(isDue, ifElse(test, then, otherwise))
            : ifElse(allOf([isDue, test]), then, []),
        );
      } else if (step.kind === 'accept' || step.kind === 'reject') {
        parts.push([isCalled ? `return ${String(step.kind === 'accept')};` : `${step.kind};`]);
      } else if (step.kind === 'goto') {
        frame.furthestJump = Math.max(frame.furthestJump, numbers.get(step.to)!);
        parts.push([`skip_to = ${numbers.get(step.to)!}; # ${remark(step.to)}`]);
      } else if (isChange(step)) {
        const scope = this.#scope(step, uses);
        if (leaves) scope.write = (variable) => variable;
        parts.push(
          (yield* this.#rendering.refusals.say(step, () => withinLimits(actionLines(step, scope)))) ?? [],
        );
      } else undeclared(step.kind);
    }
    return parts.flat();
  }

  *#test(test: RouterTest, uses: Uses): Work<string> {
    if (test === ALWAYS || test === NEVER) return String(test === ALWAYS);
    if (isLeaf(test)) {
      const scope = this.#scope(test, uses);
      return (
        (yield* this.#rendering.refusals.say(test, () => withinLimits(leafText(test, scope)))) ?? 'false'
      );
    }
    if (test.kind === 'call') return yield* this.#call(test.policy, true, uses);
    if (test.label !== undefined)
      return yield* this.#call(
        entryIn(this.#testPolicies, test, () => policyAnswering(test)),
        true,
        uses,
      );
    if (test.kind === 'not') return not(yield* this.#test(test.of, uses));
    if (test.kind !== 'all' && test.kind !== 'any') return undeclared(test.kind);
    const parts: string[] = [];
    for (const part of test.of) parts.push(yield* this.#test(part, uses));
    return (test.kind === 'all' ? allOf : anyOf)(parts);
  }

  #scope({ path }: Source, uses: Uses): Scope {
    const { seesChanges, warnings } = this.#rendering;
    return {
      definitions: this.#definitions,
      warnings,
      local(part) {
        uses.locals.set(part, uses.locals.get(part) ?? path);
        return `own_${part}`;
      },
      read(variable, asReceived = !seesChanges) {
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
    };
  }
}

/** A test that has a label is a function of that name. */
function policyAnswering(test: RouterTest): RouterPolicy {
  const body = entriesOf(test).map(({ label, test: part, permits }): RouterStep => ({
    kind: 'if',
    label,
    test: part,
    then: [decision(permits)],
  }));
  return { name: test.label!, variant: test.variant, body, otherwise: decision(false) };
}

function originalOf(variable: Variable): string {
  return variable.replace('bgp_', 'original_');
}

/** An origin has no type that a parameter could have. */
function argumentOf(variable: Variable): string {
  return variable === 'bgp_origin' ? `format(${variable})` : variable;
}

function* withinLimits<Result>(work: Work<Result>): Work<Result> {
  try {
    return yield* work;
  } catch (error) {
    if (error instanceof Undecided) refuse(TOO_SCATTERED);
    throw error;
  }
}
