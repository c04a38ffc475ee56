// What a router's policy means, in no maker's syntax. Readers build it from text, and lower/ turns it into RFC 9067.
// Writers get it back from RFC 9067. All of it is plain data, and values are spelled as rtpol spells them.
import type { Direction, Measure, Operator, PathEdit, PEER_ROLES } from '../../evaluator/model/policy.ts';
import type { PrefixRange } from '../../evaluator/model/prefix-range.ts';
import type { CommunityKind } from '../../evaluator/route/community-kinds.ts';
import type { DataPath } from '../../yang/model.ts';

/** Where a part came from. One that does not say is from the same place as the part around it. */
export interface Source {
  /** In a router's text. */
  readonly line?: number | undefined;
  /** In an RFC 9067 configuration. */
  readonly path?: DataPath | undefined;
}

/** A line that rtpol cannot model. `text` is printed, so it must be policy, and never a line that may hold a secret. */
export interface Unknown {
  readonly kind: 'unknown';
  readonly line: number;
  readonly text: string;
  /**
   * All the text on which its meaning depends, without line numbers. Only with this does it spare the routes that do
   * not come to it, so give it only where the tests around it are sure to hold whatever it means.
   */
  readonly basis?: string | undefined;
}

// Lists. Each matches if any of its members does. Two with one kind and name, but other members, are told apart later.

export interface PrefixList extends Source {
  readonly kind: 'prefix';
  readonly name: string;
  readonly ranges: readonly (PrefixRange & Source)[];
}

export interface CommunityList extends Source {
  readonly kind: CommunityKind['name'];
  readonly name: string;
  readonly exact: readonly string[];
  /** Each searches the text of one community. */
  readonly expressions?: readonly string[];
  /** A community that one of these matches is matched by none of `expressions`. */
  readonly except?: readonly string[];
  /** The members stand in an action, and the name is only for where they cannot. */
  readonly isInline?: boolean;
}

export interface TextList extends Source {
  /** `as-path` has expressions over whole AS numbers, and `as-path-text` over characters. A next hop may be `self`. */
  readonly kind: 'as-path' | 'as-path-text' | 'next-hop' | 'neighbor';
  readonly name: string;
  readonly members: readonly string[];
}

export interface TagList extends Source {
  readonly kind: 'tag';
  readonly name: string;
  readonly members: readonly (number | string)[];
}

export type RouterList = PrefixList | CommunityList | TextList | TagList;

// Tests

/** A test of one attribute. An absent attribute passes none. */
export type Leaf =
  | {
      readonly kind: 'in';
      readonly list: RouterList;
      readonly needsAll?: boolean;
      /** Expressions search the raw form of an extended community. */
      readonly isRaw?: boolean;
    }
  /** The address is looked up as a prefix of length 32 or 128. */
  | { readonly kind: 'address-in'; readonly attribute: 'next-hop' | 'neighbor'; readonly list: PrefixList }
  | {
      readonly kind: 'is';
      readonly attribute:
        | 'interface'
        | 'neighbor'
        | 'origin'
        | 'origin-validation'
        | 'source-protocol'
        | 'route-type'
        | 'afi-safi';
      /** Any of them. An identity has its module's name, and covers those derived from it. rtpol.yang adds protocols. */
      readonly values: readonly string[];
    }
  | {
      readonly kind: 'compare';
      readonly measure: Exclude<Measure, 'weight'>;
      readonly operator: Operator;
      readonly value: number;
    };

/** What the router calls a part. A trace shows it. */
interface Labelled extends Source {
  readonly label?: string | undefined;
  /** Tells apart two tests that have one label. */
  readonly variant?: string | undefined;
}

export type RouterTest = Labelled &
  (
    | Leaf
    /** Tried in order, as far as it takes to know the answer. */
    | { readonly kind: 'all' | 'any'; readonly of: readonly RouterTest[] }
    | { readonly kind: 'not'; readonly of: RouterTest }
    /** The first entry that matches gives the answer, which is no if none does. */
    | { readonly kind: 'first-match'; readonly entries: readonly ListEntry[] }
    /** Whether the policy accepts the route. Its changes stay either way. */
    | { readonly kind: 'call'; readonly policy: RouterPolicy }
    | Unknown
  );

