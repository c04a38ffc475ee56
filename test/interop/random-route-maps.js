// Random route-maps as an operator might type them into FRR, and routes over the same values. It knows nothing of the reader.
import { neighborAddress } from './bgpd.js';

const words = (text) => text.trim().split(/\s+/);

const PREFIXES = {
  ip: words(`0.0.0.0/0 10.0.0.0/7 10.0.0.0/8 10.0.0.0/16 10.1.0.0/16 10.1.0.0/20 10.1.2.0/24 10.1.2.128/25
    10.1.2.3/32 192.0.2.0/24`),
  ipv6: words(
    '::/0 2000::/3 2001:db8::/32 2001:db8::/48 2001:db8:1::/48 2001:db8:1:2::/64 2001:db8:1::1/128',
  ),
};
const LENGTHS = { ip: [8, 16, 17, 20, 24, 25, 32], ipv6: [3, 32, 47, 48, 64, 128] };
const NEXT_HOPS = { ip: ['192.0.2.1', '192.0.2.2', '198.51.100.1'], ipv6: ['2001:db8::1', '2001:db8::2'] };
const ASNS = [1, 10, 174, 1174, 64500, 4200000000];
const NUMBERS = [0, 1, 100, 200, 4294967295];
const ORIGINS = ['igp', 'egp', 'incomplete'];
const COMMUNITIES = words('1:1 1:2 1:10 11:1 2:1 64496:100 64496:1000 64496:10001 65535:666 65535:65281');
const LARGE = words('1:1:1 1:1:2 1:2:10 11:1:1 4200000000:1:1');
const EXTENDED = words('1:1 1:2 11:1 192.0.2.1:1 4200000000:1');

/** They make some routes valid and some invalid, and cover others not at all. */
export const ROAS = words('10.1.0.0/16 10.1.2.0/24 192.0.2.0/24 2001:db8:1::/48').flatMap((prefix) =>
  [1, 174, 4200000000].map((asn) => ({ prefix, asn })),
);

/** Each has some that rtpol can model, and a few that it may have to refuse. */
const EXPRESSIONS = {
  'as-path': [
    words(`^$ .* _174_ 174 ^174_ _174$ ^1 _1_ ^[0-9]+$ _(1|10)_ ^10_.*_1$ _174_1_ ^(174_)+$ 0$ _6450._ _[0-9]{10}_
      ^1_[0-9]*$ 1.1 _1?174_ ^[^1] ^.+_.+_.+$ _10_|^1174`).concat('174 1', '^1 .*0'),
    words(String.raw`\{ , [{}] __ ^_ _$ \{1_ _174\}`),
  ],
  community: [
    words(`1:1 _1:1_ _1:.* 1: :1_ _1:[0-9]+_ _(1|2):1_ .* ^$ ^1:1$ no-export 65535: _64496:..._ _1:._ _1:1_|_2:1_
      [0-9]+:[0-9]+ black 666 _1:1[0-9]?_ ^1: ^2:.* ^11:[0-9]+_ ^1:2_ ^1:10_ _1:2$ _1:[0-9]+$ 64496:100$ ^0: _1:[0-9:]*_
      _64496:1000_ ^64496:1....$ 64496:10001`),
    words('^1:1 :1$ 1:1_1:2 1:.*:2 . .+ ^1:.*$ 1:.+_ "1:1" internet ^.*$ _ _1:.._ ^_1:1_$').concat('1:1 1:2'),
  ],
  'large-community': [
    words(
      '1:1:1 _1:1:1_ _1:.* :2: :1_ _1:[0-9]+:1_ .* ^$ _4200000000: ^11: ^1:2: ^1:1:2_ _1:1:2$ _1:[0-9]+:[0-9]+$',
    ),
    words('^1:1:1$ ^1: 1:.*:2 _1:1:._ :10$'),
  ],
  extcommunity: [
    words('RT:1:1 RT:1:1_ _RT:1:.* SoO:1: RT: .* RT:[0-9]+:1_'),
    words('^$ 1:1 ^RT:1:1$ RT:192.0.2.1 rt'),
  ],
};

/** `below(n)` gives a whole number under n. */
function choices(below) {
  const pick = (items) => items[below(items.length)];
  const times = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make);
  return {
    pick,
    times,
    chance: (share) => below(1000) < share * 1000,
    some: (least, most, items) => [...new Set(times(least, most, () => pick(items)))],
  };
}

