import { expect, it } from 'vitest';
import { DEFAULT_ETCD_PREFIX } from '../../../../server/cluster-options.ts';
import { describeWith } from '../../../support/prerequisites.ts';
import { DATA } from '../../../support/server.ts';
import { PREFIX_SET, prefixSet } from '../../prefix-sets.ts';
import { clusterServer, errorOf, etcd, etcdMembers, relayTo } from './cluster.ts';

// Forty replacements fill the quota.
const [QUOTA, PREFIXES] = [8 * 1024 * 1024, 2500];
const smallEtcd = () => etcdMembers({ args: [`--quota-backend-bytes=${QUOTA}`, '--backend-batch-limit=1'] });
const replace = (server) => server.send('PUT', PREFIX_SET, prefixSet(PREFIXES, server.revision()));

async function compact({ call }) {
  const { header } = await call('kv/range', { key: 'AA==' });
  await call('kv/compaction', { revision: header.revision, physical: true });
}

/** The operator's steps in docs/guides/cluster.md. */
async function cure(member) {
  await compact(member);
  await member.call('maintenance/defragment');
  for (const alarm of (await member.call('maintenance/alarm')).alarms ?? [])
    await member.call('maintenance/alarm', { ...alarm, action: 'DEACTIVATE' });
}

async function fill(server) {
  let reply;
  while ((reply = await replace(server)).status < 300);
  expect(errorOf(reply)).toMatch(/^503 storage-unavailable: .*NOSPACE/);
}

async function expectReplacements(server, member, count) {
  for (let round = 0; round < count; round++) {
    expect((await replace(server)).status, `revision ${server.revision()}`).toBeLessThan(300);
    if (round % 5 === 0) await compact(member);
  }
  const newcomer = await clusterServer([member]);
  expect(newcomer.revision()).toBe(server.revision());
  expect((await newcomer.get(PREFIX_SET)).body).toEqual(prefixSet(PREFIXES, server.revision() - 1));
}

/** Hides the quota, so that the history grows as far as the server's own limits allow. */
async function withoutMetrics(member) {
  return Object.assign(await relayTo(member), { meddle: (path) => path === '/metrics' });
}

describeWith([etcd], "etcd's quota", () => {
  it('bounds the history, so that compacting cures NOSPACE and keeps it away', async () => {
    const [member] = await smallEtcd();
    const server = await clusterServer([member]);
    await fill(server);
    await cure(member);
    await expectReplacements(server, member, 45);
  });

  it('is freed of a longer history by the first write, and not by loading', async () => {
    const [member] = await smallEtcd();
    const unbounded = await clusterServer([await withoutMetrics(member)]);
    for (let round = 0; round < 30; round++) expect((await replace(unbounded)).status).toBeLessThan(300);
    const keysUnder = async (name) => {
      const [key, range_end] = ['/', '0'].map((end) => btoa(`${DEFAULT_ETCD_PREFIX}/@${name}${end}`));
      return Number((await member.call('kv/range', { key, range_end, count_only: true })).count ?? 0);
    };
    const server = await clusterServer([member]);
    expect(await keysUnder('commit')).toBe(30);

    // The snapshot goes before the write, which might take its room. So even a write that fails makes room.
    const { header } = await member.call('maintenance/status');
    await member.call('maintenance/alarm', {
      action: 'ACTIVATE',
      memberID: header.member_id,
      alarm: 'NOSPACE',
    });
    expect(errorOf(await replace(server))).toMatch(/NOSPACE/);
    await cure(member);
    await server.send('DELETE', `${PREFIX_SET}/prefixes/prefix-list=192.0.2.0%2F24,24,24`);
    const { commit } = (await server.get(`${DATA}/rtpol:history`)).body['rtpol:history'];
    expect([await keysUnder('commit'), commit.length < 15]).toEqual([commit.length - 1, true]);
    expect(await keysUnder('chunk/snapshot')).toBe(0);
    await expectReplacements(server, member, 15);
  });
});
