// The intent that `rtpol audit --init` prints.
import { PEER_ROLES } from '../../evaluator/model/policy.ts';
import { counted } from '../../yang/errors.ts';
import { entryIn } from '../../yang/memoize.ts';
import { printable, printableJson, shortened } from '../../yang/printable.ts';
import { NO_INTENT } from './intent.ts';
import { mayBeExternal, neighborsOf, type Neighbor, type Network } from './network.ts';

const MOST_NAMED = 3;

/** Unedited, it changes nothing about an audit. */
export function starterIntent(network: Network): string {
  const groups = new Map<string, Neighbor[]>();
  for (const neighbor of neighborsOf(network, NO_INTENT.roleOf).filter(mayBeExternal))
    for (const selector of selectorsOf(neighbor)) entryIn(groups, selector, () => []).push(neighbor);
  const entries = [...groups.keys()]
    .sort()
    .map((one) => `    - { ${one} } # ${printable(describe(groups.get(one)!))}`);
  return `# What the network is meant to do. Edit this, and give it to "rtpol audit" with --intent.

# Your own address space, which no neighbor may announce to you.
own-prefixes:
  # - 192.0.2.0/24

# What each neighbor is to you. Move each line from "unknown" to its role.
# An entry selects by router, attachment-point, group or peer-as. Names may have *.
roles:
${[...PEER_ROLES, 'unknown']
  .map((role) => `  ${role}:`)
  .concat(entries)
  .join('\n')}

severity:
  # rpki-invalid: error

invariants:
  # - name: keep-internal
  #   export: { session-type: external }
  #   where: { community: ["64496:888"] }
  #   result: reject-route

waivers:
  # - { check: bogon-prefix, router: edge-1, attachment-point: 203.0.113.9, reason: A private link, until: 2030-06-30 }
`;
}

function selectorsOf({ router, point, session }: Neighbor): string[] {
  const quoted = (name: string): string => printableJson(JSON.stringify(name));
  if (point.groups.length > 0) return point.groups.map((group) => `group: ${quoted(group)}`);
  return [
    session?.peerAs === undefined
      ? `router: ${quoted(router.name)}, attachment-point: ${quoted(point.name)}`
      : `peer-as: ${session.peerAs}`,
  ];
}

function describe(neighbors: readonly Neighbor[]): string {
  const some = (label: string, pick: (one: Neighbor) => string | number | undefined): string[] => {
    const values = [...new Set(neighbors.flatMap((one) => pick(one) ?? []))];
    const more = values.length > MOST_NAMED ? ', …' : '';
    return values.length > 0 ? [`${label}${values.slice(0, MOST_NAMED).join(', ')}${more}`] : [];
  };
  const description = neighbors.find(({ point }) => point.description)?.point.description;
  return [
    counted(neighbors.length, 'session'),
    ...some('AS ', ({ session }) => session?.peerAs),
    ...some('the files say ', ({ role }) => role),
    ...(description ? [shortened(description, 40)] : []),
  ].join('; ');
}
