// What one client's heavy questions cost the others, in a heap of 512 MiB.
import { setTimeout } from 'node:timers/promises';
import { request } from 'undici';
import { communities, manyExpressions, outcome, prefixSet, SET_PATH } from '../../support/large-requests.js';
import { example } from '../exchange.js';
import { duration, report, seconds, startServer } from '../measure.js';

const OPERATIONS = '/restconf/operations/rtpol';
const start = () => startServer([], { nodeFlags: ['--max-old-space-size=512'] });
const inputOf = (input) => Buffer.from(JSON.stringify({ 'rtpol:input': input }));

async function longestHealthCheck({ url }, work) {
  let [isOver, longest] = [false, 0];
  const result = work.finally(() => (isOver = true));
  for (; !isOver; await setTimeout(5))
    longest = Math.max(longest, await seconds(() => outcome(url, 'GET', '/healthz')));
  return [await result, longest];
}

let server = await start();
await server.send('PUT', 'data', JSON.stringify(manyExpressions(2000)));
const routeWith = (bgp) => ({ prefix: '192.0.2.0/24', bgp });
const largest = routeWith({ community: communities(16_376) });
for (const [work, operation, policy, route, more] of [
  ['A route with 100,000 communities', 'evaluate', 'any', routeWith({ community: communities(100_000) })],
  ['One with 16,376, against a set of 2,000 expressions', 'evaluate', 'any', largest],
  ['The same, removing that set', 'evaluate', 'remove', largest],
  ['The same against 2,000 statements, with a trace', 'evaluate', 'statements', largest, { trace: true }],
  [
    'A path of 16,343 ASes against 2,000 expressions',
    'evaluate',
    'path',
    routeWith({ 'as-path': '1 '.repeat(16_343) }),
  ],
  ['A batch of 3 routes with 16,376 communities', 'evaluate-batch', 'any', Array(3).fill(largest)],
  [
    'A batch of 500 routes with 100',
    'evaluate-batch',
    'any',
    Array(500).fill(routeWith({ community: communities(100) })),
  ],
]) {
  const [body, began] = [inputOf({ policy: [policy], route, ...more }), performance.now()];
  const [{ status }, longest] = await longestHealthCheck(
    server,
    outcome(server.url, 'POST', `${OPERATIONS}:${operation}`, body),
  );
  report(
    work,
    `${status} in ${duration((performance.now() - began) / 1000)}; longest health check ${duration(longest)}`,
  );
}
await server.stop();

server = await start();
await server.send('PUT', 'data', JSON.stringify(example('isp-edge')));
// Expressions that communities can match in any combination.
const overlapping = Array.from(
  { length: 40 },
  (_, index) => `^[0-9]*${index % 10}[0-9]*${index >> 2}[0-9]*:[0-9]*${index % 7}[0-9]*:[0-9]*${index % 9}`,
);
const search = inputOf({
  'attachment-point': 'peer-1',
  direction: 'import',
  where: { 'large-community': overlapping },
});
const cpuSeconds = async () =>
  Number(
    /^process_cpu_seconds_total (.*)/m.exec(await (await request(`${server.url}/metrics`)).body.text())[1],
  );
const leaving = new AbortController();
const asking = {
  method: 'POST',
  body: search,
  headers: { 'content-type': 'application/json' },
  signal: leaving.signal,
};
const clients = Array.from({ length: 8 }, async () => {
  while (!leaving.signal.aborted)
    await request(`${server.url}${OPERATIONS}:search`, asking).then(
      ({ body }) => body.dump(),
      () => undefined,
    );
});
const statuses = [];
for (let round = 0; round < 10; round++) {
  await setTimeout(2000);
  statuses.push((await outcome(server.url, 'PUT', SET_PATH, prefixSet(20_000, round))).status);
}
const done = statuses.filter((status) => status < 300).length;
report(
  'Ten PUTs while 8 clients search without end',
  `${done} done; peak ${Math.round(server.memory('VmHWM'))} MiB`,
);
leaving.abort();
await Promise.all(clients);
const before = await cpuSeconds();
await setTimeout(3000);
report('CPU time in the 3 s after those clients leave', duration((await cpuSeconds()) - before));
process.exit();
