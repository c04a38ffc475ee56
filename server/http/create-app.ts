import { setMaxListeners } from 'node:events';
import { STATUS_CODES, type IncomingHttpHeaders } from 'node:http';
import type { Http2ServerRequest } from 'node:http2';
import type { Socket } from 'node:net';
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import { joinChunks, type Chunks } from '../../yang/codec/document.ts';
import type { RtpolError } from '../../yang/errors.ts';
import type { Accounts, Caller } from '../core/auth/accounts.ts';
import type { Exposure } from '../core/auth/exposure.ts';
import { openTlsFiles } from '../core/auth/tls-files.ts';
import type { Claim, MemoryBudget } from '../core/memory-budget.ts';
import type { Metrics } from '../core/metrics.ts';
import { noteRefusal, type Write } from '../core/refusals.ts';
import { Authenticator } from './authenticator.ts';
import { clientSignal } from './client-signal.ts';
import { withPlainTags } from './compression.ts';
import { createListener, isHttp2 } from './create-listener.ts';
import { dispatch, splitTarget } from './dispatch.ts';
import { connectionFailure, requestFailure } from './http-error.ts';
import { originCheck } from './origin-check.ts';
import { hasBody, readBody, type BodyLimits } from './read-body.ts';
import type { Answer, Resource } from './resource.ts';
import { sendAnswer } from './send-answer.ts';

/** Some clients drop a reply that a reset follows at once. */
const LINGER_MILLISECONDS = 500;

interface AppOptions {
  /** The resource at a path, which is not decoded. */
  readonly find: (path: string) => Resource | undefined;
  readonly answerError: (error: RtpolError, headers: IncomingHttpHeaders) => Answer;
  readonly exposure: Exposure;
  readonly accounts: Accounts;
  readonly mayWrite: (caller: Caller) => boolean;
  readonly limits: BodyLimits;
  readonly memory: MemoryBudget;
  readonly metrics: Metrics;
  readonly log: Logger;
}

