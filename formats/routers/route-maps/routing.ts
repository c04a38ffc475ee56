// All that a configuration says outside its route-maps and lists. A line that can bear on routes is modelled, on a
// harmless list, or reported.
import { quote } from '../../../yang/errors.ts';
import { entryIn } from '../../../yang/memoize.ts';
import { formatAddress, parseAddress } from '../../../yang/types/ip.ts';
import type { Router, RouterPolicy, TextFinding } from '../model.ts';
import { BgpSections } from './bgp-section.ts';
import { Chains } from './chains.ts';
import { HARMLESS_DEFAULT, HARMLESS_OF_PROTOCOL } from './harmless.ts';
import type { Lists } from './lists.ts';
import { neighborPoints } from './neighbors.ts';
import { OtherLines } from './other-lines.ts';
import { placed, ROUTING, type Placed } from './sections.ts';
import { Uses } from './uses.ts';

/** What gives an interface routes, a VRF or a routing protocol. Shutting it down takes its routes and sessions away. */
const ROUTING_OF_INTERFACE =
  /^(?:no |default )?(?:shutdown|(?:ip )?vrf|isis|ospfv3|ip(?:v6)? (?:address|unnumbered|ospf6?|rip|ripng|(?:(?!authentication|hello|hold)\S+ )?eigrp|router|summary-address|split-horizon))(?: |$)/;
const HARMLESS_OF_INTERFACE =
  /^no ip(?:v6)? address$|^(?:no )?(?:ip(?:v6)? )?(?:ospf6?|ospfv3|isis|rip) (?:authentication(?:-key)?|message-digest-key|password|bfd|(?:hello|dead|retransmit)-interval)(?: .*)?$/;
const NAMES_POLICY =
  /^(?!description |remark ).*(?:route-map|prefix-list|community-list|distribute-list|filter-list) \S/;
const JOINS_VRFS =
  /^(?:(?:import|export) (?:vrf|vpn|ipv[46])|route-target|rt vpn|leak routes|route-replicate|advertise (?:ipv[46]|l2vpn))\b/;
const OWN_ADDRESS = /^(?:ip(?:v6)? address|(?:bgp |ospf6? |ip )?router-id) ([^ /]+)/;

type Routing = Pick<
  Router,
  'hostname' | 'addresses' | 'joinsInstances' | 'points' | 'otherLines' | 'otherUses' | 'findings'
>;

export function readRouting(lists: Lists, routeMaps: ReadonlyMap<string, RouterPolicy>): Routing {
  const { configuration, traits, notes } = lists;
  const others = new OtherLines(lists);
  const chains = new Chains(lists, routeMaps, others);
  const [bgp, uses] = [new BgpSections(traits, notes), new Uses(chains)];
  const addresses = new Map<string, string[]>();
  let hostname: string | undefined;
  let joinsInstances = false;

  function isAccountedFor(line: Placed, header: string): boolean {
    const { text } = line;
    if (header.startsWith('router bgp ') && bgp.read(line)) return true;
    if (!ROUTING.test(header)) {
      const isRouting = header.startsWith('interface ') && ROUTING_OF_INTERFACE.test(text);
      return isRouting ? HARMLESS_OF_INTERFACE.test(text) : !NAMES_POLICY.test(text);
    }
    if (HARMLESS_OF_PROTOCOL.test(text) || HARMLESS_DEFAULT.test(text)) return true;
    const isOfPeer = line.within.some((opener) => /^(?:neighbor|template) /.test(opener));
    const mayUse = line.within.length > 0 || /^(?:no )?ip(?:v6)? protocol /.test(text);
    return mayUse && !isOfPeer && uses.read(line);
  }

  for (const section of [...configuration.routers.values(), ...configuration.sections.values()].flat()) {
    const header = section[0]!.text;
    hostname = /^(?:hostname|switchname) "?([^ "]+)"?$/.exec(header)?.[1] ?? hostname;
    for (const line of placed(section, traits)) {
      const address = parseAddress(OWN_ADDRESS.exec(line.text)?.[1] ?? '');
      if (address) entryIn(addresses, interfaceKey(header), () => []).push(formatAddress(address));
      joinsInstances ||= JOINS_VRFS.test(line.text);
      if (!isAccountedFor(line, header)) others.report(line);
    }
  }
  // Every router has these, so they tell none from another.
  const own = (all: readonly string[]): string[] =>
    all.filter((one) => !/^(?:fe80:|127\.|::1$|0\.0\.0\.0$)/.test(one));
  const addressesOf = (name: string): string[] => own(addresses.get(interfaceKey(`interface ${name}`)) ?? []);
  const findings = [...configuration.lists.values()].flatMap(({ name, gone = [] }) =>
    gone
      .filter(({ replacedAt }) => replacedAt !== undefined)
      .map(({ entry, replacedAt }): TextFinding => ({
        rule: 'replaced-entry',
        line: entry.source.line,
        message: `A later entry of ${quote(name)} has the number ${replacedAt!} too, and takes the place of this one. Give each its own number, or remove this one.`,
      })),
  );
  const points = [...neighborPoints(bgp.instances.values(), chains, addressesOf, findings), ...uses.points()];
  return {
    hostname,
    addresses: own([...new Set([...addresses.values()].flat())]),
    joinsInstances,
    points,
    otherLines: others.lines,
    otherUses: others.uses,
    findings,
  };
}

/** `Loopback 0` and `lo0` are one interface. */
export function interfaceKey(header: string): string {
  return header
    .toLowerCase()
    .replace(/ vrf \S+$| /g, '')
    .replace('loopback', 'lo');
}
