import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { FileStore } from '../../../datastore/storage/file/file-store.ts';
import { createServerEngine } from '../../../server/core/engine.ts';

/** The bytes of each plain file that holds data, by name. */
export function filesIn(folder) {
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (entry) => entry.isFile() && entry.name !== 'reserve',
  );
  return Object.fromEntries(files.map(({ name }) => [name, readFileSync(join(folder, name), 'latin1')]));
}

export async function openStore(folder) {
  const store = await FileStore.open(folder);
  onTestFinished(() => store.close());
  return store;
}

export async function engineOn(folder, options) {
  const engine = createServerEngine(options);
  await engine.datastore.open(await openStore(folder), (error) => Promise.reject(error));
  return engine;
}
