// A backup is a store's own records, in the data folder's frames. See docs/internals/data-folder.md.
import { RtpolError } from '../../yang/errors.ts';
import { runInSlices, type Slicing } from '../../yang/work.ts';
import type { Datastore } from '../datastore.ts';
import { editsBetween } from '../edits-between.ts';
import type { KeptRevision } from '../revision.ts';
import { frameOf, readFrames } from './file/frames.ts';
import { replayed, snapshotOf, unusable } from './journal.ts';
import { awaitsConfirmation, encodeRecord } from './record-codec.ts';
import type { Records, StoredRecord } from './store.ts';

const FORMAT = 1;
const START = '{"backup":';

/** The body of the first frame. Without it, a backup that is cut between two frames would pass for an older one. */
interface Contents {
  readonly backup: { readonly first: number; readonly last: number };
}

/** What is stored at one moment, less a confirmed commit that still waits, which a restart would undo. */
export async function recordsOf<Compiled>(
  datastore: Datastore<Compiled>,
  slicing: Slicing,
): Promise<Records> {
  const stored = (await datastore.store?.readAll()) ?? [];
  const all = stored.length > 0 ? stored : await recordsOfHistory(datastore, slicing);
  const [first, ...rest] = all.slice(0, all.findLastIndex(({ bytes }) => !awaitsConfirmation(bytes)) + 1);
  if (first) return [first, ...rest];
  throw new RtpolError({ tag: 'data-missing', message: 'There is no commit to back up.' });
}

/** For a server that has stored nothing. */
async function recordsOfHistory<Compiled>(
  { schema, history }: Datastore<Compiled>,
  slicing: Slicing,
): Promise<StoredRecord[]> {
  const revisions = history.revisions.filter(({ fallback }) => !fallback);
  const records: StoredRecord[] = [];
  for (const [index, revision] of revisions.entries()) {
    const before = revisions[index - 1];
    const edits = before && (await runInSlices(editsBetween(schema, before.tree, revision.tree), slicing));
    const encoding = edits
      ? encodeRecord(schema, { ...revision, isUnconfirmed: false, edits, seed: undefined, stamps: undefined })
      : snapshotOf(schema, revision);
    records.push({ number: revision.number, bytes: await runInSlices(encoding, slicing) });
  }
  return records;
}

export function* writeBackup(records: Records): Generator<Buffer> {
  const contents: Contents = { backup: { first: records[0].number, last: records.at(-1)!.number } };
  yield frameOf({ number: FORMAT, bytes: Buffer.from(`${JSON.stringify(contents)}\n`) });
  for (const record of records) yield frameOf(record);
}

/** `file` names it in errors. */
export function readBackup(content: Buffer, file: string): Records {
  function refuse(message: string): never {
    throw new RtpolError({ tag: 'operation-failed', appTag: 'stored-data-unusable', file, message });
  }
  const { records: frames, end } = readFrames(content);
  const [head, ...records] = frames;
  if (!head?.bytes.toString('latin1', 0, START.length).startsWith(START))
    refuse('This is not a file that rtpol backup wrote, or its start is damaged.');
  if (head.number !== FORMAT)
    refuse(
      `This backup is in format ${head.number}, and this release reads format ${FORMAT}. Upgrade rtpol.`,
    );
  const { first, last } = (JSON.parse(head.bytes.toString()) as Contents).backup;
  const stray = records.findIndex(({ number }, index) => number !== first + index);
  const missing = first + (stray < 0 ? records.length : stray);
  if (missing <= last)
    refuse(
      `This backup is cut short or damaged: of revisions ${first} to ${last}, ${missing} cannot be read.`,
    );
  if (first + records.length > last + 1 || end < content.length)
    refuse(`This backup is damaged: something follows its last revision, ${last}.`);
  return records as [StoredRecord, ...StoredRecord[]];
}

/** Throws unless a server with this datastore's modules could start from the records. */
export async function checkUsable<Compiled>(empty: Datastore<Compiled>, records: Records): Promise<void> {
  const { schema, current } = empty;
  let last: KeptRevision = current;
  for (const record of records) last = await replayed(schema, last, record);
  const edits = await runInSlices(editsBetween(schema, current.tree, last.tree));
  await runInSlices(empty.draft(edits)).catch((error: unknown) => {
    throw unusable(last.number, error);
  });
}
