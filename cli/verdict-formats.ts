// A line for each route's verdict.
import type { Route } from '../evaluator/route.ts';
import { resultName } from '../server/operations/verdict-output.ts';
import { formatPrefix } from '../yang/types/ip.ts';
import { describeDecider, describeTrace } from './describe-verdict.ts';
import type { Decider, Outcome } from './judge.ts';
import { csvCell, printable, printableLines } from './output.ts';
import { fieldWriter, joinValues, routeJsonWriter, type RouteField } from './route-fields.ts';

export interface VerdictFormat {
  readonly header: string;
  /** With its line ending. */
  readonly row: (route: Route, outcome: Outcome) => string;
}

export const VERDICT_FORMATS = { table, jsonl, csv, summary };

/** Rows are written as they come, so the widths are fixed, and a longer cell pushes the others along. */
function table(fields: readonly RouteField[]): VerdictFormat {
  const start = (prefix: string, neighbor: string, result: string): string =>
    `${prefix.padEnd(18)}  ${neighbor.padEnd(15)}  ${result.padEnd(12)}  `;
  const decider = perDecider((by) => printable(describeDecider(by)));
  const changesOf = changesWriter(fields);
  return {
    header: `${start('PREFIX', 'NEIGHBOR', 'RESULT')}${'DECIDED BY'.padEnd(32)}  CHANGES\n`,
    row(route, { accepted, decidedBy, route: after, steps }) {
      const changes = accepted && after !== route ? changesOf(route, after) : '';
      const end = changes ? `${decider(decidedBy).padEnd(32)}  ${changes}` : decider(decidedBy);
      const row = `${start(formatPrefix(route.prefix), route.neighbor ?? '-', resultName(accepted))}${end}\n`;
      if (!steps?.length) return row;
      return row + printableLines(describeTrace(steps).map((line) => line && `    ${line}`));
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

function jsonl(fields: readonly RouteField[]): VerdictFormat {
  const routeJson = routeJsonWriter(fields);
  const decider = perDecider((by) =>
    by ? `,"decided-by":${JSON.stringify({ policy: by.policy, statement: by.name })}` : '',
  );
  return {
    header: '',
    row({ prefix }, { accepted, decidedBy, route, steps }) {
      const after = accepted ? `,"route":${routeJson(route)}` : '';
      const trace = steps?.length ? `,"step":${JSON.stringify(steps, omitEmptyList)}` : '';
      return `{"prefix":"${formatPrefix(prefix)}","result":"${resultName(accepted)}"${decider(decidedBy)}${after}${trace}}\n`;
    },
  };
}

/** In YANG, a list without entries does not exist. */
function omitEmptyList(_name: string, value: unknown): unknown {
  return Array.isArray(value) && value.length === 0 ? undefined : value;
}

function csv(fields: readonly RouteField[]): VerdictFormat {
  const cells = fields.map((field) => fieldWriter(field, (values) => csvCell(joinValues(values))));
  const decider = perDecider((by) => (by ? `${csvCell(by.policy)},${csvCell(by.name)}` : ','));
  const noAttributes = ','.repeat(fields.length);
  return {
    header: `prefix,result,policy,statement,${fields.map(({ name }) => name).join(',')}\n`,
    row({ prefix }, { accepted, decidedBy, route }) {
      const attributes = accepted ? cells.reduce((text, cell) => `${text},${cell(route)}`, '') : noAttributes;
      return `${formatPrefix(prefix)},${resultName(accepted)},${decider(decidedBy)}${attributes}\n`;
    },
  };
}

function summary(): VerdictFormat {
  return { header: '', row: () => '' };
}

function perDecider(write: (by: Decider | undefined) => string): (by: Decider | undefined) => string {
  const texts = new Map<Decider | undefined, string>();
  return (by) => texts.get(by) ?? texts.set(by, write(by)).get(by)!;
}
