import { deletingShare } from '../yang/heap.ts';
import type { Branch, Schema } from '../yang/model.ts';
import { validateConfiguration } from '../yang/validation/validate.ts';
import { resultOf, runInSlices, type Work } from '../yang/work.ts';
import { applyEdits, checkRoomToKeep, isDeletion, type Change, type WriteOptions } from './apply-edits.ts';
import { LOST_RACE, retryLostRaces } from './cluster-retries.ts';
import type { Edit } from './edit.ts';
import { changesFor, editsBetween, editsOf } from './edits-between.ts';
import { History, type HistoryLimits } from './history.ts';
import { inUse, Locks } from './locks.ts';
import {
  authorOf,
  emptyRevision,
  randomId,
  revisionAfter,
  type Author,
  type Commit,
  type KeptRevision,
  type Revision,
  type Snapshot,
} from './revision.ts';
import { Journal, unusable } from './storage/journal.ts';
import { storageUnavailable, type Store } from './storage/store.ts';
import { validateEdited } from './validate-edited.ts';

interface DatastoreOptions<Compiled> extends HistoryLimits {
  readonly schema: Schema;
  readonly maxErrors: number;
  /** The compiled form of the empty tree, which is served before the first commit. */
  readonly empty: Compiled;
  /** The checks beyond YANG's. It gets a tree that YANG finds valid, and throws to refuse it. */
  readonly compile: (tree: Branch, previous: Snapshot<Compiled>) => Work<Compiled>;
  /**
   * The last check, on what was compiled. It throws to refuse. `base` is the revision before, which counts as
   * verified: whoever stored it checked it, so neither a start nor another server's commit is checked again.
   */
  readonly verify?: (compiled: Compiled, base: Compiled, allowUnguarded?: boolean) => Work<void>;
}

interface CommitOptions extends WriteOptions {
  /** Begins or ends the wait of a confirmed commit. Other commits leave it as it is. */
  readonly confirmation?: 'awaited' | 'over';
  /** Returns to the tree before a confirmed commit. That is not verified again, and a full heap does not put it off. */
  readonly isUndo?: boolean;
}

export type Committer<Compiled> = (change: Change, options: CommitOptions) => Promise<Commit<Compiled>>;

/** <running>, which is always valid, and so is <intended> as well. */
export class Datastore<Compiled> {
  readonly schema: Schema;
  readonly locks = new Locks();
  readonly history: History;
  /** The session that alone may write while its confirmed commit waits. */
  confirmingSession: number | undefined;
  /** True until a shared store has been read. Until then the empty tree is not the real configuration. */
  isLoading = false;
  /** True while a shared store is known to hold what this server has failed to take in. */
  isStale = false;
  readonly #options: DatastoreOptions<Compiled>;
  readonly #listeners = new Set<(commit: Commit<Compiled>) => void>();
  #current: Revision<Compiled>;
  #journal: Journal | undefined;
  #lastTurn: Promise<unknown> = Promise.resolve();

  constructor(options: DatastoreOptions<Compiled>) {
    this.schema = options.schema;
    this.history = new History(options);
    this.#options = options;
    this.#current = { ...emptyRevision(), compiled: options.empty };
  }

  get current(): Revision<Compiled> {
    return this.#current;
  }

  get store(): Store | undefined {
    return this.#journal?.store;
  }

