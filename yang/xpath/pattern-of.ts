import { quote } from '../errors.ts';
import { ModuleError } from '../syntax/statement.ts';
import { parsePattern, type Branches } from '../types/parse-pattern.ts';
import { XPathError } from './xpath-error.ts';

/** Keeps parsing and matching well within the stack. Each level of nesting needs a bracket. */
const MAX_BRACKETS = 500;

/** The second argument of re-match() (RFC 7950 section 10.2.1). */
export function patternOf(text: string): Branches {
  if (text.split(/[([]/, MAX_BRACKETS + 2).length > MAX_BRACKETS + 1) {
    throw new XPathError(
      `In re-match(), ${quote(text)} is nested too deep, or opens over ${MAX_BRACKETS} brackets`,
    );
  }
  try {
    return parsePattern({ keyword: 'pattern', argument: text, children: [], file: '', line: 0 });
  } catch (error) {
    if (!(error instanceof ModuleError)) throw error;
    throw new XPathError(error.message.replace(':0:', 'In re-match(),'));
  }
}
