// The parts of rtpol.yang that the page uses, in RFC 7951 JSON.
export type Direction = 'import' | 'export';
export type Result = 'accept-route' | 'reject-route';
export type Scalar = string | number;

export interface RouteJson {
  [name: string]: Scalar | Scalar[] | RouteJson;
}

export const INTENDED = 'ietf-datastores:intended';
export const CANDIDATE = 'ietf-datastores:candidate';

export interface ChainChoice {
  readonly 'attachment-point': string;
  readonly direction: Direction;
  readonly datastore: string;
}

/** The input of rtpol:evaluate. */
export interface Question extends ChainChoice {
  readonly route: RouteJson;
  readonly trace?: boolean;
}

export interface StepJson {
  readonly depth: number;
  readonly policy: string;
  readonly statement: string;
  readonly matched: boolean;
  readonly condition?: readonly { name: string; matched: boolean; reason: string }[];
  readonly change?: readonly { attribute: string; from?: string; to?: string }[];
}

export interface Verdict {
  readonly result: Result;
  readonly 'decided-by'?: { readonly policy: string; readonly statement: string };
  readonly 'decider-hidden'?: true;
  readonly route?: RouteJson;
  readonly revision?: string;
  readonly step?: readonly StepJson[];
}

/** A verdict, or the error in its place. A policy that has no default may also leave a route undecided. */
export type Outcome = Partial<Verdict> & { readonly error?: string; readonly undecided?: true };

export interface SearchAnswer {
  readonly answer: 'found' | 'none' | 'undecided';
  readonly reason?: string;
  readonly revision?: string;
  readonly example?: readonly { readonly route: RouteJson; readonly verdict: Outcome }[];
}

export interface DiffAnswer {
  readonly answer: 'same' | 'different' | 'undecided';
  readonly reason?: string;
  readonly revision?: string;
  readonly difference?: readonly Difference[];
  readonly undecided?: readonly (ChainName & { readonly reason: string })[];
}

/** An attachment point, or an unattached policy. */
export interface ChainName {
  readonly 'attachment-point'?: string;
  readonly direction?: Direction;
  readonly policy?: string;
}

/** A chain that is on one side only has no route, and nor has a change to a session. */
export type Difference = ChainName & {
  readonly change: string;
  readonly attribute?: readonly string[];
  readonly 'prefix-range'?: readonly string[];
  readonly 'more-prefix-ranges'?: boolean;
} & (
    | { readonly route?: undefined }
    | {
        readonly route: RouteJson;
        readonly before: Outcome;
        readonly after: Outcome;
      }
  );

export interface Chain {
  readonly policies: readonly string[];
  readonly fallback: Result;
}

export interface Point {
  readonly name: string;
  readonly description?: string;
  readonly group?: readonly string[];
  readonly session?: { readonly 'peer-as'?: number };
}

export interface Place {
  readonly file?: string;
  readonly line?: number;
}

export interface Origin extends Place {
  readonly name: string;
  readonly 'written-name'?: string;
}

export interface OriginsAnswer {
  readonly policy?: readonly (Origin & {
    readonly 'part-of-caller'?: boolean;
    readonly statement?: readonly (Origin & { readonly implied?: boolean })[];
  })[];
  readonly set?: readonly Origin[];
}

export interface LintAnswer {
  readonly finding?: readonly (Place & { rule: string; path: string; message: string })[];
  readonly skipped?: readonly (Place & { path: string; reason: string })[];
}

export interface Commit {
  readonly comment?: string;
  readonly change?: readonly { readonly operation: string; readonly path: string }[];
  readonly 'more-changes'?: number;
  readonly revision: string;
  readonly time: string;
  readonly user?: string;
}
