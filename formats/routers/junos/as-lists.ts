// The definitions `as-list` and `as-list-group`, and the three conditions that look an AS up in them.
import { symbolSetOf, type SymbolRange } from '../../../evaluator/expressions/symbol-set.ts';
import { entryIn } from '../../../yang/memoize.ts';
import { digitsOf } from '../../expressions/digits.ts';
import { printPosix, printWholeNumbers } from '../../expressions/print.ts';
import { END, sequence, START, symbol } from '../../expressions/terms.ts';
import { allOf, anyOf, inList, type RouterTest } from '../model.ts';
import { asnIn } from '../values.ts';
import { at, below, phrasesOf, Unread, type Word } from './tree.ts';

export const AS_LIST_CONDITION = /^as-path-(?:origins|neighbors|transits)$/;

/** An expression has a limit on its size. */
const RANGES_IN_ONE = 50;

export class AsLists {
  readonly #options: Word | undefined;
  readonly #tests = new Map<string, RouterTest>();

  constructor(options: Word | undefined) {
    this.#options = options;
  }

  test(condition: string, kind: string, name: string, line: number): RouterTest {
    const list = /^as-list(?:-group)?$/.test(kind) ? at(this.#options, kind, name) : undefined;
    if (!list) return new Unread(line, kind, name, '(not defined)');
    return entryIn(this.#tests, `${condition} ${kind} ${name}`, (): RouterTest => {
      const ranges = rangesOf(kind, list);
      return ranges instanceof Unread ? ranges : lookUp(condition.slice('as-path-'.length), list, ranges);
    });
  }
}

function rangesOf(kind: string, list: Word): SymbolRange[] | Unread {
  const ranges: SymbolRange[] = [];
  for (const { words, line } of phrasesOf(below(list))) {
    const own = kind === 'as-list' ? words : words[0] === 'as-list' ? words.slice(2) : [];
    const ends = own.length === 2 && own[0] === 'members' ? own[1]!.split('-') : [];
    const [low = NaN, high = low] = ends.map((end) => (end === '0' ? 0 : (asnIn(end) ?? NaN)));
    if (!(low <= high) || ends.length > 2) return new Unread(line, kind, list.text, ...words);
    ranges.push([low, high]);
  }
  return ranges.length > 0 ? ranges : new Unread(list.line, kind, list.text, '(no members)');
}

function lookUp(position: string, { text, line }: Word, ranges: readonly SymbolRange[]): RouterTest {
  const name = `${text} ${position}`;
  const pieces = Array.from({ length: Math.ceil(ranges.length / RANGES_IN_ONE) }, (_, index) =>
    ranges.slice(index * RANGES_IN_ONE, (index + 1) * RANGES_IN_ONE),
  );
  const [start, end] = [position === 'neighbors' ? [START] : [], position === 'origins' ? [END] : []];
  const member = printWholeNumbers(sequence([...start, symbol(symbolSetOf(ranges)), ...end]));
  const inSequence = inList({ kind: 'as-path', name, line, members: [member] });
  if (position === 'transits') return inSequence;
  // Where the path has an AS set at that end, any AS of the set counts.
  const inText = (suffix: string, members: string[]): RouterTest =>
    inList({ kind: 'as-path-text', name: `${name} ${suffix}`, line, members });
  const inSet = pieces.map((piece) => {
    const digits = printPosix(digitsOf(piece));
    return position === 'origins' ? `[{,](${digits})(,[0-9]+)*[}]$` : `^[{]([0-9]+,)*(${digits})[,}]`;
  });
  const hasSet = inText('set', [position === 'origins' ? '[}]$' : '^[{]']);
  const about = { label: `${name} in a set`, line };
  return anyOf([inSequence, allOf([hasSet, inText('members', inSet)], about)], { label: name, line });
}
