// The expressions of other makers, as trees. rtpol's own syntaxes, and FRR's, are in evaluator/expressions/.
import { AS_PATH_SYNTAX, readAsn, readBrackets } from '../../evaluator/expressions/as-path-syntax.ts';
import { parseExpression, type Syntax, type Term } from '../../evaluator/expressions/parse-expression.ts';
import { POSIX_SYNTAX, ROUTER_SYNTAX } from '../../evaluator/expressions/posix-syntax.ts';
import { EVERY_SYMBOL, symbolSetOf } from '../../evaluator/expressions/symbol-set.ts';
import { DIGIT } from './digits.ts';
import {
  alternativesOf,
  ANY,
  ANY_RUN,
  attempt,
  EMPTY,
  END,
  isMadeOf,
  isSame,
  literal,
  partsOf,
  sequence,
  START,
} from './terms.ts';

/** No automaton is built from such a tree, so it may be larger than the evaluator allows. */
export const OPENCONFIG_PATH: Syntax = {
  ...ROUTER_SYNTAX,
  maxCount: AS_PATH_SYNTAX.maxCount,
  maxSize: 100_000,
  readSpecial: (scanner) => (scanner.take('\\d') ? DIGIT : ROUTER_SYNTAX.readSpecial!(scanner)),
};

/** Whole AS numbers, with AS 0, ranges outside brackets, and `()` for the empty path. */
const JUNOS_PATH: Syntax = {
  ...AS_PATH_SYNTAX,
  readSpecial: (scanner) => (scanner.take('()') ? EMPTY : undefined),
  readSet(scanner) {
    if (scanner.sees('[')) return readBrackets(scanner, 0);
    const low = readAsn(scanner, 0);
    const isRange = scanner.take('-');
    const high = isRange ? readAsn(scanner, 0) : low;
    if (low > high || (!isRange && scanner.sees('['))) throw scanner.unexpected();
    return symbolSetOf([[low, high]]);
  },
};

/** Junos's expressions must match the whole path, so the tree is anchored at both ends. */
export function parseJunosPath(text: string): Term {
  const terms = partsOf(parseExpression(text.trim() || '()', JUNOS_PATH));
  return sequence([
    START,
    ...terms.slice(isSame(terms[0], START) ? 1 : 0, isSame(terms.at(-1), END) ? -1 : undefined),
    END,
  ]);
}

/** POSIX, except that `*` at the start of a field stands for any text. */
export const JUNOS_COMMUNITY: Syntax = {
  ...POSIX_SYNTAX,
  readSpecial(scanner) {
    const lead = (scanner.offset === 0 ? [':', '^', ''] : [':']).find((mark) => scanner.take(`${mark}*`));
    if (lead === undefined) return undefined;
    if (scanner.sees('*+?{')) throw scanner.unexpected();
    return sequence([lead === '^' ? START : literal(lead), ANY_RUN]);
  },
};

/** As much of EOS's whole-number mode as is known: numbers, `[0-9]+` for any AS, and `_` around them. */
const EOS_PATH: Syntax = {
  ...AS_PATH_SYNTAX,
  spaces: '',
  readSpecial: (scanner) => (scanner.take('[0-9]+') ? ANY : ROUTER_SYNTAX.readSpecial!(scanner)),
  readSet(scanner) {
    if (scanner.sees('[')) throw scanner.unexpected();
    return AS_PATH_SYNTAX.readSet(scanner);
  },
};

/** Whether reading an expression by characters finds the same numbers in it as EOS does, and no longer ones. */
export function hasWholeNumbersOnly(text: string): boolean {
  const isNumber = (term?: Term): boolean => term !== undefined && isMadeOf(term, EVERY_SYMBOL);
  const standsAlone = (term: Term): boolean => {
    if (term.kind === 'repeat')
      return isSame(term, ANY_RUN) || (!isNumber(term.body) && standsAlone(term.body));
    const parts = term.kind === 'choice' ? term.terms : partsOf(term);
    if (term.kind === 'sequence' && parts.some((part, index) => isNumber(part) && isNumber(parts[index + 1])))
      return false;
    return !('terms' in term) || parts.every(standsAlone);
  };
  // A search goes on to the end of the text, as if `.*` followed.
  const searched = (term: Term): Term =>
    isSame(partsOf(term).at(-1), ANY_RUN) ? term : sequence([term, ANY_RUN]);
  return (
    attempt(() => alternativesOf(parseExpression(text, EOS_PATH)).map(searched).every(standsAlone)) ?? false
  );
}
