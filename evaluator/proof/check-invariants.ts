// Proves the invariants of a configuration, at the attachment points where they may have stopped holding.
import type { ProblemList } from '../../yang/errors.ts';
import { entryIn, groupBy } from '../../yang/memoize.ts';
import { shouldPause, type Work } from '../../yang/work.ts';
import type { Invariant } from '../model/invariants.ts';
import {
  DEFINED_SETS,
  DIRECTIONS,
  type AttachmentPoint,
  type Direction,
  type Policy,
} from '../model/policy.ts';
import { PREFIX_SETS } from '../model/prefix-sets.ts';
import { affectedPoints, changesIn, type PolicyModel } from '../model/read-model.ts';
import type { RouteSetText } from '../model/route-set.ts';
import { ChainChecker } from './invariant-chains.ts';
import { InvariantChecks, selected } from './invariant-checks.ts';
import { PairChecker } from './invariant-pairs.ts';

/** Adds a problem for each invariant that does not hold, or cannot be decided. They all held in `proved`. */
export function* checkInvariants(model: PolicyModel, proved: PolicyModel, problems: ProblemList): Work<void> {
  if (model.invariants.size === 0) return;
  const affected = affectedPoints(model, proved);
  const checks = new InvariantChecks(model, problems);
  const [chains, pairs] = [new ChainChecker(checks), new PairChecker(checks)];
  const changedSets = yield* changesIn(`${DEFINED_SETS}/${PREFIX_SETS.path}`, model.root, proved.root);
  const staleSets = new Set([...changedSets.written, ...changedSets.removed]);
  const staleNames = new Set(model.invariants.changedSince(proved.invariants));
  const isStale = (set: RouteSetText | undefined): boolean =>
    set !== undefined &&
    (set.prefixSets.some((name) => staleSets.has(name)) ||
      set.policies.some((name) => model.policies.get(name) !== proved.policies.get(name)));

  const byPoint = new Map<AttachmentPoint, Record<Direction, Invariant[]>>();
  for (const invariant of model.invariants.values()) {
    const points =
      staleNames.has(invariant.name) || isStale(invariant.where) || isStale(invariant.after)
        ? model.points.values()
        : affected;
    if (invariant.import && invariant.export) yield* pairs.checkPairs(invariant, points);
    else {
      const direction = invariant.import ? 'import' : 'export';
      for (const point of selected(invariant[direction], points))
        entryIn(byPoint, point, () => ({ import: [], export: [] }))[direction].push(invariant);
    }
    if (points.length > MANY_POINTS || shouldPause()) yield;
  }
  for (const direction of DIRECTIONS) {
    const uses = groupBy(
      [...byPoint.keys()].flatMap(({ applies }) => applies[direction].policies),
      (name) => name,
    );
    const isShared = ({ name }: Policy): boolean => uses.get(name)!.length > 1;
    for (const [point, invariants] of byPoint)
      yield* chains.checkChain(point, direction, invariants[direction], isShared);
  }
}

const MANY_POINTS = 100;
