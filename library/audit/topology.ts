// The internal sessions of a network, and the ways over them that BGP lets a route take (RFC 4271, RFC 4456).
import { contains } from '../../evaluator/model/prefix-range.ts';
import { Undecided } from '../../evaluator/proof/budget.ts';
import type { Link } from '../../evaluator/proof/handover.ts';
import { numberOf } from '../../evaluator/proof/part-numbers.ts';
import { grouped } from '../../yang/errors.ts';
import { entryIn } from '../../yang/memoize.ts';
import { parseAddress, parsePrefix } from '../../yang/types/ip.ts';
import type { Leg, Legs, Neighbor, NetworkRouter } from './network.ts';

/** The routes of one VRF of one router. */
export interface Table {
  readonly router: NetworkRouter;
  /** For the routes that it has from external sessions. */
  readonly crossings: Crossing[];
  /** The same sessions, for the routes that it reflects. */
  readonly reflections: Crossing[];
}

/** One direction of an internal session. */
export interface Crossing {
  readonly legs: readonly [sending: Leg, receiving: Leg];
  readonly to: Table;
  /** One object for all crossings that do the same to routes. */
  readonly link: Link;
}

/** Reflectors that are each other's clients can give a number of ways that grows without bound. */
const MOST_WAYS = 100_000;

export class Topology {
  /** The internal sessions over which no route can be followed, with the cause. */
  readonly loose: { readonly neighbor: Neighbor; readonly error: unknown }[] = [];
  /** The external sessions that lead to another router of the network, as between the members of a confederation. */
  readonly joints: readonly Neighbor[];
  readonly #tables = new Map<NetworkRouter, Map<string | undefined, Table>>();

  constructor(neighbors: readonly Neighbor[], legs: Legs) {
    const links = new Map<string, Link>();
    const internal = neighbors.filter(({ type, session }) => type === 'internal' && !session?.isShutdown);
    const ends = new Ends(neighbors);
    this.joints = neighbors.filter(
      (one) => one.type === 'external' && !one.session?.isShutdown && ends.leadsToAnotherRouter(one),
    );
    const reflectors = new Set(
      internal.flatMap((one) => (one.session?.isReflectorClient ? this.tableOf(one) : [])),
    );
    const crossing = (neighbor: Neighbor, other: Neighbor, isReflected: boolean): Crossing => {
      const pair = [legs.to(neighbor, isReflected), legs.from(other, neighbor)] as const;
      const hops = pair.map(({ shared }) => shared);
      return {
        legs: pair,
        to: this.tableOf(other),
        link: entryIn(links, hops.map(numberOf).join(), () => hops),
      };
    };
    for (const neighbor of internal) {
      try {
        const table = this.tableOf(neighbor);
        for (const other of ends.opposite(neighbor).filter(({ session }) => !session?.isShutdown)) {
          table.crossings.push(crossing(neighbor, other, false));
          if (reflectors.has(table)) table.reflections.push(crossing(neighbor, other, true));
        }
      } catch (error) {
        this.loose.push({ neighbor, error });
      }
    }
  }

  tableOf({ router, session }: Neighbor): Table {
    const tables = entryIn(this.#tables, router, () => new Map<string | undefined, Table>());
    return entryIn(tables, session?.instance, () => ({ router, crossings: [], reflections: [] }));
  }

  /** To each table, the shortest of each kind of way, for a route that is external at the start. Throws Undecided. */
  waysFrom(start: Table): Map<Table, Crossing[][]> {
    const ways = new Map<Table, Map<string, Crossing[]>>();
    const pending: { way: Crossing[]; key: string }[] = [{ way: [], key: '' }];
    for (const { way, key } of pending) {
      const here = way.at(-1)?.to ?? start;
      entryIn(
        entryIn(ways, here, () => new Map<string, Crossing[]>()),
        key,
        () => way,
      );
      const goesToAll = way.length === 0 || isClient(way.at(-1)!.legs[1]);
      for (const next of way.length === 0 ? here.crossings : here.reflections) {
        const isLoop = next.to === start || way.some(({ to }) => to === next.to);
        if (isLoop || !(goesToAll || isClient(next.legs[0]))) continue;
        if (pending.push({ way: [...way, next], key: `${key} ${numberOf(next.link)}` }) > MOST_WAYS)
          throw new Undecided(
            `Its routes can take more than ${grouped(MOST_WAYS)} ways over internal sessions.`,
          );
      }
    }
    return new Map(Array.from(ways, ([table, byKey]) => [table, [...byKey.values()]]));
  }
}

function isClient({ neighbor }: Leg): boolean {
  return neighbor.session?.isReflectorClient ?? false;
}

/** Pairs the two ends of internal sessions by the routers' own addresses. */
class Ends {
  readonly #owners = new Map<string, Set<NetworkRouter>>();
  readonly #addresses = new Map<NetworkRouter, Set<string>>();
  readonly #internal = new Map<NetworkRouter, Neighbor[]>();

  constructor(neighbors: readonly Neighbor[]) {
    for (const neighbor of neighbors) {
      const { router, point, type } = neighbor;
      const known = this.#addresses.has(router) ? [] : (router.loaded.origins?.addresses ?? []);
      const own = entryIn(this.#addresses, router, () => new Set<string>());
      for (const address of [known, point.applies.local.address ?? []].flat()) {
        own.add(address);
        entryIn(this.#owners, address, () => new Set()).add(router);
      }
      if (type === 'internal') entryIn(this.#internal, router, () => []).push(neighbor);
    }
  }

  leadsToAnotherRouter({ router, session }: Neighbor): boolean {
    return [...(this.#owners.get(session?.peerAddress ?? '') ?? [])].some((owner) => owner !== router);
  }

  /** Throws Undecided if there is none. */
  opposite(neighbor: Neighbor): Neighbor[] {
    const address = neighbor.session?.peerAddress;
    const owners = address === undefined ? this.#addresses.keys() : (this.#owners.get(address) ?? []);
    const routers = [...owners].filter((router) => router !== neighbor.router);
    const ends = routers
      .flatMap((router) => this.#internal.get(router) ?? [])
      .filter((other) => this.#leadsTo(other, neighbor) && this.#leadsTo(neighbor, other))
      .filter((other) => familyOf(other) === familyOf(neighbor));
    // A router may use one address in several VRFs, and two routers may call one VRF by different names.
    const namesakes = ends.filter(({ session }) => session?.instance === neighbor.session?.instance);
    if (ends.length > 0) return namesakes.length > 0 ? namesakes : ends;
    throw new Undecided(
      address !== undefined && routers.length > 0
        ? `${routers[0]!.name} has no internal session back to an address of this router.`
        : 'The other end of this internal session is in no file.',
    );
  }

  #leadsTo({ session, point }: Neighbor, other: Neighbor): boolean {
    const { address } = other.point.applies.local;
    const own = address === undefined ? this.#addresses.get(other.router)! : new Set([address]);
    if (session?.peerAddress !== undefined) return own.has(session.peerAddress);
    // A router that listens for any neighbor in a range names the point after it.
    const range = parsePrefix(point.name);
    return range !== undefined && [...own].some((one) => contains(range, parseAddress(one)!));
  }
}

function familyOf({ session, point }: Neighbor): 4 | 6 {
  return (session?.peerAddress ?? point.name).includes(':') ? 6 : 4;
}
