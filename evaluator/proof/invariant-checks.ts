// What the proofs of invariants share, whether of one chain or of a pair: their claims, and how each fault is reported.
import { quote, type ProblemList, type Row } from '../../yang/errors.ts';
import { entryIn } from '../../yang/memoize.ts';
import { resultOf, type Work } from '../../yang/work.ts';
import { chainOf } from '../model/chains.ts';
import { selects, type Invariant, type PointSelection } from '../model/invariants.ts';
import { ROUTING_POLICY, type AttachmentPoint, type Chain, type Direction } from '../model/policy.ts';
import type { PolicyModel } from '../model/read-model.ts';
import type { Route } from '../route/route.ts';
import { FALSE, not, type Literal } from './circuit.ts';
import { undecidedBy } from './proof.ts';
import { isInRouteSet, type SymbolicVerdict } from './run-chain.ts';
import { describeViolation, type Claim, type Leg } from './violation.ts';

export class InvariantChecks {
  readonly model: PolicyModel;
  readonly #problems: ProblemList;
  readonly #claims = new Map<Invariant, Claim>();
  /** Each invariant is reported once. */
  readonly #failed = new Set<Invariant>();

  constructor(model: PolicyModel, problems: ProblemList) {
    this.model = model;
    this.#problems = problems;
  }

  claimOf(invariant: Invariant): Claim {
    const { where, after } = invariant;
    return entryIn(this.#claims, invariant, () => ({
      invariant,
      where: where.resolve(this.model),
      after: after?.resolve(this.model),
    }));
  }

  legOf(point: AttachmentPoint, direction: Direction): Leg {
    return { point, direction, chain: chainOf(this.model, { attachmentPoint: point.name, direction }) };
  }

  /** Runs a part of the proof of some invariants, and reports them if that is undecided. */
  *attempt(
    invariants: readonly Invariant[],
    points: readonly AttachmentPoint[],
    prove: () => Work<void> | void,
  ): Work<void> {
    const open = invariants.filter((invariant) => !this.#failed.has(invariant));
    try {
      if (open.length > 0) yield* resultOf(prove());
    } catch (error) {
      const { message } = undecidedBy(error);
      const at = points.length === 1 ? `At ${quote(points[0]!.name)}: ` : '';
      for (const invariant of open)
        this.#add(invariant, 'invariant-undecided', 'cannot be decided', at + message, points);
    }
  }

  report(claim: Claim, legs: readonly Leg[], route: Route): void {
    const { text, rows, points } = describeViolation(claim, legs, route);
    this.#add(claim.invariant, 'invariant-violated', 'does not hold', text, points, rows);
  }

  #add(
    invariant: Invariant,
    appTag: string,
    verdict: string,
    text: string,
    points: readonly AttachmentPoint[],
    rows?: readonly Row[],
  ): void {
    const otherwise = `The invariant ${quote(invariant.name)} ${verdict}.`;
    const { root } = this.model;
    const told = [
      invariant.path,
      ...points.map(({ path }) => path),
      ...[ROUTING_POLICY, 'rtpol:evaluation'].map((path) => root.child(path).path),
    ];
    this.#failed.add(invariant);
    this.#problems.add({
      tag: 'invalid-value',
      appTag,
      message: `${otherwise} ${text}`,
      layout: rows && { heading: otherwise, rows },
      path: invariant.path,
      quotes: { paths: told, otherwise },
    });
  }
}

export function selected(
  selection: PointSelection | undefined,
  points: readonly AttachmentPoint[],
): AttachmentPoint[] {
  return selection ? points.filter((point) => selects(selection, point)) : [];
}

/** When the last chain on a route's way breaks the claim. A path that grows too long for BGP goes nowhere, and breaks none. */
export function* breaks(
  { invariant: { accepts }, after }: Claim,
  verdict: SymbolicVerdict,
  chain: Chain,
): Work<Literal> {
  const { circuit } = verdict.route.space;
  const hasWrongResult = accepts === undefined ? FALSE : not(accepts ? verdict.accepted : verdict.rejected);
  const isOutside = after
    ? circuit.and(verdict.accepted, not(yield* isInRouteSet(after, verdict.route, chain)))
    : FALSE;
  return circuit.all([circuit.or(hasWrongResult, isOutside), not(verdict.overflows), not(verdict.isStopped)]);
}
