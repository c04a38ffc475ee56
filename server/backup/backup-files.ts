// What `rtpol backup` and `rtpol restore` do with a backup's file. Each gives the revisions that it holds.
import { statSync } from 'node:fs';
import { checkUsable, readBackup } from '../../datastore/storage/backup.ts';
import { restoreToEtcd } from '../../datastore/storage/etcd/restore.ts';
import { replaceFile } from '../../datastore/storage/file/durable-files.ts';
import { causeOf, unusableFile } from '../../datastore/storage/file/faults.ts';
import { FileStore } from '../../datastore/storage/file/file-store.ts';
import type { Records } from '../../datastore/storage/store.ts';
import { createEngine, type EngineOptions } from '../../library/engine.ts';
import { readDocument } from '../../library/load.ts';
import { DEFAULT_ETCD_PREFIX, isClustered, type ClusterOptions } from '../cluster-options.ts';
import { createLog } from '../create-log.ts';
import { openGateway } from '../join-cluster.ts';

export interface Revisions {
  readonly first: number;
  readonly last: number;
}

/** The file's earlier content stays unless the new one is whole. */
export async function saveBackup(content: Buffer, server: string, file: string): Promise<Revisions> {
  const records = readBackup(content, server);
  try {
    // A device or a pipe would be replaced, and not written to.
    if (statSync(file, { throwIfNoEntry: false })?.isFile() === false)
      throw new Error('it is not a plain file');
    await replaceFile(file, content);
  } catch (error) {
    throw unusableFile(file, `The backup cannot be written here: ${causeOf(error)}.`);
  }
  return revisionsOf(records);
}

/** No store is touched until the whole backup has been replayed. */
export async function restoreBackup(
  file: string,
  target: ClusterOptions & { readonly folder: string },
  options: EngineOptions,
): Promise<Revisions> {
  const records = readBackup(Buffer.from(readDocument(file).content), file);
  await checkUsable(createEngine(options).datastore, records);
  if (isClustered(target)) {
    const gateway = await openGateway(target, createLog('warn'));
    const prefix = target.etcdPrefix ?? DEFAULT_ETCD_PREFIX;
    await restoreToEtcd(gateway, prefix, records).finally(() => gateway.close());
  } else {
    const store = await FileStore.open(target.folder);
    await store.restore(records).finally(() => store.close());
  }
  return revisionsOf(records);
}

function revisionsOf(records: Records): Revisions {
  return { first: records[0].number, last: records.at(-1)!.number };
}
