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

export function prefixText({ address, length }) {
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

/** A workload is a list of rules: a set of ranges, and either a rejection or a preference to set. */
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
    preference: 100 + index,
  }));
  return [{ ranges: BOGONS, rejects: true }, ...setWorkload(), ...preferences];
}

export function statementsWorkload(count) {
  return randomRanges(count).map((range) => ({ ranges: [range], rejects: true }));
}

export function prefixEntry(range) {
  return {
    'ip-prefix': prefixText(range),
    'mask-length-lower': range.lower,
    'mask-length-upper': range.upper,
  };
}

/** The rules as the policy "p", with sets named "s0" and on. */
export function routingPolicy(rules) {
  const sets = rules.map(({ ranges }, index) => ({
    name: `s${index}`,
    mode: 'ipv4',
    prefixes: { 'prefix-list': ranges.map(prefixEntry) },
  }));
  const statement = rules.map(({ rejects, preference }, index) => ({
    name: String(index),
    conditions: { 'match-prefix-set': { 'prefix-set': `s${index}` } },
    actions: rejects ? { 'policy-result': 'reject-route' } : { 'set-route-preference': preference },
  }));
  return {
    'defined-sets': { 'prefix-sets': { 'prefix-set': sets } },
    'policy-definitions': { 'policy-definition': [{ name: 'p', statements: { statement } }] },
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
