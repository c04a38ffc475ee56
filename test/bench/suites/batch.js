import assert from 'node:assert';
import { request } from 'undici';
import { POLICY_PATH } from '../loading.js';
import { duration, median, report, seconds, startServer } from '../measure.js';
import {
  bgpWorkload,
  chainWorkload,
  encode,
  prefixText,
  randomAttributes,
  randomRoutes,
  routingPolicy,
} from '../workloads.js';

const attributes = randomAttributes();
const chain = { policy: ['p'], 'default-policy': 'accept-route' };

for (const [name, rules, attributesOf] of [
  ['Chain', chainWorkload(), () => undefined],
  ['BGP', bgpWorkload(), (index) => attributes[index % attributes.length]],
]) {
  const server = await startServer();
  await server.send('PUT', POLICY_PATH, encode(routingPolicy(rules), 'json'));
  const [ours, floors] = [[], []];
  for (let seed = 1; seed <= 12; seed++) {
    const route = randomRoutes(100_000, seed * 1000).map((one, index) => ({
      prefix: prefixText(one),
      bgp: attributesOf(index),
    }));
    const text = JSON.stringify({ 'rtpol:input': { ...chain, route } });
    const options = {
      method: 'POST',
      body: Buffer.from(text),
      headers: { 'content-type': 'application/json' },
    };
    const chunks = [];
    globalThis.gc();
    ours.push(
      await seconds(async () => {
        for await (const chunk of (
          await request(`${server.url}/restconf/operations/rtpol:evaluate-batch`, options)
        ).body)
          chunks.push(chunk);
      }),
    );
    const [sent, reply] = [String(options.body), JSON.parse(Buffer.concat(chunks))];
    const { verdict } = reply['rtpol:output'];
    assert.equal(verdict.length, route.length);
    for (let index = 0; index < route.length; index += 5000)
      assert.deepEqual(
        { ...verdict[index], revision: '1' },
        await server.evaluate({ ...chain, route: route[index] }),
      );
    floors.push(await seconds(() => [JSON.parse(sent), JSON.stringify(reply)]));
  }
  const [time, floor] = [ours, floors].map((times) => median(times.slice(3)));
  report(
    `\`evaluate-batch\` of 100,000 routes, ${name} workload`,
    duration(time),
    `JSON.parse and stringify: ${duration(floor)}`,
    `${(time / floor).toFixed(1)} times the time`,
  );
  await server.stop();
}
