import { describe, expect, it } from 'vitest';
import { readRouterText } from '../../../formats/routers/dialects.ts';
import { refuseOtherMaker } from '../../../formats/documents/unknown-format.ts';
import { createEngine } from '../../../library/engine.ts';
import { evaluateJson } from '../../../library/json-api.ts';
import { load } from '../../../library/load.ts';

const engine = createEngine();
const N = '192.0.2.1';
const BGP = `router bgp 1; neighbor ${N} remote-as 2`;
const MAPS = [
  'route-map NONE deny 10',
  ...[1, 2, 3].map((n) => `route-map W${n} permit 10;  set weight ${n}`),
].join('; ');

/** Lines are separated by semicolons. `run` gives the accepted route's weight or true, false, or `unknown`. */
function read(dialect, lines) {
  const { text, router, notes } = readRouterText(
    Buffer.from(`${MAPS}; ${lines}`.replaceAll('; ', '\n')),
    dialect,
  );
  const { compiled } = load(engine, [{ name: 'file', content: text }]);
  const points = JSON.parse(text)['rtpol:attachment-points']?.['attachment-point'] ?? [];
  function run(point = N, direction = 'import', route = {}) {
    try {
      const input = { 'attachment-point': point, direction, route: { prefix: '10.0.0.0/8', ...route } };
      const verdict = evaluateJson({ engine, compiled }, input);
      return verdict.result === 'accept-route' && (verdict.route.bgp?.weight ?? true);
    } catch (error) {
      if (error.problems?.[0].appTag === 'policy-not-understood') return 'unknown';
      throw error;
    }
  }
  const meaning = JSON.stringify([text, router.otherLines.map(({ key }) => key)]);
  return { ...router, run, notes, text, meaning, points, session: points[0]?.session };
}

// prettier-ignore
describe('a session', () => {
  it('has what the text and the maker say', () => {
    const { points, hostname, addresses } = read('frr', `hostname r1; interface lo;  ip address 10.0.0.1/32;  ipv6 address fe80::1/64; ${BGP}; bgp router-id 10.0.0.9; neighbor ${N} description Transit A; neighbor ${N} update-source lo; neighbor ${N} local-role customer; neighbor ${N} shutdown; address-family ipv4 unicast; neighbor ${N} maximum-prefix 50 80; no neighbor ${N} send-community large`);
    expect([hostname, addresses.toSorted()]).toEqual(['r1', ['10.0.0.1', '10.0.0.9']]);
    expect(points[0]).toMatchObject({ description: 'Transit A', 'local-as': 1, 'local-address': '10.0.0.1' });
    expect(points[0].session).toEqual({ type: 'external', 'peer-address': N, 'peer-as': 2, family: ['iana-bgp-types:ipv4-unicast'], 'peer-role': 'provider', shutdown: true, 'prefix-limit': 50,
      'removes-med': true, 'unsent-community': ['large-community'], 'only-to-customer': true, 'graceful-shutdown': true });
  });

  it.each([
    ['frr', 'description x', undefined],
    ['ios', 'description x', ['community', 'ext-community', 'large-community']],
    ['ios', 'send-community', ['ext-community']],
    ['ios', 'send-community both', undefined],
    ['eos', 'send-community', undefined],
    ['eos', 'send-community standard large', ['ext-community']],
  ])('on %s with %s strips %j', (dialect, line, unsent) => {
    expect(read(dialect, `${BGP}; neighbor ${N} ${line}`).session['unsent-community']).toEqual(unsent);
  });

  it.each([['ios', 'maximum-prefix 5 warning-only'], ['eos', 'maximum-routes 0']])('has no limit on %s with %s', (dialect, line) => {
    expect(read(dialect, `${BGP}; neighbor ${N} ${line}`).session['prefix-limit']).toBeUndefined();
  });

  it.each([
    ['frr', 'router bgp 1 vrf red; neighbor eth0 interface remote-as internal', 'eth0 vrf red', { type: 'internal', 'peer-as': 1, instance: 'red' }],
    ['ios', 'router bgp 1; address-family ipv6 vrf red; neighbor 2001:DB8::1 remote-as 1.2', '2001:db8::1 vrf red', { 'peer-as': 65538, family: ['iana-bgp-types:ipv6-unicast'] }],
    ['eos', 'router bgp 1;  bgp listen range 10.0.0.0/8 peer-group G remote-as 5;  neighbor G peer group', 'G', { type: 'external', 'peer-as': 5 }],
  ])('of %s: %s', (dialect, lines, name, session) => {
    expect(read(dialect, lines).points).toMatchObject([{ name, session }]);
  });

  it('needs no --from where the makers differ only outside verdicts', () => {
    const lines = `${BGP}; neighbor 192.0.2.2 remote-as 1; neighbor 192.0.2.2 route-map W1 out; neighbor ${N} route-map W1 in; neighbor ${N} route-map W2 out`;
    const { run, notes } = read(undefined, lines);
    expect(run()).toBe(1);
    expect(notes.join()).toContain('--from');
    expect(() => read(undefined, `${lines}; no neighbor ${N} send-community`)).toThrow('--from');
  });

  it('tells whether routes pass between VRFs', () => {
    expect(read('frr', `${BGP}; address-family ipv4 unicast; import vrf red`).joinsInstances).toBe(true);
    expect(read('frr', BGP).joinsInstances).toBe(false);
  });
});

