import { entryIn } from '../../../yang/memoize.ts';
import { POLICY_DEFINITIONS, type DefinedSet } from '../../model/policy.ts';
import { matchesNone, remedyFor } from '../../proof/impossible-members.ts';
import type { CommunityKind } from '../../route/community-kinds.ts';
import { checkExpressions, type CommunityExpression } from '../community-expressions.ts';
import { statementsOf, type Overview } from '../overview.ts';
import type { Report, Rule } from '../rule.ts';

export const impossibleCommunity: Rule = {
  name: 'impossible-community',
  *check(overview, report, skip) {
    yield* checkExpressions(overview, report, inNoForm, skip);

    // A policy that lint does not understand may search a set in either form.
    if (overview.policies.size < overview.model.policies.size) return;
    const searched = formsSearched(overview);
    const reportWithUses: Report = (finding) => {
      report({ ...finding, basis: [...finding.basis, overview.model.root.child(POLICY_DEFINITIONS).path] });
    };
    yield* checkExpressions(overview, reportWithUses, ({ kind, set, forms }) => {
      if (forms?.length !== 1 || searched.get(set)?.has(forms[0]!) !== false) return undefined;
      const [needed, used] = forms[0] === kind.format ? ['spelled', 'raw'] : ['raw', 'spelled'];
      return `can match only the ${needed} form of a community, but statements search this set only in the ${used} form. Change the expression, or their match kind.`;
    });
  },
};

function inNoForm({ kind, text, forms, isException }: CommunityExpression): string | undefined {
  return forms?.length === 0 ? `${matchesNone(kind)} ${remedyFor(kind, text, isException)}` : undefined;
}

function formsSearched(overview: Overview): Map<DefinedSet, Set<CommunityKind['format']>> {
  const searched = new Map<DefinedSet, Set<CommunityKind['format']>>();
  for (const { conditions, actions } of statementsOf(overview)) {
    for (const one of conditions)
      if (one.kind === 'community-set') entryIn(searched, one.set, () => new Set()).add(one.format);
    for (const one of actions)
      if (one.kind === 'communities' && one.set)
        entryIn(searched, one.set, () => new Set()).add(one.attribute.format);
  }
  return searched;
}
