// Lines that depend on the version or the session, that change no verdict, or that rtpol does not know.
import { describe, expect, it } from 'vitest';
import { readRouterText } from '../../../formats/routers/dialects.ts';
import { readRouteMaps } from '../../../formats/routers/route-maps/read-route-maps.ts';
import { createEngine } from '../../../library/engine.ts';
import { evaluateJson } from '../../../library/json-api.ts';
import { load } from '../../../library/load.ts';

const engine = createEngine();
const M = 'route-map M permit 10';
const textOf = (lines) => lines.replaceAll('; ', '\n');
const converted = (lines, dialect) => readRouterText(Buffer.from(textOf(lines)), dialect).text;

/** The accepted route's BGP attributes, false, or `unknown`. */
function reader(lines, dialect) {
  const { compiled } = load(engine, [{ name: 'file', content: converted(lines, dialect) }]);
  return (given, chain = { policy: ['M'] }) => {
    const { prefix = '192.0.2.0/24', ...bgp } = typeof given === 'string' ? { prefix: given } : given;
    try {
      const verdict = evaluateJson({ engine, compiled }, { ...chain, route: { prefix, bgp } });
      return verdict.result === 'accept-route' && (verdict.route.bgp ?? {});
    } catch (error) {
      if (error.problems?.[0].appTag === 'policy-not-understood') return 'unknown';
      throw error;
    }
  };
}

function example(name, dialects, lines, ...cases) {
  it.each(dialects.split(' '))(`${name} (%s)`, (dialect) => {
    const run = reader(lines, dialect);
    for (const [route, expected] of cases)
      expect(run(route), JSON.stringify(route)).toEqual(expected === true ? expect.any(Object) : expected);
  });
}

const ALL = 'frr ios eos';
const TEN = 'ip prefix-list P seq 5 permit 10.0.0.0/8';
const having = (...community) => ({ community });
const path = (text) => ({ 'as-path': text });
const pref = (value) => ({ 'local-pref': value });

// prettier-ignore
describe('an unknown line', () => {
  for (const line of ['set frobnicate 7', 'match frobnicate 7', 'continue 5', 'sub-route-map N'])
    example(`spares the routes that miss its clause: ${line}`, ALL, `${TEN}; ${M}; ${line}; match ip address prefix-list P`,
      ['10.0.0.0/8', 'unknown'], ['11.0.0.0/8', false]);
  for (const line of ['match metric 1 +- 5', 'match met 2', 'no match metric', 'match invert-result metric 1'])
    example(`may replace or widen a match of its attribute: ${line}`, ALL, `route-map M deny 5; match local-preference 5; ${M}; match metric 1; ${line}`,
      [{ med: 2 }, 'unknown'], [pref(5), false]);
  example('that is no command spoils every route', ALL, `route-map M deny 5; ${M};  frobnicate`, [{}, 'unknown']);
  example('in a deny clause is no certain deny', ALL, `${M}; match metric 1; set frobnicate; continue 20; route-map M deny 20; match frobnicate`, [{ med: 1 }, 'unknown']);
  example('in a prefix list spares what earlier entries decide', ALL,
    `${TEN}; ip prefix-list P seq 6 deny 11.0.0.0/8; ip prefix-list P seq 7 deny 12.0.0.0/8 odd; ip prefix-list P seq 8 permit 13.0.0.0/8; ${M}; match ip address prefix-list P`,
    ['10.0.0.0/8', true], ['11.0.0.0/8', false], ['13.0.0.0/8', 'unknown']);
  example('in a list may move the entries that are typed after it', 'frr',
    `ip prefix-list P seq 99 deny 12.0.0.0/8 eq 9; ip prefix-list P deny any; ip prefix-list P seq 20 permit 10.0.0.0/8; ${M}; match ip address prefix-list P`,
    ['10.0.0.0/8', 'unknown']);
  example('in a community list', ALL, `ip community-list expanded C deny _1:1_; ip community-list expanded C deny 1:2.*2:2; ${M}; match community C`,
    [having('1:1'), false], [having('2:2'), 'unknown']);
  example('that tests what an earlier clause may have changed', 'eos', `${M}; set metric 1; continue; route-map M deny 20; match metric 1`, [{ med: 2 }, 'unknown']);

  const digests = (lines) => converted(lines, 'eos').match(/(?<=digest":")\w+/g);
  const base = `${TEN}; ip prefix-list Q permit 11.0.0.0/8; frobnicate-list F;  member 1; route-map N permit 1; match ip address prefix-list P; ${M}; match metric 1; match metric 2 3; match frobnicate F; sub-route-map N`;
  it.each([['10.0.0.0/8', '10.0.0.0/9'], ['member 1', 'member 2'], ['metric 1', 'metric 4'], ['N permit', 'N deny']])(
    'has another digest when %s becomes %s', (old, now) => {
      expect(digests(base.replace(old, now))).not.toEqual(digests(base));
    });
  it('keeps its digest when other lines change or move', () => {
    expect(digests(base)).toHaveLength(1);
    expect(digests(`!; ${base.replace('11.0', '12.0')}`)).toEqual(digests(base));
  });
});

