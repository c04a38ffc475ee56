import { describe, expect, it } from 'vitest';
import { DATA, OPERATIONAL, reply, RUNNING, testServer, XML_TYPE } from '../support/server.ts';
import { labServer, POLICIES, SMALL } from './fixtures.ts';

const LAB = `${DATA}/lab:lab`;
const [A, B] = [`${LAB}/host=a`, `${LAB}/host=b`];
const HOSTS = { 'lab:lab': { host: [{ name: 'a' }, { name: 'b' }] } };
const XML = { accept: XML_TYPE };
const [PAST, FUTURE] = ['Sun, 06 Nov 1994 08:49:37 GMT', 'Fri, 01 Jan 2100 00:00:00 GMT'];
const address = (text) => ({ 'lab:host': [{ address: text }] });

describe('entity tags', () => {
  it('change for a resource and its ancestors only, and differ by encoding', async () => {
    const { get, send } = await labServer(HOSTS);
    const tags = () => Promise.all([DATA, RUNNING, LAB, A, B].map(async (url) => (await get(url)).etag));
    const before = await tags();
    const edit = await send('PATCH', A, address('x'));
    const after = await tags();
    expect(after.map((tag, index) => tag === before[index])).toEqual([false, false, false, false, true]);
    expect([edit.etag, edit.modified]).toEqual([after[3], (await get(A)).modified]);
    expect((await get(A, XML)).etag).not.toBe(edit.etag);
    await send('PATCH', A, address('x'));
    expect(await tags()).toEqual(after);
  });

  it('of a POST are those of the new resource', async () => {
    const { get, send } = await labServer();
    const { etag } = await send('POST', LAB, { 'lab:host': [{ name: 'a' }] });
    expect((await get(A, { 'if-none-match': etag })).status).toBe(304);
  });

  it('from another run never match', async () => {
    const [first, second] = [
      await testServer({ configuration: SMALL }),
      await testServer({ configuration: SMALL }),
    ];
    const { etag } = await first.get(DATA);
    expect((await second.get(DATA, { 'if-none-match': etag })).status).toBe(200);
    expect((await second.send('PUT', DATA, {}, { 'if-match': etag })).status).toBe(412);
  });
});

describe('a conditional GET', () => {
  it('follows the order and the comparisons of RFC 9110', async () => {
    const { get } = await labServer(HOSTS);
    const { etag, modified } = await get(A);
    const unchanged = await get(A, { 'if-none-match': etag });
    expect([unchanged, unchanged.etag]).toEqual([reply(304), etag]);
    for (const [headers, status] of [
      [{ 'if-none-match': `"x,y", W/${etag}` }, 304],
      [{ 'if-none-match': '*' }, 304],
      [{ 'if-none-match': etag, ...XML }, 200],
      [{ 'if-none-match': '"x"', 'if-modified-since': modified }, 200],
      [{ 'if-modified-since': modified }, 304],
      [{ 'if-modified-since': PAST }, 200],
      [{ 'if-modified-since': '2999' }, 200],
      [{ 'if-match': `W/${etag}` }, 412],
      [{ 'if-match': etag, 'if-unmodified-since': PAST }, 200],
      [{ 'if-unmodified-since': PAST }, 412],
      [{ 'if-unmodified-since': 'Sunday, 06-Nov-94 08:49:37 GMT' }, 412],
      [{ 'if-unmodified-since': 'Sun Nov  6 08:49:37 1994' }, 412],
    ]) {
      expect((await get(A, headers)).status, JSON.stringify(headers)).toBe(status);
    }
    expect((await get(`${LAB}/host=c`, { 'if-none-match': '*' })).status).toBe(404);
    expect((await get(`${A}?depth=1`, { 'if-none-match': etag })).status).toBe(200);
  });

  it('and an edit take the tag of a compressed reply', async () => {
    const host = Array.from({ length: 300 }, (_, index) => ({ name: `host${index}` }));
    const { get, send, pool } = await labServer({ 'lab:lab': { host } });
    const gzip = { 'accept-encoding': 'gzip' };
    const { headers, body } = await pool.request({ method: 'GET', path: LAB, headers: gzip });
    await body.dump();
    expect(headers['content-encoding']).toBe('gzip');
    expect((await get(LAB, { ...gzip, 'if-none-match': headers.etag })).status).toBe(304);
    expect((await send('DELETE', LAB, undefined, { 'if-match': headers.etag })).status).toBe(204);
  });

  it.each([
    ['access rules', A, { 'ietf-netconf-acm:nacm': { 'read-default': 'deny' } }],
    [
      'a setting that state shows',
      DATA + POLICIES,
      { 'rtpol:evaluation': { 'match-modified-attributes': true } },
    ],
    ['what a default may depend on', `${OPERATIONAL}/lab:lab/host=a`, { 'lab:lab': { note: 'loud' } }],
  ])('is not a 304 after a change of %s', async (_, url, change) => {
    const { get, send } = await labServer({ ...HOSTS, ...SMALL });
    const headers = { 'if-none-match': (await get(url)).etag };
    expect((await get(url, headers)).status).toBe(304);
    expect((await send('PATCH', DATA, change)).status).toBe(204);
    expect((await get(url, headers)).status).toBe(200);
  });

  it.each([`${DATA}/ietf-yang-library:yang-library`, `${DATA}?content=nonconfig`])(
    'of %s is never a 304',
    async (url) => {
      const { status, etag } = await (await labServer()).get(url, { 'if-modified-since': FUTURE });
      expect([status, etag]).toEqual([200, undefined]);
    },
  );
});

