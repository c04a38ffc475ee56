import { Candidate } from '../../datastore/candidate.ts';
import { Datastore } from '../../datastore/datastore.ts';
import type { History } from '../../datastore/history.ts';
import { Transactions } from '../../datastore/transactions.ts';
import { CompiledPolicy } from '../../evaluator/compiled-policy.ts';
import type { Extension } from '../../evaluator/model/extension.ts';
import type { Schema } from '../../yang/model.ts';
import { loadSchema } from '../../yang/schema/load-schema.ts';
import type { Plain } from '../../yang/tree/build.ts';
import { AccessControl } from './auth/nacm/access-control.ts';
import { DEFAULT_LIMITS, type Limits } from '../../library/limits.ts';
import { MemoryBudget } from './memory-budget.ts';
import { Metrics } from './metrics.ts';

interface EngineOptions {
  readonly yangDirs?: readonly string[] | undefined;
  readonly extensions?: readonly Extension[] | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** A confirmed commit would need its server to outlive it, so servers that share etcd offer none. */
  readonly isClustered?: boolean | undefined;
}

/**
 * What the protocols, the commands and the library all work with: a datastore that compiles policy at commit.
 */
export interface Engine {
  readonly schema: Schema;
  /** The folders whose modules the schema holds beside the built-in ones. */
  readonly yangDirs: readonly string[];
  readonly limits: Limits;
  readonly datastore: Datastore<CompiledPolicy>;
  readonly candidate: Candidate<CompiledPolicy>;
  readonly transactions: Transactions<CompiledPolicy>;
  readonly accessControl: AccessControl;
  readonly memory: MemoryBudget;
  readonly metrics: Metrics;
  /** Any part of the server may add one. */
  readonly stateSources: StateSource[];
}

/** Gives `config false` nodes, from the root. `origin` is the scheme and host of an HTTP request. */
export type StateSource = (context: { compiled: CompiledPolicy; origin: string | undefined }) => Plain;

export function createEngine({
  yangDirs = [],
  extensions,
  limits: given,
  isClustered,
}: EngineOptions = {}): Engine {
  const schema = loadSchema({
    yangDirs,
    withoutFeatures: isClustered ? ['ietf-netconf:confirmed-commit'] : [],
  });
  const limits = { ...DEFAULT_LIMITS, ...given };
  const datastore = new Datastore({
    schema,
    maxErrors: limits.maxErrors,
    maxRevisions: limits.maxRevisions,
    maxHistoryBytes: limits.maxHistoryBytes,
    empty: CompiledPolicy.empty(schema, limits, extensions),
    verify: (compiled, base, allowUnguarded) => compiled.verify(base, allowUnguarded),
    compile: (tree, previous) => previous.compiled.next(tree),
  });
  const candidate = new Candidate(datastore);
  const transactions = new Transactions(datastore, candidate);
  const accessControl = new AccessControl(schema, () => datastore.current.tree);
  const memory = new MemoryBudget(() => datastore.history.currentBytes + datastore.history.bytes);
  const metrics = new Metrics();
  datastore.onCommit(({ milliseconds }) => {
    metrics.commitSeconds.observe(milliseconds / 1000);
  });
  return {
    schema,
    yangDirs,
    limits,
    datastore,
    candidate,
    transactions,
    accessControl,
    memory,
    metrics,
    stateSources: [() => accessControl.state(), () => historyState(datastore.history)],
  };
}

function historyState({ revisions }: History): Plain {
  const commit = revisions.map(({ number, time, user }) => ({
    revision: BigInt(number),
    time: time.toISOString(),
    user,
  }));
  return { 'rtpol:history': { commit } };
}
