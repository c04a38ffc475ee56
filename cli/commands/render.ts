import { Command, Option } from 'commander';
import { ROUTER_LANGUAGES } from '../../library/jobs/render.ts';
import { renderJson } from '../../library/json-api.ts';
import type { RenderJson } from '../../library/messages/json-shapes.ts';
import { engineFor, loadFiles } from '../load-files.ts';
import {
  addChainOptions,
  fromOption,
  loadOption,
  optionalChainOf,
  yangDirOption,
  type ChainOptions,
  type FileOptions,
} from '../options.ts';
import { printNotice, streamResult } from '../output.ts';
import { withClient, type ServerClient } from '../remote/server-client.ts';
import { addServerOptions, connectionOf, type ServerOptions } from '../remote/server-options.ts';

interface RenderOptions extends ChainOptions, FileOptions, ServerOptions {
  readonly load?: string[];
  readonly to?: string;
  readonly target?: string;
  readonly name?: string;
}

export function renderCommand(): Command {
  const command = new Command('render')
    .description("write a chain, or those of every attachment point, in a router's language")
    .addOption(loadOption())
    .addOption(fromOption())
    .addOption(yangDirOption())
    .addOption(new Option('--to <router>', 'the language').choices(ROUTER_LANGUAGES))
    .addOption(new Option('--target <name>', 'write what this target runs, in its language').conflicts('to'));
  return addServerOptions(addChainOptions(command))
    .option('--name <name>', 'what the router is to call the chain')
    .action(async (options: RenderOptions) => {
      const { load, to, target, name } = options;
      const chain = optionalChainOf(options, command);
      if ((to ?? target) === undefined)
        command.error('error: name a language with --to, or a target with --target');
      if (target !== undefined && chain) command.error('error: --target takes no chain');
      if (name !== undefined && !chain) command.error('error: --name needs a chain');
      const input = { ...chain, to, target, name };
      const connection = await connectionOf(command);
      if (!connection && !load) command.error('error: name files with --load, or a server with --url');
      // Every guard is checked: what breaks its own expectations or invariants must not reach a router.
      const { text, warning = [] } = connection
        ? await withClient(connection, (client) => renderOn(client, input))
        : renderJson(loadFiles(engineFor(options), load!, options), input);
      for (const one of warning) printNotice(`warning: ${one}`);
      await streamResult(text);
    });
}

async function renderOn(client: ServerClient, input: object): Promise<RenderJson> {
  const { text, warning }: Partial<RenderJson> = await client.invoke('render', JSON.stringify(input));
  return { text: text ?? client.fail('The server gave no text.'), warning };
}