const TEMPLATES =
  'router bgp 1; template peer-policy A; route-map W1 in; exit-peer-policy; template peer-policy B; route-map W2 in; exit-peer-policy; template peer-policy C; inherit peer-policy B 20; inherit peer-policy A 10; exit-peer-policy';

// prettier-ignore
it.each([
  ['the highest template counts', 'ios', `${TEMPLATES}; ${BGP}; neighbor ${N} inherit peer-policy C`, 2],
  ["a neighbor's own line is above its template's", 'ios', `${TEMPLATES}; ${BGP}; neighbor ${N} route-map W3 in; neighbor ${N} inherit peer-policy C`, 3],
  ['a template holds for one family', 'ios', `${TEMPLATES}; ${BGP}; address-family ipv6; neighbor ${N} inherit peer-policy A`, true],
  ['an undefined template', 'ios', `${BGP}; neighbor ${N} inherit peer-policy C`, 'unknown'],
  ['a loop of templates', 'ios', `${BGP}; template peer-policy A; inherit peer-policy A 10; neighbor ${N} inherit peer-policy A`, 'unknown'],
  ['a session template gives the AS', 'ios', `router bgp 1; bgp safe-ebgp-policy; template peer-session S; remote-as 1; exit-peer-session; neighbor ${N} inherit peer-session S`, true],
  ['RFC 8212', 'ios', `${BGP}; bgp safe-ebgp-policy`, false],
  ['a confederation needs no policy', 'frr', `${BGP}; bgp confederation peers 2`, true],
  ['an AS that the session will tell', 'frr', `router bgp 1; neighbor ${N} remote-as auto`, 'unknown'],
  ['a line before the neighbor', 'ios', `router bgp 1; neighbor ${N} route-map NONE in; neighbor ${N} remote-as 2`, true],
  ['a line before the neighbor', 'eos', `router bgp 1; neighbor ${N} route-map NONE in; neighbor ${N} remote-as 2`, false],
  ['a late default', 'ios', `${BGP}; no bgp default ipv4-unicast`, true],
  ['a late default', 'eos', `${BGP}; no bgp default ipv4-unicast`, false],
  ['a line for the whole router ends a family', 'frr', `${BGP}; address-family ipv6 unicast; neighbor ${N} description x; neighbor ${N} route-map W1 in`, 1],
  ['a second AS', 'ios', `${BGP}; router bgp 9`, 'unknown'],
  ['a missing route-map', 'eos', `${BGP}; bgp missing-policy direction in action deny; neighbor ${N} route-map GONE in`, false],
  ['a missing route-map the other way', 'eos', `${BGP}; bgp missing-policy direction out action deny-in-out; neighbor ${N} route-map GONE out; neighbor ${N} route-map W1 in`, false],
  ['no route-map under missing-policy', 'eos', `${BGP}; bgp missing-policy direction in action deny`, 'unknown'],
  ['losing the AS', 'eos', `${BGP}; neighbor ${N} route-map W1 in; no neighbor ${N} remote-as`, 1],
])('%s (%s)', (_, dialect, lines, expected) => {
  expect(read(dialect, lines).run()).toBe(expected);
});

// prettier-ignore
describe("bgpd's test of the peer on export", () => {
  const lines = `route-map OUT deny 10;  match peer ${N}; route-map OUT permit 20; ${BGP}; neighbor ${N} route-map OUT out`;
  it('sees the receiver', () => expect(read('frr', lines).run(N, 'export', { neighbor: '192.0.2.9' })).toBe(false));
  it('is unknown where receivers share the route-map', () =>
    expect(read('frr', `${lines}; neighbor 192.0.2.2 remote-as 3; neighbor 192.0.2.2 route-map OUT out`).run(N, 'export')).toBe('unknown'));
});

