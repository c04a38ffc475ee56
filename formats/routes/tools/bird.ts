// `birdc show route all`, of BIRD 1, 2 and 3: a line for each route, and its attributes indented below.
import { distinct } from '../../../evaluator/route/community-kinds.ts';
import { makeBgp, makeRoute, type BgpAttributes, type Route } from '../../../evaluator/route/route.ts';
import { parsePrefix } from '../../../yang/types/ip.ts';
import { SKIPPED } from '../mrt/bgp-routes.ts';
import {
  fromLine,
  refuse,
  type Emit,
  type FormatDecoder,
  type Gap,
  type ReaderContext,
} from '../route-decoder.ts';
import {
  addressOf,
  asPathFrom,
  communitiesOf,
  extCommunityOf,
  hexOf,
  largeCommunitiesOf,
  numberOf,
  optional,
  originOf,
  prefixOf,
  refuseValue,
} from './fields.ts';

const FRAME =
  /^(?:BIRD \S+ ready\.|Access restricted|Table \S+:|bird>.*|.*\bbirdc[l6]? .*\broute\b.*|\d+ of \d+ routes .*|Total: .*|Network not (?:found|in table))$/;
/** The network, which a further route to it leaves out; where it leads; and `[protocol time from peer] * (preference)`. */
const ROUTE =
  /^(.*?) ?\b(unicast|blackhole|unreachable|prohibit(?:ed)?|multipath|via \S+ on \S+|dev \S+)? ?\[\S+ [^\]]*?(?: from (\S+))?\](?: [*!]| I)? \(\d/;
const NEXT_HOP = /^(?:via (\S+) on|dev) (\S+)/;
const ATTRIBUTE = /^([A-Za-z][\w. ]*?)(?: \[t\])?:(?: (.*))?$/;
const SOURCES = new Map([
  ['BGP', ['ietf-bgp', 'bgp']],
  ['static', ['ietf-routing', 'static']],
  ['device', ['ietf-routing', 'direct']],
]);

const WITHOUT_ALL: Gap = {
  format: 'birdc\'s show route without "all"',
  lacks: [
    'neighbor',
    'source-protocol',
    'tag',
    'as-path',
    'origin',
    'next-hop',
    'local-pref',
    'med',
    'community',
    'ext-community',
    'large-community',
  ],
};
const OTHER_SOURCE: Gap = {
  format: 'a route that BIRD has from an IGP or the kernel',
  lacks: ['source-protocol', 'tag', 'neighbor'],
};
const CUT_PATH: Gap = { format: 'a route whose long path BIRD cut short', lacks: ['as-path'] };

interface Entry {
  readonly network: string;
  readonly line: number;
  readonly from: string | undefined;
  hop: RegExpExecArray | null;
  /** By BIRD 3's names. */
  readonly attributes: Map<string, string>;
  lastName: string;
}

export function looksLikeBird(firstLine: string): boolean {
  return (
    (FRAME.test(firstLine) && /^(?:BIRD|Table|bird>)|birdc/.test(firstLine)) ||
    (!firstLine.includes('#') && ROUTE.test(spaced(firstLine)))
  );
}

export class BirdDecoder implements FormatDecoder {
  readonly #context: ReaderContext;
  #entry: Entry | undefined;

  constructor(context: ReaderContext) {
    this.#context = context;
  }

  push(written: string, line: number, emit: Emit): void {
    const text = spaced(written);
    if (FRAME.test(text)) return;
    const entry = this.#entry;
    const route = ROUTE.exec(text);
    if (route) {
      const [, network = '', destination = '', from] = route;
      this.end(emit);
      this.#entry = {
        network: network || (entry?.network ?? ''),
        line,
        from,
        hop: NEXT_HOP.exec(destination),
        attributes: new Map(),
        lastName: '',
      };
    } else if (!entry || !addDetail(entry, text)) refuse("This is not a line of birdc's show route.", line);
  }

  end(emit: Emit): void {
    const entry = this.#entry;
    if (!entry) return;
    try {
      // A VPN route, a ROA, a flow or a label.
      if (!parsePrefix(entry.network) && /[ -]|^\d+$/.test(entry.network))
        this.#context.tally.skip(SKIPPED.otherFamilies);
      else emit(routeOf(entry, this.#context), entry.line);
    } catch (error) {
      throw fromLine(error, entry.line);
    }
  }
}

function spaced(text: string): string {
  return text.trim().replace(/\s+/g, ' ');
}

function addDetail(entry: Entry, text: string): boolean {
  const { attributes, lastName } = entry;
  const [hop, attribute] = [NEXT_HOP.exec(text), ATTRIBUTE.exec(text)];
  if (hop) entry.hop ??= hop;
  else if (attribute) {
    const name = attribute[1]!.toLowerCase().replace('.', '_');
    entry.lastName = name === 'type' ? 'source' : name === 'bgp_as_path' ? 'bgp_path' : name;
    attributes.set(entry.lastName, attribute[2] ?? '');
  } else if (lastName.endsWith('community') ? text.startsWith('(') : lastName.endsWith('_list'))
    attributes.set(lastName, `${attributes.get(lastName)} ${text}`);
  else return false;
  return true;
}

function routeOf({ network, from, hop, attributes }: Entry, { schema, gaps }: ReaderContext): Route {
  const source = attributes.get('source')?.split(' ')[0];
  const [module = '', identity = ''] = SOURCES.get(source ?? '') ?? [];
  if (!module) gaps.add(source === undefined ? WITHOUT_ALL : OTHER_SOURCE);
  // BIRD names the peer only where it is not the next hop.
  const peer = source === 'BGP' ? (attributes.get('from') ?? from ?? hop?.[1]) : undefined;
  const hasBgp = [...attributes.keys()].some((name) => name.startsWith('bgp_'));
  return makeRoute(prefixOf(network), {
    neighbor: optional(peer, addressOf),
    interface: hop?.[2],
    sourceProtocol: schema.modules.get(module)?.identities.get(identity),
    bgp: hasBgp ? bgpOf(attributes, gaps) : undefined,
  });
}

function bgpOf(attributes: ReadonlyMap<string, string>, gaps: Set<Gap>): BgpAttributes {
  const tuples = (name: string): string[][] => {
    const text = attributes.get(name) ?? '';
    if (text.replace(/\([^()]+\) ?/g, '') !== '') refuseValue(text, 'a whole list of communities');
    return Array.from(text.matchAll(/\(([^()]+)\)/g), ([, inside]) => inside!.split(/, ?/));
  };
  const path = attributes.get('bgp_path');
  const isCut = path?.endsWith('...');
  if (isCut) gaps.add(CUT_PATH);
  return makeBgp({
    asPath:
      path === undefined || isCut ? undefined : asPathFrom(path.replaceAll('({', '[').replaceAll('})', ']')),
    origin: optional(attributes.get('bgp_origin'), originOf),
    localPref: optional(attributes.get('bgp_local_pref'), numberOf),
    med: optional(attributes.get('bgp_med'), numberOf),
    // A link-local address may follow the global one, or stand in for it.
    nextHop: optional(attributes.get('bgp_next_hop')?.replace(/^:: /, '').split(' ')[0], addressOf),
    communities: communitiesOf(tuples('bgp_community').map((parts) => parts.join(':'))),
    extCommunities: distinct(tuples('bgp_ext_community').map(extendedOf)),
    largeCommunities: largeCommunitiesOf(tuples('bgp_large_community').map((parts) => parts.join(':'))),
  });
}

/** `(rt, 64496, 1)`, `(unknown 0x4004, 64496, 1)` or `(generic, 0x43000000, 0x1)`. */
function extendedOf(parts: readonly string[]): string {
  const [kind = '', global = '', local = ''] = parts;
  const written = `(${parts.join(', ')})`;
  if (kind === 'generic')
    return extCommunityOf([global, local].map((hex) => hex.slice(2).padStart(8, '0')).join(''), written);
  const form = global.includes('.') ? '01' : Number(global) > 0xffff ? '02' : '00';
  const type =
    kind === 'rt'
      ? `${form}02`
      : kind === 'ro'
        ? `${form}03`
        : kind.replace('unknown 0x', '').padStart(4, '0');
  const globalOctets = type[1] === '0' ? 2 : 4;
  return extCommunityOf(type + hexOf(global, globalOctets) + hexOf(local, 6 - globalOctets), written);
}
