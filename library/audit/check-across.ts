// Follows routes from the sessions where they come in, over internal sessions, to those where they go out.
import { merged } from '../../evaluator/model/prefix-range.ts';
import type { PolicyModel } from '../../evaluator/model/read-model.ts';
import { EVERY_ROUTE, type RouteSet } from '../../evaluator/model/route-set.ts';
import { FALSE, not, TRUE, type Literal } from '../../evaluator/proof/circuit.ts';
import { digestOf } from '../../evaluator/proof/digests.ts';
import { Handover, type Exit, type Feed } from '../../evaluator/proof/handover.ts';
import { runHops, type Hop } from '../../evaluator/proof/hops.ts';
import { numberOf } from '../../evaluator/proof/part-numbers.ts';
import { arrivingRoute, confirm } from '../../evaluator/proof/proof.ts';
import { isBlindToPath, isInRouteSet } from '../../evaluator/proof/run-chain.ts';
import type { Route } from '../../evaluator/route/route.ts';
import { entryIn, groupBy, memoize } from '../../yang/memoize.ts';
import { runToEnd } from '../../yang/work.ts';
import type { Claim, Ends, Rule } from './checks/check.ts';
import { isContained, type Leg, type Legs, type Neighbor, type NetworkRouter } from './network.ts';
import { attempt, attemptShared, type Arrival, type Report } from './report.ts';
import type { Crossing, Table, Topology } from './topology.ts';
import { replay, WayProof, type Offence } from './way-proof.ts';

export interface AcrossQuestion extends Ends {
  readonly rule: Rule;
  /** Its `where` counts at the router where a route comes in, and its `after` at the one where it goes out. */
  readonly claimAt: (router: NetworkRouter) => Claim;
}

export interface Setting {
  readonly model: PolicyModel;
  readonly neighbors: readonly Neighbor[];
  readonly legs: Legs;
  readonly topology: Topology;
  readonly report: Report;
  /** Hears that so many sessions are done. */
  readonly advance: (sessions: number) => void;
}

/** The sessions of one table whose chains mean the same. */
interface Group {
  readonly table: Table;
  readonly shared: Hop;
  readonly claim: Claim;
  readonly legs: Leg[];
}

/** A group where routes come in, and the groups at which they are known to break the claim. */
interface Entry extends Group {
  readonly breaches: Breach[];
  /** How many of its sessions have as many arrivals as a finding lists. */
  full: number;
}

interface Breach {
  readonly exit: Group;
  /** One, unless the claim is that some way carries the route. */
  readonly ways: readonly Crossing[][];
  readonly claim: Claim;
  readonly route: Route;
}

interface EntryFeed extends Feed {
  readonly way: Crossing[];
  readonly entries: ReadonlyMap<Hop, Entry>;
}

/** Without a bound, one export that sends everything to a thousand peers would fill a million lines. */
const MOST_ARRIVALS = 20;

const keyOf = memoize(digestOf as (set: RouteSet) => string);

export class AcrossChecker {
  readonly #setting: Setting;
  readonly #question: AcrossQuestion;
  readonly #offenders = new Map<string, Route | undefined>();
  readonly #offences = new Map<string, Offence>();
  readonly #arrivals = new Map<Leg, { last: Leg; breach: Breach }[]>();
  /** The entries whose lists of arrivals may lack some. */
  readonly #cut = new Set<Entry>();
  /** The entries that have no way to some exit. */
  readonly #stranded = new Set<Entry>();

  constructor(setting: Setting, question: AcrossQuestion) {
    this.#setting = setting;
    this.#question = question;
  }

