import type { DataPath } from '../../yang/model.ts';
import { describePath } from '../../yang/tree/path.ts';
import type { Work } from '../../yang/work.ts';
import type { CompiledPolicy } from '../compiled-policy.ts';
import { ROUTING_POLICY } from '../model/policy.ts';
import { applyPoliciesOf, setsOf, type PolicyModel } from '../model/read-model.ts';
import { BUILT_IN_SETS } from '../model/set-kinds.ts';
import { overviewOf } from './overview.ts';
import type { Finding, Rule, Skipped } from './rule.ts';
import { characterBasedAsPath } from './rules/character-based-as-path.ts';
import { coveredPrefix } from './rules/covered-prefix.ts';
import { emptyInvariant } from './rules/empty-invariant.ts';
import { emptyMatch } from './rules/empty-match.ts';
import { emptySet } from './rules/empty-set.ts';
import { hexadecimalTag } from './rules/hexadecimal-tag.ts';
import { impossibleAsPath } from './rules/impossible-as-path.ts';
import { impossibleCommunity } from './rules/impossible-community.ts';
import { impossiblePrefixLength } from './rules/impossible-prefix-length.ts';
import { subroutineNeverTrue } from './rules/subroutine-never-true.ts';
import { unanchoredCommunityExpression } from './rules/unanchored-community-expression.ts';
import { uncoveredPoint } from './rules/uncovered-point.ts';
import { unreachableChainMember } from './rules/unreachable-chain-member.ts';
import { unreachableStatement } from './rules/unreachable-statement.ts';
import { unusedPolicy } from './rules/unused-policy.ts';
import { unusedSet } from './rules/unused-set.ts';

export const RULES: readonly Rule[] = [
  unreachableStatement,
  unreachableChainMember,
  subroutineNeverTrue,
  emptySet,
  emptyMatch,
  emptyInvariant,
  uncoveredPoint,
  unusedSet,
  unusedPolicy,
  coveredPrefix,
  impossiblePrefixLength,
  unanchoredCommunityExpression,
  impossibleCommunity,
  impossibleAsPath,
  characterBasedAsPath,
  hexadecimalTag,
];

/** Finds valid configuration that probably is a mistake. */
export function* lint({ model }: CompiledPolicy): Work<{ findings: Finding[]; skipped: Skipped[] }> {
  // A node that may bear on every chain may give any other a different meaning.
  if (model.unknown)
    return { findings: [], skipped: [notUnderstood(model.root.child(ROUTING_POLICY).path, model.unknown)] };
  const overview = yield* overviewOf(model);
  const findings: Finding[] = [];
  const skipped = leftOut(model);
  for (const rule of RULES) {
    const { name } = rule;
    yield* rule.check(
      overview,
      (finding) => findings.push({ rule: name, ...finding }),
      (part) => skipped.push({ ...part, reason: `The rule ${name} has no answer. ${part.reason}` }),
    );
  }
  return { findings, skipped };
}

/** What no rule looks at. */
function leftOut(model: PolicyModel): Skipped[] {
  const policies = model.policies.values();
  const parts = [
    ...BUILT_IN_SETS.flatMap((kind) => setsOf(model, kind)),
    ...policies,
    ...applyPoliciesOf(model),
  ];
  return [
    ...parts.flatMap(({ path, unknown }) => (unknown ? notUnderstood(path, unknown) : [])),
    ...policies.flatMap(({ path, unknown, extension }) =>
      extension && !unknown
        ? {
            path,
            reason: `An extension evaluates ${describePath(extension)}, and may do anything.`,
            basis: [path, extension],
          }
        : [],
    ),
  ];
}

function notUnderstood(path: DataPath, unknown: DataPath): Skipped {
  return { path, reason: `The evaluator does not understand ${describePath(unknown)}.`, basis: [unknown] };
}
