// What a store keeps of one revision: a line of JSON about it, then its edits. See docs/internals/data-folder.md.
import { RtpolError } from '../../yang/errors.ts';
import type { Schema } from '../../yang/model.ts';
import { shouldPause, type Work } from '../../yang/work.ts';
import type { Edit } from '../edit.ts';
import type { RevisionRecord } from '../revision.ts';
import { commitIdsIn, listedStamps, stampsFromList, type CommitIds, type ListedStamps } from '../stamps.ts';
import { readEdit, writeEdit } from './edit-codec.ts';

const FORMAT = 1;
const NEWLINE = 0x0a;
const BUFFERED_LENGTH = 32 * 1024;

interface Header {
  readonly format: number;
  readonly lineage: string;
  readonly id?: string | undefined;
  readonly seed?: string | undefined;
  readonly revision: number;
  readonly time: string;
  readonly user?: string | undefined;
  readonly anonymous?: boolean | undefined;
  readonly comment?: string | undefined;
  /** A confirmed commit awaits its confirmation. */
  readonly unconfirmed?: true | undefined;
  /** Only in a snapshot, whose edits start from the empty tree. */
  readonly stamps?: ListedStamps | undefined;
  readonly ids?: CommitIds | undefined;
}

export function* encodeRecord(schema: Schema, record: RevisionRecord): Work<Buffer> {
  const { lineage, id, seed, number, time, user, isAnonymous, comment, isUnconfirmed, stamps, edits } =
    record;
  const header: Header = {
    format: FORMAT,
    lineage,
    id,
    seed,
    revision: number,
    time: time.toISOString(),
    user,
    anonymous: isAnonymous,
    comment,
    unconfirmed: isUnconfirmed || undefined,
    stamps: stamps && listedStamps(stamps),
    ids: stamps && commitIdsIn(stamps),
  };
  const buffers: Buffer[] = [];
  let text = `${JSON.stringify(header)}\n`;
  for (const edit of edits) {
    for (const chunk of writeEdit(schema, edit)) {
      text += chunk;
      if (text.length < BUFFERED_LENGTH) continue;
      buffers.push(Buffer.from(text));
      text = '';
      yield;
    }
  }
  return Buffer.concat([...buffers, Buffer.from(text)]);
}

export function awaitsConfirmation(record: Buffer): boolean {
  return (JSON.parse(record.toString('utf8', 0, record.indexOf(NEWLINE))) as Header).unconfirmed === true;
}

export function* decodeRecord(schema: Schema, bytes: Buffer): Work<RevisionRecord> {
  let offset = 0;
  const nextLine = (): Buffer => {
    const start = offset;
    offset = bytes.indexOf(NEWLINE, start) + 1;
    if (offset === 0) throw new SyntaxError('Its last line is cut short.');
    return bytes.subarray(start, offset);
  };
  const header = JSON.parse(nextLine().toString()) as Header;
  if (header.format !== FORMAT) {
    const message = `It is in format ${header.format}, and this release of rtpol reads format ${FORMAT}. Upgrade rtpol.`;
    throw new RtpolError({ tag: 'operation-not-supported', message });
  }
  const edits: Edit[] = [];
  while (offset < bytes.length) {
    edits.push(yield* readEdit(schema, nextLine(), nextLine));
    if (shouldPause()) yield;
  }
  const { lineage, id, seed, revision: number, time, user, unconfirmed = false, stamps, ids = {} } = header;
  return {
    lineage,
    id,
    seed,
    number,
    time: new Date(time),
    user,
    isAnonymous: header.anonymous,
    comment: header.comment,
    isUnconfirmed: unconfirmed,
    edits,
    stamps: stamps && stampsFromList(stamps, ids),
  };
}
