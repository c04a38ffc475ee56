// Two chains leave an attribute equal if the same actions run on it. That is plain to see, but hard for a SAT
// solver to work out through sums and prepends. So each chain keeps a history, and the solver is told.
import { not, TRUE, type Bits, type Circuit, type Literal } from './circuit.ts';

/** One action on one attribute. */
export interface HistoryEntry {
  /** Equal only for actions that do the same. It also names their statement, which lines two chains up. */
  readonly key: string;
  /** What it does, without the statement's name. */
  readonly what: string;
  readonly when: Literal;
  readonly kind: 'overwrite' | 'increase' | 'decrease' | 'prepend';
  /** The bits before the action. A path has none. */
  readonly before: Bits | undefined;
}

/** True of at least the routes on which the two histories lead to different values. */
export function mayDiffer(
  circuit: Circuit,
  ours: readonly HistoryEntry[],
  theirs: readonly HistoryEntry[],
): Literal {
  const atEnd: Literal[] = [];
  let [ourCut, theirCut] = [ours.length, theirs.length];
  // Going backwards over the actions that both end with: nothing matters before one that overwrites the value.
  let matters = TRUE;
  while (ourCut > 0 && ours[ourCut - 1]!.key === theirs[theirCut - 1]?.key) {
    const { when, kind } = ours[--ourCut]!;
    atEnd.push(circuit.and(matters, circuit.xor(when, theirs[--theirCut]!.when)));
    if (kind === 'overwrite') matters = circuit.and(matters, not(when));
  }
  const [ourNumber, theirNumber] = [ours[ourCut]?.before, theirs[theirCut]?.before];
  const differAtCut = ourNumber && theirNumber ? not(circuit.equal(ourNumber, theirNumber)) : TRUE;
  const earlier = runsDiffer(
    circuit,
    inStandardOrder(ours.slice(0, ourCut)),
    inStandardOrder(theirs.slice(0, theirCut)),
  );
  return circuit.or(circuit.all([matters, earlier, differAtCut]), circuit.any(atEnd));
}

/** For lining up two chains whose statements are called differently. */
export function nameless(history: readonly HistoryEntry[]): HistoryEntry[] {
  return history.map((entry) => ({ ...entry, key: `${entry.kind} ${entry.what}` }));
}

/** Pairs the entries off in order. The same actions run unless a pair disagrees, or an entry without a partner runs. */
function runsDiffer(
  circuit: Circuit,
  ours: readonly HistoryEntry[],
  theirs: readonly HistoryEntry[],
): Literal {
  const positions = new Map(theirs.map(({ key }, position) => [key, position]));
  const signs: Literal[] = [];
  let next = 0;
  for (const { key, when } of ours) {
    const position = theirs[next]?.key === key ? next : (positions.get(key) ?? -1);
    while (next < position) signs.push(theirs[next++]!.when);
    signs.push(position === next ? circuit.xor(when, theirs[next++]!.when) : when);
  }
  return circuit.any(signs.concat(theirs.slice(next).map(({ when }) => when)));
}

/** Increases give the same in any order, and so do decreases. This sorts each run of them. */
function inStandardOrder(history: readonly HistoryEntry[]): HistoryEntry[] {
  let run = 0;
  return history
    .map((entry, index) => ({
      entry,
      run:
        (entry.kind === 'increase' || entry.kind === 'decrease') && entry.kind === history[index - 1]?.kind
          ? run
          : ++run,
    }))
    .sort((a, b) => a.run - b.run || Number(a.entry.key > b.entry.key) - Number(a.entry.key < b.entry.key))
    .map(({ entry }) => entry);
}
