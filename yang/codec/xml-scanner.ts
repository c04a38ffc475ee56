import { StringDecoder } from 'node:string_decoder';
import { SaxesParser, type SaxesTagPlain } from 'saxes';
import { quote, RtpolError } from '../errors.ts';
import { checkHeap, checkRoomForDocument, checkRoomForValue } from '../heap.ts';
import type { Unparsed } from './plain-xml.ts';
import { escapeText, xmlAttribute } from './xml-text.ts';

/** From prefix to URI, with the default namespace under ''. */
export type Namespaces = ReadonlyMap<string, string>;

export interface XmlAttribute {
  readonly uri: string;
  readonly name: string;
  readonly value: string;
}

export interface XmlElement {
  readonly uri: string;
  readonly name: string;
  /** Without the namespace declarations. */
  readonly attributes: readonly XmlAttribute[];
  readonly namespaces: Namespaces;
  readonly line: number;
  readonly asWritten: SaxesTagPlain;
}

/** An element's start, some text, or null for an element's end. */
type XmlEvent = XmlElement | string | null;

const CHUNK_BYTES = 16 * 1024;
const END_OF_TAG = 0x3e;
const MAX_NAMESPACES = 256;
const NO_ATTRIBUTES: readonly XmlAttribute[] = [];
const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
const DECLARATION = /^\s*<\?xml\s[^>]*\?>/;
const NOT_WHITE_SPACE = /[^ \t\r\n]/;

/** Pulls elements and text from UTF-8 XML, which may have several elements at the top. No DTD is read. */
export class XmlScanner {
  readonly #parser = new SaxesParser({ fragment: true });
  readonly #decoder = new StringDecoder('utf8');
  readonly #bytes: Buffer;
  readonly #scopes: Namespaces[];
  readonly #maxNesting: number;
  #offset = 0;
  /** How many characters the parser was given, and how many it had read at the last end tag. */
  #charactersFed = 0;
  #charactersAtEndTag = -1;
  /** The next chunk is to end with this text, if it has it. */
  #chunkEnd: string | undefined;
  #events: XmlEvent[] = [];
  #taken = 0;
  #line = 1;
  /** A syntax error, thrown only after the events before it are read, so that a reply can have its message-id. */
  #fault: RtpolError | undefined;

