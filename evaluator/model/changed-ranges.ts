// Which prefixes a change to a policy can bear on. No action changes a route's prefix, so a route outside these
// ranges takes the same way through both versions.
import { parsePrefix } from '../../yang/types/ip.ts';
import type { DefinedSet, Policy, PrefixEntry, PrefixSet, Statement } from './policy.ts';
import { everyPrefix, FAMILIES, type PrefixRange } from './prefix-range.ts';
import { PREFIX_SETS } from './prefix-sets.ts';

/** Stands among the ranges for a change that may bear on any route. */
export const ANYWHERE = Symbol('anywhere');

type Ranges = Generator<PrefixRange | typeof ANYWHERE, void>;

/** The ranges may cover too much, but never too little. `compared` has the callees whose ranges were given already. */
export function* changedRanges(before: Policy, after: Policy, compared = new Set<Policy>()): Ranges {
  if (before === after || compared.has(after)) return;
  compared.add(after);
  if ([before, after].some(({ unknown, extension }) => unknown ?? extension)) yield ANYWHERE;
  const [old, now] = [keptIn(before, after), keptIn(after, before)];
  const written = [
    ...before.statements.filter((statement) => !old.has(statement)),
    ...after.statements.filter((statement) => !now.has(statement)),
  ];
  // A jump from elsewhere may land on one of them.
  if (written.length > 0 && after.statements.some(({ continuesAt }) => continuesAt !== undefined))
    yield ANYWHERE;
  for (const statement of written) yield* rangesMatchedBy(statement);
  const earlier = [...old];
  for (const [index, statement] of [...now].entries()) {
    const { data, calls } = statement;
    if (earlier[index]!.data !== data) yield ANYWHERE;
    else if (earlier[index] !== statement) yield* rangesOfChangedSets(earlier[index]!, statement);
    if (calls !== undefined && before.callees.has(calls))
      yield* changedRanges(before.callees.get(calls)!, after.callees.get(calls)!, compared);
  }
}

/** The statements that the other version has too, though their sets may differ. */
function keptIn({ statements }: Policy, other: Policy): Set<Statement> {
  const nodes = new Set(other.statements.map(({ data }) => data));
  return new Set(statements.filter(({ data }) => nodes.has(data)));
}

/** The entries of the prefix set that it tests first. For any other prefix, it has no effect and raises no error. */
export function* rangesMatchedBy(statement: Statement): Ranges {
  const [first] = statement.conditions;
  if (statement.calls !== undefined || first?.kind !== 'prefix-set' || first.option !== 'any') yield ANYWHERE;
  else for (const family of FAMILIES) yield* differences(family, undefined, prefixSetOf(statement, family));
}

function* rangesOfChangedSets(before: Statement, after: Statement): Ranges {
  for (const family of FAMILIES)
    yield* differences(family, prefixSetOf(before, family), prefixSetOf(after, family));
  const [old, now] = [otherSetsOf(before), otherSetsOf(after)];
  if (old.length !== now.length || old.some((set, index) => set !== now[index]))
    yield* rangesMatchedBy(after);
}

/** The set in which it looks up the route's prefix, and not an address. */
function prefixSetOf({ sets, conditions }: Statement, family: 4 | 6): PrefixSet | undefined {
  const tested = conditions.find((one) => one.kind === 'prefix-set')?.name;
  return sets.filter(isPrefixSet).find(({ name, members }) => name === tested && members.family === family)
    ?.members;
}

function otherSetsOf({ sets, conditions }: Statement): readonly DefinedSet[] {
  return conditions.some(({ kind }) => kind === 'address-in')
    ? sets
    : sets.filter((set) => !isPrefixSet(set));
}

function isPrefixSet(set: DefinedSet): set is DefinedSet<PrefixSet> {
  return set.kind === PREFIX_SETS;
}

/** The entries that only one of the two has. */
function* differences(family: 4 | 6, one: PrefixSet | undefined, other: PrefixSet | undefined): Ranges {
  if ((one?.hasDefault ?? false) !== (other?.hasDefault ?? false)) yield { ...everyPrefix(family), upper: 0 };
  const [entries, rest] = [one?.entries, other?.entries].filter((list) => list !== undefined);
  for (const { before, after } of entries?.changesSince(rest) ?? [])
    if (!(before && after)) yield rangeOf((before ?? after)!);
}

function rangeOf([text, lower, upper]: PrefixEntry): PrefixRange {
  return { prefix: parsePrefix(text)!, lower, upper };
}
