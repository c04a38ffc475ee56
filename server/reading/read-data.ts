import type { Snapshot } from '../../datastore/datastore.ts';
import { branchWithDefaults, childWithDefaults } from '../../datastore/defaults.ts';
import type { CompiledPolicy } from '../../evaluator/compiled-policy.ts';
import type { Schema } from '../../yang/schema/model.ts';
import { isBranch, type Data } from '../../yang/tree/data.ts';
import type { Instance } from '../../yang/tree/instance.ts';
import { mergedBranch } from '../../yang/tree/merge.ts';
import { dataAt, type DataPath } from '../../yang/tree/path.ts';
import type { Work } from '../../yang/work.ts';
import { rootInstance } from '../../yang/xpath/root-instance.ts';
import type { DatastoreView } from './datastore-views.ts';
import { stateData } from './state-data.ts';

/** What a datastore shows at a path, if anything. The work follows the target, not the whole tree. */
export function* readData(
  schema: Schema,
  { tree: configuration, compiled }: Snapshot<CompiledPolicy>,
  { state, defaults }: DatastoreView,
  path: DataPath,
): Work<Data | undefined> {
  const tree = state
    ? yield* mergedBranch(schema.root, configuration, stateData(schema, compiled))
    : configuration;
  const target = path.at(-1)?.node ?? schema.root;
  if (defaults === 'none' || (defaults === 'target' && isBranch(target))) return dataAt(tree, path);
  // Defaults of state nodes stay out: they would describe a router that is not there.
  return yield* dataWithDefaults(rootInstance(schema, tree), path);
}

function* dataWithDefaults(root: Instance, path: DataPath): Work<Data | undefined> {
  const last = path.at(-1);
  if (last && last.key === undefined) {
    const parent = root.follow(path.slice(0, -1));
    return parent && (yield* childWithDefaults(parent, last.node));
  }
  const instance = root.follow(path);
  return instance && isBranch(instance.schema) ? yield* branchWithDefaults(instance) : instance?.data;
}
