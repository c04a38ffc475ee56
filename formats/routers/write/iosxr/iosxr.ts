// Writes each chain as a route policy of Cisco IOS XR, which applies one for each of the chain's policies.
// A chain ends in `done` or `drop`, so it never matters whether a change has given the route its ticket.
import { entryIn } from '../../../../yang/memoize.ts';
import type { DataPath } from '../../../../yang/model.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';
import { ALWAYS, calledFirst, decision, isChange, isLeaf, NEVER } from '../../model.ts';
import type { Leaf, RouterChange, RouterPolicy, RouterStep, RouterTest, Source } from '../../model.ts';
import { refuse, undeclared, type Refusals } from '../refusals.ts';
import { ANY_PROTOCOL, type NamedChain, type Writer } from '../writer.ts';
import { actionLines, leafCondition } from './attributes.ts';
import { printed, stops, withoutJumps } from './branches.ts';
import { Definitions, joined, listed, negated, type Condition, type Place, type Scope } from './text.ts';

const KEYWORD = /^(?:if|then|else|elseif|endif|in|all|additive|apply|pass|done|drop|exit|abort)$/;
/** A longer condition is cut into policies of its own. */
const LONGEST_CONDITION = 600;

const TESTS_PROTOCOL =
  'IOS XR may refuse to attach a policy that tests the protocol to a neighbor. There, only "network", "aggregate-address" and "redistribute" bring in routes of other protocols.';

export const IOS_XR: Writer = {
  title: 'IOS XR',
  tests: ['tag', 'source-protocol', 'route-type', 'large-community-count', 'address-in'],
  changes: [
    'tag',
    'preference',
    'metric-type',
    'route-level',
    'med-from-igp',
    'weight',
    'repeat-last-as',
    'replace',
  ],
  canTestOriginal: true,
  testsOnlyOriginal: true,
  hasNextHopSelf: true,
  readBackAs: 'iosxr',
  nameRules: {
    forbidden: /[^\w.-]+/g,
    separator: '-',
    longest: 63,
    isReserved: (name) => /^[._-]/.test(name) || /^(?:and|or|not)$/i.test(name) || KEYWORD.test(name),
  },

  *write({ chains, names, refusals, warnings, narrow }) {
    const definitions = new Definitions(names, chains);
    const writer = new PolicyWriter(definitions, refusals);
    for (const chain of chains) definitions.chain(chain.name, yield* writer.body(chain, chains.length === 1));
    for (const chain of chains) {
      narrow(chain, 'unicast');
      if (writer.protocols.has(ANY_PROTOCOL)) narrow(chain, 'some-protocol');
    }
    if ([...writer.protocols].some((one) => one !== ANY_PROTOCOL)) warnings.add(TESTS_PROTOCOL);
    return definitions.lines;
  },
};

/**
 * A policy that is called in a condition is written twice: its `changes` are applied first, and then its `test` only
 * passes the routes that it accepts. In a condition, `drop` would drop the route, and a change would count as a pass.
 */
type Role = 'decides' | 'changes' | 'test';

/** What a policy needs of the chain that applies it, its callees' needs included. */
interface Needs {
  /** It takes the router's own values as parameters. */
  readonly locals: Set<'as' | 'address'>;
  /** The first action that the router allows only in each place. */
  readonly places: Map<Place, { path: DataPath | undefined; message: string }>;
}

interface Routine extends Needs {
  /** Undefined if it does nothing. */
  readonly name: string | undefined;
}

interface Frame extends Needs {
  readonly policy: RouterPolicy;
  readonly role: Role;
  /** The values of the parameters, in a policy that is itself a chain. */
  readonly local?: NamedChain['local'] | undefined;
  readonly conditions: Map<RouterTest, Condition>;
}

function newFrame(policy: RouterPolicy, role: Role, local?: NamedChain['local']): Frame {
  return { policy, role, local, locals: new Set(), places: new Map(), conditions: new Map() };
}

