// A router searches all of a route's communities as one text, and rtpol one community at a time.
import { parseExpression, type Term } from '../../../evaluator/expressions/parse-expression.ts';
import { ROUTER_SYNTAX } from '../../../evaluator/expressions/posix-syntax.ts';
import { EXTENDED, STANDARD, type CommunityKind } from '../../../evaluator/route/community-kinds.ts';
import { DIGIT, digitsOf } from '../../expressions/digits.ts';
import { printPosix } from '../../expressions/print.ts';
import {
  alternativesOf,
  ANY,
  attempt,
  EMPTY,
  END,
  findsAll,
  isMadeOf,
  isOptional,
  isSame,
  literal,
  partsOf,
  repeat,
  sequence,
  START,
  trimmed,
  type Branch,
} from '../../expressions/terms.ts';
import { notModelled } from '../not-modelled.ts';

/** Which routes an expression finds in the text of all their communities. */
export type Search =
  | { readonly finds: 'every route' | 'no communities' }
  | { readonly finds: 'some community' | 'the only community'; readonly expression: string }
  /** The first or the last, so that the route has none of those `beyond` it. */
  | { readonly finds: 'the outermost community'; readonly expression: string; readonly beyond: string[] };

const COLON = literal(':');
/** `-`, the digits and `:`. */
const NUMERALS = [0x2d, 0x2e, 0x30, 0x3b];
/** With the letters. None of them is the space between two communities. */
const WITHIN_ONE = [...NUMERALS, 0x41, 0x5b, 0x61, 0x7b];
const LETTERS = [0x41, 0x5b, 0x61, 0x7b];
const EXTENDED_TYPES = new Map([
  ['RT', 'route-target'],
  ['SoO', 'route-origin'],
]);

export function parseRouters(expression: string): Term {
  return attempt(() => parseExpression(expression, ROUTER_SYNTAX)) ?? notModelled();
}

/** Whether it needs a letter, so that it can find only the name of a well-known community. */
export function findsNamesOnly(expression: Term): boolean {
  return alternativesOf(expression).every((alternative) =>
    partsOf(alternative).some((term) => term.kind === 'symbol' && isMadeOf(term, LETTERS)),
  );
}

/** One for each alternative. Refuses an expression that can span two communities. */
export function searchesOf(kind: CommunityKind, expression: string): Search[] {
  return alternativesOf(parseRouters(expression)).map((alternative): Search => {
    const branch = withinLastField(kind, trimmed(alternative));
    const { start, body, end } = branch;
    const isWhole = start === '^' && end === '$';
    if (isWhole && isSame(body, EMPTY)) return { finds: 'no communities' };
    if (findsAll(branch)) return { finds: 'every route' };
    if (!isMadeOf(body, WITHIN_ONE) || isOptional(body) || (isWhole && kind !== STANDARD)) notModelled();
    const anchored = (isFromStart: boolean, term = body): string =>
      printPosix(sequence([isFromStart ? START : EMPTY, term, end ? END : EMPTY]));
    if (isWhole) return { finds: 'the only community', expression: anchored(true) };
    if (start !== '^' && end !== '$')
      return {
        finds: 'some community',
        expression: kind === EXTENDED ? anchored(true, withTypeSpelled(body)) : anchored(start !== ''),
      };
    // No digit can come before five others in a standard community.
    const isFromStart = start !== '' || (kind === STANDARD && /^\d{5}$/.test(printPosix(fieldsOf(body)[0]!)));
    if (kind === EXTENDED || !isFromStart) notModelled();
    return {
      finds: 'the outermost community',
      expression: anchored(true),
      beyond: communitiesBeyond(kind, branch),
    };
  });
}

function fieldsOf(body: Term): Term[] {
  const fields: Term[][] = [[]];
  for (const term of partsOf(body)) {
    if (isSame(term, COLON)) fields.push([]);
    else fields.at(-1)!.push(term);
  }
  return fields.map(sequence);
}

/** Takes out the dots after the last colon, where they cannot reach into the next community. */
function withinLastField(kind: CommunityKind, branch: Branch): Branch {
  const fields = fieldsOf(branch.body);
  const last = fields.length > 1 ? fields.at(-1)! : EMPTY;
  const terms = partsOf(branch.body);
  if (isSame(last, repeat(ANY, 1))) return { ...branch, body: sequence(terms.slice(0, -1)), end: '' };
  // The shortest community and its space take four characters, so up to three dots stay within this one.
  const dots =
    kind === STANDARD && branch.end ? /^\d*(\.{1,3})$/.exec(printPosix(last))?.[1]?.length : undefined;
  return dots ? { ...branch, body: sequence(terms.fill(DIGIT, -dots)) } : branch;
}

function withTypeSpelled(body: Term): Term {
  const [type, ...fields] = fieldsOf(body);
  const name = EXTENDED_TYPES.get(printPosix(type!));
  const rest = sequence(fields.flatMap((field) => [COLON, field]));
  return name && fields.length > 0 && isMadeOf(rest, NUMERALS)
    ? sequence([literal(name), rest])
    : notModelled();
}

/**
 * A router sorts communities, so `^64496:` means that one starts so and that none is lower. This gives those that are
 * lower, or for `$` higher. The branch must fix the first numbers and leave the others free, so that no other
 * community lies among its own.
 */
function communitiesBeyond(kind: CommunityKind, { start, body, end }: Branch): string[] {
  const [count, largest] = kind === STANDARD ? [2, 99_999] : [3, 9_999_999_999];
  const fields = fieldsOf(body).map((field) => printPosix(field));
  const isFree = (field?: string): boolean => field === '[0-9]+' || field === '[0-9]*';
  if (end ? fields.length !== count : fields.length > count) notModelled();
  // Without an end, `64496:1` finds 64496:10 too.
  if (!end && fields.at(-1) !== '' && !isFree(fields.at(-1))) notModelled();
  if (!end) fields.pop();
  while (isFree(fields.at(-1))) fields.pop();
  if (fields.length === 0 || !fields.every((field) => /^(?:0|[1-9]\d{0,9})$/.test(field))) notModelled();
  // Well-known communities are printed by name. Most lie among those of 65535, and `internet` is the lowest of all.
  if (kind === STANDARD && fields[0] === '65535') notModelled();
  const beyond = fields.map(Number).flatMap((number, index) => {
    const [low, high] = start === '^' ? [0, number - 1] : [number + 1, largest];
    const same = fields.slice(0, index).map((field) => literal(`${field}:`));
    return low > high
      ? []
      : printPosix(sequence([START, ...same, digitsOf([[low, high]]), index + 1 < count ? COLON : END]));
  });
  return kind === STANDARD && start === '^' && fields[0] === '0' ? [...beyond, '^0:0$'] : beyond;
}
