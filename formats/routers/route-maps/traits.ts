// FRR, IOS and EOS share a syntax, and read it differently. Every difference is a row here, and no other file asks
// which dialect it is reading. So a new dialect does not compile until it has an answer in each row.
import { STANDARD } from '../../../evaluator/route/community-kinds.ts';
import { FRR_COMMUNITY_NAMES } from '../../frr-community-names.ts';

export const DIALECTS = ['frr', 'ios', 'eos'] as const;
export type Dialect = (typeof DIALECTS)[number];

const NAMED_EVERYWHERE: Readonly<Record<string, string>> = {
  internet: '0:0',
  'no-export': '65535:65281',
  'no-advertise': '65535:65282',
  'local-AS': '65535:65283',
};
const named = (more: Record<string, string>): typeof NAMED_EVERYWHERE => ({ ...NAMED_EVERYWHERE, ...more });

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

/** The rows with an `about` are the table in docs/reference/routers.md. `unknown` makes a line a marker. */
export const TRAITS = {
  undefinedPrefixList: {
    about: 'An undefined or empty prefix or access list',
    frr: 'matches nothing',
    ios: 'matches everything',
    eos: 'unknown',
  },
  undefinedBgpList: {
    about: 'An undefined AS-path or community list',
    frr: 'matches nothing',
    ios: 'unknown',
    eos: 'unknown',
  },
  undefinedRouteMap: {
    about: "A neighbor's undefined route-map",
    frr: 'rejects',
    ios: 'rejects',
    eos: 'accepts',
  },
  ebgpWithoutPolicy: {
    about: 'An eBGP neighbor without policy',
    frr: 'rejects',
    ios: 'accepts',
    eos: 'accepts',
  },
  continueToMissing: {
    about: '`continue` to a missing number',
    frr: 'goes to the next higher',
    ios: 'accepts',
    eos: 'accepts',
  },
  endAfterContinue: {
    about: 'No clause matches after a `continue`',
    frr: 'rejects',
    ios: 'accepts',
    eos: 'accepts',
  },
  continueInDeny: {
    about: '`continue` in a `deny` clause',
    frr: 'is refused',
    ios: 'does nothing',
    eos: 'unknown',
  },
  seesChanges: { about: 'Later conditions see earlier changes', frr: 'yes', ios: 'no', eos: 'unknown' },
  repeatedMatch: {
    about: 'A repeated `match`',
    frr: 'the last counts',
    ios: 'either may match',
    eos: 'unknown',
  },
  severalPrefixTests: {
    about: 'Two kinds of `match ip address` in one clause',
    frr: 'both must hold',
    ios: 'unknown',
    eos: 'unknown',
  },
  otherFamilyTest: {
    about: "`match ip` in a neighbor's IPv6 route-map, or the reverse",
    frr: 'matches nothing',
    ios: 'unknown',
    eos: 'unknown',
  },
  routeSource: {
    about: '`match ip route-source`',
    frr: 'tests IPv4 routes',
    ios: 'tests all routes',
    eos: 'tests all routes',
  },
  matchMetric0: { about: '`match metric 0`', frr: 'is dropped', ios: 'tests the MED', eos: 'tests the MED' },
  repeatedSet: {
    about: 'A repeated `set` of communities or of a prepend',
    frr: 'the last counts',
    ios: 'unknown',
    eos: 'unknown',
  },
  deleteBesideSet: {
    about: '`comm-list delete` beside `set community`',
    frr: 'in the order of the lines',
    ios: 'deletes first',
    eos: 'in the order of the lines',
  },
  deleteBySeveral: {
    about: '`comm-list delete` with an entry of several communities',
    frr: 'deletes each',
    ios: 'unknown',
    eos: 'deletes each',
  },
  setRouteTarget: {
    about: '`set extcommunity rt` without `additive`',
    frr: 'adds',
    ios: 'replaces',
    eos: 'unknown',
  },
  ipv6NextHopOnIpv4: {
    about: '`set ipv6 next-hop` on an IPv4 route, without `set ip next-hop`',
    frr: 'applies',
    ios: 'does nothing',
    eos: 'does nothing',
  },
  repeatedEntry: {
    about: "A list's entry that repeats an earlier value",
    frr: 'is dropped',
    ios: 'counts',
    eos: 'counts',
  },
  accessLists: {
    about: 'An access list as a test of the prefix',
    frr: 'wildcards or prefixes',
    ios: 'wildcards',
    eos: 'unknown',
  },
  internetAmongOthers: {
    about: '`internet` beside other communities in an entry, or with `exact-match`',
    frr: 'matches everything',
    ios: 'unknown',
    eos: 'unknown',
  },
  exactMatchOfExpressions: {
    about: '`exact-match` with an expanded list',
    frr: 'does nothing',
    ios: 'unknown',
    eos: 'unknown',
  },
  quotes: {
    about: 'Quotation marks around an expression',
    frr: 'are part of it',
    ios: 'are removed',
    eos: 'are removed',
  },
  communityOrder: {
    about: "The order of a route's communities",
    frr: 'sorted',
    ios: 'sorted',
    eos: 'unknown',
  },
  wellKnownInExpressions: {
    about: 'What an expression sees of a well-known community',
    frr: 'its name',
    ios: 'unknown',
    eos: 'unknown',
  },
  communityText: {
    about: 'What an expression sees of other communities, without `ip bgp-community new-format`',
    frr: 'two numbers',
    ios: 'one number',
    eos: 'two numbers',
  },
  asPathText: {
    about: 'What an expression sees of an AS path, without `ip as-path regex-mode string`',
    frr: 'characters',
    ios: 'characters',
    eos: 'whole numbers',
  },
  lineOutsideFamily: {
    about: "A neighbor's filter outside an address family",
    frr: 'holds for IPv4',
    ios: 'holds for IPv4',
    eos: 'holds for all',
  },
  noFilterInGroup: {
    about: '`no` before a filter of a neighbor that has a peer group',
    frr: 'inherits',
    ios: 'inherits',
    eos: 'unknown',
  },
  communitiesSent: {
    about: 'The communities that a neighbor gets without `send-community`',
    frr: 'all',
    ios: 'none',
    eos: 'none',
  },
  earlyLine: {
    about: 'A line that comes before its neighbor or group is defined',
    frr: 'is refused',
    ios: 'is refused',
    eos: 'counts',
  },
  noRemoteAs: {
    about: "`no` before a neighbor's `remote-as` or `peer-group`",
    frr: 'removes the neighbor',
    ios: 'removes the neighbor',
    eos: 'removes the setting',
  },
  ownAsInGroup: {
    about: "A member's `remote-as` that is not its group's",
    frr: 'unknown',
    ios: 'unknown',
    eos: 'counts',
  },
  rivalFilter: {
    about: "A neighbor's `prefix-list` beside its `distribute-list`",
    frr: 'is refused',
    ios: 'is refused',
    eos: 'counts',
  },
  defaultFamilies: {
    about: '`bgp default ipv4-unicast` holds for',
    frr: 'later neighbors',
    ios: 'later neighbors',
    eos: 'all neighbors',
  },
  groupActivation: {
    about: "A group's `activate`",
    frr: 'is copied',
    ios: 'is inherited',
    eos: 'is inherited',
  },
  deniedByTableMap: {
    about: 'A route that a `table-map` without `filter` denies',
    frr: 'is left out',
    ios: 'is installed',
    eos: 'is left out',
  },
  peerOnExport: {
    about: 'The neighbor that `match peer` and `match ip route-source` see on export',
    frr: 'the receiver',
    ios: 'the sender',
    eos: 'the sender',
  },

  // Syntax, and the like.
  communityNames: {
    frr: named(
      Object.fromEntries(Array.from(FRR_COMMUNITY_NAMES, ([one, name]) => [name, STANDARD.format(one)])),
    ),
    ios: named({ gshut: '65535:0' }),
    eos: named({ GSHUT: '65535:0' }),
  },
  ignoresCase: { frr: false, ios: true, eos: true },
  /** `call` and `on-match`, and `continue` only with a number. */
  hasOnMatch: { frr: true, ios: false, eos: false },
  hasMatchOfNextHopAddress: { frr: true, ios: false, eos: false },
  /** `set community 64496:1 delete`, and `set community community-list`. */
  hasSetByList: { frr: false, ios: false, eos: true },
  /** As in `ip as-path access-list A permit _64496_ any`. */
  hasOriginInAsPathList: { frr: false, ios: false, eos: true },
  /** It refuses `+0`, and mishandles a repeated `set` line of another form. */
  checksSetForms: { frr: true, ios: false, eos: false },
  /** Those that frr-conflicts.ts finds. */
  hasBgpdConflicts: { frr: true, ios: false, eos: false },
  prefixListStep: { frr: 5, ios: 5, eos: 10 },
  /** Under `router bgp`, a `vrf` line opens a block, and indentation alone ends one. */
  nestsByIndentation: { frr: false, ios: false, eos: true },
  /** The kinds of community that the words after `send-community` name. */
  sentBy: {
    frr: sentBy({ '': ['community'], both: ['community', 'ext-community'], all: COMMUNITIES }),
    ios: sentBy({ '': ['community'], both: ['community', 'ext-community'] }),
    eos: sentBy({ '': COMMUNITIES }),
  },
  /** A neighbor's lines stand in a block of its own. */
  nestsNeighbors: { frr: false, ios: false, eos: false },
  /** A command for the whole router ends an address family. */
  leavesFamily: { frr: true, ios: false, eos: false },
  /** Of several policy templates, the one with the highest number counts first. */
  prefersHigherTemplate: { frr: false, ios: true, eos: false },
  /** The command that turns on RFC 8212. */
  requiresPolicyBy: { frr: 'bgp ebgp-requires-policy', ios: 'bgp safe-ebgp-policy', eos: undefined },
  /** It lowers the preference of an external route with 65535:0, whatever the policy. */
  honorsGracefulShutdown: { frr: true, ios: false, eos: false },
  /** A dotted AS after `router bgp` turns on the dotted notation. */
  takesNotationFromAs: { frr: true, ios: false, eos: false },
  /** A VRF uses the peer groups and settings of the whole router. */
  vrfInherits: { frr: false, ios: true, eos: true },
} as const satisfies Record<string, Record<Dialect, unknown> & { about?: string }>;

export type Traits = { readonly [Name in keyof typeof TRAITS]: (typeof TRAITS)[Name][Dialect] };

/** What a line at the top of a file changes. */
const VARIANTS: readonly { dialect: Dialect; line: RegExp; traits: Partial<Traits> }[] = [
  {
    dialect: 'frr',
    line: /^[ \t]*frr (?:defaults datacenter|version (?:[1-6]\.|7\.[0-3](?!\d)))/m,
    traits: { ebgpWithoutPolicy: 'accepts' },
  },
];

export function traitsOf(dialect: Dialect, text: string): Traits {
  const own = Object.fromEntries(Object.entries(TRAITS).map(([name, row]) => [name, row[dialect]]));
  const variants = VARIANTS.filter((variant) => variant.dialect === dialect && variant.line.test(text));
  return Object.assign(own, ...variants.map(({ traits }) => traits)) as Traits;
}
