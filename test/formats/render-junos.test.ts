import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createEngine } from '../../library/engine.ts';
import { diffJson, evaluateJson, renderJson, searchJson } from '../../library/json-api.ts';
import { load } from '../../library/load.ts';
import { BGP_ACTIONS, BGP_CONDITIONS, BGP_SETS } from '../evaluator/reference/defined-sets.ts';
import { ROUTER_POOLS } from '../evaluator/reference/pools.ts';
import { randomChain, randomConfigurations } from '../evaluator/reference/random-configurations.ts';
import { randomRoute } from '../evaluator/reference/random-routes.ts';
import { ODD_NAMES, stretched, withExtremes } from '../interop/extremes.ts';
import { routeMapCases } from '../interop/frr-cases.ts';
import { ACCEPT, configuration, policy, prefixSet, problemsOf, REJECT } from '../support/policy.ts';
import { seeded } from '../yang/tree/seeded.ts';

const CHAINS = Number(process.env.RTPOL_TEST_JUNOS_CHAINS ?? 15);
const engine = createEngine();
const loaded = (...texts) =>
  load(
    engine,
    texts.map((one, index) => ({
      name: `file ${index}`,
      content: typeof one === 'string' ? one : JSON.stringify(one),
    })),
  );
const render = (config, chain = { policy: ['p'], name: 'in' }) =>
  renderJson(loaded(config), { ...chain, to: 'junos' });
const textOf = (config, chain) => render(config, chain).text.replace(/\s+/g, ' ');
const tests = (conditions) => ({ [BGP_CONDITIONS]: conditions });
const changes = (actions) => ({ [BGP_ACTIONS]: actions });
const inSet = (name) => ({ 'match-prefix-set': { 'prefix-set': name } });
const atPoint = (direction, point) => ({
  'rtpol:attachment-points': {
    'attachment-point': [{ name: 'edge', ...point, 'apply-policy': { [`${direction}-policy`]: ['p'] } }],
  },
});

describe('the ISP example, for Junos', () => {
  const isp = readFileSync('examples/isp-edge.json', 'utf8');

  it('is the same on sessions that name its chains', () => {
    const { text, warning } = render(isp, {});
    expect(warning).toBeUndefined();
    const groups = ['transit-1', 'peer-1', 'customer-1'].map(
      (name) =>
        `group ${name} { type external; family inet { unicast; } import ${name}-import; export ${name}-export; }`,
    );
    const router = loaded(`${text}protocols { bgp { ${groups.join('\n')} } }`);
    const where = { 'prefix-range': ['0.0.0.0/0^+'], 'afi-safi': ['iana-bgp-types:ipv4-unicast'] };
    expect(
      diffJson(loaded(isp), router, { 'attachment-point': 'customer-1', direction: 'import', where }).answer,
    ).toBe('same');
  });

  it('leaves exactly the new policy when it is loaded over an earlier text', () => {
    const chain = { 'attachment-point': 'customer-1', direction: 'import' };
    const edited = isp
      .replaceAll('203.0.113.0/24', '203.0.112.0/24')
      .replace('"too-long"', '"longer"')
      .replace('65535:666', '65535:667');
    const [earlier, later] = [isp, edited].map((one) => render(one, chain).text);
    const answerOver = (text) =>
      diffJson(loaded(later), loaded(earlier + text), { policy: ['customer-1-import'] }).answer;
    expect(answerOver(later)).toBe('same');
    expect(answerOver(later.replaceAll('replace: ', ''))).toBe('different');
  });
});

