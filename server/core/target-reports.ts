// What each target's router last told this server. Nothing is stored: `rtpol sync` tells it again.
import type { Datastore } from '../../datastore/datastore.ts';
import type { CompiledPolicy } from '../../evaluator/compiled-policy.ts';
import type { Target } from '../../evaluator/model/targets.ts';
import type { Plain } from '../../yang/tree/build.ts';

interface Report {
  readonly appliedRevision: bigint | undefined;
  readonly error: string | undefined;
}

export class TargetReports {
  readonly #datastore: Datastore<CompiledPolicy>;
  readonly #reports = new Map<string, Report & { readonly time: Date }>();

  constructor(datastore: Datastore<CompiledPolicy>) {
    this.#datastore = datastore;
    datastore.onCommit(({ after }) => {
      for (const name of this.#reports.keys())
        if (!after.compiled.model.targets.get(name)) this.#reports.delete(name);
    });
  }

  set({ name }: Target, report: Report): void {
    this.#reports.set(name, { ...report, time: new Date() });
  }

  /** For the targets of the revision that is being read, which may no longer be the current one. */
  state({ model }: CompiledPolicy): Plain {
    const target = [...this.#reports]
      .filter(([name]) => model.targets.get(name))
      .map(([name, { appliedRevision, error, time }]) => ({
        name,
        'applied-revision': appliedRevision,
        'last-error': error,
        'last-report': time.toISOString(),
      }));
    return { 'rtpol:targets': { target } };
  }

  /** In revisions. A target that has not reported counts from 0, so that silence does not look like health. */
  lags(): { target: Target; lag: number }[] {
    const { number, compiled } = this.#datastore.current;
    return compiled.model.targets.values().map((target) => {
      const { appliedRevision = 0, error } = this.#reports.get(target.name) ?? {};
      // After a restore, a router that fails may have a higher revision than the server.
      return { target, lag: Math.max(number - Number(appliedRevision), error === undefined ? 0 : 1) };
    });
  }
}
