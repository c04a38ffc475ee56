import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { connect } from 'node:tls';
import { Client } from 'undici';
import { expect, it, onTestFinished, vi } from 'vitest';
import { openTlsFiles } from '../../../server/core/auth/tls-files.ts';
import { scratchFolder } from '../../support/command.ts';
import { certificate, openssl } from '../../support/credentials.ts';
import { describeWith } from '../../support/prerequisites.ts';
import { DATA, testServer } from '../../support/server.ts';

async function handshake(url, ca) {
  const socket = connect({ host: '127.0.0.1', port: new URL(url).port, ca, ALPNProtocols: ['h2'] });
  await once(socket, 'secureConnect');
  const shown = [socket.getPeerCertificate().subject.CN, socket.alpnProtocol];
  socket.destroy();
  return shown;
}

describeWith([openssl], 'changed TLS files', () => {
  it('are served after a swap of symbolic links, and open connections go on', async () => {
    const [old, renewed] = [certificate('/CN=old'), certificate('/CN=renewed')];
    const live = join(scratchFolder(), 'live');
    symlinkSync(dirname(old.files.tlsCert), live);
    const settings = { tlsCert: join(live, 'cert.pem'), tlsKey: join(live, 'key.pem') };
    const { url, get } = await testServer({ settings, connect: { ca: old.cert } });
    expect((await get(DATA)).status).toBe(200);
    symlinkSync(dirname(renewed.files.tlsCert), `${live}.new`);
    renameSync(`${live}.new`, live);
    await expect.poll(() => handshake(url, [old.cert, renewed.cert])).toEqual(['renewed', 'h2']);
    // This client trusts only the old certificate, so it cannot have connected again.
    expect((await get(DATA)).status).toBe(200);
  });

  it('shut out the clients of an authority that is gone, even if they resume a session', async () => {
    const [own, old, renewed] = ['server', 'old', 'renewed'].map((name) => certificate(`/CN=${name}`));
    const { url } = await testServer({ settings: { ...own.files, tlsClientCa: old.files.tlsCert } });
    const [ann, bob] = [certificate('/CN=ann', old), certificate('/CN=bob', renewed)].map(({ cert, key }) => {
      const client = new Client(url, { connect: { ca: own.cert, cert, key } });
      onTestFinished(() => client.destroy());
      return async () => (await client.request({ method: 'HEAD', path: DATA, reset: true })).statusCode;
    });
    expect([await ann(), await bob()]).toEqual([200, 401]);
    renameSync(renewed.files.tlsCert, old.files.tlsCert);
    await expect.poll(bob).toBe(200);
    expect(await ann()).toBe(401);
  });

  it.each([
    ['the only authority is taken out', ({ ca }) => writeFileSync(ca, '\n')],
    [
      'the authority is replaced while the key is broken',
      ({ ca, key }) => (writeFileSync(key, ''), writeFileSync(ca, certificate('/CN=renewed').cert)),
    ],
  ])('shut a client out when %s', async (_, change) => {
    const [own, old] = ['server', 'old'].map((name) => certificate(`/CN=${name}`));
    const { url } = await testServer({ settings: { ...own.files, tlsClientCa: old.files.tlsCert } });
    const { cert, key } = certificate('/CN=ann', old);
    const client = new Client(url, { connect: { ca: own.cert, cert, key } });
    onTestFinished(() => client.destroy());
    const status = async (reset) => (await client.request({ method: 'HEAD', path: DATA, reset })).statusCode;
    expect(await status()).toBe(200);
    change({ ca: old.files.tlsCert, key: own.files.tlsKey });
    await expect.poll(status).toBe(401);
    expect([await status(true), await status(true)]).toEqual([401, 401]);
    writeFileSync(old.files.tlsCert, old.cert);
    await expect.poll(() => status(true)).toBe(200);
  });

  it('are not used while they are broken, which is logged once', () => {
    vi.useFakeTimers({ toFake: ['performance'] });
    onTestFinished(() => vi.useRealTimers());
    const [old, renewed, authority] = ['old', 'renewed', 'ca'].map((name) => certificate(`/CN=${name}`));
    const paths = { cert: old.files.tlsCert, key: old.files.tlsKey, ca: authority.files.tlsCert };
    const logged = [];
    const files = openTlsFiles(
      paths,
      {
        info: (_, text) => logged.push(text),
        error: ({ cause }) => logged.push(cause),
      },
      'listener',
    );
    const later = () => (vi.advanceTimersByTime(1000), files.current);
    const first = later();
    const cutShort = `${renewed.cert}${authority.cert.subarray(0, 200)}`;
    const otherKind = generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' });
    for (const [part, content, cause] of [
      ['cert', '', `${paths.cert}: This is not a certificate in PEM.`],
      ['cert', cutShort, `${paths.cert}: Certificate 2 is damaged or cut short.`],
      ['cert', renewed.cert, 'It belongs to another certificate.'],
      ['key', undefined, paths.key],
      ['key', otherKind, 'It belongs to another certificate.'],
      ['key', renewed.key.subarray(0, 100), `${paths.key}: This is not an unencrypted PEM key`],
      ['ca', `${authority.cert}-----BEGIN X509 CRL-----`, `${paths.ca}: This holds a revocation list`],
      ['ca', cutShort, `${paths.ca}: Certificate 2 is damaged or cut short.`],
      ['key', renewed.key, `${paths.ca}: Certificate 2 is damaged or cut short.`],
    ]) {
      if (content === undefined) rmSync(paths[part]);
      else writeFileSync(paths[part], content);
      expect([later(), later()]).toEqual([first, first]);
      expect(logged.splice(0)).toEqual([expect.stringContaining(cause)]);
    }
    writeFileSync(paths.ca, authority.cert);
    expect(later()).toEqual({ cert: `${renewed.cert}`, key: `${renewed.key}`, ca: `${authority.cert}` });
    expect(logged).toEqual(['Read the changed TLS files']);
  });
});
