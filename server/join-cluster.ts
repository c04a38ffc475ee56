import type { Logger } from 'pino';
import { EtcdStore } from '../datastore/storage/etcd/etcd-store.ts';
import { Follower } from '../datastore/storage/etcd/follower.ts';
import { Gateway } from '../datastore/storage/etcd/gateway.ts';
import { OUTCOME_UNKNOWN, STORAGE_UNAVAILABLE } from '../datastore/storage/store.ts';
import { RtpolError } from '../yang/errors.ts';
import { DEFAULT_ETCD_PREFIX, type ClusterOptions } from './cluster-options.ts';
import { openTlsFiles } from './core/auth/tls-files.ts';
import type { ServerEngine } from './core/engine.ts';

/** Errors that say nothing against the --load files, so that committing them is tried again. */
const PASSING = [STORAGE_UNAVAILABLE, OUTCOME_UNKNOWN, 'in-use'];

/**
 * Follows etcd from now until the datastore closes, which is when `following` resolves. It rejects if the seed
 * is refused. The datastore stays `isLoading` until it has its first configuration.
 */
export async function joinCluster(
  { datastore, metrics }: ServerEngine,
  options: ClusterOptions,
  seed: () => Promise<void>,
  log: Logger,
): Promise<{ following: Promise<void> }> {
  const { etcd: endpoints = [], etcdPrefix: prefix = DEFAULT_ETCD_PREFIX } = options;
  datastore.isLoading = true;
  const store = new EtcdStore(await openGateway(options, log), prefix);
  const follower = new Follower(datastore, store, {
    async onCurrent() {
      if (!datastore.isLoading) return;
      try {
        await seed();
      } catch (error) {
        if (!isPassing(error)) throw error;
        log.warn({ err: error }, 'Cannot commit --load yet');
        return;
      }
      datastore.isLoading = false;
      log.info({ endpoints, prefix, revision: datastore.current.number }, 'Loaded from etcd');
    },
    onFault(fault) {
      if (fault) log.error({ cause: fault.message }, 'Not following etcd. Writes are refused.');
      else log.info({ revision: datastore.current.number }, 'Following etcd again');
    },
  });
  metrics.addGauge('rtpol_etcd_connected', 'Whether etcd answers.', () => Number(follower.isConnected));
  metrics.addGauge('rtpol_etcd_following', 'Whether this server takes in what etcd holds.', () =>
    Number(!follower.fault && !datastore.isLoading),
  );
  metrics.addGauge('rtpol_etcd_revision', 'The last revision seen in etcd.', () => follower.latest);
  // If this first load fails, the follower meets the same fault, tells of it and tries again.
  datastore
    .open(store, (error) => {
      log.error({ err: error }, 'Compaction failed');
    })
    .catch(() => undefined);
  return { following: follower.run() };
}

export function openGateway(
  { etcd = [], etcdCert, etcdKey, etcdCa }: ClusterOptions,
  log: Logger,
): Promise<Gateway> {
  const tlsFiles = openTlsFiles({ cert: etcdCert, key: etcdKey, ca: etcdCa }, log, 'client');
  return Gateway.open({ endpoints: etcd, tls: () => tlsFiles.current });
}

function isPassing(error: unknown): boolean {
  return error instanceof RtpolError && PASSING.includes(error.problems[0].appTag ?? error.problems[0].tag);
}
