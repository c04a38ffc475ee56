import { expect, it } from 'vitest';
import { campusServer } from '../../support/campus.ts';
import { DATA } from '../../support/server.ts';

const chain = { 'attachment-point': 'peer-1', direction: 'import' };

/** The samples by name and labels. Every line must be of the text format, under its own metric's TYPE. */
async function scrape(server) {
  const { status, headers, body } = await server.get('/metrics');
  expect([status, headers['content-type']]).toEqual([200, 'text/plain; version=0.0.4; charset=utf-8']);
  expect(body).toMatch(
    /^(# HELP (\w+) .+\n# TYPE \2 (counter|gauge|histogram)\n(\2\w*(\{\w+="[^"]+"\})? \S+\n)*\n?)+$/,
  );
  return Object.fromEntries(
    Array.from(body.matchAll(/^([^#\s]+) (.+)$/gm), ([, name, value]) => [name, +value]),
  );
}

it('counts verdicts by result, adds a batch to them, and counts no refusal', async () => {
  const server = await campusServer();
  await server.evaluate({ ...chain, route: { prefix: '192.0.2.0/24', tag: [10] } });
  await server.evaluate({ ...chain, route: { prefix: '127.0.0.0/8' } });
  await server.evaluate({ ...chain, route: { prefix: '10.0.0.0/8' }, trace: true });
  expect((await server.evaluate({ policy: ['absent'], route: { prefix: '10.0.0.0/8' } })).status).toBe(400);
  server.engine.metrics.countVerdicts(100, 200);
  expect(await scrape(server)).toMatchObject({
    'rtpol_verdicts_total{result="accept-route"}': 101,
    'rtpol_verdicts_total{result="reject-route"}': 202,
  });
});

it('times the commits that succeed, from the first load on, and gives the revision', async () => {
  const server = await campusServer();
  await server.send('DELETE', `${DATA}/rtpol:attachment-points/attachment-point=isis`);
  expect((await server.send('DELETE', `${DATA}/ietf-routing-policy:routing-policy`)).status).toBe(409);
  const samples = await scrape(server);
  expect(samples).toMatchObject({
    rtpol_revision: 2,
    rtpol_commit_duration_seconds_count: 2,
    'rtpol_commit_duration_seconds_bucket{le="+Inf"}': 2,
  });
  expect(samples.rtpol_commit_duration_seconds_sum).toBeGreaterThan(0);
  expect(samples.process_resident_memory_bytes).toBeGreaterThan(samples.nodejs_heap_size_used_bytes);
});

it('reads an added gauge at each scrape', async () => {
  const server = await campusServer();
  let healthy = 1;
  server.engine.metrics.addGauge('rtpol_example_up', 'An example.', () => healthy);
  expect((await scrape(server)).rtpol_example_up).toBe(1);
  healthy = 0;
  expect((await scrape(server)).rtpol_example_up).toBe(0);
});
