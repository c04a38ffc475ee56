// bgpd makes some changes of the AS path on external sessions alone. Any other point gets a copy of the route-map without them.
import { entryIn } from '../../../yang/memoize.ts';
import type { RouterChain, RouterPoint, RouterPolicy, RouterStep } from '../model.ts';
import type { Traits } from './traits.ts';

/** With the names of the route-maps that were copied. */
export function withPathEditsSettled(
  points: readonly RouterPoint[],
  { externalOnly }: Traits,
): { points: RouterPoint[]; copied: string[] } {
  const made = new Map<RouterPolicy, RouterPolicy>();

  function internal(policy: RouterPolicy): RouterPolicy {
    return entryIn(made, policy, () => {
      const body = stepsOf(policy.body);
      return body === policy.body ? policy : { ...policy, variant: 'internal', body };
    });
  }

  /** The same array if nothing changes. */
  function stepsOf(steps: readonly RouterStep[]): readonly RouterStep[] {
    const kept = steps.flatMap((step): RouterStep[] => {
      if (step.kind !== 'if')
        return step.kind === 'edit-path' && externalOnly.includes(step.operation) ? [] : [step];
      const { test } = step;
      const policy = test.kind === 'call' && internal(test.policy);
      const own = policy && policy !== test.policy ? { ...test, policy } : test;
      const [then, otherwise] = [stepsOf(step.then), step.else && stepsOf(step.else)];
      const isSame = own === test && then === step.then && otherwise === step.else;
      return [isSame ? step : { ...step, test: own, then, else: otherwise }];
    });
    return kept.length === steps.length && kept.every((step, index) => step === steps[index]) ? steps : kept;
  }

  const chainOf = (chain: RouterChain): RouterChain => ({ ...chain, policies: chain.policies.map(internal) });
  const settled = points.map((point) =>
    point.session && point.session.type !== 'internal'
      ? point
      : { ...point, import: chainOf(point.import), export: chainOf(point.export) },
  );
  return {
    points: settled,
    copied: [...made].flatMap(([policy, copy]) => (copy === policy ? [] : policy.name)),
  };
}
