// Finds the sessions that an intent's selectors name, without trying each selector on each session.
import { respelled } from '../../evaluator/model/session.ts';
import { entryIn } from '../../yang/memoize.ts';
import type { Neighbor } from './network.ts';

const VALUES = {
  router: ({ router }) => [router.name],
  'attachment-point': ({ router, point, session }) => {
    const address = session?.peerAddress;
    // In a VRF, the address may be the name of another session.
    const isFree = address !== undefined && !router.loaded.compiled.model.points.get(address);
    return [respelled(point.name), ...(isFree ? [address] : [])];
  },
  group: ({ point }) => point.groups,
  'peer-as': ({ session }) => (session?.peerAs === undefined ? [] : [String(session.peerAs)]),
  'session-type': ({ type }) => (type ? [type] : []),
  'peer-role': ({ role }) => (role ? [role] : []),
} satisfies Record<string, (neighbor: Neighbor) => readonly string[]>;

export type SelectorLeaf = keyof typeof VALUES;

/** Each leaf must fit, by any one of its names. */
export type Selector = ReadonlyMap<SelectorLeaf, readonly string[]>;

export class SessionIndex {
  readonly #neighbors: readonly Neighbor[];
  readonly #columns = new Map<SelectorLeaf, Column>();

  constructor(neighbors: readonly Neighbor[]) {
    this.#neighbors = neighbors;
  }

  select(selector: Selector): readonly Neighbor[] {
    const sizeOf = (sets: readonly ReadonlySet<Neighbor>[]) => sets.reduce((sum, { size }) => sum + size, 0);
    const [fewest, ...others] = Array.from(selector, ([leaf, names]) =>
      names.map((name) => this.named(leaf, name)),
    ).sort((a, b) => sizeOf(a) - sizeOf(b));
    if (!fewest) return this.#neighbors;
    return [...new Set(fewest.flatMap((set) => [...set]))].filter((neighbor) =>
      others.every((sets) => sets.some((set) => set.has(neighbor))),
    );
  }

  named(leaf: SelectorLeaf, name: string): ReadonlySet<Neighbor> {
    return this.#column(leaf).named(leaf === 'attachment-point' ? respelled(name) : name);
  }

  valuesOf(leaf: SelectorLeaf): Iterable<string> {
    return this.#column(leaf).byValue.keys();
  }

  #column(leaf: SelectorLeaf): Column {
    return entryIn(this.#columns, leaf, () => new Column(this.#neighbors, VALUES[leaf]));
  }
}

const NOBODY: ReadonlySet<Neighbor> = new Set();
const reversed = (text: string): string => text.split('').reverse().join('');

class Column {
  readonly byValue = new Map<string, Set<Neighbor>>();
  readonly #byPattern = new Map<string, Set<Neighbor>>();
  #forward: string[] | undefined;
  #backward: string[] | undefined;

  constructor(neighbors: readonly Neighbor[], valuesOf: (neighbor: Neighbor) => readonly string[]) {
    for (const neighbor of neighbors)
      for (const value of valuesOf(neighbor)) entryIn(this.byValue, value, () => new Set()).add(neighbor);
  }

  named(pattern: string): ReadonlySet<Neighbor> {
    if (!pattern.includes('*')) return this.byValue.get(pattern) ?? NOBODY;
    return entryIn(this.#byPattern, pattern, () => {
      const values = this.#candidates(pattern).filter((value) => fits(pattern, value));
      return new Set(values.flatMap((value) => [...this.byValue.get(value)!]));
    });
  }

  /** The values that share the pattern's start, or its end if that is the longer. */
  #candidates(pattern: string): string[] {
    const [start, end] = [
      pattern.slice(0, pattern.indexOf('*')),
      pattern.slice(pattern.lastIndexOf('*') + 1),
    ];
    if (start.length >= end.length)
      return startingWith((this.#forward ??= [...this.byValue.keys()].sort()), start);
    this.#backward ??= Array.from(this.byValue.keys(), reversed).sort();
    return startingWith(this.#backward, reversed(end)).map(reversed);
  }
}

function startingWith(sorted: readonly string[], start: string): string[] {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! < start) low = middle + 1;
    else high = middle;
  }
  while (sorted[high]?.startsWith(start)) high++;
  return sorted.slice(low, high);
}

/** `*` stands for any text. */
export function fits(pattern: string, text: string): boolean {
  const [start = '', ...middle] = pattern.split('*');
  const end = middle.pop();
  if (end === undefined) return text === pattern;
  if (!text.startsWith(start)) return false;
  let at = start.length;
  for (const part of middle) {
    const found = text.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return text.length - end.length >= at && text.endsWith(end);
}
