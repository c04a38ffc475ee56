// YAML with the shape of RFC 7951 JSON. Every scalar is kept as written, so that the schema decides what it is.
import { createRequire } from 'node:module';
import type * as Yaml from 'js-yaml';
import { grouped, quote, type ErrorTag } from '../../yang/errors.ts';
import { checkRoom, checkRoomForValue, heedHeap } from '../../yang/heap.ts';
import { DEFAULT_DOCUMENT_LIMITS } from '../../yang/limits.ts';
import {
  branchNode,
  leafNode,
  outsideArray,
  refuseAt,
  splitMember,
  type LooseNode,
  type Place,
} from './loose-tree.ts';

/** Loaded on first use, so that commands without YAML do not wait for it. */
const library = (): typeof Yaml => createRequire(import.meta.url)('js-yaml') as typeof Yaml;

const FIRST_CONTENT = /^[ \t]*[^ \t\r\n#]/m;
const KEY = String.raw`["']?[\w.@/-]+(?::[\w.-]+)?["']?[ \t]*:(?:\s|$)`;
// Junos puts these four words, with a colon, before its statements.
const START = new RegExp(
  String.raw`^(?:%YAML|---(?:\s|$)|[ \t]*(?:- +)?(?!(?:replace|delete|inactive|protect):)${KEY})`,
);
const FOREIGN_LINE = new RegExp(String.raw`^(?![\s#%]|$|-(?:--)?(?:\s|$)|\.\.\.|${KEY})`, 'm');

export function startsAsYaml(text: string): boolean {
  return START.test(text.slice(Math.max(0, text.search(FIRST_CONTENT))));
}

/** A router's text may start with a line such as `Password:`, but its commands are no keys. */
export function isYamlThroughout(text: string): boolean {
  return startsAsYaml(text) && !FOREIGN_LINE.test(text);
}

/** One nameless node for each document, or for each item of a document that is a sequence. */
export function readYaml(written: string): LooseNode[] {
  return new YamlReader(written.replace(/\r(?!\n)/g, '\n')).read().filter((root) => root.text !== '');
}

const { maxNesting } = DEFAULT_DOCUMENT_LIMITS;
const TOO_DEEP = `The YAML nests deeper than ${maxNesting} levels`;
/** What aliases may expand a file to. It may always have as many nodes and characters as its own length. */
const MOST_NODES = 500_000;
const MOST_CHARACTERS = 20_000_000;
const NULL = /^(?:~|null|Null|NULL|)$/;
const STANDARD_TAG = /^(?:!!|!<tag:yaml\.org,2002:)(str|int|float|bool|null|map|seq|merge)>?$/;
/** Any other may be a password that starts with "!", so it is not quoted. */
const TOOLS_TAG = /^!(?:vault|unsafe|include|secret|env|Ref|Sub|!binary|!set|!omap|!timestamp)$/;

/** Each of these marks gives the parser two nodes at most, which take this many bytes. */
const NODE_MARK = /[,[{?]|[-:](?![\w.:])/g;
const BYTES_PER_MARK = 280;

function parse(text: string): Yaml.Event[] {
  let marks = 0;
  while (NODE_MARK.test(text)) marks++;
  checkRoom(marks * BYTES_PER_MARK);
  const { parseEvents, YAMLException } = library();
  try {
    return parseEvents(text, { maxDepth: 2 * maxNesting });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const place = { line: (error.mark?.line ?? 0) + 1 };
    if (error.reason.includes('maxDepth')) refuseAt(place, `${TOO_DEEP}.`, 'too-big');
    // These reasons go on to quote the file, whose line may hold a secret.
    const cause = error.reason.replace(/(?<=such characters|undeclared tag handle|declared suffix)[^]*/, '');
    const hidden = text.search(/(?:^ *|[:-])\u00A0/m);
    const hint =
      hidden < 0
        ? ''
        : ` Line ${text.slice(0, hidden + 1).split('\n').length} has a no-break space where a plain one must be.`;
    return refuseAt(place, `Malformed YAML: ${cause}.${hint}`, 'malformed-message');
  }
}

/** A node is known by the index of its first event. */
class YamlReader {
  readonly #yaml = library();
  readonly #text: string;
  readonly #events: Yaml.Event[];
  /** For each node, the index after its last event. */
  readonly #ends: Int32Array;
  readonly #targets = new Map<number, number | undefined>();
  readonly #lines: Int32Array;
  #nodes = 0;
  #characters = 0;

  constructor(text: string) {
    const { DOCUMENT, POP, ALIAS, SCALAR } = this.#yaml.EVENT_ID;
    this.#text = text;
    this.#events = parse(text);
    this.#ends = new Int32Array(this.#events.length);
    this.#lines = new Int32Array(this.#events.length);
    const anchors = new Map<string, number>();
    const open: number[] = [];
    let [line, lineEnd] = [1, text.indexOf('\n')];
    for (const [index, event] of this.#events.entries()) {
      this.#ends[event.type === POP ? open.pop()! : index] = index + 1;
      if (event.type === POP) continue;
      if (event.type !== SCALAR && event.type !== ALIAS) open.push(index);
      if (event.type === DOCUMENT) {
        anchors.clear();
        continue;
      }
      // An empty scalar has no place, and stays on the line of what came before it.
      const start = 'start' in event ? event.start : 'valueStart' in event ? event.valueStart : -1;
      for (; lineEnd >= 0 && lineEnd < Math.max(start, event.anchorStart); line++)
        lineEnd = text.indexOf('\n', lineEnd + 1);
      this.#lines[index] = line;
      if (event.anchorStart < 0) continue;
      const anchor = text.slice(event.anchorStart, event.anchorEnd);
      if (event.type === ALIAS) this.#targets.set(index, anchors.get(anchor));
      else anchors.set(anchor, index);
    }
  }

  read(): LooseNode[] {
    const roots: LooseNode[] = [];
    for (let document = 0; document < this.#events.length; document = this.#ends[document]!)
      for (const node of this.#inside(document))
        this.#addValues(node, { name: '', origin: '', line: 1 }, 0, roots);
    return roots;
  }

  #addValues(written: number, place: Place, depth: number, nodes: LooseNode[], isItem = false): void {
    const node = this.#resolved(written, depth);
    const event = this.#events[node]!;
    if (event.type === this.#yaml.EVENT_ID.SCALAR) {
      const text = this.#textOf(event, written);
      const tag = this.#tagOf(node);
      const isQuoted = tag ? tag === 'str' : event.style !== this.#yaml.SCALAR_STYLE.PLAIN;
      if (isQuoted || !NULL.test(text)) nodes.push(leafNode(place, text, isQuoted));
      // As in JSON, [null] is an empty leaf that is set.
      else nodes.push(isItem ? leafNode(place, '') : outsideArray(leafNode(place, '')));
    } else if (event.type === this.#yaml.EVENT_ID.SEQUENCE) {
      for (const item of this.#inside(node))
        this.#addValues(item, { ...place, line: this.#lines[item]! }, depth + 1, nodes, true);
    } else {
      const children: LooseNode[] = [];
      for (const [member, key] of this.#members(node, depth)) {
        const { name, origin } = splitMember(member, place.origin);
        this.#addValues(this.#ends[key]!, { name, origin, line: this.#lines[key]! }, depth + 1, children);
      }
      nodes.push(branchNode(place, children));
    }
  }

  /** Each key, whose value is the node after it. A mapping's own keys win over merged ones, and an earlier merged one over a later. */
  #members(map: number, depth: number): Map<string, number> {
    const { SCALAR, SEQUENCE, MAPPING } = this.#yaml.EVENT_ID;
    const members = new Map<string, number>();
    for (const key of this.#inside(map).filter((_, index) => index % 2 === 0)) {
      const event = this.#events[this.#resolved(key, depth)]!;
      if (event.type !== SCALAR)
        this.#refuse(map, 'A key must be plain text. If this is a template, fill it in first.');
      const name = this.#textOf(event, key);
      if (members.has(name)) this.#refuse(key, `${quote(name)} is given twice.`);
      members.set(name, key);
    }
    const merge = members.get('<<');
    if (merge === undefined) return members;
    members.delete('<<');
    const merged = this.#resolved(this.#ends[merge]!, depth);
    for (const item of this.#events[merged]!.type === SEQUENCE ? this.#inside(merged) : [merged]) {
      const source = this.#resolved(item, depth);
      if (this.#events[source]!.type !== MAPPING)
        this.#refuse(merge, '"<<" takes a mapping, or a sequence of mappings.');
      for (const [name, key] of this.#members(source, depth + 1))
        if (!members.has(name)) members.set(name, key);
    }
    return members;
  }

  #inside(parent: number): number[] {
    const nodes: number[] = [];
    for (let node = parent + 1; node < this.#ends[parent]! - 1; node = this.#ends[node]!) nodes.push(node);
    return nodes;
  }

  #resolved(written: number, depth: number): number {
    if (depth > maxNesting) this.#refuse(written, `${TOO_DEEP}, or an alias holds itself.`, 'too-big');
    const most = Math.max(MOST_NODES, this.#text.length);
    if (++this.#nodes > most)
      this.#refuse(written, `The aliases expand to more than ${grouped(most)} nodes.`, 'too-big');
    if (this.#events[written]!.type !== this.#yaml.EVENT_ID.ALIAS) {
      this.#tagOf(written);
      return written;
    }
    return (
      this.#targets.get(written) ??
      this.#refuse(
        written,
        'No anchor of that name stands before this alias. If it is text, put it in quotes.',
      )
    );
  }

  #textOf(scalar: Yaml.ScalarEvent, written: number): string {
    const most = Math.max(MOST_CHARACTERS, this.#text.length);
    const length = scalar.valueEnd - scalar.valueStart;
    if ((this.#characters += length) > most)
      this.#refuse(written, `The aliases expand to more than ${grouped(most)} characters.`, 'too-big');
    // The parser keeps a piece for each escape and line, so a text can cost as much as many nodes.
    checkRoomForValue(length);
    heedHeap(length >> 6);
    return this.#yaml.getScalarValue(this.#text, scalar);
  }

  /** The name of a standard tag. Any other is refused. */
  #tagOf(node: number): string | undefined {
    const { tagStart, tagEnd } = this.#events[node] as Yaml.ScalarEvent;
    if (tagStart < 0) return undefined;
    const tag = this.#text.slice(tagStart, tagEnd);
    const named = TOOLS_TAG.test(tag) ? quote(tag) : 'on this line';
    return (
      STANDARD_TAG.exec(tag)?.[1] ??
      refuseAt(
        { line: this.#text.slice(0, tagStart).split('\n').length },
        `The tag ${named} is not known. If it is text, put it in quotes.`,
        'malformed-message',
      )
    );
  }

  #refuse(node: number, message: string, tag: ErrorTag = 'malformed-message'): never {
    return refuseAt({ line: this.#lines[node]! }, message, tag);
  }
}

/** What every version of YAML reads as a string without quotes. */
const PLAIN_WORD = /^(?!(?:y|n|yes|no|on|off|true|false|null|e[-+]?\d+)$)[a-z][\w.-]*(?::[a-z][\w.-]*)?$/i;

export function yamlText(json: unknown): string {
  const { dump, SCALAR_STYLE, strTag } = library();
  const quoteUnlessPlain: Yaml.ScalarStyleRule = (layout) => {
    if (layout.node.tag === strTag.tagName && !PLAIN_WORD.test(layout.node.value))
      layout.style = SCALAR_STYLE.DOUBLE_QUOTED;
  };
  return dump(json, { noRefs: true, lineWidth: -1, scalarStyleRules: [quoteUnlessPlain] });
}
