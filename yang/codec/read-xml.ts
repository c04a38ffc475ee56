// XML (RFC 7950) into a data tree.
import { quote } from '../errors.ts';
import { detached } from '../heap.ts';
import { DEFAULT_DOCUMENT_LIMITS } from '../limits.ts';
import {
  Opaque,
  type AnydataSchema,
  type Branch,
  type BranchSchema,
  type CollectionSchema,
  type Data,
  type Entry,
  type ListSchema,
  type NodeSchema,
  type Schema,
  type TypedSchema,
  type Value,
} from '../model.ts';
import { isCollection, newBranch } from '../tree/data.ts';
import type { NameScope } from '../types/parsing.ts';
import { resultOf, shouldPause, type Work } from '../work.ts';
import { NETCONF_NAMESPACE, type Member, type ReadOptions } from './document.ts';
import { readPlainEntries } from './plain-xml.ts';
import { topLevelCandidates, TreeBuilder, type OpenBranch } from './tree-builder.ts';
import { unknownElement, type Candidate } from './unknown-node.ts';
import { XmlScanner, type Namespaces, type XmlAttribute, type XmlElement } from './xml-scanner.ts';

/** The entries of each list seen so far. They may be interleaved with other elements. */
type OpenCollections = Map<CollectionSchema, OpenCollection>;

interface OpenCollection {
  readonly items: Entry[];
  readonly lines: number[];
}

/** A shorter list is not worth the fast path. */
const LONG_LIST = 32;

/** Lets a protocol handle the elements and attributes that it adds to plain YANG data. */
interface XmlHooks {
  /** The element as it is to be looked up among the children of `parent`. */
  respell?(element: XmlElement, parent: BranchSchema): XmlElement;
  acceptsAttribute?(attribute: XmlAttribute, node: NodeSchema): boolean;
  /** Whether to ignore a leaf's content. The leaf then has no data. */
  skipsValue?(element: XmlElement, node: NodeSchema): boolean;
  /** Reads the content of an anydata, up to its end. */
  readAnydata?(element: XmlElement, node: AnydataSchema): Work<Opaque> | undefined;
  /** Called with each node and entry once it is read. Returning true keeps it out of `parent`. */
  claims?(child: ReadChild, parent: Branch): boolean;
}

export interface ReadChild {
  readonly node: NodeSchema;
  readonly element: XmlElement;
  /** One entry, for a list or leaf-list. */
  readonly data: Data | undefined;
  /** How many unclaimed entries of its list came before it. */
  readonly position: number;
}

/** Reads the content of an element that was just opened as the children of `schema`. */
export function readXmlContent(
  xml: XmlScanner,
  element: XmlElement,
  schema: BranchSchema,
  options: ReadOptions,
  hooks: XmlHooks,
): Work<Branch> {
  return new XmlReader(xml, options, hooks).readContent(schema, element);
}

export function readXmlMembers(
  bytes: Buffer,
  options: ReadOptions,
  inherited?: Namespaces,
  hooks?: XmlHooks,
): Work<Member[]> {
  const { maxNesting } = options.limits ?? DEFAULT_DOCUMENT_LIMITS;
  return new XmlReader(new XmlScanner(bytes, maxNesting, inherited), options, hooks).readMembers();
}

export function xmlNames(schema: Schema, namespaces: Namespaces): NameScope {
  return {
    schema,
    style: 'xml',
    moduleOf: (prefix) => schema.modulesByNamespace.get(namespaces.get(prefix ?? '') ?? ''),
  };
}

class XmlReader {
  readonly #xml: XmlScanner;
  readonly #builder: TreeBuilder;
  readonly #hooks: XmlHooks | undefined;
  #names: { readonly of: Namespaces; readonly scope: NameScope } | undefined;

  constructor(xml: XmlScanner, options: ReadOptions, hooks?: XmlHooks) {
    this.#xml = xml;
    this.#hooks = hooks;
    this.#builder = new TreeBuilder(options, (line) => line);
  }