class PolicyWriter {
  /** Those for which the text tests. */
  readonly protocols = new Set<string>();
  readonly #definitions: Definitions;
  readonly #refusals: Refusals;
  readonly #routines = new Map<RouterPolicy, Partial<Record<Role, Routine>>>();
  readonly #testPolicies = new Map<RouterTest, RouterPolicy>();
  /** The prefix sets' names, so that a large one is spelled once however many policies test it. */
  readonly #sets = new Map<object, string>();

  constructor(definitions: Definitions, refusals: Refusals) {
    [this.#definitions, this.#refusals] = [definitions, refusals];
  }

  *body(
    { name, policies, acceptsByDefault, local, direction, isInternal }: NamedChain,
    isAlone: boolean,
  ): Work<string[]> {
    const isOwn = policies.length === 1 && (isAlone || policies[0]!.name === name);
    const frame = newFrame(isOwn ? policies[0]! : { name, body: [] }, 'decides', local);
    const lines = yield* this.#lines(frame);
    for (const policy of isOwn ? [] : policies) lines.push(...(yield* this.#apply(policy, 'decides', frame)));
    const isIn = { import: direction !== 'export', export: direction === 'export', external: !isInternal };
    for (const [place, { path, message }] of frame.places)
      if (!isIn[place]) this.#refusals.add(path, message);
    return stops(lines) ? lines : [...lines, acceptsByDefault ? 'done' : 'drop'];
  }

  /** Defines the policy, unless that is done. Gives its `apply`, or nothing if it does nothing. */
  *#apply(policy: RouterPolicy, role: Role, caller: Frame): Work<string[]> {
    const written = entryIn(this.#routines, policy, (): Partial<Record<Role, Routine>> => ({}));
    const { name, locals, places } = (written[role] ??= yield* this.#routine(policy, role));
    for (const [place, need] of places) entryIn(caller.places, place, () => need);
    const values = [...locals].sort().map((part) => localIn(caller, part));
    return name === undefined ? [] : [`apply ${name}${listed(values)}`];
  }

  *#routine(policy: RouterPolicy, role: Role): Work<Routine> {
    const frame = newFrame(policy, role);
    const lines = yield* this.#lines(frame);
    const { locals, places } = frame;
    const name =
      lines.length > 0
        ? this.#definitions.policy(policy, role === 'decides' ? undefined : role, lines, parametersOf(frame))
        : undefined;
    return { name, locals, places };
  }

  *#lines(frame: Frame): Work<string[]> {
    const { body, otherwise } = frame.policy;
    const steps = otherwise ? [...body, otherwise] : body;
    const { statements } = yield* withoutJumps(steps, (step) => this.#spell(step, frame));
    return yield* printed(statements, (test) => this.#condition(test, frame));
  }

  *#spell(step: RouterStep, frame: Frame): Work<{ lines: string[]; to?: string }> {
    const { role } = frame;
    if (step.kind === 'goto') return { lines: [], to: step.to };
    if (step.kind === 'accept' || step.kind === 'reject') {
      if (role === 'decides') return { lines: [step.kind === 'accept' ? 'done' : 'drop'] };
      return { lines: role === 'test' && step.kind === 'accept' ? ['pass'] : [], to: '' };
    }
    if (role === 'test') return { lines: [] };
    if (isChange(step)) return { lines: (yield* this.#say(step, frame, actionLines)) ?? [] };
    if (step.kind !== 'if') return undeclared(step.kind);
    const callee = calledFirst(step.test);
    return { lines: callee ? yield* this.#apply(callee, 'changes', frame) : [] };
  }

  *#condition(test: RouterTest, frame: Frame): Work<Condition> {
    if (shouldPause()) yield;
    const condition = frame.conditions.get(test) ?? (yield* this.#newCondition(test, frame));
    frame.conditions.set(test, condition);
    return condition;
  }

  *#newCondition(test: RouterTest, frame: Frame): Work<Condition> {
    if (test === ALWAYS || test === NEVER) return test === ALWAYS;
    if (test.kind === 'is' && test.attribute === 'source-protocol') {
      for (const protocol of test.values) this.protocols.add(protocol);
      if (test.values.includes(ANY_PROTOCOL)) return true;
    }
    if (isLeaf(test)) return (yield* this.#say(test, frame, leafCondition)) ?? { text: 'refused' };
    // A label of several words is a reader's, for a part of one line.
    if (test.kind === 'call' || test.kind === 'first-match' || /^\S+$/.test(test.label ?? '')) {
      const policy =
        test.kind === 'call' ? test.policy : entryIn(this.#testPolicies, test, () => policyAnswering(test));
      const [text] = yield* this.#apply(policy, 'test', frame);
      return text !== undefined && { text };
    }
    if (test.kind === 'not') return negated(yield* this.#condition(test.of, frame));
    if (test.kind !== 'all' && test.kind !== 'any') return undeclared(test.kind);
    const parts: Condition[] = [];
    for (const part of test.of) parts.push(yield* this.#condition(part, frame));
    return this.#joined(test.kind === 'all' ? 'and' : 'or', parts, frame);
  }

  #joined(by: 'and' | 'or', parts: readonly Condition[], frame: Frame): Condition {
    const whole = joined(by, parts);
    if (typeof whole === 'boolean' || !whole.joinedBy || whole.text.length <= LONGEST_CONDITION) return whole;
    const halves = [parts.slice(0, parts.length >> 1), parts.slice(parts.length >> 1)].map((some) => {
      const half = parts.length > 1 ? this.#joined(by, some, frame) : joined(by, some);
      if (typeof half === 'boolean' || half.text.length < LONGEST_CONDITION / 2) return half;
      const parameters = parametersOf(frame).filter((parameter) => half.text.includes(parameter));
      const source = { name: frame.policy.name, variant: half.text };
      const body = [`if ${half.text} then`, '  pass', 'endif'];
      return {
        text: `apply ${this.#definitions.policy(source, 'test', body, parameters)}${listed(parameters)}`,
      };
    });
    return joined(by, halves);
  }

  #say<Part extends (Leaf | RouterChange) & Source, Text>(
    part: Part,
    frame: Frame,
    write: (part: Part, scope: Scope) => Text,
  ): Work<Text | undefined> {
    const { path } = part;
    return this.#refusals.say(part, () =>
      write(part, {
        definitions: this.#definitions,
        sets: this.#sets,
        local: (which) => localIn(frame, which),
        joined: (by, parts) => this.#joined(by, parts, frame),
        onlyOn: (place, what) =>
          entryIn(frame.places, place, () => ({
            path,
            message: `IOS XR allows ${what} only in the policy of ${place === 'external' ? 'an external session' : `an ${place}`}.`,
          })),
      }),
    );
  }
}

function localIn({ locals, local }: Frame, part: 'as' | 'address'): string {
  if (local?.[part] === 'self') refuse('A test for the next hop "self" needs "local-address".');
  if (local) return String(local[part]);
  locals.add(part);
  return `$local_${part}`;
}

function parametersOf({ locals }: Needs): string[] {
  return [...locals].sort().map((part) => `$local_${part}`);
}

/** A test that has a label is a policy of that name. */
function policyAnswering(test: RouterTest): RouterPolicy {
  const answer = (part: RouterTest, permits: boolean, label?: string): RouterStep => ({
    kind: 'if',
    label,
    test: part,
    then: [decision(permits)],
  });
  const body =
    test.kind === 'first-match'
      ? test.entries.map((entry) => answer(entry.test, entry.permits, entry.label))
      : [answer({ ...test, label: undefined }, true)];
  return { name: test.label ?? 'list', variant: test.variant, body };
}
