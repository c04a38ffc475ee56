import { RtpolError } from '../../../yang/errors.ts';
import { OUTCOME_UNKNOWN, storageUnavailable, type Store, type StoredRecord } from '../store.ts';
import { CHUNK_SIZE, Chunks } from './chunks.ts';
import { ClusterLock } from './cluster-lock.ts';
import { ClusterQueue } from './cluster-queue.ts';
import { explained, Refusal, type Gateway } from './gateway.ts';
import {
  entryAfter,
  Keys,
  readEntry,
  readHead,
  writeEntry,
  writeHead,
  type Entry,
  type Head,
} from './layout.ts';
import { foundBy, get, put, remove, unchanged, type KeyValue, type TransactionReply } from './messages.ts';

const COMMITS_A_PAGE = 100;
const MIN_COMPACTION_SIZE = 256 * 1024;
/** etcd keeps what a snapshot replaces until it is compacted itself, so snapshots are rare where there is room. */
const FREED_PER_SNAPSHOT = 4;
const MAX_FAILED_WRITES = 5;
/** Shares of etcd's quota: for the history, for commits that await a snapshot, and where room counts as short. */
const [HISTORY_SHARE, AWAITING_SHARE, SHORT_SHARE] = [1 / 4, 1 / 8, 1 / 2];

/** Commits in etcd, ordered by compare-and-swap on one key. See docs/guides/cluster.md. */
export class EtcdStore implements Store {
  readonly isShared = true;
  readonly lock: ClusterLock;
  readonly queue: ClusterQueue;
  readonly #gateway: Gateway;
  readonly #prefix: string;
  readonly #keys: Keys;
  readonly #chunks: Chunks;
  readonly #closer = new AbortController();
  /** What this server has read or written, by number. */
  readonly #entries = new Map<number, Entry>();
  /** The head key as it was last read. The next commit is published only if the key is still the same. */
  #head: KeyValue | undefined;
  #origin: string | undefined;
  #snapshot = { number: 0, size: 0, total: 0 };
  #served = 0;
  /** The last commit that this server has read or written. */
  #latest = 0;
  #failedWrites = 0;
  #quota: number | undefined;
  #hasAskedQuota = false;
  /** The last commit met NOSPACE. */
  #wasFull = false;

