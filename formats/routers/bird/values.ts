// The values of BIRD's filter language, and how its literals and sets are made.
import { LONGEST_PREFIX, parsePrefixRange } from '../../../evaluator/model/prefix-range.ts';
import {
  EVERY_SYMBOL,
  MAX_SYMBOL,
  rangesOf,
  symbolSetOf,
  type SymbolRange,
  type SymbolSet,
} from '../../../evaluator/expressions/symbol-set.ts';
import { formatAddress, makePrefix, parseAddress, type IpPrefix } from '../../../yang/types/ip.ts';
import type { RouterChange, RouterTest } from '../model.ts';
import { notModelled } from '../not-modelled.ts';
import type { NumberedRange } from '../prefix-lists.ts';
import { GENERIC, type Expression } from './parse-filter.ts';

export type ListKind = 'community' | 'ext-community' | 'large-community';

/** A range for each field of a community. An extended one has its two halves as fields. */
export type Box = readonly SymbolRange[];

/** What the text calls a set or a mask, and where. */
export interface Named {
  readonly name: string;
  readonly line: number;
}

export type SetValue = Named &
  (
    | { readonly type: 'empty set' }
    | { readonly type: 'int set'; readonly numbers: SymbolSet }
    | { readonly type: 'prefix set'; readonly ranges: readonly NumberedRange[] }
    | { readonly type: 'ip set' | 'enum set'; readonly members: readonly string[] }
    | { readonly type: 'community set'; readonly kind: ListKind; readonly boxes: readonly Box[] }
  );

export type MaskItem = '*' | { readonly asns: SymbolSet; readonly repeats: boolean };

/** An attribute of the route, as it was when it was read. */
export interface Reading {
  readonly type: 'attribute';
  readonly name: string;
  /** It is 0 until the filter changes the attribute. A list that was begun as an empty one has none. */
  readonly version: number | undefined;
  /** Such as `len`. */
  readonly part?: string;
  readonly edits?: readonly RouterChange[];
  /** What has been added to a number, modulo 2 ** 32. */
  readonly offset?: number;
  /** How often a loop has turned the path round. That leaves one plain sequence. */
  readonly turns?: number;
}

export type Value =
  | { readonly type: 'void' }
  | { readonly type: 'bool'; readonly value: boolean }
  | { readonly type: 'int'; readonly value: number }
  | { readonly type: 'string' | 'enum' | 'ip'; readonly value: string }
  | { readonly type: 'prefix'; readonly value: IpPrefix }
  | { readonly type: 'community'; readonly kind: ListKind; readonly value: readonly number[] }
  | (Named & { readonly type: 'mask'; readonly items: readonly MaskItem[] })
  | { readonly type: 'formatted'; readonly of: Value }
  /** What `roa_check` gives with a table of this family. */
  | { readonly type: 'validation'; readonly family: 4 | 6 | undefined }
  | SetValue
  | Reading;

/** A condition is a test until the routes are split by it. */
export type Result = Value | { readonly type: 'test'; readonly test: RouterTest };

export const VOID: Value = { type: 'void' };
const PAIR_FIELD = 0xffff;
const ENUM = /^(?:RTS|RTD|ROA|NET|ORIGIN|SCOPE)_[A-Z\d_]+$/;

export function isSet(value: Value): value is SetValue {
  return value.type.endsWith(' set');
}

export function intOf(value: Value): number {
  return value.type === 'int' ? value.value : notModelled();
}

export function literalOf(text: string): Value {
  if (text.startsWith('"')) return { type: 'string', value: text.slice(1, -1) };
  if (text.includes('/')) return { type: 'prefix', value: prefixOf(text) };
  if (/[.:]/.test(text)) {
    const address = parseAddress(text) ?? notModelled();
    // BIRD takes such an address for the IPv4 one in it.
    const isMapped = address.family === 6 && address.w0 === 0 && address.w1 === 0 && address.w2 === 0xffff;
    return isMapped ? notModelled() : { type: 'ip', value: formatAddress(address) };
  }
  return Number(text) <= MAX_SYMBOL ? { type: 'int', value: Number(text) } : notModelled();
}

export function keywordOf(name: string): Value | undefined {
  if (name === 'true' || name === 'false') return { type: 'bool', value: name === 'true' };
  return ENUM.test(name) ? { type: 'enum', value: name } : undefined;
}

