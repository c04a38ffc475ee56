// Refuses a commit that gets out from under the invariants, the expectations or the access rules.
import { joinChunks } from '../yang/codec/document.ts';
import { membersOf, writeMembers } from '../yang/codec/write.ts';
import { quote, type ProblemList } from '../yang/errors.ts';
import { entryIn } from '../yang/memoize.ts';
import type { Branch, BranchSchema, DataPath } from '../yang/model.ts';
import { withBareKeys } from '../yang/tree/path.ts';
import { sameData } from '../yang/tree/same-data.ts';
import type { View } from '../yang/tree/view.ts';
import { shouldPause, type Work } from '../yang/work.ts';
import { holdsSomeRoute, placesFor, type Clause } from './check-vacuity.ts';
import {
  coverageBy,
  directionsOf,
  INVARIANTS,
  labelsOf,
  selects,
  type Invariant,
} from './model/invariants.ts';
import { ATTACHMENT_POINTS, DIRECTIONS, ROUTING_POLICY, type AttachmentPoint } from './model/policy.ts';
import { changesIn, type PolicyModel } from './model/read-model.ts';
import type { RouteSet, RouteSetText } from './model/route-set.ts';
import { undecidedBy } from './proof/proof.ts';
import { EXPECTATIONS } from './stale-expectations.ts';

const GUARDS = {
  invariants: 'rtpol:invariants',
  expectations: 'rtpol:expectations',
  accessRules: 'ietf-netconf-acm:nacm',
};
const MEANT = 'If that is meant, say "allow-unguarded".';
const ALONE = 'while it changes other things. Do that in a commit of its own, or say "allow-unguarded".';

/** The two revisions, and where the problems go. */
interface Step {
  readonly model: PolicyModel;
  readonly base: PolicyModel;
  /** Whether anything changes outside this top-level node. */
  readonly changesBeside: (name: string) => boolean;
  /** `tells` is what the message tells of, besides the node at `path`. */
  readonly refuse: (path: DataPath, message: string, tells?: readonly DataPath[]) => void;
}

/** Adds a problem for each guard of `base` that the change to `model` removes. */
export function* checkGuardsKept(model: PolicyModel, base: PolicyModel, problems: ProblemList): Work<void> {
  const hadGuards = Object.values(GUARDS).some((name) => base.root.child(name).isSet);
  const hasPolicy = model.points.size > 0 || model.root.child(ROUTING_POLICY).isSet;
  if (!hadGuards || !hasPolicy) return;
  const changed = yield* changedTopNodes(model.root, base.root);
  const step: Step = {
    model,
    base,
    changesBeside: (name) => changed.some((other) => other !== name),
    refuse(path, message, tells = []) {
      const quotes = { paths: [path, ...tells], otherwise: `This commit removes a guard. ${MEANT}` };
      problems.add({ tag: 'invalid-value', appTag: 'guard-removed', message, path, quotes });
    },
  };
  yield* checkInvariantsKept(step);
  yield* checkNewPointsCovered(step);
  checkExpectationsKept(step);
  checkAccessRulesKept(step);
}

function* changedTopNodes(root: View, before: View): Work<string[]> {
  const names: string[] = [];
  for (const node of (root.schema as BranchSchema).children) {
    const [old, now] = [before, root].map(({ data }) => (data as Branch)[node.slot]);
    if (!(yield* sameData(node, old, now))) names.push(node.memberName);
  }
  return names;
}

function* checkInvariantsKept(step: Step): Work<void> {
  const { model, base, changesBeside, refuse } = step;
  const changesMore = changesBeside(GUARDS.invariants);
  const regrouped = [...model.points.changedSince(base.points)].flatMap((name) => {
    const [before, labels] = [base.points.get(name), labelsOf(model.points.get(name)!)];
    return before && labelsOf(before).some((label) => !labels.includes(label)) ? before : [];
  });
  if (regrouped.length === 0 && model.invariants === base.invariants) return;
  const { written, removed } = yield* changesIn(INVARIANTS, model.root, base.root);
  const byClaim = new Map<string, Invariant[]>();
  for (const invariant of removed.length > 0 ? written.map((name) => model.invariants.get(name)!) : []) {
    entryIn(byClaim, claimOf(invariant, model), () => []).push(invariant);
    if (shouldPause()) yield;
  }

  for (const before of base.invariants.values()) {
    const { name, path } = before;
    const now = model.invariants.get(name);
    // One that says the same under another name takes its place.
    const heirs = now ? [now] : (byClaim.get(claimOf(before, base)) ?? []);
    if (heirs.length === 0) {
      if (changesMore) refuse(path, `This commit drops the invariant ${quote(name)} ${ALONE}`);
    } else if (changesMore && now && now !== before && (yield* mayBeWeaker(now, before, step))) {
      const sets = [before.where, before.after, now.where, now.after];
      const namesPolicy = sets.some((set) => set && set.prefixSets.length + set.policies.length > 0);
      const tells = namesPolicy ? [model.root.child(ROUTING_POLICY).path] : [];
      refuse(path, `This commit weakens the invariant ${quote(name)} ${ALONE}`, tells);
    } else yield* checkReach(before, heirs, now === before ? regrouped : base.points.values(), step);
    if (shouldPause()) yield;
  }
}

