// What bgpkit-parser prints: its plain lines, those of --psv under their header, and the objects of --json.
import { distinct } from '../../../evaluator/route/community-kinds.ts';
import { makeBgp, type BgpAttributes, type Route } from '../../../evaluator/route/route.ts';
import { JsonSplitter } from '../json-splitter.ts';
import { BgpRoutes, SKIPPED } from '../mrt/bgp-routes.ts';
import { lineByLine, type FormatDecoder, type ReaderContext } from '../route-decoder.ts';
import {
  addressOf,
  arrayOf,
  asPathFrom,
  communitiesOf,
  extCommunityOf,
  hexOf,
  hopText,
  largeCommunitiesOf,
  nonZero,
  numberOf,
  objectOf,
  optional,
  originOf,
  parseJson,
  prefixOf,
  refuseUnquoted,
  refuseValue,
  textOf,
  wordsOf,
  zeroGaps,
  type JsonObject,
} from './fields.ts';

const HEADER = 'type|timestamp|peer_ip|';
const PLAIN =
  `${HEADER}peer_asn|prefix|as_path|origin|next_hop|local_pref|med|communities|atomic|aggr_asn|aggr_ip`.split(
    '|',
  );
const PSV = [...PLAIN.toSpliced(6, 0, 'origin_asns'), 'only_to_customer'];
const ZERO = zeroGaps('bgpkit-parser');

/** type:subtype:[global:]local. Older versions put a word such as `ecas2:` first. */
const EXTENDED = /^(?:ec\w+:)?(\d+):(\d+):(?:(.+):([\dA-F]{4}|[\dA-F]{8})|([\dA-F]{12}))$/;
const RAW = /^(?:ecraw:)?([\dA-F]{16})$/;
const NAMED: Partial<Record<string, string>> = {
  NoExport: 'no-export',
  NoAdvertise: 'no-advertise',
  NoExportSubConfed: 'no-export-subconfed',
};
/** By the type's code, for the transitive ones. */
const EXTENDED_TYPES = ['TwoOctetAs', 'Ipv4Addr', 'FourOctetAs', 'Opaque'];
const BRACKETS: Partial<Record<string, string>> = {
  AS_SEQUENCE: '  ',
  AS_SET: '{}',
  AS_CONFED_SEQUENCE: '()',
  AS_CONFED_SET: '[]',
};

export function looksLikeBgpkit(firstLine: string): boolean {
  return /^[AW]\|\d[\d.]*\|/.test(firstLine) || firstLine.startsWith(HEADER);
}

export function looksLikeBgpkitJson(head: string): boolean {
  return /"(?:peer_ip|aggr_asn)"\s*:/.test(head);
}

export function bgpkitLineDecoder(context: ReaderContext): FormatDecoder {
  const routeOf = elementReader(context);
  let header: string[] | undefined;
  return lineByLine((line) => {
    const fields = line.split('|');
    if (line.startsWith(HEADER)) {
      header = fields;
      return undefined;
    }
    const names = header ?? (fields.length === PSV.length ? PSV : PLAIN);
    if (fields.length !== names.length) refuseUnquoted('a whole line of bgpkit-parser');
    const element: Record<string, unknown> = {};
    names.forEach((name, index) => (element[name] = fields[index]));
    return routeOf(element);
  });
}

export function bgpkitJsonDecoder(context: ReaderContext): FormatDecoder {
  const routeOf = elementReader(context);
  return new JsonSplitter((json, line, emit) => {
    const route = routeOf(objectOf(parseJson(json)));
    if (route) emit(route, line);
  });
}