// prettier-ignore
it.each([
  ['_1\\.4_', ['65540'], ['1 4', '104']],
  ['_65540_', [], ['65540']],
  ['^[0-9]+$', ['7', '65535'], ['65536']],
  ['^[0-9]+\\.[0-9]+$', ['65536', '4200000000'], ['65535']],
  ['^1(_[0-9]+)*_(2|1\\.0)$', ['1 5 65536', '1 2'], ['1 70000 2']],
  ['_6451[2-9]_', ['64512'], ['64511']],
  ['.*', ['70000'], []],
])('in dotted notation, %s matches %j', (expression, matched, others) => {
  const { run } = read('ios', `ip as-path access-list 1 permit ${expression}; ${BGP}; bgp asnotation dot; neighbor ${N} filter-list 1 in`);
  const passes = (path) => run(N, 'import', { bgp: { 'as-path': path } });
  expect([...matched, ...others].map(passes)).toEqual([...matched.map(() => true), ...others.map(() => false)]);
});

it.each(['4$', '_1', '_1.4_', '_6[0-9][0-9][0-9][0-9]_'])(
  'in dotted notation, %s gives no verdict',
  (expression) => {
    const lines = `ip as-path access-list 1 permit ${expression}; ${BGP}; bgp asnotation dot; neighbor ${N} filter-list 1 in`;
    expect(read('ios', lines).run()).toBe('unknown');
  },
);

// prettier-ignore
it.each([
  ['frr', `${BGP}; redistribute static route-map W1`, 'redistribute static into bgp', 'import', 1],
  ['frr', `${BGP}; redistribute static`, 'redistribute static into bgp', 'import', true],
  ['frr', `${BGP}; address-family ipv6 unicast; redistribute static`, 'redistribute static into bgp ipv6', 'import', false],
  ['ios', 'router ospf 1 vrf red;  redistribute bgp 1 subnets route-map W2', 'redistribute bgp 1 into ospf 1 vrf red', 'import', 2],
  ['ios', `${BGP}; redistribute static route-map W1; no redistribute static route-map W1`, 'redistribute static into bgp', 'import', 'unknown'],
  ['ios', 'ip prefix-list P permit 11.0.0.0/8; router eigrp 5;  distribute-list prefix P in', 'eigrp 5 distribute-list in', 'import', false],
  ['frr', `${BGP}; table-map NONE`, 'bgp table-map', 'export', false],
  ['ios', `${BGP}; table-map NONE`, 'bgp table-map', 'export', true],
  ['ios', `${BGP}; network 10.0.0.0 mask 255.0.0.0 route-map W3`, 'bgp network 10.0.0.0/8', 'import', 3],
  ['ios', `${BGP}; network 10.0.0.0 mask 255.255.0.0 route-map W3`, 'bgp network 10.0.0.0/16', 'import', false],
  ['frr', `${BGP}; neighbor ${N} default-originate route-map NONE`, `${N} default-originate`, 'export', false],
  ['ios', `${BGP}; address-family vpnv4; neighbor ${N} activate; neighbor ${N} route-map W2 in`, `${N} vpnv4`, 'import', 2],
  ['ios', 'vrf definition red;  address-family ipv4;   import map W1', 'import map vrf red', 'import', 1],
  ['frr', 'ip protocol bgp route-map NONE', 'ip protocol bgp', 'export', false],
])('%s: %s is a point', (dialect, lines, name, direction, expected) => {
  const { run, points } = read(dialect, lines);
  expect(run(name, direction)).toBe(expected);
  expect(points.find((point) => point.name === name).session).toBeUndefined();
});

// prettier-ignore
describe('a change outside policy', () => {
  const GROUPS = `router bgp 1; neighbor G peer-group; neighbor G allowas-in; neighbor H peer-group; ${BGP}`;
  const EVPN = `router bgp 1; no bgp default ipv4-unicast; neighbor ${N} remote-as 2; address-family evpn; neighbor ${N} activate; exit`;

  it.each([
    ...['allowas-in', 'remove-private-as', 'next-hop-self', 'weight 5', 'local-as 1 no-prepend', 'something new', 'timers 1 2 more'].map((line) => ['ios', BGP, `neighbor ${N} ${line}`]),
    ...['bgp maxas-limit 3', 'network 10.0.0.0', 'aggregate-address 10.0.0.0 255.0.0.0', 'synchronization', 'ip route 0.0.0.0 0.0.0.0 Null0'].map((line) => ['ios', BGP, line]),
    ['ios', 'interface Gi1', ' ip policy route-map W1'],
    ['eos', 'interface Ethernet1', 'no ip routing'],
    ['ios', 'router ospf 1', ' area 1 stub'],
    ['ios', `${BGP}; redistribute static`, 'redistribute static metric 5'],
    ['ios', `${BGP}; address-family vpnv4; neighbor ${N} activate`, `neighbor ${N} send-community both`],
    ['ios', `${BGP}; address-family ipv6; neighbor ${N} activate`, `neighbor ${N} send-community`],
    ['eos', EVPN, `neighbor ${N} route-map W1 in`],
    ['frr', `ip prefix-list P permit 10.0.0.0/8; route-map A permit 10;  call B; route-map B permit 10;  match ip address prefix-list P; router ospf;  something A`, 'ip prefix-list P permit 11.0.0.0/8', 'otherLines'],
    ['frr', GROUPS, `neighbor ${N} peer-group G`, 'otherLines'],
  ])('shows: %s: %s; %s', (dialect, lines, added, part = 'meaning') => {
    const [before, after] = [lines, `${lines}; ${added}`].map((one) => read(dialect, one)[part]);
    const keys = (value) => (part === 'meaning' ? value : value.map(({ key }) => key));
    expect(keys(after)).not.toEqual(keys(before));
  });

  it.each([`neighbor ${N} password hunter2`, `neighbor ${N} timers 3 9`, 'bgp log-neighbor-changes', 'no synchronization', 'snmp-server community hunter2', 'interface Gi1;  description route-map W1;  ip access-group 1 in'])('is harmless: %s', (line) => {
    expect(read('ios', `${BGP}; ${line}`).meaning).toBe(read('ios', BGP).meaning);
  });

  it.each([`neighbor ${N} pasword hunter2`, `neighbor ${N} route-map W1 in password hunter2`, 'router ospf 1;  area 1 virtual-link 1.1.1.1 authentication-key hunter2', 'interface Gi1;  isis passwd hunter2'])('is printed without its secret: %s', (line) => {
    const { otherLines, notes, text } = read('ios', `${BGP}; ${line}`);
    expect(otherLines.length).toBeGreaterThan(0);
    expect([...otherLines.map((one) => one.text), ...notes, text].join()).not.toContain('hunter2');
  });
});

