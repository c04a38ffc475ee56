// Sets of routes, as `where` and `after` describe them.
import { quote, RtpolError } from '../../yang/errors.ts';
import type { DataPath, Identity } from '../../yang/model.ts';
import { withBareKeys } from '../../yang/tree/path.ts';
import type { View } from '../../yang/tree/view.ts';
import { valueText } from '../../yang/types/value.ts';
import type { Work } from '../../yang/work.ts';
import { compileAsPathExpression } from '../expressions/as-path-expression.ts';
import type { CommunityKind } from '../route/community-kinds.ts';
import type { ByName } from './by-name.ts';
import type { DefinedSets } from './defined-sets.ts';
import type { SetKind } from './extension.ts';
import type { Chain, DefinedSet, Measure, Operator, Policy, Test } from './policy.ts';
import { parsePrefixRange, type PrefixRange } from './prefix-range.ts';
import { PREFIX_SETS } from './prefix-sets.ts';
import { trieOf } from './prefix-trie.ts';
import { afiSafiTest, prefixSetTest } from './read-conditions.ts';
import type { FindSet } from './reader.ts';
import { AS_PATH_SETS, COMMUNITY_SETS, readCommunitySet, readExpressions } from './set-kinds.ts';
import { refuseUnknown } from './vocabulary.ts';

export type RouteSet =
  | { readonly kind: 'all' | 'any'; readonly sets: readonly RouteSet[] }
  | { readonly kind: 'not'; readonly set: RouteSet }
  | { readonly kind: 'test'; readonly test: Test }
  | { readonly kind: 'plain-as-path' }
  | { readonly kind: 'accepted-by'; readonly policy: Policy };

/** A set of routes before the prefix sets and policies that it names are looked up in some configuration. */
export interface RouteSetText {
  readonly prefixSets: readonly string[];
  readonly policies: readonly string[];
  /** Whether it tests the protocol or the family, of which a session allows only some. */
  readonly testsSource: boolean;
  /** The members that are expressions, those of `except` included. */
  readonly expressions: readonly WrittenExpression[];
  /** The first of the models that has a name gives its meaning. Throws if none has it. */
  resolve(...models: Names[]): RouteSet;
}

export interface WrittenExpression {
  readonly kind: CommunityKind | 'as-path';
  readonly text: string;
  readonly path: DataPath;
}

/** The part of a model in which names are looked up. */
interface Names {
  readonly policies: ByName<Policy>;
  readonly definedSets: DefinedSets;
  readonly root: View;
}

export const EVERY_ROUTE: RouteSet = { kind: 'all', sets: [] };

type Part = RouteSet | ((models: readonly Names[]) => RouteSet);

/** Reads a container of the grouping `route-set`, or of the one that invariants have. It keeps no part of the tree. */
export function* readRouteSet(container: View): Work<RouteSetText> {
  const except = container.child('except');
  const own = yield* readParts(container);
  const excepted = except.isSet ? yield* readParts(except) : undefined;
  const named = (leaf: string): string[] =>
    [container, except]
      .flatMap((view) => (leaf === 'prefix-set' ? view.child(leaf).values : (view.child(leaf).value ?? [])))
      .map(valueText);
  return {
    prefixSets: named('prefix-set'),
    policies: named('accepted-by'),
    testsSource: [container, except].some((view) =>
      ['source-protocol', 'afi-safi'].some((leaf) => view.child(leaf).isSet),
    ),
    expressions: [container, except].flatMap(expressionsIn),
    resolve: resolverOf(own, excepted),
  };
}

function expressionsIn(view: View): WrittenExpression[] {
  return (['as-path', ...COMMUNITY_SETS.keys()] as const).flatMap((kind) =>
    view
      .child(kind === 'as-path' ? kind : kind.name)
      .entries.filter(({ text }) => kind === 'as-path' || kind.parse(text!) === undefined)
      .map(({ text, path }) => ({ kind, text: text!, path: withBareKeys(path) })),
  );
}

function resolverOf(own: readonly Part[], excepted: readonly Part[] | undefined): RouteSetText['resolve'] {
  return (...models) => {
    const resolved = (parts: readonly Part[]): RouteSet[] =>
      parts.map((part) => (typeof part === 'function' ? part(models) : part));
    const sets = resolved(own);
    if (excepted) sets.push({ kind: 'not', set: { kind: 'all', sets: resolved(excepted) } });
    return { kind: 'all', sets };
  };
}

/** The set and all that it is made of. */
export function partsOf(set: RouteSet): RouteSet[] {
  return [set, ...('sets' in set ? set.sets : 'set' in set ? [set.set] : []).flatMap(partsOf)];
}

/** The chain that `accepted-by` runs: the one policy, with reject as its default. */
export function aloneIn(around: Chain, policy: Policy): Chain {
  return {
    ...around,
    policies: [policy],
    acceptsByDefault: false,
    subroutineDefault: false,
    session: undefined,
  };
}

