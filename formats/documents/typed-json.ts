// Writes a loose tree as RFC 7951 JSON, with the types that the schema gives. It refuses nothing: what does not fit
// is written so that the JSON reader refuses it, in that reader's words.
import { xmlNames } from '../../yang/codec/read-xml.ts';
import { jsonValue } from '../../yang/codec/write-json.ts';
import { heedHeap } from '../../yang/heap.ts';
import { entryIn } from '../../yang/memoize.ts';
import {
  memberTypes,
  type BranchSchema,
  type NodeSchema,
  type Schema,
  type TypedSchema,
} from '../../yang/model.ts';
import { isCollection } from '../../yang/tree/data.ts';
import { InvalidValue, type Form } from '../../yang/types/parsing.ts';
import { moduleNames, parserOf } from '../../yang/types/value-parser.ts';
import type { ConvertedDocument } from './document.ts';
import { hasValue, type LooseNode } from './loose-tree.ts';
import { moduleOf } from './other-models.ts';

export function typedJson(
  models: readonly LooseNode[],
  schema: Schema,
  top: BranchSchema = schema.root,
): Pick<ConvertedDocument, 'text' | 'lineOf'> {
  // Each node starts a line of the JSON, so that a line there tells the line in the user's file.
  const parts = ['{'];
  const lines = [1];
  const start = (text: string, { line }: LooseNode): void => {
    parts.push(`\n${text}`);
    lines.push(line);
    heedHeap();
  };
  const writeValue = (node: LooseNode, known: NodeSchema | undefined): void => {
    const isBranch = known?.kind === 'container' || known?.kind === 'list';
    if (node.text === undefined || (isBranch && !hasValue(node))) {
      parts.push('{');
      writeMembers(node.children, isBranch ? known : undefined);
      parts.push('}');
    } else parts.push(known && 'type' in known ? leafJson(node, known, schema) : JSON.stringify(node.text));
  };
  const writeMembers = (nodes: readonly LooseNode[], parent: BranchSchema | undefined): void => {
    const members = new Map<NodeSchema | LooseNode, LooseNode[]>();
    for (const node of nodes) {
      const known = parent && childFor(node, parent, schema);
      const key = known && isCollection(known) ? known : node;
      entryIn(members, key, () => []).push(node);
    }
    for (const [index, entries] of [...members.values()].entries()) {
      const first = entries[0]!;
      const known = parent && childFor(first, parent, schema);
      if (index > 0) parts.push(',');
      start(`${JSON.stringify(known?.memberName ?? unknownName(first, parent, schema))}:`, first);
      if (!known || !isCollection(known)) writeValue(first, known);
      else {
        parts.push('[');
        for (const [position, entry] of (entries.length === 1 && isNull(first) ? [] : entries).entries()) {
          if (position > 0) parts.push(',');
          start('', entry);
          writeValue(entry, known);
        }
        parts.push(']');
      }
    }
  };
  writeMembers(models, top);
  return { text: `${parts.join('')}}`, lineOf: (_, line) => line && lines[line - 1] };
}

function childFor({ name, origin }: LooseNode, parent: BranchSchema, schema: Schema): NodeSchema | undefined {
  if (origin !== '') return parent.childrenByName.get(`${moduleOf(schema, origin)?.name ?? ''}:${name}`);
  const namesakes = parent.children.filter((child) => child.name === name);
  return namesakes.length === 1 ? namesakes[0] : parent.childrenByName.get(name);
}

function unknownName({ name, origin }: LooseNode, parent: BranchSchema | undefined, schema: Schema): string {
  const module = moduleOf(schema, origin)?.name ?? origin.replace(/^.*:/, '');
  return module === '' || module === parent?.module.name ? name : `${module}:${name}`;
}

function isNull({ text, isQuoted, namespaces }: LooseNode): boolean {
  return text === '' && !isQuoted && !namespaces;
}

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const BOOLEANS = [
  ['true', /^(?:true|yes|on)$/i],
  ['false', /^(?:false|no|off)$/i],
] as const;

function leafJson(node: LooseNode, leaf: TypedSchema, schema: Schema): string {
  const { text = '', isQuoted, namespaces } = node;
  if (isNull(node)) return memberTypes(leaf.type).some(({ kind }) => kind === 'empty') ? '[null]' : 'null';
  const scope = namespaces ? xmlNames(schema, namespaces) : moduleNames(schema);
  const attempts: [string, Form][] = isQuoted ? [[text, 'string']] : [];
  attempts.push([text, 'text']);
  if (!namespaces && JSON_NUMBER.test(text)) attempts.push([text, 'number']);
  const boolean = !namespaces && BOOLEANS.find(([, words]) => words.test(text));
  if (boolean) attempts.push([boolean[0], 'boolean']);
  for (const [written, form] of attempts) {
    const value = parserOf(leaf)(written, form, scope);
    if (!(value instanceof InvalidValue)) return jsonValue(value);
  }
  return !isQuoted && JSON_NUMBER.test(text) ? text : JSON.stringify(text);
}
