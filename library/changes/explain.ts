// Adds to a diff's output what a reviewer needs: the statement behind each difference, and each setting's two values.
import { chainOf } from '../../evaluator/model/chains.ts';
import { pointNamed } from '../../evaluator/model/session.ts';
import { RtpolError } from '../../yang/errors.ts';
import { entryIn } from '../../yang/memoize.ts';
import type { DataPath } from '../../yang/model.ts';
import { evaluateJson, selectorFromJson } from '../json-api.ts';
import type { Loaded } from '../load.ts';
import type { ChainJson, DifferenceJson, DiffJson, RouteJson, StepJson } from '../messages/json-shapes.ts';
import { WrittenNames } from '../written-names.ts';

export interface PlaceJson {
  readonly file: string;
  readonly line?: number | undefined;
}

/** A statement by the names that its file has for it. */
export interface WrittenJson {
  readonly policy?: string | undefined;
  readonly statement?: string | undefined;
}

export interface ExplainedDifference extends DifferenceJson {
  /** Where the example's ways through the two chains part. Absent if at no statement. */
  readonly cause?: WrittenJson | undefined;
  readonly 'old-decider'?: WrittenJson | undefined;
  readonly 'new-decider'?: WrittenJson | undefined;
  /** Of the cause, or of its policy on a side that lacks the statement, or else of the session. */
  readonly old?: PlaceJson | undefined;
  readonly new?: PlaceJson | undefined;
  /** For `session-changed`. A value is absent where the leaf is. */
  readonly setting?:
    readonly { name: string; before: string | undefined; after: string | undefined }[] | undefined;
}

export interface ExplainedDiff extends DiffJson {
  readonly difference?: readonly ExplainedDifference[];
}

interface Named {
  readonly policy: string;
  readonly statement: string;
}

type Both<One> = readonly [before: One, after: One];

/** One side's chain, and the example's way through it. */
interface Way {
  readonly loaded: Loaded;
  /** The chain's own, and all that those call. */
  readonly policies: ReadonlySet<string>;
  readonly steps: readonly StepJson[];
  readonly decider: Named | undefined;
}

/** `chain` is the one that the question named, if any. */
export function explain(output: DiffJson, sides: Both<Loaded>, chain?: ChainJson): ExplainedDiff {
  const { difference: differences } = output;
  if (!differences) return output;
  const known = new Map<string, { cause: Named | undefined }>();
  const causes = differences.map((one) => {
    const { route, 'attachment-point': point, direction, policy, before, after } = one;
    if (!route) return undefined;
    const own: ChainJson =
      chain ??
      (point !== undefined && direction
        ? { 'attachment-point': point, direction }
        : { policy: [policy!], 'default-policy': 'reject-route' });
    const policies = sides.map((side) => policiesOf(side, own));
    const key = JSON.stringify([one.change, route, before, after, policies.map((names) => [...names])]);
    const wayOn = (index: 0 | 1): Way => ({
      loaded: sides[index],
      policies: policies[index]!,
      steps: traceOf(sides[index], own, route),
      decider: [before, after][index]?.['decided-by'],
    });
    return entryIn(known, key, () => ({ cause: causeOf(one, wayOn(0), wayOn(1)) })).cause;
  });
  const [old, now] = sides.map((side) => placesOn(side, differences, causes));
  const names = sides.map((side) => new WrittenNames(side));
  const written = (named: Named | undefined, side: number): WrittenJson | undefined => {
    const found = named && names[side]!.statement(named.policy, named.statement);
    return found && { policy: found.policy ?? found.rule, statement: found.statement };
  };
  return {
    ...output,
    difference: differences.map((one, index) => ({
      ...one,
      cause: written(causes[index], causes[index] && statementIn(sides[1], causes[index]) ? 1 : 0),
      'old-decider': written(one.before?.['decided-by'], 0),
      'new-decider': written(one.after?.['decided-by'], 1),
      old: old![index],
      new: now![index],
      setting: one.change === 'session-changed' ? settingsOf(one, sides) : undefined,
    })),
  };
}

