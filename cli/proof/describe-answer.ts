// What rtpol:search, rtpol:diff and an invariant's proof found, for a person to read.
import type {
  DifferenceJson,
  DiffJson,
  OutcomeJson,
  RouteJson,
  SearchJson,
} from '../../library/messages/json-shapes.ts';
import { withBareMarkers, type WrittenNames } from '../../library/written-names.ts';
import { counted, describeProblem, grouped, type Row, type RtpolError } from '../../yang/errors.ts';
import { entryIn } from '../../yang/memoize.ts';
import { printable, shortened } from '../../yang/printable.ts';
import { AS_CONFIGURED, describeDecider } from '../eval/describe-verdict.ts';
import { alignColumns } from '../output.ts';

const MOST_RANGES = 8;
const LONGEST_PATH = 300;
const PATH_END = 4;

const CHANGES: Record<DifferenceJson['change'], string> = {
  'newly-accepted': 'Newly accepted',
  'newly-rejected': 'Newly rejected',
  'newly-undecided': 'Newly left undecided',
  'attributes-changed': 'Attributes changed',
  'session-changed': 'Session changed',
  'newly-failing': 'An error in place of a verdict',
  'no-longer-failing': 'A verdict in place of an error',
  'attachment-point-added': 'Attachment point added',
  'attachment-point-removed': 'Attachment point removed',
  'policy-added': 'Policy added',
  'policy-removed': 'Policy removed',
};

type Sides = readonly [before: WrittenNames, after: WrittenNames];

export function describeSearch(
  { answer, reason = '', example = [] }: SearchJson,
  names = AS_CONFIGURED,
): string[] {
  if (answer === 'none') return ['None: there is no such route.'];
  return [
    answer === 'undecided'
      ? `Undecided: ${withBareMarkers(reason)}`
      : `Found: ${counted(example.length, 'example')}`,
    ...example.flatMap(({ route, verdict }) =>
      paragraph(describeOutcome(verdict, names), [
        ...exampleRows(route),
        ...changeRows(route, verdict.route),
      ]),
    ),
  ];
}

export function describeDiff(output: DiffJson, sides: Sides = [AS_CONFIGURED, AS_CONFIGURED]): string[] {
  const { answer, difference = [] } = output;
  const reason = output.reason && withBareMarkers(output.reason);
  const undecided = (output.undecided ?? []).map((one) => ({ ...one, reason: withBareMarkers(one.reason) }));
  const order = Object.keys(CHANGES);
  const groups = groupPoints(difference).sort(
    (a, b) => order.indexOf(a.shared.change) - order.indexOf(b.shared.change),
  );
  const headings = {
    same: 'Same: no route is treated differently.',
    undecided: `Undecided: ${reason ?? ''}`,
    different: `Different: ${counted(groups.length, 'change')}`,
  };
  return [
    headings[answer],
    ...groups.flatMap((group) => describeGroup(group, sides)),
    ...(undecided.length > 1 ? describeUndecided(undecided) : []),
    ...describeOtherLines(output),
    ...(answer === 'different' && reason !== undefined ? ['', `There may be more. ${reason}`] : []),
  ];
}

/** A line for each problem, or a paragraph where it has a layout. */
export function describeProblems({ problems }: RtpolError): string {
  const parts = problems.map(({ layout, ...problem }) => {
    if (!layout) return describeProblem(problem);
    const heading = describeProblem({ ...problem, path: undefined, message: layout.heading });
    return paragraph(heading, layout.rows).map(printable).join('\n');
  });
  return parts.join('\n').trimStart();
}

/** Each reason once, with the chains that have it. */
function describeUndecided(undecided: NonNullable<DiffJson['undecided']>): string[] {
  const byReason = new Map<string, Map<string, string[]>>();
  for (const { 'attachment-point': point, direction, policy, reason } of undecided) {
    const chains = entryIn(byReason, reason, () => new Map<string, string[]>());
    entryIn(chains, direction ? `${direction} at` : 'policy', () => []).push(
      shortened(point ?? policy ?? ''),
    );
  }
  return [...byReason].flatMap(([reason, chains]) =>
    paragraph(
      `Not decided: ${reason}`,
      Array.from(chains, ([kind, names]) => [kind, names.join(', ')]),
    ),
  );
}

export function describeOtherLines({
  'other-line': lines = [],
  'uncompared-lines': uncompared = 0,
}: Pick<DiffJson, 'other-line' | 'uncompared-lines'>): string[] {
  if (uncompared > 0)
    return [
      '',
      `Not compared: ${counted(uncompared, 'line')} of a router's text that rtpol does not model, and that may bear on routes. Such lines are compared only between two routers' files.`,
    ];
  if (lines.length === 0) return [];
  const rows = lines.map(({ change, file, line, text }): Row => [
    change,
    `${file}:${line}: ${shortened(text)}`,
  ]);
  return paragraph('Changed lines that rtpol does not model', rows);
}

