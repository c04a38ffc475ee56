import { Command, Option } from 'commander';
import { ROUTER_LANGUAGES } from '../../library/jobs/render.ts';
import { renderJson } from '../../library/json-api.ts';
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

interface RenderOptions extends ChainOptions, FileOptions {
  readonly load: string[];
  readonly to: string;
  readonly name?: string;
}

export function renderCommand(): Command {
  const command = new Command('render')
    .description("write a chain, or those of every attachment point, in a router's language")
    .addOption(loadOption().makeOptionMandatory())
    .addOption(fromOption())
    .addOption(yangDirOption())
    .addOption(new Option('--to <router>', 'the language').choices(ROUTER_LANGUAGES).makeOptionMandatory());
  return addChainOptions(command)
    .option('--name <name>', 'what the router is to call the chain')
    .action(async (options: RenderOptions) => {
      const { load, to, name } = options;
      const chain = optionalChainOf(options, command);
      if (name !== undefined && !chain) command.error('error: --name needs a chain');
      // Every guard is checked: what breaks its own expectations or invariants must not reach a router.
      const loaded = loadFiles(engineFor(options), load, options);
      const { text, warning = [] } = renderJson(loaded, { ...chain, to, name });
      for (const one of warning) printNotice(`warning: ${one}`);
      await streamResult(text);
    });
}
