// Communities and AS-path expressions, as Junos spells them.
import { AS_PATH_SYNTAX } from '../../../../evaluator/expressions/as-path-syntax.ts';
import { parseExpression, type Term } from '../../../../evaluator/expressions/parse-expression.ts';
import { POSIX_SYNTAX, ROUTER_SYNTAX } from '../../../../evaluator/expressions/posix-syntax.ts';
import {
  intersectionOf,
  membersOf,
  symbolSetOf,
  type SymbolRange,
} from '../../../../evaluator/expressions/symbol-set.ts';
import { Undecided } from '../../../../evaluator/proof/budget.ts';
import { formsOf } from '../../../../evaluator/proof/community-classes.ts';
import type { Form, Numeral } from '../../../../evaluator/proof/form-reader.ts';
import { quote } from '../../../../yang/errors.ts';
import { DIGIT, DIGITS, digitsOf } from '../../../expressions/digits.ts';
import { printPosix, printWholeNumbers } from '../../../expressions/print.ts';
import {
  alternativesOf,
  ANY_RUN,
  attempt,
  branchesOf,
  choice,
  END,
  findsAll,
  isSame,
  literal,
  NOTHING,
  partsOf,
  repeat,
  sequence,
  START,
  symbol,
  trimmed,
  type Branch,
} from '../../../expressions/terms.ts';
import { pathInWholeNumbers } from '../../../expressions/to-whole-numbers.ts';
import type { CommunityList } from '../../model.ts';
import { matchingFields, type Fields } from '../../../expressions/community-fields.ts';
import { refuse } from '../refusals.ts';
import { kindOf } from '../writer.ts';

const NAMED = new Map([
  ['65535:65281', 'no-export'],
  ['65535:65282', 'no-advertise'],
  ['65535:65283', 'no-export-subconfed'],
]);
const COLON = literal(':');
const NUMBER = repeat(DIGIT, 1);
const ANY_DIGITS = repeat(DIGIT, 0);
const LONGEST_EXPRESSION = 1000;
const MOST_VALUES = 256;

export function communityMember({ kind }: CommunityList, community: string): string {
  if (kind === 'community') return NAMED.get(community) ?? community;
  if (kind === 'large-community') return `large:${community}`;
  // RFC 8097's origin validation state, as Juniper's manual spells it.
  const state = /^raw:43(?::00){6}:0([012])$/.exec(community)?.[1];
  if (state) return `0x4300:0.0.0.0:${state}`;
  const [, type, owner, number] =
    /^route-(target|origin):(.+):(\d+)$/.exec(community) ??
    refuse(
      `Of extended communities, only route targets, route origins and validation states are written for Junos, and not ${quote(community)}.`,
    );
  return `${type!}:${owner!}${Number(owner) > 0xffff ? 'L' : ''}:${number!}`;
}

/**
 * A community matches the expression if it matches any of these. Junos keeps all kinds in one list, so each spells
 * out its kind's fields, and can match no other kind.
 */
export function communityPatterns(list: CommunityList, expression: string): string[] {
  if (list.kind === 'ext-community')
    refuse(
      `Junos prints extended communities in its own way, so ${quote(expression)} would find others. List the communities.`,
    );
  const alternatives = (fieldsAsWritten(list, expression) ?? fieldsByValue(list, expression)).filter(
    (fields) => !fields.includes(NOTHING),
  );
  const isOpen = (fields: readonly Term[]): boolean =>
    isSame(partsOf(fields.at(-1)!).at(-1), ANY_DIGITS) || isSame(fields.at(-1), NUMBER);
  if (list.kind === 'large-community' && !alternatives.every(isOpen)) return largeValues(list, expression);
  const patterns = alternatives.map((fields) =>
    list.kind === 'community'
      ? `"^${fields.map(fieldText).join(':')}$"`
      : `"large:${fields
          .map(fieldText)
          .join(':')
          .replace(/(?<=^|:)\[0-9\]\+(?=:|$)|\[0-9\]\*$/g, '.*')}"`,
  );
  return patterns.join('').length > LONGEST_EXPRESSION ? scattered(expression) : patterns;
}

/** As part of a sequence, so that a choice gets its parentheses. */
function fieldText(field: Term): string {
  return printPosix({ kind: 'sequence', terms: partsOf(field) });
}