// prettier-ignore
describe("FRR's version", () => {
  const asPath = `ip as-path access-list A permit _1_; ${M}; match as-path A`;
  const anything = `bgp community-list expanded C permit .*; ${M}; match community C`;
  const zero = `bgp community-list standard C permit 0:0; ${M}; match community C`;
  it.each([
    ['7.2.1', asPath, path('1'), path('1')], ['7.3', asPath, path('1'), 'unknown'],
    ['10.2', anything, {}, {}], ['10.3', anything, {}, false], ['10.3', anything, having('1:1'), having('1:1')],
    ['9.0.5', zero, {}, {}], ['9.1', zero, {}, false], ['9.1', zero.replace('0:0', 'internet'), {}, 'unknown'],
    ['10.2', `${M}; match community-limit 1`, {}, 'unknown'], ['10.3', `${M}; match community-limit 1`, having('1:1', '1:2'), false],
    ['10.6.0', `${M}; match as-path-count 2`, path('1 2'), path('1 2')], ['10.6.0', `${M}; match as-path-count 2`, path('1 2 3'), false],
    ['10.4.2', `${M}; set local-preference +5`, {}, pref(5)], ['10.4.3', `${M}; set local-preference +5`, {}, pref(105)],
    ['10.6.0', `${M}; set local-preference -5`, pref(0), pref(95)], ['10.7.0', `${M}; match metric 0`, { med: 1 }, false],
    ['8.5', `${M}; set as-path prepend 1.0`, {}, 'unknown'], ['9.0', `${M}; set as-path prepend 1.0`, {}, path('65536')],
    ['9.1', `${M}; set as-path exclude all`, path('1 2'), path('')], ['9.1', `${M}; set as-path replace any 7`, path('1 2'), path('7 7')],
    ['8.4', `bgp as-path access-list A permit _1_; no ip as-path access-list A; ${M}; match as-path A`, path('1'), 'unknown'],
  ])('%s: %s', (version, lines, route, expected) => {
    expect(reader(`frr version ${version}; ${lines}`, 'frr')(route)).toEqual(expected);
  });

  it.each([['ip route-source prefix-list S', {}], ['src-peer 192.0.2.1', false]])('on export, match %s', (line, expected) => {
    const run = reader(`frr version 10.3; ip prefix-list S permit 192.0.2.0/24 le 32; ${M}; match ${line}; router bgp 5;  neighbor 192.0.2.1 remote-as 9;  neighbor 192.0.2.1 route-map M out`);
    expect(run({}, { 'attachment-point': '192.0.2.1', direction: 'export' })).toEqual(expected);
  });

  it.each([['ospf', 'unknown'], ['bgp 1', false]])('router %s, and a match that only bgpd has', (protocol, expected) => {
    const run = reader(`frr version 8.4; ${M}; call N; route-map N permit 1; match origin egp; router ${protocol};  redistribute static route-map M`);
    expect(run({}, { 'attachment-point': `redistribute static into ${protocol.split(' ')[0]}`, direction: 'import' })).toEqual(expected);
  });

  it.each([['8.4', '9 2'], ['9.1', '9 1 2']])('%s says which changes of the path an internal session gets', (version, internal) => {
    const neighbor = (address, asn) => ` neighbor ${address} remote-as ${asn};  neighbor ${address} route-map M in`;
    const run = reader(`frr version ${version}; ${M}; call N; route-map N permit 1; set as-path exclude 1; set as-path replace 2; router bgp 5; ${neighbor('192.0.2.1', 5)}; ${neighbor('192.0.2.2', 9)}`);
    const at = (name) => run(path('9 1 2'), { 'attachment-point': name, direction: 'import' })['as-path'];
    expect([at('192.0.2.1'), at('192.0.2.2')]).toEqual([internal, '9 5']);
  });
});

