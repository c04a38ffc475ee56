// The lines of routers' texts that may bear on routes, and that no proof covers. All that a diff can do is list them.
import { counted } from '../../yang/errors.ts';
import type { Loaded } from '../load.ts';
import type { Origins } from '../origins.ts';

type Line = Origins['otherLines'][number];

/** It has no `key`, which may hold a secret. */
export interface ChangedLine extends Omit<Line, 'key'> {
  readonly change: 'added' | 'removed' | 'moved';
}

export interface OtherLines {
  readonly changedLines: readonly ChangedLine[];
  /** How many such lines there are, if only one side is a router's text. */
  readonly uncomparedLines: number | undefined;
}

export function compareOtherLines(before: Loaded, after: Loaded): OtherLines {
  const [old, now] = [before, after].map(({ origins }) =>
    origins?.hasRouterText ? origins.otherLines : undefined,
  );
  if (!old || !now) return { changedLines: [], uncomparedLines: (old ?? now)?.length };
  const [removed, added] = [surplus(old, now), surplus(now, old)];
  const moved = outOfOrder(
    old.filter((line) => !removed.has(line)),
    now.filter((line) => !added.has(line)),
  );
  const as = (change: ChangedLine['change'], lines: Iterable<Line>): ChangedLine[] =>
    Array.from(lines, ({ file, line, text }) => ({ change, file, line, text }));
  return {
    changedLines: [...as('removed', removed), ...as('added', added), ...as('moved', moved)],
    uncomparedLines: undefined,
  };
}

export function changedLinesReason(count: number): string {
  return `${counted(count, 'line')} that rtpol does not model ${count === 1 ? 'has' : 'have'} changed, and may bear on routes.`;
}

/** The lines that `others` lacks, or has fewer times. */
function surplus(lines: readonly Line[], others: readonly Line[]): Set<Line> {
  const counts = new Map<string, number>();
  for (const { key } of others) counts.set(key, (counts.get(key) ?? 0) + 1);
  return new Set(lines.filter(({ key }) => counts.set(key, (counts.get(key) ?? 0) - 1).get(key)! < 0));
}

/** Of two orders of the same lines, those of the second that do not keep their place. */
function outOfOrder(old: readonly Line[], now: readonly Line[]): Line[] {
  const skipping = (first: readonly Line[], second: readonly Line[]): Line[] => {
    let at = 0;
    return second.filter(({ key }) => {
      const isNext = key === first[at]?.key;
      if (isNext) at++;
      return !isNext;
    });
  };
  // One pass finds a line that has moved up, and one from the end a line that has moved down.
  const [up, down] = [skipping(old, now), skipping(old.toReversed(), now.toReversed()).reverse()];
  return up.length <= down.length ? up : down;
}
