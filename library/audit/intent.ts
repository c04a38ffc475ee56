// What the operator means the network to do.
import type { Direction } from '../../evaluator/model/policy.ts';
import type { PrefixRange } from '../../evaluator/model/prefix-range.ts';
import type { RouteSetText } from '../../evaluator/model/route-set.ts';
import type { Neighbor, PeerRole, RouterPoint } from './network.ts';

export const SEVERITIES = ['error', 'warning', 'advice'] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Intent {
  /** Each with all that is inside it. */
  readonly ownPrefixes: readonly PrefixRange[];
  readonly roleOf: (point: RouterPoint) => PeerRole | undefined;
  /** By the name of a check or an invariant. */
  readonly severities: ReadonlyMap<string, Severity>;
  readonly invariants: readonly NetworkInvariant[];
}

/** As in /rtpol:invariants. Its sets are looked up in the router where each applies. */
export interface NetworkInvariant extends Readonly<
  Record<Direction, ((one: Neighbor) => boolean) | undefined>
> {
  readonly name: string;
  readonly description: string | undefined;
  readonly where: RouteSetText;
  readonly accepts: boolean | undefined;
  readonly after: RouteSetText | undefined;
  /** It is in a router's own document, so no way over another router bears on it. */
  readonly isOfOneRouter?: boolean;
}

export const NO_INTENT: Intent = {
  ownPrefixes: [],
  roleOf: () => undefined,
  severities: new Map(),
  invariants: [],
};
