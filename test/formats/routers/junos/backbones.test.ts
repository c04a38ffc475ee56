// What a line means at its attachment point, and what a line that is not modelled may and may not spoil.
import { describe, expect, it } from 'vitest';
import { readJunos } from '../../../../formats/routers/junos/read-junos.ts';
import { loadConfiguration } from '../../../../library/index.ts';
import { seededRandom } from '../../../bench/workloads.js';
import { loaded, term } from './support.ts';

const path = (text) => ({ bgp: { 'as-path': text } });
const at = (point, direction = 'import') => ({ 'attachment-point': point, direction });
const bgp = (settings, neighbors = 'neighbor 192.0.2.1;') =>
  `protocols { bgp { group g { type external; peer-as 64500; ${settings} ${neighbors} } } }\n`;

/** `+` for accepted, `-` for rejected and `?` for no verdict. */
async function results(text, routes, ...chains) {
  const { accepts } = await loaded(text);
  const sign = (route, chain) => {
    try {
      return accepts(route, chain) ? '+' : '-';
    } catch (error) {
      expect(error.message).toMatch(/not underst/);
      return '?';
    }
  };
  return (chains.length > 0 ? chains : [undefined])
    .map((chain) => routes.map((route) => sign(route, chain)).join(''))
    .join(' ');
}

describe('tables', () => {
  const router = (condition, families = '') =>
    `${bgp(`import p; export p; ${families}`)} routing-instances { v { ${bgp('import p; export p;')} } }
    policy-options { policy-statement p { term t { ${condition}; then accept; } then reject; } }`;
  const chains = [at('192.0.2.1'), at('v/192.0.2.1'), at('192.0.2.1', 'export'), { policy: ['p'] }];

  it.each([
    ['to rib inet.0', '+ - + +'],
    ['from rib inet.0', '+ - + +'],
    ['to rib v.inet.0', '- + - +'],
    ['to rib inet6.0', '- - - -'],
    ['to rib inet.2', '- - - -'],
    ['from rib inet.3', '- - - ?'],
  ])('%s', async (condition, expected) => {
    expect(await results(router(condition), ['10.0.0.0/8'], ...chains)).toBe(expected);
  });

  it.each([
    ['inet.0', 'inet { unicast; labeled-unicast; }', 'ipv4-labeled-unicast', '+?'],
    ['inet.3', 'inet { unicast; labeled-unicast; }', 'ipv4-labeled-unicast', '-?'],
    ['v.inet.0', 'inet unicast; family inet-vpn unicast;', 'l3vpn-ipv4-unicast', '-?'],
    ['inet.0', 'inet unicast; family inet-vpn unicast;', 'l3vpn-ipv4-unicast', '+-'],
  ])('%s with family %s', async (table, families, family, expected) => {
    const routes = [{}, { bgp: { 'afi-safi': `iana-bgp-types:${family}` } }];
    expect(await results(router(`from rib ${table}`, `family ${families}`), routes, chains[2])).toBe(
      expected,
    );
  });

  it('settles those of a subroutine, and not those of two instances in a policy that is named', async () => {
    const text = `${router('from policy s')} policy-options { policy-statement s {
      term a { to rib v.inet.0; then reject; } term b { to rib inet.0; then accept; } } }`;
    expect(await results(text, [{}], ...chains)).toBe('+ - + ?');
  });

  it('jumps past a term for another table', async () => {
    const text = `${router('from policy [ a b ]')} policy-options {
      policy-statement a { term t { from tag 1; then next policy; } term u { from tag 2; then accept; } }
      policy-statement b { term t { to rib inet.2; then reject; } then accept; } }`;
    expect(await results(text, [{}, { tag: [1] }], chains[0])).toBe('++');
  });
});

