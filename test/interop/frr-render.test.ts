import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { renderJson } from '../../library/json-api.ts';
import { BGP_ACTIONS, BGP_CONDITIONS, BGP_SETS } from '../evaluator/reference/defined-sets.ts';
import { ACCEPT, configuration, policy, policyEngine, prefixSet, REJECT } from '../support/policy.ts';
import { describeWith } from '../support/prerequisites.ts';
import { seeded } from '../yang/tree/seeded.ts';
import { bgpd, bgpdRpki, neighborAddress, throughBgpd, verdictText } from './bgpd.js';
import { ODD_NAMES } from './extremes.ts';
import { FRR_POOLS, randomCases, renderedOrNot, routeForBgpd, routeMapCases } from './frr-cases.ts';
import { ispRoutes } from './isp-routes.js';
import { randomRoutes } from './random-route-maps.js';

const CHAINS = Number(process.env.RTPOL_TEST_FRR_CHAINS ?? 16);
const PREFIXES = Number(process.env.RTPOL_TEST_FRR_PREFIXES ?? 210);

/** What a text defines, without the values, which bgpd spells in its own way. */
function outline(text) {
  const lines = new Set();
  let clause;
  for (const line of text.split('\n')) {
    if (/^route-map .* (?!1$)\d+$/.test(line)) lines.add((clause = line));
    else if (/^ (match|set|on-match) /.test(line)) lines.add(`${clause}${/^( \S+){2}/.exec(line)[0]}`);
    else if (/^(ip|ipv6|bgp) .* seq /.test(line)) lines.add(/^.* seq \d+ \w+/.exec(line)[0]);
  }
  return [...lines].sort();
}

/** The manual's way to delete what only the earlier text defines. */
const leftovers = (earlier, text) =>
  earlier
    .split('\n')
    .filter((line) => line.startsWith('no ') && !text.split('\n').includes(line))
    .join('\n');

/**
 * Each case is `{ config, chain }`. Gives the share of them that render, and of the verdicts that accept.
 * With `overLast`, vtysh loads each text into a bgpd that has started with the one before.
 */
async function expectAgreement(cases, routes, { overLast } = {}) {
  const { engine, push, ask } = policyEngine();
  const results = [];
  let [rendered, last] = [0, ''];
  for (const { config, chain } of cases) {
    await push(config);
    const text = renderedOrNot(engine, chain);
    if (text === undefined) continue;
    rendered++;
    const [first, ...loads] = overLast ? [last, text, leftovers(last, text)] : [text];
    last = text;
    const { arrived, verdicts, complaints, running } = await throughBgpd(
      first.split('\n'),
      ['chain'],
      routes,
      { loads },
    );
    expect(complaints, text).toEqual([]);
    expect(outline(running), text).toEqual(outline(text));
    expect(arrived.filter(Boolean).length).toBeGreaterThan(0.9 * routes.length);
    for (const [index, route] of arrived.entries()) {
      if (!route) continue;
      const ours = ask({ ...chain, route: { ...route, neighbor: neighborAddress(0) } });
      expect(verdictText(verdicts[0][index]), `${JSON.stringify(route)}\n${text}`).toBe(verdictText(ours));
      results.push(ours.result);
    }
  }
  return {
    rendered: rendered / cases.length,
    accepted: results.filter((result) => result === 'accept-route').length / results.length,
  };
}