/** No manual or recorded router shows an anchor in an expression for large communities, so none is relied on. */
function largeValues(list: CommunityList, expression: string): string[] {
  const all = valuesOfFields(list, expression);
  const size = (ranges: readonly SymbolRange[]): number =>
    ranges.reduce((sum, [low, high]) => sum + high - low + 1, 0);
  if (all.reduce((sum, fields) => sum + fields.map(size).reduce((a, b) => a * b), 0) > MOST_VALUES)
    refuse(
      `Junos is not known to anchor the end of a large community, as ${quote(expression)} needs. Leave its last field open, or match at most ${MOST_VALUES} values.`,
    );
  return all.flatMap((fields) =>
    fields.reduce(
      (heads, ranges) =>
        heads.flatMap((head) =>
          membersOf(symbolSetOf(ranges), MOST_VALUES)!.map((value) => `${head}:${value}`),
        ),
      ['large'],
    ),
  );
}

/** Where an expression spells each colon of a community, its other symbols can match only digits. */
function fieldsAsWritten({ kind, except = [] }: CommunityList, expression: string): Term[][] | undefined {
  const branches = attempt(() =>
    branchesOf(parseExpression(expression, POSIX_SYNTAX)).map((branch) => {
      const fields: Term[][] = [[]];
      for (const part of padded(branch)) {
        if (isSame(part, COLON)) fields.push([]);
        else fields.at(-1)!.push(part);
      }
      return fields
        .map((field) => inDigits(sequence(field)))
        .map((field) => (isSame(field, ANY_DIGITS) ? NUMBER : field));
    }),
  );
  const count = kind === 'community' ? 2 : 3;
  return except.length === 0 && branches?.every(({ length }) => length === count) ? branches : undefined;
}

function inDigits(term: Term): Term {
  if (term.kind === 'symbol') return symbol(intersectionOf(term.set, DIGITS));
  if (term.kind === 'repeat') return repeat(inDigits(term.body), term.min, term.max);
  return 'terms' in term ? (term.kind === 'choice' ? choice : sequence)(term.terms.map(inDigits)) : term;
}

function fieldsByValue(list: CommunityList, expression: string): Term[][] {
  const { high } = formOf(list)[0] as Numeral;
  return valuesOfFields(list, expression).map((fields) =>
    fields.map((ranges) => (isSame(ranges, [[0, high]]) ? NUMBER : digitsOf(ranges))),
  );
}

function valuesOfFields(list: CommunityList, expression: string): readonly Fields[] {
  try {
    return matchingFields(formOf(list), expression, list.except ?? []);
  } catch (error) {
    if (error instanceof Undecided) scattered(expression);
    throw error;
  }
}

function formOf(list: CommunityList): Form {
  const kind = kindOf(list);
  return formsOf(kind, kind.format)[0]!;
}

function scattered(expression: string): never {
  return refuse(
    `Junos needs an expression for each field of a community, and ${quote(expression)} gives none that is short. Spell out its colons.`,
  );
}

/** Whether the list holds every community of its kind. */
export function holdsEvery({ expressions = [], except = [] }: CommunityList): boolean {
  const finds = (text: string): boolean =>
    alternativesOf(parseExpression(text, POSIX_SYNTAX)).map(trimmed).some(findsAll);
  return except.length === 0 && expressions.some(finds);
}

/** A path matches if it matches any of them. Junos's expressions must match the whole path. */
export function pathPatterns(expression: string): string[] {
  const branches =
    attempt(() => branchesOf(parseExpression(expression, AS_PATH_SYNTAX))) ??
    refuse(`Junos has anchors only at the ends of an expression, and ${quote(expression)} cannot be put so.`);
  return branches.map(
    (branch) => `"${printWholeNumbers(sequence(padded(branch)), { hasTightChoice: true }) || '()'}"`,
  );
}

/** For a route-map's expression. The patterns agree with it on every path that is a plain sequence. */
export function pathTextPatterns(expression: string): string[] {
  return (
    exactPatterns(expression) ??
    pathPatterns(
      pathInWholeNumbers(expression, ROUTER_SYNTAX) ??
        refuse(
          `Junos matches whole AS numbers, and ${quote(expression)} has no equal in those. Put "_" around each number, or use an as-path-set.`,
        ),
    )
  );
}

/** Whether a route-map's expression may tell the brackets of sets and confederation segments, which Junos cannot. */
export function maySeeBrackets(expression: string): boolean {
  return !exactPatterns(expression);
}

function exactPatterns(expression: string): string[] | undefined {
  const term = parseExpression(expression, ROUTER_SYNTAX);
  if (alternativesOf(term).map(trimmed).some(findsAll)) return ['".*"'];
  return isSame(term, sequence([START, END])) ? ['"()"'] : undefined;
}

/** The terms that match the whole of an input in which a search finds the branch. */
function padded({ start, body, end }: Branch): Term[] {
  const parts = partsOf(body);
  if (!start && !isSame(parts[0], ANY_RUN)) parts.unshift(ANY_RUN);
  if (!end && !isSame(parts.at(-1), ANY_RUN)) parts.push(ANY_RUN);
  return parts;
}
