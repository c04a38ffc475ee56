import { heapBytes } from '../yang/tree/heap-bytes.ts';
import type { Work } from '../yang/work.ts';
import { emptyRevision, type KeptRevision } from './revision.ts';
import { stampsBytes } from './stamps.ts';

export interface HistoryLimits {
  readonly maxRevisions: number;
  /** Bounds both what history keeps alive in the heap and what its records take in the store. */
  readonly maxHistoryBytes: number;
}

interface Kept {
  revision: KeptRevision;
  /** The heap bytes of the whole revision. */
  readonly wholeBytes: number;
  /** The heap bytes that it keeps alive and the next kept revision does not. */
  ownBytes: number;
  /** A running total of the records' sizes, up to this revision. */
  readonly storedBytes: number;
}

/**
 * The latest revisions, as many as the limits allow. New ones are staged first, and nobody sees them until they
 * are published. They count at once, so that a long replay takes no more memory than the history that it leaves.
 */
export class History {
  readonly #limits: HistoryLimits;
  /** The oldest first. Those after the current one are staged. */
  #kept: Kept[] = [];
  #current: Kept | undefined;
  #bytes = 0;
  /** The last staged revision that did not follow the one before it, as when a snapshot was loaded. */
  #restart = 0;

  constructor(limits: HistoryLimits) {
    this.#limits = limits;
  }

  /** The oldest first. */
  get revisions(): readonly KeptRevision[] {
    return this.#published().map(({ revision }) => revision);
  }

  get oldest(): KeptRevision | undefined {
    return this.#current && this.#kept[0]!.revision;
  }

  /** An estimate of the heap bytes that history holds beyond the current revision. */
  get bytes(): number {
    return this.#bytes + (this.#kept.at(-1)?.wholeBytes ?? 0) - this.currentBytes;
  }

  /** An estimate of the heap bytes of the current revision, without what was compiled from it. */
  get currentBytes(): number {
    return this.#current?.wholeBytes ?? 0;
  }

  find(number: number): KeptRevision | undefined {
    return this.#published().find(({ revision }) => revision.number === number)?.revision;
  }

  /** What a kept revision was made from, if that is still known. */
  previous({ number }: KeptRevision): KeptRevision | undefined {
    return number === 1 ? emptyRevision() : this.find(number - 1);
  }

  /** `storeRoom` is the store's own bound on the records, if it has one. */
  *stage(revision: KeptRevision, recordBytes: number, storeRoom?: number): Work<void> {
    const last = this.#kept.at(-1);
    const gained = yield* bytesOnlyIn(revision, last?.revision);
    const lost = last ? yield* bytesOnlyIn(last.revision, revision) : 0;
    if (last) this.#setOwnBytes(last, lost);
    if (last?.revision.number !== revision.number - 1 || last.revision.lineage !== revision.lineage)
      this.#restart = revision.number;
    this.#kept.push({
      revision,
      wholeBytes: (last?.wholeBytes ?? 0) + gained - lost,
      ownBytes: 0,
      storedBytes: (last?.storedBytes ?? 0) + recordBytes,
    });
    this.#trim(storeRoom);
  }

  /** Makes the last staged revision the current one. */
  publish(storeRoom?: number): void {
    this.#current = this.#kept.at(-1);
    // After a jump to a snapshot, the store can no longer give what was kept.
    while (this.#kept[0]!.revision.number < this.#restart) this.#drop(0);
    this.#trim(storeRoom);
  }

  discardStaged(): void {
    this.#kept = this.#published();
    if (this.#current) this.#current.ownBytes = 0;
    this.#bytes = this.#kept.reduce((sum, { ownBytes }) => sum + ownBytes, 0);
    this.#restart = 0;
  }

  #published(): Kept[] {
    return this.#current ? this.#kept.slice(0, this.#kept.lastIndexOf(this.#current) + 1) : [];
  }

  #trim(storeRoom = Infinity): void {
    const { maxRevisions, maxHistoryBytes } = this.#limits;
    const kept = this.#kept;
    const last = kept.at(-1)!;
    const isWaiting = last.revision.fallback !== undefined;
    if (last === this.#current && !isWaiting) this.#forgetFallbacks();
    const revertTarget = isWaiting ? kept.findLast(({ revision }) => !revision.fallback) : undefined;
    for (let index = 0; index < kept.length - 1;) {
      const oldest = kept[index]!;
      if (oldest === this.#current || oldest === revertTarget) index++;
      else if (
        kept.length - index > maxRevisions ||
        this.#bytes > maxHistoryBytes ||
        // The oldest revision is the store's snapshot, so its own record does not count.
        last.storedBytes - oldest.storedBytes > Math.min(maxHistoryBytes, storeRoom)
      )
        this.#drop(index);
      else break;
    }
  }

  /** After a confirmed commit ends, its fallback tree would stay in memory without being counted. */
  #forgetFallbacks(): void {
    for (const kept of this.#kept)
      if (kept.revision.fallback) kept.revision = { ...kept.revision, fallback: undefined };
  }

  #drop(index: number): void {
    const [{ ownBytes }] = this.#kept.splice(index, 1) as [Kept];
    this.#bytes -= ownBytes;
    // An earlier revision that must stay may have shared those bytes, and is now alone in holding them.
    const earlier = this.#kept[index - 1];
    if (earlier) this.#setOwnBytes(earlier, Math.min(earlier.ownBytes + ownBytes, earlier.wholeBytes));
  }

  #setOwnBytes(kept: Kept, ownBytes: number): void {
    this.#bytes += ownBytes - kept.ownBytes;
    kept.ownBytes = ownBytes;
  }
}

function* bytesOnlyIn(revision: KeptRevision, other: KeptRevision | undefined): Work<number> {
  return (
    (yield* heapBytes(revision.tree, other?.tree)) + (yield* stampsBytes(revision.stamps, other?.stamps))
  );
}
