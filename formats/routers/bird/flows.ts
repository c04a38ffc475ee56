// The ways that routes take through a filter, kept as a graph. Each test splits the routes into two flows, which join
// again when their variables agree.
import { heedHeap } from '../../../yang/heap.ts';
import { entryIn, groupBy } from '../../../yang/memoize.ts';
import { ALWAYS, decision, type RouterStep, type RouterTest } from '../model.ts';
import { NotModelled, notModelled } from '../not-modelled.ts';
import type { Configuration, Definition } from './configuration.ts';
import type { Node } from './graph.ts';
import type { Lists } from './lists.ts';
import type { Here } from './operators.ts';
import type { Command, Expression, Variable } from './parse-filter.ts';
import type { Span } from './tokens.ts';
import { isSet, type Result, type Value } from './values.ts';

const MOST_NODES = 20_000;
const DEEPEST_RUN = 300;
const MOST_FACTS = 16;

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
  /** How often a filter tested a value of the route that `seesOriginal`, as it is set, does not let a test see. */
  misses: number;
  isFrom(pattern: string, isGlob: boolean, unknown: RouterTest): RouterTest;
  /** Refuses a table that does not hold the RPKI's records. */
  familyOfRoas(table: string): 4 | 6 | 'empty' | undefined;
}

/** Routes that have come the same way, as far as what follows can tell. */
export interface Flow {
  /** The node whose `next` is to be filled in, and the index there. */
  end: readonly [Node, number];
  variables: ReadonlyMap<Variable, Value>;
  versions: ReadonlyMap<string, number>;
  /** The answers to its latest tests. */
  facts: readonly (readonly [RouterTest, boolean])[];
}

export type Outcome = readonly [Flow, Value];

export class TooLarge extends Error {}
/** BIRD fails on every route of the flow. */
class Failed extends Error {}

export class Flows {
  readonly nodes: Node[] = [];
  /** The command that is running, the function that has it, and how deep it is nested. */
  at: Span;
  routine: Command | undefined;
  depth = 0;
  /** Whether the graph holds only for the given neighbor, or would have needed one. */
  needsNeighbor = false;
  readsLocalPref = false;
  /** Stands for all the text on which the filter's meaning depends. */
  readonly basis: string;
  readonly #around: Surroundings;
  readonly #neighbor: string | undefined;
  readonly #ids = new Map<Value, number>();
  #versions = 0;

  constructor(around: Surroundings, at: Span, basis = '', neighbor?: string) {
    this.#around = around;
    this.at = at;
    this.basis = basis;
    this.#neighbor = neighbor;
  }

  start(): Flow {
    return { end: [this.#node({}), 0], variables: new Map(), versions: new Map(), facts: [] };
  }

  spend(steps = 1): void {
    heedHeap();
    if ((this.#around.room -= steps) < 0 || this.nodes.length > MOST_NODES || this.depth > DEEPEST_RUN)
      throw new TooLarge();
  }

  get #text(): string {
    return this.#around.configuration.tokens.text(this.at);
  }

  #node(parts: Partial<Node>, flows: readonly Flow[] = []): Node {
    const node = {
      line: this.at.line,
      routine: this.routine,
      next: [],
      ...parts,
      label: parts.label ?? ((parts.step ?? parts.test) ? this.#text : ''),
    };
    for (const { end } of flows) end[0].next[end[1]] = node;
    this.nodes.push(node);
    this.spend(5);
    return node;
  }

  add(flow: Flow, step: RouterStep, label?: string): void {
    flow.end = [this.#node({ step, ...(label && { label }) }, [flow]), 0];
  }

  #unknown(): RouterStep & RouterTest {
    return { kind: 'unknown', line: this.at.line, text: this.#text, basis: this.basis };
  }

  #giveUp(flow: Flow): void {
    this.add(flow, this.#unknown());
    this.add(flow, decision(false));
  }

  /** The routes that pass the test, and those that do not. */
  #split(flow: Flow | undefined, test: RouterTest): [yes: Flow | undefined, no: Flow | undefined] {
    if (!flow) return [undefined, undefined];
    this.spend();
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
    const node = this.#node({ test }, [flow]);
    const side = (holds: boolean): Flow => ({
      ...flow,
      end: [node, holds ? 0 : 1],
      facts: [...flow.facts.slice(1 - MOST_FACTS), [test, holds]],
    });
    return [side(true), side(false)];
  }

  /** For flows whose variables agree. */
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
    return { end: [this.#node({}, flows), 0], variables: first.variables, versions, facts };
  }

  #keyOf(value: Value): string | number {
    return isSet(value) || !('value' in value)
      ? entryIn(this.#ids, value, () => this.#ids.size)
      : JSON.stringify(value.value);
  }

  /** Joins those that differ in no variable that is used from this token on. */
  joinFlows(flows: readonly Flow[], from: number): readonly Flow[] {
    if (flows.length < 2) return flows;
    const groups = groupBy(flows, ({ variables }) => {
      this.spend(variables.size);
      const live = [...variables].filter(([{ lastUse }]) => lastUse >= from);
      return live
        .map(([{ lastUse }, value]) => `${lastUse} ${this.#keyOf(value)}`)
        .sort()
        .join('\n');
    });
    return Array.from(groups.values(), (group) => this.#join(group)!);
  }

  /** They all began as one flow, and an expression changes no variable. */
  joinOutcomes(outcomes: readonly Outcome[]): readonly Outcome[] {
    if (outcomes.length < 2) return outcomes;
    const groups = groupBy(outcomes, ([, value]) => `${value.type} ${this.#keyOf(value)}`);
    return Array.from(groups.values(), (group) => [this.#join(group.map(([flow]) => flow))!, group[0]![1]]);
  }

  /** Does one operation. The routes for which it fails, or cannot be modelled, end here. */
  apply(flow: Flow, operation: (here: Here) => Result): Outcome[] {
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
      line: this.at.line,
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
        if (no) this.add(no, decision(false), `${this.#text} fails`);
        if (!yes) throw new Failed();
        Object.assign(flow, yes);
      },
      change: (name, changes, test = ALWAYS, others = []) => {
        const [yes, no] = this.#split(flow, test);
        if (yes) for (const change of changes) this.add(yes, change);
        if (no) for (const change of others) this.add(no, change);
        Object.assign(flow, this.#join([yes, no]));
        flow.versions = new Map(flow.versions).set(name, ++this.#versions);
        flow.facts = flow.facts.filter(([test]) => test.kind === 'in' && test.list.kind === 'prefix');
      },
    };
  }
}
