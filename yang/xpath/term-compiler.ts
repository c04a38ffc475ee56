import { memoize } from '../memoize.ts';
import type { Expression } from '../model.ts';
import type { Instance } from '../tree/instance.ts';
import { compileComparison } from './compile-comparison.ts';
import { compilePath, compilePredicates } from './compile-path.ts';
import { nodeToNumber, nodeToText, numberToText, textToNumber } from './conversions.ts';
import { CORE_FUNCTIONS } from './core-functions.ts';
import type { Compiled, Compiler, FunctionTable, Results } from './focus.ts';
import { isUsers } from './names.ts';
import { inDocumentOrder } from './nodes.ts';
import { typeOf, XPathError, type Arithmetic, type Term, type TermType } from './term.ts';
import { YANG_FUNCTIONS } from './yang-functions.ts';

const FUNCTIONS: FunctionTable = { ...CORE_FUNCTIONS, ...YANG_FUNCTIONS };

const CHARACTERS_PER_STEP = 4;

const ARITHMETIC: Readonly<Record<Arithmetic, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
};

/** Turns terms into closures, with the conversions of XPath 1.0 section 4 chosen beforehand. */
export class TermCompiler implements Compiler {
  readonly expression: Expression;
  /** A key lookup shares terms with its predicate. Compiling them twice at each depth would be exponential. */
  readonly #compiled = memoize((term: Term) => this.#metered(this.#compile(term)));

  constructor(expression: Expression) {
    this.expression = expression;
  }

  for(expression: Expression): Compiler {
    return new TermCompiler(expression);
  }

  nodes(term: Term): Compiled<Instance[]> {
    if (typeOf(term) !== 'nodes')
      throw new XPathError(`The expression gives a ${typeOf(term)}, not a node-set`);
    return this.#unconverted<'nodes'>(term);
  }

  first(term: Term): Compiled<Instance | undefined> {
    const nodes = this.nodes(term);
    return (focus) => nodes(focus)[0];
  }

  string(term: Term): Compiled<string> {
    switch (typeOf(term)) {
      case 'string':
        return this.#unconverted<'string'>(term);
      case 'number':
        return converted(this.number(term), numberToText);
      case 'boolean':
        return converted(this.boolean(term), String);
      case 'nodes':
        return this.#metered(this.#ofFirst(term, nodeToText, ''));
    }
  }

  number(term: Term): Compiled<number> {
    switch (typeOf(term)) {
      case 'number':
        return this.#unconverted<'number'>(term);
      case 'string':
        return converted(this.string(term), textToNumber);
      case 'boolean':
        return converted(this.boolean(term), Number);
      case 'nodes':
        return this.#ofFirst(term, nodeToNumber, NaN);
    }
  }

  boolean(term: Term): Compiled<boolean> {
    const type = typeOf(term);
    if (type === 'boolean') return this.#unconverted<'boolean'>(term);
    return converted<unknown, boolean>(type === 'nodes' ? this.first(term) : this.#compiled(term), Boolean);
  }

  #ofFirst<Result>(
    term: Term,
    convert: (...parameters: Parameters<typeof nodeToText>) => Result,
    ofNothing: Result,
  ): Compiled<Result> {
    const first = this.first(term);
    return (focus) => {
      const node = first(focus);
      return node ? convert(node, focus.tree, this.expression) : ofNothing;
    };
  }

  /** In a user's expression, each term and the text that it makes count towards the limit on steps. */
  #metered<Result>(compiled: Compiled<Result>): Compiled<Result> {
    if (!isUsers(this.expression)) return compiled;
    return (focus) => {
      const result = compiled(focus);
      focus.tree.visit(typeof result === 'string' ? 1 + result.length / CHARACTERS_PER_STEP : 1);
      return result;
    };
  }

  #unconverted<Type extends TermType>(term: Term): Compiled<Results[Type]> {
    return this.#compiled(term) as Compiled<Results[Type]>;
  }

  #compile(term: Term): Compiled<Results[TermType]> {
    switch (term.kind) {
      case 'string':
      case 'number':
        return () => term.value;
      case 'or':
      case 'and': {
        const operands = term.operands.map((operand) => this.boolean(operand));
        if (term.kind === 'or') return (focus) => operands.some((operand) => operand(focus));
        return (focus) => operands.every((operand) => operand(focus));
      }
      case 'comparison':
        return compileComparison(term, this);
      case 'arithmetic': {
        const [left, right] = [this.number(term.operands[0]), this.number(term.operands[1])];
        const compute = ARITHMETIC[term.operator];
        return (focus) => compute(left(focus), right(focus));
      }
      case 'negation':
        return converted(this.number(term.operands[0]), (number) => -number);
      case 'union': {
        const operands = term.operands.map((operand) => this.nodes(operand));
        return (focus) => inDocumentOrder(operands.flatMap((operand) => operand(focus)));
      }
      case 'filter': {
        const [nodes, keep] = [this.nodes(term.nodes), compilePredicates(term.predicates, this)];
        return (focus) => keep(nodes(focus), focus);
      }
      case 'path':
        return compilePath(term, this);
      case 'call':
        return FUNCTIONS[term.name](this, ...term.operands);
    }
  }
}

function converted<From, To>(compiled: Compiled<From>, convert: (value: From) => To): Compiled<To> {
  return (focus) => convert(compiled(focus));
}
