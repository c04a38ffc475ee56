// XPath 1.0 section 3.4.
import { Identity, type Expression, type TypedSchema } from '../model.ts';
import type { Instance } from '../tree/instance.ts';
import { valueText } from '../types/value.ts';
import type { AccessibleTree } from './accessible-tree.ts';
import { nodeToNumber, nodeToText, textToNumber } from './conversions.ts';
import type { Compiled, Compiler } from './focus.ts';
import { literalReader } from './names.ts';
import { valueOf } from './nodes.ts';
import { typeOf, type Comparator, type Comparison, type Term } from './term.ts';

type NodeTest<Other> = (node: Instance, other: Other, tree: AccessibleTree) => boolean;

const RELATIONS: Readonly<Record<Comparator, (a: number, b: number) => boolean>> = {
  '=': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const MIRRORED = { '=': '=', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

export function compileComparison(term: Comparison, compiler: Compiler): Compiled<boolean> {
  const { operator, operands } = term;
  const [left, right] = operands;
  const types = operands.map(typeOf);
  if (types.includes('boolean') || !types.includes('nodes')) return compareScalars(term, compiler);
  if (types[0] !== 'nodes') {
    return compileComparison({ ...term, operator: MIRRORED[operator], operands: [right, left] }, compiler);
  }
  if (types[1] === 'nodes') return compareNodeSets(term, compiler);
  const { expression } = compiler;
  if (types[1] === 'string' && isEquality(operator)) {
    return someNode(left, compiler.string(right), textTest(operator === '=', expression), compiler);
  }
  const holds = RELATIONS[operator];
  const test: NodeTest<number> = (node, number, tree) => holds(nodeToNumber(node, tree, expression), number);
  return someNode(left, compiler.number(right), test, compiler);
}

function isEquality(operator: Comparator): boolean {
  return operator === '=' || operator === '!=';
}

function compareScalars({ operator, operands }: Comparison, compiler: Compiler): Compiled<boolean> {
  const types = operands.map(typeOf);
  if (isEquality(operator) && types.every((type) => type === 'string')) {
    const [left, right] = [compiler.string(operands[0]), compiler.string(operands[1])];
    return (focus) => (left(focus) === right(focus)) === (operator === '=');
  }
  const numberOf = (term: Term): Compiled<number> => {
    const isTruth = typeOf(term) === 'nodes' || (isEquality(operator) && types.includes('boolean'));
    return compiler.number(isTruth ? { kind: 'call', name: 'boolean', operands: [term] } : term);
  };
  const [left, right, holds] = [numberOf(operands[0]), numberOf(operands[1]), RELATIONS[operator]];
  return (focus) => holds(left(focus), right(focus));
}

function someNode<Other>(
  term: Term,
  compiledOther: Compiled<Other>,
  test: NodeTest<Other>,
  compiler: Compiler,
): Compiled<boolean> {
  const nodes = compiler.nodes(term);
  return (focus) => {
    const other = compiledOther(focus);
    return nodes(focus).some((node) => test(node, other, focus.tree));
  };
}

/** As in libyang, a string that is a value of the node's type is compared in canonical form. */
function textTest(wanted: boolean, expression: Expression): NodeTest<string> {
  const read = literalReader(expression);
  return (node, text, tree) => {
    const value = valueOf(node);
    if (value === undefined) return (nodeToText(node, tree, expression) === text) === wanted;
    if (!(value instanceof Identity) && valueText(value) === text) return wanted;
    const literal = read(text, node.schema as TypedSchema, node.rules.schema);
    return (literal !== undefined && valueText(literal) === valueText(value)) === wanted;
  };
}

function compareNodeSets({ operator, operands }: Comparison, compiler: Compiler): Compiled<boolean> {
  const { expression } = compiler;
  const [left, right] = [compiler.nodes(operands[0]), compiler.nodes(operands[1])];
  return (focus) => {
    const textsOf = (nodes: Instance[]): string[] =>
      nodes.map((node) => comparedText(node, focus.tree, expression));
    return somePair(operator, textsOf(left(focus)), textsOf(right(focus)));
  };
}

/** What counts when two nodes are compared. Unlike the string-value, an identity's does not rest on prefixes. */
export function comparedText(node: Instance, tree: AccessibleTree, expression: Expression): string {
  const value = valueOf(node);
  return value === undefined ? nodeToText(node, tree, expression) : valueText(value);
}

/** Whether any pair stands in the relation, in linear time. */
function somePair(operator: Comparator, left: readonly string[], right: readonly string[]): boolean {
  if (isEquality(operator)) {
    const others = new Set(right);
    return left.some((text) =>
      operator === '=' ? others.has(text) : others.size > Number(others.has(text)),
    );
  }
  const numbers = right.map(textToNumber).filter((number) => !Number.isNaN(number));
  if (numbers.length === 0) return false;
  const easiest = numbers.reduce((a, b) => (operator.startsWith('<') ? Math.max(a, b) : Math.min(a, b)));
  return left.some((text) => RELATIONS[operator](textToNumber(text), easiest));
}
