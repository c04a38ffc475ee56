// A route that is passed or changed has a ticket, and is accepted unless a later statement drops it.
import { ALWAYS, alwaysExits, decision, isExit } from '../model.ts';
import type { RouterPolicy, RouterStep, RouterTest } from '../model.ts';

/** A branch of an `if`. The test of an `else` is undefined. */
export interface Choice {
  readonly label: string;
  readonly line: number;
  readonly test: RouterTest | undefined;
  readonly body: readonly Step[];
}

/** Each change is followed by a `pass`. */
export type Step = RouterStep | Choice[];

/** The branches of a longer `if` jump to its end, so that they need not nest. */
const MOST_NESTED_BRANCHES = 8;

/** Whether each route has a ticket or its verdict after these. */
export function alwaysPasses(steps: readonly Step[]): boolean {
  return steps.some((step) =>
    Array.isArray(step)
      ? !step.at(-1)!.test && step.every(({ body }) => alwaysPasses(body))
      : step.kind === 'pass' || step.kind === 'accept' || step.kind === 'reject',
  );
}

/** Keeps only the tickets that make a difference, since each doubles the statements after it. */
export function bodyOf(steps: readonly Step[], mayReturn: boolean): Pick<RouterPolicy, 'body' | 'otherwise'> {
  const passesAll = !mayReturn && alwaysPasses(steps);
  const counts = new Map<string, number>();
  const distinct = (label: string): string => {
    const count = counts.set(label, (counts.get(label) ?? 0) + 1).get(label)!;
    return count > 1 ? `${label} (${count})` : label;
  };

  /** Actions that stand together share one label, which may be their `if`'s. */
  function block(
    given: readonly Step[],
    isLast: boolean,
    isLabelled: boolean,
    hasTicket: boolean,
  ): RouterStep[] {
    const made: RouterStep[] = [];
    let pass: RouterStep | undefined;
    const add = ({ label, ...step }: RouterStep): void => {
      made.push(isLabelled || label === undefined ? step : { ...step, label: distinct(label) });
      isLabelled = true;
    };
    for (const step of given) {
      if (Array.isArray(step)) {
        if (pass && !hasTicket) add(pass);
        hasTicket ||= pass !== undefined;
        for (const one of branches(step, isLast && step === given.at(-1), hasTicket)) made.push(one);
        [pass, isLabelled] = [undefined, false];
      } else if (step.kind === 'pass') pass = step;
      else {
        if (step.kind === 'return' && pass) add(pass);
        add(step);
        if (isExit(step)) return made;
      }
    }
    if (pass && (isLast || !hasTicket)) add(isLast ? { ...pass, kind: 'accept' } : pass);
    return made;
  }

  function branches(choices: readonly Choice[], isLast: boolean, hasTicket: boolean): RouterStep[] {
    const made: RouterStep[] = [];
    let [rest, end] = [made, undefined as string | undefined];
    for (const { label, line, test = ALWAYS, body } of choices) {
      const step = {
        kind: 'if',
        label: distinct(label),
        line,
        test,
        then: block(body, isLast, true, hasTicket),
      } as const;
      if (alwaysExits(step.then) || body === choices.at(-1)!.body) rest.push(step);
      else if (choices.length > MOST_NESTED_BRANCHES)
        rest.push({ ...step, then: [...step.then, { kind: 'goto', to: (end ??= distinct('endif')) }] });
      else {
        const others: RouterStep[] = [];
        rest.push({ ...step, else: others });
        rest = others;
      }
    }
    if (end !== undefined) made.push({ kind: 'if', label: end, isImplied: true, test: ALWAYS, then: [] });
    return made;
  }

  const body = block(steps, true, false, passesAll);
  const label = passesAll ? 'end-policy' : 'implicit drop';
  return {
    body,
    otherwise:
      alwaysExits(body) && !mayReturn && passesAll
        ? undefined
        : decision(passesAll, { label, isImplied: true }),
  };
}
