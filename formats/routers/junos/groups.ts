// Works `apply-groups` into the tree.
import { compileCommunityExpression } from '../../../evaluator/expressions/community-expression.ts';
import { ExpressionError } from '../../../evaluator/expressions/expression-error.ts';
import { Budget, Undecided } from '../../../evaluator/proof/budget.ts';
import { entryIn } from '../../../yang/memoize.ts';
import { bgpStart } from './bgp-statements.ts';
import {
  APPLIES_POLICY,
  at,
  bearsOnPolicy,
  bearsOnRoutes,
  below,
  HIDDEN,
  isSingle,
  phrasesOf,
  Unread,
  type Tree,
  type Word,
} from './tree.ts';

export interface Inherited {
  /** The first `apply-groups` that bears on policy and cannot be followed. */
  readonly fault: Unread | undefined;
  /** The groups that may apply, as on some hardware or at some times, and of which something was left out. */
  readonly conditional: ReadonlySet<Word>;
}

/** One `apply-groups`. Of two values, the one with the lower rank counts. */
interface Use {
  readonly group: Word;
  readonly rank: number;
}

const MOST_GROUPS_IN_A_LIST = 1e7;

/** A single value is inherited where there is none. The values of a list come after those that are there. */
export function applyGroups(tree: Tree): Inherited {
  const budget = new Budget(1_000_000 + 40 * tree.size);
  const ranks = new Map<Word, number>();
  const patterns = new Map<string, (name: string) => boolean>();
  const conditional = new Set<Word>();
  let current: Word | undefined;
  let fault: Unread | undefined;

  function matches({ text }: Word, name: string): boolean {
    budget.spend(1);
    return isPattern(text) ? entryIn(patterns, text, () => compilePattern(text))(name) : text === name;
  }

  function merge(target: Word, source: Word, use: Use, path: readonly string[]): void {
    if (at(target, 'apply-groups-except', use.group.text)) return;
    for (const word of source.next?.list() ?? []) {
      budget.spend(2);
      if (word.isInactive) continue;
      if (isPattern(word.text)) {
        for (const named of below(target))
          if (matches(word, named.text)) merge(named, word, use, [...path, named.text]);
        continue;
      }
      const own = [...path, word.text];
      const rival = rivalOf(target, own);
      if (rival && !rival.isInactive) {
        if ((ranks.get(rival) ?? -Infinity) <= use.rank) continue;
        target.next!.delete(rival.text);
      }
      const existing = target.next?.get(word.text);
      if (existing?.isInactive) {
        // The manual does not say which of the two counts.
        if (!isModelled(own)) conditional.add(use.group);
        else fault ??= new Unread(word.line, 'a group that sets an inactive statement');
        continue;
      }
      const copy = tree.add(target, word.text, word.line);
      if (!existing) ranks.set(copy, use.rank);
      copy.isEnd ||= word.isEnd;
      merge(copy, word, use, own);
    }
  }

  /** Inner groups come before outer ones, and of one list the first comes first. */
  function visit(word: Word, path: string[]): void {
    budget.spend(1);
    for (const next of below(word)) {
      if (!next.next || (path.length === 0 && next.text === 'groups')) continue;
      path.push(next.text);
      visit(next, path);
      path.pop();
    }
    for (const [index, name] of below(word, 'apply-groups').entries()) {
      current = name;
      const group = groupNamed(name, path);
      if (!group) continue;
      let found = [group];
      for (const step of path) {
        const next = found.flatMap((above) => below(above));
        const hidden = bearsOnRoutes(path) && next.find(({ text }) => HIDDEN.test(text));
        if (hidden) fault ??= new Unread(hidden.line, 'groups', group.text, hidden.text);
        found = next.filter((one) => matches(one, step));
      }
      const rank = index - path.length * MOST_GROUPS_IN_A_LIST;
      for (const source of found) merge(word, source, { group, rank }, path);
    }
  }

  /** Undefined unless it is sure to apply. */
  function groupNamed({ text, line }: Word, path: readonly string[]): Word | undefined {
    const names = text === '${node}' ? ['node0', 'node1'] : [text];
    const groups = names.flatMap((name) => at(tree.root, 'groups', name) ?? []);
    // Which of these applies depends on the hardware that reads the file.
    const varies = /^(?:\$\{node\}|re[01]|member\d+(?:-re[01])?)$/.test(text) || at(groups[0], 'when');
    const fresh = varies ? groups.filter((group) => !conditional.has(group)) : [];
    for (const group of fresh) conditional.add(group);
    const isUnknown = varies ? fresh.some(holdsPolicy) : !tree.find(['groups', text]) && bearsOnRoutes(path);
    if (isUnknown) fault ??= new Unread(line, 'apply-groups', text);
    return varies ? undefined : groups[0];
  }

  try {
    // A pattern also applies to what a later group has added, and a group may apply others.
    for (let size = 0; size < tree.size;) {
      size = tree.size;
      visit(tree.root, []);
    }
  } catch (error) {
    if (!(error instanceof Undecided || error instanceof ExpressionError)) throw error;
    fault ??= new Unread(current!.line, 'apply-groups', current!.text);
  }
  return { fault, conditional };
}

/** What the target holds in place of the path's last word, if Junos keeps only one of the two. */
function rivalOf(target: Word, path: readonly string[]): Word | undefined {
  const text = path.at(-1)!;
  if (isSingle(path)) return target.next?.get(text);
  if (target.text === 'then' && (text === 'accept' || text === 'reject'))
    return target.next?.get(text === 'accept' ? 'reject' : 'accept');
  const isAs = /^(?:local-as|autonomous-system)$/.test(target.text) && /^\d/.test(text);
  return isAs ? below(target).find((other) => /^\d/.test(other.text) && other.text !== text) : undefined;
}

/** Whether the path ends in something that a chain or a session is made of. */
function isModelled(path: readonly string[]): boolean {
  if (APPLIES_POLICY.test(path.at(-1)!)) return bearsOnRoutes(path);
  if (!bearsOnPolicy(path)) return false;
  const start = bgpStart(path);
  const keyword =
    start && path.slice(start).find((word, index) => index % 2 === 0 && !/^(?:group|neighbor)$/.test(word));
  return (
    !keyword || /^(?:type|peer-as|local-as|family|cluster|defaults|shutdown|otc-local-role)$/.test(keyword)
  );
}

function holdsPolicy(group: Word): boolean {
  return phrasesOf(below(group)).some(({ words }) => {
    const known = words.filter((word) => !HIDDEN.test(word));
    if (known.length < words.length) return bearsOnPolicy(known);
    const applies = bearsOnRoutes(words) && APPLIES_POLICY.test(words.at(-2) ?? '');
    return applies || (words.length > 1 && bearsOnPolicy(words));
  });
}

export function isPattern(text: string): boolean {
  return text.startsWith('<') && text.endsWith('>');
}

/** A pattern is a shell's, in angle brackets. */
export function compilePattern(pattern: string): (name: string) => boolean {
  const spellings: Record<string, string> = { '*': '.*', '?': '.', '[!': '[^' };
  const expression = pattern
    .slice(1, -1)
    .replace(/\[!|[*?.+(){}|^$\\]/g, (sign) => spellings[sign] ?? `\\${sign}`);
  return compileCommunityExpression(`^${expression}$`);
}
