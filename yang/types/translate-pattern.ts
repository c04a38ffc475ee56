// XSD's regular expressions (XML Schema part 2, appendix F) as JavaScript's.
import { quote } from '../errors.ts';
import { argumentOf, ModuleError, type Statement } from '../syntax/statement.ts';
import { escapeCodePoint, escapeSet, propertySet } from './character-sets.ts';

/** One character's code point, or the inside of a character class. */
type Characters = number | string;

const CONTROL_ESCAPES = new Map([
  ['n', 0x0a],
  ['r', 0x0d],
  ['t', 0x09],
]);
// XSD lets only its metacharacters be escaped, but modules in the field also write `\/` and `\$`.
const PUNCTUATION = /[!-/:-@[-`{-~]/;

const translations = new Map<string, RegExp>();

/** Matches whole values, as the argument of a `pattern` statement does. */
export function translatePattern(statement: Statement): RegExp {
  const text = argumentOf(statement);
  let regExp = translations.get(text);
  if (!regExp) translations.set(text, (regExp = new Translator(statement).translate()));
  return regExp;
}

function classMember(characters: Characters): string {
  return typeof characters === 'number' ? escapeCodePoint(characters) : characters;
}

class Translator {
  readonly #statement: Statement;
  readonly #text: string;
  #at = 0;

  constructor(statement: Statement) {
    this.#statement = statement;
    this.#text = argumentOf(statement);
  }

  translate(): RegExp {
    const source = this.#branches();
    if (this.#at < this.#text.length) this.#fail('a ")" closes nothing');
    return new RegExp(`^(?:${source})$`, 'u');
  }

  #branches(): string {
    let source = '';
    while (this.#at < this.#text.length && !this.#sees(')')) {
      source += this.#takes('|') ? '|' : this.#atom() + this.#quantifier();
    }
    return source;
  }

  #atom(): string {
    const character = this.#next();
    if ('?*+{'.includes(character)) this.#fail(`"${character}" has nothing to repeat`);
    switch (character) {
      case '(': {
        const group = this.#branches();
        return this.#takes(')') ? `(?:${group})` : this.#fail('a "(" is not closed');
      }
      case '[':
        return this.#characterClass();
      case ']':
        return this.#fail('a "]" closes nothing');
      case '.':
        return '[^\\n\\r]';
      case '\\':
        return `[${classMember(this.#escape())}]`;
      default:
        return escapeCodePoint(character.codePointAt(0)!);
    }
  }

  #quantifier(): string {
    if (this.#sees('?') || this.#sees('*') || this.#sees('+')) return this.#next();
    if (!this.#sees('{')) return '';
    const [quantity, min, max] =
      this.#match(/\{(\d+)(?:,(\d*))?\}/y) ?? this.#fail('a "{" must start {n}, {n,} or {n,m}');
    if (max && Number(max) < Number(min)) this.#fail(`the counts in ${quantity} are out of order`);
    return quantity;
  }

  /** Starts after the opening bracket. */
  #characterClass(): string {
    const negation = this.#takes('^') ? '^' : '';
    let members = '';
    while (!this.#sees(']') && !this.#sees('-[')) members += this.#range();
    if (members === '') this.#fail('a character class is empty');
    const subtracted = this.#takes('-[') ? this.#characterClass() : undefined;
    if (!this.#takes(']')) this.#fail('a subtraction must end its character class');
    return subtracted ? `(?:(?!${subtracted})[${negation}${members}])` : `[${negation}${members}]`;
  }

  #range(): string {
    const first = this.#classCharacters();
    if (typeof first === 'string' || !this.#match(/-(?![[\]]|-\[)/y)) return classMember(first);
    const last = this.#classCharacters();
    if (typeof last === 'string' || last < first) this.#fail('a range must ascend to a single character');
    return `${escapeCodePoint(first)}-${escapeCodePoint(last)}`;
  }

  #classCharacters(): Characters {
    if (this.#at === this.#text.length) this.#fail('a "[" is not closed');
    const character = this.#next();
    if (character === '[') this.#fail('a "[" inside a character class needs a backslash');
    return character === '\\' ? this.#escape() : character.codePointAt(0)!;
  }

  /** Starts after the backslash. */
  #escape(): Characters {
    if (this.#at === this.#text.length) this.#fail('it ends in a backslash');
    const property = this.#match(/([pP])\{([^}]*)\}/y);
    if (property) {
      const [, letter, name = ''] = property;
      return propertySet(name, letter === 'P') ?? this.#fail(`"${name}" is no Unicode category or block`);
    }
    const letter = this.#next();
    if (PUNCTUATION.test(letter)) return letter.charCodeAt(0);
    return CONTROL_ESCAPES.get(letter) ?? escapeSet(letter) ?? this.#fail(`XSD has no escape \\${letter}`);
  }

  #next(): string {
    const character = String.fromCodePoint(this.#text.codePointAt(this.#at)!);
    this.#at += character.length;
    return character;
  }

  #sees(token: string): boolean {
    return this.#text.startsWith(token, this.#at);
  }

  #takes(token: string): boolean {
    const seen = this.#sees(token);
    if (seen) this.#at += token.length;
    return seen;
  }

  #match(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.#at;
    const match = sticky.exec(this.#text);
    if (match) this.#at = sticky.lastIndex;
    return match;
  }

  #fail(cause: string): never {
    throw new ModuleError(
      this.#statement,
      `the pattern ${quote(this.#text)} is invalid at character ${this.#at}: ${cause}`,
    );
  }
}
