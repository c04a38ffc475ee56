// The places, other than a neighbor, where a router applies a policy. Each is a point without a session.
import type { Direction } from '../../../evaluator/model/policy.ts';
import { decision, type RouterPoint } from '../model.ts';
import type { Line } from '../not-modelled.ts';
import { oneWayPoint, onlyPrefix } from '../points.ts';
import { asNumberOf } from '../values.ts';
import type { Chain, Chains } from './chains.ts';
import { prefixFamilyOf, qualified, type Placed } from './sections.ts';

interface Use {
  /** `@` stands for the protocol or VRF in whose section the line is. */
  readonly name: string;
  readonly direction: Direction;
  readonly routeMap?: string | undefined;
  readonly list?: { readonly kind: 'prefix-list' | 'distribute-list'; readonly name: string };
  /** The only route that comes here. */
  readonly prefix?: string;
  /** The route-map only changes routes, and one that it denies goes on. */
  readonly keepsDenied?: boolean;
  /** The line without what the point holds, if that says anything more. */
  readonly rest?: string | undefined;
}

const REDISTRIBUTE =
  /^redistribute ((?:(?!(?:metric|metric-type|route-map|subnets|tag|nssa-only|rcf)\b)\S+(?: |$))+)(.*)$/;
const ROUTE_MAP = / ?\broute-map (\S+)/;
const AGGREGATE_MAP = / ((?:route|suppress|attribute|advertise|match)-map) (\S+)/g;
const DISTRIBUTE_LIST = /^distribute-list (?:(prefix(?:-list)?|route-map) )?(\S+) (in|out)( .+)?$/;
/** Each has a name, and then a route-map. */
const PLAIN_USES: readonly [form: RegExp, name: string, direction: Direction][] = [
  [/^import vrf route-map (\S+)$/, '@ import vrf', 'import'],
  [/^route-map vpn import (\S+)$/, '@ import vpn', 'import'],
  [/^route-map vpn export (\S+)$/, '@ export vpn', 'export'],
  [/^import map (\S+)$/, 'import map', 'import'],
  [/^export map (\S+)$/, 'export map', 'export'],
  [/^bgp route install-map (\S+)$/, '@ table-map', 'export'],
];

export class Uses {
  readonly #chains: Chains;
  readonly #found = new Map<string, Use & { source: Placed; family: 4 | 6 | undefined; isUnsure: boolean }>();

  constructor(chains: Chains) {
    this.#chains = chains;
  }

  /** Whether the line is such a use. What a point cannot hold of it is reported. */
  read(source: Placed): boolean {
    const text = source.text.replace(/^no /, '');
    const isNegated = text !== source.text;
    const protocol = protocolOf(source);
    const family = this.#familyOf(source, protocol);
    if (source.isInOtherBlock || (source.family !== undefined && !family)) return false;
    const uses = this.#usesIn(text, protocol);
    const isPlain =
      source.family === 'ipv4' && this.#chains.lists.traits.lineOutsideFamily !== 'holds for all';
    for (const use of uses) {
      const name = qualified(
        use.name.replace('@', () => protocol),
        isPlain ? undefined : source.family,
        source.vrf,
      );
      const earlier = this.#found.get(name);
      // Routers differ on whether these leave the redistribution, or its route-map, in place.
      const isUnsure =
        text.startsWith('redistribute ') &&
        earlier !== undefined &&
        (isNegated
          ? (use.routeMap ?? use.rest) !== undefined
          : earlier.routeMap !== undefined && !use.routeMap);
      if (isNegated && !isUnsure) this.#found.delete(name);
      else this.#found.set(name, { ...use, source, family, isUnsure });
      if (isUnsure) this.#chains.others.report(earlier.source);
    }
    const rest = uses[0]?.rest;
    if (rest !== undefined) this.#chains.others.report(source, { compared: isNegated ? `no ${rest}` : rest });
    // Without its route-map's name, `no` is not known to be such a line, and is reported.
    return uses.length > 0;
  }

