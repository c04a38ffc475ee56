import { qualifiedName } from '../../yang/codec/unknown-node.ts';
import { quote } from '../../yang/errors.ts';
import { didYouMean } from '../../yang/suggest.ts';
import { isBranch } from '../../yang/tree/data.ts';
import type { ServerEngine } from '../core/engine.ts';
import { isSupported } from '../core/operations/invoke.ts';
import { DATASTORES, type DatastoreView } from '../core/reading/datastore-views.ts';
import { HttpError } from '../http/http-error.ts';
import type { Handler, Resource } from '../http/resource.ts';
import { decodeOnce, endsAtWholeList, entryRequired, parseApiPath } from './api-path.ts';
import type { DataTarget } from './data-target.ts';
import { discoveryResources } from './discovery.ts';
import { deleteData, patchData, postData, putData } from './edit-data.ts';
import { isYangPatch, PATCH_TYPES, replyFormat } from './encodings.ts';
import { getData } from './get-data.ts';
import { operationResource } from './operation-resource.ts';
import { dataMapping, DISCOVERY_MAPPING, underOperationRules } from './operation-rules.ts';
import { PAGE_PARAMETERS, pageParameterRefusal } from './page-parameters.ts';
import { POSITION_PARAMETERS } from './position.ts';
import { ALLOW_UNGUARDED, COMMENT, DRY_RUN, readParameters } from './query-parameters.ts';
import { applyYangPatch } from './yang-patch/apply-yang-patch.ts';

const OPERATION = /^\/restconf\/operations\/([^/]+)$/;
const DATA = /^(\/restconf\/(?:data|ds\/([^/]+)))(\/.*)?$/;

/**
 * /restconf/data (RFC 8040 section 3.3.1). Only here is an unset default returned when it is the target:
 * RFC 8527 section 3.2 lifts that rule under /restconf/ds.
 */
const UNIFIED: DatastoreView = { state: true, defaults: 'target', source: 'running', isWritable: true };

const VIEWS = new Map(Array.from(DATASTORES, ([name, view]) => [`ietf-datastores:${name}`, view]));

/** Gives the function that finds the resource at a raw path. */
export function restconfResources(engine: ServerEngine): (path: string) => Resource | undefined {
  const { operations } = engine.schema.root;
  const supported = [...operations.values()].filter(isSupported);
  const rpcs = new Map(Array.from(operations, ([name, rpc]) => [name, operationResource(engine, rpc)]));
  // Found by one lookup, which keeps verdicts fast.
  const fixed = new Map([
    ...Array.from(
      discoveryResources(engine, supported),
      ([path, resource]) => [path, underOperationRules(engine, resource, DISCOVERY_MAPPING)] as const,
    ),
    ...Array.from(rpcs, ([name, resource]) => [`/restconf/operations/${name}`, resource] as const),
  ]);

  function findRpc(path: string): Resource | undefined {
    const [, raw] = OPERATION.exec(path) ?? [];
    if (raw === undefined) return undefined;
    const name = decodeOnce(raw);
    return rpcs.get(name) ?? refuseUnknown('operation', name, supported.map(qualifiedName));
  }

  return (path) => fixed.get(path) ?? findData(engine, path) ?? findRpc(path);
}

function findData(engine: ServerEngine, url: string): Resource | undefined {
  const [, root, datastore, rest = ''] = DATA.exec(url) ?? [];
  if (root === undefined) return undefined;
  const view = datastore === undefined ? UNIFIED : viewNamed(decodeOnce(datastore));
  const { path, action } = parseApiPath(engine.schema, rest);
  if (action) return operationResource(engine, action);
  const target = { root, view, path };
  return underOperationRules(engine, dataResource(engine, target), dataMapping(target));
}

function viewNamed(name: string): DatastoreView {
  return VIEWS.get(name) ?? refuseUnknown('datastore', name, [...VIEWS.keys()]);
}

function refuseUnknown(kind: string, name: string, known: readonly string[]): never {
  const advice = didYouMean(name, known) || ` This server has ${known.join(', ')}.`;
  throw new HttpError(404, 'invalid-value', `There is no ${kind} ${quote(name)}.${advice}`);
}

export const EDIT_PARAMETERS = {
  POST: [...POSITION_PARAMETERS, DRY_RUN, ALLOW_UNGUARDED, COMMENT],
  PUT: [...POSITION_PARAMETERS, DRY_RUN, ALLOW_UNGUARDED, COMMENT],
  PATCH: [DRY_RUN, ALLOW_UNGUARDED, COMMENT],
  DELETE: [DRY_RUN, ALLOW_UNGUARDED, COMMENT],
};

/** The methods that a datastore or a data resource takes. */
function dataResource(engine: ServerEngine, target: DataTarget): Resource {
  const { view, path } = target;
  const last = path.at(-1);
  const GET: Handler = (request) => getData(engine, target, request);
  const readOnly = {
    methods: { GET },
    parameters: { GET: [...readParameters(view), ...(endsAtWholeList(path) ? PAGE_PARAMETERS : [])] },
    parameterRefusal: pageParameterRefusal,
  };
  if (!view.isWritable || last?.node.config === false) return readOnly;
  if (endsAtWholeList(path)) {
    return { ...readOnly, refusal: () => entryRequired(path) };
  }

  function editing(edit: typeof putData): Handler {
    return (request) => {
      // A 406 must come before the change is made.
      replyFormat(request.headers);
      return edit(engine, target, request);
    };
  }

  return {
    ...readOnly,
    methods: {
      GET,
      ...((!last || isBranch(last.node)) && { POST: editing(postData) }),
      PUT: editing(putData),
      PATCH: (request) => editing(isYangPatch(request.headers) ? applyYangPatch : patchData)(request),
      // The datastore itself cannot be deleted (RFC 8040 section 3.3.1).
      ...(last && { DELETE: editing(deleteData) }),
    },
    parameters: { ...readOnly.parameters, ...EDIT_PARAMETERS },
    patchTypes: PATCH_TYPES,
  };
}
