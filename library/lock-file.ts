import { createHash } from 'node:crypto';
import { basename, dirname } from 'node:path';
import { lockFolder, type FolderLock } from '../datastore/storage/file/lock-folder.ts';

/** Undefined if another process has the lock. It ends with its process, and outlasts a replacement of the file. */
export function lockFile(file: string): Promise<FolderLock | undefined> {
  // The file's own name may be too long for a socket's.
  const digest = createHash('sha256').update(basename(file)).digest('hex');
  return lockFolder(dirname(file), `.rtpol-${digest.slice(0, 12)}`);
}
