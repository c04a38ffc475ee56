import { describe, expect, it } from 'vitest';
import { ACCEPT, configuration, policy, policyEngine, problemsOf } from '../support/policy.ts';

const { push, ask } = policyEngine();
const SETS = 'ietf-bgp-policy:bgp-defined-sets';
const on = [null];

/** One set named `s`. */
const setOf = (kind, members) => ({
  [SETS]: {
    [`${kind}-sets`]: { [`${kind}-set`]: [{ name: 's', [kind === 'next-hop' ? kind : 'member']: members }] },
  },
});
const withStatement = (conditions, actions, sets) =>
  configuration({
    sets,
    policies: [
      policy('p', [
        { 'ietf-bgp-policy:bgp-conditions': conditions },
        { 'ietf-bgp-policy:bgp-actions': actions, ...ACCEPT },
      ]),
    ],
  });
const verdict = (bgp, more, input) =>
  ask({ policy: ['p'], route: { prefix: '192.0.2.0/24', bgp, ...more }, ...input });

describe('BGP conditions', () => {
  it.each([
    [{ med: { value: 5 } }, { med: 5 }, true],
    [{ med: { value: 5, 'lt-or-eq': on } }, { med: 4 }, true],
    [{ med: { value: 5, 'lt-or-eq': on } }, {}, false],
    [{ 'local-pref': { value: 5, 'gt-or-eq': on } }, { 'local-pref': 4 }, false],
    [{ 'local-pref': { 'gt-or-eq': on } }, {}, true],
    [{ 'origin-eq': 'egp' }, { origin: 'igp' }, false],
    [{ 'community-count': { 'community-count': 1 } }, { community: ['no-export', '65535:65281'] }, true],
    [{ 'as-path-length': { 'as-path-length': 3 } }, { 'as-path': '(1 2) [3,4] 5 6 {7,8}' }, true],
    [{ 'as-path-length': { 'as-path-length': 0 } }, { 'as-path': '' }, true],
    [{ 'match-afi-safi': { 'afi-safi-in': ['iana-bgp-types:ipv4-unicast'] } }, {}, true],
    [{ 'match-afi-safi': { 'afi-safi-in': ['iana-bgp-types:ipv6-unicast'] } }, {}, false],
    [{ 'match-neighbor': { 'neighbor-eq': ['192.0.2.1'], 'match-set-options': 'invert' } }, {}, true],
    [{ 'route-type': 'external' }, {}, true, { 'route-type': 'ietf-routing-policy:bgp-external' }],
    [{ 'route-type': 'internal' }, {}, false, { 'route-type': 'ietf-routing-policy:bgp-external' }],
  ])('%j on %j gives %s', async (conditions, bgp, matches, more) => {
    await push(withStatement(conditions));
    expect(verdict(bgp, more, { trace: true }).step[0].matched).toBe(matches);
  });

  it.each([
    ['as-path', ['174'], 'any', '1174 1741', false, 'matches no member'],
    ['as-path', ['^1', '3$'], 'all', '1 {2,3}', true, 'matches every member'],
    ['community', ['no-export'], 'any', ['65535:65281'], true, '65535:65281 is in'],
    [
      'community',
      ['iana-bgp-community-types:no-peer', 65537],
      'all',
      ['1:1', 'no-peer'],
      true,
      'every member',
    ],
    ['community', ['1:1'], 'any', ['11:11'], false, 'no community of the route'],
    ['community', ['^1:.*$', '2:2'], 'all', ['1:7', '3:3'], false, 'matches "2:2"'],
    ['community', ['^1:'], 'invert', ['2:1', '1:2'], false, '1:2 matches "^1:"'],
    ['large-community', ['4200000007:1:1'], 'any', ['4200000007:1:10'], false, 'no large-community'],
    ['ext-community', ['raw:00:02:fb:f0:00:00:00:01'], 'any', ['route-target:64496:1'], true, 'is in'],
    [
      'ipv6-ext-community',
      ['ipv6-route-target:2001:DB8::1:7'],
      'any',
      ['ipv6-route-target:2001:db8:0::1:7'],
      true,
      'is in',
    ],
    ['next-hop', ['self'], 'any', '2001:DB8::1', true, 'is in'],
    ['next-hop', ['self', '192.0.2.2'], 'invert', '192.0.2.3', true, 'is not in'],
  ])('the %s set %j, with %s, on %j gives %s', async (kind, members, option, value, matched, reason) => {
    await push(
      withStatement(
        { [`match-${kind}-set`]: { [`${kind}-set`]: 's', 'match-set-options': option } },
        {},
        setOf(kind, members),
      ),
    );
    const { step } = verdict({ [kind]: value }, {}, { trace: true, 'local-address': '2001:db8::1' });
    expect(step[0].condition).toEqual([
      { name: `match-${kind}-set`, matched, reason: expect.stringContaining(reason) },
    ]);
  });

  it('searches the raw form when the match kind says so', async () => {
    const results = [];
    for (const kind of ['ext-community', 'ext-community-raw']) {
      const match = { 'ext-community-set': 's', 'ext-community-match-kind': kind };
      await push(
        withStatement({ 'match-ext-community-set': match }, {}, setOf('ext-community', ['^raw:02:03:'])),
      );
      results.push(verdict({ 'ext-community': ['route-origin:65536:1'] }).result);
    }
    expect(results).toEqual(['reject-route', 'accept-route']);
  });
});

