import type { KeptRevision } from './revision.ts';

/** The latest revisions. They share structure, so each costs about what it changed. */
export class History {
  readonly #limit: number;
  readonly #revisions: KeptRevision[] = [];

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** The oldest first. */
  get revisions(): readonly KeptRevision[] {
    return this.#revisions;
  }

  find(number: number): KeptRevision | undefined {
    return this.#revisions.find((revision) => revision.number === number);
  }

  add(revision: KeptRevision): void {
    const last = this.#revisions.at(-1);
    // After a jump to a snapshot, the store can no longer give what was kept.
    if (last?.number !== revision.number - 1 || last.lineage !== revision.lineage) this.#revisions.length = 0;
    if (this.#revisions.push(revision) > this.#limit) this.#revisions.shift();
  }
}
