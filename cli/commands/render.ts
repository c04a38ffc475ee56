import { Command, Option } from 'commander';
import { WRITERS } from '../../formats/routers/write/render.ts';
import { checkDocuments, located } from '../../library/load.ts';
import { renderJson } from '../../library/json-api.ts';
import {
  addChainOptions,
  fromOption,
  loadOption,
  optionalChainOf,
  yangDirOption,
  type ChainOptions,
  type FileOptions,
} from '../options.ts';
import { streamResult } from '../output.ts';
import { readConfigurations } from '../read-configurations.ts';
import { createEngine } from '../../server/core/engine.ts';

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
    .addOption(
      new Option('--to <router>', 'the language').choices(Object.keys(WRITERS)).makeOptionMandatory(),
    );
  return addChainOptions(command)
    .option('--name <name>', 'what the router is to call the chain')
    .action(async (options: RenderOptions) => {
      const { load, to, name } = options;
      const chain = optionalChainOf(options, command);
      if (name !== undefined && !chain) command.error('error: --name needs a chain');
      const engine = createEngine({ yangDirs: options.yangDir });
      const documents = readConfigurations(engine, load, options);
      // What breaks its own expectations or invariants must not reach a router.
      const { compiled } = checkDocuments(engine, documents);
      try {
        const { text } = renderJson(engine, compiled, { ...chain, to, name });
        await streamResult(text);
      } catch (error) {
        throw located(error, engine, documents);
      }
    });
}
