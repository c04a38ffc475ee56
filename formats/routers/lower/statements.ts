// A policy's steps as RFC 9067's flat list of statements. A statement has no branches, and room for one condition and
// one action of each kind, and for one call. Branches become jumps, and what does not fit goes into a policy that the
// statement calls. So a clause or a term stays one statement, and a verdict names it.
import { entryIn } from '../../../yang/memoize.ts';
import { takeName } from '../../documents/conversion.ts';
import {
  allOf,
  ALWAYS,
  alwaysExits,
  decision,
  everyStep,
  everyTest,
  isChange,
  isExit,
  isLeaf,
  type If,
  type RouterPolicy,
  type RouterStep,
  type RouterTest,
  type Unknown,
} from '../model.ts';
import { actionsOf, conditionOf, fitTogether, prependRuns, type Node, type SetNamer } from './nodes.ts';

export interface Statement {
  readonly name: string;
  readonly line: number;
  readonly isImplied: boolean;
  /** The label of the policy's own step that it is part of. */
  readonly clause?: string | undefined;
  readonly conditions: readonly Node[];
  readonly actions: readonly Node[];
  readonly accepts: boolean | undefined;
  readonly continuesAt: string | undefined;
  /** What a route that meets the conditions comes to next, and rtpol cannot model. */
  readonly unknown: readonly Unknown[];
}

/** `set` and `policy` add the thing to the configuration, unless that is done, and give its name there. */
export interface Names {
  readonly set: SetNamer;
  readonly policy: (policy: RouterPolicy) => string;
  /** The policies that answer tests. Each is made once, however many statements have its test. */
  readonly helpers: Map<RouterTest, RouterPolicy>;
}

/** The index of the statement that comes next there. It is known once the steps before it are lowered. */
interface Place {
  index: number;
}

type Draft = Omit<Statement, 'continuesAt'> & {
  readonly goesTo?: Place | undefined;
  readonly passes?: boolean;
};
type Heading = Pick<Statement, 'name' | 'line' | 'isImplied' | 'clause'>;

export function statementsOf(policy: RouterPolicy, line: number, names: Names): Statement[] {
  return new Lowering(policy, names).statements(line);
}

class Lowering {
  readonly #policy: RouterPolicy;
  readonly #names: Names;
  readonly #drafts: Draft[] = [];
  readonly #end: Place = { index: -1 };
  /** The labels that a goto has named, and that are still to come. */
  readonly #awaited = new Map<string, Place>();

  constructor(policy: RouterPolicy, names: Names) {
    this.#policy = policy;
    this.#names = names;
  }

