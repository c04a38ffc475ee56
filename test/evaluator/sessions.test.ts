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
  const inAs = async (asn) =>
    (await push(configOf([{ ...pointOf('x', 'bgp', {}, 'static'), 'local-as': asn }]))).after.compiled.model;
  expect(runToEnd(diff(await inAs(1), await inAs(2), { where })).differences).toMatchObject([
    { change: 'session-changed', attributes: ['local-as'] },
  ]);
});

describe('an invariant', () => {
  const transit = (session, imports = 'static') =>
    pointOf('t', imports, { 'peer-role': 'provider', ...session });
  const mesh = pointOf('i', 'bgp', { type: 'internal', 'peer-as': 64496 });
  const guarded = (points, selection, more) =>
    configOf(points, {
      'rtpol:invariants': { invariant: [{ name: 'x', import: selection, result: 'reject-route', ...more }] },
    });
  /** The app-tags with which the last of the commits is refused. */
  async function refusal(...configs) {
    const { push } = policyEngine();
    for (const config of configs.slice(0, -1)) await push(config);
    return push(configs.at(-1)).then(
      () => [],
      (error) => error.problems.map(({ appTag }) => appTag),
    );
  }

  describe.each([
    [{ 'session-type': 'external' }, { type: 'internal' }],
    [{ 'peer-role': ['provider'] }, { 'peer-role': 'customer' }],
    [{ 'peer-as': [64500] }, { 'peer-as': 64501 }],
  ])('that selects by %j', (selection, other) => {
    const first = guarded([transit()], selection);
    const second = (session, imports) => ({ ...transit(session, imports), name: 'u' });

    it('is about those sessions alone', async () => {
      expect(await refusal(guarded([transit(), mesh], selection))).toEqual([]);
      expect(await refusal(guarded([transit({}, 'bgp')], selection))).toEqual(['invariant-violated']);
    });

    it('is proved of a session that comes to fit it', async () => {
      const configs = [other, {}].map((session) => guarded([transit(), second(session, 'bgp')], selection));
      expect(await refusal(...configs)).toEqual(['invariant-violated']);
    });

    it('is vacuous without such a session, unless it may be', async () => {
      expect(await refusal(guarded([mesh], selection))).toEqual(['invariant-vacuous']);
      expect(await refusal(guarded([mesh], { ...selection, 'may-be-empty': true }))).toEqual([]);
    });

    it('keeps its sessions, and covers only new ones that fit', async () => {
      const both = guarded([transit(), second()], selection);
      const escaped = guarded([transit(), second(other)], selection);
      expect(await refusal(first, both)).toEqual([]);
      expect(await refusal(both, escaped)).toEqual(['guard-removed']);
      expect(await refusal(first, escaped)).toEqual(['guard-removed']);
    });
  });

  const point = { 'attachment-point': ['t'] };
  const from = (protocol) => ({ 'source-protocol': [protocol] });
  const IPV6 = { 'afi-safi': ['iana-bgp-types:ipv6-unicast'] };
  it.each([
    ['export', 'static', from('rtpol:aggregate'), []],
    ['export', 'static', from('ietf-routing:static'), ['invariant-violated']],
    ['export', 'bgp', from('ietf-routing:routing-protocol'), ['invariant-violated']],
    ['import', 'bgp', from('ietf-bgp:bgp'), ['invariant-violated']],
    ['import', 'bgp', from('ietf-routing:static'), ['invariant-vacuous']],
    ['import', 'bgp', IPV6, []],
    ['import', 'bgp', { except: IPV6 }, ['invariant-violated']],
    ['import', 'bgp', { ...IPV6, 'prefix-set': ['ipv4'] }, ['invariant-vacuous']],
  ])('on %s through %s, where %j, gives %j', async (direction, name, where, tags) => {
    const points = [transit({ family: ['ipv4-unicast'] }, name)];
    expect(await refusal(guarded(points, undefined, { [direction]: point, where }))).toEqual(tags);
  });

  it('becomes vacuous when its point becomes a session, on which its protocol cannot come', async () => {
    const session = transit({}, 'bgp');
    const configs = [{ ...session, session: undefined }, session].map((one) =>
      guarded([one], point, { where: from('ietf-routing:static') }),
    );
    expect(await refusal(...configs)).toEqual(['invariant-vacuous']);
  });
});

describe('an address in another spelling', () => {
  const { push, ask } = policyEngine();
  const modelOf = async (...points) => (await push(configOf(points))).after.compiled.model;
  const resultAt = (name) =>
    ask({ 'attachment-point': name, direction: 'import', route: { prefix: '10.0.0.0/8' } }).result;

  it('names its session, but no other point', async () => {
    await modelOf(pointOf('2001:db8::1', 'bgp'), pointOf('2001:DB8::02', 'static'), { name: '2001:db8::3' });
    expect(['2001:0db8::0001', '2001:db8::2'].map(resultAt)).toEqual(['accept-route', 'reject-route']);
    expect(() => resultAt('2001:db8::03')).toThrow('There is no attachment point');
  });

  it('names neither of two sessions that are spellings of it', async () => {
    await modelOf(pointOf('2001:db8::1', 'bgp'), pointOf('2001:db8::01', 'static'));
    expect(['2001:db8::1', '2001:db8::01'].map(resultAt)).toEqual(['accept-route', 'reject-route']);
    expect(() => resultAt('2001:db8::001')).toThrow('There is no attachment point');
  });

  it.each([undefined, { attachmentPoint: '2001:DB8::1', direction: 'import' }])(
    'is one session in a diff of %j',
    async (selector) => {
      const before = await modelOf(pointOf('2001:db8::1', 'bgp'));
      const after = await modelOf(pointOf('2001:db8::01', 'static', {}, 'bgp'));
      expect(runToEnd(diff(before, after, { selector, where })).differences).toMatchObject([
        { attachmentPoint: '2001:db8::1', change: 'newly-rejected' },
      ]);
    },
  );
});
