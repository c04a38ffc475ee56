import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { readJunos } from '../../formats/routers/junos/read-junos.ts';
import { lower } from '../../formats/routers/lower/lower.ts';
import { renderJson } from '../../library/json-api.ts';
import { BGP_ACTIONS, BGP_CONDITIONS, BGP_SETS } from '../evaluator/reference/defined-sets.ts';
import { ROUTER_POOLS } from '../evaluator/reference/pools.ts';
import { randomChain, randomConfigurations } from '../evaluator/reference/random-configurations.ts';
import { randomRoute, some } from '../evaluator/reference/random-routes.ts';
import { setMakers } from '../evaluator/reference/random-sets.ts';
import { spelled } from '../evaluator/reference/values.ts';
import { projectRoot } from '../support/command.ts';
import {
  ACCEPT,
  configuration,
  policy,
  policyEngine,
  prefixSet,
  problemsOf,
  REJECT,
} from '../support/policy.ts';
import { describeWith } from '../support/prerequisites.ts';
import { seeded } from '../yang/tree/seeded.ts';
import { encodeRoutes, openSession, OWN_AS } from './bgp-speaker.js';
import { freePort } from './bgpd.js';
import { bird, birdc, startBird } from './bird-process.ts';
import { changeable, shownRoutes, staticProtocols } from './bird-routes.js';
import { ODD_NAMES, stretched, withExtremes } from './extremes.ts';
import { readFrr, routeMapCases } from './frr-cases.ts';
import { randomRoutes } from './random-route-maps.js';

const SCALE = Number(process.env.RTPOL_TEST_BIRD_SCALE ?? 1);

/** Without the attributes that BIRD does not have. Expressions are as wild as they are elsewhere. */
const POOLS = withExtremes({
  ...ROUTER_POOLS,
  interfaces: ['lo', 'eth1'],
  protocols: ['ietf-routing:static', 'ietf-routing:direct', 'ietf-ospf:ospf'],
  families: ROUTER_POOLS.families.slice(0, 2),
  meds: ROUTER_POOLS.meds.filter((med) => !String(med).includes('igp')),
  segments: [''],
  without: [
    'rtpol:edit-as-path',
    'rtpol:match-next-hop-prefix-set',
    'rtpol:match-neighbor-prefix-set',
    ...['igp-cost', 'afi-safi', 'tag', 'match-tag-set', 'set-tag', 'application-tag', 'set-application-tag'],
    ...['route-type', 'match-route-type', 'metric', 'set-metric', 'metric-type', 'set-metric-type'],
    ...['route-level', 'set-route-level', 'weight', 'rtpol:set-weight', 'rtpol:match-as-path-text-set'],
    ...['ipv6-ext-community', 'match-ipv6-ext-community-set', 'set-ipv6-ext-community'],
  ],
});

/** Every prefix that starts so lies within the ROA. */
const ROAS = [
  { start: '10.1.', roa: '10.1.0.0/16', longest: 24, asn: 174 },
  { start: '203.0.113.', roa: '203.0.113.0/24', longest: 32, asn: 64496 },
  { start: '2001:db8:0:1:', roa: '2001:db8:0:1::/64', longest: 65, asn: 174 },
];

const PRELUDE = [
  'router id 192.0.2.1; protocol device {}',
  ...[4, 6].map((family) => {
    const own = ROAS.filter(({ roa }) => roa.includes(':') === (family === 6));
    const routes = own.map(({ roa, longest, asn }) => `route ${roa} max ${longest} as ${asn};`);
    return `roa${family} table rpki${family}; protocol static { roa${family}; ${routes.join(' ')} }`;
  }),
].join('\n');

function validated(route, localAs) {
  const roa = ROAS.find(({ start }) => route.prefix.startsWith(start));
  const origin = Number(/\d+$/.exec(route.bgp?.['as-path'] ?? '')?.[0] ?? localAs);
  const isValid = origin === roa?.asn && Number(route.prefix.split('/')[1]) <= roa.longest;
  return {
    ...route,
    bgp: { ...route.bgp, 'origin-validation': roa ? (isValid ? 'valid' : 'invalid') : 'not-found' },
  };
}

function randomStaticRoute(random, pools, prefix) {
  const route = randomRoute(random, pools, prefix);
  for (const kind of ['community', 'ext-community'])
    if (route.bgp?.[kind]) route.bgp[kind] = route.bgp[kind].map((one) => spelled(kind, one));
  const name = route.interface === 'lo' ? 'lo' : undefined;
  return { ...route, interface: name, 'source-protocol': 'ietf-routing:static', preference: 20 };
}

