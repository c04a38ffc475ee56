// The policies and sets on which a line depends, as a digest.
import { entryIn, groupBy } from '../../../yang/memoize.ts';
import { digest, namesReached } from '../digests.ts';
import { valueIn, type Configuration, type Definition } from './configuration.ts';

export const CHANGES_PATH = /\b(?:prepend|replace) as-path /;

interface Reach {
  readonly digest: string;
  /** Whether it has `peeras`, and so means something else for each neighbor. */
  readonly needsPeer: boolean;
  readonly changesPath: boolean;
}

export class Dependencies {
  readonly #byName: ReadonlyMap<string, readonly Definition[]>;
  readonly #own = new Map<string, Reach & { names: string[] }>();
  readonly #reached = new Map<string, Reach>();
  readonly #globals: ReadonlyMap<string, string>;
  readonly #settings: string;
  #ofAll: Reach | undefined;

  constructor({ definitions, globals, root }: Configuration) {
    this.#byName = groupBy(definitions.values(), ({ name }) => name);
    this.#globals = globals;
    this.#settings = digest([[...globals].sort(), valueIn(root, 'as-format')]);
  }

  /** Any word that is spelled like a definition counts as naming it. That may be too many, but never too few. */
  namesIn(text: string): string[] {
    const words = text.split(/[ (),']/).map((word) => this.#globals.get(word) ?? word);
    return [...new Set(words)].filter((word) => this.#byName.has(word));
  }

  of(text: string): Reach {
    return entryIn(this.#reached, text, () => {
      const own = this.#summary([text]);
      const names = namesReached(own.names, (name) => (name === '*' ? undefined : this.#named(name).names));
      return joined([
        own,
        names ? this.#reachOf(names) : (this.#ofAll ??= this.#reachOf(this.#byName.keys())),
      ]);
    });
  }

  #reachOf(names: Iterable<string>): Reach {
    return joined([...names].sort().map((name) => this.#named(name)));
  }

  #named(name: string): Reach & { names: string[] } {
    return entryIn(this.#own, name, () =>
      this.#summary(this.#byName.get(name)!.flatMap((one) => [one, ...one.lines].map(({ text }) => text))),
    );
  }

  /** The name `*` stands for all. */
  #summary(texts: readonly string[]): Reach & { names: string[] } {
    const text = texts.join(' ');
    return {
      digest: digest([texts, this.#settings]),
      needsPeer: text.includes('peeras'),
      changesPath: CHANGES_PATH.test(text),
      names: /\bapply [^ *]{0,200}\*/.test(text) ? ['*'] : this.namesIn(text),
    };
  }
}

function joined(parts: readonly Reach[]): Reach {
  return {
    digest: digest(parts.map((part) => part.digest)),
    needsPeer: parts.some((part) => part.needsPeer),
    changesPath: parts.some((part) => part.changesPath),
  };
}