// prettier-ignore
describe('lines', () => {
  example('last-as', ALL, `${M}; set as-path prepend last-as 2`, [path('1 2'), path('1 1 1 2')]);
  example('repeat', 'eos', `${M}; set as-path prepend 1 2 repeat 2`, [path('3'), path('1 2 1 2 3')]);
  example('replacement', 'eos', `${M}; set as-path match all replacement none`, [path('3'), path('')]);
  example('two changes of the path', 'eos', `${M}; set as-path match all replacement 1; set as-path prepend 2`, [{}, 'unknown']);
  example("another maker's line", 'ios', `${M}; match as-path length >= 3`, [{}, 'unknown']);
  example('a length', 'eos', `${M}; match as-path length >= 2 and <= 2`, [path('1'), false], [path('1 2'), true], [path('1 2 3'), false]);
  example('a count', 'eos', `${M}; match community instances = 1`, [{}, false], [having('1:1'), true]);
  example('a sum', 'eos', `${M}; set local-preference +5`, [{}, pref(105)], [pref(0), pref(5)]);
  example('ranges and AS 0', 'eos', `ip as-path access-list A permit _[98-102]$ any; ip as-path access-list A permit _0_ any; ${M}; match as-path A`,
    [path('1 100'), true], [path('1 9'), false], [path('1100'), false], [path('1 0 2'), true]);
  const lists = `${TEN}; ip policy-list A permit;  match ip address prefix-list P;  match metric 1; ip policy-list B permit;  match metric 2; ip policy-list D deny;  match metric 2`;
  example('policy lists', 'ios', `${lists}; ${M}; match policy-list A B`, [{ prefix: '10.0.0.0/8', med: 1 }, true], [{ med: 1 }, false], [{ med: 2 }, true]);
  example('a policy list that denies', 'ios', `${lists}; ${M}; match policy-list D`, [{}, 'unknown']);
  example('a wide list of next hops', ALL, `ip prefix-list H permit 10.0.0.0/8 le 32; ip prefix-list H permit 11.0.0.0/8; ${M}; match ip next-hop prefix-list H`,
    [{ 'next-hop': '10.9.9.9' }, true], [{ 'next-hop': '11.0.0.0' }, false]);
  for (const line of ['seq 4', 'deny 10.0.0.0/8', 'seq 4 deny 10.0.0.0/8'])
    example(`no ip prefix-list P ${line}`, ALL, `ip prefix-list P seq 4 deny 10.0.0.0/8; ${TEN}; no ip prefix-list P ${line}; ${M}; match ip address prefix-list P`, ['10.0.0.0/8', true]);
  for (const [version, line, expected] of [
    ['8.4.4', 'end; no ip prefix-list P seq 9', 'unknown'],
    ['8.4.4', 'end; ip prefix-list P seq 9 permit 11.0.0.0/8', 'unknown'],
    ['8.4.4', 'end; ip prefix-list P seq 9 permit 10.0.0.0/8 le 20', true],
    ['8.4.4', 'no ip prefix-list P seq 9', true],
    ['none', 'no ip prefix-list P seq 9', 'unknown'],
    ['9.0.2', 'end; no ip prefix-list P seq 9', true],
  ])
    example(`${line} below a route-map, in ${version}`, 'frr', `frr version ${version}; ${M}; match ip address prefix-list P; ${TEN}; ip prefix-list P seq 9 permit 10.0.0.0/8 le 24; ${line}`, ['10.0.0.0/8', expected]);
  example('no before an entry that is not there', ALL, `${TEN}; no ip prefix-list P seq 5 deny 10.0.0.0/8; ${M}; match ip address prefix-list P`, ['10.0.0.0/8', 'unknown']);
  const deleting = `ip community-list expanded C permit ^(9|64496):1234$; ${M}; set comm-list C delete`;
  const long = having('9:1234', '9:12345', '64496:1234', '64496:12345');
  example('deletion sees ten characters', 'frr', deleting, [long, having('9:12345')]);
  example('deletion sees all', 'ios', deleting, [long, having('9:12345', '64496:12345')]);
});

