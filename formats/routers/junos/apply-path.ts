// A prefix list's `apply-path`, which takes its entries from elsewhere in the configuration.
import { entryIn } from '../../../yang/memoize.ts';
import { attempt } from '../../expressions/terms.ts';
import { compilePattern, isPattern } from './groups.ts';
import { at, below, HIDDEN, type Tree, type Word } from './tree.ts';

export class AppliedPaths {
  readonly #root: Word;
  readonly #conditional: readonly Word[];
  readonly #found = new Map<string, Word[] | undefined>();
  /** Many lists could each search one large section. */
  #wordsLeft: number;

  /** `conditional` has the groups that may apply, and are not worked into the tree. */
  constructor({ root, size }: Tree, conditional: readonly Word[] = []) {
    this.#conditional = conditional;
    [this.#root, this.#wordsLeft] = [root, 200_000 + 20 * size];
  }

  /** The words at the end of the path. Undefined if the file may not show them all. */
  wordsAt(path: string): Word[] | undefined {
    return entryIn(this.#found, path, () => attempt(() => this.#follow(path.trim().split(/ +/))));
  }

  #follow(path: readonly string[]): Word[] | undefined {
    const section = path[0]!;
    const mayInherit = this.#conditional.some((group) =>
      at(group, ...path.slice(0, 2).filter((step) => !isPattern(step))),
    );
    if (mayInherit || !at(this.#root, section)) return undefined;
    let words = [this.#root];
    for (const step of path) {
      const next = words.flatMap((word) => below(word));
      if ((this.#wordsLeft -= next.length) < 0 || next.some(({ text }) => HIDDEN.test(text)))
        return undefined;
      const matches = isPattern(step) ? compilePattern(step) : (text: string) => text === step;
      words = next.filter(({ text }) => matches(text));
    }
    return words;
  }
}
