import { describeUnexpected } from '../../yang/printable.ts';
import {
  checkDecoded,
  fromLine,
  LONGEST_ROUTE,
  refuse,
  type Emit,
  type FormatDecoder,
} from './route-decoder.ts';

/** Reads the text of one object. Lines in its errors count from the object's start. */
export type ObjectDecoder = (json: string, line: number, emit: Emit) => void;

/** Where the splitter is in the text between two routes. */
type State = 'start' | 'sequence' | 'array-start' | 'after-element' | 'after-comma' | 'after-array';

/** For each state: the characters that may come next, and the state that each leads to. */
const GRAMMAR: Record<State, { readonly expected: string; readonly next: Partial<Record<string, State>> }> = {
  start: { expected: 'a route object', next: { '{': 'sequence', '[': 'array-start' } },
  sequence: { expected: 'a route object', next: { '{': 'sequence' } },
  'array-start': { expected: 'a route object or "]"', next: { '{': 'after-element', ']': 'after-array' } },
  'after-element': { expected: '"," or "]"', next: { ',': 'after-comma', ']': 'after-array' } },
  'after-comma': { expected: 'a route object', next: { '{': 'after-element' } },
  'after-array': { expected: 'the end of the file', next: {} },
};

/** Cuts JSON Lines or a JSON array into its objects, and holds one at a time. */
export class JsonSplitter implements FormatDecoder {
  readonly #decode: ObjectDecoder;
  #line = 0;
  #state: State = 'start';
  #inComment = false;
  /** The object being read: its text from earlier chunks, its first line, and how far it has been scanned. */
  #earlier = '';
  #firstLine = 0;
  #depth = 0;
  #inString = false;
  #isEscaped = false;

  constructor(decode: ObjectDecoder) {
    this.#decode = decode;
  }

  push(text: string, line: number, emit: Emit): void {
    this.#line ||= line;
    let start = 0;
    for (let index = 0; index < text.length; index++) {
      const character = text[index]!;
      if (this.#depth === 0) {
        this.#stepBetween(text, index);
        start = index;
      } else if (this.#endsObject(character)) this.#finish(text.slice(start, index + 1), emit);
      if (character === '\n') this.#line++;
    }
    if (this.#depth > 0) this.#earlier += text.slice(start);
    if (this.#earlier.length > LONGEST_ROUTE) this.end();
  }

  end(): void {
    if (this.#depth > 0) refuse('Malformed JSON: the route that starts here is not closed.', this.#firstLine);
    if (this.#state !== 'sequence' && this.#state !== 'after-array')
      refuse('Malformed JSON: the file ends inside the array.');
  }

  #stepBetween(text: string, index: number): void {
    const character = text[index]!;
    this.#inComment = this.#inComment ? character !== '\n' && character !== '\r' : character === '#';
    if (this.#inComment || character.trim() === '') return;
    const { expected, next } = GRAMMAR[this.#state];
    const place = next[character];
    if (!place) {
      const found = describeUnexpected(text.charAt(index));
      refuse(`Malformed JSON: expected ${expected}, but found ${found}.`, this.#line);
    }
    this.#state = place;
    if (character !== '{') return;
    this.#depth = 1;
    this.#firstLine = this.#line;
  }

  #endsObject(character: string): boolean {
    if (this.#inString) {
      if (character === '\n') refuse('Malformed JSON: a string is not closed.', this.#line);
      this.#inString = this.#isEscaped || character !== '"';
      this.#isEscaped = !this.#isEscaped && character === '\\';
    } else if (character === '"') this.#inString = true;
    else if (character === '{') this.#depth++;
    else if (character === '}') this.#depth--;
    return this.#depth === 0;
  }

  #finish(tail: string, emit: Emit): void {
    const text = this.#earlier + tail;
    this.#earlier = '';
    checkDecoded(text, this.#firstLine);
    try {
      this.#decode(text, this.#firstLine, emit);
    } catch (error) {
      throw fromLine(error, this.#firstLine);
    }
  }
}
