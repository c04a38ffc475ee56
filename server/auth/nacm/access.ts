import type { Proposal } from '../../../datastore/datastore.ts';
import type { ContainerSchema, Operation } from '../../../yang/schema/model.ts';
import type { Data } from '../../../yang/tree/data.ts';
import type { DataPath } from '../../../yang/tree/path.ts';
import type { Work } from '../../../yang/work.ts';

/** What one caller may do, under the rules of one moment. */
export interface Access {
  readonly isUnrestricted: boolean;
  canRead(path: DataPath): boolean;
  /** The node and whatever may stand beneath it. */
  canReadAll(path: DataPath): boolean;
  /** The data at a path, less what may not be read. */
  readable(path: DataPath, data: Data): Work<Data | undefined>;
  canReceive(notification: ContainerSchema): boolean;
  /** Throws access-denied. */
  checkOperation(operation: Pick<Operation, 'module' | 'name' | 'extensions'>): void;
  /** Throws access-denied. False if the edits change nothing, and so are not to count as a commit. */
  approve(proposal: Proposal): Work<boolean>;
  /** The error without anything that may not be read. */
  redact(error: unknown): unknown;
}

export const FULL_ACCESS: Access = {
  isUnrestricted: true,
  canRead: () => true,
  canReadAll: () => true,
  readable: (_, data) => done(data),
  canReceive: () => true,
  checkOperation: () => undefined,
  approve: () => done(true),
  redact: (error) => error,
};

function* done<Result>(result: Result): Work<Result> {
  yield* [];
  return result;
}
