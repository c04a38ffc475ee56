// FRR, IOS, EOS and NX-OS share a syntax, and read it differently. Every difference is a row here, and no other file
// asks which dialect it is reading. So a new dialect does not compile until it has an answer in each row.
import { STANDARD } from '../../../evaluator/route/community-kinds.ts';
import { FRR_COMMUNITY_NAMES } from '../../frr-community-names.ts';
import {
  frrCommandsOf,
  frrVersionIn,
  isAmong,
  withFamilySpelled,
  type Version,
  type Versions,
} from './frr-commands.ts';

export const DIALECTS = ['frr', 'ios', 'eos', 'nxos'] as const;
export type Dialect = (typeof DIALECTS)[number];

const WELL_KNOWN: Readonly<Record<string, string>> = {
  'no-export': '65535:65281',
  'no-advertise': '65535:65282',
  'local-AS': '65535:65283',
};
const named = (more: Record<string, string>): typeof WELL_KNOWN => ({
  internet: '0:0',
  ...WELL_KNOWN,
  ...more,
});
const words = (...all: string[]): readonly string[] => all;
const NXOS_NAMES: typeof WELL_KNOWN = {
  ...WELL_KNOWN,
  'graceful-shutdown': '65535:0',
  blackhole: '65535:666',
};

export const COMMUNITIES = ['community', 'ext-community', 'large-community'] as const;
type Kinds = readonly (typeof COMMUNITIES)[number][];
const sentBy = (more: Record<string, Kinds>): ReadonlyMap<string, Kinds> =>
  new Map(
    Object.entries<Kinds>({
      standard: ['community'],
      extended: ['ext-community'],
      large: ['large-community'],
      ...more,
    }),
  );

/** Large communities go with the standard ones. */
const CISCO_SENT_BY = sentBy({
  '': ['community', 'large-community'],
  standard: ['community', 'large-community'],
  both: COMMUNITIES,
});

