// BIRD's sets as the router model's lists and tests. Each is made once, so that equal tests are one object.
import {
  complementOf,
  EVERY_SYMBOL,
  MAX_SYMBOL,
  membersOf,
  rangesOf,
  hasSymbol,
  type SymbolRange,
  type SymbolSet,
} from '../../../evaluator/expressions/symbol-set.ts';
import type { Operator } from '../../../evaluator/model/policy.ts';
import {
  everyPrefix,
  FAMILIES,
  LONGEST_PREFIX,
  type PrefixRange,
} from '../../../evaluator/model/prefix-range.ts';
import { extCommunityText } from '../../../evaluator/route/extended-communities.ts';
import { entryIn } from '../../../yang/memoize.ts';
import { digitsOf } from '../../expressions/digits.ts';
import { printPosix, printWholeNumbers } from '../../expressions/print.ts';
import { symbol } from '../../expressions/terms.ts';
import {
  allOf,
  ALWAYS,
  anyOf,
  compare,
  inList,
  is,
  NEVER,
  not,
  type CommunityList,
  type Leaf,
  type PrefixList,
  type RouterTest,
} from '../model.ts';
import { notModelled } from '../not-modelled.ts';
import { isOfFamily } from '../points.ts';
import { exactly } from '../values.ts';
import type { Box, ListKind, MaskItem, Named, SetValue } from './values.ts';

type Measure = (Leaf & { kind: 'compare' })['measure'];
type CommunitySet = SetValue & { type: 'community set' };

/** These keep an expression within the evaluator's limit on its size. */
const RANGES_PER_EXPRESSION = 40;
const LONGEST_MASK = 1000;
const MOST_SPELLED_OUT = 256;

export class Lists {
  readonly #byKey = new Map<string, unknown>();
  readonly #bySet = new WeakMap<object, Map<string, unknown>>();
  readonly #counts = new Map<string, number>();

