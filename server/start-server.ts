import { RtpolError } from '../yang/errors.ts';
import { guardHeap } from '../yang/heap.ts';
import { backupResource } from './backup/backup-resource.ts';
import { cannotListen } from './cannot-listen.ts';
import { findConsole } from './console/console-resource.ts';
import { openAccounts } from './core/auth/accounts.ts';
import { exposureFault, type Exposure } from './core/auth/exposure.ts';
import type { ServerEngine } from './core/engine.ts';
import { openEventStream } from './core/events/event-stream.ts';
import { DEFAULT_REQUEST_TIMEOUT } from '../library/limits.ts';
import { createLog } from './create-log.ts';
import { createApp } from './http/create-app.ts';
import { gracefulClose } from './http/graceful-close.ts';
import type { Answer, Resource } from './http/resource.ts';
import { metricsResource } from './metrics/metrics-resource.ts';
import type { NetconfOptions, NetconfServer } from './netconf/start-netconf.ts';
import { OPENAPI_RESOURCE } from './openapi/openapi-resource.ts';
import { errorAnswer } from './restconf/error-answer.ts';
import { restconfResources } from './restconf/resources.ts';
import { streamResources } from './restconf/stream-resource.ts';

export interface ServerOptions extends Exposure, NetconfOptions {
  readonly port: number;
  readonly logLevel: string;
  /** In seconds. */
  readonly requestTimeout?: number | undefined;
}

interface RunningServer {
  readonly url: string;
  /** Undefined when NETCONF is off. */
  readonly netconfPort: number | undefined;
  /** Lets requests in flight finish, and drops idle connections. */
  close(): Promise<void>;
}

export async function startServer(engine: ServerEngine, options: ServerOptions): Promise<RunningServer> {
  const { host, port, netconfPort, logLevel, requestTimeout = DEFAULT_REQUEST_TIMEOUT } = options;
  const fault = exposureFault(options);
  if (fault !== undefined) throw new RtpolError({ tag: 'invalid-value', message: fault });
  const log = createLog(logLevel);
  engine.transactions.onConfirmation(({ failure }) => {
    if (failure !== undefined) log.error({ err: failure }, 'Cannot revert a confirmed commit. Trying again.');
  });
  const events = openEventStream(engine);
  engine.metrics.addGauge('rtpol_subscribers', 'Open subscriptions to events.', () => events.subscriberCount);
  const streams = streamResources(engine, events, log);
  const findRestconf = restconfResources(engine);
  const operating = new Map([...healthResources(engine), metricsResource(engine), OPENAPI_RESOURCE]);
  const backup = backupResource(engine, log);
  const accounts = openAccounts(options, log);
  const app = createApp({
    find(path) {
      if (engine.datastore.isLoading && !operating.has(path)) engine.datastore.checkLoaded();
      if (path === '/backup') return backup;
      return findRestconf(path) ?? streams.get(path) ?? operating.get(path) ?? findConsole(path);
    },
    answerError: (error, headers) => errorAnswer(engine.schema, error, headers),
    exposure: options,
    accounts,
    mayWrite: (caller) => engine.accessControl.accessOf(caller).mayWriteAnything(),
    limits: { maxBodyBytes: engine.limits.maxBodyBytes, timeout: requestTimeout * 1000 },
    memory: engine.memory,
    metrics: engine.metrics,
    log,
  });
  // The heap is not guarded during loading: the stored configuration must load even if it leaves little room.
  const stopGuarding = guardHeap(() => !engine.datastore.isLoading);
  const closeApp = gracefulClose(app);
  let netconf: NetconfServer | undefined;
  const close = async (): Promise<void> => {
    const closing = netconf?.close();
    events.close();
    await Promise.all([closing, closeApp()]);
    stopGuarding();
  };
  // The resolver is not trusted to keep localhost on loopback.
  const address = host === 'localhost' ? '127.0.0.1' : host;
  let bound: string;
  try {
    if (netconfPort !== undefined) {
      // Loaded here, so that a server without NETCONF never loads SSH.
      const { startNetconf } = await import('./netconf/start-netconf.ts');
      netconf = await startNetconf({ engine, events, accounts, log, requestTimeout }, options, {
        host: address,
        port: netconfPort,
      });
    }
    bound = await app.listen({ host: address, port }).catch(cannotListen({ host, port }));
  } catch (error) {
    await close();
    throw error;
  }
  const url = options.tlsCert === undefined ? bound : bound.replace('http:', 'https:');
  if (options.insecure) log.warn('With --insecure, the server may listen without TLS or authentication');
  log.info(`Listening at ${url}`);
  return { url, netconfPort: netconf?.port, close };
}

function healthResources({ datastore }: ServerEngine): [path: string, Resource][] {
  const readiness = (): Answer => {
    if (datastore.isLoading) return saying(503, 'loading');
    return datastore.isStale ? saying(503, 'stale') : saying(200, 'ready');
  };
  return [
    ['/healthz', probe(() => saying(200, 'ok'))],
    ['/readyz', probe(readiness)],
  ];
}

function probe(answer: () => Answer): Resource {
  return { isPublic: true, methods: { GET: answer } };
}

function saying(status: number, word: string): Answer {
  return { status, content: { type: 'text/plain; charset=utf-8', text: `${word}\n` } };
}
