import { Datastore } from '../datastore/datastore.ts';
import { CompiledPolicy } from '../evaluator/compiled-policy.ts';
import type { Extension } from '../evaluator/model/extension.ts';
import type { Branch, Schema } from '../yang/model.ts';
import { loadSchema } from '../yang/schema/load-schema.ts';
import type { Work } from '../yang/work.ts';
import { checkTargets } from './check-targets.ts';
import { DEFAULT_LIMITS, type Limits } from './limits.ts';

export interface EngineOptions {
  readonly yangDirs?: readonly string[] | undefined;
  readonly extensions?: readonly Extension[] | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** Features to leave out of the schema, each as `module:feature`. */
  readonly withoutFeatures?: readonly string[];
}

/** A schema, and a datastore that compiles policy at each commit. */
export interface Engine {
  readonly schema: Schema;
  /** The folders whose modules the schema holds beside the built-in ones. */
  readonly yangDirs: readonly string[];
  readonly extensions: readonly Extension[];
  readonly limits: Limits;
  readonly datastore: Datastore<CompiledPolicy>;
}

export function createEngine({
  yangDirs = [],
  extensions = [],
  limits: given,
  withoutFeatures = [],
}: EngineOptions = {}): Engine {
  const schema = loadSchema({ yangDirs, withoutFeatures });
  const limits = { ...DEFAULT_LIMITS, ...given };
  const datastore: Engine['datastore'] = new Datastore({
    schema,
    maxErrors: limits.maxErrors,
    maxRevisions: limits.maxRevisions,
    maxHistoryBytes: limits.maxHistoryBytes,
    empty: CompiledPolicy.empty(schema, limits, extensions),
    verify: (compiled, base, allowUnguarded) => verify(engine, compiled, base, allowUnguarded),
    compile: (tree, previous) => previous.compiled.next(tree),
  });
  const engine = { schema, yangDirs, extensions: [...extensions], limits, datastore };
  return engine;
}

/** The last checks of a commit. All counts as sound in `base`, from which `compiled` was compiled. */
export function* verify(
  engine: Engine,
  compiled: CompiledPolicy,
  base: CompiledPolicy,
  allowUnguarded?: boolean,
): Work<void> {
  yield* compiled.verify(base, allowUnguarded);
  yield* checkTargets({ engine, tree: compiled.root.data as Branch, compiled }, base.model);
}
