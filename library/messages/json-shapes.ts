// The operations' input and output in JSON (RFC 7951). The package exports these types.

type Result = 'accept-route' | 'reject-route';

export type ChainJson = (
  | { readonly 'attachment-point': string; readonly direction: 'import' | 'export' }
  | { readonly 'apply-policy': string; readonly direction: 'import' | 'export' }
  | { readonly policy: readonly string[]; readonly 'default-policy'?: Result }
) & { readonly 'local-as'?: number; readonly 'local-address'?: string };

/** Identities are written `module:name`. */
export interface RouteJson {
  readonly prefix: string;
  readonly neighbor?: string;
  readonly interface?: string;
  readonly 'source-protocol'?: string;
  readonly 'route-type'?: string;
  readonly tag?: readonly (number | string)[];
  readonly 'application-tag'?: number | string;
  readonly metric?: number;
  readonly 'metric-type'?: string;
  readonly 'route-level'?: string;
  readonly preference?: number;
  readonly bgp?: {
    readonly 'as-path'?: string;
    readonly origin?: 'igp' | 'egp' | 'incomplete';
    readonly 'local-pref'?: number;
    readonly med?: number;
    readonly 'next-hop'?: string;
    readonly 'igp-cost'?: number;
    readonly 'afi-safi'?: string;
    readonly community?: readonly string[];
    readonly 'ext-community'?: readonly string[];
    readonly 'ipv6-ext-community'?: readonly string[];
    readonly 'large-community'?: readonly string[];
    readonly 'origin-validation'?: 'valid' | 'invalid' | 'not-found';
    readonly weight?: number;
  };
  readonly [addedByAnotherModule: `${string}:${string}`]: unknown;
}

export interface StepJson {
  readonly depth: number;
  readonly policy: string;
  readonly statement: string;
  readonly matched: boolean;
  readonly condition?: readonly {
    readonly name: string;
    readonly matched: boolean;
    readonly reason: string;
  }[];
  readonly change?: readonly { readonly attribute: string; readonly from?: string; readonly to?: string }[];
}

export interface VerdictJson {
  readonly result: Result;
  /** Absent when the chain's default decided, and with `decider-hidden`. */
  readonly 'decided-by'?: { readonly policy: string; readonly statement: string };
  /** A statement decided that the server's user may not read. */
  readonly 'decider-hidden'?: true;
  /** The accepted route, after the actions. */
  readonly route?: RouteJson;
  /** The trace, when it was asked for. */
  readonly step?: readonly StepJson[];
}

/** Every member given must hold, and an array holds if any of its values does. */
interface RouteTestsJson {
  /** As in RFC 2622: `10.0.0.0/8^16-24`. */
  readonly 'prefix-range'?: readonly string[];
  readonly 'prefix-set'?: readonly string[];
  readonly 'as-path'?: readonly string[];
  readonly 'plain-as-path'?: boolean;
  /** A range as in YANG, like `local-pref`, `med` and `weight`: `0`, `400..max`. */
  readonly 'as-path-length'?: string;
  readonly community?: readonly string[];
  readonly 'ext-community'?: readonly string[];
  readonly 'ipv6-ext-community'?: readonly string[];
  readonly 'large-community'?: readonly string[];
  readonly 'local-pref'?: string;
  readonly med?: string;
  readonly 'origin-validation'?: readonly ('valid' | 'invalid' | 'not-found')[];
  readonly weight?: string;
  /** Identities with their modules: `ietf-routing:static`, `iana-bgp-types:ipv6-unicast`. */
  readonly 'source-protocol'?: readonly string[];
  readonly 'afi-safi'?: readonly string[];
  readonly 'accepted-by'?: string;
}

export interface RouteSetJson extends RouteTestsJson {
  readonly except?: RouteTestsJson;
}

/** A verdict, or the error that evaluation gives in its place. */
export interface OutcomeJson extends Partial<Omit<VerdictJson, 'step'>> {
  /** In place of `result`: no statement decides, and the chain has no default. */
  readonly undecided?: true;
  readonly error?: string;
}

export interface SearchJson {
  readonly answer: 'found' | 'none' | 'undecided';
  /** Why it is undecided. */
  readonly reason?: string;
  readonly example?: readonly { readonly route: RouteJson; readonly verdict: OutcomeJson }[];
}

