// A conflict-driven clause-learning SAT solver. It assigns variables and follows what the clauses then force. At a
// contradiction it learns a clause that rules out the cause, and jumps back. Literals are numbered as in circuit.ts.
import type { Work } from '../../yang/work.ts';
import type { Budget } from './budget.ts';
import { not, type Literal } from './circuit.ts';

const UNSET = 2;
const NO_CLAUSE = 0;
const NO_VARIABLE = -1;
/** A clause lies in one array as its size, the next clause that watches each of its first two literals, and its literals. */
const [NEXT, LITERALS] = [1, 3];
const CONFLICTS_PER_RESTART = 100;

export class SatSolver {
  readonly #budget: Budget;
  readonly #clauses: number[] = [NO_CLAUSE];
  /** By literal, the first clause that must be looked at when that becomes false. */
  readonly #watchers: number[] = [];
  /** By variable: 0, 1 or UNSET. */
  readonly #values: number[] = [];
  readonly #lastValues: number[] = [];
  #kept: readonly number[] = [];
  readonly #levels: number[] = [];
  readonly #reasons: number[] = [];
  readonly #isSeen: boolean[] = [];
  /** The true literals in the order of their assignment, and where each decision stands among them. */
  readonly #trail: Literal[] = [];
  readonly #decisions: number[] = [];
  #propagated = 0;
  #steps = 0;
  readonly #order = new DecisionOrder();

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  /** Gives its positive literal. Inputs are decided first, since they force all else. */
  addVariable(isInput: boolean): Literal {
    this.#order.add(isInput);
    this.#watchers.push(NO_CLAUSE, NO_CLAUSE);
    this.#lastValues.push(0);
    this.#levels.push(0);
    this.#reasons.push(NO_CLAUSE);
    this.#isSeen.push(false);
    return 2 * (this.#values.push(UNSET) - 1);
  }

  /** The clauses together must stay satisfiable. What is in question goes to `solve` as an assumption. */
  addClause(literals: readonly Literal[]): void {
    this.#backtrack(0);
    const open: Literal[] = [];
    for (const literal of literals) {
      if (this.isTrue(literal)) return;
      if (!this.isTrue(not(literal))) open.push(literal);
    }
    if (open.length === 1) this.#assign(open[0]!, NO_CLAUSE);
    else this.#store(open);
  }

  /** After `solve` has given true, this reads the solution. */
  isTrue(literal: Literal): boolean {
    return (this.#values[literal >> 1]! ^ (literal & 1)) === 1;
  }

  /** A search begins from the last solution. After this it tries false first, which leads to routes with few attributes. */
  forgetSolution(): void {
    this.#backtrack(0);
    this.#lastValues.fill(0);
  }

  /** After `solve` has given true. */
  keepSolution(): void {
    this.#kept = this.#values.slice();
  }

  /** The next search begins from the solution that was kept, and not from where searches since have given up. */
  returnToKept(): void {
    this.#backtrack(0);
    this.#kept.forEach((value, variable) => (this.#lastValues[variable] = value));
  }

  /** Whether the assumptions can all hold. It gives undefined once it has met `mostConflicts`. */
  *solve(assumptions: readonly Literal[], mostConflicts = Infinity): Work<boolean | undefined> {
    this.#backtrack(0);
    for (let conflicts = 0; conflicts < mostConflicts;) {
      this.#steps = 1;
      const conflict = this.#propagate();
      if (conflict !== NO_CLAUSE) {
        this.#learn(conflict);
        if (++conflicts % CONFLICTS_PER_RESTART === 0 && isSquare(conflicts / CONFLICTS_PER_RESTART))
          this.#backtrack(0);
      } else {
        const literal = assumptions[this.#decisions.length] ?? this.#nextDecision();
        if (literal === undefined) return true;
        if (this.isTrue(not(literal))) return false;
        this.#decisions.push(this.#trail.length);
        if (!this.isTrue(literal)) this.#assign(literal, NO_CLAUSE);
      }
      if (this.#budget.shouldPause(this.#steps)) yield;
    }
    return undefined;
  }

  #nextDecision(): Literal | undefined {
    const variable = this.#order.firstWith(this.#values, UNSET);
    return variable === NO_VARIABLE ? undefined : 2 * variable + 1 - this.#lastValues[variable]!;
  }

  #assign(literal: Literal, reason: number): void {
    const variable = literal >> 1;
    this.#values[variable] = 1 - (literal & 1);
    this.#levels[variable] = this.#decisions.length;
    this.#reasons[variable] = reason;
    this.#trail.push(literal);
  }

  #store(literals: readonly Literal[]): number {
    const clause = this.#clauses.length;
    this.#clauses.push(literals.length, NO_CLAUSE, NO_CLAUSE);
    for (const literal of literals) this.#clauses.push(literal);
    this.#watch(clause, 0);
    this.#watch(clause, 1);
    return clause;
  }

  #watch(clause: number, position: 0 | 1): void {
    const literal = this.#clauses[clause + LITERALS + position]!;
    this.#clauses[clause + NEXT + position] = this.#watchers[literal]!;
    this.#watchers[literal] = clause;
  }

