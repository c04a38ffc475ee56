// Small worlds for brute-force.js. In each, every route behaves like one of `routes` under any policy that is made of
// its sets, conditions and actions. Where that takes a bound, `except` leaves the other routes out of each question.
const MAX = 0xffffffff;
const words = (text) => text.split(' ');
const upTo = (last) => Array.from({ length: last + 1 }, (_, number) => number);
const identities = (module, names) => words(names).map((name) => `${module}:${name}`);
const bgpCondition = (content) => ({ 'ietf-bgp-policy:bgp-conditions': content });
const bgpAction = (content) => ({ 'ietf-bgp-policy:bgp-actions': content });
const orAbsent = (values) => [undefined, ...values];

export const SET_NAMES = ['s', 't'];
export const ADDRESSES = ['192.0.2.1', '2001:db8::1', '192.0.2.3'];

/** Every object that has one of the values for each key. */
function product(choices) {
  return Object.entries(choices).reduce(
    (all, [key, values]) => all.flatMap((one) => values.map((value) => ({ ...one, [key]: value }))),
    [{}],
  );
}

/** Every list that has the first few members, or none, of each class. */
function selections(classes) {
  const starts = (members) => upTo(members.length).map((count) => members.slice(0, count));
  return product(classes.map(starts)).map((one) => Object.values(one).flat());
}

function routesOf(generic, bgp = {}) {
  return product({ prefix: ['198.51.100.0/24'], ...generic, bgp: product(bgp) });
}

function matching(random, kind, options = ['any', 'all', 'invert'], more = {}) {
  const content = { [`${kind}-set`]: random.pick(SET_NAMES), 'match-set-options': random.pick(options) };
  return { [`match-${kind}-set`]: { ...content, ...more } };
}

function comparing(random, name, leaf, values) {
  const operator = random.pick(['eq', 'lt-or-eq', 'gt-or-eq']);
  return bgpCondition({ [name]: { [leaf]: random.pick(values), [operator]: [null] } });
}

/** Networks lie up to three bits below `top`, and no length between `top` + 4 and the longest is a bound. */
const FAMILIES = [
  { mode: 'ipv4', top: 7, longest: 32, base: 10n << 24n },
  { mode: 'ipv6', top: 31, longest: 128, base: 0x20010db8n << 96n },
];

function prefixText({ longest }, address, length) {
  const [size, radix, separator] = longest === 32 ? [8, 10, '.'] : [16, 16, ':'];
  const network = (address >> BigInt(longest - length)) << BigInt(longest - length);
  const part = (index) => BigInt.asUintN(size, network >> BigInt(longest - size * (index + 1)));
  const parts = upTo(longest / size - 1).map((index) => part(index).toString(radix));
  return `${parts.join(separator)}/${length}`;
}

const blockOf = ({ base, top, longest }, index) => base + (BigInt(index) << BigInt(longest - top - 3));

function prefixesOf(family) {
  const lengths = [0, 1, ...upTo(5).map((more) => family.top + more), family.longest];
  const addresses = [1n << BigInt(family.longest - 1), ...upTo(7).map((index) => blockOf(family, index))];
  return [...new Set(addresses.flatMap((one) => lengths.map((length) => prefixText(family, one, length))))];
}

function randomRange(random, family) {
  const { top, longest } = family;
  const length = random.chance(0.1) ? 0 : top + random.below(4);
  const bounds = [0, ...upTo(4).map((more) => top + more)].filter((bound) => bound >= length);
  const lower = random.pick(bounds);
  const upper = random.pick([longest, ...bounds.filter((bound) => bound >= Math.max(lower, 1))]);
  return { prefix: prefixText(family, blockOf(family, random.below(8)), length), lower, upper };
}

