// rtpol:revisions: the history, with what each commit changed.
import type { KeptRevision } from '../../../datastore/revision.ts';
import { changeEntry } from '../../../library/messages/output.ts';
import type { Branch } from '../../../yang/model.ts';
import { buildBranch, type Plain } from '../../../yang/tree/build.ts';
import type { TreeChange } from '../../../yang/tree/changes.ts';
import { sameStep } from '../../../yang/tree/path.ts';
import { shouldPause, type Work } from '../../../yang/work.ts';
import { historyPath } from '../history-path.ts';
import { readableChanges } from './disclosure.ts';
import type { Invocation } from './operation.ts';

const MOST_CHANGES = 50;

export function* revisionsOperation(call: Invocation): Work<Branch> {
  const { engine, access, output } = call;
  const { current, history } = engine.datastore;
  // Paired at once, as the history moves on while this pauses.
  const steps = history.revisions.map((revision) => [history.previous(revision), revision] as const);
  const commit: Plain[] = [];
  for (const [before, after] of steps.reverse()) {
    const { number, time, user, comment } = after;
    const mayRead = (leaf: string): boolean => access.canRead(historyPath(engine.schema, number, leaf));
    if (!mayRead('revision')) continue;
    const leaves = Object.entries({ time: time.toISOString(), user, comment });
    commit.push({
      revision: BigInt(number),
      ...Object.fromEntries(leaves.filter(([leaf]) => mayRead(leaf))),
      ...(before ? yield* describeChanges(call, before, after) : { 'changes-unknown': true }),
    });
    if (shouldPause()) yield;
  }
  return buildBranch(output, { revision: BigInt(current.number), commit });
}

function* describeChanges(call: Invocation, before: KeptRevision, after: KeptRevision): Work<Plain> {
  const parts: TreeChange[] = [];
  for (const change of yield* readableChanges(call, before.tree, after.tree)) {
    const part = ofOutermostEntry(change);
    const last = parts.at(-1)?.path;
    // The changes in one entry come together.
    const isTold =
      last?.length === part.path.length && last.every((step, at) => sameStep(step, part.path[at]!));
    if (!isTold) parts.push(part);
    if (shouldPause()) yield;
  }
  return {
    change: parts.slice(0, MOST_CHANGES).map(changeEntry),
    'more-changes': parts.length > MOST_CHANGES ? parts.length - MOST_CHANGES : undefined,
  };
}

function ofOutermostEntry(change: TreeChange): TreeChange {
  const { path } = change;
  const length = path.findIndex(({ key }) => key !== undefined) + 1;
  if (length === 0 || length === path.length) return change;
  return { kind: 'replace', path: path.slice(0, length), before: undefined, after: undefined };
}
