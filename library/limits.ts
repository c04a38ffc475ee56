import type { PolicyLimits } from '../evaluator/model/call-graph.ts';
import { HEAP_BYTES } from '../yang/heap.ts';
import { DEFAULT_DOCUMENT_LIMITS, type DocumentLimits } from '../yang/limits.ts';

export interface Limits extends DocumentLimits, PolicyLimits {
  /** Of a request body, after decompression. */
  readonly maxBodyBytes: number;
  /** In one request. */
  readonly maxRoutes: number;
  /** Kept for rollback. */
  readonly maxRevisions: number;
  /** What those revisions may take, in the heap and again in the store. */
  readonly maxHistoryBytes: number;
}

/** A quarter of etcd's default quota. Snapshots, and what etcd has yet to compact, need the rest. */
const MOST_HISTORY_BYTES = 512 * 1024 * 1024;

export const DEFAULT_LIMITS: Limits = {
  ...DEFAULT_DOCUMENT_LIMITS,
  maxBodyBytes: 256 * 1024 * 1024,
  maxRoutes: 1_000_000,
  maxRevisions: 100,
  maxHistoryBytes: Math.min(Math.floor(HEAP_BYTES / 8), MOST_HISTORY_BYTES),
  maxCallDepth: 64,
  maxStatementVisits: 1_000_000,
  maxProofSteps: 200_000_000,
};

/** In seconds. */
export const DEFAULT_REQUEST_TIMEOUT = 120;

/** The limits in a set of settings. */
export function limitsAmong(settings: Partial<Limits>): Partial<Limits> {
  return Object.fromEntries(
    Object.entries<unknown>(settings).filter(
      ([name, value]) => name in DEFAULT_LIMITS && value !== undefined,
    ),
  );
}
