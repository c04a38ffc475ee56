// The manifest says which files make up the store, so that the loss of any one is noticed.
import { readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { replaceFile } from './durable-files.ts';
import { damaged, unusableFile, WAYS_OUT } from './faults.ts';
import { frameOf, readFrames } from './frames.ts';

const FORMAT = 1;
const MANIFEST = 'manifest';
const DATA_FILE = /^(log|snapshot)-(\d{12,})$/;

export interface DataFile {
  readonly name: string;
  /** A snapshot's revision, or a segment's first. */
  readonly number: number;
  /** In bytes. */
  size: number;
}

export interface Manifest {
  readonly snapshot: DataFile | undefined;
  /** The oldest first. Commits go to the last. */
  readonly segments: readonly DataFile[];
}

interface StoredManifest {
  readonly snapshot?: number | undefined;
  readonly segments: readonly number[];
}

export function dataFile(kind: 'log' | 'snapshot', number: number, size = 0): DataFile {
  return { name: `${kind}-${String(number).padStart(12, '0')}`, number, size };
}

export function writeManifest(folder: string, { snapshot, segments }: Manifest): Promise<void> {
  const stored: StoredManifest = {
    snapshot: snapshot?.number,
    segments: segments.map(({ number }) => number),
  };
  const bytes = Buffer.from(`${JSON.stringify(stored)}\n`);
  return replaceFile(join(folder, MANIFEST), frameOf({ number: FORMAT, bytes }));
}

export async function readManifest(folder: string): Promise<Manifest> {
  const names = await readdir(folder);
  const path = join(folder, MANIFEST);
  const stored = names.includes(MANIFEST) ? parseManifest(path, await readFile(path)) : { segments: [] };
  const measured = async (file: DataFile): Promise<DataFile> => {
    if (names.includes(file.name)) return { ...file, size: (await stat(join(folder, file.name))).size };
    throw unusableFile(join(folder, file.name), `This file is missing. ${WAYS_OUT}`);
  };
  for (const name of names) {
    const [, kind, number] = DATA_FILE.exec(name) ?? [];
    // A segment is listed before it takes a commit, and a snapshot is written only once there are segments.
    const isUnexplained =
      kind === 'log' ? Number(number) > (stored.segments.at(-1) ?? 0) : kind && stored.segments.length === 0;
    if (isUnexplained && (await stat(join(folder, name))).size > 0)
      throw unusableFile(path, `This file is missing, or older than ${name}. ${WAYS_OUT}`);
  }
  return {
    snapshot:
      stored.snapshot === undefined ? undefined : await measured(dataFile('snapshot', stored.snapshot)),
    segments: await Promise.all(stored.segments.map((number) => measured(dataFile('log', number)))),
  };
}

/** Removes what compaction has replaced, and what a crash left half done. Others' files stay. */
export async function removeUnlisted(folder: string, { snapshot, segments }: Manifest): Promise<void> {
  const listed = new Set([snapshot, ...segments].map((file) => file?.name));
  for (const name of await readdir(folder)) {
    if (DATA_FILE.test(name.replace(/\.tmp$/, '')) && !listed.has(name)) await rm(join(folder, name));
  }
}

function parseManifest(path: string, content: Buffer): StoredManifest {
  const { records, end } = readFrames(content);
  const [record] = records;
  if (record && record.number !== FORMAT) {
    const message = `The folder is in format ${record.number}, and this release of rtpol reads format ${FORMAT}. Upgrade rtpol.`;
    throw unusableFile(path, message);
  }
  if (!record || end < content.length) throw damaged(path, 'it fails its checksum');
  return JSON.parse(record.bytes.toString()) as StoredManifest;
}