export interface ListEntry extends Labelled {
  readonly test: RouterTest;
  readonly permits: boolean;
}

// Steps

/** Sums count an absent attribute as 0 unless they say otherwise, and stop at both ends of 32 bits. */
export type RouterChange =
  | {
      readonly kind: 'set';
      readonly attribute:
        | 'local-pref'
        | 'med'
        | 'origin'
        | 'next-hop'
        | 'weight'
        | 'metric'
        | 'metric-type'
        | 'route-level'
        | 'preference'
        | 'tag'
        | 'application-tag';
      /** A next hop may be `self`. */
      readonly value: string | number;
    }
  | { readonly kind: 'add'; readonly attribute: 'med' | 'metric'; readonly amount: number }
  | {
      readonly kind: 'add';
      readonly attribute: 'local-pref';
      readonly amount: number;
      readonly ifAbsent: number;
    }
  | { readonly kind: 'med-from-igp'; readonly adds: boolean }
  /** With no ASes, it prepends the local one. */
  | { readonly kind: 'prepend'; readonly asns: readonly number[]; readonly times: number }
  /** `last-as` is `repeat-last-as`, and Junos's `as-path-expand` with numbers is `expand`. */
  | PathEdit
  /** Only `remove` can have expressions. */
  | {
      readonly kind: 'communities';
      readonly operation: 'add' | 'remove' | 'replace';
      readonly list: CommunityList;
    };

export interface If {
  readonly kind: 'if';
  readonly test: RouterTest;
  readonly then: readonly RouterStep[];
  readonly else?: readonly RouterStep[] | undefined;
}

/** After it, the route does not come to the next step. */
export type Exit =
  /** `return` leaves the policy, and decides nothing. */
  | { readonly kind: 'accept' | 'reject' | 'return' }
  /** To the next step that has this label. */
  | { readonly kind: 'goto'; readonly to: string };

export type RouterStep = Labelled & {
  /** The file does not spell it out, as with a route-map's final deny. */
  readonly isImplied?: boolean;
} & (
    | If
    | RouterChange
    | Exit
    /** From here on, the route is accepted if it comes to the end of the policy. */
    | { readonly kind: 'pass' }
    | Unknown
  );

// Policies and sessions

export interface RouterPolicy extends Source {
  readonly name: string;
  /** Tells apart two policies that have one name. */
  readonly variant?: string | undefined;
  /** It holds only what one statement that calls it has no room for. */
  readonly isPartOfCaller?: boolean;
  readonly body: readonly RouterStep[];
  /** Decides the routes that come to the end without a `pass`. If it is absent, they go on to the next policy. */
  readonly otherwise?: (RouterStep & { readonly kind: 'accept' | 'reject' }) | undefined;
}

export interface RouterChain {
  /** The file's own, and any that a reader makes up for what the router does around them. */
  readonly policies: readonly RouterPolicy[];
  readonly acceptsByDefault: boolean;
}

/** A place where policy is applied: a BGP neighbor, or a use such as a redistribution, which has no `session`. */
export interface RouterPoint extends Source, Readonly<Record<Direction, RouterChain>> {
  readonly name: string;
  readonly description?: string | undefined;
  readonly groups: readonly string[];
  readonly localAs: number | undefined;
  readonly localAddress?: string | undefined;
  readonly session?: RouterSession | undefined;
}

