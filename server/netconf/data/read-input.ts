import { NETCONF_NAMESPACE } from '../../../yang/codec/document.ts';
import { readXmlContent } from '../../../yang/codec/read-xml.ts';
import type { XmlElement, XmlScanner } from '../../../yang/codec/xml-scanner.ts';
import { RtpolError } from '../../../yang/errors.ts';
import type { Branch, BranchSchema, NodeSchema, Operation } from '../../../yang/model.ts';
import type { View } from '../../../yang/tree/view.ts';
import type { Work } from '../../../yang/work.ts';
import type { ServerEngine } from '../../core/engine.ts';
import { nameOf } from '../../core/operations/invoke.ts';
import { inputOptions } from '../../../library/messages/input.ts';
import { datastoreNamed, DATASTORES, type DatastoreView } from '../../core/reading/datastore-views.ts';
import { readConfig } from './read-config.ts';
import { readFilter } from '../../core/reading/filter/read-filter.ts';
import { noteXPathScope } from '../../core/reading/filter/xpath-filter.ts';

const PROTOCOL_MODULES = ['ietf-netconf', 'ietf-netconf-nmda', 'notifications'];

/** Reads the content of an operation's element. A `config` or filter is read in the same pass. */
export function* readInput(
  engine: ServerEngine,
  operation: Operation,
  xml: XmlScanner,
  element: XmlElement,
): Work<Branch> {
  // Without the :startup and :url capabilities, delete-config has no valid target, so its input cannot be
  // read.
  if (nameOf(operation) === 'ietf-netconf:delete-config') {
    const message = 'No datastore here can be deleted. To empty one, copy an empty <config> to it.';
    throw new RtpolError({ type: 'protocol', tag: 'operation-not-supported', message });
  }
  const isProtocol = PROTOCOL_MODULES.includes(operation.module.name);
  return yield* readXmlContent(
    xml,
    element,
    operation.input,
    inputOptions(engine, operation),
    !isProtocol
      ? { claims: noteXPathScope }
      : {
          respell: inParentsNamespace,
          acceptsAttribute: (_, node) => isFilter(node),
          readAnydata: (child, node) =>
            isFilter(node) ? readFilter(xml, child) : readConfig(engine, xml, child),
          claims: noteXPathScope,
        },
  );
}

function isFilter({ name }: NodeSchema): boolean {
  return name === 'filter' || name === 'subtree-filter';
}

/** ncclient passes on the user's `<config>` or `<filter>` as it is, often without a namespace. */
function inParentsNamespace(element: XmlElement, parent: BranchSchema): XmlElement {
  const isLoose = element.uri === '' || element.uri === NETCONF_NAMESPACE;
  return isLoose && (element.name === 'config' || element.name === 'filter')
    ? { ...element, uri: parent.module.namespace }
    : element;
}

/** By the leaf that is set in a `source` or `target`. */
export function chosenDatastore(parameter: View): DatastoreView {
  return DATASTORES.get(parameter.child('candidate').isSet ? 'candidate' : 'running')!;
}

/** By a `datastore` leaf of RFC 8526. */
export function identifiedDatastore(leaf: View): DatastoreView {
  return datastoreNamed(leaf.text!) ?? leaf.refuse(`This server has no datastore "${leaf.text!}".`);
}
