// Turns what Fastify, Node.js or a bug throws into the one error type.
import type { Logger } from 'pino';
import { RtpolError } from '../../yang/errors.ts';
import { HttpError } from './http-error.ts';

export function requestFailure(error: unknown, log: Logger): RtpolError {
  if (error instanceof RtpolError) return error;
  const { statusCode = 500 } = (error ?? {}) as { statusCode?: number };
  if (statusCode < 500) return malformed(statusCode);
  log.error({ err: error }, 'A request failed');
  const message = 'The server failed. Its log has the cause.';
  return new HttpError(500, 'operation-failed', message, { type: 'application' });
}

/** For bytes that never became a request. */
export function connectionFailure({ code }: { code?: string }): RtpolError {
  if (code === 'HPE_HEADER_OVERFLOW') {
    return new HttpError(431, 'too-big', 'The URL and headers are too long.', { type: 'transport' });
  }
  return code === 'ERR_HTTP_REQUEST_TIMEOUT' ? timedOut() : malformed(400);
}

export function timedOut(): RtpolError {
  const message = 'The request took too long to arrive. The limit is request-timeout.';
  return new HttpError(408, 'operation-failed', message, { type: 'transport' });
}

export function malformed(status: number): RtpolError {
  return new HttpError(status, 'malformed-message', 'The request is not well-formed HTTP.', {
    type: 'transport',
  });
}