describeWith([bgpd], 'bgpd, given what rtpol renders,', () => {
  it('agrees on every chain of the ISP example', async () => {
    const config = JSON.parse(readFileSync('examples/isp-edge.json', 'utf8'));
    const cases = config['rtpol:attachment-points']['attachment-point'].flatMap(({ name }) =>
      ['import', 'export'].map((direction) => ({ config, chain: { 'attachment-point': name, direction } })),
    );
    const { rendered, accepted } = await expectAgreement(cases, ispRoutes(seeded(1).below, 200));
    expect(rendered).toBe(1);
    expect(accepted).toBeGreaterThan(0.1);
  });

  it('agrees on random policies, each loaded over the last', async () => {
    const random = seeded(1);
    const routes = [...FRR_POOLS.prefixes, ...FRR_POOLS.prefixes].map((prefix) =>
      routeForBgpd(random, prefix),
    );
    const { rendered, accepted } = await expectAgreement(randomCases(random, CHAINS), routes, {
      overLast: true,
    });
    if (process.env.RTPOL_TEST_FRR_CHAINS) console.log({ rendered, accepted });
    expect(rendered).toBeGreaterThan(0.5);
    expect(accepted).toBeGreaterThan(0.25);
  });

  it('agrees on random route-maps that were read and written back', async () => {
    const random = seeded(2);
    const cases = routeMapCases(random, CHAINS, /rpki/);
    const { rendered, accepted } = await expectAgreement(cases, randomRoutes(random.below, 80));
    expect(rendered).toBeGreaterThan(0.5);
    expect(accepted).toBeGreaterThan(0.1);
  });

  // bgpd's time to load grows with the square of the route-maps.
  it.each([0, 1, 2, 3, 4])('agrees on each extreme value, tested and set (part %i)', async (part) => {
    const { networks, numbers, meds, asns, setTags, communities } = FRR_POOLS;
    const kinds = ['community', 'ext-community', 'large-community'];
    const sets = (kind) => communities[kind].map((one, index) => ({ name: ODD_NAMES[index], member: [one] }));
    const ranges = networks.map((network) =>
      [
        [Number(network.split('/')[1]), 128],
        [128, 128],
      ].map((bounds) => `${network} ${bounds.join(' ')}`),
    );
    const conditions = [
      ...networks.map((_, index) => ({ 'match-prefix-set': { 'prefix-set': ODD_NAMES.at(-index) } })),
      ...[
        ...numbers.filter(Boolean).flatMap((value) => [{ med: { value } }, { 'local-pref': { value } }]),
        ...FRR_POOLS.origins.map((origin) => ({ 'origin-eq': origin })),
        ...['community-count', 'as-path-length'].flatMap((leaf) =>
          [0, 1, 255].flatMap((count) =>
            ['eq', 'lt-or-eq', 'gt-or-eq'].map((operator) => ({
              [leaf]: { [leaf]: count, [operator]: [null] },
            })),
          ),
        ),
        ...kinds.flatMap((kind) =>
          sets(kind).map(({ name }) => ({ [`match-${kind}-set`]: { [`${kind}-set`]: name } })),
        ),
      ].map((one) => ({ [BGP_CONDITIONS]: one })),
    ];
    const actions = [
      ...setTags.map((tag) => ({ 'set-tag': tag })),
      ...numbers.map((weight) => ({ 'rtpol:set-weight': weight })),
      ...[
        ...meds.map((med) => ({ 'set-med': med })),
        ...numbers.map((value) => ({ 'set-local-pref': value })),
        ...FRR_POOLS.origins.map((origin) => ({ 'set-route-origin': origin })),
        ...asns.slice(-4).map((asn) => ({ 'set-as-path-prepend': { asn: [asn], 'repeat-n': 200 } })),
        ...kinds.flatMap((kind) =>
          communities[kind].map((one) => ({ [`set-${kind}`]: { options: 'add', communities: [one] } })),
        ),
      ].map((one) => ({ [BGP_ACTIONS]: one })),
    ];
    const policies = [
      ...conditions.map((one) => [one, ACCEPT]),
      ...actions.map((one) => [{}, { ...one, ...ACCEPT }]),
    ]
      .map((statement, index) => policy(`p${index}`, statement))
      .filter((_, index) => index % 5 === part);
    const { engine, push, ask } = policyEngine();
    await push(
      configuration({
        prefixSets: ranges.map((entries, index) => prefixSet(ODD_NAMES.at(-index), [...new Set(entries)])),
        sets: {
          [BGP_SETS]: Object.fromEntries(
            kinds.map((kind) => [`${kind}-sets`, { [`${kind}-set`]: sets(kind) }]),
          ),
        },
        policies,
        'rtpol:attachment-points': {
          'attachment-point': policies.map(({ name }) => ({
            name,
            'apply-policy': { 'import-policy': [name] },
          })),
        },
      }),
    );
    const { text } = renderJson({ engine, ...engine.datastore.current }, { to: 'frr' });
    const random = seeded(3);
    const routes = [
      ...FRR_POOLS.prefixes.map((prefix) => routeForBgpd(random, prefix)),
      ...[undefined, ...numbers].map((med) => ({ prefix: '10.0.0.0/8', bgp: { med } })),
    ];
    const routeMaps = policies.map(({ name }) => `${name}-import`);
    const { arrived, verdicts, complaints, running } = await throughBgpd(text.split('\n'), routeMaps, routes);
    expect(complaints).toEqual([]);
    expect(outline(running)).toEqual(outline(text));
    expect(arrived).not.toContain(undefined);
    for (const [index, one] of policies.entries())
      expect(verdicts[index].map(verdictText), JSON.stringify(one)).toEqual(
        arrived.map((route) => verdictText(ask({ policy: [one.name], route }))),
      );
  });

  it('lets nothing through, at any line of a load, that both versions reject', async () => {
    const version = (prefixes, paths, member) =>
      configuration({
        prefixSets: [
          prefixSet(
            'bad',
            prefixes.map((prefix) => `${prefix} 8 128`),
          ),
        ],
        sets: {
          [BGP_SETS]: {
            'as-path-sets': { 'as-path-set': [{ name: 'bad', member: paths }] },
            'community-sets': { 'community-set': [{ name: 'bad', member }] },
          },
        },
        policies: [
          policy(
            'p',
            [{ 'match-prefix-set': { 'prefix-set': 'bad' } }, REJECT],
            ...['as-path', 'community'].map((kind) => [
              { [BGP_CONDITIONS]: { [`match-${kind}-set`]: { [`${kind}-set`]: 'bad' } } },
              REJECT,
            ]),
            [{ [BGP_CONDITIONS]: { med: { value: 5 } } }, ACCEPT],
          ),
        ],
      });
    const { engine, push } = policyEngine();
    await push(version(['10.0.0.0/8', '11.0.0.0/8', '12.0.0.0/8'], ['1', '2', '3'], ['1:1', '2:2', '3:3']));
    // With FRR's default timer, a neighbor would not find a route-map that was deleted and made again.
    const earlier = ['bgp route-map delay-timer 5', ...renderedOrNot(engine, { policy: ['p'] }).split('\n')];
    await push(version(['11.0.0.0/8'], ['2'], ['2:2']));
    const lines = renderedOrNot(engine, { policy: ['p'] }).split('\n');
    const routesOf = (n) => [
      { prefix: `${9 + n}.0.0.0/8`, bgp: { med: 5 } },
      { prefix: '20.0.0.0/8', bgp: { med: 5, 'as-path': `${n}` } },
      { prefix: '20.0.0.0/8', bgp: { med: 5, community: [`${n}:${n}`] } },
    ];
    const [rejected, freed] = [[...routesOf(2), { prefix: '20.0.0.0/8' }], routesOf(3)];
    const resultsAfter = async (count) => {
      const loads = [lines.slice(0, count).join('\n')];
      const { verdicts, complaints } = await throughBgpd(earlier, ['chain'], [...rejected, ...freed], {
        loads,
      });
      expect(complaints).toEqual([]);
      return verdicts[0].map(({ result }) => result);
    };
    for (const [index, line] of lines.entries())
      if (/^(no|route-map) /.test(line))
        expect((await resultsAfter(index + 1)).slice(0, rejected.length), line).not.toContain('accept-route');
    expect((await resultsAfter(lines.length)).slice(rejected.length)).toEqual(
      freed.map(() => 'accept-route'),
    );
  });

  it('agrees on each prefix of a set that takes several lists', async () => {
    const prefixes = Array.from(
      { length: PREFIXES * 2 },
      (_, n) => `${11 + (n >> 16)}.${(n >> 8) & 255}.${n & 255}.0/24`,
    );
    const entries = prefixes.filter((_, n) => n % 2).map((prefix) => `${prefix} 24 24`);
    const config = configuration({
      prefixSets: [prefixSet('big', entries)],
      policies: [policy('p', [{ 'match-prefix-set': { 'prefix-set': 'big' } }, ACCEPT])],
    });
    const routes = prefixes.map((prefix) => ({ prefix }));
    expect(await expectAgreement([{ config, chain: { policy: ['p'] } }], routes)).toEqual({
      rendered: 1,
      accepted: 0.5,
    });
  });

  it('finds all of several extended communities after it has added one', async () => {
    const targets = ['route-target:64496:1', 'route-target:192.0.2.1:1'];
    const all = { 'ext-community-set': 'both', 'match-set-options': 'all' };
    const config = configuration({
      sets: {
        [BGP_SETS]: { 'ext-community-sets': { 'ext-community-set': [{ name: 'both', member: targets }] } },
      },
      policies: [
        policy(
          'p',
          [{}, { [BGP_ACTIONS]: { 'set-ext-community': { options: 'add', communities: [targets[0]] } } }],
          [{ [BGP_CONDITIONS]: { 'match-ext-community-set': all } }, ACCEPT],
        ),
      ],
      'rtpol:evaluation': { 'match-modified-attributes': true },
    });
    const routes = targets.map((target) => ({ prefix: '10.0.0.0/8', bgp: { 'ext-community': [target] } }));
    expect(await expectAgreement([{ config, chain: { policy: ['p'] } }], routes)).toEqual({
      rendered: 1,
      accepted: 0.5,
    });
  });

  it('agrees on what random policies lack: neighbors, tags, weight, jumps, exceptions and text', async () => {
    const matching = (kind, name) => ({
      [BGP_CONDITIONS]: { [`match-${kind}-set`]: { [`${kind}-set`]: name } },
    });
    const setting = (actions) => ({ [BGP_ACTIONS]: actions });
    const config = configuration({
      neighborSets: [{ name: 'first', address: ['192.0.2.9', neighborAddress(0)] }],
      tagSets: [{ name: 'seven', 'tag-value': [6, 7] }],
      sets: {
        [BGP_SETS]: {
          'community-sets': {
            'community-set': [
              { name: 'most', member: ['^6', '64496:2'], 'rtpol:except': [':2$', ':10$', '65281'] },
            ],
          },
          'as-path-sets': { 'as-path-set': [{ name: 'range', member: ['[9-1174]$'] }] },
        },
        'rtpol:as-path-text-sets': { 'as-path-text-set': [{ name: 'text', member: ['174_', '^4'] }] },
      },
      policies: [
        policy(
          'p?\nexit',
          [{ 'match-neighbor-set': { 'neighbor-set': 'first' } }, { 'rtpol:set-weight': 9 }],
          [{ 'rtpol:match-as-path-text-set': { 'as-path-text-set': 'text' } }, { 'set-tag': 7 }],
          [matching('as-path', 'range'), { 'rtpol:continue-at': '5' }],
          [{ 'match-tag-set': { 'tag-set': 'seven' } }, REJECT, '| include\n!'],
          [
            {},
            {
              ...setting({ 'set-community': { options: 'remove', 'community-set-ref': 'most' } }),
              ...ACCEPT,
            },
          ],
        ),
      ],
      'rtpol:evaluation': { 'match-modified-attributes': true },
    });
    const random = seeded(2);
    const routes = Array.from({ length: 100 }, () => routeForBgpd(random));
    const one = { config, chain: { policy: ['p?\nexit'] } };
    const { rendered, accepted } = await expectAgreement([one], routes);
    expect(rendered).toBe(1);
    expect(accepted).toBeGreaterThan(0.25);
    expect(accepted).toBeLessThan(1);
  });
});

