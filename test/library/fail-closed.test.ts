// What a router's text may do beyond what its policy says. A diff lists it, or a route gets no verdict.
import { describe, expect, it } from 'vitest';
import { createEngine } from '../../library/engine.ts';
import { diffFolders } from '../../library/index.ts';
import { diffJson, evaluateJson } from '../../library/json-api.ts';
import { load } from '../../library/load.ts';
import { scratchFolder } from '../support/command.ts';

const engine = createEngine();
const read = (from, content) => load(engine, [{ name: 'file', content }], { from });

/** The answer, and then the lines that are listed. Semicolons separate the lines of a text. */
function compared(from, textOf, shared, old, now) {
  const result = diffJson(...[old, now].map((own) => read(from, textOf(`${shared}; ${own}`))), {});
  return [result.answer, ...(result['other-line'] ?? []).map(({ text }) => text)].join('\n');
}

describe('in Junos', () => {
  const BASE =
    'routing-options autonomous-system 64496; B peer-as 64500; B import IN; G neighbor 192.0.2.1; H neighbor 192.0.2.2; ' +
    'P term a from route-filter 10.0.0.0/8 orlonger; P term a then reject';
  const STARTS = {
    B: 'protocols bgp',
    G: 'protocols bgp group g',
    H: 'protocols bgp group h',
    P: 'policy-options policy-statement IN',
  };
  const textOf = (lines) =>
    `${BASE}; ${lines}`
      .split('; ')
      .filter(Boolean)
      .map((line) => `set ${line.replace(/^[BGHP](?= )/, (letter) => STARTS[letter])}\n`)
      .join('');
  const [IN_G, IN_H] = ['G neighbor 192.0.2.3', 'H neighbor 192.0.2.3'];
  const INHERITS = /^undecided\n.*\(the lines that it inherits\)$/m;
  const limit = (family, most) =>
    `G family ${family} unicast prefix-limit maximum ${most}; G family ${family} unicast prefix-limit teardown`;
  const INET_ONLY = 'B family inet unicast; P term b from family inet; P term b then accept';
  const LDP = 'protocols ldp export IN';
  const ADDRESS = 'interfaces lo0 unit 0 family inet address 192.0.2.9';

  // prettier-ignore
  it.each([
    ['H as-override', IN_G, IN_H, INHERITS],
    ['H description x', IN_G, IN_H, /^same$/],
    ['H as-override', '', IN_H, /^different$/],
    ['H local-as 65000 private', '', 'H neighbor 192.0.2.2 local-as 65000', INHERITS],
    ['B family inet unicast rib-group R', '', 'G family inet unicast', INHERITS],
    ['B local-as 65000', '', 'routing-options autonomous-system 64497', /^undecided\n.*autonomous-system/],
    [`${INET_ONLY}; B family route-target`, '', 'P then reject', /^undecided(\nfamily route-target \(.*){2}$/],
    [INET_ONLY, '', 'P then reject', /^same$/],
    ['', '', 'policy-options skip-then-actions', /^undecided\npolicy-options skip-then-actions$/],
    ['', `${ADDRESS}/32`, `${ADDRESS}/24`, /^undecided\ninterfaces lo0 .*\/32\ninterfaces lo0 .*\/24$/],
    [`${ADDRESS}/32`, '', 'interfaces lo0 disable', /^undecided\ninterfaces lo0 disable$/],
    [`${ADDRESS}/32`, 'interfaces lo0 unit 0 disable', '', /^undecided\ninterfaces lo0 unit 0 disable$/],
    ['', '', 'interfaces interface-range r disable', /^undecided\ninterfaces interface-range r disable$/],
    ['', '', 'interfaces xe-0/0/0 unit 0 family inet unnumbered-address lo0.0', /^undecided\n.*lo0.0$/],
    ['', '', 'interfaces lo0 description disable', /^same$/],
    ['protocols rip group r', '', 'routing-options martians 10.0.0.0/8 orlonger', /^undecided\n.*martians/],
    [LDP, '', 'P then accept', /^(?!same)/],
    ['', limit('inet', 10), limit('inet', 20), /^different$/],
    [limit('inet', 99), limit('inet6', 10), limit('inet6', 20), /^undecided\n.*maximum 10\n.*maximum 20$/],
    ['G export ABSENT', '', '', /^same$/],
    ['', 'G export ABSENT', 'G export OTHER', /^undecided/],
    ['logical-systems L protocols bgp group g neighbor 192.0.2.1', '', '', /^same$/],
  ])('with "%s", a change from "%s" to "%s"', (shared, old, now, answer) => {
    expect(compared('junos', textOf, shared, old, now)).toMatch(answer);
  });
});

describe('among route-maps', () => {
  const textOf = (lines) =>
    `interface Loopback1; interface Loopback2; router bgp 1;  neighbor 192.0.2.1 remote-as 2; ${lines}`.replaceAll(
      '; ',
      '\n',
    );
  const N = ' neighbor 192.0.2.1';

  it.each([
    ['ios', `${N} update-source Loopback1`, `${N} update-source Loopback2`],
    ['frr', `${N} maximum-prefix 10`, `${N} maximum-prefix 10 force`],
    ['frr', `${N} local-role peer`, `${N} local-role peer strict-mode`],
    ['frr', `${N} remote-as auto`, `${N} remote-as other`],
    ['frr', '', 'allow-reserved-ranges'],
    ['eos', 'maintenance;  unit System', 'maintenance;  unit System;   quiesce'],
    ['nxos', '', 'system mode maintenance'],
    ['nxos', 'interface Vlan1', 'interface Vlan1;  ip passive-interface eigrp 1'],
  ])('%s lists a change from "%s" to "%s"', (from, old, now) => {
    expect(compared(from, textOf, '', old, now)).toMatch(/^undecided\n/);
  });
});

describe("an interface's state", () => {
  const textIn = (from) => (lines) =>
    `${from === 'iosxr' ? 'route-policy P; pass; end-policy' : 'route-map M permit 10'}; interface Ethernet1${lines}`.replaceAll(
      '; ',
      '\n',
    );

  it.each([
    ...['frr', 'ios', 'eos', 'nxos', 'iosxr'].map((from) => [from, ' shutdown', 'undecided\nshutdown']),
    ['ios', ' shut', 'undecided\nshutdown'],
    ['nxos', ' no shutdown', 'undecided\nno shutdown'],
    ['ios', ' ip unnumbered Loopback0', 'undecided\nip unnumbered Loopback0'],
    ['iosxr', ' ipv4 unnumbered Loopback0', expect.stringMatching(/^undecided\nipv4/)],
    ['ios', ' description shutdown', 'same'],
  ])('in %s, with "%s" added', (from, line, answer) => {
    expect(compared(from, textIn(from), '', '', line)).toEqual(answer);
  });
});

it("numbers the entries of NX-OS's community lists by ones, and takes any of a match's lists", () => {
  const loaded = read(
    'nxos',
    `ip community-list standard A permit 1:1
ip community-list standard A seq 5 deny 1:1
ip community-list standard B permit 2:2
route-map M permit 10
  match community A B
`,
  );
  const resultOf = (one) =>
    evaluateJson(loaded, { policy: ['M'], route: { prefix: '10.0.0.0/8', bgp: { community: [one] } } })
      .result;
  expect(['1:1', '2:2', '3:3'].map(resultOf)).toEqual(['accept-route', 'accept-route', 'reject-route']);
});

describe('a filter that the router may ignore', () => {
  const exported = (loaded, neighbor) => () =>
    evaluateJson(loaded, {
      'attachment-point': '192.0.2.1',
      direction: 'export',
      route: { prefix: '10.0.0.0/8', neighbor },
    }).result;

  it("is Junos's `from neighbor` on export", () => {
    const loaded = read(
      'junos',
      `protocols { bgp { group g { export p; neighbor 192.0.2.1 { peer-as 2; } } } }
policy-options { policy-statement p { term t { from neighbor 192.0.2.9; then accept; } then reject; } }`,
    );
    expect(exported(loaded, '192.0.2.9')()).toBe('accept-route');
    expect(exported(loaded, '192.0.2.8')).toThrow('from neighbor');
    const route = { prefix: '10.0.0.0/8', neighbor: '192.0.2.8' };
    expect(evaluateJson(loaded, { policy: ['p'], route }).result).toBe('reject-route');
  });

  it("is the outbound route-map of a peer group's member on IOS", () => {
    const text = `route-map NONE deny 10
router bgp 1
 neighbor G peer-group
 neighbor G remote-as 2
 neighbor 192.0.2.1 peer-group G
 neighbor 192.0.2.1 route-map NONE out
`;
    expect(exported(read('ios', text))).toThrow('route-map NONE out');
    expect(exported(read('eos', text))()).toBe('reject-route');
  });
});

it('leaves undecided only the sessions whose routes come to a changed line', () => {
  const textOf = (
    damping,
  ) => `protocols { bgp { group g { neighbor 192.0.2.1 { import p; } neighbor 192.0.2.2; } } }
policy-options { policy-statement p { then damping ${damping}; } }`;
  const texts = ['slow', 'fast'].map(textOf);
  const { routers } = diffFolders(...texts.map((text) => scratchFolder({ 'r.conf': text })));
  expect(routers[0].sessions.map(({ answer }) => answer)).toEqual(['undecided', 'same']);
  const answerFor = (chain) => diffJson(...texts.map((text) => read('junos', text)), chain).answer;
  const chains = ['192.0.2.1', '192.0.2.2'].map((name) => ({
    'attachment-point': name,
    direction: 'import',
  }));
  expect([...chains, { policy: ['p'] }].map(answerFor)).toEqual(['undecided', 'same', 'undecided']);
});