it.each([
  ['Huawei', 'sysname r1\nip as-path-filter 1 permit .*\nbgp 1\n'],
  ['ASA', 'ASA Version 9.8\nroute-map M permit 10\n'],
])('the text of %s is refused', (maker, text) => {
  expect(() => refuseOtherMaker(text)).toThrow(maker);
});

// prettier-ignore
describe('NX-OS', () => {
  const V4 = '    address-family ipv4 unicast';
  const ROUTER = `feature bgp; router bgp 1;   template peer-policy A;     route-map W1 in;   template peer-policy B;     route-map W2 in;   template peer T;     remote-as 2; ${V4};       route-map W3 in;       send-community`;

  it.each([
    ['    remote-as 2', false],
    [`    remote-as 2; ${V4}`, true],
    ['    inherit peer T', 3],
    [`    inherit peer GONE;     remote-as 2; ${V4};       route-map W1 in`, 1],
    [`    inherit peer T; ${V4};       route-map W1 in`, 1],
    [`    inherit peer T; ${V4};       route-map GONE in`, false],
    [`    inherit peer T; ${V4};       inherit peer-policy A 20;       inherit peer-policy B 10`, 2],
    [`    inherit peer T; ${V4};       no route-map W3 in`, 'unknown'],
    [`    remote-as 2; ${V4};   address-family ipv4 unicast;     table-map NONE filter`, true],
  ])('a neighbor with %s', (lines, expected) => {
    for (const from of [undefined, 'ios', 'nxos'])
      expect(read(from, `${ROUTER};   neighbor ${N}; ${lines}`).run()).toBe(expected);
  });

  it('has VRFs that use the templates of the whole router', () => {
    const { run, points } = read('nxos', `${ROUTER};   vrf red;     neighbor ${N};       inherit peer T;     address-family ipv4 unicast;       redistribute direct route-map W1`);
    expect(points[0]).toMatchObject({ group: ['T'], session: { instance: 'red', 'peer-as': 2, 'unsent-community': ['ext-community'] } });
    expect([run(`${N} vrf red`), run('redistribute direct into bgp vrf red')]).toEqual([3, 1]);
  });

  it('is not guessed from nested neighbors alone', () => {
    const lines = `router bgp 1;   neighbor ${N};     remote-as 2; ${V4}`;
    expect(() => read('ios', lines)).toThrow('--from nxos');
    expect(read('nxos', lines).run()).toBe(true);
  });

  it.each([
    ['ip as-path access-list L seq 1 permit "_7_"; route-map M permit 10;   match as-path L', true],
    ['ip community-list standard L seq 1 permit 1:1 2:2; route-map M permit 10;   match community L', false],
    ['ip community-list expanded L seq 1 permit "_1:[0-9]_"; route-map M permit 10;   match community L', true],
    ['route-map M permit 10;   match ip address prefix-list GONE', 'unknown'],
    ['route-map M permit 10;   continue 15; route-map M deny 20', 'unknown'],
  ])('reads %s', (lines, expected) => {
    const { run } = read('nxos', `${lines}; ${BGP}; ${V4};       route-map M in`);
    expect(run(N, 'import', { bgp: { 'as-path': '2 7', community: ['1:1'] } })).toBe(expected);
  });
});