/** The leaves of `session` in rtpol.yang. */
export type RouterSession = Readonly<
  Partial<{
    type: 'internal' | 'external' | undefined;
    'peer-address': string | undefined;
    'peer-as': number | undefined;
    /** Such as `iana-bgp-types:ipv4-unicast`. */
    family: readonly string[];
    'peer-role': (typeof PEER_ROLES)[number] | undefined;
    instance: string | undefined;
    shutdown: boolean;
    'prefix-limit': number | undefined;
    'route-reflector-client': boolean;
    'reflected-changes': 'all' | 'next-hop' | 'none' | undefined;
    'next-hop-self': 'unless-reflected' | 'always' | undefined;
    'removes-med': boolean;
    'unsent-community': readonly ('community' | 'ext-community' | 'large-community')[];
    'only-to-customer': boolean;
    'graceful-shutdown': boolean;
    'ignores-no-export': boolean;
    'accepts-local-pref': boolean;
  }>
>;

/** A line that bears on routes, or may, and that the model does not hold. A diff is not "same" if these differ. */
export interface OtherLine {
  readonly line: number;
  /** The whole line, after those of the sections around it. It may hold a secret, so it is only compared. */
  readonly key: string;
  /** As much of it as is safe to print. */
  readonly text: string;
  /** The only points on which it bears, if that is known. The key must change when these do. */
  readonly points?: readonly string[] | undefined;
}

/** A likely mistake that shows only in the text, since the router keeps no trace of it. */
export interface TextFinding {
  readonly rule: 'replaced-entry' | 'inactive-family';
  readonly line: number;
  /** What is wrong, then what to do. */
  readonly message: string;
}

export interface Router {
  readonly hostname?: string | undefined;
  /** Its own, by which other routers' internal sessions find it. */
  readonly addresses?: readonly string[];
  /** Whether routes can pass from one VRF to another. */
  readonly joinsInstances?: boolean;
  /** What leaves it unknown what the router holds, such as a block that is never closed. */
  readonly damage?: string | undefined;
  /** Those that no test or change has need to be here, so that a policy in another file can use them. */
  readonly lists: readonly RouterList[];
  /** The file's own, by name. */
  readonly policies: ReadonlyMap<string, RouterPolicy>;
  /** Whether a test sees what earlier steps have changed, or the route as it came. */
  readonly seesChanges: boolean;
  readonly points: readonly RouterPoint[];
  /** The names of the policies and lists that only `otherLines` use. */
  readonly otherUses?: ReadonlySet<string>;
  /** In the order in which they count. */
  readonly otherLines?: readonly OtherLine[];
  readonly findings?: readonly TextFinding[];
  /** What a user should know about the reading. */
  readonly notes: readonly string[];
}

// Readers build tests and steps with these, which keep them as small as they can be.

export const ALWAYS: RouterTest = { kind: 'all', of: [] };
export const NEVER: RouterTest = { kind: 'any', of: [], label: 'no route' };

export function allOf(parts: readonly RouterTest[], about: Labelled = {}): RouterTest {
  const of = parts.filter((part) => part !== ALWAYS);
  return of.length > 1 ? { ...about, kind: 'all', of } : (of[0] ?? ALWAYS);
}

export function anyOf(parts: readonly RouterTest[], about: Labelled = {}): RouterTest {
  const of = parts.filter((part) => part !== NEVER);
  if (of[0] === ALWAYS) return ALWAYS;
  return of.length > 1 ? { ...about, kind: 'any', of } : (of[0] ?? NEVER);
}

export function not(test: RouterTest, about: Labelled = {}): RouterTest {
  if (test === ALWAYS || test === NEVER) return test === ALWAYS ? NEVER : ALWAYS;
  if (test.kind === 'unknown') return test;
  return test.kind === 'not' ? test.of : { ...about, kind: 'not', of: test };
}

export function inList(list: RouterList, needsAll = false): RouterTest {
  return { kind: 'in', list, needsAll };
}

export function is(attribute: (Leaf & { kind: 'is' })['attribute'], ...values: string[]): RouterTest {
  return { kind: 'is', attribute, values };
}

export function compare(
  measure: (Leaf & { kind: 'compare' })['measure'],
  operator: Operator,
  value: number,
): RouterTest {
  return { kind: 'compare', measure, operator, value };
}

export function set(
  attribute: (RouterChange & { kind: 'set' })['attribute'],
  value: string | number,
): RouterChange {
  return { kind: 'set', attribute, value };
}

