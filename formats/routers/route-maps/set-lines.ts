// A route-map's `set` lines.
import { EXTENDED, LARGE, STANDARD, type CommunityKind } from '../../../evaluator/route/community-kinds.ts';
import { set, type CommunityList, type RouterChange } from '../model.ts';
import { communityList, deletedLists } from './community-lists.ts';
import { communitiesOf } from './community-text.ts';
import { asNumberOf, notModelled, numberOf, type Line } from './lines.ts';
import { readEntries, type Lists } from './lists.ts';
import { addressOf, originOf } from './match-lines.ts';

/** With a `family`, it changes the routes of that family alone. */
export type Change = RouterChange & { readonly family?: 4 | 6 };

type Operation = (RouterChange & { kind: 'communities' })['operation'];
type Reader = (words: string[], lists: Lists, line: number) => Change[];

/** A command comes before any shorter one with which it starts. */
const READERS: Record<string, Reader> = {
  'local-preference': single((word) => set('local-pref', numberOf(word))),
  metric: single((word) => {
    if (!/^[+-]/.test(word)) return set('med', numberOf(word));
    const size = numberOf(word.slice(1), 3_999_999_999);
    return { kind: 'add', attribute: 'med', amount: word.startsWith('-') ? -size : size };
  }),
  origin: single((word) => set('origin', originOf(word))),
  weight: single((word) => set('weight', numberOf(word))),
  tag: single((word) => set('tag', numberOf(word) || notModelled())),
  distance: single((word) => set('preference', numberOf(word, 255))),
  'metric-type': single((word) =>
    set('metric-type', /^type-[12]$/.test(word) ? `ietf-routing-policy:ospf-${word}-metric` : notModelled()),
  ),
  'ip next-hop': single((word) => ({
    ...set('next-hop', word === 'self' ? word : addressOf(word, 4)),
    family: 4,
  })),
  // It picks which of a route's two next hops goes into the kernel's table, and changes neither.
  'ipv6 next-hop prefer-global': (words) => (words.length === 0 ? [] : notModelled()),
  'ipv6 next-hop global': single(ipv6NextHop),
  'ipv6 next-hop': single(ipv6NextHop),
  'as-path prepend': prepend,
  'community community-list': communitiesOfList,
  community: communities(STANDARD),
  'large-community': communities(LARGE),
  'extcommunity rt': extendedCommunities('rt'),
  'extcommunity soo': extendedCommunities('soo'),
  'extcommunity none': (words, _, line) =>
    words.length === 0 ? [valuesChange(EXTENDED, 'replace', [], line)] : notModelled(),
  'comm-list': deletion(STANDARD),
  'large-comm-list': deletion(LARGE),
  'extcomm-list': deletion(EXTENDED),
  'extended-comm-list': deletion(EXTENDED),
};
const COMMANDS = Object.keys(READERS);

export function readSetLine({ text, line }: Line, lists: Lists): { command: string; changes: Change[] } {
  const rest = text.slice('set '.length);
  const command = COMMANDS.find((one) => rest.startsWith(`${one} `) || rest === one) ?? notModelled();
  return { command, changes: READERS[command]!(rest.slice(command.length).split(' ').slice(1), lists, line) };
}

function single(read: (word: string) => Change): Reader {
  return (words) => (words.length === 1 ? [read(words[0]!)] : notModelled());
}

function ipv6NextHop(word: string): Change {
  return { ...set('next-hop', addressOf(word, 6)), family: 6 };
}

function prepend(words: string[]): Change[] {
  const asns = words.map((word) => asNumberOf(word) ?? 0);
  if (asns.length === 0 || asns.includes(0)) notModelled();
  return [{ kind: 'prepend', asns, times: 1 }];
}

function removal(list: CommunityList): Change {
  return { kind: 'communities', operation: 'remove', list };
}

function valuesChange(kind: CommunityKind, operation: Operation, exact: string[], line: number): Change {
  const list = communityList(kind, `set ${exact.join(' ')}`, line, { exact, isInline: true });
  return { kind: 'communities', operation, list };
}

function operationOf(words: string[], { traits }: Lists): [operation: Operation, others: string[]] {
  if (traits.hasSetByList && words.at(-1) === 'delete') return ['remove', words.slice(0, -1)];
  return [words.includes('additive') ? 'add' : 'replace', words.filter((word) => word !== 'additive')];
}

function communities(kind: CommunityKind): Reader {
  return (words, lists, line) => {
    if (words.join() === 'none') return [valuesChange(kind, 'replace', [], line)];
    const [operation, values] = operationOf(words, lists);
    return [valuesChange(kind, operation, communitiesOf(kind, values), line)];
  };
}

/** A router that always adds them has no `additive`. */
function extendedCommunities(type: 'rt' | 'soo'): Reader {
  return (words, lists, line) => {
    const [[operation, others], { setRouteTarget }] = [operationOf(words, lists), lists.traits];
    const values = communitiesOf(EXTENDED, [type, ...others]);
    if (operation !== 'replace')
      return setRouteTarget === 'adds' ? notModelled() : [valuesChange(EXTENDED, operation, values, line)];
    const addition = valuesChange(EXTENDED, 'add', values, line);
    if (setRouteTarget === 'adds') return [addition];
    if (setRouteTarget === 'unknown' || type === 'soo') notModelled();
    return [
      removal(communityList(EXTENDED, 'any route target', line, { expressions: ['^route-target:'] })),
      addition,
    ];
  };
}

function deletion(kind: CommunityKind): Reader {
  return (words, lists) => {
    const [name, ...others] = words.filter((word) => word !== 'delete');
    if (name === undefined || others.length > 0 || words.length !== 2) notModelled();
    return deletedLists(lists, kind, name).map(removal);
  };
}

/** Sets, adds or deletes the communities that a list names. */
function communitiesOfList(words: string[], lists: Lists, line: number): Change[] {
  const [operation, [name, ...others]] = operationOf(words, lists);
  if (!lists.traits.hasSetByList || name === undefined || others.length > 0) notModelled();
  if (operation === 'remove') return deletedLists(lists, STANDARD, name).map(removal);
  const named = lists.find('community-list', name);
  if (!named || named.isExpanded) notModelled();
  const list = lists.once(`values ${name}`, () => {
    const values = readEntries(named, ({ permits, value }) =>
      permits ? communitiesOf(STANDARD, value.split(' ')) : notModelled(),
    );
    return communityList(STANDARD, `${name} values`, line, { exact: values.flat() });
  });
  return [{ kind: 'communities', operation, list }];
}
