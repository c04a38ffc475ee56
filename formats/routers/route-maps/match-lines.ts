// A route-map's `match` lines.
import { EXTENDED, LARGE, STANDARD, type CommunityKind } from '../../../evaluator/route/community-kinds.ts';
import { formatAddress, parseAddress } from '../../../yang/types/ip.ts';
import {
  allOf,
  ALWAYS,
  anyOf,
  compare,
  inList,
  is,
  not,
  type PrefixList,
  type RouterTest,
} from '../model.ts';
import { faultOf, notModelled, numberOf, type Line } from '../not-modelled.ts';
import { PROTOCOLS } from '../values.ts';
import { communityMatch } from './community-lists.ts';
import type { ListKind } from './list-entries.ts';
import { holdsAddress, type Lists } from './lists.ts';
import { prefixListRanges } from './prefix-entries.ts';
import { DIALECTS, TRAITS, type Traits } from './traits.ts';

/** Reads one value of a line. IOS allows several, of which any may match. */
type Reader = (value: string, lists: Lists, line: number, isExact: boolean) => RouterTest;

const SOURCES = new Map([
  ...PROTOCOLS,
  ...['babel', 'eigrp', 'kernel', 'nhrp', 'openfabric', 'sharp', 'table'].map(
    (name) => [name, `rtpol:${name}`] as const,
  ),
]);

/** A command comes before any shorter one with which it starts. */
const READERS: Record<string, Reader> = {
  'ip address prefix-list': prefixes('ip prefix-list'),
  'ipv6 address prefix-list': prefixes('ipv6 prefix-list'),
  'ip address': prefixes('access-list'),
  'ipv6 address': prefixes('ipv6 access-list'),
  'as-path-count': (value) => compare('as-path-length', 'lt-or-eq', numberOf(value, 0xffff)),
  'community-limit': (value) => compare('community-count', 'lt-or-eq', numberOf(value, 0xffff)),
  'policy-list': policyList,
  'as-path': (name, lists) => lists.asPaths(name),
  community: communities(STANDARD),
  'large-community': communities(LARGE),
  extcommunity: communities(EXTENDED),
  metric: (value, { traits }, line) =>
    traits.matchMetric0 === 'is dropped' && numberOf(value) === 0 ? ALWAYS : equals('med', value, line),
  'local-preference': (value, _, line) => equals('local-pref', value, line),
  origin: (value) => is('origin', originOf(value)),
  rpki: validation,
  'origin-as validity': validation,
  tag: (value, _, line) =>
    inList({ kind: 'tag', name: `tag ${value}`, line, members: [numberOf(value) || notModelled()] }),
  peer: (value) => is('neighbor', addressOf(value)),
  'src-peer': (value, _, line) =>
    inList({ kind: 'neighbor', name: `src-peer ${value}`, line, members: [addressOf(value)] }),
  'ip next-hop address': nextHop(4),
  'ipv6 next-hop address': nextHop(6),
  'ip next-hop prefix-list': addresses('ip prefix-list', 'next-hop'),
  'ip next-hop': addresses('access-list', 'next-hop'),
  'ipv6 next-hop prefix-list': addresses('ipv6 prefix-list', 'next-hop'),
  'ipv6 next-hop': addresses('ipv6 access-list', 'next-hop'),
  'ipv6 route-source prefix-list': addresses('ipv6 prefix-list', 'neighbor'),
  'ip route-source prefix-list': addresses('ip prefix-list', 'neighbor'),
  'ip route-source': addresses('access-list', 'neighbor'),
  interface: (name) => is('interface', name),
  'source-protocol': (value) => is('source-protocol', SOURCES.get(value) ?? notModelled()),
};

/** These name more than a list or a value, in ways that rtpol does not model. */
const QUALIFIED =
  /^(?:ip(?:v6)? \S+ (?:prefix-len|access-list|dynamic|type|redistribution-source)|community or-results)(?: |$)/;
const COMMANDS = Object.keys(READERS);
const COUNTS = /^(as-path length|community instances)(?: (.*))?$/;
const OPERATORS = { '=': 'eq', '<=': 'lt-or-eq', '>=': 'gt-or-eq' } as const;
const OWN_COMMANDS = DIALECTS.flatMap((dialect) => TRAITS.ownCommands[dialect]);

/** Refuses a `match` or `set` line that only another dialect has. */
export function checkDialect(text: string, { ownCommands }: Traits): void {
  const isOwn = (start: string): boolean => `${text} `.startsWith(`${start} `);
  if (OWN_COMMANDS.some(isOwn) && !ownCommands.some(isOwn)) notModelled();
}

