// The way back from RFC 9067 to the router model. It finds the conditions and branches in flat statements:
// - A called policy that changes nothing becomes a test, whose label is the policy's name.
// - A called policy that only tests and then makes changes is written out in the statement that calls it.
// - Jumps that nest become `if` and `else`.
// Any other call stays a `call`, and comes first in its test. Any other jump stays a `goto`, and never leads into a
// branch. Each statement that a route can reach is one `if`. It gives no `pass`, `return` or `unknown`.
import type { LocalRouter } from '../../evaluator/model/extension.ts';
import {
  pathOf,
  type Chain,
  type CommunitySet,
  type DefinedSet,
  type Effect,
  type Expression,
  type Policy,
  type Statement,
  type Test,
} from '../../evaluator/model/policy.ts';
import { FAMILIES, LONGEST_PREFIX, type PrefixRange } from '../../evaluator/model/prefix-range.ts';
import { rowsOf, type PrefixTrie } from '../../evaluator/model/prefix-trie.ts';
import type { CommunityKind } from '../../evaluator/route/community-kinds.ts';
import { entryIn } from '../../yang/memoize.ts';
import type { DataPath } from '../../yang/model.ts';
import { valueText } from '../../yang/types/value.ts';
import { shouldPause, type Work } from '../../yang/work.ts';
import {
  allOf,
  ALWAYS,
  alwaysExits,
  anyOf,
  calledFirst,
  decision,
  isChange,
  isLeaf,
  not,
  set,
  type CommunityList,
  type If,
  type Leaf,
  type ListEntry,
  type PrefixList,
  type RouterChain,
  type RouterChange,
  type RouterList,
  type RouterPolicy,
  type RouterStep,
  type RouterTest,
} from './model.ts';

/** Deeper jumps stay jumps, so that the writers' recursion is bounded. */
const DEEPEST_BRANCH = 24;
/** A longer run of changes stays a call, so that copies of it do not multiply. */
const LONGEST_RUN = 64;

/** The first node that cannot do without each of the router's own values. */
type Needs = Map<keyof LocalRouter, DataPath>;

interface Structured {
  readonly policy: RouterPolicy;
  readonly needs: Needs;
}

interface Callee {
  /** The policy accepts a route just when it passes `test`, and then makes the changes in `run`. */
  readonly test: RouterTest;
  readonly run: readonly RouterStep[];
  /** For a statement that has other conditions too, which are tested after the changes. */
  readonly whole: RouterTest;
  readonly needs: Needs;
}

type Branch = RouterStep & If;

/** For the chains of one configuration. Those that share a policy or a set get the same object for it. */
export class Structure {
  readonly #refuse: (path: DataPath, message: string) => void;
  // There is one of each for either answer that a called policy may give when no statement decides.
  readonly #policies = [new Map<Policy, Structured>(), new Map<Policy, Structured>()] as const;
  readonly #callees = [new Map<Policy, Callee>(), new Map<Policy, Callee>()] as const;
  readonly #lists = new Map<DefinedSet, RouterList>();
  /** By name, which covers the sets of both modes. */
  readonly #prefixLists = new Map<string, PrefixList>();

  /** `refuse` hears of all that no router can say. The result then lacks those parts, and must not be used. */
  constructor(refuse: (path: DataPath, message: string) => void) {
    this.#refuse = refuse;
  }

