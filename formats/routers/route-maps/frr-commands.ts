// The lines of policy that rtpol reads, as each version of FRR takes them. bgpd passes over any other line, so reading
// that line as IOS would could make a filter of what is none. The versions are those of the commands in FRR's source.
import { FRR_COMMUNITY_NAMES } from '../../frr-community-names.ts';

export type Version = readonly [major: number, minor: number, patch?: number];

/** From `since` on, and up to but not including `before`. */
export interface Versions {
  readonly since?: Version;
  readonly before?: Version;
}

export function isAmong(version: Version, { since, before }: Versions): boolean {
  const rank = ([major, minor, patch = 0]: Version): number => (major * 1000 + minor) * 1000 + patch;
  return (!since || rank(version) >= rank(since)) && (!before || rank(version) < rank(before));
}

/** The last one named, since a later file applies on top of an earlier one. */
export function frrVersionIn(text: string): Version | undefined {
  const found = [...text.matchAll(/^[ \t]*frr version (\d{1,3})\.(\d{1,3})(?:\.(\d{1,3}))?/gm)].at(-1);
  return found && [Number(found[1]), Number(found[2]), Number(found[3] ?? 0)];
}

const NAMES = [...FRR_COMMUNITY_NAMES.values()].filter((name) => name !== 'internet');
const WORDS: Readonly<Record<string, string>> = {
  NAME: '[^ ]+',
  NUMBER: '[0-9]+',
  /** 1 to 65535. */
  CLAUSE: '0*(?:[1-9][0-9]{0,3}|[1-5][0-9]{4}|6[0-4][0-9]{3}|65[0-4][0-9]{2}|655[0-2][0-9]|6553[0-5])',
  IPV4: '[0-9]+[.][0-9.]+',
  IPV6: '[0-9a-fA-F]*:[0-9a-fA-F:.]*',
  ACTION: '(?:permit|deny)',
  SEQ: '(?:seq 0*[1-9][0-9]* )?',
  STANDARD: '(?:standard [^ ]+|[1-9][0-9]?)',
  EXPANDED: '(?:expanded [^ ]+|[1-4][0-9]{2}|500)',
  COMMUNITY: `(?:[0-9]+:[0-9]+|${NAMES.join('|')})`,
};

const ENTRIES = [
  'as-path access-list NAME @ACTION .+',
  'community-list STANDARD @ACTION(?: COMMUNITY| internet)+',
  '(?:large-|ext)community-list STANDARD @ACTION .+',
  '(?:large-|ext)?community-list EXPANDED @ACTION .+',
];
const entries = (start: string, seq: string, forms = ENTRIES): string[] =>
  forms.map((form) => `${start} ${form.replace('@', seq)}`);

