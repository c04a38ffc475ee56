// Random filters in BIRD's language, routes for them, and what rtpol makes of both.
import { changeable } from './bird-routes.js';

const ASNS = [174, 64496, 64500, 64501, 65551, 4200000000];
const PAIRS = ['64496:1', '64496:2', '64496:100', '64500:1', '65535:666'];
const LARGE = ['64496:1:1', '64496:1:20', '64496:2:1', '4200000000:0:5'];
const EXTENDED = [
  'route-target:64496:1',
  'route-origin:64496:7',
  'route-target:65551:2',
  'route-target:192.0.2.1:3',
  'raw:43:00:00:00:00:00:00:02',
];
const ADDRESSES = ['192.0.2.1', '192.0.2.2', '198.51.100.9'];
const PATTERNS = {
  4: [
    '10.0.0.0/8+',
    '10.1.0.0/16',
    '10.1.0.0/16-',
    '10.1.0.0/16{12,20}',
    '10.1.2.0/24{8,16}',
    '0.0.0.0/0{25,32}',
    '10.128.0.0/9{20,24}',
  ],
  6: ['2001:db8::/32+', '2001:db8::/32{29,48}', '::/0{49,128}', '2001:db8:1::/48-'],
};
export const PREFIXES = [
  ...[
    '10.0.0.0/8',
    '10.0.0.0/12',
    '10.0.0.0/15',
    '10.1.0.0/16',
    '10.1.0.0/20',
    '10.1.2.0/24',
    '10.1.2.128/25',
  ],
  ...[
    '10.200.0.0/22',
    '8.0.0.0/6',
    '203.0.113.0/24',
    '2001:db8::/29',
    '2001:db8::/32',
    '2001:db8:1::/48',
    '2001:db8:1::/64',
  ],
];

export const ROAS = `roa4 table r4; roa6 table r6;
protocol static { roa4; route 10.0.0.0/9 max 20 as 174; }
protocol static { roa6; route 2001:db8::/32 max 48 as 64500; }`;

/** By RFC 6811, against `ROAS`. */
function validationOf(prefix, path = '') {
  const [address, length] = prefix.split('/');
  const isIpv4 = /^10\.(?:\d\d?|1[01]\d|12[0-7])\./.test(address) && length >= 9;
  if (!isIpv4 && !(address.startsWith('2001:db8:') && length >= 32)) return 'not-found';
  return path.split(' ').at(-1) === (isIpv4 ? '174' : '64500') && length <= (isIpv4 ? 20 : 48)
    ? 'valid'
    : 'invalid';
}

export function randomRoute({ below, chance, pick }, prefix) {
  const some = (pool) => pool.filter(() => chance(0.3));
  const maybe = (pool) => (chance(0.8) ? pick(pool) : undefined);
  const path = chance(0.9) ? Array.from({ length: below(5) }, () => pick(ASNS)).join(' ') : undefined;
  const bgp = {
    'as-path': path,
    origin: maybe(['igp', 'egp', 'incomplete']),
    'local-pref': maybe([0, 100, 200]),
    med: maybe([0, 5, 50, 4294967295]),
    'next-hop': maybe(ADDRESSES),
    community: some(PAIRS),
    'large-community': some(LARGE),
    'ext-community': some(EXTENDED),
    'origin-validation': validationOf(prefix, path),
  };
  const route = {
    prefix,
    neighbor: pick(ADDRESSES),
    'source-protocol': 'ietf-routing:static',
    preference: 20,
    bgp,
  };
  return JSON.parse(JSON.stringify(route));
}

export function randomMask({ below, chance, pick }) {
  const item = () => pick([pick(ASNS), pick(ASNS), '?', '64496..64500', '[174, 64501]', 'SOME_AS']);
  return `[= ${Array.from({ length: below(4) }, () => (chance(0.4) ? '*' : item() + (chance(0.2) ? '+' : ''))).join(' ')} =]`;
}

