import { describe, expect, it } from 'vitest';
import { DATA, EVALUATE, INTENDED, refusal, reply, testServer, XML_TYPE } from '../support/server.ts';
import { labServer, POLICIES, RESTCONF_XMLNS, SETS, SMALL } from './fixtures.ts';

const LAB = `${DATA}/lab:lab`;
const xmlError = (content) =>
  `<errors ${RESTCONF_XMLNS}><error><error-type>application</error-type>${content}</error></errors>`;

describe('error replies', () => {
  it('name the statement that needs a deleted set', async () => {
    const { send } = await labServer(SMALL);
    expect(await send('DELETE', `${DATA}${SETS}/prefix-set=customers,ipv4`)).toEqual(
      refusal(409, {
        type: 'application',
        tag: 'data-missing',
        'app-tag': 'instance-required',
        path: `${POLICIES}/policy-definition[name='import']/statements/statement[name='1']/conditions/match-prefix-set/prefix-set`,
        message: expect.stringContaining('"customers"'),
      }),
    );
  });

  it("give a failed must with the module's message, and declare the prefixes of the path", async () => {
    const { send } = await labServer();
    const fields =
      '<error-tag>operation-failed</error-tag><error-app-tag>must-violation</error-app-tag>' +
      '<error-path xmlns:lab="urn:lab">/lab:lab</error-path><error-message>No &lt;bad&gt; notes.</error-message>';
    expect(await send('PUT', `${LAB}/note`, '<note xmlns="urn:lab">bad</note>')).toEqual(
      reply(412, xmlError(fields)),
    );
  });

  it('give the line and the error-info of each fault in a body', async () => {
    const { send } = await labServer();
    const unknown = (line, name) => ({
      'error-type': 'application',
      'error-tag': 'unknown-element',
      'error-path': '/lab:lab',
      'error-message': `Line ${line}: Unknown node "${name}e". Did you mean "${name}"?`,
      'error-info': { 'ietf-netconf:bad-element': `${name}e` },
    });
    expect(await send('PUT', LAB, '{"lab:lab":{\n"notee":"a",\n"sidee":1}}')).toEqual(
      reply(400, { 'ietf-restconf:errors': { error: [unknown(2, 'note'), unknown(3, 'side')] } }),
    );
  });

  it('give the paths in error-info in both encodings', async () => {
    const { send } = await labServer();
    const body = { 'lab:lab': { host: ['a', 'b'].map((name) => ({ name, address: 'x' })) } };
    const json = await send('PUT', LAB, body);
    expect(json.status).toBe(412);
    expect(json.body['ietf-restconf:errors'].error[0]['error-info']['yang:non-unique']).toContain(
      "/lab:lab/host[name='b']/address",
    );
    expect((await send('PUT', LAB, body, { accept: XML_TYPE })).body).toContain(
      `<non-unique xmlns="urn:ietf:params:xml:ns:yang:1" xmlns:lab="urn:lab">/lab:lab/lab:host[lab:name='b']/lab:address</non-unique>`,
    );
  });

  it.each([
    ['POST', INTENDED, 'GET, HEAD, OPTIONS'],
    ['GET', EVALUATE, 'POST, OPTIONS'],
    ['PROPFIND', '/restconf', 'GET, HEAD, OPTIONS'],
  ])('say what is allowed in place of %s %s', async (method, path, allow) => {
    const { send } = await labServer();
    const message = `This resource does not take ${method}. It takes ${allow}.`;
    expect(await send(method, path)).toEqual(
      refusal(405, { type: 'protocol', tag: 'operation-not-supported', message }, { allow }),
    );
  });

  it.each([
    ['/restconf/operations/lab:reset', 'lab:reset'],
    [`${LAB}/host=a/reboot`, 'lab:reboot'],
  ])('say that %s is not supported', async (path, name) => {
    const { send } = await labServer();
    const message = `This server does not carry out "${name}".`;
    expect(await send('POST', path)).toEqual(
      refusal(501, { type: 'protocol', tag: 'operation-not-supported', message }),
    );
  });

  it('name a query parameter', async () => {
    const { get } = await labServer();
    const message = 'A GET of this resource does not take the query parameter "dept". Did you mean "depth"?';
    expect(await get(`${DATA}?dept=1`)).toEqual(
      refusal(400, { type: 'protocol', tag: 'invalid-value', message }),
    );
  });

  it.each([
    ['GET', undefined],
    ['PUT', {}],
  ])('say nothing of an unexpected exception in a %s', async (method, body) => {
    const { send, engine } = await testServer();
    const fail = () => {
      throw new Error('A secret');
    };
    Object.defineProperties(engine.datastore, { current: { get: fail }, commit: { value: fail } });
    const message = 'The server failed. Its log has the cause.';
    expect(await send(method, DATA, body)).toEqual(
      refusal(500, { type: 'application', tag: 'operation-failed', message }),
    );
  });

  it.each([
    ['NONSENSE\r\n\r\n', 400, 'malformed-message'],
    [`GET /${'a'.repeat(17_000)} HTTP/1.1\r\n\r\n`, 431, 'too-big'],
  ])('answer what is not HTTP (%#)', async (bytes, status, tag) => {
    const connection = await (await labServer()).openSocket();
    connection.socket.write(bytes);
    const [head, body] = (await connection.reply).split('\r\n\r\n');
    expect(head).toContain(`HTTP/1.1 ${status} `);
    expect(JSON.parse(body)).toEqual(
      refusal(status, { type: 'transport', tag, message: expect.any(String) }).body,
    );
  });
});
