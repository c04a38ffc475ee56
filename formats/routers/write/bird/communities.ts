// Communities as BIRD's values and sets, or else as a function that picks them from a list.
import type { SymbolRange } from '../../../../evaluator/expressions/symbol-set.ts';
import { Undecided } from '../../../../evaluator/proof/budget.ts';
import { formsOf } from '../../../../evaluator/proof/community-classes.ts';
import type { Form } from '../../../../evaluator/proof/form-reader.ts';
import {
  EXTENDED,
  LARGE,
  STANDARD,
  type CommunityKind,
} from '../../../../evaluator/route/community-kinds.ts';
import { extCommunityOctets } from '../../../../evaluator/route/extended-communities.ts';
import type { Work } from '../../../../yang/work.ts';
import type { CommunityList } from '../../model.ts';
import { indented, kindOf, type Source } from '../writer.ts';
import { matchingFields, type Fields } from '../../../expressions/community-fields.ts';
import { allOf, anyOf, bare, span, spans, type Definitions } from './definitions.ts';

/** For one expression. */
const MOST_RANGES = 2000;
/** A range of extended communities takes an item for each value of the first four octets. */
const MOST_KEYS = 16n;
const WHOLE_FIELDS = [0xff, 0xffff, 0xffffffff];

/** Of communities read as one number each. Both ends are included. */
type Range = readonly [low: bigint, high: bigint];

interface Syntax {
  readonly type: string;
  readonly listType: string;
  readonly emptyList: string;
  /** How a filter reads each field, where it can. */
  readonly fields?: readonly string[];
  readonly items: (range: Range) => string[];
}

const SYNTAXES = new Map<CommunityKind, Syntax>([
  [
    STANDARD,
    {
      type: 'pair',
      listType: 'clist',
      emptyList: '-empty-',
      fields: ['asn', 'data'],
      items: (range) => tupleItems(range, 2, 16n),
    },
  ],
  [
    LARGE,
    {
      type: 'lc',
      listType: 'lclist',
      emptyList: '---empty---',
      fields: ['asn', 'data1', 'data2'],
      items: (range) => tupleItems(range, 3, 32n),
    },
  ],
  [EXTENDED, { type: 'ec', listType: 'eclist', emptyList: '--empty--', items: extendedItems }],
]);

export function communityValue(kind: CommunityKind, community: string): string {
  const number = numberOf(kind, community);
  const text = community.replace(/^route-(t|o)[a-z]+/, 'r$1');
  return text.startsWith('raw') ? extendedItems([number, number])[0]! : `(${text.replaceAll(':', ', ')})`;
}

/** Both take the BIRD value of a list of communities. */
export interface Selection {
  /** Whether the list has a member. */
  readonly test: (list: string) => string;
  /** What to delete from the list to be rid of the members. Undefined if no community is one. */
  readonly operand: ((list: string) => string) | undefined;
}

/** Throws `Undecided` if an expression matches values that are too scattered. */
export function* selectionOf(
  members: CommunityList,
  source: Source,
  definitions: Definitions,
  isRaw = false,
): Work<Selection> {
  const [kind, { exact, expressions = [], except = [] }] = [kindOf(members), members];
  const format = isRaw ? kind.formatRaw! : kind.format;
  const syntax = SYNTAXES.get(kind)!;
  const label = `${syntax.type}s`;
  const ranges = exact.map((community): Range => [numberOf(kind, community), numberOf(kind, community)]);
  const scattered: Fields[] = [];
  for (const text of expressions) {
    for (const form of formsOf(kind, format)) {
      yield;
      for (const fields of matchingFields(form, text, except)) {
        const found = rangesIn(kind, form, fields);
        if (found) ranges.push(...found);
        else scattered.push(fields);
      }
    }
  }
  const isWide = ([low, high]: Range): boolean => kind === EXTENDED && (high - low) >> 32n > MOST_KEYS;
  const joined = merged(ranges);
  const items = joined.filter((range) => !isWide(range)).flatMap(syntax.items);
  const wide = joined.filter(isWide).map((range) => range.map((end) => extendedItems([end, end])[0]!));
  const set = items.length > 0 ? definitions.set(label, source, items) : undefined;
  if (scattered.length + wide.length === 0)
    return set
      ? { test: (list) => `${list} ~ ${set}`, operand: () => set }
      : { test: () => 'false', operand: undefined };

  const { type, listType, emptyList, fields: readers } = syntax;
  const highest = kind === STANDARD ? 0xffff : 0xffffffff;
  const fieldTest = (values: readonly SymbolRange[], index: number): string => {
    if (!readers) throw new Undecided('BIRD cannot read the fields of an extended community.');
    const items = spans(values);
    if (items[0] === span(0, highest)) return 'true';
    const set =
      items.length > 3
        ? definitions.set(`${readers[index]!}_${label}`, { ...source, variant: items.join() }, items)
        : `[ ${items.join(', ')} ]`;
    return `each_one.${readers[index]!} ~ ${set}`;
  };
  const tests = [
    ...(set ? [`each_one ~ ${set}`] : []),
    ...wide.map(([low, high]) => allOf([`each_one >= ${low!}`, `each_one <= ${high!}`])),
    ...scattered.map((fields) => allOf(fields.map(fieldTest))),
  ];
  const pick = definitions.function(
    `pick_${label}`,
    source,
    [`${listType} from_list`],
    [
      `${listType} picked_list = ${emptyList};`,
      `for ${type} each_one in from_list do`,
      ...indented([`if ${bare(anyOf(tests))} then picked_list = add(picked_list, each_one);`]),
      'return picked_list;',
    ],
  );
  return { test: (list) => `${pick}(${list}).len > 0`, operand: (list) => `${pick}(${list})` };
}