  points(): RouterPoint[] {
    const chains = this.#chains;
    return Array.from(this.#found, ([name, use]) => {
      const { source, family, list, prefix, keepsDenied } = use;
      const { line, within } = source;
      const gate = onlyPrefix(prefix, line);
      const first = [
        gate,
        use.isUnsure ? chains.marker(source) : undefined,
        use.routeMap === undefined ? undefined : chains.untested(use.routeMap, source.within[0] ?? ''),
        list && chains.filter(list.kind, family ?? 4, list.name, source),
      ].filter((policy) => policy !== undefined);
      const { filters, ...rest } = chainOfUse(chains, use.routeMap, family, source);
      let chain: Chain = { ...rest, filters: [...first, ...filters] };
      if (keepsDenied && chain.routeMap) {
        const test = { kind: 'call', policy: chain.routeMap } as const;
        const body = [{ kind: 'if', label: 'route-map', test, then: [decision(true)] } as const];
        chain = { ...chain, routeMap: { name, line, body }, accepts: true };
      }
      const localAs = asNumberOf(/^router bgp (\S+)/.exec(within[0] ?? '')?.[1]);
      const only = family && !gate ? { family, line } : undefined;
      return oneWayPoint({ name, line, localAs }, use.direction, chains.joined(chain, only));
    });
  }

  /** Undefined if routes of either family may come here. */
  #familyOf({ family, text }: Placed, protocol: string): 4 | 6 | undefined {
    if (family !== undefined) return prefixFamilyOf(family);
    if (/^(?:ipv6|ospf6|ospfv3|ripng)\b/.test(protocol) || /^(?:no )?(?:redistribute )?ipv6 /.test(text))
      return 6;
    const isEither =
      this.#chains.lists.traits.lineOutsideFamily === 'holds for all' || /^(?:babel|isis)/.test(protocol);
    return isEither || text.includes(':') ? undefined : 4;
  }

  #usesIn(text: string, protocol: string): Use[] {
    const [routeMap, rest] = [ROUTE_MAP.exec(text)?.[1], text.replace(ROUTE_MAP, '')];
    const [, from, options = ''] = REDISTRIBUTE.exec(text) ?? [];
    if (from !== undefined) {
      if (/\brcf\b/.test(options)) return [];
      const name = `redistribute ${from.trim()} into @`;
      return [
        { name, direction: 'import', routeMap, rest: options.replace(ROUTE_MAP, '') ? rest : undefined },
      ];
    }
    const [, tableMap, filter] = /^table-map (\S+)( filter)?$/.exec(text) ?? [];
    if (tableMap !== undefined) {
      const keepsDenied = !filter && this.#chains.lists.traits.deniedByTableMap === 'is installed';
      return [{ name: '@ table-map', direction: 'export', routeMap: tableMap, keepsDenied }];
    }
    const [, kind, list, way, where = ''] = DISTRIBUTE_LIST.exec(text) ?? [];
    // BGP's is part of each neighbor's chain. A numbered list may test the route's source, and not its mask.
    if (list !== undefined && protocol !== 'bgp' && (kind ?? !this.#isExtended(list))) {
      const [name, direction] = [
        `@ distribute-list ${way!}${where}`,
        way === 'in' ? 'import' : 'export',
      ] as const;
      if (kind === 'route-map') return [{ name, direction, routeMap: list }];
      return [{ name, direction, list: { kind: kind ? 'prefix-list' : 'distribute-list', name: list } }];
    }
    const aggregate = /^aggregate-address (\S+(?: [\d.]+)?)/.exec(text)?.[0];
    if (aggregate !== undefined)
      return Array.from(text.matchAll(AGGREGATE_MAP), ([, role, name]) => ({
        name: `@ ${aggregate} ${role!}`,
        direction: 'import',
        routeMap: name,
        rest: text.replace(AGGREGATE_MAP, ''),
      }));
    if (routeMap !== undefined) {
      const [, address, mask] = /^network (\S+)(?: mask ([\d.]+))?$/.exec(rest) ?? [];
      if (address !== undefined) {
        const prefix = mask === undefined ? address : `${address}/${lengthOf(mask)}`;
        return [{ name: `@ network ${prefix}`, direction: 'import', routeMap, prefix, rest }];
      }
      if (rest.startsWith('default-information originate'))
        return [{ name: '@ default-information originate', direction: 'export', routeMap, rest }];
      if (/^ip(?:v6)? protocol \S+$/.test(rest)) return [{ name: rest, direction: 'export', routeMap }];
    }
    return PLAIN_USES.flatMap(([form, name, direction]) => {
      const named = form.exec(text)?.[1];
      return named === undefined ? [] : { name, direction, routeMap: named };
    });
  }

  #isExtended(name: string): boolean {
    const entries = this.#chains.lists.configuration.lists.get(`access-list ${name}`)?.entries.values() ?? [];
    return [...entries].some(({ value }) => value.startsWith('ip '));
  }
}

/** Without a route-map, every route of the family is taken. */
export function chainOfUse(
  chains: Chains,
  routeMap: string | undefined,
  family: 4 | 6 | undefined,
  source: Line,
): Chain {
  // bgpd and IOS take nothing through an undefined route-map in a redistribution. Elsewhere it varies.
  const isRejected =
    chains.lists.traits.undefinedRouteMap === 'rejects' && source.text.startsWith('redistribute ');
  if (routeMap === undefined) return { filters: [], accepts: true };
  return (
    chains.through(routeMap, family) ?? {
      filters: isRejected ? [] : [chains.marker(source)],
      accepts: !isRejected,
    }
  );
}

/** As in `bgp`, `ospf 1` or `ipv6 ospf 1`. */
function protocolOf({ within: [header = ''] }: Placed): string {
  return header.startsWith('router bgp ') ? 'bgp' : header.replace(/\brouter | vrf \S+/g, '');
}

function lengthOf(mask: string): number {
  return mask
    .split('.')
    .reduce((sum, octet) => sum + Number(octet).toString(2).replaceAll('0', '').length, 0);
}
