// The definitions `community`, `as-path` and `as-path-group`.
import { compileAsPathExpression } from '../../../evaluator/expressions/as-path-expression.ts';
import { compileCommunityExpression } from '../../../evaluator/expressions/community-expression.ts';
import { parseExpression } from '../../../evaluator/expressions/parse-expression.ts';
import { EXTENDED, LARGE, STANDARD } from '../../../evaluator/route/community-kinds.ts';
import { entryIn } from '../../../yang/memoize.ts';
import { JUNOS_COMMUNITY, parseJunosPath } from '../../expressions/dialects.ts';
import { printPosix, printWholeNumbers } from '../../expressions/print.ts';
import { attempt, literal, partsOf, sequence, START } from '../../expressions/terms.ts';
import { allOf, anyOf, inList, not, type CommunityList, type RouterList, type RouterTest } from '../model.ts';
import { AsLists } from './as-lists.ts';
import { below, phrasesOf, Unread, type Word } from './tree.ts';

export const COMMUNITY_KINDS = ['community', 'ext-community', 'large-community'] as const;
type Kind = (typeof COMMUNITY_KINDS)[number];

export interface NamedCommunity {
  readonly test: RouterTest;
  /** One for each kind of member. */
  readonly lists: readonly CommunityList[];
  readonly isInverted: boolean;
}

export interface BgpSets {
  readonly community: ReadonlyMap<string, NamedCommunity | Unread>;
  readonly 'as-path': ReadonlyMap<string, RouterList | Unread>;
  readonly 'as-path-group': ReadonlyMap<string, RouterList | Unread>;
  readonly asLists: AsLists;
}

interface Member {
  readonly kind: Kind;
  readonly text: string;
  readonly isExpression: boolean;
}

/** Junos keeps all kinds of community in one list, and this matches every one. */
const EVERY_COMMUNITY = /^\^?\.?\*(?::\.?\*)?\$?$/;

export function readBgpSets(options: Word | undefined): BgpSets {
  const pathsOf = ({ text: name, line }: Word, paths: readonly Word[]): RouterList | Unread => {
    const members = paths.flatMap(asPathMember);
    const unread = members.find((member) => member instanceof Unread);
    return unread ?? { kind: 'as-path', name, line, members: members as string[] };
  };
  const each = <Result>(kind: string, read: (word: Word) => Result): Map<string, Result> =>
    new Map(below(options, kind).map((word) => [word.text, read(word)]));
  return {
    asLists: new AsLists(options),
    community: each('community', readCommunity),
    'as-path': each('as-path', (word) => pathsOf(word, [word])),
    'as-path-group': each('as-path-group', (word) => {
      const other = below(word).find(({ text }) => text !== 'as-path');
      return other
        ? new Unread(other.line, 'as-path-group', word.text, other.text)
        : pathsOf(word, below(word, 'as-path'));
    }),
  };
}

function asPathMember(path: Word): string | Unread | [] {
  const phrases = phrasesOf(below(path));
  const words = phrases.flatMap((phrase) => phrase.words);
  const unread = new Unread(phrases[0]?.line ?? path.line, 'as-path', path.text, words.join(' '));
  if (words.length !== 1 || words[0]!.includes('_')) return unread;
  // bgpq4 writes this where no AS is to match.
  if (words[0] === '!.*') return [];
  const member = attempt(() => printWholeNumbers(parseJunosPath(words[0]!)));
  if (!member || !attempt(() => compileAsPathExpression(member))) return unread;
  return hasUnclearChoice(words[0]!)
    ? new Unread(unread.line, unread.text, '(put the sides of "|" in parentheses)')
    : member;
}

/**
 * By the manual, `|` chooses between the one term on each side, and not between all that stands there. Only whole
 * expressions, as in `.* 1 .*|.* 2 .*` or `^1 2$|^3$`, are taken to be meant as elsewhere.
 */
function hasUnclearChoice(expression: string): boolean {
  const isUnclear = (text: string): boolean =>
    text.includes('|') &&
    /(?<!(?:\.\*|\$) *)\||\|(?! *(?:\.\*|\^))/.test(text) &&
    text.split('|').some((side) => (side.match(/\d+(?:-\d+)?|\./g)?.length ?? 0) > 1);
  const groups = [''];
  for (const sign of expression.replace(/\[[^\]]*\]/g, ' 1 ').replace(/\{[^}]*\}/g, '')) {
    if (sign === '(') groups.push('');
    else if (sign === ')' && isUnclear(groups.pop()!)) return true;
    else groups[groups.length - 1]! += sign === ')' ? ' 1 ' : sign;
  }
  return isUnclear(groups[0]!);
}

