// The API resource and its children (RFC 8040 section 3.3).
import { qualifiedName } from '../../yang/codec/unknown-node.ts';
import { jsonValue } from '../../yang/codec/write-json.ts';
import { xmlAttribute } from '../../yang/codec/xml-text.ts';
import { quote } from '../../yang/errors.ts';
import type { Module } from '../../yang/model.ts';
import type { Handler, Resource } from '../http/resource.ts';
import type { Limits } from '../../library/limits.ts';
import { replyFormat } from './encodings.ts';
import { badFields, parseFields } from './fields.ts';
import { depthOf } from './query-parameters.ts';

/** These hold empty containers and leaves of no schema, which a data tree cannot. */
interface ApiNode {
  readonly module: Module;
  readonly name: string;
  /** Of a leaf: a revision date, or null for the type `empty`. */
  readonly value?: string | null;
  /** None has children of its own. */
  readonly children?: readonly ApiNode[];
}

export function apiResource(node: ApiNode, { maxNesting }: Limits): Resource {
  const GET: Handler = ({ headers, query }) => {
    const { type, encoding } = replyFormat(headers);
    const [depth, fields] = [depthOf(query), query.get('fields')];
    const chosen = fields === undefined ? undefined : parseFields(fields, node, childOf, maxNesting);
    const children = (node.children ?? []).filter((child) => (chosen ? chosen.includes(child) : depth > 1));
    const shown = { ...node, children };
    return {
      status: 200,
      content: { type, text: encoding === 'json' ? `{${asJson(shown)}}` : asXml(shown) },
    };
  };
  return { methods: { GET }, parameters: { GET: ['depth', 'fields'] } };
}

function childOf(parent: ApiNode, name: string): ApiNode {
  const child = parent.children?.find((node) =>
    [memberName(node, parent), qualifiedName(node)].includes(name),
  );
  if (!child) throw badFields(`There is no ${quote(name)} in "${parent.name}".`);
  return child;
}

function memberName(node: ApiNode, parent: ApiNode | undefined): string {
  return node.module === parent?.module ? node.name : qualifiedName(node);
}

function asJson(node: ApiNode, parent?: ApiNode): string {
  const { value, children = [] } = node;
  const content =
    value === undefined ? `{${children.map((child) => asJson(child, node)).join(',')}}` : jsonValue(value);
  return `"${memberName(node, parent)}":${content}`;
}

function asXml(node: ApiNode, parent?: ApiNode): string {
  const { module, name, value, children = [] } = node;
  const start = name + (module === parent?.module ? '' : xmlAttribute('xmlns', module.namespace));
  const content = value ?? children.map((child) => asXml(child, node)).join('');
  return content ? `<${start}>${content}</${name}>` : `<${start}/>`;
}