  *of({ policies: given, acceptsByDefault, subroutineDefault, local }: Chain): Work<RouterChain> {
    const policies: RouterPolicy[] = [];
    for (const one of given) {
      if (shouldPause()) yield;
      const { policy, needs } = yield* this.#policy(one, subroutineDefault);
      for (const [part, path] of needs)
        if (local[part] === undefined)
          this.#refuse(
            path,
            `This needs "local-${part}". Give it in the request or on the attachment point.`,
          );
      policies.push(policy);
      if (alwaysExits(policy.body)) break;
    }
    return { policies, acceptsByDefault };
  }

  *#policy(policy: Policy, subroutineDefault: boolean): Work<Structured> {
    const isVariant = subroutineDefault && policy.callees.size > 0;
    const known = this.#policies[isVariant ? 1 : 0];
    if (known.has(policy)) return known.get(policy)!;

    const [flat, needs] = [[] as Branch[], new Map() as Needs];
    const jumpedTo = new Set<string>();
    let fallsThrough = true;
    for (const statement of policy.statements) {
      if (shouldPause()) yield;
      const { name, calls, accepts, continuesAt } = statement;
      if (!fallsThrough && !jumpedTo.has(name)) continue;
      const callee =
        calls === undefined ? undefined : yield* this.#callee(policy.callees.get(calls)!, subroutineDefault);
      const step = yield* this.#statement(statement, callee, needs);
      flat.push(step);
      if (continuesAt !== undefined) jumpedTo.add(continuesAt);
      // A condition that was refused is missing from the test.
      const matchesAll = step.test === ALWAYS && statement.conditions.length === 0;
      fallsThrough = !matchesAll || (accepts ?? continuesAt) === undefined;
    }
    const { name, path } = policy;
    const body = jumpedTo.size > 0 ? yield* nested(flat) : flat;
    return entryIn(known, policy, () => ({
      policy: { name, path, variant: isVariant ? 'true' : undefined, body },
      needs,
    }));
  }

  *#callee(called: Policy, subroutineDefault: boolean): Work<Callee> {
    const known = this.#callees[subroutineDefault ? 1 : 0];
    if (known.has(called)) return known.get(called)!;
    const { policy, needs } = yield* this.#policy(called, subroutineDefault);
    const { name, path, body } = policy;
    const variant = subroutineDefault ? 'true' : undefined;
    const otherwise = decision(subroutineDefault);
    const entries = yield* decisionsIn([...body, otherwise]);
    const whole: RouterTest = entries
      ? labelled(testOf(entries), { label: name, variant, path })
      : { kind: 'call', policy: { ...policy, variant, otherwise } };
    const guarded = entries ? undefined : guardedRun(body);
    return entryIn(known, called, () => ({ test: whole, run: [], ...guarded, whole, needs }));
  }

  *#statement(statement: Statement, callee: Callee | undefined, needs: Needs): Work<Branch> {
    const { name, conditions, actions, accepts, continuesAt } = statement;
    const need = (part: keyof LocalRouter, path: DataPath): unknown => entryIn(needs, part, () => path);
    for (const [part, path] of callee?.needs ?? []) need(part, path);
    const tests = callee ? [conditions.length > 0 ? callee.whole : callee.test] : [];
    const then = callee && conditions.length === 0 ? [...callee.run] : [];
    for (const condition of conditions) {
      const path = pathOf(statement, condition.node);
      if (condition.kind === 'extension') {
        this.#refuse(path, 'An extension evaluates it, and no router has such a thing.');
        continue;
      }
      if (condition.kind === 'next-hop-set' && condition.set.members.has('self')) need('address', path);
      const leaf = { ...(yield* this.#leaf(condition)), path };
      tests.push(condition.option === 'invert' ? not(leaf) : leaf);
    }
    for (const action of actions) {
      const path = pathOf(statement, action.node);
      if (action.kind === 'next-hop-self') need('address', path);
      if (action.kind === 'prepend' && action.asns.length === 0) need('as', path);
      if (action.kind === 'extension')
        this.#refuse(path, 'An extension carries it out, and no router has such a thing.');
      else if (action.kind === 'prepend-last-as')
        this.#refuse(path, 'A prepend with use-last-as cannot be written for a router.');
      else then.push({ ...this.#change(action), path });
    }
    if (accepts !== undefined) then.push(decision(accepts));
    else if (continuesAt !== undefined) then.push({ kind: 'goto', to: continuesAt });
    return { kind: 'if', label: name, path: statement.path, test: allOf(tests), then };
  }

  *#leaf(test: Exclude<Test, { kind: 'extension' }>): Work<Leaf> {
    const needsAll = test.option === 'all';
    const inSet = (set: DefinedSet, make: () => Omit<RouterList, 'name'> & { members: unknown }): Leaf => ({
      kind: 'in',
      list: entryIn(this.#lists, set, () => ({ ...make(), name: set.name, path: set.path }) as RouterList),
      needsAll,
    });
    switch (test.kind) {
      case 'prefix-set':
      case 'address-in': {
        const { name, tries } = test;
        if (!this.#prefixLists.has(name))
          this.#prefixLists.set(name, { kind: 'prefix', name, ranges: yield* sortedRanges(tries) });
        const list = this.#prefixLists.get(name)!;
        return test.kind === 'prefix-set'
          ? { kind: 'in', list }
          : { kind: test.kind, attribute: test.attribute, list };
      }
      case 'one-of':
        return test.set
          ? inSet(test.set, () => ({ kind: 'neighbor', members: [...test.values] }))
          : { kind: 'is', attribute: test.attribute, values: [...test.values] };
      case 'identity':
        return { kind: 'is', attribute: test.attribute, values: test.identities.map(valueText) };
      case 'compare': {
        const { measure, operator, value } = test;
        if (measure === 'weight') throw new Error('No statement tests the weight.');
        return { kind: 'compare', measure, operator, value };
      }
      case 'next-hop-set':
        return inSet(test.set, () => ({ kind: 'next-hop', members: [...test.set.members] }));
      case 'tag-set':
        return inSet(test.set, () => ({ kind: 'tag', members: [...test.set.members.byKey.values()] }));
      case 'as-path-set':
        return inSet(test.set, () => ({ kind: 'as-path', members: textsOf(test.set.members) }));
      case 'as-path-text-set':
        return inSet(test.set, () => ({ kind: 'as-path-text', members: textsOf(test.set.members) }));
      case 'community-set': {
        const { attribute, set, format } = test;
        return {
          kind: 'in',
          list: this.#communities(attribute, set),
          needsAll,
          isRaw: format !== attribute.format,
        };
      }
    }
  }

  #change(effect: Exclude<Effect, { kind: 'extension' | 'prepend-last-as' }>): RouterChange {
    switch (effect.kind) {
      case 'set': {
        const { attribute, value } = effect;
        return set(
          attribute as Parameters<typeof set>[0],
          typeof value === 'number' ? value : valueText(value),
        );
      }
      case 'add': {
        const { kind, attribute, amount, ifAbsent = 0 } = effect;
        return attribute === 'local-pref'
          ? { kind, attribute, amount, ifAbsent }
          : { kind, attribute, amount };
      }
      case 'edit-path':
        return effect;
      case 'med-from-igp':
        return { kind: 'med-from-igp', adds: effect.adds };
      case 'next-hop-self':
        return set('next-hop', 'self');
      case 'prepend':
        return { kind: 'prepend', asns: effect.asns, times: effect.times };
      case 'communities': {
        const { attribute, operation, members, set } = effect;
        if (set) return { kind: 'communities', operation, list: this.#communities(attribute, set) };
        const list = communitiesOf(attribute, members);
        return {
          kind: 'communities',
          operation,
          list: { ...list, name: list.exact.join(' '), isInline: true },
        };
      }
    }
  }

  #communities(kind: CommunityKind, set: DefinedSet<CommunitySet>): CommunityList {
    const { name, path, members } = set;
    return entryIn(this.#lists, set, () => ({
      ...communitiesOf(kind, members),
      name,
      path,
    })) as CommunityList;
  }
}