  constructor(bytes: Buffer, maxNesting: number, inherited: Namespaces = new Map()) {
    this.#bytes = bytes;
    this.#scopes = [inherited];
    this.#maxNesting = maxNesting;
    const parser = this.#parser;
    parser.on('text', (text) => this.#events.push(text));
    parser.on('cdata', (text) => this.#events.push(text));
    parser.on('opentag', (tag) => {
      const element = this.#resolve(tag as SaxesTagPlain);
      this.#events.push(element);
      if (this.#scopes.push(element.namespaces) <= maxNesting + 1) return;
      const message = `The XML nests deeper than ${maxNesting} levels. The limit is max-nesting.`;
      throw new RtpolError({ type: 'protocol', tag: 'too-big', message, line: parser.line });
    });
    parser.on('closetag', () => {
      this.#charactersAtEndTag = parser.position;
      this.#scopes.pop();
      this.#events.push(null);
    });
    parser.on('error', ({ message }) => {
      const cause = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 200);
      this.#fail(cause.includes('doctype') ? 'a DTD is not accepted' : cause, parser.line);
    });
  }

  /** The next child of the open element, or else undefined once past its end tag or the document's end. */
  nextChild(refuseText?: () => never): XmlElement | undefined {
    for (;;) {
      const event = this.#next();
      if (typeof event !== 'string') return event ?? undefined;
      if (!NOT_WHITE_SPACE.test(event)) continue;
      refuseText?.();
      this.#fail('the text here is out of place', this.#line);
    }
  }

  /** As `nextChild`, where text may stand too. One run of text may come in several pieces. */
  nextChildOrText(): XmlElement | string | undefined {
    return this.#next() ?? undefined;
  }

  /** The open element's text, up to its end. Undefined if it holds elements. */
  readText(): string | undefined {
    let text: string | undefined = '';
    for (let event = this.#next(); event !== null; event = this.#next()) {
      if (typeof event === 'string') {
        if (text !== undefined) text += event;
      } else {
        text = undefined;
        this.skipContent();
      }
    }
    checkRoomForValue(text?.length ?? 0);
    return text;
  }

  /** For documents without a schema: gives the open element's text, or else has `readChild` read each child. */
  readTextOrChildren(readChild: (child: XmlElement) => void): string | undefined {
    let text = '';
    for (let event = this.#next(); event !== null; event = this.#next()) {
      if (typeof event === 'string') {
        text += event;
        checkRoomForValue(text.length);
        continue;
      }
      if (NOT_WHITE_SPACE.test(text)) this.#fail('the text here is out of place', event.line);
      for (let child: XmlElement | undefined = event; child; child = this.nextChild()) readChild(child);
      return undefined;
    }
    return text;
  }

  skipContent(): void {
    for (let depth = 1; depth > 0;) {
      const event = this.#next();
      if (typeof event !== 'string') depth += event === null ? -1 : 1;
    }
  }

  /** The open element's content as XML, up to its end. `startTag` may respell its children's. */
  readRaw(startTag: (child: XmlElement) => string = startTagAsWritten): string {
    let xml = '';
    for (let event = this.#next(); event !== null; event = this.#next()) {
      xml +=
        typeof event === 'string'
          ? escapeText(event)
          : `${startTag(event)}${this.readRaw()}</${event.asWritten.name}>`;
    }
    checkRoomForDocument(xml.length);
    return xml;
  }

  /**
   * For a fast path that reads the siblings of an element which has just ended, and their leaves. The parser is
   * mostly further on. This then gives nothing, and has the parser halt after a later element of that name.
   */
  textAfter({ asWritten }: XmlElement): (Unparsed & { readonly namespaces: Namespaces }) | undefined {
    const offset = this.#offset;
    const hasHalted =
      this.#taken === this.#events.length &&
      this.#charactersAtEndTag === this.#charactersFed &&
      this.#bytes[offset - 1] === END_OF_TAG;
    if (!hasHalted) this.#chunkEnd ??= `</${asWritten.name}>`;
    if (!hasHalted || this.#fault || this.#scopes.length >= this.#maxNesting) return undefined;
    checkHeap();
    const text = this.#bytes.toString('latin1', offset, offset + CHUNK_BYTES);
    return { text, line: this.#parser.line, namespaces: this.#scopes.at(-1)! };
  }

  /** Passes over whole elements at the start of what `textAfter` gave. They end on this line. */
  skip(length: number, line: number): void {
    this.#offset += length;
    this.#parser.line = line;
  }

  #next(): XmlEvent {
    for (let fed = 0; this.#taken === this.#events.length; fed += CHUNK_BYTES) {
      if (this.#fault) throw this.#fault;
      if (this.#offset > this.#bytes.length) return null;
      // Some readers never pause, and one text or tag can be huge, so the heap is checked here too.
      if (this.#offset > 0) checkHeap();
      checkRoomForValue(fed);
      this.#feed();
    }
    const event = this.#events[this.#taken++] as XmlEvent;
    if (typeof event === 'object' && event !== null) this.#line = event.line;
    return event;
  }

  #feed(): void {
    this.#events = [];
    this.#taken = 0;
    const length = this.#nextChunkLength();
    let text = this.#decoder.write(this.#bytes.subarray(this.#offset, this.#offset + length));
    // saxes allows no declaration before a fragment. Its line breaks still count.
    if (this.#offset === 0)
      text = text.replace(DECLARATION, (declaration) => declaration.replace(/[^\n]/g, ''));
    this.#offset += length;
    this.#charactersFed += text.length;
    try {
      this.#parser.write(text);
      if (this.#offset > this.#bytes.length) this.#parser.close();
    } catch (error) {
      if (!(error instanceof RtpolError)) throw error;
      this.#fault = error;
    }
  }

  #nextChunkLength(): number {
    const end = this.#chunkEnd;
    this.#chunkEnd = undefined;
    if (end === undefined) return CHUNK_BYTES;
    const at = this.#bytes.subarray(this.#offset, this.#offset + CHUNK_BYTES).indexOf(end);
    return at < 0 ? CHUNK_BYTES : at + Buffer.byteLength(end);
  }

  /** Resolves namespaces. saxes can do so too, but not for values that are read after it has moved on. */
  #resolve(tag: SaxesTagPlain): XmlElement {
    let namespaces = this.#scopes[this.#scopes.length - 1]!;
    let attributes = NO_ATTRIBUTES;
    if (hasMembers(tag.attributes)) {
      const written = Object.entries(tag.attributes);
      const isDeclaration = ([name]: [string, string]): boolean =>
        name === 'xmlns' || name.startsWith('xmlns:');
      const declared = written
        .filter(isDeclaration)
        .map(([name, uri]) => [name.slice('xmlns:'.length), uri] as const);
      if (declared.length > 0) namespaces = new Map([...namespaces, ...declared]);
      if (namespaces.size > MAX_NAMESPACES) this.#fail(`more than ${MAX_NAMESPACES} prefixes are in scope`);
      attributes = written
        .filter((attribute) => !isDeclaration(attribute))
        .map(([name, value]) => ({ uri: this.#uriOf(name, namespaces) ?? '', name: localName(name), value }));
    }
    const uri = this.#uriOf(tag.name, namespaces) ?? namespaces.get('') ?? '';
    return {
      uri,
      name: localName(tag.name),
      attributes,
      namespaces,
      line: this.#parser.line,
      asWritten: tag,
    };
  }

  #uriOf(qualified: string, namespaces: Namespaces): string | undefined {
    const colon = qualified.indexOf(':');
    if (colon < 0) return undefined;
    const prefix = qualified.slice(0, colon);
    const uri = prefix === 'xml' ? XML_NAMESPACE : namespaces.get(prefix);
    return prefix && uri ? uri : this.#fail(`the prefix ${quote(prefix)} is not declared`);
  }

  #fail(cause: string, line = this.#parser.line): never {
    throw new RtpolError({
      type: 'rpc',
      tag: 'malformed-message',
      message: `Malformed XML: ${cause}.`,
      line,
    });
  }
}

function hasMembers(object: object): boolean {
  for (const _ in object) return true;
  return false;
}

function localName(qualified: string): string {
  return qualified.slice(qualified.indexOf(':') + 1);
}

export function startTagAsWritten({ asWritten }: XmlElement, moreAttributes = ''): string {
  const attributes = Object.entries(asWritten.attributes).map(([name, value]) => xmlAttribute(name, value));
  return `<${asWritten.name}${moreAttributes}${attributes.join('')}>`;
}
