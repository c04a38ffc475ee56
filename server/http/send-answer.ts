import { finished, Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import type { FastifyReply } from 'fastify';
import type { Logger } from 'pino';
import type { OutgoingHttpHeaders } from 'node:http';
import { checkHeap } from '../../yang/heap.ts';
import type { Claim } from '../core/memory-budget.ts';
import { acceptsGzip, compress, gzipTag, SHORTEST_COMPRESSED } from './compression.ts';
import type { Answer } from './resource.ts';

interface Sending {
  readonly log: Logger;
  /** Aborts when the server begins to close. */
  readonly closing: AbortSignal;
  /** A client that takes nothing of a long reply for this many milliseconds is dropped. */
  readonly timeout: number;
}

/** RFC 8040 section 5.5. */
const NO_CACHE = 'no-cache';
const LONGEST_WHOLE = 256 * 1024;
const PIECES_A_WRITE = 32;

/** With a serializer, Fastify adds no charset to a JSON type. RFC 8040's types have no such parameter. */
const asItIs = (text: string): string => text;

/** A small answer goes in one piece with its length. Any other streams, and gives a promise of its end. */
export function sendAnswer(
  reply: FastifyReply,
  answer: Answer,
  sending: Sending,
  claim?: Claim,
): Promise<void> | undefined {
  const { status, headers, content } = answer;
  // First, so that a failure to begin the text can still be answered with an error.
  const payload = content && payloadOf(content.text);
  const isShort = typeof payload === 'string' && payload.length < SHORTEST_COMPRESSED;
  const isHead = reply.request.method === 'HEAD';
  // The status of a YANG Patch tells of a change that has been made, so it cannot be refused.
  const mayBeRefused = !isHead && reply.request.method !== 'PATCH';
  if (typeof payload === 'object' && !(payload instanceof Readable) && mayBeRefused) claim?.beginLongReply();
  reply.code(status).header('cache-control', NO_CACHE);
  if (headers) reply.headers(headers);
  if (content) reply.header('content-type', content.type);
  if (payload === undefined) {
    if (status === 304) describeCachedCoding(reply, answer);
    reply.send();
  } else if (payload instanceof Readable) {
    claim?.release();
    if (!isHead) return sendEvents(reply, payload, sending.closing);
    payload.destroy();
    reply.send();
  } else {
    const isGzip = !isShort && chooseGzip(reply, answer);
    if (typeof payload === 'string' && !isGzip) reply.serializer(asItIs).send(payload);
    else if (isHead) reply.send();
    else return sendStream(reply, payload, isGzip, sending);
  }
  return undefined;
}

function sendStream(
  reply: FastifyReply,
  chunks: string | AsyncIterable<string | Buffer>,
  isGzip: boolean,
  { log, timeout }: Sending,
): Promise<void> {
  const plain = Readable.from(chunks, { objectMode: false }).on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') log.error({ err: error }, 'A reply was cut short');
  });
  const stalled = setTimeout(() => {
    reply.raw.destroy();
    plain.destroy();
  }, timeout);
  // Paused first, or adding the listener would start the flow before the reply is piped.
  plain.pause().on('data', () => stalled.refresh());
  reply.send(isGzip ? compress(plain) : plain);
  return new Promise((resolve) => {
    finished(plain, () => {
      clearTimeout(stalled);
      resolve();
    });
  });
}

function chooseGzip(reply: FastifyReply, { headers }: Answer): boolean {
  varyByCoding(reply, headers?.vary);
  if (!acceptsGzip(reply.request.headers)) return false;
  reply.header('content-encoding', 'gzip');
  if (headers?.etag) reply.header('etag', gzipTag(headers.etag));
  return true;
}

/** A 304 has the tag of the copy that the client holds (RFC 9110 section 15.4.5). */
function describeCachedCoding(reply: FastifyReply, { headers }: Answer): void {
  varyByCoding(reply, headers?.vary);
  const tag = headers?.etag && gzipTag(headers.etag);
  if (tag && reply.request.headers['if-none-match']?.includes(tag)) reply.header('etag', tag);
}

function varyByCoding(reply: FastifyReply, others: string | undefined): void {
  reply.header('vary', others ? `${others}, Accept-Encoding` : 'Accept-Encoding');
}

function payloadOf(text: NonNullable<Answer['content']>['text']): string | AsyncIterable<string | Buffer> {
  if (typeof text === 'string' || Symbol.asyncIterator in text) return text;
  if (Array.isArray(text))
    return text.length > 2 ? paced(text[0]!, merged(text.slice(1))) : Buffer.concat(text).toString();
  const first = text.next().value ?? '';
  const second = text.next();
  return second.done && first.length < LONGEST_WHOLE ? first : paced(first + (second.value ?? ''), text);
}

/** A fast reader never pushes back, so this gives other requests their turn after each chunk. */
async function* paced(
  start: string | Buffer,
  rest: Iterable<string | Buffer>,
): AsyncGenerator<string | Buffer> {
  yield start;
  for (const chunk of rest) {
    checkHeap();
    yield chunk;
    await setImmediate();
  }
}

/** Joins small pieces, since each write to the socket has a cost. */
function* merged(pieces: readonly Buffer[]): Generator<Buffer> {
  for (let start = 0; start < pieces.length; start += PIECES_A_WRITE)
    yield Buffer.concat(pieces.slice(start, start + PIECES_A_WRITE));
}

/** Sends the headers at once and each event as it comes, until either side leaves or the server closes. */
function sendEvents(reply: FastifyReply, events: Readable, closing: AbortSignal): Promise<void> {
  const response = reply.hijack().raw;
  // The second header keeps nginx from buffering.
  response.writeHead(reply.statusCode, {
    ...(reply.getHeaders() as OutgoingHttpHeaders),
    'x-accel-buffering': 'no',
  });
  response.flushHeaders();

  function stop(): void {
    closing.removeEventListener('abort', stop);
    events.unpipe(response).destroy();
    // A client that has stopped reading would never take the end.
    if (response.writableLength > 0 && !events.readableEnded) response.destroy();
    else response.end();
  }

  finished(events.pause(), { writable: false }, stop);
  if (closing.aborted || reply.request.raw.socket.destroyed) stop();
  else {
    closing.addEventListener('abort', stop);
    events.pipe(response.once('close', stop), { end: false });
  }
  return new Promise((resolve) => events.once('close', resolve));
}