  check(): void {
    const { legs, advance } = this.#setting;
    const entries = this.#groups('import', (neighbor) => legs.from(neighbor)).map((group): Entry => ({
      ...group,
      breaches: [],
      full: 0,
    }));
    // A finding's severity comes from its list, so one that is cut must have the sessions that matter most.
    const exits = this.#groups('export', (neighbor) => legs.to(neighbor)).sort(
      (a, b) => Number(isHarmless(a)) - Number(isHarmless(b)),
    );
    for (const alike of groupBy(entries, ({ claim }) => keyOf(claim.where)).values()) {
      const feeds = this.#feedsOf(alike, new Set(exits.map(({ table }) => table)));
      const hops = new Set([...feeds.values()].flat().flatMap(({ links }) => links.flat()));
      const { where } = alike[0]!.claim;
      const handover = new Handover(
        this.#setting.model,
        [...alike.map(({ shared }) => shared), ...hops],
        where,
      );
      for (const exit of exits) {
        const arriving = feeds.get(exit.table) ?? [];
        this.#attempt(exit.legs, () => {
          this.#checkExit(exit, arriving, handover);
        });
        if (exit.claim.accepts) this.#noteStranded(alike, exit, arriving);
        advance((exit.legs.length * alike.length) / entries.length);
      }
    }
    for (const entry of entries) this.#conclude(entry);
  }

  #groups(direction: 'import' | 'export', legOf: (neighbor: Neighbor) => Leg): Group[] {
    const { neighbors, topology, report } = this.#setting;
    const { rule, claimAt } = this.#question;
    const groups = new Map<string, Group>();
    for (const neighbor of neighbors.filter(this.#question[direction])) {
      attempt(report, [{ rule, neighbor, direction }], () => {
        const [leg, table, claim] = [legOf(neighbor), topology.tableOf(neighbor), claimAt(neighbor.router)];
        const { shared } = leg;
        const key = `${numberOf(table)} ${numberOf(shared)} ${direction === 'export' && isContained(neighbor)}`;
        entryIn(groups, key, () => ({ table, shared, claim, legs: [] })).legs.push(leg);
      });
    }
    return [...groups.values()];
  }

  /** For each of the wanted tables, the ways by which the entries' routes come to it. */
  #feedsOf(entries: readonly Entry[], wanted: ReadonlySet<Table>): Map<Table, EntryFeed[]> {
    const { model, topology } = this.#setting;
    const [feeds, used] = [new Map<Table, EntryFeed[]>(), new Set<Crossing>()];
    for (const [start, own] of groupBy(entries, ({ table }) => table)) {
      const byHop = new Map(own.map((entry) => [entry.shared, entry]));
      const imports = [...byHop.keys()];
      const all = own.flatMap(({ legs }) => legs);
      for (const [table, ways] of this.#attempt(all, () => topology.waysFrom(start)) ?? []) {
        for (const way of wanted.has(table) ? ways : []) {
          entryIn(feeds, table, () => []).push({
            imports,
            entries: byHop,
            way,
            links: way.map(({ link }) => link),
          });
          for (const crossing of way) used.add(crossing);
        }
      }
    }
    // A route that gets no verdict on its way is not followed any further, so that place is undecided.
    const { where } = entries[0]!.claim;
    for (const [legs, claim] of [
      [entries.flatMap((entry) => entry.legs), { where, accepts: undefined }],
      [[...used].flatMap((crossing) => crossing.legs), { where: EVERY_ROUTE, accepts: undefined }],
    ] as const) {
      for (const alike of groupBy(legs, ({ shared }) => shared).values())
        this.#attemptShared(alike, (hop) => {
          new WayProof(model, [[hop]], [claim], true).checkVerdicts(claim);
        });
    }
    return feeds;
  }

  #checkExit(exit: Group, feeds: readonly EntryFeed[], handover: Handover): void {
    const unlisted = new Set(exit.legs);
    const isWanted = (from: Hop, { entries }: EntryFeed): boolean => {
      const entry = entries.get(from)!;
      if (entry.breaches.at(-1)?.exit === exit) return false;
      if (entry.full < entry.legs.length) return this.#hasPair(entry, exit.legs);
      this.#cut.add(entry);
      return unlisted.size > 0 && this.#hasPair(entry, unlisted);
    };
    const tryWays = (from: Hop, alike: readonly EntryFeed[]): void => {
      const [entry, ways] = [alike[0]!.entries.get(from)!, alike.map(({ way }) => way)];
      const claim = { ...entry.claim, after: exit.claim.after };
      const route = this.#offender(claim, hopsOf(entry, ways, exit));
      if (route) this.#list(entry, { exit, ways, claim, route }, unlisted);
    };
    const tryWay = (from: Hop, feed: EntryFeed): undefined => {
      tryWays(from, [feed]);
    };
    const { dangerous, stopped } = this.#dangersAt(exit);
    if (exit.claim.accepts) {
      // No reason is shared when every route must get through, so each pair of groups takes a proof.
      for (const [entries, alike] of groupBy(feeds, (feed) => feed.entries))
        for (const from of entries.keys()) if (isWanted(from, alike[0]!)) tryWays(from, alike);
    } else runToEnd(handover.firstDanger(feeds, dangerous, tryWay, isWanted));
    if (stopped) this.#checkVerdicts(exit, stopped, feeds, handover);
  }

  /** The exit is undecided if a route that gets no verdict there can come to it. */
  #checkVerdicts(exit: Group, stopped: Exit, feeds: readonly EntryFeed[], handover: Handover): void {
    const goesOn = !isBlindToPath(exit.claim.after);
    const hasPair = (from: Hop, { entries }: EntryFeed): boolean =>
      this.#hasPair(entries.get(from)!, exit.legs);
    this.#attemptShared(exit.legs, (shared) => {
      const check = (from: Hop, { entries, way }: EntryFeed): undefined => {
        const entry = entries.get(from)!;
        const hops = hopsOf(entry, [way], { ...exit, shared });
        new WayProof(this.#setting.model, hops, [entry.claim], goesOn).checkVerdicts(entry.claim);
      };
      runToEnd(handover.firstDanger(feeds, stopped, check, hasPair));
    });
  }

  /** With no way there is nothing to prove, but a claim that routes get through must not pass for that. */
  #noteStranded(entries: readonly Entry[], exit: Group, feeds: readonly EntryFeed[]): void {
    const fed = new Set(feeds.flatMap((feed) => [...feed.entries.values()]));
    const { router, point } = exit.legs[0]!.neighbor;
    const reason = `No internal sessions that the audit can follow carry its routes to ${point.name} of ${router.name}.`;
    for (const entry of entries) {
      if (fed.has(entry) || this.#stranded.has(entry)) continue;
      this.#stranded.add(entry);
      for (const { neighbor, direction } of entry.legs)
        this.#setting.report.undecided.push({ rule: this.#question.rule, neighbor, direction, reason });
    }
  }

  /** The routes that break the claim if they come to the exit, and those that would get no verdict there. */
  #dangersAt({ shared, claim: { after } }: Group): { dangerous: Exit; stopped: Exit | undefined } {
    const [{ chain }, sets] = [shared, [shared.withheld, after]];
    const arriving = runToEnd(arrivingRoute(this.#setting.model, { chains: [chain], sets }));
    const { circuit } = arriving.space;
    const { accepted, route, stops, fails } = runToEnd(runHops([shared], arriving, isBlindToPath(after)));
    const isWrong = after ? not(runToEnd(isInRouteSet(after, route, chain))) : TRUE;
    const exit = (isDanger: Literal): Exit => ({ chain, arriving, sets, isDanger });
    const isOpen = circuit.any([fails, ...stops.map(({ when }) => when)]);
    return {
      dangerous: exit(circuit.and(accepted, isWrong)),
      stopped: isOpen === FALSE ? undefined : exit(isOpen),
    };
  }

  #offender(claim: Claim, ways: Hop[][]): Route | undefined {
    const key = proofKey(claim, ways);
    if (!this.#offenders.has(key))
      this.#offenders.set(key, new WayProof(this.#setting.model, ways, [claim]).anyOffender(claim));
    return this.#offenders.get(key);
  }

  #isPair(first: Leg, last: Leg): boolean {
    return first.neighbor !== last.neighbor && !this.#question.spares?.(first.neighbor, last.neighbor);
  }

  #hasPair({ legs }: Entry, lasts: Iterable<Leg>): boolean {
    for (const last of lasts) if (legs.some((first) => this.#isPair(first, last))) return true;
    return false;
  }

  /** Adds the exit's sessions to the lists of the entry's, while there is room or they are in no list yet. */
  #list(entry: Entry, breach: Breach, unlisted: Set<Leg>): void {
    entry.breaches.push(breach);
    for (const first of entry.legs) {
      const arrivals = entryIn(this.#arrivals, first, () => []);
      const wasFull = arrivals.length >= MOST_ARRIVALS;
      for (const last of wasFull ? unlisted : breach.exit.legs) {
        if (arrivals.length >= MOST_ARRIVALS && unlisted.size === 0) break;
        if (!this.#isPair(first, last)) continue;
        if (unlisted.delete(last) || arrivals.length < MOST_ARRIVALS) arrivals.push({ last, breach });
      }
      if (arrivals.length >= MOST_ARRIVALS) this.#cut.add(entry);
      if (!wasFull && arrivals.length >= MOST_ARRIVALS) entry.full++;
    }
  }

  #conclude(entry: Entry): void {
    const { rule } = this.#question;
    for (const first of entry.legs) {
      const arrivals = this.#arrivals.get(first) ?? [];
      if (arrivals.length === 0) continue;
      this.#attempt([first], () => {
        const offence = this.#offenceOver(entry, [...new Set(arrivals.map(({ breach }) => breach))]);
        const to = arrivals.map(({ last, breach }): Arrival => {
          const ways = breach.ways.map((way) => [first, ...way.flatMap(({ legs }) => legs), last]);
          const replayed =
            replay(breach.claim, ways, offence.route) ??
            replay(breach.claim, ways, this.#offenceOver(entry, [breach]).route);
          confirm(replayed !== undefined);
          return { neighbor: last.neighbor, ...replayed };
        });
        const hasMoreTo = this.#cut.has(entry) && to.length >= MOST_ARRIVALS;
        const { neighbor, direction } = first;
        const example = { ...offence, ...to[0]!, hasMoreRanges: offence.hasMoreRanges || hasMoreTo };
        this.#setting.report.findings.push({
          rule,
          severity: rule.severity,
          neighbor,
          direction,
          example,
          to,
          hasMoreTo,
        });
      });
    }
  }

  /** A good example for the first breach, and the ranges of them all. */
  #offenceOver(entry: Entry, breaches: readonly Breach[]): Offence {
    const offences = breaches.map(({ claim, ways, exit, route }) => {
      const hops = hopsOf(entry, ways, exit);
      return entryIn(
        this.#offences,
        proofKey(claim, hops),
        () =>
          new WayProof(this.#setting.model, hops, [claim]).offence(claim) ?? {
            route,
            ranges: [],
            hasMoreRanges: true,
          },
      );
    });
    if (offences.length === 1) return offences[0]!;
    return {
      route: offences[0]!.route,
      ranges: merged([...new Set(offences)].flatMap(({ ranges }) => ranges)),
      hasMoreRanges: offences.some(({ hasMoreRanges }) => hasMoreRanges),
    };
  }

  #attempt<Result>(legs: readonly Leg[], work: () => Result): Result | undefined {
    const { rule } = this.#question;
    const subjects = legs.map(({ neighbor, direction }) => ({ rule, neighbor, direction }));
    return attempt(this.#setting.report, subjects, work);
  }

  #attemptShared(legs: readonly Leg[], work: (hop: Hop) => void): void {
    const { rule } = this.#question;
    attemptShared(
      this.#setting.report,
      legs.map((leg) => ({ ...leg, rule })),
      work,
    );
  }
}

function isHarmless({ legs }: Group): boolean {
  return legs.every(({ neighbor }) => isContained(neighbor));
}

function hopsOf(entry: Group, ways: readonly Crossing[][], exit: Group): Hop[][] {
  return ways.map((way) => [entry.shared, ...way.flatMap(({ link }) => link), exit.shared]);
}

function proofKey({ where, after }: Claim, ways: readonly Hop[][]): string {
  return [keyOf(where), after && keyOf(after), ...ways.map((hops) => hops.map(numberOf).join())].join(' ');
}
