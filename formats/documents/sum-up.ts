// A real router's file may have hundreds of notes, and only a few causes.
import { counted, grouped } from '../../yang/errors.ts';
import { entryIn } from '../../yang/memoize.ts';

/** Up to this many notes of one cause are each given. */
const MOST_ALIKE = 2;
const MOST_CAUSES = 6;
const MOST_LINES = 5;

const ABOUT_LINE = /^line (\d+): /;
const NOT_UNDERSTOOD = /^line \d+: (.*?): not understood/;

/** The first note of each cause, which says how many more there are. */
export function summedUp(notes: readonly string[]): string[] {
  const byCause = new Map<string, string[]>();
  for (const note of notes) entryIn(byCause, causeOf(note), () => []).push(note);
  const groups = [...byCause.values()];
  const unknown = groups.filter(([first]) => NOT_UNDERSTOOD.test(first!)).sort((a, b) => b.length - a.length);
  const rare = new Set(unknown.length > MOST_CAUSES ? unknown.slice(MOST_CAUSES - 1) : []);
  const common = groups
    .filter((group) => !rare.has(group))
    .flatMap((group) =>
      group.length > MOST_ALIKE
        ? `${group[0]!} (and ${grouped(group.length - 1)} more like it${linesOf(group.slice(1))})`
        : group,
    );
  const rest = [...rare].flat();
  if (rest.length === 0) return common;
  return [...common, `${counted(rare.size, 'other kind')} of line are not understood${linesOf(rest)}`];
}

/** A note without its names and numbers. A line that is not understood counts by its first words. */
function causeOf(note: string): string {
  const line = NOT_UNDERSTOOD.exec(note)?.[1];
  const words = (line ?? note.replace(ABOUT_LINE, '')).replace(/"(?:[^"\\]|\\.)*"/g, '').split(' ');
  return words
    .filter((word) => !/\d/.test(word))
    .slice(0, line === undefined ? undefined : 2)
    .join(' ');
}

function linesOf(notes: readonly string[]): string {
  const lines = [...new Set(notes.flatMap((note) => ABOUT_LINE.exec(note)?.[1] ?? []))];
  if (lines.length === 0) return '';
  const more = lines.length > MOST_LINES ? ', ...' : '';
  return `, at ${lines.length > 1 ? 'lines' : 'line'} ${lines.slice(0, MOST_LINES).join(', ')}${more}`;
}
