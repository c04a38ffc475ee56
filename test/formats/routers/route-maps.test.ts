import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readRouterText } from '../../../formats/routers/dialects.ts';
import { load as loadDocuments } from '../../../library/load.ts';
import { createEngine } from '../../../library/engine.ts';
import { evaluateJson } from '../../../library/json-api.ts';
import { RtpolError } from '../../../yang/errors.ts';
import { dataPath, describeWith, testData } from '../../support/prerequisites.ts';
import { seeded } from '../../yang/tree/seeded.ts';

const engine = createEngine();
const samples = [];

/** `run` gives the accepted route's BGP attributes, or false. */
function load(text, from, ...others) {
  const { text: content, notes } = readRouterText(Buffer.from(text), from);
  const documents = [content, ...others].map((one) => ({ name: 'file', content: one }));
  const { compiled } = loadDocuments(engine, documents);
  function run(route, chain = { policy: ['M'], 'default-policy': 'accept-route' }) {
    const given = typeof route === 'string' ? { prefix: route } : { prefix: '192.0.2.0/24', bgp: route };
    const verdict = evaluateJson({ engine, compiled }, { ...chain, route: given });
    return verdict.result === 'accept-route' && (verdict.route.bgp ?? {});
  }
  return { run, notes, content, compiled, model: compiled.model };
}

/** Lines are separated by semicolons. Each case is a route and what `run` gives. */
function example(name, dialects, lines, ...cases) {
  const text = lines.replaceAll('; ', '\n');
  samples.push(text);
  it.each(dialects.split(' '))(`${name} (%s)`, (dialect) => {
    const { run } = load(text, dialect);
    for (const [route, expected] of cases) {
      if (typeof expected === 'boolean') expect(Boolean(run(route)), JSON.stringify(route)).toBe(expected);
      else expect(run(route)).toEqual(expected);
    }
  });
}

const ALL = 'frr ios eos';
const M = 'route-map M permit 10';
const having = (...community) => ({ community });
const path = (text) => ({ 'as-path': text });

