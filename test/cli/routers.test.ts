import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { rtpol, rtpolHere, scratchFolder } from '../support/command.ts';

const routeMap = (longest) => `ip prefix-list P permit 10.0.0.0/8 le ${longest}
route-map M permit 10
 match ip address prefix-list P
`;
const files = {
  'old.conf': routeMap(24),
  'new.conf': `!\n${routeMap(25)}route-map N permit 10\n set metric rtt\n`,
  'shut.conf': `${routeMap(24)}interface eth0\n shutdown\n`,
  'junos.conf': `set policy-options policy-statement to-ospf then accept
set policy-options policy-statement spare then accept
set protocols ospf export to-ospf
set protocols bgp group g neighbor 192.0.2.1
`,
  'rpki.conf': 'route-map M deny 10\n match rpki invalid\nroute-map M permit 20\n',
  'lint.conf': `ip prefix-list P permit any
ipv6 prefix-list P permit any
route-map M permit 10
 match ip address prefix-list P
route-map M permit 20
 match ipv6 address prefix-list P
route-map M deny 30
 match metric 5
`,
};
const run = (...args) => rtpolHere(args, { cwd: scratchFolder(files) });

it('compares route-maps that no neighbor uses, and names their lines', async () => {
  const { status, stdout } = await run('diff', 'old.conf', 'new.conf');
  expect(status).toBe(1);
  expect(stdout).toContain('Newly accepted, in policy M');
  expect(stdout).toContain('accept-route, by M / 10 (new.conf:3)');
  expect(stdout).toContain('10.0.0.0/8^25');
  expect(stdout).toContain('Policy added: N');
});

it('tells a change that it cannot judge from a difference', async () => {
  const { status, stdout } = await run('diff', 'old.conf', 'shut.conf');
  expect(status).toBe(3);
  expect(stdout).toMatch(/added +shut.conf:5: .*shutdown/);
});

it("names the file's lines in a trace", async () => {
  const { stdout } = await run('eval', '--load', 'old.conf', '--policy', 'M', '--trace', '10.0.0.0/8');
  expect(stdout).toContain('M / 10 (old.conf:2): matches');
});

it('reads back a rendered test of origin validation', async () => {
  const { stdout, stderr } = await run(
    'render',
    '--load',
    'rpki.conf',
    '--from',
    'frr',
    '--to',
    'frr',
    '--policy',
    'M',
  );
  expect(stderr).toMatch(/^warning: .* rejects every route until bgpd runs with "-M rpki"/m);
  const cwd = scratchFolder({ 'back.conf': stdout });
  const search = (state) =>
    rtpol(
      [
        'search',
        '--load',
        'back.conf',
        '--policy',
        'M',
        '--result',
        'accept-route',
        '--origin-validation',
        state,
      ],
      { cwd },
    );
  expect((await search('invalid')).stdout).toMatch(/^None/);
  expect((await search('valid')).stdout).toMatch(/^Found/);
});

it('lints only the clauses that the file has', async () => {
  const { stdout } = await run('lint', 'lint.conf');
  expect(stdout.match(/^\S+ unreachable-statement/gm)).toEqual(['lint.conf:7: unreachable-statement']);
});

it('does not call a policy unused that an IGP applies', async () => {
  const { stdout } = await run('lint', 'junos.conf');
  expect(stdout.match(/^\S+ unused-policy/gm)).toEqual(['junos.conf:2: unused-policy']);
});

it('converts a file with a line that is not understood', async () => {
  const { status, stderr } = await run('convert', '--from', 'frr', 'new.conf');
  expect(status).toBe(0);
  expect(stderr).toContain('new.conf: converted from FRR\nnew.conf: line 6: set metric rtt: not understood');
});

const BOUND = `frr version 8.4.4
router bgp 64496
 neighbor 192.0.2.1 remote-as 64500
 neighbor 192.0.2.1 route-map M in
 neighbor 2001:db8::1 remote-as 64500
 neighbor 2001:db8::1 prefix-list P in
 address-family ipv4 unicast
  no neighbor 2001:db8::1 activate
 address-family ipv6 unicast
  neighbor 2001:db8::1 activate
ip prefix-list P seq 5 permit 10.0.0.0/8
ip prefix-list P seq 5 permit 11.0.0.0/8
ip prefix-list SPARE seq 5 permit 11.0.0.0/8
ip prefix-list IGP seq 5 permit 11.0.0.0/8
bgp community-list standard C deny 1:1
bgp community-list standard C permit 1:2
route-map M permit 10
 match community C
 set as-path prepend 1 2 3
router rip
 distribute-list prefix IGP in eth0
`;
const runBound = (line) => rtpolHere(line.split(' '), { cwd: scratchFolder({ 'r.conf': BOUND }) });

it('lints what only the text shows, and counts every use of a list', async () => {
  const { status, stdout } = await runBound('lint r.conf');
  expect([status, stdout.match(/^\S+ [\w-]+/gm).sort()]).toEqual([
    1,
    ['r.conf:11: replaced-entry', 'r.conf:13: unused-set', 'r.conf:6: inactive-family'],
  ]);
  expect(stdout).not.toContain('/ietf-routing-policy');
});

it('traces a clause without the names that converting made up', async () => {
  const { stdout } = await runBound('eval --load r.conf --policy M --trace 10.0.0.0/8 --community 1:2');
  const steps = stdout.match(/(?<=^ *)\S.*(?=: (?:matches|no match)$)/gm);
  expect(steps).toEqual(expect.arrayContaining(['M / 10 (r.conf:17)', 'r.conf:15', 'r.conf:16']));
  expect(steps.filter((step) => !/^(?:M \/ 10 \(r.conf:\d+\)|r.conf:\d+)$/.test(step))).toEqual([]);
});

it.each(['core-1.conf', 'edge-1.cfg', 'edge-2.conf', 'edge-3.cfg'])(
  'reads %s with the no-break spaces of a web page',
  async (name) => {
    const text = readFileSync(new URL(`../../examples/network/${name}`, import.meta.url), 'utf8');
    const convert = (content) => rtpolHere(['convert', name], { cwd: scratchFolder({ [name]: content }) });
    expect(await convert(text.replaceAll(' ', '\u00A0'))).toEqual({ ...(await convert(text)), status: 0 });
  },
);

it('names a no-break space in the text of BIRD, which takes none', async () => {
  const cwd = scratchFolder({ 'bird.conf': 'router id 192.0.2.1;\nfilter f {\u00A0accept; }\n' });
  const { stderr } = await rtpolHere(['convert', 'bird.conf'], { cwd });
  expect(stderr).toContain('bird.conf:2: BIRD takes no such character: U+00A0.');
});
