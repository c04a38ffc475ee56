import { placedBelow, routeCodec } from '../../../evaluator/route/route-codec.ts';
import type { Route } from '../../../evaluator/route/route.ts';
import { RtpolError } from '../../../yang/errors.ts';
import type { Branch, DataPath } from '../../../yang/model.ts';
import type { Entries } from '../../../yang/tree/entries.ts';
import type { View } from '../../../yang/tree/view.ts';
import { shouldPause, type Work } from '../../../yang/work.ts';
import type { Access } from '../auth/nacm/access.ts';

/** Small, because a batch's output is written without a pause, and one route may be large. */
const BATCH_SIZE = 16;

/** Gives how many of the routes it dealt with, and the error of the next one if it stopped there. */
type BatchJob = (routes: readonly Route[]) => Work<{ count: number; fault: RtpolError | undefined }>;

/** Hands an input's list of routes to a job, and gives their number. An error names the first route that fails. */
export function* inBatches(list: View, access: Access, job: BatchJob): Work<number> {
  const codec = routeCodec(list.schema);
  const entries = (list.data as Entries<Branch> | undefined)?.toArray() ?? [];
  const pathOf = (index: number): DataPath => list.path.with(-1, { node: list.schema, position: index + 1 });
  for (let start = 0; start < entries.length; start += BATCH_SIZE) {
    const routes: Route[] = [];
    let invalid: RtpolError | undefined;
    try {
      for (const entry of entries.slice(start, start + BATCH_SIZE)) {
        routes.push(codec.read(entry));
        if (shouldPause()) yield;
      }
    } catch (error) {
      if (!(error instanceof RtpolError)) throw error;
      invalid = error;
    }
    const { count, fault } = yield* job(routes);
    // Redact first, since the fault's own path shows whether its cause is hidden from the caller.
    if (fault)
      throw (access.redact(fault) as RtpolError).map((problem) => ({
        ...problem,
        path: pathOf(start + count),
      }));
    if (invalid) throw placedBelow(pathOf(start + count), invalid);
  }
  return entries.length;
}
