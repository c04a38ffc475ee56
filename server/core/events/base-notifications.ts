// The notifications of RFC 6470: changes of configuration, sessions and confirmed commits. And rtpol's own of a gap.
import type { Author, KeptRevision } from '../../../datastore/revision.ts';
import type { ConfirmationEvent } from '../../../datastore/transactions.ts';
import type { Schema } from '../../../yang/model.ts';
import { buildBranch, type Plain } from '../../../yang/tree/build.ts';
import { historyPath } from '../history-path.ts';
import { baseNotification, type StreamEvent } from './event.ts';
import type { EditRecord } from './summarize-changes.ts';

/** RFC 6470's common-session-parms. Outside NETCONF the session-id is 0. */
function sessionParameters({ user = 'anonymous', sessionId = 0, address }: Author): Plain {
  return { username: user, 'session-id': sessionId, 'source-host': address };
}

/** A netconf-config-change (RFC 6470). With no author, the server made the change. */
export function configChange(
  schema: Schema,
  { number, comment }: KeptRevision,
  author: Author | undefined,
  edits: readonly EditRecord[],
): StreamEvent {
  const notification = baseNotification(schema, 'netconf-config-change');
  const changedBy = author ? sessionParameters(author) : { server: null };
  return {
    schema: notification,
    size: edits.reduce((size, { target }) => size + target.text.length, comment?.length ?? 0),
    contentFor(access) {
      const edit = edits
        .filter(({ target }) => access.canRead(target.path))
        .map(({ target, operation }) => ({ target: target.path.length > 0 ? target : undefined, operation }));
      if (edit.length === 0) return undefined;
      return buildBranch(notification, {
        'changed-by': changedBy,
        datastore: 'running',
        edit,
        'rtpol:revision': BigInt(number),
        'rtpol:comment': access.canRead(historyPath(schema, number, 'comment')) ? comment : undefined,
      });
    },
  };
}

export function eventsLost({ root }: Schema, reason: 'before-log' | 'not-kept' | 'unknown-id'): StreamEvent {
  const schema = root.notifications.get('rtpol:events-lost')!;
  return { schema, isForAll: true, contentFor: () => buildBranch(schema, { reason }) };
}

export type TerminationReason = 'closed' | 'killed' | 'dropped' | 'timeout' | 'bad-hello' | 'other';

export function sessionStart(schema: Schema, author: Author): StreamEvent {
  return eventOf(schema, 'netconf-session-start', sessionParameters(author));
}

export function sessionEnd(
  schema: Schema,
  author: Author,
  reason: TerminationReason,
  killedBy: number | undefined,
): StreamEvent {
  const content = { ...sessionParameters(author), 'killed-by': killedBy, 'termination-reason': reason };
  return eventOf(schema, 'netconf-session-end', content);
}

export function confirmedCommit(schema: Schema, { event, author, seconds }: ConfirmationEvent): StreamEvent {
  const content = { ...(author && sessionParameters(author)), 'confirm-event': event, timeout: seconds };
  return eventOf(schema, 'netconf-confirmed-commit', content);
}

function eventOf(schema: Schema, name: string, plain: Plain): StreamEvent {
  const notification = baseNotification(schema, name);
  const content = buildBranch(notification, plain);
  return { schema: notification, contentFor: () => content };
}
