// RFC 7950 section 7.18.
import { argumentOf, ModuleError, substatements } from '../syntax/statement.ts';
import { Identity } from '../types/value.ts';
import type { Scoped } from './scope.ts';

/** The one object for an `identity` statement. */
export function identityOf({ statement, scope }: Scoped): Identity {
  const name = argumentOf(statement);
  const { identities, module } = scope.library;
  const known = identities.get(name);
  if (known === 'open') throw new ModuleError(statement, `the identity "${name}" is derived from itself`);
  if (known) return known;
  identities.set(name, 'open');
  const identity = new Identity(module, name);
  for (const base of substatements(statement, 'base')) {
    identity.bases.push(identityOf(scope.find('identity', base)));
  }
  identities.set(name, identity);
  return identity;
}
