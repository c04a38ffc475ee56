/** Shows how far some work is, on a terminal only. */
export class Progress {
  #shown = '';

  /** Gives a listener for the share of a step that is done. */
  of(step: string): (done: number) => void {
    return (done) => {
      this.#show(`${step}: ${Math.min(Math.floor(100 * done), 100)}%`);
    };
  }

  clear(): void {
    this.#show('');
  }

  #show(text: string): void {
    if (!process.stderr.isTTY || text === this.#shown) return;
    process.stderr.write(`\r${text.padEnd(this.#shown.length)}${text === '' ? '\r' : ''}`);
    this.#shown = text;
  }
}