/** A difference, and the attachment points that have it. */
interface Group {
  readonly shared: DifferenceJson;
  readonly points: string[];
}

function groupPoints(differences: readonly DifferenceJson[]): Group[] {
  const groups = new Map<string, Group>();
  for (const { 'attachment-point': point, ...shared } of differences) {
    const group = entryIn(groups, JSON.stringify(shared), () => ({ shared, points: [] }));
    if (point !== undefined) group.points.push(point);
  }
  return [...groups.values()];
}

function describeGroup({ shared, points }: Group, sides: Sides): string[] {
  const { policy, direction, attribute, route, before = {}, after = {} } = shared;
  const pointNames = points.map((name) => shortened(name)).join(', ');
  const heading = changeTitle(shared);
  if (!route) return paragraph(`${heading}: ${policy === undefined ? pointNames : shortened(policy)}`, []);
  const place = direction
    ? `, on ${direction} at ${pointNames}`
    : policy === undefined
      ? ''
      : `, in policy ${shortened(policy)}`;
  return paragraph(heading + place, [
    ['before', describeOutcome(before, sides[0])],
    ['after', describeOutcome(after, sides[1])],
    ['prefixes', describeRanges(shared)],
    ...exampleRows(route),
    ...changeRows(before.route, after.route, attribute),
  ]);
}

function paragraph(heading: string, rows: readonly Row[]): string[] {
  return ['', heading, ...alignColumns(rows.map(([label, text]) => [`  ${label}`, text]))];
}

/** `decider` names the statement that decided, if one did. */
export function outcomeText(
  { result, undecided, error = '' }: OutcomeJson,
  decider: string | undefined,
): string {
  if (undecided) return 'undecided: it comes to the end, and there is no default';
  return result ? `${result}, by ${decider ?? "the chain's default"}` : `error: ${error}`;
}

function describeOutcome(outcome: OutcomeJson, names: WrittenNames): string {
  const by = outcome['decided-by'];
  return outcomeText(outcome, by && describeDecider({ policy: by.policy, name: by.statement }, names));
}

/** Such as `Attributes changed (local-pref, med)`. */
export function changeTitle({ change, attribute }: DifferenceJson): string {
  return CHANGES[change] + (attribute ? ` (${attribute.toSorted().join(', ')})` : '');
}

/** The end of a list of which `rest` items are left out. If `isPartial`, even those may not be all. */
export function listEnd(rest: number, isPartial: boolean | undefined): string {
  if (rest > 0) return ` and ${isPartial ? 'at least ' : ''}${grouped(rest)} more`;
  return isPartial ? ' and perhaps more' : '';
}

export function describeRanges({
  'prefix-range': ranges = [],
  'more-prefix-ranges': isCut,
}: DifferenceJson): string {
  if (ranges.length === 0) return 'not worked out';
  return ranges.slice(0, MOST_RANGES).join(', ') + listEnd(ranges.length - MOST_RANGES, isCut);
}

/** The route as one word for the shell. JSON's escapes stand for what would end the quotes or steer the terminal. */
export function exampleRows(route: RouteJson): Row[] {
  const path = route.bgp?.['as-path'] ?? '';
  const isLong = path.length > LONGEST_PATH;
  const json = JSON.stringify(
    isLong ? { ...route, bgp: { ...route.bgp, 'as-path': shortPath(path) } } : route,
  );
  const escaped = json.replace(
    /['\p{Cc}]/gu,
    (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const example: Row = ['example', `'${escaped}'`];
  return isLong ? [example, ['', 'The AS path is shortened. --format json has all of it.']] : [example];
}

function shortPath(path: string): string {
  const words = path.split(/(?<=[ ,])/);
  if (path.length <= LONGEST_PATH) return path;
  const [start, end] = [words.slice(0, PATH_END).join(''), words.slice(-PATH_END).join('')];
  return `${start}... ${grouped(words.length - 2 * PATH_END)} more ... ${end}`;
}

/** A row such as `local-pref 100 -> 200` for each attribute that differs, among `names` if given. */
export function changeRows(
  from: RouteJson | undefined,
  to: RouteJson | undefined,
  names?: readonly string[],
): Row[] {
  if (!from || !to) return [];
  const [before, after] = [attributeTexts(from), attributeTexts(to)];
  return (names ?? [...new Set([...before.keys(), ...after.keys()])])
    .filter((name) => before.get(name) !== after.get(name))
    .map((name) => {
      const [was, is] = [before, after].map((texts) => {
        const text = texts.get(name) ?? '(none)';
        return name === 'as-path' ? shortPath(text) || '(empty)' : text;
      });
      return ['', `${name} ${was!} -> ${is!}`];
    });
}

function attributeTexts({ bgp, ...others }: RouteJson): Map<string, string> {
  return new Map(
    Object.entries({ ...others, ...bgp }).map(([name, value]) => [name, [value].flat().join(' ')]),
  );
}
