// The whole command, from its start to its last line of output. RTPOL_TEST_BENCH_ROUTERS=10 runs that size alone.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { command, duration, median, report, scratch, scratchFile, seconds } from '../measure.js';
import { writeNetwork } from '../network.js';

const RUNS = 3;
const PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** The median time, and the most memory, in MiB. */
async function measure(folder, intent) {
  const args = [
    '--import',
    PEAK,
    command,
    'audit',
    folder,
    '--intent',
    scratchFile('intent.json', JSON.stringify(intent)),
  ];
  const [times, peaks] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    let result;
    times.push(
      await seconds(
        () => (result = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: Infinity })),
      ),
    );
    // Each network has faults, so any other answer means that the work was not done.
    if (result.status !== 1 || !result.stdout.includes('route-leak'))
      throw new Error(`${folder}: ${result.stderr}`);
    peaks.push(/^peak (\d+)$/m.exec(result.stderr)[1] / 1024);
  }
  return { time: median(times), peak: Math.max(...peaks) };
}

const text = ({ time, peak }) => `${duration(time)}, ${Math.round(peak)} MiB`;

/** Enough for every check to run. The roles are a guess from the groups' names. */
const INTERNET2 = {
  'own-prefixes': ['64.57.16.0/20', '2001:468::/40'],
  roles: {
    customer: [{ group: 'CONNECTOR*' }],
    peer: [{ group: '*ITN*' }, { group: 'FEDNET*' }, { group: 'PEERS*' }],
    provider: [{ group: 'UPSTREAM*' }],
  },
  invariants: [
    {
      name: 'keep-internal',
      export: { 'session-type': 'external' },
      where: { community: ['11537:888'] },
      result: 'reject-route',
    },
  ],
};

const only = process.env.RTPOL_TEST_BENCH_ROUTERS;
const internet2 = resolve(process.env.RTPOL_TEST_DATA ?? '', 'internet2');
if (!only && existsSync(internet2))
  report(
    'Audit of six routers of Internet2',
    text(await measure(internet2, INTERNET2)),
    'target: 10 s, 1 GiB',
  );
else if (!only) console.error('Skipped Internet2: set RTPOL_TEST_DATA to the folder of published test data.');

let ten;
for (const count of only ? [Number(only)] : [10, 100]) {
  const folder = join(scratch, `routers-${count}`);
  const result = await measure(folder, writeNetwork(folder, count));
  report(
    `Audit of ${count} routers with ${(count * 100).toLocaleString('en')} external sessions`,
    text(result),
    count === 100 ? 'target: 60 s, 2 GiB, 12 times the time of 10 routers' : '',
    ten ? `${(result.time / ten.time).toFixed(1)} times the time of 10 routers` : '',
  );
  ten ??= result;
}
