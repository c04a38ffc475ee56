import { destination, pino } from 'pino';
import { RtpolError } from '../yang/errors.ts';
import type { Engine } from './engine.ts';
import { createApp } from './http/create-app.ts';
import { gracefulClose } from './http/graceful-close.ts';
import { HEALTH_RESOURCES } from './http/health.ts';
import { errorAnswer } from './restconf/error-answer.ts';
import { restconfResources } from './restconf/resources.ts';

export interface ServerOptions {
  readonly host: string;
  readonly port: number;
  readonly logLevel: string;
}

export interface RunningServer {
  readonly url: string;
  /** Lets requests in flight finish, and drops idle connections. */
  close(): Promise<void>;
}

export async function startServer(
  engine: Engine,
  { host, port, logLevel }: ServerOptions,
): Promise<RunningServer> {
  const log = pino({ level: logLevel }, destination({ fd: process.stderr.fd, sync: true }));
  engine.datastore.onCommit(({ after, author }) => {
    log.info({ revision: after.number, user: author?.user, address: author?.address }, 'Committed');
  });
  const findRestconf = restconfResources({ engine, log });
  const health = new Map(HEALTH_RESOURCES);
  const app = createApp({
    find: (path) => findRestconf(path) ?? health.get(path),
    answerError: (error, headers) => errorAnswer(engine.schema, error, headers),
    maxBodyBytes: engine.limits.maxBodyBytes,
    log,
  });
  const close = gracefulClose(app);
  const url = await app.listen({ host, port }).catch((error: unknown) => {
    const message = `Cannot listen on ${host}, port ${port}: ${(error as Error).message}`;
    throw new RtpolError({ type: 'transport', tag: 'operation-failed', message });
  });
  log.info(`Listening at ${url}`);
  return { url, close };
}
