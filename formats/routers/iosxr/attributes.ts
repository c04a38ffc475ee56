// What a policy's single tests and actions mean. Each throws NotModelled for what rtpol cannot model.
import { STANDARD } from '../../../evaluator/route/community-kinds.ts';
import {
  allOf,
  ALWAYS,
  anyOf,
  compare,
  inList,
  is,
  not,
  set,
  type CommunityList,
  type RouterChange,
  type RouterTest,
  type Unknown,
} from '../model.ts';
import { notModelled, numberOf } from '../not-modelled.ts';
import type { Notation } from '../route-maps/as-notation.ts';
import { addressOf, originOf } from '../route-maps/match-lines.ts';
import { asnIn, exactly, PROTOCOLS } from '../values.ts';
import {
  COMMUNITIES,
  communityList,
  OPERATORS,
  pathTest,
  prefixList,
  tagList,
  WELL_KNOWN,
  type Communities,
  type CommunityType,
  type WrittenSet,
} from './sets.ts';

export interface Context {
  readonly notation: Notation;
  /** The router's default local preference, and those of its VRFs. */
  readonly defaultLocalPrefs: readonly number[];
  /** `reference` is a name, or members in parentheses. */
  readonly set: (kind: string, reference: string) => WrittenSet;
  /** The line itself, for the routes on which its meaning is not known. */
  readonly unknown: () => Unknown;
}

type Readers<Meaning> = readonly (readonly [
  form: RegExp,
  read: (parts: string[], context: Context) => Meaning,
])[];

const COMMUNITY = `(${Object.keys(COMMUNITIES).join('|')})`;
const SET = String.raw` ?(\(.*\)|(?<= )[^ ()]+)`;
const form = (text: string): RegExp => new RegExp(`^${text}$`);

/** Identities of ietf-routing-policy, by the line that names them. */
export const IDENTITIES = new Map([
  ['path-type is ibgp', 'bgp-internal'],
  ['path-type is ebgp', 'bgp-external'],
  ['route-type is level-1', 'isis-level-1-type'],
  ['route-type is level-2', 'isis-level-2-type'],
  ['route-type is ospf-external-type-1', 'ospf-external-t1-type'],
  ['route-type is ospf-external-type-2', 'ospf-external-t2-type'],
  ['route-type is ospf-nssa-type-1', 'ospf-nssa-t1-type'],
  ['route-type is ospf-nssa-type-2', 'ospf-nssa-t2-type'],
  ['metric-type type-1', 'ospf-type-1-metric'],
  ['metric-type type-2', 'ospf-type-2-metric'],
  ['metric-type internal', 'isis-internal-metric'],
  ['metric-type external', 'isis-external-metric'],
  ...['level-1', 'level-2', 'level-1-2'].map((level) => [`level ${level}`, `isis-${level}`] as const),
]);

/** The most that `set med +N` takes. */
export const MOST_ADDED = 3_999_999_999;

const TESTS: Readers<RouterTest> = [
  [form(`destination in${SET}`), ([name], context) => inList(prefixList(context.set('prefix-set', name!)))],
  [
    form(`(next-hop|source) in${SET}`),
    ([what, name], context) => ({
      kind: 'address-in',
      attribute: what === 'source' ? 'neighbor' : 'next-hop',
      list: prefixList(context.set('prefix-set', name!)),
    }),
  ],
  [
    form(`as-path in${SET}`),
    ([name], context) => pathTest(context.set('as-path-set', name!), context.notation),
  ],
  [/^as-path is-local$/, () => compare('as-path-length', 'eq', 0)],
  [
    /^as-path ((?!ios-regex)[^,]*)$/,
    ([one], context) => pathTest(context.set('as-path-set', `(${one!})`), context.notation),
  ],
  [form(`${COMMUNITY} is-empty`), ([name]) => not(inList(everyOther(typeOf(name), `any ${name!}`, [])))],
  [form(`${COMMUNITY} matches-(any|every|within)${SET}`), communityTest],
  [/^(med|local-preference) (eq|is|ge|le) (\d+)$/, comparison],
  [/^tag (?:eq|is) (\d+)$/, ([tag], context) => inList(tagList(context.set('tag-set', `(${tag!})`)))],
  [form(`tag in${SET}`), ([name], context) => inList(tagList(context.set('tag-set', name!)))],
  [/^origin is (\S+)$/, ([origin]) => is('origin', originOf(origin))],
  [/^validation-state is (valid|invalid|not-found)$/, ([state]) => is('origin-validation', state!)],
  [/^((?:path|route)-type is \S+)$/, ([text]) => is('route-type', identityOf(text!))],
  [
    form(`protocol (?:is|in)${SET}`),
    ([names]) =>
      is(
        'source-protocol',
        ...names!
          .replace(/[() ]/g, '')
          .split(',')
          .map((name) => PROTOCOLS.get(name) ?? notModelled()),
      ),
  ],
];

