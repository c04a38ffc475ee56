// RFC 7950 section 7.19.
import { isExtension } from '../syntax/grammar.ts';
import { ModuleError, substatement, type Statement } from '../syntax/statement.ts';
import type { Scope, Scoped } from './scope.ts';

/** As `module:name`. Undefined for YANG's own statements. */
export function extensionName({ statement, scope }: Scoped): string | undefined {
  if (!isExtension(statement)) return undefined;
  const { library, name } = scope.resolve(statement.keyword, statement);
  return `${library.module.name}:${name}`;
}

/** Every extension that is used in or beneath the statement must be defined. */
export function checkExtensions(statement: Statement, scope: Scope): void {
  if (isExtension(statement)) {
    const { keyword, argument } = statement;
    const definition = scope.find('extension', statement, keyword).statement;
    if (argument === undefined && substatement(definition, 'argument')) {
      throw new ModuleError(statement, `"${keyword}" needs an argument`);
    }
  }
  for (const child of statement.children) checkExtensions(child, scope);
}
