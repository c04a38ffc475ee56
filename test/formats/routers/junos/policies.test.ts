import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../bench/workloads.js';
import { loaded, term } from './support.ts';

const path = (text) => ({ bgp: { 'as-path': text } });
const having = (...community) => ({ bgp: { community } });
const large = (...members) => ({ bgp: { 'large-community': members } });
const extended = (...members) => ({ bgp: { 'ext-community': members } });
const from = (protocol) => ({ 'source-protocol': protocol });
const LIST = 'prefix-list l { 10.0.0.0/8; 2001:db8::/32; }';

describe('from', () => {
  it.each([
    ['route-filter 0/0 exact;', '', ['0.0.0.0/0'], ['10.0.0.0/8', '::/0']],
    ['route-filter 10/8 longer;', '', ['10.1.0.0/16'], ['10.0.0.0/8']],
    ['route-filter 10/8 upto /16;', '', ['10.0.0.0/8', '10.1.0.0/16'], ['10.1.0.0/17']],
    ['route-filter 10/8 prefix-length-range /9-/10;', '', ['10.64.0.0/10'], ['10.0.0.0/8', '10.0.0.0/11']],
    [
      'route-filter 10/8 through 10.128/10;',
      '',
      ['10.0.0.0/8', '10.128.0.0/9', '10.128.0.0/10'],
      ['10.0.0.0/9'],
    ],
    [
      'route-filter 10/8 orlonger; route-filter 10.1/16 exact;',
      '',
      ['10.2.1.0/24', '10.1.0.0/16'],
      ['10.1.1.0/24'],
    ],
    [
      'route-filter 10/8 orlonger; route-filter 10.1/16 exact;',
      'defaults { route-filter walkup; }',
      ['10.1.1.0/24'],
      ['11.0.0.0/8'],
    ],
    [
      'route-filter-list r;',
      'route-filter-list r { 10/8 orlonger; 10.1/16 exact; }',
      ['10.2.1.0/24'],
      ['10.1.1.0/24'],
    ],
    ['prefix-list l;', LIST, ['10.0.0.0/8', '2001:db8::/32'], ['10.0.0.0/9']],
    ['prefix-list l;', 'prefix-list l;', [], ['10.0.0.0/8']],
    ['prefix-list-filter l longer;', LIST, ['10.0.0.0/9'], ['10.0.0.0/8']],
    ['prefix-list l; route-filter 11/8 orlonger;', LIST, ['10.0.0.0/8', '11.1.0.0/16'], ['10.0.0.0/9']],
    ['community c;', 'community c members [ 1:1 no-export ];', [having('1:1', 'no-export')], [having('1:1')]],
    [
      'community [ c d ];',
      'community c members 1:1; community d members 1:2;',
      [having('1:2')],
      [having('1:3')],
    ],
    [
      'community c;',
      'community c members [ 1:2 "^4:(5|6)$" ];',
      [having('1:2', '4:6')],
      [having('4:5'), having('1:2')],
    ],
    ['community c;', 'community c members 100:1..;', [having('1100:100')], [having('100:10')]],
    ['community c;', 'community c members *:7;', [having('5:7')], [having('7:5')]],
    ['community c;', 'community c members *:*;', [having('5:7'), large('1:2:3')], [{}]],
    ['community c;', 'community c { invert-match; members 1:1; }', [{}], [having('1:1')]],
    [
      'community c;',
      'community c { invert-match; members [ 1:1 1:2 ]; }',
      [having('1:1')],
      [having('1:1', '1:2')],
    ],
    ['community c;', 'community c members large:1:*:3;', [large('1:2:3')], [large('11:2:3')]],
    [
      'community c;',
      'community c members target:70000L:01;',
      [extended('route-target:70000:1')],
      [extended('route-origin:70000:1')],
    ],
    [
      'community c;',
      'community c members origin:1:*;',
      [extended('route-origin:1:9')],
      [extended('route-target:1:9')],
    ],
    [
      'community c;',
      'community c members [ 1:1 large:1:2:3 ];',
      [{ bgp: { community: ['1:1'], 'large-community': ['1:2:3'] } }],
      [having('1:1')],
    ],
    ['community-count 2 orhigher;', '', [having('1:1', '1:2')], [having('1:1')]],
    ['as-path a;', 'as-path a 174;', [path('174')], [path('1 174'), path('1174')]],
    ['as-path a;', 'as-path a "()";', [path('')], [path('1')]],
    ['as-path a;', 'as-path a "1|(2 3)";', [path('1'), path('2 3')], [path('1 3')]],
    ['as-path a;', 'as-path a ".* (0|64512-65534) .*";', [path('1 65000 2')], [path('1 2')]],
    ['as-path a;', 'as-path a "7 [0-9]{1,2}";', [path('7 1 9')], [path('7 10')]],
    [
      'as-path-group g;',
      'as-path-group g { as-path a "^1(1)*$"; as-path b "2 .*"; }',
      [path('1 1'), path('2 5')],
      [path('1 2')],
    ],
    ['as-path-calc-length 2 orlower;', '', [path('1 2')], [path('1 2 3')]],
    [
      'validation-database unknown;',
      '',
      [{ bgp: { 'origin-validation': 'not-found' } }],
      [{ bgp: { 'origin-validation': 'valid' } }],
    ],
    [
      'protocol [ static ospf ];',
      '',
      [from('ietf-routing:static'), from('ietf-ospf:ospfv3')],
      [from('ietf-bgp:bgp')],
    ],
    [
      'protocol [ bgp direct isis ospf2 ospf3 rip ripng ];',
      '',
      [from('ietf-bgp:bgp')],
      [from('ietf-routing:static')],
    ],
    ['family inet6;', '', ['2001:db8::/32'], ['10.0.0.0/8']],
    ['neighbor [ 192.0.2.1 2001:DB8::1 ];', '', [{ neighbor: '2001:db8::1' }], [{ neighbor: '192.0.2.2' }]],
    ['next-hop 192.0.2.1;', '', [{ bgp: { 'next-hop': '192.0.2.1' } }], [{}]],
    [
      'interface lo0.0; tag [ 1 2 ];',
      '',
      [{ interface: 'lo0.0', tag: [2] }],
      [{ tag: [2] }, { interface: 'lo0.0' }],
    ],
    [
      'metric 5; origin egp; route-type external;',
      '',
      [{ 'route-type': 'ietf-routing-policy:bgp-external', bgp: { med: 5, origin: 'egp' } }],
      [{ bgp: { med: 5, origin: 'egp' } }],
    ],
  ])('%s %s', async (conditions, definitions, matching, others) => {
    const { accepts } = await loaded(term(conditions, 'accept;', definitions));
    expect([...matching, ...others].filter((route) => accepts(route))).toEqual(matching);
  });

  it('gives random route filters the result of a plain longest-match lookup', async () => {
    const below = seededRandom(15);
    const prefixOf = (bits) => `${Number.parseInt(bits.padEnd(8, '0'), 2)}.0.0.0/${bits.length}`;
    const all = [''];
    for (const bits of all) if (bits.length < 5) all.push(`${bits}0`, `${bits}1`);
    for (let round = 0; round < 40; round++) {
      const written = Array.from({ length: 6 }, (_, index) => {
        const bits = all[below(15)];
        const lower = bits.length + below(2);
        const upper = lower + below(3);
        return [
          `${prefixOf(bits)} prefix-length-range /${lower}-/${upper}`,
          { bits, lower, upper, tag: below(2) * (index + 1) },
        ];
      });
      const filters = [...new Map(written)];
      const lines = filters.map(
        ([text, { tag }]) => `route-filter ${text}${tag ? ` { tag ${tag}; accept; }` : ';'}\n`,
      );
      const { run } = await loaded(term(lines.join(''), 'tag 99; accept;'));
      for (const route of all) {
        const around = filters.map(([, filter]) => filter).filter(({ bits }) => route.startsWith(bits));
        const longest = Math.max(...around.map(({ bits }) => bits.length));
        const first = around.find(
          ({ bits, lower, upper }) =>
            bits.length === longest && lower <= route.length && route.length <= upper,
        );
        expect(run(prefixOf(route)).route?.tag, `${lines.join('')}${route}`).toEqual(
          first && [first.tag || 99],
        );
      }
    }
  });
});

