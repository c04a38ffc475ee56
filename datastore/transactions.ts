// What NETCONF adds to editing: locking, and committing the candidate, at once or on trial (RFC 6241
// sections 7.5, 8.3 and 8.4).
import { RtpolError } from '../yang/errors.ts';
import { resultOf, runInSlices, type Work } from '../yang/work.ts';
import type { Change, Precondition, WriteGuard, WriteOptions } from './apply-edits.ts';
import type { Candidate } from './candidate.ts';
import type { Committer, Datastore } from './datastore.ts';
import type { Edit } from './edit.ts';
import { editsBetween } from './edits-between.ts';
import { inUse, lockDenied, type Lockable } from './locks.ts';
import type { Author, Commit, Version } from './revision.ts';

export interface CommitRequest {
  readonly author: Author;
  readonly guard?: WriteGuard;
  readonly signal?: AbortSignal | undefined;
  readonly precondition?: Precondition | undefined;
  /** Reverts unless it is confirmed in time. With `persist` it outlives its session. */
  readonly confirmed?: { readonly seconds: number; readonly persist: string | undefined } | undefined;
  readonly persistId?: string | undefined;
  readonly comment?: string | undefined;
  readonly allowUnguarded?: boolean | undefined;
}

/** RFC 6470's netconf-confirmed-commit. */
export interface ConfirmationEvent {
  readonly event: 'start' | 'extend' | 'complete' | 'cancel' | 'timeout';
  readonly author: Author | undefined;
  readonly seconds?: number;
  /** The revert could not be stored. It is tried again. */
  readonly failure?: unknown;
}

/** The persist-id of a confirmed commit that did not come from <candidate>. */
const DIRECT_TRIAL = 'rtpol:apply';
const LONGEST_TIMER = 2 ** 31 - 1;
const RETRY_MILLISECONDS = 1000;

