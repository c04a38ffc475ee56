// How each session stands with each check.
import { entryIn } from '../../yang/memoize.ts';
import type { Cause } from './causes.ts';
import type { Rule } from './checks/check.ts';
import type { Severity } from './intent.ts';
import type { Neighbor } from './network.ts';
import type { Finding } from './report.ts';
import type { Review } from './review.ts';

/** `known` is a finding that the baseline has too. */
export type Standing =
  Severity | 'known' | 'undecided' | 'waived' | 'not-checked' | 'proved' | 'inapplicable';

export interface Cell {
  readonly standing: Standing;
  readonly cause?: Cause | undefined;
}

export interface Row {
  readonly neighbor: Neighbor;
  /** In the order of the rules. */
  readonly cells: readonly Cell[];
}

const [PROVED, UNDECIDED, INAPPLICABLE] = [
  { standing: 'proved' },
  { standing: 'undecided' },
  { standing: 'inapplicable' },
] as const;

/** By the routers' names, a row for each session to which some rule applies. A leak counts at both its ends. */
export function gridOf(review: Review): Map<string, Row[]> {
  const marks = new Map<Neighbor, Map<Rule, Cell>>();
  /** The first mark of a cell stays. */
  const mark = (rule: Rule, neighbors: readonly Neighbor[], cell: Cell): void => {
    for (const neighbor of neighbors)
      entryIn(
        entryIn(marks, neighbor, () => new Map<Rule, Cell>()),
        rule,
        () => cell,
      );
  };
  const endsOf = ({ neighbor, to = [] }: Pick<Finding, 'neighbor' | 'to'>): Neighbor[] => [
    neighbor,
    ...to.map((arrival) => arrival.neighbor),
  ];
  for (const cause of review.causes)
    for (const { finding, to } of cause.members)
      mark(cause.rule, endsOf({ neighbor: finding.neighbor, to }), { standing: cause.severity, cause });
  for (const finding of review.known) mark(finding.rule, endsOf(finding), { standing: 'known' });
  for (const { rule, neighbor } of review.undecided) mark(rule, [neighbor], UNDECIDED);
  const waived = review.waived.flatMap(({ subject }) => ('rule' in subject ? subject : []));
  for (const subject of waived) mark(subject.rule, endsOf(subject), { standing: 'waived' });
  for (const { rule, neighbor } of review.notChecked) mark(rule, [neighbor], { standing: 'not-checked' });

  // A route that could not be followed to its end might have come from any session, or gone to any.
  const open = new Set(
    [...review.undecided, ...waived.filter((one) => 'reason' in one)].map(({ rule }) => rule),
  );
  const unmarked = (rule: Rule, neighbor: Neighbor): Cell => {
    const { sessions, isAcross } = review.asked.get(rule) ?? {};
    if (!sessions?.has(neighbor)) return INAPPLICABLE;
    return isAcross && (open.has(rule) || review.network.unread.length > 0) ? UNDECIDED : PROVED;
  };
  const rows = new Map<string, Row[]>();
  const isInternal = ({ type }: Neighbor): number => Number(type === 'internal');
  for (const neighbor of review.neighbors.toSorted((a, b) => isInternal(a) - isInternal(b))) {
    const cells = review.rules.map((rule) => marks.get(neighbor)?.get(rule) ?? unmarked(rule, neighbor));
    if (cells.some((cell) => cell !== INAPPLICABLE))
      entryIn(rows, neighbor.router.name, () => []).push({ neighbor, cells });
  }
  return rows;
}
