// The resources that tell a client where things are (RFC 8040 sections 3.1 and 3.3).
import { RESTCONF_NAMESPACE } from '../../yang/codec/document.ts';
import { qualifiedName } from '../../yang/codec/unknown-node.ts';
import { xmlAttribute } from '../../yang/codec/xml-text.ts';
import type { Operation, Schema } from '../../yang/schema/model.ts';
import { negotiate } from '../http/media-types.ts';
import type { Resource } from '../http/resource.ts';
import { replyFormat } from './encodings.ts';

const XRD = `<XRD xmlns="http://docs.oasis-open.org/ns/xri/xrd-1.0"><Link rel="restconf" href="/restconf"/></XRD>`;
/** RFC 6415 appendix A. */
const JRD = JSON.stringify({ links: [{ rel: 'restconf', href: '/restconf' }] });

export function discoveryResources(schema: Schema, operations: readonly Operation[]): [string, Resource][] {
  const version = schema.modules.get('ietf-yang-library')!.revision!;
  const root = fixedNode(
    'restconf',
    { data: {}, operations: {}, 'yang-library-version': version },
    `<data/><operations/><yang-library-version>${version}</yang-library-version>`,
  );
  const operationList = fixedNode(
    'operations',
    Object.fromEntries(operations.map((operation) => [qualifiedName(operation), [null]])),
    operations.map(({ name, module }) => `<${name}${xmlAttribute('xmlns', module.namespace)}/>`).join(''),
  );
  return [
    ['/.well-known/host-meta', hostMeta(['application/xrd+xml', 'application/xml', 'application/json'])],
    ['/.well-known/host-meta.json', hostMeta(['application/json'])],
    ['/restconf', root],
    ['/restconf/', root],
    ['/restconf/yang-library-version', fixedNode('yang-library-version', version, version)],
    ['/restconf/operations', operationList],
    ['/restconf/operations/', operationList],
  ];
}

function hostMeta(offers: readonly string[]): Resource {
  return {
    methods: {
      GET({ headers }) {
        const type = negotiate(headers.accept, offers);
        return { status: 200, content: { type, text: type === 'application/json' ? JRD : XRD } };
      },
    },
  };
}

/** A node of ietf-restconf. These hold empty containers and leaves of no schema, which a data tree cannot. */
function fixedNode(name: string, json: unknown, xml: string): Resource {
  const texts = {
    json: JSON.stringify({ [`ietf-restconf:${name}`]: json }),
    xml: `<${name}${xmlAttribute('xmlns', RESTCONF_NAMESPACE)}>${xml}</${name}>`,
  };
  return {
    methods: {
      GET({ headers }) {
        const { type, encoding } = replyFormat(headers);
        return { status: 200, content: { type, text: texts[encoding] } };
      },
    },
  };
}
