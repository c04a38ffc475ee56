import { quote, RtpolError, type Problem } from '../../yang/errors.ts';
import { heedHeap } from '../../yang/heap.ts';
import { asYangString, printable, shortened } from '../../yang/printable.ts';
import type { Place } from './document.ts';
import { hasValue, type LooseNode } from './loose-tree.ts';

export type Json = string | number | boolean | null | undefined | readonly Json[] | JsonObject;

export interface JsonObject {
  readonly [name: string]: Json;
}

/** Far more than other refusals list, since every path that cannot be carried over should be named. */
export const MOST_PROBLEMS = 10_000;

/** A part of a file that may well be valid, but that rtpol cannot model. */
export interface NotUnderstood {
  readonly line: number;
  readonly text: string;
}

/** Enough for a path in OpenConfig. */
const LONGEST_PART = 600;

/** The part's entry in `rtpol:not-understood`. Adds a note that `affected` gives no verdict. */
export function markerOf(
  { line, text }: NotUnderstood,
  affected: string,
  notes: string[],
  place?: Place,
): string {
  const shown = asYangString(text.trim());
  notes.push(
    `${shortened(`line ${line}: ${shown}`, LONGEST_PART)}: not understood, so ${affected} gives no verdict`,
  );
  return `line ${place ? `${place.line} of ${printable(place.file)}` : line}: ${shown}`;
}

/** One document being converted to RFC 9067. */
export class Conversion {
  /** What a user should know about the result. */
  readonly notes: string[] = [];
  readonly problems: Problem[] = [];
  /** What `gather` does not take from here is an error. */
  readonly notUnderstood: NotUnderstood[] = [];
  readonly taken = new Set<LooseNode>();
  /** The nodes whose value was read. If any other node has a value, a container was expected there. */
  readonly valuesRead = new Set<LooseNode>();
  /** The nodes that `gather` is done with. */
  readonly checked = new Set<LooseNode>();
  readonly isKnownOrigin: (origin: string) => boolean;
  /** Whether a node that nothing has read can be left out. */
  readonly maySkip: (source: InputNode) => boolean;

  constructor(
    isKnownOrigin: (origin: string) => boolean,
    maySkip: (source: InputNode) => boolean = () => false,
  ) {
    this.isKnownOrigin = isKnownOrigin;
    this.maySkip = maySkip;
  }

  /** Throws every problem that was recorded, in document order. */
  finish(): void {
    const unclaimed = this.notUnderstood.map(({ line, text }): Problem => ({
      tag: 'invalid-value',
      message: `${text}.`,
      line,
    }));
    const [first, ...rest] = [...this.problems, ...unclaimed]
      .sort((a, b) => a.line! - b.line!)
      .slice(0, MOST_PROBLEMS);
    if (first) throw new RtpolError(first, ...rest);
  }
}

const NAMING_LEAVES =
  /^(?:name|.+-set-name|ip-prefix|masklength-range|neighbor-address|peer-group-name|afi-safi-name)$/;

/**
 * A node of the document, which notes what is read of it. Whatever is left unread at the end is not understood, so
 * nothing is dropped silently. OpenConfig's `config` containers are looked through.
 */
export class InputNode {
  readonly node: LooseNode;
  readonly conversion: Conversion;
  readonly #parent: InputNode | undefined;
  #path: string | undefined;

  constructor(node: LooseNode, conversion: Conversion, parent?: InputNode) {
    heedHeap();
    this.node = node;
    this.conversion = conversion;
    this.#parent = parent;
  }

