// Is there any route that two configurations treat differently?
import { grouped, quote, RtpolError } from '../../yang/errors.ts';
import { shouldPause, type Work } from '../../yang/work.ts';
import { chainOf, selectorsOf, type ChainSelector } from '../model/chains.ts';
import type { Chain, Direction, Statement } from '../model/policy.ts';
import type { PrefixRange } from '../model/prefix-range.ts';
import type { PolicyModel } from '../model/read-model.ts';
import type { RouteSet, RouteSetText } from '../model/route-set.ts';
import { changedSettings, pointNamed } from '../model/session.ts';
import { differingAttributes, sameOutcome } from '../route/compare-routes.ts';
import type { Route } from '../route/route.ts';
import { FALSE, not, TRUE, type Literal } from './circuit.ts';
import { Mentions } from './domains.ts';
import { chainKey } from './part-numbers.ts';
import {
  arrivingRoute,
  confirm,
  includesRoute,
  isAccepted,
  outcomeOf,
  undecidedBy,
  type Outcome,
} from './proof.ts';
import { RouteFinder } from './route-finder.ts';
import { isAskedAbout, runChain, type SymbolicVerdict } from './run-chain.ts';
import { checkNoneStops, stopAlike } from './stops.ts';
import type { SymbolicRoute } from './symbolic-route.ts';

export type RouteChangeKind =
  'newly-accepted' | 'newly-rejected' | 'attributes-changed' | 'newly-failing' | 'no-longer-failing';

/** All the routes with one kind of change between one pair of deciding statements. */
export interface RouteDifference {
  readonly change: RouteChangeKind;
  /** For `attributes-changed`, each attribute that differs on some of these routes. */
  readonly attributes: readonly string[];
  readonly route: Route;
  readonly before: Outcome;
  readonly after: Outcome;
  readonly ranges: readonly PrefixRange[];
  /** Whether the routes may have other prefixes too. */
  readonly hasMoreRanges: boolean;
}

/** The point and direction are absent where the question named a chain in another way. */
export type Difference = { readonly attachmentPoint?: string; readonly direction?: Direction } & (
  | RouteDifference
  | { readonly change: 'attachment-point-added' | 'attachment-point-removed' }
  | { readonly change: 'session-changed'; readonly attributes: readonly string[] }
);

export interface DiffResult {
  readonly answer: 'same' | 'different' | 'undecided';
  /** Why it is undecided, or why the list of differences may be incomplete. */
  readonly reason: string | undefined;
  readonly differences: readonly Difference[];
  /** Each chain of an attachment point for which there is such a reason. */
  readonly undecided: readonly {
    readonly attachmentPoint: string;
    readonly direction: Direction;
    readonly reason: string;
  }[];
}

/** What an error calls each of the two configurations. */
export type SideNames = readonly [before: string, after: string];

const MOST_IN_ONE_CHAIN = 100;
const MOST_DIFFERENCES = 1000;
const MOST_FAILED_TRIES = 10;
/** So many ASes do not fit in the 4,096 octets of RFC 4271's message. */
const ENORMOUS_PATH = 1024;

/** Without a selector, it takes both directions of every attachment point. Both models must be of one schema. */
export function* diff(
  before: PolicyModel,
  after: PolicyModel,
  question: {
    selector: ChainSelector | undefined;
    where: RouteSetText;
    mostDifferences?: number | undefined;
  },
  [beforeName, afterName]: SideNames = ['<intended>', 'the other configuration'],
): Work<DiffResult> {
  const selectors = selectorsOf(before, after, question.selector);
  // With nothing compared, `same` would pass any change at all.
  if (selectors.length === 0) {
    const reason = 'Neither configuration has an attachment point. Name the chain to compare.';
    return { answer: 'undecided', reason, differences: [], undecided: [] };
  }
  const differences: Difference[] = [];
  const undecided: DiffResult['undecided'][number][] = [];
  let reason: string | undefined;
  const known = new Map<string, ChainDifferences>();
  let preferred: Mentions | undefined;
  for (const selector of selectors) {
    if (shouldPause()) yield;
    if (differences.length >= (question.mostDifferences ?? MOST_DIFFERENCES)) {
      reason = `The list stops after ${grouped(differences.length)} differences.`;
      break;
    }
    const named = 'attachmentPoint' in selector ? selector : undefined;
    const [was, is] = [before, after].map(({ points }) => named && pointNamed(points, named.attachmentPoint));
    const at = named && {
      attachmentPoint: (was ?? is)?.name ?? named.attachmentPoint,
      direction: named.direction,
    };
    if (!was !== !is) {
      const change = is ? 'attachment-point-added' : 'attachment-point-removed';
      if (question.selector ?? at!.direction === 'import')
        differences.push({ attachmentPoint: at!.attachmentPoint, change });
      continue;
    }
    if (at && (question.selector ?? at.direction === 'import')) {
      const { attachmentPoint } = at;
      // What a session strips on export does not bear on a question about its import.
      const isOfImport = question.selector !== undefined && at.direction === 'import';
      const attributes = changedSettings(was, is).filter(
        (name) => !isOfImport || name !== 'unsent-community',
      );
      if (attributes.length > 0) differences.push({ attachmentPoint, change: 'session-changed', attributes });
    }
    let found: ChainDifferences;
    try {
      const chains = [chainOn(beforeName, before, selector), chainOn(afterName, after, selector)] as const;
      const where = question.where.resolve(before, after);
      const keys = chains.map(chainKey);
      if (keys[0] === keys[1]) continue;
      preferred ??= yield* namedIn(before, question.selector);
      found = known.get(keys.join(' ')) ?? (yield* diffChains(before, chains, where, { preferred }));
      known.set(keys.join(' '), found);
    } catch (error) {
      found = { differences: [], reason: undecidedBy(error).message };
    }
    differences.push(...found.differences.map((difference) => ({ ...at, ...difference })));
    if (at && found.reason !== undefined) undecided.push({ ...at, reason: found.reason });
    reason ??=
      found.reason && (at ? `On ${at.direction} at ${quote(at.attachmentPoint)}: ` : '') + found.reason;
  }
  return {
    answer: differences.length > 0 ? 'different' : reason === undefined ? 'same' : 'undecided',
    reason,
    differences,
    undecided,
  };
}

