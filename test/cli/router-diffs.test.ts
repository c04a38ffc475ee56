// What diff, search and eval say where a router's file leaves something open.
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadConfiguration } from '../../library/index.ts';
import { rtpolHere, scratchFolder, serveProcess } from '../support/command.ts';

const frr = (...lines) => `frr version 8.4.4
router bgp 64496
 no bgp ebgp-requires-policy
 neighbor 192.0.2.1 remote-as 64500
${lines.map((line) => ` ${line}\n`).join('')}`;
const set = (...lines) => lines.map((line) => `set policy-options policy-statement P ${line}\n`).join('');
const term = (name, prefix, ...actions) => [
  `term ${name} from route-filter ${prefix} orlonger`,
  ...actions.map((action) => `term ${name} then ${action}`),
];
const neighbors = [1, 2, 3].map((n) => `set protocols bgp group g neighbor 192.0.2.${n} peer-as 64500\n`);
const odd = (value) =>
  `set routing-options autonomous-system 64496\n${neighbors.join('')}set protocols bgp group g import P\n` +
  set(...term('a', '10.0.0.0/8', `frobnicate ${value}`), 'then accept');
const files = {
  'plain.conf': frr(),
  'one.conf': frr('frobnicate one', 'quux two'),
  'swapped.conf': frr('quux two', 'frobnicate one'),
  'secret.conf': frr('neighbor 192.0.2.1 frobnicate key hunter2'),
  'shut.conf': frr('neighbor 192.0.2.1 shutdown'),
  'odd-1.set': odd(1),
  'odd-2.set': odd(2),
  'old.set': set(
    ...term('a', '10.0.0.0/8', 'reject'),
    ...term('b', '11.0.0.0/8', 'accept'),
    ...term('c', '12.0.0.0/8', 'local-preference 5'),
  ),
  'new.set': set(
    ...term('c', '12.0.0.0/8', 'local-preference 6'),
    ...term('d', '13.0.0.0/8', 'accept'),
    ...term('e', '14.0.0.0/8', 'reject'),
  ),
  routes: '9.0.0.0/8\n10.0.0.0/8\n11.0.0.0/8\n10.1.0.0/16\n12.0.0.0/8\n',
};
const run = (line, more) => rtpolHere(line.split(' '), { cwd: scratchFolder({ ...files, ...more }) });
const POINT = '--attachment-point 192.0.2.1 --direction import';
const served = async (file) =>
  (await serveProcess(['--in-memory', '--load', file], { cwd: scratchFolder(files) })).url;

describe('lines that are not modelled', () => {
  it.each([
    ['plain.conf one.conf', /added +one.conf:5: .*frobnicate[^]*added +one.conf:6/],
    ['one.conf plain.conf', /removed +one.conf:5/],
    ['one.conf swapped.conf', /moved +swapped.conf/],
    [`plain.conf one.conf ${POINT}`, /added +one.conf:5/],
    [`plain.conf one.conf ${POINT} --routes routes`, /no differences[^]*added +one.conf:5/],
  ])('leave diff %s undecided', async (args, listed) => {
    expect(await run(`diff ${args}`)).toMatchObject({ status: 3, stdout: expect.stringMatching(listed) });
  });

  it('are listed without their secrets, by the package too', async () => {
    const { stdout, stderr } = await run('diff plain.conf secret.conf --format json');
    expect(JSON.parse(stdout)['other-line']).toMatchObject([
      { change: 'added', file: 'secret.conf', line: 5 },
    ]);
    expect(stdout + stderr).not.toContain('hunter2');
    const [old, now] = ['plain.conf', 'secret.conf'].map((name) =>
      loadConfiguration({ name, content: files[name] }),
    );
    expect(old.diff(now)).toEqual(JSON.parse(stdout));
  });

  it('do not count while they stay', async () => {
    expect(await run('diff one.conf one.conf')).toMatchObject({
      status: 0,
      stdout: 'Same: no route is treated differently.\n',
    });
  });

  it("are said not to be compared with what is no router's text", async () => {
    const { stdout } = await run('diff one.conf one.json', {
      'one.json': (await run('convert one.conf')).stdout,
    });
    expect(stdout).toMatch(/^Same[^]*Not compared: 2 lines/);
  });

  it('are not taken by a server to be those of its own file', async () => {
    const url = await served('one.conf');
    expect(await run(`diff --url ${url} plain.conf`)).toMatchObject({
      status: 3,
      stdout: expect.stringContaining('Not compared: 2 lines'),
    });
    expect((await run(`diff --url ${url} --candidate`)).status).toBe(0);
  });
});

it('names what changed in a session', async () => {
  expect(await run('diff plain.conf shut.conf')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Session changed (shutdown): 192.0.2.1'),
  });
});

