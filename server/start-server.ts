import { RtpolError } from '../yang/errors.ts';
import { openAccounts } from './auth/accounts.ts';
import { exposureFault, type Exposure } from './auth/exposure.ts';
import { createLog } from './create-log.ts';
import type { Engine } from './engine.ts';
import { openEventStream } from './events/open-event-stream.ts';
import { createApp } from './http/create-app.ts';
import { gracefulClose } from './http/graceful-close.ts';
import { HEALTH_RESOURCES } from './http/health.ts';
import { DEFAULT_REQUEST_TIMEOUT } from './limits.ts';
import { metricsResource } from './metrics/metrics-resource.ts';
import { OPENAPI_RESOURCE } from './openapi/openapi-resource.ts';
import { errorAnswer } from './restconf/error-answer.ts';
import { restconfResources } from './restconf/resources.ts';
import { streamResources } from './restconf/stream-resource.ts';

export interface ServerOptions extends Exposure {
  readonly port: number;
  readonly logLevel: string;
  /** In seconds. */
  readonly requestTimeout?: number | undefined;
}

export interface RunningServer {
  readonly url: string;
  /** Lets requests in flight finish, and drops idle connections. */
  close(): Promise<void>;
}

export async function startServer(engine: Engine, options: ServerOptions): Promise<RunningServer> {
  const { host, port, logLevel, requestTimeout = DEFAULT_REQUEST_TIMEOUT } = options;
  const fault = exposureFault(options);
  if (fault !== undefined) throw new RtpolError({ tag: 'invalid-value', message: fault });
  const log = createLog(logLevel);
  engine.datastore.onCommit(({ after, author }) => {
    log.info({ revision: after.number, user: author?.user, address: author?.address }, 'Committed');
  });
  const events = openEventStream(engine);
  const streams = streamResources({ engine, log }, events);
  const findRestconf = restconfResources({ engine, log });
  const operating = new Map([...HEALTH_RESOURCES, metricsResource(engine.metrics), OPENAPI_RESOURCE]);
  const accounts = openAccounts(options, log);
  const app = createApp({
    find: (path) => findRestconf(path) ?? streams.get(path) ?? operating.get(path),
    answerError: (error, headers) => errorAnswer(engine.schema, error, headers),
    exposure: options,
    accounts,
    limits: { maxBodyBytes: engine.limits.maxBodyBytes, timeout: requestTimeout * 1000 },
    log,
  });
  const closeApp = gracefulClose(app);
  const close = (): Promise<void> => {
    events.close();
    return closeApp();
  };
  // The resolver is not trusted to keep localhost on loopback.
  const address = host === 'localhost' ? '127.0.0.1' : host;
  const bound = await app.listen({ host: address, port }).catch((error: unknown) => {
    events.close();
    const message = `Cannot listen on ${host}, port ${port}: ${(error as Error).message}`;
    throw new RtpolError({ type: 'transport', tag: 'operation-failed', message });
  });
  const url = options.tlsCert === undefined ? bound : bound.replace('http:', 'https:');
  if (options.insecure) log.warn('With --insecure, the server may listen without TLS or authentication');
  log.info(`Listening at ${url}`);
  return { url, close };
}
