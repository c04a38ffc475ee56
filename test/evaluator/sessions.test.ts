import { beforeAll, describe, expect, it } from 'vitest';
import { EVERY_ROUTE } from '../../evaluator/model/route-set.ts';
import { diff } from '../../evaluator/proof/diff.ts';
import { search } from '../../evaluator/proof/search.ts';
import { routeJson } from '../../evaluator/route/route-json.ts';
import { runToEnd } from '../../yang/work.ts';
import {
  ACCEPT,
  configuration,
  policy,
  policyEngine,
  prefixSet,
  problemsOf,
  REJECT,
} from '../support/policy.ts';

const bgp = (conditions) => ({ 'ietf-bgp-policy:bgp-conditions': conditions });
const policies = [
  policy('bgp', [{ 'source-protocol': 'ietf-bgp:bgp' }, ACCEPT]),
  policy('static', [{ 'source-protocol': 'ietf-routing:static' }, ACCEPT]),
  policy('first', [bgp({ 'match-neighbor': { 'neighbor-eq': ['192.0.2.1'] } }), ACCEPT]),
  policy('external', [bgp({ 'route-type': 'external' }), ACCEPT]),
  policy(
    'no-ipv4',
    [bgp({ 'match-afi-safi': { 'afi-safi-in': ['iana-bgp-types:ipv4-unicast'] } }), REJECT],
    [{ 'match-prefix-set': { 'prefix-set': 'ipv4' } }, ACCEPT],
  ),
  policy('self', [{}, { ...ACCEPT, 'ietf-bgp-policy:bgp-actions': { 'set-next-hop': 'self' } }]),
];
const SESSION = {
  type: 'external',
  'peer-address': '192.0.2.1',
  'peer-as': 64500,
  family: ['ipv4-unicast', 'ipv6-unicast'],
};

function pointOf(name, imports, session, exports = imports) {
  const { family, ...rest } = { ...SESSION, ...session };
  return {
    name,
    session: { ...rest, family: family.map((one) => `iana-bgp-types:${one}`) },
    'apply-policy': { 'import-policy': [imports], 'export-policy': [exports] },
  };
}
const configOf = (points, more) =>
  configuration({
    prefixSets: [prefixSet('ipv4', ['0.0.0.0/0 0 32'])],
    policies,
    'rtpol:attachment-points': { 'attachment-point': points },
    ...more,
  });
const where = { resolve: () => EVERY_ROUTE };

describe('a session', () => {
  const { push, ask, engine } = policyEngine();
  const points = [
    ...policies.map(({ name }) => pointOf(name, name)),
    pointOf('ipv4', 'bgp', { family: ['ipv4-unicast'] }),
  ];
  beforeAll(() => push(configOf(points)));
  const verdict = (name, direction, route) =>
    ask({ 'attachment-point': name, direction, route: { prefix: '198.51.100.0/24', ...route } });
  const accepted = (attachmentPoint, direction) =>
    runToEnd(
      search(
        engine.datastore.current.compiled.model,
        { attachmentPoint, direction },
        { where, accepts: true },
      ),
    );

  it.each([
    ['bgp', 'import', {}, 'accept-route'],
    ['bgp', 'export', {}, 'accept-route'],
    ['bgp', 'export', { 'source-protocol': 'ietf-routing:static' }, 'reject-route'],
    ['first', 'import', {}, 'accept-route'],
    ['first', 'import', { neighbor: '192.0.2.2' }, 'reject-route'],
    ['first', 'export', {}, 'reject-route'],
    ['external', 'import', {}, 'accept-route'],
    ['external', 'export', {}, 'reject-route'],
    ['ipv4', 'import', {}, 'accept-route'],
    ['ipv4', 'import', { prefix: '2001:db8::/32' }, 'reject-route'],
    ['ipv4', 'export', { bgp: { 'afi-safi': 'iana-bgp-types:l3vpn-ipv4-unicast' } }, 'reject-route'],
  ])('%s on %s gives %j %s', (name, direction, route, result) => {
    expect(verdict(name, direction, route).result).toBe(result);
  });

  it('needs no local address for next-hop self, and shows only what the policy changed', () => {
    expect(verdict('self', 'import').route).toEqual({
      prefix: '198.51.100.0/24',
      bgp: { 'next-hop': 'self' },
    });
  });

  it('is proved over the routes that can occur there', () => {
    expect(accepted('static', 'import').answer).toBe('none');
    expect(accepted('static', 'export').answer).toBe('found');
    expect(accepted('no-ipv4', 'import').answer).toBe('none');
  });

  it("has examples whose path begins with the neighbor's AS", () => {
    const [{ route }] = accepted('first', 'import').examples;
    expect(JSON.parse(routeJson(route))).toEqual({ prefix: '198.51.100.0/24', bgp: { 'as-path': '64500' } });
  });
});

it('an export sees the neighbor of each import, though their chains are alike', async () => {
  const points = [2, 3, 1].map((n) => pointOf(`n${n}`, 'bgp', { 'peer-address': `192.0.2.${n}` }, 'first'));
  const selection = { 'attachment-point': points.map(({ name }) => name) };
  const invariant = [{ name: 'no-leak', import: selection, export: selection, result: 'reject-route' }];
  const [{ message }] = await problemsOf(() =>
    policyEngine().push(configOf(points, { 'rtpol:invariants': { invariant } })),
  );
  expect(message).toContain('On import at "n1"');
});

it('diff tells of a changed session, and of the family that it gains', async () => {
  const { push } = policyEngine();
  const modelOf = async (session) =>
    (await push(configOf([pointOf('x', 'bgp', session, 'static')]))).after.compiled.model;
  const [before, after] = [await modelOf({ family: ['ipv4-unicast'] }), await modelOf({ 'peer-as': 64501 })];
  expect(runToEnd(diff(before, after, { where })).differences).toMatchObject([
    { change: 'session-changed', attributes: ['peer-as', 'family'] },
    { change: 'newly-accepted', direction: 'import', route: { prefix: { family: 6 } } },
    { change: 'newly-accepted', direction: 'export' },
  ]);
});
