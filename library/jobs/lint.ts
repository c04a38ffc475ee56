// What in a valid configuration probably is a mistake?
import * as rules from '../../evaluator/lint/lint.ts';
import type { Finding, Skipped } from '../../evaluator/lint/rule.ts';
import { ATTACHMENT_POINTS, ROUTING_POLICY } from '../../evaluator/model/policy.ts';
import type { PolicyModel } from '../../evaluator/model/read-model.ts';
import type { Work } from '../../yang/work.ts';
import type { Loaded } from '../load.ts';
import type { Origins } from '../origins.ts';

export interface LintResult {
  /** One that only a router's text shows is about no node in particular, so it has its own place. */
  readonly findings: readonly (Finding & { readonly file?: string; readonly line?: number })[];
  readonly skipped: readonly Skipped[];
}

export function* lint({ compiled, origins }: Loaded): Work<LintResult> {
  const { findings, skipped } = yield* rules.lint(compiled);
  if (!origins?.hasRouterText) return { findings, skipped };
  const { model } = compiled;
  const [path, points] = [model.root.child(ROUTING_POLICY).path, model.root.child(ATTACHMENT_POINTS).path];
  return {
    findings: [
      ...findings.filter((one) => !comesOfConverting(one, model, origins)),
      ...origins.findings.map((one) => ({ ...one, path, basis: [path, points] })),
    ],
    skipped,
  };
}

/** Whether a finding is true of the configuration, but not of the router's text from which that was made. */
function comesOfConverting(
  { rule, path }: Finding,
  model: PolicyModel,
  { otherUses, inRouterText }: Origins,
): boolean {
  const isMember = rule === 'unreachable-chain-member';
  const origin = inRouterText(isMember ? model.policies.get(path.at(-1)!.key as string)!.path : path);
  if (!origin) return false;
  const name = origin.written?.name;
  if (rule === 'unused-policy' || rule === 'unused-set') return name === undefined || otherUses.has(name);
  return isMember ? name === undefined : rule === 'unreachable-statement' && origin.isImplied;
}
