// From text to statements, with no regard to what they mean (RFC 7950 sections 6.1 and 6.3).
import { quote } from '../errors.ts';
import { ModuleError, substatement, type Statement } from './statement.ts';

/** Keeps everything that recurses over statements well within the stack. */
const MAX_DEPTH = 200;
const TAB_WIDTH = 8;

const SEPARATOR = /[ \t\n]+|\/\/[^\n]*|\/\*[^]*?\*\//y;
const UNQUOTED = /(?:[^ \t\n;{}/*]|\/(?![/*])|\*(?!\/))+/y;
const SINGLE_QUOTED = /'[^']*'/y;
const DOUBLE_QUOTED = /"[^"\\]*(?:\\[^][^"\\]*)*"/y;
const ESCAPES = new Map([
  ['\\n', '\n'],
  ['\\t', '\t'],
  ['\\"', '"'],
  ['\\\\', '\\'],
]);

/** The one statement that a file holds. */
export function readStatements(text: string, file: string): Statement {
  return new Reader(text.replace(/\r\n?/g, '\n'), file).whole();
}

class Reader {
  readonly #text: string;
  readonly #file: string;
  #at = 0;
  #line = 1;
  /** The first construct that only YANG 1.0 allows. It is held back, as `yang-version` may come later in the file. */
  #faultInNewYang: ModuleError | undefined;

  constructor(text: string, file: string) {
    this.#text = text;
    this.#file = file;
  }

  whole(): Statement {
    this.#skipSeparators();
    const top = this.#statement(1);
    if (this.#next() !== undefined) throw this.#unexpected('the end of the file');
    if (this.#faultInNewYang && substatement(top, 'yang-version')?.argument === '1.1') {
      throw this.#faultInNewYang;
    }
    return top;
  }

  #statement(depth: number): Statement {
    if (depth > MAX_DEPTH) throw this.#fault(`statements are nested more than ${MAX_DEPTH} deep`);
    const line = this.#line;
    const keyword = this.#take(UNQUOTED);
    if (keyword === undefined) throw this.#unexpected('a keyword');
    this.#skipSeparators();
    const argument = this.#argument();
    const children: Statement[] = [];
    const statement = { keyword, argument, children, file: this.#file, line };
    if (this.#accept(';')) return statement;
    if (!this.#accept('{')) throw this.#unexpected(`";" or "{" to end ${quote(keyword)}`);
    while (!this.#accept('}')) {
      if (this.#next() === undefined) throw new ModuleError(statement, `${quote(keyword)} lacks its "}"`);
      children.push(this.#statement(depth + 1));
    }
    return statement;
  }

  #argument(): string | undefined {
    let argument = this.#quoted();
    if (argument === undefined) return this.#unquoted();
    while (this.#accept('+')) {
      const part = this.#quoted();
      if (part === undefined) throw this.#unexpected('a quoted string after "+"');
      argument += part;
    }
    return argument;
  }

  #unquoted(): string | undefined {
    const text = this.#take(UNQUOTED);
    if (text !== undefined && /['"]/.test(text)) {
      this.#faultInNewYang ??= this.#fault(`the unquoted string ${quote(text)} holds a quote`);
    }
    this.#skipSeparators();
    return text;
  }

  #quoted(): string | undefined {
    const mark = this.#next();
    if (mark !== '"' && mark !== "'") return undefined;
    const start = this.#at;
    let text = this.#take(mark === '"' ? DOUBLE_QUOTED : SINGLE_QUOTED)?.slice(1, -1);
    if (text === undefined) throw this.#fault('a string lacks its closing quote');
    if (mark === '"') text = this.#unescape(text.includes('\n') ? unindent(text, this.#column(start)) : text);
    this.#skipSeparators();
    return text;
  }

  #unescape(text: string): string {
    return text.replace(/\\[^]/g, (escape) => {
      const meaning = ESCAPES.get(escape);
      if (meaning !== undefined) return meaning;
      this.#faultInNewYang ??= this.#fault(
        `a backslash cannot come before ${quote(escape.slice(1))} in double quotes: use single quotes`,
      );
      return escape;
    });
  }

  /** Counted from 1. */
  #column(at: number): number {
    return expandTabs(this.#text.slice(this.#text.lastIndexOf('\n', at) + 1, at + 1)).length;
  }

  #accept(mark: string): boolean {
    if (this.#next() !== mark) return false;
    this.#at++;
    this.#skipSeparators();
    return true;
  }

  #skipSeparators(): void {
    while (this.#take(SEPARATOR) !== undefined);
    if (this.#text.startsWith('/*', this.#at)) throw this.#fault('a comment lacks its "*/"');
  }

  #take(sticky: RegExp): string | undefined {
    sticky.lastIndex = this.#at;
    if (!sticky.test(this.#text)) return undefined;
    const taken = this.#text.slice(this.#at, sticky.lastIndex);
    this.#at = sticky.lastIndex;
    for (let at = taken.indexOf('\n'); at >= 0; at = taken.indexOf('\n', at + 1)) this.#line++;
    return taken;
  }

  #next(): string | undefined {
    return this.#text[this.#at];
  }

  #unexpected(expected: string): ModuleError {
    const [found] = /^\S{1,40}/.exec(this.#text.slice(this.#at)) ?? [this.#next()];
    return this.#fault(`expected ${expected}, but ${found ? `found ${quote(found)}` : 'the file ends'}`);
  }

  #fault(cause: string): ModuleError {
    return new ModuleError({ file: this.#file, line: this.#line }, cause);
  }
}

/** Drops the white space that only lays a double-quoted string out (section 6.1.3). */
function unindent(text: string, quoteColumn: number): string {
  return text.replace(/(?<![ \t])[ \t]+(?=\n)/g, '').replace(/\n([ \t]+)/g, (_, indent: string) => {
    let [examined, width] = [0, 0];
    while (examined < indent.length && width < quoteColumn) {
      width += indent[examined++] === '\t' ? TAB_WIDTH : 1;
    }
    return `\n${' '.repeat(Math.max(width - quoteColumn, 0))}${indent.slice(examined)}`;
  });
}

function expandTabs(text: string): string {
  return text.replaceAll('\t', ' '.repeat(TAB_WIDTH));
}
