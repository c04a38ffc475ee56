const REDRAW_MILLISECONDS = 200;
const ERASE_LINE = '\r\x1b[K';

/** One line on standard error that is redrawn in place, if that is a terminal. Work that is quick shows none. */
export class Progress {
  #drawnAt = performance.now();
  #isShown = false;

  show(text: string): void {
    if (!process.stderr.isTTY || performance.now() - this.#drawnAt < REDRAW_MILLISECONDS) return;
    process.stderr.write(ERASE_LINE + text);
    this.#drawnAt = performance.now();
    this.#isShown = true;
  }

  erase(): void {
    if (this.#isShown) process.stderr.write(ERASE_LINE);
    this.#isShown = false;
  }
}