/** An error says which of the two configurations it is about. */
function chainOn(side: string, model: PolicyModel, selector: ChainSelector): Chain {
  try {
    return chainOf(model, selector);
  } catch (error) {
    throw error instanceof RtpolError
      ? error.map((problem) => ({ ...problem, message: `With ${side}: ${problem.message}` }))
      : error;
  }
}

/** An example says more with a community that some chain of the comparison knows. */
function* namedIn(model: PolicyModel, selector: ChainSelector | undefined): Work<Mentions> {
  const mentions = new Mentions();
  const names = selector
    ? []
    : model.points
        .values()
        .flatMap(({ applies }) => [...applies.export.policies, ...applies.import.policies]);
  yield* mentions.addPolicies(Array.from(new Set(names), (name) => model.policies.get(name)!));
  return mentions;
}

interface ChainDifferences {
  readonly differences: readonly RouteDifference[];
  readonly reason?: string | undefined;
}

/** The chains may be of two configurations. `model` gives the schema and the limits. */
export function* diffChains(
  model: PolicyModel,
  chains: readonly [Chain, Chain],
  where: RouteSet,
  { preferred = new Mentions(), family }: { preferred?: Mentions; family?: 4 | 6 },
): Work<ChainDifferences> {
  const differences: RouteDifference[] = [];
  let reason: string | undefined;
  try {
    const arriving = yield* arrivingRoute(model, { chains, sets: [where], preferred, family });
    const { circuit } = arriving.space;
    const [old, now] = yield* runBoth(chains, arriving);
    // A side without a session says nothing of which routes occur, so it does not widen the question.
    const sides = chains.filter(({ session }) => session);
    const asked: Literal[] = [];
    for (const chain of sides.length > 0 ? sides : [chains[0]])
      asked.push(yield* isAskedAbout(where, arriving, chain));
    const isAsked = circuit.any(asked);
    const changed = yield* old.route.differencesFrom(now.route);
    const finder = new RouteFinder(arriving.space);
    // Only the evaluator can tell whether different edits give different paths.
    const isInDoubt = circuit.and(
      circuit.or(old.route.isPathEdited, now.route.isPathEdited),
      changed.get('as-path') ?? FALSE,
    );
    if (isInDoubt !== FALSE) changed.set('as-path', circuit.and(changed.get('as-path')!, not(isInDoubt)));
    const doubts = [circuit.and(isInDoubt, circuit.or(old.route.showsEdit, now.route.showsEdit)), isInDoubt];

    /** Adds a difference for each pair of deciding statements, among the routes that meet all the conditions and one of the ways. */
    function* collect(change: RouteChangeKind, conditions: Literal[], ways = [TRUE]): Work<void> {
      let rest = circuit.all([isAsked, ...conditions]);
      for (const way of ways) {
        for (
          let route;
          differences.length < MOST_IN_ONE_CHAIN && (route = yield* finder.example(rest, way));
        ) {
          const [before, after] = [outcomeOf(chains[0], route), outcomeOf(chains[1], route)];
          if (
            doubts.includes(way) &&
            change === 'attributes-changed' &&
            changeBetween(before, after) === undefined
          ) {
            reason =
              'The AS path is edited in different ways, and a proof cannot tell whether a neighbor gets the same.';
            break;
          }
          confirm(
            changeBetween(before, after) === change &&
              chains.some((chain) => includesRoute(where, route, chain)),
          );
          const pair = circuit.and(deciderIn(old, before), deciderIn(now, after));
          const attributes =
            isAccepted(before) && isAccepted(after) ? differingAttributes(before.route, after.route) : [];
          // It is listed before its details are worked out, so that it stays if the work runs out over those.
          const difference = {
            change,
            attributes,
            route,
            before,
            after,
            ranges: [] as PrefixRange[],
            hasMoreRanges: true,
          };
          differences.push(difference);
          ({ ranges: difference.ranges, isCut: difference.hasMoreRanges } = yield* finder.prefixRanges(
            circuit.and(rest, pair),
            ways,
          ));
          for (const [name, differs] of change === 'attributes-changed' ? changed : [])
            if (!attributes.includes(name) && (yield* finder.exists(rest, pair, differs)))
              attributes.push(name);
          if (
            change === 'attributes-changed' &&
            !attributes.includes('as-path') &&
            (yield* finder.exists(rest, pair, isInDoubt))
          )
            attributes.push('as-path');
          rest = circuit.and(rest, not(pair));
        }
      }
    }

    const fits = not(circuit.any([old.overflows, now.overflows, old.isStopped, now.isStopped]));
    yield* collect('newly-accepted', [fits, old.rejected, now.accepted]);
    yield* collect('newly-rejected', [fits, old.accepted, now.rejected]);
    // Sums and prepends are the hardest to compare, so the other attributes go first.
    const isHard = ([name]: [string, Literal]): number => Number(['med', 'metric', 'as-path'].includes(name));
    const easyFirst = [...changed].sort((a, b) => isHard(a) - isHard(b)).map(([, differs]) => differs);
    yield* collect('attributes-changed', [fits, old.accepted, now.accepted], [...easyFirst, ...doubts]);
    yield* collect('newly-failing', [fits, not(old.fails), now.fails]);
    yield* collect('no-longer-failing', [fits, old.fails, not(now.fails)]);
    // Any change to a prepend also moves the length at which a path overflows. That is worth telling only by itself,
    // only where the other side sends the route on, and only of a path that was not enormous when it came.
    if (differences.length === 0) {
      const isOrdinary = not(arriving.path.hasAtLeast('count', ENORMOUS_PATH));
      yield* collect('newly-failing', [old.accepted, not(old.overflows), now.overflows, isOrdinary]);
      yield* collect('no-longer-failing', [old.overflows, now.accepted, not(now.overflows), isOrdinary]);
    }
    yield* checkNoneStops(
      finder,
      [...now.stops, ...old.stops],
      isAsked,
      not(yield* stopAlike(old.stops, now.stops)),
    );
  } catch (error) {
    return { differences, reason: undecidedBy(error).message };
  }
  return differences.length < MOST_IN_ONE_CHAIN
    ? { differences, reason }
    : { differences, reason: `The list stops after ${MOST_IN_ONE_CHAIN} differences in one chain.` };
}

