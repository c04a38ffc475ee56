import { readFileSync } from 'node:fs';
import { joinChunks, NETCONF_NAMESPACE } from '../../yang/codec/document.ts';
import { membersOf, writeMembers } from '../../yang/codec/write.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { Branch, DataPath, Schema } from '../../yang/model.ts';

/** A configuration. The name is for messages. */
export interface Document {
  readonly name: string;
  readonly content: Uint8Array | string;
  /** The content was converted from the user's file, so its line numbers are left out of messages. */
  readonly isGenerated?: boolean;
  /** It was OpenConfig, a draft or a router's text, whose rules of evaluation the content holds as settings. */
  readonly isOtherDialect?: boolean;
  /** For converted content, a node's line in the user's file, where that is known. */
  readonly lineOf?: ((path: DataPath) => number | undefined) | undefined;
  /** For content that was not a router's text, the line in the user's file of a problem that is found in it. */
  readonly sourceLine?: ((path: DataPath, line: number | undefined) => number | undefined) | undefined;
  /** Whether a node is in a statement that the converter added, which the user cannot change. */
  readonly isImplied?: ((path: DataPath) => boolean) | undefined;
  /** The policies that the file applies where there is no attachment point, such as to OSPF. */
  readonly appliedElsewhere?: ReadonlySet<string> | undefined;
}

/** A file of another dialect, as RFC 9067 in JSON. */
export interface ConvertedDocument extends Pick<
  Document,
  'lineOf' | 'sourceLine' | 'isImplied' | 'appliedElsewhere'
> {
  readonly text: string;
  readonly notes: readonly string[];
}

export function readDocument(file: string): Document {
  try {
    return { name: file, content: readFileSync(file) };
  } catch (error) {
    throw unreadable(file, error);
  }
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
