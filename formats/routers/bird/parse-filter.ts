// BIRD's filter language as a tree. The grammar is that of filter/config.Y in BIRD's source.
import { RtpolError } from '../../../yang/errors.ts';
import { heedHeap } from '../../../yang/heap.ts';
import { fault, nameIn, type Span, type Tokens } from './tokens.ts';

export const DEEPEST = 100;

export interface Variable {
  readonly name: string;
  /** The index of the last token that names it. */
  lastUse: number;
}

export type Expression = Span &
  (
    | { readonly kind: 'literal' | 'name'; readonly text: string }
    | { readonly kind: 'variable'; readonly variable: Variable }
    | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expression[] }
    /** `a.b(c)`, whose first argument is `a`. `add(a, c)` and its like are these too. */
    | { readonly kind: 'method'; readonly name: string; readonly args: readonly Expression[] }
    | { readonly kind: 'not'; readonly of: Expression }
    /** Operators of one rank, which apply from left to right. */
    | {
        readonly kind: 'chain';
        readonly first: Expression;
        readonly rest: readonly (readonly [operator: string, operand: Expression])[];
      }
    /** `subtype` is that of an extended community. */
    | { readonly kind: 'tuple'; readonly subtype?: number | undefined; readonly items: readonly Expression[] }
    | { readonly kind: 'set' | 'mask'; readonly items: readonly Expression[] }
    | { readonly kind: 'range'; readonly low: Expression; readonly high: Expression }
    /** A prefix with `+`, `-` or `{8,24}` after it. */
    | { readonly kind: 'pattern'; readonly prefix: string; readonly lengths: '+' | '-' | readonly number[] }
    | { readonly kind: 'empty'; readonly dashes: number }
    | { readonly kind: 'wildcard'; readonly text: string }
    | { readonly kind: 'unknown' }
  );

/** Its span ends before the commands that are nested in it. */
export type Command = Span &
  (
    | { readonly kind: 'block'; readonly commands: readonly Command[] }
    /** With each `else if` as an arm. */
    | { readonly kind: 'if'; readonly arms: readonly Arm[]; readonly otherwise: Command | undefined }
    | {
        readonly kind: 'case';
        readonly subject: Expression;
        readonly arms: readonly Arm[];
        readonly otherwise: Command | undefined;
      }
    | { readonly kind: 'for'; readonly variable: Variable; readonly over: Expression; readonly body: Command }
    | { readonly kind: 'assign'; readonly target: Expression; readonly value: Expression }
    | { readonly kind: 'return'; readonly value: Expression }
    /** `evaluate` is a call or a `print`. */
    | { readonly kind: 'accept' | 'reject' | 'evaluate'; readonly args: readonly Expression[] }
    | { readonly kind: 'unknown' }
  );

/** In a `case`, the condition is the set of the arm's labels. */
export interface Arm extends Span {
  readonly condition: Expression;
  readonly body: Command;
}

/** A filter or a function. */
export interface Routine extends Span {
  readonly parameters: readonly Variable[];
  readonly body: Command;
}

const TYPES = new Set(
  'int bool ip rd mac prefix pair quad ec lc string bytestring bgpmask bgppath clist eclist lclist route enum'.split(
    ' ',
  ),
);
const METHODS = new Set(['add', 'delete', 'filter', 'prepend']);
/** `&&` binds no tighter than `||`. */
const RANKS = ['&& ||', '= != < <= > >= ~ !~', '| &', '+ -', '* /'].map((rank) => new Set(rank.split(' ')));
export const GENERIC = -1;
const SUBTYPES = new Map([
  ['rt', 2],
  ['ro', 3],
  ['generic', GENERIC],
]);
const PREFIX = /^[\da-f.:]+\/\d/i;

export class FilterParser {
  readonly #tokens: Tokens;
  #scopes: Map<string, Variable>[] = [];
  #depth = 0;

  constructor(tokens: Tokens) {
    this.#tokens = tokens;
  }

