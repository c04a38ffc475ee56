// A chain as the clauses of one route-map. A clause has no "or" and no "not", and FRR's `call` is no condition, so
// all three become jumps forward with `on-match goto`. A called policy is written out where it is called.
import { UINT32_MAX } from '../../../../evaluator/compile/actions.ts';
import {
  pathOf,
  type Chain,
  type Condition,
  type Policy,
  type Statement,
} from '../../../../evaluator/model/policy.ts';
import { grouped } from '../../../../yang/errors.ts';
import { entryIn } from '../../../../yang/memoize.ts';
import type { NodeSchema } from '../../../../yang/model.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';
import { refuse } from '../writer.ts';
import type { Line } from './lists.ts';
import { factorsOf, plain, type Factor, type Match, type Surroundings } from './matches.ts';
import { ADD_ZERO, setLinesOf } from './sets.ts';

/** A place between two clauses. */
export class Label {
  /** Of the clause that follows. */
  index = -1;
  isUsed = false;
}

export type Target = 'accept' | 'reject' | Label;

export interface Clause {
  /** Undefined for the chain's default. */
  readonly statement: Statement | undefined;
  readonly matches: readonly Match[];
  readonly sets: readonly Line[];
  /** Where a route goes once it has matched. */
  readonly then: Target;
}

/** Where a route goes when a policy accepts or rejects it. */
interface Exits {
  readonly accept: Target;
  readonly reject: Target;
}

/** Sequence numbers end at 65,535, and a few are kept for the clauses that make a route-map fail closed. */
const MOST_CLAUSES = 65_500;
/** Alternatives are multiplied out up to this many clauses, which read better than jumps. */
const MOST_ALTERNATIVES = 4;

/** Those of the conditions that are the same in every chain, so that chains which share a policy work them out once. */
export type KnownFactors = Map<Condition, Factor[]>;

/** The last clause matches every route, so nothing depends on what FRR does at the end of a route-map. */
export function* clausesOf(chain: Chain, isExport: boolean, known: KnownFactors): Work<Clause[]> {
  const builder = new ClauseBuilder(chain, isExport, known);
  for (const policy of chain.policies)
    yield* builder.addPolicy(policy, { accept: 'accept', reject: 'reject' });
  builder.add(undefined, [], [], chain.acceptsByDefault ? 'accept' : 'reject');
  return builder.clauses;
}

class ClauseBuilder {
  readonly clauses: Clause[] = [];
  readonly #chain: Chain;
  readonly #isExport: boolean;
  readonly #known: KnownFactors;
  /** Whether any route can get to the next clause. */
  #isReachable = true;
  /** Where routes go on after a prepend. */
  readonly #afterPrepends = new Set<Label>();
  #hasPrepended = false;

  constructor(chain: Chain, isExport: boolean, known: KnownFactors) {
    this.#known = known;
    this.#chain = chain;
    this.#isExport = isExport;
  }

