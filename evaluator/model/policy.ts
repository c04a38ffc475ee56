// The policy as plain data. It is read once from the YANG tree, and the compiler, lint and the writers each switch
// over it. All of it is immutable, and what a commit does not touch is the same object as before.
import { findNode, lineage, subtree } from '../../yang/schema/lineage.ts';
import type { Branch, DataPath, Identity, NodeSchema, Value } from '../../yang/model.ts';
import type { Entries } from '../../yang/tree/entries.ts';
import type { SymbolRange } from '../expressions/symbol-set.ts';
import type { AttributeName } from '../route/attributes.ts';
import type { Community, CommunityKind } from '../route/community-kinds.ts';
import type { Tag } from '../route/route.ts';
import type { ExtensionAction, ExtensionCondition, LocalRouter, SetKind } from './extension.ts';
import type { PrefixTrie } from './prefix-trie.ts';

// Defined sets

/** An entry of a list under defined-sets. */
export interface DefinedSet<Members = unknown> {
  readonly kind: SetKind<Members>;
  readonly name: string;
  readonly path: DataPath;
  readonly members: Members;
  /** The first configured node in it that the evaluator does not understand. */
  readonly unknown: DataPath | undefined;
}

export type PrefixEntry = readonly [prefix: string, lower: number, upper: number];

/** One mode of a prefix set. */
export interface PrefixSet {
  readonly family: 4 | 6;
  /** The tree's own list, which is not copied. */
  readonly entries: Entries<PrefixEntry> | undefined;
  readonly hasDefault: boolean;
  /** The entries and the default route. */
  readonly trie: PrefixTrie;
}

export interface TagSet {
  readonly written: readonly Tag[];
  /** From each member's `tagKey` to the member. */
  readonly byKey: ReadonlyMap<Tag, Tag>;
}

export interface Expression<Subject> {
  readonly text: string;
  readonly test: (subject: Subject) => boolean;
}

export type AsPathSet = readonly Expression<readonly number[]>[];

/** Its expressions search the path's text, as a router's do. */
export type AsPathTextSet = readonly Expression<string>[];

/** A member that spells a community stands for exactly that one. Any other is an expression. */
export interface CommunitySet {
  readonly written: readonly Value[];
  readonly exact: ReadonlySet<Community>;
  readonly expressions: readonly Expression<string>[];
  /** A community that one of these matches is matched by none of `expressions`. */
  readonly except: readonly Expression<string>[];
}

/** Canonical addresses. A next-hop set may also hold `self`. */
export type AddressSet = ReadonlySet<string>;

// Conditions and actions

/** `invert` is the opposite of `any`. */
export type MatchOption = 'any' | 'all' | 'invert';
export type Operator = 'eq' | 'lt-or-eq' | 'gt-or-eq';
/** Only a set of routes tests `weight`. No statement does. */
export type Measure =
  | 'local-pref'
  | 'med'
  | 'weight'
  | 'community-count'
  | 'ext-community-count'
  | 'large-community-count'
  | 'as-path-length';

/** What a condition asks of a route. An absent attribute matches no value and no member. */
export type Test = { readonly option: MatchOption } & (
  | {
      readonly kind: 'prefix-set';
      readonly name: string;
      /** One name covers both modes. */
      readonly tries: Readonly<Record<4 | 6, PrefixTrie>>;
    }
  | {
      /** The address, as a prefix of full length, is in a prefix set. */
      readonly kind: 'address-in';
      readonly attribute: 'next-hop' | 'neighbor';
      readonly name: string;
      readonly tries: Readonly<Record<4 | 6, PrefixTrie>>;
    }
  | {
      readonly kind: 'one-of';
      readonly attribute: 'interface' | 'neighbor' | 'origin' | 'origin-validation';
      readonly values: ReadonlySet<string>;
      /** Where the values are those of a defined set. */
      readonly set?: DefinedSet<AddressSet>;
    }
  | {
      /** The attribute is one of the identities, or is derived from one. */
      readonly kind: 'identity';
      readonly attribute: 'source-protocol' | 'route-type' | 'afi-safi';
      readonly identities: readonly Identity[];
      /** What stands in for an absent attribute, by the prefix's family. */
      readonly implied?: Readonly<Record<4 | 6, Identity>>;
    }
  | {
      readonly kind: 'compare';
      readonly measure: Measure;
      readonly operator: Operator;
      readonly value: number;
    }
  | { readonly kind: 'next-hop-set'; readonly set: DefinedSet<AddressSet> }
  | { readonly kind: 'tag-set'; readonly set: DefinedSet<TagSet> }
  | { readonly kind: 'as-path-set'; readonly set: DefinedSet<AsPathSet> }
  | { readonly kind: 'as-path-text-set'; readonly set: DefinedSet<AsPathTextSet> }
  | {
      readonly kind: 'community-set';
      readonly attribute: CommunityKind;
      readonly set: DefinedSet<CommunitySet>;
      /** Gives the text that expressions search, which for an extended community may be the raw form. */
      readonly format: CommunityKind['format'];
    }
  | { readonly kind: 'extension'; readonly extension: ExtensionCondition }
);