describe('a conditional edit', () => {
  it('has one winner among writers who hold the same tag', async () => {
    const { get, send } = await labServer(HOSTS);
    const headers = { 'if-match': (await get(`${A}?depth=2`, XML)).etag };
    await send('PATCH', B, address('elsewhere'));
    const replies = await Promise.all([...'wxyz'].map((text) => send('PUT', A, address(text), headers)));
    const statuses = replies.map(({ status }) => status);
    expect(statuses.toSorted()).toEqual([204, 412, 412, 412]);
    expect((await get(`${A}/address`)).body).toEqual({ 'lab:address': 'wxyz'[statuses.indexOf(204)] });
  });

  it('takes no tag from before a delete', async () => {
    const { get, send } = await labServer(HOSTS);
    const headers = { 'if-match': (await get(A)).etag };
    expect((await send('DELETE', A, undefined, headers)).status).toBe(204);
    expect((await send('PUT', A, address('x'), headers)).status).toBe(412);
    await send('PUT', A, address('x'));
    expect((await send('DELETE', A, undefined, headers)).status).toBe(412);
  });

  it('takes the tag of an unset default', async () => {
    const { get, send } = await labServer(HOSTS);
    const headers = { 'if-match': (await get(`${LAB}/radius`)).etag };
    expect((await send('PUT', `${LAB}/radius`, { 'lab:radius': 2 }, headers)).status).toBe(201);
    expect((await send('PUT', `${LAB}/radius`, { 'lab:radius': 3 }, headers)).status).toBe(412);
  });

  it.each([
    ['PUT', A, { 'if-none-match': '*' }, 412],
    ['PUT', `${LAB}/host=c`, { 'if-none-match': '*' }, 201],
    ['PUT', A, { 'if-match': '*' }, 204],
    ['PUT', `${LAB}/host=c`, { 'if-match': '*' }, 412],
    ['PUT', A, { 'if-match': 'unquoted' }, 412],
    ['PATCH', `${LAB}/host=c`, { 'if-match': '"x"' }, 404],
    ['PATCH', A, { 'if-unmodified-since': PAST }, 412],
    ['PATCH', A, { 'if-unmodified-since': FUTURE }, 204],
    ['PATCH', A, { 'if-modified-since': FUTURE }, 204],
  ])('%s %s %j is a %i', async (method, url, headers, status) => {
    const { send, engine } = await labServer(HOSTS);
    const before = engine.datastore.current;
    expect((await send(method, url, address('x'), headers)).status).toBe(status);
    expect(engine.datastore.current === before).toBe(status >= 400);
  });
});
