// Route policies with their parameters filled in, and what they apply put in its place.
import { entryIn } from '../../../yang/memoize.ts';
import { shortened } from '../../../yang/printable.ts';
import { digest } from '../digests.ts';
import {
  allOf,
  anyOf,
  decision,
  everyTest,
  NEVER,
  not,
  type RouterChange,
  type RouterList,
  type RouterPolicy,
  type RouterTest,
  type Unknown,
} from '../model.ts';
import { faultOf, notModelled, unknown, type Line } from '../not-modelled.ts';
import { readAction, readTest, SIDE_EFFECT, type Context } from './attributes.ts';
import { blocksIn, listed, refuse, valueIn, type Configuration, type Definition } from './configuration.ts';
import { CHANGES_PATH, Dependencies } from './dependencies.ts';
import { DEEPEST_NESTING, parsePolicy, type Branch, type Condition, type Statement } from './parse.ts';
import { COMMUNITIES, communityList, pathTest, prefixList, tagList, type WrittenSet } from './sets.ts';
import { alwaysPasses, bodyOf, type Choice, type Step } from './tickets.ts';

export interface Instance {
  readonly policy: RouterPolicy;
  /** Its lines, and those of what it applies, that change no verdict but that a diff must see. */
  readonly sideEffects: ReadonlySet<Line>;
}

/** One policy that is being made. A policy in a condition is made twice: to tell if it passes a route, and if it drops it. */
interface Run {
  readonly role: 'policy' | 'passes' | 'drops';
  readonly peerAs: number | undefined;
  /** The manual allows a change of the AS path only on external sessions, and does not say what it does on others. */
  readonly isInternal: boolean;
  readonly sideEffects: Set<Line>;
  changes: boolean;
  drops: boolean;
}

interface Scope {
  readonly run: Run;
  readonly values: ReadonlyMap<string, string>;
  /** The policies that are being applied, the outermost first. */
  readonly callers: readonly Definition[];
  readonly depth: number;
  /** Starts the labels of an applied policy's statements. */
  readonly title: string;
}

interface Answer {
  readonly test: RouterTest;
  /** The routes that a policy in the condition drops. */
  readonly drops: RouterTest;
  /** On which outcomes a policy in the condition may have changed the route. */
  readonly changesIf: readonly boolean[];
}

/** What `apply` may multiply a file to, in statements and members of sets. */
const [STEPS_PER_LINE, FEWEST_STEPS] = [10, 200_000];
const LONGEST_ARGUMENT = 256;
const GIVES_TICKET = /^(?:pass|drop|set|delete|prepend)\b/;

export class Policies {
  readonly dependencies: Dependencies;
  /** The policies that are applied anywhere, and the sets that are read. */
  readonly used = new Set<Definition>();
  /** By the names that the file gives them, with any arguments. */
  readonly instances = new Map<string, Instance>();
  readonly #configuration: Configuration;
  readonly #all: readonly Definition[];
  readonly #settings: Pick<Context, 'notation' | 'defaultLocalPrefs'>;
  readonly #parsed = new Map<Definition, Statement[] | Line>();
  readonly #tests = new Map<string, RouterTest>();
  readonly #actions = new Map<string, RouterChange[] | Unknown>();
  readonly #conditions = new Map<string, Answer & Pick<Run, 'sideEffects'>>();
  readonly #mostSteps: number;
  #steps = 0;

  constructor(configuration: Configuration) {
    const { definitions, root } = (this.#configuration = configuration);
    this.dependencies = new Dependencies(configuration);
    this.#all = [...definitions.values()].filter(({ kind }) => kind === 'route-policy');
    const size = [...definitions.values()]
      .flatMap(({ lines }) => lines)
      .reduce((sum, { text }) => sum + costOf(text), 0);
    this.#mostSteps = FEWEST_STEPS + STEPS_PER_LINE * size;
    const speakers = blocksIn(root, 'router bgp ').flatMap((bgp) => [bgp, ...blocksIn(bgp, 'vrf ')]);
    const defaults = speakers.map((one) =>
      Number(/^\d{1,10}$/.exec(valueIn(one, 'bgp default local-preference') ?? '')?.[0] ?? 100),
    );
    this.#settings = {
      notation: valueIn(root, 'as-format') === 'asdot' ? 'dot' : 'plain',
      defaultLocalPrefs: defaults.length > 0 ? [...new Set(defaults)] : [100],
    };
  }

