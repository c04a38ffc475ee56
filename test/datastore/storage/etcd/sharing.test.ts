import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { LOCK, openSession, texts } from '../../../server/netconf/session-client.ts';
import { basic, certificate, openssl, usersFile } from '../../../support/credentials.ts';
import { eventually } from '../../../support/eventually.ts';
import { ACCEPT, configuration, policy, prefixSet } from '../../../support/policy.ts';
import { describeWith } from '../../../support/prerequisites.ts';
import { DATA } from '../../../support/server.ts';
import { clusterServer, errorOf, etcd, etcdMembers, relayTo, TAG_SETS } from './cluster.ts';

const CANDIDATE = TAG_SETS.replace(DATA, '/restconf/ds/ietf-datastores:candidate');
const operation = (name) => `/restconf/operations/${name}`;
const QUEUE = { key: btoa('/rtpol/@queue/'), range_end: btoa('/rtpol/@queue0') };
const UNLOCK = LOCK.replaceAll('lock', 'unlock');
const withNetconf = { settings: { netconfPort: 0 } };

describeWith([etcd], 'servers that share etcd', () => {
  it('validate the loser of a race again, on the winner’s result', async () => {
    const [member] = await etcdMembers();
    const relay = await relayTo(member);
    const [winner, loser] = [await clusterServer([member]), await clusterServer([relay])];
    const overtakenBy = (write) => {
      relay.meddle = async (path) => {
        if (!path.endsWith('txn')) return;
        relay.meddle = undefined;
        await write();
      };
    };
    overtakenBy(() => winner.putTags('a', [1]));
    expect((await loser.putTags('b', [2])).status).toBe(201);
    expect(loser.revision()).toBe(2);
    expect((await loser.get(`${TAG_SETS}/tag-set=a`)).status).toBe(200);

    overtakenBy(() => winner.send('DELETE', `${TAG_SETS}/tag-set=a`));
    const user = configuration({
      policies: [policy('p', [{ 'match-tag-set': { 'tag-set': 'a' } }, ACCEPT])],
    });
    expect(errorOf(await loser.send('PATCH', DATA, user))).toMatch(/^409 instance-required/);

    const { etag } = await loser.get(`${TAG_SETS}/tag-set=b`);
    expect((await winner.get(`${TAG_SETS}/tag-set=b`)).etag).toBe(etag);
    overtakenBy(() => winner.putTags('b', [3]));
    const late = await loser.send('DELETE', `${TAG_SETS}/tag-set=b`, undefined, { 'if-match': etag });
    expect(late.status).toBe(412);
  });

  it('let a slow commit through, though a quicker one is ready before each of its writes', async () => {
    const [member] = await etcdMembers();
    const relay = await relayTo(member);
    const [quick, slow] = [await clusterServer([member]), await clusterServer([relay])];
    const queued = async () => Number((await member.call('kv/range', QUEUE)).count ?? 0);
    const rivals = [];
    relay.meddle = async (path) => {
      if (!path.endsWith('txn')) return;
      let isDone = false;
      rivals.push(quick.putTags(`quick${rivals.length}`, [1]).finally(() => (isDone = true)));
      await eventually(async () => expect(isDone || (await queued()) === 2).toBe(true));
    };
    expect((await slow.putTags('slow', [1])).status).toBe(201);
    // Before its first try, before it joined the queue, and behind it.
    expect((await Promise.all(rivals)).map(({ status }) => status)).toEqual([201, 201, 201]);
    expect([quick.revision(), await queued()]).toEqual([4, 0]);
  });

  it('wait for a server in the queue until its lease ends, and join again if their own does', async () => {
    const [member] = await etcdMembers();
    const server = await clusterServer([member]);
    const { ID } = await member.call('lease/grant', { TTL: 600 });
    await member.call('kv/put', { key: btoa(`/rtpol/@queue/${ID}`), lease: ID });
    const written = server.putTags('a', [1]);
    const placeOtherThan = (...leases) =>
      eventually(async () => {
        const { kvs } = await member.call('kv/range', QUEUE);
        return kvs.find(({ lease }) => !leases.includes(lease)).lease;
      });
    const own = await placeOtherThan(ID);
    await member.call('lease/revoke', { ID: own });
    await placeOtherThan(ID, own);
    expect(server.revision()).toBe(0);
    await member.call('lease/revoke', { ID });
    expect((await written).status).toBe(201);
  });

  it('commit more than a request holds, and load it after both kinds of compaction', async () => {
    const [member] = await etcdMembers();
    const limits = { maxRevisions: 2 };
    const relay = await relayTo(member);
    const [writer, laggard] = [
      await clusterServer([member], { limits }),
      await clusterServer([relay], { limits }),
    ];
    await writer.putTags('first', [1]);
    await eventually(() => expect(laggard.revision()).toBe(1));
    relay.cut();
    const entries = Array.from(
      { length: 40_000 },
      (_, index) => `10.${index >> 8}.${index & 255}.0/24 24 24`,
    );
    const large = configuration({ prefixSets: [prefixSet('large', entries)] });
    expect(JSON.stringify(large).length).toBeGreaterThan(1.5 * 2 ** 20);
    expect((await writer.send('PUT', DATA, large)).status).toBe(204);
    for (const tag of [1, 2, 3]) await writer.putTags('later', [tag]);

    const everything = { key: 'AA==', range_end: 'AA==', keys_only: true };
    const names = async () =>
      (await member.call('kv/range', everything)).kvs.map(({ key }) => atob(key)).join();
    await eventually(async () => expect(await names()).toContain('@snapshot'));
    expect(await names()).not.toMatch(/chunk\/commit|attempt/);
    const { header } = await member.call('kv/range', everything);
    expect(await member.call('kv/compaction', { revision: header.revision })).not.toHaveProperty('error');

    relay.isCut = false;
    const expected = await writer.get(`${DATA}?content=config`);
    for (const server of [laggard, await clusterServer([member])]) {
      await eventually(() => expect(server.revision()).toBe(5));
      const { body, etag } = await server.get(`${DATA}?content=config`);
      expect([JSON.stringify(body), etag]).toEqual([JSON.stringify(expected.body), expected.etag]);
    }
  });

  it('judge a write by the latest access rules', async () => {
    const [member] = await etcdMembers();
    const relay = await relayTo(member);
    const users = await usersFile({ bob: 'password' });
    const [admin, lagging] = [
      await clusterServer([member]),
      await clusterServer([relay], { settings: { users } }),
    ];
    const setDefault = (action) =>
      admin.send('PUT', DATA, { 'ietf-netconf-acm:nacm': { 'write-default': action } });
    await setDefault('permit');
    await eventually(() => expect(lagging.revision()).toBe(1));
    relay.meddle = async (path) => {
      if (!path.endsWith('txn')) return;
      relay.meddle = undefined;
      await setDefault('deny');
    };
    const body = configuration({ tagSets: [{ name: 'a' }] });
    expect((await lagging.send('PATCH', DATA, body, basic('bob', 'password'))).status).toBe(403);
  });

  it('roll back to a revision that another server made', async () => {
    const members = await etcdMembers();
    const [first, second] = [await clusterServer(members), await clusterServer(members)];
    await first.putTags('a', [1]);
    await first.putTags('b', [1]);
    await second.send('POST', operation('rtpol:rollback'), { 'rtpol:input': { revision: '1' } });
    await eventually(() => expect(first.revision()).toBe(3));
    expect((await first.get(`${TAG_SETS}/tag-set=b`)).status).toBe(404);
  });

  it('are all bound by a lock on <running>, and its holder learns if it is lost', async () => {
    const members = await etcdMembers();
    const [first, second] = [
      await clusterServer(members, withNetconf),
      await clusterServer(members, withNetconf),
    ];
    const [holder, other] = [await openSession(first), await openSession(second)];
    expect(await holder.rpc(LOCK)).toContain('<ok/>');
    expect(texts(await other.rpc(LOCK), 'error-tag')).toEqual(['lock-denied']);
    expect(errorOf(await second.putTags('a', [1]))).toMatch(
      /^409 in-use: NETCONF session 1 of the server on/,
    );
    const edit = `<edit-config><target><running/></target><config>
      <routing-policy xmlns="urn:ietf:params:xml:ns:yang:ietf-routing-policy"><defined-sets><tag-sets>
      <tag-set><name>NAME</name></tag-set></tag-sets></defined-sets></routing-policy></config></edit-config>`;
    expect(await holder.rpc(edit.replace('NAME', 'held'))).toContain('<ok/>');

    const endLease = async () => {
      const [{ lease }] = (await members[0].call('kv/range', { key: btoa('/rtpol/@lock') })).kvs;
      await members[0].call('lease/revoke', { ID: lease });
    };
    await endLease();
    expect(texts(await holder.rpc(edit.replace('NAME', 'lost')), 'error-app-tag')).toEqual(['lock-lost']);
    expect(await other.rpc(LOCK)).toContain('<ok/>');
    expect(await holder.rpc(UNLOCK)).toContain('<ok/>');
    await endLease();
    expect(texts(await other.rpc(UNLOCK), 'error-app-tag')).toEqual(['lock-lost']);
    for (const request of [LOCK, UNLOCK, LOCK, '<close-session/>'])
      expect(await other.rpc(request)).toContain('<ok/>');
    expect((await first.putTags('a', [1])).status).toBe(201);
  });

  it('never let a candidate undo another commit, and offer no confirmed commit', async () => {
    const members = await etcdMembers();
    const [first, second] = [await clusterServer(members, withNetconf), await clusterServer(members)];
    const draft = () =>
      first.send('PUT', `${CANDIDATE}/tag-set=c`, { 'ietf-routing-policy:tag-set': [{ name: 'c' }] });
    const commit = (input) => first.send('POST', operation('ietf-netconf:commit'), input);
    await draft();
    expect((await second.get(`${CANDIDATE}/tag-set=c`)).status).toBe(404);
    await second.putTags('a', [1]);
    expect((await commit({ 'ietf-netconf:input': { confirmed: [null], persist: 'p' } })).status).toBe(400);
    expect((await commit()).status).toBe(204);
    const sets = (await first.get(TAG_SETS)).body['ietf-routing-policy:tag-sets']['tag-set'];
    expect(sets.map(({ name }) => name)).toEqual(['a', 'c']);
    await first.send('DELETE', `${CANDIDATE}/tag-set=a`);
    await second.putTags('a', [2]);
    expect(errorOf(await commit())).toMatch(/^409 .*have changed this node in different ways/);
    expect((await openSession(first)).serverHello).not.toContain('confirmed-commit');
  });

  it('open the stored sample of layout 1', async () => {
    const members = await etcdMembers();
    const sample = JSON.parse(readFileSync(join(import.meta.dirname, 'layout-1.json'), 'utf8'));
    for (const [key, value] of Object.entries(sample))
      await members[0].call('kv/put', { key: btoa(key), value: btoa(value) });
    const server = await clusterServer(members);
    expect((await server.get(TAG_SETS)).body['ietf-routing-policy:tag-sets']['tag-set']).toEqual([
      { name: 'a', 'tag-value': [1] },
      { name: 'b', 'tag-value': [2] },
      { name: 'c', 'tag-value': [3] },
    ]);
    await server.putTags('d', [4]);
    expect(server.revision()).toBe(4);
  });
});

