import { routeJson, RouteParser, type Route } from '../../library/routes.ts';
import type { ChainJson, OutcomeJson, VerdictJson } from '../../library/messages/json-shapes.ts';
import type { RtpolError } from '../../yang/errors.ts';
import type { Schema } from '../../yang/model.ts';
import { HIDDEN, type Decider, type Outcome } from '../eval/outcome.ts';
import { ServerRefusal, type ServerClient } from './server-client.ts';

const MOST_ROUTES = 5000;

/** Asks a server about one chain, at one revision, in batches that its limits allow. */
export class RemoteChain {
  readonly #client: ServerClient;
  readonly #chainMembers: string;
  readonly #parser: RouteParser;
  readonly #deciders = new Map<string, Decider>();
  #batchSize: number;
  #revision: string | undefined;

  constructor(client: ServerClient, schema: Schema, chain: ChainJson, batchSize = MOST_ROUTES) {
    this.#client = client;
    this.#chainMembers = JSON.stringify(chain).slice(1, -1);
    this.#parser = new RouteParser(schema, 'output');
    this.#batchSize = batchSize;
  }

  /** `members` is the input besides the chain, as JSON text. */
  async ask(operation: string, members: string): Promise<object> {
    const reply: { revision?: string } = await this.#client.invoke(
      operation,
      `{${this.#chainMembers},${members}}`,
    );
    this.#revision ??= reply.revision;
    if (reply.revision === this.#revision) return reply;
    return this.#client.fail(
      `The configuration changed from revision ${this.#revision} to ${reply.revision} during the run, ` +
        'so the verdicts would be of two policies. Run the command again.',
    );
  }

  /** Calls `send` with each batch and its JSON. Returns how many routes came before the first refused one. */
  async inBatches(
    routes: readonly Route[],
    send: (batch: readonly Route[], json: string) => Promise<void>,
  ): Promise<{ count: number; fault: RtpolError | undefined }> {
    let count = 0;
    let fault: RtpolError | undefined;
    for (let end = routes.length; count < end;) {
      const batch = routes.slice(count, Math.min(end, count + this.#batchSize));
      try {
        await send(batch, batch.map(routeJson).join(','));
        count += batch.length;
      } catch (error) {
        if (!(error instanceof ServerRefusal)) throw error;
        if (error.isTooBig && batch.length > 1) {
          this.#batchSize = batch.length >>> 1;
          continue;
        }
        const index = error.routeIndex ?? (batch.length === 1 && error.mayConcernRoute ? 0 : undefined);
        if (index === undefined || index >= batch.length) throw error;
        // The routes before the faulty one are asked again, so that they get their verdicts.
        [end, fault] = [count + index, error];
      }
    }
    return { count, fault };
  }

  routeOf(json: object): Route {
    return this.#parser.fromJson(JSON.stringify(json));
  }

  outcomeOf(
    {
      result,
      'decided-by': by,
      'decider-hidden': isHidden,
      undecided,
      route,
      step,
    }: OutcomeJson & Pick<VerdictJson, 'step'>,
    asked: Route,
  ): Outcome {
    const accepted = result === 'accept-route' || undecided === true;
    if (accepted ? !route : result !== 'reject-route') this.#client.fail('The server gave no verdict.');
    return {
      accepted,
      isUndecided: undecided,
      decidedBy: isHidden ? HIDDEN : by && this.#decider(by.policy, by.statement),
      route: route ? this.routeOf(route) : asked,
      steps: step,
    };
  }

  #decider(policy: string, name: string): Decider {
    const key = `${policy}\0${name}`;
    if (!this.#deciders.has(key)) this.#deciders.set(key, { policy, name });
    return this.#deciders.get(key)!;
  }
}
