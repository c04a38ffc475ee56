import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import type { FastifyReply } from 'fastify';
import type { Logger } from 'pino';
import type { Chunks } from '../../yang/codec/write-options.ts';
import type { Answer } from './resource.ts';

/** With a serializer, Fastify adds no charset to a JSON type. RFC 8040's types have no such parameter. */
const asItIs = (text: string): string => text;

/** A small answer goes in one piece with its length, and a large one streams. */
export function sendAnswer(reply: FastifyReply, { status, headers, content }: Answer, log: Logger): void {
  // First, so that a failure to begin the text can still be answered with an error.
  const payload = content && payloadOf(content.text);
  // RFC 8040 section 5.5.
  reply.code(status).header('cache-control', 'no-cache');
  if (headers) reply.headers(headers);
  if (content) reply.header('content-type', content.type);
  if (typeof payload === 'string') reply.serializer(asItIs).send(payload);
  else if (!payload || reply.request.method === 'HEAD') reply.send();
  else if (payload instanceof Readable) reply.send(payload);
  else reply.send(streamOf(payload, log));
}

function payloadOf(text: string | Chunks | Readable): string | AsyncIterable<string> {
  if (typeof text === 'string' || text instanceof Readable) return text;
  const first = text.next().value ?? '';
  const second = text.next();
  return second.done ? first : paced(first + second.value, text);
}

/** A fast reader never pushes back, so this gives other requests their turn after each chunk. */
async function* paced(start: string, rest: Chunks): AsyncGenerator<string> {
  yield start;
  for (const chunk of rest) {
    yield chunk;
    await setImmediate();
  }
}

function streamOf(chunks: AsyncIterable<string>, log: Logger): Readable {
  return Readable.from(chunks, { objectMode: false }).on('error', (error) => {
    log.error({ err: error }, 'A reply was cut short');
  });
}
