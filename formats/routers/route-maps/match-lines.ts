// A route-map's `match` lines.
import { EXTENDED, LARGE, STANDARD, type CommunityKind } from '../../../evaluator/route/community-kinds.ts';
import { formatAddress, parseAddress } from '../../../yang/types/ip.ts';
import { allOf, ALWAYS, anyOf, inList, is, not, type RouterTest } from '../model.ts';
import { communityMatch } from './community-lists.ts';
import type { ListKind } from './list-entries.ts';
import { notModelled, numberOf, type Line } from './lines.ts';
import type { Lists } from './lists.ts';

/** Reads one value of a line. IOS allows several, of which any may match. */
type Reader = (value: string, lists: Lists, line: number, isExact: boolean) => RouterTest;

const PROTOCOLS = new Map([
  ['connected', 'ietf-routing:direct'],
  ['static', 'ietf-routing:static'],
  ['bgp', 'ietf-bgp:bgp'],
  ['ospf', 'ietf-ospf:ospf'],
  ['isis', 'ietf-isis:isis'],
  ['rip', 'ietf-rip:rip'],
]);

/** A command comes before any shorter one with which it starts. */
const READERS: Record<string, Reader> = {
  'ip address prefix-list': prefixes('ip prefix-list'),
  'ipv6 address prefix-list': prefixes('ipv6 prefix-list'),
  'ip address': prefixes('access-list'),
  'ipv6 address': prefixes('ipv6 access-list'),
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
  'ip next-hop address': nextHop(4),
  'ipv6 next-hop address': nextHop(6),
  'ip next-hop prefix-list': addresses('ip prefix-list', 'next-hop'),
  'ip next-hop': addresses('access-list', 'next-hop'),
  'ip route-source prefix-list': addresses('ip prefix-list', 'neighbor'),
  'ip route-source': addresses('access-list', 'neighbor'),
  interface: (name) => is('interface', name),
  'source-protocol': (value) => is('source-protocol', PROTOCOLS.get(value) ?? notModelled()),
};

/** These name more than a list or a value, in ways that rtpol does not model. */
const QUALIFIED =
  /^(?:ip(?:v6)? \S+ (?:prefix-len|access-list|dynamic|type|redistribution-source)|as-path length|community (?:instances|or-results))(?: |$)/;
const COMMANDS = Object.keys(READERS);

export function readMatchLine({ text, line }: Line, lists: Lists): { command: string; test: RouterTest } {
  const rest = text.slice('match '.length);
  const command = COMMANDS.find((one) => rest.startsWith(`${one} `) || rest === one);
  if (command === undefined || QUALIFIED.test(rest)) notModelled();
  const values = rest.slice(command.length).split(' ').slice(1);
  const isExact = command.endsWith('community') && values.at(-1) === 'exact-match';
  if (isExact) values.pop();
  if (values.length === 0 || (values.length > 1 && lists.traits.repeatedMatch !== 'either may match'))
    notModelled();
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
    const test = lists.once(`${attribute} ${kind} ${name}`, () =>
      inList({ kind: attribute, name: `${kind} ${name}`, line: list.line, members: lists.addressesOf(list) }),
    );
    // An IPv4 neighbor may send routes of other families.
    const isForIpv4 = attribute === 'neighbor' && lists.traits.routeSource === 'tests IPv4 routes';
    return isForIpv4 ? allOf([lists.family(4, line), test]) : test;
  };
}

function communities(kind: CommunityKind): Reader {
  return (name, lists, _, isExact) => communityMatch(lists, kind, name, isExact);
}

/** Routers hold an absent attribute as 0. */
function equals(measure: 'med' | 'local-pref', text: string, line: number): RouterTest {
  const value = numberOf(text);
  if (value > 0) return { kind: 'compare', measure, operator: 'eq', value };
  return not({ kind: 'compare', measure, operator: 'gt-or-eq', value: 1 }, { label: `${measure} 0`, line });
}

function validation(word: string): RouterTest {
  const state = word === 'notfound' ? 'not-found' : word;
  if (!['valid', 'invalid', 'not-found'].includes(state)) notModelled();
  return is('origin-validation', state);
}

function nextHop(family: 4 | 6): Reader {
  return (value, lists, line) => {
    const address = addressOf(value, family);
    // FRR holds a next hop of each family, and the one that a route lacks is all zeros.
    if (!lists.traits.hasMatchOfNextHopAddress || address === '0.0.0.0' || address === '::') notModelled();
    return inList({ kind: 'next-hop', name: `next-hop ${value}`, line, members: [address] });
  };
}
