// A Junos configuration as a tree with one word at each node, so that braces and `set` lines come to the same.
import { heedHeap } from '../../../yang/heap.ts';
import type { Unknown } from '../model.ts';

export interface Word {
  readonly text: string;
  line: number;
  /** Counts up as words are added. It gives the order of statements that the tree keeps apart. */
  order: number;
  next: Words | undefined;
  /** A statement ends here, as against only passing through. */
  isEnd: boolean;
  isInactive: boolean;
}

/** The words that follow one word, in order. Most words have one, and a Map for each would double the time. */
export class Words {
  #only: Word | undefined;
  #all: Map<string, Word> | undefined;

  get(text: string): Word | undefined {
    return this.#only?.text === text ? this.#only : this.#all?.get(text);
  }

  /** The word must be new. */
  add(word: Word): void {
    if (this.#only) [this.#all, this.#only] = [new Map([[this.#only.text, this.#only]]), undefined];
    if (this.#all) this.#all.set(word.text, word);
    else this.#only = word;
  }

  delete(text: string): void {
    if (this.#only?.text === text) this.#only = undefined;
    this.#all?.delete(text);
  }

  someActive(): boolean {
    for (const word of this.#all?.values() ?? this.list()) if (!word.isInactive) return true;
    return false;
  }

  list(): Word[] {
    return this.#only ? [this.#only] : [...(this.#all?.values() ?? [])];
  }
}

/** The words from some node down to the end of a statement. */
export interface Phrase {
  readonly words: readonly string[];
  readonly line: number;
  readonly order: number;
}

/** A line that rtpol cannot model. */
export class Unread implements Unknown {
  readonly kind = 'unknown';
  readonly line: number;
  readonly text: string;

  constructor(line: number, ...words: readonly string[]) {
    this.line = line;
    this.text = words.join(' ').slice(0, 200);
  }
}

/** Under `from` and `then`, the statements of which Junos keeps only the last. */
const SINGLE = new Map([
  ['from', /^(?:family|local-preference|metric|origin|route-type|validation-database)$/],
  [
    'then',
    /^(?:as-path-(?:prepend|expand)|default-action|external|local-preference|metric|next|next-hop|origin|preference|tag|validation-state)$/,
  ],
]);

/** The same, outside `policy-options`. */
const ONE_VALUE =
  /^(?:description|hold-time|host-name|instance-type|metric|preference|route-distinguisher|router-id|version)$/;
const ONE_IN_BGP = /^(?:advertise|cluster|local-address|local-preference|maximum|peer-as|receive|type)$/;
/** What follows these is a name, even if it reads like a keyword. */
export const NAMING =
  /^(?:policy-statement|term|groups?|community|prefix-list|routing-instances|logical-systems|rib-groups)$/;

/** Stands in a block whose content the router did not print. */
export const HIDDEN = /^\/\* (?:OMITTED|ACCESS-DENIED) \*\/$/;

/** Whether the path ends in a keyword of which Junos keeps one value. */
export function isSingle(path: readonly string[]): boolean {
  const [above = '', keyword = ''] = [path.at(-2), path.at(-1)];
  if (!path.includes('policy-options'))
    return (
      !NAMING.test(above) && (ONE_VALUE.test(keyword) || (ONE_IN_BGP.test(keyword) && path.includes('bgp')))
    );
  return above === 'as-path' || (SINGLE.get(above)?.test(keyword) ?? false);
}

export class Tree {
  #count = 0;
  readonly root = this.#newWord('', 1);

  get size(): number {
    return this.#count;
  }

  set(path: readonly string[], line: number): void {
    let word = this.root;
    for (const [index, text] of path.entries()) {
      const above = word;
      word = this.add(above, text, line);
      if (above.text === 'then' && (text === 'accept' || text === 'reject'))
        above.next!.delete(text === 'accept' ? 'reject' : 'accept');
      const isLastKeyword = index === path.length - 2 && word.next && isSingle(path.slice(0, -1));
      if (isLastKeyword || SINGLE.get(above.text)?.test(text)) word.next = undefined;
    }
    word.isEnd = true;
    word.line = line;
  }

  add(above: Word, text: string, line: number): Word {
    let word = above.next?.get(text);
    if (!word) (above.next ??= new Words()).add((word = this.#newWord(text, line)));
    return word;
  }

  /** Gives a list's entries the order in which they now stand. */
  renumber(list: Word): void {
    const within = (word: Word): Word[] => [word, ...(word.next?.list().flatMap(within) ?? [])];
    for (const entry of list.next?.list() ?? [])
      for (const word of within(entry).sort((a, b) => a.order - b.order)) word.order = this.#count++;
  }

  /** Finds inactive words too. */
  find(path: readonly string[]): Word | undefined {
    return path.reduce<Word | undefined>((word, text) => word?.next?.get(text), this.root);
  }

  delete(path: readonly string[]): void {
    if (path.length === 0) this.root.next = undefined;
    else this.find(path.slice(0, -1))?.next?.delete(path.at(-1)!);
  }

  #newWord(text: string, line: number): Word {
    heedHeap();
    return { text, line, order: this.#count++, next: undefined, isEnd: false, isInactive: false };
  }
}

export function at(start: Word | undefined, ...path: readonly string[]): Word | undefined {
  let word = start;
  for (const text of path) {
    word = word?.next?.get(text);
    if (word?.isInactive) return undefined;
  }
  return word;
}

/** groups.ts deals with the first two, and the last only hides a statement from `show`. */
const PASSED_OVER = new Set(['apply-groups', 'apply-groups-except', 'apply-flags']);

/** The active words that follow a path. */
export function below(start: Word | undefined, ...path: readonly string[]): Word[] {
  const next = at(start, ...path)?.next;
  if (!next) return [];
  return next.list().filter(({ text, isInactive }) => !isInactive && !PASSED_OVER.has(text));
}

/** The main instance, then each routing instance. */
export function instancesOf(root: Word): Word[] {
  return [root, ...below(root, 'routing-instances')];
}

/** The statements that start with these words, in the order written. */
export function phrasesOf(starts: readonly Word[]): Phrase[] {
  const phrases: Phrase[] = [];
  const visit = (word: Word, before: readonly string[]): void => {
    heedHeap();
    const [words, count] = [[...before, word.text], phrases.length];
    for (const next of below(word)) visit(next, words);
    if (word.isEnd && phrases.length === count) phrases.push({ words, line: word.line, order: word.order });
  };
  for (const start of starts) visit(start, []);
  return phrases.sort((a, b) => a.order - b.order);
}

/** Whether what stands at or beneath the path can change a policy or a BGP neighbor's chains. */
export function bearsOnPolicy(path: readonly string[]): boolean {
  const [first, second, , fourth] = path;
  if (first === 'groups' || first === 'routing-instances') return bearsOnPolicy(path.slice(2));
  if (first === 'protocols') return second === undefined || second === 'bgp';
  if (first === 'routing-options')
    return /^(?:autonomous-system|martians)$/.test((second === 'rib' ? fourth : second) ?? 'martians');
  return first === undefined || first === 'policy-options' || first === 'apply-groups';
}

export const ROUTING_SECTION =
  /^(?:protocols|routing-options|routing-instances|logical-systems|logical-routers|tenants|switch-options)$/;

/** Whether it can change any route. */
export function bearsOnRoutes(path: readonly string[]): boolean {
  return bearsOnPolicy(path) || ROUTING_SECTION.test(path[path[0] === 'groups' ? 2 : 0]!);
}

/** The names of policies follow it, as they do `export`, `vrf-import` and an aggregate route's `policy`. */
export const APPLIES_POLICY = /(?:^|-)(?:import|export|policy)$/;

/** A name, or those in a policy expression. */
export function namesIn(text: string): string[] {
  return /[(!&|]/.test(text) ? [text, ...text.split(/[\s()!&|]+/)] : [text];
}
