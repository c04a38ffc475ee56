// What the server counts as it works. server/metrics/ writes these numbers out for Prometheus.
import { createRequire } from 'node:module';
import type * as Prometheus from 'prom-client';
import type { Problem } from '../../yang/errors.ts';

const require = createRequire(import.meta.url);

/** From an edit of one prefix to the load of a full table. */
const COMMIT_SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60];

export class Metrics {
  accepted = 0;
  rejected = 0;
  /** By status. */
  readonly httpRequests = new Map<number, number>();
  readonly netconfRequests = { ok: 0, error: 0 };
  /** By app-tag, or by tag where there is none. Both come from rtpol or a module, never from a request. */
  readonly refusals = new Map<string, number>();
  #commitSeconds: Prometheus.Histogram | undefined;
  /** Values that optional parts of the server offer, by name. */
  readonly gauges = new Map<string, { readonly help: string; readonly read: () => number }>();

  /** Made on first use, so that the commands, which commit nothing, do not wait for prom-client to load. */
  get commitSeconds(): Prometheus.Histogram {
    const { Histogram } = require('prom-client') as typeof Prometheus;
    return (this.#commitSeconds ??= new Histogram({
      name: 'rtpol_commit_duration_seconds',
      help: 'Time of each successful commit, without its wait for others.',
      buckets: COMMIT_SECONDS,
      registers: [],
    }));
  }

  /** A batch adds its totals once. */
  countVerdicts(accepted: number, rejected: number): void {
    this.accepted += accepted;
    this.rejected += rejected;
  }

  countHttpRequest(status: number): void {
    this.httpRequests.set(status, (this.httpRequests.get(status) ?? 0) + 1);
  }

  countRefusal({ tag, appTag = tag }: Problem): void {
    this.refusals.set(appTag, (this.refusals.get(appTag) ?? 0) + 1);
  }

  /** Replaces any gauge of the same name. `read` is called whenever the value is wanted. */
  addGauge(name: string, help: string, read: () => number): void {
    this.gauges.set(name, { help, read });
  }
}
