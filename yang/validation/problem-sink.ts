import type { ProblemList } from '../errors.ts';

/** Where a rule puts what it finds. */
export type ProblemSink = Pick<ProblemList, 'add'>;
