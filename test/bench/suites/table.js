import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { command, medianOf, needs, projectRoot, report, reportSpeed, seconds } from '../measure.js';

const ROUTES = 577_737;
const RUNS = 3;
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

/** The first run is not timed: it warms the file cache and has its routes counted. The others write to /dev/null. */
async function measure(args, countRoutes) {
  assert.equal(countRoutes(run(args, 'pipe').stdout), ROUTES);
  const peaks = [];
  const time = await medianOf(RUNS, () => seconds(() => peaks.push(run(args, 'ignore').peakMiB)));
  return { time, peakMiB: Math.max(...peaks) };
}

function countVerdicts(summary) {
  const { accepted, rejected } = JSON.parse(summary);
  return accepted + rejected;
}

const chain = ['--attachment-point', 'transit-1', '--direction', 'import'];
const evaluate = [command, 'eval', '--load', join(projectRoot, 'examples/isp-edge.json'), ...chain];
const bgpdump = await measure(['bgpdump', '-m', file], (text) => text.match(/\|A\|/g).length);

for (const [format, countRoutes] of [
  ['summary', countVerdicts],
  ['jsonl', (text) => text.match(/\n/g).length],
]) {
  const ours = await measure(
    [process.execPath, ...evaluate, '--routes', file, '--format', format],
    countRoutes,
  );
  const work = `${ROUTES.toLocaleString('en')} MRT routes through the ISP example, ${format}`;
  reportSpeed(work, ours.time, 'bgpdump -m', bgpdump.time);
  report(`${work}: peak memory`, `${ours.peakMiB} MiB`, `bgpdump -m: ${bgpdump.peakMiB} MiB`);
}
