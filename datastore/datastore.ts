import { randomBytes } from 'node:crypto';
import { RtpolError } from '../yang/errors.ts';
import type { Schema } from '../yang/schema/model.ts';
import { changesBetween, type TreeChange } from '../yang/tree/changes.ts';
import { EMPTY_BRANCH, type Branch } from '../yang/tree/data.ts';
import { runInSlices, type Work } from '../yang/work.ts';
import { applyEdit, type Edit } from './edit.ts';
import { settle } from './settle.ts';
import { restamped, uniformStamps, type Stamps } from './stamps.ts';

/** A valid configuration, and what was compiled from it. */
export interface Snapshot<Compiled> {
  readonly tree: Branch;
  readonly compiled: Compiled;
}

export interface Revision<Compiled> extends Snapshot<Compiled> {
  /** Counts commits. An empty datastore starts at 0. */
  readonly number: number;
  readonly time: Date;
  readonly user: string | undefined;
  readonly stamps: Stamps;
}

export interface DatastoreOptions<Compiled> {
  readonly schema: Schema;
  readonly maxErrors: number;
  /** What stands for the empty tree before the first commit. */
  readonly empty: Compiled;
  /** The checks beyond YANG's. It gets a tree that YANG finds valid, and throws to refuse it. */
  readonly compile: (tree: Branch, previous: Snapshot<Compiled>) => Work<Compiled>;
}

/** Gives the edits for the revision that they will apply to, or throws to refuse. It may run again. */
export type Change<Compiled> = (base: Revision<Compiled>) => readonly Edit[];

export interface Author {
  readonly user: string | undefined;
  readonly address?: string | undefined;
  /** Of a NETCONF session. */
  readonly sessionId?: number | undefined;
}

/** Decides whether an author may make a change. It throws to refuse. */
export interface WriteGuard {
  /** Sees each edit before it is applied, and so before it can fail in a way that tells something. */
  checkEdit(edit: Edit, tree: Branch): Work<void>;
  /** Sees the result before validation and its side effects. False leaves the revision as it is. */
  checkResult(before: Branch, after: Branch): Work<boolean>;
}

export interface CommitOptions {
  /** Absent when the server itself commits. */
  readonly author?: Author;
  readonly guard?: WriteGuard;
}

export interface Commit<Compiled> {
  readonly before: Revision<Compiled>;
  readonly after: Revision<Compiled>;
  readonly author: Author | undefined;
  readonly changes: readonly TreeChange[];
  /** From the start of its turn, so without the wait for other commits. */
  readonly milliseconds: number;
}

/** A list of which more entries change is reported as replaced. */
const MAX_CHANGES_PER_LIST = 1000;

/** <running>, which is always valid, and so is <intended> as well. */
export class Datastore<Compiled> {
  /** Tells this run of revisions from any other that has the same numbers. */
  readonly id = randomBytes(8).toString('hex');
  readonly #options: DatastoreOptions<Compiled>;
  readonly #listeners = new Set<(commit: Commit<Compiled>) => void>();
  #current: Revision<Compiled>;
  #lastCommit: Promise<unknown> = Promise.resolve();

  constructor(options: DatastoreOptions<Compiled>) {
    this.#options = options;
    this.#current = {
      number: 0,
      tree: EMPTY_BRANCH,
      compiled: options.empty,
      time: new Date(),
      user: undefined,
      stamps: uniformStamps({ revision: 0, time: Date.now() }),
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

  /** Applies all the edits or none. Commits run one at a time, and readers never wait for them. */
  commit(change: Change<Compiled>, options: CommitOptions = {}): Promise<Commit<Compiled>> {
    const commit = this.#lastCommit.then(() => runInSlices(this.#commit(change, options)));
    this.#lastCommit = commit.catch(() => undefined);
    return commit;
  }

  /** What the edits would give, after every check that a commit makes. */
  *preview(edits: readonly Edit[], base: Revision<Compiled> = this.#current): Work<Snapshot<Compiled>> {
    return yield* this.#check(yield* this.#apply(edits, base.tree), edits, base);
  }

  *#commit(change: Change<Compiled>, { author, guard }: CommitOptions): Work<Commit<Compiled>> {
    const start = performance.now();
    const before = this.#current;
    const edits = change(before);
    const edited = yield* this.#apply(edits, before.tree, guard);
    if (guard && !(yield* guard.checkResult(before.tree, edited)))
      return { before, after: before, author, changes: [], milliseconds: 0 };
    const snapshot = yield* this.#check(edited, edits, before);
    const changes = yield* changesBetween(
      this.#options.schema.root,
      before.tree,
      snapshot.tree,
      MAX_CHANGES_PER_LIST,
    );
    const [number, time] = [before.number + 1, new Date()];
    const stamps = yield* restamped(before.stamps, changes, { revision: number, time: time.getTime() });
    const after = { ...snapshot, number, time, user: author?.user, stamps };
    const commit = { before, after, author, changes, milliseconds: performance.now() - start };
    this.#current = after;
    for (const listener of this.#listeners) listener(commit);
    return commit;
  }

  *#apply(edits: readonly Edit[], before: Branch, guard?: WriteGuard): Work<Branch> {
    let after = before;
    for (const [editIndex, edit] of edits.entries()) {
      try {
        if (guard) yield* guard.checkEdit(edit, after);
        after = yield* applyEdit(this.#options.schema, after, edit);
      } catch (error) {
        throw error instanceof RtpolError ? error.map((problem) => ({ ...problem, editIndex })) : error;
      }
    }
    return after;
  }

  *#check(after: Branch, edits: readonly Edit[], base: Revision<Compiled>): Work<Snapshot<Compiled>> {
    const { schema, maxErrors, compile } = this.#options;
    // Nobody has validated the empty tree of revision 0: a module may have a mandatory node at the top.
    const tree = yield* settle(schema, after, {
      edits,
      lastValid: base.number > 0 ? base.tree : undefined,
      maxErrors,
    });
    return { tree, compiled: yield* compile(tree, base) };
  }
}