function elementReader({ schema, tally, gaps }: ReaderContext): (element: JsonObject) => Route | undefined {
  const routes = new BgpRoutes(schema);
  return (element) => {
    const { as_path: path, communities } = element;
    const type = textOf(element.type ?? element.elem_type, 'a type');
    if (/^W(?:ITHDRAW)?$/i.test(type)) {
      tally.skip(SKIPPED.withdrawals);
      return undefined;
    }
    if (!/^A(?:NNOUNCE)?$/i.test(type)) refuseValue(type, 'an announcement or a withdrawal');
    const bgp = makeBgp({
      asPath: asPathFrom(typeof path === 'string' ? path : arrayOf(path).map(segmentText).join(' ')),
      origin: optional(element.origin, originOf),
      nextHop: optional(element.next_hop, addressOf),
      localPref: optional(element.local_pref, (value) =>
        nonZero(value, 'a local preference', ZERO.localPref, gaps),
      ),
      med: optional(element.med, (value) => nonZero(value, 'a MED', ZERO.med, gaps)),
      ...byKind(
        typeof communities === 'string' ? wordsOf(communities) : arrayOf(communities).map(communityText),
      ),
    });
    // With add-path, the prefix comes with its path's identifier.
    const prefix = typeof element.prefix === 'object' ? objectOf(element.prefix).prefix : element.prefix;
    return routes.make(
      prefixOf(textOf(prefix, 'a prefix').replace(/#\d+$/, '')),
      addressOf(element.peer_ip),
      bgp,
    );
  };
}

function segmentText(segment: unknown): string {
  if (typeof segment !== 'object' || Array.isArray(segment)) return hopText(segment);
  const { ty, values } = objectOf(segment);
  const brackets = BRACKETS[textOf(ty)] ?? refuseValue(ty, 'a kind of AS path segment');
  return `${brackets[0]}${arrayOf(values).map(hopText).join(' ')}${brackets[1]}`;
}

/** All kinds of community share one field. */
function byKind(words: readonly string[]): Partial<BgpAttributes> {
  const [standard, large, extended]: [string[], string[], string[]] = [[], [], []];
  for (const word of words) {
    const hex = extendedHex(word);
    if (hex) extended.push(extCommunityOf(hex, word));
    else if (word.split(':').length > 2) large.push(word.replace(/^lg:/, ''));
    else standard.push(word);
  }
  return {
    communities: communitiesOf(standard),
    largeCommunities: largeCommunitiesOf(large),
    extCommunities: distinct(extended.filter((text) => !text.startsWith('ipv6-'))),
    ipv6ExtCommunities: distinct(extended.filter((text) => text.startsWith('ipv6-'))),
  };
}

function extendedHex(word: string): string | undefined {
  const [, type, subtype = '', global, local = '', opaque] = EXTENDED.exec(word) ?? [];
  if (type === undefined) return RAW.exec(word)?.[1];
  return hexOf(type, 1) + hexOf(subtype, 1) + (opaque ?? hexOf(global!, 6 - local.length / 2) + local);
}

function linkBandwidthHex(community: JsonObject): string {
  const { bandwidth, global_admin: asn, transitive } = community;
  if (typeof bandwidth !== 'number') refuseValue(community, 'a link bandwidth');
  const float = Buffer.alloc(4);
  float.writeFloatBE(bandwidth);
  return `${transitive ? '00' : '40'}04${hexOf(hopText(asn), 2)}${float.toString('hex')}`.toUpperCase();
}

/** A community in JSON, as the lines would have it. */
function communityText(value: unknown): string {
  if (typeof value === 'string') return Object.hasOwn(NAMED, value) ? NAMED[value]! : value;
  const community = objectOf(value);
  const hex = (octets: unknown): string =>
    arrayOf(octets)
      .map((octet) => hexOf(hopText(octet), 1))
      .join('')
      .toUpperCase();
  if (community.Custom) return arrayOf(community.Custom).map(hopText).join(':');
  if (community.Raw) return hex(community.Raw);
  if (community.LinkBandwidth) return linkBandwidthHex(objectOf(community.LinkBandwidth));
  if (community.local_data)
    return [community.global_admin ?? community.global_administrator, ...arrayOf(community.local_data)]
      .map(hopText)
      .join(':');
  const [name, inner] = community.community_type
    ? [community.community_type, community]
    : (Object.entries(community)[0] ?? []);
  const code = EXTENDED_TYPES.findIndex((type) => textOf(name, 'a community').endsWith(`Transitive${type}`));
  if (code < 0) refuseValue(value, 'a community');
  const { subtype, global_admin: global, local_admin: local, value: opaque } = objectOf(inner);
  const rest = opaque ? [hex(opaque)] : [typeof global === 'string' ? global : hopText(global), hex(local)];
  return [code + (textOf(name).startsWith('Non') ? 0x40 : 0), numberOf(subtype), ...rest].join(':');
}
