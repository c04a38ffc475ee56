import { describe, expect, it } from 'vitest';
import { ACCEPT, configuration, policy, policyEngine } from '../support/policy.ts';

const { push, ask } = policyEngine();
const metric = (modification, value) => ({
  'set-metric': { 'metric-modification': modification, metric: value },
});

const cases = [
  [metric(undefined, 5), { metric: 9 }, { metric: 5 }],
  [metric('set-metric', 0), { metric: 9 }, { metric: 0 }],
  [metric('add-metric', undefined), { metric: 9 }, { metric: 9 }],
  [metric('add-metric', 5), {}, { metric: 5 }],
  [metric('add-metric', 4294967290), { metric: 9 }, { metric: 4294967295 }],
  [metric('subtract-metric', 4), { metric: 9 }, { metric: 5 }],
  [metric('subtract-metric', 10), { metric: 9 }, { metric: 0 }],
  [
    { 'set-metric-type': { 'metric-type': 'ospf-type-1-metric' } },
    {},
    { 'metric-type': 'ietf-routing-policy:ospf-type-1-metric' },
  ],
  [
    { 'set-route-level': { 'route-level': 'isis-level-2' } },
    {},
    { 'route-level': 'ietf-routing-policy:isis-level-2' },
  ],
  [{ 'set-route-preference': 0 }, { preference: 20, tag: [1] }, { preference: 0, tag: [1] }],
  [{ 'set-tag': 7 }, { tag: [1, 2] }, { tag: [7] }],
  [{ 'set-application-tag': '00:0a' }, { tag: [1] }, { tag: [1], 'application-tag': '00:0a' }],
];

describe('actions', () => {
  it.each(cases)('%j turns %j into %j', async (actions, before, after) => {
    await push(configuration({ policies: [policy('p', [{}, { ...actions, ...ACCEPT }])] }));
    const { route } = ask({ policy: ['p'], route: { prefix: '192.0.2.9/24', ...before } });
    expect(route).toEqual({ prefix: '192.0.2.0/24', ...after });
  });
});
