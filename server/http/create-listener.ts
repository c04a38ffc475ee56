import { constants, X509Certificate } from 'node:crypto';
import { createServer, type IncomingMessage, type RequestListener, type Server } from 'node:http';
import { createSecureServer } from 'node:http2';
import { RtpolError } from '../../yang/errors.ts';
import type { Exposure } from '../auth/exposure.ts';
import { readDocument } from '../documents.ts';

const IDLE_MILLISECONDS = 72_000;
const HEADERS_MILLISECONDS = 20_000;
const MAX_STREAMS = 128;

/** HTTP/1.1 in the clear, or both HTTP/1.1 and HTTP/2 over TLS. The timeout is in milliseconds. */
export function createListener(handle: RequestListener, exposure: Exposure, timeout: number): Server {
  const headersTimeout = Math.min(timeout, HEADERS_MILLISECONDS);
  const server =
    exposure.tlsCert === undefined ? createServer() : createTlsListener(exposure, headersTimeout);
  // These bound the arrival of an HTTP/1.1 request, and never the reply.
  Object.assign(server, {
    requestTimeout: timeout,
    headersTimeout,
    keepAliveTimeout: IDLE_MILLISECONDS,
    connectionsCheckingInterval: Math.min(timeout / 4, 1000),
  });
  // Node.js would otherwise invite the body before the caller is known.
  return server.on('request', handle).on('checkContinue', handle);
}

export function isHttp2(request: IncomingMessage): boolean {
  return request.httpVersionMajor === 2;
}

function createTlsListener({ tlsCert, tlsKey, tlsClientCa }: Exposure, handshakeTimeout: number): Server {
  const cert = readCertificates(tlsCert!);
  const key = readDocument(tlsKey!).content as Buffer;
  const ca = tlsClientCa === undefined ? undefined : readCertificates(tlsClientCa);
  try {
    const server = createSecureServer({
      cert,
      key,
      ca,
      allowHTTP1: true,
      minVersion: 'TLSv1.2',
      secureOptions: constants.SSL_OP_NO_RENEGOTIATION,
      handshakeTimeout,
      requestCert: ca !== undefined,
      // Health checks and passwords need no certificate, so each request is judged instead.
      rejectUnauthorized: false,
      settings: { maxConcurrentStreams: MAX_STREAMS },
    });
    server.on('session', (session) => {
      session.setTimeout(IDLE_MILLISECONDS, () => {
        session.close();
      });
    });
    // Node.js gives its requests and replies the interface of HTTP/1.1's.
    return server as unknown as Server;
  } catch (error) {
    const message = `This is not an unencrypted PEM key for ${tlsCert!}: ${(error as Error).message}`;
    throw new RtpolError({ tag: 'invalid-value', file: tlsKey, message });
  }
}

/** Node.js itself passes over an authority that it cannot read. */
function readCertificates(file: string): string {
  const pem = readDocument(file).content.toString();
  try {
    new X509Certificate(pem);
    return pem;
  } catch {
    throw new RtpolError({ tag: 'invalid-value', file, message: 'This is not a certificate in PEM.' });
  }
}
