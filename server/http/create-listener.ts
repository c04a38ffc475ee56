import { constants } from 'node:crypto';
import { createServer, type IncomingMessage, type RequestListener, type Server } from 'node:http';
import { createSecureServer } from 'node:http2';
import type { Reloaded } from '../core/auth/reloaded.ts';
import type { TlsParts } from '../core/auth/tls-files.ts';

const IDLE_MILLISECONDS = 72_000;
const HEADERS_MILLISECONDS = 20_000;
const MAX_STREAMS = 128;
const RELOAD_MILLISECONDS = 1000;

/** HTTP/1.1 in the clear, or both HTTP/1.1 and HTTP/2 over TLS. The timeout is in milliseconds. */
export function createListener(
  handle: RequestListener,
  tls: Reloaded<TlsParts> | undefined,
  timeout: number,
): Server {
  const headersTimeout = Math.min(timeout, HEADERS_MILLISECONDS);
  const server = tls ? createTlsListener(tls, headersTimeout) : createServer();
  // These bound the arrival of an HTTP/1.1 request, and never the reply.
  Object.assign(server, {
    requestTimeout: timeout,
    headersTimeout,
    keepAliveTimeout: IDLE_MILLISECONDS,
    connectionsCheckingInterval: Math.min(timeout / 4, 1000),
  });
  // Without a checkContinue listener, Node.js would send "100 Continue" before the caller is known.
  return server.on('request', handle).on('checkContinue', handle);
}

export function isHttp2(request: IncomingMessage): boolean {
  return request.httpVersionMajor === 2;
}

function createTlsListener(files: Reloaded<TlsParts>, handshakeTimeout: number): Server {
  let inUse = files.current;
  // A resumed session lacks the client's chain, which is needed to tell whether it is still trusted.
  const tickets = inUse.ca === undefined ? 0 : constants.SSL_OP_NO_TICKET;
  const protocol = {
    minVersion: 'TLSv1.2',
    secureOptions: constants.SSL_OP_NO_RENEGOTIATION | tickets,
  } as const;
  const server = createSecureServer({
    ...inUse,
    ...protocol,
    allowHTTP1: true,
    handshakeTimeout,
    requestCert: inUse.ca !== undefined,
    // Health checks and password logins need no certificate, so it is checked for each request and not in the
    // handshake.
    rejectUnauthorized: false,
    settings: { maxConcurrentStreams: MAX_STREAMS },
  });
  server.on('session', (session) => {
    session.setTimeout(IDLE_MILLISECONDS, () => {
      session.close();
    });
  });
  server.once('listening', () => {
    const timer = setInterval(() => {
      const { current } = files;
      // A new context forgets every option that it is not given again, and takes '' for the public authorities.
      const ca = current.ca === '' ? [] : current.ca;
      if (current !== inUse) server.setSecureContext({ ...current, ca, ...protocol });
      inUse = current;
    }, RELOAD_MILLISECONDS).unref();
    server.once('close', () => {
      clearInterval(timer);
    });
  });
  // Node.js gives its requests and replies the interface of HTTP/1.1's.
  return server as unknown as Server;
}
