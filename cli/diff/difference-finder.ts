// Finds the routes that two configurations treat differently, either in this process or on a server.
import type { CompiledPolicy } from '../../evaluator/compiled-policy.ts';
import { sameOutcome } from '../../evaluator/route/compare-routes.ts';
import type { Route } from '../../evaluator/route/route.ts';
import { checkDocuments, parseDocument } from '../../library/load.ts';
import type { Engine } from '../../server/core/engine.ts';
import type { ChainJson, VerdictJson } from '../../library/json-api.ts';
import { writeMembers } from '../../yang/codec/write.ts';
import { RtpolError } from '../../yang/errors.ts';
import type { NodeSchema, Schema } from '../../yang/model.ts';
import { EMPTY_BRANCH } from '../../yang/tree/data.ts';
import { localEvaluator, type Evaluator } from '../eval/evaluator.ts';
import type { FileOptions } from '../options.ts';
import { readConfigurations } from '../read-configurations.ts';
import { RemoteChain } from '../remote/remote-chain.ts';
import type { ServerClient } from '../remote/server-client.ts';
import { perRun } from '../table/per-run.ts';
import { alikeDifferences, type Comparison, type Difference } from './difference.ts';

/** Compares routes in two configurations. An error that one route causes is returned; others are thrown. */
export type DifferenceFinder = (routes: readonly Route[]) => Promise<Comparison>;

export function localDifferenceFinder(
  engine: Engine,
  oldFile: string,
  newFile: string,
  chain: ChainJson,
  options: FileOptions,
): { findDifferences: DifferenceFinder; configurations: () => CompiledPolicy[] } {
  const [oldSide, newSide] = [
    sideOf(engine, oldFile, chain, options),
    sideOf(engine, newFile, chain, options),
  ];
  const isSame = perRun(alikeDifferences, ({ before, after }) => sameOutcome(before, after));
  const findDifferences: DifferenceFinder = async (routes) => {
    const [before, after] = [await oldSide.evaluate(routes), await newSide.evaluate(routes)];
    const count = Math.min(before.outcomes.length, after.outcomes.length);
    const differences: Difference[] = [];
    for (let index = 0; index < count; index++) {
      const pair = { route: routes[index]!, before: before.outcomes[index]!, after: after.outcomes[index]! };
      if (!isSame(pair)) differences.push(pair);
    }
    const [fault, file] =
      before.outcomes.length === count && before.fault ? [before.fault, oldFile] : [after.fault, newFile];
    return {
      differences,
      count,
      fault: fault?.map((problem) => ({ ...problem, message: `With ${file}: ${problem.message}` })),
    };
  };
  return { findDifferences, configurations: () => [oldSide.compiled, newSide.compiled] };
}

/** Expectations are not checked, as the user wants to see what a file changes even if it breaks one. */
function sideOf(
  engine: Engine,
  file: string,
  chain: ChainJson,
  options: FileOptions,
): { compiled: CompiledPolicy; evaluate: Evaluator } {
  const { compiled } = checkDocuments(engine, readConfigurations(engine, [file], options), {
    skipVerifying: true,
  });
  try {
    return { compiled, evaluate: localEvaluator(engine, compiled, chain, false) };
  } catch (error) {
    throw error instanceof RtpolError ? error.map((problem) => ({ ...problem, file })) : error;
  }
}

interface Reply {
  readonly compared?: number;
  readonly difference?: readonly { route: object; before: VerdictJson; after: VerdictJson }[];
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

/**
 * A file's top-level nodes as a JSON object's text, with the empty ones that a tree would lose. Only the server
 * can validate them, since they may refer to nodes that the file lacks.
 */
export function configJson(engine: Engine, file: string, options: FileOptions): string {
  const named = new Set<NodeSchema>();
  const tree = parseDocument(engine, readConfigurations(engine, [file], options)[0]!, ([top]) => {
    if (top) named.add(top.node);
  });
  if (named.size === 0)
    throw new RtpolError({ tag: 'missing-element', file, message: 'There is no configuration in it.' });
  const members = Array.from(named, (node) => ({ node, data: tree[node.slot] ?? EMPTY_BRANCH }));
  return [...writeMembers(members, 'json', { schema: engine.schema })].join('');
}
