// Runs a filter on every route at once. Constants are worked out and functions are entered, so that only the tests and
// changes of the route are left. Each test splits the routes into two flows, which join again when their variables agree.
import { heedHeap } from '../../../yang/heap.ts';
import { entryIn, groupBy } from '../../../yang/memoize.ts';
import { ALWAYS, decision, NEVER, type RouterStep, type RouterTest } from '../model.ts';
import type { Configuration, Definition } from './configuration.ts';
import { stepsOf, type Node } from './graph.ts';
import type { Lists } from './lists.ts';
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
import type { Arm, Command, Expression, Routine, Variable } from './parse-filter.ts';
import type { Span } from './tokens.ts';
import {
  communityOf,
  isSet,
  keywordOf,
  literalOf,
  maskOf,
  notModelled,
  NotModelled,
  overlap,
  setOf,
  VOID,
  type Reading,
  type Result,
  type Value,
} from './values.ts';

const MOST_NODES = 20_000;
const DEEPEST_RUN = 300;
const MOST_FACTS = 16;
/** Attributes that the model lacks, and that BIRD sets without fail. */
const OUTSIDE_MODEL = /^(?:scope|dest|igp_metric|(?:krt|ospf|rip|babel)_\w+)$/;

/** What all the filters of a file share. */
export interface Surroundings {
  readonly configuration: Configuration;
  readonly lists: Lists;
  /** Undefined stands for one that is not understood. */
  readonly constants: Map<Definition | Expression, Value | undefined>;
  /** Tests see the route as it came, and not as the filter has changed it. */
  readonly seesOriginal: boolean;
  /** The steps of evaluation that are left. */
  room: number;
  /** How often a filter needed the other way of seeing. */
  misses: number;
  isFrom(pattern: string, isGlob: boolean, unknown: RouterTest): RouterTest;
  /** Refuses a table that does not hold the RPKI's records. */
  familyOfRoas(table: string): 4 | 6 | 'empty' | undefined;
}

/** Routes that have come the same way, as far as what follows can tell. */
interface Flow {
  /** The node whose `next` is to be filled in, and the index there. */
  end: readonly [Node, number];
  variables: ReadonlyMap<Variable, Value>;
  versions: ReadonlyMap<string, number>;
  /** The answers to its latest tests. */
  facts: readonly (readonly [RouterTest, boolean])[];
}

type Outcome = readonly [Flow, Value];

class TooLarge extends Error {}
/** BIRD fails on every route of the flow. */
class Failed extends Error {}

export class Run {
  /** The commands that do more than the model says. Each has what it depends on, unless that is the whole filter. */
  readonly sideEffects = new Map<Span, string | undefined>();
  /** Whether the steps hold only for the given neighbor, or would have needed one. */
  needsNeighbor = false;
  readsLocalPref = false;
  readonly #around: Surroundings;
  readonly #basis: string;
  readonly #neighbor: string | undefined;
  readonly #nodes: Node[] = [];
  readonly #ids = new Map<Value, number>();
  /** The command that is running. */
  #at: Span;
  /** The function that is running, and the routes that have returned from it. */
  #routine: Command | undefined;
  #returns: Outcome[] = [];
  #depth = 0;
  #versions = 0;

  constructor(around: Surroundings, at: Span, basis = '', neighbor?: string) {
    this.#around = around;
    this.#at = at;
    this.#basis = basis;
    this.#neighbor = neighbor;
  }

