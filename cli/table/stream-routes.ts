import { isLackOfVerdict } from '../../library/jobs/evaluate.ts';
import type { Route, RouteFile } from '../../library/routes.ts';
import { counted, grouped, type RtpolError } from '../../yang/errors.ts';
import { entryIn } from '../../yang/memoize.ts';
import { printNotice, streamResult } from '../output.ts';
import { Progress } from '../progress.ts';
import { reportOverruled, type Intake } from './intake.ts';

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
  /** The error that ended the batch, and the index in the batch of the route that caused it. */
  readonly fault?: { readonly error: RtpolError; readonly index: number } | undefined;
}

export interface Layout {
  readonly header: string;
  /** For a route that gets no verdict, with its line ending. */
  readonly noVerdictRow?: (route: Route, reason: string) => string;
}

/**
 * Prints the rows for each batch of the file while showing progress, and then counts of what was skipped. Gives how many
 * routes had no verdict.
 */
export async function streamRoutes(
  file: RouteFile,
  intake: Intake,
  { header, noVerdictRow }: Layout,
  answer: (routes: readonly Route[]) => Promise<Answer>,
): Promise<number> {
  const { checkGap, validator } = intake;
  const progress = new Progress();
  // The header waits for a route, so that a file that cannot be read prints nothing.
  let isFirst = true;
  let gapsChecked = 0;
  const unfit = new Map<WeakSet<Route>, string>();
  const causes = new Map<string, { first: RtpolError; count: number }>();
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
      const fit = unfit.size > 0 ? batch.routes.filter(isFit) : batch.routes;
      const routes = validator ? fit.map((route) => validator.validated(route)) : fit;
      const blame = (error: RtpolError, route: Route): RtpolError =>
        file.blame(error, batch, batch.routes.indexOf(fit[routes.indexOf(route)]!));
      const { rows, fault } = await pastLacks(routes, answer, (route, error) => {
        const { message } = error.problems[0];
        entryIn(causes, message, () => ({ first: blame(error, route), count: 0 })).count++;
        return noVerdictRow?.(route, message) ?? '';
      });
      if (process.stdout.isTTY && rows.some(Boolean)) progress.erase();
      if (isFirst) await streamResult(header);
      for (let start = 0; start < rows.length; start += ROWS_A_WRITE)
        await streamResult(rows.slice(start, start + ROWS_A_WRITE).join(''));
      isFirst = false;
      if (fault) throw blame(fault.error, routes[fault.index]!);
      const read = file.bytesRead === undefined ? '' : `, ${(file.bytesRead / 1e6).toFixed(1)} MB read`;
      progress.show(counted(batch.offset + batch.routes.length, 'route') + read);
    }
    if (isFirst) {
      await streamResult(header);
      printNotice(`${file.name}: There are no routes in it.`);
    }
    return [...causes.values()].reduce((sum, { count }) => sum + count, 0);
  } finally {
    progress.erase();
    for (const { first, count } of causes.values())
      printNotice(first.message + (count > 1 ? ` So it is for ${counted(count, 'route')} in all.` : ''));
    reportOverruled(intake);
    for (const [reason, count] of file.skipped)
      printNotice(`${file.name}: skipped ${reason}: ${grouped(count)}`);
  }
}

/** Answers a batch, and goes on after each route for which the policy has no verdict. */
async function pastLacks(
  routes: readonly Route[],
  answer: (routes: readonly Route[]) => Promise<Answer>,
  rowFor: (route: Route, error: RtpolError) => string,
): Promise<Answer> {
  const parts: (readonly string[])[] = [];
  // What follows a fault is asked again, so each try is at most twice as long as the last one got.
  for (let [start, size] = [0, routes.length]; start < routes.length;) {
    const { rows, fault } = await answer(routes.slice(start, start + size));
    parts.push(rows);
    const done = fault ? fault.index + 1 : size;
    if (fault && !isLackOfVerdict(fault.error))
      return { rows: parts.flat(), fault: { ...fault, index: start + fault.index } };
    if (fault) parts.push([rowFor(routes[start + fault.index]!, fault.error)]);
    [start, size] = [start + done, 2 * done];
  }
  return { rows: parts.length === 1 ? parts[0]! : parts.flat() };
}
