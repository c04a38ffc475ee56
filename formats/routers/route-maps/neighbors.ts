// Each BGP neighbor as a session, whose chains are its filters and then its route-map, with its other points.
import { entryIn } from '../../../yang/memoize.ts';
import { parseAddress } from '../../../yang/types/ip.ts';
import {
  decision,
  type RouterChain,
  type RouterPoint,
  type RouterSession,
  type RouterStep,
  type TextFinding,
} from '../model.ts';
import { REJECTS_ALL } from '../points.ts';
import { asNumberOf, peerRoles } from '../values.ts';
import { FILTERS, type Chain, type Chains } from './chains.ts';
import { ANY, Lineage, type Instance, type Peer, type Setting } from './peers.ts';
import { towards } from './receivers.ts';
import { prefixFamilyOf, qualified } from './sections.ts';
import { COMMUNITIES } from './traits.ts';
import { chainOfUse } from './uses.ts';

type Direction = 'in' | 'out';

const UNICAST = ['ipv4', 'ipv6'];

const PEER_ROLES = peerRoles('rs-server', 'rs-client');

/** A router has these for each family, and a session has them once. */
const SESSION_KEYS = ['limit', 'route-reflector-client', ...COMMUNITIES.map((kind) => `send ${kind}`)];
const POLICY_KEYS = [...FILTERS, 'route-map', 'missing-policy'].flatMap((kind) => [
  `${kind} in`,
  `${kind} out`,
]);

/** `addressesOf` gives those of an interface. It adds to `findings`. */
export function neighborPoints(
  instances: Iterable<Instance>,
  chains: Chains,
  addressesOf: (name: string) => readonly string[],
  findings: TextFinding[],
): RouterPoint[] {
  const receivers = new Map<string, (string | undefined)[]>();
  const neighbors = [...instances].flatMap((instance) =>
    [...instance.peers.values()].flatMap((peer) =>
      peer.kind === 'neighbor' || rangesOf(peer).length > 0
        ? new Neighbor(chains, instance, peer, receivers)
        : [],
    ),
  );
  return neighbors.flatMap((neighbor) => neighbor.points(addressesOf, findings));
}

function rangesOf({ settings }: Peer): Setting[] {
  return [...settings].flatMap(([key, setting]) => (key.startsWith('range ') ? setting : []));
}

class Neighbor {
  readonly #chains: Chains;
  readonly #instance: Instance;
  readonly #peer: Peer;
  readonly #name: string;
  readonly #lineages = new Map<string, Lineage>();
  /** Each that it may have: a number, `internal`, `external` or something else. */
  readonly #remoteAs: readonly Setting[];
  readonly #families: readonly string[];
  readonly #unicast: readonly string[];

  /** For each route-map, the addresses to which it exports. All neighbors add to it before any is made a point. */
  readonly #receivers: Map<string, (string | undefined)[]>;

