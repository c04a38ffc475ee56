import { setImmediate } from 'node:timers/promises';
import { checkShare, heedHeap, WORKING_SHARE } from './heap.ts';

/**
 * A computation that yields now and then. The server runs it in slices, so that verdicts keep flowing
 * while a large document loads. Everyone else runs it straight through.
 */
export type Work<Result> = Generator<undefined, Result, undefined>;

const STEPS_PER_PAUSE = 128;
const SLICE_MILLISECONDS = 3;

let steps = 0;
let pausedWork = 0;

/** Counts one small step. Loops over users' data say `if (shouldPause()) yield;`. */
export function shouldPause(): boolean {
  steps = (steps + 1) % STEPS_PER_PAUSE;
  return steps === 0;
}

/** For callbacks that may give either a result or the work towards it. */
function isWork<Result>(result: Result | Work<Result>): result is Work<Result> {
  return (result as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag] === 'Generator';
}

export function* resultOf<Result>(result: Result | Work<Result>): Work<Result> {
  return isWork(result) ? yield* result : result;
}

export function runToEnd<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    heedHeap(STEPS_PER_PAUSE);
  }
}

/** How many computations are between two slices. */
export function longWorkUnderWay(): number {
  return pausedWork;
}

export interface Slicing {
  /** A full heap does not stop the work. */
  readonly mustFinish?: boolean | undefined;
  /** The work stops when more than this share of the heap is live. */
  readonly heapShare?: number | undefined;
  /** Once it is aborted, the work throws its reason in place of the next slice. */
  readonly signal?: AbortSignal | undefined;
  /** Waits between two slices. It may throw to stop the work. */
  readonly pause?: () => Promise<unknown>;
}

/** Rejects with HeapFull if a server's heap fills up meanwhile. */
export async function runInSlices<Result>(
  work: Work<Result>,
  { mustFinish, heapShare = WORKING_SHARE, signal, pause = setImmediate }: Slicing = {},
): Promise<Result> {
  let deadline = performance.now() + SLICE_MILLISECONDS;
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < deadline) continue;
    if (!mustFinish) checkShare(heapShare);
    pausedWork++;
    await pause().finally(() => pausedWork--);
    signal?.throwIfAborted();
    deadline = performance.now() + SLICE_MILLISECONDS;
  }
}
