// The parts of an error that RESTCONF and NETCONF render alike.
import { withAdvice } from '../../formats/documents/advice.ts';
import { NETCONF_NAMESPACE, type Encoding } from '../../yang/codec/document.ts';
import { escapeText, xmlAttribute, XmlPrefixes } from '../../yang/codec/xml-text.ts';
import type { ErrorInfo, Problem } from '../../yang/errors.ts';
import { Opaque, type DataPath } from '../../yang/model.ts';
import { printableJson, shortened } from '../../yang/printable.ts';
import { formatPath, withShortKeys } from '../../yang/tree/path.ts';

/** RFC 6241 appendix A defines the first four, and RFC 7950 section 15 the others. */
const NETCONF = { module: 'ietf-netconf', namespace: NETCONF_NAMESPACE };
const YANG = { module: 'yang', namespace: 'urn:ietf:params:xml:ns:yang:1' };
const ITEMS = [
  { field: 'badAttribute', name: 'bad-attribute', ...NETCONF },
  { field: 'badElement', name: 'bad-element', ...NETCONF },
  { field: 'badNamespace', name: 'bad-namespace', ...NETCONF },
  { field: 'sessionId', name: 'session-id', ...NETCONF },
  { field: 'missingChoice', name: 'missing-choice', ...YANG },
  { field: 'nonUnique', name: 'non-unique', ...YANG },
] as const;

export function errorMessage(problem: Problem): string {
  const { line, message } = withAdvice(problem);
  return line === undefined ? message : `Line ${line}: ${message}`;
}

/** The content of the `error-info` anydata. */
export function errorInfo(info: ErrorInfo, encoding: Encoding): Opaque {
  const items = ITEMS.flatMap(({ field, ...item }) => {
    const value = info[field];
    return value === undefined
      ? []
      : [{ ...item, value: typeof value === 'string' ? shortened(value) : value }];
  });
  if (encoding === 'json') {
    const members = items.map(({ module, name, value }) => [
      `${module}:${name}`,
      typeof value === 'string' ? value : value.map((path) => formatPath(withShortKeys(path))),
    ]);
    return new Opaque('json', printableJson(JSON.stringify(Object.fromEntries(members))));
  }
  const elements = items.flatMap(({ name, namespace, value }) =>
    (typeof value === 'string' ? [value] : value).map((content) => element(name, namespace, content)),
  );
  return new Opaque('xml', elements.join(''));
}

function element(name: string, namespace: string, content: string | DataPath): string {
  const prefixes = new XmlPrefixes();
  const text = typeof content === 'string' ? content : formatPath(withShortKeys(content), prefixes.prefixOf);
  return `<${name}${xmlAttribute('xmlns', namespace)}${prefixes.declarations}>${escapeText(text)}</${name}>`;
}