/** Lists of routes, in each of which a prefix occurs once. */
function randomFeeds(random, pools, count) {
  return Array.from({ length: count }, () =>
    pools.prefixes.map((prefix) => randomStaticRoute(random, pools, prefix)),
  );
}

const { engine, push, ask } = policyEngine();
const render = (input) => renderJson({ engine, ...engine.datastore.current }, { ...input, to: 'bird' }).text;

/** What rtpol makes of the routes, in the form of `shownRoutes`. */
function acceptedRoutes(chain, feeds) {
  const accepted = new Map();
  for (const [index, routes] of feeds.entries()) {
    for (const route of routes) {
      const verdict = ask({ ...chain, route: validated(route, chain['local-as']) });
      if (verdict.route) accepted.set(`feed${index} ${route.prefix}`, changeable(verdict.route));
    }
  }
  return accepted;
}

/** The chain of the present configuration, and what BIRD must make of it. */
function caseOf(name, chain, feeds) {
  return { name, text: render({ ...chain, name }), accepted: acceptedRoutes(chain, feeds) };
}

/** Gives the share of routes that were accepted. */
async function expectSameInBird(cases, feeds) {
  const protocols = feeds.map((routes, index) => staticProtocols(`feed${index}`, routes));
  const command = await startBird(
    [PRELUDE, ...new Set(cases.map(({ text }) => text)), ...protocols].join('\n'),
  );
  const show = async (filter) =>
    shownRoutes(await command(`show route table master4 table master6 ${filter} all`));
  await expect.poll(async () => (await show('')).size).toBe(feeds.flat().length);
  for (const { name, text, accepted } of cases) {
    const shown = await show(`filter ${name}`);
    expect(Object.fromEntries(shown), text.slice(0, 20_000)).toEqual(Object.fromEntries(accepted));
  }
  return cases.reduce((sum, { accepted }) => sum + accepted.size, 0) / cases.length / feeds.flat().length;
}

/** Only a BGP session can give BIRD a path with sets and confederation segments. */
async function expectSameOverBgp(cases, routes) {
  const port = await freePort();
  const session = `protocol bgp feed0 { local 127.0.0.1 port ${port} as ${OWN_AS}; neighbor 127.0.0.2 internal;
      confederation 65000; strict bind; passive; ipv4 { import all; add paths rx; }; }`;
  const command = await startBird([PRELUDE, ...cases.map(({ text }) => text), session].join('\n'));
  await expect.poll(() => command('show protocols')).toContain('Passive');
  const socket = await openSession(port, '127.0.0.2');
  onTestFinished(() => socket.destroy());
  socket.write(encodeRoutes(routes));
  const show = async (filter) =>
    new Set(shownRoutes(await command(`show route table master4 ${filter}`)).keys());
  await expect.poll(async () => (await show('')).size).toBe(routes.length);
  for (const { name, text, accepted } of cases)
    expect(await show(`filter ${name}`), text).toEqual(new Set(accepted.keys()));
}

function unlessRefused(error) {
  if (error.problems?.[0].appTag !== 'cannot-render') throw error;
}

/** A case for each configuration that is not refused. */
async function renderable(configurations, chainFor, feeds) {
  const cases = [];
  for (const [index, config] of configurations.entries()) {
    await push(config);
    try {
      cases.push(caseOf(`chain${index}`, chainFor(index), feeds));
    } catch (error) {
      unlessRefused(error);
    }
  }
  return cases;
}

const bgpSet = (kind, set) => ({ [BGP_SETS]: { [`${kind}-sets`]: { [`${kind}-set`]: [set] } } });
const matching = (kind, name, option) => ({
  [BGP_CONDITIONS]: { [`match-${kind}-set`]: { [`${kind}-set`]: name, 'match-set-options': option } },
});

const searchingPaths = (expression) =>
  readFrr([`bgp as-path access-list a permit ${expression}`, 'route-map p permit 10', ' match as-path a']);

