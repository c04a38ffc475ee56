// A chain as the clauses of one route-map. A clause has no "or", "not" or "else", and FRR's `call` is no condition. So
// what no list can say becomes jumps forward with `on-match goto`, and a called policy is written out at each call.
import { UINT32_MAX } from '../../../../evaluator/compile/actions.ts';
import { grouped } from '../../../../yang/errors.ts';
import { entryIn } from '../../../../yang/memoize.ts';
import type { DataPath } from '../../../../yang/model.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';
import { ALWAYS, entriesOf, type RouterPolicy, type RouterStep, type RouterTest } from '../../model.ts';
import type { Refusals } from '../refusals.ts';
import type { NamedChain } from '../writer.ts';
import type { Line } from './lists.ts';
import { plain, type Factor, type Match, type Matches } from './matches.ts';
import { ADD_ZERO, changeOf, stagesOf, type Change } from './sets.ts';

/** A place between two clauses. */
export class Label {
  /** Of the clause that follows. */
  index = -1;
  isUsed = false;
}

type Target = 'accept' | 'reject' | Label;

export interface Clause {
  readonly description: string;
  readonly matches: readonly Match[];
  readonly sets: readonly Line[];
  /** Where a route goes once it has matched. */
  readonly then: Target;
}

/** The statement that a clause is written for. */
interface Origin {
  readonly description: string;
  readonly path?: DataPath | undefined;
  /** That of every route which gets here, if they have but one. */
  readonly family?: 4 | 6 | undefined;
}

/** One use of a policy: where its decisions and its gotos lead. */
interface Frame {
  readonly name: string;
  readonly accept: Target;
  readonly reject: Target;
  readonly labels: Map<string, Label>;
}

/** Sequence numbers end at 65,535, and a few are kept for the clauses that make a route-map fail closed. */
const MOST_CLAUSES = 65_500;
/** Alternatives are multiplied out up to this many clauses, which read better than jumps. */
const MOST_ALTERNATIVES = 4;

/** The last clause matches every route, so nothing depends on what FRR does at the end of a route-map. */
export function* clausesOf(chain: NamedChain, matches: Matches, refusals: Refusals): Work<Clause[]> {
  const builder = new ClauseBuilder(chain, matches, refusals);
  const origin = { description: 'default' };
  for (const policy of chain.policies) yield* builder.addPolicy(policy, origin, 'accept', 'reject');
  builder.add(origin, [], [], chain.acceptsByDefault ? 'accept' : 'reject');
  return builder.clauses;
}

class ClauseBuilder {
  readonly clauses: Clause[] = [];
  readonly #chain: NamedChain;
  readonly #matches: Matches;
  readonly #refusals: Refusals;
  /** Whether any route can get to the next clause. */
  #isReachable = true;
  /** Where routes go on after a prepend. */
  readonly #afterPrepends = new Set<Label>();
  #hasPrepended = false;

  constructor(chain: NamedChain, matches: Matches, refusals: Refusals) {
    this.#chain = chain;
    this.#matches = matches;
    this.#refusals = refusals;
  }

  add({ description, path }: Origin, matches: readonly Match[], sets: readonly Line[], then: Target): void {
    if (!this.#isReachable) return;
    if (this.clauses.push({ description, matches, sets, then }) > MOST_CLAUSES) {
      this.#refusals.add(
        path,
        `The chain needs more than the ${grouped(MOST_CLAUSES)} clauses that a route-map holds.`,
      );
      this.#refusals.throwIfAny();
    }
    if (this.#hasPrepended && matches.some(({ type }) => type === 'rpki'))
      this.#refusals.add(
        path,
        'After a prepend to an empty path, FRR would validate the new origin. Test before the prepend.',
      );
    if (then instanceof Label) {
      then.isUsed = true;
      if (sets.some(({ text }) => text.startsWith('set as-path prepend'))) this.#afterPrepends.add(then);
    }
    if (matches.length === 0) this.#isReachable = false;
  }

  *addPolicy(
    { name, body, otherwise }: RouterPolicy,
    origin: Origin,
    accept: Target,
    reject: Target,
  ): Work<void> {
    const frame = { name, accept, reject, labels: new Map<string, Label>() };
    yield* this.#addSteps(body, origin, frame);
    if (otherwise) this.add(origin, [], [], frame[otherwise.kind]);
  }

