import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readBird } from '../../../formats/routers/bird/read-bird.ts';
import { lower } from '../../../formats/routers/lower/lower.ts';
import { createEngine } from '../../../library/engine.ts';
import { RtpolError } from '../../../library/index.ts';
import { evaluateJson } from '../../../library/json-api.ts';
import { load } from '../../../library/load.ts';
import { DEFINES, randomFilter, ROAS } from '../../interop/random-bird.js';
import { projectRoot, rtpolHere, scratchFolder } from '../../support/command.ts';
import { dataPath, describeWith, testData } from '../../support/prerequisites.ts';
import { seeded } from '../../yang/tree/seeded.ts';

const engine = createEngine();
const loaded = (content) => load(engine, [{ name: 'bird.conf', content }]);

/** Gives the accepted route's attributes, or false. */
function evaluator(text, chain = { policy: ['f'], 'default-policy': 'reject-route' }) {
  const configuration = loaded(text);
  return (bgp = {}, route = {}) => {
    const after = evaluateJson(configuration, {
      ...chain,
      route: { prefix: '198.51.100.0/24', bgp, ...route },
    }).route;
    return after ? (after.bgp ?? {}) : false;
  };
}

const at = (point, direction) => ({ 'attachment-point': point, direction });
const session = (options, channel = 'import all; export all;', address = '192.0.2.1') =>
  `protocol bgp { local as 64496; neighbor ${address} as 64500; ${options} ipv4 { ${channel} }; }\n`;
const unknownLines = (text) => lower(readBird(text)).notes.map((note) => Number(/^line (\d+)/.exec(note)[1]));

