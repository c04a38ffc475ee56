// A document read without a schema, because real OpenConfig files fit no single revision of the model.
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  JsonScanner,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
} from '../../yang/codec/json-scanner.ts';
import {
  XmlScanner,
  type Namespaces,
  type XmlAttribute,
  type XmlElement,
} from '../../yang/codec/xml-scanner.ts';
import { quote, RtpolError, type ErrorTag } from '../../yang/errors.ts';
import { heedHeap } from '../../yang/heap.ts';
import { DEFAULT_DOCUMENT_LIMITS } from '../../yang/limits.ts';

/** Each entry of a list or leaf-list is a node of its own. */
export interface LooseNode {
  readonly name: string;
  /** A module's name or an XML namespace. Empty if the document gives none. */
  readonly origin: string;
  readonly line: number;
  /** Undefined for an object, or an element with children. */
  readonly text: string | undefined;
  /** It is a JSON string, or has quotes in YAML. */
  readonly isQuoted: boolean;
  /** It is a bare `null`, which tools write for what is not set. `[null]` is an empty leaf that is set. */
  readonly isNull?: boolean;
  readonly children: readonly LooseNode[];
  /** Only XML has these two. */
  readonly attributes?: readonly XmlAttribute[];
  readonly namespaces?: Namespaces;
}

const { maxNesting } = DEFAULT_DOCUMENT_LIMITS;

const NO_CHILDREN: readonly LooseNode[] = [];

export type Place = Pick<LooseNode, 'name' | 'origin' | 'line'>;

export function branchNode<Children extends readonly LooseNode[]>(
  { name, origin, line }: Place,
  children: Children,
): LooseNode & { readonly children: Children } {
  heedHeap();
  return { name, origin, line, text: undefined, isQuoted: false, children };
}

export function leafNode({ name, origin, line }: Place, text: string, isQuoted = false): LooseNode {
  heedHeap();
  return { name, origin, line, text, isQuoted, children: NO_CHILDREN };
}

/** Marks a member's value as not set, if it is null. */
export function outsideArray(node: LooseNode): LooseNode {
  return node.text === '' && !node.isQuoted ? { ...node, isNull: true } : node;
}

export function splitMember(member: string, inherited: string): Pick<LooseNode, 'name' | 'origin'> {
  const colon = member.indexOf(':');
  return { origin: colon < 0 ? inherited : member.slice(0, colon), name: member.slice(colon + 1) };
}

/** A nameless node that holds the elements at the top. */
export function readXmlRoot(bytes: Buffer): LooseNode {
  return branchNode({ name: '', origin: '', line: 1 }, readElements(new XmlScanner(bytes, maxNesting)));
}

/** A nameless node for the document, or for each item if it is an array. In a stream, more documents may follow. */
export function readJsonRoots(bytes: Buffer, isStream = false): LooseNode[] {
  const json = new JsonScanner(bytes, maxNesting);
  const roots: LooseNode[] = [];
  do readValues(json, '', '', roots);
  while (isStream && [OPEN_OBJECT, OPEN_ARRAY].includes(json.peek()));
  json.expectEnd();
  return roots;
}

function readElements(xml: XmlScanner): LooseNode[] {
  const nodes: LooseNode[] = [];
  for (let element; (element = xml.nextChild());) nodes.push(readElement(xml, element));
  return nodes;
}

function readElement(xml: XmlScanner, { name, uri, line, attributes, namespaces }: XmlElement): LooseNode {
  heedHeap();
  const children: LooseNode[] = [];
  const text = xml.readTextOrChildren((child) => children.push(readElement(xml, child)));
  return { name, origin: uri, line, text, isQuoted: false, children, attributes, namespaces };
}

function readMembers(json: JsonScanner, inherited: string): LooseNode[] {
  const nodes: LooseNode[] = [];
  const seen = new Set<string>();
  json.open(OPEN_OBJECT);
  while (json.hasNext(CLOSE_OBJECT)) {
    const member = json.readName();
    const { name, origin } = splitMember(member, inherited);
    if (seen.has(member)) {
      throw new RtpolError({
        tag: 'bad-element',
        message: `${quote(member)} is given twice.`,
        line: json.lineAt(json.offset),
      });
    }
    seen.add(member);
    const isBare = json.peek() !== OPEN_ARRAY;
    readValues(json, name, origin, nodes);
    if (isBare) nodes.push(outsideArray(nodes.pop()!));
  }
  return nodes;
}

function readValues(json: JsonScanner, name: string, origin: string, nodes: LooseNode[]): void {
  const first = json.peek();
  const line = json.lineAt(json.offset);
  if (first === OPEN_ARRAY) {
    json.open(OPEN_ARRAY);
    while (json.hasNext(CLOSE_ARRAY)) readValues(json, name, origin, nodes);
  } else if (first === OPEN_OBJECT) {
    nodes.push(branchNode({ name, origin, line }, readMembers(json, origin)));
  } else {
    const isQuoted = first === QUOTE;
    const text = isQuoted ? json.readString() : json.readLiteral().replace('null', '');
    nodes.push(leafNode({ name, origin, line }, text, isQuoted));
  }
}

/** An XML element that is empty or blank may as well be a container. */
export function hasValue({ text }: LooseNode): boolean {
  return Boolean(text?.trim());
}

export function someBelow(nodes: readonly LooseNode[], test: (node: LooseNode) => boolean): boolean {
  return nodes.some((node) => test(node) || someBelow(node.children, test));
}

export function childrenNamed({ children }: LooseNode, ...names: string[]): LooseNode[] {
  return children.filter(({ name }) => names.includes(name));
}

export function childText(node: LooseNode, name: string): string | undefined {
  return childrenNamed(node, name)[0]?.text?.trim();
}

export function refuseAt(
  { line }: Pick<LooseNode, 'line'>,
  message: string,
  tag: ErrorTag = 'invalid-value',
): never {
  throw new RtpolError({ tag, message, line });
}
