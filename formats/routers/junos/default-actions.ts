// `default-action` decides a route only if nothing later in the chain does, and no statement can ask whether it has
// run. So a route that meets it goes through a copy of the rest of the chain, which ends in that action.
import {
  ALWAYS,
  decision,
  everyStep,
  type RouterChain,
  type RouterPolicy,
  type RouterStep,
} from '../model.ts';
import { isPending } from './pending.ts';
import { isBgpDefault, joined } from './policies.ts';

/** Each may double the work. In a chain with more, they stay unknown. */
const MOST_ACTIONS = 6;

export function withDefaultActions(chain: RouterChain): RouterChain {
  const count = chain.policies.flatMap(({ body }) => everyStep(body).filter(isDefaultAction)).length;
  const jumps = chain.policies.some(
    ({ body }) =>
      everyStep(body).some(isDefaultAction) && everyStep(body).some(({ kind }) => kind === 'goto'),
  );
  if (count === 0 || count > MOST_ACTIONS || jumps) return chain;
  const last = chain.policies.at(-1)!;
  const [own, before] = isBgpDefault(last)
    ? [chain.policies.slice(0, -1), undefined]
    : [chain.policies, chain.acceptsByDefault];
  const { policies, accepts } = settled(own, before);
  return accepts === undefined
    ? { ...chain, policies: [...policies, last] }
    : { policies, acceptsByDefault: accepts };
}

function actionOf(step: RouterStep): boolean | undefined {
  return isPending(step) && step.needs.what === 'chain' ? step.needs.accepts : undefined;
}

function isDefaultAction(step: RouterStep): boolean {
  return actionOf(step) !== undefined;
}

/** `accepts` is the default so far. It is undefined while the protocol's own holds. */
function settled(
  given: readonly RouterPolicy[],
  before: boolean | undefined,
): { policies: RouterPolicy[]; accepts: boolean | undefined } {
  let accepts = before;
  const policies = given.map((policy, position) => {
    if (!everyStep(policy.body).some(isDefaultAction)) return policy;
    let mayHaveLeft = false;
    const body = policy.body.map((term, index) => {
      const steps = everyStep([term]);
      const action = steps.map(actionOf).find((one) => one !== undefined);
      const isForAll = !mayHaveLeft && steps.every((step) => step.kind !== 'if' || step.test === ALWAYS);
      const leaves = steps.some(({ kind }) => kind === 'return');
      mayHaveLeft ||= leaves;
      if (action === undefined) return term;
      if (isForAll) accepts = action;
      if (action === accepts) return replaced(term);
      const later = [
        { ...policy, body: leaves ? [] : policy.body.slice(index + 1) },
        ...given.slice(position + 1),
      ];
      const rest = restOf(`${policy.name} after ${term.label ?? 'default-action'}`, later, action, term.line);
      const test = { kind: 'call', policy: rest } as const;
      return replaced(term, { kind: 'if', test, then: [decision(true)], else: [decision(false)] });
    });
    return { ...policy, name: `${policy.name} in its chain`, body };
  });
  return { policies, accepts };
}

/** The term without its `default-action`. Where that stood, the route goes to `onward` after the term's changes. */
function replaced(term: RouterStep, onward?: RouterStep): RouterStep {
  if (term.kind !== 'if') return term;
  if (!term.then.some(isDefaultAction))
    return { ...term, then: term.then.map((step) => replaced(step, onward)) };
  const then = term.then.filter((step) => !isDefaultAction(step) && !(onward && step.kind === 'return'));
  return { ...term, then: onward ? [...then, onward] : then };
}

function restOf(name: string, later: readonly RouterPolicy[], action: boolean, line?: number): RouterPolicy {
  const { policies, accepts = action } = settled(later, action);
  return { name, line, body: joined(policies, [decision(accepts, { label: 'default-action', line })]) };
}
