import { once } from 'node:events';
import { connect, constants } from 'node:http2';
import { text } from 'node:stream/consumers';
import { connect as connectTls } from 'node:tls';
import { expect, it, onTestFinished } from 'vitest';
import { basic, certificate, openssl, usersFile } from '../../support/credentials.ts';
import { describeWith } from '../../support/prerequisites.ts';
import { DATA, JSON_TYPE, testServer } from '../../support/server.ts';

const PUT = { ':method': 'PUT', ':path': DATA, 'content-type': JSON_TYPE };

async function tlsServer({ limits, ...settings } = {}) {
  const own = certificate('/CN=server');
  const server = await testServer({
    limits,
    settings: { ...own.files, ...settings },
    connect: { ca: own.cert },
  });
  const authors = [];
  server.engine.datastore.onCommit(({ author }) => authors.push(author.user));
  function http2({ cert, key } = {}) {
    const session = connect(server.url, { ca: own.cert, cert, key });
    onTestFinished(() => session.destroy());
    return session;
  }
  return { ...server, authors, http2, ca: own.cert };
}

async function statusOf(stream) {
  const [headers] = await once(stream, 'response');
  stream.resume();
  return headers[':status'];
}

const naming = (name) =>
  JSON.stringify({
    'ietf-routing-policy:routing-policy': { 'policy-definitions': { 'policy-definition': [{ name }] } },
  });

describeWith([openssl], 'TLS', () => {
  it('takes a certificate or a password, over HTTP/2 and HTTP/1.1', async () => {
    const authority = certificate('/CN=authority');
    const { http2, send, authors } = await tlsServer({
      tlsClientCa: authority.files.tlsCert,
      users: await usersFile({ bob: 'b' }),
      admin: ['alice', 'bob'],
    });
    const put = (client, name, headers) =>
      statusOf(
        http2(client)
          .request({ ...PUT, ...headers })
          .end(naming(name)),
      );
    expect(await put(certificate('/O=lab/CN=alice', authority), 'a')).toBe(204);
    expect(await put(undefined, 'b', basic('bob', 'b'))).toBe(204);
    expect((await send('PUT', DATA, naming('c'), basic('bob', 'b'))).status).toBe(204);
    expect(await put(undefined, 'd')).toBe(401);
    expect(await put(certificate('/CN=alice'), 'd')).toBe(401);
    expect(await put(certificate('/CN=alice/CN=bob', authority), 'd')).toBe(401);
    expect(await put(certificate('/O=lab', authority), 'd')).toBe(401);
    expect(authors).toEqual(['alice', 'bob', 'bob']);
  });

  it('bounds HTTP/2 uploads in size and time, and drops one that is reset', async () => {
    const { http2, authors, ca, url } = await tlsServer({
      requestTimeout: 0.5,
      limits: { maxBodyBytes: 200 },
    });
    const session = http2();
    const [large, slow, reset] = [0, 1, 2].map(() => session.request(PUT).on('error', () => undefined));
    large.write(' '.repeat(201));
    slow.write('{');
    reset.write(naming('a'), () => reset.destroy(new Error('reset')));
    const older = connectTls({ host: '127.0.0.1', port: new URL(url).port, ca });
    older.write('GET / HTTP/1.1\r\n');
    expect(await Promise.all([large, slow].map(statusOf))).toEqual([413, 408]);
    await expect.poll(() => slow.closed && slow.rstCode).toBe(constants.NGHTTP2_NO_ERROR);
    expect(await text(older)).toMatch(/^HTTP\/1.1 408 /);
    expect(await statusOf(session.request({ ':path': '/restconf', ':authority': 'other.example' }))).toBe(
      403,
    );
    expect(authors).toEqual([]);
  });

  it('finishes an HTTP/2 request when it closes', async () => {
    const { http2, close } = await tlsServer();
    const session = http2();
    const busy = session.request({ ...PUT, expect: '100-continue' });
    await once(busy, 'continue');
    const closed = close();
    await once(session, 'goaway');
    expect(await statusOf(busy.end('{}'))).toBe(204);
    await closed;
  });

  it('names the file that is wrong', async () => {
    const [{ files }, other] = [certificate('/CN=a'), certificate('/CN=b').files];
    await expect(testServer({ settings: { ...files, tlsKey: other.tlsKey } })).rejects.toThrow(
      `${other.tlsKey}: This is not an unencrypted PEM key for`,
    );
    await expect(testServer({ settings: { ...files, tlsClientCa: other.tlsKey } })).rejects.toThrow(
      `${other.tlsKey}: This is not a certificate in PEM.`,
    );
  });
});
