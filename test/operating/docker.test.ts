import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { resolveSettings } from '../../cli/settings/resolve-settings.ts';
import { createServerEngine } from '../../server/core/engine.ts';
import { GRACE_MILLISECONDS } from '../../server/http/graceful-close.ts';
import { startServer } from '../../server/start-server.ts';
import { projectRoot, run } from '../support/command.ts';
import { certificate, openssl, usersFile } from '../support/credentials.ts';
import { describeWith } from '../support/prerequisites.ts';

const read = (name) => readFileSync(join(projectRoot, 'docker', name), 'utf8');
const imageVariables = Object.fromEntries(
  Array.from(read('Dockerfile').matchAll(/ (RTPOL_\w+)=(\S+)/g), ([, name, value]) => [name, value]),
);

it("gives the bare image settings that are refused, and the compose file's servers safe ones", () => {
  expect(() => resolveSettings({}, imageVariables)).toThrow('is not a loopback address');
  const { services } = parse(read('compose.yaml'), { merge: true });
  for (const [index, name] of ['rtpol', 'rtpol-1', 'rtpol-2', 'rtpol-3'].entries()) {
    const { environment, ports, stop_grace_period } = services[name];
    expect(/^(\d+)s$/.exec(stop_grace_period)[1] * 1000).toBeGreaterThanOrEqual(2 * GRACE_MILLISECONDS);
    const { insecure, port, etcd = [] } = resolveSettings({}, { ...imageVariables, ...environment });
    expect(insecure).toBe(false);
    expect(ports).toEqual([`127.0.0.1:${8443 + index}:${port}`]);
    const members = etcd.map((url) => services[new URL(url).hostname].environment.ETCD_ADVERTISE_CLIENT_URLS);
    expect(members).toEqual(etcd);
    expect(members).toHaveLength(index === 0 ? 0 : 3);
  }
});

it('stores in a volume by default', () => {
  const { defaultDataDir } = resolveSettings({ insecure: true }, imageVariables);
  expect(defaultDataDir).toBe('/var/lib/rtpol');
  expect(read('Dockerfile')).toContain(`\nVOLUME ${defaultDataDir}\n`);
});

describeWith([openssl], "the image's health check", () => {
  it('passes under TLS and authentication, and fails when it gets no answer', async () => {
    const { files } = certificate('/CN=rtpol');
    const users = await usersFile({ admin: 'a password' });
    const settings = { host: '127.0.0.1', port: 0, logLevel: 'silent', users, ...files };
    const server = await startServer(createServerEngine(), settings);
    const port = { RTPOL_PORT: new URL(server.url).port };
    const tls = { RTPOL_TLS_CERT: files.tlsCert, RTPOL_TLS_KEY: files.tlsKey, RTPOL_USERS: users };
    const check = (env) => run(process.execPath, ['docker/healthcheck.js'], { env });
    try {
      expect(await check({ ...imageVariables, ...port, ...tls })).toEqual({
        status: 0,
        stdout: '',
        stderr: '',
      });
      // A TLS port gives plain HTTP no answer.
      expect((await check(port)).status).toBe(1);
    } finally {
      await server.close();
    }
  });
});
