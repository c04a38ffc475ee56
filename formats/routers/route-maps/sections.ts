// Where each line outside policy stands: in which section, VRF, address family and block.
import type { Line } from '../not-modelled.ts';
import type { Traits } from './traits.ts';

export interface Placed extends Line {
  /** The lines that open its section and the blocks around it. */
  readonly within: readonly string[];
  readonly opensBlock: boolean;
  /** Empty for the default one. This and the family count the line itself. */
  readonly vrf: string;
  /** Without the word `unicast`, as in `ipv4` or `ipv4 vpn`. */
  readonly family: string | undefined;
  /** It is in a block whose kind rtpol does not know, where a familiar command may mean something else. */
  readonly isInOtherBlock: boolean;
}

/** The first lines of what is about routing as a whole. The last group are strays from some section. */
export const ROUTING = new RegExp(
  `^(?:no |default )?(?:${[
    '(?:ipv6 )?router|(?:ip )?vrf|bgp|as-format|rpki|evpn|segment-routing|track|service routing|feature (?:bgp|ospf|ospfv3|isis|eigrp|rip)',
    'ip(?:v6)? (?:m?route|routing|unicast-routing|protocol|nht|import-table|default-network|policy-list|as-path|bgp)',
    'allow-reserved-ranges|maintenance|system mode maintenance',
    'peer-filter|route-filter|route-tag|dynamic prefix-list|pbr-map|nexthop-group|mac (?:access|prefix)-list|mac-list',
    'neighbor|address-family|template peer\\S*|redistribute|network|aggregate-address|route-map|match|set|call|on-match|continue',
  ].join('|')})(?: |$)`,
);

/** A block ends those that are as deep as it, or deeper. */
const [VRF, PEER, FAMILY, OTHER] = [0, 1, 2, 3];

/** bgpd has these commands only outside an address family, so it leaves the family to run one, and stays out. */
const OF_WHOLE_ROUTER =
  /^(?:no )?(?:neighbor \S+ (?:remote-as|interface|description|update-source|password|timers|shutdown|passive|local-as|local-role|ebgp-multihop|ttl-security|bfd|port|solo|advertisement-interval|disable-connected-check|enforce-first-as|graceful-\S+|capability (?:dynamic|extended-nexthop))(?: |$)|timers bgp |bgp (?!dampening|retain))/;

/** The section's first line, and then the others. The lines that only end a block are left out. */
export function* placed([header, ...lines]: readonly Line[], traits: Traits): Generator<Placed> {
  const blocks: { line: Line; depth: number; isIndented: boolean }[] = [];
  const closeFrom = (isClosed: (block: (typeof blocks)[number]) => boolean): boolean => {
    const first = blocks.findIndex(isClosed);
    return first >= 0 && blocks.splice(first).length > 0;
  };
  yield place(header!, [], lines.length > 0, false);
  for (const [index, line] of lines.entries()) {
    const { text, indent } = line;
    const hasClosed =
      traits.nestsByIndentation && closeFrom((block) => block.isIndented && block.line.indent >= indent);
    if (/^exit(?:-[a-z-]+| peer-\w+)?$|^quit$/.test(text)) {
      if (/^exit.(?:address-family|service-family|peer-)/.test(text))
        closeFrom(({ depth }) => depth >= FAMILY);
      else if (!text.includes('-') && !hasClosed) blocks.pop();
      continue;
    }
    const isAboveDeeper = traits.nestsByIndentation && (lines[index + 1]?.indent ?? 0) > indent;
    const depth = depthOf(text, traits) ?? (isAboveDeeper && !text.includes('neighbor ') ? OTHER : undefined);
    if (depth !== undefined) closeFrom((block) => block.depth >= depth);
    else if (traits.leavesFamily && OF_WHOLE_ROUTER.test(text)) closeFrom(() => true);
    else if (/^(?:no )?(?:neighbor|bgp) /.test(text))
      closeFrom((block) => block.depth === OTHER || block.line.text.startsWith('template '));
    for (const block of blocks) block.isIndented ||= indent > block.line.indent;
    const within = [header!.text, ...blocks.map((block) => block.line.text)];
    yield place(line, within, depth !== undefined, blocks.at(-1)?.depth === OTHER);
    if (depth !== undefined) blocks.push({ line, depth, isIndented: false });
  }
}

function depthOf(text: string, traits: Traits): number | undefined {
  if (/^scope (?:global|vrf \S+)$/.test(text) || (traits.nestsByIndentation && /^vrf \S+$/.test(text)))
    return VRF;
  if (text.startsWith('template peer')) return traits.nestsNeighbors ? PEER : FAMILY;
  if (traits.nestsNeighbors && text.startsWith('neighbor ')) return PEER;
  return /^(?:address|service)-family /.test(text) ? FAMILY : undefined;
}

function place(line: Line, within: readonly string[], opensBlock: boolean, isInOtherBlock: boolean): Placed {
  const openers = opensBlock || within.length === 0 ? [...within, line.text] : within;
  const vrf = openers.map(vrfIn).findLast(Boolean) ?? 'default';
  const family = openers
    .find((text) => text.startsWith('address-family '))
    ?.replace(/^address-family | unicast\b| vrf \S+/g, '');
  return { ...line, within, opensBlock, vrf: vrf === 'default' ? '' : vrf, family, isInOtherBlock };
}

export function vrfIn(opener: string): string | undefined {
  if (!/^(?:no )?(?:(?:ip |scope )?vrf|(?:ipv6 )?router|address-family) /.test(opener)) return undefined;
  return /(?:^| )(?:vrf(?: definition| context| instance)?|view) (\S+)/.exec(opener)?.[1];
}

/** The family of the prefixes that an address family carries, where a policy treats them as it does any prefix. */
export function prefixFamilyOf(family: string): 4 | 6 | undefined {
  const version =
    /^(?:ipv|vpnv|vpn-ipv)([46])(?: multicast| vpn| labeled-unicast| autonomous-system \d+)?$/.exec(
      family,
    )?.[1];
  return version === undefined ? undefined : version === '4' ? 4 : 6;
}

/** What tells a point from those of its name in other families and VRFs. */
export function qualified(name: string, family: string | undefined, vrf: string): string {
  return [name, family, vrf && `vrf ${vrf}`].filter(Boolean).join(' ');
}
