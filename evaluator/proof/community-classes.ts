// Sorts all the communities of one kind into classes by which expressions they match, and gives samples of the classes.
import { formatAddress, parseAddress } from '../../yang/types/ip.ts';
import type { Work } from '../../yang/work.ts';
import { POSIX_SYNTAX } from '../expressions/posix-syntax.ts';
import { EXTENDED, LARGE, STANDARD, type Community, type CommunityKind } from '../route/community-kinds.ts';
import type { Budget } from './budget.ts';
import { automatonOf, FormReader, type Form, type Numeral } from './form-reader.ts';

const decimal = (high: number, low = 0): Numeral => ({ low, high, radix: 10 });
const octet = (low = 0, high = 0xff): Numeral => ({ low, high, radix: 16, width: 2 });
const joined = (separator: string, parts: Form): Form =>
  parts.flatMap((part, index) => (index > 0 ? [separator, part] : [part]));
const [SHORT, LONG] = [decimal(0xffff), decimal(0xffffffff)];
const ipv4 = (first = decimal(0xff), second = decimal(0xff)): Form =>
  joined('.', [first, second, decimal(0xff), decimal(0xff)]);
const raw = (name: string, size: number, ...first: Numeral[]): Form =>
  joined(':', [name, ...first, ...Array.from({ length: size - first.length }, () => octet())]);

/** The raw forms of the types up to `lastType`, without the subtypes 2 and 3, and of all higher types. */
function unnamed(name: string, size: number, lastType: number): Form[] {
  const subtypes = [octet(0, 1), octet(4)].map((subtype) => raw(name, size, octet(0, lastType), subtype));
  return [...subtypes, raw(name, size, octet(lastType + 1))];
}

/** Which groups are zero decides the shape of an IPv6 address's canonical text. So `formatAddress` can show each shape. */
function ipv6Forms(): Form[] {
  const group = (high = 0xffff): Numeral => ({ low: 1, high, radix: 16 });
  const shapes = Array.from({ length: 256 }, (_, mask) => {
    const groups = Array.from({ length: 8 }, (_, index) => ((mask >> index) & 1 ? 'a' : '0'));
    return { mask, text: formatAddress(parseAddress(groups.join(':'))!) };
  });
  const plain = shapes.flatMap(({ mask, text }) => {
    if (text.includes('.')) return [];
    // After five groups of zero, ffff begins a mapped IPv4 address.
    const first = (mask & 0x3f) === 0x20 ? group(0xfffe) : group();
    return [text.split(/(a)/).map((part, index) => (part !== 'a' ? part : index === 1 ? first : group()))];
  });
  return [
    ...plain,
    ['::ffff:', ...ipv4()],
    ['::', ...ipv4(decimal(0xff, 1))],
    ['::', ...ipv4(decimal(0), decimal(0xff, 1))],
  ];
}

/** Together they spell each community of the kind once, as `format` does. */
export function formsOf(kind: CommunityKind, format: CommunityKind['format']): Form[] {
  if (kind === STANDARD) return [joined(':', [SHORT, SHORT])];
  if (kind === LARGE) return [joined(':', [LONG, LONG, LONG])];
  const named = (start: string, forms: Form[]): Form[] =>
    ['target', 'origin'].flatMap((subtype) => forms.map((form) => [`${start}${subtype}:`, ...form]));
  if (kind === EXTENDED) {
    if (format === kind.formatRaw) return [raw('raw', 8)];
    const spelled = [
      [SHORT, ':', LONG],
      [decimal(0xffffffff, 0x10000), ':', SHORT],
      [...ipv4(), ':', SHORT],
    ];
    return [
      ...named('route-', spelled),
      ...unnamed('raw', 8, 2),
      raw('raw', 8, octet(2, 2), octet(2, 3), octet(0, 0), octet(0, 0)),
    ];
  }
  if (format === kind.formatRaw) return [raw('ipv6-raw', 20)];
  return [
    ...named(
      'ipv6-route-',
      ipv6Forms().map((form) => [...form, ':', SHORT]),
    ),
    ...unnamed('ipv6-raw', 20, 0),
  ];
}

const MOST_REMEMBERED = 200;
const MOST_SAMPLES_REMEMBERED = 5000;
/** The chains of one configuration mostly have the same few expressions. */
const remembered = new Map<string, Map<string, Community[]>>();

/** The key of the class of the communities that match the expressions at these positions. */
export function classKey(matching: readonly number[]): string {
  return matching.join();
}

interface ClassesQuestion {
  readonly kind: CommunityKind;
  readonly format: CommunityKind['format'];
  readonly expressions: readonly string[];
  readonly most: number;
  /** Whether each expression is to match, if only that class is of interest. Others may then be incomplete. */
  readonly only?: readonly boolean[];
}

/** By `classKey`. A class has `most` samples, or else all its members. */
export function* communityClasses(
  { kind, format, expressions, most, only }: ClassesQuestion,
  budget: Budget,
): Work<Map<string, Community[]>> {
  const key = JSON.stringify([kind.name, format === kind.format, most, expressions, only]);
  let classes = remembered.get(key);
  if (classes) return classes;
  classes = new Map();
  const automata = expressions.map((text) => automatonOf(text, POSIX_SYNTAX, budget));
  const reader = new FormReader(automata, most, budget, only);
  const soleClass = only ? keyOfMatches(only) : expressions.length === 0 ? classKey([]) : undefined;
  for (const form of formsOf(kind, format)) {
    for (const { live, texts } of yield* reader.read(form)) {
      const matching = classKey(
        live.filter(([index, state]) => automata[index]!.accepts(state)).map(([index]) => index),
      );
      const samples = classes.get(matching) ?? [];
      classes.set(
        matching,
        samples.concat(texts.slice(0, most - samples.length).map((text) => kind.parse(text)!)),
      );
    }
    if (soleClass !== undefined && classes.get(soleClass)?.length === most) break;
  }
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  if (classes.size * most + key.length <= MOST_SAMPLES_REMEMBERED) remembered.set(key, classes);
  return classes;
}

export function keyOfMatches(matches: readonly boolean[]): string {
  return classKey(matches.flatMap((does, index) => (does ? index : [])));
}

interface SampleQuestion extends Pick<ClassesQuestion, 'kind' | 'format'> {
  readonly wanted: readonly (readonly [expression: string, matches: boolean])[];
  /** These will not do. */
  readonly named: ReadonlySet<Community>;
}

/** Undefined is a proof that there is no such community. */
export function* sampleMatching(
  { kind, format, wanted, named }: SampleQuestion,
  budget: Budget,
): Work<Community | undefined> {
  const [expressions, only] = [wanted.map(([text]) => text), wanted.map(([, matches]) => matches)];
  for (let most = 1; ; most *= 8) {
    const classes = yield* communityClasses({ kind, format, expressions, most, only }, budget);
    const samples = classes.get(keyOfMatches(only)) ?? [];
    const sample = samples.find((community) => !named.has(community));
    if (sample !== undefined || samples.length < most) return sample;
  }
}
