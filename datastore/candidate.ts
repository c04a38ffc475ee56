import type { Branch } from '../yang/tree/data.ts';
import { resultOf, runInSlices, type Work } from '../yang/work.ts';
import { applyEdits, type Change, type WriteOptions } from './apply-edits.ts';
import type { Datastore } from './datastore.ts';
import { editsBetween } from './edits-between.ts';
import { newLineage, type Author, type Snapshot, type Version } from './revision.ts';
import { restamped } from './stamps.ts';

/**
 * <candidate> (RFC 6241 section 8.3), shared by all sessions. It follows <running> until it is edited, and
 * need not be valid until it is validated, evaluated or committed.
 */
export class Candidate<Compiled> {
  readonly #running: Datastore<Compiled>;
  #edited: Version | undefined;
  /** The revision of <running> that was copied at the first edit. */
  #copied = 0;
  #checked:
    { readonly tree: Branch; readonly against: Branch; readonly snapshot: Snapshot<Compiled> } | undefined;

  constructor(running: Datastore<Compiled>) {
    this.#running = running;
  }

  get current(): Version {
    return this.#edited ?? this.#running.current;
  }

  get isModified(): boolean {
    return this.#edited !== undefined;
  }

  /** Whether <running> has changed since it was copied. */
  get isOutdated(): boolean {
    return this.isModified && this.#copied !== this.#running.current.number;
  }

  /** Applies all the edits or none. With `validate`, only if the result is valid. */
  edit(
    change: Change,
    options: WriteOptions & { validate?: boolean } = {},
  ): Promise<{ before: Version; after: Version }> {
    return this.#running.inCurrentTurn(async () => {
      this.#running.locks.checkWrite('candidate', options.author);
      const before = this.current;
      const after = await runInSlices(this.#edit(before, change, options));
      if (options.validate)
        await runInSlices(this.#running.verified(await runInSlices(this.#check(after.tree))));
      if (after === before || options.dryRun) return { before, after };
      if (!this.#edited) this.#copied = before.number;
      this.#edited = after;
      return { before, after };
    });
  }

  discard(author: Author): Promise<void> {
    return this.#running.inTurn(() => {
      this.#running.locks.checkWrite('candidate', author);
      this.reset();
    });
  }

  /** For a writer whose turn it is. */
  reset(): void {
    this.#edited = this.#checked = undefined;
  }

  /** What a commit would give now. Throws its errors. */
  *snapshot(): Work<Snapshot<Compiled>> {
    return yield* this.#running.verified(yield* this.draft());
  }

  *draft(): Work<Snapshot<Compiled>> {
    return this.#edited ? yield* this.#check(this.#edited.tree) : this.#running.current;
  }

  *#edit(before: Version, change: Change, { guard }: WriteOptions): Work<Version> {
    const { schema } = this.#running;
    const tree = yield* applyEdits(schema, before.tree, yield* resultOf(change(before)), guard);
    if (guard) yield* guard.checkResult(before.tree, tree);
    const edits = yield* editsBetween(schema, before.tree, tree);
    if (edits.length === 0) return before;
    const number = before.number + 1;
    const stamps = yield* restamped(before.stamps, edits, { revision: number, time: Date.now() });
    return { lineage: this.#edited?.lineage ?? newLineage(), number, tree, stamps };
  }

  /** As edits of <running>, so that what the candidate wrote is refused, and not deleted, if its `when` is false. */
  *#check(tree: Branch): Work<Snapshot<Compiled>> {
    const base = this.#running.current;
    if (this.#checked?.tree === tree && this.#checked.against === base.tree) return this.#checked.snapshot;
    const snapshot = yield* this.#running.draft(
      yield* editsBetween(this.#running.schema, base.tree, tree),
      base,
    );
    this.#checked = { tree, against: base.tree, snapshot };
    return snapshot;
  }
}
