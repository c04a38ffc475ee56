// The routes that `martians` hides before any policy sees them.
import { formatPrefix, makePrefix } from '../../../yang/types/ip.ts';
import { allOf, anyOf, decision, inList, is, not, type RouterStep, type RouterTest } from '../model.ts';
import { AppliedPaths } from './apply-path.ts';
import { UNICAST } from './pending.ts';
import { prefixIn, RouteFilters } from './route-filters.ts';
import { at, below, phrasesOf, Tree, Unread, type Phrase, type Word } from './tree.ts';

/** Only the file's own. Junos's built-in ones depend on its release, and are BGP's rules as much as loop detection is. */
export function martiansOf(instance: Word, name: string, modelled: Set<Word>): RouterStep[] {
  const options = at(instance, 'routing-options');
  const table = (suffix: string): Word | undefined =>
    at(options, 'rib', instance.text ? `${instance.text}.${suffix}` : suffix, 'martians');
  const lists = [at(options, 'martians'), table('inet.0'), table('inet6.0')].filter(
    (list) => list !== undefined,
  );
  const hasIgp = ['ospf', 'ospf3', 'isis', 'rip', 'ripng'].some((name) => at(instance, 'protocols', name));
  const entries = lists.flatMap((list) =>
    phrasesOf(below(list)).flatMap((entry) => {
      // A table holds one family, so an entry of the other hides nothing.
      if (entry.words[0]!.includes(':') !== (list === table('inet6.0'))) return [];
      // `allow` may also lift a built-in entry, and an IGP's routes are hidden too.
      if (entry.words.at(-1) !== 'allow' && !hasIgp) modelled.add(at(list, ...entry.words)!);
      return entry;
    }),
  );
  const [first] = entries;
  if (!first) return [];
  const step = (label: string, test: RouterTest, then: RouterStep): RouterStep => ({
    kind: 'if',
    label,
    line: first.line,
    test: allOf([test, is('afi-safi', ...UNICAST)]),
    then: [then],
  });
  const branches = branchesOf(entries, name, false);
  if (branches instanceof Unread)
    return [new Unread(branches.line, 'martians (an entry that is not understood)')];
  const hides = branches.hides ? [step('hidden', branches.hides, decision(false))] : [];
  if (entries.every(({ words }) => words[1] === 'orlonger')) return hides;
  // The manual does not say what becomes of a route that its longest entry does not match, and a shorter one does.
  const barred = entries.filter(({ words }) => words.at(-1) !== 'allow');
  const wider = branchesOf(barred, `${name} or shorter`, true);
  if (wider instanceof Unread || !wider.hides) return hides;
  const unknown = {
    kind: 'unknown',
    line: first.line,
    text: 'martians (a longer entry lies within a shorter one, and does not match)',
    basis: entries.map(({ words }) => words.join(' ')).join('\n'),
  } as const;
  const isUnclear = allOf([wider.hides, not(anyOf(branches.allows))]);
  return isNested(entries) ? [...hides, step('unclear', isUnclear, unknown)] : hides;
}

/** An entry has the form of a route filter, with `allow` for its action. */
function branchesOf(
  entries: readonly Phrase[],
  name: string,
  walksUp: boolean,
): { hides: RouterTest | undefined; allows: RouterTest[] } | Unread {
  const from = new Tree();
  for (const { words, line } of entries)
    from.set(['route-filter', words[0] === 'default' ? '0.0.0.0/0' : words[0]!, ...words.slice(1)], line);
  const branches = new RouteFilters(undefined, new AppliedPaths(from), from.size).read(
    from.root,
    name,
    walksUp,
  );
  if (branches instanceof Unread) return branches;
  const stray = branches
    .flatMap(({ actions }) => actions ?? [])
    .find(({ words }) => words.join() !== 'allow');
  if (stray) return new Unread(stray.line);
  const hidden = branches.find(({ actions }) => !actions)?.list;
  return {
    hides: hidden && inList(hidden),
    allows: branches.flatMap(({ list, actions }) => (list && actions ? inList(list) : [])),
  };
}

/** Whether an entry that leaves out some of its longer prefixes lies within one that hides routes. */
function isNested(entries: readonly Phrase[]): boolean {
  const prefixes = entries.map(({ words }) => prefixIn(words[0] === 'default' ? '0.0.0.0/0' : words[0]!)!);
  const hiding = new Set(
    prefixes.filter((_, index) => entries[index]!.words.at(-1) !== 'allow').map(formatPrefix),
  );
  return prefixes.some(
    ({ family, length, w0, w1, w2, w3 }, index) =>
      entries[index]!.words[1] !== 'orlonger' &&
      Array.from({ length }).some((_, shorter) =>
        hiding.has(formatPrefix(makePrefix(family, shorter, w0, w1, w2, w3))),
      ),
  );
}
