// Finds a route for which a formula holds, or proves that there is none. The SAT solver proposes values for all inputs.
// The few that make the formula true go to the solvers for prefixes, paths and communities. If those cannot be true
// together, the SAT solver learns that and proposes again.
import { entryIn } from '../../yang/memoize.ts';
import type { Work } from '../../yang/work.ts';
import { merged, type PrefixRange } from '../model/prefix-range.ts';
import type { PrefixTrie } from '../model/prefix-trie.ts';
import type { Community } from '../route/community-kinds.ts';
import { sizeFault } from '../route/route-size.ts';
import type { Route } from '../route/route.ts';
import { Undecided } from './budget.ts';
import { FALSE, not, TRUE, type Circuit, type Literal } from './circuit.ts';
import type { Lemma, OtherCommunities } from './other-communities.ts';
import { solvePath } from './path-solver.ts';
import { rangesWhere, solvePrefix } from './prefix-solver.ts';
import type { Question, RouteSpace, Solution } from './route-space.ts';
import { SatSolver } from './sat-solver.ts';
import { wishesFor } from './wishes.ts';

type Claim = Question & { readonly holds: boolean; readonly literal: Literal };

/** Past this, a contradiction is learned as it is, without looking for the part of it that matters. */
const MOST_CLAIMS_TO_REDUCE = 12;
/** How hard to try for what a proof can do without, such as an example that is a little shorter. */
const FEW_CONFLICTS = 300;
const MOST_RANGES = 200;
const MOST_RANGE_ROUNDS = 40;

export class RouteFinder {
  readonly #space: RouteSpace;
  readonly #circuit: Circuit;
  readonly #solver: SatSolver;
  /** The gates that the solver has been given, which are only those that a goal depends on. Operands come first. */
  readonly #gates: number[] = [];
  /** By gate, the solver's variable, which is also its position above. */
  readonly #variables = new Map<number, number>();
  /** By variable, the solver's literals for a gate's operands. */
  readonly #operands: Literal[] = [];
  readonly #claims = new Map<Literal, Claim>();

  constructor(space: RouteSpace) {
    this.#space = space;
    this.#circuit = space.circuit;
    this.#solver = new SatSolver(space.circuit.budget);
    this.#add(FALSE);
    this.#solver.addClause([TRUE]);
  }