  /** The listener must not throw. Gives the function that removes it. */
  onCommit(listener: (commit: Commit<Compiled>) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Loads what the store holds, and saves every later commit there. It may be retried after a failure. */
  open(store: Store, onCompactionFailure: (error: unknown) => void): Promise<void> {
    return this.inTurn(async (commit) => {
      this.#journal = new Journal(this.schema, store, onCompactionFailure);
      await this.#catchUp();
      await store.onLoaded?.();
      const { fallback } = this.#current;
      // A restart undoes a commit that was never confirmed (RFC 6241 section 8.4.1).
      if (fallback)
        await commit(({ tree }) => editsBetween(this.schema, tree, fallback), {
          confirmation: 'over',
          isUndo: true,
        });
    });
  }

  /** Takes in what other servers have committed. */
  async catchUp(): Promise<void> {
    if (this.store?.isShared) await this.inTurn(() => this.#catchUp());
  }

  /** Like `inTurn`, but first takes in what other servers have committed. */
  inTurnAfterCatchUp<Result>(task: () => Promise<Result>): Promise<Result> {
    return this.inTurn(async () => {
      if (this.store?.isShared) await this.#catchUp();
      return task();
    });
  }

  checkLoaded(): void {
    if (this.isLoading) throw storageUnavailable('The server has not loaded its configuration yet.');
  }

  close(): Promise<void> {
    return this.inTurn(() => this.#journal?.close());
  }

  /** Applies all the edits or none. */
  commit(change: Change, options: WriteOptions = {}): Promise<Commit<Compiled>> {
    return this.inTurn((commit) => {
      this.#checkWritable(options.author);
      return commit(change, options);
    });
  }

  /** Runs the task after all earlier writers. Readers never wait. The task's `commit` checks no locks. */
  inTurn<Result>(task: (commit: Committer<Compiled>) => Result | Promise<Result>): Promise<Result> {
    const turn = this.#lastTurn.then(() => task((change, options) => this.#commit(change, options)));
    // The queue must not keep the result, which would keep the previous revision and its compiled policy in
    // memory.
    this.#lastTurn = turn.then(
      () => undefined,
      () => undefined,
    );
    return turn;
  }

  /** What the edits would give, after every check that a commit makes. */
  *preview(
    edits: readonly Edit[],
    base: Revision<Compiled> = this.#current,
    allowUnguarded?: boolean,
  ): Work<Snapshot<Compiled>> {
    return yield* this.verified(yield* this.draft(edits, base), base, allowUnguarded);
  }

  /** Like `preview` without the `verify` check, for tools that show why a change would not pass it. */
  *draft(edits: readonly Edit[], base: Revision<Compiled> = this.#current): Work<Snapshot<Compiled>> {
    return yield* this.#check(yield* applyEdits(this.schema, base.tree, edits), edits, base);
  }

  *verified(
    draft: Snapshot<Compiled>,
    base: Revision<Compiled>,
    allowUnguarded?: boolean,
  ): Work<Snapshot<Compiled>> {
    if (this.#options.verify) yield* this.#options.verify(draft.compiled, base.compiled, allowUnguarded);
    return draft;
  }

  /** Another writer's acknowledged change must not vanish when a confirmed commit reverts. */
  #checkWritable(author: Author | undefined): void {
    this.locks.checkWrite('running', author);
    if (!this.#current.fallback || (author?.sessionId ?? NaN) === this.confirmingSession) return;
    throw inUse('A confirmed commit awaits its confirmation. Until then <running> takes no other change.');
  }

  async #commit(change: Change, options: CommitOptions): Promise<Commit<Compiled>> {
    const start = performance.now();
    if (!options.dryRun) await this.#journal?.makeRoom(this.history.oldest);
    return retryLostRaces(
      this.store,
      () => this.#catchUp(),
      () => this.#tryCommit(change, options, start),
    );
  }

  /** Prepares the next revision, stores it, and only then makes it the current one. */
  async #tryCommit(
    change: Change,
    options: CommitOptions,
    start: number,
  ): Promise<Commit<Compiled> | typeof LOST_RACE> {
    const { author, dryRun, signal, isUndo: mustFinish } = options;
    signal?.throwIfAborted();
    const before = this.#current;
    const edits = await runInSlices(resultOf(change(before)), { mustFinish, signal });
    const heapShare = isDeletion(edits) ? deletingShare() : undefined;
    const prepared = await runInSlices(this.#prepare(before, edits, options), {
      mustFinish,
      heapShare,
      signal,
    });
    signal?.throwIfAborted();
    if (!prepared) return { before, after: before, author, changes: [], milliseconds: 0 };
    const { record, kept, compiled, changes } = prepared;
    const recordBytes =
      dryRun || !this.#journal ? 0 : await this.#journal.append(record, { before, after: kept, mustFinish });
    if (recordBytes === undefined) return LOST_RACE;
    if (!dryRun) await this.#stage(kept, recordBytes);
    const after = { ...kept, compiled };
    const commit = { before, after, author, changes, milliseconds: performance.now() - start };
    if (dryRun) return commit;
    this.#publish(commit);
    this.#journal?.compactUpTo(this.history.oldest!);
    return commit;
  }

