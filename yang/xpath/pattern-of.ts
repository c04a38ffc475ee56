import { quote } from '../errors.ts';
import { ModuleError } from '../syntax/statement.ts';
import { translatePattern } from '../types/translate-pattern.ts';
import { XPathError } from './xpath-error.ts';

/** The second argument of re-match() (RFC 7950 section 10.2.1). */
export function patternOf(text: string): RegExp {
  try {
    return translatePattern({ keyword: 'pattern', argument: text, children: [], file: '', line: 0 });
  } catch (error) {
    if (error instanceof RangeError) throw new XPathError(`In re-match(), ${quote(text)} is nested too deep`);
    if (!(error instanceof ModuleError)) throw error;
    throw new XPathError(error.message.replace(':0:', 'In re-match(),'));
  }
}