function prefixOf(text: string): IpPrefix {
  const range = parsePrefixRange(text);
  return typeof range === 'string' ? notModelled() : range.prefix;
}

/** Undefined if a field is out of bounds, on which BIRD fails. */
export function communityOf(
  subtype: number | undefined,
  fields: readonly Value[],
): (Value & { type: 'community' }) | undefined {
  const of = (kind: ListKind, ...value: number[]) => ({ type: 'community', kind, value }) as const;
  if (subtype === undefined) {
    const numbers = fields.map(intOf);
    if (numbers.length === 3) return of('large-community', ...numbers);
    if (numbers.length !== 2) notModelled();
    return numbers.every((number) => number <= PAIR_FIELD) ? of('community', ...numbers) : undefined;
  }
  const [first = VOID, second = VOID, third] = fields;
  const address = first.type === 'ip' ? parseAddress(first.value) : undefined;
  const [key, local] = [address?.family === 4 ? address.w0 >>> 0 : intOf(first), intOf(second)];
  if (third || !(subtype <= PAIR_FIELD)) notModelled();
  if (subtype === GENERIC) return of('ext-community', key, local);
  if (!address && key <= PAIR_FIELD) return of('ext-community', subtype * 0x10000 + key, local);
  const high = (subtype | (address ? 0x100 : 0x200)) * 0x10000 + (key >>> 16);
  return local <= PAIR_FIELD ? of('ext-community', high, (key & PAIR_FIELD) * 0x10000 + local) : undefined;
}

/** The set of one value. */
export function only(value: Value, line: number): SetValue {
  const name = '';
  switch (value.type) {
    case 'int':
      return { name, line, type: 'int set', numbers: symbolSetOf([[value.value, value.value]]) };
    case 'ip':
    case 'enum':
      return { name, line, type: `${value.type} set`, members: [value.value] };
    case 'prefix': {
      const { length } = value.value;
      return {
        name,
        line,
        type: 'prefix set',
        ranges: [{ prefix: value.value, lower: length, upper: length, line }],
      };
    }
    case 'community':
      return {
        name,
        line,
        type: 'community set',
        kind: value.kind,
        boxes: [value.value.map((field) => [field, field])],
      };
    default:
      return notModelled();
  }
}

export function setOf(
  items: readonly Expression[],
  named: Named,
  constant: (one: Expression) => Value,
): SetValue {
  const parts = items.map((item) => membersOf(item, constant));
  const [first] = parts;
  if (!first) return { ...named, type: 'empty set' };
  // BIRD refuses a set of mixed types or families.
  const sort = (one: SetValue): unknown =>
    'kind' in one ? one.kind : 'ranges' in one ? one.ranges[0]?.prefix.family : one.type;
  if (parts.some((part) => sort(part) !== sort(first))) notModelled();
  const all = <Part>(of: (part: SetValue) => readonly Part[]): Part[] => parts.flatMap(of);
  switch (first.type) {
    case 'int set':
      return {
        ...first,
        ...named,
        numbers: symbolSetOf(all((one) => ('numbers' in one ? rangesOf(one.numbers) : []))),
      };
    case 'prefix set':
      return { ...first, ...named, ranges: all((one) => ('ranges' in one ? one.ranges : [])) };
    case 'community set':
      return { ...first, ...named, boxes: all((one) => ('boxes' in one ? one.boxes : [])) };
    default:
      return {
        ...first,
        ...named,
        ...('members' in first && { members: all((one) => ('members' in one ? one.members : [])) }),
      };
  }
}

function membersOf(item: Expression, constant: (one: Expression) => Value): SetValue {
  const named = { name: '', line: item.line };
  if (item.kind === 'pattern') return { ...named, type: 'prefix set', ranges: rangesMatching(item) };
  if (item.kind === 'tuple') {
    const ends = (end: 'low' | 'high', most: number): Value[] =>
      item.items.map((field) => {
        if (field.kind === 'wildcard' && field.text === '*')
          return { type: 'int', value: end === 'low' ? 0 : most };
        return constant(field.kind === 'range' ? field[end] : field);
      });
    const low = communityOf(item.subtype, ends('low', 0)) ?? notModelled();
    const high =
      communityOf(item.subtype, ends('high', MAX_SYMBOL)) ??
      communityOf(item.subtype, ends('high', PAIR_FIELD));
    const box = low.value.map((field, index) => ordered(field, high?.value[index] ?? notModelled()));
    if (item.subtype !== undefined && /^(?:range|wildcard)$/.test(item.items[0]!.kind)) notModelled();
    return { ...named, type: 'community set', kind: low.kind, boxes: [box] };
  }
  if (item.kind !== 'range') return only(constant(item), item.line);
  const [low, high] = [constant(item.low), constant(item.high)];
  if (low.type !== 'community' || high.type !== 'community' || low.kind !== high.kind)
    return { ...named, type: 'int set', numbers: symbolSetOf([ordered(intOf(low), intOf(high))]) };
  const boxes = between(low.value, high.value, low.kind === 'community' ? PAIR_FIELD : MAX_SYMBOL);
  return { ...named, type: 'community set', kind: low.kind, boxes };
}

