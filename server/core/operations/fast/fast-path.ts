// From a JSON request to a JSON reply with no tree in between, for the two operations that orchestrators call in
// their inner loop. On any fault, or anything out of the ordinary, a fast path gives undefined and has changed
// nothing. The general path then takes the request from its start, so only that one ever words an error.
import { RtpolError } from '../../../../yang/errors.ts';
import { isAsBuiltIn } from '../../../../yang/schema/load-schema.ts';
import type { Operation } from '../../../../yang/model.ts';
import { runInSlices, type Work } from '../../../../yang/work.ts';
import type { Caller } from '../../auth/accounts.ts';
import type { Access } from '../../auth/nacm/access.ts';
import type { ServerEngine } from '../../engine.ts';
import { nameOf } from '../invoke.ts';
import { fastBatch } from './batch.ts';
import { fastEvaluate } from './evaluate.ts';

type FastPath = (body: Buffer, caller: Caller) => string | Promise<Buffer[] | undefined> | undefined;

type FastHandler = (body: Buffer, access: Access) => string | Work<Buffer[] | undefined> | undefined;

const FAST_HANDLERS = new Map<string, (engine: ServerEngine, operation: Operation) => FastHandler>([
  ['rtpol:evaluate', fastEvaluate],
  ['rtpol:evaluate-batch', fastBatch],
]);

export function fastPathOf(engine: ServerEngine, operation: Operation): FastPath | undefined {
  const handlerOf = FAST_HANDLERS.get(nameOf(operation));
  if (!handlerOf || !isAsBuiltIn(operation)) return undefined;
  const answer = handlerOf(engine, operation);
  return (body, caller) => {
    const access = engine.accessControl.accessOf(caller);
    try {
      const result = access.mayRun(operation) ? answer(body, access) : undefined;
      return typeof result === 'object' ? runInSlices(result, caller).catch(giveUp) : result;
    } catch (error) {
      giveUp(error);
      return undefined;
    }
  };
}

function giveUp(error: unknown): undefined {
  if (!(error instanceof RtpolError)) throw error;
  return undefined;
}