export function readMatchLine({ text, line }: Line, lists: Lists): { command: string; test: RouterTest } {
  checkDialect(text, lists.traits);
  // FRR has two spellings of one command.
  const rest = text
    .slice('match '.length)
    .replace(/^ipv6 next-hop (?=\S*:\S*$)/, (start) =>
      lists.traits.holdsAbsentAsZero ? `${start}address ` : notModelled(),
    );
  const [, counted, bounds = ''] = COUNTS.exec(rest) ?? [];
  if (counted) {
    const measure = counted === 'as-path length' ? 'as-path-length' : 'community-count';
    const parts = bounds.split(' and ').map((bound): RouterTest => {
      const [, sign, value] = /^([<>]?=) (\d+)$/.exec(bound) ?? notModelled();
      return compare(measure, OPERATORS[sign as keyof typeof OPERATORS], numberOf(value));
    });
    return { command: counted, test: allOf(parts, { label: text, line }) };
  }
  const command = COMMANDS.find((one) => rest.startsWith(`${one} `) || rest === one);
  if (command === undefined || QUALIFIED.test(rest)) notModelled();
  const values = rest.slice(command.length).split(' ').slice(1);
  const isExact = command.endsWith('community') && values.at(-1) === 'exact-match';
  if (isExact) values.pop();
  if (values.length === 0 || (values.length > 1 && lists.traits.severalValues === 'unknown')) notModelled();
  const parts = values.map((value) => READERS[command]!(value, lists, line, isExact));
  // An undefined list matches everything when it is alone. Beside others, IOS may pass it over instead.
  if (parts.length > 1 && parts.includes(ALWAYS)) notModelled();
  return { command, test: anyOf(parts, { label: text, line }) };
}

export function originOf(word: string | undefined): string {
  return word === 'igp' || word === 'egp' || word === 'incomplete' ? word : notModelled();
}

export function addressOf(word: string, family?: 4 | 6): string {
  const address = parseAddress(word) ?? notModelled();
  return address.family === (family ?? address.family) ? formatAddress(address) : notModelled();
}

function prefixes(kind: ListKind): Reader {
  return (name, lists) => lists.prefixes(kind, name);
}

function addresses(kind: ListKind, attribute: 'next-hop' | 'neighbor'): Reader {
  return (name, lists, line) => {
    const list = lists.find(kind, name);
    if (!list) return lists.undefinedList(kind, name);
    return lists.once(`${attribute} ${kind} ${name}`, () => {
      const within = (setName: string, ranges: PrefixList['ranges']): RouterTest => ({
        kind: 'address-in',
        attribute,
        list: { kind: 'prefix', name: setName, line: list.line, ranges },
      });
      const ranges = lists.addressesOf(list);
      const family = kind.startsWith('ipv6') ? 6 : 4;
      const test = within(`${kind} ${name} addresses`, ranges);
      const about = { label: `${attribute} in ${name}`, line };
      if (
        attribute === 'neighbor'
          ? lists.traits.routeSource === 'tests all routes'
          : !lists.traits.holdsAbsentAsZero
      )
        return test;
      // bgpd tests only routes of the list's family, and sees 0.0.0.0 in place of an IPv6 address.
      const seesIpv6 = family === 4 && holdsAddress(ranges, parseAddress('0.0.0.0')!);
      const either = seesIpv6
        ? within(`${kind} ${name} addresses or IPv6`, [...ranges, ...prefixListRanges('any', 6)])
        : test;
      return allOf([lists.family(family, line), either], about);
    });
  };
}

/** All of its lines must hold. */
function policyList(name: string, lists: Lists): RouterTest {
  const list = lists.find('policy-list', name) ?? notModelled();
  return lists.once(`policy-list ${name}`, () => {
    const tests = new Map<string, RouterTest>();
    for (const source of list.lines ?? []) {
      const fault = faultOf(source, () => {
        if (!/^match (?!policy-list)/.test(source.text)) notModelled();
        const { command, test } = readMatchLine(source, lists);
        const subject = command.replace(' prefix-list', '');
        if (tests.has(subject)) notModelled();
        tests.set(subject, test);
      });
      if (fault) notModelled(fault);
    }
    return allOf([...tests.values()], { label: `policy-list ${name}`, line: list.line });
  });
}

function communities(kind: CommunityKind): Reader {
  return (name, lists, _, isExact) => communityMatch(lists, kind, name, isExact);
}

/** Routers hold an absent attribute as 0. */
function equals(measure: 'med' | 'local-pref', text: string, line: number): RouterTest {
  const value = numberOf(text);
  if (value > 0) return compare(measure, 'eq', value);
  return not(compare(measure, 'gt-or-eq', 1), { label: `${measure} 0`, line });
}

function validation(word: string): RouterTest {
  const state = word === 'notfound' ? 'not-found' : word;
  if (!['valid', 'invalid', 'not-found'].includes(state)) notModelled();
  return is('origin-validation', state);
}

function nextHop(family: 4 | 6): Reader {
  return (value, _, line) => {
    const address = addressOf(value, family);
    // FRR holds a next hop of each family, and the one that a route lacks is all zeros.
    if (address === '0.0.0.0' || address === '::') notModelled();
    return inList({ kind: 'next-hop', name: `next-hop ${value}`, line, members: [address] });
  };
}
