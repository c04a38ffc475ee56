// How the cost of a verdict grows with the size of an AS-path set. No path comes twice.
import assert from 'node:assert';
import { loadConfiguration } from '../../../dist/library/index.js';
import { duration, median, report, seconds } from '../measure.js';
import { seededRandom } from '../workloads.js';

const [ROUNDS, ROUTES] = [7, 100_000];
const random = seededRandom(5);

function chainOf(size) {
  const member = Array.from({ length: size }, (_, index) => `^64496+ .* ${index + 1}$`);
  const statement = {
    name: 'listed',
    conditions: { 'ietf-bgp-policy:bgp-conditions': { 'match-as-path-set': { 'as-path-set': 's' } } },
    actions: { 'policy-result': 'reject-route' },
  };
  const content = JSON.stringify({
    'ietf-routing-policy:routing-policy': {
      'defined-sets': {
        'ietf-bgp-policy:bgp-defined-sets': { 'as-path-sets': { 'as-path-set': [{ name: 's', member }] } },
      },
      'policy-definitions': { 'policy-definition': [{ name: 'p', statements: { statement: [statement] } }] },
    },
  });
  return loadConfiguration({ name: 'set', content }).chain({ policy: ['p'] });
}

/** Half of the routes have an origin in the set. */
async function perRoute(chain, size) {
  const routes = Array.from({ length: ROUTES }, (_, index) => {
    const between = Array.from({ length: 1 + random(3) }, () => 1 + random(60_000));
    const origin = 1 + random(size) + (index % 2) * size;
    return { prefix: '192.0.2.0/24', bgp: { 'as-path': [64496, ...between, origin].join(' ') } };
  });
  let matched = 0;
  const time = await seconds(() => {
    for (const route of routes) if (chain.evaluate(route)['decided-by']) matched++;
  });
  assert.equal(matched, ROUTES / 2);
  return time / ROUTES;
}

const sets = [50, 5000].map((size) => ({ size, chain: chainOf(size), times: [] }));
for (let round = 0; round < ROUNDS; round++)
  for (const { size, chain, times } of sets) times.push(await perRoute(chain, size));
const [small, large] = sets.map(({ times }) => median(times));
report(
  'A set of 5,000 AS-path expressions, `chain.evaluate`',
  duration(large),
  `a set of 50: ${duration(small)}`,
  `${(large / small).toFixed(1)} times the cost`,
);