  *#prepare(
    before: Revision<Compiled>,
    edits: readonly Edit[],
    { author, comment, guard, confirmation, isUndo, seed, allowUnguarded }: CommitOptions,
  ) {
    const edited = yield* applyEdits(this.schema, before.tree, edits, guard);
    const wasUnconfirmed = before.fallback !== undefined;
    const isUnconfirmed = confirmation ? confirmation === 'awaited' : wasUnconfirmed;
    // A commit that begins or ends the wait for a confirmation is stored even if it changes nothing.
    const keepsWait = wasUnconfirmed === isUnconfirmed;
    if (guard && !(yield* guard.checkResult(before.tree, edited)) && keepsWait) return undefined;
    const draft = yield* this.#check(edited, edits, before);
    const { tree, compiled } = isUndo ? draft : yield* this.verified(draft, before, allowUnguarded);
    const changes = yield* changesFor(this.schema, before.tree, tree);
    const record = {
      lineage: before.number === 0 ? randomId() : before.lineage,
      id: randomId(),
      seed: before.number === 0 ? (seed ?? '') : undefined,
      number: before.number + 1,
      time: new Date(),
      user: author?.user,
      isAnonymous: author && author.user === undefined ? true : undefined,
      comment: comment === '' ? undefined : comment,
      isUnconfirmed,
      edits: yield* editsOf(changes, tree),
    };
    if (author && !isUndo) checkRoomToKeep(record.edits);
    return { record, kept: yield* revisionAfter(before, record, tree), compiled, changes };
  }

  *#check(edited: Branch, edits: readonly Edit[], base: Revision<Compiled>): Work<Snapshot<Compiled>> {
    const { schema, maxErrors, compile } = this.#options;
    const tree = yield* validateEdited(schema, edited, { edits, lastValid: validTreeOf(base), maxErrors });
    return { tree, compiled: yield* compile(tree, base) };
  }

  /** Only the last of the stored revisions is served, so only that one is validated and compiled. */
  async #catchUp(): Promise<void> {
    const start = performance.now();
    const before = this.#current;
    try {
      const last = await this.#stageStored();
      if (!last) return;
      const after = await runInSlices(this.#adopt(last, before)).catch((error: unknown) => {
        throw unusable(last.number, error);
      });
      const changes = await runInSlices(changesFor(this.schema, before.tree, after.tree));
      const author = authorOf(last);
      this.#publish({ before, after, author, changes, milliseconds: performance.now() - start });
    } catch (error) {
      this.history.discardStaged();
      throw error;
    }
  }

  /** Stages in the history every stored revision after the current one, and gives the last of them. */
  async #stageStored(): Promise<KeptRevision | undefined> {
    let last: KeptRevision | undefined;
    for await (const [revision, recordBytes] of this.#journal!.revisionsAfter(this.#current))
      await this.#stage((last = revision), recordBytes);
    return last;
  }

  /** The revision is already stored, so even a full heap must not keep it out of the history. */
  #stage(revision: KeptRevision, recordBytes: number): Promise<void> {
    return runInSlices(this.history.stage(revision, recordBytes, this.store?.historyRoom), {
      mustFinish: true,
    });
  }

  *#adopt(stored: KeptRevision, base: Revision<Compiled>): Work<Revision<Compiled>> {
    const { schema, maxErrors, compile } = this.#options;
    yield* validateConfiguration(schema, stored.tree, validTreeOf(base), maxErrors);
    return { ...stored, compiled: yield* compile(stored.tree, base) };
  }

  #publish(commit: Commit<Compiled>): void {
    this.#current = commit.after;
    this.history.publish(this.store?.historyRoom);
    for (const listener of this.#listeners) listener(commit);
  }
}

/** Nobody has validated the empty tree of revision 0: a module may have a mandatory node at the top. */
function validTreeOf({ number, tree }: KeptRevision): Branch | undefined {
  return number > 0 ? tree : undefined;
}
