import { hash } from 'node:crypto';
import { basename, dirname } from 'node:path';
import { lockFolder, type FolderLock } from '../datastore/storage/file/lock-folder.ts';

/** Undefined if another process has the lock. The lock is freed when its process ends, but not when the file is replaced. */
export function lockFile(file: string): Promise<FolderLock | undefined> {
  // The lock is a socket, for whose name the file's own may be too long.
  return lockFolder(dirname(file), `.rtpol-${hash('sha256', basename(file)).slice(0, 12)}`);
}
