import { Command } from 'commander';
import type { Route } from '../../evaluator/route/route.ts';
import { RouteFile } from '../../formats/routes/route-file.ts';
import { checkDocuments } from '../../library/load.ts';
import type { ChainJson } from '../../library/json-api.ts';
import type { Schema } from '../../yang/model.ts';
import { describeTrace, describeVerdict, VerdictCounts } from '../eval/describe-verdict.ts';
import { localEvaluator, remoteEvaluator, type Evaluator } from '../eval/evaluator.ts';
import { addAttributeOptions, attributeTextsOf, parseRouteArgument } from '../eval/route-options.ts';
import { VERDICT_FORMATS } from '../eval/verdict-formats.ts';
import {
  addChainOptions,
  chainOf,
  formatOption,
  loadOption,
  routesOption,
  fromOption,
  yangDirOption,
  type FileOptions,
  type ChainOptions,
} from '../options.ts';
import { printJson, printNotice, printResult, streamResult } from '../output.ts';
import { readConfigurations } from '../read-configurations.ts';
import { remoteConfiguration } from '../remote/remote-configuration.ts';
import { ServerClient } from '../remote/server-client.ts';
import { addServerOptions, connectionOf, type ServerOptions } from '../remote/server-options.ts';
import { NO_PLACES, placesIn, type PlaceOf } from '../source-lines.ts';
import {
  assumeAbsentOption,
  gapCheck,
  type Configurations,
  type GapCheck,
  type GapOptions,
} from '../table/gap-check.ts';
import { routeFields } from '../table/route-fields.ts';
import { streamRoutes } from '../table/stream-routes.ts';
import { createEngine, type Engine } from '../../server/core/engine.ts';

type Format = keyof typeof VERDICT_FORMATS;

interface EvalOptions extends FileOptions, ChainOptions, ServerOptions, GapOptions {
  readonly load?: string[];
  readonly routes?: string;
  readonly trace?: boolean;
  readonly format: Format;
}

export function evalCommand(): Command {
  const command = new Command('eval')
    .description('say what a chain does to a route, or to a file of them')
    .argument('[prefix]', 'a prefix, or a route in JSON: \'{"prefix":"192.0.2.0/24","tag":[10]}\'')
    .addOption(routesOption())
    .addOption(assumeAbsentOption())
    .addOption(loadOption())
    .addOption(fromOption())
    .addOption(yangDirOption());
  addServerOptions(addChainOptions(command))
    .option('--trace', 'show each statement tried, and why it matched or not')
    .addOption(formatOption(VERDICT_FORMATS));
  return addAttributeOptions(command).action(run);
}

async function run(argument: string | undefined, options: EvalOptions, command: Command): Promise<void> {
  const { load = [], url, routes, trace = false, format } = options;
  if (load.length === 0 && url === undefined)
    command.error('error: name a configuration, with --load or --url');
  if ((argument === undefined) === (routes === undefined))
    command.error('error: give either a prefix or --routes');
  if (trace && format !== 'table' && format !== 'jsonl')
    command.error('error: --trace needs --format table or jsonl');
  const attributes = attributeTextsOf(command, argument);
  const chain = chainOf(options, command);
  const connection = await connectionOf(options, command);
  const engine = createEngine({ yangDirs: options.yangDir });
  const { schema } = engine;
  const route = argument === undefined ? undefined : parseRouteArgument(argument, schema, attributes);
  const client = connection && new ServerClient(connection);
  try {
    const { evaluator, placeOf, configurations } = client
      ? {
          evaluator: await remoteEvaluator(client, schema, chain, trace),
          placeOf: NO_PLACES,
          configurations: async () => [(await remoteConfiguration(client, engine, 'intended')).compiled],
        }
      : loaded(engine, chain, options);
    const checkGap = gapCheck(engine, chain, configurations, options);
    if (route) await evaluateOne(route, evaluator, schema, format, placeOf);
    else await evaluateFile(new RouteFile(routes!, schema), checkGap, evaluator, schema, format);
  } finally {
    await client?.close();
  }
}

function loaded(
  engine: Engine,
  chain: ChainJson,
  options: EvalOptions,
): { evaluator: Evaluator; placeOf: PlaceOf; configurations: Configurations } {
  const documents = readConfigurations(engine, options.load ?? [], options);
  // The route that breaks an invariant is just the one that needs tracing.
  const { compiled } = checkDocuments(engine, documents, { skipInvariants: true });
  return {
    evaluator: localEvaluator(engine, compiled, chain, options.trace ?? false),
    placeOf: placesIn(compiled.model, documents),
    configurations: () => [compiled],
  };
}

async function evaluateOne(
  route: Route,
  evaluate: Evaluator,
  schema: Schema,
  format: Format,
  placeOf: PlaceOf,
): Promise<void> {
  const { outcomes, fault } = await evaluate([route]);
  if (fault) throw fault;
  const outcome = outcomes[0]!;
  const fields = routeFields(schema);
  if (format === 'table')
    printResult([
      ...describeTrace(outcome.steps ?? [], placeOf),
      ...describeVerdict(outcome, fields, placeOf),
    ]);
  else if (format === 'summary')
    printJson({ accepted: Number(outcome.accepted), rejected: Number(!outcome.accepted) });
  else {
    const { header, row } = VERDICT_FORMATS[format](fields);
    await streamResult(header + row(route, outcome));
  }
}

async function evaluateFile(
  file: RouteFile,
  checkGap: GapCheck,
  evaluator: Evaluator,
  schema: Schema,
  format: Format,
): Promise<void> {
  const { header, row } = VERDICT_FORMATS[format](routeFields(schema));
  const counts = new VerdictCounts();
  await streamRoutes(file, checkGap, header, async (routes) => {
    const { outcomes, fault } = await evaluator(routes);
    for (const outcome of outcomes) counts.add(outcome);
    const rows = outcomes.map((outcome, index) => row(routes[index]!, outcome));
    return { rows, fault: fault && { error: fault, index: outcomes.length } };
  });
  if (format === 'summary') printJson(counts.totals);
  if (format === 'table' || process.stderr.isTTY) printNotice(counts.describe().join('\n'));
}
