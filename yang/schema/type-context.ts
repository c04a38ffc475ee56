import type { TypeContext } from '../types/build-type.ts';
import { isEnabled } from './features.ts';
import { identityOf } from './identity-of.ts';
import type { Module } from './model.ts';
import type { Scope } from './scope.ts';

/** `owner` is the leaf's module, which takes a path's bare names even in a typedef (RFC 7950 section 6.4.1). */
export function typeContext(scope: Scope, owner: Module): TypeContext {
  return {
    typedef(reference) {
      const { statement, scope: home } = scope.find('typedef', reference);
      return { statement, module: home.module, context: typeContext(home, owner) };
    },
    identity: (base) => identityOf(scope.find('identity', base)),
    isEnabled: (statement) => isEnabled({ statement, scope }),
    expression: (statement) => scope.expression(statement, owner),
  };
}
