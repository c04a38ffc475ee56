// Is there any route that two configurations treat differently?
import type { ChainSelector } from '../../evaluator/model/chains.ts';
import { DIRECTIONS, type Direction } from '../../evaluator/model/policy.ts';
import type { PolicyModel } from '../../evaluator/model/read-model.ts';
import type { RouteSetText } from '../../evaluator/model/route-set.ts';
import * as prover from '../../evaluator/proof/diff.ts';
import { isAccepted } from '../../evaluator/proof/proof.ts';
import { quote, RtpolError } from '../../yang/errors.ts';
import { shouldPause, type Work } from '../../yang/work.ts';
import type { Loaded } from '../load.ts';
import { changeOf, type Change } from './compare.ts';
import { isByDefault, lacksDefault, withDefault, withoutDefault } from './no-default.ts';
import { changedLinesReason, compareOtherLines, type OtherLines } from './other-lines.ts';

export interface DiffQuestion {
  /** Undefined for both chains of every attachment point, and the `unattachedPolicies`. */
  readonly selector: ChainSelector | undefined;
  readonly where: RouteSetText;
  readonly takesUnattached?: boolean | undefined;
  /** Where the list stops, if not at a length that suits a server's reply. */
  readonly mostDifferences?: number | undefined;
}

/** An attachment point and direction, or an unattached policy, or neither if the question named the chain. */
interface Where {
  readonly attachmentPoint?: string;
  readonly direction?: Direction;
  readonly policy?: string;
}

export type Difference = Where &
  (
    | prover.Difference
    | (Omit<prover.RouteDifference, 'change'> & { readonly change: Change })
    | { readonly change: 'policy-added' | 'policy-removed' }
  );

interface Proved {
  /** Why it is undecided, or why the list of differences may be incomplete. */
  readonly reason: string | undefined;
  readonly differences: readonly Difference[];
  /** Each chain for which there is such a reason. */
  readonly undecided: readonly (Where & { readonly reason: string })[];
}

export interface DiffResult extends Proved, OtherLines {
  readonly answer: prover.DiffResult['answer'];
}

type Prove = (selector: ChainSelector | undefined) => Work<Proved>;

/** `after` must be made from `before`: by an edit, or by `load` with `replacing`. */
export function* diff(before: Loaded, after: Loaded, question: DiffQuestion): Work<DiffResult> {
  const { selector, where, mostDifferences } = question;
  const models = [before.compiled.model, after.compiled.model] as const;
  const prove: Prove = (chain) =>
    prover.diff(...models, { selector: chain, where, mostDifferences }, [before.name, after.name]);
  const unattached = unattachedPolicies([before, after], question) ?? [];
  const parts: Proved[] = [];
  if (selector && lacksDefault([before, after], selector))
    parts.push(yield* proveWithoutDefault(prove, selector));
  else if (unattached.length === 0 || models.some(({ points }) => points.size > 0))
    parts.push(yield* prove(selector));

  for (const policy of unattached) {
    if (shouldPause()) yield;
    const [was, is] = models.map(({ policies }) => policies.get(policy) !== undefined);
    const { reason, differences }: Omit<Proved, 'undecided'> =
      was === is
        ? yield* proveWithoutDefault(prove, { policies: [policy], acceptsByDefault: false })
        : { reason: undefined, differences: [{ change: is ? 'policy-added' : 'policy-removed' }] };
    parts.push({
      reason: reason && `In policy ${quote(policy)}: ${reason}`,
      differences: differences.map((one) => ({ policy, ...one })),
      undecided: reason === undefined ? [] : [{ policy, reason }],
    });
  }
  const lines = compareOtherLines(before, after, selector);
  const differences = parts.flatMap((part) => part.differences);
  const reason =
    parts.find((part) => part.reason !== undefined)?.reason ??
    (lines.changedLines.length > 0 ? changedLinesReason(lines.changedLines.length) : undefined);
  const answer = differences.length > 0 ? 'different' : reason === undefined ? 'same' : 'undecided';
  return { answer, reason, differences, undecided: parts.flatMap((part) => part.undecided), ...lines };
}

/** A default that accepts shows every change but that between accepting a route and leaving it undecided. */
function* proveWithoutDefault(prove: Prove, selector: ChainSelector): Work<Proved> {
  const isAboutAccepting = (one: Difference): boolean =>
    'route' in one &&
    [[one.before, one.after] as const, [one.after, one.before] as const].some(
      ([open, other]) => isByDefault(open) && !isByDefault(other) && isAccepted(other),
    );
  const accepting = yield* prove(withDefault(selector, true));
  const rejecting = yield* prove(withDefault(selector, false));
  const differences = [
    ...accepting.differences.filter((one) => !isAboutAccepting(one)),
    // A subroutine may return the default too, so the two runs can differ in more than that.
    ...rejecting.differences.filter((one) => isAboutAccepting(one) || accepting.differences.length === 0),
  ];
  const found = differences.length > 0 ? differences : accepting.differences;
  return {
    reason: accepting.reason ?? rejecting.reason,
    differences: found.map(undecidedAtEnd),
    undecided: [],
  };
}

function undecidedAtEnd(difference: Difference): Difference {
  if (!('route' in difference)) return difference;
  const [before, after] = [withoutDefault(difference.before), withoutDefault(difference.after)];
  if (before instanceof RtpolError || after instanceof RtpolError) return { ...difference, before, after };
  return { ...difference, before, after, change: changeOf({ route: difference.route, before, after }) };
}

/**
 * The policies that no attachment point or other policy leads to. A router may still apply them, as in redistribution,
 * so by default a diff takes them if either side came from a router's text. Undefined if the diff does not take them.
 */
export function unattachedPolicies(
  sides: readonly Loaded[],
  { selector, takesUnattached }: DiffQuestion,
): string[] | undefined {
  if (selector || !(takesUnattached ?? sides.some(({ origins }) => origins?.hasRouterText))) return undefined;
  return [...new Set(sides.flatMap(({ compiled }) => unattachedIn(compiled.model)))];
}

function unattachedIn({ policies, points }: PolicyModel): string[] {
  const reached = new Set([
    ...points
      .values()
      .flatMap(({ applies }) => DIRECTIONS.flatMap((direction) => applies[direction].policies)),
    ...policies.values().flatMap(({ callees }) => [...callees.keys()]),
  ]);
  return policies.values().flatMap(({ name }) => (reached.has(name) ? [] : [name]));
}