  add(
    statement: Statement | undefined,
    matches: readonly Match[],
    sets: readonly Line[],
    then: Target,
  ): void {
    if (!this.#isReachable) return;
    if (this.clauses.push({ statement, matches, sets, then }) > MOST_CLAUSES)
      refuse(
        statement?.path,
        `The chain needs more than the ${grouped(MOST_CLAUSES)} clauses that a route-map holds.`,
      );
    if (this.#hasPrepended && matches.some(({ type }) => type === 'rpki'))
      refuse(
        statement?.path,
        'After a prepend to an empty path, FRR would validate the new origin. Test before the prepend.',
      );
    if (then instanceof Label) {
      then.isUsed = true;
      if (sets.some(({ text }) => text.startsWith('set as-path prepend'))) this.#afterPrepends.add(then);
    }
    if (matches.length === 0) this.#isReachable = false;
  }

  *addPolicy({ statements, callees }: Policy, exits: Exits): Work<void> {
    const starts = new Map(statements.map(({ name }) => [name, new Label()]));
    for (const statement of statements) {
      if (shouldPause()) yield;
      this.#place(starts.get(statement.name)!);
      if (!this.#isReachable) continue;
      const { calls, accepts, continuesAt } = statement;
      const next = new Label();
      if (calls !== undefined) {
        const accepted = new Label();
        yield* this.addPolicy(callees.get(calls)!, { accept: accepted, reject: next });
        this.add(statement, [], [], this.#chain.subroutineDefault ? accepted : next);
        this.#place(accepted);
      }
      const onward = continuesAt === undefined ? next : starts.get(continuesAt)!;
      this.#addStatement(
        statement,
        accepts === undefined ? onward : exits[accepts ? 'accept' : 'reject'],
        next,
      );
      this.#place(next);
    }
  }

  #addStatement(statement: Statement, then: Target, next: Label): void {
    if (!this.#isReachable) return;
    const factors = statement.conditions.flatMap((one) => {
      const make = (): Factor[] => factorsOf(one, this.#surroundings(statement, one.node));
      return one.kind === 'one-of' || one.kind === 'next-hop-set' ? make() : entryIn(this.#known, one, make);
    });
    if (factors.some(({ matches, isNegated }) => matches.length === 0 && !isNegated)) return;
    const alternatives = this.#addGuards(statement, factors, next);
    if (alternatives.length === 0) return;

    const family = familyOf(factors);
    const actions = then === 'reject' ? [] : statement.actions;
    const sets = actions.flatMap((one) => setLinesOf(one, family, this.#surroundings(statement, one.node)));
    const first = sets.filter(({ goesFirst }) => goesFirst);
    if (first.length === 0 && !sets.includes(ADD_ZERO)) {
      if (sets.length > 0 || then !== next)
        for (const matches of alternatives) this.add(statement, matches, sets, then);
      return;
    }
    this.#addGuard(statement, alternatives, first, next);
    if (sets.includes(ADD_ZERO)) this.#addZeroToMed(statement);
    this.add(
      statement,
      [],
      sets.filter((line) => !line.goesFirst && line !== ADD_ZERO),
      then,
    );
  }

  /** Adds 1 and takes it away again, except where the sum would saturate. */
  #addZeroToMed(statement: Statement): void {
    const [added, done] = [new Label(), new Label()];
    this.add(statement, [plain('metric', UINT32_MAX)], [], done);
    this.add(statement, [], [{ text: 'set metric +1' }], added);
    this.#place(added);
    this.add(statement, [], [{ text: 'set metric -1' }], done);
    this.#place(done);
  }

  /** Sends away the routes that fail a factor which no clause can hold. Gives the other factors, multiplied out. */
  #addGuards(statement: Statement, factors: readonly Factor[], next: Label): Match[][] {
    let alternatives: Match[][] = [[]];
    const types = new Set<string>();
    const family = familyOf(factors);
    for (const factor of factors) {
      const matches = factor.matches.filter((match) => !family || (match.family ?? family) === family);
      const own = matches.filter(({ isFamilyOnly }) => !isFamilyOnly);
      const fits = alternatives.length === 1 || alternatives.length * matches.length <= MOST_ALTERNATIVES;
      if (factor.isNegated) {
        for (const match of matches) this.add(statement, [match], [], next);
      } else if (fits && !own.some(({ type }) => types.has(type))) {
        alternatives = alternatives.flatMap((earlier) => matches.flatMap((match) => both(earlier, match)));
        for (const { type } of own) types.add(type);
      } else
        this.#addGuard(
          statement,
          matches.map((match) => [match]),
          [],
          next,
        );
    }
    return alternatives;
  }

  /** Only routes that match one of the alternatives get past it. */
  #addGuard(
    statement: Statement,
    alternatives: readonly Match[][],
    sets: readonly Line[],
    next: Label,
  ): void {
    const passed = new Label();
    for (const matches of alternatives) this.add(statement, matches, sets, passed);
    this.add(statement, [], [], next);
    this.#place(passed);
  }

  #place(label: Label): void {
    label.index = this.clauses.length;
    if (label.isUsed) this.#isReachable = true;
    this.#hasPrepended ||= this.#afterPrepends.has(label);
  }

  #surroundings(statement: Statement, node: NodeSchema): Surroundings {
    return {
      local: this.#chain.local,
      isExport: this.#isExport,
      refuse: (message) => refuse(pathOf(statement, node), message),
    };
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
