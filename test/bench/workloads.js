// Seeded routes and policies. A range is { address, length, lower, upper }, and a route its first two.

export function seededRandom(seed) {
  let state = seed;
  return (limit) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return Math.floor((((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32) * limit);
  };
}

/** In IPv6 the same bits follow 2a00:2000::/24, so a /24 becomes a /48. */
export function prefixText({ address, length }, family = 4) {
  if (family === 6) {
    const groups = [0x2000 + (address >>> 24), (address >>> 8) & 0xffff];
    return `2a00:${groups.map((group) => group.toString(16)).join(':')}::/${length + 24}`;
  }
  return `${[24, 16, 8, 0].map((shift) => (address >>> shift) & 255).join('.')}/${length}`;
}

function network(address, length) {
  return { address: (address & (-1 << (32 - length))) >>> 0, length };
}

/** Distinct routes, 61% of them /24 and the rest /16 to /23. None is in 0/8, 127/8 or 224/3, which BIRD drops. */
export function randomRoutes(count, seed = 1) {
  const random = seededRandom(seed);
  const routes = new Map();
  while (routes.size < count) {
    const length = random(100) < 61 ? 24 : 23 - Math.min(random(8), random(8));
    const route = network(2 ** 24 + random(223 * 2 ** 24), length);
    if (route.address >>> 24 !== 127) routes.set(route.address * 64 + length, route);
  }
  return [...routes.values()];
}

/** Short entries hold longer ones, so the set nests. */
export function randomRanges(count, seed = 2) {
  const random = seededRandom(seed);
  return randomRoutes(count, seed).map((route) => ({
    ...route,
    lower: route.length,
    upper: Math.min(route.length + random(5), 24),
  }));
}

const BOGONS = [
  '0.0.0.0/8',
  '10.0.0.0/8',
  '100.64.0.0/10',
  '127.0.0.0/8',
  '169.254.0.0/16',
  '172.16.0.0/12',
  '192.0.0.0/24',
  '192.0.2.0/24',
  '192.168.0.0/16',
  '198.18.0.0/15',
  '198.51.100.0/24',
  '203.0.113.0/24',
  '224.0.0.0/4',
  '240.0.0.0/4',
].map((text) => {
  const [a, b, c, d, length] = text.split(/[./]/).map(Number);
  return { ...network((a << 24) | (b << 16) | (c << 8) | d, length), lower: length, upper: 32 };
});

/** A workload is a list of rules: what to match, and either a rejection or a preference to set. */
export function setWorkload(size = 100_000) {
  return [{ ranges: randomRanges(size), rejects: true }];
}

export function chainWorkload() {
  const random = seededRandom(3);
  const tenRanges = () => {
    const addresses = new Set();
    while (addresses.size < 10) addresses.add(network(random(2 ** 32), 12).address);
    return [...addresses].map((address) => ({ address, length: 12, lower: 12, upper: 24 }));
  };
  const preferences = Array.from({ length: 20 }, (_, index) => ({
    ranges: tenRanges(),
    preference: 101 + index,
  }));
  return [{ ranges: BOGONS, rejects: true }, ...setWorkload(), ...preferences];
}

/** An expression in the draft's syntax, and in BIRD's. */
const PATH_TESTS = [
  ...[3, 17, 29, 41, 53].map((asn) => [`${asn}`, `* ${asn} *`]),
  ...[67, 71].map((asn) => [`${asn}$`, `* ${asn}`]),
  ['^83', '83 *'],
  ['97 . 101', '* 97 ? 101 *'],
  ['[1990-2000]$', '* 1990..2000'],
];

export function bgpWorkload() {
  return [
    { ranges: BOGONS, rejects: true },
    ...setWorkload(),
    ...PATH_TESTS.map((path) => ({ path, rejects: true })),
    ...Array.from({ length: 10 }, (_, index) => ({ community: `64500:${index}`, preference: 101 + index })),
    { adds: '64496:1' },
  ];
}

/** Paths of 2 to 6 ASes with 1 to 5 communities. */
export function randomAttributes(count = 50_000) {
  const random = seededRandom(4);
  const several = (least, most, make) => Array.from({ length: least + random(most - least + 1) }, make);
  return Array.from({ length: count }, () => ({
    'as-path': several(2, 6, () => 1 + random(2000)).join(' '),
    community: [...new Set(several(1, 5, () => `${64500 + random(4)}:${random(50)}`))],
  }));
}

export function statementsWorkload(count) {
  return randomRanges(count).map((range) => ({ ranges: [range], rejects: true }));
}

export function prefixEntry(range, family = 4) {
  const shift = family === 6 ? 24 : 0;
  return {
    'ip-prefix': prefixText(range, family),
    'mask-length-lower': range.lower + shift,
    'mask-length-upper': range.upper + shift,
  };
}

/** The rules as the policy "p", with sets named "s0" and on. */
export function routingPolicy(rules, family = 4) {
  const setsOf = (field, content) =>
    rules.flatMap((rule, index) => (rule[field] ? [{ name: `s${index}`, ...content(rule[field]) }] : []));
  const prefixSets = setsOf('ranges', (ranges) => ({
    mode: `ipv${family}`,
    prefixes: { 'prefix-list': ranges.map((range) => prefixEntry(range, family)) },
  }));
  const bgpSets = rules.some(({ path }) => path) && {
    'ietf-bgp-policy:bgp-defined-sets': {
      'as-path-sets': { 'as-path-set': setsOf('path', ([expression]) => ({ member: [expression] })) },
      'community-sets': { 'community-set': setsOf('community', (community) => ({ member: [community] })) },
    },
  };
  return {
    'defined-sets': { 'prefix-sets': { 'prefix-set': prefixSets }, ...bgpSets },
    'policy-definitions': {
      'policy-definition': [{ name: 'p', statements: { statement: rules.map(statementOf) } }],
    },
  };
}

function statementOf({ ranges, path, rejects, preference, adds }, index) {
  const name = String(index);
  if (adds)
    return { name, actions: { 'ietf-bgp-policy:bgp-actions': { 'set-community': { communities: [adds] } } } };
  const kind = ranges ? 'prefix' : path ? 'as-path' : 'community';
  const match = { [`match-${kind}-set`]: { [`${kind}-set`]: `s${index}` } };
  return {
    name,
    conditions: ranges ? match : { 'ietf-bgp-policy:bgp-conditions': match },
    actions: rejects ? { 'policy-result': 'reject-route' } : { 'set-route-preference': preference },
  };
}

export function encode(policy, encoding) {
  if (encoding === 'json') return JSON.stringify({ 'ietf-routing-policy:routing-policy': policy });
  const elements = (object) =>
    Object.entries(object)
      .flatMap(([name, content]) =>
        [content]
          .flat()
          .map((item) => `<${name}>${typeof item === 'object' ? elements(item) : item}</${name}>`),
      )
      .join('');
  return `<routing-policy xmlns="urn:ietf:params:xml:ns:yang:ietf-routing-policy">${elements(policy)}</routing-policy>`;
}
