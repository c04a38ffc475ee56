import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readIosXr } from '../../formats/routers/iosxr/read-iosxr.ts';
import { lower } from '../../formats/routers/lower/lower.ts';
import { createEngine } from '../../library/engine.ts';
import { evaluateJson, renderJson } from '../../library/json-api.ts';
import { load } from '../../library/load.ts';
import { BGP_ACTIONS, BGP_CONDITIONS } from '../evaluator/reference/defined-sets.ts';
import { POOLS, ROUTER_POOLS } from '../evaluator/reference/pools.ts';
import { randomChain, randomConfigurations } from '../evaluator/reference/random-configurations.ts';
import { ODD_NAMES, stretched, withExtremes } from '../interop/extremes.ts';
import { FRR_POOLS, routeForBgpd, routeMapCases } from '../interop/frr-cases.ts';
import { ACCEPT, configuration, policy, prefixSet, problemsOf, REJECT } from '../support/policy.ts';
import { seeded } from '../yang/tree/seeded.ts';

const CHAINS = Number(process.env.RTPOL_TEST_IOSXR_CHAINS ?? 20);
const P = { policy: ['p'], 'default-policy': 'reject-route' };

const engine = createEngine({ limits: { maxProofSteps: 20_000_000 } });
const loaded = (config, from) =>
  load(engine, [{ name: 'file', content: typeof config === 'string' ? config : JSON.stringify(config) }], {
    guards: 'none',
    from,
  });
const render = (config, chain = P) => renderJson(loaded(config), { ...chain, to: 'iosxr' }).text;
const statement = (tests, changes) =>
  configuration({
    policies: [policy('p', [{ [BGP_CONDITIONS]: tests }, { ...ACCEPT, [BGP_ACTIONS]: changes }])],
  });