describe("BIRD's filters", () => {
  it('spoil only the routes that come to what is not understood', () => {
    const text = 'filter f {\n if net.len > 24 then reject;\n if gw = 192.0.2.1 then accept;\n reject;\n}';
    expect(unknownLines(text)).toEqual([3]);
    expect(evaluator(text)({}, { prefix: '10.0.0.0/25' })).toBe(false);
    expect(() => evaluator(text)()).toThrow(/line 3: if gw = 192.0.2.1/);
  });

  it.each([
    [
      'a name that is defined later',
      'filter f { if net ~ LATER then accept; }\ndefine LATER = [ 10.0.0.0/8 ];',
    ],
    ['recursion', 'function g() { return g(); } filter f { if g() then accept; }'],
    ['a loop', 'filter f { for int a in bgp_path do if a = 1 then reject; accept; }'],
    ['labels that overlap', 'filter f { case bgp_path.len { 0..5: accept; 1: reject; } }'],
    ['a label twice', 'filter f { case net.type { NET_IP4: accept; NET_IP6, NET_IP4: reject; } }'],
    ['two arms for the rest', 'filter f { case net.len { else: accept; else: reject; } }'],
    ['a case on a whole path', 'filter f { case bgp_path { 1: accept; } }'],
    ['a list filtered by one member', 'filter f { bgp_community.filter((1,1)); accept; }'],
    ['an IPv4 address written as IPv6', 'filter f { if from != ::ffff:192.0.2.1 then accept; }'],
    ['a syntax error', 'filter f { if net ~ then accept; }'],
    ['mixed families', 'filter f { if net ~ [ 10.0.0.0/8, ::/0 ] then accept; }'],
    [
      'a second table of ROAs',
      'roa4 table a; roa4 table b; filter f { if roa_check(a) = ROA_VALID then accept; }',
    ],
    [
      'a copy beside the changed list',
      'filter f { clist c = bgp_community; bgp_community.add((1,1)); if (1,1) ~ c && (2,2) ~ bgp_community then accept; }',
    ],
  ])('give no verdict with %s', (_, text) => {
    expect(() => evaluator(text)({ 'as-path': '1', community: ['1:1'] })).toThrow(/not understand/);
  });

  it('keep the answer of a test in a variable, though the route changes', () => {
    const run = evaluator(
      'filter f bool had; { had = (1,1) ~ bgp_community; bgp_community.empty; if had then accept; reject; }',
    );
    expect([run({ community: ['1:1'] }), run()]).toEqual([{}, false]);
  });

  it('may set an attribute that the file declares, but not test it', () => {
    const text =
      'attribute int mark;\nfilter f { mark = 1; if net.len < 25 then accept;\n if mark = 1 then accept; }';
    expect([evaluator(text)(), unknownLines(text)]).toEqual([{}, [3]]);
    expect(readBird(text).otherLines).toMatchObject([{ text: 'mark = 1' }]);
  });

  it('tell protocols apart by their type, neighbor or routes', () => {
    const run = evaluator(`protocol static ours { ipv4; route 198.51.100.0/24 blackhole; }
      protocol static other { ipv4; route 10.0.0.0/8 blackhole; }
      ${session('')}${session('', undefined, '192.0.2.2')}
      filter f { if proto = "ours" || proto ~ "b*2" then accept; reject; }`);
    const [own, bgp] = [{ 'source-protocol': 'ietf-routing:static' }, { 'source-protocol': 'ietf-bgp:bgp' }];
    const routes = [
      own,
      { ...own, prefix: '10.0.0.0/8' },
      { ...bgp, neighbor: '192.0.2.2' },
      { ...bgp, neighbor: '192.0.2.1' },
    ];
    expect(routes.map((route) => run({}, route) !== false)).toEqual([true, false, true, false]);
  });

  it('know a protocol that names no channel', () => {
    const run = evaluator(`protocol ospf v3 inner { area 0 {}; } protocol rip { }
      filter f { if proto = "inner" || proto = "rip1" then accept; reject; }`);
    const accepts = (protocol) =>
      ['10.0.0.0/8', '2001:db8::/32'].map(
        (prefix) => run({}, { prefix, 'source-protocol': protocol }) !== false,
      );
    expect(accepts('ietf-ospf:ospf')).toEqual([false, true]);
    expect(accepts('ietf-rip:rip')).toEqual([true, false]);
  });

  it('do not guess the names of the sessions of a range', () => {
    const run = (test) =>
      evaluator(`protocol bgp any { local as 1; neighbor range 192.0.2.0/24 external; ipv4 { import all; export all; }; }
        filter f { if proto ${test} then accept; reject; }`)({}, { 'source-protocol': 'ietf-bgp:bgp' });
    expect([run('= "any"'), run('~ "static*"')]).toEqual([false, false]);
    for (const test of ['= "dynbgp1"', '~ "dyn*"']) expect(() => run(test)).toThrow(/not understand/);
  });

  it('find no route invalid in a table that nothing fills', () => {
    const run = evaluator(`roa4 table r4; roa6 table r6; protocol rpki { roa4; remote 192.0.2.7; }
      filter f { if roa_check(r4) = ROA_INVALID || roa_check(r6) = ROA_INVALID then reject; accept; }`);
    const accepts = (prefix) => run({ 'as-path': '1', 'origin-validation': 'invalid' }, { prefix }) !== false;
    expect([accepts('10.0.0.0/8'), accepts('2001:db8::/32')]).toEqual([false, true]);
  });

  it("read back from rtpol's render as the same policy", async () => {
    const example = join(projectRoot, 'examples/isp-edge.json');
    const cwd = scratchFolder({
      'all.conf': (await rtpolHere(['render', '--load', example, '--to', 'bird'])).stdout,
    });
    const [back, original] = [load(engine, [join(cwd, 'all.conf')]), load(engine, [example])];
    const routes = ['198.51.100.0/24', '198.51.100.7/32', '8.8.8.0/24', '2001:db8:100::/40'].flatMap(
      (prefix) =>
        ['64500', '64500 {64501}', '64499 174'].flatMap((path) =>
          [[], ['65535:666', '64496:1'], ['65535:0'], ['64496:1000']].map((community) => ({
            prefix,
            'source-protocol': 'ietf-bgp:bgp',
            bgp: { 'as-path': path, community },
          })),
        ),
    );
    for (const point of ['customer-1', 'peer-1', 'transit-1'])
      for (const direction of ['import', 'export'])
        for (const route of routes) {
          const policy = [`${point.replace('-', '_')}_${direction}`];
          expect(evaluateJson(back, { policy, route }).route).toEqual(
            evaluateJson(original, { ...at(point, direction), route }).route,
          );
        }
  });
});

