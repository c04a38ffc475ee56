// An AS path after prepends that happen only on some routes. A question about it is carried back through the prepends,
// last first, until it is a question about the path that arrived. For an expression, that is running its automaton.
import { entryIn } from '../../yang/memoize.ts';
import type { Work } from '../../yang/work.ts';
import { LONGEST_AS_PATH } from '../compile/actions.ts';
import { INITIAL, MATCHED } from '../expressions/lazy-dfa.ts';
import { NONE } from '../route/route.ts';
import { Undecided } from './budget.ts';
import { FALSE, literalOf, not, TRUE, type Literal } from './circuit.ts';
import { MOST_ITEMS } from './domains.ts';
import type { Automaton } from './form-reader.ts';
import { afterPathText } from './path-search.ts';
import { variantOf, type PathQuestion } from './path-solver.ts';
import type { RouteSpace } from './route-space.ts';

/** Questions recurse once for each prepend. */
const MOST_PREPENDS = 1000;

export class SymbolicPath {
  readonly isPresent: Literal;
  readonly #space: RouteSpace;
  /** The path before the last prepend, that prepend's ASes, and when it happens. The path that arrived has none. */
  readonly #last:
    { readonly before: SymbolicPath; readonly asns: readonly number[]; readonly when: Literal } | undefined;
  readonly #prepends: number = 0;
  readonly #mostAdded: number = 0;
  /** The same prepend gives the same object, so that two chains share what they have in common. */
  readonly #successors = new Map<string, SymbolicPath>();
  readonly #answers = new Map<object | string, Map<number, Literal>>();

  constructor(space: RouteSpace, last?: { before: SymbolicPath; asns: readonly number[]; when: Literal }) {
    this.#space = space;
    this.#last = last;
    this.isPresent = last ? space.circuit.or(last.before.isPresent, last.when) : space.hasPath;
    if (!last) return;
    this.#prepends = last.before.#prepends + 1;
    this.#mostAdded = last.before.#mostAdded + last.asns.length;
    if (this.#prepends > MOST_PREPENDS)
      throw new Undecided(`A proof can follow at most ${MOST_PREPENDS} prepends in one chain.`);
  }

  prepended(asns: readonly number[], when: Literal): SymbolicPath {
    if (when === FALSE) return this;
    return entryIn(
      this.#successors,
      `${when} ${asns.join()}`,
      () => new SymbolicPath(this.#space, { before: this, asns, when }),
    );
  }

  /** An absent path counts as the empty one, here and in the next three. */
  matches(automaton: Automaton, state = INITIAL): Literal {
    if (state < 0) return literalOf(state === MATCHED);
    return this.#answer(automaton, state, { about: 'match', automaton, state }, (before, asns) =>
      before.matches(automaton, automaton.afterSymbols(asns, state)),
    );
  }

  /** The same for an automaton that reads the path's text. `isContinued` says that it has read some ASes already. */
  textMatches(automaton: Automaton, state = INITIAL, isContinued = false): Literal {
    if (state < 0) return literalOf(state === MATCHED);
    const question = { about: 'text', automaton, state, isContinued } as const;
    return this.#answer(automaton, variantOf(question), question, (before, asns) =>
      before.textMatches(automaton, afterPathText(question, asns.join(' ')), isContinued || asns.length > 0),
    );
  }

  hasAtLeast(about: 'count' | 'length', least: number): Literal {
    if (least <= 0 || least > MOST_ITEMS) return literalOf(least <= 0);
    return this.#answer(about, least, { about, least }, (before, asns) =>
      before.hasAtLeast(about, least - asns.length),
    );
  }

  isSequence(): Literal {
    return this.#answer('sequence', 0, { about: 'sequence' }, (before, asns) =>
      asns.includes(0) ? FALSE : before.isSequence(),
    );
  }

  /** Whether it is longer than BGP can carry. Only a path that was enormous already can be. */
  isTooLong(): Literal {
    const space = this.#space;
    const least = LONGEST_AS_PATH + 1 - this.#mostAdded;
    const wasEnormous = least > 0 ? space.askOfPath({ about: 'count', least }) : TRUE;
    return space.circuit.and(
      wasEnormous,
      space.deferred(this, () => this.hasAtLeast('count', LONGEST_AS_PATH + 1)),
    );
  }

  /** Both come from one path, so they are equal just when the same ASes were prepended. */
  *equals(other: SymbolicPath): Work<Literal> {
    const { circuit } = this.#space;
    const [ours, theirs] = [this.#prepended(), other.#prepended()];
    const isAlike = (a?: Prepended, b?: Prepended): boolean =>
      a !== undefined && a.asn === b?.asn && a.when === b.when;
    // What is alike at either end cancels out.
    for (let end = 0; end < 2; end++) {
      while (isAlike(ours.at(-1), theirs.at(-1))) for (const list of [ours, theirs]) list.pop();
      for (const list of [ours, theirs]) list.reverse();
    }
    // In each round, row[j] says whether our ASes so far equal their first j.
    let row = [TRUE];
    for (const { when } of theirs) row.push(circuit.and(row.at(-1)!, not(when)));
    for (const { asn, when } of ours) {
      const next = [circuit.and(row[0]!, not(when))];
      let ifOursIsThere = FALSE;
      for (const [index, their] of theirs.entries()) {
        ifOursIsThere = circuit.choose(their.when, their.asn === asn ? row[index]! : FALSE, ifOursIsThere);
        next.push(circuit.choose(when, ifOursIsThere, row[index + 1]!));
      }
      row = next;
      if (circuit.budget.shouldPause(row.length)) yield;
    }
    return row.at(-1)!;
  }

  /** Every AS that may have been prepended, in the path's order. */
  #prepended(): Prepended[] {
    const all: Prepended[] = [];
    for (let last = this.#last; last; last = last.before.#last)
      for (const asn of last.asns) all.push({ asn, when: last.when });
    return all;
  }

  /** `ask` puts the question to the earlier path, given the ASes that stand before it. */
  #answer(
    subject: object | string,
    variant: number,
    question: PathQuestion,
    ask: (before: SymbolicPath, asns: readonly number[]) => Literal,
  ): Literal {
    const [space, last] = [this.#space, this.#last];
    const known = entryIn(this.#answers, subject, () => new Map<number, Literal>());
    let answer = known.get(variant);
    if (answer !== undefined) return answer;
    space.circuit.budget.spend(STEPS_PER_ANSWER);
    if (!last) answer = space.askOfPath(question);
    else if (last.when === TRUE) answer = ask(last.before, last.asns);
    else answer = space.circuit.choose(last.when, ask(last.before, last.asns), ask(last.before, NONE));
    known.set(variant, answer);
    return answer;
  }
}

const STEPS_PER_ANSWER = 30;

interface Prepended {
  readonly asn: number;
  readonly when: Literal;
}
