// What an audit finds.
import type { Direction } from '../../evaluator/model/policy.ts';
import type { Hop } from '../../evaluator/proof/hops.ts';
import { chainKey } from '../../evaluator/proof/part-numbers.ts';
import { undecidedBy } from '../../evaluator/proof/proof.ts';
import type { Route } from '../../evaluator/route/route.ts';
import { RtpolError } from '../../yang/errors.ts';
import { groupBy } from '../../yang/memoize.ts';
import type { DataPath } from '../../yang/model.ts';
import type { Rule } from './checks/check.ts';
import type { Severity } from './intent.ts';
import type { Leg, Neighbor } from './network.ts';
import type { Offence, Stage } from './way-proof.ts';

/** One for each rule, session and direction. A route that is followed across routers has it where it comes in. */
export interface Finding {
  readonly rule: Rule;
  readonly severity: Severity;
  readonly neighbor: Neighbor;
  readonly direction: Direction;
  /** Absent if the fault is in a setting. */
  readonly example?: Offence & { readonly stages: readonly Stage[] };
  /** Where it goes out. A long list is cut, but each session that some finding reaches is in one of their lists. */
  readonly to?: readonly Arrival[];
  readonly hasMoreTo?: boolean;
}

export interface Arrival {
  readonly neighbor: Neighbor;
  /** The finding's own example, unless that does not come here. */
  readonly route: Route;
  /** From the import to this export. */
  readonly stages: readonly Stage[];
}

/** A rule that is neither proved nor broken at a session. */
export interface OpenQuestion {
  readonly rule: Rule;
  readonly neighbor: Neighbor;
  readonly direction?: Direction;
  readonly reason: string;
  /** The node that is in the way, in the neighbor's router. */
  readonly path?: DataPath | undefined;
}

export interface Report {
  readonly findings: Finding[];
  readonly undecided: OpenQuestion[];
  /** Where a rule lacks what it needs. That is no pass, and no fault either. */
  readonly notChecked: OpenQuestion[];
}

/** Gives undefined, and notes why for each of the subjects, if the work is undecided or a router lacks what it names. */
export function attempt<Result>(
  { undecided }: Report,
  subjects: readonly Pick<OpenQuestion, 'rule' | 'neighbor' | 'direction'>[],
  work: () => Result,
): Result | undefined {
  try {
    return work();
  } catch (error) {
    const { message, path } = error instanceof RtpolError ? error.problems[0] : undecidedBy(error);
    for (const { rule, neighbor, direction } of subjects)
      undecided.push({ rule, neighbor, ...(direction && { direction }), reason: message, path });
    return undefined;
  }
}

/**
 * Like `attempt`, for legs that share a hop. If the work on that is undecided, it is done again on each leg's own, so that
 * the reason has the names and lines of the leg's router.
 */
export function attemptShared<Subject extends Leg & { readonly rule: Rule }>(
  report: Report,
  subjects: readonly Subject[],
  work: (hop: Hop, subjects: readonly Subject[]) => void,
): void {
  try {
    work(subjects[0]!.shared, subjects);
  } catch {
    for (const alike of groupBy(subjects, ({ hop }) => chainKey(hop.chain)).values())
      attempt(report, alike, () => {
        work(alike[0]!.hop, alike);
      });
  }
}
