export const DEFAULT_ETCD_PREFIX = '/rtpol';

export interface ClusterOptions {
  readonly etcd?: readonly string[] | undefined;
  readonly etcdPrefix?: string | undefined;
  readonly etcdCa?: string | undefined;
  readonly etcdCert?: string | undefined;
  readonly etcdKey?: string | undefined;
}

export function isClustered({ etcd = [] }: ClusterOptions): boolean {
  return etcd.length > 0;
}

/** What is wrong with these settings together, if anything. */
export function clusterFault(
  options: ClusterOptions & { dataDir?: string | undefined; inMemory?: boolean },
): string | undefined {
  const { etcd = [], etcdPrefix, etcdCa, etcdCert, etcdKey, dataDir, inMemory } = options;
  if (isClustered(options) && dataDir !== undefined) return 'Give either --etcd or --data-dir, not both.';
  if (inMemory && (isClustered(options) || dataDir !== undefined))
    return '--in-memory goes with neither --data-dir nor --etcd.';
  // An unset shell variable gives this. The server would then take commits that its cluster never sees.
  if (options.etcd?.length === 0 && dataDir === undefined) return '--etcd needs at least one URL.';
  // The text is not repeated, as a password may be what makes it invalid.
  const invalid = etcd.findIndex((url) => !URL.canParse(url));
  if (invalid >= 0) return `--etcd: member ${invalid + 1} is not a URL.`;
  if (etcdPrefix?.includes('@')) return '--etcd-prefix must not hold "@", which begins the names under it.';
  if ((etcdCert === undefined) !== (etcdKey === undefined)) return '--etcd-cert and --etcd-key go together.';
  const isAllTls = isClustered(options) && etcd.every((url) => url.startsWith('https:'));
  if ((etcdCa ?? etcdCert) === undefined || isAllTls) return undefined;
  return '--etcd-ca and --etcd-cert need --etcd, with https in every URL.';
}