describe('then', () => {
  const definitions =
    'community a members 1:1; community b members [ 1:2 large:1:2:3 ]; community all members .*:.*;';
  const before = { 'as-path': '9', med: 10, community: ['9:9'], 'ext-community': ['route-target:9:9'] };

  it.each([
    [
      'metric 5; metric add 7; local-preference 50; origin egp;',
      { ...before, med: 17, 'local-pref': 50, origin: 'egp' },
    ],
    ['next-hop self; next-hop 192.0.2.9;', { ...before, 'next-hop': '192.0.2.9' }],
    ['as-path-expand 3; as-path-prepend "1 1 2 1.0";', { ...before, 'as-path': '3 1 1 2 65536 9' }],
    [
      'community set b; community add a;',
      { 'as-path': '9', med: 10, community: ['1:2', '1:1'], 'large-community': ['1:2:3'] },
    ],
    [
      'community add b; community delete all; community add a;',
      { 'as-path': '9', med: 10, community: ['1:1'] },
    ],
  ])('%s', async (actions, after) => {
    const { run } = await loaded(term('route-filter 192.0.2.0/24 exact;', `${actions} accept;`, definitions));
    const { route, 'decided-by': decidedBy } = run({ bgp: before });
    expect(route.bgp).toEqual(after);
    expect(decidedBy).toMatchObject({ policy: 'p', statement: 't' });
    expect(
      run({ prefix: '10.0.0.0/8', bgp: before }, { policy: ['p'], 'default-policy': 'accept-route' }).route
        .bgp,
    ).toEqual(before);
  });

  it('sets the metric, not the MED, in a policy that an IGP uses', async () => {
    const { run } = await loaded(
      `${term('', 'metric 5; external { type 1; } preference 7; accept;')} protocols { ospf { export p; } }`,
    );
    expect(run({}).route).toEqual({
      prefix: '192.0.2.0/24',
      metric: 5,
      preference: 7,
      'metric-type': 'ietf-routing-policy:ospf-type-1-metric',
    });
  });

  it('passes over a validation-state that repeats the condition', async () => {
    const { accepts } = await loaded(term('validation-database valid;', 'validation-state valid; accept;'));
    expect(accepts({ bgp: { 'origin-validation': 'valid' } })).toBe(true);
  });
});

