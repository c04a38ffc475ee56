// All that a configuration says outside its policies and sets. A line that can bear on routes is modelled, on a
// harmless list, or reported.
import { entryIn } from '../../../yang/memoize.ts';
import { formatAddress, parseAddress } from '../../../yang/types/ip.ts';
import type { Router, RouterPoint } from '../model.ts';
import { ACCEPTS_ALL, oneWayPoint, onlyPrefix } from '../points.ts';
import { HARMLESS_OF_NEIGHBOR, HARMLESS_OF_PROTOCOL, wholeLine } from '../route-maps/harmless.ts';
import { interfaceKey } from '../route-maps/routing.ts';
import { prefixFamilyOf, qualified, ROUTING } from '../route-maps/sections.ts';
import { asNumberOf } from '../values.ts';
import type { Chains } from './chains.ts';
import { blocksIn, everyBlock, refuse, valueIn, type Block } from './configuration.ts';
import { familyOf, Neighbor, OF_FAMILY, OF_NEIGHBOR, OF_SPEAKER } from './neighbors.ts';

const HARMLESS = wholeLine(
  'shutdown(?<=no shutdown)',
  'bfd (?:fast-detect(?: disable| strict-mode| ipv[46])?|(?:minimum-interval|multiplier) #)',
  String.raw`keychain \S+|session-open-mode \S+|(?:tcp mss|precedence|dscp) \S+|(?:send|receive)-buffer-size(?: #){1,2}`,
  'ebgp-multihop # mpls|ignore-connected-check|graceful-restart (?:disable|(?:restart|stalepath)-time #)',
  'bgp log (?:neighbor changes (?:detail|disable)|message disable)|log adjacency changes(?: detail| disable)?|nsr disable',
  '(?:authentication|message-digest-key|hello-password|lsp-password)(?: .*)?|(?:hello|dead|retransmit)-interval #',
);
const ROUTING_OF_INTERFACE = /^(?:no )?(?:vrf|ipv[46] (?:address|unnumbered)) |^shutdown$/;
const PEER = /^(?:neighbor|(?:neighbor|session|af)-group) /;
const JOINS_VRFS = /^(?:import|export) (?:route-target|from|to)\b/;
const CALL = / ?\b(?:route|table)-policy ([^ ()]+(?: ?\([^()]*\))?)/;
/** The places where a policy accepts or rejects routes. Each is matched without the policy. */
const USE =
  /^(?:redistribute (?:connected|static|subscriber|rip|(?:ospf|ospfv3|isis|bgp|eigrp) \S+)|network [\d.a-f:]+\/\d+|aggregate-address \S+|default-information originate|distribute-list in|import(?: from default-vrf)?|export(?: to default-vrf)?|table-policy)(?= |$)/;

type Routing = Pick<Router, 'hostname' | 'addresses' | 'joinsInstances' | 'points'>;

export function readRouting(root: Block, chains: Chains): Routing {
  const uses = new Map<string, RouterPoint>();
  const withOtherLines = new Set<Block>();
  const addresses = new Map<string, string[]>();
  let joinsInstances = false;

  function walk(block: Block, within: readonly Block[]): void {
    const { text } = block;
    const address = parseAddress(/^(?:ipv[46] address|(?:bgp )?router-id) ([^ /]+)/.exec(text)?.[1] ?? '');
    if (address && !/^(?:fe80:|127\.)/i.test(formatAddress(address)))
      entryIn(addresses, interfaceKey(within[0]?.text ?? ''), () => []).push(formatAddress(address));
    joinsInstances ||= JOINS_VRFS.test(text);
    const place = within.map((one) => one.text);
    if (!isAccountedFor(block, place) && !readUse(block, place)) {
      for (const one of within) withOtherLines.add(one);
      chains.report(block, place);
    }
    for (const child of block.children.values()) walk(child, [...within, block]);
  }

  function readUse(source: Block, place: readonly string[]): boolean {
    const [header = '', ...inner] = place;
    const call = CALL.exec(source.text)?.[1];
    const rest = source.text.replace(CALL, (all) => (all.startsWith('table') ? 'table-policy' : '')).trim();
    const what = USE.exec(rest)?.[0];
    const family = inner.filter((text) => text.startsWith('address-family ')).map(familyOf)[0];
    const version = family ? prefixFamilyOf(family) : header.startsWith('router ospfv3 ') ? 6 : 4;
    const isInPlace =
      /^(?:router|vrf) /.test(header) && inner.every((text) => /^(?:vrf|address-family) /.test(text));
    if (!what || !version || !isInPlace || (call === undefined && !what.startsWith('redistribute ')))
      return false;
    const protocol = header.startsWith('router ') ? header.replace(/^router (?:(bgp) \S+)?/, '$1') : '';
    const vrf = place.findLast((text) => text.startsWith('vrf '))?.slice('vrf '.length) ?? '';
    const title = what.startsWith('redistribute ')
      ? `${what} into ${protocol}`
      : `${protocol} ${what}`.trim();
    const name = qualified(title, family === 'ipv4' ? undefined : family, vrf);
    // Which of two such lines holds, or what a `no` leaves of one, depends on their options.
    const isUnsure = uses.has(name);
    const chain = isUnsure
      ? chains.marked(source)
      : call === undefined
        ? ACCEPTS_ALL
        : chains.through(call, source, name);
    const gate = what.startsWith('network ')
      ? onlyPrefix(what.slice('network '.length), source.line)
      : undefined;
    const localAs = asNumberOf(/^router bgp (\S+)/.exec(header)?.[1]);
    const direction = /^(?:export|table|default)/.test(what) ? 'export' : 'import';
    const gated = gate
      ? { ...chain, policies: [gate, ...chain.policies] }
      : chains.only(version, chain, source.line);
    uses.set(name, oneWayPoint({ name, line: source.line, localAs }, direction, gated));
    if (rest !== what || /^(?:network|aggregate|default)/.test(what)) chains.report(source, place, rest);
    return true;
  }

  for (const block of root.children.values()) walk(block, []);
  const doubtIn = doubts(root);
  const routers = blocksIn(root, 'router bgp ');
  if (routers[1]) refuse(routers[1], 'rtpol reads one BGP instance, and this is a second.');
  const sessions = routers.flatMap((router) => {
    const confederation = new Set(
      blocksIn(router, 'bgp confederation peers').flatMap((block) =>
        [block, ...everyBlock(block)].flatMap(({ text }) => text.split(' ').map(asNumberOf)),
      ),
    );
    return [router, ...blocksIn(router, 'vrf ')].flatMap((block) => {
      const speaker = {
        router,
        block,
        vrf: block === router ? '' : block.text.slice('vrf '.length),
        confederation,
        doubtIn: (one: Block) => doubtIn(root) ?? doubtIn(one),
        hasOtherLines: (group: Block) => withOtherLines.has(group),
        addressesOf: (name: string) => addresses.get(interfaceKey(`interface ${name}`)) ?? [],
      };
      return blocksIn(block, 'neighbor ').flatMap((one) => new Neighbor(one, speaker, chains).points());
    });
  });
  return {
    hostname: valueIn(root, 'hostname'),
    addresses: [...new Set([...addresses.values()].flat())],
    joinsInstances,
    points: [...sessions, ...uses.values()],
  };
}