  filter(routine: Routine): RouterStep[] {
    try {
      const left = this.#run(routine.body, [this.#start()]);
      this.#at = { ...this.#around.configuration.tokens.since(routine.to - 1), to: routine.to };
      for (const flow of left) this.#add(flow, decision(false, { isImplied: true }), 'no accept or reject');
      return stepsOf(this.#nodes);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      const text = 'a filter that is too large with its functions written out';
      return [{ kind: 'unknown', line: routine.line, text, basis: this.#basis }, decision(false)];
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
    const count = this.#nodes.length;
    const [first] = this.#evaluate(expression, { ...this.#start(), variables }, name);
    const hasRoute = this.#nodes.splice(count).length > 1 || first?.[1].type === 'attribute';
    return first && !hasRoute ? first[1] : notModelled();
  }

  #start(): Flow {
    return { end: [this.#node({}), 0], variables: new Map(), versions: new Map(), facts: [] };
  }

  #spend(steps = 1): void {
    heedHeap();
    if ((this.#around.room -= steps) < 0 || this.#nodes.length > MOST_NODES || this.#depth > DEEPEST_RUN)
      throw new TooLarge();
  }

  get #text(): string {
    return this.#around.configuration.tokens.text(this.#at);
  }

  #node(parts: Partial<Node>, ...flows: Flow[]): Node {
    const node = {
      line: this.#at.line,
      routine: this.#routine,
      next: [],
      ...parts,
      label: parts.label ?? ((parts.step ?? parts.test) ? this.#text : ''),
    };
    for (const { end } of flows) end[0].next[end[1]] = node;
    this.#nodes.push(node);
    this.#spend(5);
    return node;
  }

  #add(flow: Flow, step: RouterStep, label?: string): void {
    flow.end = [this.#node({ step, ...(label && { label }) }, flow), 0];
  }

  #unknown(): RouterStep & RouterTest {
    return { kind: 'unknown', line: this.#at.line, text: this.#text, basis: this.#basis };
  }

  #giveUp(flow: Flow): void {
    this.#add(flow, this.#unknown());
    this.#add(flow, decision(false));
  }

  /** The routes that pass the test, and those that do not. */
  #split(flow: Flow | undefined, test: RouterTest): [yes: Flow | undefined, no: Flow | undefined] {
    if (!flow) return [undefined, undefined];
    this.#spend();
    if (test.kind === 'not')
      return this.#split(flow, test.of).reverse() as [Flow | undefined, Flow | undefined];
    if (test.kind === 'unknown') {
      this.#giveUp(flow);
      return [undefined, undefined];
    }
    if (test.kind === 'all' || test.kind === 'any') {
      const [settled, side] = [[] as (Flow | undefined)[], test.kind === 'any' ? 0 : 1];
      let open: Flow | undefined = flow;
      for (const part of test.of) {
        const sides = this.#split(open, part);
        settled.push(sides[side]);
        open = sides[1 - side];
      }
      return side === 0 ? [this.#join(settled), open] : [open, this.#join(settled)];
    }
    const fact = flow.facts.find(([tested]) => tested === test);
    if (fact) return fact[1] ? [flow, undefined] : [undefined, flow];
    const node = this.#node({ test }, flow);
    const side = (holds: boolean): Flow => ({
      ...flow,
      end: [node, holds ? 0 : 1],
      facts: [...flow.facts.slice(1 - MOST_FACTS), [test, holds]],
    });
    return [side(true), side(false)];
  }

  /** Their variables agree. */
  #join(given: readonly (Flow | undefined)[]): Flow | undefined {
    const flows = given.filter((flow) => flow !== undefined);
    const [first, second] = flows;
    if (!first || !second) return first;
    const versions = new Map<string, number>();
    for (const name of new Set(flows.flatMap((flow) => [...flow.versions.keys()]))) {
      const version = first.versions.get(name);
      versions.set(
        name,
        flows.every((flow) => flow.versions.get(name) === version) ? version! : ++this.#versions,
      );
    }
    const facts = first.facts.filter(([test, holds]) =>
      flows.every((flow) => flow.facts.some((fact) => fact[0] === test && fact[1] === holds)),
    );
    const node = this.#node({});
    for (const { end } of flows) end[0].next[end[1]] = node;
    return { end: [node, 0], variables: first.variables, versions, facts };
  }

  #keyOf(value: Value): string | number {
    return isSet(value) || !('value' in value)
      ? entryIn(this.#ids, value, () => this.#ids.size)
      : JSON.stringify(value.value);
  }

  /** Joins those that differ in no variable that is used from this token on. */
  #joinFlows(flows: readonly Flow[], from: number): readonly Flow[] {
    if (flows.length < 2) return flows;
    const groups = groupBy(flows, ({ variables }) => {
      this.#spend(variables.size);
      const live = [...variables].filter(([{ lastUse }]) => lastUse >= from);
      return live
        .map(([{ lastUse }, value]) => `${lastUse} ${this.#keyOf(value)}`)
        .sort()
        .join('\n');
    });
    return Array.from(groups.values(), (group) => this.#join(group)!);
  }

  /** They all began as one flow, and an expression changes no variable. */
  #joinOutcomes(outcomes: readonly Outcome[]): readonly Outcome[] {
    if (outcomes.length < 2) return outcomes;
    const groups = groupBy(outcomes, ([, value]) => `${value.type} ${this.#keyOf(value)}`);
    return Array.from(groups.values(), (group) => [this.#join(group.map(([flow]) => flow))!, group[0]![1]]);
  }

  #run(command: Command | undefined, flows: readonly Flow[]): readonly Flow[] {
    if (!command || flows.length === 0) return flows;
    this.#depth++;
    this.#spend(flows.length);
    this.#at = command;
    const after = this.#runCommand(command, flows);
    this.#depth--;
    return after;
  }

  #runCommand(command: Command, flows: readonly Flow[]): readonly Flow[] {
    switch (command.kind) {
      case 'block':
        return command.commands.reduce(
          (before, one) => this.#run(one, this.#joinFlows(before, one.from)),
          flows,
        );
      case 'if': {
        const done: (readonly Flow[])[] = [];
        let open = flows;
        for (const arm of command.arms) {
          this.#at = arm;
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
          this.#at = arm;
          const tried = open.map(([flow, subject]) => {
            const test = (here: Here): Result => {
              if (here.lists.once(`case ${command.from}`, () => this.#overlap(command.arms))) notModelled();
              const labels = this.#constant(arm.condition, flow.variables);
              return { type: 'test', test: isLabelled(subject, labels, here) };
            };
            return { subject, outcomes: this.#apply(flow, test) };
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
          this.#apply(after, (here) => this.#assign(target, value, after, here)),
        );
      }
      case 'for':
        return this.#evaluate(command.over, flow).flatMap(([after, path]) =>
          this.#apply(after, (here) =>
            this.#assign(...turnedRound(command, path, after.variables), after, here),
          ),
        );
      case 'return':
        if (this.#routine)
          for (const outcome of this.#evaluate(command.value, flow)) this.#returns.push(outcome);
        else
          for (const [after, value] of this.#condition(command.value, flow))
            this.#add(after, decision(isTrue(value)), isTrue(value) ? 'accept' : 'reject');
        return [];
      case 'unknown':
        return this.#apply(flow, notModelled);
      default: {
        // What a rejection prints cannot save the route, unless it calls a function that accepts.
        const isIdle = command.kind === 'reject' && !this.#calls(command);
        const ends = isIdle ? [flow] : this.#evaluateAll(command.args, flow).map(([after]) => after);
        if (command.kind === 'evaluate') return ends.map((after) => [after, VOID]);
        for (const after of ends) this.#add(after, decision(command.kind === 'accept'));
        return [];
      }
    }
  }

  #overlap(arms: readonly Arm[]): boolean {
    const labels = arms.flatMap(({ condition }) => (condition.kind === 'set' ? condition.items : []));
    this.#spend(labels.length);
    return overlap(labels, (label) => this.#constant(label, new Map()));
  }

  #calls(span: Span): boolean {
    return this.#around.configuration.namedIn(span).some(({ kind }) => kind === 'function');
  }

  #assign(target: Expression, value: Value, flow: Flow, here: Here): Value {
    if (target.kind === 'variable') {
      this.#spend(flow.variables.size);
      if (value.type === 'void') notModelled();
      requirePresent(value, here);
      flow.variables = new Map(flow.variables).set(target.variable, value);
    } else if (target.kind !== 'name') notModelled();
    else if (!OUTSIDE_MODEL.test(target.text)) assign(target.text, value, here);
    else if (!('value' in value) || value.value === 'RTD_UNICAST') notModelled();
    else this.sideEffects.set(this.#at, undefined);
    return VOID;
  }

  /** Each outcome is true or false. BIRD fails on a function that has returned nothing. */
  #condition(expression: Expression, flow: Flow): readonly Outcome[] {
    return this.#evaluate(expression, flow).flatMap(([after, value]) =>
      value.type === 'bool'
        ? [[after, value] as const]
        : this.#apply(after, (here) => {
            here.require(value.type === 'void' ? NEVER : ALWAYS);
            return notModelled();
          }),
    );
  }

  #evaluateAll(expressions: readonly Expression[], flow: Flow): (readonly [Flow, Value[]])[] {
    return expressions.reduce<(readonly [Flow, Value[]])[]>(
      (before, expression) =>
        before.flatMap(([one, values]) => {
          this.#spend(values.length);
          return this.#evaluate(expression, one).map(
            ([after, value]) => [after, [...values, value]] as const,
          );
        }),
      [[flow, []]],
    );
  }

  #evaluate(expression: Expression, flow: Flow, name?: string): readonly Outcome[] {
    this.#depth++;
    this.#spend();
    try {
      return this.#outcomesOf(expression, flow, name);
    } finally {
      this.#depth--;
    }
  }

