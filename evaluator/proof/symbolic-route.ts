// A route as it stands somewhere in a chain, for every arriving route at once. Each attribute is a formula over the
// inputs of a RouteSpace. This gives each condition and action the meaning that compile/ gives it for one route.
import { entryIn } from '../../yang/memoize.ts';
import type { Identity, Value } from '../../yang/model.ts';
import { valueText } from '../../yang/types/value.ts';
import type { Work } from '../../yang/work.ts';
import { UINT32_MAX } from '../compile/actions.ts';
import { boundsOf, holdsAddress, matchingIdentity } from '../compile/conditions.ts';
import { AS_PATH_SYNTAX } from '../expressions/as-path-syntax.ts';
import { ROUTER_SYNTAX } from '../expressions/posix-syntax.ts';
import type { LocalRouter } from '../model/extension.ts';
import type {
  Chain,
  CommunitySet,
  Effect,
  Expression,
  Measure,
  PathEdit,
  SessionSide,
  Statement,
  Test,
} from '../model/policy.ts';
import { ATTRIBUTES, type AttributeName } from '../route/attributes.ts';
import type { CommunityKind } from '../route/community-kinds.ts';
import { tagKey, type Tag } from '../route/route.ts';
import { mayDiffer, nameless, type HistoryEntry } from './action-history.ts';
import { bitsOf, FALSE, literalOf, not, TRUE, type Bits, type Circuit, type Literal } from './circuit.ts';
import type { ListInputs, RouteSpace } from './route-space.ts';
import { SymbolicPath } from './symbolic-path.ts';

/** A result, and when there is an error in its place. */
export interface Fallible {
  readonly holds: Literal;
  readonly fails: Literal;
}

export class SymbolicRoute {
  readonly space: RouteSpace;
  path: SymbolicPath;
  /** When `path` does not tell all that the actions did to the AS path. */
  isPathEdited: Literal;
  /** For those routes, some on which an edit is likely to show. */
  showsEdit: Literal;
  readonly #circuit: Circuit;
  /** The attributes that an action may have changed, with bits as their `Inputs` have them. */
  readonly #changed: Map<AttributeName, Literal[]>;
  /** For each kind of community, which of its `others` no action has removed, as a formula for their `some`. */
  readonly #kept: Map<AttributeName, Literal>;
  readonly #histories: Map<AttributeName, HistoryEntry[]>;

  constructor(space: RouteSpace, original?: SymbolicRoute) {
    this.space = space;
    this.path = original?.path ?? new SymbolicPath(space);
    this.isPathEdited = original?.isPathEdited ?? FALSE;
    this.showsEdit = original?.showsEdit ?? FALSE;
    this.#circuit = space.circuit;
    this.#changed = new Map(original && Array.from(original.#changed, ([name, bits]) => [name, [...bits]]));
    this.#kept = new Map(original && original.#kept);
    this.#histories = new Map(
      original && Array.from(original.#histories, ([name, entries]) => [name, [...entries]]),
    );
  }

  copy(): SymbolicRoute {
    return new SymbolicRoute(this.space, this);
  }

  /** What `onSession` gives. */
  on(session: SessionSide | undefined): SymbolicRoute {
    const defaults = session ? filledBy(session) : [];
    return defaults.reduce<SymbolicRoute>((route, [name, value]) => route.withDefault(name, value), this);
  }

  withDefault(name: AttributeName, value: Value): SymbolicRoute {
    const filled = this.copy();
    filled.#set(name, value, not(this.has(name)));
    return filled;
  }

  /** Not for the AS path. */
  without(names: readonly AttributeName[]): SymbolicRoute {
    const bare = this.copy();
    for (const name of names) {
      bare.#changed.set(name, new Array<Literal>(this.#bitsOf(name).length).fill(FALSE));
      if (name.endsWith('community')) bare.#kept.set(name, FALSE);
    }
    return bare;
  }

  withNextHopOf(other: SymbolicRoute): SymbolicRoute {
    const mixed = this.copy();
    mixed.#changed.set('next-hop', [...other.#bitsOf('next-hop')]);
    return mixed;
  }

  /** For an attribute that has one value, other than the AS path. */
  has(name: AttributeName): Literal {
    const bits = this.#bitsOf(name);
    return this.space.inputsOf(name).kind === 'number' ? bits[0]! : this.#circuit.any(bits);
  }

