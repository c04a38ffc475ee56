// What the other lines of a group, or of BGP as a whole, do to one neighbor. That can change while they stay as they are.
import { DIRECTIONS } from '../../../evaluator/model/policy.ts';
import { entryIn } from '../../../yang/memoize.ts';
import type { OtherLine } from '../model.ts';
import type { Dependencies } from './dependencies.ts';
import { foreignFamilies, type Peer, type Sessions } from './sessions.ts';
import { below, type Word } from './tree.ts';

/** `peers` are by their points' names. `holders` are the words that have an other line at or beneath them. */
export function inheritedLines(
  peers: ReadonlyMap<string, Peer>,
  holders: ReadonlySet<Word>,
  sessions: Sessions,
  dependencies: Dependencies,
): OtherLine[] {
  const [reported, hidden] = [new Map<Word, Set<string>>(), new Map<Word, string[]>()];
  const [families, chains] = [
    new Map<Word, ReturnType<typeof foreignFamilies>>(),
    new Map<Word | undefined, string>(),
  ];
  const settingsOf = (level: Word): Word[] =>
    below(level).filter(({ text }) => !/^(?:group|neighbor)$/.test(text));
  const reportedAt = (level: Word): Set<string> =>
    entryIn(
      reported,
      level,
      () => new Set(settingsOf(level).flatMap((one) => (holders.has(one) ? one.text : []))),
    );
  /** The settings by which a level replaces one that has other lines. */
  const hiddenBy = (level: Word, above: readonly Word[]): string[] =>
    entryIn(hidden, level, () =>
      settingsOf(level)
        .flatMap(({ text }) => (above.some((one) => reportedAt(one).has(text)) ? text : []))
        .sort(),
    );
  const digestOf = (chain: Word | undefined): string =>
    entryIn(chains, chain, () => dependencies.digestOf(below(chain).map(({ text }) => ({ words: [text] }))));

  return [...peers].flatMap(([point, { levels }]) => {
    const [neighbor, group, bgp] = levels;
    const lines: OtherLine[] = [];
    const inherited = [
      reportedAt(group).size > 0 ? [group.text] : [],
      hiddenBy(group, [bgp]),
      neighbor === group ? [] : hiddenBy(neighbor, [group, bgp]),
    ];
    if (inherited.some((part) => part.length > 0)) {
      const text = `protocols bgp group ${group.text} neighbor ${neighbor.text} (the lines that it inherits)`;
      lines.push({ line: neighbor.line, key: JSON.stringify([point, inherited]), text, points: [point] });
    }
    // No proof follows these routes through the chains.
    const setting = sessions.nearest(levels, 'family');
    const [foreign] = setting ? entryIn(families, setting, () => foreignFamilies(setting)) : [];
    if (!foreign) return lines;
    const key = JSON.stringify([point, DIRECTIONS.map((one) => digestOf(sessions.nearest(levels, one)))]);
    const text = `family ${foreign.name} (the policies that its routes go through)`;
    return [...lines, { line: foreign.line, key, text, points: [point] }];
  });
}
