import assert from 'node:assert';
import { statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { POLICY_PATH } from '../loading.js';
import { report, scratch, seconds, startServer } from '../measure.js';
import { encode, routingPolicy, setWorkload } from '../workloads.js';

const TAG_SET = `${POLICY_PATH}/defined-sets/tag-sets/tag-set=t`;
const [WARM_UP, COMMITS] = [500, 1000];
const folder = join(scratch, 'data');
const tagSet = (tag) =>
  JSON.stringify({ 'ietf-routing-policy:tag-set': [{ name: 't', 'tag-value': [tag] }] });

const [inMemory, onDisk] = [await startServer(), await startServer(['--data-dir', folder])];
for (const server of [inMemory, onDisk])
  await server.send('PUT', POLICY_PATH, encode(routingPolicy(setWorkload(1000)), 'json'));

const segmentSize = () => statSync(join(folder, 'log-000000000001')).size;
const sizeBefore = segmentSize();
await onDisk.send('PUT', TAG_SET, tagSet(0));
const record = Buffer.alloc(segmentSize() - sizeBefore, 'x');
const bare = await open(join(scratch, 'bare'), 'a');

// All three take each turn, so that a noisy neighbor slows them alike.
const writers = [
  (tag) => inMemory.send('PUT', TAG_SET, tagSet(tag)),
  (tag) => onDisk.send('PUT', TAG_SET, tagSet(tag)),
  () => bare.appendFile(record).then(() => bare.datasync()),
];
const times = writers.map(() => 0);
for (let tag = 1; tag <= WARM_UP + COMMITS; tag++) {
  for (const [index, write] of writers.entries()) {
    const time = await seconds(() => write(tag));
    if (tag > WARM_UP) times[index] += time;
  }
}
await Promise.all([inMemory.stop(), onDisk.stop(), bare.close()]);

const restarted = await startServer(['--data-dir', folder]);
assert.deepEqual(JSON.parse(await restarted.send('GET', TAG_SET)), JSON.parse(tagSet(WARM_UP + COMMITS)));
await restarted.stop();

const [memory, disk, floor] = times.map(
  (time) => `${Math.round(COMMITS / time).toLocaleString('en')} a second`,
);
report('Commits from one client, in memory', memory);
report(
  'The same with `--data-dir`',
  disk,
  `bare append and sync: ${floor}`,
  `${(times[1] / times[0]).toFixed(1)} times the time in memory`,
);
