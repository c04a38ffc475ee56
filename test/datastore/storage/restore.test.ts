import { cpSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../support/command.ts';
import { eventually } from '../../support/eventually.ts';
import { describeWith } from '../../support/prerequisites.ts';
import { DATA, testServer } from '../../support/server.ts';
import { clusterServer, etcd, etcdMembers, TAG_SETS } from './etcd/cluster.ts';
import { engineOn } from './folders.ts';

const ALL_KEYS = { key: 'AA==', range_end: 'AA==' };
const CANDIDATE = '/restconf/ds/ietf-datastores:candidate';
const KEPT = `${TAG_SETS}/tag-set=kept`;
const CHANGING = [DATA, CANDIDATE, TAG_SETS, `${TAG_SETS}/tag-set=a`, `${KEPT}?with-defaults=report-all`];

const tagsOf = ({ get }, paths = CHANGING) => Promise.all(paths.map(async (path) => (await get(path)).etag));
const put = ({ send }, name, tag, headers) =>
  send(
    'PUT',
    `${TAG_SETS}/tag-set=${name}`,
    { 'ietf-routing-policy:tag-set': [{ name, 'tag-value': [tag] }] },
    headers,
  );

/** Both servers start from one backup, and make another commit under the same number. */
async function expectNoRepeat(lost, restore) {
  await put(lost, 'a', 1);
  const [old, kept] = [await tagsOf(lost), await tagsOf(lost, [KEPT])];
  const restored = await restore();
  await put(restored, 'a', 2);
  const [one, other] = [lost, restored].map(({ engine }) => engine.datastore.current);
  expect(other.number).toBe(one.number);
  expect(other.id).not.toBe(one.id);
  expect((await tagsOf(restored)).filter((tag) => old.includes(tag))).toEqual([]);
  expect(await tagsOf(restored, [KEPT])).toEqual(kept);
  expect((await put(restored, 'a', 3, { 'if-match': old[3] })).status).toBe(412);
  return restored;
}

it('gives no tag again after a folder is restored, and keeps tags across a restart', async () => {
  const [folder, backup] = [scratchFolder(), scratchFolder()];
  const start = async (path) => testServer({ engine: await engineOn(path) });
  const first = await start(folder);
  await put(first, 'kept', 1);
  await first.engine.datastore.close();
  cpSync(folder, backup, { recursive: true });
  const restored = await expectNoRepeat(await start(folder), () => start(backup));
  const tags = await tagsOf(restored);
  await restored.engine.datastore.close();
  expect(await tagsOf(await start(backup))).toEqual(tags);
});

describeWith([etcd], 'a restored etcd', () => {
  it('gives no tag again, and its servers agree on tags', async () => {
    const members = await etcdMembers();
    const first = await clusterServer(members);
    await put(first, 'kept', 1);
    const { kvs } = await members[0].call('kv/range', ALL_KEYS);
    const restored = await expectNoRepeat(first, async () => {
      await members[0].call('kv/deleterange', ALL_KEYS);
      for (const { key, value } of kvs) await members[0].call('kv/put', { key, value });
      return clusterServer(members);
    });
    const other = await clusterServer(members);
    await put(other, 'a', 4);
    await eventually(async () => expect(await tagsOf(restored)).toEqual(await tagsOf(other)));
  });
});
