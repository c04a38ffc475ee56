// Community lists of all three kinds: as conditions, and as what `comm-list delete` removes.
import { EXTENDED, LARGE, STANDARD, type CommunityKind } from '../../../evaluator/route/community-kinds.ts';
import { allOf, ALWAYS, anyOf, compare, inList, not, type CommunityList, type RouterTest } from '../model.ts';
import { printPosix } from '../../expressions/print.ts';
import { notModelled } from '../not-modelled.ts';
import { exactly } from '../values.ts';
import { findsNamesOnly, parseRouters, searchesOf, type Search } from './community-search.ts';
import { communitiesOf, INTERNET, testOf } from './community-text.ts';
import { asBgpdDeletes } from './frr-deletion.ts';
import type { Entry, ListKind } from './list-entries.ts';
import { firstMatch, readEntries, type EntryTest, type Lists } from './lists.ts';

export const COMMUNITY_LISTS = new Map<CommunityKind, ListKind>([
  [STANDARD, 'community-list'],
  [LARGE, 'large-community-list'],
  [EXTENDED, 'extcommunity-list'],
]);

/** Each run of permits repeats the denies before it, so their product is bounded. */
const MOST_DELETING_RUNS = 20;

type Members = Partial<Pick<CommunityList, 'exact' | 'expressions' | 'except' | 'isInline'>>;

export function communityList(
  { name: kind }: CommunityKind,
  name: string,
  line: number,
  members: Members,
): CommunityList {
  return { kind, name, line, exact: [], ...members };
}

export function communityMatch(lists: Lists, kind: CommunityKind, name: string, isExact = false): RouterTest {
  const list = lists.find(COMMUNITY_LISTS.get(kind)!, name);
  if (!list) return lists.undefinedList(COMMUNITY_LISTS.get(kind)!, name);
  if (
    isExact &&
    (kind === EXTENDED || (list.isExpanded && lists.traits.exactMatchOfExpressions === 'unknown'))
  )
    notModelled();
  const title = isExact ? `${name} exact-match` : name;
  return lists.once(`${list.kind} ${title}`, () =>
    firstMatch(
      lists,
      list,
      title,
      (entry, setName) =>
        list.isExpanded
          ? expandedTest(lists, kind, entry, setName)
          : standardTest(lists, kind, entry, setName, isExact),
      (setName, line, members) =>
        inList(
          list.isExpanded
            ? expressionList(lists, kind, setName, line, members)
            : communityList(kind, setName, line, { exact: members }),
        ),
    ),
  );
}

function standardTest(
  lists: Lists,
  kind: CommunityKind,
  entry: Entry,
  name: string,
  isExact: boolean,
): EntryTest {
  const { line } = entry.source;
  const members = communitiesOf(kind, entry.value.split(' '));
  if (lists.traits.hasInternet && members.includes(INTERNET)) {
    const isAlone = members.length === 1 && !isExact;
    return isAlone || lists.traits.internetAmongOthers === 'matches everything' ? ALWAYS : notModelled();
  }
  if (members.length === 1 && !isExact) return { members };
  const hasAll = inList(communityList(kind, name, line, { exact: members }), true);
  if (!isExact) return hasAll;
  if (kind === STANDARD) return allOf([hasAll, compare('community-count', 'eq', members.length)]);
  const others = communityList(kind, `${name} others`, line, {
    expressions: ['.*'],
    except: members.map(exactly),
  });
  return allOf([hasAll, not(inList(others))]);
}

function expandedTest(lists: Lists, kind: CommunityKind, entry: Entry, name: string): EntryTest {
  const { line } = entry.source;
  const searchesNone = lists.traits.searchesNoCommunities || kind === EXTENDED;
  const searches = searchesOf(kind, expressionOf(lists, kind, entry)).flatMap((search): Search[] => {
    if (searchesNone || 'expression' in search) return [search];
    return search.finds === 'every route' ? [{ finds: 'some community', expression: '.*' }] : [];
  });
  if (searches.every(({ finds }) => finds === 'some community'))
    return { members: searches.flatMap((search) => ('expression' in search ? [search.expression] : [])) };
  const hasNone = (setName: string, expressions: string[]): RouterTest =>
    not(inList(communityList(kind, setName, line, { expressions })));
  const parts = searches.map((search, index) => {
    if (search.finds === 'every route') return ALWAYS;
    if (!('expression' in search)) return hasNone('any community', ['.*']);
    const setName = searches.length === 1 ? name : `${name} choice ${index + 1}`;
    const hasOne = inList(expressionList(lists, kind, setName, line, [search.expression]));
    if (search.finds !== 'the outermost community')
      return search.finds === 'some community'
        ? hasOne
        : allOf([hasOne, compare('community-count', 'eq', 1)]);
    if (lists.traits.communityOrder === 'unknown') notModelled();
    return search.beyond.length === 0 ? hasOne : allOf([hasOne, hasNone(`${setName} beyond`, search.beyond)]);
  });
  return anyOf(parts, { label: `${name} choices`, line });
}

