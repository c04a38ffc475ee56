import { RtpolError } from '../yang/errors.ts';
import type { Schema } from '../yang/schema/model.ts';
import type { Branch, Data, Entry } from '../yang/tree/data.ts';
import type { Entries } from '../yang/tree/entries.ts';
import { dataAtStep, sameStep, type DataPath } from '../yang/tree/path.ts';
import { validateConfiguration } from '../yang/validation/validate.ts';
import type { Work } from '../yang/work.ts';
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
    try {
      yield* validateConfiguration(schema, tree, lastValid, maxErrors);
      return tree;
    } catch (error) {
      if (!(error instanceof RtpolError)) throw error;
      const orphans = error.problems.flatMap(({ tag, path }) =>
        tag === 'unknown-element' && path && !edits.some((edit) => writes(edit, path)) ? [path] : [],
      );
      if (orphans.length === 0) throw error;
      for (const path of orphans) tree = yield* applyEdit(schema, tree, { operation: 'remove', path });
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