// prettier-ignore
describe('conditions', () => {
  example('the first entry of a prefix list decides', ALL,
    `ip prefix-list P seq 20 permit 10.0.0.0/8 le 24; ip prefix-list P seq 10 deny 10.1.0.0/16 ge 20; ip prefix-list P seq 30 permit 0.0.0.0/0; ${M}; match ip address prefix-list P`,
    ['10.1.0.0/19', true], ['10.1.0.0/20', false], ['10.2.0.0/24', true], ['10.2.0.0/25', false], ['0.0.0.0/0', true]);
  example('lists of two families share a name', 'frr',
    `ip prefix-list P permit any; ipv6 prefix-list P permit any; ${M}; match ipv6 address prefix-list P`,
    ['10.0.0.0/8', false], ['2001:db8::/32', true]);
  example('a prefix list as a block', 'eos', `ip prefix-list P;    seq 1 permit 10.0.0.0/8 eq 24; ${M}; match ip address prefix-list P`,
    ['10.0.0.0/24', true], ['10.0.0.0/8', false]);
  example('a standard access list tests the address', 'frr ios', `access-list 1 permit 10.2.0.0 0.0.255.255; ${M}; match ip address 1`,
    ['10.2.3.0/24', true], ['10.2.0.0/15', true], ['10.0.0.0/14', false]);
  example('an extended access list tests the mask', 'frr ios',
    `access-list 101 permit ip 10.0.0.0 0.255.255.255 255.255.255.0 0.0.0.128; ${M}; match ip address 101`,
    ['10.2.3.0/24', true], ['10.2.3.128/25', true], ['10.2.3.0/26', false], ['10.2.0.0/23', false]);
  example("zebra's access list", 'frr', `access-list A deny 10.0.0.0/8 exact-match; access-list A permit 10.0.0.0/8; ${M}; match ip address A`,
    ['10.0.0.0/8', false], ['10.0.0.0/9', true]);
  example('an undefined prefix list matches nothing', 'frr', `${M}; match ip address prefix-list P`, ['10.0.0.0/8', false]);
  example('an undefined prefix list matches everything', 'ios', `${M}; match ip address prefix-list P`, ['10.0.0.0/8', true]);
  example('a standard community list', ALL,
    `ip community-list standard C deny 1:1 1:2; ip community-list standard C permit 1:1; ip community-list standard C permit no-export; ${M}; match community C`,
    [having('1:1'), true], [having('1:1', '1:2'), false], [having('no-export'), true], [{}, false]);
  example('internet', ALL, `ip community-list standard C permit internet; ${M}; match community C`, [{}, true]);
  example('exact-match', ALL, `ip community-list standard C permit 1:1; ${M}; match community C exact-match`,
    [having('1:1'), true], [having('1:1', '1:2'), false]);
  example('exact-match of large communities', 'frr', `bgp large-community-list standard C permit 1:1:1; ${M}; match large-community C exact-match`,
    [{ 'large-community': ['1:1:1'] }, true], [{ 'large-community': ['1:1:1', '1:1:11'] }, false]);
  example('an expanded list', ALL, `ip community-list expanded C permit _1:.*|2:2|^3:3$; ${M}; match community C`,
    [having('1:9'), true], [having('11:9'), false], [having('12:23'), true], [having('3:3'), true], [having('3:3', '4:4'), false]);
  example('the first community is the lowest', 'frr ios', `ip community-list expanded C permit ^64496:.*; ${M}; match community C`,
    [having('64497:1', '64496:9'), true], [having('64496:9', '64495:9'), false], [having('64496:9', '9:9'), false], [having('64497:1'), false]);
  example('the last community is the highest', 'frr ios', `ip community-list expanded C permit _20:30$; ${M}; match community C`,
    [having('20:30', '20:4', '3:99'), true], [having('20:30', '20:100'), false], [having('20:30', 'no-export'), false]);
  example('a colon in brackets', 'frr', `bgp community-list expanded C permit _1[0-9:]*_; ${M}; match community C`, [having('12:1'), true], [having('2:1'), false]);
  example('abbreviated keywords', ALL, `ip prefix P den 10.0.0.0/8; ip pref P per 0.0.0.0/0 le 32; route-m M p 10; mat ip add pref P; set loc 5`,
    ['10.0.0.0/8', false], ['11.0.0.0/8', { 'local-pref': 5 }]);
  example('keywords in capitals', 'ios eos', `${M}; Route-Map M DENY 5`, [{}, false]);
  example('a list named like a keyword', 'ios', `ip access-list standard PREF; permit 10.0.0.0; ${M}; match ip address PREF`, ['10.0.0.0/8', true], ['11.0.0.0/8', false]);
  example('optimization is no clause', 'frr', `${M}; no route-map M optimization`, [{}, true]);
  example('well-known communities are searched by name', 'frr', `bgp community-list expanded C permit _65535:|export; ${M}; match community C`,
    [having('65535:9'), true], [having('65535:666'), false], [having('no-export'), true]);
  example('extended communities', 'frr ios', `ip extcommunity-list standard C permit rt 1:1; ip extcommunity-list expanded D permit RT:2:; ${M}; match extcommunity C; match extcommunity D`,
    [{ 'ext-community': ['route-target:2:5'] }, true], [{ 'ext-community': ['route-origin:2:5'] }, false]);
  example('an AS-path list', ALL, `ip as-path access-list A deny _2_; ip as-path access-list A permit ^1_; ${M}; match as-path A`,
    [path('1 3'), true], [path('1 2'), false], [path('11'), false]);
  example('an AS-path list matches characters', 'frr ios', `ip as-path access-list A permit 74$; ${M}; match as-path A`, [path('1 174'), true]);
  example('two lists with denies in one clause', ALL,
    `ip as-path access-list A deny _2_; ip as-path access-list A permit .*; ip community-list standard C deny 1:1; ip community-list standard C permit internet; ${M}; match as-path A; match community C`,
    [path('1'), true], [path('2'), false], [{ ...path('1'), ...having('1:1') }, false]);
  example('any of several lists', 'ios', `ip community-list 1 permit 1:1; ip community-list 2 permit 2:2; ${M}; match community 1 2`,
    [having('2:2'), true], [having('3:3'), false]);
  example('RPKI', 'frr ios', `${M}; match rpki valid; set weight 7`,
    [{ 'origin-validation': 'valid' }, { 'origin-validation': 'valid', weight: 7 }], [{ 'origin-validation': 'invalid' }, false]);
  example('a next hop in a list', 'frr ios', `access-list 1 permit 192.0.2.4 0.0.0.3; ${M}; match ip next-hop 1`,
    [{ 'next-hop': '192.0.2.7' }, true], [{ 'next-hop': '192.0.2.8' }, false]);
  example('metric 0 is dropped', 'frr', `${M}; match metric 0`, [{ med: 5 }, true]);
  example('metric 0 leaves an earlier metric', 'frr', `${M}; match metric 1; match metric 0`, [{ med: 5 }, false]);
  example('an entry without a number comes 5 after the highest', 'frr',
    `ip prefix-list P seq 3 deny 11.0.0.0/8; ip prefix-list P deny any; ip prefix-list P seq 7 permit 10.0.0.0/8; ${M}; match ip address prefix-list P`,
    ['10.0.0.0/8', true]);
  example('a repeated entry is dropped, whatever its number', 'frr',
    `bgp community-list standard C seq 9 deny 1:1 no-export; bgp community-list standard C seq 5 permit 1:1; bgp community-list standard C seq 1 deny 65535:65281 1:1; ${M}; match community C`,
    [having('1:1', 'no-export'), true]);
  example('a prefix after the same with exact-match is dropped', 'frr',
    `access-list A permit 10.0.0.0/8 exact-match; access-list A permit 10.0.0.0/8; ${M}; match ip address A`, ['10.0.0.0/9', false]);
  it('tests the source of IPv4 routes only (frr)', () => {
    const { compiled } = load(`ip prefix-list P permit 192.0.2.1/32\n${M}\n match ip route-source prefix-list P`, 'frr');
    const resultOf = (prefix) => evaluateJson({ engine, compiled }, { policy: ['M'], route: { prefix, neighbor: '192.0.2.1' } }).result;
    expect(['10.0.0.0/8', '2001:db8::/32'].map(resultOf)).toEqual(['accept-route', 'reject-route']);
  });
  example('metric 0', 'ios', `${M}; match metric 0`, [{ med: 5 }, false], [{ med: 0 }, true]);
  example('other attributes of a route', 'frr', `${M}; match tag 5; match interface lo; match source-protocol ospf; match peer 192.0.2.1; match origin igp; match local-preference 5`, [{}, false]);
});

