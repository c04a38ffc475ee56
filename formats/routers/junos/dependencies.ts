// The definitions on which a piece of policy depends, as a digest.
import { entryIn } from '../../../yang/memoize.ts';
import { digest, namesReached } from '../digests.ts';
import type { AppliedPaths } from './apply-path.ts';
import { at, below, phrasesOf, type Phrase, type Word } from './tree.ts';

export class Dependencies {
  readonly #root: Word;
  readonly #paths: AppliedPaths;
  /** Any word that is spelled like a definition counts as naming it. That may be too many, but never too few. */
  readonly #byName = new Map<string, Word[]>();
  readonly #read = new Map<string, { digest: string; names: string[] }>();
  #ofAll: string | undefined;
  #ofFile: string | undefined;

  constructor(root: Word, paths: AppliedPaths) {
    [this.#root, this.#paths] = [root, paths];
    for (const kind of below(root, 'policy-options'))
      for (const { text } of below(kind)) entryIn(this.#byName, text, () => []).push(kind);
  }

  /** The definitions that the phrases name themselves. */
  namesIn(phrases: readonly Pick<Phrase, 'words'>[]): string[] {
    const words = phrases.flatMap(({ words }) => words.flatMap((word) => [word, ...word.split(/[ ()!&|]+/)]));
    return [...new Set(words)].filter((word) => this.#byName.has(word));
  }

  /** It changes if the phrases do, or any definition that they lead to. */
  digestOf(phrases: readonly Pick<Phrase, 'words'>[]): string {
    // `defaults route-filter` bears on filters that do not name it.
    const own = [textOf(phrases), textOf(phrasesOf(below(this.#root, 'policy-options', 'defaults')))];
    const names = namesReached(this.namesIn(phrases), (name) => this.#definition(name).names);
    return digest([
      own,
      names ? this.#digestOfAll(names) : (this.#ofAll ??= this.#digestOfAll(this.#byName.keys())),
    ]);
  }

  #digestOfAll(names: Iterable<string>): string {
    return digest(Array.from(names, (name) => this.#definition(name).digest));
  }

  #definition(name: string): { digest: string; names: string[] } {
    return entryIn(this.#read, name, () => {
      const kinds = this.#byName.get(name)!.toSorted((a, b) => (a.text < b.text ? -1 : 1));
      const phrases = kinds.flatMap((kind) =>
        phrasesOf([at(kind, name)!]).map(({ words }) => ({ words: [kind.text, ...words] })),
      );
      const applied = phrases.flatMap(({ words: [, , keyword, path = ''] }) =>
        keyword === 'apply-path'
          ? [this.#paths.wordsAt(path)?.map(({ text }) => text) ?? this.#wholeFile()]
          : [],
      );
      return { digest: digest([textOf(phrases), applied]), names: this.namesIn(phrases) };
    });
  }

  /** A path that cannot be followed may lead anywhere. */
  #wholeFile(): string {
    return (this.#ofFile ??= digestOfText(below(this.#root)));
  }
}

function textOf(phrases: readonly Pick<Phrase, 'words'>[]): (readonly string[])[] {
  return phrases.map(({ words }) => words);
}

/** Of the statements that start with these words, without the definitions that they name. */
export function digestOfText(starts: readonly Word[]): string {
  return digest(textOf(phrasesOf(starts)));
}
