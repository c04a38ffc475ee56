import { randomBytes } from 'node:crypto';
import type { Schema } from '../yang/schema/model.ts';
import { changesBetween } from '../yang/tree/changes.ts';
import { EMPTY_BRANCH, type Branch } from '../yang/tree/data.ts';
import { resultOf, runInSlices, type Work } from '../yang/work.ts';
import { applyEdits, type Change, type WriteOptions } from './apply-edits.ts';
import type { Edit } from './edit.ts';
import { inUse, Locks } from './locks.ts';
import type { Author, Commit, Revision, Snapshot } from './revision.ts';
import { settle } from './settle.ts';
import { maxStampsPerList, restamped, uniformStamps } from './stamps.ts';

export interface DatastoreOptions<Compiled> {
  readonly schema: Schema;
  readonly maxErrors: number;
  /** What stands for the empty tree before the first commit. */
  readonly empty: Compiled;
  /** The checks beyond YANG's. It gets a tree that YANG finds valid, and throws to refuse it. */
  readonly compile: (tree: Branch, previous: Snapshot<Compiled>) => Work<Compiled>;
}

export interface CommitOptions extends WriteOptions {
  /** Begins or ends the wait of a confirmed commit. Other commits leave it as it is. */
  readonly confirmation?: 'awaited' | 'over';
}

export type Committer<Compiled> = (change: Change, options: CommitOptions) => Promise<Commit<Compiled>>;

export function newLineage(): string {
  return randomBytes(8).toString('hex');
}

/** <running>, which is always valid, and so is <intended> as well. */
export class Datastore<Compiled> {
  readonly schema: Schema;
  readonly locks = new Locks();
  /** The session that alone may write while its confirmed commit waits. */
  confirmingSession: number | undefined;
  readonly #options: DatastoreOptions<Compiled>;
  readonly #listeners = new Set<(commit: Commit<Compiled>) => void>();
  #current: Revision<Compiled>;
  #lastTurn: Promise<unknown> = Promise.resolve();

  constructor(options: DatastoreOptions<Compiled>) {
    const time = new Date();
    this.schema = options.schema;
    this.#options = options;
    this.#current = {
      lineage: newLineage(),
      number: 0,
      tree: EMPTY_BRANCH,
      stamps: uniformStamps({ revision: 0, time: time.getTime() }),
      compiled: options.empty,
      time,
      user: undefined,
      fallback: undefined,
    };
  }

  get current(): Revision<Compiled> {
    return this.#current;
  }

  /** The listener must not throw. Gives the function that removes it. */
  onCommit(listener: (commit: Commit<Compiled>) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Applies all the edits or none. */
  commit(change: Change, options: WriteOptions = {}): Promise<Commit<Compiled>> {
    return this.inTurn((commit) => {
      this.#checkWritable(options.author);
      return commit(change, options);
    });
  }

  /** Writers take turns, and readers never wait for them. The task's own commits pass every lock. */
  inTurn<Result>(task: (commit: Committer<Compiled>) => Result | Promise<Result>): Promise<Result> {
    const turn = this.#lastTurn.then(() => task((change, options) => this.#commit(change, options)));
    this.#lastTurn = turn.catch(() => undefined);
    return turn;
  }

  /** What the edits would give, after every check that a commit makes. */
  *preview(edits: readonly Edit[], base: Revision<Compiled> = this.#current): Work<Snapshot<Compiled>> {
    return yield* this.#check(yield* applyEdits(this.schema, base.tree, edits), edits, base);
  }

  /** Another writer's acknowledged change must not vanish when a confirmed commit reverts. */
  #checkWritable(author: Author | undefined): void {
    this.locks.checkWrite('running', author);
    if (!this.#current.fallback || (author?.sessionId ?? NaN) === this.confirmingSession) return;
    throw inUse('A confirmed commit awaits its confirmation. Until then <running> takes no other change.');
  }

  async #commit(change: Change, options: CommitOptions): Promise<Commit<Compiled>> {
    const commit = await runInSlices(this.#prepare(change, options));
    if (options.dryRun || commit.after === commit.before) return commit;
    this.#current = commit.after;
    for (const listener of this.#listeners) listener(commit);
    return commit;
  }

  *#prepare(change: Change, { author, guard, confirmation }: CommitOptions): Work<Commit<Compiled>> {
    const start = performance.now();
    const before = this.#current;
    const edits = yield* resultOf(change(before));
    const edited = yield* applyEdits(this.schema, before.tree, edits, guard);
    const fallback = confirmation === 'over' ? undefined : (before.fallback ?? (confirmation && before.tree));
    if (guard && !(yield* guard.checkResult(before.tree, edited)) && fallback === before.fallback) {
      return { before, after: before, author, changes: [], milliseconds: 0 };
    }
    const snapshot = yield* this.#check(edited, edits, before);
    const changes = yield* changesBetween(this.schema.root, before.tree, snapshot.tree, maxStampsPerList);
    const [number, time] = [before.number + 1, new Date()];
    const stamps = yield* restamped(before.stamps, changes, { revision: number, time: time.getTime() });
    const after = {
      ...snapshot,
      lineage: before.lineage,
      number,
      stamps,
      time,
      user: author?.user,
      fallback,
    };
    return { before, after, author, changes, milliseconds: performance.now() - start };
  }

  *#check(edited: Branch, edits: readonly Edit[], base: Revision<Compiled>): Work<Snapshot<Compiled>> {
    const { schema, maxErrors, compile } = this.#options;
    // Nobody has validated the empty tree of revision 0: a module may have a mandatory node at the top.
    const lastValid = base.number > 0 ? base.tree : undefined;
    const tree = yield* settle(schema, edited, { edits, lastValid, maxErrors });
    return { tree, compiled: yield* compile(tree, base) };
  }
}
