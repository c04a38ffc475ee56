import { Command } from 'commander';
import { routeFields, RouteFile, type Route } from '../../library/routes.ts';
import { WrittenNames } from '../../library/written-names.ts';
import type { Schema } from '../../yang/model.ts';
import { describeTrace, describeVerdict, VerdictCounts } from '../eval/describe-verdict.ts';
import { localEvaluator, remoteEvaluator, type Evaluator } from '../eval/evaluator.ts';
import { addAttributeOptions, attributeTextsOf, parseRouteArgument } from '../eval/route-options.ts';
import { VERDICT_FORMATS } from '../eval/verdict-formats.ts';
import { engineFor, loadFiles, loadOutline } from '../load-files.ts';
import {
  addChainOptions,
  assumeAbsentOption,
  chainOf,
  formatOption,
  loadOption,
  routesOption,
  fromOption,
  yangDirOption,
  type FileOptions,
  type ChainOptions,
} from '../options.ts';
import { EXIT_INVALID, printJson, printNotice, printResult, streamResult } from '../output.ts';
import { ServerClient } from '../remote/server-client.ts';
import { addServerOptions, connectionOf, type ServerOptions } from '../remote/server-options.ts';
import { intakeFor, reportOverruled, rpkiOption, type Intake, type IntakeOptions } from '../table/intake.ts';
import { streamRoutes } from '../table/stream-routes.ts';

type Format = keyof typeof VERDICT_FORMATS;

interface EvalOptions extends FileOptions, ChainOptions, ServerOptions, IntakeOptions {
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
    .addOption(rpkiOption())
    .addOption(loadOption())
    .addOption(fromOption())
    .addOption(yangDirOption());
  addServerOptions(addChainOptions(command))
    .option('--trace', 'show each statement tried, and why it matched or not')
    .addOption(formatOption(Object.keys(VERDICT_FORMATS)));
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
  const connection = await connectionOf(command);
  const engine = engineFor(options);
  const { schema } = engine;
  const route = argument === undefined ? undefined : parseRouteArgument(argument, schema, attributes);
  const client = connection && new ServerClient(connection);
  try {
    // Invariants are not checked: the route that breaks one is just the one that needs tracing.
    const loaded = client ? undefined : loadFiles(engine, load, options, { guards: 'expectations' });
    const names = new WrittenNames(loaded);
    const evaluator = loaded
      ? localEvaluator(loaded, chain, trace, names)
      : await remoteEvaluator(client!, schema, chain, trace);
    const intake = await intakeFor(
      engine,
      chain,
      async () => [loaded ?? (await loadOutline(engine, client!, 'intended'))],
      options,
    );
    if (route) {
      await evaluateOne(intake.validator?.validated(route) ?? route, evaluator, schema, format, names);
      reportOverruled(intake);
    } else await evaluateFile(new RouteFile(routes!, schema), intake, evaluator, schema, format, names);
  } finally {
    await client?.close();
  }
}

async function evaluateOne(
  route: Route,
  evaluate: Evaluator,
  schema: Schema,
  format: Format,
  names: WrittenNames,
): Promise<void> {
  const { verdicts, fault } = await evaluate([route]);
  if (fault) throw fault;
  const outcome = verdicts[0]!;
  const fields = routeFields(schema);
  if (format === 'table')
    printResult([...describeTrace(outcome.steps ?? [], names), ...describeVerdict(outcome, fields, names)]);
  else if (format === 'summary')
    printJson({ accepted: Number(outcome.accepted), rejected: Number(!outcome.accepted) });
  else {
    const { header, row } = VERDICT_FORMATS[format](fields);
    await streamResult(header + row(route, outcome));
  }
}

async function evaluateFile(
  file: RouteFile,
  intake: Intake,
  evaluator: Evaluator,
  schema: Schema,
  format: Format,
  names: WrittenNames,
): Promise<void> {
  const { row, ...layout } = VERDICT_FORMATS[format](routeFields(schema), names);
  const counts = new VerdictCounts();
  const withoutVerdict = await streamRoutes(file, intake, layout, async (routes) => {
    const { verdicts, fault } = await evaluator(routes);
    for (const outcome of verdicts) counts.add(outcome);
    const rows = verdicts.map((outcome, index) => row(routes[index]!, outcome));
    return { rows, fault: fault && { error: fault, index: verdicts.length } };
  });
  if (withoutVerdict > 0) process.exitCode = EXIT_INVALID;
  if (format === 'summary') printJson({ ...counts.totals, 'no-verdict': withoutVerdict || undefined });
  if (format === 'table' || process.stderr.isTTY) printNotice(counts.describe(names).join('\n'));
}
