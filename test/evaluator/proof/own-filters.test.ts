// Members whose chains differ in one policy of their own share proofs. None may hide behind another's.
import { expect, it } from 'vitest';
import { policyEngine } from '../../support/policy.ts';

const [ACCEPT, REJECT] = ['accept-route', 'reject-route'].map((result) => ({ 'policy-result': result }));
const bgp = (conditions) => ({ 'ietf-bgp-policy:bgp-conditions': conditions });
const medIs = (value) => bgp({ med: { eq: [null], value } });
const rejecting = (value) => ({ conditions: medIs(value), actions: REJECT });

async function faults(shared, own, result = 'reject-route') {
  const statements = { shared, ...Object.fromEntries(own.map((one, index) => [`m${index}`, one])) };
  const policies = Object.entries(statements).map(([name, statement]) => ({
    name,
    statements: { statement: [{ name: '1', ...statement }] },
  }));
  const points = own.map((_, index) => ({
    name: `m${index}`,
    group: ['members'],
    'apply-policy': { 'import-policy': [`m${index}`, 'shared'], 'default-import-policy': 'accept-route' },
  }));
  const config = {
    'ietf-routing-policy:routing-policy': { 'policy-definitions': { 'policy-definition': policies } },
    'rtpol:evaluation': { 'match-modified-attributes': true },
    'rtpol:attachment-points': { 'attachment-point': points },
    'rtpol:invariants': {
      invariant: [{ name: 'i', import: { group: ['members'] }, where: { med: '1' }, result }],
    },
  };
  const problems = await policyEngine()
    .push(config)
    .then(
      () => [],
      (error) => error.problems,
    );
  return problems.map(({ appTag, message }) => `${appTag} ${/at "(m\d)"/.exec(message)?.[1]}`);
}

const [harmless, guard] = [rejecting(2), rejecting(1)];
const changesMed = { actions: { 'ietf-bgp-policy:bgp-actions': { 'set-med': 3 } } };

it.each([
  ['the shared policy upholds it', guard, [harmless, harmless, harmless], []],
  ['each own filter upholds it', harmless, [guard, guard, guard], []],
  ['the last own filter does not', harmless, [guard, guard, harmless], ['invariant-violated m2']],
  ['the last accepts first', guard, [harmless, harmless, { actions: ACCEPT }], ['invariant-violated m2']],
  ['the last changes the route first', guard, [harmless, harmless, changesMed], ['invariant-violated m2']],
])('where %s', async (_, shared, own, expected) => {
  expect(await faults(shared, own)).toEqual(expected);
});

it('an own filter can break a claim that routes are accepted', async () => {
  expect(await faults(harmless, [harmless, harmless, guard], 'accept-route')).toEqual([
    'invariant-violated m2',
  ]);
});