/** Whether two labels of a `case` overlap. BIRD then takes any arm or none, or from 2.18 on refuses the file. */
export function overlap(labels: readonly Expression[], constant: (one: Expression) => Value): boolean {
  const sortable = (fields: readonly number[]) => fields.map((field) => String(field).padStart(10)).join();
  const spans = labels
    .flatMap((label): (readonly [low: string, high: string])[] => {
      const set = membersOf(label, constant);
      if ('members' in set) return set.members.map((member) => [member, member]);
      const boxes = 'numbers' in set ? [rangesOf(set.numbers)] : 'boxes' in set ? set.boxes : notModelled();
      return boxes.map((box) => [sortable(box.map(([low]) => low)), sortable(box.map(([, high]) => high))]);
    })
    .sort(([a], [b]) => Number(a > b) - Number(a < b));
  return spans.some(([low], index) => index > 0 && low <= spans[index - 1]![1]);
}

function ordered(low: number, high: number): SymbolRange {
  return low <= high ? [low, high] : notModelled();
}

/** The communities from one to another, in the order of their fields. */
function between(
  [low, ...lows]: readonly number[],
  [high, ...highs]: readonly number[],
  most: number,
): Box[] {
  if (low === undefined || high === undefined) return [[]];
  const under = (field: number, from: readonly number[], to: readonly number[]): Box[] =>
    between(from, to, most).map((box) => [[field, field], ...box]);
  if (lows.length === 0) return [[ordered(low, high)]];
  if (ordered(low, high)[0] === high) return under(low, lows, highs);
  const middle: Box[] = high - low > 1 ? [[[low + 1, high - 1], ...lows.map(() => [0, most] as const)]] : [];
  return [
    ...under(
      low,
      lows,
      lows.map(() => most),
    ),
    ...middle,
    ...under(
      high,
      highs.map(() => 0),
      highs,
    ),
  ];
}

/** A length below the pattern's own matches the shorter prefix around it. */
function rangesMatching({ prefix: text, lengths, line }: Expression & { kind: 'pattern' }): NumberedRange[] {
  const prefix = prefixOf(text);
  const { family, length, w0, w1, w2, w3 } = prefix;
  const [lower = 0, upper = 0] =
    lengths === '+' ? [length, LONGEST_PREFIX[family]] : lengths === '-' ? [0, length] : lengths;
  if (!(lower <= upper && upper <= LONGEST_PREFIX[family])) notModelled();
  const ranges = upper >= length ? [{ prefix, lower: Math.max(lower, length), upper, line }] : [];
  for (let shorter = lower; shorter < length && shorter <= upper; shorter++)
    ranges.push({
      prefix: makePrefix(family, shorter, w0, w1, w2, w3),
      lower: shorter,
      upper: shorter,
      line,
    });
  return ranges;
}

export function maskOf(
  parts: readonly Expression[],
  named: Named,
  constant: (one: Expression) => Value,
): Value {
  const items: MaskItem[] = [];
  for (const part of parts) {
    const mark = part.kind === 'wildcard' ? part.text : undefined;
    const last = items.at(-1);
    if (mark === '*') items.push(mark);
    else if (mark === '?') items.push({ asns: EVERY_SYMBOL, repeats: false });
    else if (mark)
      items[items.length - 1] = typeof last === 'object' ? { ...last, repeats: true } : notModelled();
    else {
      const value = part.kind === 'range' ? membersOf(part, constant) : constant(part);
      const set = isSet(value) ? value : only(value, part.line);
      items.push({
        asns: set.type === 'int set' ? set.numbers : set.type === 'empty set' ? [] : notModelled(),
        repeats: false,
      });
    }
  }
  return { ...named, type: 'mask', items };
}
