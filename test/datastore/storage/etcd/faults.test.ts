import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, it, onTestFinished, vi } from 'vitest';
import { HeapFull } from '../../../../yang/heap.ts';
import { resolveSettings } from '../../../../cli/settings/resolve-settings.ts';
import { EtcdStore } from '../../../../datastore/storage/etcd/etcd-store.ts';
import { Gateway } from '../../../../datastore/storage/etcd/gateway.ts';
import { DEFAULT_ETCD_PREFIX } from '../../../../server/cluster-options.ts';
import { rtpol, scratchFolder, serveProcess } from '../../../support/command.ts';
import { eventually } from '../../../support/eventually.ts';
import { ACCEPT, configuration, policy } from '../../../support/policy.ts';
import { describeWith } from '../../../support/prerequisites.ts';
import { DATA } from '../../../support/server.ts';
import { pairOf, writePair } from '../pairs.ts';
import { clusterServer, errorOf, etcd, etcdMembers, relayTo, TAG_SETS } from './cluster.ts';

const ASK = { policy: ['p'], route: { prefix: '192.0.2.0/24' } };

it('an empty --etcd is not taken for memory', () => {
  expect(() => resolveSettings({}, { RTPOL_ETCD: '' })).toThrow('--etcd needs at least one URL.');
  expect(resolveSettings({}, {}).etcd).toBeUndefined();
});

