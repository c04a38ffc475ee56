import { RtpolError, type Problem } from '../yang/errors.ts';
import type { Branch } from '../yang/model.ts';
import { formatPath } from '../yang/tree/path.ts';
import { sameData } from '../yang/tree/same-data.ts';
import { isResolved, threeWayMerge, type Conflict } from '../yang/tree/three-way-merge.ts';
import { resultOf, runInSlices, shouldPause, type Work } from '../yang/work.ts';
import {
  applyEdits,
  checkRoomToKeep,
  type Change,
  type Precondition,
  type WriteGuard,
  type WriteOptions,
} from './apply-edits.ts';
import { CandidateAuthors } from './candidate-authors.ts';
import type { Datastore } from './datastore.ts';
import { changesFor, editsBetween } from './edits-between.ts';
import { randomId, type Author, type Revision, type Snapshot, type Version } from './revision.ts';
import { restamped } from './stamps.ts';

/** A candidate that differs from <running>. */
interface Modified {
  readonly version: Version;
  /** The tree of <running> that was last merged into it. */
  readonly base: Branch;
  readonly conflicts: readonly Conflict[];
}

const MAX_CONFLICTS_TOLD = 20;

/**
 * <candidate> (RFC 6241 section 8.3), shared by all sessions. It follows <running> in all that it has not
 * itself changed, and need not be valid until it is validated, evaluated or committed. It takes in the changes
 * of <running> when it is next used, so a forgotten candidate slows no commit.
 */
export class Candidate<Compiled> {
  readonly authors = new CandidateAuthors();
  readonly #running: Datastore<Compiled>;
  #modified: Modified | undefined;
  /** The highest version number given out. Readers merge too, and two versions must not share one. */
  #lastNumber = 0;
  #checked:
    { readonly tree: Branch; readonly against: Branch; readonly snapshot: Snapshot<Compiled> } | undefined;

  constructor(running: Datastore<Compiled>) {
    this.#running = running;
  }

  /** Whether it differed from <running> when it was last used. */
  get isModified(): boolean {
    return this.#modified !== undefined;
  }

  /** Where it conflicts with <running>, this shows the candidate's side. */
  *current(): Work<Version> {
    const running = this.#running.current;
    return (yield* this.#rebased(running))?.version ?? running;
  }

  /** The tree that a commit would put in <running>. Throws if it conflicts with <running>. */
  *toCommit(): Work<Branch> {
    const running = this.#running.current;
    const modified = yield* this.#rebased(running);
    refuseConflicts(modified);
    return (modified?.version ?? running).tree;
  }

  /** Applies all the edits or none. With `validate`, only if the result could be committed. */
  edit(
    change: Change,
    { author, guard, signal, dryRun, validate, allowUnguarded }: WriteOptions & { validate?: boolean } = {},
  ): Promise<{ before: Version; after: Version }> {
    return this.#running.inTurnAfterCatchUp(async () => {
      signal?.throwIfAborted();
      this.#running.locks.checkWrite('candidate', author);
      const { schema, current: running } = this.#running;
      const run = <Result>(work: Work<Result>): Promise<Result> => runInSlices(work, { signal });
      const old = await run(this.#rebased(running));
      const before = old?.version ?? running;
      const edits = await run(resultOf(change(before)));
      const tree = await run(applyEdits(schema, before.tree, edits, guard));
      if (guard) await run(guard.checkResult(before.tree, tree));
      const modified = await run(this.#withTree(tree, old, running));
      if (validate) await run(this.#validate(modified, running, allowUnguarded));
      const changes = await run(changesFor(schema, before.tree, tree));
      const trees = { running: running.tree, before: before.tree, after: tree };
      const noteAuthor = await run(this.authors.edit(author, changes, trees));
      signal?.throwIfAborted();
      checkRoomToKeep(edits);
      if (!dryRun) {
        noteAuthor();
        this.#keep(modified);
      }
      return { before, after: modified?.version ?? running };
    });
  }

  discard({ author, guard, signal }: WriteOptions, precondition?: Precondition): Promise<void> {
    return this.#running.inTurn(async () => {
      signal?.throwIfAborted();
      this.#running.locks.checkWrite('candidate', author);
      // Discarding frees memory, so a full heap must not prevent it.
      const noteAuthor = await runInSlices(this.checkDiscard(author, guard), { signal, mustFinish: true });
      precondition?.(await runInSlices(this.current()));
      noteAuthor();
      this.authors.startAfresh(author);
      this.reset();
    });
  }