// prettier-ignore
describe('actions', () => {
  example('attributes', ALL, `${M}; set metric -9; set local-preference 5; set origin egp; set as-path prepend 1 1 2 1.0; set tag 4; set distance 9; set metric-type type-1`,
    [{ med: 3, ...path('9') }, { med: 0, 'local-pref': 5, origin: 'egp', ...path('1 1 2 65536 9') }]);
  example('an IPv6 next hop goes to IPv4 routes too', 'frr', `${M}; set ipv6 next-hop global 2001:db8::1`, ['10.0.0.0/8', { 'next-hop': '2001:db8::1' }]);
  example('a line that is repeated unchanged keeps its place', 'frr',
    `bgp community-list standard C permit 1:1; ${M}; set comm-list C delete; set community 1:1; set comm-list C delete`, [{}, having('1:1')]);
  example('a next hop for each family', 'frr', `${M}; set ip next-hop 192.0.2.1; set ipv6 next-hop global 2001:db8::1`,
    ['10.0.0.0/8', { 'next-hop': '192.0.2.1' }], ['2001:db8::/32', { 'next-hop': '2001:db8::1' }]);
  example('quotation marks are part of an expression', 'frr', `bgp community-list expanded C permit "1:1"; ${M}; set comm-list C delete`,
    [having('1:1'), having('1:1')]);
  example('a next hop of one family', ALL, `${M}; set ip next-hop 192.0.2.1`, ['10.0.0.0/8', { 'next-hop': '192.0.2.1' }], ['2001:db8::/32', {}]);
  example('communities', ALL, `${M}; set community none; set large-community 4200000007:1:1 additive`,
    [having('1:1'), { 'large-community': ['4200000007:1:1'] }]);
  const deleting = `ip community-list expanded C deny _1:1_; ip community-list expanded C permit _1:; ${M}; set community 1:3 additive; set comm-list C delete`;
  example('deletion in the order of the lines', 'frr', deleting, [having('1:1', '1:2', '2:2'), having('1:1', '2:2')]);
  example('deletion comes first', 'ios', deleting, [having('1:1', '1:2'), having('1:1', '1:3')]);
  example('deletion of values', 'eos', `${M}; set community 1:1 delete`, [having('1:1', '1:2'), having('1:2')]);
  const targets = (...values) => ({ 'ext-community': values.map((value) => `route-target:${value}`) });
  example('route targets are added', 'frr', `${M}; set extcommunity rt 2:2`, [targets('1:1'), targets('1:1', '2:2')]);
  example('route targets are replaced', 'ios', `${M}; set extcommunity rt 2:2`, [targets('1:1'), targets('2:2')]);
});

