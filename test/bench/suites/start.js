import assert from 'node:assert';
import { join } from 'node:path';
import { duration, medianOf, projectRoot, report, seconds, startServer } from '../measure.js';

const input = {
  'attachment-point': 'peer-1',
  direction: 'import',
  route: { prefix: '192.0.2.0/24', tag: [10] },
};
const time = await medianOf(7, async () => {
  let server;
  const taken = await seconds(async () => {
    server = await startServer(['--load', join(projectRoot, 'examples/campus.json')]);
    assert.equal((await server.evaluate(input)).result, 'accept-route');
  });
  await server.stop();
  return taken;
});
report('Start to first verdict, on the example', duration(time));
