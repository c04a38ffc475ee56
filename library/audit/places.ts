// The files and lines of what an audit reports.
import type { Policy, Statement } from '../../evaluator/model/policy.ts';
import { RtpolError } from '../../yang/errors.ts';
import { entryIn } from '../../yang/memoize.ts';
import type { DataPath } from '../../yang/model.ts';
import type { Audit } from '../jobs/audit.ts';
import type { Origin, Place } from '../origins.ts';
import type { Neighbor, NetworkRouter } from './network.ts';
import type { Finding, OpenQuestion } from './report.ts';
import type { Stage } from './way-proof.ts';

/** Where to change what happens to a route at one session. */
export interface Spot extends Place {
  readonly neighbor: Neighbor;
  /** Absent if no written statement decides. The line is then the session's. */
  readonly statement?: Statement | undefined;
}

export class Places {
  readonly #origins = new Map<NetworkRouter, Map<DataPath, Origin | undefined>>();

  /** Finding lines parses a file again, so each router is asked once, for all that may be shown. */
  constructor({ neighbors, findings, undecided }: Audit) {
    const want = ({ router }: Neighbor, path: DataPath | undefined): void => {
      if (path) entryIn(this.#origins, router, () => new Map()).set(path, undefined);
    };
    for (const neighbor of neighbors) want(neighbor, neighbor.point.path);
    for (const { neighbor, path } of undecided) want(neighbor, path);
    for (const { example, to = [] } of findings)
      for (const way of [example, ...to])
        for (const stage of way?.stages ?? []) want(stage.neighbor, deciderAt(stage)?.path);
    for (const [{ loaded }, origins] of this.#origins) {
      const paths = [...origins.keys()];
      const { hasRouterText, inRouterText, of } = loaded.origins ?? {};
      (hasRouterText ? paths.map(inRouterText!) : of?.(paths))?.forEach((origin, index) =>
        origins.set(paths[index]!, origin),
      );
    }
  }

  ofSession(neighbor: Neighbor): Spot {
    const { file, line } = this.#originOf(neighbor, neighbor.point.path) ?? {};
    return { neighbor, file, line };
  }

  ofStage(stage: Stage): Spot {
    const [{ neighbor }, statement] = [stage, deciderAt(stage)];
    const origin = this.#originOf(neighbor, statement?.path);
    if (!statement || origin?.isImplied) return this.ofSession(neighbor);
    return { neighbor, statement, file: origin?.file, line: origin?.line };
  }

  /** At the finding's own session. */
  ofFinding({ neighbor, example }: Finding): Spot {
    return example ? this.ofStage(example.stages[0]!) : this.ofSession(neighbor);
  }

  ofQuestion({ neighbor, path }: OpenQuestion): Spot {
    const { file, line } = this.#originOf(neighbor, path) ?? {};
    return line === undefined ? this.ofSession(neighbor) : { neighbor, file, line };
  }

  /** A reader adds policies for what a router does by itself. */
  isWritten({ router: { loaded } }: Neighbor, { name, statements }: Policy): boolean {
    // Junos's list of martians comes first in every import.
    if (loaded.origins?.hasRouterText && name.endsWith('martians') && statements[0]?.name === 'hidden')
      return false;
    return (
      statements.length === 0 || statements.some(({ path }) => !loaded.origins?.inRouterText(path)?.isImplied)
    );
  }

  #originOf({ router }: Neighbor, path: DataPath | undefined): Origin | undefined {
    return path && this.#origins.get(router)?.get(path);
  }
}

function deciderAt({ outcome, hop }: Stage): Statement | undefined {
  const statement = outcome instanceof RtpolError ? undefined : outcome.decidedBy;
  return statement && hop.chain.session?.gate?.statements.includes(statement) ? undefined : statement;
}
