// Faults reported against other RESTCONF servers, where no other file here covers them.
import { expect, it } from 'vitest';
import { ACCEPT, configuration, policy, REJECT } from '../support/policy.ts';
import { DATA, reply, XML_TYPE } from '../support/server.ts';
import { labServer, member, POLICIES, SETS, SMALL } from './fixtures.ts';

it('keeps two ranges of one prefix apart, each at its own URL', async () => {
  const { send, get } = await labServer(SMALL);
  const url = (range) =>
    `${DATA}${SETS}/prefix-set=customers,ipv4/prefixes/prefix-list=10.0.0.0%2F8,${range}`;
  const body = (lower, upper) =>
    member('prefix-list', [
      { 'ip-prefix': '10.0.0.0/8', 'mask-length-lower': lower, 'mask-length-upper': upper },
    ]);
  expect(await send('PUT', url('30,32'), body(30, 32))).toEqual(reply(201));
  expect(await get(url('8,24'))).toEqual(reply(200, body(8, 24)));
  expect(await send('DELETE', url('8,24'))).toEqual(reply(204));
  expect(await get(url('30,32'))).toEqual(reply(200, body(30, 32)));
});

it('deletes only the entry whose key is empty', async () => {
  const { send, get } = await labServer(configuration({ policies: [{ name: '' }, { name: 'a+b' }] }));
  const list = `${DATA}${POLICIES}/policy-definition`;
  expect(await send('DELETE', `${list}=`)).toEqual(reply(204));
  expect(await get(`${list}=a+b`)).toEqual(reply(200, member('policy-definition', [{ name: 'a+b' }])));
});

it('keeps a chain z, a in that order, in replies and in verdicts, until the user moves one', async () => {
  const { send, get, evaluate } = await labServer(
    configuration({
      policies: [policy('a', [undefined, REJECT]), policy('z', [undefined, ACCEPT])],
      'rtpol:attachment-points': {
        'attachment-point': [{ name: 'p', 'apply-policy': { 'import-policy': ['z', 'a'] } }],
      },
    }),
  );
  const url = `${DATA}/rtpol:attachment-points/attachment-point=p/apply-policy`;
  const input = { 'attachment-point': 'p', direction: 'import', route: { prefix: '10.0.0.0/8' } };
  const verdict = async () => (await evaluate(input)).body['rtpol:output'].result;
  expect((await get(url, { accept: XML_TYPE })).body).toMatch(/>z<.*>a</);
  expect(await verdict()).toBe('accept-route');
  expect(await send('PUT', `${url}/import-policy=a?insert=first`, { 'rtpol:import-policy': ['a'] })).toEqual(
    reply(204),
  );
  expect((await get(url)).body).toEqual({ 'rtpol:apply-policy': { 'import-policy': ['a', 'z'] } });
  expect(await verdict()).toBe('reject-route');
});

it('refuses a repeated JSON member, which JSON.parse would drop', async () => {
  const { send, get } = await labServer();
  expect((await send('PATCH', DATA, '{"lab:lab":{"note":"a","note":"b"}}')).status).toBe(400);
  expect((await get(`${DATA}/lab:lab/note`)).status).toBe(404);
});
