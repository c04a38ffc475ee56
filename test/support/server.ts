// A real server in this process, on a free loopback port.
import { once } from 'node:events';
import { connect } from 'node:net';
import { text as readText } from 'node:stream/consumers';
import { Pool } from 'undici';
import { onTestFinished } from 'vitest';
import { createServerEngine } from '../../server/core/engine.ts';
import { startServer } from '../../server/start-server.ts';

export const JSON_TYPE = 'application/yang-data+json';
export const XML_TYPE = 'application/yang-data+xml';

export const DATA = '/restconf/data';
export const [RUNNING, INTENDED, OPERATIONAL] = ['running', 'intended', 'operational'].map(
  (name) => `/restconf/ds/ietf-datastores:${name}`,
);
export const EVALUATE = '/restconf/operations/rtpol:evaluate';

/** They differ from run to run, and so stand apart from the other headers. */
const VALIDATORS = ['etag', 'last-modified', 'rtpol-revision'];

/** They say nothing about the resource, and so are left out of replies. */
const TRANSPORT_HEADERS = ['date', 'connection', 'keep-alive', 'content-length', 'transfer-encoding'];

/**
 * Takes an engine or the options for a new one, and a configuration to begin with. `settings` go to the
 * server, and `connect` to the client's TLS. It stops after the test.
 */
export async function testServer({
  configuration,
  engine: given,
  settings,
  connect: tls,
  ...engineOptions
} = {}) {
  const engine = given ?? createServerEngine(engineOptions);
  const server = await startServer(engine, { host: '127.0.0.1', port: 0, logLevel: 'silent', ...settings });
  const pool = new Pool(server.url, { connect: tls });
  onTestFinished(async () => {
    await pool.destroy();
    await server.close();
  });

  /** The path goes out as written. An object goes as JSON, a text that begins with `<` as XML. */
  async function send(method, path, content, headers = {}) {
    const body =
      content === undefined || typeof content === 'string' || Buffer.isBuffer(content)
        ? content
        : JSON.stringify(content);
    const type = body && { 'content-type': /^\s*</.test(String(body.slice(0, 100))) ? XML_TYPE : JSON_TYPE };
    const reply = await pool.request({ method, path, body, headers: { ...type, ...headers } });
    const text = await reply.body.text();
    const answer = {
      status: reply.statusCode,
      headers: Object.fromEntries(
        Object.entries(reply.headers)
          .map(([name, value]) => [
            name,
            name === 'vary' ? value.replace(/(, )?Accept-Encoding$/, '') : value,
          ])
          .filter(([name, value]) => ![...TRANSPORT_HEADERS, ...VALIDATORS].includes(name) && value !== ''),
      ),
      body: text && reply.headers['content-type']?.endsWith('json') ? JSON.parse(text) : text,
    };
    // Not enumerable, so that `toEqual` passes over them.
    const { etag, 'last-modified': modified, 'rtpol-revision': revision } = reply.headers;
    return Object.defineProperties(answer, {
      etag: { value: etag },
      modified: { value: modified },
      revision: { value: revision },
    });
  }

  /** A bare connection, for what no HTTP client would send. `reply` is all that comes until it closes. */
  async function openSocket() {
    const socket = connect(Number(new URL(server.url).port), '127.0.0.1');
    await once(socket, 'connect');
    return { socket, reply: readText(socket) };
  }

  if (configuration) {
    const reply = await send('PUT', DATA, configuration);
    if (reply.status !== 204) throw new Error(JSON.stringify(reply.body));
  }
  return {
    ...server,
    engine,
    pool,
    send,
    openSocket,
    get: (path, headers) => send('GET', path, undefined, headers),
    evaluate: (input) => send('POST', EVALUATE, { 'rtpol:input': input }),
  };
}

/** The whole of a reply, as `send` gives it. */
export function reply(status, body = '', headers = {}) {
  const type = body !== '' && { 'content-type': typeof body === 'string' ? XML_TYPE : JSON_TYPE };
  return { status, headers: { 'cache-control': 'no-cache', ...type, ...headers }, body };
}

/** The whole of a JSON reply with one error. The fields are named without their `error-`. */
export function refusal(status, fields, headers) {
  const error = Object.fromEntries(Object.entries(fields).map(([name, value]) => [`error-${name}`, value]));
  return reply(status, { 'ietf-restconf:errors': { error: [error] } }, headers);
}
