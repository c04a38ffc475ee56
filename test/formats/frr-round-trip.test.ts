import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { lower } from '../../formats/routers/lower/lower.ts';
import { readRouteMaps } from '../../formats/routers/route-maps/read-route-maps.ts';
import { load } from '../../library/load.ts';
import { createEngine } from '../../library/engine.ts';
import { diffJson } from '../../library/json-api.ts';
import { BGP_CONDITIONS } from '../evaluator/reference/defined-sets.ts';
import { randomCases, renderedOrNot } from '../interop/frr-cases.ts';
import { ACCEPT, policy, prefixSet } from '../support/policy.ts';
import { seeded } from '../yang/tree/seeded.ts';

const CHAINS = Number(process.env.RTPOL_TEST_FRR_CHAINS ?? 8);
const POINT = { 'attachment-point': 'edge', direction: 'import' };

/** The routes for which a route-map is written: those of unicast. */
const UNICAST = policy(
  'unicast',
  ...['ipv4', 'ipv6'].map((family) => [
    {
      'match-prefix-set': { 'prefix-set': family },
      [BGP_CONDITIONS]: {
        'match-afi-safi': { 'afi-safi-in': [`iana-bgp-types:${family}-unicast`] },
      },
    },
    ACCEPT,
  ]),
);

/** The configuration with the chain at one attachment point, which is how two chains of different names are compared. */
function attached(config, { policy: policies, 'default-policy': result, ...local }) {
  const applies = { 'import-policy': policies, 'default-import-policy': result };
  const point = { name: 'edge', ...local, 'apply-policy': applies };
  const content = JSON.stringify({ ...config, 'rtpol:attachment-points': { 'attachment-point': [point] } });
  return { name: 'configuration', content };
}

/** The answer of diff between a chain and its route-map as read back, or undefined if it is not rendered. */
function roundTrip(engine, original, chain) {
  const config = structuredClone(original);
  const { 'defined-sets': sets, 'policy-definitions': policies } =
    config['ietf-routing-policy:routing-policy'];
  sets['prefix-sets']['prefix-set'].push(
    prefixSet('ipv4', ['0.0.0.0/0 0 32']),
    prefixSet('ipv6', ['::/0 0 128']),
  );
  policies['policy-definition'].push(UNICAST);
  const before = load(engine, [attached(config, chain)]);
  const text = renderedOrNot(engine, POINT, before.compiled);
  if (text === undefined) return undefined;
  const read = JSON.parse(lower(readRouteMaps(text, 'frr')).text);
  const after = load(engine, [attached(read, { policy: ['chain'] })], { guards: 'none', replacing: before });
  const input = { ...POINT, where: { 'accepted-by': 'unicast' } };
  return diffJson({ ...before, name: 'rtpol' }, { ...after, name: 'FRR' }, input);
}

describe('a route-map that is written and read back', () => {
  const isp = JSON.parse(readFileSync('examples/isp-edge.json', 'utf8'));
  const chains = isp['rtpol:attachment-points']['attachment-point'].flatMap(
    ({ name, 'apply-policy': applies }) =>
      ['import', 'export'].map((direction) => [name, direction, applies[`${direction}-policy`]]),
  );

  // The imports take seconds each, and the customer's has nearly all that the others have.
  it.each(process.env.RTPOL_TEST_FRR_CHAINS ? chains : chains.slice(-2))(
    'is proved the same as %s on %s',
    (name, direction, policies) => {
      expect(roundTrip(createEngine(), isp, { policy: policies })).toEqual({ answer: 'same' });
    },
  );

  it('is never found to differ from a random chain, and is mostly proved the same', () => {
    const engine = createEngine({ limits: { maxProofSteps: 20_000_000 } });
    const results = randomCases(seeded(1), CHAINS).flatMap(
      ({ config, chain }) => roundTrip(engine, config, chain) ?? [],
    );
    const differences = results.flatMap(({ difference = [] }) => difference);
    expect(differences).toEqual([]);
    const same = results.filter(({ answer }) => answer === 'same');
    if (process.env.RTPOL_TEST_FRR_CHAINS) console.log({ rendered: results.length, same: same.length });
    expect(same.length).toBeGreaterThan(results.length / 2);
  });
});
