import { expect, it } from 'vitest';
import { rtpolHere, scratchFolder } from '../support/command.ts';

const frr = (host) =>
  `frr version 8.4.4\r\nhostname ${host}\r\nroute-map IN permit 10\r\n match ip address prefix-list CUST`;
const files = {
  'r1.conf': frr('r1'),
  'r2.conf': frr('r2'),
  'list.txt': 'no ip prefix-list CUST\nip prefix-list CUST permit 198.51.100.0/24\n',
  'more.conf': '!\nroute-map ODD permit 20\n set frobnicate 1\nroute-map OUT deny 5\n',
  'cut.conf': '!\nCurrent configuration : 9 bytes\nroute-map IN permit 20\n',
  'junos.conf': '[edit policy-options]\npolicy-statement IN { term a { then accept; } }\n',
  'bgp.conf': 'protocols { bgp { group g { peer-as 64500; import IN; neighbor 192.0.2.1; } } }\n',
  'off.set':
    'deactivate policy-options policy-statement IN term a\nset policy-options policy-statement IN then reject\n',
  'junos-list.txt': 'policy-options {\nreplace:\n prefix-list OTHER {\n 192.0.2.0/24;\n }\n}\n',
  'CUST.json': '{ "CUST": [ { "prefix": "198.51.100.0\\/24", "exact": true } ] }',
};
const run = (...args) => rtpolHere(args, { cwd: scratchFolder(files) });
const loads = (...names) => names.flatMap((name) => ['--load', name]);

it('traces each line to its own file', async () => {
  const all = loads('r1.conf', 'list.txt', 'more.conf');
  const accepted = await run('eval', ...all, '--policy', 'IN', '198.51.100.0/24');
  expect(accepted.stdout).toContain('accept-route, by policy IN, statement 10 (r1.conf:3)');
  expect(accepted.stderr).toContain('more.conf: line 3: set frobnicate 1: not understood');
  expect((await run('eval', ...all, '--policy', 'OUT', '10.0.0.0/8')).stdout).toContain('(more.conf:4)');
  expect((await run('eval', ...all, '--policy', 'ODD', '10.0.0.0/8')).stderr).toContain(
    'line 3 of more.conf',
  );
});

it('starts each Junos file at the top, and applies them in order', async () => {
  const chain = ['--attachment-point', '192.0.2.1', '--direction', 'import', '198.51.100.0/24'];
  expect((await run('eval', ...loads('junos.conf', 'bgp.conf'), ...chain)).stdout).toContain(
    '(junos.conf:2)',
  );
  const { stdout } = await run('eval', ...loads('junos.conf', 'bgp.conf', 'off.set'), ...chain);
  expect(stdout).toMatch(/reject-route.*\(off.set:2\)/);
});

it.each([
  [['r1.conf', 'list.txt', 'r2.conf'], 'r2.conf: This is of "r2", but r1.conf is of "r1".'],
  [['r1.conf', 'junos.conf'], 'junos.conf: This is Junos, but r1.conf is FRR.'],
  [['r1.conf', 'cut.conf', '--from', 'frr'], 'cut.conf:2: '],
  [['r1.conf', 'CUST.json'], 'r1.conf:4: This names the list "CUST", which CUST.json has'],
])('refuses %s', async (args, message) => {
  expect(await run('validate', ...args)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
});

it.each([
  ['r1.conf', 'junos-list.txt', 'OTHER'],
  ['junos.conf', 'list.txt', 'CUST'],
  ['junos.conf', 'CUST.json', 'CUST'],
])("gives %s the sets of bgpq4's %s", async (router, list, name) => {
  const { status, stdout } = await run(
    'search',
    ...loads(router, list),
    '--policy',
    'IN',
    '--prefix-set',
    name,
  );
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^Found/)]);
});
