// What BIRD's operators, methods and assignments mean, on constants and on the route's attributes.
import {
  complementOf,
  EVERY_SYMBOL,
  hasSymbol,
  MAX_SYMBOL,
  rangesOf,
  symbolSetOf,
  type SymbolSet,
} from '../../../evaluator/expressions/symbol-set.ts';
import {
  contains,
  everyPrefix,
  FAMILIES,
  formatPrefixRange,
  LONGEST_PREFIX,
} from '../../../evaluator/model/prefix-range.ts';
import { formatAddress, parseAddress } from '../../../yang/types/ip.ts';
import {
  allOf,
  ALWAYS,
  anyOf,
  NEVER,
  not,
  set,
  type CommunityList,
  type RouterChange,
  type RouterTest,
} from '../model.ts';
import { notModelled } from '../not-modelled.ts';
import type { Lists } from './lists.ts';
import {
  intOf,
  isSet,
  only,
  type ListKind,
  type Reading,
  type Result,
  type SetValue,
  type Value,
} from './values.ts';

/** The routes that have come to one place in a filter. */
export interface Here {
  readonly lists: Lists;
  readonly line: number;
  /** As a test, it takes the verdict from the routes that come to it. */
  unknown(): RouterTest;
  /** BIRD fails on the other routes, which rejects them. */
  require(test: RouterTest): void;
  /** Refuses a reading that a test would no longer see. */
  see(reading: Reading): void;
  versionOf(attribute: string): number;
  /** Makes the changes where the test holds, and the `others` elsewhere. */
  change(
    attribute: string,
    changes: readonly RouterChange[],
    test?: RouterTest,
    others?: readonly RouterChange[],
  ): void;
  /** The address of the neighbor from which every route comes, if there is one. */
  neighbor(): string;
  /** Whether the route comes from a protocol of that name. */
  isFrom(pattern: string, isGlob: boolean): RouterTest;
}

const LISTS = new Map<string, ListKind>([
  ['bgp_community', 'community'],
  ['bgp_ext_community', 'ext-community'],
  ['bgp_large_community', 'large-community'],
]);
const NUMBERS = new Map<string, 'local-pref' | 'med'>([
  ['bgp_local_pref', 'local-pref'],
  ['bgp_med', 'med'],
]);
const ADDRESSES = new Map<string, 'next-hop' | 'neighbor'>([
  ['bgp_next_hop', 'next-hop'],
  ['from', 'neighbor'],
]);
/** By the count of dashes around `empty`. */
export const EMPTIES = ['bgp_path', ...LISTS.keys()];
export const ATTRIBUTE =
  /^(?:net|from|gw|proto|source|scope|dest|ifname|ifindex|weight|preference|igp_metric|(?:bgp|krt|ospf|rip|babel)_\w+)$/;

const SOURCES = new Map([
  ['RTS_BGP', 'ietf-bgp:bgp'],
  ['RTS_STATIC', 'ietf-routing:static'],
  ['RTS_DEVICE', 'ietf-routing:direct'],
  ['RTS_INHERIT', 'rtpol:kernel'],
  ['RTS_RIP', 'ietf-rip:rip'],
  ['RTS_BABEL', 'rtpol:babel'],
  ['RTS_AGGREGATED', 'rtpol:aggregate'],
]);
const OSPF_SOURCES = ['RTS_OSPF', 'RTS_OSPF_IA', 'RTS_OSPF_EXT1', 'RTS_OSPF_EXT2'];
/** No IPv4 or IPv6 route has one of these. */
const NO_SOURCE = /^RTS_(?:DUMMY|STATIC_DEVICE|REDIRECT|PIPE|RPKI)$/;
const MIRRORED: Record<string, string | undefined> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };
const LONGEST_GLOB = 1000;
const EMPTIED_PATH: RouterChange = { kind: 'edit-path', operation: 'overwrite', asns: [] };
const WRAP = MAX_SYMBOL + 1;
/** The pattern of ietf-bgp-policy's set-med refuses some larger ones, so they are made in two halves. */
const LARGEST_SUM = 4_200_000_000;

const known = (holds: boolean): RouterTest => (holds ? ALWAYS : NEVER);
const isLive = ({ type }: Value): boolean => type === 'attribute' || type === 'validation';

