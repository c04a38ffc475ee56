// V8 aborts the process when its heap is full, so work must stop before then. What a document costs
// depends on its shape and cannot be told from its size. The heap is therefore measured while the work runs.
// Stopping is safe at any point, because trees are immutable and nothing has changed until a commit is stored.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** The room for long-lived objects. V8's own limit includes the young generation, which matters in a small heap. */
export const HEAP_BYTES = oldSpaceSetting() ?? getHeapStatistics().heap_size_limit;

/** Work stops when this share of the heap is live. From 80% on, V8 may give up by itself. */
export const WORKING_SHARE = 0.76;
/** A change is kept only below this share, which leaves room to read the result and to delete it again. */
export const KEEPING_SHARE = 0.66;
/** What a deletion may take beyond what is live already. */
const DELETING_ROOM = 0.03;
/** Garbage collection is slow, so one is forced only when use exceeds a limit by this share of the heap. */
const SLACK = 0.06;
/** After a forced collection, its result is reused for this many times as long as the collection took. */
const TRUSTED_FOR = 10;

/** A shorter text needs no check, as it fits in the SLACK. */
const LONG_TEXT = 256 * 1024;

const STEPS_PER_CHECK = 128;

/** Not an RtpolError, so that nothing takes it for a fault in the data. The server turns it into a refusal. */
export class HeapFull extends Error {
  override readonly name = 'HeapFull';

  constructor() {
    super('The heap is nearly full. If this lasts, raise it with NODE_OPTIONS=--max-old-space-size=MIB.');
  }
}

const guards = new Set<() => boolean>();
let watchers = 0;
let steps = 0;
let lastCollection = { live: 0, trustedUntil: 0 };
let collectGarbage: (() => void) | undefined;

/** Turns the checks below on while `isWanted` returns true. Returns a function that removes this guard. */
export function guardHeap(isWanted: () => boolean): () => void {
  guards.add(isWanted);
  return () => guards.delete(isWanted);
}

/**
 * For a command or a call of the library, whose work never pauses and may be stopped anywhere. Turns on the checks below,
 * and `heedHeap` too. Returns a function that turns them off.
 */
export function watchHeap(): () => void {
  watchers++;
  return () => watchers--;
}

/** Call in each loop over users' data that keeps what it makes and cannot pause. It does nothing in a running server. */
export function heedHeap(stepsTaken = 1): void {
  if (watchers === 0 || (steps += stepsTaken) < STEPS_PER_CHECK) return;
  steps = 0;
  checkHeap();
}

/** Throws HeapFull unless the work under way can go on, and take this many bytes at once. */
export function checkHeap(bytes = 0): void {
  checkShare(WORKING_SHARE - bytes / HEAP_BYTES);
}

/**
 * Call before making a long string. Validating, storing and sending it make several copies, at two bytes a
 * character.
 */
export function checkRoomForValue(length: number): void {
  if (length > LONG_TEXT) checkHeap(32 * length);
}

/** The same for a whole document as text, which is read once and dropped. */
export function checkRoomForDocument(length: number): void {
  if (length > LONG_TEXT) checkHeap(4 * length);
}

/** Throws HeapFull if more than this share of the heap is live. */
export function checkShare(share: number): void {
  if (guards.size + watchers === 0) return;
  const used = usedShare();
  if (used < share + SLACK || (watchers === 0 && ![...guards].some((isWanted) => isWanted()))) return;
  if (liveShare(used) <= share) return;
  noteGarbage();
  throw new HeapFull();
}

/** The share at which a deletion stops. However full the heap is, it gets a little room, as it is the way out. */
export function deletingShare(): number {
  const used = usedShare();
  if (guards.size === 0 || used + DELETING_ROOM < WORKING_SHARE) return WORKING_SHARE;
  return Math.max(WORKING_SHARE, liveShare(used) + DELETING_ROOM);
}

function liveShare(used: number): number {
  if (used > lastCollection.live + SLACK || performance.now() > lastCollection.trustedUntil) collect();
  return Math.min(used, lastCollection.live);
}

/** Call before a step that cannot be stopped, such as a package's, with the bytes that it will take. */
export function checkRoom(bytes: number): void {
  if (bytes > LONG_TEXT) checkHeap(bytes);
}

/** Call when much has become garbage, so that the result of the last collection is no longer trusted. */
export function noteGarbage(): void {
  lastCollection.trustedUntil = 0;
}

/** A server counts buffers too, though they lie outside the heap, so that one limit bounds the whole process. */
function usedShare(): number {
  const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
  return Math.max(heap, guards.size > 0 ? buffers : 0) / HEAP_BYTES;
}

function collect(): void {
  if (!collectGarbage) {
    setFlagsFromString('--expose-gc');
    collectGarbage = runInNewContext('gc') as () => void;
  }
  const start = performance.now();
  collectGarbage();
  // Dead buffers are freed in the background, and are sure to be gone only when the next collection begins.
  const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
  if (buffers > heap) collectGarbage();
  const end = performance.now();
  lastCollection = { live: usedShare(), trustedUntil: end + TRUSTED_FOR * (end - start) };
}

function oldSpaceSetting(): number | undefined {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const mebibytes = Number([...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1]);
  return mebibytes > 0 ? mebibytes * 2 ** 20 : undefined;
}

/** V8 makes a substring of this length or more a view of its source, which it then keeps in memory. */
export const SHORTEST_SLICE = 13;

/** A copy of the text that does not keep a larger source string in memory. */
export function detached(text: string): string {
  return text.length < SHORTEST_SLICE ? text : [text.slice(0, 1), text.slice(1)].join('');
}
