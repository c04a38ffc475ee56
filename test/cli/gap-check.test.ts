import { expect, it, onTestFinished } from 'vitest';
import { remoteDifferenceFinder } from '../../cli/diff/difference-finder.ts';
import { gapCheck } from '../../library/gap-check.ts';
import { RouteParser } from '../../formats/routes/route-parser.ts';
import { load } from '../../library/load.ts';
import { createEngine } from '../../library/engine.ts';
import { loadOutline } from '../../cli/load-files.ts';
import { ServerClient } from '../../cli/remote/server-client.ts';
import { rtpol, scratchFolder, serveProcess } from '../support/command.ts';

const policy = (name, statement) => ({ name, statements: { statement: [{ name: 's', ...statement }] } });
const med = (value) => ({ conditions: { 'ietf-bgp-policy:bgp-conditions': { med: { value } } } });
const remove = { 'set-community': { options: 'remove', communities: ['1:2'] } };
const content = JSON.stringify({
  'ietf-routing-policy:routing-policy': {
    'policy-definitions': {
      'policy-definition': [
        policy('zero', med(0)),
        policy('five', med(5)),
        policy('caller', { conditions: { 'call-policy': 'five' } }),
        policy('path', {
          conditions: {
            'ietf-bgp-policy:bgp-conditions': { 'as-path-length': { 'as-path-length': 0, eq: [null] } },
          },
        }),
        policy('raise', { actions: { 'ietf-bgp-policy:bgp-actions': { 'set-med': '+5' } } }),
        policy('remove', { actions: { 'ietf-bgp-policy:bgp-actions': remove } }),
      ],
    },
  },
});
const engine = createEngine();
const loaded = load(engine, [{ name: 'p.json', content }]);
const check = (name, gap, options = {}) =>
  gapCheck(engine, { policy: [name] }, () => [loaded], options)({ format: 'F', ...gap }, 'routes');

it('refuses a condition in a called policy, unless the attribute is assumed absent', async () => {
  await expect(check('caller', { lacks: ['med'] })).rejects.toThrow(
    'Statement "s" of policy "five" tests med, but F cannot',
  );
  await expect(check('caller', { lacks: ['med'] }, { assumeAbsent: ['med'] })).resolves.toBeUndefined();
  await expect(check('caller', { lacks: ['origin'] })).resolves.toBeUndefined();
});

it('minds a blurred 0 only where 0 would match', async () => {
  await expect(check('zero', { lacks: ['med'], onlyZero: true })).rejects.toThrow(
    'shows 0 for an absent one',
  );
  await expect(check('five', { lacks: ['med'], onlyZero: true })).resolves.toBeUndefined();
});

it('refuses to compare the removal of communities that are not shown', async () => {
  await expect(check('remove', { lacks: ['community'] }, { isDiff: true })).rejects.toThrow(
    'removes from community',
  );
});

it('refuses to add to a MED that is not shown', async () => {
  await expect(check('raise', { lacks: ['med'] })).rejects.toThrow('builds on med');
});

it('stops if the chain cannot be read, even where only the RPKI state is in doubt', async () => {
  await expect(check('hidden', { lacks: ['med'] })).rejects.toThrow('To go on, add --assume-absent med.');
  await expect(check('hidden', { lacks: ['origin-validation'] })).rejects.toThrow(
    'add --assume-absent origin-validation.',
  );
});

const evaluate = (name, input, ...more) =>
  rtpol(
    [
      'eval',
      '--load',
      `${scratchFolder({ 'p.json': content })}/p.json`,
      '--policy',
      name,
      '--routes',
      '-',
      ...more,
    ],
    { input },
  );

it("says that pyasn's table has no path", async () => {
  expect((await evaluate('path', '192.0.2.0/24\t64500\n')).stderr).toContain(
    "tests as-path, but pyasn's table cannot",
  );
});

it("skips those rows of rtpol's output that lack what the chain tests", async () => {
  const rows = [
    '1.0.0.0/8,reject-route,,,,',
    '2.0.0.0/8,accept-route,,,igp,',
    '3.0.0.0/8,accept-route,,,igp,1',
  ];
  const csv = ['prefix,result,policy,statement,origin,as-path', ...rows].join('\n');
  const { stdout, stderr } = await evaluate('path', csv, '--format', 'csv');
  expect(stdout.match(/^\d\S+?\/8/gm)).toEqual(['3.0.0.0/8']);
  expect(stderr.match(/skipped routes whose as-path the chain needs.*: 1$/gm)).toHaveLength(2);
});

it("reads a server's policies without the members of its sets", async () => {
  const { url } = await serveProcess([
    '--load',
    'examples/isp-edge.json',
    '--load',
    'examples/isp-invariants.json',
  ]);
  const client = new ServerClient({ url: new URL(url), authorization: undefined, tls: {} });
  onTestFinished(() => client.close());
  const replies = [];
  const read = async (...request) => replies[replies.push(await client.read(...request)) - 1];
  const { model } = (await loadOutline(engine, { read }, 'intended')).compiled;
  expect(model.points.get('transit-1')).toBeDefined();
  expect(replies.join()).not.toMatch(/ip-prefix|"member"|invariant/);
});

it("checks a server's chain, in eval and diff", async () => {
  const file = `${scratchFolder({ 'p.json': content })}/p.json`;
  const { url } = await serveProcess(['--load', file]);
  const input = 'U|A|1|ris|rrc00|1|192.0.2.1|::/0|::1|1|1|||';
  for (const command of ['eval', 'diff']) {
    const { stdout, stderr } = await rtpol([command, '--url', url, '--policy', 'caller', '--routes', '-'], {
      input,
    });
    expect([stdout, stderr]).toEqual(['', expect.stringContaining("tests med, but bgpreader's text cannot")]);
  }
});

it('stops if the candidate is edited during a comparison', async () => {
  const { url } = await serveProcess(['--load', `${scratchFolder({ 'p.json': content })}/p.json`], {
    cwd: scratchFolder(),
  });
  const client = new ServerClient({ url: new URL(url), authorization: undefined, tls: {} });
  onTestFinished(() => client.close());
  const other = '"datastore":"ietf-datastores:candidate"';
  const find = await remoteDifferenceFinder(client, engine.schema, { policy: ['five'] }, other, {
    isCandidate: true,
  });
  const routes = [new RouteParser(engine.schema).fromJson('{"prefix":"192.0.2.0/24"}')];
  expect((await find(routes)).count).toBe(1);
  const policies = 'ietf-datastores:candidate/ietf-routing-policy:routing-policy/policy-definitions';
  await fetch(`${url}/restconf/ds/${policies}/policy-definition=zero`, { method: 'DELETE' });
  await expect(find(routes)).rejects.toThrow('The candidate changed during the run');
});
