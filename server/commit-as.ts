import type { Change, Commit } from '../datastore/datastore.ts';
import type { CompiledPolicy } from '../evaluator/compiled-policy.ts';
import type { Caller } from './auth/caller.ts';
import type { Engine } from './engine.ts';

/** How every door commits: with the caller's write access checked, and errors that keep to their read access. */
export async function commitAs(
  { datastore, accessControl }: Engine,
  caller: Caller,
  change: Change<CompiledPolicy>,
): Promise<Commit<CompiledPolicy>> {
  // The rules in force at the start hold for the whole request (RFC 8341 section 3.4).
  const access = accessControl.accessOf(caller);
  try {
    return await datastore.commit(change, {
      author: caller,
      guard: access,
    });
  } catch (error) {
    throw access.redact(error, 'denied-data-writes');
  }
}