export const DEFINES =
  'define SOME_AS = 64500; define ASES = [ 174, SOME_AS..64501 ]; define OURS = (64496, 1);';

/** The filter `name`, after the functions that it calls. It needs `DEFINES` and `ROAS`. */
export function randomFilter(random, name) {
  const { below, chance, pick } = random;
  const list = (make) => `[ ${Array.from({ length: 1 + below(2) }, make).join(', ')} ]`;
  const one = (...makers) => pick(makers)();
  const functions = [];
  const order = () => pick(['=', '!=', '<', '<=', '>', '>=']);
  const within = () => pick(['~', '~', '!~']);
  const small = () => pick(['n', 'n', 'n + 1', '2 * n - 1', 0, 1, 2, 100]);
  const KINDS = [
    [
      'bgp_community',
      () => pick(['OURS', '(64496, n)', '(65535, 666)', '(64500, 1)']),
      ['(64496, *)', '(64496, 2..100)', '(64496..64500, 1)', '(64496, 2)..(64500, 100)', '(65535, 666)'],
    ],
    [
      'bgp_large_community',
      () => pick(['(64496, 1, n)', '(64496, 2, 1)', '(4200000000, 0, 5)']),
      ['(64496, *, *)', '(64496, 1, 2..30)', '(64496, 2..9, *)', '(64496, 1, 5)..(4200000000, 0, 4)'],
    ],
    [
      'bgp_ext_community',
      () => pick(['(rt, 64496, n)', '(rt, 65551, 2)', '(rt, 192.0.2.1, 3)', '(unknown 0x4300, 0, 2)']),
      [
        '(rt, 64496, *)',
        '(ro, 64496, 5..9)',
        '(rt, 65551, *)',
        '(generic, 0x43000000, *)',
        '(unknown 0x4300, 0, 1..2)',
      ],
    ],
  ];
  // BIRD 2.0.12 misses members of a set whose ranges overlap, so each of these has one range.
  const communities = (items) => `[ ${pick(items)} ]`;
  const ranged = () => pick(['ASES', '[ 0, 174 ]', '[ 64496..65551 ]', `[ ${pick(ASNS)} ]`]);

  function test(depth) {
    const [attribute, member, items] = pick(KINDS);
    if (depth > 0 && chance(0.4))
      return one(
        () => `!(${test(depth - 1)})`,
        () => `${test(depth - 1)} ${pick(['&&', '||'])} ${test(depth - 1)}`,
        () => `(${test(depth - 1)} || ${test(depth - 1)})`,
      );
    return one(
      () => 'b',
      () => (functions.length > 0 ? `${pick(functions).name}(${small()})` : 'true'),
      () => `n ${order()} ${small()}`,
      () => ((family) => `net ${within()} ${list(() => pick(PATTERNS[family]))}`)(pick([4, 4, 6])),
      () =>
        pick([
          `net.len ${order()} ${pick([8, 16, 24, 48])}`,
          'net.type = NET_IP4',
          'net ~ 10.1.0.0/16',
          'net = 10.1.2.0/24',
        ]),
      () => `bgp_path ${within()} ${chance(0.6) ? randomMask(random) : ranged()}`,
      () =>
        `bgp_path.${pick(['first', 'last', 'last_nonaggregated'])} ${chance(0.5) ? `${within()} ${ranged()}` : `${order()} ${pick(ASNS)}`}`,
      () => `${pick(['bgp_path', attribute])}.len ${order()} ${small()}`,
      () => `${member()} ${within()} ${attribute}`,
      () => `${attribute} ${within()} ${communities(items)}`,
      () => `${pick(['filter', 'delete'])}(${attribute}, ${communities(items)}).len > 0`,
      () =>
        `${pick(['bgp_med', 'bgp_local_pref'])} ${chance(0.8) ? `${order()} ${small()}` : `${within()} ${pick(['[ 0, 50..150 ]', '[]'])}`}`,
      () => `defined(${pick(['bgp_med', 'bgp_local_pref', 'bgp_next_hop', 'bgp_origin', 'bgp_path'])})`,
      () =>
        `${pick(['from', 'bgp_next_hop'])} ${pick([`= ${pick(ADDRESSES)}`, `!= ${pick(ADDRESSES)}`, '~ 192.0.2.0/24', `${within()} [ 192.0.2.2, 198.51.100.9 ]`])}`,
      () =>
        pick([
          'bgp_origin = ORIGIN_IGP',
          'bgp_origin != ORIGIN_EGP',
          'source = RTS_STATIC',
          'source ~ [ RTS_BGP, RTS_DEVICE ]',
        ]),
      () =>
        `roa_check(${pick(['r4', 'r6'])}${pick(['', ', net, bgp_path.last'])}) ${pick(['=', '!='])} ROA_${pick(['VALID', 'INVALID', 'UNKNOWN'])}`,
    );
  }

  function command(depth, isInFunction) {
    const [attribute, member, items] = pick(KINDS);
    const block = () => `{\n${commands(depth - 1, isInFunction)}\n}`;
    const exit = () =>
      isInFunction && chance(0.8) ? `return ${test(1)};` : pick(['accept;', 'accept "at ", net;', 'reject;']);
    if (depth > 0 && chance(0.6))
      return one(
        () => `if ${test(2)} then ${exit()}`,
        () => `if ${test(2)} then ${block()}`,
        () => `if ${test(1)} then ${block()} else if ${test(1)} then ${block()} else ${block()}`,
        () =>
          `case ${pick(['n', 'bgp_path.len', 'bgp_med'])} { 0, 5: ${block()} 1..2: ${command(0)} ${pick(['', `else: ${block()}`])} }`,
      );
    return one(
      () => `b = ${test(1)};`,
      () => `n = ${small()};`,
      () => `{ ${pick(['int copy = bgp_med', 'int copy = bgp_local_pref', 'ip copy = bgp_next_hop'])}; }`,
      () => `${attribute}.add(${member()});`,
      () => `${attribute} = add(delete(${attribute}, ${member()}), ${member()});`,
      () => `${attribute}.${pick(['delete', 'filter'])}(${communities(items)});`,
      () =>
        pick([
          `${attribute}.empty;`,
          'preference = 7;',
          'bgp_origin = ORIGIN_EGP;',
          `bgp_next_hop = ${pick(ADDRESSES)};`,
        ]),
      () =>
        ((number) => `${number} = ${chance(0.6) ? small() : `${number} ${pick(['+', '-'])} 10`};`)(
          pick(['bgp_med', 'bgp_local_pref']),
        ),
      () =>
        `bgp_path.${pick([`prepend(${pick(ASNS)})`, 'prepend(bgp_path.first)', 'delete(174)', 'delete(ASES)', 'filter([ 0..65535 ])'])};`,
      () => (functions.length > 0 ? `${pick(functions).name}(${small()});` : 'print net;'),
    );
  }

  const commands = (depth, isInFunction) =>
    Array.from({ length: 1 + below(3) }, () => command(depth, isInFunction)).join('\n');
  for (let count = below(3); count > 0; count--) {
    const [own, end] = [`${name}_${count}`, chance(0.9) ? `return ${test(1)};` : ''];
    functions.push({
      name: own,
      text: `function ${own}(int n) bool b; {\nb = false;\n${commands(1, true)}\n${end}\n}`,
    });
  }
  const body = `bool b = true; int n = ${below(3)};\n${commands(2)}\n${commands(2)}\n${pick(['accept;', 'accept;', 'accept;', 'reject;', ''])}`;
  return [...functions.map(({ text }) => text), `filter ${name} {\n${body}\n}`].join('\n');
}

/** In the form of `shownRoutes`, or null if rtpol gives no verdict. `evaluate` gives the verdict on a route. */
export function outcomeOf(evaluate, route) {
  try {
    const after = evaluate(route).route;
    return after && changeable(after);
  } catch (error) {
    if (error.problems?.[0].appTag !== 'policy-not-understood') throw error;
    return null;
  }
}
