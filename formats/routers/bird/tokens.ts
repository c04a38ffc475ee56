// BIRD's text as tokens, and a cursor over them.
import { RtpolError } from '../../../yang/errors.ts';
import { heedHeap } from '../../../yang/heap.ts';
import { asYangString, shortened } from '../../../yang/printable.ts';

const IPV4 = String.raw`\d{1,3}\.\d{1,3}\.\d{1,3}\.\d{1,3}`;
const TOKEN = new RegExp(
  [
    String.raw`(\r{0,2}\n|\r)|([ \t]+|#[^\r\n]*)|(/\*)`,
    String.raw`(?:(?:[\da-f]{0,4}:){2,8}(?:${IPV4}|[\da-f]{0,4})|${IPV4})(?:/\d+)?`,
    String.raw`0x[\da-f]+|\d+|[a-z_]\w*|'[\w.:-]+'|"[^"\r\n]*"`,
    String.raw`\.\.|[!<>]=|!~|&&|\|\||->|\[=|=\]|[={}:;,.()+*/%<>~[\]?!|&-]`,
  ].join('|'),
  'iy',
);
const LONGEST_TEXT = 100;

/** The tokens from `from` up to `to`. */
export interface Span {
  readonly line: number;
  readonly from: number;
  readonly to: number;
}

/** Its message quotes nothing of the file, which may hold passwords. */
export function fault(line: number, message: string): RtpolError {
  return new RtpolError({ tag: 'malformed-message', line, message });
}

export class Tokens {
  readonly all: string[] = [];
  at = 0;
  readonly #lines: number[] = [];
  readonly #followsSpace: boolean[] = [];

  constructor(text: string) {
    for (let [offset, line, isSpaced] = [0, 1, false]; offset < text.length;) {
      heedHeap();
      TOKEN.lastIndex = offset;
      const match = TOKEN.exec(text);
      if (!match) {
        // The character may be invisible, as a no-break space is.
        const code = text.codePointAt(offset)!.toString(16).toUpperCase().padStart(4, '0');
        throw fault(
          line,
          text[offset] === '"' ? 'A string is never closed.' : `BIRD takes no such character: U+${code}.`,
        );
      }
      const [token, lineEnd, space, comment] = match;
      offset += token.length;
      if (lineEnd) line++;
      else if (comment) {
        const end = text.indexOf('*/', offset);
        if (end < 0) throw fault(line, 'A comment is never closed.');
        line += text.slice(offset, end).match(/\r{0,2}\n|\r/g)?.length ?? 0;
        offset = end + 2;
      } else if (!space) {
        this.all.push(token);
        this.#lines.push(line);
        this.#followsSpace.push(isSpaced);
      }
      isSpaced = (lineEnd ?? space ?? comment) !== undefined;
    }
  }

  get line(): number {
    return this.#lines[this.at] ?? this.#lines.at(-1) ?? 1;
  }

  /** Empty at the end of the text. */
  peek(ahead = 0): string {
    return this.all[this.at + ahead] ?? '';
  }

  next(): string {
    if (this.at >= this.all.length) throw fault(this.line, 'The text ends in the middle of a statement.');
    return this.all[this.at++]!;
  }

  take(token: string): boolean {
    if (this.peek() !== token) return false;
    this.at++;
    return true;
  }

  expect(token: string): void {
    if (!this.take(token)) throw fault(this.line, `Expected "${token}".`);
  }

  name(): string {
    const name = nameIn(this.peek());
    if (name === undefined) throw fault(this.line, 'Expected a name.');
    this.at++;
    return name;
  }

  /** Passes the next `end` that is not within braces. */
  skipPast(end: ';' | '}'): void {
    const { line } = this;
    for (let depth = 0; ;) {
      if (this.peek() === '') throw fault(line, `Expected "${end}" to end what begins here.`);
      const token = this.next();
      depth += token === '{' ? 1 : token === '}' ? -1 : 0;
      if (token === end && depth <= 0) return;
    }
  }

  since(from: number): Span {
    return { line: this.#lines[from] ?? this.line, from, to: this.at };
  }

  /** On one line, without comments, and cut if it is long. */
  text({ from, to }: Span): string {
    let text = '';
    for (let at = from; at < to && text.length <= LONGEST_TEXT; at++)
      text += (at > from && this.#followsSpace[at] ? ' ' : '') + this.all[at]!.slice(0, 2 * LONGEST_TEXT);
    return shortened(asYangString(text), LONGEST_TEXT);
  }
}

export function nameIn(token: string): string | undefined {
  if (token.startsWith("'")) return token.slice(1, -1);
  return /^[a-z_]\w*$/i.test(token) ? token : undefined;
}
