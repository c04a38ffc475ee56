// An audit for a terminal. Unless all is asked for, the worst of it fills one screen.
import { dirname, sep } from 'node:path';
import type { Cause } from '../../library/audit/causes.ts';
import type { Review } from '../../library/audit/review.ts';
import {
  andMore,
  asidesOf,
  causeText,
  exampleText,
  headline,
  rangesText,
  remarksOf,
  sectionsOf,
  sessionText,
  type Remark,
  type Section,
} from '../../library/audit/words.ts';
import { placeText, type Place } from '../../library/origins.ts';
import { counted, grouped, quote } from '../../yang/errors.ts';
import { printable, shortened } from '../../yang/printable.ts';
import { printableLines } from '../output.ts';

const [HEIGHT, WIDTH] = [50, 110];
const MOST_REMARKS = 3;
/** A longer folder is named once, and not before each file. */
const LONGEST_FOLDER = 16;

export function auditTable(review: Review, { all = false }: { readonly all?: boolean } = {}): string {
  const table = new Table(review, all);
  const shown = new Map(sectionsOf(review).map((section) => [section, all ? section.causes.length : 0]));
  // Each round gives every section one more cause, if it fits. Advice gets what room is then left.
  for (const isAdvice of all ? [] : [false, true]) {
    let open = [...shown.keys()].filter(({ severity }) => (severity === 'advice') === isAdvice);
    for (let count = 1; open.length > 0; count++) {
      open = open.filter((section) => {
        if (count > section.causes.length) return false;
        const fits = table.lines(shown.set(section, count)).length <= HEIGHT;
        if (!fits) shown.set(section, count - 1);
        return fits;
      });
    }
  }
  return printableLines(table.lines(shown));
}

class Table {
  readonly #isWhole: boolean;
  readonly #folder: string;
  readonly #head: string[];
  readonly #foot: string[];
  readonly #hiddenRemarks: number;

