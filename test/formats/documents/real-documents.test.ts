import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadConfiguration } from '../../../library/index.ts';
import { projectRoot, rtpol, run, scratchFolder } from '../../support/command.ts';
import { dataPath, describeWith, testData, yanglint } from '../../support/prerequisites.ts';

const at = (name) => ({ 'attachment-point': name, direction: 'import' });
const named = (name) => ({ policy: [name] });
const bgp = (attributes) => ({ prefix: '192.0.2.0/24', bgp: attributes });
const accepted = (route) => ({ result: 'accept-route', ...(route && { route }) });
const REJECTED = { result: 'reject-route' };

const POLICY_3 = [
  [
    named('POLICY3'),
    { prefix: '10.0.1.0/24', bgp: { community: ['1:1'] } },
    accepted({ bgp: { 'local-pref': 1000, community: ['65172:17001'] } }),
  ],
  [named('POLICY3'), '10.0.0.0/23', REJECTED],
];

/** For each document, chains and routes with the verdicts that its evident intent gives, or the error. Model-labelled. */
const INTENTS = {
  'ietf/rfc9067-appendix-b1.xml': [
    [named('export-tagged-BGP'), { prefix: '192.0.2.0/24', tag: [10] }, accepted()],
    [named('export-tagged-BGP'), { prefix: '192.0.2.0/24', tag: [11] }, REJECTED],
  ],
  'ietf/rfc9067-appendix-b2.xml': [
    [
      named('export-all-OSPF-prefixes-into-IS-IS-level-2'),
      { prefix: '192.0.2.0/24', 'route-type': 'ietf-routing-policy:ospf-internal-type' },
      accepted({ 'route-level': 'ietf-routing-policy:isis-level-2' }),
    ],
  ],
  'ietf/bgp-draft18-a.1.4.xml': [
    [
      { ...named('TO_R2'), 'default-policy': 'accept-route' },
      { prefix: '3.3.3.3/32', bgp: { community: ['11:11', '9:9'] } },
      accepted({ bgp: { community: ['9:9'] } }),
    ],
  ],
  'ietf/bgp-draft18-a.1.5.xml': [
    [
      { ...named('nexthop_not2_community'), 'default-policy': 'accept-route' },
      bgp({ 'next-hop': '192.0.2.1' }),
      accepted({ bgp: { community: ['55:55'] } }),
    ],
  ],
  'ietf/holo-topo3-1-rt1.policy.json': [
    [named('REDIST'), '10.0.1.0/24', accepted()],
    [named('REDIST'), '10.0.1.0/25', REJECTED],
  ],
  'openconfig/cisco-ydk-24.json': [
    [named('POLICY2'), bgp({ community: ['65172:17001', '65172:16001'] }), accepted()],
    [named('POLICY2'), bgp({ community: ['65172:17001'], 'as-path': '1 65172' }), REJECTED],
    [named('POLICY2'), bgp({ 'as-path': '65172 1' }), accepted({ bgp: { 'local-pref': 50 } })],
  ],
  'openconfig/cisco-ydk-26.json': POLICY_3,
  'openconfig/cisco-ydk-26.xml': POLICY_3,
  'openconfig/featureprofiles-afts_prefix_filtering-3.json': [
    [named('POLICY-SUBNET-V6'), '2001:db8:3::/65', accepted()],
    [named('POLICY-SUBNET-V6'), '2001:db8:3::/64', REJECTED],
    [named('POLICY-DENY-PREFIX-SET-A'), '198.51.100.0/24', REJECTED],
    [named('POLICY-DENY-PREFIX-SET-A'), '198.51.100.0/25', accepted()],
  ],
  'openconfig/featureprofiles-comm_match_action_test-1.json': [
    [at('default/BGP/127.0.0.1/IPV4_UNICAST'), '192.0.2.0/24', REJECTED],
    [
      { ...named('POLICY1'), 'default-policy': 'accept-route' },
      '192.0.2.0/24',
      accepted({ bgp: { community: ['1:1'] } }),
    ],
  ],
  'openconfig/featureprofiles-generate_route-2.json': [
    [at('DEFAULT/LOCAL_AGGREGATE/ISIS/IPV4'), '192.168.2.0/30', accepted()],
    [at('DEFAULT/LOCAL_AGGREGATE/ISIS/IPV4'), '192.168.2.2/32', REJECTED],
  ],
  'openconfig/featureprofiles-gribi_to_bgp_redistribution-1.json': [
    [
      at('TEST_VRF/GRIBI/BGP/IPV4'),
      '198.51.100.1/32',
      accepted({ bgp: { community: ['65535:65535', '65534:20420'] } }),
    ],
    [at('TEST_VRF/GRIBI/BGP/IPV4'), '198.51.100.0/26', REJECTED],
  ],
  'openconfig/featureprofiles-policy_advertise_aggregate_test-1.json': [
    [named('EBGP-IMPORT-IPV4'), '192.0.2.0/24', accepted()],
    [named('EBGP-IMPORT-IPV4'), '192.0.2.0/32', REJECTED],
    [at('DEFAULT/BGP/2001:db9::1/IPV6_UNICAST'), '2001:db8::/32', REJECTED],
  ],
  'openconfig/featureprofiles-prefix_set_test-1.json': [
    [named('IPv4-prefix-set-3'), '10.23.17.0/26', accepted()],
    [named('IPv4-prefix-set-3'), '10.23.17.0/27', REJECTED],
  ],
  'openconfig/featureprofiles-statement_insertion_removal-1.json': [
    [
      named('test-policy'),
      bgp({ community: ['100:3'] }),
      { ...accepted(), 'decided-by': { statement: 'Stmnt_Last' } },
    ],
  ],
  'openconfig/odl-default-policy.xml': [
    [named('default-odl-import-policy'), '192.0.2.0/24', /match-role-set/],
  ],
  'openconfig/ygot-policy-example.json': [
    [named('ipv4-default-only'), '0.0.0.0/0', accepted()],
    [named('ipv4-default-only'), '0.0.0.0/1', REJECTED],
    [named('ipv6-point-to-point'), '2001:db8::/127', accepted()],
  ],
};