describe('the text for Junos', () => {
  it('keeps the default of a Junos export, which sends no aggregate', () => {
    const router =
      'policy-options { policy-statement p { then metric 5; } }\nprotocols { bgp { group g { export p; neighbor 192.0.2.1; } } }';
    const chain = { 'attachment-point': '192.0.2.1', direction: 'export' };
    const route = { prefix: '10.0.0.0/8', 'source-protocol': 'rtpol:aggregate' };
    expect(evaluateJson(loaded(router), { ...chain, route }).result).toBe('reject-route');
    expect(textOf(router, chain)).toContain(
      'from protocol bgp; then accept; } term default { then reject; }',
    );
  });

  it('repeats in a longer filter what it would hide, and keeps families apart', () => {
    const prefixSets = [
      prefixSet('s', ['10.0.0.0/8 8 20', '10.1.0.0/16 24 24']),
      prefixSet('s', ['2001:db8::/32 32 32']),
    ];
    expect(textOf(configuration({ prefixSets, policies: [policy('p', [inSet('s'), ACCEPT, 'ours'])] }))).toBe(
      'policy-options { replace: prefix-list in-s-v6 { 2001:db8::/32; } ' +
        'replace: route-filter-list in-s-v4 { 10.0.0.0/8 upto /20; 10.1.0.0/16 upto /20; 10.1.0.0/16 prefix-length-range /24-/24; } ' +
        'replace: policy-statement in { term p-ours-v4 { from { protocol bgp; route-filter-list in-s-v4; } then accept; } ' +
        'term p-ours-v6 { from { protocol bgp; prefix-list in-s-v6; } then accept; } term default { then reject; } } } ',
    );
  });

  it('names each alternative community, and anchors expressions to their kind', () => {
    const sets = {
      [BGP_SETS]: {
        'community-sets': { 'community-set': [{ name: 'c', member: ['64496:1', '^64497:', '100:2.$'] }] },
      },
    };
    const text = textOf(
      configuration({
        sets,
        policies: [policy('p', [tests({ 'match-community-set': { 'community-set': 'c' } }), ACCEPT])],
      }),
    );
    expect(text).toContain('from community [ in-c-64496-1 in-c-2 in-c-3 ];');
    expect(text).toContain('in-c-2 members "^64497:[0-9]+$";');
    expect(text).toContain('in-c-3 members "^[0-9]*100:2[0-9]$";');
  });

  it('replaces one kind of community and leaves the others', () => {
    const action = changes({ 'set-community': { options: 'replace', communities: ['64496:1'] } });
    const text = textOf(configuration({ policies: [policy('p', [{}, { ...action, ...ACCEPT }])] }));
    expect(text).toContain('then { community delete in-every-standard; community add in-64496-1; accept; }');
    expect(text).toContain('in-every-standard members "^[0-9]+:[0-9]+$";');
  });

  it('puts the sides of a choice between paths in parentheses', () => {
    const sets = {
      [BGP_SETS]: { 'as-path-sets': { 'as-path-set': [{ name: 'a', member: ['^(1 2|3) 4'] }] } },
    };
    const policies = [policy('p', [tests({ 'match-as-path-set': { 'as-path-set': 'a' } }), ACCEPT])];
    expect(textOf(configuration({ sets, policies }))).toContain('as-path in-a "((1 2) | 3) 4 .*";');
  });

  it('runs a called policy whose only change is one that no term can test', () => {
    const called = policy(
      'called',
      [tests({ 'origin-eq': 'igp' }), REJECT],
      [{}, { 'set-route-preference': 5 }],
    );
    const policies = [
      called,
      policy('p', [{ 'call-policy': 'called' }, {}], [tests({ 'origin-eq': 'egp' }), ACCEPT]),
    ];
    expect(textOf(configuration({ policies }))).toContain(
      'term p-1 { from policy in-called; then next term; }',
    );
  });

  it('writes next-hop self for a session whose address is not known', () => {
    const policies = [policy('p', [{}, { ...changes({ 'set-next-hop': 'self' }), ...ACCEPT }])];
    const config = configuration({ policies, ...atPoint('export', { session: { type: 'internal' } }) });
    expect(textOf(config, {})).toContain('then { next-hop self; accept; }');
  });

  it("keeps users' names as names", () => {
    const names = ODD_NAMES.filter((name) => name !== '');
    const prefixSets = names.map((name, index) => prefixSet(name, [`10.${index}.0.0/16 16 16`]));
    const text = render(
      configuration({
        prefixSets,
        policies: [policy('p', ...names.map((name) => [inSet(name), ACCEPT, name]))],
      }),
    ).text;
    expect(text).toMatch(/^[\w\s.:;/{}-]*$/);
    expect(new Set(text.match(/term \S+ \{/g)).size).toBe(names.length + 1);
  });

  it('proves a policy with a statement for each of many customers', () => {
    const names = Array.from({ length: 250 }, (_, index) => `c${index}`);
    const prefixSets = names.flatMap((name, index) => [
      prefixSet(name, [`10.${index}.0.0/16 16 24`]),
      prefixSet(name, [`2001:db8:${index + 1}::/48 48 48`]),
    ]);
    const statements = names.map((name, index) => [
      inSet(name),
      { ...changes({ 'set-local-pref': index }), ...ACCEPT },
    ]);
    expect(
      render(configuration({ prefixSets, policies: [policy('p', ...statements)] })).text.match(/term /g),
    ).toHaveLength(501);
  });

  it('refuses by path all that Junos cannot say', async () => {
    const statements = [
      [tests({ 'local-pref': { value: 5, 'gt-or-eq': [null] } }), REJECT],
      [{}, { 'set-metric': { metric: 5 } }],
      [{}, { ...changes({ 'set-as-path-prepend': { asn: [64511] } }), ...ACCEPT }],
    ];
    const config = configuration({
      policies: [policy('p', ...statements)],
      ...atPoint('export', { 'local-as': 64496 }),
    });
    const problems = await problemsOf(() => render(config, {}));
    expect(problems.map(({ appTag, path }) => `${appTag} ${path.split('/').at(-1)}`).sort()).toEqual(
      ['local-pref', 'set-as-path-prepend', 'set-metric'].map((node) => `cannot-render ${node}`),
    );
  });

  it('refuses a family test on a session that carries labeled routes, with an example', async () => {
    const [unicast, labeled] = ['unicast', 'labeled-unicast'].map((name) => `iana-bgp-types:ipv4-${name}`);
    const policies = [policy('p', [tests({ 'match-afi-safi': { 'afi-safi-in': [unicast] } }), ACCEPT])];
    const on = (...family) => configuration({ policies, ...atPoint('import', { session: { family } }) });
    expect(textOf(on(unicast), {})).toContain('from family inet;');
    expect(await problemsOf(() => render(on(unicast, labeled), {}))).toMatchObject([
      { appTag: 'cannot-render', message: expect.stringMatching(/"edge-import" differs.*labeled-unicast/) },
    ]);
  });
});

describe('an export for Junos', () => {
  const sets = {
    [BGP_SETS]: { 'community-sets': { 'community-set': [{ name: 'c', member: ['64496:1'] }] } },
  };
  const prefixSets = [prefixSet('ten', ['10.0.0.0/8 8 32']), prefixSet('own', ['192.0.2.0/24 24 24'])];
  const isStatic = { 'source-protocol': 'ietf-routing:static' };
  const marked = (option) =>
    tests({ 'match-community-set': { 'community-set': 'c', 'match-set-options': option } });
  const mark = changes({ 'set-community': { options: 'add', communities: ['64496:1'] } });
  const exporting = (statements, { byDefault = 'reject-route', ...rest } = {}) =>
    configuration({
      sets,
      prefixSets,
      policies: [
        policy('p', ...statements),
        policy('called', [inSet('ten'), { ...mark, ...ACCEPT }], [{}, mark]),
      ],
      'rtpol:attachment-points': {
        'attachment-point': [
          { name: 'edge', 'apply-policy': { 'export-policy': ['p'], 'default-export-policy': byDefault } },
        ],
      },
      ...rest,
    });
  const ROUTES = {
    bgp: { prefix: '10.0.0.0/8', 'source-protocol': 'ietf-bgp:bgp' },
    ospf: { prefix: '10.0.0.0/8', 'source-protocol': 'ietf-ospf:ospfv2' },
    static: { prefix: '10.0.0.0/8', ...isStatic },
    own: { prefix: '192.0.2.0/24', ...isStatic },
    marked: { prefix: '10.0.0.0/8', ...isStatic, bgp: { community: ['64496:1'] } },
  };
  const announced = (config, chain = { 'attachment-point': 'edge', direction: 'export' }) => {
    const router = loaded(render(config, { ...chain, name: 'out' }).text);
    return Object.keys(ROUTES)
      .filter(
        (name) => evaluateJson(router, { policy: ['out'], route: ROUTES[name] }).result === 'accept-route',
      )
      .join(' ');
  };

  it.each([
    ['by prefix', [[inSet('ten'), ACCEPT]], {}, 'bgp'],
    ['by default', [[inSet('own'), REJECT]], { byDefault: 'accept-route' }, 'bgp'],
    [
      'all but one protocol',
      [
        [isStatic, REJECT],
        [{}, ACCEPT],
      ],
      {},
      'bgp',
    ],
    [
      'some static routes, and then all',
      [
        [{ ...isStatic, ...inSet('own') }, ACCEPT],
        [{}, ACCEPT],
      ],
      {},
      'bgp own',
    ],
    [
      'by prefix with a change, and then static routes',
      [
        [inSet('ten'), { ...mark, ...ACCEPT }],
        [isStatic, ACCEPT],
      ],
      {},
      'bgp own',
    ],
    ['by a call', [[{ 'call-policy': 'called' }, ACCEPT]], {}, 'bgp'],
    ['by community', [[marked('any'), ACCEPT]], {}, 'marked'],
    ['by the lack of a community', [[marked('invert'), ACCEPT]], {}, 'bgp'],
    [
      'by a community that it adds itself',
      [
        [{}, mark],
        [marked('any'), ACCEPT],
      ],
      { 'rtpol:evaluation': { 'match-modified-attributes': true } },
      'bgp',
    ],
    [
      'every protocol by name',
      [[{ 'source-protocol': 'ietf-routing:routing-protocol' }, ACCEPT]],
      {},
      'bgp ospf static own marked',
    ],
  ])('that accepts %s announces only what it asks for', (_, statements, settings, expected) => {
    expect(announced(exporting(statements, settings))).toBe(expected);
  });

  it('tests the protocol in the term itself, also when it is given by its policy', () => {
    const config = exporting([[inSet('ten'), ACCEPT]]);
    expect(textOf(config, {})).toContain(
      'from { protocol bgp; route-filter-list rtpol-ten-v4; } then accept;',
    );
    expect(render(config, {}).warning).toEqual([expect.stringMatching(/accept them by source-protocol/)]);
    expect(announced(config, { policy: ['p'] })).toBe('bgp');
  });
});

describe("a route-map's path expressions, for Junos", () => {
  const routeMap = (expression) =>
    `bgp as-path access-list A permit ${expression}\nroute-map p permit 10\n match as-path A\n`;

  it.each([
    ['_174_', '.* 174 .*'],
    ['^174_', '174 .*'],
    ['_174$', '.* 174'],
    ['_(174|3356)_', '.* [174 3356] .*'],
    ['^65000(_65000)*$', '65000 65000*'],
    ['_6451[2-9]_', '.* [64512-64519] .*'],
  ])('writes %s in whole numbers', (expression, pattern) => {
    const { text, warning } = render(routeMap(expression));
    expect(text).toContain(` "${pattern}";`);
    expect(warning).toContainEqual(expect.stringMatching(/AS set/));
  });

  it('refuses one that finds a part of a number', async () => {
    expect(await problemsOf(() => render(routeMap('174')))).toMatchObject([
      { appTag: 'cannot-render', message: expect.stringMatching(/whole AS numbers/) },
    ]);
  });
});

describe('expressions on large communities, for Junos', () => {
  const matching = (member) =>
    configuration({
      sets: {
        [BGP_SETS]: { 'large-community-sets': { 'large-community-set': [{ name: 'l', member: [member] }] } },
      },
      policies: [
        policy('p', [tests({ 'match-large-community-set': { 'large-community-set': 'l' } }), ACCEPT]),
      ],
    });

  it.each([
    ['^64496:', ['"large:64496:.*:.*"']],
    ['^[0-9]+:(1|22):5', ['"large:.*:(1|22):5.*"']],
    ['^64496:1:[56]$', ['large:64496:1:5', 'large:64496:1:6']],
  ])('writes %s without an anchor', (member, expected) => {
    expect(render(matching(member)).text.match(/(?<=members ).*(?=;)/g)).toEqual(expected);
  });

  it('refuses one that needs an anchor', async () => {
    expect(await problemsOf(() => render(matching('^64496:[0-9]+:5$')))).toMatchObject([
      { appTag: 'cannot-render', message: expect.stringMatching(/anchor the end/) },
    ]);
  });
});

describe('random policies, for Junos', () => {
  const POOLS = withExtremes({
    ...ROUTER_POOLS,
    routers: { ...ROUTER_POOLS.routers, pathTexts: ['^$', '.*'] },
    interfaces: ['ge-0/0/0.0', 'ae1.20'],
    routeTypes: ROUTER_POOLS.routeTypes.slice(0, 2),
    metricTypes: ROUTER_POOLS.metricTypes.slice(0, 1),
    families: ROUTER_POOLS.families.slice(0, 2),
    tags: [0, 10, 20, 4294967295],
    setTags: [0, 10, 4294967295],
    meds: ROUTER_POOLS.meds.filter((med) => med !== 'med-plus-igp'),
    expressions: { ...ROUTER_POOLS.expressions, 'ext-community': [] },
    without: [
      ...[
        'rtpol:edit-as-path',
        'rtpol:match-next-hop-prefix-set',
        'rtpol:match-neighbor-prefix-set',
        'rtpol:set-weight',
      ],
      ...[
        'set-metric',
        'set-route-level',
        'set-application-tag',
        'match-ipv6-ext-community-set',
        'set-ipv6-ext-community',
      ],
      ...['rtpol:large-community-count', 'rtpol:ext-community-count', 'afi-safi', 'unmodified-attributes'],
    ],
  });

  /** Rewords what Junos can never say into the nearest thing that it can. */
  function suitToJunos(random, { conditions, actions }) {
    const [tested, changed] = [conditions[BGP_CONDITIONS] ?? {}, actions[BGP_ACTIONS] ?? {}];
    for (const name of ['local-pref', 'med'])
      if (tested[name]) tested[name] = { value: tested[name].value || 100, eq: [null] };
    if (changed['set-ext-community']?.options === 'replace') changed['set-ext-community'].options = 'remove';
    if (/^[+-]4\d{9}/.test(changed['set-med'])) changed['set-med'] = '+1';
    delete actions['rtpol:adjust-local-pref']?.['if-absent'];
    if (changed['set-next-hop'] === 'self') changed['set-next-hop'] = '192.0.2.2';
  }

  const outcomeOf = (source, input) => {
    try {
      const { result, route } = evaluateJson(source, input);
      for (const list of Object.values(route?.bgp ?? {})) if (Array.isArray(list)) list.sort();
      return { result, route };
    } catch (error) {
      return error.problems[0].tag;
    }
  };

  /** The share that renders. The evaluator confirms those, and no other is refused because its text was wrong. */
  function shareRendered(random, cases) {
    const rendered = cases.filter(({ config, chain }) => {
      const source = loaded(config);
      let text;
      try {
        ({ text } = renderJson(source, { ...chain, to: 'junos', name: 'chain' }));
      } catch (error) {
        if (!error.problems) throw error;
        for (const { appTag, path, message } of error.problems) {
          expect([appTag, path]).toEqual(['cannot-render', expect.anything()]);
          // A source that fails for want of an IGP cost, on its way to a reject, has no equal.
          if (!message.includes('igp-cost'))
            expect(message).not.toMatch(/differs from its source|does not understand/);
        }
        return false;
      }
      const router = loaded(text);
      for (let count = 0; count < 20; count++) {
        const any = randomRoute(random, POOLS);
        for (const route of [any, { ...any, 'source-protocol': 'ietf-bgp:bgp' }]) {
          const outcome = outcomeOf(router, { policy: ['chain'], route });
          // The text may withhold a route of another protocol.
          if (route !== any || outcome.result !== 'reject-route')
            expect(outcome).toEqual(outcomeOf(source, { ...chain, route }));
        }
      }
      return true;
    });
    return rendered.length / cases.length;
  }

  it('do what their sources do', () => {
    const random = seeded(25);
    const cases = randomConfigurations(random, POOLS, CHAINS).map((shared) => {
      const config = structuredClone(shared);
      for (const { statements } of config['ietf-routing-policy:routing-policy']['policy-definitions'][
        'policy-definition'
      ])
        for (const statement of statements.statement) suitToJunos(random, statement);
      return stretched(random, { config, chain: randomChain(random, POOLS) });
    });
    expect(shareRendered(random, cases)).toBeGreaterThan(0.5);
  });

  it('do so where most statements jump or call, and test what others change', () => {
    const random = seeded(27);
    const communities = ['64496:1', '64496:10', '6449:1'];
    const sets = {
      [BGP_SETS]: {
        'community-sets': { 'community-set': communities.map((name) => ({ name, member: [name] })) },
      },
    };
    const prefixSets = [prefixSet('ten', ['10.0.0.0/8 8 32'])];
    const statement = (index, count, callee) => {
      const option = random.pick(['any', 'invert']);
      const condition = random.pick([
        inSet('ten'),
        tests({
          'match-community-set': { 'community-set': random.pick(communities), 'match-set-options': option },
        }),
        tests({ 'origin-eq': random.pick(POOLS.origins) }),
        tests({ med: { value: random.pick([100, 101]) } }),
        callee ? { 'call-policy': callee } : {},
      ]);
      const change = random.pick([
        {},
        { 'set-local-pref': index },
        { 'set-med': 100 },
        {
          'set-community': {
            options: random.pick(['add', 'remove']),
            communities: [random.pick(communities)],
          },
        },
      ]);
      const jump =
        index + 2 < count ? { 'rtpol:continue-at': `${index + 3 + random.below(count - index - 2)}` } : {};
      return [condition, { ...changes(change), ...random.pick([ACCEPT, REJECT, {}, jump, jump]) }];
    };
    const cases = Array.from({ length: CHAINS }, () => {
      const made = (name, count, callee) =>
        policy(name, ...Array.from({ length: count }, (_, index) => statement(index, count, callee)));
      const policies = [made('called', 5), made('p', 8, 'called')];
      return {
        config: configuration({
          prefixSets,
          sets,
          policies,
          'rtpol:evaluation': { 'match-modified-attributes': true },
        }),
        chain: { policy: ['p'], 'default-policy': random.pick(['accept-route', 'reject-route']) },
      };
    });
    expect(shareRendered(random, cases)).toBeGreaterThanOrEqual(0.6);
  });

  it.each(['at a point', 'alone'])(
    'announce no static route from a route-map that asks for none: %s',
    (given) => {
      const random = seeded(28);
      const texts = routeMapCases(
        random,
        CHAINS,
        /community|match as-path|weight|exclude|replace|next-hop|peer|route-source|local-preference|prepend/,
      ).map(({ config, chain }) => {
        if (given === 'alone') return render(config, { ...chain, name: 'edge-export' }).text;
        const point = {
          name: 'edge',
          'apply-policy': { 'export-policy': chain.policy, 'default-export-policy': 'accept-route' },
        };
        return render({ ...config, 'rtpol:attachment-points': { 'attachment-point': [point] } }, {}).text;
      });
      const question = {
        policy: ['edge-export'],
        result: 'accept-route',
        where: { 'source-protocol': ['ietf-routing:static'] },
      };
      expect(texts.map((text) => searchJson(loaded(text), question).answer)).toEqual(
        new Array(CHAINS).fill('none'),
      );
    },
  );

  it('do so for route-maps, with their calls and jumps', () => {
    const random = seeded(26);
    expect(
      shareRendered(
        random,
        routeMapCases(random, CHAINS, /weight|exclude|replace|preference [+-]|next-hop prefix/),
      ),
    ).toBeGreaterThan(0.5);
  });
});