// prettier-ignore
describe('a set line that changes no verdict', () => {
  const base = `${TEN}; route-map M deny 5; match metric 1; ${M}; match ip address prefix-list P; set table 7; route-map M permit 20; set weight 1; route-map N permit 1; call M; router bgp 1;  neighbor 192.0.2.1 remote-as 2;  neighbor 192.0.2.1 route-map N in`;
  const keys = (lines) => readRouteMaps(textOf(lines), 'frr').otherLines.map(({ key }) => key);
  example('is no marker', 'frr', base, ['10.0.0.0/8', {}]);
  it.each([['table 7', 'table 8'], ['; set table 7', ''], ['0/8', '0/9'], ['metric 1', 'metric 2'], ['N in', 'N out'], ['call M', 'match tag 1; call M']])(
    'is another line when %s becomes %s', (old, now) => {
      expect(keys(base.replace(old, now))).not.toEqual(keys(base));
    });
  it('is the same line when a later clause changes', () => {
    const direct = base.replace('N in', 'M in');
    expect(keys(`!; ${direct.replace('weight 1', 'weight 2')}`)).toEqual(keys(direct));
  });
});

describe('a backup', () => {
  const clean = `version 15.2\nboot-start-marker\n${M}\n set weight 2\nroute-map N deny 1\nend\n`;
  it.each([
    ' --More-- \b\b\b\b\b\b\b\b\b        \b\b\b\b\b\b\b\b\b',
    ' --More-- ^H^H^H^H^H^H^H^H^H        ^H^H^H^H^H^H^H^H^H',
    '\x1b[7m--More--\x1b[m\r\x1b[K',
    '^[[7m--More--^[[m^M^[[K',
    '\x1b[7m --More-- \x1b[27m\r\x1b[K',
    '<--- More --->\r              \r',
    '\x1b[K',
  ])('reads the same with %j before any line', (codes) => {
    const paged = clean.replace(/^(?=.)/gm, codes).replaceAll('\n', '\r\n');
    expect(readRouteMaps(paged, 'ios')).toEqual(readRouteMaps(clean, 'ios'));
    expect(readRouterText(Buffer.from(paged))?.text).toBe(converted(clean));
  });

  it.each(['boot-start-marker', '! boot system flash:/EOS.swi'])(
    'with %s and no end is cut short',
    (line) => {
      expect(() => converted(`${line}; ${M}`, 'ios')).toThrow('cut short');
    },
  );
});

it("marks a later file's removal of one of two entries with a prefix, for FRR 8.4", () => {
  const files = [
    `frr version 8.4.4; ip prefix-list P seq 4 deny 10.0.0.0/8; ${TEN}; ${M}; match ip address prefix-list P`,
    'no ip prefix-list P seq 4',
  ].map((lines, index) => ({ name: `file ${index}`, content: textOf(lines) }));
  expect(() => evaluateJson(load(engine, files), { policy: ['M'], route: { prefix: '10.0.0.0/8' } })).toThrow(
    /line 1 of file 1: no ip prefix-list/,
  );
});
