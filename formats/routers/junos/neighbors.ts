// BGP's neighbors as sessions. Of neighbor, group and protocol, the nearest level that has a setting gives all of it.
import type { Direction } from '../../../evaluator/model/policy.ts';
import { entryIn } from '../../../yang/memoize.ts';
import { takeName } from '../../documents/conversion.ts';
import { decidesEveryRoute, type RouterChain, type RouterPolicy, type RouterPoint } from '../model.ts';
import { bgpDefault, notUnderstood } from './policies.ts';
import { admitsOthers, Sessions } from './sessions.ts';
import { at, below, phrasesOf, Unread, type Word } from './tree.ts';

/** Each neighbor gets a copy of the chain that it inherits. This keeps the time linear. */
const LONGEST_CHAIN = 100;

/** The main instance, then each routing instance. */
export function instancesOf(root: Word): Word[] {
  return [root, ...below(root, 'routing-instances')];
}

/** With `damage`, no chain gives a verdict. */
export function sessionsOf(
  root: Word,
  named: ReadonlyMap<string, RouterPolicy>,
  damage: Unread | undefined,
): RouterPoint[] {
  const sessions: RouterPoint[] = [];
  const names = new Set<string>();
  const madeUp = new Map<string, RouterPolicy>();
  const chains = new Map<Word, RouterPolicy[]>();
  const settings = new Sessions(root, new Set());
  const deciding = new Set([...named.values()].filter(decidesEveryRoute));

  function marking(unread: Unread): RouterPolicy {
    const name = `line ${unread.line}`;
    return entryIn(madeUp, name, () => notUnderstood(name, unread.line, unread));
  }

  function exportDefault(line: number): RouterPolicy {
    const name = 'BGP default export';
    return entryIn(madeUp, name, () => ({ name, line, body: bgpDefault(line) }));
  }

  function chainOf(setting: Word): RouterPolicy[] {
    const policies = below(setting);
    const isPlain = policies.length <= LONGEST_CHAIN && policies.every(({ next }) => !next);
    if (isPlain && policies.every(({ text }) => named.has(text)))
      return policies.map(({ text }) => named.get(text)!);
    const written = phrasesOf(policies)
      .flatMap(({ words }) => words)
      .join(' ');
    return [marking(new Unread(setting.line, setting.text, written, '(not a list of defined policies)'))];
  }

  function applied(levels: readonly Word[], direction: Direction, isInternal: boolean): RouterChain {
    const setting = settings.nearest(levels, direction);
    const own = damage ? [marking(damage)] : setting ? entryIn(chains, setting, () => chainOf(setting)) : [];
    // RFC 8212, where the router is told to follow it.
    const path = ['defaults', 'ebgp', 'no-policy', direction === 'import' ? 'receive' : 'advertise'];
    const rejects =
      own.length === 0 && !isInternal && settings.value(levels, path, String)?.startsWith('reject');
    const needsDefault = direction === 'export' && !rejects && !own.some((policy) => deciding.has(policy));
    return {
      policies: needsDefault ? [...own, exportDefault(levels.at(-1)!.line)] : own,
      acceptsByDefault: direction === 'import' && !rejects,
    };
  }

  for (const instance of instancesOf(root)) {
    const bgp = at(instance, 'protocols', 'bgp');
    for (const group of below(bgp, 'group')) {
      const neighbors = below(group, 'neighbor');
      // A group stands for the peers that it admits without naming them.
      const isOpen = neighbors.length === 0 || admitsOthers(group);
      for (const peer of isOpen ? [...neighbors, group] : neighbors) {
        const levels = [peer, group, bgp!] as const;
        const wanted = instance === root ? peer.text : `${instance.text}/${peer.text}`;
        const name = takeName(names.has(wanted) ? `${wanted} in ${group.text}` : wanted, names);
        const read = settings.read({ instance, levels });
        const isInternal = read.session.type === 'internal';
        sessions.push({
          name,
          line: peer.line,
          groups: [group.text],
          ...read,
          import: applied(levels, 'import', isInternal),
          export: applied(levels, 'export', isInternal),
        });
      }
    }
  }
  return sessions;
}
