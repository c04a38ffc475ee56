import type { Work } from '../../yang/work.ts';
import type { CompiledPolicy } from '../compiled-policy.ts';
import type { Remark, Rule } from './rule.ts';
import { coveredPrefix } from './rules/covered-prefix.ts';
import { impossiblePrefixLength } from './rules/impossible-prefix-length.ts';
import { surveyOf } from './survey.ts';

export interface Finding extends Remark {
  readonly rule: string;
}

export const RULES: readonly Rule[] = [coveredPrefix, impossiblePrefixLength];

/** Finds valid configuration that probably is a mistake. */
export function* lint(compiled: CompiledPolicy): Work<Finding[]> {
  // A node that may bear on every chain may give any other a different meaning.
  if (compiled.unknownEverywhere.length > 0) return [];
  const survey = yield* surveyOf(compiled);
  const findings: Finding[] = [];
  for (const rule of RULES)
    yield* rule.check(survey, (remark) => findings.push({ rule: rule.name, ...remark }));
  return findings;
}
