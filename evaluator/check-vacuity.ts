// Finds the invariants that would pass whatever the policy did.
import { quote, type ProblemList } from '../yang/errors.ts';
import { memoizeWeakly } from '../yang/memoize.ts';
import type { DataPath } from '../yang/model.ts';
import { didYouMean } from '../yang/suggest.ts';
import { sameData } from '../yang/tree/same-data.ts';
import { shouldPause, type Work } from '../yang/work.ts';
import { NO_ROUTER } from './model/apply-policy.ts';
import {
  directionsOf,
  INVARIANTS,
  labelsOf,
  selects,
  type Invariant,
  type PointSelection,
} from './model/invariants.ts';
import { ATTACHMENT_POINTS, DEFINED_SETS, ROUTING_POLICY, type Chain } from './model/policy.ts';
import { PREFIX_SETS } from './model/prefix-sets.ts';
import { changesIn, differsEverywhere, type PolicyModel } from './model/read-model.ts';
import { partsOf, type RouteSet } from './model/route-set.ts';
import { arrivingRoute, undecidedBy } from './proof/proof.ts';
import { RouteFinder } from './proof/route-finder.ts';
import { isAskedAbout } from './proof/run-chain.ts';

/** One reason why an invariant proves nothing, or less than it seems to. */
export interface Vacuity {
  /** Goes on from the invariant's name. It is the same in every revision that has this fault. */
  readonly fault: string;
  readonly advice: string;
  /** What the words tell of, besides the invariant. */
  readonly basis: readonly DataPath[];
}

/**
 * Adds a problem for each of the invariants that is vacuous in a way that it was not in `base`. Those for which a
 * proof cannot tell go to `undecided`.
 */
export function* checkVacuity(
  invariants: readonly Invariant[],
  model: PolicyModel,
  base: PolicyModel,
  { problems, undecided }: Record<'problems' | 'undecided', ProblemList>,
): Work<void> {
  if (invariants.length === 0) return;
  const mayDiffer = yield* clauseChanges(model, base);
  for (const invariant of invariants) {
    if (shouldPause()) yield;
    const { name, path } = invariant;
    const before = base.invariants.get(name);
    const subject = `The invariant ${quote(name)}`;
    const found: Vacuity[] = [];
    if (invariant !== before || model.points !== base.points) found.push(...plainVacuities(invariant, model));
    const stored = new Set(
      before && found.length > 0 ? plainVacuities(before, base).map(({ fault }) => fault) : [],
    );
    let vacuity = found.find(({ fault }) => !stored.has(fault));
    for (const clause of clausesOf(invariant)) {
      try {
        if (!vacuity && mayDiffer(clause, invariant))
          vacuity = yield* newVacuityOf(clause, invariant, model, base);
      } catch (error) {
        const otherwise = `${subject} cannot be decided.`;
        const doubt = `Its "${clause}" may hold ${clause === 'where' ? 'no' : 'every'} route.`;
        undecided.add({
          tag: 'invalid-value',
          appTag: 'invariant-undecided',
          message: `${otherwise} ${doubt} ${undecidedBy(error).message}`,
          path,
          quotes: { paths: [path, ...basisOf(clause, invariant, model)], otherwise },
        });
        break;
      }
    }
    if (!vacuity) continue;
    problems.add({
      tag: 'invalid-value',
      appTag: 'invariant-vacuous',
      message: `${subject} ${vacuity.fault}. ${vacuity.advice}`,
      path,
      quotes: { paths: [path, ...vacuity.basis], otherwise: `${subject} would be vacuous.` },
    });
  }
}

/** Those that need no proof. */
export function plainVacuities(invariant: Invariant, model: PolicyModel): Vacuity[] {
  const found: Vacuity[] = [];
  const add = (why: string, advice: string): number =>
    found.push({ fault: `proves nothing, as ${why}`, advice, basis: [] });
  const directions = directionsOf(invariant);
  if (invariant.accepts === undefined && !invariant.after)
    add('it has neither "result" nor "after"', 'Add one.');
  if (directions.length === 0) add('it has neither "import" nor "export"', 'Add one.');
  for (const direction of directions) {
    const selection = invariant[direction]!;
    if (selection.names.size + selection.labels.length === 0)
      add(`its "${direction}" selects no attachment point`, 'Name one, or a group that one is in.');
    for (const one of emptyLabels(selection, model, ` in its "${direction}"`)) found.push(one);
  }
  return found;
}

/** The labels that no point has, and that may not be empty. `place` says where the selection stands. */
export function emptyLabels(
  { labels, mayBeEmpty }: PointSelection,
  model: PolicyModel,
  place = '',
): Vacuity[] {
  const empty = mayBeEmpty ? [] : labels.filter((label) => !labelsIn(model.points).has(label));
  return empty.map((label) => {
    const [leaf, value] = [label.slice(0, label.indexOf(' ')), label.slice(label.indexOf(' ') + 1)];
    const lack = leaf === 'group' ? 'no attachment point is in that group' : 'no session has that';
    return {
      fault: `names the ${leaf} ${quote(value)}${place}, but ${lack}`,
      // Put off, as the search for a near name reads every group.
      get advice() {
        if (leaf !== 'group') return 'Correct it, or set "may-be-empty" there.';
        const groups = new Set(model.points.values().flatMap((point) => point.groups));
        return `Correct the name, or set "may-be-empty" there.${didYouMean(value, [...groups])}`;
      },
      basis: [model.root.child(ATTACHMENT_POINTS).path],
    };
  });
}

