// Each process listens on a Unix socket of its own in the folder, and only then tries the others'. So of two
// that start together, at least one finds the other. The kernel silences a socket when its process dies.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { chmod, open, readdir, rm } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { FILE_MODE } from './durable-files.ts';
import { unusableFile } from './faults.ts';

/** Node.js cuts a longer path short without a word. */
const MAX_SOCKET_PATH = 103;

export interface FolderLock {
  /** False once the folder was moved or deleted. Whatever has its name now may be another server's. */
  isHeld(): boolean;
  unlock(): Promise<void>;
}

/** Undefined if another process has the lock. Locks with different names do not bear on each other. */
export async function lockFolder(folder: string, lockName = 'lock'): Promise<FolderLock | undefined> {
  const start = `${lockName}-`;
  const own = `${start}${randomBytes(6).toString('hex')}`;
  const handle = await open(folder, 'r');
  const server = createServer((socket) => socket.destroy()).unref();
  const unlock = async (): Promise<void> => {
    await new Promise((closed) => server.close(closed));
    await handle.close();
  };
  try {
    const isTooLong = Buffer.byteLength(join(folder, own)) > MAX_SOCKET_PATH;
    if (isTooLong && process.platform !== 'linux')
      throw unusableFile(folder, 'This path is too long to hold a Unix socket.');
    const base = isTooLong ? `/proc/self/fd/${handle.fd}` : folder;
    await once(server.listen({ path: `${base}/${own}` }), 'listening');
    for (const name of await readdir(folder)) {
      if (name === own || !name.startsWith(start) || !/^[0-9a-f]{12}$/.test(name.slice(start.length)))
        continue;
      if (await answers(`${base}/${name}`)) {
        await unlock();
        return undefined;
      }
      await rm(join(folder, name), { force: true });
    }
    // This also fails if a rival took our socket for a dead one, just before it listened.
    await chmod(join(folder, own), FILE_MODE);
    return { isHeld: () => existsSync(join(folder, own)), unlock };
  } catch (error) {
    await unlock();
    throw error;
  }
}

async function answers(path: string): Promise<boolean> {
  const socket = connect({ path });
  try {
    await once(socket, 'connect');
    return true;
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    // A copy of the folder may hold a plain file in the socket's place.
    if (['ECONNREFUSED', 'ENOENT', 'ENOTSOCK'].includes(code)) return false;
    if (['EAGAIN', 'ECONNRESET'].includes(code)) return true;
    throw error;
  } finally {
    socket.destroy();
  }
}
