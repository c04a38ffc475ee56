import { open, readdir, readFile, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import type { RtpolError } from '../../../yang/errors.ts';
import {
  holdsCommits,
  storageUnavailable,
  type Records,
  type ReserveUse,
  type Store,
  type StoredRecord,
} from '../store.ts';
import { makeFolder, replaceFile, sync, withFile } from './durable-files.ts';
import { cannotOpen, causeOf, damaged, unusableFile } from './faults.ts';
import { frameOf, isTorn, readFrames } from './frames.ts';
import { checkLastStop, writeLastStop } from './last-stop.ts';
import { lockFolder, type FolderLock } from './lock-folder.ts';
import {
  dataFile,
  readManifest,
  removeUnlisted,
  writeManifest,
  type DataFile,
  type Manifest,
} from './manifest.ts';
import { Reserve } from './reserve.ts';

const MIN_SEGMENT_SIZE = 256 * 1024;
const SEGMENTS_PER_SNAPSHOT = 4;
const NO_FILES: Manifest = { snapshot: undefined, segments: [] };
/** The disk, the user's quota, and the limit on one file's size. */
const FULL = ['ENOSPC', 'EDQUOT', 'EFBIG'];

type OnWriteFailure = (error: unknown) => void;

/** A store in a folder. It changes no file until what it holds has loaded. See docs/guides/storage.md. */
export class FileStore implements Store {
  readonly isShared = false;
  /** The unfinished write that was found after the last whole commit when the folder was opened. */
  tornWrite: { readonly file: string; readonly bytes: number } | undefined;
  readonly #folder: string;
  readonly #reserve: Reserve;
  readonly #onWriteFailure: OnWriteFailure | undefined;
  #lock: FolderLock | undefined;
  #manifest = NO_FILES;
  /** The last stored revision, and the one that the last clean stop noted. */
  #last = 0;
  #lastStop = 0;
  /** The last segment, while it is known to end with the last commit. */
  #writer: FileHandle | undefined;
  #needsNewSegment = false;
  /** The system's code for why the last write failed, if it did. */
  #failure = '';
  #isLoaded = false;
  #isClosed = false;
  #lastTurn: Promise<unknown> = Promise.resolve();

  private constructor(folder: string, onWriteFailure: OnWriteFailure | undefined) {
    this.#onWriteFailure = onWriteFailure;
    this.#folder = folder;
    this.#reserve = new Reserve(folder);
  }

  static async open(folder: string, onWriteFailure?: OnWriteFailure): Promise<FileStore> {
    const store = new FileStore(folder, onWriteFailure);
    await store.#open();
    return store;
  }

  /** Unless the folder holds commits, it is neither made nor locked before the first `append`. */
  static async openOnDemand(folder: string, onWriteFailure?: OnWriteFailure): Promise<FileStore> {
    const store = new FileStore(folder, onWriteFailure);
    const names = await readdir(folder).catch((error: unknown) => {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
      throw cannotOpen(folder, error);
    });
    if (names.length > 0) await store.#open();
    if (store.#last === 0) await store.#unlock();
    return store;
  }

  get isFull(): boolean {
    return FULL.includes(this.#failure);
  }

  get isOnDemand(): boolean {
    return !this.#lock;
  }

  async *read(after: number): AsyncGenerator<StoredRecord> {
    const { snapshot, segments } = this.#manifest;
    if (snapshot && snapshot.number > after)
      yield* (await readDataFile(this.#folder, snapshot, snapshot.number + 1)).records;
    const known = Math.max(after, snapshot?.number ?? 0);
    for (const [index, segment] of segments.entries()) {
      const { records } = await readDataFile(this.#folder, segment, segments[index + 1]?.number);
      yield* records.filter(({ number }) => number > known);
    }
  }

  /** In turn, so that no compaction removes a file meanwhile. */
  readAll(): Promise<StoredRecord[]> {
    return this.#inTurn(async () => {
      const records: StoredRecord[] = [];
      for await (const record of this.read(0)) records.push(record);
      if ((records.at(-1)?.number ?? 0) === this.#last) return records;
      throw damaged(
        join(this.#folder, this.#manifest.segments.at(-1)!.name),
        `it lacks revision ${this.#last}`,
      );
    });
  }

  /** Fills an empty store. The manifest comes last, and no server starts on files that it does not explain. */
  async restore(records: Records): Promise<void> {
    if (this.#last > 0) throw holdsCommits(this.#folder, this.#last);
    const clear = (): Promise<void> =>
      this.#list(NO_FILES).then(() => removeUnlisted(this.#folder, NO_FILES));
    try {
      await clear();
      const snapshot = records[0].number > 1 ? await this.#writeSnapshot(records[0]) : undefined;
      const logs = segmentsOf(records.slice(snapshot ? 1 : 0), snapshot);
      for (const { file, frames } of logs)
        await replaceFile(join(this.#folder, file.name), Buffer.concat(frames));
      await this.#list({ snapshot, segments: logs.map(({ file }) => file) });
    } catch (error) {
      const outcome = await clear().then(
        () => 'Nothing was restored.',
        () => 'Empty the folder before you try again.',
      );
      throw unusableFile(this.#folder, `The backup cannot be written here: ${causeOf(error)}. ${outcome}`);
    }
    this.#last = records.at(-1)!.number;
    await this.onLoaded();
  }

  async onLoaded(): Promise<void> {
    this.#isLoaded = true;
    if (this.#last > 0) await this.#keepReserve();
  }

  append(commit: StoredRecord, reserve?: ReserveUse): Promise<boolean> {
    return this.#inTurn(async () => {
      if (this.#isClosed) throw storageUnavailable('The server is stopping. Nothing has changed.');
      if (this.#lock) this.#checkHeld();
      else await this.#claim();
      await (reserve ? this.#reserve.release(reserve) : this.#keepReserve());
      if (reserve && this.#failure === 'EFBIG') this.#needsNewSegment = true;
      this.#failure = '';
      try {
        await this.#write(commit);
        return true;
      } catch (error) {
        throw await this.#refusal(error);
      } finally {
        await this.#keepReserve();
      }
    });
  }

  /** A snapshot is due when it frees as much as the last one took, so each commit pays a fixed share. */
  needsCompaction(upTo: number): boolean {
    const { snapshot, segments } = this.#manifest;
    const freed = segments.slice(0, this.#segmentsUpTo(upTo)).reduce((sum, { size }) => sum + size, 0);
    return freed >= Math.max(snapshot?.size ?? 0, MIN_SEGMENT_SIZE);
  }

  async compact(record: StoredRecord): Promise<void> {
    try {
      const snapshot = await this.#writeSnapshot(record);
      await this.#inTurn(() => this.#adopt(snapshot));
    } catch (error) {
      throw cannotCompact(error);
    }
  }

  fold(record: StoredRecord, needed: number): Promise<void> {
    return this.#inTurn(async () => {
      // The history is given up only for a real gain: at least half of the folder.
      if (this.#dataBytes - record.bytes.length < Math.max(needed, record.bytes.length)) return;
      this.#checkHeld();
      await this.#reserve.release('all');
      try {
        await this.#cutTail();
        await this.#beginSegment(record.number + 1);
        await this.#adopt(await this.#writeSnapshot(record));
      } catch (error) {
        throw cannotCompact(error);
      } finally {
        await this.#keepReserve();
      }
    });
  }

  close(): Promise<void> {
    return this.#inTurn(async () => {
      if (this.#isClosed) return;
      this.#isClosed = true;
      if (this.#isLoaded && this.#last > this.#lastStop && this.#lock?.isHeld())
        await this.#noteStop().catch((error: unknown) => this.#onWriteFailure?.(error));
      await this.#closeWriter().finally(() => this.#unlock());
    });
  }

  async #open(): Promise<void> {
    try {
      await makeFolder(this.#folder);
      this.#lock = await lockFolder(this.#folder);
      if (!this.#lock)
        throw unusableFile(
          this.#folder,
          'Another rtpol server is using this data folder. Give each its own --data-dir, or use --in-memory.',
        );
      await this.#findEnd();
    } catch (error) {
      await this.#unlock();
      throw cannotOpen(this.#folder, error);
    }
  }

  /** Opens the folder for a first commit. Commits that have come there meanwhile are not this server's. */
  async #claim(): Promise<void> {
    try {
      await this.#open();
      if (this.#last === 0) return;
      await this.#unlock();
      throw unusableFile(
        this.#folder,
        'The data folder has taken commits since this server started. Restart the server to serve them.',
      );
    } catch (error) {
      this.#onWriteFailure?.(error);
      const cause = (error as RtpolError).problems[0].message;
      throw storageUnavailable(`The commit cannot be stored, and nothing has changed. ${cause}`);
    }
  }

  async #unlock(): Promise<void> {
    const lock = this.#lock;
    [this.#lock, this.#manifest, this.#last] = [undefined, NO_FILES, 0];
    await lock?.unlock();
  }

  #checkHeld(): void {
    if (this.#lock?.isHeld()) return;
    throw storageUnavailable(
      'The data folder was moved or deleted while the server ran. Nothing has changed. ' +
        'Move it back, or save the configuration and --load it into a new folder.',
    );
  }

  async #findEnd(): Promise<void> {
    this.#manifest = await readManifest(this.#folder);
    const last = this.#manifest.segments.at(-1);
    const file = join(this.#folder, last?.name ?? '');
    if (last) {
      const { records, end } = await readDataFile(this.#folder, last);
      if (end < last.size) this.tornWrite = { file, bytes: last.size - end };
      last.size = end;
      this.#last = last.number + records.length - 1;
      // A killed server may have left a commit in the page cache only, and it is about to be served.
      await sync(file);
      await sync(this.#folder);
    }
    this.#lastStop = await checkLastStop(this.#folder, file, this.#last);
  }

  async #noteStop(): Promise<void> {
    const write = (): Promise<void> => writeLastStop(this.#folder, this.#last);
    await write().catch(async () => {
      await this.#reserve.release('all');
      await write().finally(() => this.#keepReserve());
    });
  }

  get #dataBytes(): number {
    const { snapshot, segments } = this.#manifest;
    return segments.reduce((sum, { size }) => sum + size, snapshot?.size ?? 0);
  }

  #keepReserve(): Promise<void> {
    return this.#reserve.keepFor(this.#dataBytes);
  }

  /** Clears up after a failed write, and gives the error for the client. */
  async #refusal(error: unknown): Promise<RtpolError> {
    this.#onWriteFailure?.(error);
    this.#failure = (error as NodeJS.ErrnoException).code ?? '';
    const outcome = await this.#cutTail().then(
      () => 'Nothing has changed.',
      () => 'It is not in force, but a restart before the next commit may find it stored.',
    );
    const remedy = this.isFull ? ' Free some room, or delete configuration.' : '';
    return storageUnavailable(`The commit cannot be written to disk: ${causeOf(error)}. ${outcome}${remedy}`);
  }

  async #writeSnapshot(record: StoredRecord): Promise<DataFile> {
    this.#checkHeld();
    const frame = frameOf(record);
    const snapshot = dataFile('snapshot', record.number, frame.length);
    await replaceFile(join(this.#folder, snapshot.name), frame);
    return snapshot;
  }

  /** Lists the snapshot, and removes what it replaces. */
  async #adopt(snapshot: DataFile): Promise<void> {
    this.#checkHeld();
    await this.#list({
      snapshot,
      segments: this.#manifest.segments.slice(this.#segmentsUpTo(snapshot.number)),
    });
    await removeUnlisted(this.#folder, this.#manifest);
  }

  async #write(commit: StoredRecord): Promise<void> {
    if (!this.#writer) await this.#cutTail();
    if (this.#needsNewSegment || !this.#hasRoom()) await this.#beginSegment(commit.number);
    const segment = this.#manifest.segments.at(-1)!;
    const frame = frameOf(commit);
    this.#writer ??= await open(join(this.#folder, segment.name), 'a');
    await this.#writer.appendFile(frame);
    await this.#writer.datasync().catch((error: unknown) => {
      // After a failed sync the kernel may treat unwritten pages as written, and a later sync would not
      // report them.
      this.#needsNewSegment = true;
      throw error;
    });
    segment.size += frame.length;
    this.#last = commit.number;
  }

  #hasRoom(): boolean {
    const { snapshot, segments } = this.#manifest;
    return (segments.at(-1)?.size ?? Infinity) < segmentLimit(snapshot);
  }

  async #beginSegment(number: number): Promise<void> {
    // If this fails midway, the manifest on disk may already say that the old segment has ended.
    this.#needsNewSegment = true;
    await this.#closeWriter();
    const { snapshot, segments } = this.#manifest;
    const segment = dataFile('log', number);
    await replaceFile(join(this.#folder, segment.name), Buffer.alloc(0));
    await this.#list({ snapshot, segments: [...segments.filter((old) => old.number < number), segment] });
    this.#needsNewSegment = false;
  }

  /** Removes whatever a torn or failed write left after the last commit. */
  async #cutTail(): Promise<void> {
    // An error from closing would only repeat the error of the write.
    await this.#closeWriter().catch(() => undefined);
    const last = this.#manifest.segments.at(-1);
    if (!last) return;
    await withFile(join(this.#folder, last.name), 'r+', async (file) => {
      await file.truncate(last.size);
      await file.sync();
    });
  }

  async #closeWriter(): Promise<void> {
    const writer = this.#writer;
    this.#writer = undefined;
    await writer?.close();
  }

  async #list(manifest: Manifest): Promise<void> {
    await writeManifest(this.#folder, manifest);
    this.#manifest = manifest;
  }

  /** How many segments hold nothing after this revision. The last never counts. */
  #segmentsUpTo(revision: number): number {
    return this.#manifest.segments.slice(1).filter(({ number }) => number <= revision + 1).length;
  }

  /** Runs tasks one at a time, because appending and compacting both change the manifest. */
  #inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const turn = this.#lastTurn.then(task);
    this.#lastTurn = turn.catch(() => undefined);
    return turn;
  }
}

function segmentLimit(snapshot: DataFile | undefined): number {
  return Math.max(MIN_SEGMENT_SIZE, (snapshot?.size ?? 0) / SEGMENTS_PER_SNAPSHOT);
}

/** There is always one, even if no commit follows the snapshot. */
function segmentsOf(commits: readonly StoredRecord[], snapshot: DataFile | undefined) {
  const begin = (number: number) => ({ file: dataFile('log', number), frames: [] as Buffer[] });
  const segments = [begin((snapshot?.number ?? 0) + 1)];
  for (const commit of commits) {
    if (segments.at(-1)!.file.size >= segmentLimit(snapshot)) segments.push(begin(commit.number));
    const { file, frames } = segments.at(-1)!;
    frames.push(frameOf(commit));
    file.size += frames.at(-1)!.length;
  }
  return segments;
}

function cannotCompact(error: unknown): RtpolError {
  return storageUnavailable(`The snapshot cannot be written to disk: ${causeOf(error)}.`);
}

/** Checks a file, and gives its records and where they end. Only the last segment has no `next` revision. */
async function readDataFile(
  folder: string,
  { name, number: first, size }: DataFile,
  next?: number,
): Promise<{ records: StoredRecord[]; end: number }> {
  const path = join(folder, name);
  const whole = await readFile(path).catch((error: unknown) => {
    throw cannotOpen(path, error);
  });
  const content = whole.subarray(0, size);
  const { records, end } = readFrames(content);
  const stray = records.findIndex(({ number }, index) => number !== first + index);
  if (stray >= 0)
    throw damaged(path, `revision ${records[stray]!.number} stands in the place of ${first + stray}`);
  const reached = first + records.length;
  if (end < content.length && (next !== undefined || !isTorn(content, end)))
    throw damaged(path, `the record of revision ${reached}, at byte ${end}, fails its checksum`);
  if (next !== undefined && reached !== next)
    throw damaged(path, `it should end with revision ${next - 1}, and ends before ${reached}`);
  return { records, end };
}