describe('a line of policy that is not understood', () => {
  it('names every session that it leaves undecided', async () => {
    const { status, stdout } = await run('diff odd-1.set odd-2.set');
    expect([status, stdout]).toEqual([
      3,
      expect.stringContaining('import at  192.0.2.1, 192.0.2.2, 192.0.2.3'),
    ]);
  });

  it('spoils only its own routes of a file, here and on a server', async () => {
    for (const source of ['--load odd-1.set', `--url ${await served('odd-1.set')}`]) {
      const { status, stdout, stderr } = await run(`eval ${source} ${POINT} --routes routes --format csv`);
      const results = stdout
        .trim()
        .split('\n')
        .slice(1)
        .map((row) => row.split(',')[1]);
      expect(results).toEqual(['accept-route', 'no-verdict', 'accept-route', 'no-verdict', 'accept-route']);
      expect([status, stderr]).toEqual([
        1,
        expect.stringMatching(/routes:2: .*frobnicate.* 2 routes in all/),
      ]);
    }
    const { status, stdout } = await run(
      `diff odd-1.set odd-2.set ${POINT} --routes routes --format summary`,
    );
    expect([status, JSON.parse(stdout)]).toMatchObject([3, { compared: 3, 'no-verdict': 2 }]);
  });

  it('is one notice, however often it stands', async () => {
    const terms = Array.from({ length: 40 }, (_, n) => `term t${n} then frobnicate ${n}`);
    const { stderr } = await run('validate many.set', { 'many.set': set(...terms) });
    expect(stderr.match(/.*frobnicate.*/g)).toEqual([
      expect.stringContaining('39 more like it, at lines 2, 3'),
    ]);
  });
});

describe('a Junos policy without a default', () => {
  it('gives no verdict on a route that comes to its end', async () => {
    const refusal = { status: 1, stderr: expect.stringContaining('no default of its own') };
    for (const source of ['--load old.set', `--url ${await served('old.set')}`]) {
      expect(await run(`eval ${source} --policy P 9.0.0.0/8`)).toMatchObject(refusal);
      expect((await run(`eval ${source} --policy P 10.0.0.0/8`)).stdout).toContain('reject-route');
      expect(
        (await run(`eval ${source} --policy P --default-policy accept-route 9.0.0.0/8`)).stdout,
      ).toContain('accept-route');
    }
    expect(await run('render --to bird --load old.set --policy P')).toMatchObject(refusal);
    const chain = loadConfiguration(join(scratchFolder(files), 'old.set')).chain({ policy: ['P'] });
    expect(() => chain.evaluate({ prefix: '9.0.0.0/8' })).toThrow('no default of its own');
  });

  it.each([
    ['9.0.0.0/8 --result accept-route', 3],
    ['9.0.0.0/8 --result reject-route', 3],
    ['9.0.0.0/8 --result accept-route --default-policy reject-route', 0],
    ['10.0.0.0/8 --result accept-route', 0],
    ['8.0.0.0/6^+ --result accept-route', 1],
  ])('answers a search in %s with status %i', async (question, status) => {
    expect((await run(`search --load old.set --policy P --prefix-range ${question}`)).status).toBe(status);
  });

  it('has its end compared as an outcome of its own', async () => {
    const { difference } = JSON.parse((await run('diff old.set new.set --policy P --format json')).stdout);
    const rows = difference.map(({ change, before, after, 'prefix-range': ranges }) =>
      [ranges, change, ...[before, after].map(({ result, undecided }) => result ?? undecided)].join(' '),
    );
    expect(rows.sort()).toEqual([
      '10.0.0.0/8^+ newly-undecided reject-route true',
      '11.0.0.0/8^+ newly-undecided accept-route true',
      '12.0.0.0/8^+ attributes-changed true true',
      '13.0.0.0/8^+ newly-accepted true accept-route',
      '14.0.0.0/8^+ newly-rejected true reject-route',
    ]);
    for (const old of ['old.set', `--url ${await served('old.set')}`]) {
      const { stdout } = await run(`diff ${old} new.set --policy P --routes routes --format summary`);
      expect(JSON.parse(stdout)).toMatchObject({
        compared: 5,
        'newly-undecided': 3,
        'attributes-changed': 1,
      });
    }
  });
});

it.each(['search --policy P --load', 'diff old.set', 'lint'])(
  'ends %s with status 4 for a file that is not there',
  async (start) => {
    expect((await run(`${start} absent.conf`)).status).toBe(4);
  },
);

it("sees a change of the router's own AS", async () => {
  const { stdout } = await run('diff plain.conf as.conf', { 'as.conf': frr().replace('64496', '64497') });
  expect(stdout).toContain('Session changed (local-as): 192.0.2.1');
});

it('does not call a Junos file that is cut short valid', async () => {
  const cut = 'policy-options {\n  policy-statement P {\n    then accept;\n  }\n';
  expect(await run('validate cut.conf', { 'cut.conf': cut })).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('cut.conf: line 1: a block that is never closed, so it is unknown'),
  });
});
