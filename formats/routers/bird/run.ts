// Runs a filter on every route at once. Constants are worked out and functions are entered, so that only the tests and
// changes of the route are left.
import { ALWAYS, decision, NEVER, type RouterStep } from '../model.ts';
import { NotModelled, notModelled } from '../not-modelled.ts';
import { TooLarge, type Flow, type Flows, type Outcome, type Surroundings } from './flows.ts';
import { stepsOf } from './graph.ts';
import {
  assign,
  ATTRIBUTE,
  EMPTIES,
  isDefined,
  isLabelled,
  method,
  operate,
  requirePresent,
  type Here,
} from './operators.ts';
import type { Arm, Command, Expression, Routine } from './parse-filter.ts';
import type { Span } from './tokens.ts';
import {
  communityOf,
  keywordOf,
  literalOf,
  maskOf,
  overlap,
  setOf,
  VOID,
  type Reading,
  type Result,
  type Value,
} from './values.ts';

/** Attributes that the model lacks, and that BIRD sets without fail. */
const OUTSIDE_MODEL = /^(?:scope|dest|igp_metric|(?:krt|ospf|rip|babel)_\w+)$/;

export class Run {
  /** The commands that do more than the model says. Each has what it depends on, unless that is the whole filter. */
  readonly sideEffects = new Map<Span, string | undefined>();
  readonly #around: Surroundings;
  readonly #flows: Flows;
  /** The routes that have returned from the function that is running. */
  #returns: Outcome[] = [];

  constructor(around: Surroundings, flows: Flows) {
    this.#around = around;
    this.#flows = flows;
  }

