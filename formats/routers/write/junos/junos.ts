// Each chain as one policy-statement of Junos, with the lists and subroutines that it uses.
import { shouldPause, type Work } from '../../../../yang/work.ts';
import {
  entriesOf,
  isChange,
  isLeaf,
  type Leaf,
  type RouterChange,
  type RouterPolicy,
  type RouterStep,
  type RouterTest,
} from '../../model.ts';
import { ANY_PROTOCOL, soleName, type NamedChain, type Rendering, type Writer } from '../writer.ts';
import { stagesOf } from './actions.ts';
import { Leaves, partsOfLeaf } from './conditions.ts';
import { Definitions, policyOptions, type Definition } from './definitions.ts';
import { Flow, type Origin, type Target } from './flow.ts';
import { maySeeBrackets } from './members.ts';
import { heldToBgp } from './protocols.ts';
import { accessOf, both, EVERY_ROUTE, NO_ROUTE, type Condition, type Verdict } from './terms.ts';

const WARNINGS = {
  validation:
    'A policy that tests origin validation needs a session with a cache, under routing-options validation.',
  heldToBgp:
    'Junos offers an export policy the routes of every protocol, so a statement that tests for no protocol and no community accepts only BGP routes. To announce static or aggregate routes, accept them by source-protocol first.',
  paths:
    'Junos matches whole AS numbers. On a path with an AS set or a confederation segment, it may differ from an expression over characters.',
};

export const JUNOS: Writer = {
  title: 'Junos',
  tests: ['tag', 'source-protocol', 'route-type', 'interface'],
  changes: ['tag', 'med-from-igp', 'preference', 'metric', 'metric-type', 'repeat-last-as', 'expand'],
  canTestOriginal: false,
  hasNextHopSelf: true,
  readBackAs: 'junos',
  nameRules: {
    forbidden: /[^\w.-]+/g,
    separator: '-',
    longest: 120,
    isReserved: (name) => /^[_.-]|^apply-(?:groups|groups-except|macro|flags|path)$/.test(name),
  },

  *write(rendering) {
    const { chains, names } = rendering;
    const prefix = soleName(chains) ?? 'rtpol';
    const definitions = new Definitions(
      names,
      prefix,
      chains.map(({ name }) => name),
    );
    const leaves = new Leaves(definitions);
    const policies: Definition[] = [];
    for (const chain of chains)
      policies.push(yield* new ChainWriter(chain, rendering, definitions, leaves).policy());
    return yield* policyOptions(policies);
  },
};

/** Changes that are still to be made, and where routes go then. */
interface Rest {
  readonly changes: readonly RouterChange[];
  readonly target: Target;
}

/** One use of a policy. */
interface Frame {
  readonly name: string;
  readonly labels: Map<string, Target>;
  /** It is no subroutine, so a reject is final. */
  readonly isInChain: boolean;
}

/** Goes from the end backwards, so that all that a step can lead to is there already. */
class ChainWriter {
  readonly #chain: NamedChain;
  readonly #rendering: Rendering;
  readonly #definitions: Definitions;
  readonly #leaves: Leaves;
  readonly #flow: Flow;
  readonly #conditions = new Map<RouterTest, Condition>();
  readonly #attributes = new Set<string>();