export class Transactions<Compiled> {
  readonly #running: Datastore<Compiled>;
  readonly #candidate: Candidate<Compiled>;
  readonly #listeners = new Set<(event: ConfirmationEvent) => void>();
  /** The sessions whose confirmed commit was undone without their asking, and that have not committed since. */
  readonly #undone = new Set<number | undefined>();
  #persist: string | undefined;
  /** Who made the confirmed commit that waits. */
  #trialUser: string | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(running: Datastore<Compiled>, candidate: Candidate<Compiled>) {
    this.#running = running;
    this.#candidate = candidate;
  }

  onConfirmation(listener: (event: ConfirmationEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  async lock(datastore: Lockable, sessionId: number): Promise<void> {
    await this.#running.inTurn(async () => {
      const { locks, confirmingSession } = this.#running;
      locks.checkFree(datastore);
      if (datastore === 'candidate' && (await this.#isCandidateModified())) {
        throw lockDenied('<candidate> has changes that are neither committed nor discarded.', 0);
      }
      if (datastore === 'running' && this.#isWaiting && confirmingSession !== sessionId) {
        throw lockDenied('A confirmed commit awaits its confirmation.', confirmingSession ?? 0);
      }
      if (datastore === 'running') await this.#running.store?.lock?.acquire(sessionId);
      locks.acquire(datastore, sessionId);
    });
    // What the holder reads next must hold all that other servers wrote before the lock.
    await this.#running.catchUp().catch(async (error: unknown) => {
      await this.#running.inTurn(() => this.#release(datastore, sessionId));
      throw error;
    });
  }

  /** Releases the lock, and throws if it was lost meanwhile, as a holder that never wrote cannot know. */
  unlock(datastore: Lockable, sessionId: number): Promise<void> {
    return this.#running.inTurn(async () => {
      if (this.#running.locks.holderOf(datastore)?.sessionId !== sessionId) {
        const message = `This session does not hold the lock on <${datastore}>.`;
        throw new RtpolError({ type: 'protocol', tag: 'operation-failed', message });
      }
      try {
        if (datastore === 'running') await this.#running.store?.lock?.checkKept();
      } finally {
        await this.#release(datastore, sessionId);
      }
    });
  }

  /** Makes <running> what <candidate> is. */
  commit({
    author,
    guard,
    signal,
    precondition,
    confirmed,
    persistId,
    comment,
    allowUnguarded,
  }: CommitRequest): Promise<Version> {
    return this.#running.inTurn(async (commit) => {
      signal?.throwIfAborted();
      const wasWaiting = this.#isWaiting;
      this.#running.locks.checkWrite('running', author);
      this.#running.locks.checkWrite('candidate', author);
      this.#checkOwner(author, persistId);
      if (confirmed && this.#running.store?.isShared)
        refuse('Servers that share etcd take no confirmed commit.');
      if (confirmed && (confirmed.persist ?? author.sessionId) === undefined) {
        refuse('Outside a NETCONF session, a confirmed commit needs "persist".');
      }
      await runInSlices(this.#checkTrialRight('confirm', author, guard), { signal });
      await this.#checkNotLate(author);
      await runInSlices(this.#candidate.checkIntact(author), { signal });
      await commit((base) => this.#editsToCandidate(base, precondition), {
        author,
        guard: guard && forResultOnly(guard),
        signal,
        comment,
        allowUnguarded,
        confirmation: confirmed ? 'awaited' : 'over',
      });
      this.#candidate.authors.committed(author, confirmed !== undefined);
      this.#candidate.reset();
      this.#undone.delete(author.sessionId);
      this.#stopWaiting();
      if (confirmed) {
        this.#persist = confirmed.persist ?? persistId;
        this.#trialUser = author.user;
        this.#running.confirmingSession = author.sessionId;
        this.#revertAt(Date.now() + confirmed.seconds * 1000, { event: 'timeout', author: undefined });
        this.#notify({ event: wasWaiting ? 'extend' : 'start', author, seconds: confirmed.seconds });
      } else if (wasWaiting) this.#notify({ event: 'complete', author });
      return this.#running.current;
    });
  }

  /** A persistent confirmed commit straight to <running>, so that it takes nothing from <candidate> along. */
  beginTrial(
    change: Change,
    options: WriteOptions & { author: Author },
    seconds: number,
  ): Promise<Commit<Compiled>> {
    const { author } = options;
    return this.#running.inTurn(async (commit) => {
      if (this.#running.store?.isShared) refuse('Servers that share etcd take no confirmed commit.');
      this.#running.locks.checkWrite('running', author);
      if (this.#isWaiting)
        throw inUse('A confirmed commit awaits its confirmation. Confirm or cancel it first.');
      const made = await commit(change, { ...options, confirmation: 'awaited' });
      this.#persist = DIRECT_TRIAL;
      this.#trialUser = author.user;
      this.#revertAt(Date.now() + seconds * 1000, { event: 'timeout', author: undefined });
      this.#notify({ event: 'start', author, seconds });
      return made;
    });
  }

  /** Ends what `beginTrial` began, and gives the revision that this makes. */
  endTrial(
    action: 'confirm' | 'cancel',
    {
      author,
      guard,
      signal,
      precondition,
    }: Pick<CommitRequest, 'author' | 'guard' | 'signal' | 'precondition'>,
  ): Promise<Version> {
    return this.#running.inTurn(async (commit) => {
      signal?.throwIfAborted();
      if (this.#persist !== DIRECT_TRIAL) {
        const message =
          'No commit of "apply" awaits its confirmation. If one did and its time ran out, it was undone.';
        throw new RtpolError({ type: 'protocol', tag: 'operation-failed', message });
      }
      this.#running.locks.checkWrite('running', author);
      await runInSlices(this.#checkTrialRight(action, author, guard), { signal, mustFinish: true });
      precondition?.(this.#running.current);
      if (action === 'cancel') await this.#revert(commit, { event: 'cancel', author });
      else {
        await commit(() => [], { author, signal, confirmation: 'over' });
        this.#stopWaiting();
        this.#notify({ event: 'complete', author });
      }
      return this.#running.current;
    });
  }

  /** With `overrides`, a persistent confirmed commit can be cancelled without its persist-id. */
  cancelCommit(
    author: Author,
    persistId: string | undefined,
    {
      overrides = false,
      guard,
      signal,
      precondition,
    }: { overrides?: boolean } & Pick<CommitRequest, 'guard' | 'signal' | 'precondition'> = {},
  ): Promise<Version> {
    return this.#running.inTurn(async (commit) => {
      signal?.throwIfAborted();
      if (!overrides || persistId !== undefined || this.#persist === undefined)
        this.#checkOwner(author, persistId);
      if (!this.#isWaiting) {
        throw new RtpolError({
          type: 'protocol',
          tag: 'operation-failed',
          message: 'No confirmed commit is under way.',
        });
      }
      this.#running.locks.checkWrite('running', author);
      await runInSlices(this.#checkTrialRight('cancel', author, guard), { signal, mustFinish: true });
      precondition?.(this.#running.current);
      await this.#revert(commit, { event: 'cancel', author });
      return this.#running.current;
    });
  }

  /** Throws unless the author may discard and undo what would go with another session. */
  *checkKill(sessionId: number, author: Author, guard: WriteGuard): Work<void> {
    if (this.#running.locks.holderOf('candidate')?.sessionId === sessionId)
      yield* this.#candidate.checkDiscard(author, guard);
    if (this.#running.confirmingSession === sessionId && this.#persist === undefined)
      yield* this.#checkTrialRight('cancel', author, guard);
  }

  /** Gives up what a NETCONF session holds. It never rejects. */
  endSession(author: Author & { sessionId: number }): Promise<void> {
    return this.#running.inTurn(async (commit) => {
      await this.#release('running', author.sessionId);
      await this.#release('candidate', author.sessionId);
      this.#undone.delete(author.sessionId);
      this.#candidate.authors.endSession(author);
      if (this.#running.confirmingSession !== author.sessionId) return;
      this.#running.confirmingSession = undefined;
      if (this.#persist === undefined) await this.#revertOrRetry(commit, { event: 'cancel', author });
    });
  }

  get #isWaiting(): boolean {
    return this.#running.current.fallback !== undefined;
  }

  /** The candidate's changes go with its lock (section 8.3.5.2). */
  async #release(datastore: Lockable, sessionId: number): Promise<void> {
    if (!this.#running.locks.release(datastore, sessionId)) return;
    if (datastore === 'candidate') this.#candidate.reset();
    else await this.#running.store?.lock?.release();
  }

  #checkOwner({ sessionId }: Author, persistId: string | undefined): void {
    if (persistId !== undefined) {
      if (persistId !== this.#persist) refuse('No confirmed commit under way has this "persist-id".');
    } else if (this.#persist !== undefined) {
      throw inUse('A persistent confirmed commit is under way. Give its "persist-id".');
    } else if (this.#isWaiting && (sessionId ?? NaN) !== this.#running.confirmingSession) {
      throw inUse("Another session's confirmed commit is under way.");
    }
  }

  /** The commit's own user needs no right, as that very commit may have taken it away. */
  *#checkTrialRight(action: 'confirm' | 'cancel', { user }: Author, guard?: WriteGuard): Work<void> {
    const { tree, fallback } = this.#running.current;
    if (!guard || !fallback || user === this.#trialUser) return;
    yield* action === 'confirm' ? guard.checkResult(fallback, tree) : guard.checkResult(tree, fallback);
  }

  /** Refuses a confirmation that comes after the undo, as success would say that the change stands. */
  async #checkNotLate({ sessionId }: Author): Promise<void> {
    if (!this.#undone.has(sessionId) || (await this.#isCandidateModified())) return;
    this.#undone.delete(sessionId);
    throw new RtpolError({
      tag: 'operation-failed',
      appTag: 'confirmed-commit-undone',
      message:
        "This session's confirmed commit timed out or was cancelled, and its change was undone. Make the change again.",
    });
  }

  async #isCandidateModified(): Promise<boolean> {
    return (
      this.#candidate.isModified && (await runInSlices(this.#candidate.current())) !== this.#running.current
    );
  }

  /** It runs again after each lost race between servers, and so takes in the winner's commit. */
  *#editsToCandidate(running: Version, precondition: Precondition | undefined): Work<Edit[]> {
    precondition?.(running, yield* this.#candidate.current());
    return yield* editsBetween(this.#running.schema, running.tree, yield* this.#candidate.toCommit());
  }

  #revertAt(deadline: number, event: ConfirmationEvent): void {
    clearTimeout(this.#timer);
    const fire = (): void => {
      if (Date.now() < deadline) this.#revertAt(deadline, event);
      // A confirmation may be ahead in the queue.
      else
        void this.#running.inTurn((commit) =>
          this.#timer === timer ? this.#revertOrRetry(commit, event) : undefined,
        );
    };
    const timer = (this.#timer = setTimeout(fire, Math.min(deadline - Date.now(), LONGEST_TIMER)).unref());
  }

  async #revertOrRetry(commit: Committer<Compiled>, event: ConfirmationEvent): Promise<void> {
    try {
      await this.#revert(commit, event);
    } catch (failure) {
      this.#revertAt(Date.now() + RETRY_MILLISECONDS, event);
      this.#notify({ ...event, failure });
    }
  }

  async #revert(commit: Committer<Compiled>, event: ConfirmationEvent): Promise<void> {
    const { schema, current, confirmingSession } = this.#running;
    const { changes } = await commit(() => editsBetween(schema, current.tree, current.fallback!), {
      author: event.author,
      confirmation: 'over',
      isUndo: true,
    });
    const isUnasked = confirmingSession !== undefined && confirmingSession !== event.author?.sessionId;
    if (isUnasked && changes.length > 0) this.#undone.add(confirmingSession);
    this.#candidate.authors.trialUndone();
    this.#stopWaiting();
    this.#notify(event);
  }

  #stopWaiting(): void {
    clearTimeout(this.#timer);
    this.#timer = this.#persist = this.#running.confirmingSession = undefined;
  }

  #notify(event: ConfirmationEvent): void {
    for (const listener of this.#listeners) listener(event);
  }
}

/** Checks only the result, since the server derives a commit's edits, and they may name hidden nodes. */
export function forResultOnly(guard: WriteGuard): WriteGuard {
  return { checkEdit: () => resultOf(undefined), checkResult: (...trees) => guard.checkResult(...trees) };
}

function refuse(message: string): never {
  throw new RtpolError({ type: 'protocol', tag: 'invalid-value', message });
}
