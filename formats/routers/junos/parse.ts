// Loads a saved configuration or session, in braces, in commands or in both, as Junos would.
import { heedHeap } from '../../../yang/heap.ts';
import { entryIn } from '../../../yang/memoize.ts';
import { formatAddress, parseAddress } from '../../../yang/types/ip.ts';
import { bgpStart, statementsIn } from './bgp-statements.ts';
import { splitDocuments, statementsOfDocument } from './documents.ts';
import { APPLIES_POLICY, bearsOnRoutes, HIDDEN, isSingle, Tree, Unread, Words, type Word } from './tree.ts';

export interface Loaded {
  readonly tree: Tree;
  /** The first fault that leaves it unknown what the router holds. */
  readonly damage: Unread | undefined;
}

/** A pager's prompt, and what rubs it out. A log may spell a control character with a caret. */
const PAGER =
  /(?:-{2,3} ?\(?(?:more(?: \d+%)?|backing up)\)? ?-{2,3})(?:[ \b]|\r(?!\n)|\^[HM]|(?:\p{Cc}|\^\[)\[[\d;]{0,20}[A-Za-z])*/giu;
/** Terminals' escapes, control characters, and the no-break spaces of a text that was copied from a page. */
const NOISE = /\p{Cc}\[\??[\d;]*[A-Za-z]|\^\[\[[\d;]*[mK]|[^\P{Cc}\n]|[\u00A0\uFEFF\uFFFE\uFFFF]/gu;
const BANNER =
  /[ ]*(?:\{(?:master|backup|primary|secondary|linecard)[\w:-]*\})?(?:\[edit((?: [^\n\]]*)?)\])?/y;
const PROMPT = /[ ]*[\w.-]+@[\w.:-]+(?:#|[>%].*)/y;
const TOKEN = /[ ]*(#.*|\/\*|["\n;{}[\]]|[^ \n";{}[\]]+(?:\[[^ \n[\]]*\][^ \n";{}[\]]*){0,32}|$)/y;
const COMMAND =
  /^(?:set|delete|deactivate|activate|insert|edit|top|up|exit|rename|copy|replace|wildcard|rollback|annotate|protect|unprotect)$/;
export const DEFINITION =
  /^(?:policy-statement|prefix-list|route-filter-list|community|as-path|as-path-group|as-list|as-list-group)$/;
const TOP_KEYWORDS = ['policy-options', 'protocols', 'routing-instances'];
const TAG = /^(?:inactive|active|replace|delete|protect):$/;
const MATCH_TYPE = /^(?:exact|longer|orlonger|upto|through|prefix-length-range|address-mask)$/;
const WITHOUT_KEY =
  /^(?:from|to|then|members|allow|local-as|autonomous-system|apply-groups|import-rib|teardown|drop-excess|hide-excess|shutdown)$/;
const LONGEST_PATH = 64;
/** Each `insert` rewrites its list. This keeps the time linear. */
const MOST_MOVES = 2_000_000;

export function load(text: string): Loaded {
  const loader = new Loader();
  const clean = text
    .replace(PAGER, ' ')
    .replace(/\r\r?\n|\r/g, '\n')
    .replace(NOISE, ' ');
  for (const part of splitDocuments(clean)) {
    if (!part.isDocument) loader.run(part.text, part.line);
    else for (const { tags, path, line } of statementsOfDocument(part)) loader.apply(tags, path, line);
  }
  for (const list of loader.reordered) loader.tree.renumber(list);
  return loader;
}

/** Each policy expression becomes one word, however it is spaced. */
function withExpressions(words: readonly string[]): string[] {
  const joined: string[] = [];
  let [depth, isOpen] = [0, false];
  for (const word of words) {
    if (isOpen || (joined.length > 0 && /^[&|]/.test(word))) joined.push(`${joined.pop()!} ${word}`);
    else joined.push(word);
    depth += word.split('(').length - word.split(')').length;
    isOpen = depth > 0 || /[&|!]$/.test(word);
  }
  return joined;
}

/** A tag applies to a statement's keyword, and to its key if it is a list's entry. This counts those words. */
function taggedLength(above: readonly string[], words: readonly string[]): number {
  const [keyword = '', level] = [words[0], above.at(-1)];
  const matchType = words.slice(0, 3).findIndex((word) => MATCH_TYPE.test(word));
  if (matchType > 0 && (keyword.endsWith('filter') || /[.:/]/.test(keyword)))
    return matchType + (/exact|longer/.test(words[matchType]!) ? 1 : 2);
  if (keyword === 'community' && /^(?:add|delete|set)$/.test(words[1] ?? '') && words.length === 3) return 3;
  const hasNoKey =
    APPLIES_POLICY.test(keyword) ||
    WITHOUT_KEY.test(keyword) ||
    (level === 'from' && !/filter|prefix-list|count|length/.test(keyword)) ||
    isSingle([...above, keyword]);
  return hasNoKey ? 1 : 2;
}

/** Junos takes the start of a keyword for the whole. */
function isAbbreviated(word: string): boolean {
  return word.length > 2 && TOP_KEYWORDS.some((keyword) => keyword !== word && keyword.startsWith(word));
}

class Loader {
  readonly tree = new Tree();
  damage: Unread | undefined;
  #text = '';
  #offset = 0;
  #line = 1;
  /** Where `edit` has led. Undefined after a step back whose size the words do not tell. */
  #level: readonly string[] | undefined = [];
  readonly #blocks: { path: readonly string[]; isDropped: boolean; protects: boolean; line: number }[] = [];
  readonly #protected = new Set<Word>();
  /** The words that have a protected one beneath them. */
  readonly #protecting = new Set<Word>();
  /** The first spelling of each IPv6 address, by its canonical one. */
  readonly #spellings = new Map<string, string>();
  #moves = 0;
  /** The lists that `insert` has changed. */
  readonly reordered = new Set<Word>();
  // The statement being read.
  #words: string[] = [];
  #list: string[] | undefined;
  #isInList = false;
  #goesOnAfterList = false;
  #start = 1;

  /** One statement of a document, which has a path for each of its levels. */
  apply(tags: ReadonlySet<string>, path: readonly string[], line: number): void {
    this.#start = line;
    const unknown = [...tags].find((tag) => !TAG.test(tag));
    if (unknown !== undefined && bearsOnRoutes(path)) this.#fail(`the operation "${unknown}"`);
    this.#applyTagged(tags, this.#limited(path), path);
  }

  run(text: string, line: number): void {
    [this.#text, this.#offset, this.#line, this.#level] = [text, 0, line, []];
    this.#passPrompts();
    for (let token = this.#take(TOKEN)![1]!; token !== ''; token = this.#take(TOKEN)![1]!) {
      if (this.#words.length === 0) this.#start = this.#line;
      if (token === '\n') this.#endLine();
      else if (token === '/*') this.#readComment();
      else if (token === '"') this.#readString();
      else if (token === ';' || token === '{') this.#endStatement(token === '{');
      else if (token === '}') this.#endBlock();
      else if (token === '[') [this.#list, this.#isInList] = [this.#list ?? [], true];
      else if (token === ']') this.#isInList = false;
      else if (!token.startsWith('#')) this.#push(token);
    }
    this.#endLine();
    const [open] = this.#blocks;
    if (open) this.#fail('a block that is never closed', open.line);
    if (this.#isInList) this.#fail('a list that is never closed');
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#offset;
    const found = pattern.exec(this.#text);
    if (found) this.#offset = pattern.lastIndex;
    return found;
  }

  #passPrompts(): void {
    if (this.#blocks.length > 0) return;
    const level = this.#take(BANNER)![1];
    if (level !== undefined) this.#level = level.split(' ').filter(Boolean).slice(0, LONGEST_PATH);
    this.#take(PROMPT);
  }

  #push(word: string): void {
    heedHeap();
    this.#goesOnAfterList ||= this.#list !== undefined && !this.#isInList;
    (this.#list ?? this.#words).push(this.#asFirstSpelled(word));
  }

  /** A later line may name a neighbor or a prefix in another spelling. */
  #asFirstSpelled(word: string): string {
    const short = /^\d{1,3}(?:\.\d{1,3}){0,2}(?=\/\d\d?$)/.exec(word)?.[0];
    if (short && !/^(?:term|group|description)$/.test(this.#words.at(-1) ?? ''))
      return word.replace('/', `${'.0'.repeat(4 - short.split('.').length)}/`);
    const [, text, length = ''] = (word.includes(':') && /^([\da-f:]{2,39})(\/\d+)?$/i.exec(word)) || [];
    const address = text === undefined ? undefined : parseAddress(text);
    return address ? entryIn(this.#spellings, formatAddress(address) + length, () => word) : word;
  }

  #readUntil(end: RegExp, what: string): string {
    const start = this.#offset;
    const found = this.#take(end);
    if (!found) {
      this.#fail(`a ${what} that is never closed`);
      this.#offset = this.#text.length;
    }
    const text = this.#text.slice(start, found?.index);
    this.#line += text.split('\n').length - 1;
    return text;
  }

  #readComment(): void {
    const comment = `/*${this.#readUntil(/\*\//g, 'comment')}*/`;
    if (!HIDDEN.test(comment)) return;
    const block = this.#blocks.at(-1);
    if (block?.isDropped || this.#words.includes('inactive:')) return;
    const words = this.#words.slice(Number(this.#isCommand)).filter((word) => !TAG.test(word));
    this.tree.set(
      [...this.#limited(block ? [...block.path, ...words] : this.#pathOf(words)), comment],
      this.#start,
    );
  }

  #readString(): void {
    // A login banner may have a lone quotation mark.
    const isFreeText =
      this.#blocks.length === 0 && !this.#isCommand && !DEFINITION.test(this.#words[0] ?? '');
    if (isFreeText) return;
    this.#push(this.#readUntil(/"(?<=[^\\](?:\\\\)*")/g, 'string').replace(/\\(["\\])/g, '$1'));
  }

  get #isCommand(): boolean {
    return this.#blocks.length === 0 && COMMAND.test(this.#words[0] ?? '');
  }

  #endLine(): void {
    this.#line++;
    const block = this.#blocks.at(-1);
    if (this.#isInList && (block || this.#isCommand)) return;
    if (this.#words.every((word) => TAG.test(word)) && this.#words.length < 4 && this.#words.length > 0)
      return;
    if (this.#words.length > 0 && this.#take(/[ ]*(?=\{(?:\s|$))/y)) return;
    if (this.#isCommand) this.#runCommand();
    else if (block && this.#words.length > 0 && bearsOnRoutes(block.path))
      this.#fail('a statement without its semicolon');
    this.#reset();
    this.#passPrompts();
  }

  #endBlock(): void {
    if (this.#words.length > 0 && this.#blocks.length > 0) this.#endStatement(false);
    const block = this.#blocks.pop();
    if (!block) this.#fail('a brace that closes nothing');
    else if (block.protects) this.#protect(block.path);
  }

  #endStatement(opensBlock: boolean): void {
    if (this.#isCommand && !opensBlock) this.#runCommand();
    else if (this.#words.length > 0 || opensBlock) {
      const block = this.#blocks.at(-1);
      const tags = new Set<string>();
      const first = this.#words.findIndex((word) => !TAG.test(word) || !tags.add(word));
      const words = first < 0 ? [] : this.#words.slice(first);
      const path = this.#limited(block ? [...block.path, ...words] : this.#pathOf(words));
      if (/^[+!-]$/.test(words[0] ?? '')) this.#fail('a difference, not a configuration');
      if (words.length === 0 || this.#isInList) this.#fail('a malformed statement');
      const isLive = !block?.isDropped && words.length > 0;
      const length =
        tags.size === 0 || opensBlock ? words.length : taggedLength(block?.path ?? this.#level ?? [], words);
      const subject = path.slice(0, path.length - Math.max(0, words.length - length));
      if (isLive) this.#applyTagged(tags, path, subject);
      const [isDropped, protects] = [!isLive || tags.has('delete:'), isLive && tags.has('protect:')];
      if (opensBlock) this.#blocks.push({ path, isDropped, protects, line: this.#start });
      else if (protects) this.#protect(subject);
    }
    this.#reset();
  }

  /** What is inactive is loaded all the same, since it stays so when a later part of the text adds to it. */
  #applyTagged(tags: ReadonlySet<string>, path: readonly string[], subject: readonly string[]): void {
    if (tags.has('delete:')) {
      for (const each of this.#withList(path)) this.#delete(each);
      return;
    }
    if (tags.has('replace:')) this.#delete(subject);
    this.#set(path);
    if (tags.has('inactive:') || tags.has('active:')) this.#setInactive(subject, tags.has('inactive:'));
  }

  #delete(path: readonly string[]): void {
    const word = this.tree.find(path);
    if (word) this.#checkUnprotected(path, this.#protecting.has(word));
    this.tree.delete(path);
  }

  #protect(path: readonly string[]): void {
    const words = this.#wordsAlong(path);
    if (words.length <= path.length) return;
    this.#protected.add(words.pop()!);
    for (const word of words) this.#protecting.add(word);
  }

  /** Junos refuses the change with a warning, so the text does not say what its author meant the router to hold. */
  #checkUnprotected(path: readonly string[], holdsProtected = false): void {
    if (this.#protected.size === 0 || !bearsOnRoutes(path)) return;
    if (holdsProtected || this.#wordsAlong(path).some((word) => this.#protected.has(word)))
      this.#fail('a change to a protected statement');
  }

  /** From the root, as far as they exist. */
  #wordsAlong(path: readonly string[]): Word[] {
    const words = [this.tree.root];
    for (const text of path) {
      const next = words.at(-1)!.next?.get(text);
      if (!next) break;
      words.push(next);
    }
    return words;
  }

  #runCommand(): void {
    const [command, ...words] = this.#words as [string, ...string[]];
    if (command === 'top') {
      const level = this.#level;
      [this.#level, this.#words] = [[], words];
      if (words[0] !== 'top' && this.#isCommand) this.#runCommand();
      if (words.length > 0 && words[0] !== 'edit') this.#level = level;
    } else if (command === 'up' || command === 'exit') {
      if (command === 'up' && words.length > 1) this.#fail('a command after "up"');
      if (this.#level?.length !== 0) this.#level = undefined;
    } else if (command === 'replace' || command === 'wildcard' || command === 'rollback')
      this.#fail(`the command "${command}"`);
    else this.#change(command, this.#limited(this.#pathOf(words)));
  }

  #change(command: string, path: readonly string[]): void {
    if (isAbbreviated(path[0] ?? '')) this.#fail(`the abbreviation "${path[0]!}"`);
    else if (command === 'edit') this.#level = path;
    else if (command === 'set') this.#set(path);
    else if (command === 'delete') for (const each of this.#withList(path)) this.#delete(each);
    else if (command === 'protect') this.#protect(path);
    else if (command === 'unprotect') this.#protected.delete(this.tree.find(path) ?? this.tree.root);
    else if (command === 'deactivate') this.#setInactive(path, true);
    else if (command === 'activate' && this.#setInactive(path, false)) return;
    else if (command !== 'annotate' && bearsOnRoutes(path) && !(command === 'insert' && this.#insert(path)))
      this.#fail(`the command "${command}"`);
  }

  #set(path: readonly string[]): void {
    const isUnclear = this.#goesOnAfterList && bgpStart(path) !== undefined;
    for (const each of this.#withList(path)) {
      const statements = isUnclear ? undefined : statementsIn(each);
      if (!statements) this.#fail("several of BGP's statements in one line (give each its own)");
      for (const statement of statements ?? []) {
        if (this.#protected.size > 0 && !this.tree.find(statement)) this.#checkUnprotected(statement);
        this.tree.set(statement, this.#start);
      }
    }
  }

  #setInactive(path: readonly string[], isInactive: boolean): boolean {
    const word = this.tree.find(path);
    if (word && word.isInactive !== isInactive) this.#checkUnprotected(path);
    if (word) word.isInactive = isInactive;
    return word !== undefined;
  }

  /** `... term a before term b`, or `... import a after b`. */
  #insert(path: readonly string[]): boolean {
    const split = path.findLastIndex(
      (word, index) => /^(?:before|after)$/.test(word) && index < path.length - 1,
    );
    const list = this.tree.find(path.slice(0, split - 1));
    const [moved, fixed] = [list?.next?.get(path[split - 1]!), list?.next?.get(path.at(-1)!)];
    if (!list?.next || !moved || !fixed || moved === fixed) return false;
    // The order of a term's conditions and actions is kept elsewhere.
    if (path.includes('policy-options') && list.text !== 'term') return false;
    this.#checkUnprotected(path.slice(0, split - 1));
    if (this.#moves > MOST_MOVES) return false;
    const words = list.next.list().filter((word) => word !== moved);
    this.#moves += words.length;
    words.splice(words.indexOf(fixed) + Number(path[split] === 'after'), 0, moved);
    this.reordered.add(list);
    list.next = new Words();
    for (const word of words) list.next.add(word);
    return true;
  }

  /** `display set` prints whole paths at any level, and `show configuration policy-options` leaves its own name out. */
  #pathOf(words: readonly string[]): readonly string[] {
    if (!this.#level) this.#fail('a statement at an unknown level, after "up" or "exit"');
    const level = this.#level ?? [];
    if (level.length > 0) return words[0] === level[0] ? words : [...level, ...words];
    return DEFINITION.test(words[0] ?? '') ? ['policy-options', ...words] : words;
  }

  #limited(written: readonly string[]): readonly string[] {
    const start = written.findIndex(
      (word, index) =>
        (word.startsWith('(') || word.startsWith('!')) && APPLIES_POLICY.test(written[index - 1] ?? ''),
    );
    const path = start < 0 ? written : [...written.slice(0, start), ...withExpressions(written.slice(start))];
    if (path.length <= LONGEST_PATH) return path;
    if (bearsOnRoutes(path.slice(0, LONGEST_PATH))) this.#fail('a statement that is too long');
    return path.slice(0, LONGEST_PATH);
  }

  #withList(path: readonly string[]): (readonly string[])[] {
    const list =
      this.#list && APPLIES_POLICY.test(path.at(-1) ?? '') ? withExpressions(this.#list) : this.#list;
    return list?.map((item) => [...path, item]) ?? [path];
  }

  #reset(): void {
    [this.#words, this.#list, this.#isInList, this.#goesOnAfterList] = [[], undefined, false, false];
  }

  #fail(what: string, line = this.#start): void {
    this.damage ??= new Unread(line, what);
  }
}
