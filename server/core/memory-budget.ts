// Admits requests of both protocols against the heap's limit. Estimates decide only which large requests may run
// together. Whether one fits at all is measured while it runs: see yang/heap.ts.
// Writes come first: a request that only reads takes no room that a write needs.
import { setImmediate } from 'node:timers/promises';
import { RtpolError } from '../../yang/errors.ts';
import { checkHeap, checkShare, HEAP_BYTES, HeapFull, KEEPING_SHARE, noteGarbage } from '../../yang/heap.ts';
import { longWorkUnderWay } from '../../yang/work.ts';

/** The request may succeed later. RESTCONF answers 503. */
export const SERVER_BUSY = 'server-busy';

/** A request up to this size, such as one for a verdict, is never refused or delayed. */
export const SHORT_BYTES = 16 * 1024;
/** A request with a larger body may have to wait until there is memory for it. */
const LARGE_BYTES = 1024 * 1024;
/** What the large bodies that are arriving, waiting or in use may take together. Writes count only each other's. */
const BODY_POOL_BYTES = HEAP_BYTES / 3;
/** A prefix set takes about five times its JSON while it is read, validated and compiled. */
const HEAP_BYTES_PER_BODY_BYTE = 6;
/** What a connection and a request take, whatever their content. */
const BYTES_PER_REQUEST = 32 * 1024;
/** Slow readers keep old revisions and results alive. Past this share of the heap, no second long reply begins. */
const REPLYING_SHARE = 0.5;
/** If the other requests hold less than this, they are not why a request ran out of memory. */
const NEGLIGIBLE_BYTES = HEAP_BYTES / 50;

/** One request's hold on memory, from its first byte to the last of its reply. */
export interface Claim {
  /** Call it before the body grows to this size. Throws to refuse the request. */
  receive(bytes: number): void;
  /** Call it once the body is whole. Gives a promise if the request must wait, which may time out. */
  admit(milliseconds: number): Promise<void> | undefined;
  /** Waits between two slices of the request's work. Throws if the request has had to give way to a write. */
  readonly pause: () => Promise<unknown>;
  /** If a write runs out of memory beside requests that only read, this stops those and tries once more. */
  withRetry<Result>(attempt: Promise<Result>, again: () => Result | Promise<Result>): Promise<Result>;
  /** Call it when the work is done, before a reply in several pieces. Throws to refuse the request. */
  beginLongReply(): void;
  /** Turns a HeapFull into the error for the client. Any other error is returned as it is. */
  explain(error: unknown): unknown;
  /** Gives up the claim. Calling it twice does no harm. */
  release(): void;
}

interface Hold {
  readonly isWrite: () => boolean;
  bodyBytes: number;
  /** The part of `bodyBytes` that came while the request counted as a write. */
  writeBytes: number;
  mustGiveWay: boolean;
  isReplying: boolean;
  /** Lets a waiting request go on, or refuses it. */
  endWait?: (refusal?: RtpolError) => void;
}

/** Like HeapFull, it is no RtpolError, so that nothing takes it for a fault in the data. */
class GaveWay extends Error {}

export class MemoryBudget {
  readonly #storedBytes: () => number;
  readonly #waiting = new Set<Hold>();
  readonly #running = new Set<Hold>();
  /** The requests that only read, and whose work has taken more than one slice. */
  readonly #readers = new Set<Hold>();
  #lastSlice: Promise<unknown> = Promise.resolve();
  #requests = 0;
  #replies = 0;
  #bodyBytes = 0;
  #writeBytes = 0;

  /** `storedBytes` estimates what the datastores keep in the heap. */
  constructor(storedBytes: () => number) {
    this.#storedBytes = storedBytes;
  }

  get waitingRequests(): number {
    return this.#waiting.size;
  }