  constructor(chain: NamedChain, rendering: Rendering, definitions: Definitions, leaves: Leaves) {
    [this.#chain, this.#rendering, this.#definitions, this.#leaves] = [chain, rendering, definitions, leaves];
    this.#flow = new Flow(definitions, rendering.names, rendering.refusals);
  }

  *policy(): Work<Definition> {
    const [chain, { warnings, narrow, seesChanges }] = [this.#chain, this.#rendering];
    // A chain without a direction may be used for either, and on a neighbor's import every route is BGP's.
    const held = chain.direction === 'import' ? undefined : heldToBgp(chain, seesChanges);
    const { policies, acceptsByDefault } = held ?? chain;
    let start: Target = acceptsByDefault ? 'accept' : 'reject';
    for (const policy of policies.toReversed()) start = yield* this.#policy(policy, start, true);
    if (held) {
      warnings.add(WARNINGS.heldToBgp);
      narrow(chain, 'bgp');
    }
    if (this.#attributes.has('afi-safi')) narrow(chain, 'unicast');
    if (this.#attributes.has('origin-validation')) warnings.add(WARNINGS.validation);
    if (this.#attributes.has('as-path-text')) {
      narrow(chain, 'plain-paths');
      warnings.add(WARNINGS.paths);
    }
    const { name } = chain;
    return { kind: 'policy-statement', name, depth: 0, ...(yield* this.#flow.policy(start, 'reject')) };
  }

  *#policy({ name, path, body }: RouterPolicy, next: Target, isInChain: boolean): Work<Target> {
    const frame = { name, labels: new Map<string, Target>(), isInChain };
    return yield* this.#reach({ name, path }, yield* this.#steps(body, next, { name, path }, frame), frame);
  }

  *#steps(steps: readonly RouterStep[], next: Target, around: Origin, frame: Frame): Work<Rest> {
    let rest: Rest = { changes: [], target: next };
    for (const step of steps.toReversed()) {
      if (shouldPause()) yield;
      if (isChange(step)) rest = { ...rest, changes: [step, ...rest.changes] };
      else if (step.kind === 'accept' || step.kind === 'reject') rest = { changes: [], target: step.kind };
      else if (step.kind === 'goto') rest = { changes: [], target: frame.labels.get(step.to)! };
      else if (step.kind === 'if') {
        const origin =
          step.label === undefined ? around : { name: `${frame.name}-${step.label}`, path: step.path };
        const after = yield* this.#reach(around, rest, frame);
        const then = yield* this.#steps(step.then, after, origin, frame);
        const otherwise = yield* this.#reach(
          origin,
          yield* this.#steps(step.else ?? [], after, origin, frame),
          frame,
        );
        rest = {
          changes: [],
          target: yield* this.#reach(
            origin,
            then,
            frame,
            yield* this.#condition(step.test, origin),
            otherwise,
          ),
        };
        if (step.label !== undefined) frame.labels.set(step.label, rest.target);
      } else throw new Error(`No writer is given a step of the kind "${step.kind}".`);
    }
    return rest;
  }

  /** The routes that meet the condition are changed and go to the target. */
  *#reach(
    origin: Origin,
    { changes, target }: Rest,
    { isInChain }: Frame,
    condition = EVERY_ROUTE,
    otherwise = target,
  ): Work<Target> {
    const made = isInChain && target === 'reject' ? [] : changes;
    const [first, ...later] = yield* stagesOf(made, this.#chain, this.#definitions, this.#rendering.refusals);
    const onward = later.reduceRight(
      (next, actions) => this.#flow.fork(origin, EVERY_ROUTE, actions, next, next),
      target,
    );
    return this.#flow.fork(origin, condition, first!, onward, otherwise);
  }

  *#condition(test: RouterTest, around: Origin): Work<Condition> {
    if (shouldPause()) yield;
    if (!this.#conditions.has(test))
      this.#conditions.set(
        test,
        yield* this.#newCondition(test, { name: test.label ?? around.name, path: test.path ?? around.path }),
      );
    return this.#conditions.get(test)!;
  }

  *#newCondition(test: RouterTest, origin: Origin): Work<Condition> {
    const flow = this.#flow;
    if (isLeaf(test)) return yield* this.#leaf(test, origin);
    if (test.kind === 'unknown') throw new Error('No writer is given a test that is not understood.');
    if (test.kind === 'not') return yield* flow.not(yield* this.#condition(test.of, origin), origin);
    if (test.kind === 'call') {
      const { name, path, otherwise } = test.policy;
      return yield* flow.subroutine({ name, path }, yield* this.#policy(test.policy, otherwise!.kind, false));
    }
    const parts: Condition[] = [];
    for (const part of test.kind === 'all' ? test.of : entriesOf(test).map((entry) => entry.test))
      parts.push(yield* this.#condition(part, origin));
    if (test.kind === 'all') return yield* this.#all(parts, origin);
    const listed = test.kind === 'any' ? either(parts) : undefined;
    const start = entriesOf(test).reduceRight<Target>(
      (next, { permits, label }, index) =>
        this.#deciding(origin, parts[index]!, permits ? 'accept' : 'reject', next, label),
      'reject',
    );
    return listed ?? (yield* flow.subroutine(origin, start));
  }

  *#leaf(leaf: RouterTest & Leaf, origin: Origin): Work<Condition> {
    if (leaf.kind === 'is') this.#attributes.add(leaf.attribute);
    if (leaf.kind === 'is' && leaf.values.includes(ANY_PROTOCOL))
      this.#rendering.narrow(this.#chain, 'some-protocol');
    if (leaf.kind === 'in' && leaf.list.kind === 'as-path-text' && leaf.list.members.some(maySeeBrackets))
      this.#attributes.add('as-path-text');
    const parts = partsOfLeaf(leaf);
    if (parts.length > 1)
      return yield* this.#newCondition({ kind: leaf.kind === 'in' ? 'all' : 'any', of: parts }, origin);
    const said =
      parts.length > 0
        ? yield* this.#rendering.refusals.say(leaf, () => this.#leaves.conditionOf(leaf, this.#chain))
        : undefined;
    return said ?? NO_ROUTE;
  }

  *#all(given: readonly Condition[], origin: Origin): Work<Condition> {
    const parts = given.filter((part) => part !== EVERY_ROUTE);
    const [whole = EVERY_ROUTE, another] = merged(parts);
    if (!another) return whole;
    // A call comes first, and it takes no further subroutine to turn away the routes that fail a negation.
    const isApart = ({ writes, opposite }: Condition): boolean => writes !== 0 || opposite !== undefined;
    const ordered = [...parts.filter(isApart), ...merged(parts.filter((part) => !isApart(part)))];
    const start = ordered.reduceRight<Target>(
      (next, part) =>
        this.#flow.fork({ ...origin, name: (part.opposite ?? part).name }, part, [], next, 'reject'),
      'accept',
    );
    return yield* this.#flow.subroutine(origin, start);
  }

  #deciding(
    origin: Origin,
    condition: Condition,
    verdict: Verdict,
    next: Target,
    name = condition.name,
  ): Target {
    return this.#flow.fork({ ...origin, name }, condition, [], verdict, next);
  }
}

/** With each joined to the one before it, where one `from` can say both. */
function merged(parts: readonly Condition[]): Condition[] {
  const all: Condition[] = [];
  for (const part of parts) {
    const joined = all.length > 0 ? both(all.at(-1)!, part) : undefined;
    all.splice(all.length - (joined ? 1 : 0), 1, joined ?? part);
  }
  return all;
}

/** One line with the values of all, if each is one line of a keyword that takes several. */
function either(parts: readonly Condition[]): Condition | undefined {
  const matches = parts.flatMap(({ froms }) => froms.flat());
  const keyword = matches[0]?.keyword ?? '';
  const isOneLine = ({ froms }: Condition): boolean =>
    froms.length === 1 && froms[0]!.length === 1 && froms[0]![0]!.keyword === keyword;
  if (
    !/^(?:community|as-path|protocol|neighbor|next-hop|interface|tag)$/.test(keyword) ||
    !parts.every(isOneLine)
  )
    return undefined;
  const values = [...new Set(matches.flatMap((match) => match.values))];
  return {
    name: parts[0]!.name,
    froms: [[{ keyword, values, uses: matches.flatMap(({ uses = [] }) => uses) }]],
    ...accessOf(parts),
  };
}