  /** Assigns all that is forced. Gives a clause whose literals are all false, if it meets one. */
  #propagate(): number {
    const clauses = this.#clauses;
    let conflict = NO_CLAUSE;
    while (conflict === NO_CLAUSE && this.#propagated < this.#trail.length) {
      const falsified = not(this.#trail[this.#propagated++]!);
      let next = this.#watchers[falsified]!;
      this.#watchers[falsified] = NO_CLAUSE;
      for (let clause = next; clause !== NO_CLAUSE; clause = next) {
        const first = clause + LITERALS;
        this.#steps += 1 + (clauses[clause]! >> 4);
        // The falsified literal goes second, so that the first is the one that the clause may force.
        if (clauses[first] === falsified) {
          next = clauses[clause + NEXT]!;
          clauses[clause + NEXT] = clauses[clause + NEXT + 1]!;
          clauses[first] = clauses[first + 1]!;
          clauses[first + 1] = falsified;
        } else next = clauses[clause + NEXT + 1]!;
        if (conflict === NO_CLAUSE && !this.isTrue(clauses[first]!) && !this.#movesWatch(clause)) {
          if (this.isTrue(not(clauses[first]!))) conflict = clause;
          else this.#assign(clauses[first]!, clause);
        }
        this.#watch(clause, 1);
      }
    }
    return conflict;
  }