  constructor(review: Review, isWhole: boolean) {
    const { routers, unread } = review.network;
    const files = [
      ...routers.flatMap(({ loaded }) => (loaded.origins ? loaded.name : [])),
      ...unread.map(({ file }) => file),
    ];
    this.#isWhole = isWhole;
    this.#folder = commonFolder(files);
    this.#head = [headline(review), ...(this.#folder ? [`Files are in ${this.#folder}`] : [])];
    const remarks = remarksOf(review);
    const listed = (['undecided', 'not checked'] as const).flatMap((kind) =>
      remarks.filter((one) => one.kind === kind).slice(0, isWhole ? Infinity : MOST_REMARKS),
    );
    this.#hiddenRemarks = remarks.length - listed.length;
    const needsIntent = !review.hasIntent && remarks.some(({ reason }) => reason.includes('intent'));
    this.#foot = [
      ...listed.flatMap((remark) => this.#remark(remark)),
      ...asidesOf(review).flatMap((text) => wrapped('', text.replaceAll(this.#folder, ''))),
      ...(needsIntent
        ? ['To start an intent: run this with --init > intent.yaml, edit that, and add --intent intent.yaml.']
        : []),
    ];
  }

  /** With so many causes of each section. */
  lines(shown: ReadonlyMap<Section, number>): string[] {
    const entries = [...shown];
    const folded = entries.flatMap(([section, count]) => (count === 0 ? section : []));
    const advice = folded.filter(({ severity }) => severity === 'advice');
    const brief = [
      ...folded.filter(({ severity }) => severity !== 'advice').map((section) => this.#cut(heading(section))),
      ...(advice.length > 0
        ? wrapped(
            'advice, by sessions: ',
            advice.map(({ rule, sessions }) => `${rule.name}\u00a0${grouped(sessions)}`).join(', '),
          )
        : []),
    ];
    const hidden = entries.reduce((sum, [{ causes }, count]) => sum + causes.length - count, 0);
    const left = [
      ...(hidden > 0 ? [`${counted(hidden, 'cause')} of findings`] : []),
      ...(this.#hiddenRemarks > 0
        ? [`${counted(this.#hiddenRemarks, 'reason')} for what is not proved`]
        : []),
    ];
    const last = left.length > 0 ? [`Not shown: ${left.join(', and ')}. Add --all, or --format html.`] : [];
    const blocks = entries.map(([section, count]) => (count > 0 ? this.#section(section, count) : []));
    return [this.#head, ...blocks, brief, [...this.#foot, ...last]]
      .filter((lines) => lines.length > 0)
      .flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines));
  }

  #section(section: Section, count: number): string[] {
    const causes = section.causes.slice(0, count);
    const remedies = [...new Set(causes.map(({ remedy }) => remedy))];
    return [
      this.#cut(heading(section)),
      ...(this.#isWhole ? wrapped('  Why: ', section.rule.why) : []),
      ...causes.flatMap((cause) => this.#cause(cause)),
      ...remedies.flatMap((remedy) => wrapped('  Fix: ', remedy)),
    ];
  }

  #cause(cause: Cause): string[] {
    const { members, spots } = cause;
    const [first, ranges] = [members[0]!, rangesText(members[0]!)];
    const { description } = first.finding.neighbor.point;
    const place = this.#place(spots[0]!) || sessionText(spots[0]!.neighbor);
    const lines = [
      `  ${counted(members.length, 'session')}, ${place}${andMore(spots)}: ${causeText(cause)}`,
      `      e.g. ${exampleText(first)}${description && first.to.length === 0 ? ` ${quote(description)}` : ''}`,
    ];
    // The end of a leak's way matters as much as its start.
    if (!this.#isWhole)
      return first.to.length > 0
        ? [this.#cut(lines[0]!), ...wrapped('      e.g. ', exampleText(first))]
        : lines.map((line) => this.#cut(line));
    return [
      ...lines,
      ...(ranges ? [`      prefixes: ${ranges}`] : []),
      ...(spots.length > 1 && spots[0]!.file
        ? wrapped('      lines: ', spots.map((spot) => this.#place(spot)).join(', '))
        : []),
      ...(members.length > 1
        ? wrapped(
            '      sessions: ',
            members.map(({ finding }) => sessionText(finding.neighbor).replaceAll(' ', '\u00a0')).join(', '),
          )
        : []),
    ];
  }

  #remark({ kind, subject, reason, ...place }: Remark): string[] {
    const text = `${subject}: ${[this.#place(place), reason].filter(Boolean).join(': ')}`;
    const lines = wrapped(`${kind}: `, text, 2);
    return this.#isWhole || lines.length <= 2 ? lines : [lines[0]!, `${lines[1]!.slice(0, WIDTH - 1)}…`];
  }

  #place({ file, line }: Place): string {
    return placeText({ file: file?.slice(this.#folder.length), line });
  }

  #cut(line: string): string {
    const text = printable(line);
    return this.#isWhole || text.length <= WIDTH ? text : shortened(text, WIDTH - 1);
  }
}

function heading({ severity, rule, sessions, causes }: Section): string {
  return `${severity} ${rule.name}: ${rule.finds} (${counted(sessions, 'session')}, ${counted(causes.length, 'cause')})`;
}

function commonFolder(files: readonly string[]): string {
  let folder = files[0] ?? '';
  do folder = dirname(folder);
  while (folder.length > LONGEST_FOLDER && !files.every((file) => file.startsWith(folder + sep)));
  return folder.length > LONGEST_FOLDER ? folder + sep : '';
}

/** A no-break space in the text becomes a plain one. */
function wrapped(label: string, text: string, indent = label.length): string[] {
  const [first = '', ...words] = printable(text).split(' ');
  const lines = [label + first];
  for (const word of words) {
    if (lines.at(-1)!.length + word.length < WIDTH) lines.push(`${lines.pop()!} ${word}`);
    else lines.push(' '.repeat(indent) + word);
  }
  return lines.map((line) => line.replaceAll('\u00a0', ' '));
}
