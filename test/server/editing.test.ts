import { describe, expect, it } from 'vitest';
import { ACCEPT, configuration, policy, prefixSet, REJECT } from '../support/policy.ts';
import { DATA, INTENDED, OPERATIONAL, refusal, reply, RUNNING, XML_TYPE } from '../support/server.ts';
import {
  labServer,
  member,
  POLICIES,
  POLICY_NAMESPACE,
  RESTCONF_XMLNS,
  ROOT,
  SETS,
  SMALL,
} from './fixtures.ts';

const LAB = `${DATA}/lab:lab`;
const POLICY = `${POLICIES}/policy-definition`;

describe('POST', () => {
  it.each([
    ['a,b/c', 'a%2Cb%2Fc'],
    ['100% +1', '100%25%20%2B1'],
    ['%2F', '%252F'],
    ['Zürich\r\n', 'Z%C3%BCrich%0D%0A'],
    ['__proto__', '__proto__'],
    ['constructor', 'constructor'],
    ['10', '10'],
    ['', ''],
    ['x'.repeat(300), 'x'.repeat(300)],
  ])('creates %j where Location says', async (name, encoded) => {
    const { send, get } = await labServer(SMALL);
    const body = member('policy-definition', [{ name }]);
    const location = `${RUNNING}${POLICY}=${encoded}`;
    expect(await send('POST', RUNNING + POLICIES, body)).toEqual(reply(201, '', { location }));
    expect(await get(location)).toEqual(reply(200, body));
    expect(await send('DELETE', location)).toEqual(reply(204));
    expect((await get(location)).status).toBe(404);
  });

  it('creates top-level nodes and leaf-list values', async () => {
    const { send, get } = await labServer();
    expect(await send('POST', DATA, { 'lab:lab': { note: 'a' } })).toEqual(reply(201, '', { location: LAB }));
    expect(await send('POST', LAB, '<color xmlns="urn:lab">red</color>')).toEqual(
      reply(201, '', { location: `${LAB}/color=red` }),
    );
    expect(await get(LAB)).toEqual(reply(200, { 'lab:lab': { note: 'a', color: ['red'] } }));
  });

  it('lets one of many racing clients create an entry', async () => {
    const { send } = await labServer();
    const replies = await Promise.all(
      [1, 2, 3, 4].map(() => send('POST', LAB, { 'lab:host': [{ name: 'a' }] })),
    );
    const conflict = refusal(409, {
      type: 'application',
      tag: 'resource-denied',
      path: "/lab:lab/host[name='a']",
      message: 'This "host" exists already. PUT replaces it, and PATCH adds to it.',
    });
    expect(replies.sort((a, b) => a.status - b.status)).toEqual([
      reply(201, '', { location: `${LAB}/host=a` }),
      conflict,
      conflict,
      conflict,
    ]);
  });
});

describe('PUT', () => {
  it('creates an entry at its own URL, then replaces it', async () => {
    const { send, get } = await labServer();
    const url = `${DATA}${SETS}/prefix-set=a,ipv4`;
    const [first, second] = ['10.0.0.0/8 8 8', '192.0.2.0/24 24 32'].map((entry) =>
      member('prefix-set', [prefixSet('a', [entry])]),
    );
    expect(await send('PUT', url, first)).toEqual(reply(201));
    expect(await send('PUT', url, second)).toEqual(reply(204));
    expect(await get(url)).toEqual(reply(200, second));
  });

  it("keeps the user's order, and the place of a replaced statement", async () => {
    const statements = (middle) =>
      policy('p', [undefined, ACCEPT, '20'], [undefined, middle, '100'], [undefined, ACCEPT, '3']);
    const { send, get } = await labServer(configuration({ policies: [statements(ACCEPT)] }));
    const body = member('statement', [{ name: '100', actions: REJECT }]);
    expect(await send('PUT', `${DATA}${POLICY}=p/statements/statement=100`, body)).toEqual(reply(204));
    expect(await get(`${DATA}${POLICY}=p`)).toEqual(
      reply(200, member('policy-definition', [statements(REJECT)])),
    );
  });

  const xml = '<lab xmlns="urn:lab"><note>new</note></lab>';
  const json = { 'lab:lab': { note: 'new' } };
  it.each([
    [json],
    [{ 'ietf-restconf:data': json }],
    [xml],
    [`<data ${RESTCONF_XMLNS}>${xml}</data>`],
    [`<config xmlns="urn:ietf:params:xml:ns:netconf:base:1.0">${xml}</config>`],
    [`<config>${xml}</config>`],
  ])('replaces the datastore with %j', async (body) => {
    const { send, get } = await labServer(SMALL);
    expect(await send('PUT', DATA, body)).toEqual(reply(204));
    expect(await get(RUNNING)).toEqual(reply(200, { 'ietf-restconf:data': json }));
  });

  it('resolves an XML identityref under any prefix, and declares its own', async () => {
    const { send, get } = await labServer(SMALL);
    const url = `${DATA}${POLICY}=import/statements/statement=1/conditions/source-protocol`;
    const leaf = (prefix) =>
      `<source-protocol xmlns="${POLICY_NAMESPACE}" xmlns:${prefix}="urn:ietf:params:xml:ns:yang:ietf-routing">${prefix}:static</source-protocol>`;
    expect(await send('PUT', url, leaf('zz'))).toEqual(reply(201));
    expect(await get(url)).toEqual(reply(200, member('source-protocol', 'ietf-routing:static')));
    expect(await get(url, { accept: XML_TYPE })).toEqual(reply(200, leaf('rt')));
  });
});

