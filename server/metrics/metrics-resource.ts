// /metrics, in Prometheus's text format.
import { Counter, Gauge, Registry } from 'prom-client';
import type { ServerEngine } from '../core/engine.ts';
import type { Request, Resource } from '../http/resource.ts';

export function metricsResource(engine: ServerEngine): [path: string, Resource] {
  const GET = async ({ caller }: Request) => {
    const registry = snapshotOf(engine);
    registry.registerMetric(targetLags(engine, caller));
    return { status: 200, content: { type: registry.contentType, text: await registry.metrics() } };
  };
  return ['/metrics', { methods: { GET } }];
}

/** A label is the target's name, so it takes the right to read the target. */
function targetLags({ targetReports, accessControl }: ServerEngine, caller: Request['caller']): Gauge {
  const gauge = new Gauge({
    name: 'rtpol_target_lag_revisions',
    help: 'How many revisions a target is behind, by its last report to this server.',
    labelNames: ['target'],
    registers: [],
  });
  const access = accessControl.accessOf(caller);
  for (const { target, lag } of targetReports.lags())
    if (access.canRead(target.path)) gauge.set({ target: target.name }, lag);
  return gauge;
}

/** The counts are copied in at each scrape, so that a verdict costs only the increment of a number. */
function snapshotOf({ metrics, datastore, memory }: ServerEngine): Registry {
  const registry = new Registry();
  const registers = [registry];
  const counter = (name: string, help: string, labelNames: string[] = []): Counter =>
    new Counter({ name, help, labelNames, registers });
  const gauge = (name: string, help: string, value: number): void => {
    new Gauge({ name, help, registers }).set(value);
  };

  // Stock dashboards look for these four names.
  const { rss, heapUsed } = process.memoryUsage();
  const { user, system } = process.cpuUsage();
  gauge('process_resident_memory_bytes', 'Resident memory of the process.', rss);
  gauge('nodejs_heap_size_used_bytes', 'JavaScript heap in use.', heapUsed);
  counter('process_cpu_seconds_total', 'User and system CPU time of the process.').inc((user + system) / 1e6);
  gauge(
    'process_start_time_seconds',
    'When the process started, since the Unix epoch.',
    performance.timeOrigin / 1000,
  );

  const verdicts = counter('rtpol_verdicts_total', 'Routes evaluated, by result.', ['result']);
  verdicts.inc({ result: 'accept-route' }, metrics.accepted);
  verdicts.inc({ result: 'reject-route' }, metrics.rejected);
  const http = counter('rtpol_http_requests_total', 'HTTP requests answered, by status.', ['status']);
  for (const [status, count] of metrics.httpRequests) http.inc({ status }, count);
  const netconf = counter('rtpol_netconf_requests_total', 'NETCONF requests answered, by status.', [
    'status',
  ]);
  for (const [status, count] of Object.entries(metrics.netconfRequests)) netconf.inc({ status }, count);
  const refusals = counter('rtpol_refusals_total', 'Errors sent, by error-app-tag or else error-tag.', [
    'tag',
  ]);
  for (const [tag, count] of metrics.refusals) refusals.inc({ tag }, count);
  registry.registerMetric(metrics.commitSeconds);
  gauge('rtpol_revision', 'The revision of the running datastore.', datastore.current.number);
  gauge('rtpol_requests_waiting', 'Large requests that wait for memory.', memory.waitingRequests);
  for (const [name, { help, read }] of metrics.gauges) gauge(name, help, read());
  return registry;
}
