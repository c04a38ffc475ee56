// Reads files and folders, as RANCID and Oxidized lay them out, as one router to a file.
import { existsSync, fstatSync, readdirSync, realpathSync, statSync, type Stats } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { readDocument, unreadable, type Document } from '../../formats/documents/document.ts';
import { includesOf } from '../../formats/documents/open-document.ts';
import type { RouterDialect } from '../../formats/routers/dialects.ts';
import { describeProblem, RtpolError } from '../../yang/errors.ts';
import { groupBy } from '../../yang/memoize.ts';
import type { Engine } from '../engine.ts';
import { load, type Loaded } from '../load.ts';
import type { Network } from './network.ts';

export interface NetworkOptions {
  readonly from?: RouterDialect | undefined;
  readonly onNotice?: ((notice: string) => void) | undefined;
  /** Files, or open descriptors, that may lie in the folders and are no routers, such as the intent. */
  readonly without?: readonly (string | number)[];
  /** Hears how many of the files are read, from 0 to 1. */
  readonly onProgress?: ((done: number) => void) | undefined;
  /** Loads one file in place of `load`. `below` is its path from the folder that was given. */
  readonly loadFile?: (document: Document, below: string) => Loaded;
}

/** Any other ending may be part of a host name, as in `r1.example.net`. */
const EXTENSION =
  /(?<=[^/])\.(?:conf|config|cfg|txt|text|set|json|xml|ya?ml|junos|ios|eos|nxos|frr|cisco|log)$/i;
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

