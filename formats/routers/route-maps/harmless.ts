// The lines of routing sections that bear on no route: they say how sessions are kept up, secured and logged.
// A line is on a list only as a whole, with or without `no`.

export function wholeLine(...forms: string[]): RegExp {
  return new RegExp(`^(?:no |default )?(?:${forms.join('|').replaceAll('#', String.raw`\d+`)})$`);
}

/** What follows `neighbor NAME`, or stands in a neighbor's or a template's block. */
export const HARMLESS_OF_NEIGHBOR = wholeLine(
  'password(?: .*)?',
  String.raw`ao \S+(?: include-tcp-options| accept-ao-mismatch-connections)*`,
  'timers(?: connect| delayopen)?(?: #){0,3}',
  '(?:advertisement-interval|out-delay|idle-restart-timer|port|tcp-mss|version|dscp)(?: #)?',
  String.raw`bfd(?: #){0,3}(?: profile \S+| check-control-plane-failure| c-bit| singlehop| multihop)?`,
  'bfd interval # min[-_]rx # multiplier #',
  'fall-over(?: bfd(?: single-hop| multi-hop)?(?: check-control-plane-failure)?)?',
  'ebgp-multihop(?: #)?',
  'ttl(?:-security| maximum-hops)(?: hops)?(?: #)?',
  'disable-connected-check|enforce-multihop|passive|dont-capability-negotiate|low-memory exempt',
  'transport (?:connection-mode (?:active|passive)|path-mtu-discovery(?: disable)?|pmtud)',
  'capability (?:dynamic|extended-nexthop|route-refresh|software-version|fqdn)|dynamic-capability',
  'soft-reconfiguration inbound(?: all| always)?|rib-in pre-policy retain(?: all)?',
  'graceful-restart(?:-helper|-disable)?|ha-mode (?:sso|graceful-restart(?: disable)?)',
  'log-neighbor-changes(?: disable)?|monitoring|bmp-activate (?:all|server #)',
);

/** In the section of any routing protocol, or of a VRF. */
export const HARMLESS_OF_PROTOCOL = wholeLine(
  'description(?: .*)?',
  String.raw`(?:bgp |ospf6? |eigrp )?router-id(?: [\d.]+)?`,
  '(?:bgp |eigrp )?log-(?:neighbor|adjacency)-(?:changes|warnings)(?: detail| all)?',
  'timers (?:bgp|basic|spf|lsa(?: arrival| min-arrival)?|throttle (?:spf|lsa(?: all)?))(?: #)*',
  '(?:bgp )?graceful-restart(?:-helper|-disable| preserve-fw-state| (?:restart|stalepath|select-defer|rib-stale)-time #)?',
  '(?:bgp )?(?:update-delay|coalesce-time|read-quanta|write-quanta|scan-time|listen limit|route-map delay-timer)(?: #){0,2}',
  'bgp (?:fast-external-fa(?:ll|il)over|default show-(?:nexthop-)?hostname|transport path-mtu-discovery)',
  'update wait-(?:for-convergence|install)',
  'nsf(?: cisco| ietf)?|nsr|bfd(?: all-interfaces| default)?',
  String.raw`area \S+ authentication(?: message-digest)?`,
  '(?:area-password|domain-password|authentication (?:mode|key|key-chain)) .*',
);

/** These are the default, and routers print them. Without `no`, they bear on routes. */
export const HARMLESS_DEFAULT = /^no (?:synchronization|auto-summary|shutdown)$/;
