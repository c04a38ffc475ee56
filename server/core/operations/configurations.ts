// The configuration that an operation's input names, in the form that the library's jobs take.
import type { Edit } from '../../../datastore/edit.ts';
import { editsBetween } from '../../../datastore/edits-between.ts';
import type { Snapshot } from '../../../datastore/revision.ts';
import { stampAt } from '../../../datastore/stamps.ts';
import type { CompiledPolicy } from '../../../evaluator/compiled-policy.ts';
import type { Loaded } from '../../../library/load.ts';
import { originsWhere } from '../../../library/origins.ts';
import { readOpaque } from '../../../yang/codec/read.ts';
import type { DataPath, Opaque } from '../../../yang/model.ts';
import { dataAt } from '../../../yang/tree/path.ts';
import type { View } from '../../../yang/tree/view.ts';
import type { Work } from '../../../yang/work.ts';
import type { ServerEngine } from '../engine.ts';
import { datastoreNamed } from '../reading/datastore-views.ts';
import { keptRevision } from './rollback.ts';

interface Served extends Loaded {
  /** Undefined for a configuration that is not committed. */
  readonly revision: bigint | undefined;
}

const OTHER = 'the other configuration';

export function intended(engine: ServerEngine): Served {
  const { current } = engine.datastore;
  return served(engine, '<intended>', current, BigInt(current.number));
}

/** The datastore that a leaf names. The candidate must be valid, but may break an expectation or an invariant. */
export function* draftOf(engine: ServerEngine, leaf: View): Work<Served> {
  const view = datastoreNamed(leaf.text!) ?? leaf.refuse(`This server has no datastore "${leaf.text!}".`);
  const draft = view.source === 'candidate' ? yield* engine.candidate.draft() : undefined;
  return draft ? served(engine, '<candidate>', draft) : intended(engine);
}

/** Like `draftOf`, but the expectations must hold. An invariant need not: its example is just what a user traces. */
export function* sourceOf(engine: ServerEngine, leaf: View): Work<Served> {
  const base = engine.datastore.current;
  const source = yield* draftOf(engine, leaf);
  if (source.revision === undefined) yield* source.compiled.verifyExpectations(base.compiled);
  return source;
}

/** What the `other-configuration` grouping names. It must be valid, but may break an expectation or an invariant. */
export function* otherConfiguration(engine: ServerEngine, input: View): Work<Served> {
  const { schema, limits, datastore } = engine;
  const [named, revision, config] = [
    input.child('datastore'),
    input.child('revision'),
    input.child('config'),
  ];
  if (named.isSet) return { ...(yield* draftOf(engine, named)), name: OTHER };
  const base = datastore.current;
  const edits: readonly Edit[] = revision.isSet
    ? yield* editsBetween(schema, base.tree, keptRevision(engine, revision).tree)
    : (yield* readOpaque(config.data as Opaque, { schema, limits })).map(({ node, data }) => ({
        operation: 'replace',
        path: [{ node }],
        data,
      }));
  const other = served(engine, OTHER, yield* datastore.draft(edits, base));
  // The lines of the --load files that the model does not hold are no part of a configuration that a client sends.
  return revision.isSet ? other : { ...other, origins: undefined };
}

/** A part keeps its origin in the --load files until a commit changes it, or the draft at hand does. */
function served(
  engine: ServerEngine,
  name: string,
  { tree, compiled }: Snapshot<CompiledPolicy>,
  revision?: bigint,
): Served {
  const { current } = engine.datastore;
  const isAsLoaded = (path: DataPath): boolean => {
    const data = dataAt(tree, path);
    return (
      data !== undefined &&
      data === dataAt(current.tree, path) &&
      stampAt(current.stamps, path).revision === 1
    );
  };
  const origins = engine.seedOrigins && originsWhere(engine.seedOrigins, isAsLoaded);
  // What only the text shows may have been mended by any commit.
  const isSeed = current.number === 1 && tree === current.tree;
  return {
    engine,
    name,
    tree,
    compiled,
    origins: origins && !isSeed ? { ...origins, findings: [] } : origins,
    revision,
  };
}