describe('flow', () => {
  it('follows next term and next policy, and tries the unnamed term last', async () => {
    const { run } = await loaded(`policy-options {
      policy-statement p {
        then reject;
        term a { then { tag 1; next term; accept; } }
        term b { from { tag 1; family inet; } then next policy; }
      }
      policy-statement q { then accept; } }`);
    expect(run('10.0.0.0/8', { policy: ['p', 'q'] })['decided-by'].policy).toBe('q');
    expect(run('::/0', { policy: ['p', 'q'] })['decided-by']).toMatchObject({
      policy: 'p',
      statement: 'unnamed',
    });
  });

  it("runs a route filter's own actions in place of the term's", async () => {
    const { run } = await loaded(term('route-filter 10/8 exact tag 4; route-filter 11/8 exact;', 'reject;'));
    const chain = { policy: ['p'], 'default-policy': 'accept-route' };
    expect(run('10.0.0.0/8', chain).route.tag).toEqual([4]);
    expect(run('11.0.0.0/8', chain).result).toBe('reject-route');
  });

  it("gives a subroutine that does not decide BGP's default", async () => {
    const { accepts } = await loaded(
      term('policy s;', 'accept;', 'policy-statement s { from tag 1; then reject; }'),
    );
    expect(
      [{ tag: [1] }, {}, from('ietf-bgp:bgp'), from('ietf-routing:static')].map((route) => accepts(route)),
    ).toEqual([false, true, true, false]);
  });

  it('calls a subroutine last, and keeps its changes when it rejects', async () => {
    const { run } = await loaded(
      term('policy s; family inet;', 'reject;', 'policy-statement s { then { tag 1; reject; } }'),
    );
    const chain = { policy: ['p'], 'default-policy': 'accept-route' };
    expect([run('10.0.0.0/8', chain).route.tag, run('::/0', chain).route.tag]).toEqual([[1], undefined]);
  });

  it('marks subroutines that nest too deeply, and still converts', async () => {
    const lines = Array.from(
      { length: 200 },
      (_, n) => `policy-statement s${n} { from { policy s${n + 1}; tag 1; } then accept; }`,
    );
    for (const order of [lines, lines.toReversed()])
      expect(
        (await loaded(`policy-statement s200 { then accept; }\n${order.join('\n')}`)).marked.length,
      ).toBeGreaterThan(0);
  });
});

