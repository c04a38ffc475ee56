// Walks through large JSON documents, and holds only one of the wanted values at a time.
import { describeUnexpected } from '../../yang/printable.ts';
import { fromLine, LONGEST_ROUTE, refuse, type Emit, type FormatDecoder } from './route-decoder.ts';
import { parseJson } from './tools/fields.ts';

/** The member names from the top down. An element of an array has null. */
export type JsonPath = readonly (string | null)[];

export interface JsonVisitor {
  wants(path: JsonPath): boolean;
  take(value: unknown, path: JsonPath, line: number, emit: Emit): void;
}

const SPACE = /(?:\s+|#[^\r\n]*)*/y;
const TOKEN = /[{}[\],:]|"(?:[^"\\\n]|\\.)*"|[-+.\w]+/y;
/** One value may hold all the paths to a prefix. */
const LONGEST_VALUE = 4 * LONGEST_ROUTE;

export class JsonWalker implements FormatDecoder {
  readonly #visitor: JsonVisitor;
  readonly #path: (string | null)[] = [];
  #expected: 'a value' | 'a name' | '":"' | '","' = 'a value';
  #mayClose = false;
  #rest = '';
  #line = 0;

  constructor(visitor: JsonVisitor) {
    this.#visitor = visitor;
  }

  push(more: string, line: number, emit: Emit): void {
    this.#line ||= line;
    const text = this.#rest + more;
    let start = 0;
    try {
      for (;;) {
        SPACE.lastIndex = start;
        SPACE.test(text);
        if (SPACE.lastIndex === text.length) break;
        start = this.#advance(text, start, SPACE.lastIndex);
        const end = this.#step(text, start, emit);
        if (end === undefined) break;
        start = this.#advance(text, start, end);
      }
    } catch (error) {
      throw fromLine(error, this.#line);
    }
    this.#rest = text.slice(start);
    if (this.#rest.length > LONGEST_VALUE) this.end();
  }

  end(): void {
    if (this.#path.length > 0 || this.#rest.replace(/#.*/g, '').trim() !== '')
      refuse(
        'Malformed JSON: it is cut short here, or the value that starts here is not closed.',
        this.#line,
      );
  }

  #advance(text: string, start: number, end: number): number {
    for (let index = start; index < end; index++) if (text[index] === '\n') this.#line++;
    return end;
  }

  /** Gives the end of the token or wanted value, or undefined if that may lie in text that is yet to come. */
  #step(text: string, start: number, emit: Emit): number | undefined {
    TOKEN.lastIndex = start;
    const token = TOKEN.exec(text)?.[0];
    if (token === undefined) return text.includes('\n', start) ? this.#refuse(text, start) : undefined;
    let end: number | undefined = start + token.length;
    if (end === text.length) return undefined;
    const [path, expected] = [this.#path, this.#expected];
    const isInArray = path.at(-1) === null;
    const opens = token === '{' || token === '[';
    if (this.#mayClose && token === (isInArray ? ']' : '}')) {
      path.pop();
      this.#afterValue();
    } else if (expected === '","' && token === ',') this.#expect(isInArray ? 'a value' : 'a name');
    else if (expected === '":"' && token === ':') this.#expect('a value');
    else if (expected === 'a name' && token.startsWith('"')) {
      path[path.length - 1] = parseJson(token) as string;
      this.#expect('":"');
    } else if (expected !== 'a value' || '}],:'.includes(token)) this.#refuse(text, start);
    else if (this.#visitor.wants(path)) {
      if (opens) end = endOfValue(text, start);
      if (end === undefined) return undefined;
      this.#visitor.take(parseJson(text.slice(start, end)), path, this.#line, emit);
      this.#afterValue();
    } else if (opens) {
      path.push(token === '[' ? null : '');
      this.#expect(token === '[' ? 'a value' : 'a name', true);
    } else {
      parseJson(token);
      this.#afterValue();
    }
    return end;
  }

  /** Another document may follow the first. */
  #afterValue(): void {
    this.#expect(this.#path.length > 0 ? '","' : 'a value', this.#path.length > 0);
  }

  #expect(expected: 'a value' | 'a name' | '":"' | '","', mayClose = false): void {
    this.#expected = expected;
    this.#mayClose = mayClose;
  }

  #refuse(text: string, start: number): never {
    const found = describeUnexpected(text.charAt(start));
    return refuse(`Malformed JSON: expected ${this.#expected}, but found ${found}.`);
  }
}

function endOfValue(text: string, start: number): number | undefined {
  let [depth, inString] = [0, false];
  for (let index = start; index < text.length; index++) {
    const character = text[index];
    if (character === '"') inString = !inString;
    else if (inString) index += Number(character === '\\');
    else if (character === '{' || character === '[') depth++;
    else if ((character === '}' || character === ']') && --depth === 0) return index + 1;
  }
  return undefined;
}