describe('BGP actions', () => {
  const communities = (options, ...values) => ({ 'set-community': { options, communities: values } });
  it.each([
    [{ 'set-med': '+10' }, {}, { med: 10 }],
    [{ 'set-med': '-10' }, { med: 9 }, { med: 0 }],
    [{ 'set-med': 10 }, { med: 9 }, { med: 10 }],
    [{ 'set-med': 'igp' }, { med: 9, 'igp-cost': 2 }, { med: 2, 'igp-cost': 2 }],
    [{ 'set-med': 'med-plus-igp' }, { med: 4294967295, 'igp-cost': 2 }, { med: 4294967295, 'igp-cost': 2 }],
    [{ 'set-local-pref': 0, 'set-route-origin': 'egp' }, {}, { 'local-pref': 0, origin: 'egp' }],
    [{ 'set-next-hop': 'self' }, {}, { 'next-hop': '192.0.2.1' }],
    [
      { 'set-as-path-prepend': { 'repeat-n': 2 } },
      { 'as-path': '{1,2}' },
      { 'as-path': '64496 64496 {1,2}' },
    ],
    [{ 'set-as-path-prepend': { asn: [9, 8] } }, { 'as-path': '1' }, { 'as-path': '9 8 1' }],
    [
      communities(undefined, '1:1', 'iana-bgp-community-types:no-export'),
      { community: ['1:1'] },
      { community: ['1:1', '65535:65281'] },
    ],
    [communities('replace', '2:2'), { community: ['1:1'] }, { community: ['2:2'] }],
    [communities('replace'), { community: ['1:1'] }, undefined],
    [
      { 'set-community': { options: 'remove', 'community-set-ref': 's' } },
      { community: ['1:1', '11:1', '2:2', '1:9'] },
      { community: ['11:1'] },
    ],
  ])('%j turns %j into %j', async (actions, before, after) => {
    await push(withStatement({}, actions, setOf('community', ['^1:', '2:2'])));
    expect(verdict(before, {}, { 'local-as': 64496, 'local-address': '192.0.2.1' }).route.bgp).toEqual(after);
  });

  it.each([
    [{ 'set-med': 'igp' }, 'igp-cost'],
    [{ 'set-next-hop': 'self' }, 'local-address'],
    [{ 'set-as-path-prepend': { 'repeat-n': 1 } }, 'local-as'],
  ])('%j is an error without %s', async (actions, name) => {
    await push(withStatement({}, actions));
    expect(await problemsOf(() => verdict({}))).toMatchObject([
      { message: expect.stringContaining(`needs "${name}"`) },
    ]);
  });
});

describe('a commit is refused', () => {
  it.each([
    [{}, setOf('as-path', ['^1 [0-9]+']), 'invalid-expression', "member[.='^1 [0-9]+']", 'position 5'],
    [{}, setOf('large-community', ['1:(2']), 'invalid-expression', "member[.='1:(2']", 'position'],
    [
      { 'set-community': { 'community-set-ref': 's' } },
      setOf('community', ['^1:']),
      'invalid-expression',
      'community-set-ref',
      'holds an expression',
    ],
    [
      { 'set-community': { communities: ['66000:1'] } },
      {},
      undefined,
      "communities[.='66000:1']",
      'not a valid community',
    ],
  ])('for %j with %j', async (actions, sets, appTag, pathEnd, message) => {
    const [problem] = await problemsOf(() => push(withStatement({}, actions, sets)));
    expect(problem).toMatchObject({
      tag: 'invalid-value',
      appTag,
      message: expect.stringContaining(message),
    });
    expect(problem.path.slice(-pathEnd.length)).toBe(pathEnd);
  });

  it('when an expression joins a set that is being added', async () => {
    const adding = (members) =>
      withStatement({}, { 'set-community': { 'community-set-ref': 's' } }, setOf('community', members));
    await push(adding(['1:1']));
    expect(await problemsOf(() => push(adding(['1:1', '^2:'])))).toMatchObject([
      { appTag: 'invalid-expression' },
    ]);
  });
});

it.each([
  ['as-path', '1 x'],
  ['as-path', '1.5'],
  ['as-path', '4294967296'],
  ['as-path', '1 {}'],
  ['community', ['65536:1']],
  ['large-community', ['1:2']],
  ['ext-community', ['route-target:65536:65536']],
  ['ipv6-ext-community', ['route-target:1:1']],
])('a route with the %s %j is refused', async (leaf, value) => {
  await push(withStatement());
  expect(await problemsOf(() => verdict({ [leaf]: value }))).toMatchObject([
    { tag: 'invalid-value', path: `/rtpol:input/route/bgp/${leaf}` },
  ]);
});
