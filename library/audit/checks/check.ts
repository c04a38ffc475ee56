import type { Chain, Direction } from '../../../evaluator/model/policy.ts';
import type { RouteSet } from '../../../evaluator/model/route-set.ts';
import type { IpPrefix } from '../../../yang/types/ip.ts';
import type { Intent, Severity } from '../intent.ts';
import type { Neighbor } from '../network.ts';

/** What must be true of every route in `where`, as in an invariant. */
export interface Claim {
  readonly where: RouteSet;
  /** Undefined if either result will do. */
  readonly accepts: boolean | undefined;
  readonly after?: RouteSet | undefined;
}

/** What a report says of a check or an invariant. */
export interface Rule {
  readonly name: string;
  readonly severity: Severity;
  /** What is wrong, in a few words. */
  readonly finds: string;
  readonly why: string;
  readonly remedy: string;
}

/** It applies to external sessions. Without what it `needs`, a session is listed as not checked. */
export type Check = Rule & { readonly needs?: 'role' | 'own-prefixes' } & (
    | {
        readonly kind: 'chain';
        readonly directions: readonly Direction[];
        /** The fault is that one of the claims holds, and not that one is broken. */
        readonly isFaultIfTrue?: boolean;
        /** A fault that is confined to these is only advice. */
        readonly minorPrefixes?: readonly IpPrefix[];
        /** One at most, unless `isFaultIfTrue`. Sessions that get the very same object are the cheapest to check. */
        claims(about: { neighbor: Neighbor; direction: Direction; chain: Chain; intent: Intent }): Claim[];
      }
    | {
        readonly kind: 'setting';
        appliesTo(neighbor: Neighbor): boolean;
        isFaulty(neighbor: Neighbor): boolean;
      }
    | ({ readonly kind: 'across'; readonly claim: Claim } & Ends)
  );

/** Where a route that is followed across routers comes in and goes out. */
export interface Ends extends Readonly<Record<Direction, (neighbor: Neighbor) => boolean>> {
  /** Whether the routers' own rules, or the meaning of the check, rule out the pair. */
  readonly spares?: ((from: Neighbor, to: Neighbor) => boolean) | undefined;
}

export function rejecting(where: RouteSet): Claim {
  return { where, accepts: false };
}
