import type { Route } from '../evaluator/route.ts';
import type { RtpolError } from '../yang/errors.ts';
import { grouped, printNotice, streamResult } from './output.ts';
import { Progress } from './progress.ts';
import type { RouteFile } from './routes/route-file.ts';

/** What a command makes of some routes. */
export interface Answer {
  readonly text: string;
  /** Why the route at this index, and so the run, failed. */
  readonly fault?: { readonly error: RtpolError; readonly index: number } | undefined;
}

/** Prints the answer for each batch of a file with progress, and then what the file held besides routes. */
export async function streamRoutes(
  file: RouteFile,
  header: string,
  answer: (routes: readonly Route[]) => Promise<Answer>,
): Promise<void> {
  const progress = new Progress();
  // The header waits for a route, so that a file that cannot be read prints nothing.
  let isFirst = true;
  try {
    for await (const batch of file.batches()) {
      const { text, fault } = await answer(batch.routes);
      if (process.stdout.isTTY && text !== '') progress.erase();
      await streamResult(isFirst ? header + text : text);
      isFirst = false;
      if (fault) throw file.blame(fault.error, batch, fault.index);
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
