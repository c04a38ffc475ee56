// Searches the product of some AS-path automata for a path that each accepts or refuses, as claimed.
import { entryIn } from '../../yang/memoize.ts';
import type { Work } from '../../yang/work.ts';
import { FAILED, MATCHED } from '../expressions/lazy-dfa.ts';
import { MAX_SYMBOL } from '../expressions/symbol-set.ts';
import { asPathOf, BRACKETS, type AsPath, type SegmentKind } from '../route/as-path.ts';
import type { Budget } from './budget.ts';
import { FormReader, type Automaton } from './form-reader.ts';

/** Whether the automaton accepts the path from this state, to which prepended ASes may have led it. */
export type ExpressionQuestion = { readonly automaton: Automaton; readonly state: number } & (
  | { readonly about: 'match' }
  /** The automaton reads the path's text. If `isContinued`, a space comes before that. */
  | { readonly about: 'text'; readonly isContinued: boolean }
);

export type ExpressionClaim = ExpressionQuestion & { readonly holds: boolean };

interface Bounds {
  readonly low: number;
  readonly high: number;
}

interface Wanted {
  readonly count: Bounds;
  readonly length: Bounds;
  /** `any sequence` is `plain` with AS 0 allowed. */
  readonly shape: 'plain' | 'any sequence' | 'not plain';
}

/** A path so far, by its last AS. */
interface Visit {
  readonly states: readonly number[];
  readonly count: number;
  readonly length: number;
  readonly isPlain: boolean;
  readonly asn: number;
  readonly kind: SegmentKind;
  readonly opensSegment: boolean;
  readonly previous: Visit | undefined;
}

/** RFC 5398. */
const [FIRST_USUAL_AS, USUAL_AS, LAST_USUAL_AS] = [64496, 64500, 64511];
const SHORT_COUNTS = [4, 16, 64];
const MOST_SEARCHED_AT_ONCE = 256;
const STEPS_PER_AS = 100;
const OTHER_KINDS = Object.keys(BRACKETS) as SegmentKind[];

export function afterPathText(
  { automaton, state, isContinued }: Extract<ExpressionQuestion, { about: 'text' }>,
  text: string,
): number {
  return automaton.afterText(isContinued && text !== '' ? ` ${text}` : text, state);
}

/** Asking whether a prepend overflows calls for thousands of ASes. Such a path is made from a short one that has a loop. */
export function* searchPath(
  claims: readonly ExpressionClaim[],
  wanted: Wanted,
  budget: Budget,
): Work<AsPath | undefined> {
  for (const low of wanted.count.low > MOST_SEARCHED_AT_ONCE ? SHORT_COUNTS : []) {
    const short = yield* search(claims, { ...wanted, count: { ...wanted.count, low } }, budget);
    if (!short) return undefined;
    const long = stretched(short, wanted, budget);
    if (long) return pathOf(long);
  }
  const visits = yield* search(claims, wanted, budget);
  return visits && pathOf(visits);
}

/** Repeats a stretch that leaves the automata as it found them, until there are enough ASes. */
function stretched(visits: readonly Visit[], { count, length }: Wanted, budget: Budget): Visit[] | undefined {
  const lastAlike = new Map<string, Visit>();
  for (const end of visits) {
    const key = [end.kind, ...end.states].join();
    const start = lastAlike.get(key);
    lastAlike.set(key, end);
    if (!start) continue;
    const loop = visits.slice(start.count, end.count);
    const times = Math.max(Math.ceil((count.low - visits.length) / loop.length), 0);
    if (visits.length + times * loop.length > count.high) continue;
    if (visits.at(-1)!.length + times * (end.length - start.length) > length.high) continue;
    budget.spend(STEPS_PER_AS * times * loop.length);
    return visits
      .slice(0, end.count)
      .concat(new Array<Visit[]>(times).fill(loop).flat(), visits.slice(end.count));
  }
  return undefined;
}

