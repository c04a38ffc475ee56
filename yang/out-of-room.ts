// How a command or the library says that a job is too large. A server answers by its own budget.
import { grouped, RtpolError } from './errors.ts';
import { HEAP_BYTES, HeapFull, watchHeap } from './heap.ts';

/** Runs a job that may be stopped at any point, and refuses it if it would fill the heap. */
export function withinHeap<Result>(job: () => Result): Result {
  const stopWatching = watchHeap();
  try {
    return job();
  } catch (error) {
    throw explainOutOfRoom(error);
  } finally {
    stopWatching();
  }
}

/** Any other error is returned as it is. */
export function explainOutOfRoom(error: unknown): unknown {
  const refusal = (message: string): RtpolError => new RtpolError({ tag: 'too-big', message });
  if (error instanceof HeapFull) {
    const mebibytes = grouped(Math.round(HEAP_BYTES / 2 ** 20));
    return refusal(
      `This does not fit in the heap of ${mebibytes} MiB. Raise it with NODE_OPTIONS=--max-old-space-size=MIB.`,
    );
  }
  const { code, message } = error as NodeJS.ErrnoException;
  return code === 'ERR_STRING_TOO_LONG' || message === 'Invalid string length'
    ? refusal('This needs a text of over 512 MiB, which Node.js cannot hold. Split it into several files.')
    : error;
}