  /** When it can come to that side of a session. On import it leaves out what the session fills in, as no other value can occur. */
  canOccur(session: SessionSide | undefined): Literal {
    if (!session) return TRUE;
    const [circuit, { isIpv6 }, inputs] = [this.#circuit, this.space, this.space.inputsOf('afi-safi')];
    const isOf = (family: string): Literal =>
      this.#isAmong(
        'afi-safi',
        inputs.kind === 'choice' ? inputs.values.filter((one) => valueText(one).includes(family)) : [],
      );
    const given =
      session.direction === 'import' ? filledBy(session).flatMap(([name]) => this.#bitsOf(name)) : [];
    // A neighbor sends an address, and never the word that stands for ours.
    if (session.direction === 'import' && this.space.looksUpNextHop)
      given.push(this.#isAmong('next-hop', ['self']));
    return not(circuit.any([circuit.choose(isIpv6, isOf('ipv4'), isOf('ipv6')), ...given]));
  }

  /** When each attribute differs, in the table's order. It leaves out those that never can. An edited path only may differ. */
  *differencesFrom(other: SymbolicRoute): Work<Map<AttributeName, Literal>> {
    const differences = new Map<AttributeName, Literal>();
    for (const { name } of ATTRIBUTES) {
      // Only a session fills these in, which is no change to the route.
      if (name === 'source-protocol' || name === 'neighbor' || name === 'route-type') continue;
      const isSame =
        name === 'as-path'
          ? yield* this.path.equals(other.path)
          : this.#changed.has(name) || other.#changed.has(name)
            ? this.#equals(other, name)
            : TRUE;
      if (isSame === TRUE) continue;
      const [ours, theirs] = [this.#histories.get(name), other.#histories.get(name)];
      const hint = ours && theirs ? mayDiffer(this.#circuit, ours, theirs) : TRUE;
      differences.set(name, this.#circuit.and(hint, not(isSame)));
    }
    const circuit = this.#circuit;
    const isEdited = circuit.or(this.isPathEdited, other.isPathEdited);
    if (isEdited === FALSE) return differences;
    const [ours = [], theirs = []] = [this, other].map((route) => route.#histories.get('as-path'));
    // Either way of lining the actions up can show that the same ones ran.
    const isInDoubt = circuit.and(
      mayDiffer(circuit, ours, theirs),
      mayDiffer(circuit, nameless(ours), nameless(theirs)),
    );
    return differences.set(
      'as-path',
      circuit.choose(isEdited, isInDoubt, differences.get('as-path') ?? FALSE),
    );
  }

  test(test: Test, { address }: LocalRouter): Fallible {
    const matches = this.#matches(test, address);
    const holds = test.option === 'invert' ? not(matches) : matches;
    if (test.kind === 'address-in')
      return { holds, fails: this.#isAnyThat(test.attribute, (value) => value === 'self') };
    const needsAddress =
      test.kind === 'next-hop-set' && test.set.members.has('self') && address === undefined;
    return {
      holds,
      fails: needsAddress
        ? this.#circuit.and(this.#circuit.any(this.#bitsOf('next-hop')), not(matches))
        : FALSE,
    };
  }

  /** Changes the routes for which `when` holds. Gives when the action lacks an input. */
  apply(effect: Effect, when: Literal, { local, session }: Chain, { policy, name }: Statement): Literal {
    const remember = (
      attribute: AttributeName,
      kind: HistoryEntry['kind'],
      what: string,
      only = when,
    ): void => {
      const before = attribute === 'as-path' ? undefined : this.#bitsOf(attribute);
      entryIn(this.#histories, attribute, () => []).push({
        key: JSON.stringify([policy, name, kind, what]),
        what,
        when: only,
        kind,
        before,
      });
    };
    switch (effect.kind) {
      case 'set':
        remember(effect.attribute, 'overwrite', `${typeof effect.value} ${valueText(effect.value)}`);
        this.#set(effect.attribute, effect.value, when);
        return FALSE;
      case 'add': {
        const { attribute, amount, ifAbsent = 0 } = effect;
        if (ifAbsent !== 0) {
          const isAbsent = this.#circuit.and(when, not(this.#bitsOf(attribute)[0]!));
          remember(attribute, 'overwrite', `absent ${ifAbsent}`, isAbsent);
          this.#set(attribute, ifAbsent, isAbsent);
        }
        remember(attribute, amount < 0 ? 'decrease' : 'increase', String(amount));
        this.#setNumber(attribute, this.#plus(this.#numberOf(attribute), amount), when);
        return FALSE;
      }
      case 'med-from-igp':
        remember('med', effect.adds ? 'increase' : 'overwrite', 'igp');
        this.#setNumber(
          'med',
          this.#saturatedSum(effect.adds ? this.#numberOf('med') : [], this.#numberOf('igp-cost')),
          when,
        );
        return not(this.#bitsOf('igp-cost')[0]!);
      case 'next-hop-self':
        if (local.address !== undefined) remember('next-hop', 'overwrite', local.address);
        if (local.address !== undefined) this.#set('next-hop', local.address, when);
        return literalOf(local.address === undefined);
      case 'prepend': {
        const once = effect.asns.length > 0 ? effect.asns : local.as === undefined ? undefined : [local.as];
        if (once) remember('as-path', 'prepend', `${once.join()} × ${effect.times}`);
        if (once)
          this.path = this.path.prepended(new Array<readonly number[]>(effect.times).fill(once).flat(), when);
        return literalOf(!once);
      }
      // It is always a stop.
      case 'prepend-last-as':
        return FALSE;
      case 'edit-path': {
        const edit = effect.operation === 'replace' ? { ...effect, by: effect.by ?? local.as } : effect;
        if (edit.operation === 'expand') this.path = this.path.prepended(edit.asns, when);
        // An export's result does not show where the router's own AS goes, which alone tells `expand` from a prepend.
        if (edit.operation === 'expand' && session?.direction === 'import') {
          remember('as-path', 'prepend', `${edit.asns.join()} × 1`);
          return FALSE;
        }
        remember('as-path', 'prepend', JSON.stringify(edit, ['operation', 'asns', 'ranges', 'times', 'by']));
        this.isPathEdited = this.#circuit.or(this.isPathEdited, when);
        this.showsEdit = this.#circuit.or(this.showsEdit, this.#circuit.and(when, this.#isTouchedBy(edit)));
        return literalOf(edit.operation === 'replace' && edit.by === undefined);
      }
      case 'communities': {
        const { attribute, members, operation } = effect;
        const name = attribute.name as AttributeName;
        if (operation === 'replace') this.#setClasses(name, this.#bitsOf(name).keys(), FALSE, when);
        if (operation !== 'add') {
          const goes =
            operation === 'replace'
              ? TRUE
              : this.#fits(name, members.expressions, members.except, attribute.format);
          this.#kept.set(name, this.#circuit.and(this.#keptOf(name), not(this.#circuit.and(when, goes))));
        }
        this.#setClasses(
          name,
          this.#classesIn(name, members, attribute.format),
          literalOf(operation !== 'remove'),
          when,
        );
        return FALSE;
      }
      case 'extension':
        throw new Error('A proof must not be started on a chain that has an extension.');
    }
  }

  /** When the path has an AS that the edit names, or any at all if it names none. */
  #isTouchedBy(edit: PathEdit): Literal {
    const ends =
      edit.operation === 'exclude-range' ? edit.ranges.map(([, high]) => high).filter(Boolean) : [];
    const named = edit.operation === 'exclude' || edit.operation === 'replace' ? edit.asns : ends;
    return this.path.matches(this.space.automatonOf(named.slice(0, 20).join('|') || '.', AS_PATH_SYNTAX));
  }

  #matches(test: Test, localAddress: string | undefined): Literal {
    const circuit = this.#circuit;
    const combined = (members: Literal[]): Literal =>
      test.option === 'all' && members.length > 0 ? circuit.all(members) : circuit.any(members);
    switch (test.kind) {
      case 'prefix-set':
        return this.space.inPrefixSet(test.tries);
      case 'address-in':
        return this.#isAnyThat(test.attribute, (address) => holdsAddress(test.tries, address as string));
      case 'one-of':
        return this.#isAmong(test.attribute, test.values);
      case 'identity': {
        const { attribute, identities, implied } = test;
        const inputs = this.space.inputsOf(attribute);
        const wanted =
          inputs.kind === 'choice'
            ? inputs.values.filter((one) => matchingIdentity(identities, one as Identity))
            : [];
        const byDefault = (family: 4 | 6): Literal =>
          literalOf(matchingIdentity(identities, implied?.[family]) !== undefined);
        const ifAbsent = circuit.choose(this.space.isIpv6, byDefault(6), byDefault(4));
        return circuit.choose(
          circuit.any(this.#bitsOf(attribute)),
          this.#isAmong(attribute, wanted),
          ifAbsent,
        );
      }
      case 'compare': {
        const [low, high] = boundsOf(test);
        const [isPresent, atLeast] = this.#measure(test.measure);
        return circuit.all([isPresent, atLeast(low), not(atLeast(high + 1))]);
      }
      case 'next-hop-set':
        return this.#isAmong(
          'next-hop',
          [...test.set.members].flatMap((hop) => (hop === 'self' ? (localAddress ?? []) : hop)),
        );
      case 'tag-set': {
        const { positions } = this.#list('tag');
        return combined(
          Array.from(test.set.members.byKey.keys(), (key) => this.#bitsOf('tag')[positions.get(key)!]!),
        );
      }
      case 'as-path-set':
        return circuit.and(
          this.path.isPresent,
          combined(
            test.set.members.map(({ text }) =>
              this.path.matches(this.space.automatonOf(text, AS_PATH_SYNTAX)),
            ),
          ),
        );
      case 'as-path-text-set': {
        const automata = test.set.members.map(({ text }) => this.space.automatonOf(text, ROUTER_SYNTAX));
        return circuit.and(
          this.path.isPresent,
          combined(automata.map((automaton) => this.path.textMatches(automaton))),
        );
      }
      case 'community-set': {
        const [name, { exact, expressions, except }] = [
          test.attribute.name as AttributeName,
          test.set.members,
        ];
        const { positions, others } = this.#list(name);
        const bits = this.#bitsOf(name);
        const carriesMatchOf = (some: readonly Expression<string>[]): Literal =>
          circuit.any([
            ...some.flatMap((one) =>
              this.#classesLeft(name, one, except, test.format).map((index) => bits[index]!),
            ),
            others?.some(circuit.and(this.#keptOf(name), this.#fits(name, some, except, test.format))) ??
              FALSE,
          ]);
        return combined([
          ...Array.from(exact, (community) => bits[positions.get(community)!]!),
          ...(test.option === 'all' ? expressions.map((one) => [one]) : [expressions]).map(carriesMatchOf),
        ]);
      }
      case 'extension':
        throw new Error('A proof must not be started on a chain that has an extension.');
    }
  }

  #equals(other: SymbolicRoute, name: AttributeName): Literal {
    const circuit = this.#circuit;
    const onlyOneKeeps = circuit.xor(this.#keptOf(name), other.#keptOf(name));
    const othersDiffer =
      onlyOneKeeps === FALSE ? FALSE : (this.#list(name).others?.some(onlyOneKeeps) ?? FALSE);
    return circuit.and(circuit.equal(this.#bitsOf(name), other.#bitsOf(name)), not(othersDiffer));
  }

  #keptOf(name: AttributeName): Literal {
    return this.#kept.get(name) ?? TRUE;
  }

  /** Whether one of the `others` matches an expression and no exception. */
  #fits(
    name: AttributeName,
    expressions: CommunitySet['expressions'],
    except: CommunitySet['except'],
    format: CommunityKind['format'],
  ): Literal {
    const { others } = this.#list(name);
    return others
      ? this.#circuit.and(others.matchesAny(expressions, format), not(others.matchesAny(except, format)))
      : FALSE;
  }

  #measure(measure: Measure): [isPresent: Literal, atLeast: (number: number) => Literal] {
    const circuit = this.#circuit;
    if (measure === 'as-path-length')
      return [this.path.isPresent, (least) => this.path.hasAtLeast('length', least)];
    if (measure === 'local-pref' || measure === 'med' || measure === 'weight')
      return [this.#bitsOf(measure)[0]!, (least) => circuit.atLeast(this.#numberOf(measure), least)];
    const name = measure.replace('-count', '') as AttributeName;
    const { more } = this.#list(name);
    const counts = this.#bitsOf(name).flatMap((bit, index) => [
      [bit],
      circuit.chooseBits(bit, more[index]!, []),
    ]);
    // Adding in pairs keeps the numbers short.
    for (let index = 0; index + 1 < counts.length; index += 2)
      counts.push(circuit.sum(counts[index]!, counts[index + 1]!));
    return [TRUE, (least) => circuit.atLeast(counts.at(-1) ?? [], least)];
  }

  #bitsOf(name: AttributeName): Bits {
    return this.#changed.get(name) ?? this.space.inputsOf(name).bits;
  }

  #numberOf(name: AttributeName): Bits {
    return this.#bitsOf(name).slice(1);
  }

  #list(name: AttributeName): ListInputs {
    return this.space.inputsOf(name) as ListInputs;
  }

  #isAmong(name: AttributeName, values: Iterable<Value>): Literal {
    return this.#circuit.any(
      Array.from(values, (value) => this.#circuit.equal(this.#bitsOf(name), this.#encoded(name, value))),
    );
  }

  #isAnyThat(name: AttributeName, passes: (value: Value) => boolean): Literal {
    const inputs = this.space.inputsOf(name);
    return this.#isAmong(name, inputs.kind === 'choice' ? inputs.values.filter(passes) : []);
  }

