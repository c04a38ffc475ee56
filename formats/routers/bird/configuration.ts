// The top level of BIRD's configuration: what it defines, and its protocols as trees of options.
import { quote } from '../../../yang/errors.ts';
import { memoizeWeakly } from '../../../yang/memoize.ts';
import { digest } from '../digests.ts';
import { DEEPEST, FilterParser, type Expression, type Routine } from './parse-filter.ts';
import { fault, nameIn, Tokens, type Span } from './tokens.ts';

/** Stands for some text and all the definitions that it leads to. */
export interface Basis {
  readonly digest: string;
  /** Whether it reads `proto`, and so depends on the protocols too. */
  readonly namesProtocols: boolean;
}

export type Definition = Span & { readonly name: string; readonly basis: Basis } & (
    | { readonly kind: 'constant'; readonly value: Expression; readonly isBare: boolean }
    | { readonly kind: 'filter' | 'function'; readonly routine: Routine }
  );

export interface Option extends Span {
  /** Up to its block or its filter. What stands in round brackets is one word. */
  readonly words: readonly string[];
  /** The expressions in round brackets, by their words. */
  readonly terms: ReadonlyMap<string, Expression>;
  readonly block: readonly Option[];
  /** A filter that is written in place. */
  readonly routine: Routine | undefined;
}

export interface Protocol extends Span {
  readonly type: string;
  /** As in `ospf v3` and `rip ng`, or else empty. */
  readonly version: string;
  readonly name: string;
  /** The templates from which it inherits, the nearest first. */
  readonly templates: readonly string[];
  /** Those of its templates come first. */
  readonly options: readonly Option[];
  readonly lacksTemplate: boolean;
}

const TOP_LEVEL = new Set(
  'router hostname log debug timeformat mrtdump watchdog graceful cli thread threads memory eval attribute mpls listen table roa'.split(
    ' ',
  ),
);
/** An expression in round brackets can follow these, and its value is needed. */
const BEFORE_TERM = /^(?:as|limit|bgp_local_pref|client|member|communities|disabled)$/;
/** Templates can give protocols more words than the text has. These keep their number linear in it. */
const FEWEST_WORDS = 1_000_000;
const WORDS_PER_TOKEN = 20;

export class Configuration {
  readonly tokens: Tokens;
  readonly definitions = new Map<string, Definition>();
  readonly protocols: Protocol[] = [];
  /** The attributes that the file declares, and that stay in the router. */
  readonly attributes = new Set<string>();
  /** The other statements. */
  readonly options: Option[] = [];
  readonly #templates = new Map<string, { protocol: Protocol; size: number }>();
  /** BIRD numbers the protocols of each type that have no name. */
  readonly #unnamed = new Map<string, number>();
  readonly #names = new Set<string>();
  readonly #parser: FilterParser;
  #room: number;

  constructor(text: string) {
    this.tokens = new Tokens(text);
    this.#parser = new FilterParser(this.tokens);
    this.#room = FEWEST_WORDS + WORDS_PER_TOKEN * this.tokens.all.length;
    while (this.tokens.peek() !== '') if (!this.tokens.take(';')) this.#statement();
  }

  /** BIRD knows a name only after its definition. */
  definitionAt(name: string, { from }: Span): Definition | undefined {
    const definition = this.definitions.get(name);
    return definition && definition.to <= from ? definition : undefined;
  }

  /** Any word that is spelled like a definition counts as naming it. That may be too many, but never too few. */
  readonly namedIn = memoizeWeakly((span: Span): Definition[] => {
    const words = new Set(this.tokens.all.slice(span.from, span.to));
    return [...words].flatMap((word) => this.definitionAt(nameIn(word) ?? '', span) ?? []);
  });

  readonly basisOf = memoizeWeakly((span: Span): Basis => {
    const [words, named] = [this.tokens.all.slice(span.from, span.to), this.namedIn(span)];
    return {
      digest: digest([words, named.map(({ basis }) => basis.digest)]),
      namesProtocols: words.includes('proto') || named.some(({ basis }) => basis.namesProtocols),
    };
  });