  constructor(
    chains: Chains,
    instance: Instance,
    peer: Peer,
    receivers: Map<string, (string | undefined)[]>,
  ) {
    this.#receivers = receivers;
    this.#chains = chains;
    this.#instance = instance;
    this.#peer = peer;
    this.#name = qualified(peer.name, undefined, instance.vrf);
    this.#remoteAs = this.#possibleAses();
    const named = [...this.#in(ANY).peers].flatMap(({ families }) => [...families]);
    this.#families = [...new Set([...UNICAST, ...named])].filter((family) => this.#isActive(family));
    this.#unicast = this.#families.filter((family) => UNICAST.includes(family));
    for (const family of this.#families) {
      const routeMap = this.#in(family).get('route-map out')?.value;
      if (routeMap) entryIn(receivers, routeMap, () => []).push(parseAddress(peer.name) && peer.name);
    }
  }

  points(addressesOf: (name: string) => readonly string[], findings: TextFinding[]): RouterPoint[] {
    findings.push(...this.#idleFilters());
    const ancestors = [ANY, ...this.#families].flatMap((family) => [...this.#in(family).peers]);
    const source = this.#in(ANY).get('update-source')?.value ?? '';
    const version = parseAddress(this.#peer.name)?.family;
    const common = {
      line: this.#peer.line,
      description: this.#in(ANY)
        .get('description')
        ?.value.replace(/^"(.*)"$/, '$1'),
      localAs: this.#localAs,
      localAddress: [source, ...addressesOf(source)].find(
        (one) => version && parseAddress(one)?.family === version,
      ),
    };
    const groups = ancestors
      .filter(({ kind }) => kind !== 'neighbor')
      .map(({ name }) => name.split(' ').at(-1)!);
    const session: RouterPoint = {
      ...common,
      name: this.#name,
      groups: [...new Set(groups)],
      session: this.#session(),
      import: this.#unicastChain('in'),
      export: this.#unicastChain('out'),
    };
    const others = this.#families.flatMap((family) => this.#otherPoints(family));
    this.#reportTheRest(
      common.localAddress,
      [session, ...others].map(({ name }) => name),
    );
    return [session, ...others.map((point) => ({ ...common, groups: [], ...point }))];
  }

  /** The filters that it has only in a family that it lacks, while a family that it has goes without. */
  #idleFilters(): TextFinding[] {
    const lacked =
      this.#unicast.length > 0 ? UNICAST.filter((family) => !this.#unicast.includes(family)) : [];
    return lacked.flatMap((family) =>
      ['in', 'out'].flatMap((direction) => {
        const filtersIn = (one: string): Setting[] =>
          [...FILTERS, 'route-map'].flatMap((kind) => this.#in(one).get(`${kind} ${direction}`) ?? []);
        const [idle] = filtersIn(family);
        for (const { value } of filtersIn(family)) this.#chains.others.uses.add(value);
        if (!idle || this.#unicast.some((one) => filtersIn(one).length > 0)) return [];
        const message = `This filters only ${family}, which is not active for neighbor ${this.#name}. Bind it in the family that is, or remove it.`;
        return { rule: 'inactive-family', line: idle.source.line, message };
      }),
    );
  }

  #in(family: string): Lineage {
    return entryIn(this.#lineages, family, () => new Lineage(this.#instance, this.#peer, family));
  }

  #possibleAses(): Setting[] {
    const inherited = [...this.#in(ANY).peers].flatMap(({ kind, settings }) => {
      const setting = settings.get(`${ANY} remote-as`);
      return setting ? [{ kind, ...setting }] : [];
    });
    const ranges = rangesOf(this.#peer);
    if (ranges.length > 0) return ranges.map((range) => (range.value ? range : (inherited[0] ?? range)));
    const isDisputed = this.#chains.lists.traits.ownAsInGroup === 'unknown';
    return inherited.filter(({ kind }, index) => index === 0 || (isDisputed && kind === 'group'));
  }

  /** What all of its possible ASes agree on. */
  #agreed<Answer>(answerOf: (remote: string) => Answer): Answer | undefined {
    const answers = new Set(this.#remoteAs.map(({ value }) => answerOf(value)));
    return answers.size === 1 ? [...answers][0] : undefined;
  }

  get #ownAs(): number | undefined {
    const setting = this.#in(ANY).get('local-as') ?? this.#in(ANY).ofRouter('local-as');
    return asNumberOf(setting?.value.split(' ')[0] ?? this.#instance.asn);
  }

  get #peerAs(): number | undefined {
    return this.#agreed((remote) => (remote === 'internal' ? this.#ownAs : asNumberOf(remote)));
  }

  get #type(): RouterSession['type'] {
    return this.#agreed((remote) => {
      if (remote === 'internal' || remote === 'external') return remote;
      const asn = asNumberOf(remote);
      return asn === undefined ? undefined : asn === this.#ownAs ? 'internal' : 'external';
    });
  }

  get #isInConfederation(): boolean {
    const { confederation, parent } = this.#instance;
    const asn = this.#peerAs;
    return asn !== undefined && (confederation.has(asn) || parent?.confederation.has(asn) === true);
  }

  get #localAs(): number | undefined {
    const seesConfederation =
      this.#type === 'external' && !this.#isInConfederation && !this.#in(ANY).get('local-as');
    const identifier = seesConfederation ? this.#in(ANY).ofRouter('confederation identifier') : undefined;
    return identifier ? asNumberOf(identifier.value) : this.#ownAs;
  }

  #isActive(family: string): boolean {
    const lineage = this.#in(family);
    const { defaultFamilies } = this.#chains.lists.traits;
    if (UNICAST.includes(family) && (lineage.get('unsure') ?? lineage.ofRouter('unsure'))) return true;
    const own = lineage.get('activate') ?? lineage.get('at first');
    if (own || defaultFamilies === 'no neighbor') return own?.value === 'yes';
    // EOS has a default of its own for IPv4 routes over IPv6.
    if (family === 'ipv4' && defaultFamilies === 'all neighbors' && this.#peer.name.includes(':'))
      return lineage.ofRouter('default ipv4-unicast transport ipv6')?.value === 'yes';
    const byDefault = lineage.ofRouter(`default ${family}-unicast`);
    return byDefault ? byDefault.value === 'yes' : family === 'ipv4';
  }

  #session(): RouterSession {
    const { communitiesSent, honorsGracefulShutdown, removesMedFirst } = this.#chains.lists.traits;
    const [lineage, type] = [this.#in(ANY), this.#type];
    const each = (key: string): (string | undefined)[] =>
      this.#unicast.map((family) => this.#in(family).get(key)?.value);
    const limits = each('limit').map(Number);
    const isLimited = limits.length > 0 && limits.every((limit) => limit > 0 && limit <= 0xffffffff);
    const role =
      type === 'internal' ? undefined : PEER_ROLES.get(lineage.get('local-role')?.value.split(' ')[0]);
    const sendsByDefault = communitiesSent === 'all' ? 'yes' : 'no';
    return {
      type,
      'peer-address': parseAddress(this.#peer.name) ? this.#peer.name : undefined,
      'peer-as': this.#peerAs,
      family: this.#unicast.map((family) => `iana-bgp-types:${family}-unicast`),
      'peer-role': role,
      instance: this.#instance.vrf || undefined,
      shutdown: [lineage.get('shutdown'), lineage.ofRouter('shutdown')].some((one) => one?.value === 'yes'),
      'prefix-limit': isLimited ? Math.max(...limits) : undefined,
      'route-reflector-client': type !== 'external' && each('route-reflector-client').includes('yes'),
      ...(type === 'internal' && this.#internalSettings(each)),
      'removes-med': removesMedFirst && type === 'external' && !this.#isInConfederation,
      'unsent-community': COMMUNITIES.filter((kind) =>
        each(`send ${kind}`).some((value = sendsByDefault) => value === 'no'),
      ),
      'only-to-customer': role !== undefined,
      'graceful-shutdown': honorsGracefulShutdown && type === 'external' && !this.#isInConfederation,
      'accepts-local-pref': type === 'external' && this.#isInConfederation,
    };
  }

  #internalSettings(each: (key: string) => (string | undefined)[]): RouterSession {
    const { reflectedChanges, sparesReflectedNextHop } = this.#chains.lists.traits;
    const changes = this.#in(ANY).ofRouter('outbound-policy')?.value === 'yes' ? 'all' : reflectedChanges;
    const plain = sparesReflectedNextHop ? 'unless-reflected' : 'always';
    return {
      'reflected-changes': changes !== 'all' && each('route-map out').some(Boolean) ? changes : undefined,
      'next-hop-self': each('next-hop-self always').includes('yes')
        ? 'always'
        : each('next-hop-self').includes('yes')
          ? plain
          : undefined,
    };
  }

  /** What neither the session's leaves nor a chain holds. */
  #reportTheRest(localAddress: string | undefined, points: readonly string[]): void {
    const report = (setting: Setting | undefined, family?: string): void => {
      const about = { subject: qualified(this.#name, family, ''), points };
      if (setting) this.#chains.others.report(setting.source, about);
    };
    if (localAddress === undefined) report(this.#in(ANY).get('update-source'));
    if (this.#type === undefined || new Set(this.#remoteAs.map(({ value }) => value)).size > 1)
      for (const setting of this.#remoteAs) report(setting);
    // The other lines of a group or template are this neighbor's only while it inherits them.
    const lineages = [ANY, ...this.#families].map((family) => this.#in(family));
    const links = lineages.flatMap(({ peers, links }) =>
      [...peers].some((peer) => peer !== this.#peer && peer.hasOtherLines) ? links : [],
    );
    for (const link of new Set(links)) report(link);
    const differs = (key: string): boolean =>
      new Set(this.#unicast.map((family) => this.#in(family).get(key)?.value)).size > 1;
    for (const family of this.#families) {
      const lineage = this.#in(family);
      for (const key of SESSION_KEYS)
        if (!UNICAST.includes(family) || differs(key)) report(lineage.get(key), `${family} ${key}`);
      if (prefixFamilyOf(family)) continue;
      for (const key of ['activate', 'default-originate', 'requires-policy', ...POLICY_KEYS])
        report(lineage.get(key) ?? lineage.ofRouter(key), family);
    }
  }

  #otherPoints(family: string): Pick<RouterPoint, 'name' | 'import' | 'export'>[] {
    const [chains, version, { name, line }, { vrf }] = [
      this.#chains,
      prefixFamilyOf(family),
      this.#peer,
      this.#instance,
    ];
    if (!version) return [];
    const points = [];
    const chainOf = (direction: Direction): RouterChain =>
      chains.joined(this.#chain(family, direction), { family: version, line });
    if (!UNICAST.includes(family))
      points.push({ name: qualified(name, family, vrf), import: chainOf('in'), export: chainOf('out') });
    const defaultRoute = this.#in(family).get('default-originate');
    if (defaultRoute)
      points.push({
        name: qualified(`${name} default-originate`, family === 'ipv4' ? undefined : family, vrf),
        import: REJECTS_ALL,
        export: chains.joined(
          chainOfUse(chains, defaultRoute.value || undefined, version, defaultRoute.source),
          { family: version, line },
        ),
      });
    return points;
  }

  #unicastChain(direction: Direction): RouterChain {
    const [first, ipv6] = this.#unicast.map((family) => this.#chain(family, direction));
    if (!first) return REJECTS_ALL;
    if (!ipv6 || keyOf(first) === keyOf(ipv6)) return this.#chains.joined(first);
    const { line } = this.#peer;
    const [test, then] = [this.#chains.lists.family(6, line), stepsOf('ipv6', ipv6)];
    const body = [{ kind: 'if', label: 'family', test, then, else: stepsOf('ipv4', first) } as const];
    return {
      policies: [{ name: `neighbor ${this.#name} ${direction}`, line, body }],
      acceptsByDefault: false,
    };
  }

  #chain(family: string, direction: Direction): Chain {
    const [chains, lineage, version] = [this.#chains, this.#in(family), prefixFamilyOf(family)!];
    const missing = this.#onMissingPolicy(lineage, direction);
    if (missing === 'rejects') return { filters: [], accepts: false };
    // These may let through what the filters would not, so they come first.
    const unread = [
      lineage.endless,
      direction === 'out' ? this.#doubtfulExport(family)?.source : undefined,
      chains.lists.traits.undefinedTemplate === 'unknown' ? lineage.dangling : undefined,
      ...['unsure', `other ${direction}`].map((key) => (lineage.get(key) ?? lineage.ofRouter(key))?.source),
    ];
    const filters = [
      ...unread.flatMap((source) => (source ? chains.marker(source) : [])),
      ...FILTERS.flatMap((kind) => {
        const setting = lineage.get(`${kind} ${direction}`);
        return setting ? chains.filter(kind, version, setting.value, setting.source) : [];
      }),
      ...(missing ? [chains.marker(missing.source)] : []),
    ];
    const applied = lineage.get(`route-map ${direction}`);
    if (applied) {
      const chain = chains.through(applied.value, version, filters);
      if (!chain) return { filters, accepts: chains.lists.traits.undefinedRouteMap === 'accepts' };
      return direction === 'out' ? this.#exporting(chain, applied) : chain;
    }
    if (filters.length > 0 || !this.#requiresPolicy(lineage)) return { filters, accepts: true };
    // Only the session will tell whether it is internal.
    const unsure = this.#type === undefined ? this.#remoteAs[0] : undefined;
    return unsure ? { filters: [chains.marker(unsure.source)], accepts: true } : { filters, accepts: false };
  }

  /** A group member's own outbound filter. IOS XE may refuse one, which leaves the group's filters in force. */
  #doubtfulExport(family: string): Setting | undefined {
    const { inherits, settings } = this.#peer;
    if (this.#chains.lists.traits.ownExportInGroup === 'counts' || !inherits.has('group')) return undefined;
    return [...FILTERS, 'route-map'].map((kind) => settings.get(`${family} ${kind} out`)).find(Boolean);
  }

  #exporting(chain: Chain, { value: name, source }: Setting): Chain {
    const { lists, others } = this.#chains;
    if (lists.traits.peerOnExport === 'the sender') return chain;
    const { routeMap } = lists.once(`export by ${name}`, () => ({
      routeMap: towards(chain.routeMap!, this.#receivers.get(name)!),
    }));
    if (!routeMap) return { ...chain, filters: [...chain.filters, this.#chains.marker(source)] };
    if (routeMap !== chain.routeMap) others.uses.add(name);
    return { ...chain, routeMap };
  }

  /**
   * EOS's `missing-policy` rejects where a route-map is undefined. It is not known whether it does so where none is
   * named, so then this gives the setting, to be marked.
   */
  #onMissingPolicy(lineage: Lineage, direction: Direction): 'rejects' | Setting | undefined {
    let unsure: Setting | undefined;
    for (const side of ['in', 'out']) {
      const setting = lineage.get(`missing-policy ${side}`) ?? lineage.ofRouter(`missing-policy ${side}`);
      if (setting?.value !== 'deny-in-out' && !(setting?.value === 'deny' && side === direction)) continue;
      const name = lineage.get(`route-map ${side}`)?.value;
      if (name === undefined) unsure = setting;
      else if (!this.#chains.routeMaps.has(name)) return 'rejects';
    }
    return unsure;
  }

  /** RFC 8212. */
  #requiresPolicy(lineage: Lineage): boolean {
    if (this.#type === 'internal' || this.#isInConfederation) return false;
    const setting = lineage.ofRouter('requires-policy');
    return setting ? setting.value === 'yes' : this.#chains.lists.traits.ebgpWithoutPolicy === 'rejects';
  }
}

function keyOf({ filters, routeMap, accepts }: Chain): string {
  return JSON.stringify([filters.map(({ name, line }) => [name, line]), routeMap?.name, accepts]);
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
