import { Candidate } from '../../datastore/candidate.ts';
import type { History } from '../../datastore/history.ts';
import { Transactions } from '../../datastore/transactions.ts';
import type { CompiledPolicy } from '../../evaluator/compiled-policy.ts';
import { createEngine, type Engine, type EngineOptions } from '../../library/engine.ts';
import type { Origins } from '../../library/origins.ts';
import type { Plain } from '../../yang/tree/build.ts';
import { AccessControl } from './auth/nacm/access-control.ts';
import { MemoryBudget } from './memory-budget.ts';
import { Metrics } from './metrics.ts';
import { TargetReports } from './target-reports.ts';

interface ServerEngineOptions extends Omit<EngineOptions, 'withoutFeatures'> {
  /** A confirmed commit would need its server to outlive it, so servers that share etcd offer none. */
  readonly isClustered?: boolean | undefined;
}

/** The library's engine, with what only a server needs. Every protocol works on this. */
export interface ServerEngine extends Engine {
  /** Of the files that made the first revision, if this start was given them. */
  seedOrigins?: Origins;
  readonly candidate: Candidate<CompiledPolicy>;
  readonly transactions: Transactions<CompiledPolicy>;
  readonly accessControl: AccessControl;
  readonly memory: MemoryBudget;
  readonly metrics: Metrics;
  readonly targetReports: TargetReports;
  /** Any part of the server may add one. */
  readonly stateSources: StateSource[];
}

/** Gives `config false` nodes, from the root. `origin` is the scheme and host of an HTTP request. */
export type StateSource = (context: { compiled: CompiledPolicy; origin: string | undefined }) => Plain;

export function createServerEngine({ isClustered, ...options }: ServerEngineOptions = {}): ServerEngine {
  const withoutFeatures = isClustered ? ['ietf-netconf:confirmed-commit'] : [];
  const engine = createEngine({ ...options, withoutFeatures });
  const { schema, datastore } = engine;
  const candidate = new Candidate(datastore);
  const transactions = new Transactions(datastore, candidate);
  const accessControl = new AccessControl(schema, () => datastore.current.tree);
  const memory = new MemoryBudget(() => datastore.history.currentBytes + datastore.history.bytes);
  const metrics = new Metrics();
  const targetReports = new TargetReports(datastore);
  datastore.onCommit(({ milliseconds }) => {
    metrics.commitSeconds.observe(milliseconds / 1000);
  });
  return {
    ...engine,
    candidate,
    transactions,
    accessControl,
    memory,
    metrics,
    targetReports,
    stateSources: [
      () => accessControl.state(),
      ({ compiled }) => targetReports.state(compiled),
      () => historyState(datastore.history),
    ],
  };
}

function historyState({ revisions }: History): Plain {
  const commit = revisions.map(({ number, time, user, comment }) => ({
    revision: BigInt(number),
    time: time.toISOString(),
    user,
    comment,
  }));
  return { 'rtpol:history': { commit } };
}