describe('the neighbor', () => {
  const router = (content) =>
    `${bgp('import p; export p;', 'neighbor 192.0.2.1; neighbor 192.0.2.2;')}
    policy-options { policy-statement p { term t { ${content} } then reject; } }`;

  it('is sure to pass `to neighbor` only on the export that it names', async () => {
    const chains = [at('192.0.2.1', 'export'), at('192.0.2.2', 'export'), at('192.0.2.1')];
    expect(await results(router('to neighbor 192.0.2.1; then accept;'), [{}], ...chains)).toBe('+ ? ?');
  });

  it('gives `next-hop peer-address` on import', async () => {
    const { run } = await loaded(router('then { next-hop peer-address; accept; }'));
    for (const peer of ['192.0.2.1', '192.0.2.2']) expect(run({}, at(peer)).route.bgp['next-hop']).toBe(peer);
    expect(() => run({}, at('192.0.2.1', 'export'))).toThrow(/peer-address/);
  });

  it.each([
    ['accept;', '- +'],
    ['next policy;', '? +'],
  ])('cannot use a route with `next-hop self` from its import: %s', async (flow, expected) => {
    const text = router(`then { next-hop self; ${flow} }`);
    expect(await results(text, [{}], at('192.0.2.1'), at('192.0.2.1', 'export'))).toBe(expected);
  });
});

it('gives random chains with default-action the result of a plain reading', async () => {
  const below = seededRandom(22);
  const FLOWS = ['', '', '', 'next policy', 'accept', 'reject'];
  for (let round = 0; round < 60; round++) {
    const policies = Array.from({ length: 3 }, () =>
      Array.from({ length: 2 }, () => ({
        tag: below(4),
        action: ['', 'accept', 'reject'][below(3)],
        flow: FLOWS[below(6)],
      })),
    );
    const written = policies.map((terms, number) => {
      const lines = terms.map(({ tag, action, flow }, index) => {
        const then = ['metric add 1', action && `default-action ${action}`, flow].filter(Boolean);
        return `term t${index} { ${tag ? `from tag ${tag};` : ''} then { ${then.join('; ')}; } }`;
      });
      return `policy-statement p${number} { ${lines.join('\n')} }`;
    });
    const text = `${bgp('import [ p0 p1 p2 ]; export [ p0 p1 p2 ];')} policy-options { ${written.join('\n')} }`;
    const { run } = await loaded(text);
    const plainly = (tags, accepts) => {
      let med;
      for (const terms of policies)
        for (const { action, flow } of terms.filter(({ tag }) => !tag || tags.includes(tag))) {
          med = (med ?? 0) + 1;
          if (action) accepts = action === 'accept';
          if (flow === 'next policy') break;
          if (flow) return flow === 'accept' && { med };
        }
      return accepts && { med };
    };
    for (const tag of [[], [1], [2], [3], [1, 2], [1, 3], [2, 3], [1, 2, 3]])
      for (const direction of ['import', 'export']) {
        const protocol = direction === 'export' ? { 'source-protocol': 'ietf-routing:static' } : {};
        const { route } = run({ tag, ...protocol }, at('192.0.2.1', direction));
        expect(route ? { med: route.bgp?.med } : false, `${text} ${tag.join()} ${direction}`).toEqual(
          plainly(tag, direction === 'import'),
        );
      }
  }
});

