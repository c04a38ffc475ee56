// Puts the files that a BIRD configuration includes in the place of its `include` lines.
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { rankOf } from '../../../evaluator/expressions/symbol-set.ts';
import { quote, RtpolError } from '../../../yang/errors.ts';
import { checkRoom } from '../../../yang/heap.ts';
import { readText, unreadable, type Place } from '../../documents/document.ts';
import { globTest } from './operators.ts';

/** Comments and strings are matched only so that no `include` is found in them. */
const INCLUDE = /#.*|\/\*[^]*?(?:\*\/|$(?![^]))|"[^"\n]*"?|^[ \t]*include[ \t]*"([^"\n]{1,1000})"[ \t]*;/gm;
const WILDCARD = /[*?]/;
/** BIRD's own limit. */
const DEEPEST = 8;
/** A few files that each include the next many times would make a text of any size. */
const MOST_REPEATED_BYTES = 64 * 1024 * 1024;
const BYTES_PER_FILE = 1024;

export interface Included {
  readonly text: string;
  readonly placeOf: (line: number) => Place;
  /** The real path of each included file. */
  readonly files: ReadonlySet<string>;
}

/** Undefined if the text includes nothing. */
export function withIncludes(name: string, text: string): Included | undefined {
  const [parts, starts, places, files] = [[] as string[], [] as number[], [] as Place[], new Set<string>()];
  let [lines, repeated] = [0, 0];

  function add(file: string, saved: string, around: readonly string[]): void {
    const own = saved.replace(/\r{0,2}\n|\r/g, '\n');
    let [offset, line] = [0, 1];
    const copyUpTo = (end: number): void => {
      const part = own.slice(offset, end);
      const count = part.split('\n').length;
      parts.push(part);
      starts.push(lines + 1);
      places.push({ file, line });
      lines += count;
      line += count - 1;
    };
    for (const { 0: whole, 1: pattern, index } of own.matchAll(INCLUDE)) {
      if (pattern === undefined) continue;
      copyUpTo(index);
      offset = index + whole.length;
      const refuse = (message: string): never => {
        throw new RtpolError({ tag: 'invalid-value', file, line, message });
      };
      if (/[[\\]/.test(pattern)) refuse('rtpol knows only "*" and "?" in the name of an included file.');
      repeated += BYTES_PER_FILE;
      const named = isAbsolute(pattern) ? pattern : join(dirname(file), pattern);
      for (const path of WILDCARD.test(pattern) ? matching(named, refuse) : [named]) {
        const stats = attempt(path, () => statSync(path, { throwIfNoEntry: false }));
        if (stats?.isFile() !== true) {
          if (!WILDCARD.test(pattern)) refuse(`This includes ${quote(path)}, and there is no such file.`);
          continue;
        }
        const real = realpathSync(path);
        if (around.includes(real)) refuse(`This includes ${quote(path)}, which leads back here.`);
        if (around.length > DEEPEST) refuse(`BIRD nests includes at most ${DEEPEST} deep.`);
        if (files.has(real)) repeated += stats.size + BYTES_PER_FILE;
        if (repeated > MOST_REPEATED_BYTES) refuse('The same files are included too often.');
        files.add(real);
        checkRoom(4 * stats.size);
        add(path, readText(path), [...around, real]);
      }
    }
    copyUpTo(own.length);
  }

  // A pipe has no real path.
  add(name, text, [statSync(name).isFile() ? realpathSync(name) : name]);
  if (parts.length === 1) return undefined;
  const placeOf = (line: number): Place => {
    const index = Math.max(rankOf(starts, line) - 1, 0);
    return { file: places[index]!.file, line: places[index]!.line + line - starts[index]! };
  };
  return { text: parts.join('\n'), placeOf, files };
}

/** In order, and without hidden files, as glob(3) gives them. */
function matching(pattern: string, refuse: (message: string) => never): string[] {
  if (!WILDCARD.test(pattern)) return [pattern];
  const [above, last] = [dirname(pattern), basename(pattern)];
  // BIRD refuses this too. In a copy of a router's files, it would hide all that the folder has.
  if (!WILDCARD.test(above) && !isFolder(above))
    refuse(`This includes files of ${quote(above)}, and there is no such folder.`);
  const isWanted = (name: string) => globTest(last)(name) && (last.startsWith('.') || !name.startsWith('.'));
  return matching(above, refuse)
    .filter(isFolder)
    .flatMap((folder) =>
      attempt(folder, () => readdirSync(folder))
        .filter(isWanted)
        .map((name) => join(folder, name)),
    )
    .sort();
}

function isFolder(path: string): boolean {
  return attempt(path, () => statSync(path, { throwIfNoEntry: false }))?.isDirectory() === true;
}

function attempt<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw unreadable(path, error);
  }
}