export function randomRoutes(below, count) {
  const { pick, times, chance, some } = choices(below);
  return Array.from({ length: count }, () => {
    const family = chance(0.7) ? 'ip' : 'ipv6';
    const sequence = times(0, 3, () => pick(ASNS));
    const bgp = {
      'as-path': [...sequence, ...(chance(0.1) ? [`{${some(1, 2, ASNS)}}`] : [])].join(' '),
      origin: pick(ORIGINS),
      'local-pref': pick(NUMBERS),
      med: pick([undefined, ...NUMBERS]),
      'next-hop': pick(NEXT_HOPS[family]),
      community: some(0, 3, chance(0.1) ? [...COMMUNITIES, '0:0'] : COMMUNITIES),
      'large-community': some(0, 2, LARGE),
      'ext-community': some(0, 2, EXTENDED).map((value) => `route-${pick(['target', 'origin'])}:${value}`),
    };
    return { prefix: pick(PREFIXES[family]), bgp };
  });
}

/** Lists of each kind are called A, B and C, and U is undefined. A route-map calls only later ones. */
export function randomRouteMaps(below, count) {
  const { pick, times, chance, some } = choices(below);
  const action = () => (chance(0.7) ? 'permit' : 'deny');
  const list = () => (chance(0.05) ? 'U' : pick(['A', 'B', 'C']));
  const expression = (kind) => pick(EXPRESSIONS[kind][Number(chance(0.05))]);
  const values = {
    community: () =>
      some(1, 2, chance(0.15) ? words('internet no-export blackhole 1:1') : COMMUNITIES).join(' '),
    'large-community': () => some(1, 2, LARGE).join(' '),
    extcommunity: () =>
      some(1, 2, EXTENDED)
        .map((value) => `${pick(['rt', 'soo'])} ${value}`)
        .join(' '),
  };

  function prefixEntry(family) {
    if (chance(0.08)) return 'any';
    if (chance(0.03)) return `${PREFIXES[family][0]} ge 0`;
    const prefix = pick(PREFIXES[family]);
    // bgpd refuses it, and only the routes that come to it lose their verdicts.
    if (chance(0.03)) return `${prefix} eq 32`;
    const longer = LENGTHS[family].filter((length) => length >= Number(prefix.split('/')[1]));
    const [ge, le] = [pick(longer), pick(longer)].sort((a, b) => a - b);
    return prefix + pick(['', ` ge ${ge}`, ` le ${le}`, ` ge ${ge} le ${le}`, ` le ${le} ge ${ge}`]);
  }

  function accessEntry(family) {
    if (family === 'ipv6' || chance(0.5))
      return chance(0.1) ? 'any' : pick(PREFIXES[family]) + pick(['', ' exact-match']);
    const address = () =>
      pick(['10.0.0.0 0.255.255.255', '10.1.0.0 0.0.255.255', 'host 10.1.2.0', '192.0.2.0 0.0.0.3']);
    const mask = () =>
      pick(['any', 'host 255.255.255.0', '255.255.0.0 0.0.255.0', '255.255.255.0 0.0.0.255']);
    return chance(0.5) ? address() : `ip ${chance(0.2) ? 'any' : address()} ${mask()}`;
  }

  function entries(head, value) {
    const numbered = pick([0, 1, 1, 0.5]);
    return times(
      1,
      4,
      () => `${head}${chance(numbered) ? ` seq ${1 + below(20)}` : ''} ${action()} ${value()}`,
    );
  }

  const lists = ['A', 'B', 'C'].flatMap((name) => [
    ...['ip', 'ipv6'].flatMap((family) =>
      entries(`${family} prefix-list ${name}`, () => prefixEntry(family)),
    ),
    ...entries(`access-list ${name}`, () => accessEntry('ip')),
    ...entries(`ipv6 access-list ${name}`, () => accessEntry('ipv6')),
    ...entries(`bgp as-path access-list ${name}`, () => expression('as-path')),
    ...Object.entries(values).flatMap(([kind, value]) =>
      chance(0.6)
        ? entries(`bgp ${kind}-list standard ${name}`, value)
        : entries(`bgp ${kind}-list expanded ${name}`, () => expression(kind)),
    ),
  ]);
  const hop = () =>
    pick([`${pick(NEXT_HOPS.ip)}/32`, '192.0.2.0/24 le 32', '192.0.2.0/24', '0.0.0.0/0 ge 8']);
  lists.push(...entries('ip prefix-list HOPS', hop));
  const hop6 = () => pick([`${pick(NEXT_HOPS.ipv6)}/128`, '2001:db8::/64 le 128']);
  lists.push(...entries(`${pick(['ip', 'ipv6'])} prefix-list HOPS`, hop6));
  if (chance(0.5)) lists.push(`no ip prefix-list ${list()} seq ${pick([5, 10])}`);
  lists.push(...entries('ip prefix-list SOURCES', () => `${neighborAddress(below(count))}/32`));

  const exactly = () => (chance(0.25) ? ' exact-match' : '');
  const additive = () => (chance(0.6) ? ' additive' : '');
  const matches = [
    () => `ip address prefix-list ${list()}`,
    () => `ip address ${list()}`,
    () => `${pick(['ip', 'ipv6'])} address ${pick(['', 'prefix-list '])}${list()}`,
    () => `as-path ${list()}`,
    () => `community ${list()}${exactly()}`,
    () => `large-community ${list()}${exactly()}`,
    () => `extcommunity ${list()}`,
    () => `${pick(['ip', 'ipv6'])} next-hop ${pick(['prefix-list HOPS', 'prefix-list HOPS', list()])}`,
    () => `rpki ${pick(['valid', 'invalid', 'notfound'])}`,
    () => `${pick(['metric', 'local-preference'])} ${pick(NUMBERS)}`,
    () =>
      pick([
        `origin ${pick(ORIGINS)}`,
        `tag ${pick([1, 2])}`,
        pick(['ip next-hop type blackhole', 'probability 50', 'peer local', 'met 100']),
        `peer ${neighborAddress(below(3))}`,
        'ip route-source prefix-list SOURCES',
        `ip next-hop address ${chance(0.05) ? '0.0.0.0' : pick(NEXT_HOPS.ip)}`,
        `${pick(['ipv6 next-hop', 'ipv6 next-hop address', 'ip next-hop address'])} ${chance(0.05) ? '::' : pick(NEXT_HOPS.ipv6)}`,
      ]),
  ];
  const sets = [
    () => `${pick(['local-preference', 'weight'])} ${pick(NUMBERS)}`,
    () =>
      `metric ${chance(0.5) ? pick(NUMBERS) : pick(['+', '-']) + pick([1, 150, 2147483647, chance(0.2) ? 0 : 1])}`,
    () => `as-path prepend ${times(1, 3, () => pick(ASNS)).join(' ')}`,
    () => `local-preference ${pick(['+', '-'])}${pick([1, 150, 4294967295])}`,
    () => `as-path ${pick([`exclude ${some(1, 2, ASNS).join(' ')}`, `prepend last-as ${1 + below(3)}`])}`,
    () => pick(['atomic-aggregate', 'aggregator as 1 192.0.2.1', 'ipv6 next-hop prefer-global', 'table 7']),
    () => `community ${chance(0.1) ? 'none' : values.community() + additive()}`,
    () => `large-community ${chance(0.1) ? 'none' : values['large-community']() + additive()}`,
    () => `extcommunity ${chance(0.1) ? 'none' : `${pick(['rt', 'soo'])} ${some(1, 2, EXTENDED).join(' ')}`}`,
    () => `comm-list ${list()} delete`,
    () => `large-comm-list ${list()} delete`,
    () =>
      pick([
        `origin ${pick(ORIGINS)}`,
        `tag ${pick([1, 2])}`,
        `ip next-hop ${pick(NEXT_HOPS.ip)}`,
        `ipv6 next-hop global ${pick(NEXT_HOPS.ipv6)}`,
      ]),
  ];

  function clause(index) {
    const sequence = 10 * (1 + below(6));
    const target = () => sequence + pick([1, 10, 15, 20, 100]);
    const onward = () =>
      pick(['on-match next', 'on-match next', `on-match goto ${target()}`, `continue ${target()}`]);
    return [
      `route-map M${index} ${chance(0.8) ? 'permit' : 'deny'} ${sequence}`,
      ...times(0, 2, () => ` match ${pick(matches)()}`),
      ...times(0, 3, () => ` set ${pick(sets)()}`),
      ...(chance(0.12) ? [` call M${index + 1 + below(5)}`] : []),
      ...[0.35, 0.03].filter(chance).map(() => ` ${onward()}`),
      'exit',
    ];
  }

  const maps = Array.from({ length: count }, (_, index) => times(1, 4, () => clause(index))).flat(2);
  return chance(0.7) ? [...lists, ...maps] : [...maps, ...lists];
}
