import assert from 'node:assert';
import { POLICY_PATH } from '../loading.js';
import { duration, median, report, seconds, startServer } from '../measure.js';
import { encode, prefixEntry, prefixText, randomRoutes, routingPolicy, setWorkload } from '../workloads.js';

const PREFIXES = `${POLICY_PATH}/defined-sets/prefix-sets/prefix-set=s0,ipv4/prefixes`;
const WARM_UP = 1000;

async function serverWith(size) {
  const server = await startServer();
  await server.send('PUT', POLICY_PATH, encode(routingPolicy(setWorkload(size)), 'json'));
  return { ...server, added: [], removed: [] };
}

// Both servers take each edit in turn, so that a noisy neighbor slows them alike.
const [small, large] = [await serverWith(1000), await serverWith(1_000_000)];
for (const route of randomRoutes(WARM_UP + 2000, 7)) {
  // No entry of the workload reaches beyond /24, so this one alone decides.
  const range = { address: route.address, length: 28, lower: 28, upper: 28 };
  const body = JSON.stringify({ 'ietf-routing-policy:prefix-list': [prefixEntry(range)] });
  for (const server of [small, large]) {
    const editThenAsk = (method, path, content, isMember) =>
      seconds(async () => {
        await server.send(method, path, content);
        const verdict = await server.evaluate({ policy: ['p'], route: { prefix: prefixText(range) } });
        assert.equal('decided-by' in verdict, isMember);
      });
    server.added.push(await editThenAsk('POST', PREFIXES, body, true));
    server.removed.push(
      await editThenAsk(
        'DELETE',
        `${PREFIXES}/prefix-list=${encodeURIComponent(prefixText(range))},28,28`,
        undefined,
        false,
      ),
    );
  }
}
for (const edit of ['added', 'removed']) {
  const [inSmall, inLarge] = [small, large].map((server) => median(server[edit].slice(WARM_UP)));
  const work = `One prefix ${edit}, then evaluated, in 1,000,000`;
  report(
    work,
    duration(inLarge),
    `in 1,000: ${duration(inSmall)}`,
    `${(inLarge / inSmall).toFixed(2)} times the cost`,
  );
}
await Promise.all([small.stop(), large.stop()]);