const prefixes = {
  routes: routesOf({ prefix: FAMILIES.flatMap(prefixesOf), tag: selections([[1], [2]]) }),
  sets: {
    prefix: (random, name) =>
      FAMILIES.map((family) => {
        const ranges = upTo(random.below(4)).map(() => randomRange(random, family));
        const entries = new Map(
          ranges.map(({ prefix, lower, upper }) => [
            `${prefix} ${lower} ${upper}`,
            { 'ip-prefix': prefix, 'mask-length-lower': lower, 'mask-length-upper': upper },
          ]),
        );
        return { name, mode: family.mode, prefixes: { 'prefix-list': [...entries.values()] } };
      }),
    tag: (_, name) => [{ name, 'tag-value': [1] }],
  },
  condition: (random) =>
    random.chance(0.8) ? matching(random, 'prefix', ['any', 'invert']) : matching(random, 'tag'),
  action: () => ({ 'set-tag': 1 }),
  test(random) {
    const { prefix, lower, upper } = randomRange(random, random.pick(FAMILIES));
    return random.pick([
      { 'prefix-range': [`${prefix}^${lower}-${upper}`] },
      { 'prefix-set': random.some(SET_NAMES) },
    ]);
  },
};

/** Up to four ASes, as a sequence and with each length that sets and confederations can give them. */
function pathTexts() {
  const sequences = upTo(4).flatMap((count) =>
    product(
      upTo(count)
        .slice(1)
        .map(() => [1, 2, 3]),
    ),
  );
  return sequences
    .map(Object.values)
    .flatMap((asns) => [
      asns.join(' '),
      ...asns.map((_, at) => `${asns.slice(0, at).join(' ')} {${asns.slice(at).join()}}`.trim()),
      ...(asns.length > 0 ? [`(${asns.join(' ')})`] : []),
    ]);
}

function pathExpression(random) {
  const term = () =>
    random.pick(['1', '2', '.', '[^1]', '[1-2]', '(1|2 2)']) +
    random.pick(['', '', '', '*', '+', '?', '{2}']);
  const terms = upTo(random.below(3)).map(term).join(' ');
  return random.chance(0.1) ? '^$' : random.pick(['', '^']) + terms + random.pick(['', '$']);
}

const paths = {
  routes: routesOf({}, { 'as-path': orAbsent(pathTexts()) }),
  except: { 'as-path': ['.{5}'] },
  sets: {
    'as-path': (random, name) => [
      { name, member: random.some([pathExpression(random), pathExpression(random)]) },
    ],
  },
  condition: (random) =>
    random.chance(0.7)
      ? bgpCondition(matching(random, 'as-path'))
      : comparing(random, 'as-path-length', 'as-path-length', upTo(6)),
  action: (random) =>
    bgpAction({
      'set-as-path-prepend': {
        asn: random.pick([[], [1], [1], [2], [1, 2]]),
        'repeat-n': random.pick([undefined, 1, 2]),
      },
    }),
  test: (random) =>
    random.pick([
      { 'as-path': [pathExpression(random)] },
      { 'plain-as-path': random.chance(0.5) },
      { 'as-path-length': random.pick(['0', '1..2', '3..max']) },
    ]),
};

/** Every way to write these ASes in segments. */
export function segmentations(asns) {
  if (asns.length === 0) return [''];
  return asns.flatMap((_, index) => {
    const [first, rests] = [asns.slice(0, index + 1), segmentations(asns.slice(index + 1))];
    const segments = [first.join(' '), `{${first}}`, `(${first.join(' ')})`, `[${first}]`];
    return [...new Set(segments.flatMap((segment) => rests.map((rest) => `${segment} ${rest}`.trim())))];
  });
}

export function pathTextExpression(random) {
  const term = () =>
    random.pick([...words('1 1 2 0 _ _ . [0-9] [^1] [{] } , \\( \\) \\[ ] (1_|9)'), ' ']) +
    random.pick(['', '', '', '', '*', '+', '?', '{2}']);
  return random.pick(['', '^']) + upTo(random.below(3)).map(term).join('') + random.pick(['', '$']);
}

const TEXT_ASNS = [1, 2, 9, 10, 11, 12];
const ONE_OR_TWO = TEXT_ASNS.flatMap((first) => [[first], ...TEXT_ASNS.map((second) => [first, second])]);

const pathsAsText = {
  ...paths,
  routes: routesOf({}, { 'as-path': orAbsent([...new Set([[], ...ONE_OR_TWO].flatMap(segmentations))]) }),
  except: { 'as-path': ['.{3}', `[^${TEXT_ASNS.join(' ')}]`] },
  sets: {
    ...paths.sets,
    'as-path-text': (random, name) => [
      { name, member: random.some([pathTextExpression(random), pathTextExpression(random)]) },
    ],
  },
  condition: (random) =>
    random.chance(0.7)
      ? { 'rtpol:match-as-path-text-set': matching(random, 'as-path-text')['match-as-path-text-set'] }
      : paths.condition(random),
};

