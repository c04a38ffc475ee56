import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { routes, table } from '../full-table.js';
import { command, duration, median, needs, projectRoot, report, seconds, speedRatio } from '../measure.js';

const RUNS = 7;
const file = resolve(process.env.RTPOL_TEST_DATA ?? '', 'mrt/updates.et-header.2015.gz');

if (!existsSync(file)) {
  console.error('Skipped: set RTPOL_TEST_DATA to the folder of published test data.');
  process.exit(0);
}
needs('bgpdump', 'bgpdump');
needs('/usr/bin/time', 'time');

function run(args, output) {
  const options = { encoding: 'latin1', stdio: ['ignore', output, 'pipe'], maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync('/usr/bin/time', ['-f', '%M', ...args], options);
  assert.equal(status, 0, stderr);
  return { stdout, peakMiB: Math.round(Number(stderr.trim().split('\n').at(-1)) / 1024) };
}

function countVerdicts(summary) {
  const { accepted, rejected } = JSON.parse(summary);
  return accepted + rejected;
}

const chain = ['--attachment-point', 'transit-1', '--direction', 'import'];
const evaluate = [command, 'eval', '--load', join(projectRoot, 'examples/isp-edge.json'), ...chain];

const countLines = (text) => text.match(/\n/g).length;
// bgpdump also prints the four updates with AS 0 in their path, which RFC 7607 treats as withdrawn.
const FULL = { name: 'routes of a full table', path: table, total: routes.length, withdrawn: 0 };
const UPDATES = { name: 'routes of MRT updates', path: file, total: 577_733, withdrawn: 4 };

for (const [{ name, path, total, withdrawn }, format, countRoutes] of [
  [FULL, 'summary', countVerdicts],
  [FULL, 'jsonl', countLines],
  [UPDATES, 'summary', countVerdicts],
  [UPDATES, 'jsonl', countLines],
]) {
  const [ours, theirs] = [
    [[process.execPath, ...evaluate, '--routes', path, '--format', format], countRoutes],
    [['bgpdump', '-m', path], (text) => text.match(/\|[AB]\|/g).length - withdrawn],
  ].map(([args, count]) => {
    // This run is not timed: it has its routes counted. The others write to /dev/null.
    const { stdout, peakMiB } = run(args, 'pipe');
    assert.equal(count(stdout), total);
    return { args, peakMiB, times: [] };
  });
  // They take turns, so that a noisy neighbor slows them alike.
  for (let round = 0; round < RUNS; round++)
    for (const { args, times } of [ours, theirs]) times.push(await seconds(() => run(args, 'ignore')));
  const [time, theirTime] = [median(ours.times), median(theirs.times)];
  report(
    `${total.toLocaleString('en')} ${name} through the ISP example, ${format}`,
    `${duration(time)}, ${ours.peakMiB} MiB`,
    `bgpdump -m: ${duration(theirTime)}, ${theirs.peakMiB} MiB`,
    speedRatio(time, theirTime),
  );
}
