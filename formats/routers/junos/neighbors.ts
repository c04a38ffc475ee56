// BGP's neighbors as attachment points.
import type { Direction } from '../../../evaluator/model/policy.ts';
import { takeName } from '../../documents/conversion.ts';
import {
  decision,
  is,
  type RouterChain,
  type RouterPoint,
  type RouterPolicy,
  type RouterStep,
} from '../model.ts';
import { REJECTS_ALL } from '../points.ts';
import type { Chains } from './chains.ts';
import { digestOfText } from './dependencies.ts';
import { martiansOf } from './martians.ts';
import { UNICAST } from './pending.ts';
import { bgpDefault } from './policies.ts';
import { admitsOthers, Sessions, type Peer } from './sessions.ts';
import { at, below, instancesOf, Unread, type Word } from './tree.ts';

function peersOf(instance: Word): Peer[] {
  const bgp = at(instance, 'protocols', 'bgp');
  return below(bgp, 'group').flatMap((group) => {
    const neighbors = below(group, 'neighbor');
    const peers = neighbors.length === 0 || admitsOthers(group) ? [...neighbors, group] : neighbors;
    return peers.map((peer) => ({ instance, levels: [peer, group, bgp!] as const }));
  });
}

/** `peers` has the main system's, by their points' names. */
export function sessionsOf(
  root: Word,
  settings: Sessions,
  chains: Chains,
  modelled: Set<Word>,
): { points: RouterPoint[]; peers: Map<string, Peer> } {
  const [names, byName] = [new Set<string>(), new Map<string, Peer>()];

  function pointOf(peer: Peer, sessions: Sessions, within: readonly Word[]) {
    const [neighbor, group] = peer.levels;
    const wanted = [...within, neighbor].map(({ text }) => text).join('/');
    const name = takeName(names.has(wanted) ? `${wanted} in ${group.text}` : wanted, names);
    return { name, line: neighbor.line, groups: [group.text], ...sessions.read(peer) };
  }

  /** RFC 8212, where the router is told to follow it. */
  function withoutPolicy({ instance, levels }: Peer, direction: Direction): RouterPolicy[] | 'rejects' {
    const path = ['defaults', 'ebgp', 'no-policy', direction === 'import' ? 'receive' : 'advertise'];
    const setting = settings.value(
      levels,
      path,
      (text) => /^(?:accept|reject|reject-always)$/.exec(text)?.[0],
    );
    if (setting === 'reject-always') return 'rejects';
    const type = below(instance, 'instance-type')[0]?.text ?? 'no-forwarding';
    if (setting !== 'reject' || !/^(?:vrf|virtual-router|no-forwarding)$/.test(type)) return [];
    const body = (line: number): RouterStep[] => [
      { kind: 'if', label: 'unicast', line, test: is('afi-safi', ...UNICAST), then: [decision(false)] },
    ];
    return [chains.implied('defaults ebgp no-policy', settings.nearest(levels, ...path)!.line, body)];
  }

  function applied(
    peer: Peer,
    direction: Direction,
    isExternal: boolean,
    first: RouterPolicy[],
  ): RouterChain {
    const setting = settings.nearest(peer.levels, direction);
    for (const other of peer.levels.map((level) => at(level, direction)))
      if (other !== setting) chains.overridden(other);
    const written = chains.of(setting);
    const own = written.length === 0 && isExternal ? withoutPolicy(peer, direction) : written;
    if (own === 'rejects') return REJECTS_ALL;
    if (direction === 'import') return { policies: [...first, ...own], acceptsByDefault: true };
    const isDecided = own.some((policy) => chains.decides(policy));
    const last = isDecided ? [] : [chains.implied('BGP default export', peer.levels[2].line, bgpDefault)];
    return { policies: [...own, ...last], acceptsByDefault: false };
  }

  const points = instancesOf(root).flatMap((instance) => {
    const peers = peersOf(instance);
    const name = instance === root ? 'martians' : `${instance.text} martians`;
    const body = peers.length > 0 ? martiansOf(instance, name, modelled) : [];
    const martians = body.length > 0 ? [{ name, line: body[0]!.line, body }] : [];
    return peers.map((peer) => {
      const point = pointOf(peer, settings, instance === root ? [] : [instance]);
      byName.set(point.name, peer);
      const isExternal = point.session.type === 'external';
      return {
        ...point,
        import: applied(peer, 'import', isExternal, martians),
        export: applied(peer, 'export', isExternal, []),
      };
    });
  });
  // Each is a router of its own. Its sessions are listed, so that no audit passes without them.
  const others = below(root, 'logical-systems').flatMap((system) => {
    const sessions = new Sessions(system, new Set());
    const marker = chains.marking(
      new Unread(system.line, 'logical-systems', system.text),
      digestOfText([system]),
    );
    const chain = { policies: [marker], acceptsByDefault: false };
    return instancesOf(system).flatMap((instance) =>
      peersOf(instance).map((peer) => ({
        ...pointOf(peer, sessions, instance === system ? [system] : [system, instance]),
        import: chain,
        export: chain,
      })),
    );
  });
  return { points: [...points, ...others], peers: byName };
}
