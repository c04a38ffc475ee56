import { RtpolError } from '../../yang/errors.ts';

/** A commit's changes, or the whole of one revision. To a store its bytes mean nothing. */
export interface StoredRecord {
  readonly number: number;
  readonly bytes: Buffer;
}

/** Of revisions in a row. The first is revision 1, or a snapshot. */
export type Records = readonly [StoredRecord, ...StoredRecord[]];

/** A lock on <running> that binds every server. While another holds it, `append` throws. */
export interface SharedLock {
  acquire(sessionId: number): Promise<void>;
  /**
   * Throws if the lock may have been lost since it was taken, unless `append` has already reported the loss.
   */
  checkKept(): Promise<void>;
  /** It never rejects. */
  release(): Promise<void>;
}

/** The servers that wait to retry a commit. While any waits, `append` gives false to all others. */
export interface SharedQueue {
  /** Whether this server is at the front of the queue. It joins the queue if it is not in it. */
  isFirst(): Promise<boolean>;
  /** It never rejects. */
  leave(): Promise<void>;
}

/** How much of the room that a store holds back a commit may take. */
export type ReserveUse = 'most' | 'all';

/**
 * Where commits outlive the process: a snapshot, and the commits after it. Reads of the configuration never
 * come here. Every failure is an RtpolError. Calls come one at a time, except that `compact` and `readAll`
 * run beside them.
 */
export interface Store {
  /** Whether other servers append too. */
  readonly isShared: boolean;
  readonly lock?: SharedLock;
  readonly queue?: SharedQueue;
  /** The most bytes that the commits of the history should take, if the store knows of a quota. */
  readonly historyRoom?: number | undefined;
  /** Whether a snapshot that is due must be written before the next commit, which might take its room. */
  readonly isShortOfRoom?: boolean;
  /** Whether the last `append` failed for want of room, which `fold` or the reserve may give. */
  readonly isFull?: boolean;
  /** Whether the store wants nothing, not even the loaded files, until a client commits. */
  readonly isOnDemand?: boolean;
  /** What follows a revision, in order. It begins with the snapshot if the very next commit is gone. */
  read(after: number): AsyncIterable<StoredRecord>;
  /** All that it holds at one moment, in order, for a backup. */
  readAll(): Promise<StoredRecord[]>;
  /** Called once all that it holds has been read and found usable. It never rejects. */
  onLoaded?(): Promise<void>;
  /** Resolves once the commit is durable, or gives false if another server goes first. */
  append(commit: StoredRecord, reserve?: ReserveUse): Promise<boolean>;
  /** Whether the commits up to this one take enough room to be worth a snapshot. */
  needsCompaction(upTo: number): boolean;
  /** Puts a snapshot in the place of the earlier one and of the commits up to its number. */
  compact(snapshot: StoredRecord): Promise<void>;
  /** Puts a snapshot of the last revision in the place of all else, if that frees much, and `needed` bytes. */
  fold?(snapshot: StoredRecord, needed: number): Promise<void>;
  close(): Promise<void>;
}

export const STORAGE_UNAVAILABLE = 'storage-unavailable';
/** A write may or may not have been stored. RESTCONF answers 504. */
export const OUTCOME_UNKNOWN = 'outcome-unknown';

export function holdsCommits(place: string, last: number): RtpolError {
  const message = `This store holds commits up to revision ${last}. A backup is restored only into an empty one.`;
  return new RtpolError({ tag: 'data-exists', file: place, message });
}

/** The fault is the store's and not the request's, which may succeed later. RESTCONF answers 503. */
export function storageUnavailable(message: string): RtpolError {
  return new RtpolError({ tag: 'resource-denied', appTag: STORAGE_UNAVAILABLE, message });
}
