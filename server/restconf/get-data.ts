// GET and HEAD of a datastore or a data resource (RFC 8040 section 4.3).
import type { Version } from '../../datastore/revision.ts';
import { RESTCONF_NAMESPACE, type Chunks, type Encoding, type Member } from '../../yang/codec/document.ts';
import { membersOf, writeMembers } from '../../yang/codec/write.ts';
import type { Branch, CollectionSchema, Data, DataPath, Entry, NodeSchema } from '../../yang/model.ts';
import { isCollection, newEntries } from '../../yang/tree/data.ts';
import type { Entries } from '../../yang/tree/entries.ts';
import { runInSlices } from '../../yang/work.ts';
import type { ServerEngine } from '../core/engine.ts';
import { notKept } from '../core/operations/rollback.ts';
import { currentVersion } from '../core/reading/datastore-views.ts';
import { readData, type Reading } from '../core/reading/read-data.ts';
import { HttpError } from '../http/http-error.ts';
import type { Answer, Request } from '../http/resource.ts';
import { endsAtWholeList } from './api-path.ts';
import { conditionalGet } from './conditional.ts';
import { notFound, type DataTarget } from './data-target.ts';
import { listFormat, replyFormat, type Format } from './encodings.ts';
import { parseFields, schemaChild } from './fields.ts';
import { pagingOf } from './page-parameters.ts';
import { badValue, REVISION, selectionOf } from './query-parameters.ts';
import { pageMetadata, writeList } from './write-list.ts';

const wrapper = { module: 'ietf-restconf', namespace: RESTCONF_NAMESPACE, name: 'data' };

export async function getData(engine: ServerEngine, target: DataTarget, request: Request): Promise<Answer> {
  const { schema } = engine;
  const { view, path } = target;
  const { headers, query, caller, origin } = request;
  const paging = pagingOf(schema, path, query);
  const format = endsAtWholeList(path) ? listFormat(headers, paging !== undefined) : replyFormat(headers);
  const selection = { ...selectionOf(query), fields: fieldsOf(engine, path, query.get('fields')), paging };
  const revision = namedRevision(engine, query) ?? (await runInSlices(currentVersion(engine, view), caller));
  const reading = await runInSlices(
    readData(engine, revision, { view, path, caller, origin, ...selection }),
    caller,
  );
  if (!reading) throw notFound(path);
  const conditional = conditionalGet(engine, request, target, format, revision);
  if (conditional.notModified) return { status: 304, headers: conditional.headers };
  const text = replyText(engine, path, reading, format, query);
  return { status: 200, headers: conditional.headers, content: { type: format.type, text } };
}

function namedRevision(engine: ServerEngine, query: Request['query']): Version | undefined {
  const text = query.get(REVISION);
  if (text === undefined) return undefined;
  if (!/^\d{1,20}$/.test(text)) throw badValue(query, REVISION, 'a whole number');
  const revision = engine.datastore.history.find(Number(text));
  if (!revision) throw new HttpError(404, 'invalid-value', notKept(engine, text));
  return revision;
}

function replyText(
  { schema }: ServerEngine,
  path: DataPath,
  { data, annotate, surroundings }: Reading,
  { encoding, isXmlList }: Format,
  query: Request['query'],
): Chunks {
  const options = { schema, ...(annotate && { annotate }) };
  if (path.length === 0)
    return writeMembers(membersOf(schema.root, data as Branch), encoding, { ...options, wrapper });
  if (!surroundings && !isXmlList) return writeMembers([memberAt(path, data, encoding)], encoding, options);
  const node = path.at(-1)!.node as CollectionSchema;
  const metadata = surroundings ? pageMetadata(schema, node, surroundings, query) : [];
  return writeList({ node, data: data as Entries<Entry>, metadata }, encoding, options);
}

function fieldsOf(
  { schema, limits }: ServerEngine,
  path: DataPath,
  text: string | undefined,
): NodeSchema[] | undefined {
  if (text === undefined) return undefined;
  const target = path.at(-1)?.node ?? schema.root;
  return parseFields(text, target, (parent, name) => schemaChild(schema, parent, name), limits.maxNesting);
}

function memberAt(path: DataPath, data: Data, encoding: Encoding): Member {
  const { node, key } = path.at(-1)!;
  if (!isCollection(node)) return { node, data };
  if (key !== undefined) return { node, data: newEntries(node, [data as Entry]) };
  if (encoding === 'json' || (data as Entries<Entry>).size === 1) return { node, data };
  const message = `An XML reply holds one "${node.name}" only. Ask for one entry, for the parent, or for JSON.`;
  throw new HttpError(400, 'invalid-value', message, { path });
}