export function operate(operator: string, left: Value, right: Value, here: Here): Result {
  if ('+-*/&|'.includes(operator)) return arithmetic(operator, left, right, here);
  let test: RouterTest;
  if (operator.endsWith('~')) test = match(left, right, here);
  else if (operator in MIRRORED) test = order(operator, left, right, here);
  else test = equal(left, right, here);
  return { type: 'test', test: operator.startsWith('!') ? not(test) : test };
}

function arithmetic(operator: string, left: Value, right: Value, here: Here): Value {
  if (operator === '+' && right.type === 'attribute' && left.type === 'int')
    return arithmetic(operator, right, left, here);
  const b = intOf(right);
  if (left.type === 'attribute' && NUMBERS.has(left.name) && '+-'.includes(operator)) {
    here.require(isDefined(left, here));
    return { ...left, offset: ((left.offset ?? 0) + (operator === '+' ? b : -b)) >>> 0 };
  }
  const a = intOf(left);
  if (operator === '/') here.require(known(b > 0));
  const results: Record<string, number> = {
    '+': a + b,
    '-': a - b,
    '*': Math.imul(a, b),
    '/': a / b,
    '&': a & b,
    '|': a | b,
  };
  return { type: 'int', value: results[operator]! >>> 0 };
}

/** An absent number is less than any other. */
function order(operator: string, left: Value, right: Value, here: Here): RouterTest {
  if (left.type === 'int' && right.type === 'attribute') return order(MIRRORED[operator]!, right, left, here);
  const least = intOf(right) + (operator === '>' || operator === '<=' ? 1 : 0);
  const numbers = symbolSetOf(least > MAX_SYMBOL ? [] : [[least, MAX_SYMBOL]]);
  const isBelow = operator.startsWith('<');
  const within = (some: SymbolSet) =>
    among(left, { name: '', line: here.line, type: 'int set', numbers: some }, here);
  if (!isBelow) return within(numbers);
  return left.type === 'attribute' && NUMBERS.has(left.name)
    ? not(within(numbers))
    : within(complementOf(numbers));
}

function equal(left: Value, right: Value, here: Here): RouterTest {
  if (left.type === 'formatted' && right.type === 'formatted' && right.of.type === 'enum')
    return equal(left.of, right.of, here);
  if (left.type === 'attribute' && right.type === 'attribute') {
    const [from, other] = left.name === 'from' ? [left, right] : [right, left];
    if (from.name !== 'from' || other.name !== 'bgp_next_hop') notModelled();
    return equal(other, { type: 'ip', value: here.neighbor() }, here);
  }
  if (isLive(right) && !isLive(left)) return equal(right, left, here);
  if (left.type === 'attribute' && right.type === 'string') {
    if (left.name === 'proto') return here.isFrom(right.value, false);
    here.see(left);
    return left.name === 'ifname' && /^[\w.:@/+-]+$/.test(right.value)
      ? here.lists.is('interface', [right.value])
      : notModelled();
  }
  if (left.type === 'attribute' && left.part === undefined && EMPTIES.includes(left.name)) notModelled();
  if (isLive(left)) return among(left, only(right, here.line), here);
  if (!('value' in left && 'value' in right) || left.type !== right.type) notModelled();
  return known(JSON.stringify(left) === JSON.stringify(right));
}

function match(left: Value, right: Value, here: Here): RouterTest {
  const { lists, line } = here;
  if (right.type === 'attribute')
    return EMPTIES.includes(right.name) && !right.part ? among(right, only(left, line), here) : notModelled();
  if (right.type === 'string') {
    if (left.type === 'attribute' && left.name === 'proto') return here.isFrom(right.value, true);
    return left.type === 'string' ? known(globTest(right.value)(left.value)) : notModelled();
  }
  if (right.type === 'mask') {
    if (left.type !== 'attribute' || left.name !== 'bgp_path' || left.part) notModelled();
    return lists.mask(right, isFlat(left, here), here.unknown());
  }
  if (right.type !== 'empty set') requirePresent(left, here);
  if (right.type !== 'prefix') return isSet(right) ? among(left, right, here) : notModelled();
  const range = { prefix: right.value, lower: right.value.length, upper: LONGEST_PREFIX[right.value.family] };
  const [within, name] = [{ name: '', line, ranges: [range] }, formatPrefixRange(range)];
  if (left.type === 'ip' || left.type === 'prefix')
    return known(contains(right.value, left.type === 'prefix' ? left.value : parseAddress(left.value)!));
  if (left.type !== 'attribute' || left.part) notModelled();
  if (left.name === 'net') return lists.prefixTest(within, name);
  here.see(left);
  return {
    kind: 'address-in',
    attribute: ADDRESSES.get(left.name) ?? notModelled(),
    list: lists.prefixes(within, name),
  };
}

