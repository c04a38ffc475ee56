// The routers of an audit, and their attachment points as the checks see them.
import { chainOf, isNamed, namedNeighbors } from '../../evaluator/model/chains.ts';
import {
  ATTACHMENT_POINTS,
  withCallees,
  type AttachmentPoint,
  type Chain,
  type Direction,
  type Policy,
  type Session,
  type Test,
} from '../../evaluator/model/policy.ts';
import { inConfiguredOrder } from '../../evaluator/model/read-model.ts';
import { Undecided } from '../../evaluator/proof/budget.ts';
import { chainDigest } from '../../evaluator/proof/digests.ts';
import type { Hop } from '../../evaluator/proof/hops.ts';
import { numberOf } from '../../evaluator/proof/part-numbers.ts';
import type { AttributeName } from '../../evaluator/route/attributes.ts';
import { entryIn } from '../../yang/memoize.ts';
import type { Loaded } from '../load.ts';
import { carrying, withPathText } from './route-sets.ts';

export interface NetworkRouter {
  readonly name: string;
  /** All of a network's have one schema. */
  readonly loaded: Loaded;
}

export interface Network {
  readonly routers: readonly NetworkRouter[];
  /** The routers whose files are broken, or of a maker that rtpol does not read. */
  readonly unread: readonly { readonly name: string; readonly file: string; readonly reason: string }[];
  /** The files that are no configuration. */
  readonly skipped: readonly { readonly file: string; readonly reason: string }[];
}

export type PeerRole = NonNullable<Session['peerRole']>;

/** An attachment point of one of the routers. */
export interface RouterPoint {
  readonly router: NetworkRouter;
  readonly point: AttachmentPoint;
}

export interface Neighbor extends RouterPoint {
  readonly session: Session | undefined;
  /** Undefined if nothing says that it is a BGP session. */
  readonly type: Session['type'];
  readonly role: PeerRole | undefined;
}

export function neighborsOf(
  { routers }: Network,
  roleOf: (point: RouterPoint) => PeerRole | undefined,
): Neighbor[] {
  return routers.flatMap((router) => {
    const { points, root } = router.loaded.compiled.model;
    const all = inConfiguredOrder(points, root.child(ATTACHMENT_POINTS));
    return all
      .filter((point) => !isEmptyGroup({ router, point }))
      .map((point): Neighbor => {
        const { session, local } = point.applies;
        const role = roleOf({ router, point }) ?? session?.peerRole;
        const isOwnAs = local.as !== undefined && session?.peerAs === local.as;
        const type = session?.type ?? (isOwnAs ? 'internal' : (session ?? role) && 'external');
        return { router, point, session, type, role };
      });
  });
}

/** A reader makes a point of a group that has no neighbor, so that `diff` sees its policy. No route passes there. */
function isEmptyGroup({ router, point: { name, groups, applies } }: RouterPoint): boolean {
  const isUnused = applies.session?.isShutdown === true && applies.session.peerAddress === undefined;
  const isNamesake = groups.some((group) => name === group || name.endsWith(`/${group}`));
  return isUnused && isNamesake && router.loaded.origins?.hasRouterText === true;
}

/** In a router's text, a point that is no session is some other use of policy. In a document it may well be one. */
export function mayBeExternal({ type, router }: Neighbor): boolean {
  return type ? type === 'external' : !router.loaded.origins?.hasRouterText;
}

/** RFC 6996. */
export const PRIVATE_ASNS = [
  [64512, 65534],
  [4200000000, 4294967294],
] as const;

export function hasPrivateAs({ session }: Neighbor): boolean {
  const peerAs = session?.peerAs ?? 0;
  return PRIVATE_ASNS.some(([low, high]) => low <= peerAs && peerAs <= high);
}

/** Whether a fault there cannot reach the Internet as things stand. */
export function isContained(neighbor: Neighbor): boolean {
  return neighbor.session?.isShutdown === true || hasPrivateAs(neighbor);
}

/** One direction of one neighbor. */
export interface Leg {
  readonly neighbor: Neighbor;
  readonly direction: Direction;
  readonly hop: Hop;
  /** The one hop that stands for all that mean the same, and has their proofs. */
  readonly shared: Hop;
}

/** What every maker gives a route that has no local preference. */
const LOCAL_PREF = 100;

/** BGP does not carry these, so a route comes from another router without them. */
const NOT_CARRIED: readonly AttributeName[] = ['neighbor', 'source-protocol', 'route-type', 'tag', 'weight'];

/** RFC 1997. */
export const WITHHELD = {
  internal: carrying(['no-advertise']),
  external: carrying(['no-advertise', 'no-export', 'no-export-subconfed']),
};

/** A router takes no confederation segment from outside (RFC 5065 section 5). */
export const CONFEDERATED = withPathText('[[(]');

