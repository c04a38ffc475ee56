// A verdict and its trace, for a person to read.
import type { StepJson, VerdictJson } from '../server/operations/json-api.ts';
import { alignColumns } from './output.ts';

export function describeVerdict(
  prefix: string,
  { result, 'decided-by': decider, route }: VerdictJson,
): string[] {
  const by = decider ? `policy ${decider.policy}, statement ${decider.statement}` : "the chain's default";
  const attributes = Object.entries(route ?? {})
    .filter(([name]) => name !== 'prefix')
    .map(([name, value]) => [`  ${name}`, [value].flat().join(' ')]);
  return [`${prefix}: ${result}, by ${by}`, ...alignColumns(attributes)];
}

/** A statement's conditions come after the statements that it calls, as they are tested after them. */
export function describeTrace(steps: readonly StepJson[]): string[] {
  const lines: string[] = [];
  const open: StepJson[] = [];
  const closeDownTo = (depth: number): void => {
    while (open.length > depth) lines.push(...describeDetails(open.pop()!));
  };
  for (const step of steps) {
    closeDownTo(step.depth);
    lines.push(`${margin(step)}${step.policy} / ${step.statement}: ${step.matched ? 'matches' : 'no match'}`);
    open.push(step);
  }
  closeDownTo(0);
  return steps.length > 0 ? [...lines, ''] : [];
}

function describeDetails(step: StepJson): string[] {
  const { condition = [], change = [] } = step;
  return [
    ...condition.map(({ name, matched, reason }) => `${matched ? 'yes' : 'no '}  ${name}: ${reason}`),
    ...change.map(({ attribute, from = '(none)', to = '(none)' }) => `set  ${attribute}: ${from} -> ${to}`),
  ].map((line) => `${margin(step)}    ${line}`);
}

function margin({ depth }: StepJson): string {
  return '    '.repeat(depth);
}