describeWith([bird, birdc], 'a filter written for BIRD 2', () => {
  it("gives rtpol's verdicts and attributes for random policies", async () => {
    const random = seeded(3);
    const feeds = randomFeeds(random, POOLS, 2);
    const inputs = randomConfigurations(random, POOLS, 50 * SCALE).map((config) =>
      stretched(random, { config, chain: randomChain(random, POOLS) }),
    );
    const configurations = inputs.map(({ config }) => config);
    const cases = await renderable(configurations, (index) => inputs[index].chain, feeds);
    expect(cases.length / configurations.length).toBeGreaterThan(0.5);
    const share = await expectSameInBird(cases, feeds);
    expect(share).toBeGreaterThan(0.25);
    expect(share).toBeLessThan(0.75);
  });

  it('does so for points that share random policies, whose names no other point changes', async () => {
    const random = seeded(10);
    const feeds = randomFeeds(random, POOLS, 1);
    let tried = 0;
    for (const shared of randomConfigurations(random, POOLS, 8 * SCALE)) {
      const points = Array.from({ length: 8 }, (_, index) => {
        const { policy: policies, 'default-policy': result, ...local } = randomChain(random, POOLS);
        return {
          name: `p${index}`,
          ...local,
          'apply-policy': { 'import-policy': policies, 'default-import-policy': result },
        };
      });
      const textOf = async (some) => {
        await push({ ...shared, 'rtpol:attachment-points': { 'attachment-point': some } });
        return render({});
      };
      const fewer = await textOf(points.slice(4)).catch(unlessRefused);
      const text = await textOf(points).catch(unlessRefused);
      if (text === undefined) continue;
      tried++;
      expect(text.trim().split('\n\n')).toEqual(expect.arrayContaining(fewer.trim().split('\n\n')));
      const cases = points.map(({ name }) => ({
        name: `${name}_import`,
        text,
        accepted: acceptedRoutes(
          {
            'attachment-point': name,
            direction: 'import',
            'local-as': points.find((one) => one.name === name)['local-as'],
          },
          feeds,
        ),
      }));
      await expectSameInBird(cases, feeds);
    }
    expect(tried).toBeGreaterThan(2 * SCALE);
  });

  it('does so for random route-maps', async () => {
    const random = seeded(12);
    const feeds = randomRoutes(random.below, 40).map(({ prefix, bgp }) => [
      { prefix, preference: 20, bgp: { ...bgp, 'as-path': bgp['as-path'].replace(/ ?\{.*/, '') } },
    ]);
    const configurations = routeMapCases(random, 30 * SCALE, /^ (set weight|\w+ tag|match rpki) /).map(
      ({ config }) => config,
    );
    const cases = await renderable(configurations, () => ({ policy: ['M0'] }), feeds);
    expect(cases.length / configurations.length).toBeGreaterThan(0.5);
    expect(await expectSameInBird(cases, feeds)).toBeGreaterThan(0.1);
  });

  it('is refused by BIRD if it validates origins and the ROA tables are not declared', async () => {
    await push(
      configuration({ policies: [policy('p', [{ 'rtpol:match-origin-validation': ['invalid'] }, REJECT])] }),
    );
    const text = render({ policy: ['p'], 'default-policy': 'accept-route' });
    await expect(startBird(`router id 192.0.2.1; protocol device {}\n${text}`)).rejects.toThrow(
      /BIRD stopped \(1\).*bird.conf:\d+/,
    );
  });

  it('matches random AS-path expressions, by masks and by automata', async () => {
    const random = seeded(4);
    const routes = Array.from({ length: 60 }, (_, index) => ({
      prefix: `10.0.${index}.0/24`,
      bgp: { 'as-path': randomRoute(random, ROUTER_POOLS).bgp?.['as-path'] ?? '' },
    }));
    const configurations = Array.from({ length: 40 * SCALE }, () =>
      configuration({
        sets: bgpSet('as-path', setMakers(random, POOLS)['as-path']('a')[0]),
        policies: [policy('p', [matching('as-path', 'a', random.pick(['any', 'all', 'invert'])), ACCEPT])],
      }),
    );
    const cases = await renderable(configurations, () => ({ policy: ['p'] }), [routes]);
    expect(cases.length / configurations.length).toBeGreaterThan(0.95);
    for (const sign of ['[=', 'case at_state'])
      expect(cases.some(({ text }) => text.includes(sign))).toBe(true);

    await expectSameOverBgp(cases, routes);
  });

  it("matches a route-map's expressions over characters, wherever the brackets are", async () => {
    const random = seeded(11);
    const asns = ['64500', '64500', '64501', '164500', '645001', '7'];
    const segment = ([open = '', close = '']) =>
      open + some(random, asns, 1, 3).join('{['.includes(open || '-') ? ',' : ' ') + close;
    const paths = [
      ...[
        '',
        '64500',
        '{64500}',
        '(64500)',
        '[64500]',
        '[7,64500,64501]',
        '64500 7',
        '64500 {7}',
        '{64500,7}',
      ],
      ...['(7) 64500 7', '64500 (64500)', `${'4200000000 '.repeat(120)}64500 7`],
      ...Array.from({ length: 200 }, () =>
        some(random, ['', '', '', '{}', '()', '[]'], 1, 3).map(segment).join(' '),
      ),
    ];
    const routes = paths.map((path, index) => ({ prefix: `10.0.${index}.0/24`, bgp: { 'as-path': path } }));
    const expressions = [
      ...['_64500_', '^64500_', '_64500$', '^64500$', '^$', '.*', '_6450[01]_', '_(7|64501)$', '^6450'],
      ...['^64500_7$', '^[0-9]+$', '^[0-9]+ [0-9]+$', '_7_|^64501_'],
    ];
    const cases = [];
    for (const expression of expressions) {
      await push(searchingPaths(expression));
      cases.push(caseOf(`chain${cases.length}`, { policy: ['p'] }, [routes]));
      expect(cases.at(-1).accepted.size, expression).toBeGreaterThan(0);
    }
    await expectSameOverBgp(cases, routes);
  });

  it('matches and removes communities by expression', async () => {
    const numbers = [0, 1, 9, 10, 11, 99, 100, 199, 200, 6449, 64496, 65535];
    const wide = [...numbers, 65536, 164496, 4294967295];
    const random = seeded(5);
    const { pick } = random;
    const several = (make) => Array.from({ length: 200 }, make);
    const communities = {
      ...POOLS.communities,
      community: several(() => `${pick(numbers)}:${pick(numbers)}`),
      'large-community': several(() => `${pick(wide)}:${pick(wide)}:${pick(wide)}`),
      'ext-community': several(() =>
        pick([
          `route-${pick(['target', 'origin'])}:${pick([64496, 6449])}:${pick(wide)}`,
          `route-target:${pick([164496, '192.0.2.1'])}:${pick(numbers)}`,
          `raw:43:00:00:00:00:00:00:0${random.below(3)}`,
        ]),
      ),
    };
    const feeds = randomFeeds(random, { ...POOLS, communities }, 2);
    const expressions = {
      community: [
        '^64496:',
        ':1$',
        '1',
        '^1.*:1..$',
        '^[0-9]{1,2}:',
        '^(9:[1-9].*|10:.?.)$',
        '.*',
        'x',
        '^(9:6....|10:.*|11:.)$',
      ],
      'large-community': ['^64496:', ':0(:|$)', '^[0-9]{6,}:', '^1:1[0-9]*:', '^(1|10):.*:1.?$'],
      'ext-community': [
        '^route-target:',
        '^route-target:64496:',
        ':6449:1.?$',
        ':164496:1',
        ':192\\.0\\.2\\.1:',
        '^raw:43(:00){6}',
      ],
    };
    const cases = [];
    for (const [kind, members] of Object.entries(expressions)) {
      for (const member of members) {
        const remove = {
          [BGP_ACTIONS]: { [`set-${kind}`]: { options: 'remove', [`${kind}-set-ref`]: 'a' } },
        };
        const statement = [matching(kind, 'a'), { ...remove, ...ACCEPT }];
        const sets = bgpSet(kind, { name: 'a', member: [member] });
        await push(configuration({ sets, policies: [policy('p', statement)] }));
        cases.push(caseOf(`chain${cases.length}`, { policy: ['p'] }, feeds));
      }
    }
    expect(await expectSameInBird(cases, feeds)).toBeGreaterThan(0.1);
  });

  it('does so for every chain of the ISP example, written together', async () => {
    const config = JSON.parse(readFileSync(join(projectRoot, 'examples/isp-edge.json'), 'utf8'));
    const random = seeded(6);
    const prefixes = [
      ...[
        '0.0.0.0/0',
        '10.0.0.0/8',
        '8.0.0.0/7',
        '8.8.8.0/24',
        '8.8.8.0/25',
        '192.0.2.0/24',
        '198.51.100.0/24',
      ],
      ...['198.51.100.7/32', '2001:db8:100::/48', '2001:db8:100::1/128', '2001:db8:1000::/36', '2600::/16'],
    ];
    const paths = ['64500', '64500 64500 64501', '64501 64500', '64500 174', '64499', '64499 64512', ''];
    const community = ['64496:1000', '64496:1002', '65535:666', '65535:666', '65535:0', '65535:65281', '1:1'];
    const feeds = Array.from({ length: 12 }, () =>
      prefixes.map((prefix) => ({
        prefix,
        preference: 20,
        bgp: {
          'as-path': random.pick(paths),
          community: [...new Set(some(random, community, 0, 3))],
          'large-community': some(random, ['64496:9:9', '64497:1:1'], 0, 2),
        },
      })),
    );
    await push(config);
    const text = render({});
    const cases = config['rtpol:attachment-points']['attachment-point'].flatMap(({ name }) =>
      ['import', 'export'].map((direction) => ({
        name: `${name.replace('-', '_')}_${direction}`,
        text,
        accepted: acceptedRoutes({ 'attachment-point': name, direction }, feeds),
      })),
    );
    for (const { accepted } of cases) expect(accepted.size).toBeGreaterThan(0);
    await expectSameInBird(cases, feeds);
  });

  it("ends a Junos neighbor's export in BGP's default", async () => {
    const junos = [
      'set policy-options policy-statement p from route-filter 10/8 orlonger accept',
      'set protocols bgp group g neighbor 192.0.2.2 export p',
    ];
    await push(JSON.parse(lower(readJunos(junos.join('\n'))).text));
    const feeds = randomFeeds(seeded(9), POOLS, 1);
    const one = caseOf('f', { 'attachment-point': '192.0.2.2', direction: 'export' }, feeds);
    const share = await expectSameInBird([one], feeds);
    expect(share).toBeGreaterThan(0);
    expect(share).toBeLessThan(1);
  });

  it('looks up a list of origins in one set', async () => {
    const sets = bgpSet('as-path', { name: 'a', member: ['174$', '[64490-64496]$', '64495$', '^1174 .'] });
    await push(configuration({ sets, policies: [policy('p', [matching('as-path', 'a'), ACCEPT])] }));
    const feeds = randomFeeds(seeded(8), POOLS, 2);
    const one = caseOf('f', { policy: ['p'] }, feeds);
    expect(one.text).toContain('[ 174, 64490..64496 ]');
    expect(await expectSameInBird([one], feeds)).toBeGreaterThan(0.1);
  });

  it('takes any name as text, and any range of lengths', async () => {
    const names = [...ODD_NAMES, 'x\naccept; #', 'é\r\ninclude "x";', '*/'];
    const prefixSets = names.flatMap((name, index) => [
      prefixSet(name, [`10.${index}.0.0/16 16 128`, '11.0.0.0/8 40 50']),
      prefixSet(name, ['::ffff:10.0.0.0/104 104 128']),
    ]);
    const policies = names.map((name) =>
      policy(name, [{ 'match-prefix-set': { 'prefix-set': name } }, REJECT, name]),
    );
    await push(configuration({ prefixSets, policies }));
    const feeds = randomFeeds(seeded(7), POOLS, 1);
    const share = await expectSameInBird(
      [caseOf('f', { policy: names, 'default-policy': 'accept-route' }, feeds)],
      feeds,
    );
    expect(share).toBeLessThan(1);
  });
});

it.each([
  ['set-tag', {}, { 'set-tag': 1 }, /no tag/],
  ['set-med', {}, { [BGP_ACTIONS]: { 'set-med': 'igp' } }, /IGP cost/],
  ['set-next-hop', {}, { [BGP_ACTIONS]: { 'set-next-hop': 'self' } }, /local-address/],
  ['set-as-path-prepend', {}, { [BGP_ACTIONS]: { 'set-as-path-prepend': { 'repeat-n': 2 } } }, /local-as/],
  ['route-type', { [BGP_CONDITIONS]: { 'route-type': 'internal' } }, {}, /cannot tell/],
  ['match-large-community-set', matching('large-community', 'a'), {}, /Anchor it/],
])('refuses for BIRD, by its path, a %s that it cannot write', async (node, conditions, actions, message) => {
  const sets = bgpSet('large-community', { name: 'a', member: ['1$'] });
  await push(configuration({ sets, policies: [policy('p', [conditions, actions])] }));
  expect(await problemsOf(() => render({ policy: ['p'] }))).toMatchObject([
    {
      appTag: 'cannot-render',
      path: expect.stringMatching(`${node}$`),
      message: expect.stringMatching(message),
    },
  ]);
});

it.each(['64500', '_64500', '_64500_7_', '^64500_.*_7$', '_65[0-9][0-9][0-9]_', '[{]'])(
  'refuses for BIRD the expression %s over characters, for which it has no exact test',
  async (expression) => {
    await push(searchingPaths(expression));
    expect(await problemsOf(() => render({ policy: ['p'] }))).toMatchObject([
      { path: expect.stringMatching(/as-path-text-set$/), message: expect.stringContaining(expression) },
    ]);
  },
);
