import { describe, expect, it } from 'vitest';
import { renderJson } from '../../library/json-api.ts';
import { BGP_ACTIONS, BGP_CONDITIONS } from '../evaluator/reference/defined-sets.ts';
import { readFrr } from '../interop/frr-cases.ts';
import {
  ACCEPT,
  configuration,
  policy,
  policyEngine,
  prefixSet,
  problemsOf,
  REJECT,
} from '../support/policy.ts';

const { engine, push } = policyEngine();
const using = (name) => ({ 'match-prefix-set': { 'prefix-set': name } });

const rendered = (input = { policy: ['p'] }) =>
  renderJson({ engine, ...engine.datastore.current }, { to: 'frr', ...input });

async function render(parts, input) {
  await push(configuration(parts));
  return rendered(input).text;
}

describe('rendering for FRR', () => {
  it('writes lists and then clauses, whatever the order of the entries', async () => {
    const entries = ['10.0.0.0/8 8 24', '192.0.2.0/24 25 32', '10.0.0.0/8 8 8'];
    const policies = [
      policy('p', [using('own'), { [BGP_ACTIONS]: { 'set-local-pref': 200 }, ...ACCEPT }, 'ours']),
    ];
    for (const order of [entries, entries.toReversed()]) {
      expect((await render({ prefixSets: [prefixSet('own', order)], policies })).split('\n')).toEqual([
        ...['no route-map p', 'route-map p deny 1', ' description loading', 'exit'],
        ...['no ip prefix-list p-own-v4', 'route-map p deny 1', 'exit', '!'],
        'ip prefix-list p-own-v4 seq 5 permit 10.0.0.0/8',
        'ip prefix-list p-own-v4 seq 10 permit 10.0.0.0/8 le 24',
        'ip prefix-list p-own-v4 seq 15 permit 192.0.2.0/24 ge 25',
        '!',
        'route-map p permit 10',
        ' description p: ours',
        ' match ip address prefix-list p-own-v4',
        ' set local-preference 200',
        ...['exit', '!', 'route-map p deny 20', ' description default', 'exit', '!'],
        ...['no route-map p deny 1', ''],
      ]);
    }
  });

  const LISTS = [
    ...['deny 10.1.0.0/16 le 32', 'permit 10.0.0.0/8 le 24'].map((entry) => `ip prefix-list nets ${entry}`),
    ...['deny _174_', 'permit _64500_', 'deny _3356_', 'permit .*'].map(
      (entry) => `bgp as-path access-list paths ${entry}`,
    ),
    ...['deny 1:1', 'permit 1:2 1:3', 'permit 1:4'].map(
      (entry) => `bgp community-list standard tags ${entry}`,
    ),
    ...['deny _2:1_', 'permit _2:.*_'].map((entry) => `bgp community-list expanded wide ${entry}`),
  ];
  it.each([
    [['ip address prefix-list nets'], ['as-path paths']],
    [
      ['as-path paths', 'community tags'],
      ['ip address prefix-list nets', 'community wide'],
    ],
    [['ip address prefix-list nets', 'as-path paths', 'community tags'], ['community wide']],
  ])(
    'writes back two clauses, %j and %j, whose lists have denies, in at most five',
    async (first, second) => {
      const matching = (tests) => tests.map((test) => ` match ${test}`);
      await push(
        readFrr([
          ...LISTS,
          ...['route-map p permit 10', ...matching(first), ' set local-preference 200'],
          ...['route-map p permit 20', ...matching(second), ' set community 9:9 additive'],
        ]),
      );
      const { text } = rendered();
      // Sequence 1 is the gate, which the last line deletes.
      expect(text.match(/^route-map p \w+ \d{2,}$/gm).length, text).toBeLessThanOrEqual(5);
      expect(text).not.toContain('on-match');
    },
  );

  it('warns, as data, just when bgpd needs its RPKI module', async () => {
    await render({ policies: [policy('p', [{}, ACCEPT])] });
    expect(rendered().warning).toBeUndefined();
    await render({ policies: [policy('p', [{ 'rtpol:match-origin-validation': ['valid'] }, ACCEPT])] });
    expect(rendered().warning).toEqual([expect.stringContaining('-M rpki')]);
  });

  it.each(['frr', 'bird'])('reports at once all that %s cannot say', async (to) => {
    const statements = [
      [{ [BGP_CONDITIONS]: { 'route-type': 'internal' } }, { [BGP_ACTIONS]: { 'set-med': 'igp' } }],
      [{}, { 'set-application-tag': 1, [BGP_ACTIONS]: { 'set-next-hop': '::' } }],
    ];
    await push(configuration({ policies: [policy('p', ...statements)] }));
    const problems = await problemsOf(() => rendered({ policy: ['p'], to }));
    expect(problems.map(({ path }) => /[\w-]+$/.exec(path)[0]).sort()).toEqual([
      'route-type',
      'set-application-tag',
      'set-med',
      'set-next-hop',
    ]);
  });

  it('writes a set of 100,000 prefixes', async () => {
    const entries = Array.from(
      { length: 100_000 },
      (_, n) => `${11 + (n >> 16)}.${(n >> 8) & 255}.${n & 255}.0/24 24 24`,
    );
    const text = await render({
      prefixSets: [prefixSet('big', entries)],
      policies: [policy('p', [using('big'), ACCEPT])],
    });
    expect(text.match(/^ip prefix-list/gm)).toHaveLength(100_000);
    expect(text).toContain('ip prefix-list p-big-v4-part-500 seq 1000 permit 12.134.159.0/24\n');
  });

  it('keeps names from becoming commands, and from meeting', async () => {
    const names = ['a\nno router bgp', 'a no router bgp'];
    const text = await render({
      prefixSets: names.map((name, index) => prefixSet(name, [`10.${index}.0.0/16 16 16`])),
      policies: [policy('p', ...names.map((name) => [using(name), ACCEPT, name]))],
    });
    expect(text).not.toMatch(/^no router/m);
    expect(new Set(text.match(/(?<=^ip prefix-list )\S+/gm)).size).toBe(2);
    await expect(
      render({}, { policy: [], 'default-policy': 'accept-route', name: names[0] }),
    ).rejects.toThrow('cannot be a name');
  });

  it.each([
    [{ [BGP_CONDITIONS]: { med: { value: 0 } } }, REJECT, 'med'],
    [{ [BGP_CONDITIONS]: { 'local-pref': { value: 9, 'gt-or-eq': [null] } } }, REJECT, 'local-pref'],
    [{ 'source-protocol': 'ietf-routing:static' }, REJECT, 'source-protocol'],
    [{}, { [BGP_ACTIONS]: { 'set-next-hop': '192.0.2.1' } }, 'set-next-hop'],
    [{}, { [BGP_ACTIONS]: { 'set-med': 'igp' } }, 'set-med'],
    [{}, { [BGP_ACTIONS]: { 'set-as-path-prepend': { 'repeat-n': 2 } } }, 'set-as-path-prepend'],
    [{}, { 'set-tag': 0 }, 'set-tag'],
  ])('refuses %j %j by its path', async (conditions, actions, node) => {
    const [problem] = await problemsOf(() => render({ policies: [policy('p', [conditions, actions])] }));
    expect(problem).toMatchObject({
      appTag: 'cannot-render',
      path: expect.stringMatching(`\\[name='1'\\].*/${node}$`),
    });
  });

  it('refuses a test of origin validation after a prepend, and none before', async () => {
    const prepending = [
      { 'rtpol:match-origin-validation': ['valid', 'not-found'] },
      { [BGP_ACTIONS]: { 'set-as-path-prepend': { asn: [1] } } },
    ];
    const testing = [{ 'rtpol:match-origin-validation': ['invalid'] }, REJECT];
    expect(await render({ policies: [policy('p', testing, prepending)] })).toContain('prepend 1');
    const [problem] = await problemsOf(() => render({ policies: [policy('p', prepending, testing)] }));
    expect(problem.path).toMatch(/statement\[name='2'\]$/);
  });

  it('refuses to add to the MED on export', async () => {
    const parts = {
      policies: [policy('p', [{}, { [BGP_ACTIONS]: { 'set-med': '+5' }, ...ACCEPT }])],
      'rtpol:attachment-points': {
        'attachment-point': [{ name: 'a', 'apply-policy': { 'export-policy': ['p'] } }],
      },
    };
    expect(await render(parts)).toContain('set metric +5');
    expect(await problemsOf(() => render(parts, {}))).toMatchObject([
      { path: expect.stringMatching(/set-med$/) },
    ]);
  });

  it('refuses the statement that would see a change, and none that provably would not care', async () => {
    const setting = [{ [BGP_CONDITIONS]: { med: { value: 1 } } }, { [BGP_ACTIONS]: { 'set-med': 2 } }];
    const testing = (value) => [{ [BGP_CONDITIONS]: { med: { value } } }, ACCEPT];
    expect(await render({ policies: [policy('p', setting, testing(3))] })).toContain('match metric 3');
    const [problem] = await problemsOf(() =>
      render({ policies: [policy('p', setting, testing(3), testing(2))] }),
    );
    expect(problem.path).toMatch(/statement\[name='3'\]$/);
  });
});
