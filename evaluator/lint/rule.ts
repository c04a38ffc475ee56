import type { DataPath } from '../../yang/tree/path.ts';
import type { Work } from '../../yang/work.ts';
import type { Survey } from './survey.ts';

export interface Remark {
  readonly path: DataPath;
  /** What is wrong, then what to do. */
  readonly message: string;
  /** The subtrees that it follows from or quotes. It is only for those who may read all of them. */
  readonly basis: readonly DataPath[];
}

export interface Rule {
  /** Users' scripts depend on it. */
  readonly name: string;
  check(survey: Survey, report: (remark: Remark) => void): Work<void>;
}