describe("BIRD's sessions", () => {
  it('inherit from templates, channel by channel', () => {
    const text = `define AS = 64496;
      template bgp base { local 192.0.2.9 as AS; rs client; interpret communities off; ipv4 { import where net.len <= 24; export none; import limit (2 * 5); }; }
      protocol bgp 'member-1' from base { description "A member"; neighbor 192.0.2.1 as 64500; ipv4 { export all; }; }`;
    expect(readBird(text).points).toMatchObject([
      {
        name: '192.0.2.1',
        description: 'A member',
        groups: ['member-1', 'base'],
        localAs: 64496,
        localAddress: '192.0.2.9',
        session: {
          type: 'external',
          'peer-as': 64500,
          'peer-role': 'route-server-client',
          'prefix-limit': 10,
          'ignores-no-export': true,
        },
        export: { policies: [], acceptsByDefault: true },
      },
    ]);
    expect(evaluator(text, at('192.0.2.1', 'import'))({}, { prefix: '10.0.0.0/25' })).toBe(false);
  });

  it('have a filter for each family', () => {
    const run = evaluator(
      session(
        'ipv6 { import filter { bgp_med = 6; accept; }; export none; };',
        'import where net.len = 24; export all;',
      ),
      at('192.0.2.1', 'import'),
    );
    expect(['10.0.0.0/24', '10.0.0.0/8', '2001:db8::/32'].map((prefix) => run({}, { prefix }))).toEqual([
      {},
      false,
      { med: 6 },
    ]);
  });

  it('give a route its default local preference before a filter reads it', () => {
    const text = session(
      'default bgp_local_pref 50;',
      'import filter { bgp_local_pref = bgp_local_pref + 1; accept; }; export none;',
    );
    expect(evaluator(text, at('192.0.2.1', 'import'))()).toEqual({ 'local-pref': 51 });
  });

  it('give a route their own default local preference, which an export filter may read', () => {
    const text = session('default bgp_local_pref (2 * 25);');
    expect(evaluator(text, at('192.0.2.1', 'import'))()).toEqual({ 'local-pref': 50 });
  });

  it.each([
    ['table master4; peer table own;', 'import', 'export'],
    ['table own; peer table master4;', 'export', 'import'],
  ])('go through the pipe of their own table: %s', (tables, inward, outward) => {
    const text = `ipv4 table own;
      protocol pipe { ${tables} ${inward} where bgp_med = 1; ${outward} filter { bgp_med = 2; accept; }; }
      ${session('', 'table own; import filter { if from = bgp_next_hop then bgp_med = 1; accept; }; export where bgp_med = 2;')}`;
    const run = evaluator(text, at('192.0.2.1', 'import'));
    expect([run({ 'next-hop': '192.0.2.1' }).med, run({ 'next-hop': '192.0.2.2' })]).toEqual([1, false]);
    expect(evaluator(text, at('192.0.2.1', 'export'))()).toEqual({ med: 2 });
    expect(readBird(text).otherLines).toEqual([]);
  });

  it.each([
    [
      'without its template missing',
      'protocol bgp a from missing { local as 1; neighbor 192.0.2.1 as 2; ipv4; }',
    ],
    ['without a channel', 'protocol bgp a { local as 1; neighbor 192.0.2.1 as 2; import all; export all; }'],
    ['without a local AS', 'protocol bgp a { neighbor 192.0.2.1 as 2; ipv4 { import all; export all; }; }'],
    ['ipv4 without import', session('', 'export all;')],
    ['import filter missing', session('', 'import filter missing; export all;')],
  ])('give no verdict where the import is in doubt: %s', (cause, text) => {
    expect(() => evaluator(text, at('192.0.2.1', 'import'))()).toThrow(
      new RegExp(`${cause}.*not understand`),
    );
  });

  it('report the options that the model lacks, and print no secret', () => {
    const router =
      readBird(`${session('password "s3cret word"; hold time 9; allow local as; future "s3cret";')}
      protocol ospf o { area 0 { interface "*" { password "s3cret"; }; }; }`);
    expect(router.otherLines.map(({ text }) => text)).toEqual([
      'allow local as',
      'future ...',
      'protocol ospf o',
      'area 0 ...',
    ]);
  });

  it.each([
    [
      'interpret communities off;',
      'import filter { bgp_community.add((65535, 65281)); accept; }; export all;',
    ],
    ['allow bgp_local_pref;', 'import all; export where bgp_local_pref > 100;'],
  ])('leak only with "%s", under %s', async (option, channel) => {
    const leaks = async (options) => {
      const cwd = scratchFolder({
        'r.conf':
          session(options, channel) + session(options, channel, '192.0.2.2').replace('64500', '64501'),
        'intent.yaml': 'roles: { provider: [{ peer-as: 64500 }, { peer-as: 64501 }] }',
      });
      const { stdout } = await rtpolHere(['audit', 'r.conf', '--intent', 'intent.yaml', '--format', 'json'], {
        cwd,
      });
      return JSON.parse(stdout).findings.some(({ check }) => check === 'route-leak');
    };
    expect([await leaks(''), await leaks(option)]).toEqual([false, true]);
  });
});