/** Makes legs. Each method throws if the chain holds something that leaves no route a verdict. */
export class Legs {
  /** A shared hop meets the policies of every router, so the addresses that any of them names count. */
  readonly #named: ReadonlySet<string>;
  readonly #testsNextHop: boolean;
  readonly #shared = new Map<string, Hop>();

  constructor({ routers }: Network) {
    this.#named = new Set(
      routers.flatMap(({ loaded }) => [...namedNeighbors(loaded.compiled.model.policies)]),
    );
    this.#testsNextHop = routers.some(({ loaded }) =>
      hasCondition(loaded.compiled.model.policies.values(), isOfNextHop),
    );
  }

  /** The chain by itself, as an invariant of a server takes it. */
  bare(neighbor: Neighbor, direction: Direction): Leg {
    return this.#leg(neighbor, direction, {});
  }

  /** `sender` is the other end of an internal session. */
  from(neighbor: Neighbor, sender?: Neighbor): Leg {
    if (!neighbor.type) return this.bare(neighbor, 'import');
    const isExternal = neighbor.type === 'external';
    const dropsLocalPref = isExternal && !neighbor.session?.acceptsLocalPref;
    const unsent = (sender?.session?.unsentCommunities ?? []) as AttributeName[];
    return this.#leg(neighbor, 'import', {
      drops: [...NOT_CARRIED, ...unsent, ...(dropsLocalPref ? ['local-pref' as const] : [])],
      localPref: LOCAL_PREF,
      // A neighbor with a private AS may be a member of our own confederation.
      ...(isExternal && !hasPrivateAs(neighbor) && { withheld: CONFEDERATED }),
    });
  }

  /** `isReflected` says that the route came over an internal session, and goes on over another. */
  to(neighbor: Neighbor, isReflected = false): Leg {
    const { type, session } = neighbor;
    if (!type) return this.bare(neighbor, 'export');
    const keeps = isReflected ? session?.reflectedChanges : undefined;
    const self =
      isReflected && session?.nextHopSelf?.sparesReflected ? undefined : session?.nextHopSelf?.policy;
    const drops: AttributeName[] = session?.removesMed ? ['med'] : [];
    // Each router's own address would cost proofs of its own, so it is left out where no policy can tell.
    if (self && !this.#testsNextHop) drops.push('next-hop');
    const around = {
      drops,
      ...(!session?.ignoresNoExport && { withheld: WITHHELD[type] }),
      ...(keeps && keeps !== 'all' && { keeps }),
    };
    const own = chainAt(neighbor, 'export');
    if (session?.removesMed && hasCondition(withCallees(own.policies), isOfMed))
      throw new Undecided(
        "The export policy tests the MED, which the router takes off. FRR's releases differ on whether the policy still sees it.",
        neighbor.point.path,
      );
    const chain = self && this.#testsNextHop ? withNextHopSelf(own, self, keeps === 'none') : own;
    return this.#leg(neighbor, 'export', around, chain);
  }

  #leg(
    neighbor: Neighbor,
    direction: Direction,
    around: Omit<Hop, 'chain'>,
    own = chainAt(neighbor, direction),
  ): Leg {
    const hop = {
      ...around,
      chain: { ...own, isNeighborNamed: isNamed(own.session?.neighbor, this.#named) },
    };
    const { drops, keeps, withheld } = around;
    const key = [chainDigest(hop.chain), drops, keeps, withheld && numberOf(withheld)].join(' ');
    return { neighbor, direction, hop, shared: entryIn(this.#shared, key, () => hop) };
  }
}

function chainAt({ router, point }: Neighbor, direction: Direction): Chain {
  return chainOf(router.loaded.compiled.model, { attachmentPoint: point.name, direction });
}

const isOfMed = (test: Test): boolean => test.kind === 'compare' && test.measure === 'med';
const isOfNextHop = (test: Test): boolean =>
  test.kind === 'next-hop-set' || (test.kind === 'address-in' && test.attribute === 'next-hop');

function hasCondition(policies: Iterable<Policy>, isWanted: (test: Test) => boolean): boolean {
  return [...policies].some(({ statements }) =>
    statements.some(({ conditions }) => conditions.some(isWanted)),
  );
}

/** A router does it last, unless the chain has set a next hop. To do it first is the same, if the chain does not look. */
function withNextHopSelf(chain: Chain, self: Policy, ignoresChanges: boolean): Chain {
  if (ignoresChanges || hasCondition(withCallees(chain.policies), isOfNextHop))
    throw new Undecided(
      'A policy tests the next hop, and the audit cannot tell which one this session sends with next-hop-self.',
      self.path,
    );
  return { ...chain, policies: [self, ...chain.policies] };
}
