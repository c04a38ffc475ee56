// Steps count work on any machine, so a small limit on them shows that no proof pays for what it does not need.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { diff } from '../../../evaluator/proof/diff.ts';
import { EVERY_ROUTE } from '../../../evaluator/model/route-set.ts';
import { runToEnd } from '../../../yang/work.ts';
import { projectRoot } from '../../support/command.ts';
import { withExpressionStatements, withOwnPolicies } from '../../support/large-policies.js';
import { ACCEPT, configuration, policy, policyEngine, prefixSet, problemsOf } from '../../support/policy.ts';

const read = (name) => JSON.parse(readFileSync(join(projectRoot, `examples/isp-${name}.json`), 'utf8'));
const example = () => ({ ...read('edge'), ...read('invariants') });
const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const smallEngine = () => policyEngine({ limits: { maxProofSteps: 10_000_000 } });
const containing = (n) => `^[0-9]+:[0-9]*${n}[0-9]*:[0-9]+$`;
const policiesOf = (config) =>
  config['ietf-routing-policy:routing-policy']['policy-definitions']['policy-definition'];

async function diffOf(before, after, selector) {
  const models = [];
  for (const config of [before, after]) models.push((await smallEngine().push(config)).after.compiled.model);
  return runToEnd(diff(...models, { selector, where: { resolve: () => EVERY_ROUTE } }));
}

describe('expressions of communities', () => {
  const bogonsWith = (name, tests) => ({
    name,
    import: { group: ['transit', 'peers', 'customers'] },
    where: { 'prefix-range': ['10.0.0.0/8^+'], ...tests },
    result: 'reject-route',
  });

  it.each([false, true])('in one invariant cost another nothing (counted: %s)', async (isCounted) => {
    const config = example();
    config['rtpol:invariants'].invariant.push(
      bogonsWith('starts', { community: times(isCounted ? 30 : 200, (n) => `^${64500 + n}:`) }),
      bogonsWith('ends', { community: times(isCounted ? 30 : 200, (n) => `:${100 + n}$`) }),
      ...times(12, (n) => bogonsWith(`large-${n}`, { 'large-community': [containing(n)] })),
    );
    const tooMany = { 'community-count': { 'community-count': 20, 'gt-or-eq': [null] } };
    if (isCounted)
      policiesOf(config)[0].statements.statement.push({
        name: 'too-many',
        conditions: { 'ietf-bgp-policy:bgp-conditions': tooMany },
        actions: { 'policy-result': 'reject-route' },
      });
    await expect(smallEngine().push(config)).resolves.toBeDefined();
  });

  it('in 300 statements leave the invariants provable, and a leak is still found', async () => {
    const config = withExpressionStatements(example(), 300, 'large-community', containing);
    const { push } = smallEngine();
    await push(config);
    policiesOf(config).find(({ name }) => name === 'scrub').statements.statement = [];
    expect(await problemsOf(() => push(config))).toMatchObject([
      { appTag: 'invariant-violated', message: expect.stringContaining('"no-leak"') },
    ]);
  });

  it('hide a statement whose expression implies an earlier one', async () => {
    const make = () => withExpressionStatements(read('edge'), 60, 'large-community', containing);
    const changed = (index) => {
      const config = make();
      policiesOf(config).at(-1).statements.statement[index].actions = ACCEPT;
      return diffOf(make(), config, { policies: ['expressions'], acceptsByDefault: false });
    };
    // Statement 3 rejects what contains a 3.
    expect(await changed(53)).toMatchObject({ answer: 'same' });
    expect(await changed(58)).toMatchObject({ answer: 'different', reason: undefined });
  });
});

it('finds the one import among many that lets a route take an export of its choice', async () => {
  const config = withOwnPolicies(example(), 30);
  const { push } = smallEngine();
  await push(config);
  policiesOf(config).find(({ name }) => name === 'as65020-in').statements.statement[0].actions[
    'ietf-bgp-policy:bgp-actions'
  ]['set-large-community'].communities = ['64496:3:65007'];
  const [{ message }] = await problemsOf(() => smallEngine().push(config));
  expect(message).toContain('On import at "as65020" and then export at "as65007"');
});

it('gives the prefixes of one changed statement among 500 without trying each other set', async () => {
  const make = (changed) =>
    configuration({
      prefixSets: times(500, (n) => prefixSet(`s${n}`, [`10.${n >> 8}.${n & 255}.0/24 24 24`])),
      policies: [
        policy(
          'p',
          ...times(500, (n) => [
            { 'match-prefix-set': { 'prefix-set': `s${n}` } },
            { ...ACCEPT, 'ietf-bgp-policy:bgp-actions': { 'set-med': n === changed ? 7 : 100 + n } },
          ]),
        ),
      ],
    });
  expect(await diffOf(make(), make(100), { policies: ['p'], acceptsByDefault: false })).toMatchObject({
    reason: undefined,
    differences: [{ ranges: [{ lower: 24, upper: 24 }], hasMoreRanges: false }],
  });
});
