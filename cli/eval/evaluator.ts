// Runs routes through one chain, either in this process or on a server.
import type { CompiledPolicy } from '../../evaluator/compiled-policy.ts';
import { runEvaluator } from '../../evaluator/evaluate-runs.ts';
import { evaluate } from '../../evaluator/evaluate.ts';
import type { Route } from '../../evaluator/route/route.ts';
import { Trace } from '../../evaluator/trace.ts';
import type { Engine } from '../../server/core/engine.ts';
import { stepOutput } from '../../server/core/operations/evaluate.ts';
import {
  chainFromJson,
  type ChainJson,
  type StepJson,
  type VerdictJson,
} from '../../library/json-api.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { Schema } from '../../yang/model.ts';
import { RemoteChain } from '../remote/remote-chain.ts';
import type { ServerClient } from '../remote/server-client.ts';
import type { Outcome } from './outcome.ts';

interface BatchResult {
  /** In the order of the routes. */
  readonly outcomes: readonly Outcome[];
  /** The error that stopped the batch. It concerns the route after the last outcome. */
  readonly fault?: RtpolError | undefined;
}

/** Runs routes through one chain. An error that one route causes is returned as `fault`; others are thrown. */
export type Evaluator = (routes: readonly Route[]) => BatchResult | Promise<BatchResult>;

export function localEvaluator(
  engine: Engine,
  compiled: CompiledPolicy,
  named: ChainJson,
  isTraced: boolean,
): Evaluator {
  const chain = chainFromJson(engine, compiled, named);
  function traced(route: Route): Outcome {
    const trace = new Trace();
    return { ...evaluate(chain, route, trace), steps: trace.steps.map(stepOutput) as unknown as StepJson[] };
  }
  const outcomeOf = isTraced ? traced : runEvaluator(chain);
  return (routes) => {
    const outcomes: Outcome[] = [];
    try {
      for (const route of routes) outcomes.push(outcomeOf(route));
      return { outcomes };
    } catch (error) {
      if (error instanceof RtpolError) return { outcomes, fault: error };
      throw error;
    }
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
    return { outcomes, fault };
  };
}
