// What a term is made of.
import { block, valueList, type Definition } from './definitions.ts';

/** Sets of attributes are bit masks. Those that no action changes have no bit. */
const CHANGING = [
  'local-pref',
  'med',
  'origin',
  'next-hop',
  'tag',
  'preference',
  'metric-type',
  'as-path',
  'community',
  'ext-community',
  'large-community',
];
const MEASURED = new Map([
  ['as-path-text', 'as-path'],
  ['as-path-length', 'as-path'],
  ['community-count', 'community'],
]);

export function bitOf(attribute: string): number {
  const index = CHANGING.indexOf(MEASURED.get(attribute) ?? attribute);
  return index < 0 ? 0 : 1 << index;
}

/** The attributes that a part tests, and those that it may change. */
export interface Access {
  readonly reads: number;
  readonly writes: number;
}

export function accessOf(parts: readonly Partial<Access>[]): Access {
  const union = (side: keyof Access): number => parts.reduce((bits, part) => bits | (part[side] ?? 0), 0);
  return { reads: union('reads'), writes: union('writes') };
}

/** A line of `from`. Any one of its values must match. */
export interface Match {
  readonly keyword: string;
  readonly values: readonly string[];
  readonly uses?: readonly Definition[];
  /** The only family whose routes it can match. */
  readonly version?: 4 | 6;
}

export interface Condition extends Access {
  /** For the terms and subroutines that are made for it. */
  readonly name: string;
  /** A `from` for each term. A term's prefixes must be of one family, so there may be one for each. */
  readonly froms: readonly (readonly Match[])[];
  /** Its opposite, if that is known. */
  readonly opposite?: Condition;
}

export const EVERY_ROUTE: Condition = { name: 'any', froms: [[]], reads: 0, writes: 0 };
export const NO_ROUTE: Condition = { ...EVERY_ROUTE, name: 'none', froms: [] };

/** A line of `then`. */
export interface Action {
  /** Of two actions in one term that have the same, Junos keeps only one. */
  readonly slot: string;
  readonly text: string;
  readonly writes: number;
  readonly uses?: readonly Definition[];
}

export type Verdict = 'accept' | 'reject';

export interface Term {
  readonly name: string;
  readonly from: readonly Match[];
  readonly actions: readonly Action[];
  readonly verdict: Verdict | undefined;
}

export function naming(keyword: string, uses: readonly Definition[]): Match {
  return { keyword, values: uses.map(({ name }) => name), uses };
}

/** Two lines with one slot would be alternatives, or cannot share a term. */
function slotOf({ keyword }: Match): string {
  return keyword.replace('route-filter-list', 'prefix-list').replace('as-path-group', 'as-path');
}

export function versionOf(from: readonly Match[]): 4 | 6 | undefined {
  return from.find(({ version }) => version)?.version;
}

/** Undefined if one `from` cannot say both. A subroutine that changes routes stands alone, so that it is sure to run. */
export function both(one: Condition, other: Condition): Condition | undefined {
  const slots = new Set(one.froms.flat().map(slotOf));
  if (one.writes | other.writes || other.froms.flat().some((match) => slots.has(slotOf(match))))
    return undefined;
  const froms = one.froms
    .flatMap((first) => other.froms.map((second) => [...first, ...second]))
    .filter((from) => from.every(({ version }) => !version || version === versionOf(from)));
  return { name: one.name, froms, ...accessOf([one, other]) };
}

export function termLines({ name, from, actions, verdict }: Term): string[] {
  const clause = (head: string, lines: readonly string[]): string[] =>
    lines.length > 1
      ? block(
          head,
          lines.map((line) => `${line};`),
        )
      : lines.map((line) => `${head} ${line};`);
  return block(`term ${name}`, [
    ...clause(
      'from',
      from.map(({ keyword, values }) => `${keyword} ${valueList(values)}`),
    ),
    ...clause('then', [...actions.map(({ text }) => text), verdict ?? 'next term']),
  ]);
}
