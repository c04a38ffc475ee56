// What no bgpd can show. test/interop/frr-network.test.ts has FRR's reflector.
import { expect, it } from 'vitest';
import { NO_INTENT } from '../../../library/audit/intent.ts';
import { createEngine } from '../../../library/engine.ts';
import { audit } from '../../../library/jobs/audit.ts';
import { load } from '../../../library/load.ts';

const engine = createEngine();

const ios = (number, neighbors, policy) =>
  [
    ...[
      'version 15.7',
      'interface Loopback0',
      ` ip address 10.0.0.${number} 255.255.255.255`,
      'router bgp 1',
    ],
    ...Object.entries(neighbors).flatMap(([address, lines]) =>
      lines.map((line) => ` neighbor ${address} ${line}`),
    ),
    'ip prefix-list HOP permit 192.0.2.7/32',
    'ip prefix-list HOP permit 10.0.0.2/32',
    ...policy,
    'end\n',
  ].join('\n');

/** From a provider at router 1, over the reflector, to one at router 3. */
function outcome({ set = [], deny, settings = [], match = [] }) {
  const client = ['remote-as 1', 'update-source Loopback0', 'route-reflector-client'];
  const routers = [
    ios(1, { '10.0.0.2': ['remote-as 1'], '46.0.0.1': ['remote-as 2', 'route-map NONE out'] }, [
      'route-map NONE deny 10',
    ]),
    ios(2, { '10.0.0.1': client, '10.0.0.3': [...client, ...settings, 'route-map OUT out'] }, [
      'route-map OUT permit 10',
      ...match,
      ...set,
    ]),
    ios(
      3,
      {
        '10.0.0.2': ['remote-as 1'],
        '46.0.0.3': ['remote-as 3', 'update-source Loopback0', 'route-map OUT out'],
      },
      ['route-map OUT deny 10', deny, 'route-map OUT permit 20'],
    ),
  ].map((content, index) => ({ name: `r${index + 1}`, loaded: load(engine, [{ name: 'file', content }]) }));
  const { findings, undecided } = audit(
    { routers, unread: [], skipped: [] },
    { ...NO_INTENT, roleOf: () => 'provider' },
  );
  if (undecided.length > 0) return 'undecided';
  return findings.some(({ rule }) => rule.name === 'route-leak') ? 'leaks' : 'is safe';
}

const BY_HOP = ' match ip next-hop prefix-list HOP';
const set = [' set local-preference 7', ' set ip next-hop 192.0.2.7'];

it.each([
  ['sets no local preference', { set, deny: ' match local-preference 7' }, 'leaks'],
  ['sets the next hop', { set, deny: BY_HOP }, 'is safe'],
  ['sets it in spite of next-hop-self', { set, deny: BY_HOP, settings: ['next-hop-self all'] }, 'is safe'],
  ['spares reflected routes its next-hop-self', { deny: BY_HOP, settings: ['next-hop-self'] }, 'leaks'],
  ['gives them its address if told to', { deny: BY_HOP, settings: ['next-hop-self all'] }, 'is safe'],
  [
    'tests a next hop that it then replaces',
    { match: [BY_HOP], deny: BY_HOP, settings: ['next-hop-self all'] },
    'undecided',
  ],
])("IOS's reflector %s", (_, lines, expected) => {
  expect(outcome(lines)).toBe(expected);
});