const REFUSALS = {
  'ietf/holo-topo1-1-rt1.json': [
    1,
    /afi-safi\[name='iana-bgp-types:ipv4-unicast'\]\/ipv4-unicast: Unknown node "holo-bgp:redistribution"/,
  ],
};

/** Some documents only define sets. A policy of each set's name shows what it holds. */
function probesFor(json) {
  const sets =
    json['ietf-routing-policy:routing-policy']['defined-sets']?.['prefix-sets']?.['prefix-set'] ?? [];
  const taken =
    json['ietf-routing-policy:routing-policy']['policy-definitions']?.['policy-definition'].map(
      ({ name }) => name,
    ) ?? [];
  const probes = [...new Set(sets.map(({ name }) => name))]
    .filter((name) => !taken.includes(name))
    .map((name) => ({
      name,
      statements: {
        statement: [
          {
            name: '1',
            conditions: { 'match-prefix-set': { 'prefix-set': name } },
            actions: { 'policy-result': 'accept-route' },
          },
        ],
      },
    }));
  return JSON.stringify({
    'ietf-routing-policy:routing-policy': { 'policy-definitions': { 'policy-definition': probes } },
  });
}

describeWith([testData, yanglint], "other people's documents", () => {
  const yangDirsFor = (name) =>
    /a\.1\.4|topo1/.test(name) ? ['bgp', 'ietf'].map((folder) => dataPath('yang', folder)) : [];
  const convert = (name) =>
    rtpol([
      'convert',
      dataPath('configs', name),
      ...yangDirsFor(name).flatMap((folder) => ['--yang-dir', folder]),
    ]);

  it('are all covered', () => {
    const names = readdirSync(dataPath('configs'), { recursive: true }).filter((name) =>
      /\.(json|xml)$/.test(name),
    );
    expect(Object.keys({ ...INTENTS, ...REFUSALS }).sort()).toEqual(names.sort());
  });

  it.each(Object.entries(INTENTS))(
    '%s converts to what yanglint accepts, with the verdicts meant',
    async (name, intents) => {
      const { status, stdout, stderr } = await convert(name);
      expect(status, stderr).toBe(0);
      const file = join(scratchFolder({ 'converted.json': stdout }), 'converted.json');
      const published = readdirSync(dataPath('yang/bgp')).filter((module) =>
        /^(ietf-(routing|routing-policy|interfaces|bgp|bgp-policy)|iana-bgp-(community-)?types)@/.test(
          module,
        ),
      );
      const modules = [
        ...published.map((module) => dataPath('yang/bgp', module)),
        ...['ietf-datastores', 'rtpol'].map((module) => join(projectRoot, `yang/modules/${module}.yang`)),
      ];
      const folders = ['bgp', 'ietf'].flatMap((folder) => ['-p', dataPath('yang', folder)]);
      const check = await run(yanglint.path, ['-D', '-t', 'config', ...folders, ...modules, file]);
      expect(check.status, check.stderr).toBe(0);

      const configuration = loadConfiguration(
        [file, { name: 'probes', content: probesFor(JSON.parse(stdout)) }],
        { yangDirs: yangDirsFor(name) },
      );
      for (const [chain, route, verdict] of intents) {
        const evaluate = () =>
          configuration.evaluate(chain, typeof route === 'string' ? { prefix: route } : route);
        if (verdict instanceof RegExp) expect(evaluate).toThrow(verdict);
        else expect(evaluate()).toMatchObject(verdict);
      }
    },
  );

  it.each(Object.entries(REFUSALS))('%s is refused, path by path', async (name, [count, line]) => {
    const { status, stdout, stderr } = await convert(name);
    expect([status, stdout, stderr.trim().split('\n')]).toEqual([
      1,
      '',
      Array(count).fill(expect.stringMatching(line)),
    ]);
  });
});
