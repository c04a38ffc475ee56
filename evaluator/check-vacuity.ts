// Finds the invariants that would pass whatever the policy did.
import { quote, type ProblemList } from '../yang/errors.ts';
import type { DataPath } from '../yang/model.ts';
import { didYouMean } from '../yang/suggest.ts';
import { sameData } from '../yang/tree/same-data.ts';
import { shouldPause, type Work } from '../yang/work.ts';
import { NO_ROUTER } from './model/apply-policy.ts';
import type { LocalRouter } from './model/extension.ts';
import { directionsOf, INVARIANTS, selects, type Invariant } from './model/invariants.ts';
import { ATTACHMENT_POINTS, DEFINED_SETS, ROUTING_POLICY, type Chain } from './model/policy.ts';
import { PREFIX_SETS } from './model/prefix-sets.ts';
import { changesIn, differsEverywhere, type PolicyModel } from './model/read-model.ts';
import { partsOf, type RouteSet } from './model/route-set.ts';
import { arrivingRoute, undecidedBy } from './proof/proof.ts';
import { RouteFinder } from './proof/route-finder.ts';
import { isInRouteSet } from './proof/run-chain.ts';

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
  const mayBeEmptied = yield* whereChanges(model, base);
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
    try {
      if (!vacuity && mayBeEmptied(invariant)) vacuity = yield* newlyEmptyWhere(invariant, model, base);
    } catch (error) {
      const otherwise = `${subject} cannot be decided.`;
      undecided.add({
        tag: 'invalid-value',
        appTag: 'invariant-undecided',
        message: `${otherwise} Its "where" may hold no route. ${undecidedBy(error).message}`,
        path,
        quotes: { paths: [path, ...basisOfWhere(invariant, model)], otherwise },
      });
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
    const { names, groups, mayBeEmpty } = invariant[direction]!;
    if (names.size + groups.length === 0)
      add(`its "${direction}" selects no attachment point`, 'Name one, or a group that one is in.');
    for (const group of mayBeEmpty ? [] : groups) {
      const known = groupsIn(model);
      if (known.has(group)) continue;
      found.push({
        fault: `names the group ${quote(group)} in its "${direction}", but no attachment point is in that group`,
        // Put off, as the search for a near name reads every group.
        get advice() {
          return `Correct the name, or set "may-be-empty" there.${didYouMean(group, [...known])}`;
        },
        basis: [model.root.child(ATTACHMENT_POINTS).path],
      });
    }
  }
  return found;
}

const groupsOfPoints = new WeakMap<PolicyModel['points'], ReadonlySet<string>>();

function groupsIn({ points }: PolicyModel): ReadonlySet<string> {
  if (!groupsOfPoints.has(points))
    groupsOfPoints.set(points, new Set(points.values().flatMap(({ groups }) => groups)));
  return groupsOfPoints.get(points)!;
}

/** Throws if the proof is undecided. */
export function* emptyWhere(invariant: Invariant, model: PolicyModel): Work<Vacuity | undefined> {
  const where = invariant.where.resolve(model);
  const routers = routersFor(where, invariant, model);
  if (routers.length === 0 || (yield* holdsSomeRoute(where, routers, model))) return undefined;
  return {
    fault: 'proves nothing, as no route is in its "where"',
    advice: 'Correct that, or remove the invariant.',
    basis: basisOfWhere(invariant, model),
  };
}

export function basisOfWhere({ where }: Invariant, { root }: PolicyModel): DataPath[] {
  return [
    ...(where.prefixSets.length + where.policies.length > 0 ? [ROUTING_POLICY] : []),
    ...(where.policies.length > 0 ? ['rtpol:evaluation', ATTACHMENT_POINTS] : []),
  ].map((name) => root.child(name).path);
}

function* newlyEmptyWhere(
  invariant: Invariant,
  model: PolicyModel,
  base: PolicyModel,
): Work<Vacuity | undefined> {
  const vacuity = yield* emptyWhere(invariant, model);
  const before = base.invariants.get(invariant.name);
  if (!vacuity || !before) return vacuity;
  const [now, old] = [model, base].map(({ root }) =>
    root.child(INVARIANTS).entry([invariant.name])!.child('where'),
  );
  const wasEmpty = (yield* sameData(now!.schema, old!.data, now!.data)) && (yield* emptyWhere(before, base));
  return wasEmpty ? undefined : vacuity;
}

/** Gives the test of whether an invariant's `where` may hold other routes than it did in `base`. */
function* whereChanges(model: PolicyModel, base: PolicyModel): Work<(invariant: Invariant) => boolean> {
  const { written, removed } = yield* changesIn(`${DEFINED_SETS}/${PREFIX_SETS.path}`, model.root, base.root);
  const sets = new Set([...written, ...removed]);
  const routersIn = (invariant: Invariant, one: PolicyModel): string =>
    JSON.stringify(routersAt(invariant, one));
  return (invariant) => {
    const { prefixSets, policies } = invariant.where;
    if (invariant !== base.invariants.get(invariant.name) || prefixSets.some((name) => sets.has(name)))
      return true;
    return (
      policies.length > 0 &&
      (differsEverywhere(model, base) ||
        policies.some((name) => model.policies.get(name) !== base.policies.get(name)) ||
        (model.points !== base.points && routersIn(invariant, model) !== routersIn(invariant, base)))
    );
  };
}

/** The local routers under which to try a set of an invariant. Only an `accepted-by` tells one from another. */
export function routersFor(set: RouteSet, invariant: Invariant, model: PolicyModel): LocalRouter[] {
  return partsOf(set).some(({ kind }) => kind === 'accepted-by') ? routersAt(invariant, model) : [NO_ROUTER];
}

function routersAt(invariant: Invariant, { points }: PolicyModel): LocalRouter[] {
  const selection = invariant.import ?? invariant.export;
  const selected = selection ? points.values().filter((point) => selects(selection, point)) : [];
  return [
    ...new Map(selected.map(({ applies: { local } }) => [[local.as, local.address].join(), local])).values(),
  ];
}

/** Throws if the proof is undecided. */
export function* holdsSomeRoute(
  set: RouteSet,
  routers: readonly LocalRouter[],
  model: PolicyModel,
): Work<boolean> {
  const { matchesModified } = model;
  for (const local of routers) {
    const chain: Chain = {
      policies: [],
      acceptsByDefault: false,
      subroutineDefault: false,
      matchesModified,
      local,
    };
    const arriving = yield* arrivingRoute(model, { chains: [chain], sets: [set] });
    if (yield* new RouteFinder(arriving.space).exists(yield* isInRouteSet(set, arriving, chain))) return true;
  }
  return false;
}
