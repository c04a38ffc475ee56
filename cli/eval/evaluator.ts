// Runs routes through one chain, either in this process or on a server.
import { evaluator, type Verdicts } from '../../library/jobs/evaluate.ts';
import { selectorFromJson } from '../../library/json-api.ts';
import type { Loaded } from '../../library/load.ts';
import type { ChainJson, VerdictJson } from '../../library/messages/json-shapes.ts';
import { stepJson } from '../../library/messages/output.ts';
import type { Route } from '../../library/routes.ts';
import { WrittenNames } from '../../library/written-names.ts';
import type { Schema } from '../../yang/model.ts';
import { runToEnd } from '../../yang/work.ts';
import { RemoteChain } from '../remote/remote-chain.ts';
import type { ServerClient } from '../remote/server-client.ts';
import type { Outcome } from './outcome.ts';

/** Runs routes through one chain. An error that one route causes is returned as `fault`; others are thrown. */
export type Evaluator = (routes: readonly Route[]) => Verdicts<Outcome> | Promise<Verdicts<Outcome>>;

export function localEvaluator(
  loaded: Loaded,
  chain: ChainJson,
  isTraced: boolean,
  names = new WrittenNames(loaded),
): Evaluator {
  const selector = selectorFromJson(loaded.engine, chain);
  const evaluate = names.placing(() => evaluator(loaded, selector, { isTraced, neverPauses: true }));
  return (routes) => {
    const { verdicts, fault } = runToEnd(evaluate(routes));
    return {
      verdicts: isTraced ? verdicts.map((one) => ({ ...one, steps: one.trace!.map(stepJson) })) : verdicts,
      fault: fault && names.placed(fault),
    };
  };
}

export async function remoteEvaluator(
  client: ServerClient,
  schema: Schema,
  chain: ChainJson,
  isTraced: boolean,
): Promise<Evaluator> {
  // Only rtpol:evaluate gives a trace, and it takes one route.
  const remote = new RemoteChain(client, schema, chain, isTraced ? 1 : undefined);
  // An empty batch checks the credentials and the chain first, so that their errors are not blamed on a route.
  await remote.ask('evaluate-batch', '"include-routes":false');

  async function verdictsOf(json: string): Promise<readonly VerdictJson[]> {
    if (isTraced) return [(await remote.ask('evaluate', `"trace":true,"route":${json}`)) as VerdictJson];
    const reply: { verdict?: VerdictJson[] } = await remote.ask('evaluate-batch', `"route":[${json}]`);
    return reply.verdict ?? [];
  }

  return async (routes) => {
    const outcomes: Outcome[] = [];
    const { fault } = await remote.inBatches(routes, async (batch, json) => {
      const verdicts = await verdictsOf(json);
      if (verdicts.length !== batch.length)
        client.fail(`The server gave ${verdicts.length} verdicts for ${batch.length} routes.`);
      outcomes.push(...verdicts.map((verdict, index) => remote.outcomeOf(verdict, batch[index]!)));
    });
    return { verdicts: outcomes, fault };
  };
}
