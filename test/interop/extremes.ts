// Stretches the random policies to the ends of what the schema allows, where routers' own limits lie.
const words = (text) => text.split(' ');

/** The pools with the least and greatest of each kind of value. */
export function withExtremes(pools) {
  const { communities } = pools;
  return {
    ...pools,
    networks: [
      ...pools.networks,
      ...words('0.0.0.0/32 255.255.255.255/32 10.1.255.255/32 ::/128 ffff::/16 2001:db8:0:1::1/128'),
    ],
    numbers: [...pools.numbers, 1, 65536, 4294967294],
    meds: [...pools.meds, 1, ...words('+0 -0 +007 +4294966999 -4294966999')],
    setTags: [...pools.setTags, 1],
    asns: [...pools.asns, 1, 65535, 65536, 4294967295],
    atoms: [...pools.atoms, '1', '4294967295', '[1-65535]', '[65536-4294967295]'],
    communities: {
      ...communities,
      community: [...communities.community, 4294967295, ...words('0:1 65535:0 65535:666')],
      'large-community': [
        ...communities['large-community'],
        ...words('0:0:0 4294967295:4294967295:4294967295'),
      ],
      'ext-community': [
        ...communities['ext-community'],
        ...words(
          'route-target:0:0 route-origin:65535:4294967295 route-target:65536:0 route-origin:4294967295:65535',
        ),
        ...words('route-target:0.0.0.0:0 route-origin:255.255.255.255:65535'),
      ],
    },
  };
}

/** No two of these may share a name on a router, though several differ only in what no router allows. */
export const ODD_NAMES = [
  ...[
    '',
    ' ',
    '1',
    '100',
    '-',
    '%',
    '$&',
    '客户',
    '对等',
    'a b',
    'a?b',
    'a-b',
    'a.b',
    "it's",
    '"; } accept; /*',
  ],
  ...['x\nexit\n!', '| include', 'n'.repeat(300), `${'n'.repeat(300)}2`, 'f'.repeat(32)],
  ...words('any permit seq standard delete exact-match prefix-list removed filter own_as v4'),
];

const COUNTS = [0, 1, 254, 255, 256, 4294967295];
const LEAVES = {
  'community-count': COUNTS,
  'as-path-length': COUNTS,
  'repeat-n': [1, 100, 255],
  'mask-length-upper': [128],
};

/** Gives `{ config, chain }` with odd names for sets and policies, and with extremes in the leaves that have no pool. */
export function stretched(random, { config, chain }) {
  const unused = [...ODD_NAMES];
  const names = new Map(
    words('plain a b z 10 9').map((name) => [name, unused.splice(random.below(unused.length), 1)[0]]),
  );
  function change(key, value) {
    if (key === 'policy') return value.map((name) => names.get(name));
    if (/^(name|call-policy)$|-set(-ref)?$/.test(key) && names.has(value)) return names.get(value);
    if (typeof value === 'number' && key in LEAVES && random.chance(0.3)) return random.pick(LEAVES[key]);
    if (value?.['ip-prefix'] && random.chance(0.2))
      return {
        ...value,
        'mask-length-lower': random.pick([33, 128].filter((n) => n >= value['mask-length-lower'])),
        'mask-length-upper': 128,
      };
    if (key === 'asn' && random.chance(0.05)) return [0];
    if (key === 'prefix-list') return [...new Map(value.map((one) => [JSON.stringify(one), one])).values()];
    return value;
  }
  return JSON.parse(JSON.stringify({ config, chain }), change);
}
