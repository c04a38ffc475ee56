// XPath 1.0 section 4.
import { nodeToNumber } from './conversions.ts';
import type { FunctionOf, FunctionTable } from './focus.ts';
import { isRoot, nameOf } from './names.ts';
import { isText } from './nodes.ts';

function ofStrings<Result>(compute: (...texts: string[]) => Result): FunctionOf<Result> {
  return (compiler, ...operands) => {
    const texts = operands.map((operand) => compiler.string(operand));
    return (focus) => compute(...texts.map((text) => text(focus)));
  };
}

function ofNumber(compute: (number: number) => number): FunctionOf<number> {
  return (compiler, operand) => {
    const number = compiler.number(operand);
    return (focus) => compute(number(focus));
  };
}

function ofName(spell: (name: ReturnType<typeof nameOf>) => string): FunctionOf<string> {
  return (compiler, operand) => {
    const first = compiler.first(operand);
    return (focus) => {
      const node = first(focus);
      return !node || isText(node) || isRoot(node.schema) ? '' : spell(nameOf(node.schema));
    };
  };
}

/** XPath counts code points, not UTF-16 units. */
function charactersOf(text: string): string[] {
  return Array.from(text);
}

function translate(text: string, from: string, to: string): string {
  const targets = charactersOf(to);
  // Reversed, so that a character's first mention wins.
  const table = new Map(
    charactersOf(from)
      .map((character, index) => [character, targets[index] ?? ''] as const)
      .reverse(),
  );
  return charactersOf(text)
    .map((character) => table.get(character) ?? character)
    .join('');
}

const substring: FunctionOf<string> = (compiler, ...[subject, start, length]) => {
  const [text, from] = [compiler.string(subject!), compiler.number(start!)];
  const count = length && compiler.number(length);
  return (focus) => {
    const first = Math.round(from(focus));
    const end = count ? first + Math.round(count(focus)) : Infinity;
    return charactersOf(text(focus))
      .filter((_, index) => index + 1 >= first && index + 1 < end)
      .join('');
  };
};

export const CORE_FUNCTIONS = {
  last: () => (focus) => focus.size,
  position: () => (focus) => focus.position,
  count(compiler, operand) {
    const nodes = compiler.nodes(operand);
    return (focus) => nodes(focus).length;
  },
  // YANG data has neither IDs nor xml:lang.
  id: () => () => [],
  lang: () => () => false,
  'local-name': ofName(({ name }) => name),
  'namespace-uri': ofName(({ module }) => module.namespace),
  name: ofName(({ module, name }) => `${module.name}:${name}`),

  string: (compiler, operand) => compiler.string(operand),
  concat(compiler, ...operands) {
    const texts = operands.map((operand) => compiler.string(operand));
    return (focus) => texts.map((text) => text(focus)).join('');
  },
  'starts-with': ofStrings((text, start) => text.startsWith(start)),
  contains: ofStrings((text, part) => text.includes(part)),
  'substring-before': ofStrings((text, part) => text.slice(0, Math.max(text.indexOf(part), 0))),
  'substring-after': ofStrings((text, part) =>
    text.includes(part) ? text.slice(text.indexOf(part) + part.length) : '',
  ),
  substring,
  'string-length': ofStrings((text) => charactersOf(text).length),
  'normalize-space': ofStrings((text) =>
    text
      .split(/[ \t\r\n]+/)
      .filter(Boolean)
      .join(' '),
  ),
  translate: ofStrings(translate),

  boolean: (compiler, operand) => compiler.boolean(operand),
  not(compiler, operand) {
    const holds = compiler.boolean(operand);
    return (focus) => !holds(focus);
  },
  true: () => () => true,
  false: () => () => false,

  number: (compiler, operand) => compiler.number(operand),
  sum(compiler, operand) {
    const nodes = compiler.nodes(operand);
    return (focus) =>
      nodes(focus).reduce((sum, node) => sum + nodeToNumber(node, focus.tree, compiler.expression), 0);
  },
  floor: ofNumber(Math.floor),
  ceiling: ofNumber(Math.ceil),
  round: ofNumber(Math.round),
} satisfies Partial<FunctionTable>;