export function decision(accepts: boolean, about?: Labelled & { readonly isImplied?: boolean }) {
  return { ...about, kind: accepts ? 'accept' : 'reject' } as const;
}

export function isExit(step: RouterStep): step is RouterStep & Exit {
  return step.kind === 'accept' || step.kind === 'reject' || step.kind === 'return' || step.kind === 'goto';
}

export function isChange(step: RouterStep): step is RouterStep & RouterChange {
  return !isExit(step) && step.kind !== 'if' && step.kind !== 'pass' && step.kind !== 'unknown';
}

export function isLeaf(test: RouterTest): test is RouterTest & Leaf {
  return test.kind === 'in' || test.kind === 'address-in' || test.kind === 'is' || test.kind === 'compare';
}

/** Entries of a `first-match` that gives the same answer as the test. */
export function entriesOf(test: RouterTest): readonly ListEntry[] {
  if (test.kind === 'first-match') return test.entries;
  if (test.kind === 'any') return test.of.map((part) => ({ test: part, permits: true }));
  if (test.kind !== 'all' && test.kind !== 'not') return [{ test, permits: true }];
  const failures = test.kind === 'not' ? [test.of] : test.of.map((part) => not(part));
  return [...failures.map((part) => ({ test: part, permits: false })), { test: ALWAYS, permits: true }];
}

/** The steps and all that are nested in them. */
export function everyStep(steps: readonly RouterStep[]): RouterStep[] {
  return steps.flatMap((step) =>
    step.kind === 'if' ? [step, ...everyStep(step.then), ...everyStep(step.else ?? [])] : step,
  );
}

/** The test and all that it is made of, but not what it calls. */
export function everyTest(test: RouterTest): RouterTest[] {
  const parts =
    test.kind === 'first-match' ? test.entries.map((entry) => entry.test) : 'of' in test ? test.of : [];
  return [test, ...[parts].flat().flatMap(everyTest)];
}

/** The steps, all that are nested in them, and every part of their tests. */
export function everyPart(steps: readonly RouterStep[]): (RouterStep | RouterTest)[] {
  return everyStep(steps).flatMap<RouterStep | RouterTest>((step) =>
    step.kind === 'if' ? [step, ...everyTest(step.test)] : step,
  );
}

/** The policy that the test calls before it tests anything else. A writer is given no other call. */
export function calledFirst(test: RouterTest): RouterPolicy | undefined {
  const first = test.kind === 'all' ? test.of[0] : test;
  return first?.kind === 'call' ? first.policy : undefined;
}

export function calleesOf({ body }: RouterPolicy): RouterPolicy[] {
  return everyPart(body).flatMap((part) => (part.kind === 'call' ? part.policy : []));
}

/** One body after another, so that a `return` in the first leads to the second, whose first step needs a label. */
export function followedBy(first: readonly RouterStep[], second: readonly RouterStep[]): RouterStep[] {
  const to = second[0]!.label!;
  const leading = (steps: readonly RouterStep[]): RouterStep[] =>
    steps.map((step) => {
      if (step.kind === 'return') return { ...step, kind: 'goto', to };
      return step.kind === 'if'
        ? { ...step, then: leading(step.then), else: leading(step.else ?? []) }
        : step;
    });
  const isTaken = everyStep(first).some(({ label }) => label === to);
  return isTaken
    ? followedBy(first, [{ ...second[0]!, label: `${to}'` }, ...second.slice(1)])
    : [...leading(first), ...second];
}

/** Whether no route comes to the step after these. */
export function alwaysExits(steps: readonly RouterStep[]): boolean {
  const last = steps.at(-1);
  if (last?.kind !== 'if') return last !== undefined && isExit(last);
  return alwaysExits(last.then) && (last.test === ALWAYS || alwaysExits(last.else ?? []));
}

export function decidesEveryRoute({ body, otherwise }: RouterPolicy): boolean {
  return (
    otherwise !== undefined || (alwaysExits(body) && !everyStep(body).some(({ kind }) => kind === 'return'))
  );
}
