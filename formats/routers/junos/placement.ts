// Gives each attachment point the policies as they run there. One that runs differently at two places is copied.
import { DIRECTIONS } from '../../../evaluator/model/policy.ts';
import { entryIn } from '../../../yang/memoize.ts';
import {
  allOf,
  decision,
  everyPart,
  everyStep,
  everyTest,
  NEVER,
  type RouterChain,
  type RouterPoint,
  type RouterPolicy,
  type RouterStep,
  type RouterTest,
} from '../model.ts';
import { withDefaultActions } from './default-actions.ts';
import {
  hidesRoute,
  isPending,
  placeByName,
  settledStep,
  settledTest,
  type Pending,
  type Place,
} from './pending.ts';

/** Every session may need its own copy of a long policy. Past this, the lines stay unknown. */
const MOST_COPIED = 200_000;

export interface Placed {
  readonly policies: Map<string, RouterPolicy>;
  readonly points: RouterPoint[];
  /** The file's policies of which a point has only a copy. */
  readonly copied: Set<string>;
}

export function placed(written: ReadonlyMap<string, RouterPolicy>, points: readonly RouterPoint[]): Placed {
  const placement = new Placement();
  const policies = new Map(Array.from(written, ([name, policy]) => [name, placement.byName(policy)]));
  const chains = new Map<string, RouterChain>();
  const numbers = new Map<RouterPolicy, number>();
  const copied = new Set<string>();
  const placedPoints = points.map((point) => {
    const [imports, exports] = DIRECTIONS.map((direction) => {
      const { policies: given, acceptsByDefault } = point[direction];
      const own = given.map((one) => placement.at(one, { session: point.session ?? {}, direction }));
      const key = [
        !point.session,
        acceptsByDefault,
        own.map((one) => entryIn(numbers, one, () => numbers.size)),
      ];
      const whole = { policies: own, acceptsByDefault };
      const chain = entryIn(chains, JSON.stringify(key), () =>
        point.session ? withDefaultActions(whole) : whole,
      );
      for (const { name } of given) if (!chain.policies.includes(policies.get(name)!)) copied.add(name);
      return chain;
    });
    return { ...point, import: imports!, export: exports! };
  });
  return { policies, points: placedPoints, copied };
}

/** A term for another table or neighbor is left out, unless a goto needs its label. Lint would take it for a mistake. */
function withoutDeadTerms(body: readonly RouterStep[]): RouterStep[] {
  const targets = new Set(everyStep(body).flatMap((step) => (step.kind === 'goto' ? step.to : [])));
  return body.filter(
    (step) =>
      step.kind !== 'if' ||
      step.test !== NEVER ||
      !step.isImplied ||
      !!step.else?.length ||
      targets.has(step.label!),
  );
}

class Placement {
  readonly #pending = new Map<RouterPolicy, Pending[]>();
  /** By what their lines come to. */
  readonly #copies = new Map<RouterPolicy, Map<string, RouterPolicy>>();
  #left = MOST_COPIED;

  byName(policy: RouterPolicy): RouterPolicy {
    const tables = this.#pendingIn(policy).flatMap(({ needs }) =>
      needs.what === 'table' ? needs.table : [],
    );
    return this.at(policy, placeByName(tables));
  }

  at(policy: RouterPolicy, place: Place): RouterPolicy {
    const lines = this.#pendingIn(policy);
    if (lines.length === 0) return policy;
    const copies = entryIn(this.#copies, policy, () => new Map<string, RouterPolicy>());
    const isAffordable = (this.#left -= lines.length / 100) > 0;
    const key = isAffordable
      ? JSON.stringify(
          lines.map((line) => [
            settledTest(line, place),
            settledStep(line, place),
            hidesRoute([line, decision(true)], place),
          ]),
        )
      : '';
    return entryIn(copies, key, () => {
      const { instance, 'peer-address': address } = place.session;
      const isOfPeer =
        address !== undefined &&
        lines.some(({ needs }) => needs.what === 'sender' || needs.what === 'receiver');
      const where = isOfPeer ? `for ${address}` : instance ? `in ${instance}` : 'as applied';
      this.#left -= policy.body.length;
      return {
        ...policy,
        name: copies.size === 0 ? policy.name : `${policy.name} ${where}`,
        body: isAffordable ? withoutDeadTerms(this.#steps(policy.body, place)) : policy.body,
      };
    });
  }

  /** With those of its subroutines. */
  #pendingIn(policy: RouterPolicy): Pending[] {
    return entryIn(this.#pending, policy, () => {
      const lines = everyPart(policy.body).flatMap((part) =>
        part.kind === 'call' ? this.#pendingIn(part.policy) : isPending(part) ? part : [],
      );
      return [...new Set(lines)].filter(({ needs }) => needs.what !== 'chain');
    });
  }

  #steps(steps: readonly RouterStep[], place: Place): RouterStep[] {
    if (hidesRoute(steps, place) && !steps.some((step) => step.kind === 'unknown' && !isPending(step)))
      return [decision(false)];
    return steps.map((step) => {
      if (isPending(step)) return settledStep(step, place);
      if (step.kind !== 'if') return step;
      const test = this.#test(step.test, place);
      const isImplied = (test === NEVER && step.test !== NEVER) || step.isImplied === true;
      return {
        ...step,
        ...(isImplied && { isImplied }),
        test,
        then: this.#steps(step.then, place),
        else: this.#steps(step.else ?? [], place),
      };
    });
  }

  #test(test: RouterTest, place: Place): RouterTest {
    if (isPending(test)) return settledTest(test, place);
    if (test.kind === 'call')
      return { ...test, policy: this.at(test.policy, { ...place, isSubroutine: true }) };
    // Tests are shared, and so are the policies that answer them.
    if (!everyTest(test).some((part) => part.kind === 'call' || isPending(part))) return test;
    if (test.kind === 'not') return { ...test, of: this.#test(test.of, place) };
    if (test.kind !== 'all' && test.kind !== 'any') return test;
    const of = test.of.map((part) => this.#test(part, place));
    if (test.kind === 'any') return { ...test, of };
    const isExcluded = of.some((part, index) => part === NEVER && isPending(test.of[index]!));
    return isExcluded ? NEVER : allOf(of, { label: test.label, line: test.line });
  }
}