describeWith([etcd], 'faults around etcd', () => {
  it('three servers survive the loss of one of them and of the leader, and end identical', async () => {
    const members = await etcdMembers({ size: 3 });
    const args = [
      '--etcd',
      members.map(({ url }) => url).join(),
      '--load',
      'examples/campus.json',
      '--max-revisions',
      '5',
    ];
    const start = async () => {
      const server = await serveProcess(args);
      await eventually(async () => expect((await fetch(`${server.url}/readyz`)).status).toBe(200));
      return server;
    };
    const servers = await Promise.all([start(), start(), start()]);
    const [acknowledged, tried] = [
      [0, 0, 0],
      [0, 0, 0],
    ];
    const written = [];
    let isOver = false;
    const writers = servers.map(async (_, writer) => {
      for (let turn = writer; !isOver; turn++) {
        const count = ++tried[writer];
        const reply = await writePair(servers[turn % 3], `${writer}-${count}`, count, 1000).catch(
          () => undefined,
        );
        if (reply?.status === 200) {
          written.push([`${writer}-${count}`, count]);
          acknowledged[writer]++;
        } else if (reply) expect(reply.text).toMatch(/storage-unavailable|outcome-unknown/);
      }
    });
    const progress = async () => {
      const goal = acknowledged.map((count) => count + 10);
      await eventually(() => expect(acknowledged.every((count, writer) => count >= goal[writer])).toBe(true));
    };
    try {
      await progress();
      servers[0].child.kill('SIGKILL');
      await progress();
      const states = await Promise.all(members.map(({ call }) => call('maintenance/status')));
      members[states.findIndex(({ header, leader }) => header.member_id === leader)].child.kill('SIGKILL');
      await progress();
      servers[0] = await start();
      await progress();
    } finally {
      isOver = true;
      await Promise.all(writers);
    }

    const stateOf = async ({ url }) => {
      const reply = await fetch(`${url}${DATA}?content=config`);
      return [reply.headers.get('etag'), await reply.text()];
    };
    await eventually(async () => {
      const [first, ...others] = await Promise.all(servers.map(stateOf));
      expect(others).toEqual([first, first]);
    });
    for (const [name, count] of written) expect(await pairOf(servers[0], name)).toEqual([count, count]);
    const [, stored] = await stateOf(servers[0]);
    expect(stored.match(/-left"/g).length).toBe(stored.match(/-right"/g).length);
  });

  it('a server that is cut off gives verdicts, refuses writes, says so, and catches up', async () => {
    const [member] = await etcdMembers();
    const relay = await relayTo(member);
    const [other, server] = [await clusterServer([member]), await clusterServer([relay])];
    await server.send('PUT', DATA, configuration({ policies: [policy('p', [undefined, ACCEPT])] }));
    relay.cut();
    const newcomer = await clusterServer([relay], { isReady: false });
    await other.putTags('missed', [1]);
    await eventually(async () => expect(await server.metric('rtpol_etcd_connected')).toBe(0));
    expect((await server.evaluate(ASK)).body['rtpol:output']).toMatchObject({
      result: 'accept-route',
      revision: '1',
    });
    expect(errorOf(await server.putTags('a', [1]))).toMatch(
      /^503 storage-unavailable: etcd cannot be reached/,
    );
    const statuses = ({ get }) =>
      Promise.all(['/healthz', '/readyz', DATA].map(async (path) => (await get(path)).status));
    expect([await statuses(server), await statuses(newcomer)]).toEqual([
      [200, 200, 200],
      [200, 503, 503],
    ]);
    expect(errorOf(await newcomer.evaluate(ASK))).toMatch(/^503 .*not loaded/);

    relay.isCut = false;
    await eventually(async () =>
      expect([server.revision(), await statuses(newcomer)]).toEqual([2, [200, 200, 200]]),
    );
    expect((await server.putTags('a', [1])).status).toBe(201);
    expect(await server.metric('rtpol_etcd_connected')).toBe(1);
  });

  it('a write without a reply happens once, or is reported as unknown', async () => {
    const [member] = await etcdMembers();
    const relay = await relayTo(member);
    const server = await clusterServer([relay]);
    const withNextWrite = (act) => {
      relay.meddle = async (path, deliver) => {
        if (!path.endsWith('txn')) return false;
        relay.meddle = undefined;
        await act(deliver);
        return true;
      };
    };
    withNextWrite((deliver) => deliver());
    expect([(await server.putTags('arrived', [1])).status, server.revision()]).toEqual([201, 1]);

    let deliverLate;
    withNextWrite((deliver) => void (deliverLate = deliver));
    expect([(await server.putTags('delayed', [1])).status, server.revision()]).toEqual([201, 2]);
    expect(JSON.parse(await text(await deliverLate()))).not.toHaveProperty('succeeded');

    withNextWrite((deliver) => deliver().then(relay.cut));
    expect(errorOf(await server.putTags('unknown', [1]))).toMatch(/^504 outcome-unknown: .*revision 3/);
    relay.isCut = false;
    await eventually(async () => expect((await server.get(`${TAG_SETS}/tag-set=unknown`)).status).toBe(200));
  });

  it('a full etcd refuses the commit, and can still be loaded from', async () => {
    const members = await etcdMembers({ args: ['--quota-backend-bytes=300000', '--backend-batch-limit=1'] });
    const server = await clusterServer(members);
    let reply;
    let stored = 0;
    while ((reply = await server.putTags(`s${stored}`, [`00${':00'.repeat(5000)}`])).status === 201) stored++;
    expect(errorOf(reply)).toMatch(/^503 storage-unavailable: .*NOSPACE/);
    expect([server.revision(), (await clusterServer(members)).revision()]).toEqual([stored, stored]);
  });

  it('a request that a busy etcd turns down is sent again, and a commit happens once', async () => {
    const relay = await relayTo((await etcdMembers())[0]);
    const server = await clusterServer([relay]);
    const busy = { code: 8, message: 'etcdserver: too many requests' };
    let writes = 0;
    relay.refuse = (path) => path.endsWith('txn') && ++writes % 3 > 0 && busy;
    expect((await server.putTags('inline', [1])).status).toBe(201);
    expect((await server.putTags('chunked', [`00${':00'.repeat(20_000)}`])).status).toBe(201);
    expect([server.revision(), writes]).toEqual([2, 3 * 4]);

    relay.refuse = (path) => path.endsWith('txn') && busy;
    expect(errorOf(await server.putTags('a', [1]))).toMatch(/^503 storage-unavailable: .*too many requests/);
    relay.refuse = undefined;
    expect([(await server.putTags('a', [1])).status, server.revision()]).toEqual([201, 3]);
  });

  it('a read starts again on a member that lacks its revision, and a lost place in the queue is taken anew', async () => {
    const [member] = await etcdMembers();
    await (await clusterServer([member])).putTags('a', [1]);
    const relay = await relayTo(member);
    const refuseOnce = (word, code, message) => {
      relay.refuse = (_, body) => body.includes(word) && ((relay.refuse = undefined), { code, message });
    };
    const store = new EtcdStore(await Gateway.open({ endpoints: [relay.url] }), DEFAULT_ETCD_PREFIX);
    onTestFinished(() => store.close());
    refuseOnce('"revision"', 11, 'etcdserver: mvcc: required revision is a future revision');
    const numbers = [];
    for await (const { number } of store.read(0)) numbers.push(number);
    expect([numbers, relay.refuse]).toEqual([[1], undefined]);

    refuseOnce('"lease"', 5, 'etcdserver: requested lease not found');
    expect([await store.queue.isFirst(), await store.queue.isFirst()]).toEqual([false, true]);
    await store.queue.leave();
  });

  it('a server does not follow an etcd that was wiped', async () => {
    const members = await etcdMembers();
    const server = await clusterServer(members);
    await server.putTags('a', [1]);
    await members[0].call('kv/deleterange', { key: 'AA==', range_end: 'AA==' });
    await (await clusterServer(members)).putTags('b', [1]);
    expect(errorOf(await server.putTags('c', [1]))).toMatch(/^503 .*wiped, restored or replaced/);
    expect((await server.get(`${TAG_SETS}/tag-set=a`)).status).toBe(200);
    await eventually(async () => expect(await server.metric('rtpol_etcd_following')).toBe(0));
    expect(await server.get('/readyz')).toMatchObject({ status: 503, body: 'stale\n' });
  });

  it('a server that cannot take in a commit is not ready until it has', async () => {
    const members = await etcdMembers();
    const relay = await relayTo(members[0]);
    const [writer, follower] = [await clusterServer(members), await clusterServer([relay])];
    const catchUp = vi.spyOn(follower.engine.datastore, 'catchUp').mockRejectedValue(new HeapFull());
    const readiness = async () => (await follower.get('/readyz')).status;
    await writer.putTags('a', [1]);
    await eventually(async () => expect(await readiness()).toBe(503));
    relay.cut();
    await eventually(async () => expect(await follower.metric('rtpol_etcd_connected')).toBe(0));
    expect(await readiness()).toBe(503);
    catchUp.mockRestore();
    relay.isCut = false;
    await eventually(async () => expect([await readiness(), follower.revision()]).toEqual([200, 1]));
  });

  it('files other than those that etcd began with are passed over', async () => {
    const members = await etcdMembers();
    await clusterServer(members, { seed: () => [{ name: 'a.json', content: '{}' }] });
    const cwd = scratchFolder({ 'other.json': '{ }' });
    const { url } = await serveProcess(['--etcd', members[0].url, '--load', 'other.json'], { cwd });
    await eventually(async () => expect((await fetch(`${url}/readyz`)).status).toBe(200));
  });

  it('a seed that is invalid stops the server', async () => {
    const [{ url }] = await etcdMembers();
    const file = join(scratchFolder({ 'bad.json': '{"nothing":1}' }), 'bad.json');
    const { status, stderr } = await rtpol(['serve', '--port', '0', '--etcd', url, '--load', file]);
    expect([status, stderr]).toEqual([1, expect.stringContaining('bad.json:1: Unknown node "nothing"')]);
  });
});