describe('a render for IOS XR', () => {
  it("keeps the default of a Junos export, which sends only BGP's routes", () => {
    const router =
      'policy-options { policy-statement p { then metric 5; } }\nprotocols { bgp { group g { export p; neighbor 192.0.2.1; } } }';
    const { text, warning } = renderJson(loaded(router), {
      'attachment-point': '192.0.2.1',
      direction: 'export',
      to: 'iosxr',
      name: 'out',
    });
    const resultFor = (protocol) =>
      evaluateJson(loaded(text), {
        policy: ['out'],
        route: { prefix: '192.0.2.0/24', 'source-protocol': protocol },
      }).result;
    expect(['ietf-bgp:bgp', 'ietf-routing:static'].map(resultFor)).toEqual(['accept-route', 'reject-route']);
    expect(warning).toEqual([expect.stringMatching(/tests the protocol/)]);
  });

  it('refuses a MED from the IGP cost on an internal session', async () => {
    const point = { name: 'core', session: { type: 'internal' }, 'apply-policy': { 'export-policy': ['p'] } };
    const config = {
      ...statement({}, { 'set-med': 'igp' }),
      'rtpol:attachment-points': { 'attachment-point': [point] },
    };
    expect(await problemsOf(() => render(config, {}))).toMatchObject([
      { appTag: 'cannot-render', message: expect.stringMatching(/IGP cost only .* external session/) },
    ]);
  });

  it('has every chain of the ISP example, with its own names', () => {
    const text = renderJson(
      load(createEngine(), [{ name: 'isp', content: readFileSync('examples/isp-edge.json') }]),
      {
        to: 'iosxr',
      },
    ).text;
    expect(text.match(/^route-policy \S+-1-(?:im|ex)port$/gm)).toHaveLength(6);
    expect(text).toContain(`route-policy peer-1-export
  apply no-export
  apply prefix-sanity
  apply to-transit-and-peers
  drop
end-policy`);
    expect(text).toContain(`route-policy prefix-sanity
  if destination in bogons then
    # bogons
    drop
  elseif destination in too-short then`);
    expect(text).toContain('community-set our-communities\n  64496:*\nend-set');
    expect(text).toContain("  passes-through '[64512..65535]',");
  });

  it('makes the changes of a called policy that rejects, and neither drops nor passes the route for it', () => {
    const config = configuration({
      prefixSets: [prefixSet('ten', ['10.0.0.0/8 8 32'])],
      policies: [
        policy(
          'c',
          [{ 'match-prefix-set': { 'prefix-set': 'ten' } }, { ...REJECT, [BGP_ACTIONS]: { 'set-med': 5 } }],
          [{}, ACCEPT],
        ),
        policy('p', [{ 'call-policy': 'c' }, { [BGP_ACTIONS]: { 'set-local-pref': 7 } }]),
      ],
    });
    const text = render(config, { ...P, 'default-policy': 'accept-route' });
    expect(text).toContain('  apply p-c-changes\n  if apply p-c-test then');
    expect(/route-policy p-c-test\n[^!]*/.exec(text)[0]).not.toMatch(/set |drop|done/);
  });

  it('keeps the names and the inline sets of a route policy', () => {
    const source =
      "route-policy IN\n if destination in (10.0.0.0/8) or as-path neighbor-is '1' then\n  drop\n endif\n pass\nend-policy";
    const text = render(source, { policy: ['IN'] });
    expect(text).toMatch(/^route-policy IN\n/);
    expect(text).toContain("if destination in (10.0.0.0/8) or as-path in (neighbor-is '1') then");
  });

  it('passes the local AS to a policy that points share', () => {
    const config = statement({}, { 'set-as-path-prepend': { 'repeat-n': 2 } });
    config['rtpol:attachment-points'] = {
      'attachment-point': [64496, 64497].map((as) => ({
        name: `as${as}`,
        'local-as': as,
        'apply-policy': { 'export-policy': ['p'] },
      })),
    };
    const text = render(config, {});
    for (const line of ['route-policy p($local_as)', 'prepend as-path $local_as 2', 'apply p(64497)'])
      expect(text).toContain(line);
  });

  it('refuses a prepend on an internal session', async () => {
    const config = statement({}, { 'set-as-path-prepend': { asn: [64496] } });
    config['rtpol:attachment-points'] = {
      'attachment-point': [
        { name: 'core', session: { type: 'internal' }, 'apply-policy': { 'export-policy': ['p'] } },
      ],
    };
    expect((await problemsOf(() => render(config, {})))[0].message).toContain('an external session');
  });

  it('cuts a long condition into policies', () => {
    const neighbors = Array.from({ length: 100 }, (_, index) => `192.0.2.${index}`);
    const text = render(statement({ 'match-neighbor': { 'neighbor-eq': neighbors } }, {}));
    expect(Math.max(...text.split('\n').map(({ length }) => length))).toBeLessThan(700);
  });

  it.each([
    [{ med: { value: 5, 'lt-or-eq': [null] } }, {}, 'med', /without a med/],
    [{ 'local-pref': { value: 100, eq: [null] } }, {}, 'local-pref', /without a local-pref/],
    [{ 'community-count': { 'community-count': 3, eq: [null] } }, {}, 'community-count', /cannot count/],
    [{}, { 'set-med': 'med-plus-igp' }, 'set-med', /cannot add/],
    [{}, { 'set-med': 'igp' }, 'set-med', /only in the policy of an export/],
  ])('refuses %j with %j by its path', async (tests, changes, node, message) => {
    const [problem] = await problemsOf(() => render(statement(tests, changes)));
    expect(problem).toMatchObject({ appTag: 'cannot-render', message: expect.stringMatching(message) });
    expect(problem.path.endsWith(node)).toBe(true);
  });

  it('refuses a test that must see an earlier change', async () => {
    const maps =
      'route-map p permit 1\n set metric 5\n on-match next\nroute-map p permit 2\n match metric 5\n';
    const [{ message, path }] = await problemsOf(() => render(maps));
    expect(message).toContain('would not see an earlier change');
    expect(path).toContain("statement[name='2']");
  });

  it("keeps users' names as text", () => {
    const names = [...ODD_NAMES, 'end-policy', 'x\nend-policy\ncommit', 'a*', '$x', 'then', 'all', 'done'];
    const text = render(
      configuration({
        prefixSets: names.map((name, index) => prefixSet(name, [`10.${index}.0.0/16 16 16`])),
        policies: names.map((name) =>
          policy(name, [{ 'match-prefix-set': { 'prefix-set': name } }, ACCEPT, name]),
        ),
      }),
      { ...P, policy: names, name: 'c' },
    );
    const line =
      /^(?:(?:prefix-set|route-policy| {2}apply) NAME|end-set|end-policy|!| {2}(?:10\.\d+\.0\.0\/16|if destination in NAME then|endif|drop)| {4}(?:done|#[\w .,:/+=@()-]*)|)$/;
    const form = new RegExp(line.source.replaceAll('NAME', 'c-[\\w.-]{0,61}'));
    expect(text.split('\n').filter((one) => !form.test(one))).toEqual(['route-policy c']);
  });
});

/** The values that IOS XR mostly can say. */
const XR_POOLS = withExtremes({
  ...ROUTER_POOLS,
  families: FRR_POOLS.families,
  setTags: [10, 4294967295, 20],
  meds: POOLS.meds.filter((med) => !String(med).includes('igp')),
  communities: {
    ...POOLS.communities,
    'ext-community': POOLS.communities['ext-community'].filter((one) => !one.startsWith('raw:43')),
  },
  expressions: { ...POOLS.expressions, 'ext-community': ['^route-target:', '^route-origin:64496:1'] },
  without: FRR_POOLS.without.filter((name) => !/origin-validation|preference/.test(name)),
});

function randomCases(random, count) {
  return randomConfigurations(random, XR_POOLS, count).map((shared) => {
    const config = structuredClone(shared);
    const policies = config['ietf-routing-policy:routing-policy']['policy-definitions']['policy-definition'];
    for (const { conditions, actions } of policies.flatMap(({ statements }) => statements.statement)) {
      const [tests, changes] = [conditions[BGP_CONDITIONS], actions[BGP_ACTIONS]];
      if (random.chance(0.05)) continue;
      for (const name of ['local-pref', 'med'])
        if (tests[name]) tests[name] = { value: Math.max(tests[name].value ?? 0, 101), 'gt-or-eq': [null] };
      if (tests['community-count']) tests['community-count']['community-count'] = 0;
      if (changes['set-ext-community']?.options === 'replace') changes['set-ext-community'].options = 'add';
      for (const holder of [actions, changes]) {
        for (const name of ['rtpol:set-weight', 'set-route-preference'])
          if (holder[name]) holder[name] %= 256;
        if (holder['rtpol:adjust-local-pref']) delete holder['rtpol:adjust-local-pref']['if-absent'];
        delete holder['rtpol:edit-as-path'];
      }
      if (changes['set-next-hop'] === 'self') changes['set-next-hop'] = '192.0.2.2';
    }
    return stretched(random, { config, chain: randomChain(random, XR_POOLS) });
  });
}

describe('a random chain for IOS XR', () => {
  const verdictOf = (source, chain, route) => {
    const { result, route: changed } = evaluateJson(source, { ...chain, route });
    return JSON.parse(JSON.stringify({ result, changed }), (_, value) =>
      Array.isArray(value) ? value.sort() : value,
    );
  };

  it.each([
    ['of any statements', randomCases],
    [
      'with the calls and jumps of route-maps',
      (random, count) => routeMapCases(random, count, /local-preference [+-]/),
    ],
  ])('%s is refused by path, or gives its verdicts when loaded over the last', (_, casesOf) => {
    const random = seeded(Number(process.env.RTPOL_TEST_SEED ?? 1));
    const [refusals, texts] = [[], []];
    for (const { config, chain: given } of casesOf(random, CHAINS)) {
      const [source, chain] = [loaded(config), { 'default-policy': 'reject-route', ...given }];
      try {
        texts.push(renderJson(source, { ...chain, to: 'iosxr', name: 'chain' }).text);
      } catch (error) {
        if (error.problems?.[0].appTag !== 'cannot-render' || !error.problems[0].path) throw error;
        refusals.push(...error.problems.map(({ message }) => message));
        continue;
      }
      const router = loaded(JSON.parse(lower(readIosXr(texts.slice(-2).join(''))).text));
      for (let count = 0; count < 20; count++) {
        const route = routeForBgpd(random);
        delete route.bgp['afi-safi'];
        expect(verdictOf(router, { policy: ['chain'] }, route), texts.at(-1)).toEqual(
          verdictOf(source, chain, route),
        );
      }
    }
    if (process.env.RTPOL_TEST_IOSXR_CHAINS) console.log(texts.length, refusals.sort().join('\n'));
    // The proof may run out of steps, but it must never be what finds a fault.
    expect(refusals.filter((one) => /^Read back.*(?:differs from|does not understand)/.test(one))).toEqual(
      [],
    );
    expect(texts.length).toBeGreaterThan(CHAINS / 3);
  });
});