describe('conditions', () => {
  const LISTS =
    'as-list l members [ 7 10-12 ]; as-list-group g { as-list a members 7; as-list b members 1.1; }';
  const paths = ['7 1', '1 11', '1 7 1', '1 {7,99}', '{1,12} 1', '1 {1,70}', '65537'].map(path);

  it.each([
    ['as-path-origins as-list l', '-+-+---'],
    ['as-path-neighbors as-list l', '+---+--'],
    ['as-path-transits as-list l', '+++++--'],
    ['as-path-origins as-list-group g', '---+--+'],
    ['as-path-origins as-list g', '???????'],
  ])('%s', async (condition, expected) => {
    expect(await results(term(`${condition};`, 'accept;', LISTS), paths)).toBe(expected);
  });

  it.each([
    ['!.*', '---'],
    ['.{3,}', '--+'],
    ['1|2', '+--'],
    ['.* (1|2) .*', '+++'],
    ['.* 1 .* | .* 9 .*', '+++'],
    ['^1$|^1 2$', '++-'],
    ['(1 2)|[1 3]{1,2}', '++-'],
    ['.* 1|2 .*', '???'],
    ['(1 2|3) .*', '???'],
  ])('as-path "%s"', async (expression, expected) => {
    const text = term('as-path a;', 'accept;', `as-path a "${expression}";`);
    expect(await results(text, ['1', '1 2', '3 1 2'].map(path))).toBe(expected);
  });

  it.each([
    ['protocols bgp group <*> neighbor <*>', '++-'],
    ['protocols bgp group <*> neighbor <*:*>', '-+-'],
    ['interfaces <*> unit <*> family inet address <*>', '--+'],
    ['protocols bgp group <*>', '???'],
    ['system ntp server <*>', '???'],
  ])('apply-path "%s"', async (applied, expected) => {
    const text = `${bgp('', 'neighbor 192.0.2.1; neighbor 2001:db8::1; inactive: neighbor 10.0.0.0;')}
      interfaces { ge-0/0/0 { unit 0 { family inet { address 10.0.0.1/30; } } } }
      ${term('prefix-list l;', 'accept;', `prefix-list l { apply-path "${applied}"; }`)}`;
    expect(await results(text, ['192.0.2.1/32', '2001:db8::1/128', '10.0.0.0/30'])).toBe(expected);
  });

  const SUBROUTINES = `policy-statement a { term t { from tag 1; then accept; } then reject; }
    policy-statement b { term t { from tag 2; then accept; } then reject; }
    policy-statement m { term t { from tag 2; then { metric 5; accept; } } then reject; }
    policy-statement u { term t { from tag 1; then reject; } }`;

  it.each([
    ['[ a b ]', '-+?+'],
    ['[ a m ]', '?+?+'],
    ['[ u b ]', '?-+?'],
    ['( a && b )', '---+'],
    ['(a || m)', '-+++'],
    ['( !a && u )', '+-+-'],
    ['( u || b )', '+-++'],
    ['( a && nowhere )', '????'],
    ['( a && p )', '????'],
  ])('policy %s', async (called, expected) => {
    const routes = [[], [1], [2], [1, 2]].map((tag) => ({ tag }));
    expect(await results(term(`policy ${called};`, 'accept;', SUBROUTINES), routes)).toBe(expected);
  });
});

it.each([
  ['local-preference add 50;', { 'local-pref': 150 }],
  ['local-preference subtract 500;', { 'local-pref': 0 }],
  ['as-path-expand last-as count 2;', { 'as-path': '9 9 9 8' }],
  ['as-path-expand last-as count 2; as-path-prepend 1;', { 'as-path': '1 1 1 9 8' }],
  ['trace; damping d; tag2 4; next-hop discard; load-balance per-packet;', {}],
])('then %s', async (actions, changed) => {
  const { run } = await loaded(term('', `${actions} accept;`));
  expect(run(path('9 8')).route.bgp).toEqual({ 'as-path': '9 8', ...changed });
});