  #encoded(name: AttributeName, value: Value): Bits {
    const inputs = this.space.inputsOf(name);
    if (inputs.kind === 'choice') return bitsOf(inputs.codeOf(value));
    if (inputs.kind === 'number') return [TRUE, ...bitsOf(value as number)];
    const position = inputs.positions.get(tagKey(value as Tag));
    return inputs.bits.map((_, index) => literalOf(index === position));
  }

  #set(name: AttributeName, value: Value, when: Literal): void {
    this.#changed.set(name, [
      ...this.#circuit.chooseBits(when, this.#encoded(name, value), this.#bitsOf(name)),
    ]);
  }

  #setNumber(name: AttributeName, number: Bits, when: Literal): void {
    this.#changed.set(name, [...this.#circuit.chooseBits(when, [TRUE, ...number], this.#bitsOf(name))]);
  }

  /** Subtracting is adding to the number's complement, which saturates just when the difference would be negative. */
  #plus(number: Bits, amount: number): Bits {
    const size = bitsOf(Math.min(Math.abs(amount), UINT32_MAX));
    return amount >= 0
      ? this.#saturatedSum(number, size)
      : this.#saturatedSum(number.map(not), size).map(not);
  }

  /** One of the two has all 32 bits. */
  #saturatedSum(a: Bits, b: Bits): Bits {
    const sum = this.#circuit.sum(a, b);
    return sum.slice(0, 32).map((bit) => this.#circuit.or(bit, sum[32]!));
  }

  #setClasses(name: AttributeName, classes: Iterable<number>, carried: Literal, when: Literal): void {
    const bits = entryIn(this.#changed, name, () => [...this.#bitsOf(name)]);
    for (const index of classes) bits[index] = this.#circuit.choose(when, carried, bits[index]!);
  }

  #classesIn(
    name: AttributeName,
    { exact, expressions, except }: CommunitySet,
    format: CommunityKind['format'],
  ): number[] {
    const named = Array.from(exact, (community) => this.#list(name).positions.get(community)!);
    return [
      ...new Set([
        ...named,
        ...expressions.flatMap((expression) => this.#classesLeft(name, expression, except, format)),
      ]),
    ];
  }

  #classesLeft(
    name: AttributeName,
    expression: Expression<string>,
    except: CommunitySet['except'],
    format: CommunityKind['format'],
  ): number[] {
    const excepted = new Set(except.flatMap((one) => this.#classesMatching(name, one, format)));
    return this.#classesMatching(name, expression, format).filter((index) => !excepted.has(index));
  }

  #classesMatching(
    name: AttributeName,
    { text, test }: Expression<string>,
    format: CommunityKind['format'],
  ): number[] {
    const list = this.#list(name);
    return entryIn(
      entryIn(list.matching, format, () => new Map<string, number[]>()),
      text,
      () => {
        this.#circuit.budget.spend(10 * list.classes.length);
        return list.classes.flatMap(([first], index) => (test(format(first!)) ? index : []));
      },
    );
  }
}

function filledBy({ sourceProtocol, neighbor, routeType }: SessionSide): [AttributeName, Value][] {
  const all = [
    ['source-protocol', sourceProtocol],
    ['neighbor', neighbor],
    ['route-type', routeType],
  ] as const;
  return all.flatMap(([name, value]): [AttributeName, Value][] =>
    value === undefined ? [] : [[name, value]],
  );
}
