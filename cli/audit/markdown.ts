// An audit for a pull request or a wiki.
import type { Cause } from '../../library/audit/causes.ts';
import type { Review } from '../../library/audit/review.ts';
import {
  asidesOf,
  causeText,
  exampleText,
  headline,
  placeText,
  remarksOf,
  sectionsOf,
  sessionText,
} from '../../library/audit/words.ts';
import { counted, grouped } from '../../yang/errors.ts';
import { printable } from '../../yang/printable.ts';
import { printableLines } from '../output.ts';

/** GitHub takes 65,536 characters in a comment. */
const MOST_ROWS = 8;

export function auditMarkdown(review: Review, { all = false }: { readonly all?: boolean } = {}): string {
  const cut = (lines: readonly string[], noun: string): string[] =>
    all || lines.length <= MOST_ROWS
      ? [...lines, '']
      : [
          ...lines.slice(0, MOST_ROWS),
          '',
          `Not shown: ${counted(lines.length - MOST_ROWS, noun)}. Add \`--all\`.`,
          '',
        ];
  const [remarks, asides] = [remarksOf(review), asidesOf(review)];
  return printableLines(
    [
      '## Routing policy audit',
      '',
      headline(review),
      '',
      ...sectionsOf(review).flatMap(({ severity, rule, sessions, causes }) => [
        `### ${severity} ${code(rule.name)}: ${rule.finds} (${counted(sessions, 'session')})`,
        '',
        // An invariant's reason is its user's description.
        ['kind' in rule ? rule.why : code(rule.why), ...new Set(causes.map(({ remedy }) => remedy))].join(
          ' ',
        ),
        '',
        '| Sessions | Line to change | Cause | Example |',
        '| ---: | --- | --- | --- |',
        ...cut(causes.map(row), 'cause'),
      ]),
      ...(['undecided', 'not checked'] as const).flatMap((kind) => {
        const items = remarks
          .filter((one) => one.kind === kind)
          .map(
            (one) =>
              `- ${code(one.subject)}: ${code([placeText(one), one.reason].filter(Boolean).join(': '))}`,
          );
        return items.length > 0
          ? [kind === 'undecided' ? '### Undecided' : '### Not checked', '', ...cut(items, 'reason')]
          : [];
      }),
      ...(asides.length > 0
        ? [
            '### Left out',
            '',
            ...cut(
              asides.map((text) => `- ${code(text)}`),
              'note',
            ),
          ]
        : []),
    ].slice(0, -1),
  );
}

function row(cause: Cause): string {
  const { members, spots } = cause;
  const more = spots.length > 1 ? ` and ${grouped(spots.length - 1)} more` : '';
  const place = placeText(spots[0]!) || sessionText(spots[0]!.neighbor);
  const cells = [
    grouped(members.length),
    code(place) + more,
    code(causeText(cause)),
    code(exampleText(members[0]!)),
  ];
  return `| ${cells.map((cell) => cell.replace(/\\*\|/g, (end) => `${end.slice(0, -1).repeat(2)}\\|`)).join(' | ')} |`;
}

/** In a code span nothing is markup, a link or a mention. */
function code(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 0);
  const [fence, pad] = ['`'.repeat(longest + 1), longest > 0 ? ' ' : ''];
  return fence + pad + (printable(text) || ' ') + pad + fence;
}
