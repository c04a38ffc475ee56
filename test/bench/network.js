// Writes a backbone of IOS and Junos routers, behind two route reflectors, with a few faults planted in it.
// Of each router's 100 external sessions, 30 are customers' with a list of their own, and 10 peers' have their own policy.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const AS = 2500;
const OWN = '45.0.0.0/16';
const BOGONS = [
  ...[
    '0.0.0.0/8',
    '10.0.0.0/8',
    '100.64.0.0/10',
    '127.0.0.0/8',
    '169.254.0.0/16',
    '172.16.0.0/12',
    '192.0.2.0/24',
  ],
  ...['192.168.0.0/16', '198.18.0.0/15', '198.51.100.0/24', '203.0.113.0/24', '224.0.0.0/3'],
];
const TRANSIT = [174, 701, 1299, 2914, 3257, 3320, 3356, 3491, 4134, 5511, 6453, 6461, 6762, 6830, 7018];

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const loopback = (router) => `45.0.${router >> 8}.${router & 255}`;

function sessionsOf(router) {
  return times(100, (index) => {
    const number = router * 100 + index;
    const role = index < 30 ? 'customer' : index < 96 ? 'peer' : 'provider';
    const count = role === 'customer' ? 1 + (number % 20) : 0;
    return {
      role,
      address: `46.${router >> 8}.${router & 255}.${index + 1}`,
      asn: role === 'provider' ? TRANSIT[number % 4] : 20000 + number,
      prefixes: times(count, (at) => `${50 + (number >> 8)}.${number & 255}.${at * 4}.0/22`),
      hasOwnPolicy: index < 40,
    };
  });
}

/** One router in ten forgets to take the network's own communities off its providers' routes, which leaks them. */
const isFaulty = (router, role) => router % 10 === 5 && role === 'provider';
const TAGS = { customer: 100, peer: 200, provider: 300 };
const importOf = ({ role, asn, hasOwnPolicy }) => (hasOwnPolicy ? `AS${asn}-IN` : `${role}-IN`);
const distinctImports = (sessions) => [...new Map(sessions.map((one) => [importOf(one), one])).values()];

function ios(router, sessions, internal) {
  const imports = distinctImports(sessions).map((session) => {
    const { role, asn, prefixes, hasOwnPolicy } = session;
    const name = importOf(session);
    const own = role === 'customer' ? `match ip address prefix-list AS${asn}` : `match as-path ${asn % 400}`;
    return `${prefixes.map((prefix) => `ip prefix-list AS${asn} permit ${prefix} le 24\n`).join('')}
${hasOwnPolicy && role === 'peer' ? `ip as-path access-list ${asn % 400} permit ^${asn}_` : ''}
route-map ${name} deny 10
 match ip address prefix-list UNWANTED
route-map ${name} deny 20
 match as-path ${role === 'provider' ? 498 : 499}
route-map ${name} permit 30
${hasOwnPolicy ? ` ${own}\n` : ''}${isFaulty(router, role) ? '' : ' set comm-list OURS delete\n'} set community ${AS}:${TAGS[role]} additive
 set local-preference ${400 - TAGS[role]}`;
  });
  return `version 15.2
hostname r${router}
interface Loopback0
 ip address ${loopback(router)} 255.255.255.255
router bgp ${AS}
${internal.map((other) => ` neighbor ${loopback(other)} remote-as ${AS}\n neighbor ${loopback(other)} update-source Loopback0\n neighbor ${loopback(other)} send-community\n neighbor ${loopback(other)} route-map INTERNAL out`).join('\n')}
${sessions.map((one) => ` neighbor ${one.address} remote-as ${one.asn}\n neighbor ${one.address} maximum-prefix 1000\n neighbor ${one.address} route-map ${importOf(one)} in\n neighbor ${one.address} route-map ${one.role}-OUT out`).join('\n')}
ip bgp-community new-format
ip community-list standard CUSTOMERS permit ${AS}:100
ip community-list expanded OURS permit ^${AS}:
ip as-path access-list 498 permit _23456_
ip as-path access-list 499 permit _(23456|${TRANSIT.join('|')})_
${[...BOGONS, OWN].map((prefix) => `ip prefix-list UNWANTED permit ${prefix} le 32`).join('\n')}
ip prefix-list UNWANTED permit 0.0.0.0/0 ge 25
ip prefix-list UNWANTED permit 0.0.0.0/0
route-map INTERNAL permit 10
 set community ${AS}:${1000 + router} additive
${['customer', 'peer', 'provider'].map((role) => `route-map ${role}-OUT deny 10\n match ip address prefix-list UNWANTED\nroute-map ${role}-OUT permit 20${role === 'customer' ? '' : '\n match community CUSTOMERS'}`).join('\n')}
${imports.join('\n')}
end
`;
}

