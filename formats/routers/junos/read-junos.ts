// Reads a Junos configuration. docs/reference/junos.md says what it takes Junos to do.
import { counted } from '../../../yang/errors.ts';
import type { Router, RouterList, RouterPolicy } from '../model.ts';
import { AppliedPaths } from './apply-path.ts';
import { readBgpSets } from './bgp-sets.ts';
import type { TermContext } from './conditions.ts';
import { Dependencies } from './dependencies.ts';
import { applyGroups } from './groups.ts';
import { identityOf } from './identity.ts';
import { instancesOf, sessionsOf } from './neighbors.ts';
import { DEFINITION, load } from './parse.ts';
import { placed } from './placement.ts';
import { notUnderstood, Policies } from './policies.ts';
import { RouteFilters } from './route-filters.ts';
import { otherLinesOf } from './side-effects.ts';
import { at, bearsOnPolicy, below, phrasesOf, Unread, type Phrase, type Word } from './tree.ts';

/** Finds a line that only Junos has. */
export const JUNOS_FORM =
  /^[ \t]*(?:\S{1,80}# )?(?:set (?:groups \S+ )?(?:policy-options|policy-statement|protocols bgp|routing-options|system host-name) |(?:\w+: *)?(?:(?:policy-options|routing-options|protocols|system)|(?:policy-statement|route-filter-list|as-path-group|as-list-group|prefix-list) \S+) *\{)/m;

export function readJunos(text: string): Router {
  const { tree, damage: malformed } = load(text);
  const { root } = tree;
  const damage = malformed ?? (text.includes('apply-groups') ? applyGroups(tree) : undefined);
  const options = at(root, 'policy-options');
  const written = below(options, 'policy-statement');
  const [policies, lists, notes] = [new Map<string, RouterPolicy>(), [] as RouterList[], [] as string[]];
  const paths = new AppliedPaths(tree);
  const dependencies = new Dependencies(root, paths);
  let reader: Policies | undefined;
  if (damage) {
    notes.push(`line ${damage.line}: ${damage.text}: not understood, so no set is read`);
    for (const { text: name, line } of written) policies.set(name, notUnderstood(name, line, damage));
  } else {
    const [sets, filters] = [readBgpSets(options), new RouteFilters(options, paths, tree.size)];
    reader = new Policies({ options, sets, filters, dependencies, metricsOf: metricsByPolicy(root) });
    for (const policy of written) policies.set(policy.text, reader.read(policy).policy);
    for (const community of sets.community.values()) if ('lists' in community) lists.push(...community.lists);
    for (const list of [
      ...filters.unusedLists(),
      ...sets['as-path'].values(),
      ...sets['as-path-group'].values(),
    ]) {
      if (!(list instanceof Unread)) lists.push(list);
      else notes.push(`line ${list.line}: ${list.text}: not understood, so its list is left out`);
    }
  }
  if (at(root, 'logical-systems')) notes.push('logical systems are not read');
  const others = phrasesOf(below(root).filter((word) => word !== options));
  for (const { line, text: kind } of below(options))
    if (!DEFINITION.test(kind) && kind !== 'defaults')
      notes.push(`line ${line}: policy-options ${kind} is not read`);
  const skipped = others.filter(({ words }) => !bearsOnPolicy(words)).length;
  if (skipped > 0) notes.push(`skipped ${counted(skipped, 'statement')} outside routing policy`);
  const [sessions, otherUses] = [sessionsOf(root, policies, damage), new Set(others.flatMap(namedPolicies))];
  const { copied, ...inPlace } = placed(policies, sessions);
  for (const name of [...copied, ...(reader?.otherUses ?? [])]) otherUses.add(name);
  const otherLines = otherLinesOf(reader?.sideEffects ?? [], sessions, dependencies);
  return { ...identityOf(root), ...inPlace, lists, seesChanges: true, otherUses, otherLines, notes };
}

/** Such as after `export`, `vrf-import` or an aggregate route's `policy`. */
function namedPolicies({ words }: Phrase): string[] {
  return /(?:import|export|policy)$/.test(words.at(-2) ?? '') ? words.slice(-1) : [];
}

/** `metric` is the MED, unless an IGP uses the policy, itself or as a subroutine. */
function metricsByPolicy(root: Word): (policy: string) => TermContext['metrics'] {
  const usedBy = (protocols: RegExp): Set<string> => {
    const names = new Set(
      instancesOf(root)
        .flatMap((instance) =>
          phrasesOf(below(instance, 'protocols').filter(({ text }) => protocols.test(text))),
        )
        .flatMap(({ words }) => (/^(?:im|ex)port$/.test(words.at(-2) ?? '') ? [words.at(-1)!] : [])),
    );
    for (const name of names) {
      const policy = at(root, 'policy-options', 'policy-statement', name);
      for (const term of [policy, ...below(policy, 'term')])
        for (const { text } of below(term, 'from', 'policy')) names.add(text);
    }
    return names;
  };
  const [bgp, igp] = [usedBy(/^bgp$/), usedBy(/^(?:ospf3?|isis|rip|ripng)$/)];
  return (policy) => (!igp.has(policy) ? ['med'] : bgp.has(policy) ? ['med', 'metric'] : ['metric']);
}
