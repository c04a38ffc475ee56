// Finds the files of a folder that may be configuration.
import { existsSync, fstatSync, readdirSync, realpathSync, statSync, type Stats } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import { readDocument, unreadable, type Document } from '../formats/documents/document.ts';
import { includesOf } from '../formats/documents/open-document.ts';
import { RtpolError } from '../yang/errors.ts';

/** Its descriptor. A command's output may be sent to a file in the very folder that it reads. */
export const STANDARD_OUTPUT = 1;

const VERSION_CONTROL = /^(?:\.git|\.svn|\.hg|CVS|CVSROOT|RCS)$/;

const NO_ROUTER_BY_NAME: readonly (readonly [name: RegExp, reason: string])[] = [
  [/^\./, 'It is hidden.'],
  [/^(?:router\.db|routers\.(?:all|up|down|failed)|runcount|rancid\.conf)$/, "It is RANCID's own."],
  [/(?:~|,v|\.(?:bak|orig|swp))$/, 'It is an older copy of a file.'],
  // A name such as r1.example.md is a host's.
  [
    /^(?:README|LICENSE|Makefile)(?:\.txt)?$|^(?:README\..*|[^.]*)\.md$|\.(?:rst|html|sarif|csv|j2|yang)$/i,
    'It is no configuration.',
  ],
];

export interface File {
  readonly file: string;
  /** From the folder that was given. */
  readonly below: string;
}

/** Undefined if the path cannot be looked at. Reading it will then say why. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Good enough to look for keywords in, whatever the encoding: without its zero bytes, UTF-16 reads as ASCII. */
export function textOf({ content }: Document): string {
  return Buffer.from(content).toString('latin1').replaceAll('\0', '');
}

export class Walk {
  readonly skipped: { file: string; reason: string }[] = [];
  readonly #without: readonly Stats[];
  /** Links may lead to one file twice, or round in a circle. */
  readonly #seen = new Set<string>();

  /** `without` has the files, or open descriptors, to pass over in silence. */
  constructor(without: readonly (string | number)[]) {
    this.#without = without.flatMap(
      (one) => (typeof one === 'number' ? fstatSync(one) : statSync(one, { throwIfNoEntry: false })) ?? [],
    );
  }

  filesAt(path: string): File[] {
    try {
      statSync(path);
    } catch (error) {
      throw unreadable(path, error);
    }
    return this.#withoutIncluded(this.#visit(path, true)).map((file) => ({
      file,
      below: (relative(path, file) || basename(file)).replaceAll(sep, '/'),
    }));
  }

  /** A file that another includes is part of that one's router. */
  #withoutIncluded(files: readonly string[]): readonly string[] {
    if (files.length < 2) return files;
    const includers = new Map<string, string>();
    for (const file of files) {
      try {
        for (const real of includesOf(readDocument(file))?.files ?? []) includers.set(real, file);
      } catch (error) {
        // Reading it again will say why.
        if (!(error instanceof RtpolError)) throw error;
      }
    }
    return files.filter((file) => {
      const includer = includers.size > 0 && existsSync(file) ? includers.get(realpathSync(file)) : undefined;
      if (includer !== undefined) this.skipped.push({ file, reason: `It is included by ${includer}.` });
      return includer === undefined;
    });
  }

  #visit(path: string, isGiven = false): string[] {
    const name = basename(path);
    if (!isGiven && VERSION_CONTROL.test(name)) return [];
    const stats = statsOf(path);
    const isFolder = stats?.isDirectory();
    if (this.#without.some(({ dev, ino }) => dev === stats?.dev && ino === stats.ino && ino !== 0)) return [];
    const [, byName] = NO_ROUTER_BY_NAME.find(([sign]) => sign.test(name)) ?? [];
    const reason = isFolder
      ? !isGiven && name.startsWith('.') && byName
      : (byName ?? (!isGiven && stats?.isFile() === false && 'It is no ordinary file.'));
    if (reason) {
      this.skipped.push({ file: path, reason });
      return [];
    }
    const real = isFolder || stats?.isFile() ? realpathSync(path) : path;
    if (this.#seen.has(real)) return [];
    this.#seen.add(real);
    if (!isFolder) return [path];
    let entries: string[];
    try {
      entries = readdirSync(path);
    } catch (error) {
      throw unreadable(path, error);
    }
    return entries.sort().flatMap((entry) => this.#visit(join(path, entry)));
  }
}
