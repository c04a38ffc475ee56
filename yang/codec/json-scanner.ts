import { RtpolError } from '../errors.ts';
import { checkRoomForDocument, checkRoomForValue, SHORTEST_SLICE } from '../heap.ts';
import { describeUnexpected } from '../printable.ts';

export const QUOTE = 0x22;
export const OPEN_ARRAY = 0x5b;
export const CLOSE_ARRAY = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;
const COMMA = 0x2c;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const NEWLINE = 0x0a;
const SPACE = 0x20;
const ZERO = 0x30;
const END = -1;
/** In a longer line, its number is not enough to find a fault. */
const LONG_LINE = 200;
const WINDOW_BYTES = 8 * 1024;
const NAME_MASK = 63;
/** Its characters are its bytes. */
const PLAIN_NAME = /^[\w.:-]+$/;

const LITERAL = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;

/**
 * Reads JSON (RFC 8259) token by token from UTF-8 bytes. `JSON.parse` does not serve: it drops duplicate
 * members, rounds numbers, cannot pause, and holds a second copy of a large document.
 */
export class JsonScanner {
  offset = 0;
  nesting = 0;
  readonly #bytes: Buffer;
  readonly #maxNesting: number;
  readonly #sharesText: boolean;
  /** Some of the bytes as text. Slicing it is several times as fast as decoding each string. */
  #window = '';
  #windowStart = 0;
  readonly #names = new Array<string | undefined>(NAME_MASK + 1);
  /** No comma is due: an object or array has just opened. */
  #atStart = false;
  #counted = { offset: 0, line: 1 };

  /** With `sharesText`, a string may keep some kilobytes around it alive, so it must not be stored. */
  constructor(bytes: Buffer, maxNesting: number, { sharesText = false } = {}) {
    this.#sharesText = sharesText;
    this.#bytes = bytes;
    this.#maxNesting = maxNesting;
  }

  /** The next byte that is not white space. */
  peek(): number {
    const bytes = this.#bytes;
    for (let { offset } = this; offset < bytes.length; offset++) {
      const byte = bytes[offset]!;
      if (byte > SPACE || (byte !== SPACE && byte !== NEWLINE && byte !== 0x0d && byte !== 0x09)) {
        this.offset = offset;
        return byte;
      }
    }
    this.offset = bytes.length;
    return END;
  }

