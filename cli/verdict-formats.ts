// A line for each route's verdict.
import { differOnlyInPrefix, type Route } from '../evaluator/route.ts';
import { resultName } from '../evaluator/evaluate.ts';
import { formatPrefix } from '../yang/types/ip.ts';
import { describeDecider, describeTrace } from './describe-verdict.ts';
import type { Decider, Outcome } from './judge.ts';
import { csvCell, printable, printableLines } from './output.ts';
import { attributesJsonWriter, fieldWriter, joinValues, type RouteField } from './route-fields.ts';

export interface VerdictFormat {
  readonly header: string;
  /** With its line ending. */
  readonly row: (route: Route, outcome: Outcome) => string;
}

const PREFIX_WIDTH = 18;

export const VERDICT_FORMATS = { table, jsonl, csv, summary };

/** Rows are written as they come, so the widths are fixed, and a longer cell pushes the others along. */
function table(fields: readonly RouteField[]): VerdictFormat {
  const columns = (neighbor: string, result: string, decider: string, changes: string): string =>
    [
      '',
      neighbor.padEnd(15),
      result.padEnd(12),
      changes ? `${decider.padEnd(32)}  ${changes}\n` : `${decider}\n`,
    ].join('  ');
  const decider = perDecider((by) => printable(describeDecider(by)));
  const changesOf = changesWriter(fields);
  const rest = perRun(({ accepted, decidedBy, route: after }, route) => {
    const changes = accepted ? changesOf(route, after) : '';
    return columns(route.neighbor ?? '-', resultName(accepted), decider(decidedBy), changes);
  }, differOnlyInPrefix);
  return {
    header: 'PREFIX'.padEnd(PREFIX_WIDTH) + columns('NEIGHBOR', 'RESULT', 'DECIDED BY', 'CHANGES'),
    row(route, outcome) {
      const row = formatPrefix(route.prefix).padEnd(PREFIX_WIDTH) + rest(outcome, route);
      if (!outcome.steps) return row;
      return row + printableLines(describeTrace(outcome.steps).map((line) => line && `    ${line}`));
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
  const attributesJson = attributesJsonWriter(fields);
  const decider = perDecider((by) =>
    by ? `,"decided-by":${JSON.stringify({ policy: by.policy, statement: by.name })}` : '',
  );
  // An accepted route's prefix stands twice in its line, and these are the parts after each.
  const parts = perRun(({ accepted, decidedBy, route, steps }) => {
    const verdict = `","result":"${resultName(accepted)}"${decider(decidedBy)}`;
    const end = steps?.length ? `,"step":${JSON.stringify(steps, omitEmptyList)}}\n` : '}\n';
    if (!accepted) return { middle: '', end: [verdict, end].join('') };
    return {
      middle: [verdict, ',"route":{"prefix":"'].join(''),
      end: ['"', attributesJson(route), '}', end].join(''),
    };
  });
  return {
    header: '',
    row(route, outcome) {
      const prefix = formatPrefix(route.prefix);
      const { middle, end } = parts(outcome, route);
      return `{"prefix":"${prefix}${middle && middle + prefix}${end}`;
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
  const rest = perRun(({ accepted, decidedBy, route }) => {
    const attributes = cells.map((cell) => (accepted ? cell(route) : '')).join(',');
    return ['', resultName(accepted), decider(decidedBy), `${attributes}\n`].join(',');
  });
  return {
    header: `prefix,result,policy,statement,${fields.map(({ name }) => name).join(',')}\n`,
    row: (route, outcome) => formatPrefix(route.prefix) + rest(outcome, route),
  };
}

function summary(): VerdictFormat {
  return { header: '', row: () => '' };
}

/**
 * Writes once for a run of verdicts that differ only in their prefix, as most of a real table does. `write`
 * should use `join`: its result is flat, whereas V8 would walk a concatenation again for every row.
 */
function perRun<Text>(
  write: (outcome: Outcome, route: Route) => Text,
  isInputAlike: (one: Route, other: Route) => boolean = () => true,
): (outcome: Outcome, route: Route) => Text {
  let last: { outcome: Outcome; route: Route; text: Text } | undefined;
  return (outcome, route) => {
    const isSameRun =
      last?.outcome.accepted === outcome.accepted &&
      last.outcome.decidedBy === outcome.decidedBy &&
      last.outcome.steps === outcome.steps &&
      differOnlyInPrefix(last.outcome.route, outcome.route) &&
      isInputAlike(last.route, route);
    if (!isSameRun) last = { outcome, route, text: write(outcome, route) };
    return last!.text;
  };
}

function perDecider(write: (by: Decider | undefined) => string): (by: Decider | undefined) => string {
  const texts = new Map<Decider | undefined, string>();
  return (by) => texts.get(by) ?? texts.set(by, write(by)).get(by)!;
}
