// Steps as nested branches. The language has no jump, but its tests always see the route as it came. So the steps that a
// jump skips can stand under a second test of whatever led to the jump.
import { entryIn } from '../../../../yang/memoize.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';
import { allOf, ALWAYS, alwaysExits, anyOf, not, type RouterStep, type RouterTest } from '../../model.ts';
import { indented, remark } from '../writer.ts';
import { type Condition } from './text.ts';

/** Past this, later steps stand beside an `if`, and not in its `else`. */
const DEEPEST_ELSE = 8;

/** A string is a finished line. */
export type Statement = string | Choice;

interface Choice {
  readonly label?: string | undefined;
  readonly test: RouterTest;
  readonly then: Statement[];
  readonly else: Statement[];
}

/** What a step does by itself, and for an `if`, before its test. `to` is a label, or '' for the end of the policy. */
export type Speller = (step: RouterStep) => Work<{ lines: string[]; to?: string | undefined }>;

interface Block {
  readonly statements: Statement[];
  /** By a label beyond the block, the tests of which a route that jumps there passes one. */
  readonly jumps: Map<string, RouterTest[]>;
}

export function* withoutJumps(steps: readonly RouterStep[], spell: Speller): Work<Block> {
  const { statements, jumps }: Block = { statements: [], jumps: new Map() };
  /** The routes that skip the present step, other than on their way to `but`. */
  const skipping = (but?: string): RouterTest =>
    anyOf([...jumps].flatMap(([to, tests]) => (to === but ? [] : tests)));
  // Just the routes that skip nothing come to `scope`, unless it is stale.
  let [scope, depth, isStale] = [statements, 0, false];
  for (const step of steps) {
    if (shouldPause()) yield;
    if ((step.label && jumps.delete(step.label)) || isStale) {
      [scope, depth] = [jumps.size > 0 ? [] : statements, 0];
      if (jumps.size > 0) statements.push({ test: not(skipping()), then: scope, else: [] });
    }
    const { lines, to } = yield* spell(step);
    for (const line of lines) scope.push(line);
    const taken: [string, RouterTest][] = to === undefined ? [] : [[to, ALWAYS]];
    isStale = to !== undefined;
    if (step.kind === 'if') {
      const { label, test } = step;
      const then = yield* withoutJumps(step.then, spell);
      const otherwise = yield* withoutJumps(step.else ?? [], spell);
      scope.push({ label, test, then: then.statements, else: otherwise.statements });
      for (const [to, tests] of then.jumps) taken.push([to, allOf([test, anyOf(tests)])]);
      for (const [to, tests] of otherwise.jumps) taken.push([to, allOf([not(test), anyOf(tests)])]);
      isStale = taken.length > 0;
      if (isStale && alwaysExits(step.then) && otherwise.jumps.size === 0 && depth < DEEPEST_ELSE)
        [depth, scope, isStale] = [depth + Number(scope.length > 1), otherwise.statements, false];
    }
    const reached = taken.map(([to, test]) => [to, allOf([not(skipping(to)), test])] as const);
    for (const [to, test] of reached) entryIn(jumps, to, () => []).push(test);
  }
  return { statements, jumps };
}

interface Branch {
  readonly label?: string | undefined;
  readonly test: RouterTest;
  readonly lines: string[];
}

/** `conditionOf` is asked only for the tests that are printed, so that no unused set is defined. */
export function* printed(
  statements: readonly Statement[],
  conditionOf: (test: RouterTest) => Work<Condition>,
): Work<string[]> {
  const parts: string[][] = [];
  for (let at = 0; at < statements.length && !stops(parts.at(-1)); at++) {
    const first = statements[at]!;
    if (typeof first === 'string') {
      parts.push([first]);
      continue;
    }
    const branches: Branch[] = [];
    for (let [choice, allStop] = [first as Choice | undefined, true]; choice;) {
      if (shouldPause()) yield;
      const { label, test, then, else: rest }: Choice = choice;
      const lines = yield* printed(then, conditionOf);
      branches.push({ label, test, lines });
      allStop &&= stops(lines);
      const next =
        rest.length === 1 ? rest[0] : rest.length === 0 && allStop ? statements[at + 1] : undefined;
      choice = typeof next === 'object' && test !== ALWAYS ? next : undefined;
      if (choice) at += Number(rest.length === 0);
      else if (test !== ALWAYS) branches.push({ test: ALWAYS, lines: yield* printed(rest, conditionOf) });
    }
    parts.push(yield* ifLines(branches, conditionOf));
  }
  return parts.flat();
}

/** Whether the last line ends the policy for every route. */
export function stops(lines: readonly string[] = []): boolean {
  return lines.at(-1) === 'done' || lines.at(-1) === 'drop';
}

/** No branch is left empty: the later ones test that its condition does not hold. */
function* ifLines(
  branches: readonly Branch[],
  conditionOf: (test: RouterTest) => Work<Condition>,
): Work<string[]> {
  const [parts, idle] = [[] as string[][], [] as RouterTest[]];
  const count = branches.findLastIndex(({ lines }) => lines.length > 0) + 1;
  for (const { label, test, lines } of branches.slice(0, count)) {
    if (lines.length === 0) {
      idle.push(not(test));
      continue;
    }
    const condition = yield* conditionOf(allOf([...idle, test]));
    const body = label === undefined ? lines : [`# ${remark(label)}`.trim(), ...lines];
    if (condition === false) continue;
    if (condition === true)
      return parts.length > 0 ? [...parts.flat(), 'else', ...indented(body), 'endif'] : body;
    parts.push([`${parts.length > 0 ? 'elseif' : 'if'} ${condition.text} then`, ...indented(body)]);
  }
  return parts.length > 0 ? [...parts.flat(), 'endif'] : [];
}
