// Finds the routes that two configurations treat differently, either in this process or on a server.
import { comparer, type Comparison } from '../../library/jobs/compare.ts';
import { selectorFromJson } from '../../library/json-api.ts';
import type { Loaded } from '../../library/load.ts';
import type { ChainJson, OutcomeJson } from '../../library/messages/json-shapes.ts';
import type { Route } from '../../library/routes.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { Schema } from '../../yang/model.ts';
import { runToEnd } from '../../yang/work.ts';
import type { Outcome } from '../eval/outcome.ts';
import { RemoteChain } from '../remote/remote-chain.ts';
import type { ServerClient } from '../remote/server-client.ts';
import type { Difference } from './difference.ts';

/** Compares routes in two configurations. An error that one route causes is returned; others are thrown. */
export type DifferenceFinder = (
  routes: readonly Route[],
) => Comparison<Outcome> | Promise<Comparison<Outcome>>;

export function localDifferenceFinder(before: Loaded, after: Loaded, chain: ChainJson): DifferenceFinder {
  const selector = selectorFromJson(before.engine, chain);
  // A path does not tell its side, but the message names the file and the line.
  const bare = (error: RtpolError): RtpolError =>
    error.map((problem) =>
      problem.path?.at(-1)?.node.name === 'not-understood' ? { ...problem, path: undefined } : problem,
    );
  try {
    const compare = comparer(before, after, selector, { neverPauses: true });
    return (routes) => {
      const comparison = runToEnd(compare(routes));
      return { ...comparison, fault: comparison.fault && bare(comparison.fault) };
    };
  } catch (error) {
    throw error instanceof RtpolError ? bare(error) : error;
  }
}

interface Reply {
  readonly compared?: number;
  readonly difference?: readonly { route: object; before: OutcomeJson; after: OutcomeJson }[];
}

/** `other` is the member of rtpol:compare's input that names the other configuration, as JSON text. */
export async function remoteDifferenceFinder(
  client: ServerClient,
  schema: Schema,
  chain: ChainJson,
  other: string,
  { isCandidate = false } = {},
): Promise<DifferenceFinder> {
  const remote = new RemoteChain(client, schema, chain);
  // An empty batch tries the credentials, the chain and the other side, so that no route is blamed for them.
  await remote.ask('compare', other);
  // An edit to the candidate makes no revision, so the replies do not show it.
  const tag = isCandidate ? await client.entityTagOf('candidate') : undefined;
  return async (routes) => {
    const differences: Difference[] = [];
    const { count, fault } = await remote.inBatches(routes, async (batch, json) => {
      const { compared = 0, difference = [] }: Reply = await remote.ask(
        'compare',
        `${other},"route":[${json}]`,
      );
      if (compared !== batch.length)
        client.fail(`The server compared ${compared} of ${batch.length} routes.`);
      for (const entry of difference) {
        const route = remote.routeOf(entry.route);
        differences.push({
          route,
          before: remote.outcomeOf(entry.before, route),
          after: remote.outcomeOf(entry.after, route),
        });
      }
    });
    if (isCandidate && (await client.entityTagOf('candidate')) !== tag)
      client.fail(
        'The candidate changed during the run, so the differences would be of two policies. Run the command again.',
      );
    return { differences, count, fault };
  };
}