function readCommunity(definition: Word): NamedCommunity | Unread {
  const { text: name, line } = definition;
  const byKind = new Map<Kind, { exact: string[]; expressions: string[] }>();
  let [isInverted, matchesEvery, count] = [false, false, 0];
  for (const { words, line: own } of phrasesOf(below(definition))) {
    const rest = words[0] === 'invert-match' ? words.slice(1) : words;
    isInverted ||= rest !== words;
    if (rest.length === 0) continue;
    const members = rest.length === 2 && rest[0] === 'members' ? membersOf(rest[1]!) : [];
    matchesEvery ||= members.length > 1;
    if (members.length === 0 || (++count > 1 && matchesEvery))
      return new Unread(own, 'community', name, ...words);
    for (const { kind, text, isExpression } of members)
      entryIn(byKind, kind, () => ({ exact: [], expressions: [] }))[
        isExpression ? 'expressions' : 'exact'
      ].push(text);
  }
  if (count === 0) return new Unread(line, 'community', name, '(no members)');
  const lists = Array.from(byKind, ([kind, members]) => ({ kind, name, line, ...members }));
  const about = { label: `community ${name}`, line };
  const tests = lists.map((list) => inList(list, list.exact.length + list.expressions.length > 1));
  const test = matchesEvery ? anyOf(tests, about) : allOf(tests, about);
  return { test: isInverted ? not(test, about) : test, lists, isInverted };
}

/** None if the text is not understood, and one of each kind if it matches every community. */
function membersOf(text: string): Member[] {
  if (EVERY_COMMUNITY.test(text))
    return COMMUNITY_KINDS.map((kind) => ({ kind, text: '^.*$', isExpression: true }));
  // RFC 8097's origin validation state, as Juniper's manual spells it.
  const state = /^0x4300:0\.0\.0\.0:([012])$/.exec(text)?.[1];
  if (state)
    return [{ kind: 'ext-community', text: `raw:43:00:00:00:00:00:00:0${state}`, isExpression: false }];
  const [, type, rest = text] = /^\^?(large|target|origin):(.*)$/.exec(text) ?? [];
  const kind = type === undefined ? 'community' : type === 'large' ? 'large-community' : 'ext-community';
  const start = kind === 'ext-community' ? `route-${type!}:` : '';
  if (
    /^[\d.]*L?(?::\d*){0,2}$/.test(rest) &&
    !/^\^/.test(text) &&
    (!rest.includes('.') || /^(?:\d+\.){3}\d+:\d+$/.test(rest))
  ) {
    const exact = literalOf(kind, start, rest);
    return exact === undefined ? [] : [{ kind, text: exact, isExpression: false }];
  }
  if (/^no-(?:export|advertise|export-subconfed)$/.test(text))
    return [{ kind, text: STANDARD.format(STANDARD.parse(text)!), isExpression: false }];
  // Junos prints a four-octet AS with an L, which an expression for the first field might miss.
  const isClear =
    /^(?![+?{])[\d:.*+?|^$()[\]{},-]+$/.test(rest) &&
    (kind !== 'ext-community' || /^(?:\.?\*(?::|\$?$)|\d{1,5}:)/.test(rest));
  const term = isClear && attempt(() => parseExpression(text, JUNOS_COMMUNITY));
  // An alternative would lie outside the type's name.
  if (!term || (type !== undefined && term.kind === 'choice')) return [];
  const fields = partsOf(term).slice(text.length - rest.length);
  const expression = printPosix(type === undefined ? term : sequence([START, literal(start), ...fields]));
  return attempt(() => compileCommunityExpression(expression))
    ? [{ kind, text: expression, isExpression: true }]
    : [];
}

function literalOf(kind: Kind, start: string, written: string): string | undefined {
  const text = written.replace(/(^|:)0+(?=\d)/g, '$1');
  if (kind === 'large-community') return LARGE.parse(text) as string | undefined;
  if (kind === 'community')
    return text.includes(':') && STANDARD.parse(text) !== undefined ? text : undefined;
  // An L asks for the four-octet type, which a small AS has only in the raw form.
  const isSmallInFourOctets = text.includes('L') && Number.parseInt(text) <= 0xffff;
  return isSmallInFourOctets
    ? undefined
    : (EXTENDED.parse(start + text.replace('L', '')) as string | undefined);
}
