// Reads the strings in an expression as YANG values.
import type { Expression, Module, Schema, TypedSchema } from '../schema/model.ts';
import type { Instance } from '../tree/instance.ts';
import { InvalidValue } from '../types/model.ts';
import { parserOf } from '../types/value-parser.ts';
import type { Identity, Value } from '../types/value.ts';
import { memoize, rememberLast } from '../memoize.ts';
import { isUsers } from './names.ts';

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