  /** A set without a name is known by its members. */
  once<Made>(key: string, make: () => Made, set?: Named): Made {
    const cache = set?.name ? entryIn(this.#bySet, set, () => new Map<string, unknown>()) : this.#byKey;
    return entryIn(cache, set?.name === '' ? key + JSON.stringify({ ...set, line: 0 }) : key, make) as Made;
  }

  /** Thousands of filters may each have an `allnet`, and lowering would compare each with all the others. */
  #named(kind: string, { name, line }: Named, otherwise = ''): Named {
    const wanted = name || otherwise;
    const count = (this.#counts.get(`${kind} ${wanted}`) ?? 0) + 1;
    this.#counts.set(`${kind} ${wanted}`, count);
    return { name: count > 1 ? `${wanted} (${count})` : wanted, line };
  }

  is(attribute: Parameters<typeof is>[0], values: readonly string[]): RouterTest {
    return values.length > 0
      ? this.once(`${attribute} ${values.join()}`, () => ({ ...is(attribute), values }))
      : NEVER;
  }

  prefixes(set: Named & { readonly ranges: readonly PrefixRange[] }, otherwise?: string): PrefixList {
    return this.once(
      'list',
      () => ({ kind: 'prefix', ...this.#named('prefix', set, otherwise), ranges: set.ranges }),
      set,
    );
  }

  prefixTest(set: Named & { readonly ranges: readonly PrefixRange[] }, otherwise?: string): RouterTest {
    return set.ranges.length > 0
      ? this.once('test', () => inList(this.prefixes(set, otherwise)), set)
      : NEVER;
  }

  family(family: 4 | 6): RouterTest {
    const isIpv4 = this.once('ipv4', () => isOfFamily(4));
    return family === 4 ? isIpv4 : not(isIpv4);
  }

  lengths(numbers: SymbolSet, line: number): RouterTest {
    const ranges = FAMILIES.flatMap((family) =>
      rangesOf(numbers)
        .map(([lower, upper]) => ({
          ...everyPrefix(family),
          lower,
          upper: Math.min(upper, LONGEST_PREFIX[family]),
        }))
        .filter(({ lower, upper }) => lower <= upper),
    );
    const spans = ranges
      .filter(({ prefix }) => prefix.family === 6)
      .map(({ lower, upper }) => `${lower}-${upper}`);
    return this.prefixTest({ name: '', line, ranges }, `length ${spans.join(' ')}`);
  }

  /** An absent attribute passes none. */
  measure(measure: Measure, numbers: SymbolSet): RouterTest {
    const test = (operator: Operator, value: number): RouterTest =>
      this.once(`${measure} ${operator} ${value}`, () => compare(measure, operator, value));
    return anyOf(
      rangesOf(numbers).map(([low, high]) => {
        if (low === high) return test('eq', low);
        if (high === MAX_SYMBOL) return test('gt-or-eq', low);
        return allOf([low > 0 ? test('gt-or-eq', low) : ALWAYS, test('lt-or-eq', high)]);
      }),
    );
  }

  addresses(
    attribute: 'next-hop' | 'neighbor',
    set: Named & { readonly members: readonly string[] },
  ): RouterTest {
    if (attribute === 'neighbor')
      return this.once('neighbor', () => this.is(attribute, [...new Set(set.members)]), set);
    const make = () =>
      inList({ kind: attribute, ...this.#named(attribute, set, set.members[0]), members: set.members });
    return this.once(attribute, make, set);
  }

  communities(set: CommunitySet): CommunityList {
    const make = (): CommunityList => {
      const { kind, boxes } = set;
      const texts = boxes.flatMap((box) => textsOf(kind, box));
      const [exact, expressions] = [
        texts.filter((text) => !text.startsWith('^')),
        texts.filter((text) => text.startsWith('^')),
      ];
      return { kind, ...this.#named(kind, set, texts[0]), exact, expressions, isInline: !set.name };
    };
    return this.once('list', make, set);
  }

  /** All the communities of its kind that the list does not match. */
  outside(list: CommunityList): CommunityList {
    const { kind, name, line, exact, expressions = [], except } = list;
    const others = [...exact.map(exactly), ...expressions];
    return except
      ? { kind, name: `only ${name}`, line, exact: [], expressions: except }
      : this.once(
          'outside',
          () => ({ kind, name: `all but ${name}`, line, exact: [], expressions: ['.'], except: others }),
          list as Named,
        );
  }

  carries(list: CommunityList): RouterTest {
    return this.once('test', () => inList(list), list as Named);
  }

  #path(kind: 'as-path' | 'as-path-text', named: Named, role: string, members: () => string[]): RouterTest {
    const make = (): RouterTest => {
      const texts = members();
      const name = named.name ? `${named.name}${role}` : texts[0]!.slice(0, 100);
      return inList({ kind, ...this.#named(kind, { name, line: named.line }), members: texts });
    };
    return this.once(kind + role, make, named);
  }

  #shape(name: string, expression: string): RouterTest {
    return this.once(name, () => inList({ kind: 'as-path-text', name, members: [expression] }));
  }

  get #beginsPlainly(): RouterTest {
    return this.#shape('begins with a plain AS', '^[0-9]');
  }

  get #hasAsSet(): RouterTest {
    return this.#shape('has an AS_SET', '[[{]');
  }

  /** Whether a part of the path is in the set. `part` is undefined for any AS of it. */
  pathPart(
    part: string | undefined,
    set: Named & { readonly numbers: SymbolSet },
    isFlat: boolean,
  ): RouterTest {
    // Where the path has no such AS, BIRD gives 0.
    const isNegated = part !== undefined && hasSymbol(set.numbers, 0);
    const numbers = isNegated ? complementOf(set.numbers) : set.numbers;
    if (numbers.length === 0) return isNegated ? ALWAYS : NEVER;
    const prefix = isNegated ? ' not' : '';
    const at = (role: string, before: string, after: string): RouterTest =>
      this.#path('as-path', set, prefix + role, () => [before + printWholeNumbers(symbol(numbers)) + after]);
    let test: RouterTest;
    if (part === undefined) test = at('', '', '');
    else if (part === 'first') test = allOf([at(' first', '^', ''), isFlat ? ALWAYS : this.#beginsPlainly]);
    else if (isFlat) test = at(' last', '', '$');
    else if (part === 'last')
      test = allOf([at(' last', '', '$'), not(this.#shape('ends in an AS_SET', '[]}]$'))]);
    else {
      const beforeSet = () => textsWith(numbers, '^([^[{]*[ (])?', '\\)? [[{]');
      test = anyOf([
        allOf([this.#hasAsSet, this.#path('as-path-text', set, `${prefix} before an AS_SET`, beforeSet)]),
        allOf([not(this.#hasAsSet), at(' last', '', '$')]),
      ]);
    }
    return isNegated ? not(test) : test;
  }

  /** An AS_SET matches an item if any of its members does, and can match several items in a row. */
  mask(
    mask: Named & { readonly items: readonly MaskItem[] },
    isFlat: boolean,
    unknown: RouterTest,
  ): RouterTest {
    const { items } = mask;
    const fixed = items.filter((item) => item !== '*');
    const [first, second] = fixed;
    const anyAs = (numbers: SymbolSet) =>
      this.pathPart(undefined, { name: '', line: mask.line, numbers }, true);
    if (!first) return items.length > 0 ? ALWAYS : not(anyAs(EVERY_SYMBOL));
    if (fixed.some(({ asns }) => asns.length === 0)) return NEVER;
    if (items.length > LONGEST_MASK) notModelled();
    const [isOpenBefore, isOpenAfter] = [items[0] === '*', items.at(-1) === '*'];
    const flat = this.#path('as-path', mask, '', () => {
      const inner = items.slice(items.indexOf(first), items.lastIndexOf(fixed.at(-1)!) + 1);
      const terms = inner.map((item) =>
        item === '*' ? '.*' : printWholeNumbers(symbol(item.asns)) + (item.repeats ? '+' : ''),
      );
      return [(isOpenBefore ? '' : '^') + terms.join(' ') + (isOpenAfter ? '' : '$')];
    });
    if (isFlat || (!second && isOpenBefore && isOpenAfter)) return flat;
    if (second || (first.repeats && !isOpenBefore && !isOpenAfter)) {
      const mayMatch = allOf([this.#hasAsSet, ...fixed.map(({ asns }) => anyAs(asns)), unknown]);
      return anyOf([mayMatch, allOf([not(this.#hasAsSet), flat])]);
    }
    // BIRD also passes over the sets that follow the one which matched.
    const inSet = () =>
      textsWith(
        first.asns,
        `${isOpenBefore ? '' : '^'}[[{]([0-9]+,)*`,
        isOpenAfter ? '[],}]' : '(,[0-9]+)*[]}]( [[{][0-9,]+[]}])*$',
      );
    return anyOf([
      allOf([this.#hasAsSet, this.#path('as-path-text', mask, ' in an AS_SET', inSet)]),
      allOf([isOpenBefore || isOpenAfter ? ALWAYS : not(this.#hasAsSet), flat]),
    ]);
  }
}

function digits(ranges: readonly SymbolRange[], most = MAX_SYMBOL): string {
  if (ranges[0]![0] === 0 && ranges[0]![1] === most) return '[0-9]+';
  const text = printPosix(digitsOf(ranges));
  return text.includes('|') ? `(${text})` : text;
}

function textsWith(numbers: SymbolSet, before: string, after: string): string[] {
  const [ranges, texts] = [rangesOf(numbers), [] as string[]];
  for (let start = 0, size = 0, at = 0; at < ranges.length; at++) {
    size += ranges[at]![0] === ranges[at]![1] ? 0.1 : 2;
    if (size < RANGES_PER_EXPRESSION && at + 1 < ranges.length) continue;
    texts.push(before + digits(ranges.slice(start, at + 1)) + after);
    [start, size] = [at + 1, 0];
  }
  return texts;
}

/** Communities as rtpol spells them, or expressions, which begin with `^`. */
function textsOf(kind: ListKind, box: Box): string[] {
  const isOne = box.every(([low, high]) => low === high);
  if (kind !== 'ext-community') {
    const most = kind === 'community' ? 0xffff : MAX_SYMBOL;
    return [
      isOne ? box.map(([low]) => low).join(':') : `^${box.map((range) => digits([range], most)).join(':')}$`,
    ];
  }
  const [[key, lastKey], [low, high]] = box as [SymbolRange, SymbolRange];
  if (key !== lastKey) notModelled();
  const textOf = (value: number): string => {
    const octets = Buffer.alloc(8);
    octets.writeUInt32BE(key);
    octets.writeUInt32BE(value, 4);
    return extCommunityText(octets);
  };
  if (isOne) return [textOf(low)];
  const [first, last] = [textOf(low), textOf(high)];
  const head = first.slice(0, first.lastIndexOf(':') + 1);
  if (!first.startsWith('raw') && last.startsWith(head)) {
    const values = [first, last].map((text) => Number(text.slice(head.length))) as [number, number];
    return [`^${head.replaceAll('.', '\\.')}${digits([values])}$`];
  }
  if (first.startsWith('raw') && high - low === MAX_SYMBOL)
    return [`^${first.slice(0, 'raw:00:00:00:00:'.length)}`];
  return (membersOf([low, high + 1], MOST_SPELLED_OUT) ?? notModelled()).map(textOf);
}
