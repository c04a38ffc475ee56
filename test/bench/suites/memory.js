import assert from 'node:assert';
import { once } from 'node:events';
import { join } from 'node:path';
import { POLICY_PATH, timeYanglint } from '../loading.js';
import { report, startServer } from '../measure.js';
import { encode, prefixEntry, prefixText, randomRoutes, routingPolicy, setWorkload } from '../workloads.js';

const nodeFlags = ['--expose-gc', '--import', join(import.meta.dirname, '../report-memory.js')];
const mebibytes = (number) => `${Math.round(number)} MiB`;

async function heldBy({ child }) {
  child.kill('SIGUSR2');
  const { rss, heapUsed, external } = JSON.parse((await once(child.stdout, 'data'))[0]);
  return { resident: rss / 2 ** 20, live: (heapUsed + external) / 2 ** 20 };
}

const million = setWorkload(1_000_000);
const large = await startServer([], { nodeFlags });
await large.send('PUT', POLICY_PATH, encode(routingPolicy(million), 'json'));
assert.ok(
  (await large.evaluate({ policy: ['p'], route: { prefix: prefixText(million[0].ranges.at(-1)) } }))[
    'decided-by'
  ],
);
const [{ resident, live }, peak] = [await heldBy(large), large.memory('VmHWM')];
await large.stop();
const { peakMiB } = await timeYanglint(million, 'json', 1);
report(
  'Memory held with 1,000,000 prefixes',
  `${mebibytes(resident)} resident, ${mebibytes(live)} live; peak ${mebibytes(peak)}`,
  `yanglint's peak: ${mebibytes(peakMiB)}`,
  `${Math.round((100 * resident) / peakMiB)}% of it resident`,
);

const PREFIXES = `${POLICY_PATH}/defined-sets/prefix-sets/prefix-set=s0,ipv4/prefixes`;
const server = await startServer([], { nodeFlags });
await server.send('PUT', POLICY_PATH, encode(routingPolicy(setWorkload(10_000)), 'json'));
const levels = [];
for (let fifth = 1; fifth <= 5; fifth++) {
  const routes = randomRoutes(10_000, 1000 * fifth);
  const cycle = async ({ address }) => {
    const range = { address, length: 28, lower: 28, upper: 28 };
    await server.send(
      'POST',
      PREFIXES,
      JSON.stringify({ 'ietf-routing-policy:prefix-list': [prefixEntry(range)] }),
    );
    const route = Array(20).fill({ prefix: prefixText(range) });
    assert.match(
      await server.send(
        'POST',
        'operations/rtpol:evaluate-batch',
        JSON.stringify({ 'rtpol:input': { policy: ['p'], route } }),
      ),
      /decided-by/,
    );
    await server.send('DELETE', `${PREFIXES}/prefix-list=${encodeURIComponent(prefixText(range))},28,28`);
  };
  for (const route of routes) await cycle(route);
  levels.push((await heldBy(server)).live.toFixed(1));
}
report('Live memory after each fifth of 100,000 edits and a million verdicts', `${levels.join(', ')} MiB`);
process.exit();
