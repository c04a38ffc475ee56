// A log that was cut looks like one that a crash left unfinished. So a clean stop notes how far the log reached.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { replaceFile } from './durable-files.ts';
import { unusableFile } from './faults.ts';
import { frameOf, readFrames } from './frames.ts';

const NAME = 'last-stop';

export function writeLastStop(folder: string, revision: number): Promise<void> {
  return replaceFile(join(folder, NAME), frameOf({ number: revision, bytes: Buffer.alloc(0) }));
}

/** Gives the revision of the last clean stop, or 0. Throws if the `log`, which reaches `last`, has lost it. */
export async function checkLastStop(folder: string, log: string, last: number): Promise<number> {
  const path = join(folder, NAME);
  const content = await readFile(path).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  });
  if (!content) return 0;
  const stopped = readFrames(content).records[0]?.number;
  if (stopped !== undefined && stopped <= last) return stopped;
  const waysOut = `Restore the folder from a backup, or delete ${path} to go on from revision ${last}.`;
  throw stopped === undefined
    ? unusableFile(path, `This file is damaged, so the log cannot be checked for lost commits. ${waysOut}`)
    : unusableFile(
        log,
        `Commits are missing: the server stopped at revision ${stopped}, and the log ends before ${last + 1}. ${waysOut}`,
      );
}