  get path(): string {
    if (this.#path !== undefined) return this.#path;
    const { name, children, text } = this.node;
    const keys = children.filter((child) => child.text !== undefined && NAMING_LEAVES.test(child.name));
    const predicates =
      name === 'config' || text !== undefined
        ? []
        : keys.map((key) => `[${key.name}='${shortened(key.text!)}']`);
    return (this.#path = `${this.#parent?.path ?? ''}/${shortened(name)}${predicates.join('')}`);
  }

  /** The node above, other than `config` or `state`. */
  get owner(): InputNode | undefined {
    const parent = this.#parent;
    return parent && /^(?:config|state)$/.test(parent.node.name) ? parent.owner : parent;
  }

  /** All children that are set, whether read or not. `state` repeats `config`, so it counts only where that is empty. */
  get children(): InputNode[] {
    const children = setAmong(this.node.children);
    const hasConfig = children.some(
      (child) => child.name === 'config' && setAmong(child.children).length > 0,
    );
    const holder = hasConfig ? 'config' : 'state';
    return children.flatMap((child) => {
      const source = new InputNode(child, this.conversion, this);
      if ((child.name !== 'config' && child.name !== 'state') || hasValue(child)) return [source];
      if (child.name !== holder) return [];
      return source.children.filter(({ node }) => holder === 'config' || node.name !== 'counters');
    });
  }

  /** The descendants at a path of names joined with slashes. */
  all(path: string): InputNode[] {
    const [name, ...rest] = path.split('/');
    const found = this.children.filter(
      ({ node }) => node.name === name && this.conversion.isKnownOrigin(node.origin),
    );
    for (const { node } of found) this.conversion.taken.add(node);
    return rest.length > 0 ? found.flatMap((source) => source.all(rest.join('/'))) : found;
  }

  /** The single descendant at a path. OpenConfig writes a list's key twice, which counts as once. */
  one(path: string): InputNode | undefined {
    const [first, ...others] = this.all(path);
    for (const other of others) {
      if (other.node.text === undefined || other.text !== first!.text)
        other.refuse('It is given twice, and differently.');
    }
    return first;
  }

  /** The value of a mandatory leaf. Revisions of a model name it differently, so each name is tried in turn. */
  required(...names: string[]): string {
    const found = names.flatMap((name) => this.one(name) ?? []);
    if (found.length === 0) this.refuse(`It lacks "${names[0]!}".`);
    const [text = '', ...others] = found.map(({ exactText }) => exactText);
    if (others.some((other) => other !== text)) this.refuse('It has two different names.');
    return text;
  }

  /** With any white space around it, which is part of a name. */
  get exactText(): string {
    this.conversion.valuesRead.add(this.node);
    if (this.node.text === undefined) this.refuse('It must be a single value.');
    return this.node.text ?? '';
  }

  get text(): string {
    return this.exactText.trim();
  }

  /** An enum or identity, without its module or prefix. */
  get word(): string {
    return this.text.replace(/^[A-Za-z_][\w.-]*:(?=[A-Za-z][\w-]*$)/, '');
  }

  get number(): number | undefined {
    if (/^\d{1,10}$/.test(this.text)) return Number(this.text);
    this.refuse(`${quote(this.text)} is not a whole number.`);
    return undefined;
  }

  get boolean(): boolean | undefined {
    if (/^(?:true|yes|on)$/i.test(this.text)) return true;
    return /^(?:false|no|off)$/i.test(this.text) ? false : this.mapped({ true: true, false: false });
  }

  /** Translates the leaf's value through a table of all that are valid. */
  mapped<Result>(table: Readonly<Record<string, Result>>): Result | undefined {
    const word = this.wordIn(table);
    if (word !== undefined) return table[word];
    this.refuse(`${quote(this.text)} is not one of ${Object.keys(table).filter(Boolean).join(', ')}.`);
    return undefined;
  }

  /** Translates an identity, of which any module may define more than the table has. */
  identity<Result>(table: Readonly<Record<string, Result>>): Result | undefined {
    if (this.wordIn(table) !== undefined || !/^[A-Za-z][\w.-]*$/.test(this.word)) return this.mapped(table);
    this.lacksEquivalent(quote(this.text));
    return undefined;
  }

  /** The table's key for the leaf's value. Early revisions spell identities with hyphens, and in lower case. */
  wordIn(table: object): string | undefined {
    return [this.word, this.word.replaceAll('-', '_').toUpperCase()].find((name) =>
      Object.hasOwn(table, name),
    );
  }

  lacksEquivalent(what = 'This', advice = ''): void {
    this.notUnderstood(`${what} has no equivalent in RFC 9067${advice && `. ${advice}`}`);
  }

  /** The reason has no full stop, since a note goes on after it. */
  notUnderstood(reason: string): void {
    this.skip();
    this.conversion.notUnderstood.push({ line: this.node.line, text: `${this.path}: ${reason}` });
  }

  refuse(message: string): void {
    this.skip();
    this.conversion.problems.push({
      tag: 'invalid-value',
      message: `${this.path}: ${message}`,
      line: this.node.line,
    });
  }

  /** Counts the node and all beneath it as read. */
  skip(): void {
    this.conversion.taken.add(this.node);
    this.conversion.valuesRead.add(this.node);
    for (const child of this.children) child.skip();
  }

  /** Gives what `read` makes of this node, and all that is not understood in it, whether read or not. */
  gather<Result>(read: () => Result): [Result, NotUnderstood[]] {
    const { notUnderstood, checked } = this.conversion;
    const before = notUnderstood.length;
    const result = read();
    this.#checkUnread();
    checked.add(this.node);
    return [result, distinctBy(notUnderstood.splice(before), ({ text }) => text)];
  }

  #checkUnread(): void {
    const { checked, taken, valuesRead, isKnownOrigin, maySkip } = this.conversion;
    if (checked.has(this.node)) return;
    if (hasValue(this.node) && !valuesRead.has(this.node))
      this.refuse(`It must hold other nodes, not the value ${quote(this.text)}.`);
    for (const child of this.children) {
      const { origin, text } = child.node;
      const isKnown = isKnownOrigin(origin);
      if (!taken.has(child.node) && maySkip(child)) child.skip();
      // A known container is looked into, so that what it holds is named, and an empty one passes.
      else if (taken.has(child.node) || (isKnown && text === undefined)) child.#checkUnread();
      else child.lacksEquivalent(isKnown ? 'This' : `This node of ${quote(origin)}`);
    }
  }
}

const RESULT_FLAG = /^(?:accept|reject)-route$/;

/** Without the nulls. A lone result that is null is set, though: tools that turn XML into JSON write empty leaves so. */
function setAmong(nodes: readonly LooseNode[]): readonly LooseNode[] {
  if (!nodes.some(({ isNull }) => isNull)) return nodes;
  const results = nodes.filter(({ name }) => RESULT_FLAG.test(name) || name === 'policy-result');
  return nodes.filter(({ name, isNull }) => !isNull || (RESULT_FLAG.test(name) && results.length === 1));
}

/** Without the members that say nothing: absent values, empty arrays and empty objects. */
export function pruned(json: Json): Json {
  if (typeof json !== 'object' || json === null) return json;
  heedHeap();
  if (Array.isArray(json)) {
    const items = (json as readonly Json[]).map(pruned).filter((item) => item !== undefined);
    return items.length > 0 ? items : undefined;
  }
  let members: Record<string, Json> | undefined;
  for (const name of Object.keys(json)) {
    const kept = pruned((json as JsonObject)[name]);
    if (kept !== undefined) (members ??= {})[name] = kept;
  }
  return members;
}

export function distinctBy<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => unknown = (item) => item,
): Item[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

/** The name, or the first of `name-2`, `name-3` and so on that is not taken. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let suffix = 2; isTaken(free); suffix++) free = `${name}-${suffix}`;
  return free;
}

/** Adds a name that is free to `taken`, and gives it. */
export function takeName(wanted: string, taken: Set<string>): string {
  const name = freeName(wanted, (other) => taken.has(other));
  taken.add(name);
  return name;
}