  /** Changes of other clients take the rights to make them and to undo them. Gives what to call on discarding. */
  *checkDiscard(author: Author | undefined, guard: WriteGuard | undefined): Work<() => void> {
    if (!this.authors.hasOthersThan(author)) return () => undefined;
    const [{ tree: running }, { tree }] = [this.#running.current, yield* this.current()];
    if (guard) yield* guard.checkResult(tree, running);
    if (guard) yield* guard.checkResult(running, tree);
    return yield* this.authors.edit(author, [], { running, before: tree, after: running });
  }

  /** Throws if a commit would lack a change that the author made here. */
  *checkIntact(author: Author): Work<void> {
    yield* this.authors.checkNoneDiscarded(author, (yield* this.current()).tree, this.#running.current.tree);
  }

  /** Drops the candidate's changes. Call it only from a task of `Datastore.inTurn`. */
  reset(): void {
    this.#keep(undefined);
  }

  /** Throws the errors that committing the candidate would give. */
  *validate(allowUnguarded?: boolean): Work<void> {
    const running = this.#running.current;
    yield* this.#validate(yield* this.#rebased(running), running, allowUnguarded);
  }

  /** The candidate, validated and compiled, without the `verify` check. Undefined if it equals <running>. */
  *draft(): Work<Snapshot<Compiled> | undefined> {
    const running = this.#running.current;
    const modified = yield* this.#rebased(running);
    return modified && (yield* this.#check(modified.version.tree, running));
  }

  #keep(modified: Modified | undefined): void {
    this.#modified = modified;
    if (modified) return;
    this.#checked = undefined;
    this.authors.clear();
  }

  *#rebased(running: Version): Work<Modified | undefined> {
    const old = this.#modified;
    if (!old || old.base === running.tree) return old;
    const sides = { base: old.base, ours: old.version.tree, theirs: running.tree };
    const { tree, conflicts } = yield* threeWayMerge(this.#running.schema.root, sides);
    const modified = yield* this.#withTree(
      tree,
      { ...old, conflicts: old.conflicts.concat(conflicts) },
      running,
    );
    // An edit, a commit or another reader may have come first while this paused.
    if (this.#modified === old) this.#keep(modified);
    return modified;
  }

  /** The candidate's new state, for a tree that already includes this version of <running>. */
  *#withTree(tree: Branch, old: Modified | undefined, running: Version): Work<Modified | undefined> {
    const { schema } = this.#running;
    if (yield* sameData(schema.root, running.tree, tree)) return undefined;
    const conflicts = new Map<string, Conflict>();
    for (const conflict of old?.conflicts ?? []) {
      if (!(yield* isResolved(conflict, tree, running.tree)))
        conflicts.set(conflict.about + formatPath(conflict.path), conflict);
      if (shouldPause()) yield;
    }
    const version = yield* this.#versionAfter(old?.version ?? { ...running, lineage: randomId() }, tree);
    return { version, base: running.tree, conflicts: [...conflicts.values()] };
  }

  *#versionAfter(before: Version, tree: Branch): Work<Version> {
    const edits = yield* editsBetween(this.#running.schema, before.tree, tree);
    if (edits.length === 0) return { ...before, tree };
    const number = (this.#lastNumber = Math.max(this.#lastNumber, before.number) + 1);
    const stamps = yield* restamped(before.stamps, edits, { revision: number, time: Date.now() });
    return { lineage: before.lineage, number, tree, stamps };
  }

  *#validate(
    modified: Modified | undefined,
    running: Revision<Compiled>,
    allowUnguarded?: boolean,
  ): Work<void> {
    refuseConflicts(modified);
    if (modified)
      yield* this.#running.verified(
        yield* this.#check(modified.version.tree, running),
        running,
        allowUnguarded,
      );
  }

  /** Checks it as edits of <running>, so a written node whose `when` is false is refused, not deleted. */
  *#check(tree: Branch, base: Revision<Compiled>): Work<Snapshot<Compiled>> {
    if (this.#checked?.tree === tree && this.#checked.against === base.tree) return this.#checked.snapshot;
    const snapshot = yield* this.#running.draft(
      yield* editsBetween(this.#running.schema, base.tree, tree),
      base,
    );
    this.#checked = { tree, against: base.tree, snapshot };
    return snapshot;
  }
}

function refuseConflicts(modified: Modified | undefined): void {
  const [first, ...rest] = modified?.conflicts.slice(0, MAX_CONFLICTS_TOLD).map(problemOf) ?? [];
  if (first) throw new RtpolError(first, ...rest);
}

function problemOf({ about, path }: Conflict): Problem {
  const [what, remedy] =
    about === 'order'
      ? ['the order of this list', 'give the list the entries and order that it has in <running>']
      : ['this node', 'make the node what it is in <running>'];
  const message =
    `<candidate> and <running> have changed ${what} in different ways. ` +
    `Run discard-changes, or edit <candidate> to ${remedy}. Then make your change again.`;
  return { tag: 'in-use', appTag: 'candidate-conflict', message, path };
}
