// Works out which numbers an expression allows in each field of a community. Routers have ranges, or expressions for one field.
import { FAILED, INITIAL, type LazyDfa } from '../../evaluator/expressions/lazy-dfa.ts';
import { POSIX_SYNTAX } from '../../evaluator/expressions/posix-syntax.ts';
import type { SymbolRange } from '../../evaluator/expressions/symbol-set.ts';
import { Budget } from '../../evaluator/proof/budget.ts';
import { automatonOf, type Form, type Numeral } from '../../evaluator/proof/form-reader.ts';
import { entryIn } from '../../yang/memoize.ts';

const MOST_STEPS = 2_000_000;
/** It allows some 10,000 ranges. */
const STEPS_PER_RANGE = 200;

/** The values that each field may have, whatever the others have. */
export type Fields = readonly (readonly SymbolRange[])[];

/** A state of the expression's automaton, then one of each exception's. */
type States = readonly number[];

/** The texts of the form that match the expression and no exception. Throws `Undecided` if they are too scattered. */
export function matchingFields(form: Form, expression: string, except: readonly string[]): readonly Fields[] {
  const search = new FieldSearch(form, [expression, ...except]);
  return search.from(
    0,
    [expression, ...except].map(() => INITIAL),
  );
}

class FieldSearch {
  readonly #form: Form;
  readonly #budget = new Budget(MOST_STEPS);
  readonly #automata: readonly LazyDfa[];
  readonly #known = new Map<string, readonly Fields[] | undefined>();
  /** Equal results are one object, so that neighboring values with the same result join into a range. */
  readonly #results = new Map<string, readonly Fields[]>();

  constructor(form: Form, expressions: readonly string[]) {
    this.#form = form;
    this.#automata = expressions.map((text) => automatonOf(text, POSIX_SYNTAX, this.#budget));
  }

  /** What the fields from this part of the form onwards must be. */
  from(index: number, states: States): readonly Fields[] {
    if (states[0] === FAILED) return this.#shared([]);
    const part = this.#form[index];
    if (typeof part === 'string') return this.from(index + 1, this.#after(states, part));
    if (part) return this.#remembered(`${index} ${states.join()}`, () => this.#split(index, part, states))!;
    const matches = this.#automata.every((dfa, at) => dfa.accepts(states[at]!) === (at === 0));
    return this.#shared(matches ? [[]] : []);
  }

  #split(index: number, { low, high, radix, width }: Numeral, start: States): readonly Fields[] {
    const byRest = new Map<readonly Fields[], [number, number][]>();
    /** The numbers that begin with the digits of `head`, and have `free` more. */
    const visit = (head: number, free: number, states: States): void => {
      const [first, last] = [
        Math.max(head * radix ** free, low),
        Math.min((head + 1) * radix ** free - 1, high),
      ];
      if (first > last) return;
      const rest = this.#whateverFollows(index, radix, free, states);
      if (!rest) {
        for (let digit = 0; digit < radix; digit++)
          visit(head * radix + digit, free - 1, this.#after(states, digit.toString(radix)));
      } else if (rest.length > 0) {
        const ranges = entryIn(byRest, rest, () => []);
        if (ranges.at(-1)?.[1] === first - 1) ranges.at(-1)![1] = last;
        else {
          this.#budget.spend(STEPS_PER_RANGE);
          ranges.push([first, last]);
        }
      }
    };
    if (width) visit(0, width, start);
    else
      for (let free = 0; radix ** free <= Math.max(high, 1); free++)
        for (let digit = free === 0 ? 0 : 1; digit < radix; digit++)
          visit(digit, free, this.#after(start, digit.toString(radix)));
    return this.#shared([...byRest].flatMap(([rest, ranges]) => rest.map((fields) => [ranges, ...fields])));
  }

  /** The result for the later fields, if it is the same after any `free` more digits of this one. */
  #whateverFollows(
    index: number,
    radix: number,
    free: number,
    states: States,
  ): readonly Fields[] | undefined {
    if (free === 0) return this.from(index + 1, states);
    return this.#remembered(`${index} ${states.join()} ${free}`, () => {
      const results = Array.from({ length: radix }, (_, digit) =>
        this.#whateverFollows(index, radix, free - 1, this.#after(states, digit.toString(radix))),
      );
      return results.every((result) => result === results[0]) ? results[0] : undefined;
    });
  }

  #after(states: States, text: string): States {
    this.#budget.spend(states.length);
    return states.map((state, at) => this.#automata[at]!.afterText(text, state));
  }

  #remembered(key: string, find: () => readonly Fields[] | undefined): readonly Fields[] | undefined {
    if (!this.#known.has(key)) this.#known.set(key, find());
    return this.#known.get(key);
  }

  #shared(result: readonly Fields[]): readonly Fields[] {
    const key = JSON.stringify(result);
    this.#budget.spend(key.length);
    return entryIn(this.#results, key, () => result);
  }
}
