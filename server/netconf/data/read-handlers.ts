// get and get-config (RFC 6241 sections 7.1 and 7.7), and get-data (RFC 8526 section 3.1.1).
import type { Chunks } from '../../../yang/codec/document.ts';
import { membersOf, writeMembers } from '../../../yang/codec/write.ts';
import type { Branch, Data, Schema } from '../../../yang/model.ts';
import { EMPTY_BRANCH } from '../../../yang/tree/data.ts';
import type { View } from '../../../yang/tree/view.ts';
import { runInSlices, type Work } from '../../../yang/work.ts';
import type { Invocation } from '../../core/operations/operation.ts';
import { currentVersion, type DatastoreView } from '../../core/reading/datastore-views.ts';
import { readData } from '../../core/reading/read-data.ts';
import { selected, type Selection } from '../../core/reading/selection.ts';
import type { Filter } from '../../core/reading/filter/read-filter.ts';
import { chosenDatastore, identifiedDatastore } from './read-input.ts';
import { SelectedNodes } from '../../core/reading/filter/selected-nodes.ts';
import { selectBySubtree } from '../../core/reading/filter/subtree-filter.ts';
import { selectByXPath, xpathFilterNamespaces } from '../../core/reading/filter/xpath-filter.ts';

const RUNNING_AND_STATE: DatastoreView = {
  state: true,
  defaults: 'none',
  source: 'running',
  isWritable: false,
};
const WITH_DEFAULTS = 'ietf-netconf-with-defaults:with-defaults';

type NodeSelector = (tree: Branch) => Work<SelectedNodes>;

interface Retrieval {
  readonly view: DatastoreView;
  readonly selector: NodeSelector | undefined;
  readonly withDefaults: View;
  readonly content?: Selection['content'];
  /** Counts from each node that the filter selects. */
  readonly depth?: number | undefined;
}

export function get(call: Invocation): Promise<Chunks> {
  return retrieveFrom(call, RUNNING_AND_STATE);
}

export async function getConfig(call: Invocation): Promise<Chunks> {
  return retrieveFrom(call, chosenDatastore(call.input.child('source')));
}

export async function getData(call: Invocation): Promise<Chunks> {
  const {
    engine: { schema },
    input,
  } = call;
  const xpath = input.child('xpath-filter').text;
  const namespaces = xpathFilterNamespaces(input.data as Branch);
  const isConfig = input.child('config-filter').value;
  return retrieve(call, {
    view: identifiedDatastore(input.child('datastore')),
    selector:
      xpath === undefined
        ? selectorOf(schema, input.child('subtree-filter'))
        : (tree) => selectByXPath(schema, xpath, namespaces, tree),
    withDefaults: input.child('with-defaults'),
    content: isConfig === undefined ? 'all' : isConfig ? 'config' : 'nonconfig',
    depth: input.child('max-depth').number,
  });
}

async function retrieveFrom(call: Invocation, view: DatastoreView): Promise<Chunks> {
  const { engine, input } = call;
  const selector = selectorOf(engine.schema, input.child('filter'));
  return retrieve(call, { view, selector, withDefaults: input.child(WITH_DEFAULTS) });
}

function selectorOf(schema: Schema, parameter: View): NodeSelector | undefined {
  const filter = parameter.data as Filter | undefined;
  if (!filter) return undefined;
  const { select, namespaces } = filter;
  return (tree) =>
    select === undefined
      ? selectBySubtree(schema, filter, tree)
      : selectByXPath(schema, select, namespaces, tree);
}

async function retrieve({ engine, caller, input }: Invocation, retrieval: Retrieval): Promise<Chunks> {
  const { schema } = engine;
  const { view, withDefaults, content } = retrieval;
  const version = await runInSlices(currentVersion(engine, view), caller);
  const reading = await runInSlices(
    readData(engine, version, {
      view,
      caller,
      path: [],
      // A filter may find state by the configuration beside it, so that is cut afterwards.
      content: content === 'config' ? content : 'all',
      withDefaults: withDefaults.text as Selection['withDefaults'],
      filter: (tree) => filtered(schema, tree as Branch, retrieval),
    }),
    caller,
  );
  const { name: module, namespace } = input.schema.module;
  return writeMembers(membersOf(schema.root, (reading?.data ?? EMPTY_BRANCH) as Branch), 'xml', {
    schema,
    wrapper: { module, namespace, name: 'data' },
    ...(reading?.annotate && { annotate: reading.annotate }),
  });
}

function* filtered(
  { root }: Schema,
  tree: Branch,
  { selector, content, depth = Infinity }: Retrieval,
): Work<Data> {
  const selection = selector ? yield* selector(tree) : new SelectedNodes();
  if (!selector) for (const { node } of membersOf(root, tree)) selection.add([{ node }]);
  return yield* selected(root, yield* selection.cut(root, tree, depth), { content });
}