/** BIRD has no value for an absent number, address or origin, and fails where it needs one. */
export function requirePresent(value: Value, here: Here): void {
  if (value.type === 'attribute' && /^bgp_(?:local_pref|med|next_hop|origin)$/.test(value.name))
    here.require(isDefined(value, here));
}

/** Whether a label of a `case` has the value. */
export function isLabelled(value: Value, labels: Value, here: Here): RouterTest {
  const isWhole = value.type === 'attribute' && !value.part && EMPTIES.includes(value.name);
  return isSet(labels) && !isWhole ? among(value, labels, here) : notModelled();
}

/** `*` stands for any text, and `?` for one character. */
export function globTest(pattern: string): (text: string) => boolean {
  if (pattern.includes('\\') || pattern.length > LONGEST_GLOB) notModelled();
  return (text) => {
    for (let [at, next, star, resume] = [0, 0, -1, 0]; ;) {
      if (pattern[next] === '*') [star, resume] = [next++, at];
      else if (at === text.length) return next === pattern.length;
      else if (pattern[next] === '?' || pattern[next] === text[at]) [at, next] = [at + 1, next + 1];
      else if (star < 0) return false;
      else [at, next] = [++resume, star + 1];
    }
  };
}

function isFlat(path: Reading, here: Here): boolean {
  if (path.edits || path.turns === 1) notModelled();
  here.see(path);
  return path.turns === 2;
}

/** Whether the value is in the set, or for a list or a path, whether any of its members is. An absent one is not. */
function among(value: Value, members: SetValue, here: Here): RouterTest {
  if (members.type === 'empty set') return value.type === 'void' ? notModelled() : NEVER;
  if (value.type === 'validation')
    return members.type === 'enum set' ? validation(value.family, members.members, here) : notModelled();
  if (value.type === 'attribute') return attributeAmong(value, members, here);
  if (value.type === 'int' && members.type === 'int set')
    return known(hasSymbol(members.numbers, value.value));
  if (
    (value.type === 'ip' || value.type === 'enum') &&
    'members' in members &&
    members.type.startsWith(value.type)
  )
    return known(here.lists.once('members', () => new Set(members.members), members).has(value.value));
  if (value.type !== 'community' || members.type !== 'community set' || members.kind !== value.kind)
    notModelled();
  const fields = value.value;
  return known(
    members.boxes.some((box) =>
      box.every(([low, high], index) => low <= fields[index]! && fields[index]! <= high),
    ),
  );
}

function attributeAmong(reading: Reading, members: SetValue, here: Here): RouterTest {
  const [{ name, part }, { lists }] = [reading, here];
  if (members.type === 'int set') return numberAmong(reading, members, here);
  if (reading.edits) notModelled();
  here.see(reading);
  if (members.type === 'enum set') return enumAmong(part ? `${name}.${part}` : name, members.members, here);
  if (part) notModelled();
  if (members.type === 'prefix set' && name === 'net')
    return lists.prefixTest(members, formatPrefixRange(members.ranges[0]!));
  if (members.type === 'ip set') return lists.addresses(ADDRESSES.get(name) ?? notModelled(), members);
  return members.type === 'community set' && members.kind === LISTS.get(name)
    ? lists.carries(lists.communities(members))
    : notModelled();
}

function numberAmong(reading: Reading, members: SetValue & { type: 'int set' }, here: Here): RouterTest {
  const [{ name, part, edits, offset }, { numbers }, { lists }] = [reading, members, here];
  // BIRD takes an absent path or list for an empty one.
  const counted = (within: (some: SymbolSet) => RouterTest): RouterTest =>
    hasSymbol(numbers, 0) ? not(within(complementOf(numbers))) : within(numbers);
  if (name === 'net') return part === 'len' ? lists.lengths(numbers, here.line) : notModelled();
  if (name === 'bgp_path') {
    const flat = isFlat(reading, here);
    if (part !== 'len') return lists.pathPart(part, members, flat);
    return flat ? notModelled() : counted((some) => lists.measure('as-path-length', some));
  }
  here.see(reading);
  const kind = LISTS.get(name);
  if (!kind) return offset ? notModelled() : lists.measure(NUMBERS.get(name) ?? notModelled(), numbers);
  if (part !== 'len') notModelled();
  if (!edits) return counted((some) => lists.measure(`${kind}-count`, some));
  // Of what a deletion leaves, a test can tell only whether it is anything.
  const [edit, another] = edits;
  if (edit?.kind !== 'communities' || edit.operation !== 'remove' || another) notModelled();
  return counted((some) => (some.join() === '1' ? lists.carries(lists.outside(edit.list)) : notModelled()));
}

