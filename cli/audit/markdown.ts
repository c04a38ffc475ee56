// An audit for a pull request or a wiki.
import type { Cause } from '../../library/audit/causes.ts';
import type { Review } from '../../library/audit/review.ts';
import {
  andMore,
  asidesOf,
  causeText,
  exampleText,
  headline,
  remarksOf,
  sectionsOf,
  sessionText,
} from '../../library/audit/words.ts';
import { placeText } from '../../library/origins.ts';
import { counted, grouped } from '../../yang/errors.ts';
import { code, fitted, LONGEST_COMMENT } from '../markdown.ts';

const MOST_ROWS = 8;
const TITLES = [
  ['undecided', 'Undecided'],
  ['not checked', 'Not checked'],
] as const;

export function auditMarkdown(review: Review, { all = false }: { readonly all?: boolean } = {}): string {
  const cut = (lines: readonly string[], noun: string): string =>
    all || lines.length <= MOST_ROWS
      ? lines.join('\n')
      : `${lines.slice(0, MOST_ROWS).join('\n')}\n\nNot shown: ${counted(lines.length - MOST_ROWS, noun)}. Add \`--all\`.`;
  const list = (title: string, items: readonly string[]): string[] =>
    items.length > 0
      ? [
          `### ${title}\n\n${cut(
            items.map((item) => `- ${item}`),
            'item',
          )}`,
        ]
      : [];
  const remarks = remarksOf(review);
  const blocks = [
    `## Routing policy audit\n\n${headline(review)}`,
    ...sectionsOf(review).map(({ severity, rule, sessions, causes }) =>
      [
        `### ${severity} ${code(rule.name)}: ${rule.finds} (${counted(sessions, 'session')})\n`,
        // An invariant's reason is its user's description.
        `${['kind' in rule ? rule.why : code(rule.why), ...new Set(causes.map(({ remedy }) => remedy))].join(' ')}\n`,
        '| Sessions | Line to change | Cause | Example |',
        '| ---: | --- | --- | --- |',
        cut(causes.map(row), 'cause'),
      ].join('\n'),
    ),
    ...TITLES.flatMap(([kind, title]) =>
      list(
        title,
        remarks
          .filter((one) => one.kind === kind)
          .map(
            (one) => `${code(one.subject)}: ${code([placeText(one), one.reason].filter(Boolean).join(': '))}`,
          ),
      ),
    ),
    ...list('Left out', asidesOf(review).map(code)),
  ];
  const describeCut = (kept: number): string =>
    `Not shown: ${counted(blocks.length - kept, 'section')}, for which a comment has no room. Add \`--all\`.`;
  return fitted(blocks, describeCut, all ? Infinity : LONGEST_COMMENT);
}

function row(cause: Cause): string {
  const { members, spots } = cause;
  const place = placeText(spots[0]) || sessionText(spots[0]!.neighbor);
  const cells = [
    grouped(members.length),
    code(place) + andMore(spots),
    code(causeText(cause)),
    code(exampleText(members[0]!)),
  ];
  // A backslash of the user's must not use up the one that guards the bar.
  const guarded = cells.map((cell) => cell.replace(/(?<!\\)(\\*)\|/g, '$1$1\\|'));
  return `| ${guarded.join(' | ')} |`;
}
