import { STATUS_CODES, type IncomingHttpHeaders } from 'node:http';
import type { Socket } from 'node:net';
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import { joinChunks, type Chunks } from '../../yang/codec/write-options.ts';
import type { RtpolError } from '../../yang/errors.ts';
import { ANONYMOUS } from '../auth/caller.ts';
import { dispatch } from './dispatch.ts';
import { connectionFailure, requestFailure } from './failures.ts';
import type { Answer, Resource } from './resource.ts';
import { sendAnswer } from './send-answer.ts';

export interface AppOptions {
  /** The resource at a path, which is not decoded. */
  readonly find: (path: string) => Resource | undefined;
  readonly answerError: (error: RtpolError, headers: IncomingHttpHeaders) => Answer;
  readonly maxBodyBytes: number;
  readonly log: Logger;
}

export function createApp({ find, answerError, maxBodyBytes, log }: AppOptions): FastifyInstance {
  // Fastify gets no logger, as it would make a child of it for every request.
  const app = Fastify({
    bodyLimit: maxBodyBytes,
    // Its router decodes paths, and RESTCONF must split them first. So all requests take one route.
    rewriteUrl: () => '/',
    return503OnClosing: false,
    clientErrorHandler: (error, socket) => {
      log.debug({ code: error.code }, 'A connection failed');
      answerAndClose(socket, answerError(connectionFailure(error), {}));
    },
  });

  function fail(error: unknown, { headers }: FastifyRequest, reply: FastifyReply): void {
    sendAnswer(reply, answerError(requestFailure(error, maxBodyBytes, log), headers), log);
  }

  function serve(request: FastifyRequest, reply: FastifyReply): void {
    const { method, originalUrl: url, headers } = request;
    const body = request.body as Buffer | undefined;
    const origin = `${request.protocol}://${request.host}`;
    const answer = dispatch({ method, url, headers, body, caller: ANONYMOUS, origin }, find);
    if (answer instanceof Promise) void serveLater(answer, request, reply);
    else sendAnswer(reply, answer, log);
  }

  async function serveLater(answer: Promise<Answer>, request: FastifyRequest, reply: FastifyReply) {
    try {
      sendAnswer(reply, await answer, log);
    } catch (error) {
      fail(error, request, reply);
    }
  }

  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => {
    done(null, body);
  });
  if (log.isLevelEnabled('debug')) logRequests(app, log);
  app.setErrorHandler(fail);
  app.all('/', serve);
  // Methods that Fastify does not route come here.
  app.setNotFoundHandler(serve);
  return app;
}

function logRequests(app: FastifyInstance, log: Logger): void {
  app.addHook('onResponse', ({ method, originalUrl: url }, { statusCode: status, elapsedTime }, done) => {
    log.debug({ method, url, status, milliseconds: elapsedTime }, 'Request');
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
