import { statSync } from 'node:fs';

const RECHECK_MILLISECONDS = 500;

interface ReloadListener<Content> {
  onReload(content: Content): void;
  /** Called once for each state of the files that cannot be used. */
  onFault(cause: string): void;
  /** Gives what to use in place of `last` when the files stay unusable, and so are not just being written. */
  salvage?(last: Content): Content;
}

/** What some files hold now, or what they last held that could be used. The first reading may throw. */
export class Reloaded<Content> {
  readonly #files: readonly string[];
  readonly #read: () => Content;
  readonly #listener: ReloadListener<Content>;
  #content: Content;
  #stamp: string;
  #hasFailed = false;
  #checkedAt = performance.now();

  constructor(files: readonly string[], read: () => Content, listener: ReloadListener<Content>) {
    this.#files = files;
    this.#read = read;
    this.#listener = listener;
    this.#stamp = files.map(stampOf).join();
    this.#content = read();
  }

  get current(): Content {
    const now = performance.now();
    if (now - this.#checkedAt >= RECHECK_MILLISECONDS) {
      this.#checkedAt = now;
      this.#reloadIfChanged();
    }
    return this.#content;
  }

  #reloadIfChanged(): void {
    const stamp = this.#files.map(stampOf).join();
    const hasChanged = stamp !== this.#stamp;
    // A failure is tried again, since its cause may lie outside the files, as with a lack of descriptors.
    if (!hasChanged && !this.#hasFailed) return;
    this.#stamp = stamp;
    try {
      this.#content = this.#read();
      this.#hasFailed = false;
      this.#listener.onReload(this.#content);
    } catch (error) {
      this.#hasFailed = true;
      if (hasChanged) this.#listener.onFault((error as Error).message);
      else if (this.#listener.salvage) this.#content = this.#listener.salvage(this.#content);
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
