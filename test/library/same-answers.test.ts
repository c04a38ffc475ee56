// The package, the commands and the server are clients of one library, so they must agree on the same files.
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createEngine } from '../../library/engine.ts';
import { loadConfiguration } from '../../library/index.ts';
import { commitFiles, load } from '../../library/load.ts';
import { createServerEngine } from '../../server/core/engine.ts';
import { intended } from '../../server/core/operations/configurations.ts';
import { projectRoot, rtpol, scratchFolder, serveProcess } from '../support/command.ts';
import { treeFrom } from '../support/policy.ts';
import { testServer } from '../support/server.ts';

const routerText = (metric) => `frr version 8.4
router bgp 64496
 neighbor 192.0.2.1 remote-as 64500
 address-family ipv4 unicast
  !
  neighbor 192.0.2.1 route-map IN in
  neighbor 192.0.2.1 route-map IN out
 exit-address-family
exit
ip prefix-list SPARE seq 5 permit 10.0.0.0/8
route-map IN permit 10
 set local-preference 200
exit
route-map STATIC permit 10
 set metric ${metric}
exit
`;
const IMPORT = { 'attachment-point': '192.0.2.1', direction: 'import' };
const IMPORT_FLAGS = ['--attachment-point', '192.0.2.1', '--direction', 'import'];

function routerFiles() {
  const folder = scratchFolder({ 'old.conf': routerText(5), 'new.conf': routerText(6) });
  return { folder, old: join(folder, 'old.conf'), now: join(folder, 'new.conf') };
}
const printed = async (...args) => (await rtpol(args)).stdout;

it('the package and the command both see a change to a policy that no neighbor uses', async () => {
  const { old, now } = routerFiles();
  const answer = loadConfiguration(old).diff(loadConfiguration(now));
  expect(answer).toMatchObject({
    answer: 'different',
    difference: [{ policy: 'STATIC', attribute: ['med'] }],
  });
  expect(JSON.parse(await printed('diff', old, now, '--format', 'json'))).toEqual(answer);
});

it("a router's text is compared whole with a document too, in either order", () => {
  const { old, now } = routerFiles();
  const [text, same, other] = [old, old, now].map((file) => loadConfiguration(file));
  const asDocument = (one) => loadConfiguration({ name: 'json', content: one.convert() });
  expect(text.diff(asDocument(same)).answer).toBe('same');
  expect(text.diff(asDocument(other)).answer).toBe('different');
  expect(asDocument(other).diff(text).answer).toBe('different');
});

it('the package evaluates, searches, lints and renders as the commands do', async () => {
  const { old } = routerFiles();
  const notices = [];
  const configuration = loadConfiguration(old, { onNotice: (notice) => notices.push(`${notice}\n`) });
  const chain = ['--load', old, ...IMPORT_FLAGS];
  const prefix = '10.0.0.0/8';
  expect(JSON.parse(await printed('eval', ...chain, prefix, '--format', 'jsonl'))).toEqual({
    prefix,
    ...configuration.evaluate(IMPORT, { prefix }),
  });
  expect(JSON.parse(await printed('search', ...chain, '--format', 'json'))).toEqual(
    configuration.search(IMPORT),
  );
  expect(await printed('render', ...chain, '--to', 'frr')).toBe(
    configuration.render({ to: 'frr', chain: IMPORT }).text,
  );
  expect(await printed('render', '--load', old, '--to', 'bird')).toBe(
    configuration.render({ to: 'bird' }).text,
  );

  const { finding } = configuration.lint();
  const { stdout, stderr } = await rtpol(['lint', old]);
  expect(stdout).toContain(`${old}:10: unused-set: `);
  expect(stdout.replace(/^.*?:\d+: /gm, '')).toBe(
    finding.map(({ rule, message }) => `${rule}: ${message}\n`).join(''),
  );
  expect(stderr).toBe(notices.join(''));
});

it.each(['json', 'xml', 'yaml', 'openconfig', 'openconfig-yaml'])(
  'the package converts to %s as the command does',
  async (to) => {
    const old = join(scratchFolder({ 'r.conf': 'route-map STATIC permit 10\n set metric 5\n' }), 'r.conf');
    const text = loadConfiguration(old).convert({ to });
    expect(text).toContain('STATIC');
    expect(await printed('convert', old, '--to', to)).toBe(text);
  },
);

it('the package refuses a format or a language that it does not write', () => {
  const configuration = loadConfiguration(join(projectRoot, 'examples/campus.json'));
  expect(() => configuration.convert({ to: 'toml' })).toThrow('"to" must be one of json, xml');
  expect(() => configuration.render({ to: 'vyos' })).toThrow('"vyos"');
});

it('a server answers as the package does about the files that it loaded, also after a restart', async () => {
  const { folder, old, now } = routerFiles();
  const configuration = loadConfiguration(old);
  for (let start = 0; start < 2; start++) {
    const { url, child, exited } = await serveProcess(['--load', old, '--data-dir', join(folder, 'data')]);
    expect(JSON.parse(await printed('diff', '--url', url, now, '--format', 'json'))).toEqual({
      ...configuration.diff(loadConfiguration(now)),
      revision: '1',
    });
    const reply = await fetch(`${url}/restconf/operations/rtpol:lint`, { method: 'POST' });
    expect((await reply.json())['rtpol:output']).toEqual(configuration.lint());
    child.kill();
    await exited;
  }
});

it("a router's text is compared whole with a server that loaded none", async () => {
  const { old, now } = routerFiles();
  const configuration = loadConfiguration(old);
  const { url } = await testServer({ configuration: JSON.parse(configuration.convert()) });
  expect(JSON.parse(await printed('diff', '--url', url, now, '--format', 'json'))).toEqual({
    ...configuration.diff(loadConfiguration(now)),
    revision: '1',
  });
});

const statementPath = ({ compiled }, policy) => compiled.model.policies.get(policy).statements[0].path;

it('a part is from the last file that holds it', () => {
  const { old } = routerFiles();
  const content = `{"ietf-routing-policy:routing-policy": {"policy-definitions": {"policy-definition": [
    {"name": "extra", "statements": {"statement": [
      {"name": "s"}]}}]}}}`;
  const loaded = load(createEngine(), [old, { name: 'extra.json', content }]);
  expect(loaded.origins.of(['IN', 'extra'].map((policy) => statementPath(loaded, policy)))).toEqual([
    { file: old, line: 11, isImplied: false, written: { name: '10' } },
    { file: 'extra.json', line: 3, isImplied: false },
  ]);
});

it('on a server, a part that a commit changes has no origin any more', async () => {
  const { old, now } = routerFiles();
  const engine = createServerEngine();
  engine.seedOrigins = await commitFiles(engine, [old]);
  const lines = () => {
    const served = intended(engine);
    const paths = ['IN', 'STATIC'].map((policy) => statementPath(served, policy));
    expect(served.origins.of(paths)).toEqual(paths.map(served.origins.inRouterText));
    return served.origins.of(paths).map((origin) => origin?.line);
  };
  expect(lines()).toEqual([11, 14]);
  const data = treeFrom(engine, JSON.parse(loadConfiguration(now).convert()));
  await engine.datastore.commit(() => [{ operation: 'replace', path: [], data }]);
  expect(lines()).toEqual([11, undefined]);
});