  /** `call` is a name with any arguments. Undefined if the file has no such policy. */
  instance(call: string, peerAs?: number, onInternal = false): Instance | undefined {
    const found = this.#find(call);
    if (!found) return undefined;
    const ownAs = peerAs !== undefined && this.dependencies.of(call).needsPeer ? peerAs : undefined;
    const isInternal = onInternal && this.dependencies.of(call).changesPath;
    const name = `${found.name}${ownAs === undefined ? '' : ` for AS ${ownAs}`}${isInternal ? ' for iBGP' : ''}`;
    return entryIn(this.instances, name, () => {
      const run = newRun('policy', ownAs, isInternal);
      const steps = this.#applied(found, { run, values: new Map(), callers: [], depth: 0, title: '' });
      return {
        policy: { name, line: found.definition.line, ...bodyOf(steps, false) },
        sideEffects: run.sideEffects,
      };
    });
  }

  /** Another file's policy may use them. */
  unusedLists(): RouterList[] {
    const scope = { run: newRun('policy', undefined, false), values: new Map() };
    const lists: RouterList[] = [];
    for (const definition of this.#configuration.definitions.values()) {
      if (this.used.has(definition) || definition.kind === 'route-policy') continue;
      const { kind, name } = definition;
      const fault = faultOf(definition, () => {
        const set = this.#set(kind, name, definition, scope);
        const type = Object.values(COMMUNITIES).find((one) => one.set === kind);
        if (type) lists.push(communityList(set, type));
        else if (kind === 'prefix-set') lists.push(prefixList(set));
        else if (kind === 'tag-set') lists.push(tagList(set));
        else if (kind !== 'as-path-set') notModelled();
        else {
          const test = pathTest(set, this.#settings.notation, this.#all.length === 0);
          lists.push(test.kind === 'in' ? test.list : notModelled());
        }
      });
      if (fault) this.used.delete(definition);
    }
    return lists;
  }

  #find(call: string): { definition: Definition; name: string; values: Map<string, string> } | undefined {
    const [, name = '', written] = /^([^ ()]+)(?: ?\(([^()]*)\))?$/.exec(call) ?? [];
    const [definition, given] = [
      this.#configuration.definitions.get(`route-policy ${name}`),
      listed(written),
    ];
    if (definition?.parameters.length !== given.length) return undefined;
    if (given.some((one) => one.length > LONGEST_ARGUMENT || one.includes('$'))) return undefined;
    const values = new Map(
      definition.parameters.map((one, index) => [one, given[index]!.replace(/^'(.*)'$/, '$1')]),
    );
    return { definition, name: given.length > 0 ? `${name}(${given.join(', ')})` : name, values };
  }

