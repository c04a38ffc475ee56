// Loads a saved configuration or session, in braces, in commands or in both, as Junos would.
import { heedHeap } from '../../../yang/heap.ts';
import { bgpStart, statementsIn } from './bgp-statements.ts';
import { bearsOnPolicy, Tree, Unread, Words } from './tree.ts';

export interface Loaded {
  readonly tree: Tree;
  /** The first fault that leaves it unknown what the router holds. */
  readonly damage: Unread | undefined;
}

/** Pagers' prompts, terminals' escapes and control characters. */
const NOISE =
  /-{2,3} ?\(?more(?: \d+%)?\)? ?-{2,3}|\p{Cc}\[[\d;]*[A-Za-z]|[^\P{Cc}\n]|[\uFEFF\uFFFE\uFFFF]/giu;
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
const LONGEST_PATH = 64;
/** Each `insert` rewrites its list. This keeps the time linear. */
const MOST_MOVES = 2_000_000;

export function load(text: string): Loaded {
  const loader = new Loader(text.replace(/\r\n?/g, '\n').replace(NOISE, ' '));
  loader.run();
  return loader;
}

/** Junos takes the start of a keyword for the whole. */
function isAbbreviated(word: string): boolean {
  return word.length > 2 && TOP_KEYWORDS.some((keyword) => keyword !== word && keyword.startsWith(word));
}

class Loader {
  readonly tree = new Tree();
  damage: Unread | undefined;
  readonly #text: string;
  #offset = 0;
  #line = 1;
  /** Where `edit` has led. Undefined after a step back whose size the words do not tell. */
  #level: readonly string[] | undefined = [];
  readonly #blocks: { path: readonly string[]; isDropped: boolean; line: number }[] = [];
  #moves = 0;
  // The statement being read.
  #words: string[] = [];
  #list: string[] | undefined;
  #isInList = false;
  #goesOnAfterList = false;
  #start = 1;

  constructor(text: string) {
    this.#text = text;
  }

  run(): void {
    this.#passPrompts();
    for (let token = this.#take(TOKEN)![1]!; token !== ''; token = this.#take(TOKEN)![1]!) {
      if (this.#words.length === 0) this.#start = this.#line;
      if (token === '\n') this.#endLine();
      else if (token === '/*') this.#readUntil(/\*\//g, 'comment');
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
    (this.#list ?? this.#words).push(word);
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
    else if (block && this.#words.length > 0 && bearsOnPolicy(block.path))
      this.#fail('a statement without its semicolon');
    this.#reset();
    this.#passPrompts();
  }

  #endBlock(): void {
    if (this.#words.length > 0 && this.#blocks.length > 0) this.#endStatement(false);
    if (!this.#blocks.pop()) this.#fail('a brace that closes nothing');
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
      if (isLive && (tags.has('replace:') || tags.has('delete:'))) this.tree.delete(path);
      const isDropped = !isLive || tags.has('inactive:') || tags.has('delete:');
      if (!isDropped) this.#set(path);
      // An earlier part of the file may have set what this makes inactive.
      else if (isLive && tags.has('inactive:')) this.#setInactive(path, true);
      if (opensBlock) this.#blocks.push({ path, isDropped, line: this.#start });
    }
    this.#reset();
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
    else if (command === 'delete') for (const each of this.#withList(path)) this.tree.delete(each);
    else if (/annotate|protect/.test(command) || !bearsOnPolicy(path)) {
      if (command.endsWith('activate')) this.#setInactive(path, command === 'deactivate');
    } else if (command === 'deactivate') this.#setInactive(path, true);
    else if (
      !(command === 'activate' ? this.#setInactive(path, false) : command === 'insert' && this.#insert(path))
    )
      this.#fail(`the command "${command}"`);
  }

  #set(path: readonly string[]): void {
    const isUnclear = this.#goesOnAfterList && bgpStart(path) !== undefined;
    for (const each of this.#withList(path)) {
      const statements = isUnclear ? undefined : statementsIn(each);
      if (!statements) this.#fail("several of BGP's statements in one line (give each its own)");
      for (const statement of statements ?? []) this.tree.set(statement, this.#start);
    }
  }

  #setInactive(path: readonly string[], isInactive: boolean): boolean {
    const word = this.tree.find(path);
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
    if (!list?.next || !moved || !fixed || moved === fixed || !/^(?:term|import|export)$/.test(list.text))
      return false;
    if (this.#moves > MOST_MOVES) return false;
    const words = list.next.list().filter((word) => word !== moved);
    this.#moves += words.length;
    words.splice(words.indexOf(fixed) + Number(path[split] === 'after'), 0, moved);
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

  #limited(path: readonly string[]): readonly string[] {
    if (path.length <= LONGEST_PATH) return path;
    if (bearsOnPolicy(path.slice(0, LONGEST_PATH))) this.#fail('a statement that is too long');
    return path.slice(0, LONGEST_PATH);
  }

  #withList(path: readonly string[]): (readonly string[])[] {
    return this.#list?.map((item) => [...path, item]) ?? [path];
  }

  #reset(): void {
    [this.#words, this.#list, this.#isInList, this.#goesOnAfterList] = [[], undefined, false, false];
  }

  #fail(what: string, line = this.#start): void {
    this.damage ??= new Unread(line, what);
  }
}
