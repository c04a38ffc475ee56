import { quote } from '../errors.ts';
import { didYouMean } from '../suggest.ts';
import { EXTENSION_KEYWORD, GRAMMAR, isExtension, type Rule } from './grammar.ts';
import { readStatements } from './read-statements.ts';
import { argumentOf, ModuleError, substatement, type Statement } from './statement.ts';

/** A module or submodule whose statements all stand where the grammar allows them. */
export function parseModule(text: string, file: string): Statement {
  const top = readStatements(text, file);
  if (top.keyword !== 'module' && top.keyword !== 'submodule') {
    throw new ModuleError(top, `expected "module" or "submodule", but found ${quote(top.keyword)}`);
  }
  checkStatement(top);
  return top;
}

function checkStatement(statement: Statement): void {
  // An extension may hold any statements, in any number (RFC 7950 section 6.3.1).
  if (!EXTENSION_KEYWORD.test(statement.keyword)) {
    const rule = ruleOf(statement);
    checkArgument(statement, rule);
    checkSubstatements(statement, rule);
  }
  statement.children.forEach(checkStatement);
}

function ruleOf(statement: Statement): Rule {
  const { keyword } = statement;
  const rule = GRAMMAR.get(keyword);
  if (rule) return rule;
  throw new ModuleError(
    statement,
    `${quote(keyword)} is not a keyword.${didYouMean(keyword, GRAMMAR.keys())}`,
  );
}

function checkArgument(statement: Statement, { argument: syntax }: Rule): void {
  const { keyword, argument } = statement;
  if (!syntax) {
    if (argument !== undefined) throw new ModuleError(statement, `"${keyword}" takes no argument`);
  } else if (!syntax.pattern.test(argumentOf(statement))) {
    const found = quote(argumentOf(statement));
    throw new ModuleError(statement, `the argument of "${keyword}" must be ${syntax.expected}, not ${found}`);
  }
}

function checkSubstatements(statement: Statement, rule: Rule): void {
  for (const child of statement.children) {
    if (isExtension(child)) continue;
    const count = rule.substatements.get(child.keyword);
    if (count === undefined) {
      ruleOf(child);
      throw new ModuleError(child, `"${child.keyword}" is not allowed in "${statement.keyword}"`);
    }
    if (count !== 'any' && substatement(statement, child.keyword) !== child) {
      throw new ModuleError(child, `"${child.keyword}" may appear only once in "${statement.keyword}"`);
    }
  }
  const missing = rule.required.find((keyword) => !substatement(statement, keyword));
  if (missing) throw new ModuleError(statement, `"${statement.keyword}" needs a "${missing}" statement`);
}
