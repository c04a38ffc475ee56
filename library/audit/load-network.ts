// Reads files and folders, as RANCID and Oxidized lay them out, as one router to a file.
import { basename, dirname } from 'node:path';
import { readDocument, type Document } from '../../formats/documents/document.ts';
import type { RouterDialect } from '../../formats/routers/dialects.ts';
import { describeProblem, RtpolError } from '../../yang/errors.ts';
import { groupBy } from '../../yang/memoize.ts';
import type { Engine } from '../engine.ts';
import { textOf, Walk, type File } from '../folders.ts';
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

const AUDIT_OUTPUT = /^\W*\{\s*"(?:sessions|\$schema)"/;
/** Only the first key counts, as routers' JSON and YAML have these words further in. */
const INTENT = /^\W*(?:own-prefixes|roles|waivers|severity|invariants)"?\s*:/;
const IOS_VERSION = /^version 1\d\.\d+\r?$/m;
const CONFIGURATION_NAME = /\.(?:conf|config|cfg|junos|ios|eos|nxos|frr)(?:\.\w+)?$/i;
const ROUTER_SIGN =
  /RANCID-CONTENT-TYPE|routing-policy|rtpol:|\bbgp\b|BGP_NEIGHBOR|^\W*(?:set system )?(?:host-?|sys)name /m;

/** Throws if a path does not exist, or if there is no router at all. No guard of a document is checked. */
export function loadNetwork(
  engine: Engine,
  sources: readonly (string | Document)[],
  { from, onNotice, without = [], onProgress, loadFile }: NetworkOptions = {},
): Network {
  const walk = new Walk(without);
  const { skipped } = walk;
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

/** Why a file that could not be loaded may be skipped. A doubtful one counts as a router, which is then undecided. */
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