function enumAmong(subject: string, members: readonly string[], here: Here): RouterTest {
  const { lists } = here;
  if (subject === 'net.type' && members.every((one) => one.startsWith('NET_'))) {
    const [first, second] = FAMILIES.filter((family) => members.includes(`NET_IP${family}`));
    return second ? ALWAYS : first ? lists.family(first) : NEVER;
  }
  if (subject === 'bgp_origin') return anyOf(members.map((one) => lists.is('origin', [originOf(one)])));
  if (subject !== 'source') notModelled();
  const from = (protocol: string): RouterTest => lists.is('source-protocol', [protocol]);
  // A route does not say whether it is from inside an area.
  const isAnyOspf = OSPF_SOURCES.every((one) => members.includes(one));
  return anyOf(
    members.map((one) => {
      if (OSPF_SOURCES.includes(one))
        return allOf([from('ietf-ospf:ospf'), isAnyOspf ? ALWAYS : here.unknown()]);
      return NO_SOURCE.test(one) ? NEVER : from(SOURCES.get(one) ?? notModelled());
    }),
  );
}

function originOf(constant: string): string {
  return /^ORIGIN_(IGP|EGP|INCOMPLETE)$/.exec(constant)?.[1]!.toLowerCase() ?? notModelled();
}

/** A route that states no result, or that is not of the table's family, is unknown to the table. */
function validation(family: 4 | 6 | undefined, members: readonly string[], { lists }: Here): RouterTest {
  if (!members.every((one) => /^ROA_(?:VALID|INVALID|UNKNOWN)$/.test(one))) notModelled();
  const isNegated = members.includes('ROA_UNKNOWN');
  const states = ['valid', 'invalid'].filter(
    (state) => members.includes(`ROA_${state.toUpperCase()}`) !== isNegated,
  );
  const test = allOf([family ? lists.family(family) : ALWAYS, lists.is('origin-validation', states)]);
  return isNegated ? not(test) : test;
}

export function isDefined(value: Value, here: Here): RouterTest {
  if (value.type !== 'attribute') return known(value.type !== 'void');
  const [{ name, part }, { lists }] = [value, here];
  if (part || name === 'net') return ALWAYS;
  if (value.edits) notModelled();
  here.see(value);
  const [number, kind, attribute] = [NUMBERS.get(name), LISTS.get(name), ADDRESSES.get(name)];
  if (number) return lists.measure(number, EVERY_SYMBOL);
  // Whether what a filter has left empty counts as defined depends on how it became so.
  const ifEmpty = value.version === 0 ? NEVER : here.unknown();
  if (kind) return anyOf([lists.measure(`${kind}-count`, [1]), ifEmpty]);
  if (name === 'bgp_path')
    return anyOf([lists.measure('as-path-length', [Math.sign(value.version ?? 1)]), ifEmpty]);
  if (!attribute)
    return name === 'bgp_origin'
      ? enumAmong(name, ['ORIGIN_IGP', 'ORIGIN_EGP', 'ORIGIN_INCOMPLETE'], here)
      : notModelled();
  const list = lists.prefixes(
    { name: '', line: here.line, ranges: FAMILIES.map(everyPrefix) },
    'any address',
  );
  return lists.once(`has ${attribute}`, () => ({ kind: 'address-in', attribute, list }));
}

