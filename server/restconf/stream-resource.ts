// Event streams as server-sent events (RFC 8040 sections 3.8, 6 and 9.2).
import { addAbortSignal, PassThrough, type Readable } from 'node:stream';
import type { Logger } from 'pino';
import type { Encoding } from '../../yang/codec/document.ts';
import type { Schema } from '../../yang/model.ts';
import { userExpression } from '../../yang/xpath/parse-xpath.ts';
import { XPathError } from '../../yang/xpath/term.ts';
import type { ServerEngine, StateSource } from '../core/engine.ts';
import type { EventStream } from '../core/events/event-stream.ts';
import { eventId } from '../core/events/event.ts';
import { replayWindow } from '../core/events/replay-window.ts';
import { xpathFilter, type EventFilter, type Subscriber } from '../core/events/subscription.ts';
import { writeNotification } from '../core/events/write-notification.ts';
import { HttpError } from '../http/http-error.ts';
import { negotiate } from '../http/media-types.ts';
import type { Answer, Request, Resource } from '../http/resource.ts';
import { STREAM_MAPPING, underOperationRules } from './operation-rules.ts';

const TYPE = 'text/event-stream';
const ENCODINGS = ['xml', 'json'] as const;
const KEEP_ALIVE_MILLISECONDS = 15_000;

const pathOf = ({ name }: EventStream, encoding: Encoding): string => `/streams/${name}/${encoding}`;

/** By path. Until the stream closes, it is also listed in ietf-restconf-monitoring. */
export function streamResources(
  engine: ServerEngine,
  stream: EventStream,
  log: Logger,
): Map<string, Resource> {
  const { stateSources } = engine;
  const listing = listingOf(stream);
  stateSources.push(listing);
  stream.onClose(() => stateSources.splice(stateSources.indexOf(listing), 1));
  return new Map(
    ENCODINGS.map((encoding) => [pathOf(stream, encoding), streamResource(engine, stream, encoding, log)]),
  );
}

function listingOf(stream: EventStream): StateSource {
  return ({ origin = '' }) => {
    const entry = {
      name: stream.name,
      description: stream.description,
      'replay-support': true,
      'replay-log-creation-time': stream.logCreationTime,
      access: ENCODINGS.map((encoding) => ({ encoding, location: origin + pathOf(stream, encoding) })),
    };
    return { 'ietf-restconf-monitoring:restconf-state': { streams: { stream: [entry] } } };
  };
}

function streamResource(
  engine: ServerEngine,
  stream: EventStream,
  encoding: Encoding,
  log: Logger,
): Resource {
  const { schema, datastore, accessControl } = engine;

  async function get({ method, headers, query, caller }: Request): Promise<Answer> {
    negotiate(headers.accept, [TYPE]);
    const filter = filterOf(schema, query.get('filter'));
    const window = replayWindow(query.get('start-time'), query.get('stop-time'));
    if (method === 'HEAD') return { status: 200, headers: { 'content-type': TYPE } };
    const lastEventId = headers['last-event-id'] ? String(headers['last-event-id']) : undefined;
    // The client may come from a server that is ahead of this one.
    if (parseInt(lastEventId ?? '') > datastore.current.number) await datastore.catchUp();
    const text = subscribe({
      user: caller.user,
      filter,
      window,
      lastEventId,
      access: () => accessControl.accessOf(caller),
    });
    // A pipelined request's reply never hears that the connection has closed.
    if (caller.signal) addAbortSignal(caller.signal, text);
    return { status: 200, content: { type: TYPE, text } };
  }

  function subscribe(subscriber: Omit<Subscriber, 'onDropped'>): Readable {
    const body = new PassThrough();
    const subscription = stream.subscribe({
      ...subscriber,
      onDropped(reason) {
        if (reason === 'slow') log.warn({ user: subscriber.user }, 'Dropped a subscriber that fell behind');
        if (reason === 'slow' || body.writableNeedDrain) body.destroy();
      },
    });
    // With this, a client that is cut off before its first event can resume too.
    const opening = (subscriber.window ?? subscriber.lastEventId) ? '' : idLine(eventId(datastore.current));
    const keepAlive = setInterval(() => {
      if (body.writable && !body.writableNeedDrain) body.write(': keep-alive\n\n');
    }, KEEP_ALIVE_MILLISECONDS);
    body.once('close', () => {
      clearInterval(keepAlive);
      subscription.close();
    });

    async function pump(): Promise<void> {
      // The headers leave with the first text.
      await write(body, `: subscribed\n${opening}\n`);
      for await (const notification of subscription) {
        const id = 'id' in notification ? idLine(notification.id) : '';
        await write(body, id + linesOf('data: ', writeNotification(schema, notification, encoding)));
      }
      body.end();
    }

    pump().catch((error: unknown) => {
      if (error instanceof XPathError)
        return void body.end(linesOf(': ', `The filter failed: ${error.message}`));
      log.error({ err: error }, 'An event stream failed');
      body.destroy();
    });
    return body;
  }

  const parameters = { GET: ['filter', 'start-time', 'stop-time'] };
  return underOperationRules(engine, { methods: { GET: get }, parameters }, STREAM_MAPPING);
}

function filterOf(schema: Schema, text: string | undefined): EventFilter | undefined {
  try {
    return text === undefined ? undefined : xpathFilter(schema, userExpression(schema, text));
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    throw new HttpError(400, 'invalid-value', `The filter is not valid XPath: ${error.message}.`);
  }
}

function idLine(id: string | undefined): string {
  return id === undefined ? '' : `id: ${id}\n`;
}

/** Each line gets the prefix, so that no user's text can start a field or an event of its own. */
function linesOf(prefix: string, text: string): string {
  return `${prefix}${text.replace(/\r\n?|\n/g, `\n${prefix}`)}\n\n`;
}

/** Waits until the client can take more, or has left. */
function write(body: PassThrough, text: string): Promise<void> {
  return new Promise((resolve) => {
    const resume = (): void => {
      body.off('drain', resume).off('close', resume);
      resolve();
    };
    if (body.destroyed || body.write(text)) resolve();
    else body.on('drain', resume).on('close', resume);
  });
}
