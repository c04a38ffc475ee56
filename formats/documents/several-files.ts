// Routers' texts that are given together are one router's. They are read as one text, as that router would apply them.
import { quote, RtpolError } from '../../yang/errors.ts';
import { listChoices } from '../../yang/types/readers/reader.ts';
import type { Dialect } from '../routers/dialects.ts';
import { listsAloneIn } from '../routers/lower/lower.ts';
import type { Router } from '../routers/model.ts';
import type { Place } from './document.ts';

export interface RouterFile {
  readonly name: string;
  readonly text: string;
  /** Those in which it may be. */
  readonly dialects: readonly Dialect[];
  /** What it says by itself. */
  readonly router: Router;
  /** Present if the text has that of other files in it. */
  readonly placeOf?: ((line: number) => Place) | undefined;
}

interface OneRouter {
  readonly files: readonly RouterFile[];
  readonly dialects: readonly Dialect[];
}

/** Refuses the files of two routers. It leaves out a file of lists alone that is in another maker's syntax. */
export function oneRouter(files: readonly RouterFile[]): OneRouter {
  const [named, ...alsoNamed] = files.filter(({ router }) => router.hostname !== undefined);
  const other = alsoNamed.find(({ router }) => router.hostname !== named!.router.hostname);
  if (other) refuseTwo(other, named!, ({ router }) => `is of ${quote(router.hostname!)}`);
  const isLists = ({ router }: RouterFile): number => Number(listsAloneIn(router) !== undefined);
  const taken: RouterFile[] = [];
  let dialects: readonly Dialect[] | undefined;
  for (const file of files.toSorted((a, b) => isLists(a) - isLists(b))) {
    const shared = file.dialects.filter((one) => dialects?.includes(one) ?? true);
    if (shared.length > 0) {
      dialects = shared;
      taken.push(file);
    } else if (!isLists(file)) {
      const rival = taken.find((one) => !one.dialects.some((each) => file.dialects.includes(each)));
      refuseTwo(
        file,
        rival ?? taken[0]!,
        (one) => `is ${listChoices(one.dialects.map(({ title }) => title))}`,
      );
    }
  }
  return { files: files.filter((file) => taken.includes(file)), dialects: dialects ?? [] };
}

function refuseTwo(file: RouterFile, earlier: RouterFile, whose: (file: RouterFile) => string): never {
  throw new RtpolError({
    tag: 'invalid-value',
    file: file.name,
    message: `This ${whose(file)}, but ${earlier.name} ${whose(earlier)}. Files that are given together are one router, so give each router a run of its own.`,
  });
}

/** The one text, and the way back from its lines. */
export function joined({ files, dialects }: OneRouter): { text: string; placeOf: (line: number) => Place } {
  // Each file starts at the top of the configuration, wherever the one before it ended.
  const end = `\n${dialects[0]!.toTop ?? ''}\n`;
  const texts = files.map(({ text }) => text.replace(/\r{0,2}\n|\r/g, '\n') + end);
  let total = 0;
  const starts = texts.map((text) => {
    const start = total;
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) total++;
    return start;
  });
  return {
    text: texts.join(''),
    placeOf(line) {
      const index = Math.max(
        0,
        starts.findLastIndex((start) => start < line),
      );
      const [{ name, placeOf }, own] = [files[index]!, line - starts[index]!];
      return placeOf?.(own) ?? { file: name, line: own };
    },
  };
}

/** What comes before a list's name, in commands and in Junos's XML and JSON. */
const LIST_KEYWORD = /(?:-list|-filter|as-path|as-path-group|name)[ >"](?<!host-?name.)/;

/** The router's policy is read without the lists of such a file, and would take them to be undefined. */
export function refuseUseOfForeignLists(
  router: Pick<RouterFile, 'name' | 'text'>,
  file: string,
  lists: readonly string[],
): void {
  const names = new Set(lists);
  for (const [index, line] of router.text.split('\n').entries()) {
    const words = line.slice(Math.max(0, line.search(LIST_KEYWORD))).split(/[\s;"{}[\]<>]+/);
    const name = LIST_KEYWORD.test(line) ? words.find((word) => names.has(word)) : undefined;
    if (name === undefined) continue;
    throw new RtpolError({
      tag: 'invalid-value',
      file: router.name,
      line: index + 1,
      message: `This names the list ${quote(name)}, which ${file} has in another syntax. Write the list in that of this file.`,
    });
  }
}