export function createApp({
  find,
  answerError,
  exposure,
  accounts,
  mayWrite,
  limits,
  memory,
  metrics,
  log,
}: AppOptions): FastifyInstance {
  const { tlsCert: cert, tlsKey: key, tlsClientCa: ca } = exposure;
  const tls = cert === undefined ? undefined : openTlsFiles({ cert, key, ca }, log, 'listener');
  const authenticator = new Authenticator(accounts, tls);
  const checkOrigin = originCheck(exposure);
  const closer = new AbortController();
  const sending = { log, closing: closer.signal, timeout: limits.timeout };
  setMaxListeners(0, closer.signal);

  // Fastify gets no logger, as it would make a child of it for every request.
  const app = Fastify({
    serverFactory: (handle) => createListener(handle, tls, limits.timeout),
    // Its router decodes paths, and RESTCONF must split them first. So all requests take one route.
    rewriteUrl: () => '/',
    return503OnClosing: false,
    clientErrorHandler: (error, socket) => {
      log.debug({ code: error.code }, 'A connection failed');
      const answer = answerError(connectionFailure(error), {});
      if (socket.writable) note(answer);
      answerAndClose(socket, answer);
    },
  });

  function note({ status, error }: Answer, request?: FastifyRequest, author?: Caller): void {
    metrics.countHttpRequest(status);
    if (error) noteRefusal(metrics, log, error, request && author && writeOf(request, author));
  }

  /** Without the query, as a client may put a secret there. Nobody fills the log before logging in. */
  function writeOf(request: FastifyRequest, author: Caller): Write | undefined {
    if (!asksToWrite(request) || !isTrusted(author)) return undefined;
    return { author, request: `${request.method} ${splitTarget(request.originalUrl).path}` };
  }

  function fail(error: unknown, request: FastifyRequest, reply: FastifyReply, author?: Caller): void {
    const answer = answerError(requestFailure(error, log), request.headers);
    note(answer, request, author);
    void sendAnswer(reply, answer, sending);
    if (isHttp2(request.raw)) stopUpload(request.raw as unknown as Http2ServerRequest);
  }

  /** Nothing of the body is read until the caller is known. */
  async function serve(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    let claim: Claim | undefined;
    let author: Caller | undefined;
    let stopWatching: (() => void) | undefined;
    try {
      const { method, originalUrl: url, raw } = request;
      const origin = checkOrigin(raw.headers);
      const known = (author = authenticator.recognize(raw) ?? (await admit(request)));
      stopWatching = known.credential && accounts.watch.add(known.credential, () => reply.raw.destroy());
      claim = memory.claim(() => asksToWrite(request) && mayWrite(known));
      const signal = clientSignal(raw);
      // Members after a spread would cost Node.js 20 a fifth of its verdicts.
      const caller = { signal, pause: claim.pause, ...known };
      const body =
        hasBody(raw) && isTrusted(caller) ? await readBody(raw, reply.raw, limits, claim) : undefined;
      const turn = claim.admit(limits.timeout);
      if (turn) await unlessClientLeaves(turn, signal, claim);
      const incoming = { method, url, headers: withPlainTags(raw.headers), body, caller, origin };
      const begun = dispatch(incoming, find);
      const answer =
        begun instanceof Promise ? await claim.withRetry(begun, () => dispatch(incoming, find)) : begun;
      const sent = sendAnswer(reply, answer, sending, claim);
      note(answer, request, known);
      if (sent) await sent;
    } catch (error) {
      fail(claim ? claim.explain(error) : error, request, reply, author);
    } finally {
      stopWatching?.();
      claim?.release();
    }
  }

  function admit(request: FastifyRequest): Caller | Promise<Caller> {
    return resourceOf(request)?.isPublic
      ? authenticator.nobody(request.raw)
      : authenticator.logIn(request.raw);
  }

  function asksToWrite(request: FastifyRequest): boolean {
    return !['GET', 'HEAD', 'OPTIONS'].includes(request.method) && !resourceOf(request)?.onlyReads;
  }

  function resourceOf({ originalUrl }: FastifyRequest): Resource | undefined {
    try {
      return find(splitTarget(originalUrl).path);
    } catch {
      // The error for a bad path reveals the schema, so it is given only after a login.
      return undefined;
    }
  }

  function isTrusted({ user }: Caller): boolean {
    return accounts.isOpen || user !== undefined;
  }

  // This hook answers every request itself, before Fastify looks at the method or the body.
  app.addHook('onRequest', (request, reply) => void serve(request, reply));
  app.addHook('preClose', (done) => {
    closer.abort();
    done();
  });
  if (log.isLevelEnabled('debug')) logRequests(app, log);
  app.setErrorHandler(fail);
  app.all('/', () => undefined);
  return app;
}

/** A client that has given up must not have its edit applied long afterwards. */
async function unlessClientLeaves(turn: Promise<void>, signal: AbortSignal, claim: Claim): Promise<void> {
  const leave = (): void => {
    claim.release();
  };
  if (signal.aborted) leave();
  signal.addEventListener('abort', leave);
  await turn.finally(() => {
    signal.removeEventListener('abort', leave);
  });
}

/** Once the refusal is sent, the client is told to send no more (RFC 9113 section 8.1). */
function stopUpload({ stream, complete }: Http2ServerRequest): void {
  if (complete || stream.endAfterHeaders) return;
  stream.once('wantTrailers', () =>
    setTimeout(() => {
      stream.close();
    }, LINGER_MILLISECONDS).unref(),
  );
}

/** Headers and queries are left out, as a client may put a secret in either. */
function logRequests(app: FastifyInstance, log: Logger): void {
  app.addHook('onResponse', ({ method, originalUrl: url }, { statusCode: status, elapsedTime }, done) => {
    log.debug({ method, path: splitTarget(url).path, status, milliseconds: elapsedTime }, 'Request');
    done();
  });
}

function answerAndClose(socket: Socket, { status, content }: Answer): void {
  const { type, text } = content!;
  const body = typeof text === 'string' ? text : joinChunks(text as Chunks);
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]!}`,
    `Content-Type: ${type}`,
    `Content-Length: ${Buffer.byteLength(body)}`,
    'Cache-Control: no-cache',
    'Connection: close',
  ];
  if (socket.writable) socket.write(`${head.join('\r\n')}\r\n\r\n${body}`);
  socket.destroy();
}