  filter(routine: Routine): RouterStep[] {
    try {
      const left = this.#run(routine.body, [this.#flows.start()]);
      this.#flows.at = { ...this.#around.configuration.tokens.since(routine.to - 1), to: routine.to };
      for (const flow of left)
        this.#flows.add(flow, decision(false, { isImplied: true }), 'no accept or reject');
      return stepsOf(this.#flows.nodes);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      const text = 'a filter that is too large with its functions written out';
      return [{ kind: 'unknown', line: routine.line, text, basis: this.#flows.basis }, decision(false)];
    }
  }

  /** Undefined if it is no constant that rtpol understands. `name` is for a set or a mask. */
  constant(expression: Expression, name?: string): Value | undefined {
    try {
      return this.#constant(expression, new Map(), name);
    } catch (error) {
      if (error instanceof NotModelled || error instanceof TooLarge) return undefined;
      throw error;
    }
  }

  #constant(expression: Expression, variables: Flow['variables'], name?: string): Value {
    if (expression.kind === 'literal') return literalOf(expression.text);
    const count = this.#flows.nodes.length;
    const [first] = this.#evaluate(expression, { ...this.#flows.start(), variables }, name);
    const hasRoute = this.#flows.nodes.splice(count).length > 1 || first?.[1].type === 'attribute';
    return first && !hasRoute ? first[1] : notModelled();
  }

  #run(command: Command | undefined, flows: readonly Flow[]): readonly Flow[] {
    if (!command || flows.length === 0) return flows;
    this.#flows.depth++;
    this.#flows.spend(flows.length);
    this.#flows.at = command;
    const after = this.#runCommand(command, flows);
    this.#flows.depth--;
    return after;
  }

  #runCommand(command: Command, flows: readonly Flow[]): readonly Flow[] {
    switch (command.kind) {
      case 'block':
        return command.commands.reduce(
          (before, one) => this.#run(one, this.#flows.joinFlows(before, one.from)),
          flows,
        );
      case 'if': {
        const done: (readonly Flow[])[] = [];
        let open = flows;
        for (const arm of command.arms) {
          this.#flows.at = arm;
          const outcomes = open.flatMap((flow) => this.#condition(arm.condition, flow));
          done.push(this.#run(arm.body, where(outcomes, true)));
          open = where(outcomes, false);
        }
        return [...done.flat(), ...this.#run(command.otherwise, open)];
      }
      case 'case': {
        const done: (readonly Flow[])[] = [];
        let open = flows.flatMap((flow) => this.#evaluate(command.subject, flow));
        for (const arm of command.arms) {
          this.#flows.at = arm;
          const tried = open.map(([flow, subject]) => {
            const test = (here: Here): Result => {
              if (here.lists.once(`case ${command.from}`, () => this.#mayOverlap(command.arms)))
                notModelled();
              const labels = this.#constant(arm.condition, flow.variables);
              return { type: 'test', test: isLabelled(subject, labels, here) };
            };
            return { subject, outcomes: this.#flows.apply(flow, test) };
          });
          done.push(
            this.#run(
              arm.body,
              tried.flatMap(({ outcomes }) => where(outcomes, true)),
            ),
          );
          open = tried.flatMap(({ subject, outcomes }) =>
            where(outcomes, false).map((flow) => [flow, subject] as const),
          );
        }
        return [
          ...done.flat(),
          ...this.#run(
            command.otherwise,
            open.map(([flow]) => flow),
          ),
        ];
      }
      default:
        return flows.flatMap((flow) => this.#runSimple(command, flow).map(([after]) => after));
    }
  }

  #runSimple(command: Exclude<Command, { kind: 'block' | 'if' | 'case' }>, flow: Flow): readonly Outcome[] {
    switch (command.kind) {
      case 'assign': {
        const { target } = command;
        const outcomes = this.#evaluate(
          command.value,
          flow,
          target.kind === 'variable' ? target.variable.name : undefined,
        );
        return outcomes.flatMap(([after, value]) =>
          this.#flows.apply(after, (here) => this.#assign(target, value, after, here)),
        );
      }
      case 'for':
        return this.#evaluate(command.over, flow).flatMap(([after, path]) =>
          this.#flows.apply(after, (here) =>
            this.#assign(...turnedRound(command, path, after.variables), after, here),
          ),
        );
      case 'return':
        if (this.#flows.routine)
          for (const outcome of this.#evaluate(command.value, flow)) this.#returns.push(outcome);
        else
          for (const [after, value] of this.#condition(command.value, flow))
            this.#flows.add(after, decision(isTrue(value)), isTrue(value) ? 'accept' : 'reject');
        return [];
      case 'unknown':
        return this.#flows.apply(flow, () => notModelled());
      default: {
        // What a rejection prints cannot save the route, unless it calls a function that accepts.
        const isIdle = command.kind === 'reject' && !this.#calls(command);
        const ends = isIdle ? [flow] : this.#evaluateAll(command.args, flow).map(([after]) => after);
        if (command.kind === 'evaluate') return ends.map((after) => [after, VOID]);
        for (const after of ends) this.#flows.add(after, decision(command.kind === 'accept'));
        return [];
      }
    }
  }

  /** Labels that are not understood may overlap too. */
  #mayOverlap(arms: readonly Arm[]): boolean {
    const labels = arms.flatMap(({ condition }) => (condition.kind === 'set' ? condition.items : []));
    this.#flows.spend(labels.length);
    try {
      return overlap(labels, (label) => this.#constant(label, new Map()));
    } catch (error) {
      if (error instanceof NotModelled) return true;
      throw error;
    }
  }

  #calls(span: Span): boolean {
    return this.#around.configuration.namedIn(span).some(({ kind }) => kind === 'function');
  }

  #assign(target: Expression, value: Value, flow: Flow, here: Here): Value {
    if (target.kind === 'variable') {
      this.#flows.spend(flow.variables.size);
      if (value.type === 'void') notModelled();
      requirePresent(value, here);
      flow.variables = new Map(flow.variables).set(target.variable, value);
    } else if (target.kind !== 'name') notModelled();
    else if (!OUTSIDE_MODEL.test(target.text) && !this.#around.configuration.attributes.has(target.text))
      assign(target.text, value, here);
    else if (!('value' in value) || value.value === 'RTD_UNICAST') notModelled();
    else this.sideEffects.set(this.#flows.at, undefined);
    return VOID;
  }

  /** Each outcome is true or false. BIRD fails on a function that has returned nothing. */
  #condition(expression: Expression, flow: Flow): readonly Outcome[] {
    return this.#evaluate(expression, flow).flatMap(([after, value]) =>
      value.type === 'bool'
        ? [[after, value] as const]
        : this.#flows.apply(after, (here) => {
            here.require(value.type === 'void' ? NEVER : ALWAYS);
            return notModelled();
          }),
    );
  }

  #evaluateAll(expressions: readonly Expression[], flow: Flow): (readonly [Flow, Value[]])[] {
    return expressions.reduce<(readonly [Flow, Value[]])[]>(
      (before, expression) =>
        before.flatMap(([one, values]) => {
          this.#flows.spend(values.length);
          return this.#evaluate(expression, one).map(
            ([after, value]) => [after, [...values, value]] as const,
          );
        }),
      [[flow, []]],
    );
  }

  #evaluate(expression: Expression, flow: Flow, name?: string): readonly Outcome[] {
    this.#flows.depth++;
    this.#flows.spend();
    try {
      return this.#outcomesOf(expression, flow, name);
    } finally {
      this.#flows.depth--;
    }
  }

  #outcomesOf(expression: Expression, flow: Flow, name?: string): readonly Outcome[] {
    const using = (args: readonly Expression[], use: (values: Value[], here: Here) => Result) =>
      this.#evaluateAll(args, flow).flatMap(([after, values]) =>
        this.#flows.apply(after, (here) => use(values, here)),
      );
    switch (expression.kind) {
      case 'not':
        return this.#condition(expression.of, flow).map(([after, value]) => [
          after,
          { type: 'bool', value: !isTrue(value) },
        ]);
      case 'chain':
        return this.#chain(expression, flow);
      case 'method':
        return using(expression.args, (values, here) => method(expression.name, values, here));
      case 'tuple':
        return using(expression.items, (values, here) => {
          const community = communityOf(expression.subtype, values);
          here.require(community ? ALWAYS : NEVER);
          return community!;
        });
      case 'call': {
        const { args } = expression;
        const definition = this.#around.configuration.definitionAt(expression.name, expression);
        if (definition?.kind === 'function')
          return this.#flows.joinOutcomes(
            this.#evaluateAll(args, flow).flatMap(([after, values]) =>
              this.#call(definition.routine, values, after),
            ),
          );
        const [table, ...rest] = args;
        if (expression.name === 'roa_check' && table?.kind === 'name')
          return this.#evaluateAll(rest, flow).flatMap(([after, values]) =>
            this.#flows.apply(after, (here) => this.#roaCheck(table.text, values, after, here)),
          );
        return using(args, ([value, extra], here) => {
          if (!value || extra) return notModelled();
          if (expression.name === 'defined') return { type: 'test', test: isDefined(value, here) };
          return expression.name === 'format' ? { type: 'formatted', of: value } : notModelled();
        });
      }
      default:
        return this.#flows.apply(flow, () => {
          const value = this.#valueOf(expression, flow, name);
          this.#flows.spend(sizeOf(value) >> 3);
          return value;
        });
    }
  }

  #valueOf(expression: Expression, { variables, versions }: Flow, name?: string): Value {
    const { configuration, constants } = this.#around;
    switch (expression.kind) {
      case 'literal':
        return literalOf(expression.text);
      case 'variable':
        return variables.get(expression.variable) ?? notModelled();
      case 'empty':
        return { type: 'attribute', name: EMPTIES[expression.dashes] ?? notModelled(), version: undefined };
      case 'name': {
        const { text } = expression;
        const definition = configuration.definitionAt(text, expression);
        if (definition) return constants.get(definition) ?? notModelled();
        return (
          keywordOf(text) ??
          (ATTRIBUTE.test(text)
            ? { type: 'attribute', name: text, version: versions.get(text) ?? 0 }
            : notModelled())
        );
      }
      case 'set':
      case 'mask': {
        if (constants.has(expression)) return constants.get(expression) ?? notModelled();
        const named = { name: name ?? configuration.tokens.text(expression), line: expression.line };
        // Only a mask can have variables in it.
        const isFixed =
          expression.kind === 'set' ||
          expression.items.every(({ kind }) => /^(?:literal|name|wildcard|set)$/.test(kind));
        if (isFixed) constants.set(expression, undefined);
        else this.#flows.spend(expression.items.length);
        const value = (expression.kind === 'set' ? setOf : maskOf)(expression.items, named, (item) =>
          this.#constant(item, isFixed ? new Map() : variables),
        );
        if (isFixed) constants.set(expression, value);
        return value;
      }
      default:
        return notModelled();
    }
  }

  #chain({ first, rest }: Expression & { kind: 'chain' }, flow: Flow): readonly Outcome[] {
    const isLogical = /^(?:&&|\|\|)$/.test(rest[0]![0]);
    let outcomes = isLogical ? this.#condition(first, flow) : this.#evaluate(first, flow);
    for (const [operator, operand] of rest) {
      const next = outcomes.flatMap(([one, left]): readonly Outcome[] => {
        if (isLogical)
          return isTrue(left) === (operator === '||') ? [[one, left]] : this.#condition(operand, one);
        return this.#evaluate(operand, one).flatMap(([after, right]) =>
          this.#flows.apply(after, (here) => operate(operator, left, right, here)),
        );
      });
      outcomes = this.#flows.joinOutcomes(next);
    }
    return outcomes;
  }

  #call({ parameters, body }: Routine, values: readonly Value[], flow: Flow): Outcome[] {
    if (body.kind !== 'unknown' && parameters.length !== values.length)
      return this.#flows.apply(flow, () => notModelled());
    const [{ at, routine }, returns] = [this.#flows, this.#returns];
    this.#flows.routine = body;
    const outcomes: Outcome[] = (this.#returns = []);
    const variables = new Map(parameters.map((parameter, index) => [parameter, values[index] ?? VOID]));
    for (const left of this.#run(body, [{ ...flow, variables }])) outcomes.push([left, VOID]);
    [this.#flows.at, this.#flows.routine, this.#returns] = [at, routine, returns];
    return outcomes.map(([after, value]) => [{ ...after, variables: flow.variables }, value]);
  }

  /** Only a check of the route's own prefix and origin is its origin validation. */
  #roaCheck(table: string, [net, origin]: readonly Value[], flow: Flow, here: Here): Value {
    const isOwn = (value: Value | undefined, name: string, part: RegExp): boolean =>
      value?.type === 'attribute' &&
      value.name === name &&
      value.version === 0 &&
      !value.edits &&
      !value.turns &&
      part.test(value.part ?? '');
    if (!net) {
      if (here.versionOf('bgp_path') > 0) notModelled();
      here.require(isDefined({ type: 'attribute', name: 'bgp_path', version: 0 }, here));
    } else {
      // RFC 6811 takes the local AS for the origin of an empty path.
      const hasPath = here.lists.measure('as-path-length', [1]);
      const isLocal =
        origin?.type === 'int' && flow.facts.some(([test, holds]) => test === hasPath && !holds);
      if (!isOwn(net, 'net', /^$/) || !(isLocal || isOwn(origin, 'bgp_path', /^last/))) notModelled();
    }
    const family = this.#around.familyOfRoas(table);
    if (family === 'empty') return { type: 'enum', value: 'ROA_UNKNOWN' };
    // Unlike RFC 6811, this gives an origin to a path that ends in an AS_SET.
    if (
      origin?.type === 'attribute' &&
      origin.part === 'last_nonaggregated' &&
      !this.sideEffects.has(this.#flows.at)
    )
      this.sideEffects.set(this.#flows.at, `${table} ${origin.part}`);
    return { type: 'validation', family };
  }
}

/** An operation may go through all of these. A prefix set is only ever named. */
function sizeOf(value: Value): number {
  if ('numbers' in value) return value.numbers.length;
  if ('boxes' in value) return value.boxes.length;
  if ('members' in value) return value.members.length;
  if ('items' in value) return value.items.length;
  return value.type === 'string'
    ? value.value.length
    : value.type === 'attribute'
      ? (value.edits?.length ?? 0)
      : 0;
}

function isTrue(value: Value): boolean {
  return value.type === 'bool' && value.value;
}

function where(outcomes: readonly Outcome[], holds: boolean): Flow[] {
  return outcomes.filter(([, value]) => isTrue(value) === holds).map(([flow]) => flow);
}

/** The one loop that is understood prepends each AS of a path to an empty one. rtpol's own filters have it. */
function turnedRound(
  { variable, body }: Command & { kind: 'for' },
  path: Value,
  variables: Flow['variables'],
): [Expression, Reading] {
  const variableOf = (one: Expression | undefined) => (one?.kind === 'variable' ? one.variable : undefined);
  if (body.kind !== 'assign' || body.value.kind !== 'method' || body.value.name !== 'prepend')
    return notModelled();
  const [target, [to, each]] = [variableOf(body.target) ?? notModelled(), body.value.args];
  const start = variables.get(target);
  const isEmpty = start?.type === 'attribute' && start.version === undefined && !start.edits;
  if (!isEmpty || variableOf(to) !== target || variableOf(each) !== variable) notModelled();
  if (path.type !== 'attribute' || path.name !== 'bgp_path' || path.part || path.edits) return notModelled();
  return [body.target, { ...path, turns: path.turns === 1 ? 2 : 1 }];
}