/** Breadth first, except that paths which have already matched more of the wanted expressions go before the others. */
function* search(
  claims: readonly ExpressionClaim[],
  { count, length, shape }: Wanted,
  budget: Budget,
): Work<Visit[] | undefined> {
  const numbers = new NextNumbers(claims, shape === 'plain' ? 1 : 0, budget);
  const queues = Array.from({ length: claims.length + 1 }, () => ({ visits: [] as Visit[], next: 0 }));
  const best = new Map<string, Visit[]>();
  const offer = (visit: Visit): void => {
    const { states } = visit;
    if (visit.count > count.high || visit.length > length.high) return;
    if (states.some((state, index) => state === (claims[index]!.holds ? FAILED : MATCHED))) return;
    const sizes = [Math.min(visit.count, Math.max(count.low, 1)), Math.min(visit.length, length.low)];
    const alike = entryIn(best, [...sizes, visit.kind, visit.isPlain, ...states].join(), () => []);
    const isNoWorse = (other: Visit): boolean =>
      other.count <= visit.count && (other.length <= visit.length || length.high === Infinity);
    if (alike.some(isNoWorse)) return;
    alike.push(visit);
    budget.spend(STEPS_PER_AS);
    queues[states.filter((state) => state === MATCHED).length]!.visits.push(visit);
  };
  const states = claims.map(({ state }) => state);
  offer({
    states,
    count: 0,
    length: 0,
    isPlain: true,
    asn: 0,
    kind: 'sequence',
    opensSegment: false,
    previous: undefined,
  });

  for (let queue; (queue = queues.findLast(({ visits, next }) => next < visits.length));) {
    const visit = queue.visits[queue.next++]!;
    const isLargeEnough =
      visit.count >= count.low && visit.length >= length.low && (shape !== 'not plain' || !visit.isPlain);
    const ends = isLargeEnough ? afterText(claims, visit.states, () => bracketOf(visit.kind, 1)) : undefined;
    if (ends && claims.every(({ automaton, holds }, index) => automaton.accepts(ends[index]!) === holds))
      return wayTo(visit);
    const ways: [SegmentKind, boolean][] = [[visit.kind, false]];
    if (shape === 'not plain') ways.push(...OTHER_KINDS.map((kind): [SegmentKind, boolean] => [kind, true]));
    if (visit.kind !== 'sequence') ways.push(['sequence', true]);
    for (const [kind, opensSegment] of ways) {
      const before = afterText(claims, visit.states, (isContinued) =>
        separator(visit, kind, opensSegment, isContinued),
      );
      const added = Number(kind === 'sequence' || (kind === 'set' && opensSegment));
      for (const asn of yield* numbers.after(before)) {
        const next = claims.map(({ about, automaton }, index) =>
          about === 'text'
            ? automaton.afterText(String(asn), before[index]!)
            : automaton.next(before[index]!, asn),
        );
        const isPlain = visit.isPlain && (shape !== 'not plain' || (kind === 'sequence' && asn !== 0));
        offer({
          states: next,
          count: visit.count + 1,
          length: visit.length + added,
          isPlain,
          asn,
          kind,
          opensSegment,
          previous: visit,
        });
        if (budget.shouldPause(20 + 5 * next.length)) yield;
      }
    }
  }
  return undefined;
}

/** Only the automata that read text see punctuation. */
function afterText(
  claims: readonly ExpressionClaim[],
  states: readonly number[],
  text: (isContinued: boolean) => string,
): number[] {
  return claims.map((claim, index) =>
    claim.about === 'text'
      ? claim.automaton.afterText(text(claim.isContinued), states[index]!)
      : states[index]!,
  );
}

/** What `formatAsPath` puts before the next AS. */
function separator(visit: Visit, kind: SegmentKind, opensSegment: boolean, isContinued: boolean): string {
  if (visit.count === 0) return (isContinued ? ' ' : '') + bracketOf(kind, 0);
  if (opensSegment) return `${bracketOf(visit.kind, 1)} ${bracketOf(kind, 0)}`;
  return kind === 'set' || kind === 'confederation-set' ? ',' : ' ';
}

function bracketOf(kind: SegmentKind, side: 0 | 1): string {
  return kind === 'sequence' ? '' : BRACKETS[kind].charAt(side);
}

function wayTo(last: Visit): Visit[] {
  const visits: Visit[] = [];
  for (let visit = last; visit.previous; visit = visit.previous) visits.push(visit);
  return visits.reverse();
}

function pathOf(visits: readonly Visit[]): AsPath {
  const segments: { kind: SegmentKind; asns: number[] }[] = [];
  for (const { asn, kind, opensSegment } of visits) {
    if (opensSegment || segments.length === 0) segments.push({ kind, asns: [] });
    segments.at(-1)!.asns.push(asn);
  }
  return asPathOf(segments);
}

/** Gives one AS for each way in which the automata can go on. Those that look usual come first. */
class NextNumbers {
  /** Where each run of numbers begins that no whole-number automaton tells apart. */
  readonly #starts: readonly number[];
  readonly #textPositions: readonly number[];
  readonly #reader: FormReader;
  readonly #known = new Map<string, number[]>();

  constructor(claims: readonly ExpressionClaim[], lowest: number, budget: Budget) {
    const edges = claims.flatMap(({ about, automaton }) => (about === 'match' ? automaton.edges : []));
    this.#starts = [...new Set([lowest, 1, ...edges])].filter((edge) => edge >= lowest).sort((a, b) => a - b);
    this.#textPositions = claims.flatMap(({ about }, index) => (about === 'text' ? index : []));
    this.#reader = new FormReader(
      this.#textPositions.map((index) => claims[index]!.automaton),
      1,
      budget,
    );
  }

  *after(states: readonly number[]): Work<number[]> {
    const ofText = this.#textPositions.map((index) => states[index]!);
    const known = this.#known.get(ofText.join());
    if (known) return known;
    const asns = new Set<number>();
    for (const [index, low] of this.#starts.entries()) {
      const high = (this.#starts[index + 1] ?? MAX_SYMBOL + 1) - 1;
      asns.add(Math.min(Math.max(USUAL_AS, low), high));
      if (ofText.every((state) => state < 0)) continue;
      for (const { texts } of yield* this.#reader.read([{ low, high, radix: 10 }], ofText))
        asns.add(Number(texts[0]));
    }
    const sorted = [...asns].sort((a, b) => oddity(a) - oddity(b));
    this.#known.set(ofText.join(), sorted);
    return sorted;
  }
}

function oddity(asn: number): number {
  return asn >= FIRST_USUAL_AS && asn <= LAST_USUAL_AS ? Math.abs(asn - USUAL_AS) : asn === 0 ? 200 : 100;
}
