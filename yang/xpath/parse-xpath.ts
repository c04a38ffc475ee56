import { quote } from '../errors.ts';
import type { Expression } from '../schema/model.ts';
import { isUsers } from './names.ts';
import { parseTerm } from './parse-term.ts';
import { patternOf } from './pattern-of.ts';
import { partsOf, type Term } from './term.ts';
import { XPathError } from './xpath-error.ts';

export { XPathError };

/** Modules repeat their expressions. Users' are not kept. */
const termsByText = new Map<string, Term>();

/** Throws an XPathError for bad syntax, an unknown prefix or function, or unsuitable arguments. */
export function checkExpression(expression: Expression): void {
  parseXPath(expression);
}

export function parseXPath(expression: Expression): Term {
  const term = termsByText.get(expression.text) ?? parseTerm(expression.text);
  if (!isUsers(expression)) termsByText.set(expression.text, term);
  checkPrefixesAndPatterns(term, expression);
  return term;
}

function checkPrefixesAndPatterns(term: Term, expression: Expression): void {
  for (const { test } of term.kind === 'path' ? term.steps : []) {
    if (test.kind === 'name' && test.prefix !== undefined && !expression.prefixes.has(test.prefix)) {
      throw new XPathError(`Unknown prefix ${quote(test.prefix)}`, test.offset);
    }
  }
  const pattern = term.kind === 'call' && term.name === 're-match' ? term.operands[1] : undefined;
  if (pattern?.kind === 'string') patternOf(pattern.value);
  for (const part of partsOf(term)) checkPrefixesAndPatterns(part, expression);
}
