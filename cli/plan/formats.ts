// A plan, a commit and a history, for a terminal. A plan also for a pull request.
import type {
  ChangeJson,
  CommitJson,
  DiffJson,
  PlanJson,
  RefusalJson,
} from '../../library/messages/json-shapes.ts';
import { placeText } from '../../library/origins.ts';
import { counted, grouped } from '../../yang/errors.ts';
import { groupBy } from '../../yang/memoize.ts';
import { shortened } from '../../yang/printable.ts';
import { diffMarkdown } from '../diff/changes-formats.ts';
import { code, fitted, LONGEST_COMMENT } from '../markdown.ts';
import { alignColumns } from '../output.ts';
import { describeDiff, describeRanges } from '../proof/describe-answer.ts';

const MOST_LINES = 200;
const LONGEST_LINE = 1000;
/** The bytes of a comment that one list may take, so that a long one leaves room for the others. */
const LIST_BYTES = 9000;
const UNCONFIRMED =
  'The last commit will be undone unless it is confirmed in time. Run "rtpol confirm" to keep it.';

type Section = readonly [title: string, lines: readonly string[]];

export function planTable(plan: PlanJson): string[] {
  const { routes } = plan;
  const [answer, ...details] = routes ? describeDiff(routes) : [];
  return [
    `${headingOf(plan)}. Against revision ${plan.revision!}, etag ${plan.etag!}.`,
    ...(plan.unconfirmed ? [UNCONFIRMED] : []),
    ...sectionsOf(plan).flatMap(asParagraph),
    ...(routes ? ['', `Routes. ${answer!}`, ...details] : []),
  ];
}

export function appliedTable(output: PlanJson): string[] {
  const { answer, revision, etag, change = [] } = output;
  const done =
    answer === 'changed' ? `Committed ${counted(change.length, 'change')} as` : 'Nothing to change in';
  return [
    `${done} revision ${revision!}, etag ${etag!}.`,
    ...(output.unconfirmed ? [UNCONFIRMED] : []),
    ...sectionsOf(output).flatMap(asParagraph),
  ];
}

export function planMarkdown(plan: PlanJson): string {
  const head = [
    `### rtpol plan: ${headingOf(plan)}`,
    `Against revision ${code(plan.revision!)}, etag ${code(plan.etag!)}.`,
    ...(plan.unconfirmed ? [UNCONFIRMED] : []),
    ...sectionsOf(plan).map(asMarkdown),
  ].join('\n\n');
  const room = LONGEST_COMMENT - Buffer.byteLength(head) - 2;
  return plan.routes ? `${head}\n\n${diffMarkdown(plan.routes, room)}` : `${head}\n`;
}

/** Each line of a comment stands behind a bar, so that none can pass for a change or a revision. */
export function historyTable(commits: readonly CommitJson[]): string[] {
  if (commits.length === 0) return ['No commits that you may read.'];
  return commits.flatMap(({ revision, time, user, comment, change = [], 'more-changes': more, ...rest }) => [
    [`Revision ${revision}`, time, user].filter(Boolean).join('  '),
    ...(comment?.trimEnd().split(/\r?\n/) ?? []).map((line) => `  | ${line}`.trimEnd()),
    ...change.map((one) => `  ${describeChange(one)}`),
    ...(more ? [`  and ${grouped(more)} more`] : []),
    ...(rest['changes-unknown']
      ? ['  Its changes are not known, as the revision before it is not kept.']
      : []),
  ]);
}

export function asParagraph([title, lines]: Section): string[] {
  const rest = lines.length - MOST_LINES;
  return [
    '',
    `${title}:`,
    ...lines.slice(0, MOST_LINES).map((line) => `  ${line}`),
    ...(rest > 0 ? [`  ${describeRest(rest)}`] : []),
  ];
}

export function asMarkdown([title, lines]: Section): string {
  const items = lines.map(
    (line) => `${line.startsWith('  ') ? '  ' : ''}- ${code(shortened(line.trim(), LONGEST_LINE))}`,
  );
  const list = fitted(items, (kept) => `- ${describeRest(lines.length - kept)}`, LIST_BYTES);
  return `**${title}**\n\n${list.replaceAll('\n\n', '\n').trimEnd()}`;
}

function describeRest(count: number): string {
  return `and ${grouped(count)} more, which --format json has`;
}

function headingOf({ answer, change = [] }: PlanJson): string {
  if (answer === 'unchanged') return 'Nothing to change';
  if (answer === 'refused') return 'The commit would be refused';
  return change.length > 0 ? counted(change.length, 'change') : 'Changes to what you may not read';
}

function sectionsOf(plan: PlanJson): Section[] {
  const { refusal = [], change = [], extra = [], ignored = [] } = plan;
  const sections: Section[] = [
    ['Refused', refusal.flatMap(describeRefusal)],
    ['Changes', change.map(describeChange)],
    ['What the new attachment points accept', describeNewPoints(plan.routes, plan['new-points'])],
    ['Not in the files, and deleted only with --prune', extra.map(shortPath)],
    ['In the files, but ignored', ignored.map(shortPath)],
  ];
  return sections.filter(([, lines]) => lines.length > 0);
}

export function describeRefusal(refusal: RefusalJson): string[] {
  const { path, message, layout, 'error-app-tag': appTag, 'cause-place': causes = [] } = refusal;
  const place = placeText(refusal);
  const others = [...new Set(causes.map(placeText))].filter((other) => other !== place);
  const heading = layout ? [place, layout.heading] : [place, path && shortPath(path), message];
  const rows = [
    ...(layout?.row ?? []),
    ...(others.length > 0 ? [{ label: 'changed at', text: others.join(', ') }] : []),
  ];
  return [
    heading.filter(Boolean).join(': ') + (appTag ? ` [${appTag}]` : ''),
    ...alignColumns(rows.map(({ label, text }) => [`  ${label}`, text])),
  ];
}

export function describeChange(change: ChangeJson): string {
  const { operation, path, from, to } = change;
  const values = [from, to].flatMap((text) => (text === undefined ? [] : shortened(text))).join(' -> ');
  const place = placeText(change);
  return `${operation.padEnd(7)} ${shortPath(path)}${values && `: ${values}`}${place && `  (${place})`}`;
}

/** From the first list entry on, which says what kind of thing it is. */
function shortPath(path: string): string {
  return path.replace(/^[^[]*\/(?=[^/[]*\[)/, '');
}

function describeNewPoints(routes: DiffJson | undefined, accepted: DiffJson | undefined): string[] {
  if (!routes || !accepted) return [];
  const byChain = groupBy(
    accepted.difference ?? [],
    (one) => `${one.direction!} at ${one['attachment-point']!}`,
  );
  const chains = (routes.difference ?? [])
    .filter(({ change }) => change === 'attachment-point-added')
    .flatMap((one) => ['import', 'export'].map((direction) => `${direction} at ${one['attachment-point']!}`));
  const lines = chains.flatMap(
    (chain) =>
      byChain.get(chain)?.map((one) => {
        const { 'decided-by': by, error } = one.after ?? {};
        const how = by ? `by ${by.policy}, statement ${by.statement}` : "by the chain's default";
        return `${chain}: ${describeRanges(one)}, ${error === undefined ? how : `but with an error: ${error}`}`;
      }) ?? `${chain}: ${accepted.reason === undefined ? 'nothing' : 'not worked out'}`,
  );
  return accepted.reason === undefined ? lines : [`There may be more. ${accepted.reason}`, ...lines];
}
