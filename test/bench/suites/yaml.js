import assert from 'node:assert';
import { spawnSync } from 'node:child_process';
import { command, duration, median, needs, report, scratchFile } from '../measure.js';
import { encode, routingPolicy, setWorkload } from '../workloads.js';

const MOST_TIMES = 8;
needs('/usr/bin/time', 'time');

function run(...args) {
  const { status, stdout, stderr } = spawnSync(
    '/usr/bin/time',
    ['-f', '%U %S', process.execPath, '--max-old-space-size=512', command, ...args],
    { encoding: 'utf8', maxBuffer: 2 ** 30 },
  );
  assert.equal(status, 0, stderr);
  const [user, system] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  return { stdout, time: user + system };
}

const json = scratchFile('policy.json', encode(routingPolicy(setWorkload(150_000)), 'json'));
const yaml = scratchFile('policy.yaml', run('convert', json, '--to', 'yaml').stdout);
assert.ok(run('convert', yaml).stdout === run('convert', json).stdout, 'The two files differ.');
const pairs = Array.from({ length: 3 }, () => [yaml, json].map((file) => run('validate', file).time));
const [ours, theirs] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
report(
  '`validate` of 150,000 prefixes in YAML, 512 MiB heap, CPU time',
  duration(ours),
  `the same in JSON: ${duration(theirs)}`,
  `${(ours / theirs).toFixed(1)} times the time`,
);
assert.ok(ours <= MOST_TIMES * theirs, `YAML may cost ${MOST_TIMES} times what JSON does.`);
