// The tree of an expression, and the grammar that all syntaxes share: alternatives, groups, anchors and repeats.
import { isDigit, Scanner } from './scanner.ts';
import { EVERY_SYMBOL, type SymbolSet } from './symbol-set.ts';

const MAX_NESTING = 64;
/** Bounds the work that one input symbol can cost. */
const MAX_INSTRUCTIONS = 10_000;

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: Term;
  readonly min: number;
  readonly max: number;
}

export type Term =
  | { readonly kind: 'start' | 'end' }
  | { readonly kind: 'symbol'; readonly set: SymbolSet }
  | { readonly kind: 'sequence' | 'choice'; readonly terms: readonly Term[] }
  | Repeat;

export interface Syntax {
  /** The characters that only separate. */
  readonly spaces: string;
  readonly emptyHint: string;
  /** Whether `{,n}` means `{0,n}`. */
  readonly optionalMinimum: boolean;
  readonly maxCount: number;
  /** The most instructions that the expression may become. */
  readonly maxSize?: number;
  /** Reads a term that only this syntax has, if one comes next. It is asked before anything else. */
  readonly readSpecial?: (scanner: Scanner) => Term | undefined;
  /** Reads a literal or a bracketed set. */
  readonly readSet: (scanner: Scanner) => SymbolSet;
}

const REPEATS = '*+?{';

export function parseExpression(text: string, syntax: Syntax): Term {
  return new Parser(text, syntax).expression();
}

class Parser extends Scanner {
  readonly #syntax: Syntax;
  /** At least the number of instructions that the text so far becomes. */
  #size = 0;

  constructor(text: string, syntax: Syntax) {
    super(text);
    this.#syntax = syntax;
  }

  expression(): Term {
    this.skip(this.#syntax.spaces);
    if (this.peek() === '') throw this.error('Empty expression', 0, this.#syntax.emptyHint);
    const term = this.#choice(0);
    if (this.peek() !== '') throw this.error('Unmatched ")"', this.offset);
    return term;
  }

  #choice(depth: number): Term {
    const terms = [this.#sequence(depth)];
    while (this.take('|')) {
      this.#grow(1, this.offset);
      terms.push(this.#sequence(depth));
    }
    return terms.length === 1 ? terms[0]! : { kind: 'choice', terms };
  }

  #sequence(depth: number): Term {
    const terms: Term[] = [];
    this.skip(this.#syntax.spaces);
    while (this.peek() !== '' && !this.sees('|)')) terms.push(this.#piece(depth));
    if (terms.length > 0) return terms.length === 1 ? terms[0]! : { kind: 'sequence', terms };
    if (depth === 0 && this.sees(')')) throw this.error('Unmatched ")"', this.offset);
    throw this.error('Empty alternative or group', this.offset, 'write "?" after what is optional');
  }

  #piece(depth: number): Term {
    const isAnchor = this.sees('^$');
    const before = this.#size;
    const body = this.#atom(depth);
    this.skip(this.#syntax.spaces);
    if (!this.sees(REPEATS)) return body;
    const start = this.offset;
    if (isAnchor) throw this.error('Repeated anchor', start);
    const [min, max] = this.#counts();
    this.skip(this.#syntax.spaces);
    if (this.sees('?')) throw this.error('Unsupported lazy quantifier', this.offset, 'leave out the "?"');
    if (this.sees(REPEATS))
      throw this.error('Second quantifier', this.offset, 'put the first in parentheses');
    const copies = Math.max(1, max === Infinity ? min : max);
    const bodySize = this.#size - before;
    this.#grow(copies * (bodySize + 1) - bodySize, start);
    return { kind: 'repeat', body, min, max };
  }

  #atom(depth: number): Term {
    const start = this.offset;
    const special = this.#syntax.readSpecial?.(this);
    if (!special && this.sees('(')) return this.#group(depth + 1);
    this.#grow(special?.kind === 'choice' ? 2 * special.terms.length - 1 : 1, start);
    if (special) return special;
    if (this.sees(REPEATS)) throw this.error(`Nothing for "${this.peek()}" to repeat`, start);
    if (this.take('^')) return { kind: 'start' };
    if (this.take('$')) return { kind: 'end' };
    return { kind: 'symbol', set: this.take('.') ? EVERY_SYMBOL : this.#syntax.readSet(this) };
  }

  #group(depth: number): Term {
    const start = this.offset++;
    if (depth > MAX_NESTING) throw this.error(`Groups nested more than ${MAX_NESTING} deep`, start);
    if (this.sees('?')) {
      throw this.error('Unsupported "(?"', start, 'there is no lookaround, and a group is plain "( )"');
    }
    const term = this.peek() === '' ? undefined : this.#choice(depth);
    if (!term || !this.take(')')) throw this.error('Unclosed "("', start);
    return term;
  }

  #counts(): [min: number, max: number] {
    if (this.take('*')) return [0, Infinity];
    if (this.take('+')) return [1, Infinity];
    if (this.take('?')) return [0, 1];
    const start = this.offset++;
    const min = this.#count();
    const max = this.take(',') ? this.#count() : min;
    const first = this.#syntax.optionalMinimum ? (min ?? max) : min;
    if (first === undefined || !this.take('}')) {
      throw this.error('Malformed count', start, 'write {m}, {m,} or {m,n}');
    }
    if ((min ?? 0) > (max ?? Infinity))
      throw this.error('Reversed count', start, 'write the lower one first');
    return [min ?? 0, max ?? Infinity];
  }

  #count(): number | undefined {
    const { spaces, maxCount } = this.#syntax;
    this.skip(spaces);
    const start = this.offset;
    const digits = this.takeWhile(isDigit);
    if (Number(digits) > maxCount) throw this.error(`Count above ${maxCount}`, start);
    this.skip(spaces);
    return digits === '' ? undefined : Number(digits);
  }

  #grow(size: number, offset: number): void {
    const { maxSize = MAX_INSTRUCTIONS } = this.#syntax;
    if ((this.#size += size) <= maxSize) return;
    const hint = 'use smaller counts, or a set in brackets for many alternatives';
    throw this.error(`Expression grows past ${maxSize} instructions`, offset, hint);
  }
}