  *readMembers(): Work<Member[]> {
    const candidates = topLevelCandidates(this.#builder);
    const seen: OpenBranch = [];
    const collections: OpenCollections = new Map();
    const nodes = new Set<NodeSchema>();
    for (const element of this.#topElements()) {
      const node = this.#find(element, candidates)?.node;
      if (!node || !this.#admits(seen, node, element)) continue;
      nodes.add(node);
      yield* this.#readChild(node, element, seen, collections);
    }
    yield* this.#closeCollections(seen, collections);
    this.#builder.problems.throwIfAny();
    return Array.from(nodes, (node) => ({ node, data: seen[node.slot] as Data }));
  }

  *readContent(schema: BranchSchema, { line }: XmlElement): Work<Branch> {
    this.#builder.enter(schema);
    const branch = yield* this.#readBranch(schema, newBranch(schema), line);
    this.#builder.problems.throwIfAny();
    return branch;
  }

  *#topElements(): Generator<XmlElement> {
    for (let element; (element = this.#xml.nextChild());) {
      const isReply =
        element.name === 'rpc-reply' && (element.uri === NETCONF_NAMESPACE || element.uri === '');
      if (isReply && this.#builder.options.isSavedReply) yield* this.#topElements();
      else yield element;
    }
  }

  *#readBranch(schema: BranchSchema, branch: OpenBranch, line: number): Work<Branch> {
    let collections: OpenCollections | undefined;
    for (let element; (element = this.#xml.nextChild());) {
      const node = this.#find(this.#hooks?.respell?.(element, schema) ?? element, schema.children);
      if (!node || !this.#admits(branch, node, element)) continue;
      if (node.kind === 'leaf') this.#readLeaf(node, element, branch);
      else yield* this.#readChild(node, element, branch, (collections ??= new Map() as OpenCollections));
    }
    if (collections) yield* this.#closeCollections(branch, collections);
    return this.#builder.finishBranch(schema, branch, line);
  }

  *#readChild(
    node: NodeSchema,
    element: XmlElement,
    branch: OpenBranch,
    collections: OpenCollections,
  ): Work<void> {
    const builder = this.#builder;
    if (isCollection(node)) {
      let open = collections.get(node);
      if (!open) collections.set(node, (open = { items: [], lines: [] }));
      let item: Entry | undefined;
      builder.checkEntryLimit(node, open.items.length);
      if (node.kind === 'leaf-list') item = this.#readValue(node, element);
      else {
        const entry = builder.enterEntry(node, open.items.length);
        yield* this.#readBranch(node, entry, element.line);
        item = builder.leaveEntry(node, entry, element.line);
      }
      if (item !== undefined && !this.#isClaimed(node, element, item, branch, open.items.length)) {
        open.items.push(item);
        open.lines.push(element.line);
      }
      if (node.kind === 'list' && open.items.length >= LONG_LIST)
        while (this.#readPlainEntries(node, element, open)) yield;
      if (shouldPause()) yield;
    } else if (node.kind === 'container') {
      builder.enter(node);
      const content = yield* this.#readBranch(node, newBranch(node), element.line);
      if (!this.#isClaimed(node, element, content, branch)) branch[node.slot] = content;
      builder.leave(element.line);
    } else if (node.kind === 'leaf') this.#readLeaf(node, element, branch);
    else {
      const content = yield* resultOf(
        this.#hooks?.readAnydata?.(element, node) ?? this.#readOpaque(node, element),
      );
      if (!this.#isClaimed(node, element, content, branch)) branch[node.slot] = content;
    }
  }

  /** Offers the fast path some of the text after an entry, and says whether it read any. */
  #readPlainEntries(list: ListSchema, previous: XmlElement, { items, lines }: OpenCollection): boolean {
    const builder = this.#builder;
    const ahead = this.#hooks || builder.options.onNode ? undefined : this.#xml.textAfter(previous);
    if (!ahead || ahead.namespaces.get('') !== list.module.namespace) return false;
    const { length, line } = readPlainEntries(list, ahead, this.#namesIn(ahead.namespaces), (entry, line) => {
      builder.checkEntryLimit(list, items.length);
      items.push(entry);
      lines.push(line);
    });
    this.#xml.skip(length, line);
    return length > 0;
  }

  #readLeaf(node: TypedSchema, element: XmlElement, branch: OpenBranch): void {
    let value: Value | undefined;
    if (this.#hooks?.skipsValue?.(element, node)) this.#xml.skipContent();
    else value = this.#readValue(node, element);
    if (!this.#isClaimed(node, element, value, branch)) branch[node.slot] = value;
  }

  #isClaimed(
    node: NodeSchema,
    element: XmlElement,
    data: Data | undefined,
    parent: Branch,
    position = 0,
  ): boolean {
    return this.#hooks?.claims?.({ node, element, data, position }, parent) ?? false;
  }

  #readOpaque(node: AnydataSchema, { namespaces, line }: XmlElement): Opaque {
    const text = this.#xml.readRaw();
    // An anydata holds nodes, as a container does (RFC 7950 section 7.10.2).
    if (node.keyword === 'anydata' && /^\s*[^\s<]/.test(text)) {
      const message = `"${node.name}" takes elements, not text.`;
      this.#builder.reportAt(node, line, { tag: 'invalid-value', message });
    }
    return this.#builder.opaque(node, new Opaque('xml', text, namespaces), line);
  }

  *#closeCollections(branch: OpenBranch, collections: OpenCollections): Work<void> {
    for (const [node, { items, lines }] of collections) {
      branch[node.slot] = yield* this.#builder.finishCollection(node, items, lines);
    }
  }

  #readValue(node: TypedSchema, { namespaces, line }: XmlElement): Value | undefined {
    const text = this.#xml.readText();
    if (text === undefined) {
      this.#builder.reportAt(node, line, {
        tag: 'invalid-value',
        message: `"${node.name}" takes text, not elements.`,
      });
      return undefined;
    }
    return this.#builder.value(node, detached(text), 'text', this.#namesIn(namespaces), line);
  }

  #namesIn(namespaces: Namespaces): NameScope {
    if (this.#names?.of !== namespaces) {
      this.#names = { of: namespaces, scope: xmlNames(this.#builder.options.schema, namespaces) };
    }
    return this.#names.scope;
  }

  /** Reports and skips an element that is no candidate. */
  #find<Found extends Candidate>(
    { uri, name, line }: XmlElement,
    candidates: readonly Found[],
  ): Found | undefined {
    for (const candidate of candidates) {
      if (candidate.name === name && candidate.module.namespace === uri) return candidate;
    }
    this.#xml.skipContent();
    this.#builder.report(line, unknownElement(this.#builder.options.schema, uri, name, candidates));
    return undefined;
  }

  #admits(branch: OpenBranch, node: NodeSchema, { attributes, line }: XmlElement): boolean {
    for (const attribute of attributes) {
      if (this.#hooks?.acceptsAttribute?.(attribute, node)) continue;
      const { name } = attribute;
      const message = `The attribute ${quote(name)} is not accepted here.`;
      const info = { badAttribute: name, badElement: node.name };
      this.#builder.reportAt(node, line, { tag: 'unknown-attribute', message, info });
    }
    if (this.#builder.admits(branch, node, line)) return true;
    this.#xml.skipContent();
    return false;
  }
}
