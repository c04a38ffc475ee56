import { describe, expect, it } from 'vitest';
import { ACCEPT, configuration, policy, policyEngine, prefixSet } from '../support/policy.ts';
import { RUNNING, testServer, XML_TYPE } from '../support/server.ts';

const { push, ask } = policyEngine();

const definitions = {
  prefixSets: [
    prefixSet('nested', ['10.0.0.0/8 8 24', '10.1.0.0/16 16 16']),
    prefixSet('two-ranges', ['10.0.0.0/8 8 8', '10.0.0.0/8 24 24']),
    prefixSet('high', ['192.0.2.77/24 24 32']),
    prefixSet('high', ['2001:DB8::/32 32 64']),
    prefixSet('everything', ['0.0.0.0/0 0 32']),
    prefixSet('empty', []),
    { name: 'default', mode: 'ipv6', 'rtpol:include-default-route': true },
  ],
  neighborSets: [{ name: 'peers', address: ['192.0.2.1', '2001:db8::1'] }, { name: 'empty' }],
  tagSets: [
    { name: 'pair', 'tag-value': [10, '00:00:00:14'] },
    { name: 'long', 'tag-value': ['01:00:00:00:00:00:00:01'] },
    { name: 'empty' },
  ],
  'ietf-interfaces:interfaces': { interface: [{ name: 'eth0', type: 'iana-if-type:ethernetCsmacd' }] },
};

const prefixes = (name, option) => ({
  'match-prefix-set': { 'prefix-set': name, 'match-set-options': option },
});
const tags = (name, option) => ({ 'match-tag-set': { 'tag-set': name, 'match-set-options': option } });
const neighbors = (name) => ({ 'match-neighbor-set': { 'neighbor-set': name } });
const types = (...names) => ({ 'match-route-type': { 'route-type': names } });
const ofType = (name) => ({ 'route-type': `ietf-routing-policy:${name}` });

const cases = [
  [{}, {}, true],
  [{ 'match-prefix-set': { 'match-set-options': 'invert' } }, {}, true],
  [{ 'match-tag-set': { 'match-set-options': 'all' } }, {}, true],
  [prefixes('nested'), { prefix: '10.1.1.0/24' }, true],
  [prefixes('nested'), { prefix: '10.1.1.0/25' }, false],
  [prefixes('nested'), { prefix: '10.0.0.0/7' }, false],
  [prefixes('nested'), { prefix: '11.0.0.0/8' }, false],
  [prefixes('two-ranges'), { prefix: '10.0.0.0/8' }, true],
  [prefixes('two-ranges'), { prefix: '10.9.0.0/16' }, false],
  [prefixes('two-ranges'), { prefix: '10.9.9.0/24' }, true],
  [prefixes('high'), { prefix: '192.0.2.200/25' }, true],
  [prefixes('high'), { prefix: '2001:db8:ffff::/48' }, true],
  [prefixes('high'), { prefix: '2001:db8::/65' }, false],
  [prefixes('high', 'invert'), { prefix: '192.0.2.0/24' }, false],
  [prefixes('everything'), { prefix: '0.0.0.0/0' }, true],
  [prefixes('everything'), { prefix: '::/0' }, false],
  [prefixes('everything', 'invert'), { prefix: '::/0' }, true],
  [prefixes('empty'), {}, false],
  [prefixes('empty', 'invert'), {}, true],
  [prefixes('default'), { prefix: '::/0' }, true],
  [prefixes('default'), { prefix: '::/1' }, false],
  [prefixes('default'), { prefix: '0.0.0.0/0' }, false],
  [neighbors('peers'), { neighbor: '2001:DB8:0::1' }, true],
  [neighbors('peers'), { neighbor: '192.0.2.2' }, false],
  [neighbors('peers'), {}, false],
  [neighbors('empty'), { neighbor: '192.0.2.1' }, false],
  [tags('pair'), { tag: [7, 20] }, true],
  [tags('pair'), { tag: ['00:00:00:00:00:0A'] }, true],
  [tags('pair'), { tag: ['10'] }, false],
  [tags('pair'), {}, false],
  [tags('pair', 'all'), { tag: [10, 10] }, false],
  [tags('pair', 'all'), { tag: [20, 7, 10] }, true],
  [tags('pair', 'invert'), { tag: [7, 10] }, false],
  [tags('pair', 'invert'), {}, true],
  [tags('long'), { tag: ['00:01:00:00:00:00:00:00:01'] }, true],
  [tags('long'), { tag: ['01:00:00:00:00:00:00:00', 1] }, false],
  [tags('empty'), { tag: [1] }, false],
  [tags('empty', 'all'), { tag: [1] }, false],
  [tags('empty', 'invert'), { tag: [1] }, true],
  [{ 'match-interface': { interface: 'eth0' } }, { interface: 'eth0' }, true],
  [{ 'match-interface': { interface: 'eth0' } }, { interface: 'eth1' }, false],
  [{ 'match-interface': { interface: 'eth0' } }, {}, false],
  [{ 'source-protocol': 'ietf-ospf:ospf' }, { 'source-protocol': 'ietf-ospf:ospfv3' }, true],
  [{ 'source-protocol': 'ietf-ospf:ospfv3' }, { 'source-protocol': 'ietf-ospf:ospf' }, false],
  [{ 'source-protocol': 'ietf-routing:static' }, { 'source-protocol': 'ietf-routing:static' }, true],
  [{ 'source-protocol': 'ietf-routing:static' }, {}, false],
  [types('bgp-internal', 'ospf-external-type'), ofType('ospf-external-t2-type'), true],
  [types('bgp-internal', 'ospf-external-type'), ofType('ospf-internal-type'), false],
  [{ ...prefixes('high'), ...tags('pair') }, { tag: [10] }, true],
  [{ ...prefixes('nested'), ...tags('pair') }, { tag: [10] }, false],
];

describe('conditions', () => {
  it.each(cases)('%j on %j gives %s', async (conditions, attributes, matches) => {
    await push(configuration({ ...definitions, policies: [policy('p', [conditions, ACCEPT])] }));
    const input = { policy: ['p'], route: { prefix: '192.0.2.0/24', ...attributes } };
    const { step, ...traced } = ask({ ...input, trace: true });
    expect(ask(input).result).toBe(matches ? 'accept-route' : 'reject-route');
    expect(traced).toEqual(ask(input));
    expect(step[0].matched).toBe(matches);
  });
});

it('keeps the number of a hexadecimal tag through XML', async () => {
  const { get, send, evaluate } = await testServer({
    configuration: configuration({
      tagSets: [{ name: 't', 'tag-value': ['10'] }],
      policies: [policy('p', [tags('t'), ACCEPT])],
    }),
  });
  await send('PUT', RUNNING, (await get(RUNNING, { accept: XML_TYPE })).body);
  const verdicts = await Promise.all(
    [10, 16].map((tag) => evaluate({ policy: ['p'], route: { prefix: '::/0', tag: [tag] } })),
  );
  expect(verdicts.map(({ body }) => body['rtpol:output'])).toMatchObject([
    { result: 'reject-route', revision: '2' },
    { result: 'accept-route' },
  ]);
});