  open(bracket: number): void {
    this.#expect(bracket);
    this.#atStart = true;
    if (++this.nesting <= this.#maxNesting) return;
    const message = `The JSON nests deeper than ${this.#maxNesting} levels. The limit is max-nesting.`;
    throw new RtpolError({ type: 'protocol', tag: 'too-big', message, line: this.lineAt(this.offset) });
  }

  /** Moves to the next member or element, or else past the closing bracket. */
  hasNext(closingBracket: number): boolean {
    const byte = this.peek();
    const atStart = this.#atStart;
    this.#atStart = false;
    if (byte === closingBracket) {
      this.offset++;
      this.nesting--;
      return false;
    }
    if (atStart) return true;
    if (byte !== COMMA) this.#fail(`"," or "${String.fromCharCode(closingBracket)}"`);
    this.offset++;
    this.peek();
    return true;
  }

  /** Names recur, and one that is met again needs neither a new string nor a new hash. */
  readName(): string {
    const bytes = this.#bytes;
    const start = this.peek() === QUOTE ? this.offset + 1 : this.#fail('a string in double quotes');
    let [end, hash] = [start, 0];
    for (; end < bytes.length && bytes[end] !== QUOTE; end++) hash = (hash * 31 + bytes[end]!) & NAME_MASK;
    let name = this.#names[hash];
    let at = 0;
    if (name?.length === end - start)
      while (at < name.length && name.charCodeAt(at) === bytes[start + at]) at++;
    if (at === name?.length && at === end - start && end < bytes.length) this.offset = end + 1;
    else if (PLAIN_NAME.test((name = this.readString()))) this.#names[hash] = name;
    this.#expect(COLON);
    return name;
  }

  readString(): string {
    if (this.peek() !== QUOTE) this.#fail('a string in double quotes');
    const bytes = this.#bytes;
    const start = this.offset + 1;
    let isPlain = true;
    for (let end = start; end < bytes.length; end++) {
      const byte = bytes[end]!;
      if (byte === QUOTE) {
        checkRoomForValue(end - start);
        const text = isPlain ? this.#ascii(start, end) : this.#unescape(start, end);
        this.offset = end + 1;
        return text;
      }
      if (byte === BACKSLASH) end++;
      if (byte === BACKSLASH || byte < SPACE || byte > 0x7f) isPlain = false;
    }
    return this.#fail('a string with its closing quote');
  }

  /** A number as written, or `true`, `false` or `null`. */
  readLiteral(): string {
    const bytes = this.#bytes;
    const start = this.offset;
    let end = start;
    let small = 0;
    for (; end < bytes.length && isLiteralByte(bytes[end]!); end++) {
      const digit = bytes[end]! - ZERO;
      small = small >= 0 && small < 1e8 && digit >= 0 && digit <= 9 ? small * 10 + digit : -1;
    }
    const isSmall = small >= 0 && end > start && (bytes[start] !== ZERO || end === start + 1);
    checkRoomForValue(end - start);
    const text = isSmall ? String(small) : bytes.toString('latin1', start, end);
    if (!isSmall && !LITERAL.test(text)) this.#fail('a value');
    this.offset = end;
    return text;
  }

  skipValue(): void {
    const byte = this.peek();
    if (byte === QUOTE) this.readString();
    else if (byte !== OPEN_OBJECT && byte !== OPEN_ARRAY) this.readLiteral();
    else {
      this.open(byte);
      while (this.hasNext(byte === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY)) {
        if (byte === OPEN_OBJECT) this.readName();
        this.skipValue();
      }
    }
  }

  /** Skips the next value, and returns its JSON text. */
  readRaw(): string {
    this.peek();
    const start = this.offset;
    this.skipValue();
    checkRoomForDocument(this.offset - start);
    return this.#bytes.toString('utf8', start, this.offset);
  }

  expectEnd(): void {
    if (this.peek() !== END) this.#fail('the end of the document');
  }

  /** Counts line breaks from the offset of the previous call, which is nearly always close by. */
  lineAt(offset: number): number {
    let { offset: at, line } = this.#counted;
    while (at < offset) if (this.#bytes[at++] === NEWLINE) line++;
    while (at > offset) if (this.#bytes[--at] === NEWLINE) line--;
    this.#counted = { offset, line };
    return line;
  }

  #ascii(start: number, end: number): string {
    if (end - start >= SHORTEST_SLICE && !this.#sharesText) return this.#bytes.toString('latin1', start, end);
    if (start < this.#windowStart || end > this.#windowStart + this.#window.length) {
      this.#window = this.#bytes.toString('latin1', start, end + WINDOW_BYTES);
      this.#windowStart = start;
    }
    return this.#window.slice(start - this.#windowStart, end - this.#windowStart);
  }

  #unescape(start: number, end: number): string {
    try {
      return JSON.parse(this.#bytes.toString('utf8', start - 1, end + 1)) as string;
    } catch {
      return this.#fail('a string without line breaks, control characters or unknown escapes');
    }
  }

  #expect(byte: number): void {
    if (this.peek() !== byte) this.#fail(`"${String.fromCharCode(byte)}"`);
    this.offset++;
  }

  #fail(expected: string): never {
    const [ahead] = this.#bytes.toString('utf8', this.offset, this.offset + 4);
    const found = ahead === undefined ? 'the end of the document' : describeUnexpected(ahead);
    const column = this.offset - this.#bytes.lastIndexOf(NEWLINE, this.offset);
    const message = `Malformed JSON: expected ${expected}, but found ${found}${column > LONG_LINE ? ` near column ${column}` : ''}.`;
    throw new RtpolError({ type: 'rpc', tag: 'malformed-message', message, line: this.lineAt(this.offset) });
  }
}

function isLiteralByte(byte: number): boolean {
  return byte > SPACE && byte !== COMMA && byte !== CLOSE_OBJECT && byte !== CLOSE_ARRAY;
}
