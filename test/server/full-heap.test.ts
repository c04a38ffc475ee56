import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, serveProcess } from '../support/command.ts';
import { configuration } from '../support/policy.ts';
import { DATA, JSON_TYPE } from '../support/server.ts';
import { openSession } from './netconf/session-client.ts';

const SETS = `${DATA}/ietf-routing-policy:routing-policy/defined-sets/tag-sets`;

it('takes a deletion, but no addition, when 85% of the heap is live', async () => {
  const tagSets = Array.from({ length: 20_000 }, (_, index) => ({ name: `s${index}`, 'tag-value': [index] }));
  const folder = scratchFolder({
    'seed.json': JSON.stringify(configuration({ tagSets })),
    // Buffers count as heap, and do not bring V8 near its own limit.
    'ballast.cjs': `process.on('SIGUSR2', () => {
      globalThis.ballast = Buffer.alloc(0.85 * 256 * 2 ** 20);
      console.error('ballast taken');
    });`,
  });
  const NODE_OPTIONS = `--max-old-space-size=256 --require ${join(folder, 'ballast.cjs')}`;
  const { url, log, child } = await serveProcess(
    ['--load', join(folder, 'seed.json'), '--netconf-port', '0'],
    {
      env: { ...process.env, NODE_OPTIONS },
    },
  );
  child.kill('SIGUSR2');
  await expect.poll(log).toContain('ballast taken');
  const body = JSON.stringify({ 'ietf-routing-policy:tag-set': [{ name: 'new' }] });
  const send = async (method, path, content) =>
    (await fetch(url + path, { method, body: content, headers: { 'content-type': JSON_TYPE } })).status;
  expect(await send('PUT', `${SETS}/tag-set=new`, body)).toBe(413);
  expect(await send('DELETE', `${SETS}/tag-set=s0`)).toBe(204);
  const session = await openSession({ netconfPort: Number(/ssh:\/\/[\d.]+:(\d+)/.exec(log())[1]) });
  const deletion = `<edit-config><target><running/></target><config>
    <routing-policy xmlns="urn:ietf:params:xml:ns:yang:ietf-routing-policy"><defined-sets><tag-sets>
      <tag-set xmlns:nc="urn:ietf:params:xml:ns:netconf:base:1.0" nc:operation="delete"><name>s2</name></tag-set>
    </tag-sets></defined-sets></routing-policy></config></edit-config>`;
  expect(await session.rpc(deletion)).toContain('<ok/>');
  expect(await send('DELETE', SETS)).toBe(204);
  expect(await send('GET', `${SETS}/tag-set=s1`)).toBe(404);
});