describeWith([etcd, openssl], 'etcd with TLS', () => {
  it('takes a client certificate and its renewal, and keeps prefixes apart', async () => {
    const { files, cert, key } = certificate('/CN=etcd');
    const args = [
      `--cert-file=${files.tlsCert}`,
      `--key-file=${files.tlsKey}`,
      '--client-cert-auth',
      `--trusted-ca-file=${files.tlsCert}`,
    ];
    const members = await etcdMembers({ args, tls: { ca: cert, cert, key } });
    const tls = { etcdCa: files.tlsCert, etcdCert: files.tlsCert, etcdKey: files.tlsKey };
    const [untrusted, wrongCa] = [certificate('/CN=untrusted').files, certificate('/CN=ca').files.tlsCert];
    const stranger = await clusterServer(members, { etcdCa: files.tlsCert, isReady: false });
    const renewing = await clusterServer(members, {
      etcdCa: wrongCa,
      etcdCert: untrusted.tlsCert,
      etcdKey: untrusted.tlsKey,
      isReady: false,
    });
    const [east, west] = [
      await clusterServer(members, { ...tls, etcdPrefix: '/a' }),
      await clusterServer(members, { ...tls, etcdPrefix: '/a/b' }),
    ];
    await east.putTags('east', [1]);
    await west.putTags('west', [1]);
    expect([east.revision(), west.revision()]).toEqual([1, 1]);
    expect((await renewing.get('/readyz')).status).toBe(503);
    for (const file of [wrongCa, untrusted.tlsCert]) writeFileSync(file, cert);
    writeFileSync(untrusted.tlsKey, key);
    await expect.poll(async () => (await renewing.get('/readyz')).status).toBe(200);
    expect((await stranger.get('/readyz')).status).toBe(503);
  });
});
