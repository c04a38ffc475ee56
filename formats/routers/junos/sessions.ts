// What a BGP neighbor's settings say of its session. Of neighbor, group and protocol, the nearest level that has a
// setting gives all of it.
import { entryIn } from '../../../yang/memoize.ts';
import { formatAddress, parseAddress } from '../../../yang/types/ip.ts';
import type { RouterPoint, RouterSession } from '../model.ts';
import { asnIn, numberIn, peerRoles } from '../values.ts';
import { at, below, type Word } from './tree.ts';

export interface Peer {
  /** The root, for the main instance. */
  readonly instance: Word;
  /** A group stands for the peers that it admits without naming them, and is then both of the first two. */
  readonly levels: readonly [neighbor: Word, group: Word, protocol: Word];
}

/** Any other family is one that rtpol's routes cannot name. */
const FAMILIES = new Map([
  ['inet any', 'ipv4-unicast'],
  ['inet unicast', 'ipv4-unicast'],
  ['inet labeled-unicast', 'ipv4-labeled-unicast'],
  ['inet6 any', 'ipv6-unicast'],
  ['inet6 unicast', 'ipv6-unicast'],
  ['inet6 labeled-unicast', 'ipv6-labeled-unicast'],
  ['inet-vpn any', 'l3vpn-ipv4-unicast'],
  ['inet-vpn unicast', 'l3vpn-ipv4-unicast'],
  ['inet-vpn multicast', 'l3vpn-ipv4-multicast'],
  ['inet6-vpn any', 'l3vpn-ipv6-unicast'],
  ['inet6-vpn unicast', 'l3vpn-ipv6-unicast'],
  ['inet6-vpn multicast', 'l3vpn-ipv6-multicast'],
  ['evpn signaling', 'l2vpn-evpn'],
  ['l2vpn signaling', 'l2vpn-vpls'],
]);
const PEER_ROLES = peerRoles('route-server', 'route-server-client');
const LONGEST_DESCRIPTION = 1000;

export class Sessions {
  readonly #root: Word;
  readonly #modelled: Set<Word>;
  /** Each setting is read once, however many neighbors inherit it. */
  readonly #values = new Map<Word | undefined, Word[]>();
  readonly #families = new Map<Word, RouterSession>();
  readonly #honorsShutdown: boolean;

