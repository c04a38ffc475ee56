import { cpSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { EtcdStore } from '../../../datastore/storage/etcd/etcd-store.ts';
import { Gateway } from '../../../datastore/storage/etcd/gateway.ts';
import { FileStore } from '../../../datastore/storage/file/file-store.ts';
import { createServerEngine } from '../../../server/core/engine.ts';
import { etcd, etcdMembers } from '../../datastore/storage/etcd/cluster.ts';
import { scratchFolder } from '../../support/command.ts';
import { eventually } from '../../support/eventually.ts';
import { configuration, prefixSet } from '../../support/policy.ts';
import { describeWith } from '../../support/prerequisites.ts';
import { DATA, testServer } from '../../support/server.ts';

const CHANGE = 'ietf-netconf-notifications:netconf-config-change';

/** With no follower, a server on etcd takes in others' commits only when it has to. */
async function serverOn(store, limits) {
  const engine = createServerEngine({ isClustered: store.isShared, limits });
  await engine.datastore.open(store, vi.fn());
  let closing;
  const stop = () => (closing ??= engine.datastore.close());
  onTestFinished(stop);
  const server = await testServer({ engine });

  async function commit(...names) {
    for (const name of names)
      await server.send(
        'PATCH',
        `${DATA}?comment=${name}`,
        configuration({ prefixSets: [prefixSet(name, [])] }),
      );
  }

  async function listen(id, query = '') {
    const headers = { 'last-event-id': id };
    const { body } = await server.pool.request({
      method: 'GET',
      path: `/streams/NETCONF/json${query}`,
      headers,
    });
    let text = '';
    body.on('data', (chunk) => (text += chunk)).on('error', () => undefined);
    await eventually(() => expect(text).toContain('\n\n'));
    const payloads = () =>
      Array.from(
        text.matchAll(/^data: (.*)\n\n/gm),
        ([, json]) => JSON.parse(json)['ietf-restconf:notification'],
      );
    const brief = ({ [CHANGE]: change, 'rtpol:events-lost': lost, ...rest }) =>
      change
        ? `${change['rtpol:revision']} ${change['rtpol:comment']}`
        : (lost?.reason ?? Object.keys(rest)[1]);
    return {
      payloads,
      ids: () => text.match(/(?<=^id: ).*/gm),
      gets: (...events) => eventually(() => expect(payloads().map(brief)).toEqual(events)),
    };
  }
  return { engine, stop, commit, listen };
}

const onFolder = async (folder, limits) => serverOn(await FileStore.open(folder, vi.fn()), limits);

it('replays after a restart what a client missed, as it was sent live, and goes on', async () => {
  const folder = scratchFolder();
  const first = await onFolder(folder);
  const live = await first.listen();
  await first.commit('a', 'b', 'c');
  await live.gets('1 a', '2 b', '3 c');
  await first.stop();

  const second = await onFolder(folder);
  const [opening, afterA] = live.ids();
  const [resumed, fromStart] = [await second.listen(afterA), await second.listen(opening)];
  await second.commit('d');
  await resumed.gets('2 b', '3 c', '4 d');
  await fromStart.gets('1 a', '2 b', '3 c', '4 d');
  expect(resumed.ids().slice(0, 2)).toEqual(live.ids().slice(2));
  expect(resumed.payloads()[0][CHANGE]).toEqual({
    ...live.payloads()[1][CHANGE],
    'changed-by': { username: 'anonymous', 'session-id': 0 },
  });
  const since = '?start-time=2000-01-01T00:00:00Z';
  const complete = 'nc-notifications:replayComplete';
  await (await second.listen(undefined, since)).gets('before-log', '1 a', '2 b', '3 c', '4 d', complete);
  await (await second.listen(live.ids()[3], since)).gets('4 d', complete);
  await (
    await second.listen(undefined, `?start-time=${resumed.payloads()[2].eventTime}`)
  ).gets('4 d', complete);
});

it('tells of the gap when a restore has given a revision number out again', async () => {
  const [folder, backup] = [scratchFolder(), scratchFolder()];
  const first = await onFolder(folder);
  await first.commit('a');
  await first.stop();
  cpSync(folder, backup, { recursive: true });
  const second = await onFolder(folder);
  await second.commit('lost');
  const [id] = (await second.listen()).ids();

  const restored = await onFolder(backup);
  await (await restored.listen(id)).gets('unknown-id');
  await restored.commit('b', 'c');
  const client = await restored.listen(id, '?filter=/nothing');
  await client.gets('unknown-id');
  const again = await restored.listen(client.ids()[0]);
  await restored.commit('d');
  await again.gets('4 d');
});

it('tells of the gap when the history is too short', async () => {
  const [folder, limits] = [scratchFolder(), { maxRevisions: 2 }];
  const first = await onFolder(folder, limits);
  await first.commit('a');
  const [id] = (await first.listen()).ids();
  await first.commit('b', 'c', 'd');
  await first.stop();
  const second = await onFolder(folder, limits);
  await (await second.listen(id)).gets('not-kept');
  await (await second.listen('0-empty')).gets('not-kept', '4 d');
});

describeWith([etcd], 'servers on one etcd', () => {
  it("take each other's ids even when behind, and send each commit apart", async () => {
    const endpoints = (await etcdMembers()).map(({ url }) => url);
    const join = async (limits) =>
      serverOn(new EtcdStore(await Gateway.open({ endpoints }), '/rtpol/'), limits);
    const [one, other, forgetful] = [await join(), await join(), await join({ maxRevisions: 2 })];
    const [atOne, atOther, atForgetful] = [
      await one.listen(),
      await other.listen(),
      await forgetful.listen(),
    ];
    await one.commit('a', 'b', 'c');
    await atOne.gets('1 a', '2 b', '3 c');
    await (await other.listen(atOne.ids()[2])).gets('3 c');
    await atOther.gets('1 a', '2 b', '3 c');
    expect(atOther.ids()).toEqual(atOne.ids());
    await forgetful.engine.datastore.catchUp();
    await atForgetful.gets('not-kept', '3 c');
  });
});