/** All routes with one kind of change between one pair of deciding statements. */
export interface DifferenceJson {
  readonly 'attachment-point'?: string;
  readonly direction?: 'import' | 'export';
  /** In place of those two: a policy of a router's text that nothing in the configuration leads to. */
  readonly policy?: string;
  readonly change:
    | 'newly-accepted'
    | 'newly-rejected'
    | 'newly-undecided'
    | 'attributes-changed'
    | 'session-changed'
    | 'newly-failing'
    | 'no-longer-failing'
    | 'attachment-point-added'
    | 'attachment-point-removed'
    | 'policy-added'
    | 'policy-removed';
  /** Each attribute that differs on some of these routes, or each leaf of the session that does. */
  readonly attribute?: readonly string[];
  readonly 'prefix-range'?: readonly string[];
  readonly 'more-prefix-ranges'?: boolean;
  /** An example. Like `before` and `after`, it is absent where an attachment point or policy is added or removed. */
  readonly route?: RouteJson;
  readonly before?: OutcomeJson;
  readonly after?: OutcomeJson;
}

export interface DiffJson {
  readonly answer: 'same' | 'different' | 'undecided';
  /** Why it is undecided, or why the list of differences may be incomplete. */
  readonly reason?: string;
  /** Each chain for which there is such a reason. */
  readonly undecided?: readonly (Pick<DifferenceJson, 'attachment-point' | 'direction' | 'policy'> & {
    readonly reason: string;
  })[];
  /** The lines of two routers' texts that differ, may bear on routes, and are not modelled. */
  readonly 'other-line'?: readonly {
    readonly change: 'added' | 'removed' | 'moved';
    readonly file: string;
    readonly line: number;
    readonly text: string;
  }[];
  /** How many such lines there are, if only one side is a router's text. The answer says nothing of them. */
  readonly 'uncompared-lines'?: number;
  readonly difference?: readonly DifferenceJson[];
}

/** Where a part stands in the files that were loaded. */
interface PlaceJson {
  readonly file?: string;
  readonly line?: number;
}

export interface LintJson {
  /** A path is an instance-identifier. */
  readonly finding?: readonly (PlaceJson & {
    readonly rule: string;
    readonly path: string;
    readonly message: string;
  })[];
  /** What could not be checked. A lack of findings says nothing about it. */
  readonly skipped?: readonly (PlaceJson & { readonly path: string; readonly reason: string })[];
}

export interface RenderJson {
  readonly text: string;
  /** What the router needs, besides the text. */
  readonly warning?: readonly string[];
}

/** Paths are instance-identifiers. The command adds the places. */
export interface ChangeJson extends PlaceJson {
  readonly operation: 'create' | 'delete' | 'replace' | 'move';
  readonly path: string;
  readonly from?: string;
  readonly to?: string;
}

export interface CommitJson {
  readonly revision: string;
  readonly time?: string;
  readonly user?: string;
  readonly comment?: string;
  readonly change?: readonly ChangeJson[];
  readonly 'more-changes'?: number;
  readonly 'changes-unknown'?: boolean;
}

export interface RefusalJson extends PlaceJson {
  readonly 'error-tag'?: string;
  readonly 'error-app-tag'?: string;
  readonly path?: string;
  readonly message: string;
  readonly layout?: {
    readonly heading: string;
    readonly row: readonly { readonly label: string; readonly text: string }[];
  };
  /** The changes that may have led to it. */
  readonly cause?: readonly string[];
  readonly 'cause-place'?: readonly PlaceJson[];
}

/** Of rtpol:plan and rtpol:apply. */
export interface PlanJson {
  readonly answer: 'unchanged' | 'changed' | 'refused';
  readonly revision?: string;
  readonly etag?: string;
  readonly unconfirmed?: true;
  readonly change?: readonly ChangeJson[];
  /** What only pruning would delete. */
  readonly extra?: readonly string[];
  readonly ignored?: readonly string[];
  readonly refusal?: readonly RefusalJson[];
  readonly routes?: DiffJson;
  readonly 'new-points'?: DiffJson;
}