// prettier-ignore
describe('going on', () => {
  const continuing = `${M}; match metric 1; set weight 1; continue 30; route-map M deny 20; match metric 1; route-map M deny 30; match local-preference 9`;
  example('the last clause tried decides', 'frr', continuing, [{ med: 1 }, false]);
  example('an earlier permit stands', 'ios eos', continuing, [{ med: 1 }, true], [{ med: 2 }, false], [{ med: 1, 'local-pref': 9 }, false]);
  example('prepending after the last test of the origin', 'frr',
    `${M}; match rpki valid; set as-path prepend 1; on-match next; route-map M permit 20`, [{ 'origin-validation': 'valid' }, { 'origin-validation': 'valid', ...path('1') }]);
  example('a missing target is the next higher', 'frr', `${M}; continue 15; route-map M deny 20`, [{}, false]);
  example('a missing target is ignored', 'ios eos', `${M}; continue 15; route-map M deny 20`, [{}, true]);
  example('any change may come before a certain deny', 'frr', `${M}; set metric rtt; on-match next; route-map M deny 20`, [{}, false]);
  example('past the end', 'frr', `${M}; on-match goto 99; route-map M deny 20`, [{}, true]);
  const testing = `${M}; set metric 1; continue 20; route-map M deny 20; match metric 1; route-map M permit 30`;
  example('later conditions see changes', 'frr', testing, [{}, false]);
  example('later conditions see the route as it came', 'ios', testing, [{}, true]);
  example('a call follows the matches and the sets', 'frr',
    `${M}; match metric 1; call N; set metric 2; on-match next; route-map M permit 20; call UNDEFINED; route-map N deny 5; match local-preference 9; route-map N permit 10; match metric 2; set weight 3`,
    [{ med: 1 }, { med: 2, weight: 3 }], [{ med: 2 }, { med: 2 }], [{ med: 1, 'local-pref': 9 }, false]);
});

