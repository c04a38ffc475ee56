import { describe, expect, it } from 'vitest';
import { ACCEPT, configuration, policy, policyEngine, prefixSet, problemsOf } from '../support/policy.ts';

const { engine, push, ask } = policyEngine();
const SETS = '/ietf-routing-policy:routing-policy/defined-sets/prefix-sets/prefix-set';
const POLICIES = '/ietf-routing-policy:routing-policy/policy-definitions/policy-definition';
const calling = (name, ...callees) =>
  policy(name, ...callees.map((callee) => [{ 'call-policy': callee }, {}]));
const ladder = (depth, calls) =>
  Array.from({ length: depth + 1 }, (_, i) =>
    i < depth ? calling(`p${i}`, ...Array(calls).fill(`p${i + 1}`)) : policy(`p${i}`, [{}, ACCEPT]),
  );

async function refusal(parts) {
  const before = engine.datastore.current;
  const problems = await problemsOf(() => push(configuration(parts)));
  expect(engine.datastore.current).toBe(before);
  return problems;
}

describe('the rules that RFC 9067 states in prose', () => {
  it('refuse each prefix of the wrong family, and each lower bound below the length', async () => {
    const set = prefixSet('s', ['10.0.0.0/8 8 8', '2001:db8::/32 32 32', '10.1.0.0/16 8 24']);
    const entry = (key, lower, upper) =>
      `${SETS}[name='s'][mode='ipv4']/prefixes/prefix-list[ip-prefix='${key}'][mask-length-lower='${lower}'][mask-length-upper='${upper}']`;
    expect(await refusal({ prefixSets: [set] })).toMatchObject([
      {
        tag: 'invalid-value',
        appTag: 'prefix-family-mismatch',
        path: `${entry('2001:db8::/32', 32, 32)}/ip-prefix`,
      },
      {
        tag: 'invalid-value',
        appTag: 'mask-length-below-prefix',
        path: `${entry('10.1.0.0/16', 8, 24)}/mask-length-lower`,
      },
    ]);
  });

  it('refuse recursion, and spell the cycle', async () => {
    expect(
      await refusal({ policies: [calling('entry', 'a'), calling('a', 'b'), calling('b', 'a')] }),
    ).toMatchObject([
      {
        tag: 'invalid-value',
        appTag: 'policy-recursion',
        message: expect.stringContaining(': a -> b -> a.'),
        path: `${POLICIES}[name='b']/statements/statement[name='1']/conditions/call-policy`,
      },
    ]);
    expect(await refusal({ policies: [calling('a', 'a')] })).toMatchObject([{ appTag: 'policy-recursion' }]);
  });

  it('find a cycle far longer than the call stack allows', async () => {
    const policies = Array.from({ length: 12_000 }, (_, i) => calling(`p${i}`, `p${(i + 1) % 12_000}`));
    expect(await refusal({ policies })).toMatchObject([{ appTag: 'policy-recursion' }]);
  });

  it('allow calls 64 deep, and no deeper', async () => {
    await push(configuration({ policies: ladder(64, 1) }));
    expect(ask({ policy: ['p0'], route: { prefix: '::/0' }, trace: true }).step.at(-1).depth).toBe(64);
    expect(await refusal({ policies: ladder(65, 1) })).toMatchObject([{ appTag: 'policy-too-complex' }]);
  });

  it('bound the work of a policy, of a configured chain and of an inline one', async () => {
    const tooComplex = [{ tag: 'invalid-value', appTag: 'policy-too-complex' }];
    expect(await refusal({ policies: ladder(19, 2) })).toMatchObject(tooComplex);
    const policies = ladder(18, 2);
    const points = { 'attachment-point': [{ name: 'x', 'apply-policy': { 'export-policy': ['p0', 'p1'] } }] };
    expect(await refusal({ policies, 'rtpol:attachment-points': points })).toMatchObject([
      {
        ...tooComplex[0],
        path: "/rtpol:attachment-points/attachment-point[name='x']/apply-policy/export-policy",
      },
    ]);
    await push(configuration({ policies }));
    expect(await problemsOf(() => ask({ policy: ['p0', 'p0'], route: { prefix: '::/0' } }))).toMatchObject(
      tooComplex,
    );
  });
});
