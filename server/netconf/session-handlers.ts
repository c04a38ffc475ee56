// The operations that are about sessions, not data (RFC 6241 sections 7.5 to 7.9, RFC 5277 section 2.1.1).
import type { Lockable } from '../../datastore/locks.ts';
import { quote, RtpolError } from '../../yang/errors.ts';
import type { Schema } from '../../yang/model.ts';
import type { View } from '../../yang/tree/view.ts';
import { runToEnd } from '../../yang/work.ts';
import { userExpression } from '../../yang/xpath/parse-xpath.ts';
import { XPathError } from '../../yang/xpath/term.ts';
import { checkWriter } from '../core/auth/nacm/access.ts';
import { replayWindow } from '../core/events/replay-window.ts';
import { xpathFilter, type EventFilter } from '../core/events/subscription.ts';
import type { Invocation } from '../core/operations/operation.ts';
import type { OpenSession } from './context.ts';
import type { Filter } from '../core/reading/filter/read-filter.ts';
import { subtreeFilter } from '../core/reading/filter/subtree-filter.ts';

const DATASTORES: readonly Lockable[] = ['running', 'candidate'];

export async function lock(
  { engine, caller, access, input }: Invocation,
  session: OpenSession,
): Promise<undefined> {
  const target = targetOf(input);
  checkWriter(access, 'A lock holds up other writers');
  await engine.transactions.lock(target, session.id);
  if (target === 'candidate') engine.candidate.authors.startAfresh(caller);
}

export async function unlock({ engine, input }: Invocation, session: OpenSession): Promise<undefined> {
  await engine.transactions.unlock(targetOf(input), session.id);
}

function targetOf(input: View): Lockable {
  const datastore = input.child('target/ietf-netconf-nmda:datastore');
  if (!datastore.isSet) return input.child('target/candidate').isSet ? 'candidate' : 'running';
  // RFC 8526 section 3.2.
  if (datastore.text === 'ietf-datastores:running') return 'running';
  if (datastore.text === 'ietf-datastores:candidate') return 'candidate';
  return datastore.refuse('Only <running> and <candidate> can be locked.');
}

export async function closeSession(_: Invocation, session: OpenSession): Promise<undefined> {
  await session.leave();
}

export async function killSession(
  { engine, caller, access, input }: Invocation,
  session: OpenSession,
): Promise<undefined> {
  const id: View = input.child('session-id');
  const victim = session.context.sessions.get(id.number!);
  if (victim === session) id.refuse('A session cannot kill itself. Use <close-session>.');
  if (!victim) id.refuse(`There is no session ${id.text!}.`);
  const { datastore, transactions, accessControl } = engine;
  if (DATASTORES.some((name) => datastore.locks.holderOf(name)?.sessionId === victim.id))
    checkWriter(access, 'Killing this session breaks its lock');
  // In one go and out of turn: the victim must neither write after the check, nor hold up its own end.
  if (!access.isUnrestricted)
    runToEnd(transactions.checkKill(victim.id, caller, accessControl.guardOf(caller)));
  await victim.end('killed', session.id);
}

export function createSubscription({ engine, caller, input }: Invocation, session: OpenSession): undefined {
  const { events } = session.context;
  if (session.subscription) {
    const message = 'This session has a subscription already.';
    throw new RtpolError({ type: 'protocol', tag: 'operation-failed', message });
  }
  const stream = input.child('stream');
  if (stream.text !== events.name) stream.refuse(`The only stream is ${quote(events.name)}.`);
  session.subscription = events.subscribe({
    user: caller.user,
    access: () => engine.accessControl.accessOf(caller),
    filter: filterOf(engine.schema, input.child('filter')),
    window: replayWindow(input.child('startTime').text?.trim(), input.child('stopTime').text?.trim()),
    onDropped: () => void session.end('other'),
  });
}

function filterOf(schema: Schema, view: View): EventFilter | undefined {
  const filter = view.data as Filter | undefined;
  if (filter?.select === undefined) return filter && subtreeFilter(schema, filter);
  try {
    return xpathFilter(schema, userExpression(schema, filter.select, filter.namespaces));
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    return view.refuse(`The filter is not valid XPath: ${error.message}.`);
  }
}
