import type { Logger } from 'pino';
import { FileStore } from '../datastore/storage/file/file-store.ts';
import { commitDocuments, readDocument } from './documents.ts';
import type { Engine } from './engine.ts';

export interface StorageOptions {
  readonly dataDir?: string | undefined;
  readonly load?: readonly string[] | undefined;
}

/** Gives the engine its first configuration. Close the datastore afterwards, even if this fails. */
export async function openStorage(engine: Engine, options: StorageOptions, log: Logger): Promise<void> {
  if (options.dataDir !== undefined) await openFolder(engine, options.dataDir, log);
  if (options.load?.length) await seed(engine, options.load, log);
}

async function openFolder({ datastore }: Engine, folder: string, log: Logger): Promise<void> {
  const store = await FileStore.open(folder, (error) =>
    log.error({ err: error }, 'A commit could not be stored'),
  );
  const { tornWrite } = store;
  await datastore.open(store, (error) => log.error({ err: error }, 'Compaction failed'));
  if (tornWrite) log.warn(tornWrite, 'Recovered from a torn last write, which is dropped');
  log.info({ folder, revision: datastore.current.number }, 'Opened the data folder');
}

async function seed(engine: Engine, files: readonly string[], log: Logger): Promise<void> {
  const { datastore } = engine;
  if (datastore.current.number === 0) {
    const notEmpty = new Error('Another server has committed first.');
    try {
      return await commitDocuments(engine, files.map(readDocument), ({ number }) => {
        if (number > 0) throw notEmpty;
      });
    } catch (error) {
      if (error !== notEmpty) throw error;
    }
  }
  log.info({ files, revision: datastore.current.number }, 'Passed over --load: the store is not empty');
}