/** Reports the first of the points that `before` selected, that is still there, and that none of its heirs selects. */
function* checkReach(
  before: Invariant,
  heirs: readonly Invariant[],
  points: readonly AttachmentPoint[],
  { model, refuse }: Step,
): Work<void> {
  for (const direction of directionsOf(before)) {
    for (const old of points) {
      if (shouldPause()) yield;
      const point = selects(before[direction]!, old) && model.points.get(old.name);
      if (!point || heirs.some(({ [direction]: selection }) => selection && selects(selection, point)))
        continue;
      const what = `the ${direction} of ${quote(point.name)} out of the reach of the invariant ${quote(before.name)}`;
      refuse(before.path, `This commit takes ${what}. ${MEANT}`, [point.path]);
      return;
    }
  }
}

/** False if whatever meets `now` meets `before` too. In both, a set or a policy is as the commit leaves it. */
function* mayBeWeaker(now: Invariant, before: Invariant, { model, base }: Step): Work<boolean> {
  const directions = directionsOf(before).join();
  if (directions === '' || claimOf(now, model) === claimOf(before, base)) return false;
  if (directions !== directionsOf(now).join()) return true;
  if (before.accepts !== undefined && before.accepts !== now.accepts) return true;

  function* exceeds(one: RouteSetText, other: RouteSetText, clause: Clause): Work<boolean> {
    const sets: RouteSet[] = [one.resolve(model, base), { kind: 'not', set: other.resolve(model, base) }];
    const rest: RouteSet = { kind: 'all', sets };
    return yield* holdsSomeRoute(rest, placesFor(rest, now, model, clause), model);
  }

  try {
    if (yield* exceeds(before.where, now.where, 'where')) return true;
    if (!before.after || now.accepts === false) return false;
    return !now.after || (yield* exceeds(now.after, before.after, 'after'));
  } catch (error) {
    undecidedBy(error);
    return true;
  }
}

/** What an invariant says, whichever points it says it of. */
function claimOf(invariant: Invariant, { root }: PolicyModel): string {
  const { schema: node, data, instance } = root.child(INVARIANTS).entry([invariant.name])!;
  const omitted = ['name', 'description', ...DIRECTIONS];
  const members = membersOf(node as BranchSchema, data as Branch).filter(
    ({ node }) => !omitted.includes(node.name),
  );
  const text = joinChunks(writeMembers(members, 'json', { schema: instance!.rules.schema }));
  return directionsOf(invariant).join() + text;
}

function* checkNewPointsCovered({ model, base, refuse }: Step): Work<void> {
  const added = [...model.points.changedSince(base.points)].filter((name) => !base.points.get(name));
  if (added.length === 0 || model.invariants.size === 0) return;
  const [points, invariants] = [base.points.values(), base.invariants.values()];
  const awaitsPoints = invariants.some((one) => DIRECTIONS.some((direction) => one[direction]?.mayBeEmpty));
  if (points.length === 0 ? !awaitsPoints : !points.every(coverageBy(invariants, DIRECTIONS))) return;

  // An invariant of pairs is about the points that it names, and sets no rule for one direction of every point.
  const ofOneChain = invariants.filter((invariant) => directionsOf(invariant).length === 1);
  const always = DIRECTIONS.filter((one) => points.length > 0 && points.every(coverageBy(ofOneChain, [one])));
  const demands = [
    { what: '', isMet: coverageBy(model.invariants.values(), DIRECTIONS) },
    ...always.map((one) => ({ what: ` on ${one}`, isMet: coverageBy(model.invariants.values(), [one]) })),
  ];
  const tells = [INVARIANTS, ATTACHMENT_POINTS].map((list) => model.root.child(list).path);
  for (const point of added.map((name) => model.points.get(name)!)) {
    if (shouldPause()) yield;
    const unmet = demands.find(({ isMet }) => !isMet(point));
    if (!unmet) continue;
    const fault = `No invariant covers the new attachment point ${quote(point.name)}${unmet.what}, though every other is covered.`;
    refuse(point.path, `${fault} Put it in a group that one names, or say "allow-unguarded".`, tells);
  }
}

/** Single ones come and go with the policy that they describe. If all go, they were most likely forgotten. */
function checkExpectationsKept({ model, base, changesBeside, refuse }: Step): void {
  const [before, now] = [base, model].map(({ root }) => root.child(EXPECTATIONS));
  if (now!.isSet || !changesBeside(GUARDS.expectations)) return;
  if (before!.entries.some((one) => model.points.get(one.child('attachment-point').text!)))
    refuse(
      withBareKeys(base.root.child(GUARDS.expectations).path),
      `This commit drops all the expectations ${ALONE}`,
    );
}

/** Without them every user may read everything, and only a recovery user may write. */
function checkAccessRulesKept({ model, base, changesBeside, refuse }: Step): void {
  const [before, now] = [base, model].map(({ root }) => root.child(GUARDS.accessRules));
  if (before!.isSet && !now!.isSet && changesBeside(GUARDS.accessRules))
    refuse(withBareKeys(before!.path), `This commit drops all the access rules ${ALONE}`);
}
