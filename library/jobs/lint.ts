// What in a valid configuration probably is a mistake?
import * as rules from '../../evaluator/lint/lint.ts';
import type { Finding, Skipped } from '../../evaluator/lint/rule.ts';
import type { Work } from '../../yang/work.ts';
import type { Loaded } from '../load.ts';
import type { Origins } from '../origins.ts';

export interface LintResult {
  readonly findings: readonly Finding[];
  readonly skipped: readonly Skipped[];
}

export function* lint({ compiled, origins }: Loaded): Work<LintResult> {
  const { findings, skipped } = yield* rules.lint(compiled);
  return { findings: findings.filter((one) => !origins || !comesOfConverting(one, origins)), skipped };
}

/** Whether a finding is true of the configuration, but not of the router's text from which that was made. */
function comesOfConverting({ rule, path }: Finding, { otherUses, inRouterText }: Origins): boolean {
  if (rule === 'unused-policy') return otherUses.has((path.at(-1)!.key as readonly string[])[0]!);
  return rule === 'unreachable-statement' && inRouterText(path)?.isImplied === true;
}
