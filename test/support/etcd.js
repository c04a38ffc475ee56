// A real etcd on loopback, for the tests and the benchmark.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Agent, request } from 'undici';

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** Resolves once every member answers. `onStart` gets each process, to stop it. With `tls`, clients need it. */
export async function startEtcd(folder, onStart, { size = 1, args = [], tls } = {}) {
  const ports = await freePorts(2 * size);
  const peers = ports.slice(size).map((port) => `http://127.0.0.1:${port}`);
  const dispatcher = new Agent({ connect: tls, pipelining: 0 });
  const members = peers.map((peer, index) => {
    const url = `${tls ? 'https' : 'http'}://127.0.0.1:${ports[index]}`;
    const flags = {
      name: `m${index}`,
      'data-dir': join(folder, `m${index}`),
      'listen-client-urls': url,
      'advertise-client-urls': url,
      'listen-peer-urls': peer,
      'initial-advertise-peer-urls': peer,
      'initial-cluster': peers.map((other, number) => `m${number}=${other}`).join(),
    };
    const given = Object.entries(flags).map(([name, value]) => `--${name}=${value}`);
    const child = spawn('etcd', [...given, ...args], { stdio: 'ignore' });
    onStart(child);
    const call = async (method, body = {}) => {
      const options = { method: 'POST', body: JSON.stringify(body), dispatcher };
      return (await request(`${url}/v3/${method}`, options)).body.json();
    };
    return { url, child, call };
  });
  for (const { child, call } of members) {
    while (!(await call('kv/range', { key: 'AA==' }).catch(() => ({}))).header) {
      if (child.exitCode !== null) throw new Error('etcd stopped.');
      await setTimeout(50);
    }
  }
  return members;
}