function isAccountedFor(block: Block, place: readonly string[]): boolean {
  const { text } = block;
  const [header = text, parent = ''] = [place[0], place.at(-1)];
  const isBgp = header.startsWith('router bgp ');
  // What stands between BGP, or its VRF, and the line.
  const inner = place.slice(place[1]?.startsWith('vrf ') ? 2 : 1);
  const isOfPeer = isBgp && PEER.test(inner[0] ?? '');
  const isOfFamily = isOfPeer && inner.length === 2 && parent.startsWith('address-family ');
  const isMisplaced = PEER.test(text)
    ? inner.length > 0 || place.length === 0
    : /^(?:route-policy .* (?:in|out)|use af-group \S+)$/.test(text)
      ? !isOfFamily
      : /^(?:remote-as|use (?:neighbor|session)-group) /.test(text) && !(isOfPeer && inner.length === 1);
  if (isMisplaced && (isBgp || place.length === 0))
    refuse(
      block,
      'This line is not in the block that it belongs to. Indent the text as the router prints it.',
    );
  if (isHarmless(text)) return true;
  if (isOfPeer) return isOfFamily ? OF_FAMILY.test(text) : inner.length === 1 && OF_NEIGHBOR.test(text);
  if (isBgp) return inner.length === 0 && (place.length === 0 || PEER.test(text) || OF_SPEAKER.test(text));
  if (/^(?:apply|exclude)-(?:group|template)/.test(text)) return false;
  if (header.startsWith('interface ')) return !ROUTING_OF_INTERFACE.test(text);
  return (
    !ROUTING.test(header) &&
    !/^(?:group|template) /.test(header) &&
    !/^(?!remark ).*route-policy \S/.test(text)
  );
}

function isHarmless(text: string): boolean {
  return [HARMLESS, HARMLESS_OF_NEIGHBOR, HARMLESS_OF_PROTOCOL].some((list) => list.test(text));
}

/** Finds a block's line that may give or take a neighbor's settings, in a way that rtpol does not follow. */
function doubts(root: Block): (block: Block) => Block | undefined {
  const [found, groups] = [new Map<Block, { line: Block | undefined }>(), new Map<string, boolean>()];
  const isIdle = (name: string): boolean =>
    entryIn(groups, name, () => {
      const group = root.children.get(`group ${name}`);
      const lines = group ? blocksIn(group, 'router bgp ').flatMap(everyBlock) : [];
      return (
        group !== undefined && lines.every(({ text, children }) => children.size > 0 || isHarmless(text))
      );
    });
  const isDoubtful = ({ text }: Block): boolean =>
    text.startsWith('apply-group')
      ? !text.split(' ').slice(1).every(isIdle)
      : /^(?:apply-template|no (?:use|address-family)|use(?! (?:neighbor|session|af)-group \S+$)|route-policy(?! .* (?:in|out)$))\b/.test(
          text,
        );
  return (block) =>
    entryIn(found, block, () => ({ line: [...block.children.values()].find(isDoubtful) })).line;
}
