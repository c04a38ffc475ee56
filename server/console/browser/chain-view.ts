import { counted, element, note } from './dom.ts';
import type { ChainTrace } from './explain.ts';
import { folded } from './folded.ts';
import type { Verdict } from './model.ts';
import { nameView, type Sources } from './sources.ts';
import { decidingStop, openable, statementsView, stop, type Drawing } from './statements-view.ts';

const STATEMENTS_AT_FIRST = 200;

export function chainView(
  { tried, chain, family, outlines }: ChainTrace,
  verdict: Verdict,
  sources: Sources,
): HTMLElement {
  const drawing: Drawing = { outlines, sources, budget: STATEMENTS_AT_FIRST };
  const policies = chain?.policies ?? [...tried.keys()];
  const decider = verdict['decided-by']?.policy;
  const lastReached = decider === undefined ? Infinity : policies.indexOf(decider);

  function policyView([position, policy]: [number, string]): HTMLElement {
    const visits = tried.get(policy) ?? [];
    const result = policy === decider ? verdict.result : undefined;
    const isReached = position <= lastReached;
    const label = !isReached ? 'not reached' : visits.length === 0 && 'no statement applies';
    const summary = element(
      'summary',
      '',
      ...sources.policyView(policy),
      label && element('span', 'state', label),
    );
    const content = () => statementsView(policy, visits, drawing, result);
    const body = openable('', summary, result ? { ...drawing, budget: 1 } : drawing, content);
    return element('li', `policy ${isReached ? (result ?? 'passed') : 'unreached'}`, body);
  }

  const fallback =
    decider === undefined
      ? decidingStop(verdict.result, [nameView('Default')])
      : stop('unreached', [nameView('Default')], chain ? `not reached: ${chain.fallback}` : 'not reached');
  fallback.classList.add('default');
  const views = folded([...policies.entries()], policyView, (hidden) =>
    counted(hidden.length, 'chain member'),
  );
  return element(
    'div',
    '',
    !chain && note('The chain could not be read as it was traced, so only the policies that ran are shown.'),
    element(
      'ol',
      'chain',
      family?.matched &&
        decidingStop(
          verdict.result,
          ['Address families of the session'],
          note(family.condition?.[0]?.reason ?? ''),
        ),
      ...views,
      fallback,
    ),
  );
}
