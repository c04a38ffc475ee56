// Boolean formulas, as a graph of two-input AND gates with optional negation on every edge. Equal gates are one gate,
// so two chains that do the same thing in the same way come out as the very same literal, and need no solver.
import type { Budget } from './budget.ts';

/** Twice the number of a gate or input, plus 1 for its negation. */
export type Literal = number;

/** A whole number, with the least significant bit first. Missing bits are 0. */
export type Bits = readonly Literal[];

export const FALSE: Literal = 0;
export const TRUE: Literal = 1;

const INPUT = -1;
const STEPS_PER_GATE = 100;

export function not(literal: Literal): Literal {
  return literal ^ 1;
}

export function literalOf(truth: boolean): Literal {
  return truth ? TRUE : FALSE;
}

export function bitsOf(number: number): Bits {
  const bits = [number % 2];
  for (let rest = Math.floor(number / 2); rest > 0; rest = Math.floor(rest / 2)) bits.push(rest % 2);
  return bits;
}

export class Circuit {
  /** By the number of a gate, its two operands. They have lower numbers. */
  readonly left: Literal[] = [INPUT];
  readonly right: Literal[] = [INPUT];
  readonly budget: Budget;
  /** The gates' numbers, hashed by their operands. */
  #table = new Int32Array(256);

  constructor(budget: Budget) {
    this.budget = budget;
  }

  isInput(gate: number): boolean {
    return this.left[gate] === INPUT;
  }

  input(): Literal {
    return this.#add(INPUT, INPUT);
  }

  inputs(count: number): Bits {
    return Array.from({ length: count }, () => this.input());
  }

  and(a: Literal, b: Literal): Literal {
    if (a > b) return this.and(b, a);
    if (a === FALSE || a === not(b)) return FALSE;
    if (a === TRUE || a === b) return b;
    const slot = this.#slotOf(a, b);
    if (this.#table[slot] !== 0) return 2 * this.#table[slot]!;
    const literal = this.#add(a, b);
    this.#table[slot] = literal / 2;
    return this.#grown(literal);
  }

  or(a: Literal, b: Literal): Literal {
    return not(this.and(not(a), not(b)));
  }

  choose(condition: Literal, then: Literal, otherwise: Literal): Literal {
    if (then === otherwise) return then;
    if (then === TRUE) return this.or(condition, otherwise);
    if (otherwise === TRUE) return this.or(not(condition), then);
    return this.or(this.and(condition, then), this.and(not(condition), otherwise));
  }

  xor(a: Literal, b: Literal): Literal {
    return this.choose(a, not(b), b);
  }

  /** As a balanced tree, which keeps the formula shallow. */
  all(literals: readonly Literal[], start = 0, end = literals.length): Literal {
    if (end - start <= 1) return literals[start] ?? TRUE;
    const middle = (start + end) >> 1;
    return this.and(this.all(literals, start, middle), this.all(literals, middle, end));
  }

  any(literals: readonly Literal[]): Literal {
    return not(this.all(literals.map(not)));
  }

  chooseBits(condition: Literal, then: Bits, otherwise: Bits): Bits {
    return pairsOf(then, otherwise).map(([a, b]) => this.choose(condition, a, b));
  }

  equal(a: Bits, b: Bits): Literal {
    return this.all(pairsOf(a, b).map(([x, y]) => not(this.xor(x, y))));
  }

  atLeast(bits: Bits, number: number): Literal {
    if (number === Infinity) return FALSE;
    return pairsOf(bits, bitsOf(Math.max(number, 0))).reduce(
      (soFar, [bit, wanted]) => (wanted === TRUE ? this.and(bit, soFar) : this.or(bit, soFar)),
      TRUE,
    );
  }

  /** It has one more bit than the longer of the two. */
  sum(a: Bits, b: Bits): Bits {
    let carry = FALSE;
    const bits = pairsOf(a, b).map(([x, y]) => {
      const differ = this.xor(x, y);
      const bit = this.xor(differ, carry);
      carry = this.or(this.and(x, y), this.and(differ, carry));
      return bit;
    });
    return [...bits, carry];
  }

  /** Inputs for a number that is below `count`. */
  inputsBelow(count: number): Bits {
    if (count <= 1) return [];
    const bits = this.inputs(bitsOf(count - 1).length);
    return this.chooseBits(this.atLeast(bits, count), [], bits);
  }

  #add(left: Literal, right: Literal): Literal {
    this.budget.spend(STEPS_PER_GATE);
    this.right.push(right);
    return 2 * (this.left.push(left) - 1);
  }

  #slotOf(a: Literal, b: Literal): number {
    const table = this.#table;
    const hash = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b);
    let slot = (hash ^ (hash >>> 15)) & (table.length - 1);
    while (table[slot] !== 0 && (this.left[table[slot]!] !== a || this.right[table[slot]!] !== b))
      slot = (slot + 1) & (table.length - 1);
    return slot;
  }

  #grown(literal: Literal): Literal {
    const count = this.left.length;
    if (2 * count < this.#table.length) return literal;
    this.#table = new Int32Array(2 ** Math.ceil(Math.log2(4 * count)));
    for (let gate = 1; gate < count; gate++)
      if (!this.isInput(gate)) this.#table[this.#slotOf(this.left[gate]!, this.right[gate]!)] = gate;
    return literal;
  }
}

function pairsOf(a: Bits, b: Bits): [Literal, Literal][] {
  return (a.length > b.length ? a : b).map((_, index) => [a[index] ?? FALSE, b[index] ?? FALSE]);
}
