import { RtpolError, type Problem } from '../yang/errors.ts';
import type { Schema } from '../yang/schema/model.ts';
import type { Branch, Data, Entry } from '../yang/tree/data.ts';
import type { Entries } from '../yang/tree/entries.ts';
import { dataAtStep, sameStep, type DataPath } from '../yang/tree/path.ts';
import { findProblems } from '../yang/validation/validate.ts';
import { decidedFirst } from '../yang/validation/when-order.ts';
import { shouldPause, type Work } from '../yang/work.ts';
import { applyEdit, type Edit } from './edit.ts';

/**
 * Validates an edited tree. A node whose `when` the edits have made false is deleted, unless they wrote it
 * themselves, which is an error (RFC 7950 sections 8.2 and 8.3.2).
 */
export function* settle(
  schema: Schema,
  edited: Branch,
  {
    edits,
    lastValid,
    maxErrors,
  }: { edits: readonly Edit[]; lastValid: Branch | undefined; maxErrors: number },
): Work<Branch> {
  for (let tree = edited; ;) {
    const orphans: DataPath[] = [];
    // These may go away with the orphans, so the limit must not end the search.
    const others: Problem[] = [];
    const add = (problem: Problem): void => {
      const { tag, path } = problem;
      if (tag === 'unknown-element' && path && !edits.some((edit) => writes(edit, path))) orphans.push(path);
      else if (others.length < maxErrors) others.push(problem);
    };
    yield* findProblems(schema, tree, lastValid, { add });
    if (orphans.length === 0) {
      const [first, ...rest] = others;
      if (first) throw new RtpolError(first, ...rest);
      return tree;
    }
    const doomed = decidedFirst(new Set(orphans.map((path) => path.at(-1)!.node)));
    for (const path of orphans) {
      if (doomed.has(path.at(-1)!.node)) tree = yield* applyEdit(schema, tree, { operation: 'remove', path });
      if (shouldPause()) yield;
    }
  }
}

/** The last step of `path` picks no entry: a `when` holds for a whole list. */
function writes(edit: Edit, path: DataPath): boolean {
  if (!('data' in edit)) return false;
  let data: Data | undefined = edit.data;
  for (const [depth, step] of path.entries()) {
    const written = edit.path[depth];
    if (!written) data = data === undefined ? data : dataAtStep(data as Branch, step);
    else if (written.node !== step.node) return false;
    else if (step.key === undefined) continue;
    else if (written.key === undefined) data = (data as Entries<Entry>).get(step.key);
    else if (!sameStep(written, step)) return false;
  }
  return data !== undefined;
}