  statements(line: number): Statement[] {
    const [drafts, { body, otherwise }] = [this.#drafts, this.#policy];
    this.#addAll(body, { name: '', line, isImplied: false });
    if (this.#awaited.size > 0) throw new Error('A goto names a label that no later step has.');
    const end = (this.#end.index = drafts.length);
    const targets = drafts.map(({ goesTo }, index) => goesTo?.index ?? index + 1);
    const firstPassed = targets.reduce(
      (least, target, index) => (drafts[index]!.passes ? Math.min(least, target) : least),
      Infinity,
    );
    const implied = (name: string, accepts?: boolean): Draft => ({ ...NOTHING, name, line, accepts });
    if (otherwise) this.#addAll([otherwise], implied('otherwise'));
    else if (firstPassed <= end) throw new Error('A policy that passes routes must decide the others.');
    else if (drafts.some(({ goesTo }, index) => goesTo?.index === end && index + 1 < end))
      drafts.push(implied('end of policy'));

    // No statement can test whether a route has met a `pass`. Such a route jumps into a copy of the later statements,
    // which ends by accepting it.
    const toCopy = drafts.length - firstPassed;
    const copies = drafts
      .slice(firstPassed, end)
      .map((draft) => ({ ...draft, name: `${draft.name} continued`, isImplied: true }));
    const all = firstPassed <= end ? [...drafts, ...copies, implied('permitted earlier', true)] : drafts;
    // The file's own labels have the first pick.
    const [taken, names] = [new Set<string>(), new Array<string>(all.length)];
    for (const isImplied of [false, true])
      for (const [index, draft] of all.entries())
        if (draft.isImplied === isImplied) names[index] = takeName(draft.name, taken);
    return all.map((draft, index) => {
      const isCopy = index >= drafts.length;
      const target =
        (targets[isCopy ? index - toCopy : index] ?? NaN) + (isCopy || draft.passes ? toCopy : 0);
      const jumps = draft.accepts === undefined && target > index + 1;
      return { ...draft, name: names[index]!, continuesAt: jumps ? names[target] : undefined };
    });
  }

  /** Steps without a label of their own are named after the one around them. */
  #addAll(given: readonly RouterStep[], around: Heading): void {
    const steps = given.flatMap(withOneAction);
    for (let [start, count] = [0, 0]; start < steps.length;) {
      const first = steps[start]!;
      const run = first.kind === 'if' ? [] : this.#fitting(steps, start);
      start += Math.max(run.length, 1);
      const { label, line = around.line, isImplied = label === undefined } = first;
      if (label !== undefined) this.#arrive(label);
      const name = label ?? `${around.name} step ${++count}`.trimStart();
      const heading = { name, line, isImplied, clause: around.clause ?? label };
      if (first.kind === 'if') this.#addIf(first, heading);
      else this.#add(heading, ALWAYS, run);
    }
  }

  /** The steps from `start` that one statement has room for. */
  #fitting(steps: readonly RouterStep[], start = 0): RouterStep[] {
    const [run, nodes] = [[] as RouterStep[], [] as Node[]];
    for (let step; (step = steps[start + run.length]) && step.kind !== 'if';) {
      if (run.length > 0 && step.label !== undefined) break;
      nodes.push(...this.#actionsOf(step));
      if (!fitTogether(nodes)) break;
      run.push(step);
      if (isExit(step)) break;
    }
    return run;
  }

  #addIf({ test, then, else: otherwise = [] }: If, heading: Heading): void {
    const [inside, after] = [{ index: -1 }, { index: -1 }];
    if (isOneStatement(then)) {
      this.#add(heading, test, then, otherwise.length > 0 ? after : undefined);
      this.#addAll(otherwise, heading);
    } else {
      const start = then[0]?.label === undefined ? this.#fitting(then) : [];
      this.#add(heading, test, start, inside);
      if (test !== ALWAYS) this.#addAll(otherwise, heading);
      if (test !== ALWAYS && !alwaysExits(otherwise))
        this.#drafts.push({
          ...NOTHING,
          name: `${heading.name} no match`,
          line: heading.line,
          clause: heading.clause,
          goesTo: after,
        });
      inside.index = this.#drafts.length;
      this.#addAll(then.slice(start.length), heading);
    }
    after.index = this.#drafts.length;
  }

  /** One statement. `onward` is where a route that has matched goes, unless the last step is an exit. */
  #add(heading: Heading, test: RouterTest, steps: readonly RouterStep[], onward?: Place): void {
    const parts = partsOf(test);
    const known = parts.filter(({ kind }) => kind !== 'unknown');
    const exit = steps.find(isExit);
    const changes = steps.filter((step) => step.kind === 'if' || isChange(step));
    let tested = known.length < parts.length ? allOf(known) : test;
    let actions = changes.flatMap((change) => this.#actionsOf(change));
    if (changes.some(({ kind }) => kind === 'if') || !fitTogether(actions)) {
      const guard = tested === ALWAYS ? [] : [unless(tested, 'conditions')];
      const body = [...guard, ...changes, decision(true)];
      const policy = { name: this.#helperName(heading), line: heading.line, isPartOfCaller: true, body };
      tested = { kind: 'call', policy };
      actions = [];
    }
    const accepts = exit?.kind === 'accept' || (exit?.kind === 'reject' ? false : undefined);
    this.#drafts.push({
      ...heading,
      conditions: this.#conditionsOf(tested, heading),
      actions,
      accepts,
      goesTo: exit ? this.#placeOf(exit) : onward,
      passes: accepts === undefined && steps.some(({ kind }) => kind === 'pass'),
      unknown: [...parts, ...steps].filter((part) => part.kind === 'unknown'),
    });
  }

  #actionsOf(step: RouterStep): Node[] {
    return isChange(step) ? actionsOf(step, this.#names.set) : [];
  }

  #conditionsOf(test: RouterTest, heading: Heading): Node[] {
    const nodes = this.#directly(test, heading);
    if (nodes) return nodes;
    const policy = entryIn(this.#names.helpers, test, () => ({
      name: test.label ?? this.#helperName(heading),
      line: test.line ?? heading.line,
      isPartOfCaller: true,
      body: stepsAnswering(test),
      // It decides every route, so that no setting bears on it.
      otherwise: decision(false, { label: 'otherwise', isImplied: true }),
    }));
    return this.#conditionsOf({ kind: 'call', policy }, heading);
  }

  /** Undefined if the test needs a policy of its own. */
  #directly(test: RouterTest, heading: Heading): Node[] | undefined {
    const one = (node: Node | undefined): Node[] | undefined => node && [node];
    if (isLeaf(test)) return one(conditionOf(test, false, this.#names.set));
    switch (test.kind) {
      case 'not':
        return isLeaf(test.of) ? one(conditionOf(test.of, true, this.#names.set)) : undefined;
      case 'call':
        return [{ name: 'call-policy', value: this.#names.policy(test.policy) }];
      case 'first-match': {
        const [only, another] = test.entries;
        return only?.permits && !another ? this.#conditionsOf(only.test, heading) : undefined;
      }
      case 'all': {
        // A statement calls before it tests, which matters if the call can change the route.
        if (test.of.slice(1).some((part) => everyTest(part).some(({ kind }) => kind === 'call')))
          return undefined;
        const nodes = test.of.flatMap((part) => this.#conditionsOf(part, heading));
        return fitTogether(nodes) ? nodes : undefined;
      }
      case 'any':
      case 'unknown':
        return undefined;
    }
  }

  #helperName({ name }: Heading): string {
    return `${this.#policy.name} ${name}`;
  }

  #placeOf(exit: RouterStep): Place | undefined {
    if (exit.kind === 'goto') return entryIn(this.#awaited, exit.to, () => ({ index: -1 }));
    return exit.kind === 'return' ? this.#end : undefined;
  }

  #arrive(label: string): void {
    const place = this.#awaited.get(label);
    if (place) place.index = this.#drafts.length;
    this.#awaited.delete(label);
  }
}

const NOTHING = { isImplied: true, conditions: [], actions: [], accepts: undefined, unknown: [] };

/** Whether the steps only change the route, but for the last, and no goto can lead among them. */
function isOneStatement(steps: readonly RouterStep[]): boolean {
  return steps.every((step, index) => {
    if (step.kind !== 'if') return step.label === undefined && (!isExit(step) || index === steps.length - 1);
    return everyStep([step]).every((one) => !isExit(one) && one.kind !== 'pass' && one.label === undefined);
  });
}

function partsOf(test: RouterTest): RouterTest[] {
  return test.kind === 'all' ? test.of.flatMap(partsOf) : [test];
}

/** A prepend of several ASes is several actions. */
function withOneAction(step: RouterStep): RouterStep[] {
  if (step.kind !== 'prepend') return [step];
  return prependRuns(step).map((run, index) => (index === 0 ? { ...step, ...run } : run));
}

function unless(test: RouterTest, label: string): RouterStep {
  const fails = decision(false, { label: `${label} not met`, isImplied: true });
  return { kind: 'if', label, isImplied: true, test, then: [], else: [fails] };
}

/** They accept the routes that pass the test, and reject the others or leave them undecided. */
function stepsAnswering(test: RouterTest): RouterStep[] {
  const giving = (accepts: boolean, part: RouterTest, label: string, line = part.line): RouterStep => ({
    kind: 'if',
    label,
    line,
    test: part,
    then: [decision(accepts)],
  });
  const choices = (parts: readonly RouterTest[]): RouterStep[] =>
    parts.map((part, index) => giving(true, part, `choice ${index + 1}`));
  switch (test.kind) {
    case 'first-match':
      return test.entries.map((entry, index) =>
        giving(entry.permits, entry.test, entry.label ?? `entry ${index + 1}`, entry.line),
      );
    case 'any':
      return choices(test.of);
    case 'is':
      return choices(test.values.map((value) => ({ ...test, label: undefined, values: [value] })));
    case 'not':
      return [giving(false, test.of, 'matches'), giving(true, ALWAYS, 'does not match')];
    case 'all':
      return test.of.map((part, index) =>
        index < test.of.length - 1
          ? unless(part, `test ${index + 1}`)
          : giving(true, part, `test ${index + 1}`),
      );
    default:
      return [giving(true, test, 'matches')];
  }
}
