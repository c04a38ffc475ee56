// RFC 6241 section 8.1.
import { NETCONF_NAMESPACE } from '../../yang/codec/document.ts';
import type { XmlElement, XmlScanner } from '../../yang/codec/xml-scanner.ts';
import { escapeText } from '../../yang/codec/xml-text.ts';
import { RtpolError } from '../../yang/errors.ts';
import { shouldPause, type Work } from '../../yang/work.ts';
import { BASE_1_0, BASE_1_1 } from './capabilities.ts';
import type { Framing } from './framing.ts';

export function writeHello(capabilities: readonly string[], sessionId: number): string {
  const list = capabilities.map((uri) => `<capability>${escapeText(uri)}</capability>\n`).join('');
  const content = `<capabilities>\n${list}</capabilities><session-id>${sessionId}</session-id>`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n<hello xmlns="${NETCONF_NAMESPACE}">${content}</hello>`;
}

/** Gives the framing of the highest version that both sides have (RFC 6242 section 4.1). */
export function* readHello(xml: XmlScanner): Work<Framing> {
  if (!isBase(xml.nextChild(), 'hello'))
    refuse("The first message must be a <hello> in NETCONF's namespace.");
  const bases = new Set<string>();
  for (let child; (child = xml.nextChild());) {
    if (shouldPause()) yield;
    if (isBase(child, 'session-id')) refuse("A client's <hello> must have no <session-id>.");
    if (isBase(child, 'capabilities')) yield* readBases(xml, bases);
    else xml.skipContent();
  }
  if (xml.nextChild()) refuse('Nothing may follow <hello> in its message.');
  if (bases.size === 0) refuse(`The <hello> has neither ${BASE_1_0} nor ${BASE_1_1}.`);
  return bases.has(BASE_1_1) ? 'chunked' : 'marked';
}

function* readBases(xml: XmlScanner, bases: Set<string>): Work<void> {
  for (let child; (child = xml.nextChild());) {
    if (shouldPause()) yield;
    const uri = xml.readText()?.trim().split('?', 1)[0];
    if (isBase(child, 'capability') && (uri === BASE_1_0 || uri === BASE_1_1)) bases.add(uri);
  }
}

function isBase(element: XmlElement | undefined, name: string): boolean {
  return element?.uri === NETCONF_NAMESPACE && element.name === name;
}

function refuse(message: string): never {
  throw new RtpolError({ type: 'rpc', tag: 'malformed-message', message });
}
