import { RtpolError } from '../yang/errors.ts';
import { checkShare, KEEPING_SHARE } from '../yang/heap.ts';
import type { Branch, Schema } from '../yang/model.ts';
import { shouldPause, type Work } from '../yang/work.ts';
import { applyEdit, type Edit } from './edit.ts';
import type { Author, Version } from './revision.ts';

/** Gives the edits for `base`, or throws to refuse. It runs again if another server commits first. */
export type Change = (base: Version) => readonly Edit[] | Work<readonly Edit[]>;

/** Gets the datastores that an operation works on, once it has its turn, and throws to refuse it. */
export type Precondition = (...datastores: Version[]) => void;

/** Decides whether an author may make a change. It throws to refuse. */
export interface WriteGuard {
  /** Checks an edit before it is applied, because the way in which an edit fails could reveal hidden data. */
  checkEdit(edit: Edit, tree: Branch): Work<void>;
  /** Checks the tree before validation, whose own deletions need no right. False if nothing changed. */
  checkResult(before: Branch, after: Branch): Work<boolean>;
}

export interface WriteOptions {
  /** Absent when the server itself writes. */
  readonly author?: Author | undefined;
  readonly guard?: WriteGuard | undefined;
  /** Kept with the revision. An empty one is none. */
  readonly comment?: string | undefined;
  /** Passed to the datastore's `verify` check. */
  readonly allowUnguarded?: boolean | undefined;
  /** Makes every check, and stores nothing. */
  readonly dryRun?: boolean | undefined;
  /** Once it is aborted, a write that is not yet being stored throws its reason and changes nothing. */
  readonly signal?: AbortSignal | undefined;
  /** For a first commit that loads files: their digest. */
  readonly seed?: string | undefined;
}

export function* applyEdits(
  schema: Schema,
  tree: Branch,
  edits: readonly Edit[],
  guard?: WriteGuard,
): Work<Branch> {
  let edited = tree;
  for (const [editIndex, edit] of edits.entries()) {
    try {
      if (guard) yield* guard.checkEdit(edit, edited);
      edited = yield* applyEdit(schema, edited, edit);
    } catch (error) {
      throw error instanceof RtpolError ? error.map((problem) => ({ ...problem, editIndex })) : error;
    }
    if (shouldPause()) yield;
  }
  return edited;
}

/** Throws if the heap is too full to keep a change. Deletions pass, so a full server can be emptied. */
export function checkRoomToKeep(edits: readonly Edit[]): void {
  if (!isDeletion(edits)) checkShare(KEEPING_SHARE);
}

/** Whether the edits add nothing. */
export function isDeletion(edits: readonly Edit[]): boolean {
  return !edits.some((edit) => 'data' in edit);
}