  *#addSteps(steps: readonly RouterStep[], around: Origin, frame: Frame): Work<void> {
    for (let at = 0; at < steps.length;) {
      if (shouldPause()) yield;
      const [step, after] = [steps[at]!, new Label()];
      const label = step.label === undefined ? undefined : frame.labels.get(step.label);
      if (label) this.#place(label);
      const origin =
        step.label === undefined
          ? around
          : { ...around, description: `${frame.name}: ${step.label}`, path: step.path };
      if (step.kind === 'if') {
        const { changes, exit, end } = runFrom(step.then, 0, frame);
        const [inside, hasMore] = [new Label(), !exit && end < step.then.length];
        const family = yield* this.#addWhen(origin, step.test, changes, exit ?? (hasMore ? inside : after));
        yield* this.#addSteps(step.else ?? [], origin, frame);
        if (hasMore) {
          this.add(origin, [], [], after);
          this.#place(inside);
          yield* this.#addSteps(step.then.slice(end), { ...origin, family }, frame);
        }
        at++;
      } else {
        const { changes, exit, end } = runFrom(steps, at, frame);
        if (end === at) throw new Error(`No writer is given a step of the kind "${step.kind}".`);
        yield* this.#addWhen(origin, ALWAYS, changes, exit ?? after);
        at = end;
      }
      this.#place(after);
    }
  }

  /** Routes that pass the test are changed and go to `then`. The others go on. Gives the family of the former. */
  *#addWhen(
    origin: Origin,
    test: RouterTest,
    changes: readonly Change[],
    then: Target,
  ): Work<Origin['family']> {
    const [factors, next] = [[] as Factor[], new Label()];
    yield* this.#require(origin, test, factors, next);
    const family = familyOf(factors) ?? origin.family;
    const canPass =
      this.#isReachable && factors.every(({ matches, isNegated }) => matches.length > 0 || isNegated);
    const alternatives = canPass ? this.#addGuards(origin, factors, next) : [];
    if (alternatives.length > 0) {
      const [first, ...later] = yield* stagesOf(
        then === 'reject' ? [] : changes,
        family,
        this.#chain,
        this.#refusals,
      );
      if (later.length > 0) this.#addGuard(origin, alternatives, first!, next);
      else for (const matches of alternatives) this.add(origin, matches, first!, then);
      for (const [index, sets] of later.entries()) {
        const done = new Label();
        if (sets === ADD_ZERO) this.#addZeroToMed(origin);
        else this.add(origin, [], sets, index === later.length - 1 ? then : done);
        this.#place(done);
      }
    }
    this.#place(next);
    return family;
  }

  /** Adds to `factors` the parts of the test that `match` lines can say. Routes that fail another part go to `next`. */
  *#require(origin: Origin, test: RouterTest, factors: Factor[], next: Label): Work<void> {
    if (shouldPause()) yield;
    if (!this.#isReachable) return;
    const [own, passed] = [yield* this.#matches.factorsOf(test, this.#chain), new Label()];
    if (own) for (const factor of own) factors.push(factor);
    else if (test.kind === 'all')
      for (const part of test.of) yield* this.#require(origin, part, factors, next);
    else if (test.kind === 'call') yield* this.addPolicy(test.policy, origin, passed, next);
    else if (test.kind === 'unknown') throw new Error('No writer is given a test that is not understood.');
    else {
      for (const entry of entriesOf(test))
        yield* this.#addWhen(origin, entry.test, [], entry.permits ? passed : next);
      this.add(origin, [], [], next);
    }
    this.#place(passed);
  }

  /** Adds 1 and takes it away again, except where the sum would saturate. */
  #addZeroToMed(origin: Origin): void {
    const [added, done] = [new Label(), new Label()];
    this.add(origin, [plain('metric', UINT32_MAX)], [], done);
    this.add(origin, [], [{ text: 'set metric +1' }], added);
    this.#place(added);
    this.add(origin, [], [{ text: 'set metric -1' }], done);
    this.#place(done);
  }

  /** Sends away the routes that fail a factor which no clause can hold. Gives the other factors, multiplied out. */
  #addGuards(origin: Origin, factors: readonly Factor[], next: Label): Match[][] {
    let alternatives: Match[][] = [[]];
    const types = new Set<string>();
    const family = familyOf(factors);
    for (const factor of factors) {
      const matches = factor.matches.filter((match) => !family || (match.family ?? family) === family);
      const own = matches.filter(({ isFamilyOnly }) => !isFamilyOnly);
      const fits = alternatives.length === 1 || alternatives.length * matches.length <= MOST_ALTERNATIVES;
      if (factor.isNegated) {
        for (const match of matches) this.add(origin, [match], [], next);
      } else if (fits && !own.some(({ type }) => types.has(type))) {
        alternatives = alternatives.flatMap((earlier) => matches.flatMap((match) => both(earlier, match)));
        for (const { type } of own) types.add(type);
      } else
        this.#addGuard(
          origin,
          matches.map((match) => [match]),
          [],
          next,
        );
    }
    return alternatives;
  }

  /** Only routes that match one of the alternatives get past it. */
  #addGuard(origin: Origin, alternatives: readonly Match[][], sets: readonly Line[], next: Label): void {
    const passed = new Label();
    for (const matches of alternatives) this.add(origin, matches, sets, passed);
    this.add(origin, [], [], next);
    this.#place(passed);
  }

  #place(label: Label): void {
    label.index = this.clauses.length;
    if (label.isUsed) this.#isReachable = true;
    this.#hasPrepended ||= this.#afterPrepends.has(label);
  }
}

/** The changes from `start` on, where the exit after them leads if there is one, and the index after all that. */
function runFrom(
  steps: readonly RouterStep[],
  start: number,
  frame: Frame,
): { changes: Change[]; exit?: Target; end: number } {
  const changes: Change[] = [];
  for (let end = start; ; end++) {
    const step = steps[end];
    if (step?.kind === 'accept' || step?.kind === 'reject')
      return { changes, exit: frame[step.kind], end: end + 1 };
    if (step?.kind === 'goto')
      return { changes, exit: entryIn(frame.labels, step.to, () => new Label()), end: end + 1 };
    const change = step && changeOf(step);
    if (!change) return { changes, end };
    changes.push(change);
  }
}

/** The one family to which the factors hold a route, if they do. */
function familyOf(factors: readonly Factor[]): 4 | 6 | undefined {
  for (const { matches, isNegated } of factors) {
    const family = matches[0]?.family;
    if (family && !isNegated && matches.every((match) => match.family === family)) return family;
  }
  return undefined;
}

/** The matches of one clause, or no clause if they are of two families. */
function both(earlier: readonly Match[], match: Match): Match[][] {
  if (!match.family) return [[...earlier, match]];
  if (earlier.some(({ family }) => family && family !== match.family)) return [];
  if (match.isFamilyOnly && earlier.some(({ family }) => family)) return [[...earlier]];
  return [[...earlier.filter(({ isFamilyOnly }) => !isFamilyOnly), match]];
}