  /** Puts a literal that is not false second, if the clause has one further on. */
  #movesWatch(clause: number): boolean {
    const clauses = this.#clauses;
    const second = clause + LITERALS + 1;
    for (let at = second + 1; at < clause + LITERALS + clauses[clause]!; at++) {
      const literal = clauses[at]!;
      if (this.isTrue(not(literal))) continue;
      clauses[at] = clauses[second]!;
      clauses[second] = literal;
      return true;
    }
    return false;
  }

  /** Follows the conflict's reasons back until one literal of the last decision's level is left, and learns that clause. */
  #learn(conflict: number): void {
    const [clauses, levels, isSeen] = [this.#clauses, this.#levels, this.#isSeen];
    const involved: number[] = [];
    const earlier: Literal[] = [];
    let position = this.#trail.length;
    for (let clause = conflict, open = 0; ; clause = this.#reasons[this.#trail[position]! >> 1]!) {
      for (let at = clause + LITERALS; at < clause + LITERALS + clauses[clause]!; at++) {
        const variable = clauses[at]! >> 1;
        if (isSeen[variable] || levels[variable] === 0) continue;
        isSeen[variable] = true;
        involved.push(variable);
        if (levels[variable] === this.#decisions.length) open++;
        else earlier.push(clauses[at]!);
      }
      do position--;
      while (!isSeen[this.#trail[position]! >> 1]);
      if (--open === 0) break;
    }
    const learned = earlier
      .filter((literal) => !this.#isImplied(literal))
      .sort((a, b) => levels[b >> 1]! - levels[a >> 1]!);
    for (const variable of involved) isSeen[variable] = false;
    this.#order.promote(involved);
    const forced = not(this.#trail[position]!);
    this.#backtrack(learned.length > 0 ? levels[learned[0]! >> 1]! : 0);
    this.#assign(forced, learned.length > 0 ? this.#store([forced, ...learned]) : NO_CLAUSE);
    this.#budget.spend(10 * (involved.length + learned.length));
  }

  /** Whether the other literals of the clause that is being learned force this one, which is then needless. */
  #isImplied(literal: Literal): boolean {
    const reason = this.#reasons[literal >> 1]!;
    if (reason === NO_CLAUSE) return false;
    for (let at = reason + LITERALS; at < reason + LITERALS + this.#clauses[reason]!; at++) {
      const variable = this.#clauses[at]! >> 1;
      if (!this.#isSeen[variable] && this.#levels[variable]! > 0) return false;
    }
    return true;
  }

  #backtrack(level: number): void {
    if (this.#decisions.length <= level) return;
    const end = this.#decisions[level]!;
    while (this.#trail.length > end) {
      const variable = this.#trail.pop()! >> 1;
      this.#lastValues[variable] = this.#values[variable]!;
      this.#values[variable] = UNSET;
      this.#order.reopen(variable);
    }
    this.#decisions.length = level;
    this.#propagated = end;
  }
}

function isSquare(number: number): boolean {
  return Number.isInteger(Math.sqrt(number));
}

/** A queue of variables, in which those of the latest conflicts come first. */
class DecisionOrder {
  readonly #before: number[] = [];
  readonly #after: number[] = [];
  /** The nearer to the front, the higher. */
  readonly #ranks: number[] = [];
  #front = NO_VARIABLE;
  #back = NO_VARIABLE;
  /** Every variable ahead of this one has a value. */
  #cursor = NO_VARIABLE;

  add(atFront: boolean): void {
    const variable = this.#ranks.push(0) - 1;
    this.#before.push(NO_VARIABLE);
    this.#after.push(NO_VARIABLE);
    if (variable === 0) this.#front = this.#back = variable;
    else if (atFront) this.#putFirst(variable);
    else {
      this.#ranks[variable] = this.#ranks[this.#back]! - 1;
      this.#before[variable] = this.#back;
      this.#back = this.#after[this.#back] = variable;
    }
    this.reopen(variable);
  }

  /** Moves variables that have values to the front. They keep their order among themselves. */
  promote(variables: number[]): void {
    for (const variable of variables.sort((a, b) => this.#ranks[a]! - this.#ranks[b]!)) {
      const [before, after] = [this.#before[variable]!, this.#after[variable]!];
      if (before === NO_VARIABLE) continue;
      this.#after[before] = after;
      if (after === NO_VARIABLE) this.#back = before;
      else this.#before[after] = before;
      this.#putFirst(variable);
    }
  }

  /** The variable has no value again. */
  reopen(variable: number): void {
    if (this.#cursor === NO_VARIABLE || this.#ranks[variable]! > this.#ranks[this.#cursor]!)
      this.#cursor = variable;
  }

  firstWith(values: readonly number[], value: number): number {
    while (this.#cursor !== NO_VARIABLE && values[this.#cursor] !== value)
      this.#cursor = this.#after[this.#cursor]!;
    return this.#cursor;
  }

  #putFirst(variable: number): void {
    this.#ranks[variable] = this.#ranks[this.#front]! + 1;
    this.#before[variable] = NO_VARIABLE;
    this.#after[variable] = this.#front;
    this.#front = this.#before[this.#front] = variable;
  }
}
