import { execFile } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { POLICY_PATH } from '../loading.js';
import { duration, needs, report, scratchFile, seconds, startServer } from '../measure.js';
import { encode, prefixText, randomRanges, randomRoutes, routingPolicy } from '../workloads.js';

needs('curl', 'curl');
const ROUNDS = 5;
const INTERVAL_MILLISECONDS = 5;
const server = await startServer();
const policyFile = (round, encoding) =>
  scratchFile(
    `${round}.${encoding}`,
    encode(
      routingPolicy([{ ranges: randomRanges(100_000, 1000 * round + encoding.length), rejects: true }]),
      encoding,
    ),
  );
const route = randomRoutes(500_000).map((one) => ({ prefix: prefixText(one) }));
const batch = scratchFile(
  'batch.json',
  JSON.stringify({ 'rtpol:input': { policy: ['p'], 'default-policy': 'accept-route', route } }),
);
const sending = (method, file, encoding = 'json') => [
  '-X',
  method,
  '-H',
  `Content-Type: application/${encoding}`,
  '--data-binary',
  `@${file}`,
];

// Another process sends the large request, so that this one's timing is not disturbed.
const curl = ([path, ...args]) =>
  promisify(execFile)('curl', [
    '-sf',
    '--noproxy',
    '*',
    '-o',
    '/dev/null',
    ...args,
    `${server.url}/restconf/${path}`,
  ]);
const ask = () => server.evaluate({ policy: ['p'], route: { prefix: '192.0.2.0/24' } });
await curl([POLICY_PATH, ...sending('PUT', policyFile(ROUNDS, 'json'))]);
for (let count = 0; count < 1000; count++) await ask();

for (const [work, requestOf] of [
  ['a 100,000-prefix PUT in JSON', (round) => [POLICY_PATH, ...sending('PUT', policyFile(round, 'json'))]],
  ['the same in XML', (round) => [POLICY_PATH, ...sending('PUT', policyFile(round, 'xml'), 'xml')]],
  ['a GET of it', () => [POLICY_PATH]],
  ['a batch of 500,000 routes', () => ['operations/rtpol:evaluate-batch', ...sending('POST', batch)]],
]) {
  const waits = [];
  for (let round = 0; round < ROUNDS; round++) {
    const request = requestOf(round);
    let isOver = false;
    const large = curl(request).finally(() => (isOver = true));
    // At a steady pace, whether or not the last one is answered, so that a stall counts for its whole length.
    for (; !isOver; await setTimeout(INTERVAL_MILLISECONDS)) waits.push(seconds(ask));
    await Promise.all([large, ...waits]);
  }
  const sorted = (await Promise.all(waits)).sort((a, b) => a - b);
  report(
    `Verdicts during ${work}`,
    `p99 ${duration(sorted[Math.floor(sorted.length * 0.99)])}, longest ${duration(sorted.at(-1))}`,
  );
}
process.exit();