  /** `isWrite` is asked only about requests that are large or slow. */
  claim(isWrite: () => boolean): Claim {
    const hold: Hold = { isWrite, bodyBytes: 0, writeBytes: 0, mustGiveWay: false, isReplying: false };
    let isReleased = false;
    this.#requests++;
    return {
      receive: (bytes) => {
        if (bytes > SHORT_BYTES && bytes > hold.bodyBytes && !isReleased) this.#receive(hold, bytes);
      },
      admit: (milliseconds) => (hold.bodyBytes > LARGE_BYTES ? this.#admit(hold, milliseconds) : undefined),
      pause: () =>
        isReleased || (!this.#readers.has(hold) && isWrite()) ? setImmediate() : this.#pauseReader(hold),
      withRetry: (attempt, again) =>
        attempt.catch((error: unknown) => {
          if (!this.#tookRoomFromReaders(hold, error)) throw error;
          return this.#beforeNextSlice(again);
        }),
      beginLongReply: () => {
        this.#endWork(hold);
        if (this.#replies > 0) checkShare(REPLYING_SHARE);
        if (isReleased) return;
        hold.isReplying = true;
        this.#replies++;
      },
      explain: (error) =>
        error instanceof GaveWay ? busy() : error instanceof HeapFull ? this.#refusalOf(hold) : error,
      release: () => {
        if (isReleased) return;
        isReleased = true;
        this.#requests--;
        if (hold.isReplying) this.#replies--;
        this.#endWork(hold);
      },
    };
  }

  #receive(hold: Hold, bytes: number): void {
    if (bytes > BODY_POOL_BYTES) throw cannotFit();
    const more = bytes - hold.bodyBytes;
    const isWrite = hold.writeBytes > 0 || (hold.bodyBytes === 0 && hold.isWrite());
    if (bytes > LARGE_BYTES && (isWrite ? this.#writeBytes : this.#bodyBytes) + more > BODY_POOL_BYTES)
      throw busy();
    try {
      checkHeap();
    } catch (error) {
      if (!this.#tookRoomFromReaders(hold, error)) throw error;
    }
    if (isWrite) {
      this.#writeBytes += more;
      hold.writeBytes = bytes;
    }
    this.#bodyBytes += more;
    hold.bodyBytes = bytes;
  }

  /** All readers together get one slice in each turn of the event loop, so that many delay others no more than one. */
  async #pauseReader(hold: Hold): Promise<void> {
    this.#readers.add(hold);
    await (this.#lastSlice = this.#lastSlice.then(() => setImmediate()));
    if (hold.mustGiveWay) throw new GaveWay();
  }

  /** The readers stop in place of their next slice. */
  #tookRoomFromReaders(hold: Hold, error: unknown): boolean {
    if (!(error instanceof HeapFull) || this.#readers.size === 0 || !hold.isWrite()) return false;
    for (const reader of this.#readers) reader.mustGiveWay = true;
    return true;
  }

  /** Runs the task once each paused reader has been woken. Later readers wait for its end. */
  #beforeNextSlice<Result>(task: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#lastSlice.then(() => setImmediate()).then(task);
    // The queue must not keep the result.
    this.#lastSlice = Promise.allSettled([result]).then(() => undefined);
    return result;
  }

  #admit(hold: Hold, milliseconds: number): Promise<void> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.#endWork(hold);
      }, milliseconds);
      hold.endWait = (refusal) => {
        clearTimeout(timer);
        if (refusal) reject(refusal);
        else resolve();
      };
      this.#waiting.add(hold);
      this.#startWaiting();
    });
  }

  /** Writes wait only for writes. */
  #startWaiting(): void {
    this.#startAmong(({ isWrite }) => isWrite());
    this.#startAmong(() => true);
  }

  /** Starts requests in order of arrival. One that seems too large runs alone: the estimate may be high. */
  #startAmong(counts: (hold: Hold) => boolean): void {
    if (this.#waiting.size === 0) return;
    const running = [...this.#running].filter(counts);
    let free = KEEPING_SHARE * HEAP_BYTES - this.#storedBytes();
    for (const { bodyBytes } of running) free -= HEAP_BYTES_PER_BODY_BYTE * bodyBytes;
    for (const hold of [...this.#waiting].filter(counts)) {
      free -= HEAP_BYTES_PER_BODY_BYTE * hold.bodyBytes;
      if (free < 0 && running.length > 0) return;
      running.push(hold);
      this.#waiting.delete(hold);
      this.#running.add(hold);
      hold.endWait!();
    }
  }

  #endWork(hold: Hold): void {
    if (this.#readers.delete(hold)) noteGarbage();
    if (hold.bodyBytes === 0) return;
    this.#writeBytes -= hold.writeBytes;
    this.#bodyBytes -= hold.bodyBytes;
    hold.bodyBytes = hold.writeBytes = 0;
    if (this.#waiting.delete(hold)) hold.endWait!(busy());
    if (this.#running.delete(hold)) noteGarbage();
    this.#startWaiting();
  }

  #refusalOf(hold: Hold): RtpolError {
    // A body that is still waiting lies outside the heap.
    let othersBytes = this.#bodyBytes - hold.bodyBytes + BYTES_PER_REQUEST * (this.#requests - 1);
    for (const other of this.#waiting) othersBytes -= other.bodyBytes;
    const othersRun = this.#running.size > Number(this.#running.has(hold)) || longWorkUnderWay() > 0;
    const isAlone = !othersRun && this.#replies === 0 && othersBytes < NEGLIGIBLE_BYTES;
    return isAlone ? cannotFit() : busy();
  }
}

function busy(): RtpolError {
  const message = 'Other requests are using the memory that this one needs. Nothing has changed: try again.';
  return new RtpolError({ tag: 'resource-denied', appTag: SERVER_BUSY, message });
}

function cannotFit(): RtpolError {
  const message =
    `The request needs more memory than this server has beside its configuration. Nothing has changed. ` +
    `The heap holds ${Math.round(HEAP_BYTES / 2 ** 20)} MiB: raise it with NODE_OPTIONS=--max-old-space-size=MIB.`;
  return new RtpolError({ tag: 'too-big', appTag: 'heap-too-small', message });
}