export function method(name: string, [subject, argument, extra]: readonly Value[], here: Here): Value {
  if (subject?.type === 'prefix' && !argument) {
    if (name === 'len') return { type: 'int', value: subject.value.length };
    if (name === 'ip') return { type: 'ip', value: formatAddress(subject.value) };
  }
  if (subject?.type !== 'attribute' || subject.part || extra) return notModelled();
  const [kind, isPath] = [LISTS.get(subject.name), subject.name === 'bgp_path'];
  if (!argument) {
    if (name === 'empty' && (kind ?? isPath))
      return { type: 'attribute', name: subject.name, version: undefined };
    const parts = isPath
      ? /^(?:len|first|last|last_nonaggregated)$/
      : subject.name === 'net'
        ? /^(?:len|type|ip)$/
        : kind && /^len$/;
    return parts?.test(name) ? { ...subject, part: name } : notModelled();
  }
  // BIRD filters only by a set.
  if (name === 'filter' && !isSet(argument)) notModelled();
  const edit = isPath
    ? pathEdit(name, subject, argument)
    : listEdit(name, kind ?? notModelled(), argument, here);
  return { ...subject, edits: [...(subject.edits ?? []), edit] };
}

function pathEdit(name: string, path: Reading, argument: Value): RouterChange {
  if (path.turns) notModelled();
  if (name === 'prepend') {
    if (argument.type !== 'attribute') return { kind: 'prepend', asns: [intOf(argument)], times: 1 };
    const isOwn = argument.version === path.version && !argument.edits && !argument.turns && !path.edits;
    return argument.part === 'first' && isOwn
      ? { kind: 'edit-path', operation: 'prepend-first-as', times: 1 }
      : notModelled();
  }
  const named = argument.type === 'int' ? only(argument, 0) : argument;
  if (named.type !== 'int set' || (name !== 'delete' && name !== 'filter')) return notModelled();
  const ranges = rangesOf(name === 'filter' ? complementOf(named.numbers) : named.numbers);
  return { kind: 'edit-path', operation: 'exclude-range', ranges };
}

function listEdit(name: string, kind: ListKind, argument: Value, { lists, line }: Here): RouterChange {
  const members = isSet(argument) ? argument : only(argument, line);
  let list: CommunityList = { kind, name: 'none', exact: [], isInline: true };
  if (members.type === 'community set' && members.kind === kind) list = lists.communities(members);
  else if (members.type !== 'empty set') notModelled();
  if (name === 'add' && !isSet(argument)) return { kind: 'communities', operation: 'add', list };
  if (name === 'delete') return { kind: 'communities', operation: 'remove', list };
  return name === 'filter'
    ? { kind: 'communities', operation: 'remove', list: lists.outside(list) }
    : notModelled();
}

export function assign(name: string, value: Value, here: Here): void {
  if (value.type !== 'attribute') {
    here.change(name, [setting(name, value)]);
    return;
  }
  const [number, kind] = [NUMBERS.get(name), LISTS.get(name)];
  if (value.name !== name || value.part || value.turns || !(number ?? EMPTIES.includes(name))) notModelled();
  if (value.version === undefined) {
    const emptied: RouterChange = kind
      ? { kind: 'communities', operation: 'replace', list: { kind, name: 'none', exact: [], isInline: true } }
      : EMPTIED_PATH;
    here.change(name, [emptied]);
  } else if (value.version !== here.versionOf(name)) notModelled();
  if (number) {
    const { offset = 0 } = value;
    here.require(isDefined(value, here));
    // BIRD's sums wrap round, and the model's stop at the ends.
    const add = (sum: number): RouterChange[] =>
      (Math.abs(sum) < LARGEST_SUM ? [sum] : [Math.floor(sum / 2), Math.ceil(sum / 2)]).map((amount) => ({
        kind: 'add',
        attribute: number,
        amount,
        ifAbsent: 0,
      }));
    if (offset > 0)
      here.change(name, add(offset - WRAP), here.lists.measure(number, [WRAP - offset]), add(offset));
  }
  const { edits, version } = value;
  // Deleting from an absent path leaves an empty one.
  if (edits?.[0] && 'ranges' in edits[0] && version !== undefined) {
    here.see(value);
    here.change(name, edits, here.lists.measure('as-path-length', EVERY_SYMBOL), [EMPTIED_PATH, ...edits]);
  } else if (edits) here.change(name, edits);
}

function setting(name: string, value: Value): RouterChange {
  if (name === 'bgp_origin' && value.type === 'enum') return set('origin', originOf(value.value));
  if (name === 'bgp_next_hop' && value.type === 'ip') return set('next-hop', value.value);
  const number = intOf(value);
  return set(name === 'preference' && number <= 0xffff ? name : (NUMBERS.get(name) ?? notModelled()), number);
}