  #applied(
    { definition, values }: { definition: Definition; values: Scope['values'] },
    outer: Scope,
  ): Step[] {
    const scope = { ...outer, values, callers: [...outer.callers, definition], depth: outer.depth + 1 };
    const parsed = entryIn(this.#parsed, definition, () => {
      let statements: Statement[] = [];
      return faultOf(definition, () => (statements = parsePolicy(definition.lines))) ?? statements;
    });
    return Array.isArray(parsed) ? this.#block(parsed, scope) : [{ ...unknown(parsed), label: parsed.text }];
  }

  #block(statements: readonly Statement[], scope: Scope): Step[] {
    const hasTicket = statements.some((one) => !Array.isArray(one) && GIVES_TICKET.test(one.text));
    return statements.flatMap((one) =>
      Array.isArray(one) ? [this.#choices(one, scope)] : this.#action(one, scope, hasTicket),
    );
  }

  /** With `hasTicket`, an action beside this one settles whether the route has its ticket. */
  #action(source: Line, scope: Scope, hasTicket: boolean): Step[] {
    const { run, title } = scope;
    const line = this.#filled(source, scope);
    const { text } = line;
    const about = { label: labelOf(title, text), line: line.line };
    const pass: Step[] = run.role === 'drops' ? [] : [{ ...about, kind: 'pass' }];
    const marker = (): Step => ({ ...this.#unknown(line, scope), label: about.label });
    if (text === 'pass') return pass;
    // In a condition, `done` only ends the policy, and `drop` still drops the route.
    if (text === 'done') return [{ ...about, kind: run.role === 'policy' ? 'accept' : 'return' }];
    run.drops ||= text === 'drop';
    if (text === 'drop') return [decision(run.role === 'drops', about)];
    if (text.startsWith('apply ')) {
      const callees = this.#callees(text.slice('apply '.length), line, scope);
      if (callees) return callees.flatMap((one) => this.#applied(one, { ...scope, title: `${one.name}: ` }));
      run.drops = true;
      return [marker()];
    }
    run.changes = true;
    if (run.role === 'drops') return [];
    if (SIDE_EFFECT.test(text)) {
      run.sideEffects.add(source);
      // No manual says whether `suppress-route` or `unsuppress-route` counts as a change.
      return hasTicket ? pass : [marker(), ...pass];
    }
    if (run.isInternal && CHANGES_PATH.test(text)) return [marker(), ...pass];
    const changes = this.#read(this.#actions, readAction, line, scope);
    return [
      ...(Array.isArray(changes)
        ? changes.map((one) => ({ ...one, ...about }))
        : [{ ...changes, label: about.label }]),
      ...pass,
    ];
  }

  /** Undefined unless the router would take the line, and their order is sure. */
  #callees(call: string, line: Line, { callers, depth }: Scope) {
    if (call.endsWith('*')) this.#spend(this.#all.length / 100, line);
    const names = call.endsWith('*')
      ? this.#all.flatMap(({ name }) => (name.startsWith(call.slice(0, -1)) ? name : []))
      : [call];
    const callees = names.flatMap((name) => this.#find(name) ?? []);
    for (const { definition } of callees) this.used.add(definition);
    this.#spend(names.length, line);
    const isSure =
      names.length > 0 &&
      callees.length === names.length &&
      depth < DEEPEST_NESTING &&
      callees.every(
        ({ definition }, index) => !callers.includes(definition) && (names[index - 1] ?? '') < names[index]!,
      );
    return isSure ? callees : undefined;
  }

  #choices(branches: readonly Branch[], outer: Scope): Choice[] {
    const scope = { ...outer, depth: outer.depth + 1 };
    const bodies = branches.map(({ body }) => this.#block(body, scope));
    const passes = bodies.map(alwaysPasses);
    const lastWithout = branches.at(-1)!.condition ? Infinity : passes.lastIndexOf(false);
    return branches.flatMap((branch, index): Choice[] => {
      const line = this.#filled(branch, scope);
      const own = {
        label: labelOf(scope.title, line.text.replace(/ then$/, '')),
        line: line.line,
        body: bodies[index]!,
      };
      const { condition } = branch;
      if (!condition) return [{ ...own, test: undefined }];
      let choices: Choice[] = [];
      const fault = faultOf(line, () => {
        const { test, drops, changesIf } = this.#answer(condition, line, scope);
        // No manual says whether a change in a condition's policy gives the route its ticket.
        if (changesIf.some((outcome) => (outcome ? !passes[index] : lastWithout > index))) notModelled();
        if (changesIf.length > 0 && scope.run.role === 'drops') notModelled();
        const body = [decision(scope.run.role === 'drops')];
        choices = [
          ...(drops === NEVER ? [] : [{ ...own, label: `${own.label} drops`, test: drops, body }]),
          { ...own, test },
        ];
        scope.run.changes ||= changesIf.length > 0;
      });
      scope.run.drops ||= fault !== undefined || choices.length > 1;
      return fault ? [{ ...own, test: this.#unknown(line, scope) }] : choices;
    });
  }

  #answer(condition: Condition, source: Line, scope: Scope): Answer {
    if (condition.kind === 'test') {
      const line = this.#filled({ ...source, text: condition.text }, scope);
      if (line.text.startsWith('apply ')) return this.#call(line, scope);
      return { test: this.#read(this.#tests, readTest, line, scope), drops: NEVER, changesIf: [] };
    }
    if (condition.kind === 'not') {
      const { test, drops, changesIf } = this.#answer(condition.of, source, scope);
      return { test: not(test), drops, changesIf: changesIf.map((outcome) => !outcome) };
    }
    const [isAnd, tests, drops, changesIf] = [
      condition.kind === 'and',
      [] as RouterTest[],
      [] as RouterTest[],
      new Set<boolean>(),
    ];
    for (const part of condition.of) {
      const answer = this.#answer(part, source, scope);
      if (answer.drops !== NEVER) {
        // The earlier parts are tested again, to learn whether the route comes to this one.
        if (changesIf.size > 0) notModelled();
        this.#spend(tests.length, source);
        drops.push(allOf([...tests.map((test) => (isAnd ? test : not(test))), answer.drops]));
      }
      if (changesIf.has(isAnd)) changesIf.add(!isAnd);
      for (const outcome of answer.changesIf) changesIf.add(outcome);
      tests.push(answer.test);
    }
    return { test: (isAnd ? allOf : anyOf)(tests), drops: anyOf(drops), changesIf: [...changesIf] };
  }

  #call(line: Line, scope: Scope): Answer {
    const [callee] =
      (line.text.endsWith('*') ? undefined : this.#callees(line.text.slice('apply '.length), line, scope)) ??
      notModelled();
    const { peerAs, isInternal } = scope.run;
    const answer = entryIn(
      this.#conditions,
      `${String(peerAs)} ${String(isInternal)} ${callee!.name}`,
      () => {
        const callOf = (run: Run): RouterTest => {
          const steps = this.#applied(callee!, { ...scope, run, title: '' });
          const name = `${callee!.name} ${run.role}`;
          return { kind: 'call', policy: { name, line: callee!.definition.line, ...bodyOf(steps, true) } };
        };
        const run = newRun('passes', peerAs, isInternal);
        const test = callOf(run);
        const drops = run.drops ? callOf(newRun('drops', peerAs, isInternal)) : NEVER;
        return { test, drops, changesIf: run.changes ? [true] : [], sideEffects: run.sideEffects };
      },
    );
    this.#spend(answer.sideEffects.size, line);
    for (const one of answer.sideEffects) scope.run.sideEffects.add(one);
    return answer;
  }

  /** Lines with one text share their sets. */
  #read<Meaning extends RouterTest | RouterChange[]>(
    known: Map<string, Meaning | Unknown>,
    read: (text: string, context: Context) => Meaning,
    line: Line,
    scope: Scope,
  ): Meaning | Unknown {
    const needsPeer = scope.run.peerAs !== undefined && this.dependencies.of(line.text).needsPeer;
    const key = `${needsPeer ? scope.run.peerAs : ''} ${line.text}`;
    const earlier = known.get(key);
    if (earlier) return earlier;
    let meaning: Meaning | undefined;
    const fault = faultOf(line, () => {
      meaning = read(line.text, {
        ...this.#settings,
        set: (kind, reference) => this.#set(kind, reference, line, scope),
        unknown: () => this.#unknown(line, scope),
      });
    });
    const result = meaning ?? { ...this.#unknown(line, scope), line: fault!.line, text: fault!.text };
    // A marker of the line itself is made again, for the sake of its number.
    const isOwn =
      !Array.isArray(result) &&
      everyTest(result).some((one) => one.kind === 'unknown' && one.line === line.line);
    if (!isOwn) known.set(key, result);
    return result;
  }

  #set(kind: string, reference: string, line: Line, scope: Pick<Scope, 'run' | 'values'>): WrittenSet {
    const isInline = reference.startsWith('(');
    const definition = isInline
      ? undefined
      : (this.#configuration.definitions.get(`${kind} ${reference}`) ?? notModelled());
    if (definition) this.used.add(definition);
    const lines = definition?.lines.map((one) => this.#filled(one, { ...scope, values: new Map() })) ?? [
      { ...line, text: reference.slice(1, -1) },
    ];
    const { peerAs } = scope.run;
    const members = lines.flatMap((one) =>
      (one.text.match(/(?:'[^']*'|[^,])+/g) ?? []).map((text) => ({
        ...one,
        text: text.trim().replace(/(?<![\w-])peeras\b/g, (word) => String(peerAs ?? word)),
      })),
    );
    const written = members.map(({ text }) => text).join(', ');
    const own =
      isInline &&
      (written.length > 60 ? `${written.slice(0, 48)}... ${digest(written).slice(0, 8)}` : written);
    const isOfPeer = peerAs !== undefined && lines.some(({ text }) => text.includes('peeras'));
    const name = own === false ? `${reference}${isOfPeer ? ` for AS ${peerAs}` : ''}` : `(${own})`;
    return { name, line: (definition ?? line).line, members, isInline };
  }

  #filled({ line, indent, text }: Line, { values }: Pick<Scope, 'values'>): Line {
    const filled = text.replace(
      /\$\w+/g,
      (name) => values.get(name) ?? this.#configuration.globals.get(name) ?? name,
    );
    const result = { line, indent, text: filled };
    this.#spend(costOf(filled), result);
    return result;
  }

  #unknown(line: Line, { run }: Scope): Unknown {
    return unknown(line, digest([this.dependencies.of(line.text).digest, run.peerAs, this.#settings]));
  }

  #spend(steps: number, line: Line): void {
    if ((this.#steps += steps) > this.#mostSteps)
      refuse(
        line,
        `With each "apply" put in its place, the policies have more than ${Math.floor(this.#mostSteps)} lines.`,
      );
  }
}

function costOf(text: string): number {
  return 1 + text.length / 100;
}

function newRun(role: Run['role'], peerAs: number | undefined, isInternal: boolean): Run {
  return { role, peerAs, isInternal, sideEffects: new Set(), changes: false, drops: false };
}

function labelOf(title: string, text: string): string {
  return shortened(title + text, 100);
}
