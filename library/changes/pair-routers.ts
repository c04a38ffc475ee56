// Reads two folders, and finds each router's old and new file.
import { loadNetwork, type NetworkOptions } from '../audit/load-network.ts';
import type { Network } from '../audit/network.ts';
import type { Document } from '../../formats/documents/document.ts';
import { includesOf } from '../../formats/documents/open-document.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { Engine } from '../engine.ts';
import { load, type Loaded } from '../load.ts';

/** One version of a router. It has `loaded`, or else the `reason` why not. */
export interface RouterFile {
  readonly name: string;
  readonly file: string;
  readonly loaded?: Loaded;
  readonly reason?: string;
}

export interface RouterPair {
  readonly name: string;
  readonly before: RouterFile | undefined;
  /** If both are loaded, this one is made from the other, as a diff needs. */
  readonly after: RouterFile | undefined;
  /** Byte for byte. */
  readonly isIdentical: boolean;
}

export type FolderOptions = Pick<NetworkOptions, 'from' | 'without'>;

interface Read {
  readonly document: Document;
  readonly below: string;
  loaded?: Loaded;
}

export function pairRouters(
  engine: Engine,
  [oldFolder, newFolder]: readonly [string, string],
  options: FolderOptions,
): { pairs: RouterPair[]; skipped: Network['skipped'] } {
  const [byFile, oldByPath] = [new Map<string, Read>(), new Map<string, Read>()];
  const loadOver = (document: Document, old?: Read): Loaded =>
    old?.loaded && isSame(old.document, document)
      ? { ...old.loaded, name: document.name }
      : load(engine, [document], { guards: 'none', from: options.from, replacing: old?.loaded });
  const oldNetwork = loadNetwork(engine, [oldFolder], {
    ...options,
    loadFile(document, below) {
      const read: Read = { document, below };
      byFile.set(document.name, read);
      oldByPath.set(below, read);
      return (read.loaded = loadOver(document));
    },
  });
  const oldByFile = new Map(byFile);
  const newNetwork = loadNetwork(engine, [newFolder], {
    ...options,
    loadFile(document, below) {
      byFile.set(document.name, { document, below });
      return loadOver(document, oldByPath.get(below));
    },
  });

  const [olds, news] = [filesOf(oldNetwork), filesOf(newNetwork)];
  const unpaired = new Map(olds.map((one) => [one.file, one]));
  const take = (file: string | undefined): RouterFile | undefined => {
    const one = unpaired.get(file ?? '');
    if (one) unpaired.delete(one.file);
    return one;
  };
  // The path comes first, as a router's name changes when a file of the same name appears in another folder.
  const inPlace = news.map(({ file }) => take(oldByPath.get(byFile.get(file)?.below ?? '')?.document.name));
  const oldByName = new Map(olds.map(({ name, file }) => [name, file]));
  const pairs = news.map((after, index): RouterPair => {
    const { name, file } = after;
    const before = inPlace[index] ?? take(oldByName.get(name));
    const [old, now] = [before && oldByFile.get(before.file), byFile.get(file)];
    if (!old || !now) return { name, before, after, isIdentical: false };
    const isIdentical = isSame(old.document, now.document);
    if (inPlace[index] || !after.loaded) return { name, before, after, isIdentical };
    try {
      return { name, before, after: { name, file, loaded: loadOver(now.document, old) }, isIdentical };
    } catch (error) {
      if (!(error instanceof RtpolError)) throw error;
      return { name, before, after: { name, file, reason: error.message }, isIdentical };
    }
  });
  for (const before of unpaired.values())
    pairs.push({ name: before.name, before, after: undefined, isIdentical: false });
  return {
    pairs: pairs.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true })),
    skipped: [...oldNetwork.skipped, ...newNetwork.skipped],
  };
}

function filesOf({ routers, unread }: Network): RouterFile[] {
  return [...routers.map(({ name, loaded }) => ({ name, file: loaded.name, loaded })), ...unread];
}

function isSame(one: Document, other: Document): boolean {
  return (
    Buffer.from(one.content).equals(Buffer.from(other.content)) &&
    includesOf(one)?.text === includesOf(other)?.text
  );
}
