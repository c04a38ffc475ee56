// ietf-netconf's operations on <candidate>, which RESTCONF offers too.
import type { CommitRequest } from '../../../datastore/transactions.ts';
import type { Branch } from '../../../yang/model.ts';
import { EMPTY_BRANCH } from '../../../yang/tree/data.ts';
import type { View } from '../../../yang/tree/view.ts';
import { checkWriter } from '../auth/nacm/access.ts';
import { allowsUnguarded, type Invocation } from './operation.ts';

export async function commitOperation({
  engine,
  caller,
  access,
  input,
  precondition,
  onRevision,
}: Invocation): Promise<Branch> {
  const confirmation = confirmationOf(input);
  if (confirmation.confirmed && confirmation.persistId === undefined)
    checkWriter(access, 'A confirmed commit holds up other writers');
  const allowUnguarded = allowsUnguarded(input);
  const guard = engine.accessControl.guardOf(caller, allowUnguarded);
  const revision = await engine.transactions.commit({
    author: caller,
    guard,
    signal: caller.signal,
    precondition,
    allowUnguarded,
    comment: input.child('rtpol:comment').text,
    ...confirmation,
  });
  onRevision?.(revision);
  return EMPTY_BRANCH;
}

function confirmationOf(input: View): Pick<CommitRequest, 'confirmed' | 'persistId'> {
  if (!input.defines('confirmed')) return {};
  const [timeout, persist] = [input.child('confirm-timeout'), input.child('persist')];
  const isConfirmed = input.child('confirmed').isSet;
  // Ignoring either leaf would make permanent a commit that was meant to need confirmation.
  for (const leaf of [timeout, persist])
    if (leaf.isSet && !isConfirmed) leaf.refuse(`"${leaf.schema.name}" needs "confirmed".`);
  return {
    confirmed: isConfirmed ? { seconds: timeout.number!, persist: persist.text } : undefined,
    persistId: input.child('persist-id').text,
  };
}

export async function cancelCommitOperation({
  engine,
  caller,
  input,
  precondition,
  onRevision,
}: Invocation): Promise<Branch> {
  const revision = await engine.transactions.cancelCommit(caller, input.child('persist-id').text, {
    overrides: caller.user !== undefined && caller.isRecovery,
    guard: engine.accessControl.guardOf(caller),
    signal: caller.signal,
    precondition,
  });
  onRevision?.(revision);
  return EMPTY_BRANCH;
}

export async function discardChangesOperation({ engine, caller, precondition }: Invocation): Promise<Branch> {
  const guard = engine.accessControl.guardOf(caller);
  await engine.candidate.discard({ author: caller, guard, signal: caller.signal }, precondition);
  return EMPTY_BRANCH;
}