function counting(random, kind, counts) {
  if (kind === 'community') return comparing(random, 'community-count', 'community-count', counts);
  return { [`rtpol:${kind}-count`]: Object.values(comparing(random, kind, 'value', counts))[0][kind] };
}

/** `others` has, for each way to match the expressions, as many unnamed communities as a count can tell apart. */
function communities(kind, { named, expressions, others, counts, isRaw, hasExceptions }) {
  const members = (random) => random.some([...named, ...expressions]);
  const how = isRaw && { [`${kind}-match-kind`]: `${kind}-raw` };
  return {
    routes: routesOf({}, { [kind]: selections([...named, ...others].map(words)) }),
    sets: {
      [kind]: (random, name) => [
        { name, member: members(random), 'rtpol:except': hasExceptions && [random.pick(expressions)] },
      ],
    },
    condition: (random) =>
      counts && random.chance(0.5)
        ? counting(random, kind, counts)
        : bgpCondition(matching(random, kind, undefined, how)),
    action: (random) =>
      bgpAction({
        [`set-${kind}`]:
          !isRaw && random.chance(0.3)
            ? { options: 'remove', [`${kind}-set-ref`]: random.pick(SET_NAMES) }
            : { options: random.pick(['add', 'add', 'remove', 'replace']), communities: random.some(named) },
      }),
    test: (random) => ({ [kind]: isRaw ? random.some(named) : members(random) }),
  };
}

/** The expressions ask for the first of the starts, and for the end ":1". */
function spelled(kind, [start, other], expression, more) {
  return communities(kind, {
    named: [`${start}:1`, `${other}:2`],
    expressions: [expression, ':1$'],
    others: [`${start}0:1`, `${start}:3`, `${other}:1`, `${other}:3`],
    ...more,
  });
}

const MEDS = [...upTo(3), MAX - 2, MAX - 1, MAX];

const numbers = {
  routes: routesOf({}, { med: orAbsent(MEDS), 'local-pref': orAbsent([0, 1, 2, 3, MAX]) }),
  except: { med: `4..${MAX - 3}` },
  condition: (random) =>
    random.chance(0.7)
      ? comparing(random, 'med', 'value', MEDS)
      : comparing(random, 'local-pref', 'value', [0, 1, 2, MAX]),
  action: (random) =>
    bgpAction(
      random.chance(0.8)
        ? { 'set-med': random.pick([0, 2, MAX, '+1', '-1', '+2', '-2', '+3000000000', '-3000000000']) }
        : { 'set-local-pref': random.pick([0, 2, MAX]) },
    ),
  test: (random) => ({
    [random.pick(['med', 'local-pref'])]: random.pick(['0', '1..2', '0 | 2..max', 'max']),
  }),
};

/** No chain moves a number by more than a few steps, so the numbers far from both ends are alike. */
const NEAR_ENDS = [...upTo(12), 2 ** 31, ...upTo(6).map((less) => MAX - less)];

const igpCosts = {
  routes: routesOf({}, { med: orAbsent(MEDS), 'igp-cost': orAbsent(NEAR_ENDS) }),
  except: numbers.except,
  condition: (random) => comparing(random, 'med', 'value', upTo(3)),
  action: (random) => bgpAction({ 'set-med': random.pick([1, '+1', '-1', 'igp', 'med-plus-igp']) }),
  test: (random) => ({ med: random.pick(['0', '1..2', '2..max']) }),
};

const tags = {
  routes: routesOf({ tag: selections([[10], ['00:14'], [7]]), 'application-tag': orAbsent([10, 20, 7]) }),
  sets: { tag: (random, name) => [{ name, 'tag-value': random.some(['00:00:00:0a', 20]) }] },
  condition: (random) => matching(random, 'tag'),
  action: (random) => ({ [random.pick(['set-tag', 'set-application-tag'])]: random.pick([10, '0a', 20]) }),
};