describe('an unknown line', () => {
  const DEFINED = `policy-statement s { then { tag 1; reject; } } prefix-list l { 10.1.0.0/16; }
    as-path a 1; as-path-group g { as-path a 2; }`;

  it.each([
    ['route-filter 10/8 orlonger;', 'frobnicate; accept;', '??-'],
    ['route-filter 10/8 orlonger; frobnicate 7;', 'accept;', '??-'],
    ['route-filter 10/8 orlonger; frobnicate 7; policy s;', 'accept;', '??-'],
    ['route-filter 10/8 orlonger; protocol [ static dvmrp ];', 'accept;', '??-'],
    ['route-filter 10/8 orlonger; prefix-list l;', 'accept;', '+?-'],
    ['route-filter 10/8 orlonger; route-filter 11/8 address-mask 255.0.0.0;', 'accept;', '???'],
    ['route-filter 10/8 orlonger; route-f 11/8 exact;', 'accept;', '???'],
    ['route-filter 10/8 orlonger; ip-prefix-set s;', 'accept;', '???'],
    ['as-path a; as-path-group g;', 'accept;', '???'],
  ])('spoils only the routes that may come to it: %s %s', async (conditions, actions, expected) => {
    const routes = ['10.0.0.0/8', '10.1.1.0/24', '11.0.0.0/8'];
    expect(await results(term(conditions, actions, DEFINED), routes)).toBe(expected);
  });

  it('spoils every route if it may replace the terms', async () => {
    expect(await results('policy-statement p { term t { then accept; } dynamic-db; }', [{}])).toBe('?');
  });

  const router = `${bgp('import p;')} policy-options {
    condition c { if-route-exists { 10.9.0.0/16; table inet.0; } }
    prefix-list l { 10.1.0.0/16; }
    policy-statement s { from prefix-list l; then accept; }
    policy-statement p {
      term first { from route-filter 10.2.0.0/16 exact; then reject; }
      term t { from { condition c; policy s; } then { metric 5; accept; } } } }`;
  const compared = (after) =>
    loadConfiguration({ name: 'old.conf', content: router }).diff(
      loadConfiguration({ name: 'new.conf', content: after }),
      {
        chain: at('192.0.2.1'),
      },
    ).answer;

  it('leaves a diff decided while it and all that it names stay the same', () => {
    expect(compared(`\n\n${router.replace('term t', 'term renamed')}`)).toBe('same');
    for (const [old, now] of [
      ['10.9.', '10.8.'],
      ['10.1.', '10.3.'],
      ['metric 5', 'metric 6'],
    ])
      expect(compared(router.replace(old, now)), now).toBe('undecided');
  });
});

describe('an action that changes no verdict', () => {
  const router = `${bgp('import [ before p ];')} policy-options {
    damping calm { half-life 10; }
    prefix-list l { 10.1.0.0/16; }
    policy-statement before { from tag 1; then accept; }
    policy-statement p {
      term first { from tag 2; then accept; }
      term t { from prefix-list l; then damping calm; }
      term multicast { to rib inet.2; then origin igp; }
      term last { from tag 3; then reject; } } }`;
  const keys = (text) =>
    readJunos(text)
      .otherLines.filter((line) => line.text.startsWith('policy-statement'))
      .map(({ key }) => key);

  it.each([
    ['then damping calm;', 'then next term;'],
    ['half-life 10', 'half-life 20'],
    ['10.1.0.0', '10.2.0.0'],
    ['tag 1', 'tag 5'],
    ['tag 2', 'tag 5'],
    ['[ before p ]', 'before'],
    ['[ before p ]', '[ p before ]'],
    ['origin igp', 'origin egp'],
  ])('is a change when "%s" becomes "%s"', (old, now) => {
    expect(keys(router.replace(old, now))).not.toEqual(keys(router));
  });

  it('is a change after a `rib` that only multicast routes get past', () => {
    const text = (family, action) => `${bgp(`family inet ${family}; import p;`)} policy-options {
      policy-statement p { term t { to rib inet.0; then accept; } then ${action}; } }`;
    expect(keys(text('any', 'accept'))).not.toEqual(keys(text('any', 'reject')));
    expect(keys(text('unicast', 'accept'))).toEqual([]);
  });

  it('is no change when only a later term changes', () => {
    expect(keys(router)).toHaveLength(2);
    expect(keys(`\n${router.replace('tag 3', 'tag 5')}`)).toEqual(keys(router));
  });
});