/**
 * Where a statement matches the same routes in both chains, the second takes over the first one's formula. Otherwise a
 * harmless change would make all later formulas differ in form, and the solver would have to compare them all at once.
 */
function* runBoth(
  [first, second]: readonly [Chain, Chain],
  arriving: SymbolicRoute,
): Work<[SymbolicVerdict, SymbolicVerdict]> {
  const formulas = new Map<string, Literal>();
  const keyOf = ({ policy, name }: Statement): string => JSON.stringify([policy, name]);
  const old = yield* runChain(first, arriving, {
    ignoresPath: true,
    simplify: (statement, matches) => (formulas.set(keyOf(statement), matches), matches),
  });
  const finder = new RouteFinder(arriving.space);
  let triesLeft = MOST_FAILED_TRIES;
  function* simplify(statement: Statement, matches: Literal): Work<Literal> {
    const earlier = formulas.get(keyOf(statement)) ?? matches;
    if (earlier === matches || triesLeft === 0) return matches;
    if (yield* finder.plainlyEqual(earlier, matches)) return earlier;
    triesLeft--;
    return matches;
  }
  return [old, yield* runChain(second, arriving, { ignoresPath: true, simplify })];
}

function deciderIn({ deciders }: SymbolicVerdict, outcome: Outcome): Literal {
  return outcome instanceof RtpolError ? TRUE : deciders.get(outcome.decidedBy)!;
}

function changeBetween(before: Outcome, after: Outcome): RouteChangeKind | undefined {
  if (before instanceof RtpolError) return after instanceof RtpolError ? undefined : 'no-longer-failing';
  if (after instanceof RtpolError) return 'newly-failing';
  if (before.accepted !== after.accepted) return after.accepted ? 'newly-accepted' : 'newly-rejected';
  return sameOutcome(before, after) ? undefined : 'attributes-changed';
}