  constructor(gateway: Gateway, prefix: string) {
    this.#gateway = gateway;
    this.#prefix = prefix;
    this.#keys = new Keys(prefix);
    this.#chunks = new Chunks(gateway, this.#keys);
    this.lock = new ClusterLock(gateway, this.#keys.lock);
    this.queue = new ClusterQueue(gateway, this.#keys);
  }

  get closed(): AbortSignal {
    return this.#closer.signal;
  }

  get historyRoom(): number | undefined {
    return this.#quota && this.#quota * HISTORY_SHARE;
  }

  get isShortOfRoom(): boolean {
    const { total, size } = this.#snapshot;
    const taken = size + (this.#entries.get(this.#latest)?.total ?? 0) - total;
    return this.#wasFull || taken > (this.#quota ?? Infinity) * SHORT_SHARE;
  }

  /** Reads the head key, even while etcd is thought to be unreachable. */
  async probe(): Promise<Head> {
    return readHead(await this.#gateway.probe(this.#keys.head).catch(rethrow));
  }

  /** Whether that head is this server's revision of that number. */
  isAt({ number, id }: Head, served: number): boolean {
    return number === served && id === this.#entries.get(served)?.id;
  }

  watch(onChange: () => void): Promise<void> {
    return this.#gateway.watch(this.#keys.head, onChange);
  }

  async *read(after: number): AsyncGenerator<StoredRecord> {
    let last = (this.#served = after);
    for (;;) {
      try {
        for await (const record of this.#readAtOneMoment(last)) {
          last = record.number;
          yield record;
        }
        return;
      } catch (error) {
        if (!(error instanceof Refusal && error.lacksRevision)) rethrow(error);
      }
    }
  }

  /** By a reader of its own, as reading moves the head that the next commit is compared with. */
  async readAll(): Promise<StoredRecord[]> {
    let records: StoredRecord[] = [];
    for await (const record of new EtcdStore(this.#gateway, this.#prefix).read(0)) {
      // A read that had to begin again may meet a newer snapshot.
      if (record.number - 1 !== records.at(-1)?.number) records = [];
      records.push(record);
    }
    return records;
  }

  async append(commit: StoredRecord): Promise<boolean> {
    try {
      const isStored = await this.#chunks.staged('commit', commit, (attempt) =>
        this.#publish(commit, attempt),
      );
      this.#wasFull = false;
      return isStored;
    } catch (error) {
      this.#wasFull ||= error instanceof Refusal && error.isFull;
      rethrow(error);
    }
  }

  needsCompaction(upTo: number): boolean {
    const { total, size } = this.#snapshot;
    const spare = this.isShortOfRoom ? 0 : (this.#quota ?? 0) * AWAITING_SHARE;
    const worthwhile = Math.max(size, MIN_COMPACTION_SIZE, Math.min(size * FREED_PER_SNAPSHOT, spare));
    return (this.#entries.get(upTo)?.total ?? 0) - total >= worthwhile;
  }

  compact(snapshot: StoredRecord): Promise<void> {
    return this.#compact(snapshot).catch(rethrow);
  }

  /** Deletes abandoned uploads. Call it seldom: one with no progress between two calls is abandoned. */
  async tidy(): Promise<void> {
    await this.#noteSnapshot();
    await this.#noteQuota();
    await this.#chunks.collect();
  }

  async close(): Promise<void> {
    this.#closer.abort();
    await this.lock.release();
    await this.#gateway.close();
  }

  /** All at one revision of etcd, so that another server's snapshot takes nothing away meanwhile. */
  async *#readAtOneMoment(after: number): AsyncGenerator<StoredRecord> {
    const { header, kvs } = await this.#gateway.range({ key: this.#keys.head });
    const head = readHead(kvs?.[0]);
    if (after > 0 && (head.origin !== this.#origin || head.number < after)) throw replaced(after);
    this.#origin = head.origin;
    if (!this.#hasAskedQuota) await this.#noteQuota();
    let last = after;
    while (last < head.number) {
      for (const stored of await this.#pageAfter(last, head.number, header.revision)) {
        const { entry, inline } = readEntry(stored);
        if (stored.key === this.#keys.snapshot) this.#snapshot = entry;
        else if (entry.previous !== this.#entries.get(last)?.id) throw replaced(after);
        const bytes = entry.attempt ? await this.#chunks.download(entry, header.revision) : inline;
        this.#entries.set((last = entry.number), entry);
        yield { number: last, bytes };
      }
    }
    if (!this.isAt(head, last)) throw replaced(after);
    this.#latest = last;
    this.#head = kvs?.[0];
  }

  /** The next commits, or the snapshot that has replaced them. */
  async #pageAfter(last: number, end: number, revision: string): Promise<readonly KeyValue[]> {
    const range = this.#keys.commits(last + 1, Math.min(end, last + COMMITS_A_PAGE));
    const { kvs = [] } = await this.#gateway.range({ ...range, revision });
    if (kvs[0]?.key === range.key) return kvs;
    const snapshot = await this.#gateway.get(this.#keys.snapshot, revision);
    if (snapshot && readEntry(snapshot).entry.number > last) return [snapshot];
    throw storageUnavailable(`Revision ${last + 1} is missing from etcd.`);
  }

  async #publish({ number, bytes }: StoredRecord, attempt: string | undefined): Promise<boolean> {
    const keys = this.#keys;
    const entry = { ...entryAfter(this.#entries.get(number - 1), { number, bytes }), attempt };
    const { id } = entry;
    const origin = this.#origin ?? id;
    const transaction = this.#chunks.claiming(attempt, {
      compare: [...unchanged(keys.head, this.#head), this.lock.condition, ...this.queue.conditions],
      success: [
        put(keys.head, writeHead({ number, id, origin })),
        put(keys.commit(number), writeEntry(entry, bytes)),
      ],
      failure: [get(keys.lock)],
    });
    if (this.#gateway.outage) throw this.#gateway.outage;
    const reply = await this.#gateway
      .callOnce<TransactionReply>('kv/txn', transaction)
      .catch((error: unknown) => this.#findOutcome(entry, error as Error));
    if (!reply) return false;
    this.#failedWrites = 0;
    if (reply.succeeded) {
      this.#entries.set((this.#latest = number), entry);
      this.#origin = origin;
    } else this.lock.checkWrite(foundBy(reply));
    return reply.succeeded === true;
  }

  /** Finds out what became of a commit that got no good reply. Undefined if it may be tried again. */
  async #findOutcome(entry: Entry, failure: Error): Promise<TransactionReply | undefined> {
    let stored: Entry | undefined;
    try {
      // Even a refused write may be stored: etcd applies the write that fills its quota, and then reports
      // NOSPACE.
      if (!(failure instanceof Refusal)) await this.#fence();
      stored = await this.#entryFrom(entry.number);
    } catch (error) {
      throw outcomeUnknown(entry.number, (explained(error) as Error).message);
    }
    if (stored?.id === entry.id) return { succeeded: true };
    if (stored && stored.number > entry.number)
      throw outcomeUnknown(entry.number, 'A snapshot has replaced that revision.');
    if (failure instanceof Refusal) throw failure;
    if (++this.#failedWrites < MAX_FAILED_WRITES) return undefined;
    throw storageUnavailable(`etcd does not take the commit (${failure.message}). Nothing has changed.`);
  }

  /** Writes the head again as it was, so that a transaction that is still on its way fails. */
  async #fence(): Promise<void> {
    const { head } = this.#keys;
    const success = [put(head, writeHead(readHead(this.#head)))];
    await this.#gateway.transact({ compare: unchanged(head, this.#head), success });
  }

  /** The commit of that number, or the snapshot that has replaced it. */
  async #entryFrom(number: number): Promise<Entry | undefined> {
    const stored =
      (await this.#gateway.get(this.#keys.commit(number))) ?? (await this.#gateway.get(this.#keys.snapshot));
    const entry = stored && readEntry(stored).entry;
    return entry && entry.number >= number ? entry : undefined;
  }

  /** Publishes only while the commit's key exists, so no server has made this snapshot or a later one. */
  async #compact(snapshot: StoredRecord): Promise<void> {
    const keys = this.#keys;
    const { number, bytes } = snapshot;
    await this.#noteSnapshot();
    const commit = await this.#gateway.get(keys.commit(number));
    const known = this.#entries.get(number);
    if (!commit || !this.needsCompaction(number) || readEntry(commit).entry.id !== known?.id) return;
    const publish = async (attempt: string | undefined): Promise<boolean> => {
      const success = [
        put(keys.snapshot, writeEntry({ ...known, size: bytes.length, attempt }, bytes)),
        remove(keys.commits(0, number)),
        remove(keys.chunksBefore('commit', number + 1)),
        remove(keys.chunksBefore('snapshot', number)),
      ];
      const transaction = this.#chunks.claiming(attempt, { compare: unchanged(commit.key, commit), success });
      return (await this.#gateway.transact(transaction)).succeeded === true;
    };
    // etcd applies a request that fills it, but refuses the next. So the last room goes to one that also deletes.
    if (this.isShortOfRoom && bytes.length <= CHUNK_SIZE) await publish(undefined);
    else await this.#chunks.staged('snapshot', snapshot, publish);
    await this.#noteSnapshot();
  }

  async #noteQuota(): Promise<void> {
    this.#hasAskedQuota = true;
    this.#quota = (await this.#gateway.quota()) ?? this.#quota;
  }

  async #noteSnapshot(): Promise<void> {
    const stored = await this.#gateway.get(this.#keys.snapshot);
    if (stored) this.#snapshot = readEntry(stored).entry;
    const oldestNeeded = Math.min(this.#snapshot.number, this.#served);
    for (const number of this.#entries.keys()) if (number < oldestNeeded) this.#entries.delete(number);
  }
}

function rethrow(error: unknown): never {
  throw explained(error);
}

function replaced(served: number): RtpolError {
  return storageUnavailable(
    `What etcd holds does not follow from this server's revision ${served}: it was wiped, restored or replaced. ` +
      'Restart the server to take what etcd holds now.',
  );
}

function outcomeUnknown(number: number, cause: string): RtpolError {
  const message = `The outcome is unknown: this edit may have become revision ${number}. Read before you repeat it. ${cause}`;
  return new RtpolError({ tag: 'operation-failed', appTag: OUTCOME_UNKNOWN, message });
}