  /** From after the name. A body that cannot be parsed spoils only the routes that come to it. */
  routine(hasParameters: boolean): Routine {
    const [tokens, from] = [this.#tokens, this.#tokens.at];
    const parameters: Variable[] = [];
    this.#scopes = [new Map<string, Variable>()];
    const body = this.#orUnknown('}', () => {
      if (hasParameters) {
        tokens.expect('(');
        while (!tokens.take(')')) {
          parameters.push(this.#declare(this.#typedName()));
          if (!tokens.take(';')) tokens.take(',');
        }
        if (tokens.take('->')) this.#type();
      }
      while (tokens.peek() !== '{') {
        this.#declare(this.#typedName());
        tokens.expect(';');
      }
      return this.#command();
    });
    this.#scopes = [];
    return { ...tokens.since(from), parameters, body };
  }

  /** An expression outside any routine, and the `;` after it. */
  term(): Expression {
    return this.#orUnknown(';', () => {
      const expression = this.expression();
      this.#tokens.expect(';');
      return expression;
    });
  }

  #orUnknown<Tree>(end: ';' | '}', parse: () => Tree): Tree | (Span & { kind: 'unknown' }) {
    const [tokens, from] = [this.#tokens, this.#tokens.at];
    try {
      return parse();
    } catch (error) {
      if (!(error instanceof RtpolError)) throw error;
      const reached = tokens.at;
      tokens.at = from;
      tokens.skipPast(end);
      // The text that is shown must not run on into the next statement, which may be a password.
      if (reached >= tokens.at || (end === '}' && tokens.all.slice(from, tokens.at).includes('password')))
        throw error;
      this.#depth = 0;
      return {
        ...tokens.since(reached),
        from: Math.max(from, reached - 2),
        to: reached + 1,
        kind: 'unknown',
      };
    }
  }

  #nested<Tree>(parse: () => Tree): Tree {
    if (++this.#depth > DEEPEST) throw fault(this.#tokens.line, `This is nested more than ${DEEPEST} deep.`);
    heedHeap();
    const tree = parse();
    this.#depth--;
    return tree;
  }

  #type(): void {
    const type = this.#tokens.peek();
    if (!TYPES.has(type)) throw fault(this.#tokens.line, 'Expected a type.');
    this.#tokens.next();
    if (type === 'enum') this.#tokens.name();
    this.#tokens.take('set');
  }

  #typedName(): string {
    this.#type();
    return this.#tokens.name();
  }

  #declare(name: string): Variable {
    const variable = { name, lastUse: 0 };
    this.#scopes.at(-1)!.set(name, variable);
    return variable;
  }

  #scoped<Tree>(parse: () => Tree): Tree {
    this.#scopes.push(new Map());
    const tree = parse();
    this.#scopes.pop();
    return tree;
  }

  #commands(isEnd: () => boolean): Command {
    const [start, commands] = [this.#tokens.since(this.#tokens.at), [] as Command[]];
    this.#scoped(() => {
      while (!isEnd()) commands.push(this.#command());
    });
    return { ...start, kind: 'block', commands };
  }

  #command(): Command {
    const [tokens, from] = [this.#tokens, this.#tokens.at];
    return this.#nested((): Command => {
      if (tokens.take('{')) return this.#commands(() => tokens.take('}'));
      if (tokens.peek() === 'if') return this.#if();
      if (tokens.take('case')) return this.#case(from);
      if (tokens.take('for')) {
        const name = this.#typedName();
        tokens.expect('in');
        const [over, span] = [this.expression(), tokens.since(from)];
        tokens.expect('do');
        return this.#scoped(() => ({
          ...span,
          kind: 'for',
          variable: this.#declare(name),
          over,
          body: this.#command(),
        }));
      }
      const command = this.#simpleCommand(from);
      tokens.expect(';');
      return command;
    });
  }

  #simpleCommand(from: number): Command {
    const tokens = this.#tokens;
    const word = tokens.peek();
    if (TYPES.has(word) && nameIn(tokens.peek(1)) !== undefined) {
      const name = this.#typedName();
      const value = tokens.take('=') ? this.expression() : undefined;
      const [span, variable] = [tokens.since(from), this.#declare(name)];
      return value
        ? { ...span, kind: 'assign', target: { ...span, kind: 'variable', variable }, value }
        : { ...span, kind: 'block', commands: [] };
    }
    if (tokens.take('return')) return { value: this.expression(), ...tokens.since(from), kind: 'return' };
    if (/^(?:accept|reject|error|printn?)$/.test(word)) {
      tokens.next();
      const args = this.#list(';', () => this.expression());
      const kind = word === 'accept' ? word : word.startsWith('print') ? 'evaluate' : 'reject';
      return { ...tokens.since(from), kind, args };
    }
    const first = this.#postfix();
    if (tokens.take('='))
      return { value: this.expression(), ...tokens.since(from), kind: 'assign', target: first };
    return first.kind === 'method'
      ? { ...tokens.since(from), kind: 'assign', target: first.args[0]!, value: first }
      : { ...tokens.since(from), kind: first.kind === 'call' ? 'evaluate' : 'unknown', args: [first] };
  }

  #if(): Command {
    const [tokens, arms] = [this.#tokens, [] as Arm[]];
    let hasElse;
    do {
      const from = tokens.at++;
      const [condition, span] = [this.expression(), tokens.since(from)];
      tokens.expect('then');
      arms.push({ ...span, condition, body: this.#command() });
      hasElse = tokens.peek(1) !== ':' && tokens.take('else');
    } while (hasElse && tokens.peek() === 'if');
    const { line, from, to } = arms[0]!;
    return { line, from, to, kind: 'if', arms, otherwise: hasElse ? this.#command() : undefined };
  }

  #case(from: number): Command {
    const [tokens, arms] = [this.#tokens, [] as Arm[]];
    const [subject, span] = [this.expression(), tokens.since(from)];
    const isEnd = (): boolean =>
      /^[\d(}]|^[\da-f]*:/i.test(tokens.peek()) || /^(?:[:,]|\.\.)$/.test(tokens.peek(1));
    let otherwise: Command | undefined;
    tokens.expect('{');
    while (!tokens.take('}')) {
      const start = tokens.at;
      const items = tokens.take('else') ? undefined : this.#list(':', () => this.#item());
      const labels = tokens.since(start);
      tokens.expect(':');
      const body = this.#commands(isEnd);
      if (items) arms.push({ ...labels, condition: { ...labels, kind: 'set', items }, body });
      else if (otherwise) throw fault(labels.line, 'This is a second "else".');
      else otherwise = body;
    }
    return { ...span, kind: 'case', subject, arms, otherwise };
  }

  /** Up to `end`, which it does not take. */
  #list(end: string, parse: () => Expression): Expression[] {
    const items: Expression[] = [];
    if (this.#tokens.peek() !== end)
      do items.push(parse());
      while (this.#tokens.take(','));
    return items;
  }

  #listUntil(end: string, parse = () => this.expression()): Expression[] {
    const items = this.#list(end, parse);
    this.#tokens.expect(end);
    return items;
  }

  expression(rank = 0): Expression {
    const [tokens, from, operators] = [this.#tokens, this.#tokens.at, RANKS[rank]];
    if (!operators) return this.#postfix();
    const [first, rest] = [this.expression(rank + 1), [] as [string, Expression][]];
    while (operators.has(tokens.peek())) rest.push([tokens.next(), this.expression(rank + 1)]);
    return rest.length > 0 ? { ...tokens.since(from), kind: 'chain', first, rest } : first;
  }

  #postfix(of?: Expression): Expression {
    const [tokens, from] = [this.#tokens, of?.from ?? this.#tokens.at];
    const subject = of ?? this.#nested(() => this.#primary());
    if (!tokens.take('.')) return subject;
    const [name, args] = [tokens.name(), tokens.take('(') ? this.#nested(() => this.#listUntil(')')) : []];
    return this.#nested(() =>
      this.#postfix({ ...tokens.since(from), kind: 'method', name, args: [subject, ...args] }),
    );
  }

  #primary(): Expression {
    const [tokens, from] = [this.#tokens, this.#tokens.at];
    const text = tokens.peek();
    if (/^[\d":]|^[\da-f]+:/i.test(text))
      return { text: tokens.next(), ...tokens.since(from), kind: 'literal' };
    if (tokens.take('!')) return { of: this.#postfix(), ...tokens.since(from), kind: 'not' };
    if (tokens.take('['))
      return { items: this.#listUntil(']', () => this.#item()), ...tokens.since(from), kind: 'set' };
    if (tokens.take('(')) return this.#tuple(from);
    if (tokens.take('[=')) {
      const items: Expression[] = [];
      // A name before a bracket is no call here.
      while (!tokens.take('=]'))
        items.push(
          this.#item(() => (nameIn(tokens.peek()) === undefined ? this.#postfix() : this.#symbol())),
        );
      return { ...tokens.since(from), kind: 'mask', items };
    }
    if (text === '+' || text === '-') {
      while (tokens.take(text));
      const count = tokens.at - from;
      tokens.expect('empty');
      for (let left = count; left > 0; left--) tokens.expect(text);
      return { ...tokens.since(from), kind: 'empty', dashes: text === '-' ? count : 0 };
    }
    if (tokens.peek(1) !== '(') return this.#symbol();
    const name = tokens.name();
    tokens.next();
    const args = this.#listUntil(')');
    return { ...tokens.since(from), kind: METHODS.has(name) && args[0] ? 'method' : 'call', name, args };
  }

  #symbol(): Expression {
    const [from, text] = [this.#tokens.at, this.#tokens.name()];
    const variable = this.#scopes.findLast((scope) => scope.has(text))?.get(text);
    if (!variable) return { ...this.#tokens.since(from), kind: 'name', text };
    variable.lastUse = from;
    return { ...this.#tokens.since(from), kind: 'variable', variable };
  }

  #tuple(from: number): Expression {
    const tokens = this.#tokens;
    const isNumbered = tokens.peek(2) === ',' && tokens.take('unknown');
    const named = tokens.peek(1) === ',' ? SUBTYPES.get(tokens.peek()) : undefined;
    const subtype = isNumbered ? Number(tokens.peek()) : named;
    if (subtype !== undefined) tokens.at += 2;
    const items = this.#listUntil(')', () => this.#item(() => this.expression()));
    return subtype === undefined && items.length === 1
      ? items[0]!
      : { ...tokens.since(from), kind: 'tuple', subtype, items };
  }

  /** A member of a set or a mask, or a field of a community. */
  #item(parse = () => this.#postfix()): Expression {
    const [tokens, from] = [this.#tokens, this.#tokens.at];
    if (/^[*?+]$/.test(tokens.peek()) && tokens.peek(1) !== 'empty')
      return { text: tokens.next(), ...tokens.since(from), kind: 'wildcard' };
    if (PREFIX.test(tokens.peek()) && /^[-+{]$/.test(tokens.peek(1))) {
      const [prefix, mark] = [tokens.next(), tokens.next()];
      const lengths = mark === '+' || mark === '-' ? mark : this.#lengths();
      return { ...tokens.since(from), kind: 'pattern', prefix, lengths };
    }
    const low = parse();
    return tokens.take('..') ? { high: parse(), ...tokens.since(from), kind: 'range', low } : low;
  }

  #lengths(): number[] {
    return [',', '}'].map((mark) => {
      const length = Number(this.#tokens.next());
      this.#tokens.expect(mark);
      return length;
    });
  }
}
