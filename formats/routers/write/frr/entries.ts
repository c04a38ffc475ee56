// AS-path and community lists. Their first matching entry decides, so one list can say many tests of one attribute.
import { boundsOf } from '../../../../evaluator/compile/conditions.ts';
import { compileCommunityExpression } from '../../../../evaluator/expressions/community-expression.ts';
import { STANDARD } from '../../../../evaluator/route/community-kinds.ts';
import { quote } from '../../../../yang/errors.ts';
import { memoizeWeakly } from '../../../../yang/memoize.ts';
import { FRR_COMMUNITY_NAMES } from '../../../frr-community-names.ts';
import type { CommunityList, Leaf, TextList } from '../../model.ts';
import { refuse } from '../refusals.ts';
import { removedSource, type Source } from '../writer.ts';
import { asPathOfAtLeast, asPathPatterns, communitiesOfAtLeast, communityPatterns } from './expressions.ts';
import { checkedLine, type Line } from './lists.ts';

/** `exact-match` is a standard list, whose entries must then hold all of a route's communities. */
const STYLES = ['standard', 'expanded', 'exact-match'] as const;

/** Entries that decide alike, in each style of list that can say them. An AS-path list counts as expanded. */
export interface Rule extends Partial<Record<(typeof STYLES)[number], readonly string[] | undefined>> {
  /** The word after `match`. Only the rule that every route matches has none. */
  readonly type: string | undefined;
  readonly source: Source;
  readonly permits: boolean;
}

/** No standard list can say it: `internet` is gone from later versions of FRR. */
export const EVERY_ROUTE: Rule = {
  type: undefined,
  source: { name: 'any', variant: 'every route' },
  permits: true,
  expanded: ['.*'],
};

/** The least RE_DUP_MAX that POSIX allows. */
const LARGEST_COUNT = 255;
const NAMES = new Map(Array.from(FRR_COMMUNITY_NAMES, ([one, name]) => [STANDARD.format(one), name]));
const FAMILIAR_NAMES = new Set(['graceful-shutdown', 'blackhole', 'no-export', 'no-advertise']);
/** In a standard list, it matches everything. */
const INTERNET = '0:0';

/** The `match` line of one list with these rules. Undefined if they are of several types, or have no style in common. */
export function listLine(rules: readonly Rule[]): (Line & { type: string }) | undefined {
  const typed = rules.filter((rule) => rule.type !== undefined);
  const type = typed[0]?.type;
  if (type === undefined || typed.some((rule) => rule.type !== type)) return undefined;
  const style = STYLES.find((one) => rules.every((rule) => rule[one]));
  // Not even `.*` matches a route that has no path.
  if (!style || (type === 'as-path' && typed.length < rules.length)) return undefined;

  const { name, variant } = typed[0]!.source;
  const own =
    rules.length > 1 ? JSON.stringify(rules.map(({ source, permits }) => [source, permits])) : variant;
  const kind = style === 'expanded' ? style : 'standard';
  const list = {
    command: type === 'as-path' ? 'bgp as-path access-list' : `bgp ${type}-list ${kind}`,
    // FRR refuses an entry of one style for a list of the other, so a set that changes style must change name.
    source: { name, variant: style === 'standard' || type === 'as-path' ? own : `${style} ${own ?? ''}` },
    entries: rules.flatMap((rule) =>
      rule[style]!.map((value) => `${rule.permits ? 'permit' : 'deny'} ${value}`),
    ),
  };
  return { type, text: `match ${type} %${style === 'exact-match' ? ` ${style}` : ''}`, list };
}

/** Leaves out the rules that match nothing, those that no route reaches, and the denies at the end. */
export function trimmed(rules: readonly Rule[]): Rule[] {
  const reached = rules
    .slice(0, rules.findIndex(({ type }) => type === undefined) + 1 || rules.length)
    .filter((rule) => STYLES.some((style) => rule[style]?.length));
  return reached.slice(0, reached.findLastIndex(({ permits }) => permits) + 1);
}

export function opposite(rules: readonly Rule[]): Rule[] {
  return trimmed([...rules.map((rule) => ({ ...rule, permits: !rule.permits })), EVERY_ROUTE]);
}

/** Undefined unless one list can say it: all but the last entry that matters must be a plain choice of values. */
export function firstMatch(
  entries: readonly { rules: readonly Rule[]; permits: boolean }[],
): Rule[] | undefined {
  const parts: Rule[][] = [];
  for (const [index, { rules, permits }] of entries.entries()) {
    const [next, another] = [entries[index + 1], entries[index + 2]];
    if (rules.every((rule) => rule.permits)) parts.push(rules.map((rule) => ({ ...rule, permits })));
    else if (permits && !next) parts.push([...rules]);
    else if (!permits && next?.permits && next.rules[0] === EVERY_ROUTE && !another)
      parts.push(opposite(rules), [NO_ROUTE]);
    else return undefined;
  }
  return trimmed(parts.flat());
}

const NO_ROUTE = { ...EVERY_ROUTE, permits: false };

export function pathRule({ kind, name, members }: TextList, variant?: string): Rule {
  const patterns = members.flatMap((text) => {
    if (kind === 'as-path') return asPathPatterns(text);
    // FRR splits a line into words and joins them again, and takes "| " for a pipe.
    if (/[^\d_^|[\],{}() $*+.?\\-]|^ | $|[ |] /.test(text))
      refuse(`FRR would not read ${quote(text)} as it is written.`);
    return text;
  });
  const source = { name, variant: variant ?? (kind === 'as-path' ? undefined : 'as-path-text-set') };
  return { type: 'as-path', source, permits: true, expanded: patterns.map(checkedLine) };
}