describeWith([bgpd, bgpdRpki], 'bgpd, given a chain that tests origin validation,', () => {
  const having = (state) => ({ 'rtpol:match-origin-validation': [state] });
  const preferring = (value) => ({ [BGP_ACTIONS]: { 'set-local-pref': value }, ...ACCEPT });
  const config = configuration({
    policies: [
      policy(
        'p',
        [having('valid'), preferring(200)],
        [having('not-found'), preferring(50)],
        [having('invalid'), REJECT],
      ),
    ],
  });
  const chain = { policy: ['p'], 'default-policy': 'accept-route' };
  const roas = ['198.51.100.0/24', '2001:db8::/32'].map((prefix) => ({ prefix, asn: 64500 }));
  const cases = [
    ...roas.flatMap(({ prefix }) => [
      [prefix, '174 64500', 'valid'],
      [prefix, '64500 174', 'invalid'],
    ]),
    ['203.0.113.0/24', '64500', 'not-found'],
  ];
  // The sender claims each state in turn (RFC 8097), and then none.
  const claims = [0, 1, 2].map((state) => [`raw:43:00:00:00:00:00:00:0${state}`]).concat([[]]);
  const routes = claims.flatMap((claim) =>
    cases.map(([prefix, path]) => ({ prefix, bgp: { 'as-path': path, 'ext-community': claim } })),
  );
  const outcome = ({ result, route }) => route?.bgp['local-pref'] ?? result;

  async function run({ isLive, ...options }) {
    const { engine, push, ask } = policyEngine();
    await push(config);
    const text = renderedOrNot(engine, chain);
    const [first, ...loads] = isLive ? ['', text, text] : [text];
    const { verdicts, complaints, running } = await throughBgpd(first.split('\n'), ['chain'], routes, {
      ...options,
      loads,
    });
    expect(complaints).toEqual([]);
    return { ask, running, outcomes: verdicts[0].map(outcome) };
  }

  it.each([false, true])('agrees on each state (by vtysh: %s)', async (isLive) => {
    const { ask, outcomes } = await run({ roas, isLive });
    const ours = cases.map(([prefix, , state]) =>
      outcome(ask({ ...chain, route: { prefix, bgp: { 'origin-validation': state } } })),
    );
    expect(ours).toEqual([200, 'reject-route', 200, 'reject-route', 50]);
    expect(outcomes).toEqual(claims.flatMap(() => ours));
  });

  it('rejects every route when it has saved the text with the module, and starts without', async () => {
    const { running } = await run({ hasRpki: true, isLive: true });
    const saved = running.split('\n').filter((line) => /^(route-map| match| set| on-match) /.test(line));
    const { verdicts } = await throughBgpd(saved, ['chain'], routes);
    expect(verdicts[0].map(outcome)).toEqual(routes.map(() => 'reject-route'));
  });

  it.each([
    ['the module', {}],
    ['the module, by vtysh', { isLive: true }],
    ['a cache', { hasRpki: true }],
  ])('rejects every route when it lacks %s', async (_, options) => {
    expect((await run(options)).outcomes).toEqual(routes.map(() => 'reject-route'));
  });
});