// Branches

/** `flat` has one step for each statement. A jump becomes a branch unless an earlier jump lands in what it skips. */
function* nested(flat: readonly Branch[]): Work<RouterStep[]> {
  const positions = new Map(flat.map(({ label }, position) => [label, position]));
  const targets = flat.map(({ then }) => {
    const last = then.at(-1);
    return last?.kind === 'goto' ? positions.get(last.to) : undefined;
  });
  const sources = flat.map((): number[] => []);
  for (const [position, target] of targets.entries()) if (target) sources[target]!.push(position);
  /** For each position, the first one after it at which a jump from before it lands. */
  const landings = new Array<number>(flat.length);
  for (let [position, later] = [flat.length - 1, [] as number[]]; position >= 0; later.push(position--)) {
    if (shouldPause()) yield;
    while (later.length > 0 && (sources[later.at(-1)!]![0] ?? Infinity) >= position) later.pop();
    landings[position] = later.at(-1) ?? flat.length;
  }

  const stillJumpedTo = new Set<number>();
  function* block(start: number, end: number, depth: number): Work<RouterStep[]> {
    const steps: RouterStep[] = [];
    for (let at = start; at < end;) {
      if (shouldPause()) yield;
      const [step, target] = [flat[at]!, targets[at]];
      if (target === undefined || target > Math.min(end, landings[at]!) || depth === DEEPEST_BRANCH) {
        if (target !== undefined) stillJumpedTo.add(target);
        steps.push(step);
        at++;
        continue;
      }
      // Where what is skipped ends in a plain jump, what that one skips is the other branch.
      const [last, after = Infinity] = [flat[target - 1]!, targets[target - 1]];
      const hasTwoBranches =
        target - 1 > at &&
        last.test === ALWAYS &&
        last.then.length === 1 &&
        sources[target]!.length === 1 &&
        after <= Math.min(end, landings[target]!);
      const otherwise = yield* block(at + 1, hasTwoBranches ? target - 1 : target, depth + 1);
      if (hasTwoBranches && stillJumpedTo.has(target - 1)) otherwise.push({ ...last, then: [] });
      const rest = hasTwoBranches ? yield* block(target, after, depth + 1) : [];
      steps.push({ ...step, then: [...step.then.slice(0, -1), ...rest], else: otherwise });
      at = hasTwoBranches ? after : target;
    }
    return steps;
  }
  return yield* block(0, flat.length, 0);
}

// Called policies

