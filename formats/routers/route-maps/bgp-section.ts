// What the lines under `router bgp` say of each neighbor, peer group and template, taken in the router's order.
import { entryIn } from '../../../yang/memoize.ts';
import { formatAddress, parseAddress } from '../../../yang/types/ip.ts';
import { asNumberOf } from '../values.ts';
import { HARMLESS_OF_NEIGHBOR } from './harmless.ts';
import { printable } from './other-lines.ts';
import { ANY, Lineage, scopeOf, type Instance, type Peer } from './peers.ts';
import type { Placed } from './sections.ts';
import type { Traits } from './traits.ts';

const NEGATION = /^(?:no|default) /;
const NEIGHBOR = /^neighbor (?:interface (?=\S+ peer-group ))?(\S+)(?: (.*))?$/;
const IDENTITY =
  /^(?=.)(interface(?: v6only)?(?: |$))?(?:(peer[- ]group)(?: (\S+))?(?: |$))?(?:(remote-as)(?: (\S+))?)?( ?peer-filter \S+)?$/;
const INHERIT = /^inherit (peer(?:-policy|-session)?) (\S+)(?: (\d{1,5}))?$/;
const FILTER = /^(route-map|prefix-list|filter-list|distribute-list)(?: (\S+))? (in|out)$/;
const OF_SESSION = /^(description|update-source|shutdown|local-as|local-role)(?: (.*))?$/;
const LIMIT =
  /^maximum-(?:prefix|routes)(?: (\d{1,10})(?: \d+| restart \d+| force| warning-limit \d+(?: percent)?|( warning-only))*)?$/;
const DEFAULT_ROUTE = /^default-originate( always)?(?: route-map (\S+))?( always)?$/;
const MISSING_POLICY =
  /^missing-policy(?: address-family all)?( include(?: [a-z-]+){1,3})? direction (in|out)(?: action(?: (permit|deny|deny-in-out))?)?$/;
/** Policy that rtpol does not model. */
const OTHER_POLICY =
  /^(?:inherit|advertise-map|unsuppress-map|rcf|route-policy|route-map|prefix-list|filter-list|distribute-list|missing-policy)\b/;
const RIVALS: Partial<Record<string, string>> = {
  'prefix-list': 'distribute-list',
  'distribute-list': 'prefix-list',
};

/** One line about a peer. `command` is without `no` and the peer's name. */
interface PeerLine {
  readonly instance: Instance;
  readonly peer: Peer;
  readonly source: Placed;
  readonly command: string;
  readonly isNegated: boolean;
}

export class BgpSections {
  /** By the VRF's name. */
  readonly instances = new Map<string, Instance>();
  readonly #traits: Traits;
  readonly #notes: string[];

  constructor(traits: Traits, notes: string[]) {
    this.#traits = traits;
    this.#notes = notes;
  }

  /** Whether nothing of the line is left to report. */
  read(source: Placed): boolean {
    const instance = this.#instanceOf(source);
    const text = source.text.replace(NEGATION, '');
    const isNegated = text !== source.text;
    if (source.within.length === 0) return this.#readHeader(instance, source);
    if (source.isInOtherBlock) return false;
    const block = source.within.find((one) => /^(?:neighbor|template) /.test(one));
    const own = NEIGHBOR.exec(text) ?? /^template (peer\S* \S+)()(?: \d+)?$/.exec(text);
    const [, name, command = ''] = own ?? [text, block && peerNameOf(block), text];
    if (name === undefined) return this.#readOfRouter(instance, source, text, isNegated);
    if (this.#traits.leavesFamily && source.family !== undefined && /^(?:peer-group)?$/.test(command))
      return this.#refuse(source, 'it is incomplete within an address family');
    if (isNegated && command === '') return this.#remove(instance, canonical(name));
    const peer = peerOf(instance, name, source);
    if (name.includes(' ')) peer.kind = 'template';
    // A line that opens a peer's block also defines the peer.
    peer.isDeclared ||= source.opensBlock;
    if (source.family !== undefined) peer.families.add(source.family);
    const isRead = command === '' || this.#readOfPeer({ instance, peer, source, command, isNegated });
    peer.hasOtherLines ||= !isRead;
    return isRead;
  }

  #instanceOf({ within, text, vrf }: Placed): Instance {
    return entryIn(this.instances, vrf, () => ({
      asn: (within[0] ?? text).split(' ')[2] ?? '',
      vrf,
      peers: new Map(),
      settings: new Map(),
      confederation: new Set(),
      parent: this.#traits.vrfInherits ? this.instances.get('') : undefined,
    }));
  }

