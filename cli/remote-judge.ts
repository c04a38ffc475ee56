import type { Route } from '../evaluator/route.ts';
import type { ChainJson, VerdictJson } from '../server/operations/json-api.ts';
import type { RtpolError } from '../yang/errors.ts';
import type { Schema } from '../yang/schema/model.ts';
import type { Decider, Judge, Judgement, Outcome } from './judge.ts';
import { routeFields, routeJsonWriter } from './route-fields.ts';
import { RouteParser } from './routes/route-parser.ts';
import { ServerRefusal, type ServerClient } from './server-client.ts';

const MOST_ROUTES = 5000;

type Reply = VerdictJson & { readonly revision?: string; readonly verdict?: readonly VerdictJson[] };

export async function remoteJudge(
  client: ServerClient,
  schema: Schema,
  chain: ChainJson,
  isTraced: boolean,
): Promise<Judge> {
  const judge = new RemoteJudge(client, schema, chain, isTraced);
  await judge.start();
  return (routes) => judge.judge(routes);
}

class RemoteJudge {
  readonly #client: ServerClient;
  readonly #chainMembers: string;
  readonly #isTraced: boolean;
  readonly #routeJson: (route: Route) => string;
  readonly #parser: RouteParser;
  readonly #deciders = new Map<string, Decider>();
  #batchSize: number;
  #revision: string | undefined;

  constructor(client: ServerClient, schema: Schema, chain: ChainJson, isTraced: boolean) {
    this.#client = client;
    this.#chainMembers = JSON.stringify(chain).slice(1, -1);
    this.#isTraced = isTraced;
    this.#routeJson = routeJsonWriter(routeFields(schema));
    this.#parser = new RouteParser(schema, 'output');
    // Only rtpol:evaluate gives a trace.
    this.#batchSize = isTraced ? 1 : MOST_ROUTES;
  }

  /** An empty batch tries the credentials and the chain, so that no route is blamed for them. */
  async start(): Promise<void> {
    await this.#ask('evaluate-batch', '"include-routes":false');
  }

  async judge(routes: readonly Route[]): Promise<Judgement> {
    const outcomes: Outcome[] = [];
    let fault: RtpolError | undefined;
    for (let end = routes.length; outcomes.length < end;) {
      const batch = routes.slice(outcomes.length, Math.min(end, outcomes.length + this.#batchSize));
      try {
        outcomes.push(...(await this.#outcomesOf(batch)));
      } catch (error) {
        if (!(error instanceof ServerRefusal)) throw error;
        if (error.isTooBig && batch.length > 1) {
          this.#batchSize = batch.length >>> 1;
          continue;
        }
        const index = error.routeIndex ?? (batch.length === 1 && error.mayConcernRoute ? 0 : undefined);
        if (index === undefined || index >= batch.length) throw error;
        // The routes before the faulty one are asked again, so that they get their verdicts.
        [end, fault] = [outcomes.length + index, error];
      }
    }
    return { outcomes, fault };
  }

  async #outcomesOf(routes: readonly Route[]): Promise<Outcome[]> {
    const json = routes.map(this.#routeJson).join(',');
    const verdicts = this.#isTraced
      ? [await this.#ask('evaluate', `"trace":true,"route":${json}`)]
      : ((await this.#ask('evaluate-batch', `"route":[${json}]`)).verdict ?? []);
    if (verdicts.length !== routes.length)
      this.#client.fail(`The server gave ${verdicts.length} verdicts for ${routes.length} routes.`);
    return verdicts.map((verdict, index) => this.#outcomeOf(verdict, routes[index]!));
  }

  #outcomeOf({ result, 'decided-by': by, route, step }: VerdictJson, asked: Route): Outcome {
    const accepted = result === 'accept-route';
    if (accepted ? !route : (result as string) !== 'reject-route')
      this.#client.fail('The server gave no verdict.');
    return {
      accepted,
      decidedBy: by && this.#decider(by.policy, by.statement),
      route: route ? this.#parser.fromJson(JSON.stringify(route)) : asked,
      steps: step,
    };
  }

  #decider(policy: string, name: string): Decider {
    const key = `${policy}\0${name}`;
    if (!this.#deciders.has(key)) this.#deciders.set(key, { policy, name });
    return this.#deciders.get(key)!;
  }

  async #ask(operation: string, members: string): Promise<Reply> {
    const reply = (await this.#client.invoke(operation, `{${this.#chainMembers},${members}}`)) as Reply;
    this.#revision ??= reply.revision;
    if (reply.revision === this.#revision) return reply;
    return this.#client.fail(
      `The configuration changed from revision ${this.#revision} to ${reply.revision} during the run, ` +
        'so the verdicts would be of two policies. Run the command again.',
    );
  }
}
