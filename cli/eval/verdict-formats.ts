// A line for each route's verdict.
import {
  resultName,
  attributesJson,
  differOnlyInPrefix,
  formatPrefix,
  joinValues,
  type Route,
  type RouteField,
} from '../../library/routes.ts';
import type { WrittenNames } from '../../library/written-names.ts';
import { printable, printableJson } from '../../yang/printable.ts';
import { csvCell, printableLines } from '../output.ts';
import { alikeOutcomes, perRun } from '../table/per-run.ts';
import { csvCellsWriter, fieldWriter } from '../table/route-fields.ts';
import { noRows, type Layout, type RowFormat } from '../table/stream-routes.ts';
import { describeDecider, describeTrace } from './describe-verdict.ts';
import { HIDDEN, type Decider, type Outcome } from './outcome.ts';

type VerdictFormat = RowFormat<[route: Route, outcome: Outcome]> & Pick<Layout, 'noVerdictRow'>;

const PREFIX_WIDTH = 18;

export const VERDICT_FORMATS = { table, jsonl, csv, summary: (): VerdictFormat => noRows() };

/** Rows are written as they come, so the widths are fixed, and a longer cell pushes the others along. */
function table(fields: readonly RouteField[], names?: WrittenNames): VerdictFormat {
  const columns = (neighbor: string, result: string, decider: string, changes: string): string =>
    [
      '',
      neighbor.padEnd(15),
      result.padEnd(12),
      changes ? `${decider.padEnd(32)}  ${changes}\n` : `${decider}\n`,
    ].join('  ');
  const decider = perDecider((by) => printable(describeDecider(by, names)));
  const changesOf = changesWriter(fields);
  const rest = perRun<{ route: Route; outcome: Outcome }, string>(
    (one, other) => alikeOutcomes(one.outcome, other.outcome) && differOnlyInPrefix(one.route, other.route),
    ({ route, outcome: { accepted, decidedBy, route: after } }) => {
      const changes = accepted ? changesOf(route, after) : '';
      return columns(route.neighbor ?? '-', resultName(accepted), decider(decidedBy), changes);
    },
  );
  return {
    header: 'PREFIX'.padEnd(PREFIX_WIDTH) + columns('NEIGHBOR', 'RESULT', 'DECIDED BY', 'CHANGES'),
    noVerdictRow: ({ prefix, neighbor = '-' }) =>
      formatPrefix(prefix).padEnd(PREFIX_WIDTH) + columns(neighbor, 'no verdict', '-', ''),
    row(route, outcome) {
      const row = formatPrefix(route.prefix).padEnd(PREFIX_WIDTH) + rest({ route, outcome });
      if (!outcome.steps) return row;
      return row + printableLines(describeTrace(outcome.steps, names).map((line) => line && `    ${line}`));
    },
  };
}

function changesWriter(fields: readonly RouteField[]): (before: Route, after: Route) => string {
  const writer = (field: RouteField): ((route: Route) => string) =>
    fieldWriter(field, (values) => printable(joinValues(values)));
  const columns = fields.map((field) => ({ ...field, from: writer(field), to: writer(field) }));
  return (before, after) => {
    let changes = '';
    for (const { name, held, from, to } of columns) {
      if (held(before) === held(after) || from(before) === to(after)) continue;
      changes += `${changes && ', '}${name} ${to(after) || '(none)'}`;
    }
    return changes;
  };
}

function jsonl(): VerdictFormat {
  const members = verdictMembersWriter();
  return {
    header: '',
    noVerdictRow: ({ prefix }, error) =>
      `${printableJson(JSON.stringify({ prefix: formatPrefix(prefix), error }))}\n`,
    row(route, outcome) {
      const prefix = formatPrefix(route.prefix);
      return `{"prefix":"${prefix}",${members(outcome, prefix)}}\n`;
    },
  };
}

/** Writes the members of rtpol's `verdict` grouping in RFC 7951 JSON. */
export function verdictMembersWriter(): (outcome: Outcome, prefix: string) => string {
  const decider = perDecider((by) => {
    if (by === HIDDEN) return ',"decider-hidden":true';
    return by
      ? `,"decided-by":${printableJson(JSON.stringify({ policy: by.policy, statement: by.name }))}`
      : '';
  });
  // The parts on either side of an accepted route's prefix.
  const parts = perRun(alikeOutcomes, ({ accepted, decidedBy, isUndecided, route, steps }: Outcome) => {
    const verdict = isUndecided
      ? '"undecided":true'
      : `"result":"${resultName(accepted)}"${decider(decidedBy)}`;
    const trace = steps?.length ? `,"step":${printableJson(JSON.stringify(steps, omitEmptyList))}` : '';
    if (!accepted) return { start: [verdict, trace].join(''), end: '' };
    return {
      start: [verdict, ',"route":{"prefix":"'].join(''),
      end: ['"', attributesJson(route), '}', trace].join(''),
    };
  });
  return (outcome, prefix) => {
    const { start, end } = parts(outcome);
    return end ? start + prefix + end : start;
  };
}

/** In YANG, a list without entries does not exist. */
function omitEmptyList(_name: string, value: unknown): unknown {
  return Array.isArray(value) && value.length === 0 ? undefined : value;
}

function csv(fields: readonly RouteField[]): VerdictFormat {
  const attributeCells = csvCellsWriter(fields);
  const emptyCells = ','.repeat(fields.length - 1);
  const verdictCells = verdictCellsWriter();
  const rest = perRun(alikeOutcomes, (outcome: Outcome) => {
    const attributes = outcome.accepted ? attributeCells(outcome.route) : emptyCells;
    return ['', verdictCells(outcome), `${attributes}\n`].join(',');
  });
  return {
    header: `prefix,result,policy,statement,${fields.map(({ name }) => name).join(',')}\n`,
    noVerdictRow: ({ prefix }) => `${formatPrefix(prefix)},no-verdict,,,${emptyCells}\n`,
    row: (route, outcome) => formatPrefix(route.prefix) + rest(outcome),
  };
}

/** Writes three CSV cells: the result, the policy and the statement. */
export function verdictCellsWriter(): (outcome: Outcome) => string {
  const decider = perDecider((by) => (by ? `${csvCell(by.policy)},${csvCell(by.name)}` : ','));
  return ({ accepted, decidedBy, isUndecided }) =>
    `${isUndecided ? 'undecided' : resultName(accepted)},${decider(decidedBy)}`;
}

function perDecider(write: (by: Decider | undefined) => string): (by: Decider | undefined) => string {
  const texts = new Map<Decider | undefined, string>();
  return (by) => texts.get(by) ?? texts.set(by, write(by)).get(by)!;
}
