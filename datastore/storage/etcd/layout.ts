// The keys under a prefix, and their values. See docs/internals/etcd-layout.md.
import { randomUUID } from 'node:crypto';
import { storageUnavailable, type StoredRecord } from '../store.ts';
import { base64, bytesOf, type KeyRange, type KeyValue } from './messages.ts';

const LAYOUT = 1;
/** About what etcd needs to keep a key, so that many small commits count for what they cost. */
const ENTRY_OVERHEAD = 512;

export interface Head {
  readonly number: number;
  /** Of the last commit. */
  readonly id?: string | undefined;
  /** The id of the first commit. It tells this history from one that has replaced it. */
  readonly origin?: string | undefined;
}

/** A commit, or the snapshot that stands for it and all before it. */
export interface Entry {
  readonly number: number;
  readonly id: string;
  readonly previous?: string | undefined;
  readonly size: number;
  /** The room that all commits up to this one have taken. */
  readonly total: number;
  /** Names the upload of the record's chunks. Without it, the record follows on the value's next line. */
  readonly attempt?: string | undefined;
}

export type RecordKind = 'commit' | 'snapshot';

/** In base64. The `@` keeps them apart from the keys of a longer prefix. */
export class Keys {
  readonly head: string;
  readonly snapshot: string;
  readonly lock: string;
  readonly restore: string;
  /** The commits, and the chunks with their attempts, so that no upload is published without its chunks. */
  readonly records: readonly KeyRange[];
  readonly attempts: KeyRange;
  readonly queue: KeyRange;
  readonly #root: string;

  constructor(prefix: string) {
    this.#root = `${prefix}/@`;
    this.head = this.#key('head');
    this.snapshot = this.#key('snapshot');
    this.lock = this.#key('lock');
    this.restore = this.#key('restore');
    this.attempts = this.#under('attempt');
    this.records = [this.#under('commit'), this.#under('chunk'), this.attempts];
    this.queue = this.#under('queue');
  }

  place(lease: string): string {
    return this.#key(`queue/${lease}`);
  }

  commit(number: number): string {
    return this.#key(`commit/${padded(number)}`);
  }

  commits(first: number, last: number): KeyRange {
    return { key: this.commit(first), range_end: this.commit(last + 1) };
  }

  attempt(name: string): string {
    return this.#key(`attempt/${name}`);
  }

  attemptNamedBy({ key }: KeyValue): string {
    return bytesOf(key).toString().slice(`${this.#root}attempt/`.length);
  }

  chunk(attempt: string, index: number): string {
    return this.#key(`chunk/${attempt}/${index}`);
  }

  chunksOf(attempt: string): KeyRange {
    return this.#under(`chunk/${attempt}`);
  }

  chunksBefore(kind: RecordKind, number: number): KeyRange {
    return { key: this.#key(`chunk/${kind}/`), range_end: this.#key(`chunk/${kind}/${padded(number)}`) };
  }

  #key(name: string): string {
    return base64(this.#root + name);
  }

  /** `0` is the character after `/`. */
  #under(name: string): KeyRange {
    return { key: this.#key(`${name}/`), range_end: this.#key(`${name}0`) };
  }
}

/** Sorted by number, so that one operation deletes all the chunks that a snapshot replaces. */
export function attemptName(kind: RecordKind, number: number, id: string): string {
  return `${kind}/${padded(number)}/${id}`;
}

export function writeHead(head: Head): string {
  return JSON.stringify({ layout: LAYOUT, ...head });
}

export function readHead(stored: KeyValue | undefined): Head {
  if (!stored) return { number: 0 };
  const { layout, number, id, origin } = parse(stored, bytesOf(stored.value)) as Head & { layout?: number };
  if (layout === LAYOUT) return { number, id, origin };
  throw storageUnavailable(
    `The keys in etcd have layout ${layout}, and this release of rtpol reads layout ${LAYOUT}. Upgrade rtpol.`,
  );
}

export function entryAfter(
  before: Entry | undefined,
  { number, bytes: { length: size } }: StoredRecord,
): Entry {
  const total = (before?.total ?? 0) + size + ENTRY_OVERHEAD;
  return { number, id: randomUUID(), previous: before?.id, size, total };
}

export function writeEntry(entry: Entry, record: Buffer): Buffer {
  const line = Buffer.from(`${JSON.stringify(entry)}\n`);
  return entry.attempt === undefined ? Buffer.concat([line, record]) : line;
}

export function readEntry(stored: KeyValue): { entry: Entry; inline: Buffer } {
  const value = bytesOf(stored.value);
  const end = value.indexOf('\n') + 1;
  return { entry: parse(stored, value.subarray(0, end)) as Entry, inline: value.subarray(end) };
}

function parse({ key }: KeyValue, json: Buffer): object {
  try {
    const parsed = JSON.parse(json.toString()) as { number?: unknown };
    if (Number.isSafeInteger(parsed.number)) return parsed;
  } catch {
    // Refused below.
  }
  throw storageUnavailable(
    `The key ${bytesOf(key).toString()} in etcd holds something that rtpol did not write.`,
  );
}

function padded(number: number): string {
  return String(number).padStart(16, '0');
}
