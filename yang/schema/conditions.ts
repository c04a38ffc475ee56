// RFC 7950 sections 7.5.3 and 7.21.5.
import { quote } from '../errors.ts';
import { ModuleError, substatement } from '../syntax/statement.ts';
import { checkExpression, XPathError } from '../xpath/parse-xpath.ts';
import type { Expression, Module, Must, When } from './model.ts';
import type { Scoped } from './scope.ts';

export function mustOf(must: Scoped, owner: Module): Must {
  return {
    expression: checkedExpression(must, owner),
    message: substatement(must.statement, 'error-message')?.argument,
    appTag: substatement(must.statement, 'error-app-tag')?.argument,
  };
}

export function whenOf(when: Scoped, owner: Module, context: When['context']): When {
  return { expression: checkedExpression(when, owner), context };
}

function checkedExpression({ statement, scope }: Scoped, owner: Module): Expression {
  const expression = scope.expression(statement, owner);
  try {
    checkExpression(expression);
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    throw new ModuleError(
      statement,
      `in the ${statement.keyword} ${quote(expression.text)}: ${error.message}`,
    );
  }
  return expression;
}
