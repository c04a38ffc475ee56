import { grouped } from '../../yang/errors.ts';
import type { DataPath } from '../../yang/model.ts';

/** A proof has no answer. The message says why. It is not an RtpolError, since nothing is wrong with the input. */
export class Undecided extends Error {
  override readonly name = 'Undecided';
  /** The node that is in the way, if one is. */
  readonly path: DataPath | undefined;

  constructor(reason: string, path?: DataPath) {
    super(reason);
    this.path = path;
  }
}

/** Counts a proof's work in steps, so that whether it is decided does not depend on the machine. */
export class Budget {
  readonly #limit: number;
  #spent = 0;
  #nextPause = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  get spent(): number {
    return this.#spent;
  }

  /** One step is about what it takes the SAT solver to look at one clause. What takes memory costs more, which bounds the memory too. */
  spend(steps: number): void {
    if ((this.#spent += steps) <= this.#limit) return;
    throw new Undecided(
      `The proof takes more than ${grouped(this.#limit)} steps. The limit is max-proof-steps.`,
    );
  }

  /** Loops say `if (budget.shouldPause()) yield;`. */
  shouldPause(steps = 1): boolean {
    this.spend(steps);
    if (this.#spent < this.#nextPause) return false;
    this.#nextPause = this.#spent + STEPS_PER_PAUSE;
    return true;
  }

  /** For the next proof over the same routes. */
  renew(): void {
    this.#spent = this.#nextPause = 0;
  }
}

const STEPS_PER_PAUSE = 10_000;
