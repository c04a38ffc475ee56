import { Command, Option } from 'commander';
import { searchJson } from '../../library/json-api.ts';
import type { SearchJson } from '../../library/messages/json-shapes.ts';
import { WrittenNames } from '../../library/written-names.ts';
import { engineFor, loadFiles } from '../load-files.ts';
import {
  addChainOptions,
  chainOf,
  formatOption,
  loadOption,
  fromOption,
  yangDirOption,
  type FileOptions,
  type ChainOptions,
} from '../options.ts';
import { printAnswer } from '../output.ts';
import { describeSearch } from '../proof/describe-answer.ts';
import { addWhereOptions, routeSetOption, whereOf } from '../proof/where-options.ts';
import { withClient } from '../remote/server-client.ts';
import { addServerOptions, connectionOf, type ServerOptions } from '../remote/server-options.ts';

interface SearchOptions extends FileOptions, ChainOptions, ServerOptions {
  readonly load?: string[];
  readonly result?: string;
  readonly after?: object;
  readonly format: 'table' | 'json';
}

export function searchCommand(): Command {
  const command = new Command('search')
    .description('find a route that gets a result, or prove that there is none')
    .addOption(loadOption())
    .addOption(fromOption())
    .addOption(yangDirOption());
  return addServerOptions(addWhereOptions(addChainOptions(command)))
    .addOption(
      new Option('--result <result>', 'that the route must get').choices(['accept-route', 'reject-route']),
    )
    .addOption(routeSetOption('--after', 'the route must be accepted, and then be in this set'))
    .addOption(formatOption())
    .action(run);
}

async function run(options: SearchOptions, command: Command): Promise<void> {
  const { load = [], url, result, after, format } = options;
  if (load.length === 0 && url === undefined)
    command.error('error: name a configuration, with --load or --url');
  if (after && result === 'reject-route') command.error('error: --after is about accepted routes');
  const input = { ...chainOf(options, command), where: whereOf(command), result, after };
  const connection = await connectionOf(command);
  if (connection) {
    const output = await withClient(connection, (client) => client.ask('search', JSON.stringify(input)));
    printAnswer(output as SearchJson, format, describeSearch);
    return;
  }
  const loaded = loadFiles(engineFor(options), load, options, { guards: 'none' });
  printAnswer(searchJson(loaded, input), format, (found) => describeSearch(found, new WrittenNames(loaded)));
}
