// The lines of routers' texts that may bear on routes, and that no proof covers. All that a diff can do is list them.
import type { ChainSelector } from '../../evaluator/model/chains.ts';
import { pointNamed, respelled } from '../../evaluator/model/session.ts';
import { counted } from '../../yang/errors.ts';
import type { Loaded } from '../load.ts';
import type { DiffJson } from '../messages/json-shapes.ts';
import type { Origins } from '../origins.ts';

type Line = Origins['otherLines'][number];

/** It has no `key`, which may hold a secret. */
export interface ChangedLine extends Omit<Line, 'key' | 'points'> {
  readonly change: 'added' | 'removed' | 'moved';
}

export interface OtherLines {
  readonly changedLines: readonly ChangedLine[];
  /** How many such lines there are, if only one side is a router's text. */
  readonly uncomparedLines: number | undefined;
  /** Those on which the changed lines bear. Undefined if that may be any. */
  readonly pointsInDoubt: ReadonlySet<string> | undefined;
}

export function compareOtherLines(before: Loaded, after: Loaded, selector?: ChainSelector): OtherLines {
  const sides = [before, after].flatMap(({ origins }) =>
    origins?.hasRouterText ? [origins.otherLines] : [],
  );
  if (sides.length < 2)
    return { changedLines: [], uncomparedLines: sides[0]?.length, pointsInDoubt: undefined };
  const pointIn = ({ compiled }: Loaded, name: string) => pointNamed(compiled.model.points, name);
  const asked = selector && 'attachmentPoint' in selector ? respelled(selector.attachmentPoint) : undefined;
  // A diff of all points names those that are added or removed, so their lines would only say it again.
  const isAskedAbout = (name: string): boolean =>
    selector
      ? asked === undefined || asked === respelled(name)
      : !pointIn(before, name) === !pointIn(after, name);
  const isCompared = ({ points = [] }: Line): boolean => points.length === 0 || points.some(isAskedAbout);
  const [old, now] = sides.map((lines) => lines.filter(isCompared)) as [Line[], Line[]];
  const [removed, added] = [surplus(old, now), surplus(now, old)];
  const moved = outOfOrder(
    old.filter((line) => !removed.has(line)),
    now.filter((line) => !added.has(line)),
  );
  // A line that several points inherit is listed once.
  const as = (change: ChangedLine['change'], lines: Iterable<Line>): ChangedLine[] => [
    ...new Map(
      Array.from(lines, ({ file, line, text }) => [`${file} ${line} ${text}`, { change, file, line, text }]),
    ).values(),
  ];
  const changed = [...removed, ...added, ...moved];
  return {
    pointsInDoubt: changed.every(({ points }) => points)
      ? new Set(changed.flatMap(({ points }) => points!.map(respelled)))
      : undefined,
    changedLines: [...as('removed', removed), ...as('added', added), ...as('moved', moved)],
    uncomparedLines: undefined,
  };
}

/** Corrects a server's diff with a router's text, of which `unsent` lines are not modelled and so were not sent. */
export function withUnsentLines(output: DiffJson, unsent: number | undefined): DiffJson {
  const served = output['uncompared-lines'];
  if (unsent === undefined) return output;
  const summed = { ...output, 'uncompared-lines': unsent + (served ?? 0) || undefined };
  if (served === undefined || unsent + served === 0 || output.answer !== 'same') return summed;
  const reason =
    "Both sides are a router's text, but the server compares only what is modelled. Compare the two files.";
  return { ...summed, answer: 'undecided', reason };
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
