import { describe, expect, test } from 'vitest';
import { audit } from '../../../library/index.ts';

const INTENT = `
own-prefixes: [45.0.0.0/16]
roles: { customer: [{ peer-as: 2001 }], peer: [{ peer-as: 2002 }], provider: [{ peer-as: 2003 }] }
`;

const GUARDS = {
  'default-route': 'from route-filter 0.0.0.0/0 exact; then reject;',
  'own-prefix': 'from route-filter 45.0.0.0/16 orlonger; then reject;',
  'bogon-prefix': `from { ${[
    ...['10.0.0.0/8', '100.64.0.0/10', '169.254.0.0/16', '172.16.0.0/12', '192.0.2.0/24', '192.168.0.0/16'],
    ...['198.18.0.0/15', '198.51.100.0/24', '203.0.113.0/24'],
  ]
    .map((prefix) => `route-filter ${prefix} orlonger;`)
    .join(' ')} } then reject;`,
  'too-specific': 'from route-filter 0.0.0.0/0 prefix-length-range /25-/32; then reject;',
  'transit-path': 'from as-path TRANSIT; then reject;',
  'bogon-asn': 'from as-path BOGON; then reject;',
  'rpki-invalid': 'from validation-database invalid; then reject;',
  'graceful-shutdown': 'from community GSHUT; then local-preference 0;',
};

/** A router with no fault, unless a part is left out or replaced. */
function junos({
  without,
  customer = 'import [ SANE CUSTOMER ];',
  peer = 'import [ SANE PEER ]; export OUT;',
  limit = true,
  peerAs = 2002,
} = {}) {
  const family = `family inet { unicast${limit ? ' { prefix-limit { maximum 100; teardown; } }' : ';'} }`;
  const terms = Object.entries(GUARDS).filter(([name]) => name !== without);
  return `routing-options { autonomous-system 2000; }
protocols { bgp { group G { type external; ${family}
  neighbor 46.0.0.1 { peer-as 2001; ${customer} export OUT; }
  neighbor 46.0.0.2 { peer-as ${peerAs}; ${peer} }
  neighbor 46.0.0.3 { peer-as 2003; import [ SANE PEER ]; export OUT; }
} } }
policy-options {
  policy-statement SANE { ${terms.map(([name, body]) => `term ${name} { ${body} }`).join('\n')} }
  policy-statement CUSTOMER { term own { from route-filter 47.0.0.0/16 exact; then { community add TAG; accept; } } then reject; }
  policy-statement PEER { term all { then { community delete TAG; accept; } } }
  policy-statement OUT { term tagged { from { community TAG; route-filter 47.0.0.0/8 orlonger; } then accept; } then reject; }
  community TAG members 2000:1;
  community GSHUT members 65535:0;
  as-path TRANSIT ".* (174|701|1299|2914|3257|3320|3356|3491|4134|5511|6453|6461|6762|6830|7018) .*";
  as-path BOGON ".* (23456|64496-131071|4200000000-4294967295) .*";
}`;
}

const run = (content, intent = INTENT) =>
  audit({ name: 'edge.conf', content }, { intent: { name: 'intent.yaml', content: intent } });
const found = ({ findings }, check) =>
  findings.filter((one) => one.check === check).map((one) => `${one['attachment-point']} ${one.direction}`);

