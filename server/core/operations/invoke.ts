import { validInput } from '../../../library/messages/input.ts';
import { RtpolError } from '../../../yang/errors.ts';
import type { Branch, Operation } from '../../../yang/model.ts';
import { runInSlices } from '../../../yang/work.ts';
import type { Caller } from '../auth/accounts.ts';
import type { ServerEngine } from '../engine.ts';
import { cancelCommitOperation, commitOperation, discardChangesOperation } from './candidate-operations.ts';
import { applyOperation, confirmOperation } from './deploy.ts';
import type { Invocation, OperationHandler } from './operation.ts';
import { QUESTIONS } from './questions.ts';
import { reportTargetOperation } from './render.ts';
import { rollbackOperation } from './rollback.ts';

const HANDLERS = new Map<string, OperationHandler>([
  ...QUESTIONS,
  ['rtpol:apply', applyOperation],
  ['rtpol:confirm', confirmOperation],
  ['rtpol:report-target', reportTargetOperation],
  ['rtpol:rollback', rollbackOperation],
  ['ietf-netconf:commit', commitOperation],
  ['ietf-netconf:cancel-commit', cancelCommitOperation],
  ['ietf-netconf:discard-changes', discardChangesOperation],
]);

export function nameOf({ module, name }: Operation): string {
  return `${module.name}:${name}`;
}

/** A loaded module may define operations that only a router could carry out. */
export function isSupported(operation: Operation): boolean {
  return HANDLERS.has(nameOf(operation));
}

export function isQuestion(operation: Operation): boolean {
  return QUESTIONS.has(nameOf(operation));
}

/** Validates the input, runs the operation and gives its output. Only `fast/` bypasses this. */
export async function invoke(
  engine: ServerEngine,
  caller: Caller,
  operation: Operation,
  data: Branch,
  fromHttp: Pick<Invocation, 'precondition' | 'entityTag' | 'onRevision' | 'encoding'> = {},
): Promise<Branch> {
  const handler = HANDLERS.get(nameOf(operation));
  if (!handler) {
    const message = `This server does not carry out "${nameOf(operation)}".`;
    throw new RtpolError({ type: 'protocol', tag: 'operation-not-supported', message });
  }
  return runChecked(engine, caller, operation, data, (invocation) => {
    const result = handler({ ...invocation, ...fromHttp });
    return result instanceof Promise ? result : runInSlices(result, caller);
  });
}

/** Checks the caller's right and the input, then calls `run`. Errors omit what the caller may not read. */
export async function runChecked<Result>(
  engine: ServerEngine,
  caller: Caller,
  operation: Operation,
  data: Branch,
  run: (invocation: Invocation) => Result | Promise<Result>,
): Promise<Result> {
  const access = engine.accessControl.accessOf(caller);
  access.checkOperation(operation);
  try {
    const input = await runInSlices(validInput(engine, operation, data), caller);
    return await run({ engine, caller, access, input, output: operation.output });
  } catch (error) {
    throw access.redact(error);
  }
}
