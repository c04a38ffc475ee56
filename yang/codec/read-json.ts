// RFC 7951 JSON into a data tree.
import { quote } from '../errors.ts';
import { DEFAULT_DOCUMENT_LIMITS } from '../limits.ts';
import {
  Opaque,
  type AnydataSchema,
  type Branch,
  type BranchSchema,
  type CollectionSchema,
  type ContainerSchema,
  type Data,
  type Entry,
  type ListSchema,
  type NodeSchema,
  type TypedSchema,
  type Value,
} from '../model.ts';
import { isCollection, newBranch } from '../tree/data.ts';
import type { NameScope } from '../types/parsing.ts';
import { moduleNames } from '../types/value-parser.ts';
import { shouldPause, type Work } from '../work.ts';
import { fromEnvelope } from './convert-opaque.ts';
import type { Member, ReadOptions } from './document.ts';
import { CLOSE_ARRAY, CLOSE_OBJECT, JsonScanner, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from './json-scanner.ts';
import { topLevelCandidates, TreeBuilder, type OpenBranch } from './tree-builder.ts';
import { unknownMember, type Candidate } from './unknown-node.ts';

const LAST_DIGIT = 0x39;
const EMPTY_VALUE = /^\[\s*null\s*\]$/;

export function readJsonMembers(bytes: Buffer, options: ReadOptions): Work<Member[]> {
  return new JsonReader(bytes, options).readDocument();
}

class JsonReader {
  readonly #json: JsonScanner;
  readonly #builder: TreeBuilder;
  readonly #names: NameScope;

  constructor(bytes: Buffer, options: ReadOptions) {
    this.#json = new JsonScanner(bytes, (options.limits ?? DEFAULT_DOCUMENT_LIMITS).maxNesting);
    this.#builder = new TreeBuilder(options, (offset) => this.#json.lineAt(offset));
    this.#names = moduleNames(options.schema);
  }

  *readDocument(): Work<Member[]> {
    const json = this.#json;
    const candidates = topLevelCandidates(this.#builder);
    const seen: OpenBranch = [];
    const members: Member[] = [];
    json.open(OPEN_OBJECT);
    while (json.hasNext(CLOSE_OBJECT)) {
      const mark = json.offset;
      const name = json.readName();
      const node = candidates.find(({ memberName }) => memberName === name)?.node;
      if (!node) this.#skipUnknown(name, candidates, mark);
      else if (!this.#builder.admits(seen, node, mark)) json.skipValue();
      else {
        const data = node.kind === 'leaf' ? this.#readValue(node) : yield* this.#readInterior(node, mark);
        if (data !== undefined) members.push({ node, data: (seen[node.slot] = data) });
      }
    }
    json.expectEnd();
    this.#builder.problems.throwIfAny();
    return members;
  }

  *#readBranch(schema: BranchSchema, branch: OpenBranch): Work<Branch> {
    const json = this.#json;
    const start = json.offset;
    json.open(OPEN_OBJECT);
    while (json.hasNext(CLOSE_OBJECT)) {
      const mark = json.offset;
      const node = this.#readChildName(schema);
      if (!node) continue;
      if (!this.#builder.admits(branch, node, mark)) json.skipValue();
      else if (node.kind === 'leaf') branch[node.slot] = this.#readValue(node);
      else branch[node.slot] = yield* this.#readInterior(node, mark);
    }
    return this.#builder.finishBranch(schema, branch, start);
  }

  #readChildName({ children, childrenByName }: BranchSchema): NodeSchema | undefined {
    const mark = this.#json.offset;
    const name = this.#json.readName();
    const child = childrenByName.get(name);
    if (!child) this.#skipUnknown(name, children, mark);
    return child;
  }

  #readInterior(node: Exclude<NodeSchema, { kind: 'leaf' }>, mark: number): Work<Data | undefined> {
    return isCollection(node) ? this.#readCollection(node) : this.#readObject(node, mark);
  }

  *#readObject(node: ContainerSchema | AnydataSchema, mark: number): Work<Data | undefined> {
    const isAnyValue = node.kind === 'anydata' && node.keyword === 'anyxml';
    if (!isAnyValue && !this.#isAt(OPEN_OBJECT, node, 'a JSON object')) return undefined;
    if (node.kind === 'anydata') return this.#builder.opaque(node, this.#readOpaque(), mark);
    this.#builder.enter(node);
    const branch = yield* this.#readBranch(node, newBranch(node));
    this.#builder.leave(mark);
    return branch;
  }

  *#readCollection(node: CollectionSchema): Work<Data | undefined> {
    const json = this.#json;
    const builder = this.#builder;
    if (!this.#isAt(OPEN_ARRAY, node, 'a JSON array, even with one entry')) return undefined;
    const items: Entry[] = [];
    const marks: number[] = [];
    json.open(OPEN_ARRAY);
    while (json.hasNext(CLOSE_ARRAY)) {
      const mark = json.offset;
      let item: Entry | undefined;
      builder.checkEntryLimit(node, items.length);
      if (node.kind === 'leaf-list') item = this.#readValue(node);
      else if (this.#isAt(OPEN_OBJECT, node, 'an array of JSON objects'))
        item = yield* this.#readEntry(node, items.length, mark);
      if (item !== undefined) {
        items.push(item);
        marks.push(mark);
      }
      if (shouldPause()) yield;
    }
    return yield* builder.finishCollection(node, items, marks);
  }

  *#readEntry(list: ListSchema, entriesSoFar: number, mark: number): Work<Branch | undefined> {
    const entry = this.#builder.enterEntry(list, entriesSoFar);
    yield* this.#readBranch(list, entry);
    return this.#builder.leaveEntry(list, entry, mark);
  }

  #readValue(node: TypedSchema): Value | undefined {
    const json = this.#json;
    const first = json.peek();
    const mark = json.offset;
    if (first === QUOTE) return this.#builder.value(node, json.readString(), 'string', this.#names, mark);
    const text = first === OPEN_ARRAY || first === OPEN_OBJECT ? json.readRaw() : json.readLiteral();
    if (text === 'true' || text === 'false')
      return this.#builder.value(node, text, 'boolean', this.#names, mark);
    if (first <= LAST_DIGIT) return this.#builder.value(node, text, 'number', this.#names, mark);
    if (EMPTY_VALUE.test(text)) return this.#builder.value(node, '', 'empty', this.#names, mark);
    const found = first === OPEN_ARRAY ? 'an array' : first === OPEN_OBJECT ? 'an object' : 'null';
    const message = `"${node.name}" takes a single value here, not ${found}.`;
    this.#builder.reportAt(node, mark, { tag: 'invalid-value', message });
    return undefined;
  }

  #readOpaque(): Opaque {
    const text = this.#json.readRaw();
    return this.#builder.options.verbatimAnydata ? fromEnvelope(text) : new Opaque('json', text);
  }

  /** Whether the next value opens with the bracket. If not, reports and skips it. */
  #isAt(bracket: number, node: NodeSchema, expected: string): boolean {
    if (this.#json.peek() === bracket) return true;
    const mark = this.#json.offset;
    this.#json.skipValue();
    const message = `The ${node.kind} "${node.name}" must be ${expected}.`;
    this.#builder.reportAt(node, mark, { tag: 'invalid-value', message });
    return false;
  }

  #skipUnknown(name: string, candidates: readonly Candidate[], mark: number): void {
    this.#json.skipValue();
    this.#builder.report(
      mark,
      name.startsWith('@')
        ? { tag: 'unknown-attribute', message: `The metadata member ${quote(name)} is not accepted here.` }
        : unknownMember(this.#builder.options.schema, name, candidates),
    );
  }
}