const labelsIn = memoizeWeakly((points: PolicyModel['points']) => new Set(points.values().flatMap(labelsOf)));

/** The sets of routes that can make an invariant hold by themselves. */
export type Clause = 'where' | 'after';

const FAULTS = { where: 'no route is in its "where"', after: 'every route is in its "after"' };

/** A `result` is a claim whatever `after` holds. */
export function clausesOf({ accepts, after }: Invariant): Clause[] {
  return after && accepts === undefined ? ['where', 'after'] : ['where'];
}

/** Throws if the proof is undecided. */
export function* vacuityOf(
  clause: Clause,
  invariant: Invariant,
  model: PolicyModel,
): Work<Vacuity | undefined> {
  const set = invariant[clause]!.resolve(model);
  const places = placesFor(set, invariant, model, clause);
  const atStake: RouteSet = clause === 'where' ? set : { kind: 'not', set };
  if (places.length === 0 || (yield* holdsSomeRoute(atStake, places, model))) return undefined;
  return {
    fault: `proves nothing, as ${FAULTS[clause]}`,
    advice: 'Correct that, or remove the invariant.',
    basis: basisOf(clause, invariant, model),
  };
}

export function basisOf(clause: Clause, invariant: Invariant, { root }: PolicyModel): DataPath[] {
  const { prefixSets, policies, testsSource } = invariant[clause]!;
  return [
    ...(prefixSets.length + policies.length > 0 ? [ROUTING_POLICY] : []),
    ...(policies.length > 0 ? ['rtpol:evaluation'] : []),
    ...(policies.length > 0 || testsSource ? [ATTACHMENT_POINTS] : []),
  ].map((name) => root.child(name).path);
}

function* newVacuityOf(
  clause: Clause,
  invariant: Invariant,
  model: PolicyModel,
  base: PolicyModel,
): Work<Vacuity | undefined> {
  const vacuity = yield* vacuityOf(clause, invariant, model);
  const before = base.invariants.get(invariant.name);
  if (!vacuity || !before || !clausesOf(before).includes(clause)) return vacuity;
  const [now, old] = [model, base].map(({ root }) =>
    root.child(INVARIANTS).entry([invariant.name])!.child(clause),
  );
  const isSame = yield* sameData(now!.schema, old!.data, now!.data);
  return isSame && (yield* vacuityOf(clause, before, base)) ? undefined : vacuity;
}

/** Gives the test of whether an invariant's clause may hold other routes than it did in `base`. */
function* clauseChanges(
  model: PolicyModel,
  base: PolicyModel,
): Work<(clause: Clause, invariant: Invariant) => boolean> {
  const { written, removed } = yield* changesIn(`${DEFINED_SETS}/${PREFIX_SETS.path}`, model.root, base.root);
  const sets = new Set([...written, ...removed]);
  return (clause, invariant) => {
    const { prefixSets, policies, testsSource } = invariant[clause]!;
    const placesIn = (one: PolicyModel): string => [...placesAt(invariant, one, clause).keys()].join(' ');
    if (invariant !== base.invariants.get(invariant.name) || prefixSets.some((name) => sets.has(name)))
      return true;
    if (
      (policies.length > 0 || testsSource) &&
      model.points !== base.points &&
      placesIn(model) !== placesIn(base)
    )
      return true;
    return (
      policies.length > 0 &&
      (differsEverywhere(model, base) ||
        policies.some((name) => model.policies.get(name) !== base.policies.get(name)))
    );
  };
}

/** What of an attachment point bears on which routes are in a set. */
type Place = Pick<Chain, 'local' | 'session'>;

/** Where to try a set of an invariant. Only an `accepted-by`, a protocol or a family tells one point from another. */
export function placesFor(set: RouteSet, invariant: Invariant, model: PolicyModel, clause: Clause): Place[] {
  return partsOf(set).some(
    (part) => part.kind === 'accepted-by' || (part.kind === 'test' && part.test.kind === 'identity'),
  )
    ? [...placesAt(invariant, model, clause).values()]
    : [{ local: NO_ROUTER }];
}

/** By a key that is equal for those which are alike. */
function placesAt(invariant: Invariant, { points }: PolicyModel, clause: Clause): Map<string, Place> {
  // A route is in `where` at the start of its way, and in `after` at the end.
  const direction = directionsOf(invariant).at(clause === 'where' ? 0 : -1);
  const selected = direction ? points.values().filter((point) => selects(invariant[direction]!, point)) : [];
  return new Map(
    selected.map(({ applies: { local, session: both } }) => {
      // Any neighbor will do, or each of a thousand sessions would cost a proof.
      const session = both && { ...both[direction!], neighbor: undefined };
      const key = [local.as, local.address, session?.direction, session?.routeType?.name].join();
      return [key, { local, session }];
    }),
  );
}

/** Throws if the proof is undecided. */
export function* holdsSomeRoute(set: RouteSet, places: readonly Place[], model: PolicyModel): Work<boolean> {
  const { matchesModified } = model;
  for (const place of places) {
    const chain: Chain = {
      policies: [],
      acceptsByDefault: false,
      subroutineDefault: false,
      matchesModified,
      ...place,
    };
    const arriving = yield* arrivingRoute(model, { chains: [chain], sets: [set] });
    if (yield* new RouteFinder(arriving.space).exists(yield* isAskedAbout(set, arriving, chain))) return true;
  }
  return false;
}