describe('PATCH', () => {
  it('merges into an empty container, an entry and a leaf', async () => {
    const { send, get } = await labServer();
    expect(await send('PATCH', LAB, { 'lab:lab': { note: 'a', host: [{ name: 'h' }] } })).toEqual(reply(204));
    expect(await send('PATCH', `${LAB}/host=h`, '<host xmlns="urn:lab"><address>x</address></host>')).toEqual(
      reply(204),
    );
    expect(await send('PATCH', `${LAB}/note`, { 'lab:note': '' })).toEqual(reply(204));
    expect(await get(LAB)).toEqual(
      reply(200, { 'lab:lab': { note: '', host: [{ name: 'h', address: 'x' }] } }),
    );
  });
});

describe('a refused edit changes nothing', () => {
  const host = (...names) => ({ 'lab:host': names.map((name) => ({ name })) });
  it.each([
    ['PATCH', `${LAB}/host=b`, host('b'), 404, 'This "host" does not exist.'],
    ['PATCH', `${LAB}/switch`, { 'lab:switch': { level: 1 } }, 404, 'This "switch" does not exist.'],
    ['PATCH', `${LAB}/radius`, { 'lab:radius': 2 }, 404, 'This "radius" does not exist.'],
    [
      'PATCH',
      `${DATA}${POLICY}=p/statements`,
      member('statements', {}),
      404,
      'This "statements" does not exist.',
    ],
    ['POST', `${LAB}/host=b`, { 'lab:address': 'x' }, 404, 'This "host" does not exist.'],
    ['DELETE', `${LAB}/host=b`, undefined, 404, 'This "host" does not exist.'],
    ['DELETE', DATA + ROOT, undefined, 404, 'This "routing-policy" does not exist.'],
    ['DELETE', `${LAB}/host`, undefined, 400, 'The URL must name one entry, as host=<name>.'],
    ['DELETE', `${LAB}/host=a/name`, undefined, 400, '"name" is a key.'],
    ['PUT', `${LAB}/host`, host('b'), 400, 'The URL must name one entry, as host=<name>.'],
    [
      'PUT',
      `${DATA}${SETS}/prefix-set=a`,
      member('prefix-set', [{ name: 'a', mode: 'ipv4' }]),
      400,
      'as prefix-set=<name>,<mode>.',
    ],
    ['PUT', `${LAB}/host=a`, host('b'), 400, 'is not the one that the path names.'],
    ['PUT', `${LAB}/host=a/name`, { 'lab:name': 'b' }, 400, '"name" is a key.'],
    ['PUT', `${LAB}/color=red`, { 'lab:color': ['blue'] }, 400, 'is not the one that the path names.'],
    ['PUT', `${LAB}/host=a`, host('a', 'b'), 400, 'The body must hold one "host" entry, not 2.'],
    ['PUT', `${LAB}/note`, { 'lab:side': 1 }, 400, 'The body must hold "lab:note"'],
    ['POST', LAB, { 'lab:note': 'a', 'lab:side': 1 }, 400, 'exactly one node'],
    ['POST', LAB, host(), 400, 'not 0.'],
    ['PUT', DATA, undefined, 400, 'A PUT needs a body.'],
    ['PUT', DATA, '<?xml version="1.0"?>', 400, 'The XML has no element.'],
    ['PUT', DATA, '<!-- nothing -->', 400, 'The XML has no element.'],
    ['PUT', DATA, '{"lab:lab":', 400, 'Line 1: '],
    ['PUT', `${DATA}?dryrun`, {}, 400, 'does not take the query parameter "dryrun"'],
    ['PATCH', LAB, { 'lab:lab': { note: 'a', load: 1 } }, 400, '"load" is state data'],
    ['DELETE', DATA, undefined, 405, 'does not take DELETE'],
    ['PUT', INTENDED, {}, 405, 'does not take PUT'],
    ['DELETE', `${OPERATIONAL}/lab:lab`, undefined, 405, 'does not take DELETE'],
  ])('%s %s %j', async (method, url, body, status, message) => {
    const { send, engine } = await labServer({ 'lab:lab': { host: [{ name: 'a' }] } });
    const before = engine.datastore.current;
    expect(await send(method, url, body, { accept: 'application/json' })).toMatchObject({
      status,
      body: { 'ietf-restconf:errors': { error: [{ 'error-message': expect.stringContaining(message) }] } },
    });
    expect(engine.datastore.current).toBe(before);
  });
});