/** The rows with an `about` are the table in docs/reference/routers.md. `unknown` makes a line a marker. */
export const TRAITS = {
  undefinedPrefixList: {
    about: 'An undefined or empty prefix or access list',
    frr: 'matches nothing',
    ios: 'matches everything',
    eos: 'unknown',
    nxos: 'unknown',
  },
  undefinedBgpList: {
    about: 'An undefined AS-path or community list',
    frr: 'matches nothing',
    ios: 'unknown',
    eos: 'unknown',
    nxos: 'unknown',
  },
  undefinedRouteMap: {
    about: "A neighbor's undefined route-map",
    frr: 'rejects',
    ios: 'rejects',
    eos: 'accepts',
    nxos: 'rejects',
  },
  ebgpWithoutPolicy: {
    about: 'An eBGP neighbor without policy',
    frr: 'rejects',
    ios: 'accepts',
    eos: 'accepts',
    nxos: 'accepts',
  },
  continueToMissing: {
    about: '`continue` to a missing number',
    frr: 'goes to the next higher',
    ios: 'accepts',
    eos: 'accepts',
    nxos: 'unknown',
  },
  endAfterContinue: {
    about: 'No clause matches after a `continue`',
    frr: 'rejects',
    ios: 'accepts',
    eos: 'accepts',
    nxos: 'accepts',
  },
  continueInDeny: {
    about: '`continue` in a `deny` clause',
    frr: 'is refused',
    ios: 'does nothing',
    eos: 'unknown',
    nxos: 'unknown',
  },
  seesChanges: {
    about: 'Later conditions see earlier changes',
    frr: 'yes',
    ios: 'no',
    eos: 'unknown',
    nxos: 'unknown',
  },
  repeatedMatch: {
    about: 'A repeated `match`',
    frr: 'the last counts',
    ios: 'either may match',
    eos: 'unknown',
    nxos: 'unknown',
  },
  severalValues: {
    about: 'Several lists or values in one `match`',
    frr: 'unknown',
    ios: 'any may match',
    eos: 'unknown',
    nxos: 'any may match',
  },
  severalPrefixTests: {
    about: 'Two kinds of `match ip address` in one clause',
    frr: 'both must hold',
    ios: 'unknown',
    eos: 'unknown',
    nxos: 'unknown',
  },
  otherFamilyTest: {
    about: "`match ip` in a neighbor's IPv6 route-map, or the reverse",
    frr: 'matches nothing',
    ios: 'unknown',
    eos: 'unknown',
    nxos: 'unknown',
  },
  routeSource: {
    about: '`match ip route-source`',
    frr: 'tests IPv4 routes',
    ios: 'tests all routes',
    eos: 'tests all routes',
    nxos: 'tests all routes',
  },
  localPrefSum: {
    about: '`set local-preference +N` on a route that has none',
    frr: 'starts from 0',
    ios: 'unknown',
    eos: 'starts from the default',
    nxos: 'unknown',
  },
  loneGe0: { about: '`ge 0` without `le`', frr: 'is dropped', ios: 'counts', eos: 'counts', nxos: 'counts' },
  matchMetric0: {
    about: '`match metric 0`',
    frr: 'is dropped',
    ios: 'tests the MED',
    eos: 'tests the MED',
    nxos: 'tests the MED',
  },
  repeatedSet: {
    about: 'A repeated `set` of communities or of a prepend',
    frr: 'the last counts',
    ios: 'unknown',
    eos: 'unknown',
    nxos: 'unknown',
  },
  deleteBesideSet: {
    about: '`comm-list delete` beside `set community`',
    frr: 'in the order of the lines',
    ios: 'deletes first',
    eos: 'in the order of the lines',
    nxos: 'deletes first',
  },
  deleteBySeveral: {
    about: '`comm-list delete` with an entry of several communities',
    frr: 'deletes each',
    ios: 'unknown',
    eos: 'deletes each',
    nxos: 'unknown',
  },
  setRouteTarget: {
    about: '`set extcommunity rt` without `additive`',
    frr: 'adds',
    ios: 'replaces',
    eos: 'unknown',
    nxos: 'unknown',
  },
  ipv6NextHopOnIpv4: {
    about: '`set ipv6 next-hop` on an IPv4 route, without `set ip next-hop`',
    frr: 'applies',
    ios: 'does nothing',
    eos: 'does nothing',
    nxos: 'does nothing',
  },
  repeatedEntry: {
    about: "A list's entry that repeats an earlier value",
    frr: 'is dropped',
    ios: 'counts',
    eos: 'counts',
    nxos: 'counts',
  },
  accessLists: {
    about: 'An access list as a test of the prefix',
    frr: 'wildcards or prefixes',
    ios: 'wildcards',
    eos: 'unknown',
    nxos: 'unknown',
  },
  internetAmongOthers: {
    about: '`internet` beside other communities in an entry, or with `exact-match`',
    frr: 'matches everything',
    ios: 'unknown',
    eos: 'unknown',
    nxos: 'unknown',
  },
  exactMatchOfExpressions: {
    about: '`exact-match` with an expanded list',
    frr: 'does nothing',
    ios: 'unknown',
    eos: 'unknown',
    nxos: 'unknown',
  },
  quotes: {
    about: 'Quotation marks around an expression',
    frr: 'are part of it',
    ios: 'are removed',
    eos: 'are removed',
    nxos: 'are removed',
  },
  communityOrder: {
    about: "The order of a route's communities",
    frr: 'sorted',
    ios: 'sorted',
    eos: 'unknown',
    nxos: 'unknown',
  },
  wellKnownInExpressions: {
    about: 'What an expression sees of a well-known community',
    frr: 'its name',
    ios: 'unknown',
    eos: 'unknown',
    nxos: 'unknown',
  },
  communityText: {
    about: 'What an expression sees of other communities, without `ip bgp-community new-format`',
    frr: 'two numbers',
    ios: 'one number',
    eos: 'two numbers',
    nxos: 'two numbers',
  },
  asPathText: {
    about: 'What an expression sees of an AS path, without `ip as-path regex-mode string`',
    frr: 'characters',
    ios: 'characters',
    eos: 'whole numbers',
    nxos: 'characters',
  },
  lineOutsideFamily: {
    about: "A neighbor's filter outside an address family",
    frr: 'holds for IPv4',
    ios: 'holds for IPv4',
    eos: 'holds for all',
    nxos: 'unknown',
  },
  noFilterInGroup: {
    about: '`no` before a filter of a neighbor that has a peer group',
    frr: 'inherits',
    ios: 'inherits',
    eos: 'unknown',
    nxos: 'unknown',
  },
  communitiesSent: {
    about: 'The communities that a neighbor gets without `send-community`',
    frr: 'all',
    ios: 'none',
    eos: 'none',
    nxos: 'none',
  },
  reflectedChanges: {
    about: 'The `set` lines that an outbound route-map applies to a reflected route',
    frr: 'none',
    ios: 'next-hop',
    eos: 'all',
    nxos: 'next-hop',
  },
  earlyLine: {
    about: 'A line that comes before its neighbor or group is defined',
    frr: 'is refused',
    ios: 'is refused',
    eos: 'counts',
    nxos: 'counts',
  },
  noRemoteAs: {
    about: "`no` before a neighbor's `remote-as` or `peer-group`",
    frr: 'removes the neighbor',
    ios: 'removes the neighbor',
    eos: 'removes the setting',
    nxos: 'removes the setting',
  },
  ownAsInGroup: {
    about: "A member's `remote-as` that is not its group's",
    frr: 'unknown',
    ios: 'unknown',
    eos: 'counts',
    nxos: 'counts',
  },
  ownExportInGroup: {
    about: "An outbound filter of a peer group's member",
    frr: 'counts',
    ios: 'unknown',
    eos: 'counts',
    nxos: 'counts',
  },
  rivalFilter: {
    about: "A neighbor's `prefix-list` beside its `distribute-list`",
    frr: 'is refused',
    ios: 'is refused',
    eos: 'counts',
    nxos: 'counts',
  },
  defaultFamilies: {
    about: '`bgp default ipv4-unicast` holds for',
    frr: 'later neighbors',
    ios: 'later neighbors',
    eos: 'all neighbors',
    nxos: 'no neighbor',
  },
  groupActivation: {
    about: "A group's `activate`",
    frr: 'is copied',
    ios: 'is inherited',
    eos: 'is inherited',
    nxos: 'is inherited',
  },
  deniedByTableMap: {
    about: 'A route that a `table-map` without `filter` denies',
    frr: 'is left out',
    ios: 'is installed',
    eos: 'is left out',
    nxos: 'is installed',
  },
  peerOnExport: {
    about: 'The neighbor that `match peer` and `match ip route-source` see on export',
    frr: 'the receiver',
    ios: 'the sender',
    eos: 'the sender',
    nxos: 'the sender',
  },
  undefinedTemplate: {
    about: "A neighbor's undefined template",
    frr: 'unknown',
    ios: 'unknown',
    eos: 'unknown',
    nxos: 'adds nothing',
  },

  // Syntax, and the like.
  communityNames: {
    frr: named(
      Object.fromEntries(Array.from(FRR_COMMUNITY_NAMES, ([one, name]) => [name, STANDARD.format(one)])),
    ),
    ios: named({ gshut: '65535:0' }),
    eos: named({ GSHUT: '65535:0' }),
    nxos: NXOS_NAMES,
  },
  /** `0:0` in a list matches every route. */
  hasInternet: { frr: true, ios: true, eos: true, nxos: false },
  /** An expression is tried on a route without communities, as on an empty text. */
  searchesNoCommunities: { frr: true, ios: true, eos: true, nxos: true },
  /** Each protocol is a daemon, which knows only some `match` lines. */
  hasDaemons: { frr: true, ios: false, eos: false, nxos: false },
  /** See frr-deletion.ts. */
  cutsLongCommunities: { frr: true, ios: false, eos: false, nxos: false },
  /** It holds an absent local preference or next hop as zeros, and has a next hop of each family. */
  holdsAbsentAsZero: { frr: true, ios: false, eos: false, nxos: false },
  /** The changes of the AS path that do nothing on an internal session. */
  externalOnly: { frr: words('replace'), ios: words(), eos: words(), nxos: words() },
  /** The starts of `match` and `set` lines that not all dialects have. */
  ownCommands: {
    frr: words(
      ...['match community-limit', 'match as-path-count', 'match src-peer'],
      ...[
        'match ip next-hop address',
        'match ipv6 next-hop address',
        'set as-path exclude',
        'set as-path replace',
      ],
    ),
    ios: words('match policy-list'),
    eos: words('match as-path length', 'match community instances', 'set as-path match all replacement'),
    nxos: words(),
  },
  /** As in `set as-path prepend 64496 repeat 3`. */
  hasPrependRepeat: { frr: false, ios: false, eos: true, nxos: false },
  ignoresCase: { frr: false, ios: true, eos: true, nxos: true },
  /** `call` and `on-match`, and `continue` only with a number. */
  hasOnMatch: { frr: true, ios: false, eos: false, nxos: false },
  /** `set community 64496:1 delete`, and `set community community-list`. */
  hasSetByList: { frr: false, ios: false, eos: true, nxos: false },
  /** As in `ip as-path access-list A permit _64496_ any`. */
  hasOriginInAsPathList: { frr: false, ios: false, eos: true, nxos: false },
  /** It refuses `+0`, and mishandles a repeated `set` line of another form. */
  checksSetForms: { frr: true, ios: false, eos: false, nxos: false },
  /** Those that frr-conflicts.ts finds. */
  hasBgpdConflicts: { frr: true, ios: false, eos: false, nxos: false },
  prefixListStep: { frr: 5, ios: 5, eos: 10, nxos: 5 },
  /** That of an AS-path or community list. */
  bgpListStep: { frr: 5, ios: 10, eos: 10, nxos: 1 },
  /** Under `router bgp`, a `vrf` line opens a block, and indentation alone ends one. */
  nestsByIndentation: { frr: false, ios: false, eos: true, nxos: true },
  /** The kinds of community that the words after `send-community` name. */
  sentBy: {
    frr: sentBy({ '': ['community'], both: ['community', 'ext-community'], all: COMMUNITIES }),
    ios: CISCO_SENT_BY,
    eos: sentBy({ '': COMMUNITIES }),
    nxos: CISCO_SENT_BY,
  },
  /** A neighbor's lines stand in a block of its own. */
  nestsNeighbors: { frr: false, ios: false, eos: false, nxos: true },
  /** A command for the whole router ends an address family. */
  leavesFamily: { frr: true, ios: false, eos: false, nxos: false },
  /** Of several policy templates, the one with the highest number counts first. */
  prefersHigherTemplate: { frr: false, ios: true, eos: false, nxos: false },
  /** The command that turns on RFC 8212. */
  requiresPolicyBy: {
    frr: 'bgp ebgp-requires-policy',
    ios: 'bgp safe-ebgp-policy',
    eos: undefined,
    nxos: undefined,
  },
  /** It lowers the preference of an external route with 65535:0, whatever the policy. */
  honorsGracefulShutdown: { frr: true, ios: false, eos: false, nxos: false },
  /** It takes a learned route's MED off before the outbound route-map of an external session. */
  removesMedFirst: { frr: true, ios: false, eos: false, nxos: false },
  /** `next-hop-self` leaves reflected routes alone, unless `force` or `all` follows. */
  sparesReflectedNextHop: { frr: true, ios: true, eos: false, nxos: true },
  /** A dotted AS after `router bgp` turns on the dotted notation. */
  takesNotationFromAs: { frr: true, ios: false, eos: false, nxos: false },
  /** As in `ip as-path access-list A permit "_64496_"`. */
  quotesPaths: { frr: false, ios: false, eos: false, nxos: true },

  /** When an entry of a prefix list goes, route-maps forget the other entries of its prefix too. */
  losesSharedPrefix: { frr: true, ios: false, eos: false, nxos: false },
  /** A VRF uses the peer groups and settings of the whole router. */
  vrfInherits: { frr: false, ios: true, eos: true, nxos: true },
} as const satisfies Record<string, Record<Dialect, unknown> & { about?: string }>;

