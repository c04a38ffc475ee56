import type { WriteGuard } from '../../../../datastore/apply-edits.ts';
import { RtpolError } from '../../../../yang/errors.ts';
import type { ContainerSchema, Data, DataPath, Operation } from '../../../../yang/model.ts';
import type { Work } from '../../../../yang/work.ts';

export type Denials = Record<'denied-operations' | 'denied-data-writes' | 'denied-notifications', number>;

export interface OperationName {
  readonly module: string;
  readonly name: string;
}

/** The NETCONF operations that a RESTCONF request stands for. The closest comes first. */
export type MappedOperations = readonly [OperationName, ...OperationName[]];

/** What one caller may do, under the rules of one moment. */
export interface Access extends WriteGuard {
  readonly isUnrestricted: boolean;
  canRead(path: DataPath): boolean;
  /** The node and whatever may stand beneath it. */
  canReadAll(path: DataPath): boolean;
  /** Whether the caller may create, update and delete the container and whatever may stand beneath it. */
  canWriteAll(container: DataPath): boolean;
  /** The data at a path, less what may not be read. */
  readable(path: DataPath, data: Data): Work<Data | undefined>;
  /** Whether there is any node that the caller may create, update or delete. */
  mayWriteAnything(): boolean;
  canReceive(notification: ContainerSchema): boolean;
  mayRun(operation: Pick<Operation, 'module' | 'name' | 'extensions'>): boolean;
  /** Throws access-denied, and counts it. */
  checkOperation(operation: Pick<Operation, 'module' | 'name' | 'extensions'>): void;
  /** Like `checkOperation`, for a RESTCONF request. Only a rule can deny one: `exec-default` does not apply. */
  checkMapped(operations: MappedOperations): void;
  /** Removes from an error what the caller may not read. An access-denied result adds to `counter`. */
  redact(error: unknown, counter?: keyof Denials): unknown;
}

export const FULL_ACCESS: Access = {
  isUnrestricted: true,
  canRead: () => true,
  canReadAll: () => true,
  canWriteAll: () => true,
  readable: (_, data) => done(data),
  mayWriteAnything: () => true,
  canReceive: () => true,
  mayRun: () => true,
  checkOperation: () => undefined,
  checkMapped: () => undefined,
  checkEdit: () => done(undefined),
  checkResult: () => done(true),
  redact: (error) => error,
};

/** For what changes no data itself, but is in the way of those who do. */
export function checkWriter(access: Access, effect: string): void {
  if (access.mayWriteAnything()) return;
  throw new RtpolError({
    tag: 'access-denied',
    message: `${effect}, so it takes the right to write something.`,
  });
}

function* done<Result>(result: Result): Work<Result> {
  yield* [];
  return result;
}
