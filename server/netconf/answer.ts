import type { Chunks } from '../../yang/codec/document.ts';
import { membersOf, writeMembers } from '../../yang/codec/write.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { Branch, Operation } from '../../yang/model.ts';
import { invoke, isQuestion, nameOf, runChecked } from '../core/operations/invoke.ts';
import type { Invocation } from '../core/operations/operation.ts';
import type { OpenSession } from './context.ts';
import { get, getConfig, getData } from './data/read-handlers.ts';
import { copyConfig, editConfig, editData, validate } from './data/write-handlers.ts';
import { getSchema } from './monitoring.ts';
import { closeSession, createSubscription, killSession, lock, unlock } from './session-handlers.ts';

type Handler = (call: Invocation, session: OpenSession) => Promise<Chunks | undefined> | Chunks | undefined;

/** The operations that only NETCONF has. Any other goes to `invoke`, as it does from RESTCONF. */
const HANDLERS = new Map<string, Handler>([
  ['ietf-netconf:get', get],
  ['ietf-netconf:get-config', getConfig],
  ['ietf-netconf:edit-config', editConfig],
  ['ietf-netconf:copy-config', copyConfig],
  ['ietf-netconf:validate', validate],
  ['ietf-netconf-nmda:get-data', getData],
  ['ietf-netconf-nmda:edit-data', editData],
  ['ietf-netconf:lock', lock],
  ['ietf-netconf:unlock', unlock],
  ['ietf-netconf:close-session', closeSession],
  ['ietf-netconf:kill-session', killSession],
  ['ietf-netconf-monitoring:get-schema', getSchema],
  ['notifications:create-subscription', createSubscription],
]);

const READING = new Set<Handler | undefined>([get, getConfig, getData, getSchema, validate]);

export function onlyReads(operation: Operation): boolean {
  return isQuestion(operation) || READING.has(HANDLERS.get(nameOf(operation)));
}

/** Locking, and ending another's session, count as writes. */
export function isWrite(operation: Operation): boolean {
  return !onlyReads(operation) && HANDLERS.get(nameOf(operation)) !== createSubscription;
}

/** Runs an operation, and gives the content of its reply. Undefined is `<ok/>`. */
export async function answer(
  session: OpenSession,
  operation: Operation,
  input: Branch,
): Promise<Chunks | undefined> {
  try {
    return await dispatch(session, operation, input);
  } catch (error) {
    throw error instanceof RtpolError ? namingDenied(operation, error) : error;
  }
}

/** The path names an operation that the user may not run (RFC 8341 section 3.4.4). */
function namingDenied({ input }: Operation, error: RtpolError): RtpolError {
  return error.map((problem) =>
    problem.tag === 'access-denied' && problem.type === 'protocol'
      ? { path: [{ node: input }], ...problem }
      : problem,
  );
}

async function dispatch(
  session: OpenSession,
  operation: Operation,
  input: Branch,
): Promise<Chunks | undefined> {
  const { caller } = session;
  const { engine } = session.context;
  engine.datastore.checkLoaded();
  const handler = HANDLERS.get(nameOf(operation));
  if (handler) return runChecked(engine, caller, operation, input, (call) => handler(call, session));
  const members = membersOf(operation.output, await invoke(engine, caller, operation, input));
  return members.length > 0 ? writeMembers(members, 'xml', { schema: engine.schema }) : undefined;
}
