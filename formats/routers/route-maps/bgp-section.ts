// What the lines under `router bgp` say of each neighbor and peer group.
import { entryIn } from '../../../yang/memoize.ts';
import { formatAddress, parseAddress } from '../../../yang/types/ip.ts';
import type { Configuration } from './configuration.ts';
import type { Line } from './lines.ts';
import type { Traits } from './traits.ts';

export interface Setting {
  readonly value: string;
  readonly source: Line;
}

export interface Peer {
  readonly name: string;
  readonly line: number;
  /** Such as `remote-as`, or with an address family `ipv4 route-map in`. */
  readonly settings: Map<string, Setting>;
}

/** One VRF's BGP. */
export interface Instance {
  readonly asn: string;
  readonly peers: Map<string, Peer>;
  /** Such as `default ipv4-unicast`, whose value is `yes` or `no`. */
  readonly settings: Map<string, Setting>;
  /** The whole router, where a VRF uses its peer groups and settings. */
  readonly parent: Instance | undefined;
}

const FILTER = /^(route-map|prefix-list|filter-list|distribute-list)(?: (\S+))? (in|out)$/;
const IDENTITY = /^(?:interface (?:v6only )?)?(remote-as|local-as|peer[- ]group)(?: (\S+))?/;
/** Policy that rtpol does not model. */
const OTHER_POLICY =
  /^(?:inherit peer-policy|advertise-map|unsuppress-map|rcf|route-policy|route-map|prefix-list|filter-list|distribute-list)\b/;
const ROUTER_SETTING =
  /^(?:bgp (default ipv[46]-unicast(?! transport)|router-id|graceful-shutdown|ebgp-requires-policy|missing-policy)|(distribute-list))(?: |$)/;

/** By the VRF's name, which is empty for the default one. */
export function readInstances(configuration: Configuration): Map<string, Instance> {
  const { traits, routers } = configuration;
  const instances = new Map<string, Instance>();
  for (const [header, ...lines] of [...routers.values()].flat()) {
    const [, , asn = '', , ownVrf = ''] = header!.text.split(' ');
    const instanceOf = (vrf: string): Instance =>
      entryIn(instances, vrf === 'default' ? '' : vrf, () => ({
        asn,
        peers: new Map(),
        settings: new Map(),
        parent: traits.vrfInherits ? instances.get('') : undefined,
      }));
    // The blocks that are open: an address family, a VRF, or a VRF and then a family.
    const blocks: { indent: number; vrf: string; family: string | undefined }[] = [];
    instanceOf(ownVrf);
    for (const line of lines) {
      if (traits.nestsByIndentation)
        while (line.indent > header!.indent && (blocks.at(-1)?.indent ?? -1) >= line.indent) blocks.pop();
      const opensFamily = line.text.startsWith('address-family ');
      const closes = /^exit(?:-address-family)?$/.test(line.text);
      if ((opensFamily || closes) && blocks.at(-1)?.family !== undefined) blocks.pop();
      const { vrf = ownVrf, family } = blocks.at(-1) ?? {};
      if (opensFamily) {
        const [, words = '', familyVrf = vrf] = /^address-family (.*?)(?: unicast)?(?: vrf (\S+))?$/.exec(
          line.text,
        )!;
        blocks.push({ indent: line.indent, vrf: familyVrf, family: words });
      } else if (traits.nestsByIndentation && /^vrf \S+$/.test(line.text))
        blocks.splice(0, blocks.length, {
          indent: line.indent,
          vrf: line.text.slice('vrf '.length),
          family: undefined,
        });
      else if (!readLine(instanceOf(vrf), line, family, traits)) configuration.skipped++;
    }
  }
  return instances;
}

/** Whether the line bears on policy. */
function readLine(instance: Instance, source: Line, family: string | undefined, traits: Traits): boolean {
  const text = source.text.replace(/^(?:no|default(?= neighbor)) /, '');
  const isNegated = text !== source.text;
  const flag = { value: isNegated ? 'no' : 'yes', source };
  const routerSetting = ROUTER_SETTING.exec(text);
  if (routerSetting) return Boolean(instance.settings.set(routerSetting[1] ?? routerSetting[2]!, flag));
  const listening = /^bgp listen range \S+ peer-group (\S+)(?: remote-as (\S+))?/.exec(text);
  if (listening && !isNegated)
    return Boolean(peerOf(instance, listening[1]!, source).settings.set('listens', flag));

  const [, name, rest] = /^neighbor (?:interface (?=\S+ peer-group ))?(\S+)(?: (.*))?$/.exec(text) ?? [];
  if (name === undefined) return false;
  if (isNegated && (rest === undefined || /^(?:remote-as|peer[- ]group$)/.test(rest)))
    return instance.peers.delete(canonical(name));
  const { settings } = peerOf(instance, name, source);
  const put = (key: string, value: string): boolean =>
    isNegated ? settings.delete(key) : Boolean(settings.set(key, { value, source }));
  const scope = family ?? (traits.lineOutsideFamily === 'holds for all' ? 'any' : 'ipv4');
  const [filter, identity] = [FILTER.exec(rest ?? ''), IDENTITY.exec(rest ?? '')];
  // `no` may override the peer group's filter, where `default` inherits it.
  if (
    filter &&
    traits.noFilterInGroup === 'unknown' &&
    source.text.startsWith('no ') &&
    settings.has('peer-group')
  )
    return Boolean(settings.set(`${scope} other ${filter[3]!}`, flag));
  // Only a line that removes a filter may leave out its name.
  if (filter && (isNegated || filter[2])) return put(`${scope} ${filter[1]!} ${filter[3]!}`, filter[2]!);
  if (identity)
    return put(identity[2] === undefined ? 'is-group' : identity[1]!.replace(' ', '-'), identity[2] ?? '');
  if (rest === 'activate' && source.text.startsWith('default '))
    return put(`${family ?? 'ipv4'} activate`, '');
  if (rest === 'activate') return Boolean(settings.set(`${family ?? 'ipv4'} activate`, flag));
  const own = /^(description|update-source|shutdown|local-role|graceful-shutdown)(?: (.*))?$/.exec(
    rest ?? '',
  );
  if (own) return put(own[1]!, own[2] ?? '');
  const inFamily = /^(?:maximum-(?:prefix|routes)(?: (\d+).*)?|route-reflector-client)$/.exec(rest ?? '');
  if (inFamily) return put(`${scope} ${rest!.startsWith('max') ? 'limit' : rest!}`, inFamily[1] ?? '');
  if (/^send-community(?: |$)/.test(rest ?? '')) {
    for (const kind of traits.sentBy[rest!.slice('send-community '.length)] ?? [])
      settings.set(`${scope} send ${kind}`, flag);
    return true;
  }
  if (!OTHER_POLICY.test(rest ?? '')) return false;
  const isOutbound = /^(?:advertise|unsuppress)-map|^rcf out/.test(rest!);
  if (!isOutbound) put(`${scope} other in`, '');
  return put(`${scope} other out`, '');
}

function peerOf({ peers }: Instance, word: string, { line }: Line): Peer {
  const name = canonical(word);
  return entryIn(peers, name, () => ({ name, line, settings: new Map() }));
}

function canonical(name: string): string {
  const address = parseAddress(name);
  return address ? formatAddress(address) : name;
}