  /** The last word of each statement that a session holds whole is added to `modelled`. */
  constructor(root: Word, modelled: Set<Word>) {
    [this.#root, this.#modelled] = [root, modelled];
    this.#honorsShutdown =
      Number(/^\d\d\.\d/.exec(this.#valuesOf(at(root, 'version'))[0]?.text ?? '')) >= 19.1;
  }

  /** The setting that counts, unless none has a value. */
  nearest(levels: readonly (Word | undefined)[], ...path: string[]): Word | undefined {
    return levels.map((level) => at(level, ...path)).find((setting) => this.#valuesOf(setting).length > 0);
  }

  /** The nearest value that can be read. Those that it hides count as modelled too. */
  value<Value>(
    levels: readonly (Word | undefined)[],
    path: readonly string[],
    read: (text: string) => Value | undefined,
  ): Value | undefined {
    const words = levels.map((level) =>
      this.#valuesOf(at(level, ...path)).find(({ text }) => read(text) !== undefined),
    );
    for (const word of words) if (word) this.#modelled.add(word);
    const word = words.find(Boolean);
    return word && read(word.text);
  }

  read({ instance, levels }: Peer): Pick<RouterPoint, 'description' | 'localAs' | 'localAddress'> & {
    session: RouterSession;
  } {
    const [peer, group, bgp] = levels;
    // With `local-as`, the router's own AS still goes into paths. So that line is reported, unless a session has that AS.
    const localAs =
      this.value(levels, ['local-as'], asnIn) ??
      this.value([instance, this.#root], ['routing-options', 'autonomous-system'], asnIn);
    const peerAs = this.value(levels, ['peer-as'], asnIn);
    const type =
      this.value(levels, ['type'], (text) =>
        text === 'internal' || text === 'external' ? text : undefined,
      ) ?? (peerAs !== undefined && peerAs === localAs ? 'internal' : 'external');
    const address = peer === group ? undefined : addressIn(peer.text);
    const role = this.value(levels, ['otc-local-role'], (text) => PEER_ROLES.get(text));
    const stops = [at(bgp, 'disable'), ...levels.map((level) => at(level, 'shutdown'))].filter(
      (word) => !!word,
    );
    for (const word of address === undefined ? stops : [peer, ...stops]) this.#modelled.add(word);
    const graceful = this.nearest(levels, 'graceful-shutdown');
    const family = this.nearest(levels, 'family');
    return {
      description: this.#valuesOf(this.nearest([peer, group], 'description'))[0]?.text.slice(
        0,
        LONGEST_DESCRIPTION,
      ),
      localAs,
      localAddress: this.value(levels, ['local-address'], addressIn),
      session: {
        type,
        'peer-address': address,
        'peer-as': peerAs ?? (type === 'internal' ? localAs : undefined),
        ...(family
          ? entryIn(this.#families, family, () => this.#familiesOf(family))
          : { family: defaultFamilies(address === undefined ? rangesOf(group) : [address]) }),
        'peer-role': type === 'external' ? role : undefined,
        instance: instance === this.#root ? undefined : instance.text,
        shutdown: stops.length > 0 || (peer === group && !admitsOthers(group)),
        'route-reflector-client': type === 'internal' && this.nearest(levels, 'cluster') !== undefined,
        'only-to-customer': type === 'external' && role !== undefined,
        'graceful-shutdown': graceful ? !at(graceful, 'receiver', 'disable') : this.#honorsShutdown,
      },
    };
  }

  /** The session has a limit only if each of its families has one, and then the highest. */
  #familiesOf(setting: Word): RouterSession {
    const all = below(setting).flatMap((afi) =>
      below(afi).map((safi) => ({ safi, name: FAMILIES.get(`${afi.text} ${safi.text}`) })),
    );
    const named = all.filter(({ name }) => name !== undefined);
    for (const { safi } of named) if (safi.text !== 'any') this.#modelled.add(safi);
    const limits = (named.length > 0 ? named : all).map(({ safi }) => this.#limitOf(safi));
    const highest = limits.reduce((most, { limit }) => Math.max(most, limit), 0);
    for (const { limit, word } of limits) if (word && limit === highest) this.#modelled.add(word);
    return {
      family: [...new Set(named.map(({ name }) => `iana-bgp-types:${name!}`))],
      'prefix-limit': highest > 0 && highest < Infinity ? highest : undefined,
    };
  }

  /** With only a `maximum`, Junos writes to its log and takes the routes. */
  #limitOf(family: Word): { limit: number; word?: Word | undefined } {
    const maxima = ['prefix-limit', 'accepted-prefix-limit'].flatMap((keyword) => {
      const limit = at(family, keyword);
      const [maximum] = this.#valuesOf(at(limit, 'maximum'));
      const acts = ['teardown', 'drop-excess', 'hide-excess'].some(
        (act) => at(limit, act) ?? at(maximum, act),
      );
      const number = acts ? numberIn(maximum?.text) : undefined;
      return number === undefined ? [] : { limit: number, word: maximum };
    });
    return maxima.sort((a, b) => a.limit - b.limit)[0] ?? { limit: Infinity };
  }

  /** The last one that was set comes first. No setting has many, unless it is a chain. */
  #valuesOf(setting: Word | undefined): Word[] {
    return entryIn(this.#values, setting, () =>
      below(setting)
        .sort((a, b) => b.line - a.line || b.order - a.order)
        .slice(0, 8),
    );
  }
}

/** Those under `family` whose routes are nothing like rtpol's, such as flow specifications. */
export function foreignFamilies(setting: Word): { name: string; line: number }[] {
  return below(setting).flatMap((afi) => {
    if (!/^(?:inet6?(?:-vpn)?|evpn|l2vpn)$/.test(afi.text)) return { name: afi.text, line: afi.line };
    return below(afi)
      .map(({ text, line }) => ({ name: `${afi.text} ${text}`, line }))
      .filter(({ name }) => !FAMILIES.has(name) && !name.endsWith(' multicast'));
  });
}

export function admitsOthers(group: Word): boolean {
  return ['allow', 'dynamic-neighbor'].some((keyword) => at(group, keyword)?.next?.someActive());
}

function rangesOf(group: Word): string[] {
  return [group, ...below(group, 'dynamic-neighbor')].flatMap((level) =>
    below(level, 'allow').map(({ text }) => text),
  );
}

/** Without `family`, a session carries unicast routes of its own addresses' family. */
function defaultFamilies(peers: readonly string[]): string[] {
  const versions = (peers.length > 0 ? peers : ['all']).flatMap((text) =>
    text === 'all' ? [4, 6] : text.includes(':') ? 6 : 4,
  );
  return [...new Set(versions)].map((version) => `iana-bgp-types:ipv${version}-unicast`);
}

/** Without its length or zone. */
export function addressIn(text: string): string | undefined {
  const address = parseAddress(text.replace(/[/%].*/s, ''));
  return address && formatAddress(address);
}
