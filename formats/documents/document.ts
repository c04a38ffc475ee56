import { readFileSync } from 'node:fs';
import { joinChunks, NETCONF_NAMESPACE } from '../../yang/codec/document.ts';
import { toText } from '../../yang/codec/to-utf8.ts';
import { membersOf, writeMembers } from '../../yang/codec/write.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { Branch, DataPath, Schema } from '../../yang/model.ts';
import type { Router } from '../routers/model.ts';

/** The content of a file. The name is for messages. */
export interface Document {
  readonly name: string;
  readonly content: Uint8Array | string;
  /** rtpol read it from the file of this name. No other document may make it read more files. */
  readonly isOnDisk?: boolean;
}

export interface Place {
  readonly file: string;
  readonly line: number;
}

/** A user's file as RFC 9067 in JSON, with the way back from that to the file. */
export interface ConvertedDocument {
  readonly text: string;
  readonly notes: readonly string[];
  /** A node's line in the user's file, from its path or from its line in `text`. */
  readonly lineOf?: ((path: DataPath, lineInText?: number) => number | undefined) | undefined;
  /** Present if the text is made of several files, whose lines are then counted through. */
  readonly placeOf?: ((line: number) => Place) | undefined;
  /** The names of its lists, if it is in a router's syntax or bgpq4's, and has nothing else. */
  readonly listsAlone?: readonly string[] | undefined;
  /** Present if the file is a router's own text. */
  readonly router?: RouterFacts | undefined;
}

/** What a reader of a router's text knows that RFC 9067 has no place for. */
export interface RouterFacts extends Pick<
  Router,
  'hostname' | 'addresses' | 'joinsInstances' | 'damage' | 'otherUses' | 'otherLines' | 'findings'
> {
  /** Whether a node is in a statement that the file does not spell out, such as a route-map's implicit deny. */
  readonly isImplied: (path: DataPath) => boolean;
  readonly writtenAs: (path: DataPath) => Written | undefined;
}

/** How a router's text has a policy, a statement or a set. */
export interface Written {
  /** Undefined if the text gives it no name, so that the configuration's is made up. */
  readonly name: string | undefined;
  /** The policy holds only what a statement that calls it has no room for. */
  readonly isPartOfCaller?: boolean | undefined;
}

export function readDocument(file: string): Document {
  try {
    return { name: file, content: readFileSync(file), isOnDisk: true };
  } catch (error) {
    throw unreadable(file, error);
  }
}

export function readText(file: string): string {
  return toText(readDocument(file).content, file);
}

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'There is no permission to read this file.',
};

export function unreadable(file: string, error: unknown): RtpolError {
  const { code, message } = error as NodeJS.ErrnoException;
  return new RtpolError({ tag: 'operation-failed', file, message: FILE_FAULTS[code ?? ''] ?? message });
}

export function jsonText(schema: Schema, tree: Branch): string {
  return joinChunks(writeMembers(membersOf(schema.root, tree), 'json', { schema }));
}

/** An XML document has one root, so any other number of top-level nodes goes inside NETCONF's `<config>`. */
export function xmlText(schema: Schema, tree: Branch): string {
  const members = membersOf(schema.root, tree);
  const wrapper = { module: 'ietf-netconf', namespace: NETCONF_NAMESPACE, name: 'config' };
  return joinChunks(
    writeMembers(members, 'xml', { schema, indent: true, ...(members.length !== 1 && { wrapper }) }),
  );
}