function policiesOf({ engine, compiled: { model } }: Loaded, chain: ChainJson): Set<string> {
  const names = new Set(chainOf(model, selectorFromJson(engine, chain)).policies.map(({ name }) => name));
  for (const name of names)
    for (const callee of model.policies.get(name)?.callees.keys() ?? []) names.add(callee);
  return names;
}

/** A route that gets no verdict has no trace. */
function traceOf(loaded: Loaded, chain: ChainJson, route: RouteJson): readonly StepJson[] {
  try {
    return evaluateJson(loaded, { ...chain, route, trace: true }).step ?? [];
  } catch (error) {
    if (error instanceof RtpolError) return [];
    throw error;
  }
}

/**
 * A term that no longer rejects a route hands it to a different statement on each session, so the pair of deciding
 * statements would split one edit into many.
 */
function causeOf({ change }: DifferenceJson, old: Way, now: Way): Named | undefined {
  const isEdited = (one: Named | undefined, other: Way): boolean =>
    one !== undefined &&
    (!other.policies.has(one.policy) ||
      !statementIn(other.loaded, one) ||
      other.steps.some((step) => isSame(step, one) && !step.matched));
  const blame = (was: Named | undefined, is: Named | undefined): Named | undefined =>
    isSame(was, is) || isEdited(was, now) ? was : isEdited(is, old) ? is : undefined;
  const firstToDiffer = (counts: (step: StepJson) => boolean): Named | undefined => {
    const [was, is] = [old.steps.filter(counts), now.steps.filter(counts)];
    const keyOf = (step?: StepJson): string => JSON.stringify([step?.policy, step?.statement, step?.change]);
    const at = (was.length > is.length ? was : is).findIndex((_, n) => keyOf(was[n]) !== keyOf(is[n]));
    // What is left is a statement that the other side never reaches, as one before it now decides or no longer does.
    return blame(was[at], is[at]) ?? (at > 0 ? was[at - 1] : undefined);
  };
  const byDeciders = isSame(old.decider, now.decider) ? undefined : blame(old.decider, now.decider);
  const byActions =
    change === 'attributes-changed' ? firstToDiffer((step) => step.change !== undefined) : undefined;
  const isDirect = byActions && (!byDeciders || isEdited(byActions, old) || isEdited(byActions, now));
  return (
    (isDirect ? byActions : byDeciders) ?? firstToDiffer((step) => step.matched) ?? now.decider ?? old.decider
  );
}

function isSame(one: Named | undefined, other: Named | undefined): boolean {
  return one?.policy === other?.policy && one?.statement === other?.statement;
}

function statementIn({ compiled }: Loaded, { policy, statement }: Named): DataPath | undefined {
  return compiled.model.policies.get(policy)?.statements.find(({ name }) => name === statement)?.path;
}

function placesOn(
  loaded: Loaded,
  differences: readonly DifferenceJson[],
  causes: readonly (Named | undefined)[],
): (PlaceJson | undefined)[] {
  const { policies, points } = loaded.compiled.model;
  const paths = differences.map(({ 'attachment-point': point, policy }, index) => {
    const cause = causes[index];
    return (
      (cause && (statementIn(loaded, cause) ?? policies.get(cause.policy)?.path)) ??
      (point === undefined ? policies.get(policy ?? '') : pointNamed(points, point))?.path
    );
  });
  const wanted = [...new Set(paths)].filter((path) => path !== undefined);
  const { origins } = loaded;
  const found = origins?.hasRouterText ? wanted.map(origins.inRouterText) : origins?.of(wanted);
  const byPath = new Map(wanted.map((path, index) => [path, found?.[index]]));
  return paths.map((path) => {
    const origin = path && byPath.get(path);
    return origin && { file: origin.file, line: origin.line };
  });
}

function settingsOf(difference: DifferenceJson, sides: Both<Loaded>): ExplainedDifference['setting'] {
  const [old, now] = sides.map(
    ({ compiled }) =>
      pointNamed(compiled.model.points, difference['attachment-point']!)?.applies.session?.settings,
  );
  return difference.attribute?.map((name) => ({ name, before: old?.get(name), after: now?.get(name) }));
}
