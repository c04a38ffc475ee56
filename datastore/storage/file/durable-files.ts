import { existsSync } from 'node:fs';
import { mkdir, open, rename, rm, type FileHandle } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';

/** For the owner alone: a configuration may hold secrets. */
export const FILE_MODE = 0o600;
const FOLDER_MODE = 0o700;

export async function withFile(
  path: string,
  flags: string,
  use: (file: FileHandle) => Promise<void>,
): Promise<void> {
  const file = await open(path, flags, FILE_MODE);
  try {
    await use(file);
  } finally {
    await file.close();
  }
}

/** Flushes a file to disk. For a folder, this makes its list of names durable. */
export function sync(path: string): Promise<void> {
  return withFile(path, 'r', (file) => file.sync());
}

/** Level by level, as each must be synced, and Node's recursive form reports a read-only disk as ENOENT. */
export async function makeFolder(folder: string): Promise<void> {
  if (existsSync(folder)) return;
  const parent = dirname(resolve(folder));
  await makeFolder(parent);
  await mkdir(resolve(folder), FOLDER_MODE).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  });
  await sync(parent);
}

/** A crash leaves the old content or the new. */
export async function replaceFile(path: string, content: Buffer): Promise<void> {
  const temporary = `${path}.tmp`;
  try {
    await withFile(temporary, 'w', async (file) => {
      await file.writeFile(content);
      await file.sync();
    });
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
  await sync(dirname(path));
}