  #statement(): void {
    const { tokens } = this;
    const [from, word] = [tokens.at, tokens.peek()];
    // bgpq4 writes a set without `define`.
    const isBare = tokens.peek(1) === '=';
    if (isBare || tokens.take('define')) {
      const name = this.#newName();
      tokens.expect('=');
      const [value, span] = [this.#parser.term(), tokens.since(from)];
      this.definitions.set(name, {
        ...span,
        name,
        basis: this.basisOf(span),
        kind: 'constant',
        value,
        isBare,
      });
    } else if (word === 'filter' || word === 'function') {
      tokens.next();
      const name = this.#newName();
      const [routine, span] = [this.#parser.routine(word === 'function'), tokens.since(from)];
      this.definitions.set(name, { ...span, name, basis: this.basisOf(routine), kind: word, routine });
    } else if (tokens.take('protocol') || tokens.take('template')) this.#protocol(from, word === 'template');
    else if (word === 'attribute' && tokens.peek(1) !== 'bgp')
      this.attributes.add(nameIn(this.#option(0).words.at(-1)!) ?? '');
    else if (TOP_LEVEL.has(word) || [tokens.peek(1), tokens.peek(2)].includes('table'))
      this.options.push(this.#option(0));
    else throw this.#stray();
  }

  #stray(): Error {
    const isInclude = this.tokens.peek() === 'include';
    return fault(
      this.tokens.line,
      isInclude
        ? 'rtpol follows an include only where it begins a line of a file that rtpol reads from disk.'
        : 'This begins no statement of BIRD 2 or 3.',
    );
  }

  #newName(name = this.tokens.name()): string {
    if (this.#names.has(name))
      throw fault(
        this.tokens.since(this.tokens.at - 1).line,
        `${quote(name)} is defined twice, which BIRD refuses.`,
      );
    this.#names.add(name);
    return name;
  }

  #protocol(from: number, isTemplate: boolean): void {
    const { tokens } = this;
    const type = tokens.name();
    const version = /^(?:ospf v[23]|rip ng)$/.test(`${type} ${tokens.peek()}`) ? tokens.next() : '';
    const isNamed = tokens.peek() !== '{' && tokens.peek() !== 'from';
    const name = isNamed ? this.#newName() : this.#numbered(type);
    const parent = tokens.take('from') ? tokens.name() : undefined;
    const [span, found] = [tokens.since(from), this.#templates.get(parent ?? '')];
    const template = found?.protocol.type === type ? found.protocol : undefined;
    tokens.expect('{');
    const own = this.#block(0);
    const protocol = {
      ...span,
      type,
      version,
      name,
      templates: parent === undefined ? [] : [parent, ...(template?.templates ?? [])],
      options: [...(template?.options ?? []), ...own],
      lacksTemplate: template?.lacksTemplate ?? parent !== undefined,
    };
    const size = (found?.size ?? 0) + 1 + wordsIn(own);
    if ((this.#room -= size) < 0)
      throw fault(span.line, 'The templates give these protocols too many options.');
    this.#templates.set(name, { protocol, size });
    if (!isTemplate) this.protocols.push(protocol);
  }

  #numbered(type: string): string {
    let number = this.#unnamed.get(type) ?? 0;
    while (this.#names.has(type + String(++number)));
    this.#unnamed.set(type, number);
    return type + String(number);
  }

  #block(depth: number): Option[] {
    const { tokens } = this;
    const [options, { line }] = [[] as Option[], tokens.since(tokens.at - 1)];
    if (depth > DEEPEST) throw fault(line, `This is nested more than ${DEEPEST} deep.`);
    while (!tokens.take('}')) {
      if (tokens.peek() === '') throw fault(line, 'This block is never closed.');
      if (!tokens.take(';')) options.push(this.#option(depth + 1));
    }
    return options;
  }

  #option(depth: number): Option {
    const { tokens } = this;
    const [from, words, terms] = [tokens.at, [] as string[], new Map<string, Expression>()];
    const option = (block: Option[] = [], routine?: Routine): Option => ({
      ...tokens.since(from),
      words,
      terms,
      block,
      routine,
    });
    if ((/^(?:include|protocol|template)$/.test(tokens.peek()) && depth === 1) || tokens.peek() === 'include')
      throw this.#stray();
    while (tokens.peek() !== ';' && tokens.peek() !== '}') {
      if (tokens.take('{')) return option(this.#block(depth));
      const start = tokens.at;
      if (tokens.peek() === '(' && BEFORE_TERM.test(words.at(-1) ?? '')) {
        const term = this.#parser.expression();
        words.push(tokens.all.slice(start, tokens.at).join(''));
        terms.set(words.at(-1)!, term);
        continue;
      }
      words.push(tokens.next());
      if (words[0] !== 'import' && words[0] !== 'export') continue;
      if (words.at(-1) === 'where') {
        const value = this.#parser.term();
        const span = { ...tokens.since(start), to: --tokens.at };
        return option([], { ...span, parameters: [], body: { ...span, kind: 'return', value } });
      }
      if (
        words.at(-1) === 'filter' &&
        tokens.peek(1) !== ';' &&
        (tokens.peek() === '{' || tokens.peek(1) !== '}')
      )
        return option([], this.#parser.routine(false));
    }
    return option();
  }
}

function wordsIn(options: readonly Option[]): number {
  return options.reduce((sum, { words, block }) => sum + 1 + words.length + wordsIn(block), 0);
}
