// Each BGP neighbor as a session, whose chains are its filters and then its route-map.
import { parseAddress } from '../../../yang/types/ip.ts';
import {
  decision,
  not,
  type RouterChain,
  type RouterPolicy,
  type RouterStep,
  type RouterTest,
  type RouterPoint,
  type RouterSession,
} from '../model.ts';
import { readInstances, type Instance, type Peer, type Setting } from './bgp-section.ts';
import { asNumberOf, faultOf, unknown, type Line } from './lines.ts';
import type { Lists } from './lists.ts';
import { COMMUNITIES } from './traits.ts';

/** RFC 9234's roles name what we are to the neighbor. */
const PEER_OF_ROLE = new Map<string, RouterSession['peer-role']>([
  ['provider', 'customer'],
  ['customer', 'provider'],
  ['peer', 'peer'],
  ['rs-server', 'route-server-client'],
  ['rs-client', 'route-server'],
]);

const FILTERS = ['distribute-list', 'prefix-list', 'filter-list'] as const;

/** What one address family's routes go through in one direction. */
interface Chain {
  /** Each of these rejects a route or lets it pass. Neighbors with the same filter share one object. */
  readonly filters: readonly RouterPolicy[];
  readonly routeMap?: RouterPolicy;
  readonly accepts: boolean;
}

function keyOf({ filters, routeMap, accepts }: Chain): string {
  return JSON.stringify([filters.map(({ name }) => name), routeMap?.name, accepts]);
}

export function sessionsOf(lists: Lists, routeMaps: ReadonlyMap<string, RouterPolicy>): RouterPoint[] {
  return [...readInstances(lists.configuration)].flatMap(([vrf, instance]) =>
    [...instance.peers.values()].flatMap((peer) => {
      const isGroup =
        peer.settings.has('is-group') || instance.parent?.peers.get(peer.name)?.settings.has('is-group');
      if (isGroup && !peer.settings.has('listens')) return [];
      const name = vrf === '' ? peer.name : `${peer.name} vrf ${vrf}`;
      return new Neighbor(lists, routeMaps, instance, peer, name).session();
    }),
  );
}

class Neighbor {
  readonly #lists: Lists;
  readonly #routeMaps: ReadonlyMap<string, RouterPolicy>;
  readonly #instance: Instance;
  readonly #name: string;
  readonly #line: number;
  readonly #group: string | undefined;
  /** The neighbor, and then those from which it inherits. */
  readonly #peers: readonly (Peer | undefined)[];

  constructor(
    lists: Lists,
    routeMaps: ReadonlyMap<string, RouterPolicy>,
    instance: Instance,
    peer: Peer,
    name: string,
  ) {
    this.#lists = lists;
    this.#routeMaps = routeMaps;
    this.#instance = instance;
    this.#name = name;
    this.#line = peer.line;
    this.#group = peer.settings.has('listens') ? peer.name : peer.settings.get('peer-group')?.value;
    this.#peers = [peer, ...[instance, instance.parent].map((one) => one?.peers.get(this.#group ?? ''))];
  }

  session(): RouterPoint {
    return {
      name: this.#name,
      line: this.#line,
      groups: this.#group === undefined ? [] : [this.#group],
      description: this.#setting('description')?.value,
      localAs: this.#localAs,
      localAddress: this.#localAddress(),
      session: this.#session(),
      import: this.#applied('in'),
      export: this.#applied('out'),
    };
  }

