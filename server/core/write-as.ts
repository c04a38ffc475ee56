import type { Change } from '../../datastore/apply-edits.ts';
import type { Lockable } from '../../datastore/locks.ts';
import type { Version } from '../../datastore/revision.ts';
import { checkHeap } from '../../yang/heap.ts';
import type { Caller } from './auth/accounts.ts';
import type { ServerEngine } from './engine.ts';

interface WriteTarget {
  /** <running> when absent. */
  readonly datastore?: Lockable | undefined;
  /** Makes every check, and stores nothing. */
  readonly dryRun?: boolean | undefined;
  /** Refuses an edit of <candidate> that could not be committed. <running> is always validated. */
  readonly validate?: boolean;
  /** Lets the change remove guards. It takes the right to write the invariants. */
  readonly allowUnguarded?: boolean;
}

let writesUnderWay = 0;

/** Every protocol writes through this. It checks write access, and errors omit what may not be read. */
export async function writeAs(
  { datastore: running, candidate, accessControl }: ServerEngine,
  caller: Caller,
  change: Change,
  { datastore, ...options }: WriteTarget = {},
): Promise<{ before: Version; after: Version }> {
  // Small edits are admitted without a check, but any number of them may be waiting for their turn. One
  // alone is always let in, as it may be the deletion that frees the heap.
  if (writesUnderWay > 0) checkHeap();
  const settings = {
    ...options,
    author: caller,
    signal: caller.signal,
    guard: accessControl.guardOf(caller, options.allowUnguarded),
  };
  writesUnderWay++;
  try {
    return await (datastore === 'candidate'
      ? candidate.edit(change, settings)
      : running.commit(change, settings));
  } catch (error) {
    throw accessControl.accessOf(caller).redact(error, 'denied-data-writes');
  } finally {
    writesUnderWay--;
  }
}