const ANY_ADDRESS = orAbsent([...ADDRESSES, '203.0.113.9']);

const nextHops = {
  routes: routesOf({ neighbor: ANY_ADDRESS }, { 'next-hop': ANY_ADDRESS }),
  sets: {
    'next-hop': (random, name) => [{ name, 'next-hop': random.some(['self', ...ADDRESSES.slice(1)]) }],
    neighbor: (random, name) => [{ name, address: random.some(ADDRESSES) }],
  },
  condition: (random) =>
    random.chance(0.7)
      ? bgpCondition(matching(random, 'next-hop', ['any', 'invert']))
      : { 'match-neighbor-set': { 'neighbor-set': random.pick(SET_NAMES) } },
  action: (random) => bgpAction({ 'set-next-hop': random.pick(['self', ...ADDRESSES]) }),
};

/** Each block has a named address, and one that no policy names. */
const BLOCKS = ['192.0.2.0/30', '192.0.2.0/24', '192.0.2.3/32', '2001:db8::/64'];
const IN_BLOCKS = orAbsent([...ADDRESSES, '192.0.2.2', '192.0.2.9', '203.0.113.9', '2001:db8::9']);

const addressesInSets = {
  routes: routesOf({ neighbor: IN_BLOCKS }, { 'next-hop': [...IN_BLOCKS, 'self'] }),
  sets: {
    neighbor: nextHops.sets.neighbor,
    prefix(random, name) {
      const blocks = random.some(BLOCKS);
      return FAMILIES.map(({ mode, longest }) => {
        const entries = blocks
          .filter((block) => block.includes(':') === (mode === 'ipv6'))
          .map((block) => {
            const length = Number(block.split('/')[1]);
            const upper = random.chance(0.9) ? longest : length;
            return { 'ip-prefix': block, 'mask-length-lower': length, 'mask-length-upper': upper };
          });
        return { name, mode, prefixes: { 'prefix-list': entries } };
      });
    },
  },
  condition: (random) =>
    random.chance(0.8)
      ? {
          [`rtpol:match-${random.pick(['next-hop', 'neighbor'])}-prefix-set`]: matching(random, 'prefix', [
            'any',
            'invert',
          ])['match-prefix-set'],
        }
      : { 'match-neighbor-set': { 'neighbor-set': random.pick(SET_NAMES) } },
  action: nextHops.action,
};

const localPrefSums = {
  routes: routesOf({}, { 'local-pref': orAbsent(MEDS) }),
  except: { 'local-pref': `4..${MAX - 3}` },
  condition: (random) => comparing(random, 'local-pref', 'value', MEDS),
  action: (random) =>
    random.chance(0.8)
      ? {
          'rtpol:adjust-local-pref': {
            [random.pick(['add', 'subtract'])]: random.pick([0, 1, 2, MAX]),
            'if-absent': random.pick([undefined, 0, 2]),
          },
        }
      : bgpAction({ 'set-local-pref': random.pick([0, 2]) }),
  test: (random) => ({ 'local-pref': random.pick(['0', '1..2', '3..max', 'max']) }),
};

// The last of each list is never named by a policy.
const ROUTE_TYPES = identities(
  'ietf-routing-policy',
  'ospf-external-type ospf-external-t1-type bgp-internal bgp-external',
);
const AFI_SAFIS = identities('iana-bgp-types', 'ipv4-unicast ipv6-unicast l3vpn-ipv4-unicast');
const ORIGINS = words('igp egp incomplete');
const PROTOCOLS = [...identities('ietf-ospf', 'ospf ospfv3'), 'ietf-routing:static'];
const METRIC_TYPES = identities('ietf-routing-policy', 'ospf-type-1-metric isis-external-metric');