  /** Whether all the goals hold for some route. */
  *exists(...goals: Literal[]): Work<boolean> {
    this.#solver.forgetSolution();
    return Boolean(yield* this.#solve(goals));
  }

  /** Whether the two hold for the same routes, and that is easy to prove. */
  *plainlyEqual(a: Literal, b: Literal): Work<boolean> {
    this.#solver.forgetSolution();
    return (yield* this.#solve([this.#circuit.xor(a, b)], FEW_CONFLICTS)) === false;
  }

  /** Any route for which all the goals hold. */
  *anyRoute(...goals: Literal[]): Work<Route | undefined> {
    this.#solver.forgetSolution();
    const found = yield* this.#solve(goals);
    return found ? this.#space.routeOf(found.solution) : undefined;
  }

  /** Such a route that is as short and ordinary as can be found. */
  *example(...goals: Literal[]): Work<Route | undefined> {
    const space = this.#space;
    this.#solver.forgetSolution();
    const first = yield* this.#solve(goals);
    if (!first) return undefined;
    let best = first.solution;
    const granted = [...goals];
    try {
      for (const wish of wishesFor(space, (literal) => space.isTrueOf(literal, best))) {
        const better = space.isTrueOf(wish, best)
          ? { solution: best }
          : yield* this.#solve([...granted, wish], FEW_CONFLICTS);
        if (!better) continue;
        granted.push(wish);
        best = better.solution;
      }
    } catch (error) {
      // The example so far is a true one.
      if (!(error instanceof Undecided)) throw error;
    }
    const route = space.routeOf(best);
    if (sizeFault(route)) throw new Undecided('The only example that the proof found is too large for BGP.');
    return route;
  }

  /** The prefixes of the routes for which the goal and one of the ways hold. There may be more if `isCut`. */
  *prefixRanges(goal: Literal, ways: readonly Literal[]): Work<{ ranges: PrefixRange[]; isCut: boolean }> {
    const [ipv4, ipv6] = [yield* this.#rangesIn(4, goal, ways), yield* this.#rangesIn(6, goal, ways)];
    return { ranges: [...merged(ipv4.ranges), ...merged(ipv6.ranges)], isCut: ipv4.isCut || ipv6.isCut };
  }

  /** Each solution stands for all the prefixes that are in the same sets. The next must be another. */
  *#rangesIn(
    family: 4 | 6,
    goal: Literal,
    ways: readonly Literal[],
  ): Work<{ ranges: PrefixRange[]; isCut: boolean }> {
    const circuit = this.#circuit;
    const ranges: PrefixRange[] = [];
    const goals = [goal, family === 6 ? this.#space.isIpv6 : not(this.#space.isIpv6)];
    for (const way of ways) {
      this.#solver.returnToKept();
      for (let found; (found = yield* this.#solve([...goals, way]));) {
        const claims = prefixClaims(found.claims, family);
        const used = new Set<PrefixTrie>();
        for (const range of rangesWhere(family, claims, circuit.budget, used)) {
          if (!range) yield;
          else if (ranges.push(range) > MOST_RANGES) return { ranges, isCut: true };
        }
        // A set that took nothing away is left out, or the SAT solver would try to get into each such set in turn.
        const decisive = claims.filter(({ trie, holds }) => holds || used.has(trie));
        if (goals.push(not(circuit.all(decisive.map(({ literal }) => literal)))) > MOST_RANGE_ROUNDS)
          return { ranges, isCut: true };
      }
    }
    return { ranges, isCut: false };
  }

  /** Gives false if there is no solution, and undefined if it meets `mostConflicts` first. */
  *#solve(
    given: readonly Literal[],
    mostConflicts?: number,
  ): Work<{ solution: Solution; claims: Claim[] } | false | undefined> {
    if (given.includes(FALSE)) return false;
    const circuit = this.#circuit;
    const goals: Literal[] = [];
    for (const goal of given) goals.push(yield* this.#loaded(goal));
    const built = new Set<Literal>();
    for (;;) {
      const isSatisfiable = yield* this.#solver.solve(goals, mostConflicts);
      if (!isSatisfiable) return isSatisfiable;
      const explained = yield* this.#explain(goals);
      if (!explained) continue;
      const { reasons, claims } = explained;
      const unbuilt = claims.find((claim) => claim.about === 'formula' && !built.has(claim.literal & ~1));
      if (unbuilt?.about === 'formula') {
        built.add(unbuilt.literal & ~1);
        goals.push(yield* this.#loaded(not(circuit.xor(unbuilt.literal & ~1, unbuilt.build()))));
        continue;
      }
      const ipv4 = yield* this.#checked(prefixClaims(claims, 4), (some) =>
        solvePrefix(4, some, circuit.budget),
      );
      const ipv6 = yield* this.#checked(prefixClaims(claims, 6), (some) =>
        solvePrefix(6, some, circuit.budget),
      );
      const ofPath = claims.filter(
        (claim) => 'automaton' in claim || 'least' in claim || claim.about === 'sequence',
      );
      const path = yield* this.#checked(ofPath, (some) => solvePath(some, circuit.budget));
      const communities = yield* this.#communitiesFor(claims);
      if (!(ipv4 && ipv6 && path && communities)) continue;
      this.#solver.keepSolution();
      const solution = { trueInputs: new Set(reasons), prefixes: { 4: ipv4, 6: ipv6 }, path, communities };
      return { solution, claims };
    }
  }

  /**
   * The inputs that make the goals true, and with them those that make true what they say of other communities. Gives
   * undefined if the SAT solver had yet to learn some of that, and so must propose again.
   */
  *#explain(goals: readonly Literal[]): Work<{ reasons: Literal[]; claims: Claim[] } | undefined> {
    for (const needed = new Set(goals); ;) {
      const reasons = this.#reasonsFor(needed);
      const claims = reasons.flatMap((literal) => this.#claimOf(literal) ?? []);
      const asked = claims.filter((claim) => claim.about === 'some community');
      const [lemmas, count]: [Lemma[], number] = [[], needed.size];
      for (const yes of asked.filter(({ holds }) => holds))
        for (const lemma of yield* yes.others.lemmasFor(yes, asked)) lemmas.push(lemma);
      const unmet = lemmas.filter(
        ({ conclusion }) =>
          !this.#variables.has(conclusion >> 1) || !this.#solver.isTrue(this.#inSolver(conclusion)),
      );
      for (const { premises, conclusion } of unmet) {
        const unless = premises.map((premise) => not(this.#inSolver(premise)));
        this.#solver.addClause([...new Set([yield* this.#loaded(conclusion), ...unless])]);
      }
      if (unmet.length > 0) return undefined;
      for (const { conclusion } of lemmas) needed.add(this.#inSolver(conclusion));
      if (needed.size === count) return { reasons, claims };
    }
  }

  #claimOf(literal: Literal): Claim | undefined {
    const question = this.#space.questions.get(literal & ~1);
    return (
      question && entryIn(this.#claims, literal, () => ({ literal, holds: (literal & 1) === 0, ...question }))
    );
  }

  /** A community for each claim that the route has some. Undefined if one of them cannot exist. */
  *#communitiesFor(claims: readonly Claim[]): Work<Solution['communities'] | undefined> {
    const matches = new Map<Literal, (Claim & { about: 'one community' })[]>();
    for (const claim of claims)
      if (claim.about === 'one community') entryIn(matches, claim.of, () => []).push(claim);
    const communities = new Map<OtherCommunities, Set<Community>>();
    let areAllFound = true;
    for (const claim of claims) {
      if (claim.about !== 'some community' || !claim.holds) continue;
      const found = yield* this.#checked(matches.get(claim.literal) ?? [], (some) =>
        claim.others.solve(some),
      );
      if (found) entryIn(communities, claim.others, () => new Set()).add(found.community);
      else areAllFound = false;
    }
    return areAllFound ? communities : undefined;
  }

  /** Gives the value that a solver finds for the claims. If there is none, the SAT solver learns why. */
  *#checked<Own extends Claim, Found>(
    claims: Own[],
    solve: (claims: Own[]) => Work<Found | Own[]>,
  ): Work<Found | undefined> {
    const result = yield* solve(claims);
    if (!Array.isArray(result)) return result;
    let conflict = result;
    for (const claim of result.length <= MOST_CLAIMS_TO_REDUCE ? result : []) {
      const smaller = conflict.includes(claim) && (yield* solve(conflict.filter((other) => other !== claim)));
      if (Array.isArray(smaller)) conflict = smaller;
    }
    this.#solver.addClause(conflict.map(({ literal }) => not(this.#inSolver(literal))));
    return undefined;
  }

  /** Inputs that make the goals true whatever the others are. Of two ways, it takes the one that sets fewer inputs. */
  #reasonsFor(goals: Iterable<Literal>): Literal[] {
    const [solver, operands, gates] = [this.#solver, this.#operands, this.#gates];
    this.#circuit.budget.spend(gates.length);
    const costs = new Float64Array(gates.length);
    const costIfFalse = (literal: Literal): number =>
      solver.isTrue(literal) ? Infinity : costs[literal >> 1]!;
    for (let variable = 1; variable < gates.length; variable++) {
      const [left, right, isTrue] = [
        operands[2 * variable]!,
        operands[2 * variable + 1]!,
        solver.isTrue(2 * variable),
      ];
      if (left < 0) costs[variable] = costOf(this.#space.questions.get(2 * gates[variable]!), isTrue);
      else if (isTrue) costs[variable] = Math.min(costs[left >> 1]! + costs[right >> 1]!, Number.MAX_VALUE);
      else costs[variable] = Math.min(costIfFalse(left), costIfFalse(right));
    }
    const reasons: Literal[] = [];
    const isNeeded = new Uint8Array(gates.length);
    for (const goal of goals) isNeeded[goal >> 1] = 1;
    for (let variable = gates.length - 1; variable > 0; variable--) {
      if (!isNeeded[variable]) continue;
      const [left, right, isTrue] = [
        operands[2 * variable]!,
        operands[2 * variable + 1]!,
        solver.isTrue(2 * variable),
      ];
      if (left < 0) reasons.push(2 * gates[variable]! + Number(!isTrue));
      else if (isTrue) isNeeded[left >> 1] = isNeeded[right >> 1] = 1;
      else isNeeded[(costIfFalse(left) <= costIfFalse(right) ? left : right) >> 1] = 1;
    }
    return reasons;
  }

  /** Gives the solver all the gates that a literal depends on, and gives the solver's own literal for it. */
  *#loaded(literal: Literal): Work<Literal> {
    const circuit = this.#circuit;
    for (const pending = [literal >> 1]; pending.length > 0;) {
      const gate = pending.at(-1)!;
      const [left, right] = [circuit.left[gate]! >> 1, circuit.right[gate]! >> 1];
      if (this.#variables.has(gate)) pending.pop();
      else if (!circuit.isInput(gate) && !this.#variables.has(left)) pending.push(left);
      else if (!circuit.isInput(gate) && !this.#variables.has(right)) pending.push(right);
      else this.#add(gate);
      if (circuit.budget.shouldPause(10)) yield;
    }
    return this.#inSolver(literal);
  }

  #add(gate: number): void {
    const [circuit, solver] = [this.#circuit, this.#solver];
    const own = solver.addVariable(circuit.isInput(gate));
    this.#variables.set(gate, this.#gates.push(gate) - 1);
    if (circuit.isInput(gate)) return void this.#operands.push(-1, -1);
    const [left, right] = [this.#inSolver(circuit.left[gate]!), this.#inSolver(circuit.right[gate]!)];
    this.#operands.push(left, right);
    solver.addClause([not(own), left]);
    solver.addClause([not(own), right]);
    solver.addClause([own, not(left), not(right)]);
  }

  #inSolver(literal: Literal): Literal {
    return 2 * this.#variables.get(literal >> 1)! + (literal & 1);
  }
}

function prefixClaims(claims: readonly Claim[], family: 4 | 6) {
  return claims.filter((claim) => claim.about === 'prefix').filter((claim) => claim.family === family);
}

function costOf(question: Question | undefined, isTrue: boolean): number {
  return question?.about === 'formula' ? 1e6 : isTrue ? 10 : question ? 1 : 0;
}
