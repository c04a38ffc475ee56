// Has automata read every text of a pattern at once, a digit at a time, and tells the texts apart by where they lead.
import type { Work } from '../../yang/work.ts';
import { FAILED, INITIAL, LazyDfa, MATCHED } from '../expressions/lazy-dfa.ts';
import { parseExpression, type Syntax } from '../expressions/parse-expression.ts';
import type { Budget } from './budget.ts';

/** A number within bounds. With a `width` it has leading zeros. */
export interface Numeral {
  readonly low: number;
  readonly high: number;
  readonly radix: 10 | 16;
  readonly width?: number;
}

/** A pattern of texts, such as one way in which a kind of community is written. */
export type Form = readonly (string | Numeral)[];

/** The automata that may yet match after some text, each as its index and state, and some texts that lead there. */
interface Reached {
  readonly live: readonly (readonly [index: number, state: number])[];
  readonly texts: string[];
}

/** About its size in bytes, so that the limit on steps bounds the memory too. */
const STEPS_PER_KEPT_STATE = 70;

export class FormReader {
  readonly automata: readonly LazyDfa[];
  readonly #most: number;
  readonly #budget: Budget;
  readonly #wanted: readonly boolean[];

  /**
   * It keeps up to `most` texts for each way in which the automata can end. `wanted` says whether each of them should
   * match, so that it can drop a text as soon as that has gone the other way.
   */
  constructor(automata: readonly LazyDfa[], most: number, budget: Budget, wanted: readonly boolean[] = []) {
    this.automata = automata;
    this.#most = most;
    this.#budget = budget;
    this.#wanted = wanted;
  }

  *read(form: Form, states = this.automata.map(() => INITIAL)): Work<Reached[]> {
    let all: Reached[] = [{ live: states.map((state, index) => [index, state]), texts: [''] }];
    for (const part of form)
      all = typeof part === 'string' ? yield* this.#after(all, [part]) : yield* this.#afterNumber(all, part);
    return all;
  }

  /** Splits the numbers into blocks such as 6[0-4][0-9][0-9][0-9], in each of which every digit has a range of its own. */
  *#afterNumber(start: Reached[], { low, high, radix, width = 1 }: Numeral): Work<Reached[]> {
    const digits = Array.from({ length: radix }, (_, digit) => digit.toString(radix));
    const ends: Reached[] = [];
    for (let next = low; next <= high;) {
      let free = 0;
      while (next > 0 && next % radix ** (free + 1) === 0 && next + radix ** (free + 1) - 1 <= high) free++;
      const text = next.toString(radix).padStart(width, '0');
      const at = text.length - free - 1;
      const first = digits.indexOf(text[at]!);
      const count = Math.min(radix - first, Math.floor((high - next + 1) / radix ** free));
      let all = yield* this.#after(
        start,
        digits.slice(first, first + count).map((digit) => text.slice(0, at) + digit),
      );
      for (let index = 0; index < free; index++) all = yield* this.#after(all, digits);
      for (const end of all) ends.push(end);
      next += count * radix ** free;
    }
    return yield* this.#after(ends, ['']);
  }

  /** Reads each of the pieces, and joins the texts that leave the automata in the same states. */
  *#after(all: readonly Reached[], pieces: readonly string[]): Work<Reached[]> {
    const next = new Map<string, Reached>();
    for (const { live: before, texts } of all) {
      for (const piece of pieces) {
        if (this.#budget.shouldPause(20 + 10 * before.length)) yield;
        const moved = before.map(
          ([index, state]) => [index, this.automata[index]!.afterText(piece, state)] as const,
        );
        if (moved.some(([index, state]) => state < 0 && this.#wanted[index] === (state !== MATCHED)))
          continue;
        const live = moved.filter(([, state]) => state !== FAILED);
        const key = live.join(' ');
        if (!next.has(key)) {
          this.#budget.spend(STEPS_PER_KEPT_STATE * (4 + live.length));
          next.set(key, { live, texts: [] });
        }
        const kept = next.get(key)!.texts;
        const added = texts.slice(0, this.#most - kept.length);
        for (const text of added) kept.push(text + piece);
        this.#budget.spend(10 * added.length);
      }
    }
    return [...next.values()];
  }
}

/** One that keeps all its states, so that a proof can hold on to them. */
export function automatonOf(text: string, syntax: Syntax, budget: Budget): LazyDfa {
  return new LazyDfa(
    parseExpression(text, syntax),
    (bytes) => {
      budget.spend(bytes);
    },
    Infinity,
  );
}
