import assert from 'node:assert';
import { setTimeout } from 'node:timers/promises';
import { startEtcd } from '../../support/etcd.js';
import { POLICY_PATH } from '../loading.js';
import { duration, killAtExit, median, needs, report, scratch, seconds, startServer } from '../measure.js';
import { encode, prefixText, routingPolicy, setWorkload } from '../workloads.js';

needs('etcd', 'etcd-server');
const members = await startEtcd(scratch, killAtExit, { size: 3 });
const args = ['--etcd', members.map(({ url }) => url).join()];
const [writer, reader, third] = [await startServer(args), await startServer(args), await startServer(args)];
for (const { url } of [writer, reader, third])
  while (!(await fetch(`${url}/readyz`)).ok) await setTimeout(50);

const putTag = (tag) =>
  writer.send(
    'PUT',
    `${POLICY_PATH}/defined-sets/tag-sets/tag-set=t`,
    JSON.stringify({ 'ietf-routing-policy:tag-set': [{ name: 't', 'tag-value': [tag] }] }),
  );
let revision = 1;
async function untilSeen(route, pause = 0) {
  for (;;) {
    const verdict = await reader.evaluate({ policy: ['p'], route }).catch(() => ({}));
    if (Number(verdict.revision) === revision) return verdict;
    if (pause) await setTimeout(pause);
  }
}

await writer.send('PUT', POLICY_PATH, encode(routingPolicy(setWorkload(1000)), 'json'));
const putTags = async (count) => {
  for (let done = 0; done < count; done++) await putTag(++revision);
};
await putTags(500);
const time = await seconds(() => putTags(1000));
report('Commits from one client, with `--etcd`', `${Math.round(1000 / time)} a second`);

const delays = [];
while (delays.length < 500) {
  await putTags(1);
  delays.push(await seconds(() => untilSeen({ prefix: '192.0.2.0/24' })));
}
report(
  'From a commit’s reply to its verdict on another server',
  `${duration(median(delays))}, p99 ${duration(delays.toSorted((a, b) => a - b)[494])}`,
);

await third.stop();
const rules = setWorkload(1_000_000);
const body = Buffer.from(encode(routingPolicy(rules), 'json'));
const commit = await seconds(() => writer.send('PUT', POLICY_PATH, body));
revision++;
const delay = await seconds(async () =>
  assert.ok((await untilSeen({ prefix: prefixText(rules[0].ranges.at(-1)) }, 20))['decided-by']),
);
report(
  'PUT of 1,000,000 prefixes with `--etcd`',
  `${duration(commit)}, and on another server ${duration(delay)} later`,
);
process.exit();
