// /metrics, in Prometheus's text format 0.0.4.
import type { ServerEngine } from '../core/engine.ts';
import type { Histogram } from '../core/metrics.ts';
import type { Resource } from '../http/resource.ts';

const TYPE = 'text/plain; version=0.0.4; charset=utf-8';

/** Values by what follows the metric's name, such as `_sum` or `{result="accept-route"}`. Never a user's text. */
type Samples = Record<string, number>;

export function metricsResource(engine: ServerEngine): [path: string, Resource] {
  const GET = () => ({
    status: 200,
    content: { type: TYPE, text: processMetrics() + serverMetrics(engine) },
  });
  return ['/metrics', { methods: { GET } }];
}

/** Under the names that Prometheus's own clients use, so that stock dashboards find them. */
function processMetrics(): string {
  const { rss, heapUsed } = process.memoryUsage();
  const { user, system } = process.cpuUsage();
  return [
    gauge('process_resident_memory_bytes', 'Resident memory of the process.', rss),
    gauge('nodejs_heap_size_used_bytes', 'JavaScript heap in use.', heapUsed),
    metric('process_cpu_seconds_total', 'counter', 'User and system CPU time of the process.', {
      '': (user + system) / 1e6,
    }),
    gauge(
      'process_start_time_seconds',
      'When the process started, since the Unix epoch.',
      performance.timeOrigin / 1000,
    ),
  ].join('');
}

function serverMetrics({ metrics, datastore, memory }: ServerEngine): string {
  return [
    metric('rtpol_verdicts_total', 'counter', 'Routes evaluated, by result.', {
      '{result="accept-route"}': metrics.accepted,
      '{result="reject-route"}': metrics.rejected,
    }),
    metric(
      'rtpol_commit_duration_seconds',
      'histogram',
      'Time of each successful commit, without its wait for others.',
      histogramSamples(metrics.commitSeconds),
    ),
    gauge('rtpol_revision', 'The revision of the running datastore.', datastore.current.number),
    gauge('rtpol_requests_waiting', 'Large requests that wait for memory.', memory.waitingRequests),
    ...Array.from(metrics.gauges, ([name, { help, read }]) => gauge(name, help, read())),
  ].join('');
}

export function histogramSamples({ buckets, count, sum }: Histogram): Samples {
  const bounded = Object.fromEntries(
    buckets.map((bucket) => [`_bucket{le="${bucket.bound}"}`, bucket.count]),
  );
  return { ...bounded, '_bucket{le="+Inf"}': count, _sum: sum, _count: count };
}

function gauge(name: string, help: string, value: number): string {
  return metric(name, 'gauge', help, { '': value });
}

function metric(
  name: string,
  type: 'counter' | 'gauge' | 'histogram',
  help: string,
  samples: Samples,
): string {
  const lines = Object.entries(samples).map(([suffix, value]) => `${name}${suffix} ${value}\n`);
  return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${lines.join('')}`;
}