function expressionOf({ traits, configuration }: Lists, kind: CommunityKind, { value }: Entry): string {
  // An alias takes the place of its community in the text that FRR searches.
  if (configuration.settings.has('bgp community alias')) notModelled();
  // Only a whole configuration, which has a version, shows that the setting is absent.
  const isDecimal =
    traits.communityText === 'one number' &&
    kind === STANDARD &&
    configuration.settings.has('version') &&
    !configuration.settings.has('ip bgp-community new-format');
  if (isDecimal) notModelled();
  return traits.quotes === 'are part of it' ? value : value.replace(/^"(.*)"$/, '$1');
}

/** Routers search a well-known community's name, and rtpol its number, so those that differ are listed. */
function expressionList(
  lists: Lists,
  kind: CommunityKind,
  name: string,
  line: number,
  expressions: readonly string[],
  denied: readonly string[] = [],
): CommunityList {
  const [tests, denials] = [expressions.map(testOf), denied.map(testOf)];
  const finds = (text: string): boolean =>
    tests.some((test) => test(text)) && !denials.some((test) => test(text));
  const [exact, except] = [[] as string[], [...denied]];
  const names = kind === STANDARD ? lists.traits.communityNames : {};
  for (const [word, number] of Object.entries(names)) {
    if (finds(word) === finds(number)) continue;
    if (lists.traits.wellKnownInExpressions === 'unknown') notModelled();
    if (finds(word)) exact.push(number);
    else except.push(exactly(number));
  }
  // One that finds no name either stays, for lint to report.
  const isSpent = (text: string, index: number): boolean =>
    Object.keys(names).some(tests[index]!) && findsNamesOnly(parseRouters(text));
  const left = expressions.filter((text, index) => !isSpent(text, index));
  return communityList(kind, name, line, { exact, expressions: left, except: left.length > 0 ? except : [] });
}

/** What to remove, in turn. The list tests each community alone, and its first matching entry decides. */
export function deletedLists(lists: Lists, kind: CommunityKind, name: string): CommunityList[] {
  const list = lists.find(COMMUNITY_LISTS.get(kind)!, name);
  if (!list) return lists.traits.undefinedBgpList === 'unknown' ? notModelled() : [];
  return lists.once(`delete ${list.kind} ${name}`, () => {
    const runs: { permitted: string[]; denied: string[] }[] = [];
    const denied: string[] = [];
    readEntries(list, (entry) => {
      const members = list.isExpanded
        ? [deletingExpression(lists, kind, entry)]
        : deletedValues(lists, kind, entry);
      if (entry.permits && runs.at(-1)?.denied.length !== denied.length)
        runs.push({ permitted: [], denied: [...denied] });
      if (runs.length > MOST_DELETING_RUNS) notModelled();
      for (const member of members) (entry.permits ? runs.at(-1)!.permitted : denied).push(member);
    });
    return runs.map(({ permitted, denied }, index) => {
      const setName = `${name} delete${index > 0 ? ` ${index + 1}` : ''}`;
      if (list.isExpanded) return expressionList(lists, kind, setName, list.line, permitted, denied);
      const kept = new Set(denied);
      const { hasInternet } = lists.traits;
      const members =
        hasInternet && kept.has(INTERNET) ? [] : permitted.filter((member) => !kept.has(member));
      return hasInternet && members.includes(INTERNET)
        ? communityList(kind, setName, list.line, { expressions: ['.*'], except: denied.map(exactly) })
        : communityList(kind, setName, list.line, { exact: members });
    });
  });
}

function deletingExpression(lists: Lists, kind: CommunityKind, entry: Entry): string {
  if (kind === EXTENDED) notModelled();
  const isCut = kind === STANDARD && lists.traits.cutsLongCommunities;
  const expression = (isCut ? asBgpdDeletes : printPosix)(parseRouters(expressionOf(lists, kind, entry)));
  testOf(expression);
  return expression;
}

function deletedValues({ traits }: Lists, kind: CommunityKind, { value }: Entry): string[] {
  const values = communitiesOf(kind, value.split(' '));
  return traits.deleteBySeveral === 'unknown' && values.length > 1 ? notModelled() : values;
}
