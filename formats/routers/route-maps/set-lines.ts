// A route-map's `set` lines.
import { EXTENDED, LARGE, STANDARD, type CommunityKind } from '../../../evaluator/route/community-kinds.ts';
import { compare, not, set, type CommunityList, type RouterChange, type RouterStep } from '../model.ts';
import { notModelled, numberOf, type Line } from '../not-modelled.ts';
import { asnIn } from '../values.ts';
import { communityList, deletedLists } from './community-lists.ts';
import { communitiesOf } from './community-text.ts';
import { readEntries, type Lists } from './lists.ts';
import { addressOf, checkDialect, originOf } from './match-lines.ts';

/** With a `family`, it changes the routes of that family alone. */
export type Change = RouterStep & { readonly family?: 4 | 6 };

type Operation = (RouterChange & { kind: 'communities' })['operation'];
type Reader = (words: string[], lists: Lists, line: number) => Change[];

/** A command comes before any shorter one with which it starts. */
const READERS: Record<string, Reader> = {
  'local-preference': localPreference,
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
  'ipv6 next-hop global': single(ipv6NextHop),
  'ipv6 next-hop': single(ipv6NextHop),
  'as-path prepend': prepend,
  'as-path exclude': (words) => [
    words.join() === 'all'
      ? { kind: 'edit-path', operation: 'overwrite', asns: [] }
      : { kind: 'edit-path', operation: 'exclude', asns: asNumbersOf(words) },
  ],
  'as-path replace': ([old = '', ...others]) => [
    {
      kind: 'edit-path',
      operation: 'replace',
      asns: old === 'any' ? [] : asNumbersOf([old]),
      by: others.length === 0 ? undefined : asNumbersOf([others.join(' ')])[0],
    },
  ],
  'as-path match all replacement': (words) => [
    { kind: 'edit-path', operation: 'overwrite', asns: words.join() === 'none' ? [] : asNumbersOf(words) },
  ],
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

/** Whole lines that change only what rtpol's routes do not have: forwarding, accounting, labels and other attributes. */
export const SIDE_EFFECT = new RegExp(
  `^set (?:${[
    '(?:src|originator-id|aigp-metric|vrf) \\S+',
    '(?:table|label-index|sr-te color|traffic-index|ip qos-group) \\d+',
    'atomic-aggregate|aggregator as [\\d.]+ [\\d.]+|mpls-label|dampening(?: \\d+){4}',
    'ipv6 next-hop (?:prefer-global|local \\S+)|evpn gateway-ip ipv[46] \\S+|l3vpn next-hop encapsulation gre',
    'ip(?:v6)? (?:precedence|tos|df) \\S+|ip(?:v6)? default next-hop(?: [\\da-f.:]+)+|(?:default )?interface \\S+',
  ].join('|')})$`,
);
const DEFAULT_LOCAL_PREF = 100;

export function readSetLine({ text, line }: Line, lists: Lists): { command: string; changes: Change[] } {
  checkDialect(text, lists.traits);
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

function localPreference(words: string[], lists: Lists, line: number): Change[] {
  const { traits, configuration } = lists;
  const [, sign, digits] = /^([+-]?)(\d+)$/.exec(words.join(' ')) ?? notModelled();
  if (!sign) return [set('local-pref', numberOf(digits))];
  const sum = {
    kind: 'add',
    attribute: 'local-pref',
    amount: numberOf(digits) * (sign === '-' ? -1 : 1),
  } as const;
  if (traits.localPrefSum === 'starts from 0') return [{ ...sum, ifAbsent: 0 }];
  const hasOwnDefault = lists.once('own default', () =>
    [...configuration.routers.values()].flat(2).some(({ text }) => text.startsWith('bgp default local-pref')),
  );
  if (traits.localPrefSum === 'unknown' || hasOwnDefault) notModelled();
  const added = { ...sum, ifAbsent: DEFAULT_LOCAL_PREF };
  if (!traits.holdsAbsentAsZero) return [added];
  const test = not(compare('local-pref', 'gt-or-eq', 1), { label: 'local-pref 0', line });
  return [{ kind: 'if', test, then: [set('local-pref', DEFAULT_LOCAL_PREF)] }, added];
}

function asNumbersOf(words: readonly string[]): number[] {
  return words.length > 0 ? words.map((word) => asnIn(word) ?? notModelled()) : notModelled();
}

function prepend(words: string[], { traits }: Lists): Change[] {
  if (words[0] === 'last-as') {
    const times = numberOf(words.slice(1).join(' '), traits.hasPrependRepeat ? 15 : 10) || notModelled();
    return [{ kind: 'edit-path', operation: 'repeat-last-as', times }];
  }
  const repeats = traits.hasPrependRepeat && words.at(-2) === 'repeat';
  const times = repeats ? numberOf(words.at(-1), 15) || notModelled() : 1;
  return [{ kind: 'prepend', asns: asNumbersOf(repeats ? words.slice(0, -2) : words), times }];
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
