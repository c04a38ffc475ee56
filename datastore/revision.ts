import { randomBytes } from 'node:crypto';
import type { Branch } from '../yang/model.ts';
import type { TreeChange } from '../yang/tree/changes.ts';
import { EMPTY_BRANCH } from '../yang/tree/data.ts';
import type { Work } from '../yang/work.ts';
import type { Edit } from './edit.ts';
import { restamped, uniformStamps, type Stamps } from './stamps.ts';

/** The content of a datastore at one moment. */
export interface Version {
  /** A random id for this series of versions. It tells them from others with the same numbers. */
  readonly lineage: string;
  /** Counts changes. An empty <running> starts at 0. */
  readonly number: number;
  readonly tree: Branch;
  readonly stamps: Stamps;
}

/** A valid configuration, and what was compiled from it. */
export interface Snapshot<Compiled> {
  readonly tree: Branch;
  readonly compiled: Compiled;
}

/** A version of <running>. */
export interface KeptRevision extends Version {
  /** Names this commit alone. After a restore from a backup its number is given out again, but never this. */
  readonly id: string;
  /** A digest of the files that the first commit loaded: empty if it loaded none, and undefined if unknown. */
  readonly seed: string | undefined;
  readonly time: Date;
  readonly user: string | undefined;
  /** A client without a user made it, and not the server itself. */
  readonly isAnonymous?: boolean | undefined;
  readonly comment?: string | undefined;
  /** While a confirmed commit awaits its confirmation: the tree to go back to. */
  readonly fallback: Branch | undefined;
}

export type Revision<Compiled> = KeptRevision & Snapshot<Compiled>;

export interface Author {
  readonly user: string | undefined;
  readonly address?: string | undefined;
  /** Of a NETCONF session. */
  readonly sessionId?: number | undefined;
}

export interface Commit<Compiled> {
  readonly before: Revision<Compiled>;
  readonly after: Revision<Compiled>;
  /** Absent when the server itself commits. */
  readonly author: Author | undefined;
  readonly changes: readonly TreeChange[];
  /** How long the commit took, not counting its wait for earlier commits. */
  readonly milliseconds: number;
}

/** As much as is stored of who made a revision. */
export function authorOf({ user, isAnonymous }: KeptRevision): Author | undefined {
  return user !== undefined || isAnonymous ? { user } : undefined;
}

export function randomId(): string {
  return randomBytes(8).toString('hex');
}

/** Revision 0 is the same on every server, so its lineage is fixed. The first commit starts a random one. */
export function emptyRevision(): KeptRevision {
  const time = new Date();
  const stamps = uniformStamps({ revision: 0, time: time.getTime() });
  return {
    lineage: 'empty',
    id: 'empty',
    seed: undefined,
    number: 0,
    tree: EMPTY_BRANCH,
    stamps,
    time,
    user: undefined,
    fallback: undefined,
  };
}

/** What is stored of one commit. */
export interface RevisionRecord extends Pick<
  KeptRevision,
  'lineage' | 'number' | 'time' | 'user' | 'isAnonymous' | 'comment'
> {
  /** The first release stored none. */
  readonly id?: string | undefined;
  /** Present only in the first commit and in a snapshot. */
  readonly seed?: string | undefined;
  readonly isUnconfirmed: boolean;
  readonly edits: readonly Edit[];
  /** Present only in a snapshot, whose edits start from the empty tree. */
  readonly stamps?: Stamps | undefined;
}

/** New and replayed commits both become revisions here, so that every server gets the same result. */
export function* revisionAfter(
  before: KeptRevision,
  record: RevisionRecord,
  tree: Branch,
): Work<KeptRevision> {
  const { lineage, id, number, time, user, isAnonymous, comment, isUnconfirmed, edits } = record;
  const now = { revision: number, time: time.getTime(), id };
  const stamps =
    record.stamps ?? (before.number === 0 ? uniformStamps(now) : yield* restamped(before.stamps, edits, now));
  return {
    lineage,
    id: id ?? `${lineage}-${number}`,
    seed: record.seed ?? before.seed,
    number,
    time,
    user,
    isAnonymous,
    comment,
    tree,
    stamps,
    fallback: isUnconfirmed ? (before.fallback ?? before.tree) : undefined,
  };
}
