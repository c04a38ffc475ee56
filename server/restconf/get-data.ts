// GET and HEAD of a datastore or a data resource (RFC 8040 section 4.3).
import { RESTCONF_NAMESPACE, type Encoding, type Member } from '../../yang/codec/document.ts';
import { membersOf, writeMembers } from '../../yang/codec/write.ts';
import { isCollection, newEntries, type Branch, type Data, type Entry } from '../../yang/tree/data.ts';
import type { Entries } from '../../yang/tree/entries.ts';
import type { DataPath } from '../../yang/tree/path.ts';
import { runInSlices } from '../../yang/work.ts';
import type { Engine } from '../engine.ts';
import { HttpError } from '../http/http-error.ts';
import type { Answer, Request } from '../http/resource.ts';
import { readData } from '../reading/read-data.ts';
import { notFound, type DataTarget } from './data-target.ts';
import { replyFormat } from './encodings.ts';

const wrapper = { module: 'ietf-restconf', namespace: RESTCONF_NAMESPACE, name: 'data' };

export async function getData(
  { schema, datastore }: Engine,
  { view, path }: DataTarget,
  { headers }: Request,
): Promise<Answer> {
  const { type, encoding } = replyFormat(headers);
  const data = await runInSlices(readData(schema, datastore.current, view, path));
  if (data === undefined) throw notFound(path);
  const text =
    path.length === 0
      ? writeMembers(membersOf(schema.root, data as Branch), encoding, { schema, wrapper })
      : writeMembers([memberAt(path, data, encoding)], encoding, { schema });
  return { status: 200, content: { type, text } };
}

function memberAt(path: DataPath, data: Data, encoding: Encoding): Member {
  const { node, key } = path.at(-1)!;
  if (!isCollection(node)) return { node, data };
  if (key !== undefined) return { node, data: newEntries(node, [data as Entry]) };
  if (encoding === 'json' || (data as Entries<Entry>).size === 1) return { node, data };
  const message = `An XML reply holds one "${node.name}" only. Ask for one entry, for the parent, or for JSON.`;
  throw new HttpError(400, 'invalid-value', message, { path });
}
