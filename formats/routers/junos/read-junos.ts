// Reads a Junos configuration. docs/reference/junos.md says what it takes Junos to do.
import { counted } from '../../../yang/errors.ts';
import { refuseFormat } from '../../documents/unknown-format.ts';
import type { Router, RouterList, RouterPolicy } from '../model.ts';
import { AppliedPaths } from './apply-path.ts';
import { readBgpSets } from './bgp-sets.ts';
import { Chains, notUnderstood } from './chains.ts';
import type { TermContext } from './conditions.ts';
import { Dependencies } from './dependencies.ts';
import { applyGroups } from './groups.ts';
import { hiddenIn, withUsers } from './hidden.ts';
import { identityOf } from './identity.ts';
import { inheritedLines } from './inherited-lines.ts';
import { sessionsOf } from './neighbors.ts';
import { othersOf } from './other-lines.ts';
import { DEFINITION, load } from './parse.ts';
import { placed } from './placement.ts';
import { Policies } from './policies.ts';
import { RouteFilters } from './route-filters.ts';
import { Sessions } from './sessions.ts';
import { otherLinesOf } from './side-effects.ts';
import { at, below, instancesOf, namesIn, phrasesOf, Unread, type Word } from './tree.ts';
import { usesOf } from './uses.ts';

/** Finds a line that only Junos has. */
export const JUNOS_FORM =
  /^[ \t]*(?:\S{1,80}# )?(?:set (?:groups \S+ )?(?:policy-options|policy-statement|protocols (?:bgp|ospf3?|isis)|routing-options|routing-instances|logical-systems|system host-name) |(?:\w+: *)?(?:(?:policy-options|routing-options|routing-instances|protocols|system)|(?:policy-statement|route-filter-list|as-path-group|as-list-group|prefix-list) \S+) *\{)/m;

/** VyOS and EdgeOS have the same two forms, with other statements. */
const VYOS_SIGN =
  /^(?:set (?:policy (?:route-map|prefix-list|as-path-list|community-list)|protocols (?:static|bgp (?:\d+|system-as|address-family|peer-group|parameters))|interfaces (?:ethernet|loopback)) |(?:policy| {4}bgp \d+| {4}ethernet eth\d+) \{|\W{2,8}(?:vyos|vyatta)-config-version)/m;

export function readJunos(text: string): Router {
  if (VYOS_SIGN.test(text)) refuseFormat('This seems to be a VyOS configuration.');
  const { tree, damage: malformed } = load(text);
  const { root } = tree;
  const inherited = !malformed && text.includes('apply-groups') ? applyGroups(tree) : undefined;
  const options = at(root, 'policy-options');
  const conditional = [...(inherited?.conditional ?? [])];
  const hidden = /OMITTED|ACCESS-DENIED/.test(text) ? hiddenIn(root) : undefined;
  const damage = malformed ?? inherited?.fault ?? hidden?.fault;
  const written = below(options, 'policy-statement');
  const [policies, lists, notes] = [new Map<string, RouterPolicy>(), [] as RouterList[], [] as string[]];
  const paths = new AppliedPaths(tree, conditional);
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
  for (const [name, unread] of hidden ? withUsers(hidden.definitions, options, dependencies) : []) {
    const policy = policies.get(name);
    if (policy) policies.set(name, notUnderstood(name, policy.line!, unread));
  }
  if (at(root, 'logical-systems')) notes.push('logical systems are not read');
  for (const { line, text: kind } of below(options))
    if (!DEFINITION.test(kind) && kind !== 'defaults')
      notes.push(`line ${line}: policy-options ${kind} is not read`);
  const modelled = new Set<Word>();
  const chains = new Chains(policies, damage, modelled, dependencies, tree.size);
  const settings = new Sessions(root, modelled);
  const sessions = sessionsOf(root, settings, chains, modelled);
  const points = [...sessions.points, ...usesOf(root, chains, hidden)];
  const { lines: own, uses, holders, skipped } = othersOf(root, conditional, modelled, dependencies);
  // Junos has its own order for all whose order does not count.
  const lines = [...own, ...inheritedLines(sessions.peers, holders, settings, dependencies)].sort((a, b) =>
    a.key < b.key ? -1 : 1,
  );
  if (skipped > 0) notes.push(`skipped ${counted(skipped, 'statement')} of sections that bear on no route`);
  const { copied, ...inPlace } = placed(policies, points);
  const otherUses = new Set([...uses, ...chains.alsoUsed, ...copied, ...(reader?.otherUses ?? [])]);
  const otherLines = [...otherLinesOf(reader?.sideEffects ?? [], points, dependencies, root), ...lines];
  const fault = damage && `line ${damage.line}: ${damage.text}`;
  return {
    ...identityOf(root),
    ...inPlace,
    damage: fault,
    lists,
    seesChanges: true,
    otherUses,
    otherLines,
    notes,
  };
}

/** `metric` is the MED, unless an IGP uses the policy, itself or as a subroutine. */
function metricsByPolicy(root: Word): (policy: string) => TermContext['metrics'] {
  const usedBy = (protocols: RegExp): Set<string> => {
    const names = new Set(
      instancesOf(root)
        .flatMap((instance) =>
          phrasesOf(below(instance, 'protocols').filter(({ text }) => protocols.test(text))),
        )
        .flatMap(({ words }) => (/^(?:im|ex)port$/.test(words.at(-2) ?? '') ? namesIn(words.at(-1)!) : [])),
    );
    for (const name of names) {
      const policy = at(root, 'policy-options', 'policy-statement', name);
      for (const term of [policy, ...below(policy, 'term')])
        for (const called of below(term, 'from', 'policy').flatMap(({ text }) => namesIn(text)))
          names.add(called);
    }
    return names;
  };
  const [bgp, igp] = [usedBy(/^bgp$/), usedBy(/^(?:ospf3?|isis|rip|ripng)$/)];
  return (policy) => (!igp.has(policy) ? ['med'] : bgp.has(policy) ? ['med', 'metric'] : ['metric']);
}
