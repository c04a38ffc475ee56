// What the body of a POST, PUT or PATCH asks to store.
import type { Member, ReadOptions } from '../../yang/codec/document.ts';
import { readMembers, readOpaque, readTree } from '../../yang/codec/read.ts';
import { qualifiedName } from '../../yang/codec/unknown-node.ts';
import { Opaque, type Branch, type Data, type DataPath, type Entry } from '../../yang/model.ts';
import { isCollection } from '../../yang/tree/data.ts';
import type { Entries } from '../../yang/tree/entries.ts';
import type { Work } from '../../yang/work.ts';
import type { ServerEngine } from '../core/engine.ts';
import { HttpError } from '../http/http-error.ts';
import type { Request } from '../http/resource.ts';
import { bodyOf, type Body } from './encodings.ts';

const FIRST_MEMBER = /^\s*\{\s*"([^"]*)"/;

/** The body of a PUT or PATCH is the target itself (RFC 8040 sections 4.5 and 4.6.1). */
export function* readTarget(engine: ServerEngine, path: DataPath, request: Request): Work<Data> {
  const body = requiredBody(request);
  const { schema, limits } = engine;
  if (path.length === 0) return yield* readTree(body.bytes, body.encoding, { schema, limits });
  return yield* readNode(engine, path, (options) => readMembers(body.bytes, body.encoding, options));
}

/** The `value` of an edit in a YANG Patch is the edit's target (RFC 8072 section 3). */
export function readPatchValue(engine: ServerEngine, path: DataPath, value: Opaque): Work<Data> {
  const { node } = path.at(-1)!;
  // The RFC's examples write a JSON member both with its module and without.
  const qualify = (start: string, name: string): string =>
    name === node.name ? `{"${qualifiedName(node)}"` : start;
  const qualified =
    value.encoding === 'json' ? new Opaque('json', value.text.replace(FIRST_MEMBER, qualify)) : value;
  return readNode(engine, path, (options) => readOpaque(qualified, options));
}

function* readNode(
  { schema, limits }: ServerEngine,
  path: DataPath,
  read: (options: ReadOptions) => Work<Member[]>,
): Work<Data> {
  const { node, key } = path.at(-1)!;
  const options: ReadOptions = {
    schema,
    limits,
    parent: path.slice(0, -1),
    // The RFC's own example of a PATCH leaves the keys to the URL.
    ...(node.kind === 'list' && { impliedKey: { list: node, key: key as Branch } }),
  };
  const members = yield* read(options);
  if (members.length !== 1 || members[0]!.node !== node) {
    refuse(path, `The body must hold "${qualifiedName(node)}", which is the target, and nothing else.`);
  }
  return onlyInstance(members[0]!, path);
}

/** The body of a POST is one child of the target (RFC 8040 section 4.4.1). */
export function* readChild(
  { schema, limits }: ServerEngine,
  parent: DataPath,
  request: Request,
): Work<{ path: DataPath; data: Data }> {
  const { bytes, encoding } = requiredBody(request);
  const [member, ...others] = yield* readMembers(bytes, encoding, { schema, limits, parent });
  if (!member || others.length > 0) refuse(parent, 'The body must hold exactly one node to create.');
  const { node } = member;
  const data = onlyInstance(member, [...parent, { node }]);
  return { path: [...parent, { node, key: isCollection(node) ? (data as Entry) : undefined }], data };
}

export function requiredBody(request: Request): Body {
  return bodyOf(request) ?? refuse([], `A ${request.method} needs a body.`);
}

function onlyInstance({ node, data }: Member, path: DataPath): Data {
  if (!isCollection(node)) return data;
  const entries = data as Entries<Entry>;
  if (entries.size === 1) return entries.toArray()[0] as Entry;
  refuse(
    path,
    `The body must hold one "${node.name}" entry, not ${entries.size}. PATCH the parent to add many.`,
  );
}

function refuse(path: DataPath, message: string): never {
  throw new HttpError(400, 'invalid-value', message, { path });
}