describe('what is not understood', () => {
  it.each([
    ['rib inet.3;', 'accept;', '', 'from rib inet.3'],
    ['protocol [ static dvmrp ];', 'accept;', '', 'from protocol dvmrp'],
    ['route-filter 10/8 address-mask 255.0.0.0;', 'accept;', '', 'address-mask'],
    ['route-filter 10/8 upto /7;', 'accept;', '', 'upto /7'],
    ['prefix-list l;', 'accept;', '', 'prefix-list l (not defined)'],
    [
      'prefix-list l;',
      'accept;',
      'prefix-list l { apply-path "a <*>"; }',
      'line 1: prefix-list l apply-path',
    ],
    ['prefix-list l; route-filter 0/0 orlonger reject;', 'accept;', LIST, 'overlap'],
    ['community c;', 'accept;', 'community c members color:0:1;', 'color:0:1'],
    ['community c;', 'accept;', 'community c members 65000:;', '65000:'],
    ['as-path a;', 'accept;', 'as-path a "1)|(2";', 'as-path a'],
    ['policy p;', 'accept;', '', 'recursive'],
    ['policy ( a && b );', 'accept;', '', 'from policy'],
    ['', 'community add c;', 'community c members 1:*;', 'then community add c'],
    ['', 'preference add 5;', '', 'preference add 5'],
    ['', 'default-action reject;', '', 'default-action'],
    ['', 'load-balance per-packet accept;', '', 'line 2: then load-balance per-packet'],
  ])('%s %s %s', async (conditions, actions, definitions, note) => {
    const { run, marked, notes } = await loaded(
      term(conditions, actions, `${definitions} policy-statement q { then accept; }`),
    );
    expect(marked).toEqual([expect.stringMatching(/^p\b/)]);
    expect(notes.join('\n')).toContain(note);
    expect(() => run({})).toThrow(/not underst/);
    expect(run({}, { policy: ['q'] }).result).toBe('accept-route');
  });
});

it("does not give an IGP's subroutine BGP's default", async () => {
  const policies = term('policy s;', 'accept;', 'policy-statement s { from protocol static; then accept; }');
  expect((await loaded(`${policies}\nprotocols { ospf { export p; } }`)).marked).toEqual(['p']);
});

it.each(['[0 23456]', '[23456 0]', '[7 0 23456]', '[23456 0-7]'])('reads AS 0 in %s', async (set) => {
  const { accepts } = await loaded(term('as-path a;', 'accept;', `as-path a ".* ${set} .*";`));
  const paths = ['174 0', '23456 174', '174'];
  expect(paths.map((path) => accepts({ bgp: { 'as-path': path } }))).toEqual([true, true, false]);
});

it('reads the communities of origin validation', async () => {
  const { accepts } = await loaded(term('community c;', 'accept;', 'community c members 0x4300:0.0.0.0:2;'));
  const having = (state) => accepts({ bgp: { 'ext-community': [`raw:43:00:00:00:00:00:00:0${state}`] } });
  expect([having(2), having(0)]).toEqual([true, false]);
});