describe('what is not understood', () => {
  it.each([
    ['frr', `${M}\n set metric rtt`, 2],
    ['frr', `${M}\n call M`, 2],
    ['frr', `${M}\n set metric +0`, 2],
    [
      'frr',
      `bgp extcommunity-list standard E permit rt 1:1 soo 1:1\n${M}\n set extcommunity rt 1:1\n call N\nroute-map N permit 10\n match extcommunity E`,
      3,
    ],
    ['frr', `${M}\n set metric +1\n set metric 1`, 3],
    ['frr', `${M}\n set community 1:1\n set community none`, 3],
    ['frr', `${M}\n on-match goto 30\n on-match next`, 3],
    ['frr', `route-map M deny 10\n on-match next\n${M}`, 3],
    [
      'frr',
      `access-list A seq 1 permit any\naccess-list A seq 1 deny 10.0.0.0/8\n${M}\n match ip address A`,
      2,
    ],
    [
      'frr',
      `${M}\n set ipv6 next-hop global ::2\n on-match next\nroute-map M deny 20\n match ip next-hop address 192.0.2.1`,
      2,
    ],
    [
      'frr',
      `${M}\n set ip next-hop 192.0.2.1\n set ipv6 next-hop global ::2\n on-match next\nroute-map M permit 20\n match ipv6 next-hop address ::2`,
      3,
    ],
    ['frr', `${M}\n match ipv6 next-hop address ::`, 2],
    ['frr', `${M}\n match ip next-hop address 0.0.0.0`, 2],
    ['frr', `${M}\n set as-path prepend 1\n on-match next\nroute-map M deny 20\n match rpki invalid`, 2],
    ['frr', `${M}\n set as-path prepend 1\n call N\nroute-map N permit 10\n match rpki valid`, 2],
    [
      'frr',
      `${M}\n call N\n on-match next\nroute-map M deny 20\n match rpki invalid\nroute-map N permit 10\n set as-path prepend 1`,
      7,
    ],
    [
      'frr',
      `${M}\n set ip next-hop 192.0.2.1\n on-match next\nroute-map M permit 20\n set ipv6 next-hop global ::2`,
      2,
    ],
    ['frr', `${M}\n mtch metric 1`, 2],
    ['frr', `${M}\nmtch metric 1\nset weight 1`, 3],
    ['frr', `ip prefix-list P permit 10.0.0.0/8 le 7\n${M}\n match ip address prefix-list P`, 1],
    ['frr', `bgp community-list expanded C permit 1:1.*2:2\n${M}\n match community C`, 1],
    ['ios', `access-list 1 permit 10.0.0.0 0.0.254.255\n${M}\n match ip address 1`, 1],
    ['ios', `${M}\n match as-path UNDEFINED`, 2],
    ['ios', `access-list 1 permit 10.0.0.0\n${M}\n match ip address 1 2`, 3],
    ['ios', 'route-map M deny 20\nroute-map M permit', 2],
    ['eos', `${M}\nmatch metric 1\ndefault match metric`, 3],
    ['frr', `bgp community-list expanded C permit ^1:1\n${M}\n match community C`, 1],
    ['eos', `ip community-list regexp C permit ^1:\n${M}\n match community C`, 1],
    ['frr', `${M}\n set metric rtt\n on-match next\nroute-map M deny 20\n match metric 1`, 2],
    ['eos', `ip as-path access-list A permit 74$ any\n${M}\n match as-path A`, 1],
    ['eos', `${M}\n set metric 1\n continue\nroute-map M deny 20\n match metric 1`, 5],
  ])('stops its own policy alone, and names the line: %s %j', (dialect, text, line) => {
    const { run, notes } = load(`${text}\nroute-map OTHER permit 10`, dialect);
    expect(() => run({})).toThrow(`line ${line}: `);
    expect(notes.join()).toContain(`line ${line}: `);
    expect(run({}, { policy: ['OTHER'] })).toEqual({});
  });
});

