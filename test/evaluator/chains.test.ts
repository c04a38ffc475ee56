import { describe, expect, it } from 'vitest';
import {
  ACCEPT,
  configuration,
  policy,
  policyEngine,
  prefixSet,
  problemsOf,
  REJECT,
} from '../support/policy.ts';

const { push, ask } = policyEngine();
const route = { prefix: '192.0.2.0/24' };
const addOne = { 'set-metric': { 'metric-modification': 'add-metric', metric: 1 } };
const hasSeven = { 'match-tag-set': { 'tag-set': 'seven' } };
const tagSets = [{ name: 'seven', 'tag-value': [7] }];

describe('chains', () => {
  it("keeps the user's order of statements and of policies", async () => {
    const policies = [
      policy('a', [{}, REJECT]),
      policy('z', [{}, addOne, '20'], [{}, ACCEPT, '100'], [{}, REJECT, '3']),
    ];
    await push(configuration({ policies }));
    expect(ask({ policy: ['z', 'a'], route })).toEqual({
      result: 'accept-route',
      'decided-by': { policy: 'z', statement: '100' },
      route: { ...route, metric: 1 },
    });
    expect(ask({ policy: ['a', 'z'], route })).toEqual({
      result: 'reject-route',
      'decided-by': { policy: 'a', statement: '1' },
    });
  });

  it('falls to the default of the direction, with the changes so far', async () => {
    const applied = {
      'import-policy': ['p'],
      'export-policy': ['p'],
      'default-export-policy': 'accept-route',
    };
    const points = { 'attachment-point': [{ name: '__proto__', 'apply-policy': applied }, { name: 'bare' }] };
    await push(configuration({ policies: [policy('p', [{}, addOne])], 'rtpol:attachment-points': points }));
    const accepted = { result: 'accept-route', route: { ...route, metric: 1 } };
    const path = "/rtpol:attachment-points/attachment-point[name='__proto__']/apply-policy";
    expect(ask({ 'attachment-point': '__proto__', direction: 'import', route })).toEqual({
      result: 'reject-route',
    });
    expect(ask({ 'attachment-point': '__proto__', direction: 'export', route })).toEqual(accepted);
    expect(ask({ 'apply-policy': path, direction: 'export', route })).toEqual(accepted);
    expect(ask({ 'attachment-point': 'bare', direction: 'export', route })).toEqual({
      result: 'reject-route',
    });
    expect(ask({ policy: ['p', 'p'], 'default-policy': 'accept-route', route }).route.metric).toBe(2);
  });

  it.each([
    [{ policy: ['custmers'] }, 'There is no policy "custmers". Did you mean "customers"?'],
    [{ 'attachment-point': 'x', direction: 'import' }, 'There is no attachment point "x".'],
    [
      {
        'apply-policy': "/rtpol:attachment-points/attachment-point[name='x']/apply-policy",
        direction: 'import',
      },
      "/rtpol:attachment-points/attachment-point[name='x']/apply-policy does not exist.",
    ],
    [
      { 'apply-policy': '/rtpol:evaluation', direction: 'import' },
      '/rtpol:evaluation is not an apply-policy container of RFC 9067.',
    ],
  ])('gives an error, not a verdict, for %j', async (chain, message) => {
    await push(configuration({ policies: [policy('customers')] }));
    expect(await problemsOf(() => ask({ ...chain, route }))).toMatchObject([
      { tag: 'invalid-value', message },
    ]);
  });
});

describe('subroutines', () => {
  const caller = policy('main', [{ 'call-policy': 'sub' }, REJECT, 'true'], [{}, ACCEPT, 'false']);
  const outcome = (input) => ask({ policy: ['main'], route, ...input })['decided-by'].statement;

  it('take accept-route as true, without deciding the chain', async () => {
    await push(configuration({ policies: [caller, policy('sub', [{}, ACCEPT])] }));
    expect(ask({ policy: ['main'], route })).toMatchObject({
      result: 'reject-route',
      'decided-by': { statement: 'true' },
    });
  });

  it('keep their changes when they return false', async () => {
    await push(configuration({ policies: [caller, policy('sub', [{}, { ...addOne, ...REJECT }])] }));
    expect(ask({ policy: ['main'], route }).route).toEqual({ ...route, metric: 1 });
  });

  it("return false when nothing decides, or the chain's default if asked", async () => {
    const policies = [caller, policy('sub')];
    await push(configuration({ policies }));
    expect(outcome({ 'default-policy': 'accept-route' })).toBe('false');
    await push(configuration({ policies, 'rtpol:evaluation': { 'subroutine-default': 'chain-default' } }));
    expect([outcome({ 'default-policy': 'accept-route' }), outcome({})]).toEqual(['true', 'false']);
  });
});

describe.each([false, true])('with match-modified-attributes %s', (modified) => {
  const settings = { tagSets, 'rtpol:evaluation': { 'match-modified-attributes': modified } };

  it.each([
    ['a later statement', [policy('p', [{}, { 'set-tag': 7 }], [hasSeven, ACCEPT])]],
    [
      'a subroutine',
      [
        policy('p', [{}, { 'set-tag': 7 }], [{ 'call-policy': 's' }, ACCEPT]),
        policy('s', [hasSeven, ACCEPT]),
      ],
    ],
    [
      'the caller',
      [
        policy('p', [{ 'call-policy': 's', ...hasSeven }, ACCEPT]),
        policy('s', [{}, { 'set-tag': 7, ...ACCEPT }]),
      ],
    ],
  ])(`%s ${modified ? 'sees' : 'does not see'} a new tag`, async (_, policies) => {
    await push(configuration({ ...settings, policies }));
    expect(ask({ policy: ['p'], route }).result).toBe(modified ? 'accept-route' : 'reject-route');
  });
});

describe('the trace', () => {
  it('lists each statement as entered, up to its first false condition', async () => {
    const inSet = { 'match-prefix-set': { 'prefix-set': 'doc' } };
    const policies = [
      policy(
        'p',
        [{ 'call-policy': 's', ...hasSeven, 'match-route-type': { 'route-type': ['bgp-internal'] } }, REJECT],
        [inSet, { 'set-tag': 7, ...ACCEPT }],
      ),
      policy('s', [{}, { ...addOne, ...ACCEPT }]),
    ];
    await push(configuration({ tagSets, prefixSets: [prefixSet('doc', ['192.0.0.0/16 20 24'])], policies }));
    expect(ask({ policy: ['p'], route: { ...route, tag: [1, 2] }, trace: true }).step).toEqual([
      {
        depth: 0,
        policy: 'p',
        statement: '1',
        matched: false,
        condition: [
          {
            name: 'call-policy',
            matched: true,
            reason: 'policy "s" returns true: its statement "1" accepts the route',
          },
          { name: 'match-tag-set', matched: false, reason: 'no tag of the route is in tag set "seven"' },
        ],
      },
      { depth: 1, policy: 's', statement: '1', matched: true, change: [{ attribute: 'metric', to: '1' }] },
      {
        depth: 0,
        policy: 'p',
        statement: '2',
        matched: true,
        condition: [
          {
            name: 'match-prefix-set',
            matched: true,
            reason: '192.0.2.0/24 matches 192.0.0.0/16 (lengths 20 to 24) of prefix set "doc"',
          },
        ],
        change: [{ attribute: 'tag', from: '1 2', to: '7' }],
      },
    ]);
  });
});
