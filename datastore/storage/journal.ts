import { RtpolError } from '../../yang/errors.ts';
import type { Schema } from '../../yang/model.ts';
import { EMPTY_BRANCH } from '../../yang/tree/data.ts';
import { heapBytes } from '../../yang/tree/heap-bytes.ts';
import { runInSlices, type Work } from '../../yang/work.ts';
import { applyEdits, isDeletion } from '../apply-edits.ts';
import { editsBetween } from '../edits-between.ts';
import { revisionAfter, type KeptRevision, type RevisionRecord } from '../revision.ts';
import { decodeRecord, encodeRecord } from './record-codec.ts';
import type { ReserveUse, Store, StoredRecord } from './store.ts';

const COMPACTION_RETRY_MILLISECONDS = 10_000;
const MUST_FINISH = { mustFinish: true };

/** What a commit leads from and to. */
interface Step {
  readonly before: KeptRevision;
  readonly after: KeptRevision;
  readonly mustFinish: boolean | undefined;
}

/** Turns revisions into the bytes that a store keeps, and back again. */
export class Journal {
  readonly store: Store;
  readonly #schema: Schema;
  readonly #onCompactionFailure: (error: unknown) => void;
  #compaction: Promise<void> | undefined;
  #nextCompaction = 0;
  /** The commit of the loaded files, until a client's commit makes it worth storing. */
  #heldSeed: RevisionRecord | undefined;

  constructor(schema: Schema, store: Store, onCompactionFailure: (error: unknown) => void) {
    this.#schema = schema;
    this.store = store;
    this.#onCompactionFailure = onCompactionFailure;
  }