function* readParts(view: View): Work<Part[]> {
  const parts: Part[] = [];
  const add = (test: Test): number => parts.push({ kind: 'test', test });
  const given = (leaf: string): View | undefined => (view.child(leaf).isSet ? view.child(leaf) : undefined);
  const anonymous = <Members>(kind: SetKind<Members>, leaf: View, members: Members): DefinedSet<Members> => ({
    kind,
    name: leaf.schema.name,
    path: withBareKeys(leaf.path),
    members,
    unknown: undefined,
  });

  const ranges = view.child('prefix-range').entries.map(readPrefixRange);
  if (ranges.length > 0)
    add({
      kind: 'prefix-set',
      option: 'any',
      name: 'prefix-range',
      tries: { 4: yield* trieOf(4, ranges), 6: yield* trieOf(6, ranges) },
    });
  const [prefixSets, paths, plain, acceptedBy] = [
    'prefix-set',
    'as-path',
    'plain-as-path',
    'accepted-by',
  ].map(given);
  if (prefixSets) parts.push(inPrefixSets(prefixSets.values as string[], withBareKeys(prefixSets.path)));
  if (paths)
    add({
      kind: 'as-path-set',
      option: 'any',
      set: anonymous(AS_PATH_SETS, paths, yield* readExpressions(paths.entries, compileAsPathExpression)),
    });
  if (plain)
    parts.push(
      plain.value === true ? { kind: 'plain-as-path' } : { kind: 'not', set: { kind: 'plain-as-path' } },
    );
  for (const [attribute, kind] of COMMUNITY_SETS) {
    const leaf = given(attribute.name);
    if (leaf)
      add({
        kind: 'community-set',
        option: 'any',
        attribute,
        format: attribute.format,
        set: anonymous(kind, leaf, yield* readCommunitySet(attribute, leaf)),
      });
  }
  for (const measure of ['local-pref', 'med', 'weight', 'as-path-length'] as const) {
    const leaf = given(measure);
    if (leaf) parts.push(readNumberRanges(measure, leaf));
  }
  const states = view.child('origin-validation').values.map(valueText);
  if (states.length > 0)
    add({ kind: 'one-of', option: 'any', attribute: 'origin-validation', values: new Set(states) });
  const [protocols, families] = ['source-protocol', 'afi-safi'].map(
    (leaf) => given(leaf)?.values as Identity[] | undefined,
  );
  if (protocols)
    add({ kind: 'identity', option: 'any', attribute: 'source-protocol', identities: protocols });
  if (families) add(afiSafiTest(view, families, 'any'));
  if (acceptedBy) parts.push(acceptedByPolicy(acceptedBy.text!, withBareKeys(acceptedBy.path)));
  return parts;
}

function readPrefixRange(entry: View): PrefixRange {
  const range = parsePrefixRange(entry.text!);
  return typeof range === 'string'
    ? entry.refuse(`${quote(entry.text!)} is not a prefix range. ${range}`)
    : range;
}

/** As in YANG's `range`: `0`, `400..max`, `min..5 | 10`. */
function readNumberRanges(measure: Measure, leaf: View): RouteSet {
  const compare = (operator: Operator, value: number): RouteSet => ({
    kind: 'test',
    test: { kind: 'compare', option: 'any', measure, operator, value },
  });
  const sets = leaf.text!.split('|').map((part): RouteSet => {
    const ends = part
      .split('..')
      .map((end) =>
        /^\s*\d+\s*$/.test(end) ? Number(end) : ({ min: 0, max: 0xffffffff }[end.trim()] ?? NaN),
      );
    const [low = NaN, high = low] = ends;
    if (ends.length > 2 || !(low <= high && high <= 0xffffffff))
      leaf.refuse(
        `${quote(leaf.text!)} is not a range of numbers up to 4294967295, such as "0", "100..200" or "400..max".`,
      );
    return { kind: 'all', sets: [compare('gt-or-eq', low), compare('lt-or-eq', high)] };
  });
  return { kind: 'any', sets };
}

function inPrefixSets(names: readonly string[], path: DataPath): Part {
  return (models) => ({
    kind: 'any',
    sets: names.map((name) => {
      const finders = models.map(
        ({ definedSets, root }): FindSet =>
          (kind, ...key) =>
            definedSets.get(root, kind, key),
      );
      const modesIn = (findSet: FindSet) =>
        ['ipv4', 'ipv6'].flatMap((mode) => findSet(PREFIX_SETS, name, mode) ?? []);
      const findSet =
        finders.find((one) => modesIn(one).length > 0) ?? refuseMissing('prefix set', name, path);
      for (const { unknown } of modesIn(findSet)) refuseUnknown(unknown);
      return { kind: 'test', test: prefixSetTest(name, 'any', findSet) };
    }),
  });
}

function acceptedByPolicy(name: string, path: DataPath): Part {
  return (models) => {
    const policy =
      models.map(({ policies }) => policies.get(name)).find(Boolean) ?? refuseMissing('policy', name, path);
    refuseUnknown(policy.unknown);
    return { kind: 'accepted-by', policy };
  };
}

function refuseMissing(kind: string, name: string, path: DataPath): never {
  throw new RtpolError({ tag: 'invalid-value', message: `There is no ${kind} ${quote(name)}.`, path });
}