describe('neighbors', () => {
  const text = `router bgp 1
 neighbor G peer-group
 neighbor G remote-as 2
 neighbor 192.0.2.1 peer-group G
 neighbor 192.0.2.1 password hunter2
 neighbor 192.0.2.2 peer-group G
 neighbor 192.0.2.3 remote-as 1
 address-family ipv4 unicast
  neighbor G route-map M in
  neighbor G prefix-list P in
  neighbor 192.0.2.2 route-map UNDEFINED in
 exit-address-family
 address-family ipv6 unicast
  neighbor 192.0.2.1 activate
  neighbor 192.0.2.1 route-map SIX in
 exit-address-family
ip prefix-list P permit 10.0.0.0/8
${M}
 set weight 4
route-map SIX permit 10
 set weight 6`;
  samples.push(text);
  const at = (name, direction = 'import') => ({ 'attachment-point': name, direction });

  it.each(ALL.split(' '))('inherit filters and route-maps for each family (%s)', (dialect) => {
    const { run, content, notes } = load(text, dialect);
    expect(run('10.0.0.0/8', at('192.0.2.1'))).toEqual({ weight: 4 });
    expect(run('11.0.0.0/8', at('192.0.2.1'))).toBe(false);
    expect(run('2001:db8::/32', at('192.0.2.1'))).toEqual({ weight: 6 });
    expect(run('10.0.0.0/8', at('192.0.2.2'))).toEqual(dialect === 'eos' && {});
    expect(run('10.0.0.0/8', at('192.0.2.1', 'export'))).toEqual(dialect !== 'frr' && {});
    expect(run('10.0.0.0/8', at('192.0.2.3'))).toEqual({});
    expect(run('2001:db8::/32', at('192.0.2.3'))).toBe(false);
    expect(content + notes.join()).not.toContain('hunter2');
  });

  it.each(['no neighbor 192.0.2.1 route-map in', 'default neighbor 192.0.2.1 route-map M in'])(
    'lose a route-map by %s',
    (line) => {
      const applied = 'route-map M deny 10\nrouter bgp 1\n nei 192.0.2.1 route-m M in';
      expect(load(applied, 'eos').run({}, at('192.0.2.1'))).toBe(false);
      expect(load(`${applied}\n ${line}`, 'eos').run({}, at('192.0.2.1'))).toEqual({});
    },
  );

  it("give no verdict where EOS may override their group's route-map", () => {
    const { run } = load(
      `router bgp 1\n neighbor 192.0.2.1 peer group G\n no neighbor 192.0.2.1 route-map in`,
      'eos',
    );
    expect(() => run({}, at('192.0.2.1'))).toThrow('line 3: ');
  });

  it('go with their router', () => {
    expect(load(`${text}\nno router bgp 1`, 'ios').content).not.toContain('192.0.2.1');
  });

  it.each(['ios', 'eos'])(
    "give no verdict where a route-map tests the other family's prefixes (%s)",
    (dialect) => {
      const { run } = load(`${text}\n match ip address prefix-list P`, dialect);
      expect(() => run('2001:db8::/32', at('192.0.2.1'))).toThrow('line 22: ');
      expect(run('10.0.0.0/8', at('192.0.2.3'))).toEqual({});
    },
  );

  it("need no policy in FRR's datacenter profile", () => {
    expect(load(`frr defaults datacenter\n${text}`).run('10.0.0.0/8', at('192.0.2.1', 'export'))).toEqual({});
  });
});

describe('a saved configuration', () => {
  it('may have a byte-order mark, CRLF, prompts, banners and a pager', () => {
    const text = `\uFEFFr1#show run\nversion 15.2\nbanner motd ^C\nroute-map M deny 5\n^C\n${M}\n --More-- \b\b\b   \b\b\b set weight 2\nend\nr1#`;
    expect(load(text.replaceAll('\n', '\r\n')).run({})).toEqual({ weight: 2 });
  });

  it('is refused when it is cut short', () => {
    const text = `Current configuration : 900 bytes\n${M}\n`;
    expect(() => load(text)).toThrow('may be cut short');
    expect(load(`${text}end`).run({})).toEqual({});
  });

  it('needs --from only where the dialects differ', () => {
    expect(load(`${M}\n set weight 1`).notes).toEqual(['converted from FRR, Cisco IOS or Arista EOS']);
    expect(() => load(`${M}\n match ip address prefix-list P`)).toThrow('--from ios');
  });

  it('converts to a valid document however it is garbled', () => {
    const { pick, below } = seeded(15);
    const words = [
      ...samples.join(' ').split(/\s/),
      '4294967296',
      '0',
      '\n',
      '\0',
      '(',
      '__proto__',
      'no',
      '',
    ];
    for (let round = 0; round < 600; round++) {
      const parts = `${pick(samples)}\n${pick(samples)}`.split(/(?=\s)/);
      for (let count = below(4); count > 0; count--)
        parts.splice(below(parts.length), below(2), ` ${pick(words)}`);
      const text = parts.join('');
      expect(() => load(text, pick(ALL.split(' '))), text).not.toThrow();
    }
  });
});

