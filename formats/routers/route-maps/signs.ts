// The lines by which a text is known as route-maps, and as one router's.

/** Finds a line that starts with any of these, after its indentation or a prompt. */
function lineStarting(...starts: string[]): RegExp {
  return new RegExp(String.raw`^(?:[\w.-]+\(config[\w-]*\)#)?[ \t]*(?:no )?(?:${starts.join('|')})`, 'm');
}

export const ROUTE_MAP_FORM = lineStarting(
  String.raw`route-m(?:ap?)? \S`,
  String.raw`router bgp \d`,
  String.raw`router (?:ospf|ospf6|ospfv3|isis|eigrp|rip|ripng)\b`,
  String.raw`ip(?:v6)? prefix-list \S`,
  String.raw`(?:ip|bgp) (?:as-path access-list|(?:large-|ext)?community-list) \S`,
  'frr version',
);

export const FRR_SIGN = lineStarting(
  'frr (?:version|defaults)',
  'service integrated-vtysh-config',
  'log (?:syslog|stdout|file) ?',
  'bgp (?:as-path access-list|(?:large-|ext)?community-list|ebgp-requires-policy|network import-check)',
  'on-match (?:next|goto)',
  String.raw`call \S+\r?$`,
  'match rpki notfound',
  'set ipv6 next-hop (?:prefer-)?global',
  String.raw`neighbor \S+ (?:interface|remote-as (?:ex|in)ternal)`,
  String.raw`ip(?:v6)? prefix-list \S+ (?:seq \d+ )?(?:permit|deny) any`,
);

export const IOS_SIGN = lineStarting(
  String.raw`version 1\d\.\d+\r?$`,
  String.raw`Current configuration : \d+ bytes`,
  'boot-start-marker',
  'service timestamps',
  'ip (?:cef|classless|forward-protocol nd|bgp-community new-format)',
  'line con 0',
  String.raw`ip address [\d.]+ 255\.`,
  'template peer-(?:policy|session)',
  'bgp (?:safe-ebgp-policy|asnotation dot)',
  'set (?:nlri|traffic-index|ip default next-hop)',
);

export const EOS_SIGN = lineStarting(
  String.raw`! device: .{0,200}EOS`,
  '!RANCID-CONTENT-TYPE: arista',
  'service routing protocols model',
  'transceiver qsfp default-mode',
  String.raw`interface Management\d`,
  'ip as-path regex-mode',
  String.raw`ip as-path access-list \S+ (?:permit|deny) \S+ any`,
  'ip (?:large-|ext)?community-list regexp',
  String.raw`ip(?:v6)? prefix-list \S+[ \t]*\r?\n[ \t]*seq `,
  String.raw`neighbor \S+ (?:peer group|maximum-routes)`,
  'sub-route-map',
  String.raw`(?:bgp|neighbor \S+) missing-policy`,
  'bgp asn notation',
  'set community community-list',
);

export const NXOS_SIGN = lineStarting(
  '!RANCID-CONTENT-TYPE: cisco-nx',
  '!Command: show running-config',
  String.raw`version \d+\.\d+\(\S+ Bios:version`,
  String.raw`feature (?:bgp|ospf|ospfv3|isis|eigrp|rip|pbr)\r?$`,
  String.raw`vdc \S+ id \d`,
  'boot nxos ',
  'vrf context ',
  String.raw`(?:template|inherit) peer \S+\r?$`,
  String.raw`address-family ipv[46] unicast\r?\n[ \t]*(?:route-map|prefix-list|filter-list) \S+ (?:in|out)\r?$`,
);

/** A neighbor with a block of its own, as several makers have it. */
export const NESTED_NEIGHBOR = lineStarting(
  String.raw`neighbor \S+\r?\n[ \t]*(?:remote-as|description|update-source|inherit) `,
);