function numberOf(kind: CommunityKind, text: string): bigint {
  const community = kind.parse(text)!;
  if (typeof community === 'number') return BigInt(community);
  if (kind === EXTENDED) return extCommunityOctets(community)!.readBigUInt64BE();
  return community.split(':').reduce((number, field) => (number << 32n) | BigInt(field), 0n);
}

/** A range for each combination of values before the last field that is restricted. Undefined if that is too many. */
function rangesIn(kind: CommunityKind, form: Form, fields: Fields): Range[] | undefined {
  const isWhole = ([[low, high] = [1, 0]]: readonly SymbolRange[]): boolean =>
    low === 0 && WHOLE_FIELDS.includes(high);
  const numerals = form.filter((part) => typeof part !== 'string');
  const last = Math.max(
    fields.findLastIndex((values, index) => !isWhole(values) || values[0]![1] !== numerals[index]!.high),
    0,
  );
  const leading = fields.slice(0, last);
  const sizeOf = (values: readonly SymbolRange[]): number =>
    values.reduce((sum, [low, high]) => sum + high - low + 1, 0);
  if (leading.reduce((count, values) => count * sizeOf(values), fields[last]!.length) > MOST_RANGES)
    return undefined;

  let heads: number[][] = [[]];
  for (const values of leading) {
    const each = values.flatMap(([low, high]) =>
      Array.from({ length: high - low + 1 }, (_, more) => low + more),
    );
    heads = heads.flatMap((head) => each.map((value) => [...head, value]));
  }
  const numberAt = (values: number[]): bigint => {
    const texts = form.map((part) =>
      typeof part === 'string'
        ? part
        : values
            .shift()!
            .toString(part.radix)
            .padStart(part.width ?? 1, '0'),
    );
    return numberOf(kind, texts.join(''));
  };
  const trailing = numerals.slice(last + 1);
  return heads.flatMap((head) =>
    fields[last]!.map(([low, high]): Range => [
      numberAt([...head, low, ...trailing.map(() => 0)]),
      numberAt([...head, high, ...trailing.map((numeral) => numeral.high)]),
    ]),
  );
}

/** BIRD's search of a set goes wrong if its ranges overlap. */
function merged(ranges: readonly Range[]): Range[] {
  const kept: [bigint, bigint][] = [];
  for (const [low, high] of ranges.toSorted(([a], [b]) => Number(a - b))) {
    const previous = kept.at(-1);
    if (!previous || low > previous[1] + 1n) kept.push([low, high]);
    else if (high > previous[1]) previous[1] = high;
  }
  return kept;
}

/** Such as `(64496, 1..9)` or `(64496, *, *)`. Only `*` can follow a field that has several values. */
function tupleItems(range: Range, count: number, bits: bigint): string[] {
  const highest = (1n << bits) - 1n;
  const [low, high] = range.map((number) =>
    Array.from({ length: count }, (_, index) => (number >> (bits * BigInt(count - 1 - index))) & highest),
  ) as [bigint[], bigint[]];
  const parts = low.map((value, index) =>
    value === 0n && high[index] === highest ? '*' : span(value, high[index]!),
  );
  const differing = low.findIndex((value, index) => value !== high[index]);
  if (differing < 0 || parts.slice(differing + 1).every((part) => part === '*'))
    return [`(${parts.join(', ')})`];
  const block = 1n << (bits * BigInt(count - 1 - differing));
  const [first, last] = range;
  const cut = first % block === 0n ? last - (last % block) : first - (first % block) + block;
  return [...tupleItems([first, cut - 1n], count, bits), ...tupleItems([cut, last], count, bits)];
}

/** An item cannot span two values of the first four octets. */
function extendedItems([low, high]: Range): string[] {
  const items: string[] = [];
  for (let key = low >> 32n; key <= high >> 32n; key++) {
    const first = key === low >> 32n ? low & 0xffffffffn : 0n;
    const last = key === high >> 32n ? high & 0xffffffffn : 0xffffffffn;
    const values = last - first === 0xffffffffn ? '*' : span(first, last);
    const named = { 2: 'rt', 3: 'ro' }[Number(key >> 16n)];
    items.push(`(${named ? `${named}, ${key & 0xffffn}` : `generic, 0x${key.toString(16)}`}, ${values})`);
  }
  return items;
}