/** The steps as entries of a `first-match`. Undefined if they do more than decide, or a test would stand twice. */
function* decisionsIn(steps: readonly RouterStep[]): Work<ListEntry[] | undefined> {
  const entries: ListEntry[] = [];
  for (const step of steps) {
    if (shouldPause()) yield;
    if (step.kind === 'accept' || step.kind === 'reject')
      entries.push({ test: ALWAYS, permits: step.kind === 'accept' });
    else if (step.kind !== 'if' || calledFirst(step.test)) return undefined;
    else {
      const { label, path, test } = step;
      const [then, otherwise] = [yield* decisionsIn(step.then), yield* decisionsIn(step.else ?? [])];
      if (!then || !otherwise) return undefined;
      const isSettled = then[0]?.test === ALWAYS;
      if (then.length + (isSettled ? 0 : otherwise.length) > 1) return undefined;
      for (const entry of then) entries.push({ ...entry, label, path, test: allOf([test, entry.test]) });
      for (const entry of otherwise)
        entries.push(isSettled ? entry : { ...entry, label, path, test: allOf([not(test), entry.test]) });
    }
    if (entries.at(-1)?.test === ALWAYS) break;
  }
  return entries;
}

/** The plainest test that gives the entries' answer. */
function testOf(all: readonly ListEntry[]): RouterTest {
  const entries = all.slice(0, all.findLastIndex(({ permits }) => permits) + 1);
  const [earlier, last] = [entries.slice(0, -1), entries.at(-1)?.test];
  if (entries.every(({ permits }) => permits))
    return last === ALWAYS ? ALWAYS : anyOf(entries.map(({ test }) => test));
  const isNegation = earlier.length === 1 && last === ALWAYS;
  if (earlier.every(({ test, permits }) => !permits && (isNegation || test.kind === 'not')))
    return allOf([...earlier.map(({ test }) => not(test)), last!]);
  return { kind: 'first-match', entries };
}

/** A writer can define a test that has a label once, and refer to it. A leaf is not worth that. */
function labelled(test: RouterTest, about: Pick<RouterTest, 'label' | 'variant' | 'path'>): RouterTest {
  return test === ALWAYS || isLeaf(test) || test.label !== undefined ? test : { ...test, ...about };
}

/** Finds the shape that lower/statements.ts makes: reject unless a test holds, make changes, accept. */
function guardedRun(body: readonly RouterStep[]): Pick<Callee, 'test' | 'run'> | undefined {
  let room = LONGEST_RUN;
  /** Labels go, since they could clash with the caller's. */
  const unlabelled = (steps: readonly RouterStep[] = []): RouterStep[] =>
    steps.flatMap((step) => {
      if (room-- < 0 || step.kind !== 'if') return step;
      const [then, otherwise] = [unlabelled(step.then), unlabelled(step.else)];
      return step.test === ALWAYS ? then : { ...step, label: undefined, then, else: otherwise };
    });
  const onlyChange = (steps: readonly RouterStep[] = []): boolean =>
    steps.every((step) =>
      step.kind === 'if' ? onlyChange(step.then) && onlyChange(step.else) : isChange(step),
    );

  const steps = unlabelled(body);
  const [first] = steps;
  const isGuard = first?.kind === 'if' && first.then.length === 0 && first.else?.[0]?.kind === 'reject';
  const run = steps.slice(isGuard ? 1 : 0, -1);
  if (room < 0 || steps.at(-1)?.kind !== 'accept' || !onlyChange(run)) return undefined;
  return { test: isGuard ? first.test : ALWAYS, run };
}

// Lists

function textsOf(expressions: readonly Expression<never>[]): string[] {
  return expressions.map(({ text }) => text);
}

function communitiesOf(kind: CommunityKind, members: CommunitySet): Omit<CommunityList, 'name'> {
  return {
    kind: kind.name,
    exact: Array.from(members.exact, (community) => kind.format(community)),
    expressions: textsOf(members.expressions),
    except: textsOf(members.except),
  };
}

/**
 * By family and address, and so in the same order however the set came to be. RFC 9067 allows lengths that the family
 * does not have, and routers do not, so those are cut off.
 */
function* sortedRanges(tries: Readonly<Record<4 | 6, PrefixTrie>>): Work<PrefixRange[]> {
  const ranges: PrefixRange[] = [];
  function* visit(node: PrefixTrie, family: 4 | 6): Work<void> {
    if (shouldPause()) yield;
    for (const range of rowsOf(node, family)) {
      const upper = Math.min(range.upper, LONGEST_PREFIX[family]);
      if (range.lower <= upper) ranges.push({ ...range, upper });
    }
    for (const child of node.children ?? []) if (child) yield* visit(child, family);
  }
  for (const family of FAMILIES) yield* visit(tries[family], family);
  return ranges.sort(compareRanges);
}

function compareRanges(a: PrefixRange, b: PrefixRange): number {
  const [p, q] = [a.prefix, b.prefix];
  const word = (['w0', 'w1', 'w2'] as const).find((name) => p[name] !== q[name]) ?? 'w3';
  const byAddress = p.family - q.family || (p[word] >>> 0) - (q[word] >>> 0);
  return byAddress || p.length - q.length || a.lower - b.lower || a.upper - b.upper;
}
