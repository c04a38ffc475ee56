import { Command, Option } from 'commander';
import { checkDocuments, readDocument } from '../../server/documents.ts';
import { createEngine } from '../../server/engine.ts';
import { evaluateJson } from '../../server/operations/json-api.ts';
import { formatPrefix, parsePrefix } from '../../yang/types/ip.ts';
import { describeTrace, describeVerdict } from '../describe-verdict.ts';
import { addChainOptions, chainOf, loadOption, yangDirOption, type ChainOptions } from '../options.ts';
import { printJson, printResult } from '../output.ts';
import { parseRouteArgument } from '../route-argument.ts';

interface EvalOptions extends ChainOptions {
  readonly load: string[];
  readonly yangDir?: string[];
  readonly trace?: boolean;
  readonly format: 'table' | 'jsonl' | 'summary';
}

export function evalCommand(): Command {
  const command = new Command('eval')
    .description('say what a chain does to a route')
    .argument('<prefix>', 'a prefix, or a route in JSON: \'{"prefix":"192.0.2.0/24","tag":[10]}\'')
    .addOption(loadOption().makeOptionMandatory())
    .addOption(yangDirOption());
  return addChainOptions(command)
    .option('--trace', 'show each statement tried, and why it matched or not')
    .addOption(
      new Option('--format <format>', 'of the output')
        .choices(['table', 'jsonl', 'summary'])
        .default('table'),
    )
    .action(evaluateOne);
}

function evaluateOne(argument: string, options: EvalOptions, command: Command): void {
  const chain = chainOf(options, command);
  const route = parseRouteArgument(argument);
  const engine = createEngine({ yangDirs: options.yangDir });
  const { compiled } = checkDocuments(engine, options.load.map(readDocument));
  const verdict = evaluateJson(engine, compiled, { ...chain, route, trace: options.trace });
  const prefix = formatPrefix(parsePrefix(route.prefix)!);
  const accepted = verdict.result === 'accept-route' ? 1 : 0;
  if (options.format === 'jsonl') printJson({ prefix, ...verdict });
  else if (options.format === 'summary') printJson({ accepted, rejected: 1 - accepted });
  else printResult([...describeTrace(verdict.step ?? []), ...describeVerdict(prefix, verdict)]);
}
