import type { Change } from '../../datastore/apply-edits.ts';
import type { Edit } from '../../datastore/edit.ts';
import type { Lockable } from '../../datastore/locks.ts';
import type { Version } from '../../datastore/revision.ts';
import { forResultOnly } from '../../datastore/transactions.ts';
import { checkHeap } from '../../yang/heap.ts';
import { resultOf, type Work } from '../../yang/work.ts';
import type { Caller } from './auth/accounts.ts';
import { sparingHidden } from './auth/nacm/spare-hidden.ts';
import type { ServerEngine } from './engine.ts';

interface WriteTarget {
  /** <running> when absent. */
  readonly datastore?: Lockable | undefined;
  /** For a commit to <running>. */
  readonly comment?: string | undefined;
  /** Makes every check, and stores nothing. */
  readonly dryRun?: boolean | undefined;
  /** Refuses an edit of <candidate> that could not be committed. <running> is always validated. */
  readonly validate?: boolean;
  /** Lets the change remove guards. It takes the right to write the invariants. */
  readonly allowUnguarded?: boolean;
  /** A replacement leaves alone what the caller may not read. */
  readonly sparesHidden?: boolean;
  /** Undoes a commit to <running> unless it is confirmed within so many seconds. */
  readonly confirmWithin?: number | undefined;
}

let writesUnderWay = 0;

/** Every protocol writes through this. It checks write access, and errors omit what may not be read. */
export async function writeAs(
  { schema, datastore: running, candidate, transactions, accessControl }: ServerEngine,
  caller: Caller,
  asked: Change,
  { datastore, sparesHidden, confirmWithin, ...options }: WriteTarget = {},
): Promise<{ before: Version; after: Version }> {
  // Small edits are admitted without a check, but any number of them may be waiting for their turn. One
  // alone is always let in, as it may be the deletion that frees the heap.
  if (writesUnderWay > 0) checkHeap();
  const guard = accessControl.guardOf(caller, options.allowUnguarded);
  function* spared(base: Version): Work<Edit[]> {
    return yield* sparingHidden(
      schema,
      accessControl.accessOf(caller),
      yield* resultOf(asked(base)),
      base.tree,
    );
  }
  const change = sparesHidden ? spared : asked;
  const settings = {
    ...options,
    author: caller,
    signal: caller.signal,
    guard: sparesHidden ? forResultOnly(guard) : guard,
  };
  writesUnderWay++;
  try {
    if (confirmWithin !== undefined) return await transactions.beginTrial(change, settings, confirmWithin);
    return await (datastore === 'candidate'
      ? candidate.edit(change, settings)
      : running.commit(change, settings));
  } catch (error) {
    throw accessControl.accessOf(caller).redact(error, 'denied-data-writes');
  } finally {
    writesUnderWay--;
  }
}
