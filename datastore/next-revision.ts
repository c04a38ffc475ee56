import type { Branch } from '../yang/tree/data.ts';
import type { Work } from '../yang/work.ts';
import type { KeptRevision } from './revision.ts';
import { restamped, uniformStamps } from './stamps.ts';
import type { RevisionRecord } from './storage/record-codec.ts';

/** A new commit and a replayed one both come through here, so that every server derives the same. */
export function* revisionAfter(
  before: KeptRevision,
  record: RevisionRecord,
  tree: Branch,
): Work<KeptRevision> {
  const { lineage, number, time, user, isUnconfirmed, edits } = record;
  const now = { revision: number, time: time.getTime() };
  const stamps =
    record.stamps ?? (before.number === 0 ? uniformStamps(now) : yield* restamped(before.stamps, edits, now));
  return {
    lineage,
    number,
    time,
    user,
    tree,
    stamps,
    fallback: isUnconfirmed ? (before.fallback ?? before.tree) : undefined,
  };
}
