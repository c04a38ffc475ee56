import type { OutgoingHttpHeaders } from 'node:http';
import { finished, type Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';

/** Sends the headers at once and each event as it comes, until either side leaves or the server closes. */
export function sendEvents(reply: FastifyReply, events: Readable, closing: AbortSignal): void {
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
  if (closing.aborted || reply.request.raw.socket.destroyed) {
    stop();
    return;
  }
  closing.addEventListener('abort', stop);
  events.pipe(response.once('close', stop), { end: false });
}