  #readHeader(instance: Instance, source: Placed): boolean {
    // A router refuses a second AS, and what then becomes of the lines beneath it depends on how they are loaded.
    if (asNumberOf(source.text.split(' ')[2]) !== asNumberOf(instance.asn)) spoil(instance, source);
    return /^router bgp [\d.]+(?: vrf \S+)?$/.test(source.text);
  }

  #readOfRouter(instance: Instance, source: Placed, text: string, isNegated: boolean): boolean {
    const { settings, confederation } = instance;
    const put = (key: string, value?: string, scope = source.family ?? ANY): true => {
      if (value === undefined) settings.delete(`${scope} ${key}`);
      else settings.set(`${scope} ${key}`, { value, source });
      return true;
    };
    const flag = source.text.startsWith('default ') ? undefined : isNegated ? 'no' : 'yes';
    const unlessNegated = (value: string | undefined): string | undefined => (isNegated ? undefined : value);
    if (text === this.#traits.requiresPolicyBy) return put('requires-policy', flag);
    if (text === 'bgp route-reflector allow-outbound-policy') return put('outbound-policy', flag, ANY);
    if (/^bgp default ipv[46]-unicast(?: transport ipv6)?$/.test(text)) return put(text.slice(4), flag, ANY);
    if (/^(?:bgp )?shutdown(?: message .*)?$/.test(text)) return put('shutdown', unlessNegated('yes'), ANY);
    const [, word, value = ''] =
      /^(?:bgp )?(confederation \w+|local-as|listen range)(?: (.*))?$/.exec(text) ?? [];
    if (word === 'confederation peers')
      for (const asn of value.split(' ')) confederation[isNegated ? 'delete' : 'add'](asNumberOf(asn));
    else if (word === 'listen range') this.#listen(instance, source, value, isNegated);
    else if (word) put(word, unlessNegated(value.split(' ')[0]), ANY);
    const missing = MISSING_POLICY.exec(text.replace(/^bgp /, ''));
    if (missing) {
      put(`missing-policy ${missing[2]!}`, unlessNegated(missing[3]));
      return !missing[1];
    }
    if (/^(?:distribute-list|bgp missing-policy) /.test(text))
      for (const direction of directionsIn(text)) put(`other ${direction}`, unlessNegated(''));
    return source.opensBlock && /^(?:address-family|vrf|scope) /.test(text);
  }

  /** The group then stands for the neighbors that may connect. */
  #listen(instance: Instance, source: Placed, words: string, isNegated: boolean): void {
    const [, range, group] = /^(\S+) (?:.* )?peer-group (\S+)/.exec(words) ?? [];
    if (range === undefined || group === undefined) return;
    const peer = peerOf(instance, group, source);
    peer.kind = 'group';
    if (isNegated) peer.settings.delete(`range ${range}`);
    else peer.settings.set(`range ${range}`, { value: / remote-as (\S+)/.exec(words)?.[1] ?? '', source });
  }

  #readOfPeer(line: PeerLine): boolean {
    const { peer, source, command, isNegated } = line;
    const identity = IDENTITY.exec(command);
    if (identity) return this.#readIdentity(line, identity);
    const scope = scopeOf(source, peer, this.#traits);
    if (command === 'activate') return this.#activate(line, source.family ?? 'ipv4');
    if (command.startsWith('address-family ')) {
      const family = command.replace(/^address-family | unicast\b/g, '');
      if (!isNegated) return this.#activate(line, family);
      for (const key of peer.settings.keys()) if (key.startsWith(`${family} `)) peer.settings.delete(key);
      return true;
    }
    const [filter, inherit, own, limit, defaultRoute, missing] = [
      FILTER,
      INHERIT,
      OF_SESSION,
      LIMIT,
      DEFAULT_ROUTE,
      MISSING_POLICY,
    ].map((form) => form.exec(command));
    // Only a line that removes a filter may leave out its name.
    if (filter && (isNegated || filter[2])) return this.#readFilter(line, scope, filter);
    if (inherit) return this.#readInherit(line, scope, inherit);
    if (own) {
      const [, key = '', value = ''] = own;
      this.#put(line, `${ANY} ${key}`, key === 'shutdown' ? 'yes' : value);
      // A local AS also changes the paths that come and go.
      return key !== 'local-as' && !(key === 'local-role' && value.includes(' '));
    }
    if (limit) {
      this.#put(line, `${scope} limit`, limit[2] ? '0' : (limit[1] ?? '0'));
      // With `force`, the routes that policy rejects count too.
      return !command.includes(' force');
    }
    if (command === 'route-reflector-client') return this.#put(line, `${scope} ${command}`, 'yes');
    if (/^next-hop-self(?: force| all)?$/.test(command)) {
      this.#put(line, `${scope} next-hop-self${command.includes(' ') ? ' always' : ''}`, 'yes');
      // The session holds it only if it is internal, and for all its families at once.
      return false;
    }
    if (defaultRoute) {
      this.#put(line, `${scope} default-originate`, defaultRoute[2] ?? '');
      return !command.includes(' always');
    }
    if (missing) {
      this.#put(line, `${scope} missing-policy ${missing[2]!}`, missing[3] ?? '');
      return !missing[1];
    }
    if (/^send-community(?: |$)/.test(command)) return this.#readSending(line, scope);
    if (!OTHER_POLICY.test(command)) return HARMLESS_OF_NEIGHBOR.test(command);
    for (const direction of /^(?:advertise|unsuppress)-map/.test(command) ? ['out'] : directionsIn(command))
      this.#put(line, `${scope} other ${direction}`, '');
    return false;
  }

  /** After `no`, a peer inherits. Where `no` may override instead, it has the value `no`. */
  #put({ peer, source, isNegated }: PeerLine, key: string, value: string): true {
    if (!isNegated) peer.settings.set(key, { value, source });
    else if (this.#overrides(peer, source) && /shutdown|client|send /.test(key))
      peer.settings.set(key, { value: 'no', source });
    else peer.settings.delete(key);
    return true;
  }

  #overrides({ inherits }: Peer, { text }: Placed): boolean {
    return this.#traits.noFilterInGroup === 'unknown' && text.startsWith('no ') && inherits.size > 0;
  }

  #readFilter(
    line: PeerLine,
    scope: string,
    [, kind = '', name = '', direction = '']: RegExpExecArray,
  ): true {
    const { instance, peer, source, isNegated } = line;
    const rival = RIVALS[kind];
    if (
      this.#traits.lineOutsideFamily === 'unknown' &&
      !source.family &&
      !peer.name.startsWith('peer-policy ')
    )
      spoil(peer, source);
    if (this.#overrides(peer, source))
      peer.settings.set(`${scope} other ${direction}`, { value: '', source });
    else if (
      !isNegated &&
      rival &&
      this.#traits.rivalFilter === 'is refused' &&
      new Lineage(instance, peer, scope).get(`${rival} ${direction}`)
    ) {
      // bgpd may not yet have copied a group's filter to a member that lacks the family.
      const isOwn = peer.settings.has(`${scope} ${rival} ${direction}`);
      if (!isOwn && peer.settings.get(`${scope} activate`)?.value === 'no') spoil(peer, source);
      else return this.#refuse(source, `the neighbor has a ${rival}`);
    }
    const key = `${scope} ${kind} ${direction}`;
    if (kind === 'route-map' && this.#traits.groupActivation === 'is copied') {
      // Some versions of bgpd pass over a member's line that repeats its group's, so it follows the group's next.
      const earlier = peer.settings.get(key);
      for (const member of earlier && (isNegated || earlier.value !== name) ? peer.members : []) {
        const own = member.settings.get(key);
        if (own && own.value === earlier?.value) spoil(member, own.source);
      }
    }
    return this.#put(line, key, name);
  }

  #readSending(line: PeerLine, scope: string): boolean {
    const { sentBy, communitiesSent } = this.#traits;
    const words = line.command.split(' ').slice(1);
    const named = (words.length > 0 ? words : ['']).map((word) => sentBy.get(word));
    // The rest is about EOS's link bandwidth.
    const known = named.includes(undefined) ? named.slice(0, named.indexOf(undefined)) : named;
    // Where communities go by default, it is `no` that sets something, and the plain line that inherits.
    const isInverted = communitiesSent === 'all';
    for (const kind of known.flatMap((kinds) => kinds ?? []))
      this.#put(
        { ...line, isNegated: line.isNegated !== isInverted },
        `${scope} send ${kind}`,
        isInverted ? 'no' : 'yes',
      );
    return known === named;
  }

  #readInherit(line: PeerLine, scope: string, [, kind = '', name = '', number]: RegExpExecArray): true {
    const { peer, source, isNegated } = line;
    const isPolicy = kind === 'peer-policy';
    const place = isPolicy ? scope : ANY;
    const key = `${place} ${kind} ${number === undefined ? '' : name}`;
    const order = Number(number ?? 0) * (this.#traits.prefersHigherTemplate ? -1 : 1);
    const rank = isPolicy ? order : kind === 'peer' ? GROUP_RANK : GROUP_RANK - 1;
    if (isNegated) for (const one of [key, `${place} ${kind} ${name}`]) peer.inherits.delete(one);
    else {
      if (!isPolicy) this.#declare(line);
      peer.inherits.set(key, { value: `${kind} ${name}`, source, scope: place, rank });
    }
    return true;
  }

  #readIdentity(
    line: PeerLine,
    [, link, grouping, group, remote, asn, peerFilter]: RegExpExecArray,
  ): boolean {
    const { instance, peer, source, isNegated } = line;
    if (isNegated) {
      const isWhole = link ?? (grouping && group === undefined && peer.kind === 'group');
      if (isWhole || (this.#traits.noRemoteAs === 'removes the neighbor' && peer.kind === 'neighbor'))
        return this.#remove(instance, peer.name);
      if (grouping) leaveGroup(instance, peer);
      if (!remote) return true;
      // Some versions remove a group's members with its AS.
      if (this.#traits.noRemoteAs === 'removes the neighbor')
        for (const member of peer.members) spoil(member, source);
      return this.#put(line, `${ANY} remote-as`, '');
    }
    if (remote && asn === undefined) return false;
    if (group !== undefined && !this.#join(line, group)) return true;
    if (grouping && group === undefined) peer.kind = 'group';
    // An AS alone makes neither a group nor the neighbor on an interface.
    if (link ?? grouping ?? parseAddress(peer.name.replace(/%.*/, ''))) this.#declare(line);
    if (asn !== undefined) this.#put(line, `${ANY} remote-as`, asn);
    return peerFilter === undefined;
  }

  #join(line: PeerLine, name: string): boolean {
    const { instance, peer, source } = line;
    const group = instance.peers.get(name) ?? instance.parent?.peers.get(name);
    const earlier = peer.inherits.get('group')?.value;
    if (earlier === name) return true;
    if (this.#traits.earlyLine === 'is refused') {
      if (!group?.isDeclared || group.kind !== 'group')
        return !this.#refuse(source, 'the group is not yet defined');
      if (earlier !== undefined) return !this.#refuse(source, 'the neighbor is in another group');
    }
    this.#declare(line);
    if (group && this.#traits.ownAsInGroup === 'unknown' && mixesTypes(instance, group, peer))
      spoil(peer, source);
    leaveGroup(instance, peer);
    const joined = group ?? peerOf(instance, name, source);
    joined.kind = 'group';
    joined.members.add(peer);
    peer.inherits.set('group', { value: name, source, scope: ANY, rank: GROUP_RANK });
    if (this.#traits.groupActivation === 'is copied')
      for (const family of new Set([...peer.families, ...joined.families])) {
        const setting = joined.settings.get(`${family} activate`) ?? { value: 'no', source };
        peer.families.add(family);
        peer.settings.set(`${family} activate`, setting);
      }
    return true;
  }

  #declare({ instance, peer, source }: PeerLine): void {
    if (peer.isDeclared) return;
    peer.isDeclared = true;
    const { earlyLine, defaultFamilies, groupActivation } = this.#traits;
    if (earlyLine === 'is refused') {
      for (const early of [...peer.settings.values(), ...peer.inherits.values()])
        this.#refuse(early.source, 'the neighbor is not yet defined');
      peer.settings.clear();
      peer.inherits.clear();
    }
    if (defaultFamilies !== 'later neighbors') return;
    const router = new Lineage(instance, peer);
    for (const family of ['ipv4', 'ipv6']) {
      // IOS defines a VRF's neighbor within one family.
      const value =
        instance.parent && source.family !== undefined
          ? yesOrNo(source.family === family)
          : (router.ofRouter(`default ${family}-unicast`)?.value ?? yesOrNo(family === 'ipv4'));
      peer.families.add(family);
      peer.settings.set(`${family} ${groupActivation === 'is copied' ? 'activate' : 'at first'}`, {
        value,
        source,
      });
    }
  }

  #activate({ peer, source, isNegated }: PeerLine, family: string): true {
    const [key, value] = [`${family} activate`, yesOrNo(!isNegated)];
    const isCopied =
      this.#traits.groupActivation === 'is copied' && (peer.settings.get(key)?.value ?? 'no') !== value;
    for (const one of [peer, ...(isCopied ? peer.members : [])]) {
      one.families.add(family);
      if (source.text.startsWith('default ')) one.settings.delete(key);
      else one.settings.set(key, { value, source });
    }
    return true;
  }

  #remove(instance: Instance, name: string): true {
    const peer = instance.peers.get(name);
    if (!peer) return true;
    instance.peers.delete(name);
    leaveGroup(instance, peer);
    if (this.#traits.noRemoteAs === 'removes the neighbor')
      for (const { name: member, settings } of peer.members)
        if (!settings.has(`${ANY} unsure`)) instance.peers.delete(member);
    return true;
  }

  #refuse({ line, text }: Placed, reason: string): true {
    this.#notes.push(`line ${line}: ${printable(text)}: the router refuses this line, since ${reason}`);
    return true;
  }
}

/** A peer group's settings count after those of every policy template. */
const GROUP_RANK = 1e6;

/** Leaves the chains without verdicts, where a line may do one of two things. */
function spoil({ settings }: Instance | Peer, source: Placed): void {
  settings.set(`${ANY} unsure`, { value: '', source });
}

/** A group without an AS takes its type from its first member, and some versions then refuse one of another type. */
function mixesTypes({ asn }: Instance, group: Peer, peer: Peer): boolean {
  const [first] = group.members;
  const [ofGroup, ofFirst, own] = [group, first, peer].map((one) => {
    const remote = one?.settings.get(`${ANY} remote-as`)?.value;
    return remote === undefined ? undefined : remote === 'internal' || asNumberOf(remote) === asNumberOf(asn);
  });
  return ofGroup === undefined && first !== undefined && own !== undefined && own !== ofFirst;
}

function yesOrNo(isSo: boolean): string {
  return isSo ? 'yes' : 'no';
}

/** Both, unless the command names one. */
function directionsIn(command: string): string[] {
  const named = / (in|out)(?: |$)/.exec(command)?.[1];
  return named === undefined ? ['in', 'out'] : [named];
}

function leaveGroup({ peers, parent }: Instance, peer: Peer): void {
  const name = peer.inherits.get('group')?.value ?? '';
  (peers.get(name) ?? parent?.peers.get(name))?.members.delete(peer);
  peer.inherits.delete('group');
}

function peerNameOf(block: string): string {
  const words = block.split(' ');
  return words.slice(1, words[0] === 'template' ? 3 : 2).join(' ');
}

function peerOf({ peers, parent }: Instance, word: string, { line }: Placed): Peer {
  const name = canonical(word);
  return entryIn(peers, name, () => ({
    name,
    line,
    kind: parent?.peers.get(name)?.kind ?? 'neighbor',
    isDeclared: parent?.peers.get(name)?.kind === 'group',
    settings: new Map(),
    inherits: new Map(),
    families: new Set(),
    members: new Set(),
    hasOtherLines: false,
  }));
}

function canonical(name: string): string {
  const address = parseAddress(name);
  return address ? formatAddress(address) : name;
}
