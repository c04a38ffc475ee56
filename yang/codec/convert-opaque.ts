// The content of an anydata in either encoding. It has no schema, so across encodings only its structure
// carries over: XML text becomes JSON strings, and only repeated elements become arrays.
import { quote, RtpolError } from '../errors.ts';
import type { Module, NodeSchema, Schema } from '../schema/model.ts';
import type { Opaque } from '../tree/data.ts';
import { startTagAsWritten, XmlScanner, type XmlElement } from './xml-scanner.ts';
import { escapeText, namespaceDeclarations, xmlAttribute } from './xml-text.ts';

const MEMBER_NAME = /^(?:([A-Za-z_][\w.-]*):)?([A-Za-z_][\w.-]*)$/;

export function opaqueAsJson(opaque: Opaque, node: NodeSchema, schema: Schema): string {
  if (opaque.encoding === 'json') return opaque.text;
  const convert = ({ text, namespaces }: Pick<Opaque, 'text' | 'namespaces'>, parent: Module): string => {
    const xml = new XmlScanner(Buffer.from(text), Infinity, namespaces);
    if (!text.includes('<')) return JSON.stringify(xml.readText());
    const members = new Map<string, string[]>();
    for (let element; (element = xml.nextChild());) {
      const module = schema.modulesByNamespace.get(element.uri) ?? refuse(node, 'JSON', element.uri);
      const name = module === parent ? element.name : `${module.name}:${element.name}`;
      if (!members.has(name)) members.set(name, []);
      members.get(name)!.push(convert({ text: xml.readRaw(), namespaces: element.namespaces }, module));
    }
    const written = Array.from(
      members,
      ([name, all]) => `"${name}":${all.length > 1 ? `[${all.join()}]` : all.join()}`,
    );
    return `{${written.join()}}`;
  };
  return opaque.text.trim() === '' ? '{}' : convert(opaque, node.module);
}

export function opaqueAsXml(opaque: Opaque, node: NodeSchema, schema: Schema): string {
  if (opaque.encoding === 'xml') return selfContained(opaque);
  const convert = (json: unknown): string => {
    if (typeof json !== 'object') return escapeText(typeof json === 'string' ? json : JSON.stringify(json));
    const elements = Object.entries(json ?? {}).flatMap(([member, content]: [string, unknown]) => {
      const [, moduleName, name] = MEMBER_NAME.exec(member) ?? refuse(node, 'XML', member);
      const module = moduleName && (schema.modules.get(moduleName) ?? refuse(node, 'XML', member));
      const start = `<${name!}${module ? xmlAttribute('xmlns', module.namespace) : ''}>`;
      return [content].flat().map((item) => `${start}${convert(item)}</${name!}>`);
    });
    return elements.join('');
  };
  return convert(JSON.parse(opaque.text));
}

/** Declares on each top element the prefixes that the content inherited. */
function selfContained({ text, namespaces }: Opaque): string {
  const inherited = new Map([['', ''], ...namespaces]);
  const startTag = (element: XmlElement): string => {
    const { attributes } = element.asWritten;
    const missing = [...inherited].filter(
      ([prefix]) => !((prefix ? `xmlns:${prefix}` : 'xmlns') in attributes),
    );
    return startTagAsWritten(element, namespaceDeclarations(missing));
  };
  return new XmlScanner(Buffer.from(text), Infinity, namespaces).readRaw(startTag);
}

function refuse(node: NodeSchema, encoding: string, name: string): never {
  const message = `The content of "${node.name}" has no ${encoding} form, as ${quote(name)} is of no loaded module.`;
  throw new RtpolError({ tag: 'operation-failed', message: `${message} Ask for the other encoding.` });
}