  #localAddress(): string | undefined {
    const source = this.#setting('update-source')?.value ?? '';
    const family = parseAddress(this.#address)?.family;
    const all = [source, ...(this.#lists.configuration.interfaces.get(source) ?? [])];
    return all.find((one) => family && parseAddress(one)?.family === family);
  }

  #session(): RouterSession {
    const families = ([4, 6] as const).filter((family) => this.#isActive(family));
    const each = (key: string): (string | undefined)[] =>
      families.map((family) => this.#setting(`ipv${family} ${key}`, `any ${key}`)?.value);
    const remote = this.#setting('remote-as')?.value;
    const peerAs = remote === 'internal' ? this.#localAs : asNumberOf(remote);
    const byDefault = this.#lists.traits.communitiesSent === 'all' ? 'yes' : 'no';
    const limits = each('limit').map(Number);
    const role = PEER_OF_ROLE.get(this.#setting('local-role')?.value.split(' ')[0] ?? '');
    return {
      type: peerAs !== undefined && peerAs === this.#localAs ? 'internal' : 'external',
      'peer-address': parseAddress(this.#address) ? this.#address : undefined,
      'peer-as': peerAs,
      family: families.map((family) => `iana-bgp-types:ipv${family}-unicast`),
      'peer-role': role,
      instance: / vrf (.*)/.exec(this.#name)?.[1],
      shutdown: this.#setting('shutdown') !== undefined,
      'prefix-limit': limits.length > 0 && limits.every(Boolean) ? Math.max(...limits) : undefined,
      'route-reflector-client': each('route-reflector-client').includes(''),
      'unsent-community': COMMUNITIES.filter((kind) =>
        each(`send ${kind}`).some((value = byDefault) => value === 'no'),
      ),
      'only-to-customer': role !== undefined,
    };
  }

  get #address(): string {
    return this.#peers[0]!.name;
  }

  get #localAs(): number | undefined {
    return asNumberOf(this.#setting('local-as')?.value ?? this.#instance.asn);
  }

  #setting(...keys: string[]): Setting | undefined {
    return this.#peers.flatMap((peer) => keys.map((key) => peer?.settings.get(key))).find(Boolean);
  }

  #routerSetting(key: string): Setting | undefined {
    return this.#instance.settings.get(key) ?? this.#instance.parent?.settings.get(key);
  }

  #applied(direction: string): RouterChain {
    const [lists, line] = [this.#lists, this.#line];
    const [ipv4, ipv6] = ([4, 6] as const).map((family) =>
      this.#isActive(family) ? this.#chain(family, direction) : undefined,
    );
    if (ipv4 && ipv6 && keyOf(ipv4) !== keyOf(ipv6)) {
      const [test, then, otherwise] = [lists.family(6, line), stepsOf('ipv6', ipv6), stepsOf('ipv4', ipv4)];
      const body = [{ kind: 'if', label: 'family', test, then, else: otherwise } as const];
      return {
        policies: [{ name: `neighbor ${this.#name} ${direction}`, line, body }],
        acceptsByDefault: false,
      };
    }
    const chain = ipv4 ?? ipv6;
    if (!chain) return { policies: [], acceptsByDefault: false };
    const policies = [...chain.filters, ...(chain.routeMap ? [chain.routeMap] : [])];
    return { policies, acceptsByDefault: chain.accepts };
  }

  #isActive(family: 4 | 6): boolean {
    const setting =
      this.#setting(`ipv${family} activate`) ?? this.#routerSetting(`default ipv${family}-unicast`);
    return setting ? setting.value === 'yes' : family === 4;
  }

  #chain(family: 4 | 6, direction: string): Chain {
    const { traits } = this.#lists;
    const named = (kind: string): Setting | undefined =>
      this.#setting(`ipv${family} ${kind} ${direction}`, `any ${kind} ${direction}`);
    const filters = FILTERS.flatMap((kind) => {
      const setting = named(kind);
      return setting ? [this.#filter(kind, family, setting)] : [];
    });
    const other = named('other') ?? this.#routerSetting('distribute-list');
    if (other) filters.push(this.#marker(other.source));
    const routeMapName = named('route-map')?.value;
    if (routeMapName === undefined)
      return { filters, accepts: filters.length > 0 || !this.#requiresPolicy() };
    const routeMap = this.#routeMaps.get(routeMapName);
    if (routeMap) {
      const foreign = traits.otherFamilyTest === 'unknown' && this.#otherFamilyTest(routeMapName, family);
      if (foreign) filters.push(this.#marker(foreign));
      return { filters, routeMap, accepts: false };
    }
    // This setting changes what an undefined route-map does.
    const missing = this.#routerSetting('missing-policy');
    if (missing) filters.push(this.#marker(missing.source));
    return { filters, accepts: traits.undefinedRouteMap === 'accepts' };
  }

  #otherFamilyTest(routeMap: string, family: 4 | 6): Line | undefined {
    const start = family === 4 ? 'match ipv6 ' : 'match ip ';
    return this.#lists.once(`${start}in ${routeMap}`, () => ({
      line: [...this.#lists.configuration.routeMaps.get(routeMap)!.values()]
        .flatMap(({ lines }) => lines)
        .find(({ text }) => text.startsWith(start)),
    })).line;
  }

  /** RFC 8212. */
  #requiresPolicy(): boolean {
    const setting = this.#routerSetting('ebgp-requires-policy');
    const remote = this.#setting('remote-as')?.value;
    const isInternal = remote === 'internal' || asNumberOf(remote) === this.#localAs;
    return (
      !isInternal && (setting ? setting.value === 'yes' : this.#lists.traits.ebgpWithoutPolicy === 'rejects')
    );
  }

  #filter(kind: (typeof FILTERS)[number], family: 4 | 6, { value, source }: Setting): RouterPolicy {
    const lists = this.#lists;
    const name = `${family === 6 && kind !== 'filter-list' ? 'ipv6 ' : ''}${kind} ${value}`;
    return lists.once(`filter ${name}`, () => {
      let permits: RouterTest = unknown(source);
      const fault = faultOf(source, () => {
        if (kind === 'filter-list') permits = lists.asPaths(value);
        else if (kind === 'prefix-list')
          permits = lists.prefixes(family === 4 ? 'ip prefix-list' : 'ipv6 prefix-list', value);
        else permits = lists.prefixes(family === 4 ? 'access-list' : 'ipv6 access-list', value);
      });
      return rejecting(name, source.line, fault ? unknown(fault) : not(permits, { label: `not ${name}` }));
    });
  }

  #marker(source: Line): RouterPolicy {
    return this.#lists.once(`marker ${source.text}`, () =>
      rejecting(source.text, source.line, unknown(source)),
    );
  }
}

function rejecting(name: string, line: number, test: RouterTest, label = 'denies'): RouterPolicy {
  return { name, line, body: [{ kind: 'if', label, line, test, then: [decision(false)] }] };
}

/** One family's chain, as steps of a policy that has both families'. */
function stepsOf(family: string, { filters, routeMap, accepts }: Chain): RouterStep[] {
  const steps = filters.map(({ name, body: [step] }) => ({ ...step!, label: `${family} ${name}` }));
  const calling: RouterStep[] = routeMap
    ? [
        {
          kind: 'if',
          label: `${family} route-map`,
          test: { kind: 'call', policy: routeMap },
          then: [decision(true)],
        },
      ]
    : [];
  return [...steps, ...calling, decision(accepts, { label: `${family} default` })];
}
