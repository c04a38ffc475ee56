// Works `apply-groups` into the tree.
import { compileCommunityExpression } from '../../../evaluator/expressions/community-expression.ts';
import { ExpressionError } from '../../../evaluator/expressions/expression-error.ts';
import { Budget, Undecided } from '../../../evaluator/proof/budget.ts';
import { entryIn } from '../../../yang/memoize.ts';
import { at, bearsOnPolicy, below, phrasesOf, Unread, type Tree, type Word } from './tree.ts';

/** How Junos joins two of these depends on the statement, so one that is given twice is not understood. */
const UNMERGED = /^(?:from|to|then|import|export|members)$/;
const NEAREST_WINS = /^(?:local-as|local-address|autonomous-system|type|receive|advertise|defaults)$/;
/** What follows these is a name, even if it reads like a keyword. */
const NAMING = /^(?:policy-statement|term|group|community|prefix-list|routing-instances)$/;

/** Gives the first `apply-groups` that bears on policy and cannot be followed. */
export function applyGroups(tree: Tree): Unread | undefined {
  const budget = new Budget(1_000_000 + 20 * tree.size);
  const sources = new Map<Word, Word>();
  const patterns = new Map<string, (name: string) => boolean>();
  let current: Word | undefined;
  let fault: Unread | undefined;

  function matches({ text }: Word, name: string): boolean {
    budget.spend(1);
    return isPattern(text) ? entryIn(patterns, text, () => compilePattern(text))(name) : text === name;
  }

  function merge(target: Word, source: Word, group: string, path: readonly string[]): void {
    if (at(target, 'apply-groups-except', group)) return;
    for (const word of source.next?.list() ?? []) {
      budget.spend(4);
      const own = [...path, word.text];
      if (word.isInactive || !bearsOnPolicy(own)) continue;
      if (isPattern(word.text)) {
        for (const named of below(target)) if (matches(word, named.text)) merge(named, word, group, own);
        continue;
      }
      const existing = target.next?.get(word.text);
      const keyword = NAMING.test(target.text) ? '' : word.text;
      const isTwice = existing && sources.get(existing) !== word;
      if (isTwice && NEAREST_WINS.test(keyword) && !existing.isInactive) continue;
      const isUnclear = isTwice && (UNMERGED.test(keyword) || target.text === 'as-path');
      if (existing?.isInactive) fault ??= new Unread(word.line, 'a group that sets an inactive statement');
      else if (isUnclear) tree.add(existing, `(also in group ${group})`, word.line).isEnd = true;
      else {
        const copy = tree.add(target, word.text, word.line);
        if (!existing) sources.set(copy, word);
        copy.isEnd ||= word.isEnd;
        merge(copy, word, group, own);
      }
    }
  }

  /** Inner groups come before outer ones, and of one list the first comes first. */
  function visit(word: Word, path: readonly string[]): void {
    for (const next of below(word)) {
      const own = [...path, next.text];
      if (next.next && own[0] !== 'groups' && bearsOnPolicy(own)) visit(next, own);
    }
    for (current of below(word, 'apply-groups')) {
      const group = at(tree.root, 'groups', current.text);
      // Which of these applies depends on the hardware that reads the file.
      const variants =
        current.text === '${node}' ? ['node0', 'node1'] : /^re[01]$/.test(current.text) && [current.text];
      const isUnknown = variants
        ? variants.some((name) => holdsPolicy(at(tree.root, 'groups', name)))
        : !tree.find(['groups', current.text]);
      if (isUnknown) fault ??= new Unread(current.line, 'apply-groups', current.text);
      const found = path.reduce(
        (words, name) => words.flatMap((above) => below(above).filter((next) => matches(next, name))),
        group && !variants ? [group] : [],
      );
      for (const source of found) merge(word, source, current.text, path);
    }
  }

  function holdsPolicy(group: Word | undefined): boolean {
    const phrases = phrasesOf(below(group));
    budget.spend(phrases.length);
    return phrases.some(({ words }) => bearsOnPolicy(words));
  }

  try {
    visit(tree.root, []);
    // A pattern also applies to what a later group has added.
    if (current) visit(tree.root, []);
    return fault;
  } catch (error) {
    if (!(error instanceof Undecided || error instanceof ExpressionError)) throw error;
    return new Unread(current!.line, 'apply-groups', current!.text);
  }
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
