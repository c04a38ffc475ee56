import { expect, it } from 'vitest';
import { loadConfiguration } from '../../../library/index.ts';
import { ACCEPT, configuration, policy } from '../../support/policy.ts';

const openConfig = {
  'openconfig-routing-policy:routing-policy': {
    'policy-definitions': { 'policy-definition': [{ name: 'oc', config: { name: 'oc' } }] },
  },
};
const setsMed = [{}, { 'ietf-bgp-policy:bgp-actions': { 'set-med': 5 } }];
const testsMed = [{ 'ietf-bgp-policy:bgp-conditions': { med: { value: 5 } } }, ACCEPT];
const load = (policies, ...more) =>
  loadConfiguration(
    [openConfig, configuration({ policies }), ...more].map((json, index) => ({
      name: `file ${index + 1}`,
      content: JSON.stringify(json),
    })),
  );

it.each([
  ['match-modified-attributes', [policy('p', setsMed, testsMed)]],
  ['match-modified-attributes', [policy('q', setsMed), policy('p', testsMed)]],
  ['subroutine-default', [policy('q', testsMed), policy('p', [{ 'call-policy': 'q' }, ACCEPT])]],
])("refuses to let one file's dialect set %s for a policy of another", (leaf, policies) => {
  expect(() => load(policies)).toThrow(
    new RegExp(`^file 2: The dialect of file 1 sets ${leaf} .* policy "p"`),
  );
});

it('merges a policy that both readings agree on', () => {
  expect(() => load([policy('p', testsMed, setsMed)])).not.toThrow();
});

it.each([
  [true, 'accept-route'],
  [false, 'reject-route'],
])('follows a file that sets it to %s', (value, result) => {
  const loaded = load([policy('p', setsMed, testsMed)], {
    'rtpol:evaluation': { 'match-modified-attributes': value },
  });
  expect(loaded.evaluate({ policy: ['p'] }, { prefix: '192.0.2.0/24' }).result).toBe(result);
});