type Rows = typeof TRAITS;
type Answers = {
  readonly [Name in keyof Rows]: Rows[Name][Dialect] extends boolean ? boolean : Rows[Name][Dialect];
};

export interface Traits extends Answers {
  /** Undefined if the file names none. FRR's column is then that of 8.4. */
  readonly version: Version | undefined;
  /** Whether the router takes a line of a route-map or a list, as far as rtpol knows its commands. */
  readonly takes: (text: string) => boolean;
  /** The line as the router completes it. */
  readonly completed: (text: string) => string;
}

const WITHOUT_INTERNET = Object.fromEntries(
  Object.entries(TRAITS.communityNames.frr).filter(([name]) => name !== 'internet'),
);

/** Where other versions of FRR differ from its column, by their source. */
const FRR_VERSIONS: readonly (Versions & { readonly traits: Partial<Answers> })[] = [
  { before: [7, 4], traits: { ebgpWithoutPolicy: 'accepts' } },
  { since: [9, 0, 2], traits: { losesSharedPrefix: false } },
  {
    since: [9, 1],
    traits: {
      hasInternet: false,
      communityNames: WITHOUT_INTERNET,
      externalOnly: ['replace', 'exclude', 'overwrite'],
    },
  },
  { since: [10, 3], traits: { searchesNoCommunities: false } },
  { since: [10, 3, 4], before: [10, 4], traits: { localPrefSum: 'starts from the default' } },
  { since: [10, 4, 3], before: [10, 5], traits: { localPrefSum: 'starts from the default' } },
  { since: [10, 5, 2], traits: { localPrefSum: 'starts from the default' } },
  { since: [10, 7], traits: { matchMetric0: 'tests the MED' } },
];

export function traitsOf(dialect: Dialect, text: string): Traits {
  const own = Object.fromEntries(
    Object.entries(TRAITS).map(([name, row]) => [name, row[dialect]]),
  ) as Answers;
  if (dialect !== 'frr') return { ...own, version: undefined, takes: () => true, completed: (line) => line };
  const version = frrVersionIn(text);
  const changes = FRR_VERSIONS.flatMap((row) => (version && isAmong(version, row) ? row.traits : []));
  if (/^[ \t]*frr defaults datacenter/m.test(text)) changes.push({ ebgpWithoutPolicy: 'accepts' });
  const answers = changes.reduce<Answers>((all, change) => ({ ...all, ...change }), own);
  return { ...answers, version, takes: frrCommandsOf(version), completed: withFamilySpelled };
}