const AUDIT_OUTPUT = /^\W*\{\s*"(?:sessions|\$schema)"/;
/** Only the first key counts, as routers' JSON and YAML have these words further in. */
const INTENT = /^\W*(?:own-prefixes|roles|waivers|severity|invariants)"?\s*:/;
const IOS_VERSION = /^version 1\d\.\d+\r?$/m;
const CONFIGURATION_NAME = /\.(?:conf|config|cfg|junos|ios|eos|nxos|frr)(?:\.\w+)?$/i;
const ROUTER_SIGN =
  /RANCID-CONTENT-TYPE|routing-policy|rtpol:|\bbgp\b|BGP_NEIGHBOR|^\W*(?:set system )?(?:host-?|sys)name /m;

interface File {
  readonly file: string;
  /** From the folder that was given. */
  readonly below: string;
}

/** Throws if a path does not exist, or if there is no router at all. No guard of a document is checked. */
export function loadNetwork(
  engine: Engine,
  sources: readonly (string | Document)[],
  { from, onNotice, without = [], onProgress, loadFile }: NetworkOptions = {},
): Network {
  const skipped: { file: string; reason: string }[] = [];
  const walk = new Walk(without, skipped);
  const files = sources.flatMap((source): (File & { document?: Document })[] =>
    typeof source === 'string'
      ? walk.filesAt(source)
      : [{ file: source.name, below: basename(source.name), document: source }],
  );
  const found: (File & ({ loaded: Loaded } | { reason: string }))[] = [];
  for (const [index, { file, below, document: given }] of files.entries()) {
    onProgress?.(index / files.length);
    let document = given;
    try {
      document ??= readDocument(file);
      const loaded =
        loadFile?.(document, below) ?? load(engine, [document], { guards: 'none', from, onNotice });
      const reason = whyUnread(loaded, document);
      found.push(reason === undefined ? { file, below, loaded } : { file, below, reason });
    } catch (error) {
      if (!(error instanceof RtpolError)) throw error;
      const reason = document && whyNoRouter(document);
      if (reason) skipped.push({ file, reason });
      else found.push({ file, below, reason: describeProblem({ ...error.problems[0], file: undefined }) });
    }
  }
  if (found.length === 0) {
    const file = sources.map((source) => (typeof source === 'string' ? source : source.name)).join(', ');
    throw new RtpolError(
      { tag: 'missing-element', file, message: "There is no router's configuration here." },
      ...skipped
        .slice(0, 10)
        .map(({ file, reason }) => ({ tag: 'invalid-value' as const, file, message: reason })),
    );
  }
  const names = namesOf(found);
  return {
    routers: found.flatMap((one) => ('loaded' in one ? { name: names.get(one)!, loaded: one.loaded } : [])),
    unread: found.flatMap((one) =>
      'reason' in one ? { name: names.get(one)!, file: one.file, reason: one.reason } : [],
    ),
    skipped,
  };
}

/** A damaged file's sessions are undecided. If it has none, they may be in the part that is lost. */
function whyUnread({ tree, origins, compiled }: Loaded, document: Document): string | undefined {
  if (!origins?.hasRouterText && tree.every((node) => node === undefined))
    return 'There is no configuration in it.';
  if (compiled.model.points.size === 0 && IOS_VERSION.test(textOf(document)) && !hasEnd(textOf(document)))
    return 'It has no BGP session and no last line "end", so it may be cut short.';
  const isSilent = compiled.model.points
    .values()
    .every(({ applies }) => applies.session?.type !== 'external');
  return origins?.damage !== undefined && isSilent
    ? `${origins.damage}, so it is unknown what the router holds.`
    : undefined;
}

/** For a file that could not be loaded. Where there is doubt it is a router, and so is undecided. */
function whyNoRouter(document: Document): string | undefined {
  const [{ name }, text] = [document, textOf(document)];
  if (AUDIT_OUTPUT.test(text)) return 'It is the output of an audit.';
  if (INTENT.test(text.replace(/#.*/g, '')) && !text.includes('routing-policy'))
    return 'It seems to be an intent. Give it with --intent.';
  if (!/bgp/i.test(text) && hasEnd(text)) return 'The device runs no BGP.';
  const isRouter =
    text.trim() === '' ||
    basename(dirname(name)) === 'configs' ||
    CONFIGURATION_NAME.test(name) ||
    ROUTER_SIGN.test(text);
  return isRouter ? undefined : 'It is no configuration.';
}

/** Without its zero bytes, UTF-16 reads as ASCII. */
function textOf({ content }: Document): string {
  return Buffer.from(content).toString('latin1').replaceAll('\0', '');
}

/** The last line shows that a backup was not cut short. */
function hasEnd(text: string): boolean {
  return text.trimEnd().endsWith('\nend');
}

/** Files that would share a name keep as much of their paths as tells them apart. */
function namesOf(files: readonly File[]): Map<File, string> {
  const spellings: ((one: File, index: number) => string)[] = [
    ({ file }) => basename(file).replace(EXTENSION, ''),
    ({ below }) => below.replace(EXTENSION, ''),
    ({ below }) => below,
    ({ file }) => file.replace(EXTENSION, ''),
    ({ file }, index) => `${file} (${index + 1})`,
  ];
  const [names, taken] = [new Map<File, string>(), new Set<string>()];
  for (const spell of spellings) {
    const open = [...files.entries()].filter(([, one]) => !names.has(one));
    for (const [name, [first, other]] of groupBy(open, ([index, one]) => spell(one, index))) {
      if (other || taken.has(name)) continue;
      names.set(first![1], name);
      taken.add(name);
    }
  }
  return names;
}

export class Walk {
  readonly #without: readonly Stats[];
  readonly #skipped: { file: string; reason: string }[];
  /** Links may lead to one file twice, or round in a circle. */
  readonly #seen = new Set<string>();

  constructor(without: readonly (string | number)[], skipped: { file: string; reason: string }[]) {
    this.#without = without.flatMap(
      (one) => (typeof one === 'number' ? fstatSync(one) : statSync(one, { throwIfNoEntry: false })) ?? [],
    );
    this.#skipped = skipped;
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
      if (includer !== undefined) this.#skipped.push({ file, reason: `It is included by ${includer}.` });
      return includer === undefined;
    });
  }

  #visit(path: string, isGiven = false): string[] {
    const name = basename(path);
    if (!isGiven && VERSION_CONTROL.test(name)) return [];
    let stats: Stats | undefined;
    try {
      stats = statSync(path);
    } catch {
      // Reading it will fail too, and say why.
    }
    const isFolder = stats?.isDirectory();
    if (this.#without.some(({ dev, ino }) => dev === stats?.dev && ino === stats.ino && ino !== 0)) return [];
    const [, byName] = NO_ROUTER_BY_NAME.find(([sign]) => sign.test(name)) ?? [];
    const reason = isFolder
      ? !isGiven && name.startsWith('.') && byName
      : (byName ?? (!isGiven && stats?.isFile() === false && 'It is no ordinary file.'));
    if (reason) {
      this.#skipped.push({ file: path, reason });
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
