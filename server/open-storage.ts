import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import type { Logger } from 'pino';
import { FileStore } from '../datastore/storage/file/file-store.ts';
import type { Document } from '../formats/documents/document.ts';
import type { OpenOptions } from '../formats/documents/open-document.ts';
import { RtpolError } from '../yang/errors.ts';
import { isClustered, type ClusterOptions } from './cluster-options.ts';
import { commitFiles, committedOrigins, includesOf, type RouterDialect } from '../library/load.ts';
import type { ServerEngine } from './core/engine.ts';

interface StorageOptions extends ClusterOptions {
  readonly dataDir?: string | undefined;
  /** Where commits go if no other store is named. */
  readonly defaultDataDir?: string | undefined;
  readonly inMemory?: boolean | undefined;
  /** Reads the files that an empty store begins with, as they are. */
  readonly seed?: (() => readonly Document[]) | undefined;
  readonly from?: RouterDialect | undefined;
}

/**
 * Gives the engine its first configuration, or with etcd sets that going: then `following` rejects if the seed
 * is refused. `dataDir` is the folder that is now open. Close the datastore afterwards, even if this fails.
 */
export async function openStorage(
  engine: ServerEngine,
  options: StorageOptions,
  log: Logger,
): Promise<{ following?: Promise<void>; dataDir?: string | undefined }> {
  const folder =
    isClustered(options) || options.inMemory ? undefined : (options.dataDir ?? options.defaultDataDir);
  const isDefault = options.dataDir === undefined;
  if (folder !== undefined) await openFolder(engine, folder, isDefault, log);
  // Only now, so that what the folder held is not logged as a new commit.
  engine.datastore.onCommit(({ after, author }) => {
    const { number: revision, comment } = after;
    log.info({ revision, user: author?.user, address: author?.address, comment }, 'Committed');
  });
  const seed = (): Promise<void> => takeSeed(engine, options, isDefault ? folder : undefined, log);
  if (isClustered(options)) {
    const { joinCluster } = await import('./join-cluster.ts');
    return joinCluster(engine, options, seed, log);
  }
  await seed();
  return { dataDir: engine.datastore.store?.isOnDemand ? undefined : folder };
}

async function openFolder(
  { datastore }: ServerEngine,
  folder: string,
  isDefault: boolean,
  log: Logger,
): Promise<void> {
  const store = await FileStore[isDefault ? 'openOnDemand' : 'open'](folder, (error) => {
    log.error({ err: error }, 'A write to the data folder failed');
  });
  const { tornWrite } = store;
  await datastore.open(store, (error) => {
    log.error({ err: error }, 'Compaction failed');
  });
  if (tornWrite) log.warn(tornWrite, 'Recovered from a torn last write, which is dropped');
  if (store.isOnDemand)
    log.debug({ folder: resolve(folder) }, "A client's first commit will begin the data folder");
  else log.info({ folder: resolve(folder), revision: datastore.current.number }, 'Opened the data folder');
}

/** Commits the files to an empty store. A default folder that holds commits must have begun with the same files. */
async function takeSeed(
  engine: ServerEngine,
  { seed: read, from }: StorageOptions,
  defaultFolder: string | undefined,
  log: Logger,
): Promise<void> {
  if (!read) return;
  const { datastore } = engine;
  // A pipe can be read only once.
  let files: readonly Document[] | undefined;
  if (datastore.current.number === 0) {
    files = read();
    if (await commitIfFirst(engine, files, { from, onNotice: log.info.bind(log) })) return;
  }
  const { number: revision, seed } = datastore.current;
  if (defaultFolder !== undefined && seed !== undefined && seed !== digestOf((files ??= read())))
    throw seedChanged(defaultFolder, revision);
  log.info({ revision }, 'Passed over --load: the store already holds commits');
  if (seed === undefined) return;
  try {
    files ??= read();
    if (seed === digestOf(files)) engine.seedOrigins = committedOrigins(engine, files, { from });
  } catch (error) {
    // What is stored must be served, even if the files are gone, or this release or --from reads them differently.
    if (!(error instanceof RtpolError)) throw error;
    log.warn(
      { cause: error.message },
      'Cannot read the --load files again, so nothing has an origin in them',
    );
  }
}

async function commitIfFirst(
  engine: ServerEngine,
  files: readonly Document[],
  options: OpenOptions,
): Promise<boolean> {
  const notEmpty = new Error('Another server has committed first.');
  try {
    engine.seedOrigins = await commitFiles(engine, files, {
      ...options,
      seed: digestOf(files),
      checkBase({ number }) {
        if (number > 0) throw notEmpty;
      },
    });
    return true;
  } catch (error) {
    if (error !== notEmpty) throw error;
    return false;
  }
}

/** Of the contents, in order. Where the files lie does not matter. */
function digestOf(files: readonly Document[]): string {
  const sha256 = (content: Document['content']): string => createHash('sha256').update(content).digest('hex');
  return sha256(files.map((file) => sha256(includesOf(file)?.text ?? file.content)).join());
}

/** Nobody named this folder, so its commits may be forgotten, and the files may be what is meant. */
function seedChanged(folder: string, revision: number): RtpolError {
  const message =
    `This data folder holds commits up to revision ${revision}, and the --load files are not those that it began with. ` +
    'To serve the commits, leave out --load: you can then PUT the files. ' +
    'To begin again from the files, move the folder away, name another with --data-dir, or use --in-memory.';
  return new RtpolError({ tag: 'operation-failed', file: folder, message });
}
