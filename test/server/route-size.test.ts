import { join } from 'node:path';
import { expect, it } from 'vitest';
import { RouteFile } from '../../formats/routes/route-file.ts';
import { RouteObjectReader } from '../../evaluator/route/route-object.ts';
import { scratchFolder } from '../support/command.ts';
import { communities } from '../support/large-requests.js';
import { ACCEPT, configuration, policy } from '../support/policy.ts';
import { DATA, testServer } from '../support/server.ts';

const TOO_LARGE = 'No BGP message could carry this route.';
const POINTS = { 'attachment-point': [{ name: 'edge', 'apply-policy': { 'import-policy': ['p'] } }] };
const CONFIGURATION = configuration({
  policies: [policy('p', [{}, ACCEPT])],
  'rtpol:attachment-points': POINTS,
});
const CHAIN = { 'attachment-point': 'edge', direction: 'import' };
const large = (count) => communities(count).map((text) => `${text}:1`);
const path = (count) => '4200000000 '.repeat(count).trim();

// The header and length fields take 23 bytes, a /24 takes 4, and each long attribute 4 besides its values.
it.each([
  ['communities', 16_376, (count) => ({ community: communities(count) })],
  ['large communities', 5458, (count) => ({ 'large-community': large(count) })],
  ['ASes, with 2 bytes for each 255', 16_343, (count) => ({ 'as-path': path(count) })],
  [
    'communities beside other attributes',
    1372,
    (count) => ({ origin: 'igp', med: 1, 'large-community': large(5000), community: communities(count) }),
  ],
])('takes as many %s as an UPDATE holds, and no more', async (_, most, bgpOf) => {
  const { evaluate, send, engine } = await testServer({ configuration: CONFIGURATION });
  const [fits, route] = [most, most + 1].map((count) => ({ prefix: '192.0.2.0/24', bgp: bgpOf(count) }));
  expect((await evaluate({ ...CHAIN, route: fits })).status).toBe(200);
  const ask = (name, more) =>
    send('POST', `/restconf/operations/rtpol:${name}`, {
      'rtpol:input': { ...CHAIN, route: [route], ...more },
    });
  const expectation = [{ name: 'e', ...CHAIN, route, result: 'accept-route' }];
  for (const { status, body } of [
    await evaluate({ ...CHAIN, route }),
    await ask('evaluate-batch'),
    await ask('compare', { revision: '1' }),
    await send('PATCH', DATA, { 'rtpol:expectations': { expectation } }),
  ])
    expect([status, JSON.stringify(body).slice(0, 1000)]).toEqual([400, expect.stringContaining(TOO_LARGE)]);
  const library = new RouteObjectReader(engine.schema);
  expect([fits, route].map((one) => library.read(one, one.prefix) !== undefined)).toEqual([true, false]);
});

it('refuses a list that is far too long', async () => {
  const { evaluate } = await testServer({ configuration: CONFIGURATION });
  for (const [attributes, cause] of [
    [{ bgp: { community: communities(100_000) } }, TOO_LARGE],
    [{ tag: Array(65_536).fill(1) }, 'at most 65,535 tags'],
  ]) {
    const { body } = await evaluate({ ...CHAIN, route: { prefix: '192.0.2.0/24', ...attributes } });
    expect(JSON.stringify(body).slice(0, 1000)).toContain(cause);
  }
});

it('names the line of such a route in a file', async () => {
  const { engine } = await testServer();
  const line = (count) =>
    `TABLE_DUMP2|1|B|192.0.2.1|64500|192.0.2.0/24|64500|IGP|192.0.2.1|0|0|${communities(count).join(' ')}|NAG||\n`;
  const file = new RouteFile(
    join(scratchFolder({ routes: line(1) + line(20_000) }), 'routes'),
    engine.schema,
  );
  const batches = file.batches();
  expect((await batches.next()).value.routes).toHaveLength(1);
  await expect(batches.next()).rejects.toMatchObject({
    problems: [{ line: 2, message: expect.stringContaining(TOO_LARGE) }],
  });
});