/** rtpol.yang says what each means, under `edit-as-path`. */
export type PathEdit = { readonly kind: 'edit-path' } & (
  | { readonly operation: 'repeat-last-as' | 'prepend-first-as'; readonly times: number }
  | { readonly operation: 'exclude' | 'overwrite' | 'expand'; readonly asns: readonly number[] }
  | { readonly operation: 'exclude-range'; readonly ranges: readonly SymbolRange[] }
  /** With no `asns` it replaces every AS, and with no `by` it puts the local one in their place. */
  | { readonly operation: 'replace'; readonly asns: readonly number[]; readonly by?: number | undefined }
);

/** What an action does to a route. Sums count an absent attribute as `ifAbsent` or 0, and saturate at both ends of uint32. */
export type Effect =
  | { readonly kind: 'set'; readonly attribute: AttributeName; readonly value: Value }
  | {
      readonly kind: 'add';
      readonly attribute: 'metric' | 'med' | 'local-pref';
      readonly amount: number;
      readonly ifAbsent?: number;
    }
  | { readonly kind: 'med-from-igp'; readonly adds: boolean }
  | { readonly kind: 'next-hop-self' }
  | {
      readonly kind: 'prepend';
      /** The local AS when this is empty. */
      readonly asns: readonly number[];
      readonly times: number;
    }
  /** Repeats the AS that was added last, which stands first in the path. */
  | { readonly kind: 'prepend-last-as'; readonly times: number }
  | PathEdit
  | {
      readonly kind: 'communities';
      readonly attribute: CommunityKind;
      readonly operation: 'add' | 'remove' | 'replace';
      /** Only `remove` can have expressions. */
      readonly members: CommunitySet;
      /** Absent where the members are written in the action. */
      readonly set: DefinedSet<CommunitySet> | undefined;
    }
  | { readonly kind: 'extension'; readonly extension: ExtensionAction };

/** `node` says where it stands in its statement: see `pathOf`. */
export type Condition = Test & { readonly node: NodeSchema };
export type Action = Effect & { readonly node: NodeSchema };

// Policies and chains

export interface Statement {
  readonly name: string;
  readonly policy: string;
  readonly path: DataPath;
  /** call-policy, which is tested before the other conditions. */
  readonly calls: string | undefined;
  /** In schema order, which is the order of evaluation. So are the actions. */
  readonly conditions: readonly Condition[];
  readonly actions: readonly Action[];
  /** Undefined when the statement does not decide. */
  readonly accepts: boolean | undefined;
  /** The later statement at which a route goes on after it has matched this one, which then does not decide. */
  readonly continuesAt: string | undefined;
  /** Match containers that name nothing, and so are no condition. */
  readonly emptyMatches: readonly NodeSchema[];
  readonly sets: readonly DefinedSet[];
  /** The `setId` of each set that it looked for, whether or not that exists. */
  readonly setIds: readonly string[];
  /** The first configured node that the evaluator does not understand, here or in one of its sets. */
  readonly unknown: DataPath | undefined;
  /** Where `unknown` is only a converter's marker that spoils no route but those which meet the conditions. */
  readonly marker: { readonly path: DataPath; readonly digest: string } | undefined;
  readonly data: Branch;
}

/** A policy is the same object for as long as nothing changes in it, in its sets or in what it calls. */
export interface Policy {
  readonly name: string;
  readonly path: DataPath;
  readonly statements: readonly Statement[];
  readonly callees: ReadonlyMap<string, Policy>;
  // The rest take in all that the policy calls.
  /** The longest run of nested calls. */
  readonly depth: number;
  /** The most statements that one route can visit. */
  readonly work: number;
  readonly unknown: DataPath | undefined;
  /** The first unknown node that is no `marker`, and so leaves no route a verdict. */
  readonly blocking: DataPath | undefined;
  /** The first node that a library user's extension evaluates. Nothing can be assumed of what that does. */
  readonly extension: DataPath | undefined;
}

export const DIRECTIONS = ['import', 'export'] as const;
export type Direction = (typeof DIRECTIONS)[number];

export interface ChainNames {
  readonly policies: readonly string[];
  readonly acceptsByDefault: boolean;
}

