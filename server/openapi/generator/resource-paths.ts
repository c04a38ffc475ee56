// A path of its own, with its schema, for each part of the policy that a user names.
import { qualifiedName } from '../../../yang/codec/unknown-node.ts';
import type { BranchSchema, ContainerSchema, ListSchema, NodeSchema } from '../../../yang/model.ts';
import { isBranch } from '../../../yang/tree/data.ts';
import { PAGE_PARAMETERS } from '../../restconf/page-parameters.ts';
import { POSITION_PARAMETERS } from '../../restconf/position.ts';
import { VALIDATORS, type Queries } from './data-paths.ts';
import { messageSchema } from './message-schema.ts';
import { CONDITIONS } from './parameters.ts';
import { orErrors, parameterRefs, ref, yangContent, type Json } from './parts.ts';
import type { SharedSchemas } from './shared-schemas.ts';
import { valueSchema } from './value-schema.ts';

const MODULES = ['ietf-routing-policy', 'rtpol'];

interface Place {
  readonly node: BranchSchema;
  readonly url: string;
  readonly keys: readonly Json[];
  /** The entries that it lies in, for the names of operations. */
  readonly owner: string;
  readonly isWholeList?: boolean;
}

export function resourcePaths(root: ContainerSchema, queries: Queries, shared: SharedSchemas): Json {
  const top = { node: root, url: '/restconf/data', keys: [], owner: '' };
  const places = root.children
    .filter(({ module }) => MODULES.includes(module.name))
    .flatMap((node) => placesAt(node, top, shared));
  return Object.fromEntries(places.map((place) => [place.url, pathItem(place, queries, shared)]));
}

function placesAt(node: NodeSchema, parent: Place, shared: SharedSchemas): Place[] {
  if (!isBranch(node)) return [];
  const here = { ...parent, node, url: `${parent.url}/${node.memberName}` };
  if (node.kind === 'container') {
    const below = node.children.flatMap((child) => placesAt(child, here, shared));
    const isTop = !parent.node.parent;
    return isTop || (below.length > 0 && !parent.owner) ? [here, ...below] : below;
  }
  const list = { ...here, isWholeList: true };
  if (node.keys.length === 0) return [list];
  const keys = node.keys.map(({ name, type }) => ({
    // A statement and its policy are both keyed by `name`.
    name: parent.keys.some((key) => key.name === name) ? `${node.name}-${name}` : name,
    in: 'path',
    required: true,
    schema: valueSchema(type, shared),
  }));
  const entry = {
    ...here,
    url: `${here.url}=${keys.map(({ name }) => `{${name}}`).join(',')}`,
    keys: [...parent.keys, ...keys],
  };
  const inside = { ...entry, owner: `${parent.owner}${node.name}.` };
  return [list, entry, ...memberLists(node).flatMap((child) => placesAt(child, inside, shared))];
}

/** The containers that only wrap a list, such as `statements`. The rest of an entry is edited with it. */
function memberLists({ children }: ListSchema): NodeSchema[] {
  return children.filter(
    (child) =>
      child.kind === 'container' && child.children.length === 1 && child.children[0]!.kind === 'list',
  );
}

function pathItem({ node, keys, owner, isWholeList }: Place, queries: Queries, shared: SharedSchemas): Json {
  const noun = `${owner}${node.name}`;
  const bodyOf = (part: BranchSchema): Json =>
    yangContent(
      shared.share(
        [`${owner}${part.name}.body`, `${qualifiedName(part).replace(':', '.')}.body`],
        messageSchema(part, shared),
      ),
    );

  function method(verb: string, names: readonly string[], responses: Json, content?: Json): Json {
    return {
      operationId: `${verb}.${noun}`,
      tags: ['resources'],
      parameters: parameterRefs([...names, ...CONDITIONS]),
      requestBody: content && { required: true, content },
      responses: orErrors(responses),
    };
  }

  const content = bodyOf(node);
  // Tagged defaults are members that these schemas do not have.
  const reading = (queries.GET ?? []).map((name) => (name === 'with-defaults' ? 'untagged-defaults' : name));
  const get = method(
    isWholeList ? 'list' : 'get',
    [...reading, ...(isWholeList ? PAGE_PARAMETERS : []), 'If-Modified-Since'],
    {
      200: { description: 'The data.', headers: VALIDATORS, content },
      304: ref('responses', 'not-modified'),
    },
  );
  const parameters = keys.length > 0 ? keys : undefined;
  if (isWholeList || !node.config) return { parameters, get };

  const editing = (name: keyof Queries, target: NodeSchema = node): string[] =>
    (queries[name] ?? []).filter(
      (query) =>
        (target.kind === 'list' && target.orderedByUser) ||
        !POSITION_PARAMETERS.some((position) => position === query),
    );
  const changed = { 204: ref('responses', 'changed') };
  const created = { 201: ref('responses', 'created') };
  const [only, ...others] = node.children;
  const holdsList = only?.kind === 'list' && others.length === 0;
  return {
    parameters,
    get,
    post: holdsList ? method('add-to', editing('POST', only), created, bodyOf(only)) : undefined,
    put: method('put', editing('PUT'), { ...created, ...changed }, content),
    patch: method('merge', editing('PATCH'), changed, content),
    delete: method('delete', editing('DELETE'), changed),
  };
}
