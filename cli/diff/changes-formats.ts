// Changes grouped by cause, for a terminal and for a pull request.
import type { ExplainedDiff } from '../../library/changes/explain.ts';
import type { FoldersDiff } from '../../library/jobs/diff-folders.ts';
import { counted } from '../../yang/errors.ts';
import { shortened } from '../../yang/printable.ts';
import { code, fitted, folded, LONGEST_COMMENT } from '../markdown.ts';
import { alignColumns } from '../output.ts';
import { listEnd } from '../proof/describe-answer.ts';
import { changesOf, type Item, type Row } from './changes.ts';

const LIST_WIDTH = 88;
/** The lines of the table that items in full may take. Each later item has a line or two. */
const DETAIL_LINES = { differences: 40, gaps: 12 };

/** The values of a row that Markdown shows at once, and those that it shows at all. */
const [MOST_OPEN_VALUES, MOST_VALUES] = [4, 200];
const MOST_OPEN_ITEMS = 5;
const LONGEST_VALUE = 1000;
const LONGEST_FOLD = 4000;

export function changesTable(diff: FoldersDiff): string[] {
  const { answer, summary, differences, gaps } = changesOf(diff);
  const parts = [section(differences, DETAIL_LINES.differences), section(gaps, DETAIL_LINES.gaps)];
  return [
    `${answer}: ${summary}`,
    ...parts.flatMap(({ lines }) => lines),
    ...(parts.some(({ isBrief }) => isBrief)
      ? ['', '--format markdown and --format json have the details.']
      : []),
  ];
}

function section(items: readonly Item[], most: number): { lines: string[]; isBrief: boolean } {
  const lines: string[] = [];
  let isBrief = false;
  for (const item of items) {
    const rows = item.rows.map((row) => [
      `  ${row.label}`,
      listed(row, countWithin(row, LIST_WIDTH), String),
    ]);
    if (!isBrief) lines.push('');
    isBrief ||= lines.length > 1 && lines.length + rows.length > most;
    if (!isBrief) lines.push(headingOf(item, String, String), ...alignColumns(rows));
    else {
      const row = item.rows.find(({ label }) => label === 'new') ?? item.rows[0];
      lines.push(headingOf(item, String, String) + (row ? ` (${listed(row, 1, shortened)})` : ''));
    }
  }
  return { lines, isBrief };
}

/** For two single configurations. */
export function diffMarkdown(output: ExplainedDiff, longest?: number): string {
  return changesMarkdown({ answer: output.answer, routers: [output] }, longest);
}

/** `longest` leaves room for what a caller puts in the same comment. */
export function changesMarkdown(diff: FoldersDiff, longest = LONGEST_COMMENT): string {
  const { answer, summary, differences, gaps } = changesOf(diff);
  const head = [`### rtpol diff: ${answer}`, summary];
  if (differences.length > 0 && gaps.length > 0)
    head.push(`The proof leaves something out: see the last ${counted(gaps.length, 'item')}.`);
  const write = (isFolding: boolean): string[] =>
    [differences, gaps].flatMap((items) =>
      items.map((item, index) => itemMarkdown(item, index < MOST_OPEN_ITEMS, isFolding)),
    );
  // Long lists give way before any item does.
  const whole = `${[...head, ...write(true)].join('\n\n')}\n`;
  if (Buffer.byteLength(whole) < longest) return whole;
  const advice = '`--format json` has everything.';
  return fitted(
    [...head, ...write(false), `Cut to fit a comment: the long lists. ${advice}`],
    (kept) => {
      const shown = Math.max(0, kept - head.length);
      const changes = Math.max(0, differences.length - shown);
      const others = differences.length + gaps.length - shown - changes;
      const onGaps = others > 0 ? `, and ${counted(others, 'item')} on what is not proved` : '';
      return `Cut to fit a comment: the long lists, the last ${counted(changes, 'change')}${onGaps}. ${advice}`;
    },
    longest,
  );
}

function itemMarkdown(item: Item, isOpen: boolean, isFolding: boolean): string {
  const quoted = (value: string): string => code(shortened(value, LONGEST_VALUE));
  const bullet = (row: Row, count: number): string =>
    `- ${row.label && `${row.label}: `}${listed(row, count, quoted)}`;
  // A title may name an attribute of the user's own module, but YANG's identifiers are no markup.
  const heading = headingOf(item, (title) => `**${title}**`, quoted);
  const inFull = (row: Row): string => bullet(row, Math.min(MOST_VALUES, countWithin(row, LONGEST_FOLD)));
  const inBrief = item.rows.map((row) => bullet(row, MOST_OPEN_VALUES)).join('\n');
  if (item.rows.length === 0) return heading;
  if (!isOpen && item.rows.length > 1)
    return `${heading}\n\n${folded('Details', isFolding ? item.rows.map(inFull).join('\n') : inBrief)}`;
  const long = isFolding ? item.rows.filter(({ values }) => values.length > MOST_OPEN_VALUES) : [];
  const fold = long.length > 0 ? [folded('Longer lists', long.map(inFull).join('\n'))] : [];
  return [heading, inBrief, ...fold].join('\n\n');
}

type Style = (text: string) => string;

function headingOf({ title, subject, extent }: Item, asTitle: Style, asText: Style): string {
  const rest = [subject && asText(subject), extent].filter(Boolean).join(', ');
  return asTitle(title) + (rest && `: ${rest}`);
}

/** How many of the row's first values take no more than `width`, but at least one. */
function countWithin({ values }: Row, width: number): number {
  let used = 0;
  const over = values.findIndex((value) => (used += value.length + 2) > width);
  return over < 0 ? values.length : Math.max(1, over);
}

function listed({ values, isPartial }: Row, count: number, style: Style): string {
  const shown = values.slice(0, count).map((value) => style(value));
  return shown.join(', ') + listEnd(values.length - count, isPartial);
}
