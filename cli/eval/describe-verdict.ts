// A verdict and its trace, for a person to read.
import { resultName, formatPrefix, joinValues, type RouteField } from '../../library/routes.ts';
import type { StepJson } from '../../library/messages/json-shapes.ts';
import { WrittenNames } from '../../library/written-names.ts';
import { counted, grouped } from '../../yang/errors.ts';
import { printable, shortened } from '../../yang/printable.ts';
import { alignColumns } from '../output.ts';
import { HIDDEN, type Decider, type Outcome } from './outcome.ts';

/** For a configuration that is not at hand. */
export const AS_CONFIGURED = new WrittenNames();

export function describeVerdict(
  { accepted, decidedBy, route }: Outcome,
  fields: readonly RouteField[],
  names = AS_CONFIGURED,
): string[] {
  const unnamed = decidedBy ? 'a statement that you may not read' : "the chain's default";
  const by = decidedBy && decidedBy !== HIDDEN ? describeStatement(decidedBy, names, true) : unnamed;
  const attributes = fields
    .filter(({ values }) => accepted && values(route).length > 0)
    .map(({ name, values }) => [`  ${name}`, joinValues(values(route))]);
  return [`${formatPrefix(route.prefix)}: ${resultName(accepted)}, by ${by}`, ...alignColumns(attributes)];
}

export function describeDecider(decider: Decider | undefined, names = AS_CONFIGURED): string {
  if (decider === HIDDEN) return '(hidden)';
  return decider ? describeStatement(decider, names) : '(default)';
}

/** Such as `IN / 10 (edge.conf:12)`, without the names that the file does not have. */
function describeStatement(decider: Decider, names: WrittenNames, isInWords = false): string {
  const { policy, statement, place, rule } = names.statement(decider.policy, decider.name);
  if (policy === undefined) return rule === undefined ? place! : `${place!} (${shortened(rule)})`;
  const own = statement === undefined ? '' : `${isInWords ? ', statement' : ' /'} ${shortened(statement)}`;
  return `${isInWords ? 'policy ' : ''}${shortened(policy)}${own}${place ? ` (${place})` : ''}`;
}

/** A statement's conditions come after the statements that it calls, as they are tested after them. */
export function describeTrace(steps: readonly StepJson[], names = AS_CONFIGURED): string[] {
  const lines: string[] = [];
  const open: StepJson[] = [];
  const closeDownTo = (depth: number): void => {
    while (open.length > depth) lines.push(...describeDetails(open.pop()!, names));
  };
  for (const step of steps) {
    closeDownTo(step.depth);
    lines.push(
      `${margin(step)}${describeStatement({ policy: step.policy, name: step.statement }, names)}: ${step.matched ? 'matches' : 'no match'}`,
    );
    open.push(step);
  }
  closeDownTo(0);
  return steps.length > 0 ? [...lines, ''] : [];
}

function describeDetails(step: StepJson, names: WrittenNames): string[] {
  const { condition = [], change = [] } = step;
  return [
    ...condition.map(
      ({ name, matched, reason }) => `${matched ? 'yes' : 'no '}  ${name}: ${names.reworded(reason)}`,
    ),
    ...change.map(({ attribute, from = '(none)', to = '(none)' }) => `set  ${attribute}: ${from} -> ${to}`),
  ].map((line) => `${margin(step)}    ${line}`);
}

function margin({ depth }: StepJson): string {
  return '    '.repeat(depth);
}

/** How many routes each statement decided. */
export class VerdictCounts {
  readonly totals = { accepted: 0, rejected: 0 };
  /** Split by result too, because a server hides the statements that the user may not read, whatever they decide. */
  readonly #byDecider = {
    accepted: new Map<Decider | undefined, number>(),
    rejected: new Map<Decider | undefined, number>(),
  };

  get routes(): number {
    return this.totals.accepted + this.totals.rejected;
  }

  add({ accepted, decidedBy }: Outcome): void {
    const counts = accepted ? this.#byDecider.accepted : this.#byDecider.rejected;
    counts.set(decidedBy, (counts.get(decidedBy) ?? 0) + 1);
    if (accepted) this.totals.accepted++;
    else this.totals.rejected++;
  }

  /** The totals, then the busiest statement first. */
  describe(names: WrittenNames): string[] {
    const { accepted, rejected } = this.totals;
    const width = grouped(this.routes).length + 2;
    const rows = Object.entries(this.#byDecider)
      .flatMap(([result, counts]) => [...counts].map(([by, count]) => ({ result, by, count })))
      .sort((a, b) => b.count - a.count)
      .map(({ result, by, count }) => [
        grouped(count).padStart(width),
        resultName(result === 'accepted'),
        printable(describeDecider(by, names)),
      ]);
    const totals = `${counted(this.routes, 'route')}: ${grouped(accepted)} accepted, ${grouped(rejected)} rejected`;
    return [totals, ...alignColumns(rows)];
  }
}