function junos(router, sessions, internal) {
  const imports = distinctImports(sessions).flatMap((session) => {
    const { role, asn, prefixes, hasOwnPolicy } = session;
    const policy = `policy-options policy-statement ${importOf(session)}`;
    return [
      ...(role === 'provider'
        ? []
        : [`${policy} term transit from as-path TRANSIT`, `${policy} term transit then reject`]),
      ...prefixes.map((prefix) => `${policy} term own from route-filter ${prefix} upto /24`),
      ...(hasOwnPolicy && role === 'peer'
        ? [`policy-options as-path AS${asn} "${asn} .*"`, `${policy} term own from as-path AS${asn}`]
        : []),
      ...(isFaulty(router, role) ? [] : [`${policy} term own then community delete OURS`]),
      `${policy} term own then community add ${role}`,
      `${policy} term own then local-preference ${400 - TAGS[role]}`,
      `${policy} term own then accept`,
      `${policy} then reject`,
    ];
  });
  const sane = 'policy-options policy-statement SANE';
  const lines = [
    `system host-name r${router}`,
    `interfaces lo0 unit 0 family inet address ${loopback(router)}/32`,
    `routing-options autonomous-system ${AS}`,
    'protocols bgp group internal type internal',
    `protocols bgp group internal local-address ${loopback(router)}`,
    ...(router < 2 ? [`protocols bgp group internal cluster ${loopback(router)}`] : []),
    ...internal.map((other) => `protocols bgp group internal neighbor ${loopback(other)}`),
    ...sessions.flatMap((one) => {
      const neighbor = `protocols bgp group ${one.role} neighbor ${one.address}`;
      return [
        `protocols bgp group ${one.role} type external`,
        `${neighbor} peer-as ${one.asn}`,
        `${neighbor} family inet unicast prefix-limit maximum 1000`,
        `${neighbor} family inet unicast prefix-limit teardown`,
        `${neighbor} import [ SANE ${importOf(one)} ]`,
        `${neighbor} export [ SANE ${one.role === 'customer' ? '' : 'CUSTOMERS'} ]`,
      ];
    }),
    ...Object.entries(TAGS).map(([role, tag]) => `policy-options community ${role} members ${AS}:${tag}`),
    `policy-options community OURS members "^${AS}:.*$"`,
    `policy-options as-path TRANSIT ".* (${TRANSIT.join('|')}) .*"`,
    'policy-options as-path RESERVED ".* (23456|64496-131071|4200000000-4294967295) .*"',
    ...[...BOGONS, OWN].map((prefix) => `${sane} term unwanted from route-filter ${prefix} orlonger`),
    `${sane} term unwanted then reject`,
    `${sane} term lengths from route-filter 0.0.0.0/0 exact`,
    `${sane} term lengths from route-filter 0.0.0.0/0 prefix-length-range /25-/32`,
    `${sane} term lengths then reject`,
    `${sane} term reserved from as-path RESERVED`,
    `${sane} term reserved then reject`,
    'policy-options policy-statement CUSTOMERS term customers from community customer',
    'policy-options policy-statement CUSTOMERS term customers then accept',
    'policy-options policy-statement CUSTOMERS then reject',
    ...imports,
  ];
  return lines.map((line) => `set ${line}\n`).join('');
}

/** Gives the intent. The first two routers are the reflectors. */
export function writeNetwork(folder, count) {
  mkdirSync(folder, { recursive: true });
  const roles = { customer: [], peer: [], provider: [] };
  for (let router = 0; router < count; router++) {
    const sessions = sessionsOf(router);
    const internal = times(router < 2 ? count : 2, (other) => other).filter((other) => other !== router);
    const write = router < 2 || router % 2 === 0 ? junos : ios;
    writeFileSync(join(folder, `r${router}.conf`), write(router, sessions, internal));
    for (const { role, asn } of sessions) roles[role].push(asn);
  }
  const selectors = Object.entries(roles).map(([role, asns]) => [
    role,
    [...new Set(asns)].map((asn) => ({ 'peer-as': asn })),
  ]);
  return { 'own-prefixes': [OWN], roles: Object.fromEntries(selectors) };
}