  #outcomesOf(expression: Expression, flow: Flow, name?: string): readonly Outcome[] {
    const using = (args: readonly Expression[], use: (values: Value[], here: Here) => Result) =>
      this.#evaluateAll(args, flow).flatMap(([after, values]) =>
        this.#apply(after, (here) => use(values, here)),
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
          return this.#joinOutcomes(
            this.#evaluateAll(args, flow).flatMap(([after, values]) =>
              this.#call(definition.routine, values, after),
            ),
          );
        const [table, ...rest] = args;
        if (expression.name === 'roa_check' && table?.kind === 'name')
          return this.#evaluateAll(rest, flow).flatMap(([after, values]) =>
            this.#apply(after, (here) => this.#roaCheck(table.text, values, after, here)),
          );
        return using(args, ([value, extra], here) => {
          if (!value || extra) return notModelled();
          if (expression.name === 'defined') return { type: 'test', test: isDefined(value, here) };
          return expression.name === 'format' ? { type: 'formatted', of: value } : notModelled();
        });
      }
      default:
        return this.#apply(flow, () => {
          const value = this.#valueOf(expression, flow, name);
          this.#spend(sizeOf(value) >> 3);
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
        else this.#spend(expression.items.length);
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
          this.#apply(after, (here) => operate(operator, left, right, here)),
        );
      });
      outcomes = this.#joinOutcomes(next);
    }
    return outcomes;
  }

  #call({ parameters, body }: Routine, values: readonly Value[], flow: Flow): Outcome[] {
    if (body.kind !== 'unknown' && parameters.length !== values.length) return this.#apply(flow, notModelled);
    const [at, routine, returns] = [this.#at, this.#routine, this.#returns];
    this.#routine = body;
    const outcomes: Outcome[] = (this.#returns = []);
    const variables = new Map(parameters.map((parameter, index) => [parameter, values[index] ?? VOID]));
    for (const left of this.#run(body, [{ ...flow, variables }])) outcomes.push([left, VOID]);
    [this.#at, this.#routine, this.#returns] = [at, routine, returns];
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
      !this.sideEffects.has(this.#at)
    )
      this.sideEffects.set(this.#at, `${table} ${origin.part}`);
    return { type: 'validation', family };
  }

  /** Does one operation. The routes for which it fails, or cannot be modelled, end here. */
  #apply(flow: Flow, operation: (here: Here) => Result): Outcome[] {
    let result: Result;
    try {
      result = operation(this.#here(flow));
    } catch (error) {
      if (error instanceof NotModelled) this.#giveUp(flow);
      else if (!(error instanceof Failed)) throw error;
      return [];
    }
    if (result.type !== 'test') return [[flow, result]];
    return this.#split(flow, result.test).flatMap((side, index) =>
      side ? [[side, { type: 'bool', value: index === 0 }] as const] : [],
    );
  }

  #here(flow: Flow): Here {
    const around = this.#around;
    const versionOf = (name: string): number => flow.versions.get(name) ?? 0;
    return {
      lists: around.lists,
      line: this.#at.line,
      versionOf,
      unknown: () => this.#unknown(),
      isFrom: (pattern, isGlob) => around.isFrom(pattern, isGlob, this.#unknown()),
      neighbor: () => {
        this.needsNeighbor = true;
        return this.#neighbor ?? notModelled();
      },
      see: ({ name, version }) => {
        this.readsLocalPref ||= name === 'bgp_local_pref';
        if (version === (around.seesOriginal ? 0 : versionOf(name))) return;
        around.misses++;
        notModelled();
      },
      require: (test) => {
        const [yes, no] = this.#split(flow, test);
        if (no) this.#add(no, decision(false), `${this.#text} fails`);
        if (!yes) throw new Failed();
        Object.assign(flow, yes);
      },
      change: (name, changes, test = ALWAYS, others = []) => {
        const [yes, no] = this.#split(flow, test);
        if (yes) for (const change of changes) this.#add(yes, change);
        if (no) for (const change of others) this.#add(no, change);
        Object.assign(flow, this.#join([yes, no]));
        flow.versions = new Map(flow.versions).set(name, ++this.#versions);
        flow.facts = flow.facts.filter(([test]) => test.kind === 'in' && test.list.kind === 'prefix');
      },
    };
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