describe('each check', () => {
  test('finds nothing on a router without faults', () => {
    expect(run(junos())).toMatchObject({ findings: [], undecided: [], 'not-checked': [], answer: 'proved' });
  });

  test.each([
    ['default-route', ['2'], { prefix: '0.0.0.0/0' }],
    ['own-prefix', ['2', '3'], { prefix: expect.stringMatching(/^45\.0\./) }],
    ['bogon-prefix', ['2', '3'], { prefix: '10.0.0.0/8' }],
    ['too-specific', ['2', '3'], { prefix: expect.stringMatching(/\/25$/) }],
    ['transit-path', ['1', '2'], { bgp: { 'as-path': expect.stringMatching(/^2001 \d+$/) } }],
    ['bogon-asn', ['1', '2', '3'], { bgp: { 'as-path': expect.stringMatching(/^2001 (6[45]\d+|23456)$/) } }],
    ['rpki-invalid', ['1', '2', '3'], { bgp: { 'origin-validation': 'invalid' } }],
    ['graceful-shutdown', ['1', '2', '3'], { bgp: { community: ['65535:0'] } }],
  ])('%s is the only finding without its term', (check, hosts, route) => {
    const result = run(junos({ without: check }));
    expect(found(result, check)).toEqual(hosts.map((host) => `46.0.0.${host} import`));
    expect(result.findings).toHaveLength(hosts.length);
    expect(result.findings[0].route).toMatchObject(route);
  });

  test('no-import-filter, on a session of one family', () => {
    expect(found(run(junos({ peer: 'export OUT;' })), 'no-import-filter')).toEqual(['46.0.0.2 import']);
  });

  test("no-export-filter, bogon-prefix and route-leak, where Junos's default sends all that BGP learned", () => {
    const result = run(junos({ peer: 'import [ SANE PEER ];' }));
    expect(found(result, 'no-export-filter')).toEqual(['46.0.0.2 export']);
    expect(found(result, 'bogon-prefix')).toEqual(['46.0.0.2 export']);
    const to = [{ router: 'edge', 'attachment-point': '46.0.0.2', via: [], file: 'edge.conf', line: 4 }];
    expect(result.findings.filter(({ check }) => check === 'route-leak')).toMatchObject([
      { 'attachment-point': '46.0.0.3', to, cause: [{ line: expect.any(Number) }] },
    ]);
  });

  test('open-customer', () => {
    const result = run(junos({ customer: 'import [ SANE PEER ];' }));
    expect(result.findings).toMatchObject([
      { check: 'open-customer', policy: 'PEER', statement: 'all', line: 17 },
    ]);
  });

  test('no-prefix-limit spares a provider, and advice alone is proved', () => {
    const result = run(junos({ limit: false }));
    expect(found(result, 'no-prefix-limit')).toEqual(['46.0.0.1 import', '46.0.0.2 import']);
    expect(result.answer).toBe('proved');
  });
});

test('a finding on a session with a private AS is advice', () => {
  const { findings } = run(
    junos({ without: 'default-route', peerAs: 65001 }),
    INTENT.replace('2002', '65001'),
  );
  expect(findings).toMatchObject([{ check: 'default-route', severity: 'advice' }]);
});

test('an empty intent is refused', () => {
  expect(() => run(junos(), '\r\n')).toThrow('intent.yaml: The intent is empty.');
});

test('a check that lacks a role or own-prefixes is listed as not checked', () => {
  const checks = new Set(run(junos(), '{}')['not-checked'].map(({ check }) => check));
  expect([...checks]).toEqual(['route-leak', 'open-customer', 'own-prefix', 'transit-path']);
});

test('a group without a neighbor is no session', () => {
  const result = run(junos().replace('group G', 'group EMPTY { type external; export PEER; } group G'));
  expect(result.sessions).toHaveLength(3);
  expect(result.findings).toEqual([]);
});

test('space that was reserved in 2024 is only advice', () => {
  const severityWith = (...ranges) => {
    const content = `frr version 8.4.4
router bgp 2000
 neighbor 2001:4860::1 remote-as 2001
 address-family ipv6 unicast
  neighbor 2001:4860::1 activate
  neighbor 2001:4860::1 prefix-list IN in
${ranges.map((range) => `ipv6 prefix-list IN permit ${range} le 48\n`).join('')}`;
    return audit({ name: 'r.conf', content }).findings.find(({ check }) => check === 'bogon-prefix').severity;
  };
  expect(severityWith('3fff::/16', '5f00::/8')).toBe('advice');
  expect(severityWith('3ffe::/15')).toBe('error');
});