describe("bgpq4's output", () => {
  const policyTesting = (conditions) =>
    JSON.stringify({
      'ietf-routing-policy:routing-policy': {
        'policy-definitions': {
          'policy-definition': [
            {
              name: 'M',
              statements: {
                statement: [{ name: 's', conditions, actions: { 'policy-result': 'reject-route' } }],
              },
            },
          ],
        },
      },
    });

  it.each([
    'no ip prefix-list NN\nip prefix-list NN permit 10.0.0.0/8 ge 9 le 10',
    'no ip prefix-list NN\nip prefix-list NN\n   seq 1 permit 10.0.0.0/8 ge 9 le 10',
    '{ "NN": [\n { "prefix": "10.0.0.0\\/8", "exact": false, "greater-equal": 9, "less-equal": 10 }\n] }',
    '{ "NN": [{ "exact": false, "greater-equal": 9, "less-equal": 10, "prefix": "10.0.0.0/8" }] }',
  ])('is a prefix set for another file: %j', (text) => {
    const { run } = load(text, undefined, policyTesting({ 'match-prefix-set': { 'prefix-set': 'NN' } }));
    expect([8, 9, 10, 11].map((length) => !run(`10.0.0.0/${length}`))).toEqual([false, true, true, false]);
  });

  it.each([
    'no ip as-path access-list NN\nip as-path access-list NN permit ^1(_1)*$\nip as-path access-list NN permit ^1(_[0-9]+)*_(2|3)$',
    '{"NN": [\n 1,2,3\n]}',
  ])('is an AS-path set for another file: %j', (text) => {
    const conditions = { 'ietf-bgp-policy:bgp-conditions': { 'match-as-path-set': { 'as-path-set': 'NN' } } };
    const { run } = load(text, undefined, policyTesting(conditions));
    expect(['1 1', '1 9 3', '1 33'].map((one) => !run(path(one)))).toEqual([true, true, false]);
  });

  it('is refused when its JSON is cut short', () => {
    expect(() => load('{ "NN": [ { "prefix": "10.0')).toThrow(RtpolError);
  });
});

describeWith([testData], "other people's route-maps", () => {
  const filesOf = (folder) =>
    readdirSync(dataPath('routers', folder)).map((name) => [
      name,
      readFileSync(dataPath('routers', folder, name), 'utf8'),
    ]);

  // prettier-ignore
  it.each([
    ['frr', 61, ['vrf104009-import-map', 'vrf3981-import-map', 'vrf3983-import-map']],
    ['ios', 26, ['MAP_NAME2', 'connected-to-bgp', 'mgmt', 'multicaststuff']],
    ['eos', 24, ['RM-CONN-BL-BGP', 'RM-HIDE-ASPATH-IN', 'RM-HIDE-ASPATH-OUT', 'match_community_expanded', 'set_community_list_additive_expanded', 'set_community_list_expanded']],
  ])('of %s are %i, and all but a few are understood', (dialect, count, expected) => {
    const policies = filesOf(dialect).flatMap(([, text]) => {
      const { model } = load(text);
      const names = new Set(Array.from(text.matchAll(/^ *route-map (\S+)/gm), ([, name]) => name));
      return [...names].map((name) => model.policies.get(name));
    });
    expect(policies.flatMap(({ name, unknown }) => (unknown ? [name] : [])).sort()).toEqual(expected);
    expect(policies.length).toBe(count);
  });

  it("include bgpq4's lists, which become sets alone", () => {
    for (const [name, text] of filesOf('bgpq4').filter(([name]) => /^(?:ios|eos|json)/.test(name))) {
      const { content, model } = load(text);
      expect(content, name).toContain(name.includes('as-path') ? '"as-path-set"' : '"ip-prefix"');
      expect(model.policies.values()).toEqual([]);
    }
  });
});
