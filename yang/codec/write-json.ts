// A data tree as RFC 7951 JSON.
import { memoize } from '../memoize.ts';
import type { Branch, Data, NodeSchema, Opaque, Value } from '../model.ts';
import { printableJson } from '../printable.ts';
import { isBranch } from '../tree/data.ts';
import type { Entries } from '../tree/entries.ts';
import { valueText } from '../types/value.ts';
import { inEnvelope, opaqueAsJson } from './convert-opaque.ts';
import { CHUNK_LENGTH, type Annotation, type Chunks, type Member, type WriteOptions } from './document.ts';
import { qualifiedName } from './unknown-node.ts';

export function writeJson(members: readonly Member[], options: WriteOptions): Chunks {
  return new JsonWriter(options).writeDocument(members);
}

const NEEDS_NO_ESCAPE = /^[ !#-[\]-~]*$/;

export function jsonValue(value: Value): string {
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (value === null) return '[null]';
  const text = valueText(value);
  return NEEDS_NO_ESCAPE.test(text) ? `"${text}"` : printableJson(JSON.stringify(text));
}

/** A node, with what writing it needs worked out once. */
interface Layout {
  readonly node: NodeSchema;
  readonly name: string;
  /** `"name":`, without and with a comma before it. */
  readonly first: string;
  readonly next: string;
  readonly children: readonly Layout[];
  /** Only a list, or a stored leaf-list, can be long enough to need writing in chunks. */
  readonly holdsList: boolean;
}

const topLayoutOf = memoize((node: NodeSchema) => layoutOf(node, qualifiedName(node)));

function layoutOf(node: NodeSchema, name: string): Layout {
  const children = isBranch(node) ? node.children.map((child) => layoutOf(child, child.memberName)) : [];
  const isLong = node.kind === 'list' || (node.kind === 'leaf-list' && node.config);
  const holdsList = isLong || children.some((child) => child.holdsList);
  return {
    node,
    name,
    first: ['"', name, '":'].join(''),
    next: [',"', name, '":'].join(''),
    children,
    holdsList,
  };
}

class JsonWriter {
  readonly #options: WriteOptions;
  #text = '';

  constructor(options: WriteOptions) {
    this.#options = options;
  }

  *writeDocument(members: readonly Member[]): Chunks {
    const { wrapper } = this.#options;
    this.#text = wrapper ? `{"${wrapper.module}:${wrapper.name}":{` : '{';
    let isFirst = true;
    for (const { node, data } of members) {
      const layout = topLayoutOf(node);
      this.#text += isFirst ? layout.first : layout.next;
      isFirst = false;
      if (layout.holdsList) yield* this.#writeInChunks(layout, data, undefined);
      else this.#text += this.#whole(layout, data, undefined);
    }
    yield this.#text + (wrapper ? '}}' : '}');
  }

  #writeInChunks(layout: Layout, data: Data, parent: Branch | undefined): Chunks {
    return layout.node.kind === 'leaf-list'
      ? this.#writeValues(layout, data as Entries<Value>, parent)
      : this.#writeBranches(layout, data, parent);
  }

  *#writeValues(layout: Layout, values: Entries<Value>, parent: Branch | undefined): Chunks {
    this.#text += '[';
    for (const [index, value] of values.toArray().entries()) {
      this.#text += index > 0 ? `,${jsonValue(value)}` : jsonValue(value);
      if (this.#text.length < CHUNK_LENGTH) continue;
      yield this.#text;
      this.#text = '';
    }
    this.#text += `]${this.#siblingMetadata(layout, values, parent)}`;
  }

  *#writeBranches({ node, children }: Layout, data: Data, parent: Branch | undefined): Chunks {
    const isList = node.kind === 'list';
    const metadata = this.#ownMetadata(node, parent);
    const branches = isList ? (data as Entries<Branch>).toArray() : [data as Branch];
    if (isList) this.#text += '[';
    for (let index = 0; index < branches.length; index++) {
      const branch = branches[index]!;
      let text = this.#text + (index > 0 ? ',{' : '{') + metadata;
      let isFirst = metadata === '';
      for (let slot = 0; slot < children.length; slot++) {
        const child = children[slot]!;
        const childData = branch[slot];
        if (childData === undefined) continue;
        text += isFirst ? child.first : child.next;
        isFirst = false;
        if (child.holdsList) {
          this.#text = text;
          yield* this.#writeInChunks(child, childData, branch);
          text = this.#text;
        } else text += this.#whole(child, childData, branch);
      }
      this.#text = `${text}}`;
      if (this.#text.length < CHUNK_LENGTH) continue;
      yield this.#text;
      this.#text = '';
    }
    if (isList) this.#text += ']';
  }

  #whole(layout: Layout, data: Data, parent: Branch | undefined): string {
    const { node, children } = layout;
    if (node.kind !== 'container')
      return this.#terminal(node, data) + this.#siblingMetadata(layout, data, parent);
    let members = this.#ownMetadata(node, parent);
    for (let slot = 0; slot < children.length; slot++) {
      const child = children[slot]!;
      const childData = (data as Branch)[slot];
      if (childData !== undefined)
        members += (members ? child.next : child.first) + this.#whole(child, childData, data as Branch);
    }
    return `{${members}}`;
  }

  #terminal(node: NodeSchema, data: Data): string {
    if (node.kind === 'leaf') return jsonValue(data as Value);
    if (node.kind === 'anydata') {
      const { verbatimAnydata, schema } = this.#options;
      return verbatimAnydata ? inEnvelope(data as Opaque) : opaqueAsJson(data as Opaque, node, schema);
    }
    let values = '';
    for (const value of (data as Entries<Value>).toArray())
      values += values ? `,${jsonValue(value)}` : jsonValue(value);
    return `[${values}]`;
  }

  #ownMetadata(node: NodeSchema, parent: Branch | undefined): string {
    const annotations = this.#options.annotate?.(node, parent);
    return annotations?.length ? `"@":${metadataObject(annotations)}` : '';
  }

  #siblingMetadata({ node, name }: Layout, data: Data, parent: Branch | undefined): string {
    const annotations = this.#options.annotate?.(node, parent);
    if (!annotations?.length || (node.kind === 'anydata' && node.keyword === 'anydata')) return '';
    const metadata = metadataObject(annotations);
    if (node.kind !== 'leaf-list') return `,"@${name}":${metadata}`;
    return `,"@${name}":[${new Array<string>((data as Entries<Value>).size).fill(metadata).join()}]`;
  }
}

function metadataObject(annotations: readonly Annotation[]): string {
  return `{${annotations.map((annotation) => `"${qualifiedName(annotation)}":${jsonValue(annotation.value)}`).join(',')}}`;
}
