// What the names in an expression mean, and how its strings are read as YANG values.
import { memoize, rememberLast } from '../memoize.ts';
import type { Expression, Identity, Module, NodeSchema, Schema, TypedSchema, Value } from '../model.ts';
import { isBranch } from '../tree/data.ts';
import type { Instance } from '../tree/instance.ts';
import { InvalidValue } from '../types/parsing.ts';
import { parserOf } from '../types/value-parser.ts';
import { isText } from './nodes.ts';
import type { NameTest, NodeTest } from './term.ts';

export function isRoot(node: NodeSchema): boolean {
  return node.kind === 'container' && node.role === 'root';
}

/** Whether a user wrote it, and not a module's author. */
export function isUsers({ module }: Expression): boolean {
  return module.name === '';
}

/** An input or output goes by its operation's name (RFC 7950 section 6.4.1). */
export function nameOf(node: NodeSchema): { readonly module: Module; readonly name: string } {
  return (node.kind === 'container' ? node.operation : undefined) ?? node;
}

export function matchesName(node: NodeSchema, { prefix, name }: NameTest, expression: Expression): boolean {
  const actual = nameOf(node);
  if (isRoot(node) || (name !== '*' && name !== actual.name)) return false;
  if (prefix !== undefined) return actual.module.name === expression.prefixes.get(prefix)?.name;
  if (name === '*') return true;
  if (!isUsers(expression)) return actual.module.name === expression.module.name;
  // A user's filter belongs to no module, so its names follow RFC 7951 section 4.
  return !node.parent || isRoot(node.parent) || actual.module.name === node.parent.module.name;
}

export function passesTest(node: Instance, test: NodeTest, expression: Expression): boolean {
  if (test.kind === 'name') return !isText(node) && matchesName(node.schema, test, expression);
  return test.kind === 'node' || (test.kind === 'text' && isText(node));
}

export function childrenNamed(parent: NodeSchema, test: NameTest, expression: Expression): NodeSchema[] {
  return isBranch(parent) ? parent.children.filter((child) => matchesName(child, test, expression)) : [];
}

/** Undefined when the text is not a value of the leaf's type. */
type LiteralReader = (text: string, leaf: TypedSchema, schema: Schema) => Value | undefined;

/** A module's name serves as a prefix too, as it does in libyang. */
function moduleOf(prefix: string | undefined, expression: Expression, schema: Schema): Module | undefined {
  if (prefix === undefined) return schema.modules.get(expression.writtenIn.name);
  return schema.modules.get(expression.prefixes.get(prefix)?.name ?? prefix);
}

export function literalReader(expression: Expression): LiteralReader {
  const readersOf = memoize((schema: Schema) =>
    memoize((leaf: TypedSchema) =>
      rememberLast((text) => {
        const value = parserOf(leaf)(text, 'text', {
          schema,
          style: isUsers(expression) ? 'module' : 'xml',
          moduleOf: (prefix) => moduleOf(prefix, expression, schema),
        });
        return value instanceof InvalidValue ? undefined : value;
      }),
    ),
  );
  return (text, leaf, schema) => readersOf(schema)(leaf)(text);
}

/** Resolves an identifier-ref (RFC 7950 section 10.4.1). In a user's filter, no prefix means the leaf's module. */
export function identityNamed(text: string, expression: Expression, leaf: Instance): Identity | undefined {
  const colon = text.indexOf(':');
  const { schema } = leaf.rules;
  const module =
    colon < 0
      ? (moduleOf(undefined, expression, schema) ?? leaf.schema.module)
      : moduleOf(text.slice(0, colon), expression, schema);
  return module?.identities.get(text.slice(colon + 1));
}
