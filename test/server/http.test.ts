import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { configuration, prefixSet } from '../support/policy.ts';
import { DATA, JSON_TYPE, refusal, reply, testServer, XML_TYPE } from '../support/server.ts';
import { labServer, member, SETS } from './fixtures.ts';

const NOTE = `${DATA}/lab:lab/note`;
const invalid = (status, message) => refusal(status, { type: 'protocol', tag: 'invalid-value', message });

describe('content negotiation', () => {
  it.each([
    ['*/*', JSON_TYPE],
    ['application/*', JSON_TYPE],
    ['application/xml', 'application/xml'],
    ['application/json, text/plain, */*', 'application/json'],
    ['application/xml; charset=UTF-8', 'application/xml'],
    ['Application/YANG-Data+XML', XML_TYPE],
    [`${JSON_TYPE};q=0.5, ${XML_TYPE}; q=0.9`, XML_TYPE],
    [`${JSON_TYPE};q=0, */*`, XML_TYPE],
    ['text/html, */*;q=0.1', JSON_TYPE],
  ])('answers Accept: %s with %s', async (accept, type) => {
    const { get } = await labServer();
    expect((await get('/restconf', { accept })).headers['content-type']).toBe(type);
  });

  it.each(['text/html', '*/*;q=0'])('refuses Accept: %s before it edits', async (accept) => {
    const { send, engine } = await testServer();
    const message = `No reply suits Accept: "${accept}". Ask for one of ${JSON_TYPE}, ${XML_TYPE}, application/json, application/xml.`;
    expect(await send('PUT', DATA, {}, { accept })).toEqual(invalid(406, message));
    expect(engine.datastore.current.number).toBe(0);
  });

  it.each([
    ['application/json', Buffer.from('{"lab:note":"é"}')],
    [`${JSON_TYPE}; charset=utf-8`, Buffer.from('\ufeff{"lab:note":"é"}')],
    ['application/xml; charset="ISO-8859-1"', Buffer.from('<note xmlns="urn:lab">é</note>', 'latin1')],
  ])('takes a body of %s', async (type, body) => {
    const { send, get } = await labServer();
    expect(await send('PUT', NOTE, body, { 'content-type': type })).toEqual(reply(201));
    expect(await get(NOTE)).toEqual(reply(200, { 'lab:note': 'é' }));
  });

  const advice = `Send the header 'Content-Type: ${JSON_TYPE}' or 'Content-Type: ${XML_TYPE}'.`;
  it.each([
    ['application/x-www-form-urlencoded', `A body cannot be "application/x-www-form-urlencoded". ${advice}`],
    [undefined, `The body has no media type. ${advice}`],
    ['json', `A body cannot be "json". ${advice}`],
  ])('refuses a body of %s', async (type, message) => {
    const { send } = await labServer();
    expect(await send('PUT', DATA, '{}', { 'content-type': type })).toEqual(invalid(415, message));
  });

  it('refuses a coding other than gzip', async () => {
    const { send } = await labServer();
    const { status, headers } = await send('PUT', DATA, '{}', { 'content-encoding': 'br' });
    expect([status, headers['accept-encoding']]).toEqual([415, 'gzip']);
  });
});

describe('sizes', () => {
  it('refuses a body past the limit', async () => {
    const { send } = await testServer({ limits: { maxBodyBytes: 100 } });
    const message = 'The body is larger than 100 bytes. The limit is max-body-bytes.';
    expect(await send('PUT', DATA, '{}'.padEnd(100))).toEqual(reply(204));
    expect(await send('PUT', DATA, '{}'.padEnd(101))).toEqual(
      refusal(413, { type: 'protocol', tag: 'too-big', message }),
    );
  });

  it('streams a large reply whole', async () => {
    const large = prefixSet(
      'large',
      Array.from({ length: 5000 }, (_, n) => `10.${n >> 8}.${n & 255}.0/24 24 24`),
    );
    const { pool, send } = await labServer(configuration({ prefixSets: [large] }));
    const path = `${DATA}${SETS}/prefix-set=large,ipv4`;
    const { headers, body } = await pool.request({ method: 'GET', path });
    expect(headers).toMatchObject({ 'transfer-encoding': 'chunked', 'content-type': JSON_TYPE });
    expect(await body.json()).toEqual(member('prefix-set', [large]));
    expect(await send('HEAD', path)).toEqual(reply(200, '', { 'content-type': JSON_TYPE }));
  });
});

describe('connections', () => {
  it('may send a target in absolute form', async () => {
    const { openSocket, url } = await labServer();
    const connection = await openSocket();
    connection.socket.write(`GET ${url}/healthz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n`);
    expect(await connection.reply).toMatch(/^HTTP\/1.1 200 .*\r\n\r\nok\n$/s);
  });

  it('finish their request when the server closes, and are dropped if idle', async () => {
    const server = await testServer();
    const [silent, busy] = [await server.openSocket(), await server.openSocket()];
    await server.get('/healthz');
    const head = `Host: localhost\r\nContent-Type: ${JSON_TYPE}\r\nContent-Length: 2\r\nExpect: 100-continue`;
    busy.socket.write(`PUT ${DATA} HTTP/1.1\r\n${head}\r\n\r\n`);
    await once(busy.socket, 'readable');
    const closed = server.close();
    expect(await silent.reply).toBe('');
    busy.socket.write('{}');
    expect(await busy.reply).toContain('HTTP/1.1 204 ');
    await closed;
    expect(server.engine.datastore.current.number).toBe(1);
  });
});
