import { createEngine, type Engine } from '../library/engine.ts';
import { load, loadWritten, type Loaded, type LoadOptions } from '../library/load.ts';
import { outlineFields } from '../library/gap-check.ts';
import type { FileOptions } from './options.ts';
import { printNotice } from './output.ts';
import type { ServerClient } from './remote/server-client.ts';

export function engineFor({ yangDir }: FileOptions): Engine {
  return createEngine({ yangDirs: yangDir });
}

/** Loads the files as one configuration, and prints the notices about them. */
export function loadFiles(
  engine: Engine,
  files: readonly string[],
  { from }: FileOptions,
  checks?: LoadOptions,
): Loaded {
  return load(engine, files, { ...checks, from, onNotice: printNotice });
}

/** Enough of a server's datastore for `gapCheck`. */
export async function loadOutline(
  engine: Engine,
  client: ServerClient,
  datastore: 'intended' | 'candidate',
): Promise<Loaded> {
  return loadWritten(engine, `<${datastore}>`, await client.read(datastore, outlineFields(engine.schema)));
}
