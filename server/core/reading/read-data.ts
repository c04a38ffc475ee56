import { branchWithDefaults, childWithDefaults, mayHoldDefaults } from '../../../datastore/defaults.ts';
import type { Version } from '../../../datastore/revision.ts';
import type { Branch, CollectionSchema, Data, DataPath, Entry, NodeSchema } from '../../../yang/model.ts';
import { holdsState } from '../../../yang/schema/lineage.ts';
import { isBranch, newEntries } from '../../../yang/tree/data.ts';
import type { Entries } from '../../../yang/tree/entries.ts';
import type { Instance } from '../../../yang/tree/instance.ts';
import { dataAt } from '../../../yang/tree/path.ts';
import { shouldPause, type Work } from '../../../yang/work.ts';
import { rootInstance } from '../../../yang/xpath/evaluate-xpath.ts';
import type { Caller } from '../auth/accounts.ts';
import type { Access } from '../auth/nacm/access.ts';
import type { ServerEngine } from '../engine.ts';
import { annotator, type Annotator } from './annotator.ts';
import type { DatastoreView } from './datastore-views.ts';
import { pageOf, type Paging, type Surroundings } from './page.ts';
import { Extent, selected, type Selection } from './selection.ts';
import { withState } from './state-data.ts';

export interface Read extends Selection {
  readonly view: DatastoreView;
  readonly path: DataPath;
  readonly caller: Caller;
  /** The scheme and host of an HTTP request. */
  readonly origin?: string | undefined;
  /** A last filter on what is shown. It sees only what the caller may read. */
  readonly filter?: (data: Data) => Work<Data>;
  /** Only for a path that ends at a whole list or leaf-list. */
  readonly paging?: Paging | undefined;
}

export interface Reading {
  readonly data: Data;
  /** For the writer's options. */
  readonly annotate: Annotator | undefined;
  /** Set if the data is a page. */
  readonly surroundings?: Surroundings | undefined;
}

/** What the caller may read of the target. */
interface Readable extends Pick<Reading, 'data' | 'surroundings'> {
  /** Of a page, the list that it is cut from. */
  readonly list?: Entries<Entry>;
}

/** What a datastore shows a caller at a path, if anything. The work follows the target, not the whole tree. */
export function* readData(
  engine: ServerEngine,
  { tree: configuration }: Pick<Version, 'tree'>,
  read: Read,
): Work<Reading | undefined> {
  const { schema, accessControl } = engine;
  const { view, path, caller, origin, content } = read;
  const access = accessControl.accessOf(caller);
  const { compiled } = engine.datastore.current;
  const target = path.at(-1)?.node ?? schema.root;
  const tree =
    view.state && content !== 'config' && holdsState(target)
      ? yield* withState(engine, configuration, { compiled, origin })
      : configuration;
  // Defaults of state nodes stay out: they would describe a router that is not there.
  const root = rootInstance(schema, tree);
  const readable = yield* read.paging
    ? readablePage(root, access, read, read.paging)
    : readableWhole(root, access, read);
  if (readable === undefined) return undefined;
  const { data, surroundings, list } = readable;
  const wanted = yield* selected(target, data, read);
  const shown = read.filter ? yield* read.filter(wanted) : wanted;
  const stored = dataAt(configuration, path);
  // A leaf-list equals its default, or does not, as a whole.
  const versions = { target, shown: list && target.kind === 'leaf-list' ? list : shown, stored };
  return { data: shown, surroundings, annotate: yield* annotator(schema, view, read, versions) };
}

function* readableWhole(root: Instance, access: Access, read: Read): Work<Readable | undefined> {
  const { path } = read;
  const target = path.at(-1)?.node ?? root.schema;
  const whole = showsDefaults(target, read)
    ? yield* dataWithDefaults(root, path, new Extent(target, read))
    : dataAt(root.data as Branch, path);
  const data = whole === undefined ? undefined : yield* access.readable(path, whole);
  return data === undefined ? undefined : { data };
}

/** Visits only the page's entries, unless the access rules may hide something inside the list. */
function* readablePage(
  root: Instance,
  access: Access,
  read: Read,
  paging: Paging,
): Work<Readable | undefined> {
  const { path } = read;
  const node = path.at(-1)!.node as CollectionSchema;
  const isCutFirst = node.kind === 'list' && access.canReadAll(path);
  const whole = isCutFirst
    ? dataAt(root.data as Branch, path)
    : (yield* readableWhole(root, access, read))?.data;
  if (whole === undefined) return undefined;
  const list = whole as Entries<Entry>;
  const { entries, ...surroundings } = yield* pageOf(list, path, paging);
  const lacksDefaults = isCutFirst && showsDefaults(node, read) && mayHoldDefaults(node);
  const completed = lacksDefaults ? yield* entriesWithDefaults(root, node, entries, read) : entries;
  return { data: newEntries(node, completed), surroundings, list };
}

function* entriesWithDefaults(
  root: Instance,
  node: CollectionSchema,
  entries: readonly Entry[],
  read: Read,
): Work<Entry[]> {
  const parent = root.follow(read.path.slice(0, -1))!;
  const { hidesList } = new Extent(node, read);
  const completed: Entry[] = [];
  for (const entry of entries) {
    completed.push(yield* branchWithDefaults(parent.below(node, entry), hidesList));
    if (shouldPause()) yield;
  }
  return completed;
}

function showsDefaults(target: NodeSchema, { view, withDefaults }: Read): boolean {
  if (withDefaults === 'report-all' || withDefaults === 'report-all-tagged') return true;
  return view.defaults === 'all' || (view.defaults === 'target' && !isBranch(target));
}

function* dataWithDefaults(root: Instance, path: DataPath, { hidesList }: Extent): Work<Data | undefined> {
  const last = path.at(-1);
  if (last && last.key === undefined) {
    const parent = root.follow(path.slice(0, -1));
    return parent && (yield* childWithDefaults(parent, last.node, hidesList));
  }
  const instance = root.follow(path);
  return instance && isBranch(instance.schema)
    ? yield* branchWithDefaults(instance, hidesList)
    : instance?.data;
}