const COMMANDS: readonly (Versions & { readonly forms: readonly string[] })[] = [
  {
    forms: [
      'route-map NAME ACTION CLAUSE',
      'no route-map NAME(?: ACTION CLAUSE)?',
      '(?:no )?ip(?:v6)? prefix-list NAME (?:SEQACTION (?:any|NAME(?: [gl]e NUMBER){0,2})|description.*)',
      'no ip(?:v6)? prefix-list NAME(?: seq NUMBER)?',
      '(?:ipv6 )?access-list NAME (?:SEQACTION (?!.* log$).+|remark .+)',
      'no (?:ipv6 )?access-list NAME',
      'match ip(?:v6)? address(?: prefix-list)? NAME',
      'match ip (?:next-hop|route-source)(?: prefix-list)? NAME',
      'match ipv6 next-hop IPV6',
      'match (?:as-path|community|large-community|extcommunity|peer|interface|origin) NAME',
      'match community NAME exact-match',
      'match (?:metric|local-preference|tag) NUMBER',
      'match rpki (?:valid|invalid|notfound)',
      'set (?:local-preference|weight|tag|label-index) NUMBER',
      'set (?:metric|origin|metric-type|src|originator-id) NAME',
      'set as-path (?:prepend|exclude)(?: NUMBER)+',
      'set as-path prepend last-as NUMBER',
      'set community(?: none|(?: COMMUNITY| internet| additive)+)',
      'set (?:large-community|extcommunity rt|extcommunity soo) .+',
      'set (?:large-)?comm-list NAME delete',
      'set ip next-hop IPV4',
      'set ipv6 next-hop (?:(?:global|local) IPV6|prefer-global)',
      'set (?:atomic-aggregate|aggregator as NUMBER IPV4)',
      'on-match next',
      '(?:on-match goto|continue) CLAUSE',
      'call NAME',
      '(?:no )?description.*',
    ],
  },
  {
    before: [7, 3],
    forms: [...entries('ip', ''), 'no ip (?:as-path access|(?:large-|ext)?community)-list .+'],
  },
  {
    since: [7, 0],
    forms: [...entries('bgp', ''), 'no bgp (?:as-path access|(?:large-|ext)?community)-list .+'],
  },
  { since: [7, 2], forms: ['match large-community NAME exact-match'] },
  { since: [7, 3], forms: ['set (?:distance|table) NUMBER'] },
  {
    since: [7, 4],
    forms: [
      ...entries('bgp', 'seq NUMBER ', ENTRIES.slice(1)),
      'set local-preference [+-]NUMBER',
      'match ip next-hop address IPV4',
    ],
  },
  { since: [7, 5], forms: ['set sr-te color NUMBER'] },
  { since: [8, 0], forms: entries('bgp', 'seq NUMBER ', ENTRIES.slice(0, 1)) },
  { since: [8, 1], forms: ['set extcommunity none', 'set evpn gateway-ip (?:ipv4 IPV4|ipv6 IPV6)'] },
  { since: [8, 2], forms: ['match ipv6 next-hop(?: prefix-list)? NAME', 'match ipv6 next-hop address IPV6'] },
  { since: [8, 3], forms: ['set as-path replace (?:any|NUMBER)'] },
  { since: [8, 4], forms: ['set l3vpn next-hop encapsulation gre'] },
  { since: [8, 5], forms: ['set aigp-metric NAME'] },
  // Before, only zebra has `match source-protocol`.
  {
    since: [9, 0],
    forms: [
      'match source-protocol NAME',
      'set as-path (?:prepend|exclude)(?: [0-9.]+)+',
      'set as-path replace [0-9.]+',
    ],
  },
  {
    since: [9, 1],
    forms: [
      'set as-path exclude all',
      'set as-path replace (?:any|[0-9.]+) [0-9.]+',
      'set extended-comm-list NAME delete',
    ],
  },
  { since: [10, 3], forms: ['match (?:community-limit NUMBER|src-peer NAME)'] },
  { since: [10, 6], forms: ['match as-path-count NUMBER'] },
  { since: [10, 8], forms: ['set (?:large-|extended-)?comm-list delete NAME'] },
];

const PLACEHOLDER = new RegExp(Object.keys(WORDS).join('|'), 'g');
const NAMES_INTERNET = /^(?:set community|bgp community-list (?:standard \S+|\d\d?))(?= ).* internet(?: |$)/;

/** Whether a line is one of those. Without a version, any version's will do. */
export function frrCommandsOf(version: Version | undefined): (text: string) => boolean {
  const forms = COMMANDS.flatMap((row) => (!version || isAmong(version, row) ? row.forms : []));
  const any = new RegExp(`^(?:${forms.join('|').replace(PLACEHOLDER, (word) => WORDS[word]!)})$`);
  const lacksInternet = version !== undefined && isAmong(version, { since: [9, 1] });
  return (text) => any.test(text) && !(lacksInternet && NAMES_INTERNET.test(text));
}

/** What the other daemons can test. They pass over any other `match`, so that its clause takes more routes. */
const MATCHES_OF: readonly [header: RegExp, matches: RegExp][] = [
  [/^router bgp\b/, /^/],
  [/^router ospf\b/, /^match (?:ip address|ip next-hop(?! address)|interface|tag) /],
  [/^router ospf6\b/, /^match (?:ipv6 address prefix-list|interface|tag) /],
  [/^router rip\b/, /^match (?:ip address|ip next-hop(?! address)|interface|metric|tag) /],
  [/^router ripng\b/, /^match (?:interface|metric|tag) /],
  [/^router /, /^match ip(?:v6)? address /],
  [/^/, /^match (?:ip(?:v6)? address|ip next-hop(?! address)|interface|source-protocol|tag) /],
];

/** `header` opens the section that applies the route-map. What is in no `router` section is zebra's. */
export function isTestedIn(header: string, match: string): boolean {
  return MATCHES_OF.find(([start]) => start.test(header))![1].test(match);
}

/** FRR takes `ip` as short for `ipv6` where only that fits the rest of the line. */
export function withFamilySpelled(text: string): string {
  return text.replace(
    /^((?:no |match )?)ip (?=prefix-list \S+ (?:seq \d+ )?(?:permit|deny) \S*:|access-list \S+ (?:seq \d+ )?(?:permit|deny) |next-hop address \S*:)/,
    '$1ipv6 ',
  );
}