describe("a diff of BIRD's files", () => {
  const TEXT = `roa4 table a; roa4 table b; ipv4 table other;
    protocol rpki { roa4 { table a; }; remote 192.0.2.7; }
    protocol static { roa4; route 10.0.0.0/8 max 8 as 1; }
    protocol ospf v2 { ipv4; area 0 {}; }
    filter unused { dest = RTD_BLACKHOLE; accept; }
    ${session(
      'hold time 9; interpret communities on;',
      `table master4; import limit 10 action block; export all;
       import where roa_check(a, net, bgp_path.last) != ROA_INVALID && net.len < 25;`,
    )}`;

  it.each([
    ['hold time 9', 'hold time 12', 'Same'],
    ['table master4;', '', 'Same'],
    ['< 25', '<= 24', 'Same'],
    ['communities on', 'communities (false)', 'Different'],
    ['table master4', 'table other', 'Undecided'],
    ['action block', 'action disable', 'Undecided'],
    ['import limit', 'receive limit', 'Undecided'],
    ['roa4 table a; roa4 table b;', 'roa4 table b; roa4 table a;', 'Undecided'],
    ['ospf v2', 'ospf v3', 'Undecided'],
    ['RTD_BLACKHOLE', 'RTD_PROHIBIT', 'Undecided'],
    ['bgp_path.last', 'bgp_path.last_nonaggregated', 'Undecided'],
  ])('from "%s" to "%s" is %s', async (old, now, answer) => {
    const cwd = scratchFolder({ 'old.conf': TEXT, 'new.conf': TEXT.replace(old, now) });
    expect((await rtpolHere(['diff', 'old.conf', 'new.conf'], { cwd })).stdout).toMatch(
      new RegExp(`^${answer}`),
    );
  });
});

describe("BIRD's includes", () => {
  const MAIN = `router id 192.0.2.9;\n/*\ninclude "none";\n*/\ninclude "a.inc";\ninclude "b*.inc";\n${session('', 'import filter f; export none;')}`;
  const files = (length) => ({
    'bird.conf': MAIN,
    'a.inc': `NN = [\n 10.0.0.0/${length}\n];`,
    'b.inc': 'filter f {\n if net ~ NN then accept;\n if gw = 192.0.2.1 then accept;\n}',
  });

  it('are followed in order, and keep their own lines', async () => {
    const cwd = scratchFolder(files(8));
    const { stdout, stderr } = await rtpolHere(
      ['eval', '--load', 'bird.conf', '--policy', 'f', '10.0.0.0/8'],
      { cwd },
    );
    expect(stdout).toContain('accept');
    expect(stderr).toMatch(/b\.inc: line 3: if gw/);
  });

  it('are part of one router in a folder, and of its diff', async () => {
    const cwd = scratchFolder();
    for (const length of [8, 9]) {
      mkdirSync(join(cwd, `v${length}`));
      for (const [name, text] of Object.entries(files(length)))
        writeFileSync(join(cwd, `v${length}`, name), text.replace(/ if gw.*/, ''));
    }
    expect(await rtpolHere(['diff', 'v8', 'v9'], { cwd })).toMatchObject({ status: 1 });
    const audit = JSON.parse((await rtpolHere(['audit', 'v8', '--format', 'json'], { cwd })).stdout);
    expect(audit).toMatchObject({ sessions: [{ router: 'bird', understood: true }], undecided: [] });
  });

  it.each([
    ['include "bird.conf";', /bird\.conf:2: .*leads back here/],
    ['include "none";', /bird\.conf:2: .*no such file/],
    ['include "peers/*.conf";', /bird\.conf:2: .*no such folder/],
  ])('are refused: %s', (line, message) => {
    const folder = scratchFolder({ 'bird.conf': `router id 192.0.2.9;\n${line}` });
    expect(() => load(engine, [join(folder, 'bird.conf')])).toThrow(message);
  });

  it('take the name of their own folder as it is', async () => {
    const cwd = scratchFolder();
    for (const [folder, verdict] of Object.entries({ 'a?': 'reject', 'a!': 'accept' })) {
      mkdirSync(join(cwd, folder));
      writeFileSync(join(cwd, folder, 'x.inc'), `${verdict};`);
    }
    writeFileSync(join(cwd, 'a?/bird.conf'), 'router id 192.0.2.9;\nfilter f {\ninclude "x.inc";\n}');
    const args = ['eval', '--load', 'a?/bird.conf', '--policy', 'f', '10.0.0.0/8'];
    expect((await rtpolHere(args, { cwd })).stdout).toContain('reject-route');
  });

  it('are not followed from a text that is no file', () => {
    const folder = scratchFolder(files(8));
    expect(() => load(engine, [{ name: join(folder, 'bird.conf'), content: MAIN }])).toThrow(
      /only .* from disk/,
    );
  });
});

