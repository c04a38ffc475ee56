// ietf-nmda-compare:compare (RFC 9144). It compares what two reads would give, so it shows no more than they would.
import type { Version } from '../../../datastore/revision.ts';
import { changedNodes } from '../../../library/jobs/effects.ts';
import { opaqueAsXml } from '../../../yang/codec/convert-opaque.ts';
import { joinChunks } from '../../../yang/codec/document.ts';
import { writeMembers } from '../../../yang/codec/write.ts';
import { XmlScanner } from '../../../yang/codec/xml-scanner.ts';
import { Opaque, type Branch, type Data, type DataPath, type Entry } from '../../../yang/model.ts';
import { buildBranch, type Plain } from '../../../yang/tree/build.ts';
import type { TreeChange } from '../../../yang/tree/changes.ts';
import { EMPTY_BRANCH, isCollection, newEntries } from '../../../yang/tree/data.ts';
import type { Entries } from '../../../yang/tree/entries.ts';
import { dataAt } from '../../../yang/tree/path.ts';
import type { View } from '../../../yang/tree/view.ts';
import { shouldPause, type Work } from '../../../yang/work.ts';
import { formatApiPath } from '../format-api-path.ts';
import { annotator } from '../reading/annotator.ts';
import { datastoreNamed, OPERATIONAL, type DatastoreView } from '../reading/datastore-views.ts';
import { readFilter } from '../reading/filter/read-filter.ts';
import type { SelectedNodes } from '../reading/filter/selected-nodes.ts';
import { selectBySubtree } from '../reading/filter/subtree-filter.ts';
import { selectByXPath, xpathFilterNamespaces } from '../reading/filter/xpath-filter.ts';
import { readData } from '../reading/read-data.ts';
import type { Invocation } from './operation.ts';

interface Side {
  readonly view: DatastoreView;
  readonly stored: Branch;
  readonly shown: Branch;
}

export function* compareDatastoresOperation(call: Invocation): Work<Branch> {
  const { engine, caller, input, output } = call;
  const { schema } = engine;
  const views = [viewOf(input.child('source')), viewOf(input.child('target'))] as const;
  const select = yield* selectorOf(call);
  const candidate = views.some(({ source }) => source === 'candidate')
    ? yield* engine.candidate.current()
    : undefined;
  const running: Version = engine.datastore.current;
  const content = input.child('all').isSet || views.every(({ state }) => state) ? 'all' : 'config';

  function* cut(tree: Data): Work<Data> {
    return yield* (yield* select!(tree as Branch)).cut(schema.root, tree, Infinity);
  }
  function* read(view: DatastoreView): Work<Side> {
    const version = view.source === 'candidate' ? candidate! : running;
    const reading = yield* readData(engine, version, {
      view,
      caller,
      path: [],
      content,
      filter: select && cut,
    });
    return { view, stored: version.tree, shown: (reading?.data ?? EMPTY_BRANCH) as Branch };
  }
  const source = yield* read(views[0]);
  // State moves on between two reads.
  const target = views[1] === views[0] ? source : yield* read(views[1]);
  if (select && [source, target].every(({ shown }) => shown.every((data) => data === undefined)))
    return buildBranch(output, { 'no-matches': null });

  const edit: Plain[] = [];
  for (const change of yield* changedNodes(schema, source.shown, target.shown)) {
    const { kind, path, before, after } = change;
    const place = placeOf(change, target.shown);
    edit.push({
      'edit-id': String(edit.length + 1),
      operation: place && kind === 'create' ? 'insert' : kind,
      target: formatApiPath(path),
      ...place,
      value: kind === 'move' ? undefined : yield* valueOf(call, target, path, after),
      'source-value': yield* valueOf(call, source, path, before),
    });
    if (shouldPause()) yield;
  }
  const id = `${input.child('source').text!} to ${input.child('target').text!}`;
  return buildBranch(output, { differences: { 'yang-patch': { 'patch-id': id, edit } } });
}

function viewOf(leaf: View): DatastoreView {
  return datastoreNamed(leaf.text!) ?? leaf.refuse(`This server has no datastore "${leaf.text!}".`);
}

function* selectorOf({
  engine: { schema, limits },
  input,
}: Invocation): Work<((tree: Branch) => Work<SelectedNodes>) | undefined> {
  const [xpath, subtree] = [input.child('xpath-filter').text, input.child('subtree-filter')];
  if (xpath !== undefined)
    return (tree) => selectByXPath(schema, xpath, xpathFilterNamespaces(input.data as Branch), tree);
  if (!subtree.isSet) return undefined;
  // In JSON, an identity's prefix is the name of its module.
  const prefixes = new Map(Array.from(schema.modules.values(), ({ name, namespace }) => [name, namespace]));
  const text = `<filter>${opaqueAsXml(subtree.data as Opaque, subtree.schema, schema)}</filter>`;
  const xml = new XmlScanner(Buffer.from(text), limits.maxNesting, prefixes);
  const filter = yield* readFilter(
    xml,
    xml.nextChild(() => subtree.refuse('A filter holds elements.'))!,
  );
  return (tree) => selectBySubtree(schema, filter, tree);
}

/** For an entry that comes or moves in a list that the user orders. The entry before it is in place by then. */
function placeOf({ kind, path }: TreeChange, tree: Branch): Plain | undefined {
  const { node, key } = path.at(-1)!;
  if (kind === 'delete' || key === undefined || !isCollection(node) || !node.orderedByUser) return undefined;
  const point = (dataAt(tree, path.with(-1, { node })) as Entries<Entry>).previous(key);
  return point === undefined
    ? { where: 'first' }
    : { where: 'after', point: formatApiPath(path.with(-1, { node, key: point })) };
}

/** It is written in the reply's encoding, since an anydata loses its types on the way to the other. */
function* valueOf(
  { engine: { schema }, input, encoding = 'xml' }: Invocation,
  { view, stored }: Side,
  path: DataPath,
  shown: Data | undefined,
): Work<Opaque | undefined> {
  if (shown === undefined) return undefined;
  const { node, key } = path.at(-1)!;
  const withOrigin = view === OPERATIONAL && input.child('report-origin').isSet;
  const annotate = yield* annotator(
    schema,
    view,
    { withOrigin },
    { target: node, shown, stored: dataAt(stored, path) },
  );
  const data = isCollection(node) && key !== undefined ? newEntries(node, [shown as Entry]) : shown;
  return new Opaque(encoding, joinChunks(writeMembers([{ node, data }], encoding, { schema, annotate })));
}
