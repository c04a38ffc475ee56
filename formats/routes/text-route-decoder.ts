import { encodingOf } from '../../yang/codec/to-utf8.ts';
import {
  LONGEST_ROUTE,
  refuse,
  type Emit,
  type ReaderContext,
  type RouteDecoder,
  type FormatDecoder,
} from './route-decoder.ts';
import { FORMAT_NAMES, JSON_FORMATS, LINE_FORMATS, startDecoder } from './route-formats.ts';

const LINE_END = /\r\n?|\n/g;
const JSON_START = /^\s*(?:\{|\[\s*(?:[{\]"]|$))/;
/** A spreadsheet keeps the separators of an empty row, and may quote a comment. */
const NO_CONTENT = /^(?:[\s,;"]*$|\s*"?#)/;
const MOST_TITLE_LINES = 10;
/** JSON is recognised by its text up to the first closing brace, or by this many characters. */
const JSON_HEAD = 4096;
/** What people give by mistake, with the way out. */
const MISTAKES = [
  [/^.?\0/, 'It seems to be UTF-16 without a byte-order mark. Save it as UTF-8.'],
  [/^\s*</, 'It seems to be XML or HTML.'],
  [/^TIME: /, "It seems to be bgpdump's long form. Give the MRT file itself."],
  [
    /^BGP (?:table version|routing table entry)/,
    'It seems to be a router\'s table. On FRR, add "json detail".',
  ],
] as const;

/** Decodes text, and detects its format from the first line that is neither blank nor a comment. */
export class TextRouteDecoder implements RouteDecoder {
  readonly #context: ReaderContext;
  readonly #characters: InstanceType<typeof TextDecoder>;
  /** The line that has not ended yet, and its number. */
  #rest = '';
  #line = 1;
  readonly #titles: { text: string; line: number }[] = [];
  #decoder: FormatDecoder | undefined;
  #isJson = false;

  constructor(head: Buffer, context: ReaderContext) {
    this.#context = context;
    this.#characters = new TextDecoder(encodingOf(head, 'utf-8'));
  }

  push(chunk: Buffer, emit: Emit): void {
    this.#take(this.#characters.decode(chunk, { stream: true }), emit);
  }

  end(emit: Emit): void {
    this.#take(`${this.#characters.decode()}\n`, emit, true);
    if (!this.#decoder && this.#titles.length > 0) this.#refuseFormat();
    this.#decoder?.end?.(emit);
  }

  #take(more: string, emit: Emit, isLast = false): void {
    if (this.#isJson) {
      this.#decoder!.push(more, this.#line, emit);
      return;
    }
    const text = this.#rest + more;
    for (let start = 0; ; this.#line++) {
      LINE_END.lastIndex = start;
      const end = LINE_END.exec(text);
      const line = text.slice(start, end?.index);
      // JSON may be one very long line, so it is recognised without waiting for the line to end.
      if (!this.#decoder && this.#titles.length === 0 && JSON_START.test(line)) {
        this.#seekJson(text.slice(start), emit, isLast);
        return;
      }
      if (line.length > LONGEST_ROUTE) refuse('This line is too long to be a route.', this.#line);
      // The next chunk may hold the other half of a CRLF.
      if (!end || (end[0] === '\r' && end.index === text.length - 1)) {
        this.#rest = text.slice(start);
        return;
      }
      start = end.index + end[0].length;
      this.#takeLine(line, emit);
    }
  }

  #seekJson(text: string, emit: Emit, isLast: boolean): void {
    this.#rest = text;
    if (!isLast && text.length < JSON_HEAD && !text.includes('}')) return;
    const head = text.slice(0, JSON_HEAD).split('}', 1)[0]!;
    this.#isJson = true;
    this.#decoder = startDecoder(
      JSON_FORMATS.find(({ recognises }) => recognises(head))!,
      this.#context,
    );
    this.#decoder.push(text, this.#line, emit);
  }

  #takeLine(text: string, emit: Emit): void {
    if (!this.#decoder?.isInsideRow && NO_CONTENT.test(text)) return;
    (this.#decoder ??= this.#seekFormat(text))?.push(text, this.#line, emit);
  }

  /** Unrecognised lines above a header are titles. Above anything else, they may be invalid routes. */
  #seekFormat(text: string): FormatDecoder | undefined {
    const format = LINE_FORMATS.find(({ recognises }) => recognises(text.trim()));
    if (!format) {
      if (this.#titles.push({ text, line: this.#line }) > MOST_TITLE_LINES) this.#refuseFormat();
      return undefined;
    }
    if (this.#titles.length > 0) {
      if (!format.hasHeader) this.#refuseFormat();
      this.#context.tally.skip('lines above the header', this.#titles.length);
    }
    return startDecoder(format, this.#context);
  }

  /** It never quotes the line: the file may be a router's configuration, or a key. */
  #refuseFormat(): never {
    const { text, line } = this.#titles[0]!;
    const advice = MISTAKES.find(([sign]) => sign.test(text))?.[1] ?? 'A comment starts with "#".';
    return refuse(
      `This line is not a prefix, or the start of a format that rtpol reads. ${advice} ` +
        `The formats are: ${FORMAT_NAMES.join('; ')}.`,
      line,
    );
  }
}