describe("BIRD's reader", () => {
  it('reads a damaged text or refuses it by line, and never prints its password', () => {
    const random = seeded(5);
    for (let round = 0; round < 400 * Number(process.env.RTPOL_TEST_BIRD_SCALE ?? 1); round++) {
      const text = [
        ROAS,
        DEFINES,
        randomFilter(random, 'f'),
        session('password "s3cret";', 'import filter f; export where net.len < 9;'),
      ].join('\n');
      const words = text.split(/(?<=[ \n;(){}])/);
      for (let count = 1 + random.below(3); count > 0; count--)
        words.splice(
          random.below(words.length),
          random.below(3),
          ...(random.chance(0.5) ? [random.pick(words).replace('s3cret', '')] : []),
        );
      let shown;
      try {
        const router = readBird(words.join(''));
        shown = [lower(router).text, ...router.otherLines.map((line) => line.text)].join();
        if (round % 10 === 0) loaded(shown.slice(0, lower(router).text.length));
      } catch (error) {
        expect(error, words.join('')).toBeInstanceOf(RtpolError);
        expect([error.problems[0].line > 0, error.problems[0].path], error.message).toEqual([
          true,
          undefined,
        ]);
        shown = error.message;
      }
      expect(shown, words.join('')).not.toContain('s3cret');
    }
  });

  it.each([
    ['brackets', `filter f { if ${'('.repeat(20_000)}true${')'.repeat(20_000)} then accept; }`],
    ['blocks', `filter f ${'{'.repeat(20_000)}${'}'.repeat(20_000)}`],
    [
      'calls',
      `function g0() { bgp_med = 1; }${Array.from({ length: 60 }, (_, n) => `function g${n + 1}() { g${n}(); g${n}(); }`).join('')} filter f { g60(); accept; }`,
    ],
  ])('gives up on too many %s', (_, text) => {
    expect(unknownLines(text)).toEqual([1]);
  });
});

describeWith([testData], 'the files of route servers and of bgpq4', () => {
  it('are understood whole', () => {
    for (const file of readdirSync(dataPath('routers/bird'))) {
      const router = readBird(readFileSync(dataPath('routers/bird', file), 'utf8'));
      expect([router.points.length > 2, lower(router).notes], file).toEqual([true, []]);
    }
    expect(readBird(readFileSync(dataPath('routers/bgpq4/bird-ipv4.txt'), 'utf8')).lists).toMatchObject([
      { name: 'NN' },
    ]);
  });

  it('can be audited, with no session undecided', async () => {
    for (const file of readdirSync(dataPath('routers/bird'))) {
      const path = dataPath('routers/bird', file);
      const { sessions, undecided } = JSON.parse(
        (await rtpolHere(['audit', path, '--format', 'json'])).stdout,
      );
      const count = readFileSync(path, 'utf8').match(/^protocol bgp /gm).length;
      expect([sessions.filter(({ understood }) => understood).length, undecided], file).toEqual([count, []]);
    }
  });
});
