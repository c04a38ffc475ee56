// A deletion is a commit too, and must be written before anything can be freed. This file holds room for it.
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import type { ReserveUse } from '../store.ts';
import { withFile } from './durable-files.ts';

/** The file grows in steps of this size, and is never meant to be smaller. */
const STEP = 64 * 1024;
const [SHARE_OF_DATA, LARGEST] = [1 / 4, 32 * 1024 * 1024];
/** What a run of small deletions must leave, so that deleting everything still works after them. */
const LAST_RESORT = STEP / 2;

export class Reserve {
  readonly #path: string;
  #size: number | undefined;

  constructor(folder: string) {
    this.#path = join(folder, 'reserve');
  }

  /** Gives it the size that suits this much data, or as much of that as fits. It never rejects. */
  async keepFor(dataBytes: number): Promise<void> {
    const wanted = Math.min(LARGEST, STEP * (1 + Math.floor((dataBytes * SHARE_OF_DATA) / STEP)));
    if (this.#size === wanted) return;
    // If it stays short, the disk is full, and the commit that needs room reports that.
    await this.#resize(wanted).catch(() => undefined);
  }

  /** Gives room back to the file system. */
  async release(use: ReserveUse): Promise<void> {
    await this.#resize(use === 'all' ? 0 : LAST_RESORT).catch(() => undefined);
  }

  async #resize(wanted: number): Promise<void> {
    this.#size = undefined;
    await withFile(this.#path, 'a', async (file) => {
      const { size } = await file.stat();
      if (size > wanted) await file.truncate(wanted);
      // Zeros would take no room on a file system that compresses.
      for (let at = size; at < wanted; at += STEP)
        await file.appendFile(randomBytes(Math.min(STEP, wanted - at)));
    });
    this.#size = wanted;
  }
}
