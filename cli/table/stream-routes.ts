import type { Route, RouteFile } from '../../library/routes.ts';
import { counted, grouped, type RtpolError } from '../../yang/errors.ts';
import { printNotice, streamResult } from '../output.ts';
import type { GapCheck } from '../../library/gap-check.ts';

/** Keeps each write's text too small for V8's large-object space, where every string costs fresh memory pages. */
const ROWS_A_WRITE = 200;

export interface RowFormat<Subject extends unknown[]> {
  readonly header: string;
  /** Includes the line ending. */
  readonly row: (...subject: Subject) => string;
}

/** For the formats that print only totals, after the last route. */
export const noRows = (): RowFormat<unknown[]> => ({ header: '', row: () => '' });

/** A command's output for one batch of routes. */
export interface Answer {
  /** Each with its line ending. */
  readonly rows: readonly string[];
  /** The error that ends the command, and the index in the batch of the route that caused it. */
  readonly fault?: { readonly error: RtpolError; readonly index: number } | undefined;
}

/** Prints the rows for each batch of the file while showing progress, and then counts of what was skipped. */
export async function streamRoutes(
  file: RouteFile,
  checkGap: GapCheck,
  header: string,
  answer: (routes: readonly Route[]) => Promise<Answer>,
): Promise<void> {
  const progress = new Progress();
  // The header waits for a route, so that a file that cannot be read prints nothing.
  let isFirst = true;
  let gapsChecked = 0;
  const unfit = new Map<WeakSet<Route>, string>();
  const isFit = (route: Route): boolean => {
    for (const [routes, reason] of unfit) {
      if (!routes.has(route)) continue;
      file.skip(reason);
      return false;
    }
    return true;
  };
  try {
    for await (const batch of file.batches()) {
      for (const gap of [...file.gaps].slice(gapsChecked)) {
        const reason = await checkGap(gap, file.name);
        if (reason) unfit.set(gap.routes!, reason);
      }
      gapsChecked = file.gaps.size;
      const routes = unfit.size > 0 ? batch.routes.filter(isFit) : batch.routes;
      const { rows, fault } = await answer(routes);
      if (process.stdout.isTTY && rows.some(Boolean)) progress.erase();
      if (isFirst) await streamResult(header);
      for (let start = 0; start < rows.length; start += ROWS_A_WRITE)
        await streamResult(rows.slice(start, start + ROWS_A_WRITE).join(''));
      isFirst = false;
      if (fault) throw file.blame(fault.error, batch, batch.routes.indexOf(routes[fault.index]!));
      progress.show(batch.offset + batch.routes.length, file.bytesRead);
    }
    if (!isFirst) return;
    await streamResult(header);
    printNotice(`${file.name}: There are no routes in it.`);
  } finally {
    progress.erase();
    for (const [reason, count] of file.skipped)
      printNotice(`${file.name}: skipped ${reason}: ${grouped(count)}`);
  }
}

const REDRAW_MILLISECONDS = 200;
const ERASE_LINE = '\r\x1b[K';

/** One line on standard error that is redrawn in place, if that is a terminal. */
class Progress {
  #drawnAt = performance.now();
  #isShown = false;

  show(routes: number, bytesRead: number | undefined): void {
    if (!process.stderr.isTTY || performance.now() - this.#drawnAt < REDRAW_MILLISECONDS) return;
    const read = bytesRead === undefined ? '' : `, ${(bytesRead / 1e6).toFixed(1)} MB read`;
    process.stderr.write(`${ERASE_LINE}${counted(routes, 'route')}${read}`);
    this.#drawnAt = performance.now();
    this.#isShown = true;
  }

  erase(): void {
    if (this.#isShown) process.stderr.write(ERASE_LINE);
    this.#isShown = false;
  }
}