  /** The stored revisions after one, each with the size of its record. They are not validated. */
  async *revisionsAfter(known: KeptRevision): AsyncGenerator<[KeptRevision, recordBytes: number]> {
    let last = known;
    for await (const stored of this.store.read(known.number)) {
      last = await replayed(this.#schema, last, stored);
      yield [last, stored.bytes.length];
    }
  }

  /** Gives the size of the record, or undefined if another server was first. */
  async append(record: RevisionRecord, step: Step): Promise<number | undefined> {
    if (record.seed && this.store.isOnDemand) {
      this.#heldSeed = record;
      return 0;
    }
    // A full heap must not stop a deletion here either.
    const mustFinish = step.mustFinish ?? isDeletion(record.edits);
    if (this.#heldSeed) await this.store.append(await this.#encoded(this.#heldSeed, mustFinish));
    this.#heldSeed = undefined;
    const stored = await this.#encoded(record, mustFinish);
    try {
      if (!(await this.store.append(stored))) return undefined;
    } catch (error) {
      if (!this.store.isFull) throw error;
      await this.#appendWhenFull(stored, await runInSlices(reserveFor(record, step), MUST_FINISH), step);
    }
    return stored.bytes.length;
  }

  /** Starts folding all up to this revision into a snapshot, if that is due. Commits go on meanwhile. */
  compactUpTo(oldest: KeptRevision): void {
    // A snapshot has no room for the tree that an unconfirmed commit goes back to.
    if (this.#compaction || oldest.fallback || Date.now() < this.#nextCompaction) return;
    if (!this.store.needsCompaction(oldest.number)) return;
    this.#compaction = runInSlices(snapshotOf(this.#schema, oldest))
      .then((bytes) => this.store.compact({ number: oldest.number, bytes }))
      .catch((error: unknown) => {
        this.#nextCompaction = Date.now() + COMPACTION_RETRY_MILLISECONDS;
        this.#onCompactionFailure(error);
      })
      .finally(() => (this.#compaction = undefined));
  }

  /** A store that is full takes no commit, so it cannot wait for the compaction that follows one. */
  async makeRoom(oldest: KeptRevision | undefined): Promise<void> {
    if (!oldest || !this.store.isShortOfRoom) return;
    await this.#compaction;
    this.#nextCompaction = 0;
    this.compactUpTo(oldest);
    await this.#compaction;
  }

  async close(): Promise<void> {
    await this.#compaction;
    await this.store.close();
  }

  async #encoded(record: RevisionRecord, mustFinish: boolean): Promise<StoredRecord> {
    const bytes = await runInSlices(encodeRecord(this.#schema, record), { mustFinish });
    return { number: record.number, bytes };
  }

  /** Room comes from the reserve, if the commit may take that, and otherwise from the stored history. */
  async #appendWhenFull(commit: StoredRecord, reserve: ReserveUse | undefined, step: Step): Promise<void> {
    const stored = reserve === 'all' ? await this.#shorterOf(commit, step.after) : commit;
    // A snapshot that is being written would take whatever is freed.
    await this.#compaction;
    const isStored = reserve && (await this.store.append(stored, reserve).catch(() => false));
    if (!isStored) {
      await this.#fold(step.before, stored.bytes.length);
      await this.store.append(stored, reserve);
    }
    // What was deleted keeps its room for as long as the history holds it.
    if (reserve === 'all') await this.#fold(step.after, 0);
  }

  /** To name all that is deleted may take more room than to store what is left, and either can be replayed. */
  async #shorterOf(commit: StoredRecord, after: KeptRevision): Promise<StoredRecord> {
    if (after.fallback) return commit;
    const bytes = await runInSlices(snapshotOf(this.#schema, after), MUST_FINISH);
    return bytes.length < commit.bytes.length ? { ...commit, bytes } : commit;
  }

  /** It never rejects. */
  async #fold(latest: KeptRevision, needed: number): Promise<void> {
    if (latest.number === 0 || latest.fallback) return;
    await runInSlices(snapshotOf(this.#schema, latest))
      .then((bytes) => this.store.fold?.({ number: latest.number, bytes }, needed))
      .catch(this.#onCompactionFailure);
  }
}

export function* snapshotOf(schema: Schema, revision: KeptRevision): Work<Buffer> {
  const edits = yield* editsBetween(schema, EMPTY_BRANCH, revision.tree);
  return yield* encodeRecord(schema, { ...revision, isUnconfirmed: false, edits });
}

function* replay(schema: Schema, last: KeptRevision, { number, bytes }: StoredRecord): Work<KeptRevision> {
  const record = yield* decodeRecord(schema, bytes);
  const follows = number === last.number + 1 && (last.number === 0 || record.lineage === last.lineage);
  if (record.number !== number || !(follows || record.stamps)) {
    throw new RtpolError({
      tag: 'operation-failed',
      message: `It does not follow revision ${last.number}.`,
    });
  }
  const tree = yield* applyEdits(schema, record.stamps ? EMPTY_BRANCH : last.tree, record.edits);
  return yield* revisionAfter(last, record, tree);
}

/** The revision that a stored record leads to. It is not validated. */
export function replayed(schema: Schema, last: KeptRevision, stored: StoredRecord): Promise<KeptRevision> {
  return runInSlices(replay(schema, last, stored)).catch((error: unknown) => {
    throw unusable(stored.number, error);
  });
}

/** The reserve is for commits that shrink the configuration, and for an undo, which nothing may put off. */
function* reserveFor(
  { edits }: RevisionRecord,
  { before, after, mustFinish }: Step,
): Work<ReserveUse | undefined> {
  const shed = (yield* heapBytes(before.tree, after.tree)) - (yield* heapBytes(after.tree, before.tree));
  if (shed > 0 && shed >= (yield* heapBytes(after.tree, undefined))) return 'all';
  return shed > 0 || mustFinish || isDeletion(edits) ? 'most' : undefined;
}

export function unusable(number: number, error: unknown): unknown {
  const cause =
    error instanceof SyntaxError
      ? new RtpolError({ tag: 'malformed-message', message: error.message })
      : error;
  if (!(cause instanceof RtpolError)) return cause;
  return cause.map((problem) => ({
    tag: 'operation-failed',
    appTag: 'stored-data-unusable',
    path: problem.path,
    message: `Stored revision ${number} cannot be used. ${problem.message}`,
  }));
}
