// Named and inline sets, as the router model's lists.
import { compileAsPathExpression } from '../../../evaluator/expressions/as-path-expression.ts';
import { ROUTER_SYNTAX } from '../../../evaluator/expressions/posix-syntax.ts';
import { membersOf, symbolSetOf, type SymbolRange } from '../../../evaluator/expressions/symbol-set.ts';
import { EXTENDED, LARGE, STANDARD } from '../../../evaluator/route/community-kinds.ts';
import { digitsOf } from '../../expressions/digits.ts';
import { printPosix, printWholeNumbers } from '../../expressions/print.ts';
import { attempt, choice, EMPTY, END, repeat, sequence, START, symbol } from '../../expressions/terms.ts';
import { pathInWholeNumbers } from '../../expressions/to-whole-numbers.ts';
import {
  anyOf,
  compare,
  inList,
  type CommunityList,
  type PrefixList,
  type RouterTest,
  type TagList,
} from '../model.ts';
import { faultOf, notModelled, numberOf, type Line } from '../not-modelled.ts';
import { inPlainNotation, type Notation } from '../route-maps/as-notation.ts';
import { parseRouters } from '../route-maps/community-search.ts';
import { testOf } from '../route-maps/community-text.ts';
import { prefixListRanges } from '../route-maps/prefix-entries.ts';
import { asNumberOf } from '../values.ts';

/** With its parameters filled in. */
export interface WrittenSet {
  readonly name: string;
  readonly line: number;
  readonly members: readonly Line[];
  readonly isInline: boolean;
}

/** RFC 8642, table 1. Only a line that names one of these removes it. */
export const WELL_KNOWN = new Map([
  ['internet', '0:0'],
  ['graceful-shutdown', '65535:0'],
  ['accept-own', '65535:1'],
  ['no-export', '65535:65281'],
  ['no-advertise', '65535:65282'],
  ['local-as', '65535:65283'],
]);

/** By the words with which a policy names them. `start` is what rtpol's text of each begins with. */
export const COMMUNITIES = {
  community: { kind: STANDARD, set: 'community-set', start: '' },
  'large-community': { kind: LARGE, set: 'large-community-set', start: '' },
  'extcommunity rt': { kind: EXTENDED, set: 'extcommunity-set rt', start: 'route-target:' },
  'extcommunity soo': { kind: EXTENDED, set: 'extcommunity-set soo', start: 'route-origin:' },
};
export type CommunityType = (typeof COMMUNITIES)[keyof typeof COMMUNITIES];

export type Communities = CommunityList & { readonly expressions: readonly string[] };

export const OPERATORS = { eq: 'eq', is: 'eq', ge: 'gt-or-eq', le: 'lt-or-eq' } as const;

/** Such a line has strayed into the set, and may hold a secret. */
const NO_MEMBER = /^(?!(?:unique-)?length )([a-z][\w-]*) (?!').*/i;

/** Blames a member's own line for what cannot be modelled. */
function readMembers<Read>(
  { members, isInline }: WrittenSet,
  read: (text: string, line: number) => Read,
): Read[] {
  const results: Read[] = [];
  for (const member of members)
    if (faultOf(member, ({ text, line }) => results.push(read(text, line))))
      notModelled(isInline ? undefined : { ...member, text: member.text.replace(NO_MEMBER, '$1 ...') });
  return results;
}

export function prefixList(set: WrittenSet): PrefixList {
  const ranges = readMembers(set, (text, line) => {
    const family = text.includes(':') ? 6 : 4;
    const entry = text.replace(/^[^ /]+(?= |$)/, `$&/${family === 4 ? 32 : 128}`);
    return { ...prefixListRanges(entry, family)[0]!, line };
  });
  return { kind: 'prefix', name: set.name, line: set.line, ranges };
}

export function tagList(set: WrittenSet): TagList {
  // The router holds an absent tag as 0.
  const members = readMembers(set, (text) => numberOf(text) || notModelled());
  return { kind: 'tag', name: set.name, line: set.line, members };
}

export function communityList(set: WrittenSet, type: CommunityType): Communities {
  const [exact, expressions] = [[] as string[], [] as string[]];
  readMembers(set, (text) => {
    const named = type.kind === STANDARD ? WELL_KNOWN.get(text.toLowerCase()) : undefined;
    const plain = text.replace(/^\d+\.\d+(?=:)/, (dotted) => String(asNumberOf(dotted)));
    const value = named ?? (text.includes(':') ? type.kind.parse(type.start + plain) : undefined);
    if (value === undefined) expressions.push(communityExpression(plain, type));
    else exact.push(typeof value === 'string' ? value : type.kind.format(value));
  });
  const { name, line, isInline } = set;
  return { kind: type.kind.name, name, line, exact, expressions, isInline };
}

function communityExpression(text: string, { kind, start }: CommunityType): string {
  if (text === '*') return `^${start}.*`;
  const written = /^ios-regex '([^']+)'$/.exec(text)?.[1];
  if (written !== undefined) {
    // It searches one community at a time. No manual says what becomes of one that spans two, or that has a name.
    const spans = written
      .split('|')
      .some((part) => /[_ ]/.test(part.slice(part.indexOf(':') + 1, part.lastIndexOf(':') + 1)));
    if (kind === EXTENDED || spans || /[a-z]/i.test(written)) notModelled();
    const expression = printPosix(parseRouters(written));
    testOf(expression);
    return expression;
  }
  const fields = text.split(':');
  if (fields.length !== (kind === LARGE ? 3 : 2)) notModelled();
  const parts = fields.map((field, index) => {
    if (field === '*') return kind === EXTENDED ? '[^:]+' : '[0-9]+';
    if (kind === EXTENDED && index === 0 && /^(?:\d+\.){3}\d+$/.test(field))
      return field.replaceAll('.', '\\.');
    const [low, high] = rangeOf(field === 'private-as' && kind === STANDARD ? '[64512..65534]' : field);
    if (kind === STANDARD && high > 0xffff) notModelled();
    return low === high ? low : `(${printPosix(digitsOf([[low, high]]))})`;
  });
  return `^${start}${parts.join(':')}$`;
}