const ACTIONS: Readers<RouterChange[]> = [
  [/^set local-preference (\d+)$/, ([value]) => [set('local-pref', numberOf(value))]],
  [
    /^set local-preference ([+-]) ?(\d+)$/,
    (parts, { defaultLocalPrefs: [ifAbsent, ...others] }) =>
      others.length > 0
        ? notModelled()
        : [{ kind: 'add', attribute: 'local-pref', amount: amountOf(parts), ifAbsent: ifAbsent! }],
  ],
  [/^set (med|tag) (\d+)$/, ([name, value]) => [set(name as 'med', numberOf(value))]],
  [/^set weight (\d+)$/, ([value]) => [set('weight', numberOf(value, 0xffff))]],
  [/^set med max-reachable$/, () => [set('med', 0xffffffff)]],
  [/^set med ([+-]) ?(\d+)$/, (parts) => [{ kind: 'add', attribute: 'med', amount: amountOf(parts) }]],
  [/^set med igp-cost$/, () => [{ kind: 'med-from-igp', adds: false }]],
  [/^set (?:ospf|isis|rip)-metric (\d+)$/, ([value]) => [set('metric', numberOf(value))]],
  [/^set (metric-type \S+)$/, ([text]) => [set('metric-type', identityOf(text!))]],
  [/^set (level \S+)$/, ([text]) => [set('route-level', identityOf(text!))]],
  [/^set administrative-distance (\d+)$/, ([value]) => [set('preference', numberOf(value, 255))]],
  [/^set origin (\S+)$/, ([origin]) => [set('origin', originOf(origin))]],
  [/^set next-hop (\S+)$/, ([hop]) => [set('next-hop', hop === 'self' ? hop : addressOf(hop!))]],
  [/^prepend as-path (\S+)(?: (\d+))?$/, prepend],
  [
    /^replace as-path '([\d.]+)'$/,
    ([asn]) => [{ kind: 'edit-path', operation: 'replace', asns: [asnIn(asn) ?? notModelled()] }],
  ],
  [form(`set ${COMMUNITY}${SET}( additive)?`), setCommunities],
  [
    form(`delete ${COMMUNITY} all`),
    ([name]) => [removal(typeOf(name), everyOther(typeOf(name), `all ${name!}`, []))],
  ],
  [form(`delete ${COMMUNITY} (not )?in${SET}`), deleteCommunities],
];

/** These count as a change, but only of what rtpol's routes do not have: forwarding, labels and the choice of paths. */
export const SIDE_EFFECT =
  /^set (?:next-hop discard$|(?:path-selection|dampening|label|label-mode|label-index|traffic-index|qos-group|ip-precedence|spf-priority|aigp-metric|rib-metric|core-tree|rpf-topology|forward-class|flow-tag) )|^(?:un)?suppress-route$/;

export function readTest(text: string, context: Context): RouterTest {
  return read(TESTS, text, context);
}

export function readAction(text: string, context: Context): RouterChange[] {
  return read(ACTIONS, text, context);
}

