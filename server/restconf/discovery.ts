// The resources that tell a client where things are (RFC 8040 sections 3.1 and 3.3).
import type { Operation, Schema } from '../../yang/model.ts';
import type { ServerEngine } from '../core/engine.ts';
import { listedModules, schemaPath } from '../core/reading/yang-library.ts';
import { negotiate } from '../http/media-types.ts';
import type { Handler, Resource } from '../http/resource.ts';
import { apiResource } from './api-resource.ts';

const XRD = `<XRD xmlns="http://docs.oasis-open.org/ns/xri/xrd-1.0"><Link rel="restconf" href="/restconf"/></XRD>`;
/** RFC 6415 appendix A. */
const JRD = JSON.stringify({ links: [{ rel: 'restconf', href: '/restconf' }] });

export function discoveryResources(
  { schema, limits }: ServerEngine,
  operations: readonly Operation[],
): [string, Resource][] {
  const module = schema.modules.get('ietf-restconf')!;
  const versionNode = {
    module,
    name: 'yang-library-version',
    value: schema.modules.get('ietf-yang-library')!.revision!,
  };
  const operationsNode = {
    module,
    name: 'operations',
    children: operations.map(({ module, name }) => ({ module, name, value: null })),
  };
  const children = [{ module, name: 'data' }, { module, name: 'operations' }, versionNode];
  const root = apiResource({ module, name: 'restconf', children }, limits);
  const operationList = apiResource(operationsNode, limits);
  return [
    ['/.well-known/host-meta', hostMeta(['application/xrd+xml', 'application/xml', 'application/json'])],
    ['/.well-known/host-meta.json', hostMeta(['application/json'])],
    ['/restconf', root],
    ['/restconf/', root],
    ['/restconf/yang-library-version', apiResource(versionNode, limits)],
    ['/restconf/operations', operationList],
    ['/restconf/operations/', operationList],
    ...schemaResources(schema),
  ];
}

function hostMeta(offers: readonly string[]): Resource {
  return {
    isPublic: true,
    methods: {
      GET({ headers }) {
        const type = negotiate(headers.accept, offers);
        return { status: 200, content: { type, text: type === 'application/json' ? JRD : XRD } };
      },
    },
  };
}

const YANG_TYPE = 'application/yang';

/** The text of each module and submodule, where the YANG library says it is (RFC 8040 section 3.7). */
function schemaResources(schema: Schema): [string, Resource][] {
  return listedModules(schema)
    .flatMap((module) => [module, ...module.submodules])
    .map((part) => {
      const GET: Handler = ({ headers }) => ({
        status: 200,
        content: { type: negotiate(headers.accept, [YANG_TYPE]), text: part.source },
      });
      return [schemaPath(part), { methods: { GET } }];
    });
}
