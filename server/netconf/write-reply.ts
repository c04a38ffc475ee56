// RFC 6241 sections 4.2 to 4.4.
import { NETCONF_NAMESPACE, type Chunks } from '../../yang/codec/document.ts';
import type { XmlElement } from '../../yang/codec/xml-scanner.ts';
import { escapeText, xmlAttribute, XmlPrefixes } from '../../yang/codec/xml-text.ts';
import type { Problem, RtpolError } from '../../yang/errors.ts';
import type { DataPath } from '../../yang/model.ts';
import { formatPath, withShortKeys } from '../../yang/tree/path.ts';
import { errorInfo, errorMessage } from '../core/error-info.ts';
import type { Framing } from './framing.ts';

/** A reply this short fits one read of ncclient's, unless a notification stands before it. */
const SHORT_REPLY_BYTES = 3500;

/** It repeats the attributes of the `rpc`, where one could be read. */
export function* writeReply(
  rpc: XmlElement | undefined,
  content: Iterable<string> = ['<ok/>'],
  isAmongNotifications = false,
): Chunks {
  const attributes = Object.entries({ ...rpc?.asWritten.attributes, xmlns: NETCONF_NAMESPACE });
  yield `<rpc-reply${attributes.map(([name, value]) => xmlAttribute(name, value)).join('')}>`;
  let bytes = 0;
  for (const piece of content) {
    bytes += Buffer.byteLength(piece);
    yield isAmongNotifications || bytes > SHORT_REPLY_BYTES ? withAsciiText(piece) : piece;
  }
  yield '</rpc-reply>';
}

export function rpcErrors({ problems }: RtpolError, framing: Framing): string[] {
  return problems.map((problem) => rpcError(problem, framing));
}

function rpcError(problem: Problem, framing: Framing): string {
  const { type = 'application', tag, appTag, path, info } = problem;
  // Appendix A: a client of base 1.0 must not be sent this tag.
  const isTooNew = tag === 'malformed-message' && framing === 'marked';
  const details = info && errorInfo(info, 'xml').text;
  const fields = [
    field('error-type', type),
    field('error-tag', isTooNew ? 'operation-failed' : tag),
    field('error-severity', 'error'),
    appTag && field('error-app-tag', appTag),
    path?.length ? errorPath(withShortKeys(path)) : '',
    field('error-message', errorMessage(problem), ' xml:lang="en"'),
    details && `<error-info>${details}</error-info>`,
  ];
  return `<rpc-error>${fields.join('')}</rpc-error>`;
}

/** A path into an operation's input starts at the `rpc` element (section 4.3). */
function errorPath(path: DataPath): string {
  const prefixes = new XmlPrefixes();
  const { prefixOf } = prefixes;
  const top = path[0]!.node;
  const operation = top.kind === 'container' ? top.operation : undefined;
  const start = operation
    ? `/${prefixOf({ prefix: 'nc', namespace: NETCONF_NAMESPACE })}:rpc/${prefixOf(operation.module)}:${operation.name}`
    : '';
  const steps = operation ? path.slice(1) : path;
  const text = start + (steps.length > 0 ? formatPath(steps, prefixOf) : '');
  return field('error-path', text, prefixes.declarations);
}

function field(name: string, text: string, attributes = ''): string {
  return `<${name}${attributes}>${escapeText(text)}</${name}>`;
}

/**
 * The same XML, with its text outside ASCII as character references. ncclient 0.6.13 reads 4096 bytes at a
 * time, and loses the session if a character straddles two reads.
 */
export function withAsciiText(xml: string): string {
  if (Buffer.byteLength(xml) === xml.length) return xml;
  return xml.replace(/>[^<]+/g, (text) =>
    text.replace(/\P{ASCII}/gu, (character) => `&#${character.codePointAt(0)!};`),
  );
}
