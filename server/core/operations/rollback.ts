import type { Change } from '../../../datastore/apply-edits.ts';
import { editsBetween } from '../../../datastore/edits-between.ts';
import type { KeptRevision } from '../../../datastore/revision.ts';
import type { Branch } from '../../../yang/model.ts';
import { buildBranch } from '../../../yang/tree/build.ts';
import type { View } from '../../../yang/tree/view.ts';
import type { ServerEngine } from '../engine.ts';
import { writeAs } from '../write-as.ts';
import { allowsUnguarded, type Invocation } from './operation.ts';

/** A rollback is an ordinary edit, so locks, access control and validation all apply to it. */
export async function rollbackOperation({
  engine,
  caller,
  input,
  output,
  precondition,
  onRevision,
}: Invocation): Promise<Branch> {
  const change: Change = (base) => {
    const { tree } = keptRevision(engine, input.child('revision'));
    precondition?.(base);
    return editsBetween(engine.schema, base.tree, tree);
  };
  const { after } = await writeAs(engine, caller, change, {
    allowUnguarded: allowsUnguarded(input),
    comment: input.child('comment').text,
  });
  onRevision?.(after);
  return buildBranch(output, { revision: BigInt(after.number) });
}

export function keptRevision(engine: ServerEngine, leaf: View): KeptRevision {
  return engine.datastore.history.find(Number(leaf.text)) ?? leaf.refuse(notKept(engine, leaf.text!));
}

export function notKept({ datastore: { history } }: ServerEngine, revision: string): string {
  const [oldest, newest] = [history.revisions[0], history.revisions.at(-1)];
  const kept = oldest
    ? `Revisions ${oldest.number} to ${newest!.number} are.`
    : 'Nothing has been committed.';
  return `Revision ${revision} is not kept. ${kept}`;
}
