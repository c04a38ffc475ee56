import { statSync } from 'node:fs';
import type { Logger } from 'pino';
import { readUsers, type User } from './users-file.ts';

const RECHECK_MILLISECONDS = 500;

/** The users file as it is now. */
export class UserDirectory {
  readonly #file: string;
  readonly #log: Logger;
  #stamp: string;
  #users: ReadonlyMap<string, User>;
  #checkedAt = performance.now();

  constructor(file: string, log: Logger) {
    this.#file = file;
    this.#log = log;
    this.#stamp = stampOf(file);
    this.#users = readUsers(file);
  }

  get users(): ReadonlyMap<string, User> {
    const now = performance.now();
    if (now - this.#checkedAt >= RECHECK_MILLISECONDS) {
      this.#checkedAt = now;
      this.#reloadIfChanged();
    }
    return this.#users;
  }

  #reloadIfChanged(): void {
    const stamp = stampOf(this.#file);
    if (stamp === this.#stamp) return;
    this.#stamp = stamp;
    try {
      this.#users = readUsers(this.#file);
      this.#log.info({ users: this.#users.size }, 'Read the changed users file');
    } catch (error) {
      this.#log.error({ cause: (error as Error).message }, 'The users file is invalid. The last users stay.');
    }
  }
}

/** A watcher would miss a file that is replaced through a symbolic link, as mounted secrets are. */
function stampOf(file: string): string {
  try {
    const { ino, size, ctimeMs } = statSync(file);
    return `${ino} ${size} ${ctimeMs}`;
  } catch {
    return 'unreadable';
  }
}
