import { ExpressionError } from './expression-error.ts';

export function isDigit(character: string): boolean {
  return character >= '0' && character <= '9';
}

/** A place in an expression's text. */
export class Scanner {
  readonly #text: string;
  offset = 0;

  constructor(text: string) {
    this.#text = text;
  }

  /** The empty string past the end. */
  peek(ahead = 0): string {
    return this.#text.charAt(this.offset + ahead);
  }

  sees(characters: string): boolean {
    return this.peek() !== '' && characters.includes(this.peek());
  }

  take(expected: string): boolean {
    if (!this.#text.startsWith(expected, this.offset)) return false;
    this.offset += expected.length;
    return true;
  }

  takeWhile(accepts: (character: string) => boolean): string {
    const start = this.offset;
    while (this.peek() !== '' && accepts(this.peek())) this.offset++;
    return this.since(start);
  }

  since(start: number): string {
    return this.#text.slice(start, this.offset);
  }

  skip(characters: string): void {
    while (this.sees(characters)) this.offset++;
  }

  error(cause: string, offset: number, hint?: string): ExpressionError {
    return new ExpressionError(cause, offset + 1, hint);
  }

  unexpected(hint?: string): ExpressionError {
    const code = this.#text.codePointAt(this.offset);
    const found = code === undefined ? 'end' : JSON.stringify(String.fromCodePoint(code));
    return this.error(`Unexpected ${found}`, this.offset, hint);
  }
}
