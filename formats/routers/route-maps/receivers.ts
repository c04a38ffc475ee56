// On export, bgpd's tests of the peer see the neighbor to which the route goes, and not the one from which it came.
import { entryIn } from '../../../yang/memoize.ts';
import { parseAddress } from '../../../yang/types/ip.ts';
import { allOf, ALWAYS, anyOf, NEVER, not } from '../model.ts';
import type { RouterPolicy, RouterStep, RouterTest } from '../model.ts';
import { holdsAddress } from './lists.ts';

/**
 * The route-map as it works towards these addresses. Undefined if they do not all get the same answers: bgpd runs it
 * once for neighbors with the same policy, with whichever of them comes first.
 */
export function towards(
  routeMap: RouterPolicy,
  receivers: readonly (string | undefined)[],
): RouterPolicy | undefined {
  const made = new Map<RouterPolicy, RouterPolicy>();
  const unsettled: RouterTest[] = [];
  let settled = 0;

  function policyOf(policy: RouterPolicy): RouterPolicy {
    const copy = entryIn(made, policy, () => {
      const before = settled;
      const body = stepsOf(policy.body);
      return settled === before ? policy : { ...policy, name: `${policy.name} on export`, body };
    });
    if (copy !== policy) settled++;
    return copy;
  }

  function stepsOf(steps: readonly RouterStep[]): RouterStep[] {
    return steps.map((step) =>
      step.kind === 'if'
        ? {
            ...step,
            test: testOf(step.test),
            then: stepsOf(step.then),
            else: step.else && stepsOf(step.else),
          }
        : step,
    );
  }

  function testOf(test: RouterTest): RouterTest {
    const about = { label: test.label, line: test.line };
    if (test === ALWAYS || test === NEVER) return test;
    if (test.kind === 'all') return allOf(test.of.map(testOf), about);
    if (test.kind === 'any') return anyOf(test.of.map(testOf), about);
    if (test.kind === 'not') return not(testOf(test.of), about);
    if (test.kind === 'call') return { ...test, policy: policyOf(test.policy) };
    // `match src-peer` is a neighbor set, and stays a test of the sender.
    if (!('attribute' in test) || test.attribute !== 'neighbor') return test;
    const holds = (address: string): boolean =>
      test.kind === 'is'
        ? test.values.includes(address)
        : holdsAddress(test.list.ranges, parseAddress(address)!);
    return settle(test, holds);
  }

  function settle(test: RouterTest, holds: (address: string) => boolean): RouterTest {
    const answers = new Set(receivers.map((one) => one && holds(one)));
    if (answers.size > 1 || answers.has(undefined)) unsettled.push(test);
    settled++;
    return answers.has(true) ? ALWAYS : NEVER;
  }

  const result = policyOf(routeMap);
  return unsettled.length > 0 ? undefined : result;
}
