import type { Logger } from 'pino';
import type { Author } from '../../datastore/revision.ts';
import type { Problem, RtpolError } from '../../yang/errors.ts';
import type { Branch } from '../../yang/model.ts';
import { shortened } from '../../yang/printable.ts';
import { describePath } from '../../yang/tree/path.ts';
import type { Metrics } from './metrics.ts';

const MOST_INVARIANTS = 20;

export interface Write {
  readonly author: Author;
  /** An HTTP method and path, or a NETCONF operation. */
  readonly request: string;
}

/** Every protocol tells this of each error that it sends. Messages are not logged, as they may quote a secret. */
export function noteRefusal(metrics: Metrics, log: Logger, error: RtpolError, write?: Write): void {
  // Any user may read the metrics, so they count only what the client was told.
  metrics.countRefusal(error.problems[0]);
  if (!write) return;
  const { user, address, sessionId: session } = write.author;
  const problems = error.problems.flatMap(revealed);
  const { tag, appTag, path } = problems[0]!;
  const broken = problems
    .filter((problem) => problem.appTag === 'invariant-violated' && problem.path?.at(-1)?.key)
    .slice(0, MOST_INVARIANTS)
    .map((problem) => shortened((problem.path!.at(-1)!.key as Branch)[0] as string));
  const cause = { tag, appTag, path: path?.length ? describePath(path) : undefined };
  const who = { user, address, session, request: write.request };
  if (broken.length === 0) log.warn({ ...who, ...cause }, 'Refused a write');
  else log.warn({ ...who, ...cause, invariants: broken }, 'Refused a write that breaks an invariant');
}

function revealed(problem: Problem): readonly Problem[] {
  return problem.conceals?.flatMap(revealed) ?? [problem];
}
