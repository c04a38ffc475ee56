import type { Schema } from '../yang/schema/model.ts';
import { EMPTY_BRANCH, type Branch } from '../yang/tree/data.ts';
import { runInSlices, type Work } from '../yang/work.ts';
import { applyEdit, type Edit } from './edit.ts';
import { settle } from './settle.ts';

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

export interface Commit<Compiled> {
  readonly before: Revision<Compiled>;
  readonly after: Revision<Compiled>;
}

/** <running>, which is always valid, and so is <intended> as well. */
export class Datastore<Compiled> {
  readonly #options: DatastoreOptions<Compiled>;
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
    };
  }

  get current(): Revision<Compiled> {
    return this.#current;
  }

  /** Applies all the edits or none. Commits run one at a time, and readers never wait for them. */
  commit(change: Change<Compiled>, { user }: { user?: string | undefined } = {}): Promise<Commit<Compiled>> {
    const commit = this.#lastCommit.then(async () => {
      const before = this.#current;
      const snapshot = await runInSlices(this.preview(change(before), before));
      this.#current = { ...snapshot, number: before.number + 1, time: new Date(), user };
      return { before, after: this.#current };
    });
    this.#lastCommit = commit.catch(() => undefined);
    return commit;
  }

  /** What the edits would give, after every check that a commit makes. */
  *preview(edits: readonly Edit[], base: Revision<Compiled> = this.#current): Work<Snapshot<Compiled>> {
    const { schema, maxErrors, compile } = this.#options;
    let tree = base.tree;
    for (const edit of edits) tree = yield* applyEdit(schema, tree, edit);
    // Nobody has validated the empty tree of revision 0: a module may have a mandatory node at the top.
    tree = yield* settle(schema, tree, {
      edits,
      lastValid: base.number > 0 ? base.tree : undefined,
      maxErrors,
    });
    return { tree, compiled: yield* compile(tree, base) };
  }
}
