// Has automata read every text of a pattern at once, a digit at a time, and tells the texts apart by where they lead.
import { entryIn } from '../../yang/memoize.ts';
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

/** Where the automata stand. There is one object for each such place. */
interface Place {
  /** Those that may yet match, each as its index and state. */
  readonly live: readonly (readonly [index: number, state: number])[];
  /** By a piece of text, where it leads. Null if that is not wanted. */
  readonly next: Map<string, Place | null>;
}

/** A place, and some texts that lead there. */
interface Reached extends Place {
  readonly texts: string[];
}

/** About its size in bytes, so that the limit on steps bounds the memory too. */
const STEPS_PER_KEPT_STATE = 70;

export class FormReader {
  readonly automata: readonly LazyDfa[];
  readonly #most: number;
  readonly #budget: Budget;
  readonly #wanted: readonly boolean[];
  readonly #places = new Map<string, Place>();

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
    let all: Reached[] = [{ ...this.#placeOf(states.map((state, index) => [index, state])), texts: [''] }];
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
    const reached = new Map<Place, Reached>();
    for (const from of all) {
      for (const piece of pieces) {
        if (this.#budget.shouldPause(20)) yield;
        const to = entryIn(from.next, piece, () => this.#moved(from, piece));
        if (!to) continue;
        const kept = entryIn(reached, to, () => ({ live: to.live, next: to.next, texts: [] })).texts;
        const added = Math.min(from.texts.length, this.#most - kept.length);
        for (let index = 0; index < added; index++) kept.push(from.texts[index]! + piece);
        this.#budget.spend(10 * added);
      }
    }
    return [...reached.values()];
  }

  #moved({ live }: Place, piece: string): Place | null {
    this.#budget.spend(STEPS_PER_KEPT_STATE + 10 * live.length);
    const moved = live.map(
      ([index, state]) => [index, this.automata[index]!.afterText(piece, state)] as const,
    );
    if (moved.some(([index, state]) => state < 0 && this.#wanted[index] === (state !== MATCHED))) return null;
    return this.#placeOf(moved.filter(([, state]) => state !== FAILED));
  }

  #placeOf(live: Place['live']): Place {
    return entryIn(this.#places, live.join(' '), () => {
      this.#budget.spend(STEPS_PER_KEPT_STATE * (6 + live.length));
      return { live, next: new Map() };
    });
  }
}

export type Automaton = LazyDfa & { readonly text: string };

/** One that keeps all its states, so that a proof can hold on to them. */
export function automatonOf(text: string, syntax: Syntax, budget: Budget): Automaton {
  const spend = (bytes: number): void => {
    budget.spend(bytes);
  };
  return Object.assign(new LazyDfa(parseExpression(text, syntax), spend, Infinity), { text });
}
