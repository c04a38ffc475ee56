// A data tree as RFC 7951 JSON.
import type { BranchSchema, NodeSchema } from '../schema/model.ts';
import { isBranch, type Branch, type Data, type Entry, type Opaque } from '../tree/data.ts';
import type { Entries } from '../tree/entries.ts';
import { valueText, type Value } from '../types/value.ts';
import { inEnvelope, opaqueAsJson } from './convert-opaque.ts';
import type { Member } from './document.ts';
import { qualifiedName } from './unknown-node.ts';
import { CHUNK_LENGTH, type Annotation, type Chunks, type WriteOptions } from './write-options.ts';

export function writeJson(members: readonly Member[], options: WriteOptions): Chunks {
  return new JsonWriter(options).writeDocument(members);
}

export function jsonValue(value: Value): string {
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  return value === null ? '[null]' : JSON.stringify(valueText(value));
}

class JsonWriter {
  readonly #options: WriteOptions;
  #text = '';

  constructor(options: WriteOptions) {
    this.#options = options;
  }

  *writeDocument(members: readonly Member[]): Chunks {
    const { wrapper, annotate } = this.#options;
    this.#text = wrapper ? `{"${wrapper.module}:${wrapper.name}":{` : '{';
    for (const [index, { node, data }] of members.entries()) {
      if (index > 0) this.#text += ',';
      const name = qualifiedName(node);
      if (isBranch(node)) yield* this.#writeInterior(name, node, data, annotate?.(node, undefined));
      else this.#writeTerminal(name, node, data, annotate?.(node, undefined));
    }
    yield this.#text + (wrapper ? '}}' : '}');
  }

  *#writeInterior(
    name: string,
    node: BranchSchema,
    data: Data,
    annotations: readonly Annotation[] | undefined,
  ): Chunks {
    const isList = node.kind === 'list';
    const metadata = annotations?.length ? `"@":${metadataObject(annotations)}` : '';
    const branches = isList ? (data as Entries<Branch>).toArray() : [data as Branch];
    this.#text += isList ? `"${name}":[` : `"${name}":`;
    for (let index = 0; index < branches.length; index++) {
      const branch = branches[index]!;
      this.#text += (index > 0 ? ',{' : '{') + metadata;
      let isFirst = metadata === '';
      for (const child of node.children) {
        const childData = branch[child.slot];
        if (childData === undefined) continue;
        if (!isFirst) this.#text += ',';
        isFirst = false;
        const childAnnotations = this.#options.annotate?.(child, branch);
        if (isBranch(child)) yield* this.#writeInterior(child.memberName, child, childData, childAnnotations);
        else this.#writeTerminal(child.memberName, child, childData, childAnnotations);
      }
      this.#text += '}';
      if (this.#text.length < CHUNK_LENGTH) continue;
      yield this.#text;
      this.#text = '';
    }
    if (isList) this.#text += ']';
  }

  #writeTerminal(
    name: string,
    node: NodeSchema,
    data: Data,
    annotations: readonly Annotation[] | undefined,
  ): void {
    const values =
      node.kind === 'leaf-list' ? ((data as Entries<Entry>).toArray() as readonly Value[]) : undefined;
    if (values) this.#text += `"${name}":[${values.map(jsonValue).join(',')}]`;
    else if (node.kind === 'leaf') this.#text += `"${name}":${jsonValue(data as Value)}`;
    else if (this.#options.verbatimAnydata) this.#text += `"${name}":${inEnvelope(data as Opaque)}`;
    else this.#text += `"${name}":${opaqueAsJson(data as Opaque, node, this.#options.schema)}`;
    if (!annotations?.length || (node.kind === 'anydata' && node.keyword === 'anydata')) return;
    const metadata = metadataObject(annotations);
    this.#text += `,"@${name}":${values ? `[${values.map(() => metadata).join(',')}]` : metadata}`;
  }
}

function metadataObject(annotations: readonly Annotation[]): string {
  return `{${annotations.map((annotation) => `"${qualifiedName(annotation)}":${jsonValue(annotation.value)}`).join(',')}}`;
}
