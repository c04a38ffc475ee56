// What `rtpol diff` prints: a line for each route that differs, or the differences in groups.
import { attributesJson, formatPrefix, joinValues, type RouteField } from '../../library/routes.ts';
import { changeOf, type Change, type Comparison } from '../../library/jobs/compare.ts';
import type { WrittenNames } from '../../library/written-names.ts';
import { counted, grouped } from '../../yang/errors.ts';
import { printable } from '../../yang/printable.ts';
import { describeDecider } from '../eval/describe-verdict.ts';
import type { Outcome } from '../eval/outcome.ts';
import { verdictCellsWriter, verdictMembersWriter } from '../eval/verdict-formats.ts';
import { alignColumns, csvCell } from '../output.ts';
import { perRun } from '../table/per-run.ts';
import { csvCellsWriter } from '../table/route-fields.ts';
import { noRows, type RowFormat } from '../table/stream-routes.ts';
import { alikeDifferences, changedAttributes, type Difference } from './difference.ts';

type DifferenceFormat = RowFormat<[difference: Difference]>;

export const DIFFERENCE_FORMATS = { table: noRows, jsonl, csv, summary: noRows };

function jsonl(): DifferenceFormat {
  const attributes = perRun(alikeDifferences, ({ route }) => [attributesJson(route), '}'].join(''));
  // One for each side, as each remembers its last verdict.
  const [before, after] = [verdictMembersWriter(), verdictMembersWriter()];
  return {
    header: '',
    row(difference) {
      const prefix = formatPrefix(difference.route.prefix);
      return (
        `{"route":{"prefix":"${prefix}"${attributes(difference)},` +
        `"before":{${before(difference.before, prefix)}},"after":{${after(difference.after, prefix)}}}\n`
      );
    },
  };
}

function csv(fields: readonly RouteField[]): DifferenceFormat {
  const [verdictCells, attributeCells] = [verdictCellsWriter(), csvCellsWriter(fields)];
  const rest = perRun(alikeDifferences, (difference) =>
    [
      '',
      changeOf(difference),
      verdictCells(difference.before),
      verdictCells(difference.after),
      csvCell(changedAttributes(difference, fields)),
      `${attributeCells(difference.route)}\n`,
    ].join(','),
  );
  const sides = ['before', 'after'].map((side) => `${side}-result,${side}-policy,${side}-statement`);
  return {
    header: `${['prefix', 'change', ...sides, 'changed-attributes', ...fields.map(({ name }) => name)].join(',')}\n`,
    row: (difference) => formatPrefix(difference.route.prefix) + rest(difference),
  };
}

const EXAMPLES = 3;

/** The attributes that are shown to tell apart routes with the same prefix. */
const IDENTIFYING = ['neighbor', 'as-path'];

interface Group {
  readonly change: Change;
  count: number;
  /** The first few differences of the group, each with a different prefix. */
  readonly examples: Difference[];
}

/** Counts differences by their kind and their two deciding statements. */
export class DifferenceGroups {
  readonly totals: Partial<Record<Change, number>> & { compared: number } = {
    compared: 0,
    'newly-accepted': 0,
    'newly-rejected': 0,
    'attributes-changed': 0,
  };
  readonly #groups = new Map<string, Group>();

  readonly #groupOf = perRun(belongTogether, (difference): Group => {
    const change = changeOf(difference);
    const deciders = [difference.before, difference.after].map(({ decidedBy: by }) => [by?.policy, by?.name]);
    const key = JSON.stringify([change, deciders]);
    if (!this.#groups.has(key)) this.#groups.set(key, { change, count: 0, examples: [] });
    return this.#groups.get(key)!;
  });

  add({ differences, count }: Comparison<Outcome>): void {
    this.totals.compared += count;
    for (const difference of differences) {
      const group = this.#groupOf(difference);
      group.count++;
      this.totals[group.change] = (this.totals[group.change] ?? 0) + 1;
      if (group.examples.length < EXAMPLES && !group.examples.map(prefixOf).includes(prefixOf(difference)))
        group.examples.push(difference);
    }
  }

  /** The totals, then each kind of change with its largest group first. */
  describe(fields: readonly RouteField[], withoutVerdict: number, names: readonly WrittenNames[]): string[] {
    const { compared, ...counts } = this.totals;
    const groups = [...this.#groups.values()].sort((a, b) => b.count - a.count);
    const totals = Object.entries(counts).map(([change, count]) => `${grouped(count)} ${inWords(change)}`);
    return [
      `${counted(compared, 'route')}: ${groups.length > 0 ? totals.join(', ') : 'no differences'}`,
      ...(withoutVerdict > 0 ? [`Not compared: ${counted(withoutVerdict, 'route')} without a verdict`] : []),
      ...Object.keys(counts)
        .flatMap((change) => groups.filter((group) => group.change === change))
        .flatMap((group) => describeGroup(group, fields, names)),
    ];
  }
}

function belongTogether(one: Difference, other: Difference): boolean {
  return (
    one.before.decidedBy === other.before.decidedBy &&
    one.after.decidedBy === other.after.decidedBy &&
    changeOf(one) === changeOf(other)
  );
}

function describeGroup(
  { change, count, examples }: Group,
  fields: readonly RouteField[],
  names: readonly WrittenNames[],
): string[] {
  const { before, after } = examples[0]!;
  const identifying = fields.filter(
    ({ name, values }) =>
      IDENTIFYING.includes(name) && examples.some(({ route }) => values(route).length > 0),
  );
  const rows = examples.map((example) => [
    `  ${prefixOf(example)}`,
    ...identifying.map(({ name, values }) => `${name} ${joinValues(values(example.route)) || '(none)'}`),
    changedAttributes(example, fields),
  ]);
  return [
    '',
    `${counted(count, 'route')}, ${inWords(change)}: ${endOf(before, names[0])} -> ${endOf(after, names[1])}`,
    ...alignColumns(rows.map((row) => row.map(printable))),
    ...(count > examples.length ? [`  and ${grouped(count - examples.length)} more`] : []),
  ];
}

function endOf({ decidedBy, isUndecided }: Outcome, names?: WrittenNames): string {
  return isUndecided ? '(undecided)' : describeDecider(decidedBy, names);
}

function prefixOf({ route }: Difference): string {
  return formatPrefix(route.prefix);
}

function inWords(change: string): string {
  return change.replace('-', ' ');
}