/** One use of RFC 9067's apply-policy-group, in any module. */
export interface ApplyPolicy extends Readonly<Record<Direction, ChainNames>> {
  readonly path: DataPath;
  readonly local: LocalRouter;
  readonly session?: Session | undefined;
  readonly unknown: DataPath | undefined;
}

export interface AttachmentPoint {
  readonly name: string;
  readonly path: DataPath;
  readonly description: string | undefined;
  readonly groups: readonly string[];
  readonly applies: ApplyPolicy;
}

export const PEER_ROLES = ['provider', 'customer', 'peer', 'route-server', 'route-server-client'] as const;

/** rtpol.yang says what each leaf of `session` means. */
export interface Session extends Readonly<Record<Direction, SessionSide>> {
  readonly type: 'internal' | 'external' | undefined;
  readonly peerAddress: string | undefined;
  readonly peerAs: number | undefined;
  /** Any family, if there are none. */
  readonly families: readonly Identity[];
  readonly peerRole: (typeof PEER_ROLES)[number] | undefined;
  readonly instance: string | undefined;
  readonly isShutdown: boolean;
  readonly prefixLimit: number | undefined;
  readonly isReflectorClient: boolean;
  /** Which of the export chain's changes a reflected route keeps. */
  readonly reflectedChanges: 'all' | 'next-hop' | 'none';
  /** `policy` does to a route what the setting does. */
  readonly nextHopSelf: { readonly sparesReflected: boolean; readonly policy: Policy } | undefined;
  readonly removesMed: boolean;
  readonly unsentCommunities: readonly string[];
  readonly checksOnlyToCustomer: boolean;
  readonly honoursGracefulShutdown: boolean;
  readonly ignoresNoExport: boolean;
  readonly acceptsLocalPref: boolean;
  /** The text of every leaf, by its name. */
  readonly settings: ReadonlyMap<string, string | undefined>;
}

/** What a session means for the routes of one direction. */
export interface SessionSide {
  readonly direction: Direction;
  // A route that leaves one of these three out has the session's.
  readonly sourceProtocol: Identity;
  readonly neighbor: string | undefined;
  readonly routeType: Identity | undefined;
  /** The AS with which an ordinary path begins. BGP does not require it. */
  readonly firstAs: number | undefined;
  readonly families: readonly Identity[];
  /** Runs before the chain's own policies, and rejects the other families. */
  readonly gate: Policy | undefined;
}

export interface Chain {
  readonly policies: readonly Policy[];
  readonly acceptsByDefault: boolean;
  /** A route that no statement decides gets no verdict. Proofs do not heed this, so ask them with each default. */
  readonly hasNoDefault?: boolean | undefined;
  /** What a called policy returns when none of its statements decides. */
  readonly subroutineDefault: boolean;
  readonly matchesModified: boolean;
  readonly local: LocalRouter;
  readonly session?: SessionSide | undefined;
  /** Whether any condition of the configuration names the session's neighbor. If none does, proofs can be shared. */
  readonly isNeighborNamed?: boolean;
}

/** The policies that a route goes through, in order. */
export function policiesRun({ policies, session }: Chain): readonly Policy[] {
  return session?.gate ? [session.gate, ...policies] : policies;
}

export const ROUTING_POLICY = 'ietf-routing-policy:routing-policy';
export const POLICY_DEFINITIONS = `${ROUTING_POLICY}/policy-definitions/policy-definition`;
export const DEFINED_SETS = `${ROUTING_POLICY}/defined-sets`;
export const ATTACHMENT_POINTS = 'rtpol:attachment-points/attachment-point';

/** The path of a node beneath a part of the model. A string is a path of JSON member names. */
export function pathOf({ path }: { readonly path: DataPath }, below: NodeSchema | string): DataPath {
  const start = path.at(-1)!.node;
  const way = lineage(typeof below === 'string' ? findNode(start, below)! : below, start);
  return [...path, ...way.map((node) => ({ node }))];
}

/** The leaves and leaf-lists of a condition or an action that the user wrote, as against those left to their defaults. */
export function writtenLeaves({ path, data }: Statement, node: NodeSchema): Map<NodeSchema, unknown> {
  const written = new Map<NodeSchema, unknown>();
  for (const leaf of subtree(node).filter(({ kind }) => kind === 'leaf' || kind === 'leaf-list')) {
    const value = lineage(leaf, path.at(-1)!.node).reduce<unknown>(
      (above, { slot }) => (above as Branch | undefined)?.[slot],
      data,
    );
    if (value !== undefined) written.set(leaf, value);
  }
  return written;
}

/** The policies and all that they call, each once. */
export function withCallees(policies: Iterable<Policy>): Set<Policy> {
  const all = new Set(policies);
  for (const { callees } of all) for (const callee of callees.values()) all.add(callee);
  return all;
}
