import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { dataPath, describeWith, testData } from '../support/prerequisites.ts';
import { DATA, EVALUATE, refusal, reply, testServer } from '../support/server.ts';
import { SMALL } from './fixtures.ts';

const accepted = (policy, statement, route, revision) =>
  reply(200, {
    'rtpol:output': { result: 'accept-route', 'decided-by': { policy, statement }, route, revision },
  });
const rejected = (revision) => reply(200, { 'rtpol:output': { result: 'reject-route', revision } });

describe('rtpol:evaluate', () => {
  it('answers in the encoding of the request', async () => {
    const { evaluate, send } = await testServer({ configuration: SMALL });
    const route = { prefix: '10.1.0.0/16' };
    expect(await evaluate({ policy: ['import'], route })).toEqual(accepted('import', '1', route, '1'));
    const xmlns = 'xmlns="urn:rtpol:yang:rtpol"';
    const input = `<input ${xmlns}><policy>import</policy><route><prefix>192.0.2.0/24</prefix></route></input>`;
    expect(await send('POST', EVALUATE, input)).toEqual(
      reply(200, `<output ${xmlns}><result>reject-route</result><revision>1</revision></output>`),
    );
  });

  it('says where its input is wrong', async () => {
    const { evaluate } = await testServer({ configuration: SMALL });
    const fault = { type: 'application', path: '/rtpol:input/route/prefix', message: expect.any(String) };
    expect(await evaluate({ policy: ['import'], route: { prefix: '10.1' } })).toEqual(
      refusal(400, { ...fault, tag: 'invalid-value' }),
    );
  });

  it('refuses an unknown policy', async () => {
    const { evaluate } = await testServer({ configuration: SMALL });
    const message = 'There is no policy "imprt". Did you mean "import"?';
    expect(await evaluate({ policy: ['imprt'], route: { prefix: '10.0.0.0/8' } })).toEqual(
      refusal(400, { type: 'application', tag: 'invalid-value', message }),
    );
  });
});

describeWith([testData], 'RFC 9067 appendix B', () => {
  it('goes in unchanged and gives the verdicts that the RFC describes', async () => {
    const { send, evaluate } = await testServer();
    const example = (name) => readFileSync(dataPath(`configs/ietf/rfc9067-appendix-${name}.xml`));
    expect(await send('PUT', DATA, example('b1'))).toEqual(reply(204));
    expect(await send('PATCH', DATA, example('b2'))).toEqual(reply(204));

    const tagged = 'export-tagged-BGP';
    const route = { prefix: '192.0.2.128/25', tag: [10] };
    expect(await evaluate({ policy: [tagged], route })).toEqual(accepted(tagged, 'term-0', route, '2'));
    expect(await evaluate({ policy: [tagged], route: { ...route, tag: [11] } })).toEqual(rejected('2'));
    expect(await evaluate({ policy: [tagged], route: { ...route, prefix: '203.0.113.0/24' } })).toEqual(
      rejected('2'),
    );

    const leak = 'export-all-OSPF-prefixes-into-IS-IS-level-2';
    const ospf = (type) => ({ prefix: '10.0.0.0/8', 'route-type': `ietf-routing-policy:ospf-${type}-type` });
    const leaked = { ...ospf('internal'), 'route-level': 'ietf-routing-policy:isis-level-2' };
    expect(await evaluate({ policy: [leak], route: ospf('internal') })).toEqual(
      accepted(leak, 'term-0', leaked, '2'),
    );
    expect(await evaluate({ policy: [leak], route: ospf('external') })).toEqual(rejected('2'));
  });
});
