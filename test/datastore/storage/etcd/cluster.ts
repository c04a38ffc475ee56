import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { createLog } from '../../../../server/create-log.ts';
import { createServerEngine } from '../../../../server/core/engine.ts';
import { openStorage } from '../../../../server/open-storage.ts';
import { scratchFolder } from '../../../support/command.ts';
import { startEtcd } from '../../../support/etcd.js';
import { eventually } from '../../../support/eventually.ts';
import { peer } from '../../../support/prerequisites.ts';
import { DATA, testServer } from '../../../support/server.ts';

export const etcd = peer('etcd', 'etcd-server');
export const TAG_SETS = `${DATA}/ietf-routing-policy:routing-policy/defined-sets/tag-sets`;

export function etcdMembers(options) {
  const stopAfterTest = (child) => {
    const exited = once(child, 'exit');
    onTestFinished(async () => void (child.kill('SIGKILL'), await exited));
  };
  return startEtcd(scratchFolder(), stopAfterTest, options);
}

/** As `rtpol serve --etcd`, in this process. */
export async function clusterServer(members, { isReady = true, limits, settings, ...options } = {}) {
  const engine = createServerEngine({ isClustered: true, limits });
  await openStorage(engine, { etcd: members.map(({ url }) => url), ...options }, createLog('silent'));
  onTestFinished(() => engine.datastore.close());
  const server = await testServer({ engine, settings });
  if (isReady) await eventually(() => engine.datastore.checkLoaded());
  return {
    ...server,
    putTags: (name, tags) =>
      server.send('PUT', `${TAG_SETS}/tag-set=${name}`, {
        'ietf-routing-policy:tag-set': [{ name, 'tag-value': tags }],
      }),
    metric: async (name) =>
      Number(new RegExp(`^${name} (.+)`, 'm').exec((await server.get('/metrics')).body)[1]),
    revision: () => engine.datastore.current.number,
  };
}

export function errorOf({ status, body }) {
  const [error] = body['ietf-restconf:errors'].error;
  return `${status} ${error['error-app-tag'] ?? error['error-tag']}: ${error['error-message']}`;
}

/**
 * Stands between a server and etcd. `meddle` may take a request over: it gets a function that delivers it.
 * `refuse` may give the code and message of an error to answer with.
 */
export async function relayTo({ url }) {
  const relay = { isCut: false, meddle: undefined };
  const server = createServer(async (incoming, reply) => {
    const body = await buffer(incoming).catch(() => undefined);
    if (relay.isCut || !body) return reply.destroy();
    const deliver = async () => {
      const sent = request(url + incoming.url, { method: 'POST', headers: incoming.headers, agent: false });
      return (await once(sent.end(body), 'response'))[0].on('error', () => reply.destroy());
    };
    const refusal = relay.refuse?.(incoming.url, body.toString());
    if (refusal) return reply.writeHead(429).end(JSON.stringify({ error: refusal.message, ...refusal }));
    if (await relay.meddle?.(incoming.url, deliver)) return reply.destroy();
    const answer = await deliver().catch(() => void reply.destroy());
    answer?.pipe(reply.writeHead(answer.statusCode).on('close', () => answer.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const cut = () => {
    relay.isCut = true;
    server.closeAllConnections();
  };
  return Object.assign(relay, { url: `http://127.0.0.1:${server.address().port}`, cut });
}