function rangeOf(text: string): SymbolRange {
  const [, first = text, last = text] = /^\[(\d+(?:\.\d+)?)\.\.([\d.]+)\]$/.exec(text) ?? [];
  const [low, high] = [asNumberOf(first) ?? notModelled(), asNumberOf(last) ?? notModelled()];
  return low <= high ? [low, high] : notModelled();
}

/** With `isAlone`, no policy of the router's uses it, so it is given in the form that other files can use. */
export function pathTest(set: WrittenSet, notation: Notation, isAlone = false): RouterTest {
  const [numbers, texts, lengths] = [[] as string[], [] as string[], [] as RouterTest[]];
  readMembers(set, (text) => {
    const [, operator, length] = /^length (eq|is|ge|le) (\d+)$/.exec(text) ?? [];
    if (operator)
      return lengths.push(compare('as-path-length', OPERATORS[operator as 'eq'], numberOf(length)));
    const [, verb, quoted = '', exact] = /^([a-z-]+) ?'([^'a-zA-Z]+)'( exact)?$/.exec(text) ?? notModelled();
    if (verb !== 'ios-regex' || exact)
      return numbers.push(pathExpression(verb!, quoted, exact !== undefined));
    parseRouters(quoted);
    const expression = inPlainNotation(quoted, notation);
    const whole = isAlone ? pathInWholeNumbers(expression, ROUTER_SYNTAX) : undefined;
    return whole === undefined ? texts.push(expression) : numbers.push(whole);
  });
  const { name, line } = set;
  const lists = [
    ...(numbers.length > 0 || set.members.length === 0
      ? [inList({ kind: 'as-path', name, line, members: numbers })]
      : []),
    ...(texts.length > 0 ? [inList({ kind: 'as-path-text', name, line, members: texts })] : []),
  ];
  return anyOf([...lists, ...lengths], { label: `as-path-set ${name}`, line });
}

/** Unless it `isExact`, an AS that is repeated in the path counts once. */
function pathExpression(verb: string, quoted: string, isExact: boolean): string {
  const [isFirst, isLast] = [verb === 'neighbor-is', verb === 'originates-from'];
  const ranges = quoted.trim().split(' ').map(rangeOf);
  if ((!isFirst && !isLast && verb !== 'passes-through') || ranges.length > 32) notModelled();
  const terms = ranges.map(([low, high], index) => {
    const [before, after, set] = [ranges[index - 1], ranges[index + 1], symbolSetOf([[low, high]])];
    if (!isExact && after && after[0] <= high && low <= after[1]) notModelled();
    // Repeats at an open end make no difference.
    const mayRepeat = !isExact && (before ? after !== undefined || isLast : after !== undefined && isFirst);
    if (!mayRepeat) return symbol(set);
    return choice(
      (membersOf(set, 128) ?? notModelled()).map((asn) => repeat(symbol(symbolSetOf([[asn, asn]])), 1)),
    );
  });
  const expression = printWholeNumbers(sequence([isFirst ? START : EMPTY, ...terms, isLast ? END : EMPTY]));
  return attempt(() => compileAsPathExpression(expression)) ? expression : notModelled();
}