const routeTypes = {
  routes: routesOf(
    { prefix: ['198.51.100.0/24', '2001:db8::/48'], 'route-type': orAbsent(ROUTE_TYPES) },
    { 'afi-safi': orAbsent(AFI_SAFIS), origin: orAbsent(ORIGINS) },
  ),
  condition: (random) =>
    random.pick([
      { 'match-route-type': { 'route-type': random.some(ROUTE_TYPES.slice(0, -1)) } },
      bgpCondition({ 'route-type': 'internal' }),
      bgpCondition({ 'origin-eq': random.pick(ORIGINS) }),
      bgpCondition({
        'match-afi-safi': {
          'afi-safi-in': random.some(AFI_SAFIS.slice(0, -1)),
          'match-set-options': random.pick(['any', 'invert']),
        },
      }),
    ]),
  action: (random) => bgpAction({ 'set-route-origin': random.pick(ORIGINS) }),
  test: (random) => ({ 'afi-safi': random.some(AFI_SAFIS.slice(0, -1)) }),
};

const metrics = {
  routes: routesOf({
    'source-protocol': orAbsent(PROTOCOLS),
    'metric-type': orAbsent(METRIC_TYPES),
    metric: orAbsent([0, 1, 2, 2 ** 31, MAX - 1, MAX]),
    preference: orAbsent([0xffff, 1]),
  }),
  condition: (random) => ({ 'source-protocol': random.pick(PROTOCOLS.slice(0, -1)) }),
  test: (random) => ({ 'source-protocol': random.some(PROTOCOLS.slice(0, -1)) }),
  action(random) {
    const how = random.pick(['set-metric', 'add-metric', 'subtract-metric']);
    return random.pick([
      { 'set-metric': { 'metric-modification': how, metric: random.pick([0, 1, MAX]) } },
      { 'set-metric-type': { 'metric-type': METRIC_TYPES[0] } },
      { 'set-route-preference': 0xffff },
    ]);
  },
};

const STATES = words('valid invalid not-found');

const jumps = {
  routes: routesOf(
    {},
    {
      'origin-validation': orAbsent(STATES),
      weight: orAbsent([0, 1, 2, MAX]),
      'local-pref': orAbsent([0, 1, 2]),
    },
  ),
  jumps: [0, 0, 1, 2, 2, 3, 4],
  condition: (random) =>
    random.chance(0.6)
      ? { 'rtpol:match-origin-validation': random.some(STATES) }
      : comparing(random, 'local-pref', 'value', [0, 1]),
  action: (random) =>
    random.pick([
      { 'rtpol:set-weight': random.pick([0, MAX]) },
      bgpAction({ 'set-local-pref': random.below(2) }),
    ]),
  test: (random) =>
    random.pick([
      { 'origin-validation': random.some(STATES) },
      { weight: random.pick(['0', '1..max', 'max']) },
    ]),
};

export const UNIVERSES = {
  prefixes,
  'AS paths': paths,
  communities: spelled('community', ['64', '65'], '^64'),
  'AS paths as text': pathsAsText,
  'jumps, RPKI states and weights': jumps,
  'communities with exceptions': spelled('community', ['64', '65'], '^64', { hasExceptions: true }),
  'community counts': communities('community', {
    named: ['64:1', '65:1', '65:2'],
    expressions: ['^64:', '^65:[1-3]$'],
    others: ['64:7 64:8 64:9', '65:3', '66:7 66:8 66:9'],
    counts: upTo(2),
  }),
  'large community counts': communities('large-community', {
    named: ['64:1:1', '65:1:1'],
    expressions: ['^64:'],
    others: ['64:7:1 64:8:1 64:9:1', '66:7:1 66:8:1 66:9:1'],
    counts: upTo(2),
  }),
  'large communities': spelled('large-community', ['64:1', '65:1'], '^64:'),
  'extended communities': spelled('ext-community', ['route-target:64', 'route-origin:64'], 'target'),
  'raw extended communities': communities('ext-community', {
    named: ['route-target:64:1', 'route-origin:64:2'],
    expressions: ['^raw:00:02', ':01$'],
    others: ['route-target:65:1', 'route-target:65:3', 'route-origin:65:1', 'route-origin:65:3'],
    isRaw: true,
  }),
  'IPv6 extended communities': spelled(
    'ipv6-ext-community',
    ['ipv6-route-target:2001:db8::1', 'ipv6-route-origin:2001:db8::1'],
    'target',
  ),
  numbers,
  'IGP costs': igpCosts,
  tags,
  'next hops': nextHops,
  'addresses in prefix sets': addressesInSets,
  'sums of local-pref': localPrefSums,
  'route types': routeTypes,
  metrics,
};