function read<Meaning>(readers: Readers<Meaning>, text: string, context: Context): Meaning {
  const [pattern, reader] = readers.find(([one]) => one.test(text)) ?? notModelled();
  return reader(pattern.exec(text)!.slice(1), context);
}

function identityOf(text: string): string {
  return `ietf-routing-policy:${IDENTITIES.get(text) ?? notModelled()}`;
}

function amountOf([sign, digits]: string[]): number {
  return numberOf(digits, MOST_ADDED) * (sign === '-' ? -1 : 1);
}

function prepend([what, count = '1']: string[]): RouterChange[] {
  const times = numberOf(count, 255) || notModelled();
  if (what === 'most-recent') return [{ kind: 'edit-path', operation: 'repeat-last-as', times }];
  return [{ kind: 'prepend', asns: what === 'own-as' ? [] : [asnIn(what) ?? notModelled()], times }];
}

/** An absent MED counts as 0. No manual says whether an absent local preference counts as that, or as the default. */
function comparison([name, word, digits]: string[], context: Context): RouterTest {
  const measure = name === 'med' ? name : 'local-pref';
  const value = numberOf(digits);
  const atLeast = (least: number): RouterTest => compare(measure, 'gt-or-eq', least);
  const holds = (held: number): boolean =>
    word === 'ge' ? held >= value : word === 'le' ? held <= value : held === value;
  const test = compare(measure, OPERATORS[word as 'eq'], value);
  if (measure === 'local-pref' && context.defaultLocalPrefs.some((one) => holds(one) !== holds(0)))
    return anyOf([test, allOf([not(atLeast(0)), context.unknown()])]);
  if (!holds(0)) return test;
  return word === 'ge' || value === 0xffffffff ? ALWAYS : not(atLeast(value + 1));
}

function typeOf(name: string | undefined): CommunityType {
  return COMMUNITIES[name as keyof typeof COMMUNITIES];
}

function everyOther({ kind, start }: CommunityType, name: string, except: readonly string[]): CommunityList {
  return { kind: kind.name, name, exact: [], expressions: [`^${start}.*`], except };
}

function outside(type: CommunityType, { name, line, exact, expressions }: Communities): CommunityList {
  return { ...everyOther(type, `not in ${name}`, [...exact.map(exactly), ...expressions]), line };
}

function communityTest([name, how, reference]: string[], context: Context): RouterTest {
  const type = typeOf(name);
  const list = communityList(context.set(type.set, reference!), type);
  if (how === 'within') return not(inList(outside(type, list)));
  // No manual says whether a route has every member of an empty set.
  if (how === 'every' && list.exact.length + list.expressions.length === 0) notModelled();
  return inList(list, how === 'every');
}

function removal({ kind }: CommunityType, list: CommunityList): RouterChange {
  const spared = kind === STANDARD && list.expressions?.length ? [...WELL_KNOWN.values()].map(exactly) : [];
  const own = {
    ...list,
    name: `${list.name} delete`,
    except: [...(list.except ?? []), ...spared],
    isInline: false,
  };
  return { kind: 'communities', operation: 'remove', list: list.expressions?.length ? own : list };
}

function deleteCommunities([name, isNegated, reference]: string[], context: Context): RouterChange[] {
  const type = typeOf(name);
  const list = communityList(context.set(type.set, reference!), type);
  return [removal(type, isNegated ? outside(type, list) : list)];
}

function setCommunities([name, reference, isAdditive]: string[], context: Context): RouterChange[] {
  const type = typeOf(name);
  const list = communityList(context.set(type.set, reference!), type);
  if (list.expressions.length > 0 || list.exact.length === 0) notModelled();
  const addition = {
    kind: 'communities',
    operation: 'add',
    list: { ...list, exact: [...new Set(list.exact)] },
  } as const;
  if (isAdditive) return [addition];
  if (name === 'large-community') return [{ ...addition, operation: 'replace' }];
  return [removal(type, everyOther(type, `all ${name!}`, [])), addition];
}
