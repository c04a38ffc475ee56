import { readDocument } from '../../server/documents.ts';
import type { Engine } from '../../server/engine.ts';
import { datastoreWrappers } from '../../yang/codec/document.ts';
import { detectEncoding, readMembers } from '../../yang/codec/read.ts';
import { toUtf8 } from '../../yang/codec/to-utf8.ts';
import { membersOf, writeMembers } from '../../yang/codec/write.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { Branch } from '../../yang/tree/data.ts';
import { runToEnd } from '../../yang/work.ts';

/**
 * A file's top-level nodes as a JSON object's text. They are read as members, as a tree would lose an empty
 * one. Only the server can validate them, since they may refer to nodes that the file lacks.
 */
export function configJson({ schema, limits }: Engine, file: string): string {
  try {
    const bytes = toUtf8(Buffer.from(readDocument(file).content));
    const options = { schema, limits, wrappers: datastoreWrappers(schema) };
    const members = runToEnd(readMembers(bytes, detectEncoding(bytes), options)).flatMap((member) =>
      member.node === schema.root ? membersOf(schema.root, member.data as Branch) : [member],
    );
    if (members.length === 0)
      throw new RtpolError({ tag: 'missing-element', message: 'There is no configuration in it.' });
    return [...writeMembers(members, 'json', { schema })].join('');
  } catch (error) {
    throw error instanceof RtpolError ? error.map((problem) => ({ ...problem, file })) : error;
  }
}
