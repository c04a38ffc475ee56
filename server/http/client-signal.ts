import { setMaxListeners, type EventEmitter } from 'node:events';
import type { IncomingMessage } from 'node:http';
import type { Http2ServerRequest } from 'node:http2';
import { RtpolError } from '../../yang/errors.ts';
import { memoizeWeakly } from '../../yang/memoize.ts';
import { isHttp2 } from './create-listener.ts';

const GONE = new RtpolError({ tag: 'operation-failed', message: 'The client has gone.' });

/** Aborts when the client has gone. HTTP/1.1 can give up only a whole connection, whose requests share one signal. */
export function clientSignal(request: IncomingMessage): AbortSignal {
  return isHttp2(request)
    ? onClose((request as unknown as Http2ServerRequest).stream)
    : onCloseOfSocket(request.socket);
}

const onCloseOfSocket = memoizeWeakly(onClose);

function onClose(channel: EventEmitter & { destroyed: boolean }): AbortSignal {
  if (channel.destroyed) return AbortSignal.abort(GONE);
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  channel.once('close', () => {
    controller.abort(GONE);
  });
  return controller.signal;
}