export function countRules(leaf: Leaf & { kind: 'compare' }): Rule[] {
  const [{ measure, operator, value }, [low, high]] = [leaf, boundsOf(leaf)];
  if (value > LARGEST_COUNT) refuse(`An expression cannot count beyond ${LARGEST_COUNT}.`);
  const [type, atLeast] =
    measure === 'as-path-length' ? ['as-path', asPathOfAtLeast] : ['community', communitiesOfAtLeast];
  const source = { name: `${measure}-${operator}-${value}`, variant: 'count' };
  return [
    ...(high < Infinity ? [{ type, source, permits: false, expanded: [atLeast(high + 1)] }] : []),
    { type, source, permits: true, expanded: [low > 0 ? atLeast(low) : '.*'] },
  ];
}

export function keywordOf({ kind }: CommunityList): string {
  return kind.replace('ext-', 'ext');
}

/** As a standard list or a `set` line spells it. */
export function communityWord(text: string): string {
  if (text.startsWith('raw:')) refuse(`FRR cannot name the extended community ${quote(text)}.`);
  const name = NAMES.get(text) ?? '';
  return FAMILIAR_NAMES.has(name)
    ? name
    : text.replace('route-target:', 'rt ').replace('route-origin:', 'soo ');
}

/** Whether a community is a member. */
export const memberTest = memoizeWeakly(({ exact, expressions = [], except = [] }: CommunityList) => {
  const [named, tests, exceptions] = [
    new Set(exact),
    expressions.map(compileCommunityExpression),
    except.map(compileCommunityExpression),
  ];
  return (text: string) =>
    named.has(text) || (tests.some((test) => test(text)) && !exceptions.some((test) => test(text)));
});

/** FRR prints some communities by name, which no pattern matches. So an exception for one of those needs no entry. */
export function exceptionsOf({ expressions = [], except = [] }: CommunityList): string[] {
  return expressions.length > 0
    ? except.filter((text) => !NAMES.has(/^\^(.*)\$$/.exec(text)?.[1] ?? ''))
    : [];
}

/** Permits a route that has one of the members. It leaves out `exceptionsOf` the list. */
export function communityRule(list: CommunityList, source: Source): Rule {
  const { kind, exact, expressions = [] } = list;
  const rule = { type: keywordOf(list), source, permits: true };
  if (kind === 'ext-community' && expressions.length > 0)
    refuse('FRR prints extended communities differently, so an expression would not carry over.');
  const standard = expressions.length > 0 || exact.includes(INTERNET) ? undefined : exact.map(communityWord);
  if (kind === 'ext-community') return { ...rule, standard };
  const named = [...(kind === 'community' ? NAMES : [])].filter(([one]) => memberTest(list)(one));
  const words = [...exact.filter((one) => !NAMES.has(one)), ...named.map(([, name]) => name)];
  const patterns = expressions.flatMap((text) => communityPatterns(text));
  return { ...rule, standard, expanded: [...words.map((word) => `_${word}_`), ...patterns] };
}

/** A route passes the test just when it matches every one of these rules. */
export function rulesForEach(list: CommunityList, needsAll: boolean): Rule[] {
  const { kind, name, exact, expressions = [] } = list;
  if (exceptionsOf(list).length > 0)
    refuse('FRR matches all communities at once, so it cannot leave out the exceptions.');
  if (!needsAll || exact.length + expressions.length < 2) return [communityRule(list, { name })];
  const only = (member: string, part: Partial<CommunityList>): Rule =>
    communityRule({ ...list, exact: [], expressions: [], ...part }, { name, variant: `only ${member}` });
  // FRR finds several values only in a sorted list, and does not sort the extended communities that it has added to.
  const standsAlone = (one: string): boolean => one === INTERNET || kind === 'ext-community';
  const together = checkedLine(
    exact
      .filter((one) => !standsAlone(one))
      .map(communityWord)
      .join(' '),
  );
  return [
    ...(together
      ? [{ type: keywordOf(list), source: { name, variant: 'all' }, permits: true, standard: [together] }]
      : []),
    ...expressions.map((text) => only(text, { expressions: [text] })),
    ...exact.filter(standsAlone).map((one) => only(one, { exact: [one] })),
  ];
}

/** For `comm-list delete`. Each list's exceptions must include those of the lists before it. */
export function removalRules(lists: readonly CommunityList[]): Rule[] {
  const [values, searches] = [[] as Rule[], [] as Rule[]];
  for (const list of lists) {
    const [source, exceptions] = [removedSource(list), exceptionsOf(list)];
    const rule = communityRule(list, source);
    if (exceptions.length === 0 && searches.length === 0) values.push(rule);
    else {
      // No exception applies to a value, so values come before every deny.
      values.push(communityRule({ ...list, expressions: [] }, source));
      const expanded = exceptions.flatMap((text) => communityPatterns(text));
      searches.push(
        { type: rule.type, source, permits: false, expanded },
        communityRule({ ...list, exact: [] }, source),
      );
    }
  }
  return [...values, ...searches];
}
