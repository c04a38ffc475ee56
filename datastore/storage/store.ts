/** A commit's changes, or the whole of one revision. To a store its bytes mean nothing. */
export interface StoredRecord {
  readonly number: number;
  readonly bytes: Buffer;
}

/** A lock on <running> that binds every server. While another holds it, `append` throws. */
export interface SharedLock {
  acquire(sessionId: number): Promise<void>;
  /** It never rejects. */
  release(): Promise<void>;
}

/**
 * Where commits outlive the process: a snapshot, and the commits after it. Reads of the configuration never
 * come here. Every failure is an RtpolError. Calls come one at a time, except that `compact` runs beside them.
 */
export interface Store {
  /** Whether other servers append too. */
  readonly isShared: boolean;
  readonly lock?: SharedLock;
  /** What follows a revision, in order. It begins with the snapshot if the very next commit is gone. */
  read(after: number): AsyncIterable<StoredRecord>;
  /** Resolves once the commit is durable, or gives false if another server has taken that number. */
  append(commit: StoredRecord): Promise<boolean>;
  /** Whether the commits up to this one take enough room to be worth a snapshot. */
  needsCompaction(upTo: number): boolean;
  /** Puts a snapshot in the place of the earlier one and of the commits up to its number. */
  compact(snapshot: StoredRecord): Promise<void>;
  close(): Promise<void>;
}
